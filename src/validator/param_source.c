#include "validator/param_source.h"


static bool
av_param_source_add(const av_param_source_t *s, av_list_t *pairs, av_str_t name,
                    av_raw_t value)
{
    av_pair_t *const pair = av_alloc(s->arena, sizeof(av_pair_t));

    if (pair == NULL) {
        return false;
    }

    *pair = (av_pair_t){ .name = name, .value = value };

    return av_list_push(s->arena, pairs, pair);
}


static bool
av_param_source_headers(const av_param_source_t *s, const av_param_t *param,
                        av_list_t *pairs)
{
    const av_str_t     name = av_name_str(&param->name);
    const av_header_t *header = NULL;

    while ((header = av_header_find(s->request, name, header)) != NULL) {
        if (!av_param_source_add(s, pairs, name,
                                 (av_raw_t){ .bytes = header->value })) {
            return false;
        }
    }

    return true;
}


/* RFC 6265 allows a value in quotes, and backends drop them. */
static av_str_t
av_param_source_unquote(av_str_t value)
{
    if (value.len >= 2 && value.data[0] == '"'
        && value.data[value.len - 1] == '"') {
        return (av_str_t){ value.data + 1, value.len - 2 };
    }

    return value;
}


static bool
av_param_source_cookies(const av_param_source_t *s, const av_param_t *param,
                        av_list_t *pairs)
{
    size_t             i;
    av_pair_t         *pair;
    av_escapes_t       escapes = AV_ESCAPES_PERCENT;
    const av_header_t *header = NULL;

    if (param->style.kind == AV_STYLE_COOKIE) {
        escapes = AV_ESCAPES_NONE;
    }

    while ((header = av_header_find(s->request, av_str("Cookie"), header))) {
        if (!av_pairs_parse(s->arena, pairs, header->value, ';', escapes)) {
            return false;
        }
    }

    for (i = 0; i < pairs->count; i++) {
        pair = pairs->items[i];
        pair->name = av_str_trim(pair->name);
        pair->value.bytes =
            av_param_source_unquote(av_str_trim(pair->value.bytes));
    }

    return true;
}


/*
 * The router decodes a path, after which an encoded delimiter looks like any
 * other. This puts back the segment as it was sent, if the capture is one.
 */
static bool
av_param_source_restore(const av_param_source_t *s, av_raw_t *capture)
{
    av_str_t rest, decoded;
    av_raw_t segment = { .escapes = AV_ESCAPES_PERCENT };

    for (rest = s->request->path; rest.data != NULL; /* void */) {
        segment.bytes = av_str_cut(&rest, '/');

        if (!av_raw_decode(s->arena, &segment, &decoded)) {
            return false;
        }

        if (av_str_equal(decoded, capture->bytes)) {
            *capture = segment;
            break;
        }
    }

    return true;
}


static av_source_status_t
av_param_source_capture(const av_param_source_t *s, const av_param_t *param,
                        av_str_t capture, av_list_t *pairs)
{
    bool     ok;
    av_raw_t raw = { .bytes = capture };

    if (!av_param_source_restore(s, &raw)) {
        return AV_SOURCE_NO_MEMORY;
    }

    if (param->style.kind == AV_STYLE_MATRIX) {
        if (!av_str_take_nocase(&raw.bytes, av_str(";"))
            && !av_str_take_nocase(&raw.bytes, av_str("%3B")))
        {
            return AV_SOURCE_MALFORMED;
        }

        ok = av_pairs_parse(s->arena, pairs, raw.bytes, ';', raw.escapes);

    } else {
        if (param->style.kind == AV_STYLE_LABEL
            && !av_str_take_nocase(&raw.bytes, av_str("."))
            && !av_str_take_nocase(&raw.bytes, av_str("%2E")))
        {
            return AV_SOURCE_MALFORMED;
        }

        ok = av_param_source_add(s, pairs, av_name_str(&param->name), raw);
    }

    if (!ok) {
        return AV_SOURCE_NO_MEMORY;
    }

    return AV_SOURCE_OK;
}


static av_source_status_t
av_param_source_path(const av_param_source_t *s, const av_param_t *param,
                     av_list_t *pairs)
{
    size_t                 i;
    av_source_status_t     status;
    const av_list_t *const names = &s->match->operation->captures;

    status = AV_SOURCE_OK;

    for (i = 0; i < names->count && status == AV_SOURCE_OK; i++) {
        if (av_str_equal(av_str(names->items[i]), av_name_str(&param->name))) {
            status =
                av_param_source_capture(s, param, s->match->captures[i], pairs);
        }
    }

    return status;
}


static bool
av_param_source_query(av_param_source_t *s, av_list_t *pairs)
{
    if (s->query.count == 0
        && !av_pairs_parse(s->arena, &s->query, s->match->query, '&',
                           AV_ESCAPES_FORM))
    {
        return false;
    }

    *pairs = s->query;

    return true;
}


/* The whole query is the value, unless it is a form. */
static bool
av_param_source_querystring(av_param_source_t *s, const av_param_t *param,
                            av_list_t *pairs)
{
    const av_raw_t raw = { .bytes = s->match->query,
                           .escapes = AV_ESCAPES_PERCENT };

    if (raw.bytes.len == 0) {
        return true;
    }

    if (param->content != NULL && param->content->syntax == AV_SYNTAX_FORM) {
        return av_param_source_query(s, pairs);
    }

    return av_param_source_add(s, pairs, av_name_str(&param->name), raw);
}


av_hot av_source_status_t
av_param_source_list(av_param_source_t *s, const av_param_t *param,
                     av_list_t *pairs)
{
    bool ok;

    *pairs = (av_list_t){ NULL, 0 };

    switch (param->in) {

    case AV_IN_PATH:
        return av_param_source_path(s, param, pairs);

    case AV_IN_QUERY:
        ok = av_param_source_query(s, pairs);
        break;

    case AV_IN_QUERYSTRING:
        ok = av_param_source_querystring(s, param, pairs);
        break;

    case AV_IN_HEADER:
        ok = av_param_source_headers(s, param, pairs);
        break;

    default:
        ok = av_param_source_cookies(s, param, pairs);
    }

    if (!ok) {
        return AV_SOURCE_NO_MEMORY;
    }

    return AV_SOURCE_OK;
}
