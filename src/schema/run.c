/* Runs a plan: looks the members up, and goes through the probes. */

#include "schema/plan.h"


/* So many look-ups, or probes, are one step of the budget. */
#define AV_RUN_STEP 8


av_inline uint16_t
av_run_state(const av_json_t *value)
{
    return (uint16_t) (value->len > 0 ? value->type
                                      : av_slot_blank(value->type));
}


av_inline void
av_run_set(av_run_t *run, size_t slot, const av_json_t *value)
{
    run->values[slot] = value;
    run->states[slot] = av_run_state(value);
}


/* Fills an unseen slot, and those of the other members of its object. */
av_hot __attribute__((noinline)) static void
av_run_look_up(av_test_t *t, const av_plan_t *plan, av_run_t *run, size_t slot)
{
    size_t           i;
    av_json_t        object; /* a copy stays in registers */
    const av_json_t *member;
    const size_t     up = plan->kin[slot].up;
    const size_t     first = plan->kin[up].first, count = plan->kin[up].count;
    const av_name_t *const names = plan->names;

    if (run->states[up] == AV_SLOT_UNSEEN) {
        av_run_look_up(t, plan, run, up);
    }

    if (!(run->states[up] & av_slot_states(AV_JSON_OBJECT))) {
        memset(run->states + first, 0, count * sizeof(uint16_t));
        return;
    }

    t->budget -= (int64_t) (count / AV_RUN_STEP);
    object = *run->values[up];

    for (i = first; i < first + count; i++) {
        member = av_json_member(&object, &names[i]);

        if (member != NULL) {
            av_run_set(run, i, member);

        } else {
            run->states[i] = AV_SLOT_MISSING;
        }
    }
}


/* The operations that an AV_PROBE_STRING stands for, one by one. */
__attribute__((noinline)) static bool
av_run_origins(av_test_t *t, const av_origin_t *origin, const av_json_t *value)
{
    for (/* void */; origin->order != AV_ORIGIN_END; origin++) {
        if ((origin->states & av_run_state(value))
            && !(av_test_pay(t, 0, value) && av_test_op(t, origin->op, value)))
        {
            return false;
        }
    }

    return true;
}


av_inline bool
av_run_string(av_test_t *t, const av_plan_t *plan, const av_probe_t *probe,
              const av_json_t *value)
{
    if ((value->flags & AV_JSON_WIDE) || value->len > AV_PLAN_MAX_LEN) {
        return av_run_origins(t, plan->origins[probe - plan->probes], value);
    }

    t->budget -= value->len / 8;

    return value->len >= probe->min_len && value->len <= probe->max_len
           && (probe->dfa == NULL
               || av_dfa_match(probe->dfa, value->text, value->len));
}


/* For a slot whose state the probe neither passes nor refuses. */
av_inline bool
av_run_probe(av_test_t *t, const av_plan_t *plan, const av_probe_t *probe,
             const av_json_t *value)
{
    if (probe->kind == AV_PROBE_STRING) {
        return av_run_string(t, plan, probe, value);
    }

    if (probe->kind == AV_PROBE_WORDS) {
        return av_words_have(probe->words, value);
    }

    return av_test_pay(t, 1, value) && av_test_op(t, probe->op, value);
}


av_hot size_t
av_plan_run(av_test_t *t, const av_plan_t *plan, const av_json_t *value,
            av_run_t *run, size_t most)
{
    size_t            faults, jumped;
    const av_probe_t *probe;

    if (!av_test_pay(t, 0, value)) {
        return most;
    }

    if (plan->slots > 1) {
        memset(run->states, 0xff, plan->slots * sizeof(uint16_t));
    }

    av_run_set(run, 0, value);

    t->nested++;

    for (probe = plan->probes, faults = 0, jumped = 0; faults < most;) {
        while (!(run->states[probe->slot] & probe->open)) {
            probe++;
        }

        if (probe->kind == AV_PROBE_END) {
            break;
        }

        if (run->states[probe->slot] == AV_SLOT_UNSEEN) {
            av_run_look_up(t, plan, run, probe->slot);

        } else if (!(run->states[probe->slot] & probe->refused)
                   && av_run_probe(t, plan, probe, run->values[probe->slot]))
        {
            probe++;

        } else if (probe->no == AV_PROBE_FAULT) {
            run->failed[faults++] = probe++;

        } else {
            jumped += probe->no - 1U;
            probe += probe->no;
        }
    }

    t->nested--;
    t->budget -=
        (int64_t) (((size_t) (probe - plan->probes) - jumped) / AV_RUN_STEP);

    return faults;
}
