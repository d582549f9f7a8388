/*
 * What every unit test uses. A test that runs a table reports each row that is
 * wrong and goes on, and fails at its end.
 */

#ifndef UNIT_H
#define UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "json/reader.h"


/* Defines a test, and adds it to those that the program runs. */
#define UNIT_TEST(name)                                                        \
    static void name(void);                                                    \
                                                                               \
    __attribute__((constructor)) static void name##_add(void)                  \
    {                                                                          \
        unit_add(#name, name);                                                 \
    }                                                                          \
                                                                               \
    static void name(void)

/* Points row at each row of a table in turn. */
#define UNIT_EACH(row, table)                                                  \
    for (__typeof__ (&(table)[0])(row) = (table);                              \
         (row) < (table) + av_count(table); (row)++)


/* Emptied after each test. What the functions below return lives in it. */
extern av_arena_t unit_arena;


void unit_add(const char *name, void (*test)(void));

/* Unless ok is set, says what is wrong and fails the test once it ends. */
bool unit_check(bool ok, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* unit_check() for two texts that must be the same. */
bool unit_same(const char *subject, const char *got, const char *wanted);

void *unit_alloc(size_t size);

char *unit_format(const char *format, ...)
    __attribute__((format(printf, 1, 2)));

char *unit_repeat(const char *piece, size_t n);

/* n pieces with commas between them; "#" stands for a piece's number. */
char *unit_series(const char *piece, size_t n);

/* Tests write JSON with ' for ". This gives the real text. */
char *unit_quotes(const char *text);

/* The value of such a text, which must be valid. */
const av_json_t *unit_json(const char *text);

/* A number below n. Every test gets the same series. */
size_t unit_random(size_t n);

#define unit_pick(table) ((table)[unit_random(av_count(table))])

#endif /* UNIT_H */
