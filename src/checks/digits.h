/*
 * What the check-digit algorithms share: reading an identification number as
 * people write it, and the settings that choose which of its characters count.
 */

#ifndef AV_CHECKS_DIGITS_H
#define AV_CHECKS_DIGITS_H

#include "checks/checks.h"


/* The most characters in a number, without its separators. */
#define AV_DIGITS_MAX 63

/* The largest modulus or weight: no sum of such products can overflow. */
#define AV_DIGITS_MAX_FACTOR 1000000

/* The keys of every algorithm's "x-check", for av_node_expect_keys(). */
#define AV_DIGITS_KEYS "name", "pad", "first", "skip", "prepend", "letters"

#define AV_DIGITS_MESSAGE "{field} has a wrong check digit"


/* The settings, which apply in this order. */
typedef struct {
    size_t   pad;   /* the length to reach by adding or dropping zeros; or 0 */
    size_t   first; /* how many characters to read */
    uint64_t skip;  /* a bit for each index to leave out */
    av_str_t prepend;
    uint8_t  letters[26]; /* the values of A to Z */
} av_digits_conf_t;


/* A number as an algorithm sees it. It is never empty. */
typedef struct {
    size_t  len;
    char    text[AV_DIGITS_MAX]; /* digits and capitals */
    uint8_t values[AV_DIGITS_MAX];
} av_digits_t;


/* An array of integers from a pack. */
typedef struct {
    const int64_t *items;
    size_t         count;
} av_integers_t;


/*
 * Copies a string to "out", of AV_DIGITS_MAX bytes, in upper case and without
 * spaces, "-", ".", "/" and "+". The result's data is NULL if it is too long.
 */
av_str_t av_digits_compact(const av_json_t *string, char *out);

/*
 * Reads a string by the settings. False if it is empty or too long, or has
 * anything but letters, digits and separators.
 */
bool av_digits_read(const av_digits_conf_t *conf, const av_json_t *string,
                    av_digits_t *digits);


/*
 * The rest run at load, and return false after av_node_fail(). A NULL node is
 * a setting that was left out: the result then stays as it was.
 */

/* Reads the shared settings of an "x-check" that may have only these keys. */
bool av_digits_configure(av_digits_conf_t *conf, const av_node_t *node,
                         const char *const *keys, av_arena_t *arena);

/* The "configure" of an algorithm that has only the shared settings. */
bool av_digits_configure_plain(void *conf, const av_node_t *node,
                               av_arena_t *arena);

/* An integer from min to max. */
bool av_digits_count(const av_node_t *node, size_t min, size_t max,
                     size_t *count);

/* An array of 1 to AV_DIGITS_MAX integers, each from min to max. */
bool av_digits_integers(const av_node_t *node, int64_t min, int64_t max,
                        av_arena_t *arena, av_integers_t *integers);

/* A string of one or more digits, capitals and characters of "others". */
bool av_digits_text(const av_node_t *node, const char *others,
                    av_arena_t *arena, av_str_t *text);

#endif /* AV_CHECKS_DIGITS_H */
