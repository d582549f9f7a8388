/*
 * Links compiled schemas. It refuses loops of schemas that apply to the same
 * value, works out the types that each allows, and inlines the keywords of
 * "$ref" and "allOf", so that how a pack is divided costs a request nothing.
 */

#include "schema/compile/keyword.h"
#include "schema/walk.h"


/* These bound the evaluator's stack, and the keywords inlined at once. */
#define AV_LINK_MAX_HEIGHT 64
#define AV_LINK_MAX_COPY   64


static bool
av_link_is_inlined(const av_keyword_t *keyword)
{
    if (keyword->kind != AV_KEYWORD_ALL_OF) {
        return false;
    }

    return keyword->subschemas[0].schema->count <= AV_LINK_MAX_COPY;
}


static bool
av_link_flatten(const av_compiler_t *c, av_schema_t *schema)
{
    size_t              i, n;
    av_keyword_t       *keywords;
    const av_keyword_t *keyword;
    const av_schema_t  *sub;

    n = 0;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (av_link_is_inlined(keyword)) {
            n += keyword->subschemas[0].schema->count;

        } else {
            n++;
        }
    }

    keywords = av_compile_alloc(c, schema->node, n * sizeof(av_keyword_t));
    if (keywords == NULL) {
        return false;
    }

    n = 0;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (!av_link_is_inlined(keyword)) {
            keywords[n++] = *keyword;
            continue;
        }

        sub = keyword->subschemas[0].schema;

        for (i = 0; i < sub->count; i++, n++) {
            keywords[n] = sub->keywords[i];
            keywords[n].types &= keyword->types;
            keywords[n].use = av_keyword_rule_use(&keywords[n], keyword->use);
        }
    }

    schema->keywords = keywords;
    schema->count = n;

    return true;
}


/* The types that may pass a keyword. It may name too many, never too few. */
static unsigned
av_link_allowed_types(const av_keyword_t *keyword)
{
    size_t   i;
    unsigned types;

    types = AV_JSON_ANY & ~(unsigned) keyword->types;

    switch (keyword->kind) {

    case AV_KEYWORD_TYPE:
        return types;

    case AV_KEYWORD_ENUM:
    case AV_KEYWORD_ENUM_NOCASE:
        return types | keyword->allowed->types;

    case AV_KEYWORD_ALL_OF:
    case AV_KEYWORD_FIELD_RULE:
    case AV_KEYWORD_ANY_OF:
    case AV_KEYWORD_ONE_OF:
    case AV_KEYWORD_DISCRIMINATOR:
    case AV_KEYWORD_TRACKED:
        for (i = 0; i < keyword->count; i++) {
            types |= keyword->subschemas[i].schema->allowed_types;
        }

        return types;

    default:
        return AV_JSON_ANY;
    }
}


/* Sums up a schema's keywords, whose in-place subschemas are linked. */
static void
av_link_summarize(av_schema_t *schema)
{
    unsigned            checked;
    const av_schema_t  *sub;
    const av_keyword_t *keyword;

    schema->allowed_types = AV_JSON_ANY;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        checked = keyword->types;

        if (keyword->kind == AV_KEYWORD_ALL_OF) {
            checked &= keyword->subschemas[0].schema->checked_types;
        }

        if (keyword->kind == AV_KEYWORD_ALL_OF
            || keyword->kind == AV_KEYWORD_TRACKED) {
            sub = keyword->subschemas[0].schema;
            schema->read_only |= sub->read_only;
            schema->evaluates_all |= sub->evaluates_all;
        }

        schema->allowed_types &= av_link_allowed_types(keyword);
        schema->checked_types |= checked;
    }

    keyword = schema->keywords;

    if (schema->count == 1 && keyword->kind == AV_KEYWORD_ALL_OF
        && keyword->types == AV_JSON_ANY && keyword->use == NULL)
    {
        schema->alias = av_schema_resolve(keyword->subschemas[0].schema);
    }
}


static bool
av_link_schema(const av_compiler_t *c, av_schema_t *schema, unsigned depth)
{
    av_walk_t walk = { .schema = schema };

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

    while (av_walk_next(&walk)) {
        if (walk.target != AV_TARGET_VALUE) {
            continue;
        }

        if (!av_link_schema(c, walk.sub->schema, depth + 1)) {
            return false;
        }

        if (schema->height <= walk.sub->schema->height) {
            schema->height = walk.sub->schema->height + 1;
        }
    }

    schema->linking = false;

    av_link_summarize(schema);

    return av_link_flatten(c, schema);
}


static void
av_link_cut_loops(av_schema_t *schema, unsigned depth)
{
    av_walk_t walk = { .schema = schema };

    if (!schema->forgiven || depth > AV_LINK_MAX_HEIGHT) {
        return;
    }

    schema->forgiven = false;
    schema->linking = true;

    while (av_walk_next(&walk)) {
        if (walk.target != AV_TARGET_VALUE) {
            continue;
        }

        if (walk.sub->schema->linking) {
            (void) av_node_warn(schema->node, "loop that is not checked",
                                "the schema applies itself to the same value");

            schema->count = 0;
            schema->inexact = true;
            break;
        }

        av_link_cut_loops(walk.sub->schema, depth + 1);
    }

    schema->linking = false;
}


void
av_link_cut_forgiven_loops(const av_compiler_t *c)
{
    size_t i;

    for (i = 0; i < c->schemas.count; i++) {
        av_link_cut_loops(c->schemas.items[i], 0);
    }
}


bool
av_link(const av_compiler_t *c)
{
    size_t       i;
    av_schema_t *schema;

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        if (!av_link_schema(c, schema, 0)) {
            return false;
        }
    }

    return true;
}
