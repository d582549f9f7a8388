/*
 * Decides from a request's Content-Type (its "label") how its body is read, and
 * which of an operation's media types it is validated against.
 */

#ifndef AV_VALIDATOR_BODY_TYPE_H
#define AV_VALIDATOR_BODY_TYPE_H

#include "core/text.h"
#include "validator/routing.h"


/* A body is read once for all matches: as JSON, if any of them picks that. */
typedef struct {
    av_syntax_t syntax;
    bool        takes_json; /* some matched operation accepts JSON */
} av_body_type_t;


av_body_type_t av_body_type_find(const av_routes_t  *routes,
                                 const av_request_t *request);

/*
 * The media type that a body is validated against once it has been read in some
 * syntax, or NULL if the operation has none for that.
 */
const av_media_t *av_body_type_media(const av_operation_t *operation,
                                     const av_request_t   *request,
                                     av_syntax_t           syntax);

/* The value of the first Content-Type, or an empty string. */
av_str_t av_body_type_label(const av_request_t *request);

/* Sets *like if a text starts with "{" or "[". False if reading fails. */
bool av_body_starts_like_json(const av_text_t *text, bool *like);


/* Whether the body must be looked at. */
static inline bool
av_body_type_is_read(av_body_type_t type)
{
    return type.syntax != AV_SYNTAX_OTHER || type.takes_json;
}

#endif /* AV_VALIDATOR_BODY_TYPE_H */
