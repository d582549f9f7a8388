/*
 * A request need not send a "readOnly" property, so such names are dropped from
 * "required". That must only ever let more values pass, but it would invert a
 * condition: {"not": {"required": ["id"]}} would refuse everything.
 *
 * So the subschemas of "not", "if" and "maxContains" are replaced with strict
 * copies, in which "required" stays as written at every depth. "oneOf" keeps
 * both forms, and the strict one decides when several relaxed branches pass.
 */

#include "schema/compile/keyword.h"
#include "schema/walk.h"


static bool
av_read_only_has_property(const av_schema_t *schema, const av_name_t *name)
{
    av_walk_t walk = { .schema = schema };

    while (av_walk_next(&walk)) {
        if (walk.target == AV_TARGET_PROPERTY && walk.sub->schema->read_only
            && av_name_equal(&walk.sub->name, name))
        {
            return true;
        }

        /* unlike "allOf", this is not inlined */

        if (walk.keyword->kind == AV_KEYWORD_TRACKED
            && av_read_only_has_property(walk.sub->schema, name))
        {
            return true;
        }
    }

    return false;
}


/* Whether the schema, or one that encloses it, makes a property readOnly. */
static bool
av_read_only_declares(const av_schema_t *schema, const av_name_t *name)
{
    for (/* void */; schema != NULL; schema = schema->outer) {
        if (av_read_only_has_property(schema, name)) {
            return true;
        }
    }

    return false;
}


/*
 * Replaces *schema with its strict copy. A new copy is queued, and shares the
 * original's keywords until av_read_only_finish_copy().
 */
static bool
av_read_only_use_strict(av_compiler_t *c, av_schema_t **schema)
{
    av_schema_t           *copy;
    av_schema_t *const     original = *schema;
    const av_node_t *const node = original->node;

    if (original->strict == NULL) {
        copy = av_memdup(c->arena, original, sizeof(av_schema_t));
        if (copy == NULL
            || !av_list_push(&node->source->arena, &c->schemas, copy)) {
            return av_node_no_memory(node);
        }

        copy->strict = copy;
        original->strict = copy;
    }

    *schema = original->strict;

    return true;
}


/* Gives a copy of a keyword its own subschemas, all strict. */
static bool
av_read_only_make_strict(av_compiler_t *c, const av_node_t *node,
                         av_keyword_t *keyword)
{
    size_t          i;
    av_subschema_t *subs;

    subs = av_memdup(c->arena, keyword->subschemas,
                     keyword->count * sizeof(av_subschema_t));
    if (subs == NULL) {
        return av_node_no_memory(node);
    }

    for (i = 0; i < keyword->count; i++) {
        if (subs[i].schema != NULL
            && !av_read_only_use_strict(c, &subs[i].schema)) {
            return false;
        }
    }

    keyword->subschemas = subs;

    if (keyword->kind == AV_KEYWORD_ONE_OF) {
        keyword->strict = NULL;
    }

    return true;
}


static bool
av_read_only_finish_copy(av_compiler_t *c, av_schema_t *copy)
{
    size_t i;

    copy->keywords =
        av_memdup(c->arena, copy->keywords, copy->count * sizeof(av_keyword_t));
    if (copy->keywords == NULL) {
        return av_node_no_memory(copy->node);
    }

    for (i = 0; i < copy->count; i++) {
        if (!av_read_only_make_strict(c, copy->node, &copy->keywords[i])) {
            return false;
        }
    }

    return copy->alias == NULL || av_read_only_use_strict(c, &copy->alias);
}


/* Points a schema's conditions and each "oneOf" at strict copies. */
static bool
av_read_only_protect(av_compiler_t *c, const av_schema_t *schema)
{
    av_keyword_t *strict;
    av_walk_t     walk = { .schema = schema };

    while (av_walk_next(&walk)) {
        if (walk.role == AV_ROLE_CONDITION
            && !av_read_only_use_strict(c, &walk.sub->schema))
        {
            return false;
        }

        if (walk.keyword->kind != AV_KEYWORD_ONE_OF
            || walk.keyword->strict != NULL) {
            continue;
        }

        strict = av_memdup(c->arena, walk.keyword, sizeof(av_keyword_t));
        if (strict == NULL) {
            return av_node_no_memory(schema->node);
        }

        if (!av_read_only_make_strict(c, schema->node, strict)) {
            return false;
        }

        walk.keyword->strict = strict;
    }

    return true;
}


/* Shortens a schema's "required" lists. Others share them, so on copies. */
static bool
av_read_only_relax(const av_compiler_t *c, const av_schema_t *schema)
{
    uint32_t        i, n;
    av_keyword_t   *keyword;
    av_subschema_t *kept;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (keyword->kind != AV_KEYWORD_REQUIRED) {
            continue;
        }

        kept = av_compile_alloc(c, schema->node,
                                keyword->count * sizeof(av_subschema_t));
        if (kept == NULL) {
            return false;
        }

        for (i = 0, n = 0; i < keyword->count; i++) {
            if (!av_read_only_declares(schema, &keyword->subschemas[i].name)) {
                kept[n++] = keyword->subschemas[i];
            }
        }

        keyword->subschemas = kept;
        keyword->count = n;
    }

    return true;
}


static bool
av_read_only_same_names(const av_keyword_t *a, const av_keyword_t *b)
{
    size_t i;

    if (a->count != b->count) {
        return false;
    }

    for (i = 0; i < a->count; i++) {
        if (!av_name_equal(&a->subschemas[i].name, &b->subschemas[i].name)) {
            return false;
        }
    }

    return true;
}


/*
 * A bare "$ref" shares its target's plan. Stop sharing if the two are left
 * with different "required" lists.
 */
static void
av_read_only_review_alias(av_schema_t *schema)
{
    size_t i;

    for (i = 0; schema->alias != NULL && i < schema->count; i++) {
        if (schema->keywords[i].kind == AV_KEYWORD_REQUIRED
            && !av_read_only_same_names(&schema->keywords[i],
                                        &schema->alias->keywords[i]))
        {
            schema->alias = NULL;
        }
    }
}


static bool
av_read_only_is_used(const av_list_t *schemas)
{
    size_t i;

    for (i = 0; i < schemas->count; i++) {
        if (((const av_schema_t *) schemas->items[i])->read_only) {
            return true;
        }
    }

    return false;
}


bool
av_apply_read_only(av_compiler_t *c)
{
    size_t       i;
    const size_t originals = c->schemas.count;

    if (!av_read_only_is_used(&c->schemas)) {
        return true;
    }

    for (i = 0; i < originals; i++) {
        if (!av_read_only_protect(c, c->schemas.items[i])) {
            return false;
        }
    }

    for (i = originals; i < c->schemas.count; i++) {
        if (!av_read_only_finish_copy(c, c->schemas.items[i])) {
            return false;
        }
    }

    for (i = 0; i < originals; i++) {
        if (!av_read_only_relax(c, c->schemas.items[i])) {
            return false;
        }
    }

    for (i = 0; i < originals; i++) {
        av_read_only_review_alias(c->schemas.items[i]);
    }

    return true;
}
