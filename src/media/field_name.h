/*
 * The name of a field in a form or a query string, as web frameworks read it.
 * They are far more lenient than the encoding's specification.
 */

#ifndef AV_MEDIA_FIELD_NAME_H
#define AV_MEDIA_FIELD_NAME_H

#include "core/str.h"


/*
 * Whether some framework reads the decoded field as the name, or as a part of
 * it: "Contact", "contact[city]", "[contact]" and "contact.city" all set
 * "contact".
 */
bool av_field_name_sets(av_str_t field, av_str_t name);

/* Drops the spaces and brackets that frameworks skip at the start of a field.
 */
av_str_t av_field_name_trim(av_str_t field);

#endif /* AV_MEDIA_FIELD_NAME_H */
