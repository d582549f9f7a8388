/*
 * Reports the faults that a plan finds. A probe that fails stands for a few
 * operations, and only those are searched, in the order of the schema.
 */

#include "schema/evaluate/collect.h"
#include "schema/plan.h"


typedef struct {
    av_collector_t           *eval;
    const av_plan_t          *plan;
    const av_instance_path_t *root;
    const av_rule_use_t      *use;
    const av_run_t           *run;
    av_instance_path_t        places[AV_PLAN_MAX_SLOTS]; /* filled on demand */
} av_explainer_t;


static const av_instance_path_t *
av_explain_place(av_explainer_t *x, size_t slot)
{
    if (slot == 0) {
        return x->root;
    }

    x->places[slot] = (av_instance_path_t){ .value = x->run->values[slot],
                                            .up = av_explain_place(
                                                x, x->plan->tree[slot].up) };

    return &x->places[slot];
}


static void
av_explain_origin(av_explainer_t *x, const av_origin_t *origin)
{
    const av_rule_use_t *const use = origin->use ? origin->use : x->use;

    if (origin->missing != NULL) {
        av_collect_report(x->eval, origin->keyword,
                          av_explain_place(x, x->plan->tree[origin->slot].up),
                          use, origin->missing);

    } else if (origin->keyword != NULL) {
        av_collect_op(x->eval, origin->keyword,
                      av_explain_place(x, origin->slot), use);

    } else {
        av_collect_search(x->eval, origin->schema,
                          av_explain_place(x, origin->slot), use);
    }
}


/* Takes the earliest origin off its list; NULL once all have ended. */
static const av_origin_t *
av_explain_next(const av_origin_t **lists, size_t n)
{
    size_t i, first;

    for (i = 1, first = 0; i < n; i++) {
        if (lists[i]->order < lists[first]->order) {
            first = i;
        }
    }

    return lists[first]->order == AV_ORIGIN_END ? NULL : lists[first]++;
}


/* Not inlined, so that a valid value needs none of its stack. */
__attribute__((noinline)) static void
av_explain_faults(av_collector_t *e, const av_run_t *run, const av_plan_t *plan,
                  const av_instance_path_t *at, const av_rule_use_t *use,
                  size_t n)
{
    size_t             i;
    av_explainer_t     x;
    const av_origin_t *lists[AV_PLAN_MAX_FAULTS], *origin;

    x.eval = e;
    x.plan = plan;
    x.root = at;
    x.use = use;
    x.run = run;

    for (i = 0; i < n; i++) {
        lists[i] = plan->origins[run->failed[i] - plan->instructions];
    }

    while (e->test.status == AV_EVALUATOR_OK
           && (origin = av_explain_next(lists, n)) != NULL)
    {
        e->test.budget--;

        if (origin->states & run->states[origin->slot]) {
            av_explain_origin(&x, origin);
        }
    }
}


av_hot void
av_explain(av_collector_t *e, const av_schema_t *schema,
           const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_run_t     run;
    const size_t n = av_plan_run(&e->test, schema->plan, at->value, &run,
                                 AV_PLAN_MAX_FAULTS);

    e->test.nested++;

    if (n == AV_PLAN_MAX_FAULTS) {
        av_collect_search(e, schema, at, use);

    } else if (n > 0) {
        av_explain_faults(e, &run, schema->plan, at, use, n);
    }

    e->test.nested--;
}
