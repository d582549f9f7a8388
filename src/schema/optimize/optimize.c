/* Chooses the schemas that get plans. */

#include "schema/optimize/optimizer.h"


/* Of all the drafts of a pack; it holds their plans to some tens of megabytes.
 */
#define AV_PLAN_MAX_WORK (64 * AV_IR_MAX_WORK)

/* The hot arena's first block, which holds the plans of a built-in pack. */
#define AV_PLAN_MEMORY (96 * 1024)


av_schema_t *
av_optimize_queue(av_optimizer_t *opt, av_schema_t *schema)
{
    schema = schema->alias ? schema->alias : schema;

    if (schema->hot == NULL && av_list_push(opt->scratch, &opt->queue, schema))
    {
        schema->hot = av_memdup(opt->hot, schema, sizeof(av_schema_t));
    }

    return schema->hot;
}


static bool
av_optimize_queue_subschemas(av_optimizer_t *opt, const av_schema_t *schema)
{
    const av_keyword_t   *keyword;
    const av_subschema_t *sub;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        for (sub = keyword->subschemas;
             sub < keyword->subschemas + keyword->count; sub++)
        {
            if (sub->schema != NULL
                && av_optimize_queue(opt, sub->schema) == NULL) {
                return false;
            }
        }
    }

    return true;
}


static bool
av_optimize_schema(av_optimizer_t *opt, av_schema_t *schema, size_t *work)
{
    bool    drafted;
    av_ir_t ir = { .optimizer = opt };

    drafted = av_ir_build(&ir, schema);

    schema->plan = drafted ? av_codegen(&ir) : NULL;
    schema->hot->plan = schema->plan;

    *work += ir.work;

    av_arena_free(&ir.arena);

    return (drafted || ir.no_memory)
               ? schema->plan != NULL
               : av_optimize_queue_subschemas(opt, schema);
}


/* Depth first, so that a plan is followed in memory by those that it runs. */
static bool
av_optimize_root(av_optimizer_t *opt, av_schema_t *schema, size_t *work)
{
    uintptr_t                reach;
    const av_schema_t *const root = av_optimize_queue(opt, schema);
    const bool               fresh = opt->queue.count > 0;

    if (root == NULL) {
        return false;
    }

    while (opt->queue.count > 0 && *work < AV_PLAN_MAX_WORK) {
        if (!av_optimize_schema(opt, opt->queue.items[--opt->queue.count],
                                work)) {
            return false;
        }
    }

    if (fresh && root->plan != NULL) {
        reach = (uintptr_t) opt->hot->pos - (uintptr_t) root->plan;
        root->plan->reach = reach < AV_PLAN_MEMORY ? reach : 0;
    }

    return true;
}


static bool
av_optimize_schemas(av_optimizer_t *opt, const av_list_t *schemas, size_t roots)
{
    size_t       i, work;
    av_schema_t *schema;

    for (i = 0, work = 0; i < roots; i++) {
        if (!av_optimize_root(opt, schemas->items[i], &work)) {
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
    av_optimizer_t   opt;
    const av_node_t *node;

    if (roots == 0) {
        return true;
    }

    node = ((const av_schema_t *) c->schemas.items[0])->node;

    opt = (av_optimizer_t){ .arena = c->arena,
                            .hot = av_arena_child(c->arena, AV_PLAN_MEMORY),
                            .scratch = &node->source->arena,
                            .tables = { .arena = &node->source->arena } };

    return (opt.hot != NULL && av_optimize_schemas(&opt, &c->schemas, roots))
           || av_node_no_memory(node);
}
