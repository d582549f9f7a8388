/* PCRE2, with the options under which it follows ECMA-262. */

#ifndef AV_REGEX_PCRE_H
#define AV_REGEX_PCRE_H

#define PCRE2_CODE_UNIT_WIDTH 8

#include <pcre2.h>

#include "core/str.h"


/* Compiles with some more options. On failure, *error has PCRE2's code. */
pcre2_code *av_pcre_compile(av_str_t text, uint32_t options, int *error);

#endif /* AV_REGEX_PCRE_H */
