/*
 * The values of the "format" keyword that are validated. To add one, write its
 * file in this folder, declare it below and give it a row in format.c.
 */

#ifndef AV_FORMATS_FORMAT_H
#define AV_FORMATS_FORMAT_H

#include "core/str.h"


/* Whether s, which is valid UTF-8 and may contain NUL, has the format. */
typedef bool (*av_format_pt)(av_str_t s);

typedef struct {
    const char  *name;
    av_format_pt valid;
    const char  *wanted; /* ends the message "{field} must be ..." */
} av_format_t;


/* The format with this name, or NULL: an unknown format is not validated. */
const av_format_t *av_format_find(const char *name);

bool av_format_base64(av_str_t s);
bool av_format_country(av_str_t s);
bool av_format_currency(av_str_t s);
bool av_format_date(av_str_t s);
bool av_format_date_time(av_str_t s);
bool av_format_email(av_str_t s);
bool av_format_ipv4(av_str_t s);
bool av_format_ipv6(av_str_t s);
bool av_format_us_state(av_str_t s);
bool av_format_us_state_code(av_str_t s);
bool av_format_uuid(av_str_t s);

/* Days from 1970-01-01 to the date that s starts with, if it is a real one. */
bool av_date_days(av_str_t s, int64_t *days);

#endif /* AV_FORMATS_FORMAT_H */
