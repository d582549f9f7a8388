/*
 * The parameters of a header's value, such as the two in
 * form-data; name="scan"; filename="id.png".
 */

#ifndef AV_MEDIA_PARAMETERS_H
#define AV_MEDIA_PARAMETERS_H

#include "core/str.h"


typedef struct {
    av_str_t name;
    av_str_t value; /* without its quotes, but with its backslashes */
    bool     quoted;
    bool     malformed; /* a quote is not closed, or text follows it */
} av_parameter_t;


/* Takes the next parameter from *rest, the text after a ";". False if none. */
bool av_parameter_next(av_str_t *rest, av_parameter_t *parameter);

/* Finds the first parameter of a name, in any case, in a header's value. */
bool av_parameter_find(av_str_t header, av_str_t name,
                       av_parameter_t *parameter);

/*
 * Finds a parameter that every backend reads alike. It fails if the name could
 * be found a second time, even within quotes or in RFC 2231's "name*" form, or
 * if the value has characters that parsers treat differently.
 */
bool av_parameter_find_unambiguous(av_str_t header, av_str_t name,
                                   av_str_t *value);

#endif /* AV_MEDIA_PARAMETERS_H */
