/* Media types, as in a Content-Type header or in OpenAPI's "content". */

#ifndef AV_MEDIA_TYPE_H
#define AV_MEDIA_TYPE_H

#include "core/str.h"


/* How a body of some media type is read. */
typedef enum {
    AV_SYNTAX_OTHER = 0, /* it cannot be */
    AV_SYNTAX_JSON,
    AV_SYNTAX_FORM,     /* application/x-www-form-urlencoded */
    AV_SYNTAX_MULTIPART /* multipart/form-data */
} av_syntax_t;


av_syntax_t av_media_syntax(av_str_t type);

/* Whether a declared type has a "*" in it, and so stands for many. */
bool av_media_is_range(av_str_t declared);

/* Whether a range covers a type whose syntax is not AV_SYNTAX_OTHER. */
bool av_media_may_be_read(av_str_t range);

/*
 * How closely a declared type or range describes a type that was sent: 0 if not
 * at all, and more the more exact it is. Each declared parameter must have been
 * sent, except that another charset or boundary only lowers the rank.
 */
size_t av_media_rank(av_str_t declared, av_str_t sent);

/* Whether a media type is application/json, or another that ends in +json. */
bool av_media_is_json(av_str_t type);

/* Whether some backend would take it for application/x-www-form-urlencoded. */
bool av_media_is_form(av_str_t type);

/*
 * Whether every charset that it names leaves ASCII as it is, so that a backend
 * which obeys the name sees the same JSON structure as one that reads UTF-8.
 */
bool av_media_charset_is_safe(av_str_t type);

/* The same for the name of one charset. */
bool av_media_charset_name_is_safe(av_str_t value);

/* Whether a type names a charset other than UTF-8. */
bool av_media_charset_is_legacy(av_str_t type);

#endif /* AV_MEDIA_TYPE_H */
