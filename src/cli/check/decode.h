/* Converts input in UTF-16 or UTF-32 to UTF-8, a block at a time. */

#ifndef AV_CLI_CHECK_DECODE_H
#define AV_CLI_CHECK_DECODE_H

#include "core/str.h"


/* Enough bytes to detect the encoding, and to hold any one character. */
#define AV_DECODE_UNIT 4


typedef struct {
    const char *name;
    av_str_t    mark;  /* its byte-order mark */
    size_t      width; /* of a code unit */
    bool        big_endian;
} av_encoding_t;


/* Detects JSON's encoding from its start, and skips any byte-order mark. */
const av_encoding_t *av_decode_detect(av_str_t *start);

/*
 * Converts *in to out, which has room for twice as much. Unless this is the
 * last block, a character that is cut short stays in *in. What is malformed
 * becomes malformed UTF-8, for the JSON reader to report at its place.
 */
av_str_t av_decode(const av_encoding_t *encoding, char *out, av_str_t *in,
                   bool last);

#endif /* AV_CLI_CHECK_DECODE_H */
