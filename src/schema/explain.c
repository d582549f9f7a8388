/*
 * Reports the faults that a plan finds. A probe that fails stands for a few
 * operations, and only those are searched, in the order of the schema.
 */

#include "schema/eval.h"
#include "schema/plan.h"


typedef struct {
    av_eval_t         *eval;
    const av_plan_t   *plan;
    const av_place_t  *root;
    const av_clause_t *clause;
    av_run_t           run;
    av_place_t         places[AV_PLAN_MAX_SLOTS]; /* filled on demand */
} av_explainer_t;


static const av_place_t *
av_explain_place(av_explainer_t *x, size_t slot)
{
    if (slot == 0) {
        return x->root;
    }

    x->places[slot] =
        (av_place_t){ .value = x->run.values[slot],
                      .up = av_explain_place(x, x->plan->ups[slot]) };

    return &x->places[slot];
}


static void
av_explain_origin(av_explainer_t *x, const av_origin_t *origin)
{
    const av_clause_t *const clause =
        origin->clause ? origin->clause : x->clause;

    if (origin->missing != NULL) {
        av_eval_fault(x->eval, origin->op,
                      av_explain_place(x, x->plan->ups[origin->slot]), clause,
                      origin->missing);

    } else if (origin->op != NULL) {
        av_eval_op(x->eval, origin->op, av_explain_place(x, origin->slot),
                   clause);

    } else {
        av_eval_search(x->eval, origin->schema,
                       av_explain_place(x, origin->slot), clause);
    }
}


/* Moves on in the list of origins that starts earliest; NULL if all have ended.
 */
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


static void
av_explain_faults(av_explainer_t *x, size_t n)
{
    size_t             i;
    const av_origin_t *lists[AV_PLAN_MAX_FAULTS], *origin;

    for (i = 0; i < n; i++) {
        lists[i] = x->plan->origins[x->run.failed[i] - x->plan->probes];
    }

    while ((origin = av_explain_next(lists, n)) != NULL) {
        if ((origin->states & x->run.states[origin->slot])
            && x->eval->test.status == AV_TEST_OK)
        {
            av_explain_origin(x, origin);
        }
    }
}


av_hot bool
av_explain(av_eval_t *e, const av_plan_t *plan, const av_place_t *at,
           const av_clause_t *clause)
{
    size_t         n;
    av_explainer_t x;

    n = av_plan_run(&e->test, plan, at->value, &x.run, AV_PLAN_MAX_FAULTS);

    if (n == 0 || n == AV_PLAN_MAX_FAULTS) {
        return n == 0;
    }

    x.eval = e;
    x.plan = plan;
    x.root = at;
    x.clause = clause;

    e->test.nested++;
    av_explain_faults(&x, n);
    e->test.nested--;

    return true;
}
