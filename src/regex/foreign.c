#include "core/buf.h"
#include "regex/foreign.h"


/* PCRE2's largest count of repeats. */
#define AV_FOREIGN_MAX_COUNT 65535


typedef struct {
    av_foreign_t result;
    av_buf_t     out;
    av_str_t     rest;
    bool         in_class;
    bool         unclosed; /* to other dialects, the last class is still open */
} av_translator_t;


/* The classes of Java that are not Unicode properties too. All are ASCII. */
static const char *const av_foreign_classes[][2] = {
    { "\\p{Alnum}", "0-9A-Za-z" },
    { "\\p{Blank}", "\\t " },
    { "\\p{Cntrl}", "\\x00-\\x1f\\x7f" },
    { "\\p{Digit}", "0-9" },
    { "\\p{Graph}", "!-~" },
    { "\\p{Print}", " -~" },
    { "\\p{Punct}", "!-/:-@\\[-`{-~" },
    { "\\p{XDigit}", "0-9A-Fa-f" },
};


static bool
av_foreign_starts(const av_translator_t *t, const char *text)
{
    const size_t len = strlen(text);

    return t->rest.len >= len && memcmp(t->rest.data, text, len) == 0;
}


/* Takes n bytes off the pattern, or all that is left. */
static av_str_t
av_foreign_take(av_translator_t *t, size_t n)
{
    av_str_t taken = t->rest;

    if (n < taken.len) {
        taken.len = n;
    }

    t->rest = (av_str_t){ taken.data + taken.len, t->rest.len - taken.len };

    return taken;
}


static void
av_foreign_copy(av_translator_t *t, size_t n)
{
    av_buf_add(&t->out, av_foreign_take(t, n));
}


static void
av_foreign_escape(av_translator_t *t)
{
    size_t i;

    /* "\p{IsLatin}" is "\p{Latin}" */

    if (av_foreign_starts(t, "\\p{Is") || av_foreign_starts(t, "\\P{Is")) {
        av_foreign_copy(t, 3);
        (void) av_foreign_take(t, 2);
        t->result.changed = "Java's \"Is\" is dropped from a property's name";
        return;
    }

    for (i = 0; i < av_count(av_foreign_classes); i++) {
        if (av_foreign_starts(t, av_foreign_classes[i][0])) {
            break;
        }
    }

    if (i == av_count(av_foreign_classes)) {
        av_foreign_copy(t, 2);
        return;
    }

    (void) av_foreign_take(t, strlen(av_foreign_classes[i][0]));
    t->result.changed = "a class of Java's is read as Java reads it";

    if (!t->in_class) {
        av_buf_text(&t->out, "[");
    }

    av_buf_text(&t->out, av_foreign_classes[i][1]);

    if (!t->in_class) {
        av_buf_text(&t->out, "]");

    } else if (av_foreign_starts(t, "-")) {
        av_buf_text(&t->out, "\\");
    }
}


/* The number of digits from an index on. */
static size_t
av_foreign_digits(av_str_t s, size_t start)
{
    size_t i;

    for (i = start; i < s.len && av_is_digit(s.data[i]); i++) {
        /* void */
    }

    return i - start;
}


static bool
av_foreign_is_large(av_str_t digits)
{
    size_t i, n;

    for (i = 0, n = 0; i < digits.len && n <= AV_FOREIGN_MAX_COUNT; i++) {
        n = n * 10 + (size_t) (digits.data[i] - '0');
    }

    return n > AV_FOREIGN_MAX_COUNT;
}


/* At a "{" outside a class. Only the form "{least,most}" may need a change. */
static void
av_foreign_count(av_translator_t *t)
{
    av_str_t     most;
    const size_t comma = 1 + av_foreign_digits(t->rest, 1);
    const size_t close = comma + 1 + av_foreign_digits(t->rest, comma + 1);

    av_foreign_copy(t, 1);

    if (close > t->rest.len || close == comma + 1
        || t->rest.data[comma - 1] != ',' || t->rest.data[close - 1] != '}')
    {
        return;
    }

    if (comma == 1) {
        av_buf_text(&t->out, "0");
        t->result.changed = "\"{,n}\" is read as \"{0,n}\"";
    }

    av_foreign_copy(t, comma);
    most = av_foreign_take(t, close - comma - 1);

    if (av_foreign_is_large(most)) {
        t->result.changed = "a count's upper bound above 65535 is not checked";
        return;
    }

    av_buf_add(&t->out, most);
}


/*
 * In "[[:alpha:]]", "[a-z&&[^b]]" and "[]a]", ECMA-262 ends the class at the
 * first "]" and takes the second for itself, which nobody means.
 */
static void
av_foreign_bracket(av_translator_t *t)
{
    if (av_foreign_starts(t, "]")) {
        if (!t->in_class && t->unclosed) {
            t->result.unusable = "its classes are not those of ECMA-262";
        }

        t->in_class = false;

    } else if (!t->in_class) {
        t->in_class = true;
        t->unclosed = av_foreign_starts(t, "[]") || av_foreign_starts(t, "[^]");

    } else if (!av_foreign_starts(t, "[]")) {
        t->unclosed = true;
    }

    av_foreign_copy(t, 1);
}


av_foreign_t
av_foreign_translate(av_arena_t *arena, av_str_t pattern)
{
    av_translator_t t = { .out = { .arena = arena }, .rest = pattern };

    /* as it stands, this could match nothing */

    if (av_foreign_starts(&t, "/^")) {
        t.result.unusable = "it is written between slashes";
    }

    while (t.rest.len > 0) {
        if (*t.rest.data == '\\') {
            av_foreign_escape(&t);

        } else if (*t.rest.data == '[' || *t.rest.data == ']') {
            av_foreign_bracket(&t);

        } else if (*t.rest.data == '{' && !t.in_class) {
            av_foreign_count(&t);

        } else {
            av_foreign_copy(&t, 1);
        }
    }

    t.result.text = av_buf_finish(&t.out);

    return t.result;
}
