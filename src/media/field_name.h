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

/* Drops the spaces and brackets that frameworks skip at a field's start. */
av_str_t av_field_name_trim(av_str_t field);

/* Whether every framework reads the name as it stands, as one key. */
bool av_field_name_is_plain(av_str_t field);

/* The key that Rack sets first: "amount" for "[amount]" or "amount]x". */
av_str_t av_field_name_in_rack(av_str_t field);

/* Likewise PHP: "first_name" for " first.name". out has field.len bytes. */
av_str_t av_field_name_in_php(char *out, av_str_t field);

/* What precedes the first "[": "items" in "items[0][price]". */
av_str_t av_field_name_base(av_str_t field);

/*
 * Takes the next key from a path, which is what follows a base: "[key]", or
 * ".key" as Spring and ASP.NET write it. The key of "[]" is empty. Returns
 * false, and leaves *path as it is, at its end or where it is malformed.
 */
bool av_field_path_next(av_str_t *path, av_str_t *key);

/* Whether a path consists of keys alone. An empty one does. */
bool av_field_path_is_valid(av_str_t path);

#endif /* AV_MEDIA_FIELD_NAME_H */
