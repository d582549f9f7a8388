/*
 * The syntax of an ECMA-262 regular expression. A
 * request must compile nothing, so this is one pass that allocates nothing. It
 * does not look up the names of groups or of Unicode properties.
 */

#include "formats/format.h"
#include "json/decimal.h"


typedef struct {
    av_str_t rest;
    size_t   depth;      /* of open groups */
    bool     repeatable; /* a quantifier may come next */
    bool     ecma_only;  /* else any "(?" opens a group, and "a++" is allowed */
} av_regex_t;


static bool
av_regex_take(av_regex_t *re, const char *text)
{
    return av_str_take_nocase(&re->rest, av_str(text));
}


static uint8_t
av_regex_take_byte(av_regex_t *re)
{
    re->rest.len--;

    return (uint8_t) *re->rest.data++;
}


/* Takes the bytes at the start that are among these. */
static av_str_t
av_regex_take_any(av_regex_t *re, const char *bytes)
{
    const char *const start = re->rest.data;

    while (re->rest.len > 0 && *re->rest.data != '\0'
           && strchr(bytes, *re->rest.data) != NULL)
    {
        (void) av_regex_take_byte(re);
    }

    return av_span(start, re->rest.data);
}


/*
 * Takes a character of a class. Returns it if it is ASCII and stands for
 * itself, or else -1: only the order of such characters is checked.
 */
static int
av_regex_take_member(av_regex_t *re)
{
    uint8_t c;

    c = av_regex_take_byte(re);

    if (c == '\\' && re->rest.len > 0) {
        c = av_regex_take_byte(re);

        if (av_is_alnum((char) c)) {
            (void) av_regex_take_any(re, "0123456789abcdefABCDEF");
            return -1;
        }
    }

    /* a brace may be the end of "\p{L}" */

    if (c >= 0x80 || c == '}') {
        return -1;
    }

    return c;
}


/* Reads what follows a "[". */
static bool
av_regex_class(av_regex_t *re)
{
    int low, high;

    (void) av_regex_take(re, "^");

    while (re->rest.len > 0 && *re->rest.data != ']') {
        low = av_regex_take_member(re);

        if (re->rest.len < 2 || re->rest.data[1] == ']'
            || !av_regex_take(re, "-")) {
            continue;
        }

        high = av_regex_take_member(re);

        if (high >= 0 && high < low) {
            return false;
        }
    }

    return av_regex_take(re, "]");
}


/* Reads what follows a "(". */
static bool
av_regex_group(av_regex_t *re)
{
    re->depth++;
    re->repeatable = false;

    if (!av_regex_take(re, "?") || !re->ecma_only) {
        return true;
    }

    if (av_regex_take(re, "=") || av_regex_take(re, "!")
        || av_regex_take(re, "<=") || av_regex_take(re, "<!"))
    {
        return true;
    }

    if (av_regex_take(re, "<")) {
        return av_str_cut(&re->rest, '>').len > 0 && re->rest.data != NULL;
    }

    (void) av_regex_take_any(re, "ims-");

    return av_regex_take(re, ":");
}


/* Reads what follows a quantifier. */
static bool
av_regex_quantifier(av_regex_t *re)
{
    if (!re->repeatable) {
        return false;
    }

    if (!av_regex_take(re, "?") && !re->ecma_only) {
        (void) av_regex_take(re, "+");
    }

    re->repeatable = false;

    return true;
}


/* Reads what follows a "{", which stands for itself unless it opens a count. */
static bool
av_regex_count(av_regex_t *re)
{
    av_str_t     least, most = { "", 0 };
    av_decimal_t a, b;

    least = av_regex_take_any(re, "0123456789");

    if (av_regex_take(re, ",")) {
        most = av_regex_take_any(re, "0123456789");
    }

    if (least.len == 0 || !av_regex_take(re, "}")) {
        re->repeatable = true;
        return true;
    }

    if (av_decimal_parse(&a, least) && av_decimal_parse(&b, most)
        && av_decimal_compare(&a, &b) > 0)
    {
        return false;
    }

    return av_regex_quantifier(re);
}


/* Reads what follows a backslash outside a class. */
static bool
av_regex_escape(av_regex_t *re)
{
    char c;

    re->repeatable = true;

    if (re->rest.len == 0) {
        return false;
    }

    /* the braces of "\u{41}" are not a count */

    if (av_regex_take(re, "u{") || av_regex_take(re, "x{")) {
        return true;
    }

    c = (char) av_regex_take_byte(re);

    if (!re->ecma_only || !av_is_alnum(c) || av_is_digit(c)) {
        return true;
    }

    return strchr("bBcdDfknpPrsStuvwWx", c) != NULL;
}


static bool
av_regex_item(av_regex_t *re)
{
    switch (av_regex_take_byte(re)) {

    case '(':
        return av_regex_group(re);

    case ')':
        re->repeatable = true;
        return re->depth-- > 0;

    case '[':
        re->repeatable = true;
        return av_regex_class(re);

    case '*':
    case '+':
    case '?':
        return av_regex_quantifier(re);

    case '{':
        return av_regex_count(re);

    case '|':
        re->repeatable = false;
        return true;

    case '^':
    case '$':
        re->repeatable = !re->ecma_only;
        return true;

    case '\\':
        return av_regex_escape(re);

    default:
        re->repeatable = true;
        return true;
    }
}


static bool
av_regex_read(av_regex_t re)
{
    while (re.rest.len > 0) {
        if (!av_regex_item(&re)) {
            return false;
        }
    }

    return re.depth == 0;
}


bool
av_format_regex(av_str_t s)
{
    return av_regex_read((av_regex_t){ .rest = s, .ecma_only = true });
}


bool
av_regex_is_well_formed(av_str_t s)
{
    return av_regex_read((av_regex_t){ .rest = s });
}
