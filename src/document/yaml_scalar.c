#include <errno.h>
#include <float.h>
#include <stdlib.h>

#include "core/buf.h"
#include "document/yaml_scalar.h"


#define AV_YAML_DIGITS "0123456789"


/* The parts of a decimal number. */
typedef struct {
    bool     negative;
    av_str_t whole;
    av_str_t fraction; /* its data is NULL if there is no point */
    av_str_t exponent; /* with its "e" */
} av_yaml_decimal_t;


/* Whether the text is the word in one of YAML's spellings: null, Null, NULL. */
static bool
av_yaml_is_word(av_str_t text, const char *word)
{
    size_t i, first, capitals;

    if (!av_str_equal_nocase(text, av_str(word))) {
        return false;
    }

    first = strspn(word, ".");
    capitals = 0;

    for (i = first + 1; i < text.len; i++) {
        if (av_is_upper(text.data[i])) {
            capitals++;
        }
    }

    if (capitals == 0) {
        return true;
    }

    return av_is_upper(text.data[first]) && first + 1 + capitals == text.len;
}


/* Takes the run of these characters at *p. */
static av_str_t
av_yaml_take(const char **p, const char *set)
{
    const av_str_t run = { *p, strspn(*p, set) };

    *p += run.len;

    return run;
}


/* Returns whether the text is a decimal number. */
static bool
av_yaml_split_decimal(av_str_t text, av_yaml_decimal_t *number)
{
    const char *p = text.data;

    *number = (av_yaml_decimal_t){ .negative = *p == '-' };

    if (av_yaml_take(&p, "+-").len > 1) {
        return false;
    }

    number->whole = av_yaml_take(&p, AV_YAML_DIGITS);

    if (*p == '.') {
        p++;
        number->fraction = av_yaml_take(&p, AV_YAML_DIGITS);
    }

    if (number->whole.len + number->fraction.len == 0) {
        return false;
    }

    number->exponent = av_span(p, text.data + text.len);

    if (av_lower(*p) == 'e') {
        p++;

        if (av_yaml_take(&p, "+-").len > 1
            || av_yaml_take(&p, AV_YAML_DIGITS).len == 0) {
            return false;
        }
    }

    return p == text.data + text.len;
}


/* Has jansson read the number, since strtod() depends on the locale. */
static json_t *
av_yaml_real(av_arena_t *scratch, av_str_t text, av_yaml_decimal_t number)
{
    json_t      *json;
    av_buf_t     buf = { .arena = scratch };
    json_error_t error = { 0 };

    while (av_str_take_nocase(&number.whole, av_str("0"))) {
        /* JSON allows no leading zero */
    }

    if (number.negative) {
        av_buf_text(&buf, "-");
    }

    if (number.whole.len == 0) {
        av_buf_text(&buf, "0");
    }

    av_buf_add(&buf, number.whole);
    av_buf_text(&buf, ".");
    av_buf_add(&buf, number.fraction);
    av_buf_text(&buf, "0");
    av_buf_add(&buf, number.exponent);

    if (av_buf_finish(&buf).data == NULL) {
        return NULL;
    }

    json = json_loadb(buf.data, buf.len, JSON_DECODE_ANY, &error);

    if (!json && json_error_code(&error) == json_error_numeric_overflow) {
        /* such as 123e4567, which is more likely an id than a number */
        return json_stringn_nocheck(text.data, text.len);
    }

    return json;
}


/* Returns whether the digits are an integer in this base that fits. */
static bool
av_yaml_integer(const char *digits, int base, json_int_t *value)
{
    char *end;

    errno = 0;
    *value = strtoll(digits, &end, base);

    return errno == 0 && end > digits && *end == '\0';
}


/* Likewise for 0x1F and 0o17. */
static bool
av_yaml_prefixed_integer(av_str_t text, json_int_t *value)
{
    const char *const digits = text.data + 2;

    if (strspn(digits, AV_YAML_DIGITS "abcdefABCDEF") != text.len - 2) {
        return false;
    }

    if (strncmp(text.data, "0x", 2) == 0) {
        return av_yaml_integer(digits, 16, value);
    }

    if (strncmp(text.data, "0o", 2) == 0) {
        return av_yaml_integer(digits, 8, value);
    }

    return false;
}


json_t *
av_yaml_resolve(av_arena_t *scratch, av_str_t text)
{
    json_int_t        integer;
    av_yaml_decimal_t number;
    const size_t      signs = strspn(text.data, "+-");

    if (text.len == 0 || av_str_equal(text, av_str("~"))
        || av_yaml_is_word(text, "null"))
    {
        return json_null();
    }

    if (av_yaml_is_word(text, "true")) {
        return json_true();
    }

    if (av_yaml_is_word(text, "false")) {
        return json_false();
    }

    if (av_yaml_split_decimal(text, &number)) {
        if (av_yaml_integer(text.data, 10, &integer)) {
            return json_integer(integer);
        }

        return av_yaml_real(scratch, text, number);
    }

    if (text.len > 2 && *text.data == '0'
        && av_yaml_prefixed_integer(text, &integer))
    {
        return json_integer(integer);
    }

    /* JSON has no infinity, but the largest number serves as a bound */

    if (signs <= 1
        && av_yaml_is_word(av_span(text.data + signs, text.data + text.len),
                           ".inf"))
    {
        return json_real(number.negative ? -DBL_MAX : DBL_MAX);
    }

    return json_stringn_nocheck(text.data, text.len);
}
