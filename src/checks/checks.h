/*
 * The named checks. To add one, write its file here, declare it below and
 * give it a row in checks.c.
 */

#ifndef AV_CHECKS_CHECKS_H
#define AV_CHECKS_CHECKS_H

#include "json/decimal.h"
#include "checks/check.h"


/* Ends with NULL. */
extern const av_check_t *const av_checks[];

extern const av_check_t av_check_all_found;
extern const av_check_t av_check_country_prefix;
extern const av_check_t av_check_decimal;
extern const av_check_t av_check_digit_run;
extern const av_check_t av_check_email_length;
extern const av_check_t av_check_not_future;
extern const av_check_t av_check_subset;
extern const av_check_t av_check_sum;


/* A setting that a check needs. NULL, once the load has been failed. */
const av_node_t *av_check_setting(const av_node_t *check, const char *key,
                                  json_type type);

/* Likewise, a copy of one that is a string. */
const char *av_check_text(const av_node_t *check, const char *key,
                          av_arena_t *arena);

/* Reads a number, or a string that is one. The value may be NULL. */
bool av_check_number(const av_json_t *value, av_decimal_t *d);

#endif /* AV_CHECKS_CHECKS_H */
