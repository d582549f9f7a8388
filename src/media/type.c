#include "media/parameters.h"
#include "media/type.h"


/* Longer than any of the names below. */
#define AV_CHARSET_NAME_MAX 24


/* The ranks of av_media_rank(), to which each matching parameter adds one. */
enum {
    AV_RANK_ANY = 0x100,
    AV_RANK_TYPE = 0x200,
    AV_RANK_SUFFIX = 0x300, /* any subtype that ends in, say, +json */
    AV_RANK_EXACT = 0x400
};


/* A charset's name, in lower case and without punctuation. */
typedef struct {
    const char *start;
    size_t      min_digits; /* that follow the start */
    size_t      max_digits;
} av_charset_name_t;


static const av_charset_name_t av_media_safe_charsets[] = {
    { "utf8", 0, 0 },
    { "usascii", 0, 0 },
    { "ascii", 0, 0 },
    { "iso646us", 0, 0 },
    { "ansix341968", 0, 0 },
    { "latin", 1, 2 },
    { "isolatin", 1, 2 },
    { "8859", 1, 2 },
    { "cp125", 1, 1 },
    { "windows125", 1, 1 },
    { "win125", 1, 1 },

    /* IANA's own names end in a year, as in ISO_8859-1:1987 */
    { "iso8859", 1, 6 },
};


av_hot bool
av_media_is_json(av_str_t type)
{
    av_str_t suffix;

    type = av_str_trim(av_str_cut(&type, ';'));

    if (av_str_equal_nocase(type, av_str("application/json"))) {
        return true;
    }

    if (type.len <= 5) {
        return false;
    }

    suffix = (av_str_t){ type.data + type.len - 5, 5 };

    return av_str_equal_nocase(suffix, av_str("+json"));
}


/* PHP ends the type at a comma or a space too, so only its start counts. */
av_hot bool
av_media_is_form(av_str_t type)
{
    return av_str_take_nocase(&type,
                              av_str("application/x-www-form-urlencoded"));
}


/* The type and subtype. As in PHP, a comma or a space ends them too. */
static av_str_t
av_media_essence(av_str_t type)
{
    type = av_str_trim(av_str_cut(&type, ';'));
    type = av_str_cut(&type, ',');

    return av_str_cut(&type, ' ');
}


av_syntax_t
av_media_syntax(av_str_t type)
{
    type = av_media_essence(type);

    if (av_media_is_json(type)
        || av_str_equal_nocase(type, av_str("text/json"))) {
        return AV_SYNTAX_JSON;
    }

    if (av_media_is_form(type)) {
        return AV_SYNTAX_FORM;
    }

    if (av_str_equal_nocase(type, av_str("multipart/form-data"))) {
        return AV_SYNTAX_MULTIPART;
    }

    return AV_SYNTAX_OTHER;
}


bool
av_media_is_range(av_str_t declared)
{
    declared = av_media_essence(declared);

    (void) av_str_cut(&declared, '*');

    return declared.data != NULL;
}


bool
av_media_may_be_read(av_str_t range)
{
    range = av_media_essence(range);

    if (av_str_equal_nocase(range, av_str("application/*"))
        || av_str_equal_nocase(range, av_str("multipart/*")))
    {
        return true;
    }

    return av_str_equal(range, av_str("*/*"));
}


static size_t
av_media_rank_essence(av_str_t declared, av_str_t sent)
{
    av_str_t type;

    if (av_str_equal_nocase(declared, sent)) {
        return AV_RANK_EXACT;
    }

    if (av_str_equal(declared, av_str("*/*"))) {
        return AV_RANK_ANY;
    }

    type = av_str_cut(&declared, '/');

    if (!av_str_equal_nocase(type, av_str_cut(&sent, '/'))
        || !av_str_take_nocase(&declared, av_str("*")))
    {
        return 0;
    }

    if (declared.len == 0) {
        return AV_RANK_TYPE;
    }

    if (sent.len < declared.len) {
        return 0;
    }

    sent = (av_str_t){ sent.data + sent.len - declared.len, declared.len };

    if (!av_str_equal_nocase(declared, sent)) {
        return 0;
    }

    return AV_RANK_SUFFIX;
}


size_t
av_media_rank(av_str_t declared, av_str_t sent)
{
    size_t         rank;
    av_parameter_t wanted, found;

    rank = av_media_rank_essence(av_media_essence(declared),
                                 av_media_essence(sent));

    (void) av_str_cut(&declared, ';');

    while (rank > 0 && av_parameter_next(&declared, &wanted)) {
        if (av_parameter_find(sent, wanted.name, &found)
            && av_str_equal_nocase(wanted.value, found.value))
        {
            rank++;

        } else if (av_str_equal_nocase(wanted.name, av_str("charset"))
                   || av_str_equal_nocase(wanted.name, av_str("boundary")))
        {
            rank--;

        } else if (wanted.name.len > 0) {
            return 0;
        }
    }

    return rank;
}


static bool
av_media_charset_has_name(av_str_t charset, const av_charset_name_t *name)
{
    size_t i;

    if (!av_str_take_nocase(&charset, av_str(name->start))) {
        return false;
    }

    for (i = 0; i < charset.len; i++) {
        if (!av_is_digit(charset.data[i])) {
            return false;
        }
    }

    return i >= name->min_digits && i <= name->max_digits;
}


/* Decoders ignore quotes and punctuation in a name, so this does too. */
bool
av_media_charset_name_is_safe(av_str_t value)
{
    char   name[AV_CHARSET_NAME_MAX];
    size_t i, len;

    len = 0;

    for (i = 0; i < value.len; i++) {
        if (!av_is_alnum(value.data[i])) {
            continue;
        }

        if (len == sizeof(name)) {
            return false;
        }

        name[len++] = value.data[i];
    }

    for (i = 0; i < av_count(av_media_safe_charsets); i++) {
        if (av_media_charset_has_name((av_str_t){ name, len },
                                      &av_media_safe_charsets[i]))
        {
            return true;
        }
    }

    return len == 0;
}


static bool
av_media_parameter_is_safe(av_str_t parameter)
{
    av_str_t name;

    name = av_str_cut(&parameter, '=');

    /* RFC 2231 spells it "charset*" or "charset*0" */

    name = av_str_trim(av_str_cut(&name, '*'));

    if (!av_str_equal_nocase(name, av_str("charset"))) {
        return true;
    }

    return av_media_charset_name_is_safe(parameter);
}


/*
 * Backends disagree on which of two charsets counts, and many pay no heed to
 * quotes. So the text is divided at every ";" and ",", quoted or not.
 */
av_hot bool
av_media_charset_is_safe(av_str_t type)
{
    av_str_t piece;

    if (type.len == 0 || memchr(type.data, '=', type.len) == NULL) {
        return true;
    }

    while (type.data != NULL) {
        piece = av_str_cut(&type, ';');

        while (piece.data != NULL) {
            if (!av_media_parameter_is_safe(av_str_cut(&piece, ','))) {
                return false;
            }
        }
    }

    return true;
}


bool
av_media_charset_is_legacy(av_str_t type)
{
    av_parameter_t charset;

    if (!av_parameter_find(type, av_str("charset"), &charset)
        || charset.value.len == 0)
    {
        return false;
    }

    return !av_str_take_nocase(&charset.value, av_str("utf"));
}
