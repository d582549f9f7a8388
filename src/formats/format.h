/*
 * The values of the "format" keyword that are validated. To add one, write its
 * file in this folder, declare it below and give it a row in format.c.
 */

#ifndef AV_FORMATS_FORMAT_H
#define AV_FORMATS_FORMAT_H

#include "core/str.h"


/* Whether s, which is valid UTF-8 and may contain NUL, has the format. */
typedef bool (*av_format_pt)(av_str_t s);


/*
 * A format that a release took for an annotation must not start to refuse
 * requests, so it comes under a rule of its own, at "warn".
 */
typedef enum {
    AV_FORMAT_STRING = 0,  /* under schema.format */
    AV_FORMAT_MORE_STRING, /* under schema.more-formats */
    AV_FORMAT_MORE_NUMBER  /* likewise; "valid" is given a number's text */
} av_format_kind_t;


typedef struct {
    const char      *name;
    av_format_pt     valid;
    const char      *wanted; /* ends the message "{field} must be ..." */
    av_format_kind_t kind;
} av_format_t;


/* The format with this name, or NULL: an unknown format is not validated. */
const av_format_t *av_format_find(const char *name);

bool av_format_base64(av_str_t s);
bool av_format_country(av_str_t s);
bool av_format_currency(av_str_t s);
bool av_format_date(av_str_t s);
bool av_format_date_time(av_str_t s);
bool av_format_duration(av_str_t s);
bool av_format_email(av_str_t s);
bool av_format_hostname(av_str_t s);
bool av_format_int32(av_str_t s);
bool av_format_int64(av_str_t s);
bool av_format_ipv4(av_str_t s);
bool av_format_ipv6(av_str_t s);
bool av_format_json_pointer(av_str_t s);
bool av_format_regex(av_str_t s);
bool av_format_time(av_str_t s);
bool av_format_uri(av_str_t s);
bool av_format_uri_reference(av_str_t s);
bool av_format_us_state(av_str_t s);
bool av_format_us_state_code(av_str_t s);
bool av_format_uuid(av_str_t s);

/* Whether s is letters, digits and inner hyphens, of any length but 0. */
bool av_hostname_is_label(av_str_t s);

/* As av_format_regex(), but other dialects' groups and quantifiers pass too. */
bool av_regex_is_well_formed(av_str_t s);

#endif /* AV_FORMATS_FORMAT_H */
