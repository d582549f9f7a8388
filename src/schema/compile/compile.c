/*
 * Takes each schema object through its keywords. A subschema is queued, not
 * entered, so recursion and long chains of "$ref" need no care here.
 */

#include "schema/compile/discriminator.h"


static const av_keyword_def_t av_false_def = {
    .kind = AV_KEYWORD_TYPE,
    .types = AV_JSON_ANY,
    .id = "schema.false",
    .message = "{field} is not allowed",
};

static const av_keyword_def_t av_field_rule_def = {
    .kind = AV_KEYWORD_FIELD_RULE,
    .types = AV_JSON_ANY,
    .id = "schema.all-of",
    .message = "{field} is not valid",
};


/* The one schema for a node in a scope, which need not be queued yet. */
static av_schema_t *
av_compile_intern(av_compiler_t *c, const av_node_t *node,
                  const av_dynamic_scope_t *scope)
{
    av_map_key_t      key;
    av_schema_t      *schema;
    av_arena_t *const scratch = &node->source->arena;

    if (!av_scope_enter(c, node, &scope)) {
        return NULL;
    }

    key = (av_map_key_t){ .first = node->json, .second = scope };

    schema = av_map_get(&c->by_node, key);
    if (schema != NULL) {
        return schema;
    }

    schema = av_compile_alloc(c, node, sizeof(av_schema_t));
    if (schema == NULL) {
        return NULL;
    }

    schema->node = node;
    schema->scope = scope;

    schema->unqueued = true;

    if (!av_map_put(scratch, &c->by_node, key, schema)) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    return schema;
}


/* Takes and returns NULL after an error. */
static av_schema_t *
av_compile_queue(av_compiler_t *c, av_schema_t *schema)
{
    if (schema == NULL || !schema->unqueued) {
        return schema;
    }

    if (!av_list_push(&schema->node->source->arena, &c->schemas, schema)) {
        (void) av_node_no_memory(schema->node);
        return NULL;
    }

    schema->unqueued = false;

    return schema;
}


av_schema_t *
av_compile(av_compiler_t *c, const av_node_t *node)
{
    av_schema_t *const schema = av_compile_intern(c, node, NULL);

    if (schema == NULL) {
        return NULL;
    }

    if (!av_list_push(&node->source->arena, &c->roots, schema)) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    if (node->source->lenient != NULL) {
        c->lenient = node->source->lenient;
        return schema;
    }

    return av_compile_queue(c, schema);
}


av_schema_t *
av_build_queue(const av_build_t *b, const av_node_t *node)
{
    av_compiler_t *const c = b->compiler;

    return av_compile_queue(c, av_compile_intern(c, node, b->schema->scope));
}


bool
av_compile_absent(const av_node_t *node, unsigned *types)
{
    av_json_t        value;
    const av_node_t *item;

    if (node == NULL) {
        return true;
    }

    if (!av_node_expect(node, JSON_ARRAY)) {
        return false;
    }

    *types = 0;

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        if (!av_node_value(item, &node->source->arena, &value)) {
            return false;
        }

        if (!av_json_is_blank(&value, AV_JSON_ANY & ~AV_JSON_BOOLEAN)) {
            return av_node_fail(item, "must be null, \"\", [] or {}");
        }

        *types |= value.type;
    }

    return true;
}


static bool
av_compile_object(av_build_t *b)
{
    bool             ok;
    const av_node_t *rule;

    b->draft = av_node_draft(b->node);

    rule = av_node_get(b->node, "x-rule");

    if (rule != NULL) {
        b->use = av_rule_use_compile(b->compiler->rules, rule);
    }

    ok = av_compile_absent(av_node_get(b->node, "x-absent"), &b->absent);

    if (!av_compile_members(b) || !ok) {
        return false;
    }

    if (b->use == NULL) {
        return rule == NULL;
    }

    if (b->use->field == NULL) {
        return true;
    }

    /* it fails once, at its field, whatever fails inside it */

    return av_emit_wrapper(b, &av_field_rule_def) != NULL;
}


static bool
av_compile_node(av_build_t *b)
{
    switch (json_typeof(b->node->json)) {

    case JSON_OBJECT:
        return av_compile_object(b);

    case JSON_TRUE:
        return true;

    case JSON_FALSE:
        return av_emit(b, &av_false_def, 0, av_no_detail) != NULL;

    case JSON_NULL:
        return av_node_warn(b->node, "null in a schema",
                            "a schema that is null allows any value");

    default:
        return av_node_fail(b->node,
                            "a schema must be an object, true or false");
    }
}


/* Compiles the queued schemas. Returns false only without memory. */
static bool
av_compile_queued(av_compiler_t *c)
{
    av_build_t   b;
    av_schema_t *schema;

    while (c->compiled < c->schemas.count) {
        schema = c->schemas.items[c->compiled++];
        schema->forgiven = schema->node->source->lenient != NULL;

        if (schema->keywords != NULL) {
            /* it came from av_build_schema(), and is compiled already */
            continue;
        }

        b = (av_build_t){ .compiler = c,
                          .node = schema->node,
                          .schema = schema,
                          .types = AV_JSON_ANY,
                          .absent = c->absent };

        /* the load may go on, so leave no keyword that is half made */

        if (!av_compile_node(&b)) {
            b.keywords.count = 0;
            schema->inexact = true;
        }

        schema->read_only = av_node_flag(b.node, "readOnly");

        if (b.node->source->no_memory || !av_build_finish(&b, schema)) {
            return false;
        }
    }

    return true;
}


/* Compiles the roots that were asked for while the source was lenient. */
static bool
av_compile_lenient(av_compiler_t *c, av_source_t *source)
{
    size_t i;

    source->lenient = c->lenient;

    for (i = 0; i < c->roots.count && !source->no_memory; i++) {
        if (av_compile_queue(c, c->roots.items[i]) != NULL) {
            (void) av_compile_queued(c);
        }
    }

    source->lenient = NULL;

    return !source->failed;
}


/*
 * Format 1 took "discriminator" for an annotation, so a pack must load whatever
 * is wrong in a schema that nothing else leads to.
 */
static bool
av_compile_choices(av_compiler_t *c, av_source_t *source)
{
    size_t i;

    source->lenient = "mistake that only a discriminator reaches";

    for (i = 0; i < c->discriminators.count && !source->no_memory; i++) {
        if (av_dispatch_find_choices(c->discriminators.items[i])) {
            (void) av_compile_queued(c);
        }
    }

    source->lenient = NULL;

    for (i = 0; i < c->discriminators.count && !source->failed; i++) {
        (void) av_dispatch_fill(c->discriminators.items[i]);
    }

    for (i = 0; i < c->discriminators.count && !source->failed; i++) {
        (void) av_dispatch_break_loops(c->discriminators.items[i]);
    }

    return !source->failed;
}


bool
av_compile_finish(av_compiler_t *c)
{
    const av_schema_t *first;
    av_source_t       *source;

    static const av_rule_t more_formats = {
        .id = "schema.more-formats",
        .level = AV_LEVEL_WARN,
        .status = AV_STATUS_INVALID,
        .reason = "Many backends take these formats for annotations.",
    };

    if (c->roots.count == 0) {
        return true;
    }

    first = c->roots.items[0];
    source = first->node->source;

    /* not shared: a pack may have an "x-rule" with this id and another level */

    c->more_formats = av_rule_add(c->rules, &more_formats);
    if (c->more_formats == NULL) {
        return av_node_no_memory(first->node);
    }

    if (!av_compile_queued(c) || source->failed) {
        return false;
    }

    if (!av_compile_lenient(c, source) || !av_compile_choices(c, source)) {
        return false;
    }

    av_link_cut_forgiven_loops(c);
    av_loosen_inexact(c);

    return av_link(c) && av_apply_read_only(c);
}
