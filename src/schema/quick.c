/*
 * Merges a schema's operations for av_test(): its types into a mask, its
 * lengths into two bounds, its patterns into one table, and each name that it
 * requires or describes into one look-up.
 */

#include "schema/keyword.h"


/* Schemas that have the same patterns share a table, and so cache lines. */
typedef struct {
    const av_dfa_t *a;
    const av_dfa_t *b;
    const av_dfa_t *both;
} av_product_t;


static const av_dfa_t *
av_quick_product(av_compiler_t *c, av_arena_t *scratch, const av_dfa_t *a,
                 const av_dfa_t *b)
{
    size_t        i;
    av_product_t *product;

    for (i = 0; i < c->products.count; i++) {
        product = c->products.items[i];

        if (product->a == a && product->b == b) {
            return product->both;
        }
    }

    product = av_alloc(scratch, sizeof(av_product_t));
    if (product == NULL || !av_list_push(scratch, &c->products, product)) {
        return NULL;
    }

    *product = (av_product_t){ a, b, av_dfa_both(c->arena, a, b) };

    return product->both;
}


/* Returns whether the operation has been merged. */
static bool
av_quick_merge_string(av_compiler_t *c, av_schema_t *schema, const av_op_t *op)
{
    const av_dfa_t   *dfa;
    av_quick_t *const q = &schema->quick;

    if (op->kind == AV_OP_MIN_LENGTH) {
        q->min_len = op->limit > q->min_len ? (uint32_t) op->limit : q->min_len;
        return true;
    }

    if (op->kind == AV_OP_MAX_LENGTH) {
        q->max_len = op->limit < q->max_len ? (uint32_t) op->limit : q->max_len;
        return true;
    }

    dfa = op->kind == AV_OP_PATTERN ? av_pattern_dfa(op->pattern) : NULL;

    if (dfa != NULL && q->dfa != NULL) {
        dfa = av_quick_product(c, &schema->node->source->arena, q->dfa, dfa);
    }

    if (dfa != NULL) {
        q->dfa = dfa;
    }

    return dfa != NULL;
}


static bool
av_quick_is_named(const av_op_t *op)
{
    return op->kind == AV_OP_REQUIRED || op->kind == AV_OP_PROPERTIES;
}


static void
av_quick_merge_member(av_part_t *members, size_t *n, const av_part_t *part)
{
    av_part_t *m;

    for (m = members; m < members + *n; m++) {
        if (av_name_equal(&m->name, &part->name) && m->absent == part->absent
            && (m->schema == NULL || part->schema == NULL))
        {
            m->required |= part->required;
            m->schema = m->schema ? m->schema : part->schema;
            return;
        }
    }

    members[(*n)++] = *part;
}


static bool
av_quick_members(const av_compiler_t *c, av_schema_t *schema)
{
    size_t         i, most;
    av_part_t     *members;
    const av_op_t *op;

    most = 0;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        most += av_quick_is_named(op) ? op->count : 0;
    }

    members = av_compile_alloc(c, schema->node, most * sizeof(av_part_t));
    if (members == NULL) {
        return false;
    }

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        for (i = 0; av_quick_is_named(op) && i < op->count; i++) {
            av_quick_merge_member(members, &schema->quick.member_count,
                                  &op->parts[i]);
        }
    }

    schema->quick.members = members;

    return true;
}


/* Lists the operations on a string or an object that cannot be merged. */
static const av_op_t *const *
av_quick_rest(av_compiler_t *c, av_schema_t *schema, unsigned type)
{
    size_t          n;
    const av_op_t  *op;
    const av_op_t **rest;

    static const av_op_t *const none[] = { NULL };

    rest = NULL;
    n = 0;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if (!(op->types & type & schema->quick.open)
            || op->kind == AV_OP_KEY_CASE || av_quick_is_named(op)
            || av_quick_merge_string(c, schema, op))
        {
            continue;
        }

        if (rest == NULL) {
            rest = av_compile_alloc(c, schema->node,
                                    (schema->count + 1) * sizeof(av_op_t *));
            if (rest == NULL) {
                return NULL;
            }
        }

        rest[n++] = op;
    }

    return rest ? rest : none;
}


bool
av_quicken(av_compiler_t *c, const av_list_t *schemas)
{
    size_t         i;
    av_quick_t    *q;
    av_schema_t   *schema;
    const av_op_t *op;

    for (i = 0; i < schemas->count; i++) {
        schema = schemas->items[i];
        q = &schema->quick;

        for (op = schema->ops; op < schema->ops + schema->count; op++) {
            q->open |= op->types & schema->admits;
        }

        q->max_len = UINT32_MAX;
        q->string_ops = av_quick_rest(c, schema, AV_JSON_STRING);
        q->object_ops = av_quick_rest(c, schema, AV_JSON_OBJECT);

        if (!q->string_ops || !q->object_ops || !av_quick_members(c, schema)) {
            return false;
        }
    }

    return true;
}
