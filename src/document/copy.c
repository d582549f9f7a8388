/* Copies nodes, which are freed after loading, into the engine's own values. */

#include <stdio.h>
#include <stdlib.h>

#include "document/file.h"


const char *
av_node_text(const av_node_t *node, av_arena_t *arena)
{
    av_json_t value;

    if (!av_node_expect(node, JSON_STRING)
        || !av_node_value(node, arena, &value)) {
        return NULL;
    }

    return value.text;
}


/*
 * jansson parses 0.01 into a double, but the engine compares numbers as decimal
 * text. Print the shortest text that parses back to the same double.
 */
static void
av_copy_print_number(const json_t *json, char *text, size_t size)
{
    int          digits;
    char        *comma;
    const double real = json_real_value(json);

    if (json_is_integer(json)) {
        (void) snprintf(text, size, "%" JSON_INTEGER_FORMAT,
                        json_integer_value(json));
        return;
    }

    /* start at 15: a double keeps that many, and %g drops trailing zeros */

    for (digits = 15; digits <= 17; digits++) {
        (void) snprintf(text, size, "%.*g", digits, real);

        if (strtod(text, NULL) == real) {
            break;
        }
    }

    /* another module may have set a locale with a decimal comma */

    comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
}


static bool
av_copy_text(av_arena_t *arena, av_json_t *value, av_str_t text)
{
    value->text = av_strdup(arena, text);
    value->len = (uint32_t) text.len;

    return value->text != NULL;
}


static bool
av_copy_children(const av_node_t *node, av_arena_t *arena, av_json_t *value)
{
    size_t           n;
    av_json_t       *items;
    const char      *key;
    const av_node_t *child;

    items = av_alloc(arena, av_node_size(node) * sizeof(av_json_t));
    if (items == NULL) {
        return false;
    }

    n = 0;

    for (child = av_node_first(node); child; child = av_node_next(child)) {
        key = av_strdup(arena, child->key);
        if (key == NULL || !av_node_value(child, arena, &items[n])) {
            return false;
        }

        items[n++].key = av_name(av_str(key));
    }

    value->items = items;
    value->len = (uint32_t) n;

    if (value->type == AV_JSON_ARRAY) {
        return true;
    }

    return av_json_object(arena, value, items, n, NULL);
}


bool
av_node_value(const av_node_t *node, av_arena_t *arena, av_json_t *value)
{
    bool ok;
    char number[32];

    static const uint8_t types[] = {
        [JSON_OBJECT] = AV_JSON_OBJECT, [JSON_ARRAY] = AV_JSON_ARRAY,
        [JSON_STRING] = AV_JSON_STRING, [JSON_INTEGER] = AV_JSON_NUMBER,
        [JSON_REAL] = AV_JSON_NUMBER,   [JSON_TRUE] = AV_JSON_TRUE,
        [JSON_FALSE] = AV_JSON_FALSE,   [JSON_NULL] = AV_JSON_NULL,
    };

    *value = (av_json_t){ .type = types[json_typeof(node->json)] };

    switch (value->type) {

    case AV_JSON_STRING:
        value->flags = AV_JSON_NON_ASCII;
        ok = av_copy_text(arena, value,
                          (av_str_t){ json_string_value(node->json),
                                      json_string_length(node->json) });
        break;

    case AV_JSON_NUMBER:
        av_copy_print_number(node->json, number, sizeof(number));
        ok = av_copy_text(arena, value, av_str(number));
        break;

    case AV_JSON_ARRAY:
    case AV_JSON_OBJECT:
        ok = av_copy_children(node, arena, value);
        break;

    default:
        ok = true;
    }

    /* av_node_next() also returns NULL if memory runs out: check the source */

    if (!ok || node->source->no_memory) {
        return av_node_no_memory(node);
    }

    return true;
}


const char *
av_node_literal(const av_node_t *node)
{
    av_json_t     value;
    const json_t *literal;

    if (!json_is_number(node->json)) {
        return av_node_text(node, &node->source->arena);
    }

    literal = av_file_literal(av_node_file(node), node->json);
    if (literal != NULL) {
        return json_string_value(literal);
    }

    if (!av_node_value(node, &node->source->arena, &value)) {
        return NULL;
    }

    return value.text;
}


bool
av_node_is_yaml(const av_node_t *node)
{
    return av_node_file(node)->literals != NULL;
}
