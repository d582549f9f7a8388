/*
 * Makes an object of a form's fields. The schema decides how a name is read:
 * "card[number]" is one key if it is declared so, and else a path.
 */

#ifndef AV_VALIDATOR_FORM_VALUE_H
#define AV_VALIDATOR_FORM_VALUE_H

#include "validator/typing.h"


/* The fields are av_pair_t. On failure, see t->status. */
bool av_form_value(av_typing_t *t, const av_list_t *fields,
                   const av_media_t *media, av_json_t *value);

/* The encoding of the property that a field belongs to, or NULL. */
const av_field_encoding_t *av_form_encoding(const av_media_t *media,
                                            av_str_t          name);

#endif /* AV_VALIDATOR_FORM_VALUE_H */
