/*
 * The last step of compiling. It refuses loops of schemas that apply to the
 * same value, and copies the operations of "$ref" and "allOf" into their
 * users, so that how a pack is divided costs a request nothing.
 */

#include "schema/compile/keyword.h"


/* These bound the evaluator's stack, and the copying. */
#define AV_LINK_MAX_HEIGHT 64
#define AV_LINK_MAX_COPY   64


static bool
av_link_is_copied(const av_keyword_t *keyword)
{
    return keyword->kind == AV_KEYWORD_ALL_OF
           && keyword->subschemas[0].schema->count <= AV_LINK_MAX_COPY;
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
        n += av_link_is_copied(keyword) ? keyword->subschemas[0].schema->count
                                        : 1;
    }

    keywords = av_compile_alloc(c, schema->node, n * sizeof(av_keyword_t));
    if (keywords == NULL) {
        return false;
    }

    n = 0;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (!av_link_is_copied(keyword)) {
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


/* The types that can pass an operation, as far as is plain to see. */
static unsigned
av_link_admits(const av_keyword_t *keyword)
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
        for (i = 0; i < keyword->count; i++) {
            types |= keyword->subschemas[i].schema->allowed_types;
        }

        return types;

    default:
        return AV_JSON_ANY;
    }
}


static bool av_link_schema(const av_compiler_t *c, av_schema_t *schema,
                           unsigned depth);


static bool
av_link_parts(const av_compiler_t *c, av_schema_t *schema,
              const av_keyword_t *keyword, unsigned depth)
{
    size_t       i;
    av_schema_t *sub;

    for (i = 0; i < keyword->count; i++) {
        sub = keyword->subschemas[i].schema;

        if (sub == NULL) {
            continue;
        }

        if (!av_link_schema(c, sub, depth + 1)) {
            return false;
        }

        if (schema->height <= sub->height) {
            schema->height = sub->height + 1;
        }

        schema->read_only |=
            keyword->kind == AV_KEYWORD_ALL_OF && sub->read_only;
    }

    return true;
}


static bool
av_link_schema(const av_compiler_t *c, av_schema_t *schema, unsigned depth)
{
    const av_keyword_t *keyword;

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
    schema->allowed_types = AV_JSON_ANY;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (keyword->kind >= AV_KEYWORD_ALL_OF
            && !av_link_parts(c, schema, keyword, depth))
        {
            return false;
        }

        schema->allowed_types &= av_link_admits(keyword);
        schema->checked_types |=
            keyword->kind == AV_KEYWORD_ALL_OF
                ? keyword->types & keyword->subschemas[0].schema->checked_types
                : keyword->types;
    }

    schema->linking = false;

    keyword = schema->keywords;

    if (schema->count == 1 && keyword->kind == AV_KEYWORD_ALL_OF
        && keyword->types == AV_JSON_ANY && keyword->use == NULL)
    {
        schema->alias = keyword->subschemas[0].schema->alias
                            ? keyword->subschemas[0].schema->alias
                            : keyword->subschemas[0].schema;
    }

    return av_link_flatten(c, schema);
}


static bool
av_link_is_read_only(const av_schema_t *schema, const av_name_t *name)
{
    const av_keyword_t   *keyword;
    const av_subschema_t *sub;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (keyword->kind != AV_KEYWORD_PROPERTIES) {
            continue;
        }

        for (sub = keyword->subschemas;
             sub < keyword->subschemas + keyword->count; sub++)
        {
            if (sub->schema->read_only && av_name_equal(&sub->name, name)) {
                return true;
            }
        }
    }

    return schema->outer != NULL && av_link_is_read_only(schema->outer, name);
}


/* The parts are shared with other schemas, so the shorter list is a copy. */
static bool
av_link_excuse(const av_compiler_t *c, const av_schema_t *schema,
               av_keyword_t *keyword)
{
    uint32_t        i, n;
    av_subschema_t *subschemas;

    subschemas = av_compile_alloc(c, schema->node,
                                  keyword->count * sizeof(av_subschema_t));
    if (subschemas == NULL) {
        return false;
    }

    for (i = 0, n = 0; i < keyword->count; i++) {
        if (!av_link_is_read_only(schema, &keyword->subschemas[i].name)) {
            subschemas[n++] = keyword->subschemas[i];
        }
    }

    keyword->subschemas = subschemas;
    keyword->count = n;

    return true;
}


/* Whether a copy of an operation still requires what the original does. */
static bool
av_link_requires_alike(const av_keyword_t *a, const av_keyword_t *b)
{
    size_t i;

    for (i = 0; a->count == b->count && i < a->count; i++) {
        if (!av_name_equal(&a->subschemas[i].name, &b->subschemas[i].name)) {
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
        if (schema->keywords[i].kind == AV_KEYWORD_REQUIRED
            && !av_link_requires_alike(&schema->keywords[i],
                                       &schema->alias->keywords[i]))
        {
            schema->alias = NULL;
        }
    }
}


bool
av_link(const av_compiler_t *c)
{
    size_t        i;
    av_keyword_t *keyword;
    av_schema_t  *schema;

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        /* an operation may be half made if a node could not be allocated */

        if (schema->node->source->failed || !av_link_schema(c, schema, 0)) {
            return false;
        }
    }

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        for (keyword = schema->keywords;
             keyword < schema->keywords + schema->count; keyword++)
        {
            if (keyword->kind == AV_KEYWORD_REQUIRED
                && !av_link_excuse(c, schema, keyword)) {
                return false;
            }
        }
    }

    for (i = 0; i < c->schemas.count; i++) {
        av_link_review_alias(c->schemas.items[i]);
    }

    return true;
}
