/* A mutator that keeps JSON well formed, so that inputs reach the rules. */

#include <stdlib.h>

#include "fuzz.h"
#include "builtin/builtin.h"


#define FUZZ_MAX_PARTS 16
#define FUZZ_FLAGS     (JSON_DECODE_ANY | JSON_ALLOW_NUL)


/* Values that sit at the edge of some rule. */
static const char fuzz_edges[] =
    "[null, true, false, 0, -1, 1, 2, 0.5, 33.34, 100, 299, 851, 1e300, 1e-300,"
    " \"\", \" \", \"0\", \"50.00\", \"100\", \"1e999999999\", \"\\u0000\","
    " \"\\u017f\\u212a\", \"\\ud83d\\ude00\", \"2024-02-29\", \"9999-12-31\","
    " \"2016-12-31T23:59:60Z\", \"2026-01-15T09:41:07.5+05:30\", \"USA\","
    " \"a+b@example.com\", \"\\\"a\\\"@[IPv6:::1]\", \"::1\", \"192.0.2.1\","
    " \"aGk=\", \"data:,\", \"PO Box 1\", \"123-45-6789\", \"SW1A 1AA\","
    " \"0e4f1a52-7b1c-4d0e-9a3b-5c6d7e8f9a0b\", \"entity_a\", \"#\","
    " \"" FUZZ_SECRET "\", [], {}, [[]], [{}], [\"\"]]";


static json_t  *fuzz_keys, *fuzz_values, *fuzz_edge_values;
static unsigned fuzz_seed;


static size_t
fuzz_random(size_t n)
{
    return (size_t) rand_r(&fuzz_seed) % n;
}


static json_t *
fuzz_pick(const json_t *array)
{
    return json_array_get(array, fuzz_random(json_array_size(array)));
}


/* Gathers the keys and values in a node of a pack, whose own key is given. */
static void
fuzz_learn(json_t *node, const char *name, bool schemas)
{
    size_t      i;
    json_t     *child;
    const char *key;

    if (schemas || strcmp(name, "const") == 0) {
        json_array_append(fuzz_values, node);
    }

    json_array_foreach(node, i, child) {
        /* the start of a long list stands for all of it */
        if (i < 12) {
            fuzz_learn(child, strcmp(name, "enum") ? "" : "const", schemas);
        }
    }

    json_object_foreach(node, key, child) {
        if (schemas != (strcmp(name, "properties") == 0)) {
            json_array_append_new(fuzz_keys, json_pack("[sO]", key, child));
        }

        fuzz_learn(child, key, schemas);
    }
}


static void
fuzz_learn_packs(bool schemas)
{
    json_t              *root;
    const av_embedded_t *file;

    fuzz_keys = json_array();
    fuzz_values = json_array();
    fuzz_edge_values = json_loads(fuzz_edges, FUZZ_FLAGS, NULL);

    for (file = av_builtin_files; file->name; file++) {
        root = json_loadb(file->start, (size_t) (file->end - file->start), 0,
                          NULL);
        fuzz_learn(root, "", schemas);
        json_decref(root);
    }
}


/* Lists a value and all that is in it. */
static void
fuzz_flatten(json_t *value, json_t *list)
{
    size_t      i;
    json_t     *child;
    const char *key;

    json_array_append(list, value);

    json_array_foreach(value, i, child) {
        fuzz_flatten(child, list);
    }

    json_object_foreach(value, key, child) {
        fuzz_flatten(child, list);
    }
}


static json_t *
fuzz_new_value(const json_t *present)
{
    const json_t *const sources[] = { present, fuzz_values, fuzz_edge_values };

    return json_deep_copy(fuzz_pick(sources[fuzz_random(av_count(sources))]));
}


static void
fuzz_change_string(json_t *string)
{
    char   text[512];
    size_t len = json_string_length(string);

    len = len < sizeof(text) ? len : sizeof(text);
    memcpy(text, json_string_value(string), len);

    /* jansson leaves the string alone if the new one is not UTF-8 */

    json_string_setn(string, text,
                     LLVMFuzzerMutate((uint8_t *) text, len, sizeof(text)));
}


static void
fuzz_change_array(json_t *array, const json_t *present)
{
    size_t       n;
    const size_t i = fuzz_random(json_array_size(array) + 1);

    switch (fuzz_random(8)) {
    case 0:
    case 1:
        json_array_remove(array, i);
        break;
    case 2:
        for (n = fuzz_random(70); n > 0; n--) {
            json_array_append(array, json_array_get(array, i));
        }
        break;
    case 3:
    case 4:
        json_array_set_new(array, i, fuzz_new_value(present));
        break;
    default:
        json_array_insert_new(array, i, fuzz_new_value(present));
    }
}


static void
fuzz_change_object(json_t *object, const json_t *present, bool schemas)
{
    void         *member = json_object_iter(object);
    size_t        n = fuzz_random(json_object_size(object) + 1);
    const json_t *known = fuzz_pick(fuzz_keys);

    while (n-- > 0) {
        member = json_object_iter_next(object, member);
    }

    if (member == NULL || fuzz_random(3) == 0) {
        json_object_set_new(object, json_string_value(json_array_get(known, 0)),
                            (schemas && fuzz_random(4) > 0)
                                ? json_deep_copy(json_array_get(known, 1))
                                : fuzz_new_value(present));

    } else if (fuzz_random(3) == 0) {
        json_object_del(object, json_object_iter_key(member));

    } else {
        json_object_iter_set_new(object, member, fuzz_new_value(present));
    }
}


/* Returns the text of the changed value, for the caller to free; or NULL. */
static char *
fuzz_change(av_str_t part, bool schemas)
{
    char   *text;
    json_t *root, *present, *value;

    root = json_loadb(part.data, part.len, FUZZ_FLAGS, NULL);
    if (root == NULL) {
        return NULL;
    }

    present = json_array();
    fuzz_flatten(root, present);

    value = fuzz_pick(present);

    if (json_is_string(value) && fuzz_random(2) == 0) {
        fuzz_change_string(value);

    } else {
        while (value != root && !json_is_array(value) && !json_is_object(value))
        {
            value = fuzz_pick(present);
        }

        if (json_is_array(value)) {
            fuzz_change_array(value, present);

        } else {
            fuzz_change_object(value, present, schemas);
        }
    }

    text = json_dumps(root, JSON_ENCODE_ANY | JSON_COMPACT
                                | (fuzz_random(2) ? JSON_ENSURE_ASCII : 0));

    json_decref(present);
    json_decref(root);

    return text;
}


size_t
fuzz_mutate(uint8_t *data, size_t size, size_t room, unsigned seed,
            size_t first, bool schemas)
{
    char    *text;
    size_t   n, at, len;
    av_str_t parts[FUZZ_MAX_PARTS], part;
    av_str_t rest = { (const char *) data, size };

    if (fuzz_keys == NULL) {
        fuzz_learn_packs(schemas);
    }

    fuzz_seed = seed;

    for (n = 0; rest.data != NULL && n < FUZZ_MAX_PARTS; n++) {
        parts[n] = av_str_cut(&rest, FUZZ_SEPARATOR);
    }

    if (n <= first || fuzz_random(5) == 0) {
        return LLVMFuzzerMutate(data, size, room);
    }

    part = parts[fuzz_random(2) ? first : first + fuzz_random(n - first)];
    text = fuzz_change(part, schemas);

    if (text == NULL || size - part.len + strlen(text) > room) {
        free(text);
        return LLVMFuzzerMutate(data, size, room);
    }

    at = (size_t) (part.data - (const char *) data);
    len = strlen(text);

    memmove(data + at + len, data + at + part.len, size - at - part.len);
    memmove(data + at, text, len);
    free(text);

    return size - part.len + len;
}
