/*
 * Counted strings, and the ASCII classes that the engine uses in place of
 * <ctype.h>, whose results depend on the locale.
 */

#ifndef AV_CORE_STR_H
#define AV_CORE_STR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>


/* Not owned and not terminated; data may be NULL when len is 0. */
typedef struct {
    const char *data;
    size_t      len;
} av_str_t;


/* Initializes an av_str_t from a string literal, which may contain NUL. */
#define av_literal(text)                                                       \
    {                                                                          \
        text, sizeof(text) - 1                                                 \
    }

#define av_count(array) (sizeof(array) / sizeof((array)[0]))

/* For the few functions whose call would cost more than their work. */
#define av_inline static inline __attribute__((always_inline))

/*
 * Marks a function that runs for a typical request. The linker groups these
 * together, so a request touches fewer pages of code and has fewer TLB misses.
 */
#define av_hot __attribute__((hot))

#define av_unlikely(condition) __builtin_expect(condition, 0)


static inline av_str_t
av_str(const char *s)
{
    return (av_str_t){ s, strlen(s) };
}


/* The bytes from start up to, but not including, end. */
static inline av_str_t
av_span(const char *start, const char *end)
{
    return (av_str_t){ start, (size_t) (end - start) };
}


static inline bool
av_is_digit(char c)
{
    return c >= '0' && c <= '9';
}


static inline bool
av_is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}


static inline char
av_lower(char c)
{
    if (av_is_upper(c)) {
        return (char) (c | 0x20);
    }

    return c;
}


static inline bool
av_is_alnum(char c)
{
    return av_is_digit(c) || (av_lower(c) >= 'a' && av_lower(c) <= 'z');
}


/* Whether c continues a UTF-8 sequence. */
static inline bool
av_is_continuation(char c)
{
    return ((uint8_t) c & 0xc0) == 0x80;
}


static inline bool
av_str_equal(av_str_t a, av_str_t b)
{
    return a.len == b.len && (a.len == 0 || memcmp(a.data, b.data, a.len) == 0);
}


/* Equality without regard to the case of ASCII letters. */
static inline bool
av_str_equal_nocase(av_str_t a, av_str_t b)
{
    size_t i;

    if (a.len != b.len) {
        return false;
    }

    /* most names come in their usual case */

    if (av_str_equal(a, b)) {
        return true;
    }

    for (i = 0; i < a.len; i++) {
        if (av_lower(a.data[i]) != av_lower(b.data[i])) {
            return false;
        }
    }

    return true;
}


/* If *text starts with the prefix, in any letter case, advances past it. */
static inline bool
av_str_take_nocase(av_str_t *text, av_str_t prefix)
{
    if (text->len < prefix.len
        || !av_str_equal_nocase((av_str_t){ text->data, prefix.len }, prefix))
    {
        return false;
    }

    *text = (av_str_t){ text->data + prefix.len, text->len - prefix.len };

    return true;
}


/* The value of the n hexadecimal digits at p (at most 7), or -1. */
int32_t av_hex(const char *p, size_t n);

/*
 * Returns what precedes the first separator in *rest, or all of it, and
 * leaves in *rest what follows. rest->data is NULL after the last piece.
 */
av_str_t av_str_cut(av_str_t *rest, char separator);

/* Drops spaces and tabs from both ends. */
av_str_t av_str_trim(av_str_t s);

/* The number of code points in valid UTF-8. */
size_t av_str_chars(av_str_t s);

/*
 * Writes s to out, which has room for s.len bytes, with each %XX decoded,
 * and "+" as a space if form is set. A stray "%" stays.
 */
av_str_t av_str_unquote(char *out, av_str_t s, bool form);

#endif /* AV_CORE_STR_H */
