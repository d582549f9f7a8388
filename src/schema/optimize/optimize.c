#include "schema/optimize/optimize.h"
#include "schema/optimize/optimizer.h"
#include "schema/walk.h"


/*
 * A deep plan covers nested objects too. It is the quickest, but has its own
 * copy of each schema that it shares with others. So after this much work for a
 * pack, which is some tens of megabytes, the plans are shallow.
 */
#define AV_PLAN_DEEP_WORK (64 * AV_IR_MAX_WORK)

/* The work that each schema adds to that. It is ample for shallow plans. */
#define AV_PLAN_SCHEMA_WORK 64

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


/* Gives a schema a plan, unless it is too large. False without memory. */
static bool
av_optimize_try(av_optimizer_t *opt, av_schema_t *schema, bool shallow)
{
    bool    built;
    av_ir_t ir = { .optimizer = opt, .shallow = shallow };

    built = av_ir_build(&ir, schema);

    if (built) {
        schema->plan = av_codegen(&ir);
        schema->hot->plan = schema->plan;
    }

    opt->work += ir.work;
    av_arena_free(&ir.arena);

    if (built) {
        return schema->plan != NULL;
    }

    return !ir.no_memory;
}


static bool
av_optimize_schema(av_optimizer_t *opt, av_schema_t *schema)
{
    if (opt->work < AV_PLAN_DEEP_WORK && !av_optimize_try(opt, schema, false)) {
        return false;
    }

    if (schema->plan == NULL && !av_optimize_try(opt, schema, true)) {
        return false;
    }

    /* a schema that runs keyword by keyword needs plans for its subschemas */

    if (schema->plan == NULL
        || (schema->count > 0
            && av_keyword_is_unevaluated(&schema->keywords[schema->count - 1])))
    {
        return av_optimize_queue_subschemas(opt, schema);
    }

    return true;
}


/* Depth first, so that a plan is followed in memory by those that it runs. */
static bool
av_optimize_root(av_optimizer_t *opt, av_schema_t *root)
{
    if (av_optimize_queue(opt, root) == NULL) {
        return false;
    }

    while (opt->queue.count > 0 && opt->work < opt->max_work) {
        if (!av_optimize_schema(opt, opt->queue.items[--opt->queue.count])) {
            return false;
        }
    }

    return true;
}


bool
av_optimize(av_arena_t *arena, av_arena_t *scratch, const av_list_t *schemas,
            const av_list_t *roots)
{
    size_t         i;
    av_schema_t   *schema;
    av_optimizer_t opt = { .arena = arena,
                           .scratch = scratch,
                           .tables = { .arena = scratch } };

    if (roots->count == 0) {
        return true;
    }

    opt.hot = av_arena_child(arena, AV_PLAN_MEMORY);
    if (opt.hot == NULL) {
        return false;
    }

    opt.max_work = AV_PLAN_DEEP_WORK + AV_PLAN_SCHEMA_WORK * schemas->count;

    for (i = 0; i < roots->count; i++) {
        if (!av_optimize_root(&opt, roots->items[i])) {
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
