/* Media types, as in a Content-Type header or in OpenAPI's "content". */

#ifndef AV_MEDIA_TYPE_H
#define AV_MEDIA_TYPE_H

#include "core/str.h"


/* Whether a media type is application/json, or another with that syntax. */
bool av_media_is_json(av_str_t type);

#endif /* AV_MEDIA_TYPE_H */
