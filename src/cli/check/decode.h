/* Turns what Windows tools save into plain UTF-8, a block at a time. */

#ifndef AV_CLI_CHECK_DECODE_H
#define AV_CLI_CHECK_DECODE_H

#include "core/str.h"


/* So many bytes tell the encodings apart, and hold any character. */
#define AV_DECODE_UNIT 4


typedef struct {
    const char *name;
    av_str_t    mark;
    size_t      width; /* of a code unit */
    bool        big_endian;
} av_encoding_t;


/* The encoding of JSON that starts so. Moves *start past a byte-order mark. */
const av_encoding_t *av_decode_detect(av_str_t *start);

/*
 * Converts *in to out, which has room for twice as much. Unless this is the
 * last block, a character that is cut short stays in *in. What is malformed
 * becomes malformed UTF-8, for the JSON reader to report at its place.
 */
av_str_t av_decode(const av_encoding_t *encoding, char *out, av_str_t *in,
                   bool last);

#endif /* AV_CLI_CHECK_DECODE_H */
