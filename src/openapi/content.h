/*
 * How values are written in a request, once loaded: OpenAPI's styles, and the
 * members of a "content" map.
 */

#ifndef AV_OPENAPI_CONTENT_H
#define AV_OPENAPI_CONTENT_H

#include "media/type.h"
#include "schema/schema.h"


typedef enum {
    AV_STYLE_NONE = 0, /* of a form's field whose encoding names none */
    AV_STYLE_SIMPLE,
    AV_STYLE_LABEL,
    AV_STYLE_MATRIX,
    AV_STYLE_FORM, /* spaceDelimited and the like differ only in delimiter */
    AV_STYLE_COOKIE,
    AV_STYLE_DEEP
} av_style_kind_t;

typedef struct {
    av_style_kind_t kind;
    bool            explode;
    bool            trim;      /* white space around an item does not count */
    char            delimiter; /* between items; 0 for "a=1&a=2" */
} av_style_t;


/* A member of a form's "encoding". */
typedef struct {
    av_name_t  name;
    av_style_t style;
    bool       json; /* its "contentType" has only JSON types */

    av_str_t             types;      /* "contentType"; empty allows any */
    const av_rule_use_t *wrong_type; /* reported for a part of another */
} av_field_encoding_t;


/* A member of "content". */
typedef struct {
    av_str_t    type;   /* its key, NUL-terminated */
    av_syntax_t syntax; /* AV_SYNTAX_OTHER for a range that is not of JSON */
    bool        range;  /* it has a "*" */

    const av_schema_t *schema;    /* NULL allows any value */
    av_list_t          encodings; /* av_field_encoding_t */
} av_media_t;


/*
 * Whether some body of this media type is read and validated. A form is not if
 * its schema allows no object, nor a range if it has no schema or a string's:
 * files declare uploads in those ways.
 */
bool av_media_is_checked(const av_media_t *media);

/* The av_media_t that best describes a type that was sent, or NULL. */
const av_media_t *av_content_match(const av_list_t *content, av_str_t type);

#endif /* AV_OPENAPI_CONTENT_H */
