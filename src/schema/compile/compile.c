/*
 * Takes each schema object through its keywords. A subschema is queued, not
 * entered, so recursion and long chains of "$ref" need no care here.
 */

#include <stdio.h>

#include "schema/compile/keyword.h"


/* Keywords that assert nothing, or that another keyword reads. */
static const char *const av_annotations[] = {
    "$comment",
    "$defs",
    "$schema",
    "contentEncoding",
    "contentMediaType",
    "contentSchema",
    "default",
    "definitions",
    "deprecated",
    "description",
    "discriminator",
    "else",
    "example",
    "examples",
    "externalDocs",
    "minContains",
    "readOnly",
    "then",
    "title",
    "writeOnly",
    "xml",
};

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


/* The schema or pattern that was compiled for a key, or NULL. */
static void *
av_compile_cache_get(const av_compiler_t *c, const av_list_t *list,
                     av_str_t key)
{
    const json_t *const at = json_object_getn(c->index, key.data, key.len);

    if (at == NULL) {
        return NULL;
    }

    return list->items[json_integer_value(at)];
}


static bool
av_compile_cache_put(av_compiler_t *c, const av_node_t *node, av_list_t *list,
                     av_str_t key, void *item)
{
    json_t           *at;
    av_arena_t *const arena = &node->source->arena;

    if (c->index == NULL) {
        c->index = json_object();

        if (!c->index || !av_source_add_cleanup(node->source, c->index)) {
            c->index = NULL;
            return av_node_no_memory(node);
        }
    }

    if (!av_list_push(arena, list, item)) {
        return av_node_no_memory(node);
    }

    at = json_integer((json_int_t) list->count - 1);

    if (json_object_setn_new_nocheck(c->index, key.data, key.len, at) != 0) {
        return av_node_no_memory(node);
    }

    return true;
}


av_schema_t *
av_compile(av_compiler_t *c, const av_node_t *node)
{
    char         key[32];
    av_schema_t *schema;

    /* no pattern starts with this byte, which is not UTF-8 */

    (void) snprintf(key, sizeof(key), "\xff%p", (void *) node->json);

    schema = av_compile_cache_get(c, &c->schemas, av_str(key));
    if (schema != NULL) {
        return schema;
    }

    schema = av_compile_alloc(c, node, sizeof(av_schema_t));
    if (schema == NULL) {
        return NULL;
    }

    schema->node = node;

    if (!av_compile_cache_put(c, node, &c->schemas, av_str(key), schema)) {
        return NULL;
    }

    return schema;
}


av_pattern_t *
av_build_pattern(const av_build_t *b, av_str_t text, const av_node_t *node)
{
    char                 cause[AV_PATTERN_CAUSE_SIZE];
    av_pattern_t        *pattern;
    av_compiler_t *const c = b->compiler;

    pattern = av_compile_cache_get(c, &c->patterns, text);
    if (pattern != NULL) {
        return pattern;
    }

    pattern = av_pattern_compile(c->arena, text, cause);

    if (pattern == NULL && cause[0] == '\0') {
        (void) av_node_no_memory(node);
        return NULL;
    }

    if (pattern == NULL) {
        (void) av_node_fail(node, "invalid pattern: %s", cause);
        return NULL;
    }

    if (!av_compile_cache_put(c, node, &c->patterns, text, pattern)) {
        return NULL;
    }

    return pattern;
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


static const av_keyword_def_t *
av_compile_find(const av_keyword_def_t *table, const char *name)
{
    while (table->name != NULL && strcmp(table->name, name) != 0) {
        table++;
    }

    if (table->name == NULL) {
        return NULL;
    }

    return table;
}


static bool
av_compile_is_annotation(const av_node_t *member)
{
    size_t            i;
    const char *const name = member->key.data;

    for (i = 0; i < av_count(av_annotations); i++) {
        if (strcmp(av_annotations[i], name) == 0) {
            return true;
        }
    }

    /* below the root of a file, "$id" would change what "$ref" means */

    if (strncmp(name, "x-", 2) == 0) {
        return true;
    }

    if (strcmp(name, "$id") != 0) {
        return false;
    }

    return member->up->up == NULL;
}


static bool
av_compile_keyword(av_build_t *b, const av_node_t *member)
{
    const char *const name = member->key.data;

    b->def = av_compile_find(av_assertions, name);

    if (b->def == NULL) {
        b->def = av_compile_find(av_applicators, name);
    }

    if (b->def != NULL) {
        return b->def->compile(b, member);
    }

    if (strcmp(name, "nullable") == 0) {
        if (b->compiler->openapi_30) {
            return av_node_expect(member, JSON_TRUE);
        }

        return av_node_fail(member, "\"nullable\" belongs to OpenAPI 3.0; in "
                                    "3.1, add \"null\" to \"type\"");
    }

    if (av_compile_is_annotation(member)) {
        return true;
    }

    return av_node_fail(member, "unknown or unsupported keyword \"%s\"", name);
}


/* "type" goes first, as its failure says the most; the rest as written. */
static bool
av_compile_keywords(av_build_t *b)
{
    const av_node_t *member;

    if (b->compiler->openapi_30) {
        if (av_node_flag(b->node, "nullable")) {
            b->types &= ~(unsigned) AV_JSON_NULL;
        }

        /* OpenAPI 3.0 ignores what stands beside a reference */

        member = av_node_get(b->node, "$ref");
        if (member != NULL) {
            return av_compile_keyword(b, member);
        }
    }

    member = av_node_get(b->node, "type");
    if (member != NULL && !av_compile_keyword(b, member)) {
        return false;
    }

    for (member = av_node_first(b->node); member; member = av_node_next(member))
    {
        if (strcmp(member->key.data, "type") != 0
            && !av_compile_keyword(b, member)) {
            return false;
        }
    }

    return true;
}


/*
 * An "x-rule" with a "field" fails once, at that field, whatever fails inside
 * it. Move the keywords into a subschema of one that does so.
 */
static bool
av_compile_field_rule(av_build_t *b)
{
    av_keyword_t *keyword;
    av_schema_t  *inner;

    inner = av_build_schema(b);
    if (inner == NULL || !av_build_finish(b, inner)) {
        return false;
    }

    b->keywords = (av_list_t){ NULL, 0 };

    keyword = av_emit(b, &av_field_rule_def, 1, av_no_detail);
    if (keyword == NULL) {
        return false;
    }

    keyword->subschemas[0].schema = inner;

    return true;
}


static bool
av_compile_object(av_build_t *b)
{
    const av_node_t *rule;

    if (!json_is_object(b->node->json)) {
        return av_node_fail(b->node,
                            "a schema must be an object, true or false");
    }

    rule = av_node_get(b->node, "x-rule");

    if (rule != NULL) {
        b->use = av_rule_use_compile(b->compiler->rules, rule);
        if (b->use == NULL) {
            return false;
        }
    }

    if (!av_compile_absent(av_node_get(b->node, "x-absent"), &b->absent)) {
        return false;
    }

    if (!av_compile_keywords(b)) {
        return false;
    }

    if (b->use == NULL) {
        return true;
    }

    if (b->use->field == NULL) {
        return true;
    }

    return av_compile_field_rule(b);
}


static bool
av_compile_schema(av_compiler_t *c, av_schema_t *schema)
{
    av_build_t b = { .compiler = c,
                     .node = schema->node,
                     .schema = schema,
                     .types = AV_JSON_ANY,
                     .absent = c->absent };

    if (schema->keywords != NULL) {
        /* it came from av_build_schema(), and is compiled already */
        return true;
    }

    if (json_is_false(b.node->json)) {
        if (av_emit(&b, &av_false_def, 0, av_no_detail) == NULL) {
            return false;
        }

    } else if (!json_is_true(b.node->json) && !av_compile_object(&b)) {
        return false;
    }

    schema->read_only = av_node_flag(b.node, "readOnly");

    return av_build_finish(&b, schema);
}


bool
av_compile_finish(av_compiler_t *c)
{
    size_t i;

    for (i = 0; i < c->schemas.count; i++) {
        if (!av_compile_schema(c, c->schemas.items[i])) {
            return false;
        }
    }

    return av_link(c) && av_apply_read_only(c);
}
