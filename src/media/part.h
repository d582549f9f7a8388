/*
 * The headers of one part of a multipart/form-data body. Whatever two backends
 * could read differently is refused.
 */

#ifndef AV_MEDIA_PART_H
#define AV_MEDIA_PART_H

#include "core/str.h"


typedef struct {
    av_str_t name;
    av_str_t type;    /* its Content-Type; empty if it has none */
    bool     is_file; /* it has a filename parameter */
    bool     unnamed; /* that is empty, as for a file input left blank */
    bool     encoded; /* its Content-Transfer-Encoding changes the bytes */
} av_part_t;


/*
 * Reads header lines, each of which ends in CRLF. The part points into them.
 * Returns NULL, or the reason why they are refused, which quotes no input.
 */
const char *av_part_parse(av_part_t *part, av_str_t headers);

#endif /* AV_MEDIA_PART_H */
