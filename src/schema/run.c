/* Runs a plan: looks the members up, and goes through the probes. */

#include "schema/plan.h"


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


/* Fills the slots after the first, and returns how many there are in all. */
av_hot __attribute__((noinline)) static ptrdiff_t
av_run_look_up(const av_plan_t *plan, av_run_t *run)
{
    size_t             i, end;
    av_json_t          object; /* a copy stays in registers */
    const av_json_t   *member;
    const av_parent_t *parent;
    const av_name_t   *name = plan->names;

    for (i = 1, parent = plan->parents; parent->members > 0; parent++) {
        end = i + parent->members;

        if (!(run->states[parent->slot] & av_slot_states(AV_JSON_OBJECT))) {
            memset(run->states + i, 0, parent->members * sizeof(uint16_t));
            name += parent->members;
            i = end;
            continue;
        }

        for (object = *run->values[parent->slot]; i < end; i++, name++) {
            member = av_json_member(&object, name);

            if (member != NULL) {
                av_run_set(run, i, member);

            } else {
                run->states[i] = AV_SLOT_MISSING;
            }
        }
    }

    return (ptrdiff_t) i;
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
    size_t    faults;
    ptrdiff_t steps; /* the look-ups, less the probes that were jumped */
    const av_probe_t *probe;

    if (!av_test_pay(t, 0, value)) {
        return most;
    }

    av_run_set(run, 0, value);

    steps = plan->parents->members > 0 ? av_run_look_up(plan, run) : 0;
    faults = 0;

    t->nested++;

    for (probe = plan->probes; faults < most; probe++) {
        while (!(run->states[probe->slot] & probe->open)) {
            probe++;
        }

        if (probe->kind == AV_PROBE_END) {
            break;
        }

        if (!(run->states[probe->slot] & probe->refused)
            && av_run_probe(t, plan, probe, run->values[probe->slot]))
        {
            continue;
        }

        if (probe->no == AV_PROBE_FAULT) {
            run->failed[faults++] = probe;

        } else {
            steps -= probe->no - 1;
            probe += probe->no - 1;
        }
    }

    t->nested--;
    t->budget -= (steps + (probe - plan->probes)) / 4;

    return faults;
}
