#include "schema/optimize/optimize.h"
#include "schema/optimize/optimizer.h"
#include "schema/walk.h"


/* For a whole pack; it holds the plans to some tens of megabytes. */
#define AV_PLAN_MAX_WORK (64 * AV_IR_MAX_WORK)

/* The hot arena's first block, which holds the plans of a built-in pack. */
#define AV_PLAN_MEMORY (96 * 1024)


av_schema_t *
av_optimize_queue(av_optimizer_t *opt, av_schema_t *schema)
{
    schema = av_schema_resolve(schema);

    if (schema->hot == NULL && av_list_push(opt->scratch, &opt->queue, schema))
    {
        schema->hot = av_memdup(opt->hot, schema, sizeof(av_schema_t));
    }

    return schema->hot;
}


static bool
av_optimize_queue_subschemas(av_optimizer_t *opt, const av_schema_t *schema)
{
    av_walk_t walk = { .schema = schema };

    while (av_walk_next(&walk)) {
        if (av_optimize_queue(opt, walk.sub->schema) == NULL) {
            return false;
        }
    }

    return true;
}


static bool
av_optimize_schema(av_optimizer_t *opt, av_schema_t *schema, size_t *work)
{
    bool    built;
    av_ir_t ir = { .optimizer = opt };

    built = av_ir_build(&ir, schema);

    if (built) {
        schema->plan = av_codegen(&ir);
        schema->hot->plan = schema->plan;
    }

    *work += ir.work;

    av_arena_free(&ir.arena);

    if (ir.no_memory) {
        return false;
    }

    if (!built) {
        /* too large for one plan: give each subschema its own */
        return av_optimize_queue_subschemas(opt, schema);
    }

    return schema->plan != NULL;
}


/* Depth first, so that a plan is followed in memory by those that it runs. */
static bool
av_optimize_root(av_optimizer_t *opt, av_schema_t *root, size_t *work)
{
    if (av_optimize_queue(opt, root) == NULL) {
        return false;
    }

    while (opt->queue.count > 0 && *work < AV_PLAN_MAX_WORK) {
        if (!av_optimize_schema(opt, opt->queue.items[--opt->queue.count],
                                work)) {
            return false;
        }
    }

    return true;
}


bool
av_optimize(av_arena_t *arena, av_arena_t *scratch, const av_list_t *schemas,
            size_t roots)
{
    size_t         i, work;
    av_schema_t   *schema;
    av_optimizer_t opt = { .arena = arena,
                           .scratch = scratch,
                           .tables = { .arena = scratch } };

    if (roots == 0) {
        return true;
    }

    opt.hot = av_arena_child(arena, AV_PLAN_MEMORY);
    if (opt.hot == NULL) {
        return false;
    }

    for (i = 0, work = 0; i < roots; i++) {
        if (!av_optimize_root(&opt, schemas->items[i], &work)) {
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
