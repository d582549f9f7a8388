/*
 * A parent picks a child, and the child says "allOf" the parent, which would
 * pick the child again. Such a reference is pointed at the parent's base.
 */

#include "schema/compile/discriminator.h"
#include "schema/walk.h"


/* Linking refuses a longer chain of schemas for the same value. */
#define AV_LOOPS_MAX_DEPTH 64


typedef struct {
    const av_dispatch_t *dispatch;
    av_map_t             seen; /* by schema: a bool, for av_loops_visit() */
} av_loops_t;


/* Whether a schema is the parent, or only a reference to it. */
static bool
av_loops_is_parent(const av_dispatch_t *d, const av_schema_t *schema)
{
    unsigned            depth;
    const av_keyword_t *keyword;

    for (depth = 0; schema != d->build.schema; depth++) {
        keyword = schema->keywords;

        if (depth == AV_LOOPS_MAX_DEPTH || schema->count != 1
            || keyword->kind != AV_KEYWORD_ALL_OF)
        {
            return false;
        }

        if (keyword->types != AV_JSON_ANY || keyword->use != NULL) {
            return false;
        }

        schema = keyword->subschemas[0].schema;
    }

    return true;
}


/*
 * Replaces the parent with its base in a subschema, and in those below it for
 * the same value. Returns whether the subschema always applies the base.
 */
static bool
av_loops_visit(av_loops_t *loops, av_subschema_t *sub, unsigned depth)
{
    bool                      *extends;
    const av_dispatch_t *const d = loops->dispatch;
    av_arena_t *const          scratch = &d->node->source->arena;
    const av_map_key_t         key = { .first = sub->schema };
    av_walk_t                  walk = { .schema = sub->schema };

    if (sub->schema == d->base || av_loops_is_parent(d, sub->schema)) {
        sub->schema = d->base;
        return true;
    }

    extends = av_map_get(&loops->seen, key);
    if (extends != NULL) {
        return *extends;
    }

    extends = av_calloc(scratch, sizeof(bool));
    if (extends == NULL || !av_map_put(scratch, &loops->seen, key, extends)) {
        return av_node_no_memory(d->node);
    }

    while (depth < AV_LOOPS_MAX_DEPTH && av_walk_next(&walk)) {
        if (walk.target == AV_TARGET_VALUE
            && av_loops_visit(loops, walk.sub, depth + 1)
            && walk.role == AV_ROLE_CONSTRAINT)
        {
            *extends = true;
        }
    }

    return *extends;
}


bool
av_dispatch_break_loops(const av_dispatch_t *d)
{
    bool                all_extend;
    size_t              i;
    av_loops_t          loops = { .dispatch = d };
    av_keyword_t *const keywords = d->both->keywords;

    /* the plain choice is made of the branches */

    (void) av_loops_visit(&loops, &keywords[1].subschemas[AV_CHOICE_PLAIN], 0);

    for (i = 1, all_extend = true; i < keywords[1].count; i++) {
        if (!av_loops_visit(&loops, &keywords[1].subschemas[i], 0)) {
            all_extend = false;
        }
    }

    /* applied twice, a recursive base would double the work at each level */

    if (all_extend) {
        keywords[0].types &= (uint8_t) ~AV_JSON_OBJECT;
    }

    return !d->node->source->no_memory;
}
