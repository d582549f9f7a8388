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
    const av_run_t    *run;
    av_place_t         places[AV_PLAN_MAX_SLOTS]; /* filled on demand */
} av_explainer_t;


static const av_place_t *
av_explain_place(av_explainer_t *x, size_t slot)
{
    if (slot == 0) {
        return x->root;
    }

    x->places[slot] =
        (av_place_t){ .value = x->run->values[slot],
                      .up = av_explain_place(x, x->plan->kin[slot].up) };

    return &x->places[slot];
}


static void
av_explain_origin(av_explainer_t *x, const av_origin_t *origin)
{
    const av_clause_t *const clause =
        origin->clause ? origin->clause : x->clause;

    if (origin->missing != NULL) {
        av_eval_fault(x->eval, origin->op,
                      av_explain_place(x, x->plan->kin[origin->slot].up),
                      clause, origin->missing);

    } else if (origin->op != NULL) {
        av_eval_op(x->eval, origin->op, av_explain_place(x, origin->slot),
                   clause);

    } else {
        av_eval_search(x->eval, origin->schema,
                       av_explain_place(x, origin->slot), clause);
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
av_explain_faults(av_eval_t *e, const av_run_t *run, const av_plan_t *plan,
                  const av_place_t *at, const av_clause_t *clause, size_t n)
{
    size_t             i;
    av_explainer_t     x;
    const av_origin_t *lists[AV_PLAN_MAX_FAULTS], *origin;

    x.eval = e;
    x.plan = plan;
    x.root = at;
    x.clause = clause;
    x.run = run;

    for (i = 0; i < n; i++) {
        lists[i] = plan->origins[run->failed[i] - plan->probes];
    }

    while (e->test.status == AV_TEST_OK
           && (origin = av_explain_next(lists, n)) != NULL)
    {
        e->test.budget--;

        if (origin->states & run->states[origin->slot]) {
            av_explain_origin(&x, origin);
        }
    }
}


av_hot void
av_explain(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
           const av_clause_t *clause)
{
    av_run_t     run;
    const size_t n = av_plan_run(&e->test, schema->plan, at->value, &run,
                                 AV_PLAN_MAX_FAULTS);

    e->test.nested++;

    if (n == AV_PLAN_MAX_FAULTS) {
        av_eval_search(e, schema, at, clause);

    } else if (n > 0) {
        av_explain_faults(e, &run, schema->plan, at, clause, n);
    }

    e->test.nested--;
}
