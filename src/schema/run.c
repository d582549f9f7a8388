/* Runs a plan. A valid request spends most of its time here or in the reader.
 */

#include "schema/plan.h"


typedef struct {
    uint16_t         states[AV_PLAN_MAX_SLOTS];
    const av_json_t *values[AV_PLAN_MAX_SLOTS]; /* where the state has a type */
} av_slots_t;


av_inline void
av_run_set(av_slots_t *slots, size_t i, const av_json_t *value)
{
    slots->values[i] = value;
    slots->states[i] =
        (uint16_t) (value->len > 0 ? value->type : av_slot_blank(value->type));
}


/* Fills the slots after the first, and returns how many there are in all. */
av_hot __attribute__((noinline)) static size_t
av_run_look_up(const av_plan_t *plan, av_slots_t *slots)
{
    size_t             i, end;
    av_json_t          object; /* a copy stays in registers */
    const av_json_t   *member;
    const av_parent_t *parent;
    const av_name_t   *name = plan->names;

    for (i = 1, parent = plan->parents; parent->members > 0; parent++) {
        end = i + parent->members;

        if (!(slots->states[parent->slot] & av_slot_states(AV_JSON_OBJECT))) {
            memset(slots->states + i, 0, parent->members * sizeof(uint16_t));
            name += parent->members;
            i = end;
            continue;
        }

        for (object = *slots->values[parent->slot]; i < end; i++, name++) {
            member = av_json_member(&object, name);

            if (member != NULL) {
                av_run_set(slots, i, member);

            } else {
                slots->states[i] = AV_SLOT_MISSING;
            }
        }
    }

    return i;
}


av_inline bool
av_run_words(const char *word, const av_json_t *value)
{
    size_t len;

    for (/* void */; (len = (uint8_t) *word++) > 0; word += len) {
        if (len == value->len && av_bytes_equal(word, value->text, len)) {
            return true;
        }
    }

    return false;
}


av_inline bool
av_run_string(av_test_t *t, const av_plan_t *plan, const av_probe_t *probe,
              const av_json_t *value)
{
    if ((value->flags & AV_JSON_WIDE) || value->len > AV_PLAN_MAX_LEN) {
        const av_detail_t *const detail = &plan->details[probe - plan->probes];

        return av_test_ops(t, detail->ops, detail->count, value);
    }

    t->budget -= value->len / 8;

    return value->len >= probe->min_len && value->len <= probe->max_len
           && (probe->dfa == NULL
               || av_dfa_match(probe->dfa, value->text, value->len));
}


av_inline bool
av_run_probe(av_test_t *t, const av_plan_t *plan, const av_probe_t *probe,
             const av_slots_t *slots)
{
    const av_json_t *value;
    const uint16_t   state = slots->states[probe->slot];

    if (!(state & probe->open)) {
        return true;
    }

    if (state & probe->refused) {
        return false;
    }

    value = slots->values[probe->slot];

    if (probe->kind == AV_PROBE_STRING) {
        return av_run_string(t, plan, probe, value);
    }

    if (probe->kind == AV_PROBE_WORDS) {
        return av_run_words(probe->words, value);
    }

    return av_test_pay(t, 1, value) && av_test_op(t, probe->op, value);
}


/* Anything in an object that fails as a whole may have to be reported. */
static av_suspects_t
av_run_blame(const av_plan_t *plan, const av_probe_t *probe,
             const av_slots_t *slots)
{
    return (slots->states[probe->slot] & av_slot_states(AV_JSON_OBJECT))
               ? AV_SUSPECT_ALL
               : plan->details[probe - plan->probes].path;
}


av_hot av_suspects_t
av_plan_run(av_test_t *t, const av_plan_t *plan, const av_json_t *value,
            bool thorough)
{
    size_t                  steps;
    av_slots_t              slots;
    av_suspects_t           suspects;
    const av_probe_t       *probe = plan->probes;
    const av_probe_t *const end = probe + plan->count;

    if (!av_test_pay(t, 0, value)) {
        return AV_SUSPECT_ALL;
    }

    av_run_set(&slots, 0, value);

    steps = plan->parents->members > 0 ? av_run_look_up(plan, &slots) : 0;
    suspects = 0;

    t->nested++;

    for (/* void */; probe < end; steps++) {
        if (av_run_probe(t, plan, probe, &slots)) {
            probe++;

        } else if (probe->no != AV_PROBE_FAULT) {
            probe += probe->no;

        } else {
            suspects |=
                thorough ? av_run_blame(plan, probe, &slots) : AV_SUSPECT_ALL;
            probe = suspects == AV_SUSPECT_ALL ? end : probe + 1;
        }
    }

    t->nested--;
    t->budget -= (int64_t) (steps / 4);

    return suspects;
}
