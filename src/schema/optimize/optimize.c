/* Chooses the schemas that get plans. */

#include "schema/optimize/optimizer.h"


/* Of all the drafts of a pack; it holds their plans to some tens of megabytes.
 */
#define AV_PLAN_MAX_WORK (64 * AV_DRAFT_MAX_WORK)

/* The hot arena's first block, which holds the plans of a built-in pack. */
#define AV_PLAN_MEMORY (96 * 1024)


av_schema_t *
av_plan_want(av_planner_t *p, av_schema_t *schema)
{
    schema = schema->alias ? schema->alias : schema;

    if (schema->hot == NULL && av_list_push(p->scratch, &p->wanted, schema)) {
        schema->hot = av_memdup(p->hot, schema, sizeof(av_schema_t));
    }

    return schema->hot;
}


static bool
av_plan_want_parts(av_planner_t *p, const av_schema_t *schema)
{
    const av_keyword_t   *keyword;
    const av_subschema_t *sub;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        for (sub = keyword->subschemas;
             sub < keyword->subschemas + keyword->count; sub++)
        {
            if (sub->schema != NULL && av_plan_want(p, sub->schema) == NULL) {
                return false;
            }
        }
    }

    return true;
}


static bool
av_plan_schema(av_planner_t *p, av_schema_t *schema, size_t *work)
{
    bool       drafted;
    av_draft_t draft = { .planner = p };

    drafted = av_draft(&draft, schema);

    schema->plan = drafted ? av_layout(&draft) : NULL;
    schema->hot->plan = schema->plan;

    *work += draft.work;

    av_arena_free(&draft.arena);

    return (drafted || draft.no_memory) ? schema->plan != NULL
                                        : av_plan_want_parts(p, schema);
}


/* Depth first, so that a plan is followed in memory by those that it runs. */
static bool
av_plan_root(av_planner_t *p, av_schema_t *schema, size_t *work)
{
    uintptr_t                reach;
    const av_schema_t *const root = av_plan_want(p, schema);
    const bool               fresh = p->wanted.count > 0;

    if (root == NULL) {
        return false;
    }

    while (p->wanted.count > 0 && *work < AV_PLAN_MAX_WORK) {
        if (!av_plan_schema(p, p->wanted.items[--p->wanted.count], work)) {
            return false;
        }
    }

    if (fresh && root->plan != NULL) {
        reach = (uintptr_t) p->hot->pos - (uintptr_t) root->plan;
        root->plan->reach = reach < AV_PLAN_MEMORY ? reach : 0;
    }

    return true;
}


static bool
av_plan_schemas(av_planner_t *p, const av_list_t *schemas, size_t roots)
{
    size_t       i, work;
    av_schema_t *schema;

    for (i = 0, work = 0; i < roots; i++) {
        if (!av_plan_root(p, schemas->items[i], &work)) {
            return false;
        }
    }

    for (i = 0; i < schemas->count; i++) {
        schema = schemas->items[i];

        if (schema->alias != NULL) {
            schema->plan = schema->alias->plan;
        }
    }

    return true;
}


bool
av_plan_all(const av_compiler_t *c, size_t roots)
{
    av_planner_t     p;
    const av_node_t *node;

    if (roots == 0) {
        return true;
    }

    node = ((const av_schema_t *) c->schemas.items[0])->node;

    p = (av_planner_t){ .arena = c->arena,
                        .hot = av_arena_child(c->arena, AV_PLAN_MEMORY),
                        .scratch = &node->source->arena,
                        .tables = { .arena = &node->source->arena } };

    return (p.hot != NULL && av_plan_schemas(&p, &c->schemas, roots))
           || av_node_no_memory(node);
}
