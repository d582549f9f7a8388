/* Decodes the backslash escapes of JSON strings into UTF-8. */

#ifndef AV_JSON_ESCAPE_H
#define AV_JSON_ESCAPE_H

#include "core/str.h"


/* The length of the longest escape, a surrogate pair. */
#define AV_ESCAPE_MAX 12


/*
 * Reads the escape whose backslash is at p, a surrogate pair as one, and
 * returns what follows it; or NULL, if it is malformed. *code may be a lone
 * surrogate.
 */
const char *av_escape_read(const char *p, const char *end, uint32_t *code);

/*
 * Decodes the text of a string whose escapes are all valid, and returns its
 * length. The result is no longer than s, and out may be s.data.
 */
size_t av_escape_decode(char *out, av_str_t s);


static inline bool
av_is_surrogate(uint32_t code)
{
    return code >= 0xd800 && code <= 0xdfff;
}


/* Writes a code point as 1 to 4 bytes of UTF-8, and returns their end. */
char *av_utf8_write(char *out, uint32_t code);

#endif /* AV_JSON_ESCAPE_H */
