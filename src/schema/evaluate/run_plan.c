#include "schema/evaluate/is_valid.h"
#include "schema/evaluate/run_plan.h"


/* This many member look-ups, or instructions, cost one step of the budget. */
#define AV_RUN_STEP 8


av_inline uint16_t
av_run_state(const av_json_t *value)
{
    if (value->len > 0) {
        return value->type;
    }

    return (uint16_t) av_slot_blank(value->type);
}


av_inline void
av_run_set(av_run_t *run, size_t slot, const av_json_t *value)
{
    run->values[slot] = value;
    run->states[slot] = av_run_state(value);
}


/* Fills an unseen slot, and those of the other members of its object. */
av_hot __attribute__((noinline)) static void
av_run_look_up(av_evaluator_t *ev, const av_plan_t *plan, av_run_t *run,
               size_t slot)
{
    size_t           i;
    av_json_t        object; /* a copy stays in registers */
    const av_json_t *member;
    const size_t     up = plan->tree[slot].up;
    const size_t     first = plan->tree[up].first, count = plan->tree[up].count;
    const av_name_t *const names = plan->names;

    if (run->states[up] == AV_SLOT_UNSEEN) {
        av_run_look_up(ev, plan, run, up);
    }

    if (!(run->states[up] & av_slot_states(AV_JSON_OBJECT))) {
        memset(run->states + first, 0, count * sizeof(uint16_t));
        return;
    }

    ev->budget -= (int64_t) (count / AV_RUN_STEP);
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


/* Runs the keywords that were merged into a string instruction, one by one. */
__attribute__((noinline)) static bool
av_run_origins(av_evaluator_t *ev, const av_origin_t *origin,
               const av_json_t *value)
{
    for (/* void */; origin->order != AV_ORIGIN_END; origin++) {
        if ((origin->states & av_run_state(value))
            && !(av_evaluator_charge(ev, 0, value)
                 && av_is_valid_keyword(ev, origin->keyword, value)))
        {
            return false;
        }
    }

    return true;
}


av_inline bool
av_run_string(av_evaluator_t *ev, const av_plan_t *plan,
              const av_instruction_t *instruction, const av_json_t *value)
{
    if ((value->flags & AV_JSON_NON_ASCII) || value->len > AV_PLAN_MAX_LEN) {
        return av_run_origins(
            ev, plan->origins[instruction - plan->instructions], value);
    }

    ev->budget -= value->len / 8;

    if (value->len < instruction->min_len) {
        return false;
    }

    if (value->len > instruction->max_len) {
        return false;
    }

    if (instruction->dfa == NULL) {
        return true;
    }

    return av_dfa_match(instruction->dfa, value->text, value->len);
}


/* For a slot whose state is not enough to decide. */
av_inline bool
av_run_instruction(av_evaluator_t *ev, const av_plan_t *plan,
                   const av_instruction_t *instruction, const av_json_t *value)
{
    if (instruction->kind == AV_INSTRUCTION_STRING) {
        return av_run_string(ev, plan, instruction, value);
    }

    if (!av_evaluator_charge(ev, 1, value)) {
        return false;
    }

    return av_is_valid_keyword(ev, instruction->keyword, value);
}


av_hot size_t
av_plan_run(av_evaluator_t *ev, const av_plan_t *plan, const av_json_t *value,
            av_run_t *run, size_t most)
{
    size_t                  failures, jumped;
    const av_instruction_t *instruction;

    if (!av_evaluator_charge(ev, 0, value)) {
        return most;
    }

    if (plan->slots > 1) {
        memset(run->states, 0xff, plan->slots * sizeof(uint16_t));
    }

    av_run_set(run, 0, value);

    ev->nested++;

    for (instruction = plan->instructions, failures = 0, jumped = 0;
         failures < most;)
    {
        while (!(run->states[instruction->slot] & instruction->checked)) {
            instruction++;
        }

        if (instruction->kind == AV_INSTRUCTION_END) {
            break;
        }

        if (run->states[instruction->slot] == AV_SLOT_UNSEEN) {
            av_run_look_up(ev, plan, run, instruction->slot);

        } else if (!(run->states[instruction->slot] & instruction->rejected)
                   && av_run_instruction(ev, plan, instruction,
                                         run->values[instruction->slot]))
        {
            instruction++;

        } else if (instruction->jump == AV_NO_JUMP) {
            run->failed[failures++] = instruction++;

        } else {
            jumped += instruction->jump - 1U;
            instruction += instruction->jump;
        }
    }

    ev->nested--;
    ev->budget -=
        (int64_t) (((size_t) (instruction - plan->instructions) - jumped)
                   / AV_RUN_STEP);

    return failures;
}
