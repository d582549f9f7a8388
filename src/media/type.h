/* Media types, as in a Content-Type header or in OpenAPI's "content". */

#ifndef AV_MEDIA_TYPE_H
#define AV_MEDIA_TYPE_H

#include "core/str.h"


/* Whether a media type is application/json, or another that ends in +json. */
bool av_media_is_json(av_str_t type);

/* Whether some backend would take it for application/x-www-form-urlencoded. */
bool av_media_is_form(av_str_t type);

/*
 * Whether every charset that it names leaves ASCII as it is, so that a backend
 * which obeys the name sees the same JSON structure as one that reads UTF-8.
 */
bool av_media_charset_is_safe(av_str_t type);

#endif /* AV_MEDIA_TYPE_H */
