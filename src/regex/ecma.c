#include <stdio.h>

#include "core/buf.h"
#include "json/escape.h"
#include "regex/ecma.h"


#define AV_ECMA_SPACE                                                          \
    "\\t-\\r\\x{20}\\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}"      \
    "\\x{202f}\\x{205f}\\x{3000}\\x{feff}"

#define AV_ECMA_NOT_SPACE                                                      \
    "\\x{0}-\\x{8}\\x{e}-\\x{1f}!-\\x{9f}\\x{a1}-\\x{167f}\\x{1681}-\\x{1fff}" \
    "\\x{200b}-\\x{2027}\\x{202a}-\\x{202e}\\x{2030}-\\x{205e}"                \
    "\\x{2060}-\\x{2fff}\\x{3001}-\\x{fefe}\\x{ff00}-\\x{10ffff}"


typedef struct {
    av_buf_t    out;
    const char *end;
    bool        in_class;
    bool        after_set; /* the last item was \d, \p{L} or the like */
} av_ecma_t;


/* PCRE2 knows the general categories by their short names only. */
static const char *const av_ecma_categories[][2] = {
    { "Letter", "L" },
    { "Cased_Letter", "L&" },
    { "LC", "L&" },
    { "Uppercase_Letter", "Lu" },
    { "Lowercase_Letter", "Ll" },
    { "Titlecase_Letter", "Lt" },
    { "Modifier_Letter", "Lm" },
    { "Other_Letter", "Lo" },
    { "Mark", "M" },
    { "Combining_Mark", "M" },
    { "Nonspacing_Mark", "Mn" },
    { "Spacing_Mark", "Mc" },
    { "Enclosing_Mark", "Me" },
    { "Number", "N" },
    { "Decimal_Number", "Nd" },
    { "digit", "Nd" },
    { "Letter_Number", "Nl" },
    { "Other_Number", "No" },
    { "Punctuation", "P" },
    { "punct", "P" },
    { "Connector_Punctuation", "Pc" },
    { "Dash_Punctuation", "Pd" },
    { "Open_Punctuation", "Ps" },
    { "Close_Punctuation", "Pe" },
    { "Initial_Punctuation", "Pi" },
    { "Final_Punctuation", "Pf" },
    { "Other_Punctuation", "Po" },
    { "Symbol", "S" },
    { "Math_Symbol", "Sm" },
    { "Currency_Symbol", "Sc" },
    { "Modifier_Symbol", "Sk" },
    { "Other_Symbol", "So" },
    { "Separator", "Z" },
    { "Space_Separator", "Zs" },
    { "Line_Separator", "Zl" },
    { "Paragraph_Separator", "Zp" },
    { "Other", "C" },
    { "Control", "Cc" },
    { "cntrl", "Cc" },
    { "Format", "Cf" },
    { "Surrogate", "Cs" },
    { "Private_Use", "Co" },
    { "Unassigned", "Cn" },
};


static bool
av_ecma_is_set(const char *p, const char *end)
{
    return end - p >= 2 && p[0] == '\\' && p[1] && strchr("dDsSwWpP", p[1]);
}


/* p is at the backslash of \p{...} or \P{...}, and close at the brace. */
static void
av_ecma_property(av_ecma_t *e, const char *p, const char *close)
{
    size_t   i;
    av_str_t name, key, value;

    name = av_span(p + 3, close);
    value = name;
    key = av_str_cut(&value, '=');

    if (av_str_equal(key, av_str("gc"))
        || av_str_equal(key, av_str("General_Category")))
    {
        name = value;
    }

    for (i = 0; i < av_count(av_ecma_categories); i++) {
        if (av_str_equal(name, av_str(av_ecma_categories[i][0]))) {
            name = av_str(av_ecma_categories[i][1]);
            break;
        }
    }

    av_buf_add(&e->out, av_span(p, p + 3));
    av_buf_add(&e->out, name);
    av_buf_text(&e->out, "}");
}


static const char *
av_ecma_unicode(av_ecma_t *e, const char *p)
{
    char        text[16];
    uint32_t    code;
    const char *next;

    next = av_escape_read(p, e->end, &code);

    if (next == NULL) {
        if (e->end - p > 2 && p[2] == '{') {
            av_buf_text(&e->out, "\\x");

        } else {
            av_buf_text(&e->out, "\\u");
        }

        return p + 2;
    }

    (void) snprintf(text, sizeof(text), "\\x{%x}", code);
    av_buf_text(&e->out, text);

    return next;
}


/* Writes ranges of characters as a class, or into the class that is open. */
static void
av_ecma_ranges(av_ecma_t *e, const char *ranges)
{
    if (e->in_class) {
        av_buf_text(&e->out, ranges);
        return;
    }

    av_buf_text(&e->out, "[");
    av_buf_text(&e->out, ranges);
    av_buf_text(&e->out, "]");
}


static const char *
av_ecma_escape(av_ecma_t *e, const char *p)
{
    const char *close;

    switch (p[1]) {

    case 's':
        av_ecma_ranges(e, AV_ECMA_SPACE);
        return p + 2;

    case 'S':
        av_ecma_ranges(e, AV_ECMA_NOT_SPACE);
        return p + 2;

    case 'v':
        av_buf_text(&e->out, "\\x{b}");
        return p + 2;

    case 'u':
        return av_ecma_unicode(e, p);

    case 'p':
    case 'P':
        close = memchr(p, '}', (size_t) (e->end - p));

        if (close != NULL && p[2] == '{') {
            av_ecma_property(e, p, close);
            return close + 1;
        }

        break;

    default:
        break;
    }

    av_buf_add(&e->out, av_span(p, p + 2));

    return p + 2;
}


static const char *
av_ecma_literal(av_ecma_t *e, const char *p)
{
    if (!e->in_class && *p == '.') {
        av_buf_text(&e->out, "[^\\n\\r\\x{2028}\\x{2029}]");
        return p + 1;
    }

    /* in a class, "[:" opens nothing, and [\w-.] has a hyphen, not a range */

    if (e->in_class
        && (*p == '[' || *p == ':' || *p == '.' || *p == '='
            || (*p == '-' && (e->after_set || av_ecma_is_set(p + 1, e->end)))))
    {
        av_buf_text(&e->out, "\\");
    }

    if (*p == '[') {
        e->in_class = true;

    } else if (*p == ']') {
        e->in_class = false;
    }

    av_buf_add(&e->out, av_span(p, p + 1));

    return p + 1;
}


av_str_t
av_ecma_to_pcre(av_arena_t *arena, av_str_t pattern)
{
    bool        set;
    const char *p;
    av_ecma_t   e = { .out = { .arena = arena },
                      .end = pattern.data + pattern.len };

    for (p = pattern.data; p < e.end; e.after_set = set) {
        set = av_ecma_is_set(p, e.end);

        if (*p == '\\' && e.end - p >= 2) {
            p = av_ecma_escape(&e, p);

        } else {
            p = av_ecma_literal(&e, p);
        }
    }

    return av_buf_finish(&e.out);
}
