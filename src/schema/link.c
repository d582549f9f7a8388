/*
 * The last step of compiling. It refuses loops of schemas that apply to the
 * same value, and copies the operations of "$ref" and "allOf" into their
 * users, so that how a pack is divided costs a request nothing.
 */

#include "schema/keyword.h"


/* These bound the evaluator's stack, and the copying. */
#define AV_LINK_MAX_HEIGHT 64
#define AV_LINK_MAX_COPY   64


static bool
av_link_is_copied(const av_op_t *op)
{
    return op->kind == AV_OP_APPLY
           && op->parts[0].schema->count <= AV_LINK_MAX_COPY;
}


static bool
av_link_flatten(const av_compiler_t *c, av_schema_t *schema)
{
    size_t             i, n;
    av_op_t           *ops;
    const av_op_t     *op;
    const av_schema_t *part;

    n = 0;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        n += av_link_is_copied(op) ? op->parts[0].schema->count : 1;
    }

    ops = av_compile_alloc(c, schema->node, n * sizeof(av_op_t));
    if (ops == NULL) {
        return false;
    }

    n = 0;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if (!av_link_is_copied(op)) {
            ops[n++] = *op;
            continue;
        }

        part = op->parts[0].schema;

        for (i = 0; i < part->count; i++, n++) {
            ops[n] = part->ops[i];
            ops[n].types &= op->types;
            ops[n].clause = av_op_clause(&ops[n], op->clause);
        }
    }

    schema->ops = ops;
    schema->count = n;

    return true;
}


/* The types that can pass an operation, as far as is plain to see. */
static unsigned
av_link_admits(const av_op_t *op)
{
    size_t   i;
    unsigned types;

    types = AV_JSON_ANY & ~(unsigned) op->types;

    switch (op->kind) {

    case AV_OP_FAIL:
        return types;

    case AV_OP_ENUM:
    case AV_OP_ENUM_NOCASE:
        return types | op->choices->types;

    case AV_OP_APPLY:
    case AV_OP_WHOLE:
    case AV_OP_ANY_OF:
    case AV_OP_ONE_OF:
        for (i = 0; i < op->count; i++) {
            types |= op->parts[i].schema->admits;
        }

        return types;

    default:
        return AV_JSON_ANY;
    }
}


static bool av_link_schema(const av_compiler_t *c, av_schema_t *schema,
                           unsigned depth);


static bool
av_link_parts(const av_compiler_t *c, av_schema_t *schema, const av_op_t *op,
              unsigned depth)
{
    size_t       i;
    av_schema_t *part;

    for (i = 0; i < op->count; i++) {
        part = op->parts[i].schema;

        if (part == NULL) {
            continue;
        }

        if (!av_link_schema(c, part, depth + 1)) {
            return false;
        }

        if (schema->height <= part->height) {
            schema->height = part->height + 1;
        }

        schema->read_only |= op->kind == AV_OP_APPLY && part->read_only;
    }

    return true;
}


static bool
av_link_schema(const av_compiler_t *c, av_schema_t *schema, unsigned depth)
{
    const av_op_t *op;

    if (schema->linking) {
        return av_node_fail(
            schema->node,
            "a \"$ref\" loop: the schema applies itself to the same value");
    }

    if (depth + schema->height > AV_LINK_MAX_HEIGHT) {
        return av_node_fail(
            schema->node,
            "more than %d schemas apply one another to the same value",
            AV_LINK_MAX_HEIGHT);
    }

    if (schema->height > 0) {
        return true;
    }

    schema->linking = true;
    schema->height = 1;
    schema->admits = AV_JSON_ANY;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if (op->kind >= AV_OP_APPLY && !av_link_parts(c, schema, op, depth)) {
            return false;
        }

        schema->admits &= av_link_admits(op);
        schema->asks |= op->kind == AV_OP_APPLY
                            ? op->types & op->parts[0].schema->asks
                            : op->types;
    }

    schema->linking = false;

    op = schema->ops;

    if (schema->count == 1 && op->kind == AV_OP_APPLY
        && op->types == AV_JSON_ANY && op->clause == NULL)
    {
        schema->alias = op->parts[0].schema->alias ? op->parts[0].schema->alias
                                                   : op->parts[0].schema;
    }

    return av_link_flatten(c, schema);
}


static bool
av_link_is_read_only(const av_schema_t *schema, const av_name_t *name)
{
    const av_op_t   *op;
    const av_part_t *part;

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if (op->kind != AV_OP_PROPERTIES) {
            continue;
        }

        for (part = op->parts; part < op->parts + op->count; part++) {
            if (part->schema->read_only && av_name_equal(&part->name, name)) {
                return true;
            }
        }
    }

    return schema->outer != NULL && av_link_is_read_only(schema->outer, name);
}


/* The parts are shared with other schemas, so the shorter list is a copy. */
static bool
av_link_excuse(const av_compiler_t *c, const av_schema_t *schema, av_op_t *op)
{
    uint32_t   i, n;
    av_part_t *parts;

    parts = av_compile_alloc(c, schema->node, op->count * sizeof(av_part_t));
    if (parts == NULL) {
        return false;
    }

    for (i = 0, n = 0; i < op->count; i++) {
        if (!av_link_is_read_only(schema, &op->parts[i].name)) {
            parts[n++] = op->parts[i];
        }
    }

    op->parts = parts;
    op->count = n;

    return true;
}


/* Whether a copy of an operation still requires what the original does. */
static bool
av_link_requires_alike(const av_op_t *a, const av_op_t *b)
{
    size_t i;

    for (i = 0; a->count == b->count && i < a->count; i++) {
        if (!av_name_equal(&a->parts[i].name, &b->parts[i].name)) {
            return false;
        }
    }

    return a->count == b->count;
}


/* A schema that is excused of other names than its alias has none. */
static void
av_link_review_alias(av_schema_t *schema)
{
    size_t i;

    for (i = 0; schema->alias != NULL && i < schema->count; i++) {
        if (schema->ops[i].kind == AV_OP_REQUIRED
            && !av_link_requires_alike(&schema->ops[i], &schema->alias->ops[i]))
        {
            schema->alias = NULL;
        }
    }
}


bool
av_link(const av_compiler_t *c)
{
    size_t       i;
    av_op_t     *op;
    av_schema_t *schema;

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        /* an operation may be half made if a node could not be allocated */

        if (schema->node->source->failed || !av_link_schema(c, schema, 0)) {
            return false;
        }
    }

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        for (op = schema->ops; op < schema->ops + schema->count; op++) {
            if (op->kind == AV_OP_REQUIRED && !av_link_excuse(c, schema, op)) {
                return false;
            }
        }
    }

    for (i = 0; i < c->schemas.count; i++) {
        av_link_review_alias(c->schemas.items[i]);
    }

    return true;
}
