#include <stdlib.h>

#include "json/reader.h"
#include "schema/walk.h"
#include "validator/split.h"
#include "validator/typing.h"


#define AV_TYPING_MAX_INDEX_DIGITS 9


/* A child of a node that becomes an array. */
typedef struct {
    av_tree_t *node;
    uint32_t   index; /* as sent */
} av_typing_item_t;


bool
av_typing_fail_tree(av_typing_t *t, const av_tree_builder_t *b)
{
    switch (b->status) {

    case AV_TREE_CONFLICT:
        return av_typing_fail(t, AV_READ_DUPLICATE,
                              "a field's name must not be used in two ways");

    case AV_TREE_TOO_DEEP:
        return av_typing_fail(t, AV_READ_TOO_DEEP, NULL);

    case AV_TREE_TOO_MANY:
        return av_typing_fail(t, AV_READ_TOO_MANY, NULL);

    default:
        return av_typing_no_memory(t);
    }
}


bool
av_typing_find_member(av_typing_t *t, const av_schema_set_t *parent,
                      av_str_t key, av_schema_set_t *set)
{
    av_json_t text;
    av_name_t name;

    /* patterns may run on the key, so it must be UTF-8 */

    if (!av_scalar_string(t, key, t->body, &text)) {
        return false;
    }

    name = av_name(av_json_text(&text));

    av_schema_set_member(t->evaluator, parent, &name, set);

    if (t->evaluator->status != AV_EVALUATOR_OK) {
        return av_typing_fail(t, AV_READ_NO_MEMORY, NULL);
    }

    return true;
}


/* Whether a key is an array index. "01" is not, as backends differ on it. */
static bool
av_typing_index(const av_name_t *key, uint32_t *index)
{
    size_t i;

    if (key->len == 0 || key->len > AV_TYPING_MAX_INDEX_DIGITS
        || (key->len > 1 && key->data[0] == '0'))
    {
        return false;
    }

    *index = 0;

    for (i = 0; i < key->len; i++) {
        if (!av_is_digit(key->data[i])) {
            return false;
        }

        *index = *index * 10 + (uint32_t) (key->data[i] - '0');
    }

    return true;
}


static bool
av_typing_is_indexed(const av_tree_t *node)
{
    uint32_t         index;
    const av_tree_t *child;

    for (child = node->first; child != NULL; child = child->next) {
        if (!av_typing_index(&child->key, &index)) {
            return false;
        }
    }

    return node->count > 0;
}


static int
av_typing_compare_items(const void *one, const void *two)
{
    const av_typing_item_t *const a = one;
    const av_typing_item_t *const b = two;

    return (int) a->index - (int) b->index;
}


/* Makes an array. Indexes only sort the items, so a[999999] costs nothing. */
static bool
av_typing_array(av_typing_t *t, const av_tree_t *node,
                const av_schema_set_t *set, av_json_t *value)
{
    uint32_t          i;
    av_json_t        *items;
    av_schema_set_t   item_set;
    av_typing_item_t *order;
    av_tree_t        *child;

    items = av_alloc(t->arena, node->count * sizeof(av_json_t));
    order = av_alloc(t->arena, node->count * sizeof(av_typing_item_t));

    if (items == NULL || order == NULL) {
        return av_typing_no_memory(t);
    }

    for (i = 0, child = node->first; child != NULL; i++, child = child->next) {
        order[i] = (av_typing_item_t){ child, i };
        (void) av_typing_index(&child->key, &order[i].index);
    }

    if (node->kind == AV_TREE_KEYED) {
        qsort(order, i, sizeof(av_typing_item_t), av_typing_compare_items);
    }

    *value = (av_json_t){ .items = items, .len = i, .type = AV_JSON_ARRAY };

    for (i = 0; i < value->len; i++) {
        av_schema_set_item(t->evaluator, set, i, &item_set);

        if (!av_typing_value(t, order[i].node, &item_set, &items[i])) {
            return false;
        }
    }

    return true;
}


static bool
av_typing_object(av_typing_t *t, const av_tree_t *node,
                 const av_schema_set_t *set, av_json_t *value)
{
    size_t          n;
    av_json_t      *members, text;
    av_name_t       key;
    av_schema_set_t member_set;
    av_tree_t      *child;

    members = av_alloc(t->arena, node->count * sizeof(av_json_t));
    if (members == NULL) {
        return av_typing_no_memory(t);
    }

    for (n = 0, child = node->first; child != NULL; n++, child = child->next) {
        if (!av_scalar_string(t, av_name_str(&child->key), t->body, &text)) {
            return false;
        }

        key = av_name(av_json_text(&text));

        av_schema_set_member(t->evaluator, set, &key, &member_set);

        if (!av_typing_value(t, child, &member_set, &members[n])) {
            return false;
        }

        members[n].key = key;
    }

    if (!av_json_object(t->arena, value, members, n, NULL)) {
        return av_typing_no_memory(t);
    }

    if (value->flags & AV_JSON_UPPER_KEYS) {
        t->has_upper_keys = true;
    }

    return true;
}


/* Types a node that has children. */
static bool
av_typing_container(av_typing_t *t, const av_tree_t *node,
                    const av_schema_set_t *set, av_json_t *value)
{
    bool           ok, array;
    const unsigned types = av_schema_set_types(set);

    if (t->depth == AV_JSON_MAX_DEPTH) {
        return av_typing_fail(t, AV_READ_TOO_DEEP, NULL);
    }

    array = node->kind == AV_TREE_LIST || node->kind == AV_TREE_REPEATED;

    if (!array && (types & AV_CONTAINERS) != AV_JSON_OBJECT) {
        array = av_typing_is_indexed(node);
    }

    t->depth++;

    if (array) {
        ok = av_typing_array(t, node, set, value);

    } else {
        ok = av_typing_object(t, node, set, value);
    }

    t->depth--;

    return ok;
}


/*
 * Clears a parse error, so that another type can be tried. False for a limit.
 */
static bool
av_typing_recover(av_typing_t *t)
{
    if (t->status >= AV_READ_TOO_DEEP) {
        return false;
    }

    t->status = AV_READ_OK;

    return true;
}


/* Types a container as each branch below a schema would, until one is valid. */
static bool
av_typing_try_branches(av_typing_t *t, const av_tree_t *node,
                       const av_schema_set_t *set, const av_schema_t *schema,
                       av_json_t *value)
{
    av_json_t       attempt;
    av_walk_t       walk = { .schema = schema };
    av_schema_set_t branch;
    const size_t    values = t->values;

    while (av_evaluator_charge(t->evaluator, 0, value) && av_walk_next(&walk)) {
        if (walk.target != AV_TARGET_VALUE || walk.role == AV_ROLE_CONDITION) {
            continue;
        }

        if (walk.role != AV_ROLE_CONSTRAINT) {
            branch = *set;
            av_schema_set_add(&branch, walk.sub->schema, true);

            attempt = (av_json_t){ 0 };

            if (av_typing_container(t, node, &branch, &attempt)
                && av_schema_set_accepts(t->evaluator, set, &attempt))
            {
                *value = attempt;
                return true;
            }

            t->values = values;

            if (!av_typing_recover(t)) {
                return false;
            }
        }

        if (av_typing_try_branches(t, node, set, walk.sub->schema, value)) {
            return true;
        }

        if (t->status != AV_READ_OK) {
            return false;
        }
    }

    return false;
}


/*
 * Children are first typed by all branches together. That can go wrong where
 * branches disagree, as when "id" is a string in one and an integer in another.
 */
static bool
av_typing_branches(av_typing_t *t, av_tree_t *node, const av_schema_set_t *set,
                   av_json_t *value)
{
    size_t       i, after;
    const size_t before = t->values;
    const size_t guesses = t->guesses;

    /* without this, each level of a recursive schema would multiply the work */

    if (node->typed != NULL
        && av_schema_set_accepts(t->evaluator, set, node->typed))
    {
        *value = *node->typed;
        t->values += node->typed_values;
        return true;
    }

    if (!av_typing_container(t, node, set, value)) {
        return false;
    }

    if (t->guesses == guesses
        || av_schema_set_accepts(t->evaluator, set, value)) {
        return true;
    }

    after = t->values;
    t->values = before;

    for (i = 0; i < set->count && t->status == AV_READ_OK; i++) {
        if (av_typing_try_branches(t, node, set, set->entries[i].schema, value))
        {
            node->typed = av_memdup(t->arena, value, sizeof(av_json_t));
            if (node->typed == NULL) {
                return av_typing_no_memory(t);
            }

            node->typed_values = t->values - before;

            return true;
        }
    }

    t->values = after;

    return t->status == AV_READ_OK;
}


/*
 * Splits a leaf or a repeated node into an array or an object. If its items do
 * not pair up as an object's must, *value stays as it is.
 */
static bool
av_typing_split_one_way(av_typing_t *t, const av_tree_t *node,
                        const av_schema_set_t *set, av_split_t how,
                        av_json_t *value)
{
    av_tree_t         list = { 0 }, object = { 0 };
    av_tree_builder_t b = { .arena = t->arena };

    if (!av_split_items(&b, node, how, &list)) {
        return av_typing_fail_tree(t, &b);
    }

    if (node->kind == AV_TREE_REPEATED
        || (av_schema_set_types(set) & AV_JSON_ARRAY))
    {
        return av_typing_branches(t, &list, set, value);
    }

    if (av_split_members(&b, &list, node->style->explode, &object)) {
        return av_typing_branches(t, &object, set, value);
    }

    if (b.status != AV_TREE_CONFLICT) {
        return av_typing_fail_tree(t, &b);
    }

    return true;
}


/*
 * Splits a value such as "3,4,5" in each way of av_split_t, and keeps the first
 * result that the schemas accept, or else the last.
 */
static bool
av_typing_split(av_typing_t *t, const av_tree_t *node,
                const av_schema_set_t *set, av_json_t *value)
{
    bool         tried;
    av_split_t   how;
    const size_t values = t->values;

    tried = false;

    for (how = AV_SPLIT_STRICT; how <= AV_SPLIT_DOTS; how++) {
        if (!av_split_applies(node, how)) {
            continue;
        }

        if (tried && av_schema_set_accepts(t->evaluator, set, value)) {
            break;
        }

        tried = true;
        t->values = values;

        if (!av_typing_split_one_way(t, node, set, how, value)) {
            return false;
        }
    }

    return true;
}


static bool
av_typing_repeated(av_typing_t *t, const av_tree_t *node,
                   const av_schema_set_t *set, av_json_t *value)
{
    unsigned types;

    types = av_schema_set_types(set);

    /* an array would evade keywords that are meant for a string */

    if (types == 0 && (set->checked & AV_JSON_STRING)) {
        types = set->checked;
    }

    if (t->body && types != 0 && !(types & AV_JSON_ARRAY)) {
        return av_typing_fail(t, AV_READ_DUPLICATE,
                              "a field that is no list must not be repeated");
    }

    return av_typing_split(t, node, set, value);
}


/* Whether a leaf is read as JSON before anything else is tried. */
static bool
av_typing_is_json(const av_raw_t *raw, const av_schema_set_t *set)
{
    unsigned types;

    types = av_schema_set_types(set);

    if (types == 0) {
        types = set->checked & AV_JSON_OBJECT;
    }

    /* an uploaded file may be JSON, and still only a file to its schema */

    if (raw->file && (types == 0 || (types & (AV_JSON_STRING | AV_JSON_ARRAY))))
    {
        return false;
    }

    if (raw->json) {
        return true;
    }

    return (types & AV_JSON_OBJECT) && av_raw_first(raw) == '{';
}


/* Parses a leaf as JSON. Sets *done unless it should be tried as text. */
static bool
av_typing_json(av_typing_t *t, const av_raw_t *raw, const av_schema_set_t *set,
               av_json_t *value, bool *done)
{
    bool           as_text;
    const unsigned types = av_schema_set_types(set);

    /* whether the text may instead be a string, or one item of an array */

    as_text = (types & AV_JSON_STRING)
              || ((types & AV_JSON_ARRAY) && av_raw_first(raw) != '[');

    if (av_scalar_json(t, raw, value)) {
        *done = !as_text || av_schema_set_accepts(t->evaluator, set, value);
        return true;
    }

    if (types == 0 && !raw->json && t->status == AV_READ_SYNTAX) {
        as_text = true;
    }

    if (t->body && !as_text) {
        return false;
    }

    return av_typing_recover(t);
}


/* A last resort: many clients put a whole JSON array in one field. */
static bool
av_typing_json_array(av_typing_t *t, const av_raw_t *raw,
                     const av_schema_set_t *set, av_json_t *value)
{
    av_json_t array;

    if (!t->body || av_raw_first(raw) != '['
        || av_schema_set_accepts(t->evaluator, set, value))
    {
        return true;
    }

    if (!av_scalar_json(t, raw, &array)) {
        return av_typing_recover(t);
    }

    *value = array;

    return true;
}


/* Whether a leaf can be split into what the schemas ask for. */
static bool
av_typing_can_split(const av_tree_t *node, unsigned types)
{
    /* one item of a list is not a list again */

    if (node->parent != NULL && node->parent->kind != AV_TREE_KEYED) {
        return false;
    }

    if (types & AV_JSON_ARRAY) {
        return true;
    }

    if (!(types & AV_JSON_OBJECT) || node->style == NULL) {
        return false;
    }

    return node->style->delimiter != '\0';
}


av_hot static bool
av_typing_leaf(av_typing_t *t, const av_tree_t *node,
               const av_schema_set_t *set, av_json_t *value)
{
    bool           done;
    av_json_t      split;
    const size_t   values = t->values;
    const unsigned types = av_schema_set_types(set);

    if (av_typing_is_json(&node->raw, set)) {
        done = false;

        if (!av_typing_json(t, &node->raw, set, value, &done)) {
            return false;
        }

        if (done) {
            return true;
        }

        t->values = values;
    }

    if (!av_scalar_value(t, &node->raw, set, value)) {
        return false;
    }

    if (!av_typing_can_split(node, types)) {
        return true;
    }

    if ((value->type & types)
        && av_schema_set_accepts(t->evaluator, set, value)) {
        return true;
    }

    split = *value;

    if (!av_typing_split(t, node, set, &split)) {
        return false;
    }

    if ((types & AV_JSON_ARRAY)
        && !av_typing_json_array(t, &node->raw, set, &split))
    {
        return false;
    }

    /* where a scalar is allowed too, its errors are the ones to report */

    if (!(types & AV_SCALARS)
        || av_schema_set_accepts(t->evaluator, set, &split)) {
        *value = split;
    }

    return true;
}


av_hot bool
av_typing_value(av_typing_t *t, av_tree_t *node, const av_schema_set_t *set,
                av_json_t *value)
{
    *value = (av_json_t){ 0 };

    if (++t->values > AV_JSON_MAX_VALUES) {
        return av_typing_fail(t, AV_READ_TOO_MANY, NULL);
    }

    if (!av_evaluator_charge(t->evaluator,
                             AV_TYPING_STEPS + node->raw.bytes.len / 8, value)
        || t->evaluator->status != AV_EVALUATOR_OK)
    {
        return av_typing_fail(t, AV_READ_NO_MEMORY, NULL);
    }

    if (set->disputed && set->allowed == AV_JSON_ANY) {
        t->guesses++;
    }

    switch (node->kind) {

    case AV_TREE_LEAF:
        return av_typing_leaf(t, node, set, value);

    case AV_TREE_REPEATED:
        return av_typing_repeated(t, node, set, value);

    default:
        return av_typing_branches(t, node, set, value);
    }
}
