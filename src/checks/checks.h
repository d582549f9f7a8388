/*
 * The table of named checks, and the helpers that they share. To add a check,
 * write its file in this folder, declare it below and give it a row in
 * checks.c.
 */

#ifndef AV_CHECKS_CHECKS_H
#define AV_CHECKS_CHECKS_H

#include "json/decimal.h"
#include "checks/check.h"


extern const av_check_t av_check_age;
extern const av_check_t av_check_all_found;
extern const av_check_t av_check_codice_fiscale;
extern const av_check_t av_check_country_prefix;
extern const av_check_t av_check_date_range;
extern const av_check_t av_check_decimal;
extern const av_check_t av_check_digit_run;
extern const av_check_t av_check_email_length;
extern const av_check_t av_check_file_type;
extern const av_check_t av_check_id_formats;
extern const av_check_t av_check_iso7064;
extern const av_check_t av_check_luhn;
extern const av_check_t av_check_not_future;
extern const av_check_t av_check_ordered;
extern const av_check_t av_check_remainder;
extern const av_check_t av_check_same_id;
extern const av_check_t av_check_subset;
extern const av_check_t av_check_sum;
extern const av_check_t av_check_verhoeff;
extern const av_check_t av_check_vkn;
extern const av_check_t av_check_weighted_sum;


/*
 * Finds the check that an "x-check" object names, which must be about one of
 * the AV_JSON_* types, and reads its settings. NULL after failing the load.
 */
av_check_call_t *av_check_load(const av_node_t *node, unsigned types,
                               av_arena_t *arena);

/*
 * A required setting of an "x-check" object. If it is missing or of another
 * type, fails the load and returns NULL.
 */
const av_node_t *av_check_setting(const av_node_t *check, const char *key,
                                  json_type type);

/* As av_check_setting(), for a string, which it copies to the arena. */
const char *av_check_text(const av_node_t *check, const char *key,
                          av_arena_t *arena);

/* As av_check_text(), for a JSON pointer. */
const char *av_check_pointer(const av_node_t *check, const char *key,
                             av_arena_t *arena);

/* Reads an optional whole number from 0 to max; *n stays if there is none. */
bool av_check_count(const av_node_t *check, const char *key, int64_t max,
                    int64_t *n);

/* Parses a number or a numeric string. False for anything else, or NULL. */
bool av_check_number(const av_json_t *value, av_decimal_t *d);

#endif /* AV_CHECKS_CHECKS_H */
