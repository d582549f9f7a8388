#include "media/parameters.h"
#include "media/part.h"


enum {
    AV_PART_DISPOSITION = 0,
    AV_PART_TYPE,
    AV_PART_ENCODING,
    AV_PART_HEADERS
};

static const av_str_t av_part_header_names[AV_PART_HEADERS] = {
    [AV_PART_DISPOSITION] = av_literal("Content-Disposition"),
    [AV_PART_TYPE] = av_literal("Content-Type"),
    [AV_PART_ENCODING] = av_literal("Content-Transfer-Encoding"),
};


static bool
av_part_is_header_name(av_str_t name)
{
    size_t i;

    for (i = 0; i < name.len; i++) {
        if ((uint8_t) name.data[i] <= ' ' || (uint8_t) name.data[i] > '~') {
            return false;
        }
    }

    return name.len > 0;
}


/* Rack finds "Content-Disposition:" anywhere, even within another header. */
static bool
av_part_hides_disposition(av_str_t line)
{
    av_str_t       before;
    const av_str_t name = av_part_header_names[AV_PART_DISPOSITION];
    const char    *start = line.data;

    for (;;) {
        before = av_str_cut(&line, ':');

        if (line.data == NULL) {
            return false;
        }

        if (before.len < name.len) {
            continue;
        }

        before = (av_str_t){ before.data + before.len - name.len, name.len };

        if (before.data != start && av_str_equal_nocase(before, name)) {
            return true;
        }
    }
}


/* Stores the line's value, if it is one of the headers that matter. */
static const char *
av_part_read_line(av_str_t line, av_str_t *values)
{
    size_t   i;
    av_str_t name, value;

    value = line;
    name = av_str_cut(&value, ':');

    if (value.data == NULL || !av_part_is_header_name(name)
        || memchr(line.data, '\0', line.len) != NULL
        || av_part_hides_disposition(line))
    {
        return "a part has a malformed header";
    }

    for (i = 0; i < AV_PART_HEADERS; i++) {
        if (!av_str_equal_nocase(name, av_part_header_names[i])) {
            continue;
        }

        if (values[i].data != NULL) {
            return "a part has a header twice";
        }

        values[i] = av_str_trim(value);
    }

    return NULL;
}


static const char *
av_part_read_disposition(av_part_t *part, av_str_t value)
{
    av_str_t       rest;
    av_parameter_t parameter;

    rest = value;

    if (!av_str_equal_nocase(av_str_trim(av_str_cut(&rest, ';')),
                             av_str("form-data")))
    {
        return "a part needs Content-Disposition: form-data";
    }

    if (!av_parameter_find_unambiguous(value, av_str("name"), &part->name)) {
        return "a part needs exactly one name, without escapes";
    }

    /* "filename*" alone makes no file: many backends do not know it */

    if (av_parameter_find(value, av_str("filename"), &parameter)) {
        part->is_file = true;
        part->unnamed = parameter.value.len == 0;
    }

    return NULL;
}


static bool
av_part_is_encoded(av_str_t encoding)
{
    size_t i;

    static const av_str_t identities[] = {
        av_literal(""),
        av_literal("7bit"),
        av_literal("8bit"),
        av_literal("binary"),
    };

    for (i = 0; i < av_count(identities); i++) {
        if (av_str_equal_nocase(encoding, identities[i])) {
            return false;
        }
    }

    return true;
}


const char *
av_part_parse(av_part_t *part, av_str_t headers)
{
    av_str_t    line, rest;
    av_str_t    values[AV_PART_HEADERS] = { { NULL, 0 } };
    const char *cause;

    while (headers.len > 0) {
        rest = av_str_cut(&headers, '\n');
        line = av_str_cut(&rest, '\r');

        if (rest.data == NULL || rest.len > 0) {
            return "a part's headers must end in CRLF";
        }

        cause = av_part_read_line(line, values);
        if (cause != NULL) {
            return cause;
        }
    }

    *part = (av_part_t){
        .type = values[AV_PART_TYPE],
        .encoded = av_part_is_encoded(values[AV_PART_ENCODING]),
    };

    return av_part_read_disposition(part, values[AV_PART_DISPOSITION]);
}
