/* Compiles "enum" and "const", with "x-ignore-case". */

#include "schema/compile/keyword.h"


/* Up to this many values, comparing each is quicker than hashing. */
#define AV_ENUM_FEW 24

/* A message lists the allowed values if they fit in this many bytes. */
#define AV_ENUM_TEXT 300


av_str_t
av_enum_phrase(av_arena_t *arena, const av_enum_t *allowed)
{
    size_t           i;
    av_buf_t         buf = { .arena = arena };
    const av_json_t *value;

    if (allowed->count > 1) {
        av_buf_text(&buf, "one of: ");
    }

    for (i = 0; i < allowed->count && buf.len <= AV_ENUM_TEXT; i++) {
        value = &allowed->values[i];

        if (value->type & (AV_JSON_ARRAY | AV_JSON_OBJECT)) {
            break;
        }

        if (i > 0) {
            av_buf_text(&buf, ", ");
        }

        if (av_json_is_blank(value, AV_JSON_STRING)) {
            av_buf_text(&buf, "\"\"");

        } else {
            av_buf_add(&buf, av_json_literal(value));
        }
    }

    if (i == 0 || i < allowed->count || buf.len > AV_ENUM_TEXT) {
        return av_str("one of the allowed values");
    }

    return av_buf_finish(&buf);
}


/* Replaces the values with copies in lower case. */
static bool
av_enum_lower(const av_build_t *b, const av_node_t *node, av_enum_t *allowed)
{
    char      *text;
    size_t     i, j;
    av_json_t *values;

    values =
        av_compile_alloc(b->compiler, node, allowed->count * sizeof(av_json_t));
    if (values == NULL) {
        return false;
    }

    for (i = 0; i < allowed->count; i++) {
        values[i] = allowed->values[i];

        if (values[i].type != AV_JSON_STRING
            || values[i].len > AV_ENUM_NOCASE_MAX) {
            return av_node_fail(node,
                                "\"x-ignore-case\" needs strings of at most %d "
                                "bytes",
                                AV_ENUM_NOCASE_MAX);
        }

        text = av_compile_alloc(b->compiler, node, values[i].len);
        if (text == NULL) {
            return false;
        }

        for (j = 0; j < values[i].len; j++) {
            text[j] = av_lower(values[i].text[j]);
        }

        values[i].text = text;
    }

    allowed->values = values;

    return true;
}


static void
av_enum_release(void *set)
{
    av_set_free(set);
}


/* "enum", and "const" as a list of one. */
static bool
av_compile_enum_values(av_build_t *b, const av_node_t *node, bool list)
{
    size_t            i;
    av_keyword_t     *keyword;
    av_json_t        *value;
    av_enum_t        *allowed;
    av_arena_t *const arena = b->compiler->arena;

    allowed = av_compile_alloc(b->compiler, node, sizeof(av_enum_t));
    value = av_compile_alloc(b->compiler, node, sizeof(av_json_t));

    if (allowed == NULL || value == NULL || !av_node_value(node, arena, value))
    {
        return false;
    }

    if (list) {
        allowed->values = value->items;
        allowed->count = value->len;

    } else {
        allowed->values = value;
        allowed->count = 1;
    }

    for (i = 0; i < allowed->count; i++) {
        allowed->types |= allowed->values[i].type;
    }

    keyword =
        av_emit(b, b->def, 0, av_enum_phrase(&node->source->arena, allowed));
    if (keyword == NULL) {
        return false;
    }

    keyword->allowed = allowed;

    if (av_node_flag(b->node, "x-ignore-case")) {
        keyword->kind = AV_KEYWORD_ENUM_NOCASE;

        if (!av_enum_lower(b, node, allowed)) {
            return false;
        }
    }

    if (allowed->count <= AV_ENUM_FEW) {
        return true;
    }

    if (!av_set_init(&allowed->set, allowed->values, allowed->count)
        || !av_arena_add_cleanup(arena, av_enum_release, &allowed->set))
    {
        return av_node_no_memory(node);
    }

    return true;
}


bool
av_compile_enum(av_build_t *b, const av_node_t *value)
{
    if (!av_node_expect(value, JSON_ARRAY)) {
        return false;
    }

    return av_compile_enum_values(b, value, true);
}


bool
av_compile_const(av_build_t *b, const av_node_t *value)
{
    return av_compile_enum_values(b, value, false);
}
