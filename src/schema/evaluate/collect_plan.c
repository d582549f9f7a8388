/*
 * Collects failures by a plan. An instruction that failed stands for a few
 * keywords, its origins, and only those are run again, in the schema's order.
 */

#include "schema/evaluate/collect.h"
#include "schema/evaluate/run_plan.h"


typedef struct {
    av_collector_t           *collector;
    const av_plan_t          *plan;
    const av_instance_path_t *root;
    const av_rule_use_t      *use;
    const av_run_t           *run;
    av_instance_path_t        paths[AV_PLAN_MAX_SLOTS]; /* filled on demand */
} av_plan_failures_t;


static const av_instance_path_t *
av_collect_slot_path(av_plan_failures_t *f, size_t slot)
{
    if (slot == 0) {
        return f->root;
    }

    f->paths[slot] = (av_instance_path_t){ .value = f->run->values[slot],
                                           .up = av_collect_slot_path(
                                               f, f->plan->tree[slot].up) };

    return &f->paths[slot];
}


static void
av_collect_origin(av_plan_failures_t *f, const av_origin_t *origin)
{
    const av_rule_use_t *use = origin->use;

    if (use == NULL) {
        use = f->use;
    }

    if (origin->missing != NULL) {
        av_collect_report(
            f->collector, origin->keyword,
            av_collect_slot_path(f, f->plan->tree[origin->slot].up), use,
            origin->missing);

    } else if (origin->keyword != NULL) {
        av_collect_keyword(f->collector, origin->keyword,
                           av_collect_slot_path(f, origin->slot), use);

    } else {
        av_collect_keywords(f->collector, origin->schema,
                            av_collect_slot_path(f, origin->slot), use);
    }
}


/* Takes the earliest origin off its list; NULL once all have ended. */
static const av_origin_t *
av_collect_next_origin(const av_origin_t **lists, size_t n)
{
    size_t i, first;

    for (i = 1, first = 0; i < n; i++) {
        if (lists[i]->order < lists[first]->order) {
            first = i;
        }
    }

    if (lists[first]->order == AV_ORIGIN_END) {
        return NULL;
    }

    return lists[first]++;
}


/* Not inlined, so that a valid value needs none of its stack. */
__attribute__((noinline)) static void
av_collect_failed_instructions(av_collector_t *c, const av_run_t *run,
                               const av_plan_t          *plan,
                               const av_instance_path_t *at,
                               const av_rule_use_t *use, size_t n)
{
    size_t             i;
    av_plan_failures_t f;
    const av_origin_t *lists[AV_PLAN_MAX_FAILURES], *origin;

    f.collector = c;
    f.plan = plan;
    f.root = at;
    f.use = use;
    f.run = run;

    for (i = 0; i < n; i++) {
        lists[i] = plan->origins[run->failed[i] - plan->instructions];
    }

    while (c->evaluator.status == AV_EVALUATOR_OK
           && (origin = av_collect_next_origin(lists, n)) != NULL)
    {
        c->evaluator.budget--;

        if (origin->states & run->states[origin->slot]) {
            av_collect_origin(&f, origin);
        }
    }
}


av_hot void
av_collect_by_plan(av_collector_t *c, const av_schema_t *schema,
                   const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_run_t     run;
    const size_t n = av_plan_run(&c->evaluator, schema->plan, at->value, &run,
                                 AV_PLAN_MAX_FAILURES);

    c->evaluator.nested++;

    if (n == AV_PLAN_MAX_FAILURES) {
        av_collect_keywords(c, schema, at, use);

    } else if (n > 0) {
        av_collect_failed_instructions(c, &run, schema->plan, at, use, n);
    }

    c->evaluator.nested--;
}
