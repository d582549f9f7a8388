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


/* Fills the slots of an object's members by searching it for each name. */
static void
av_run_fill_by_name(const av_plan_t *plan, av_run_t *run, av_slot_tree_t parent,
                    const av_json_t *object)
{
    size_t           i;
    const av_json_t *member;

    for (i = parent.first; i < (size_t) parent.first + parent.count; i++) {
        member = av_json_member(object, &plan->names[i]);

        if (member != NULL) {
            av_run_set(run, i, member);
        }
    }
}


/*
 * The same by searching the plan for each member, so that a name which is not
 * sent costs nothing. It goes backwards, so the first of two equal keys wins.
 */
av_inline void
av_run_fill_by_member(const av_plan_t *plan, av_run_t *run,
                      av_slot_tree_t parent, const av_json_t *object)
{
    size_t                 at;
    const av_json_t       *member;
    const av_json_t *const first = object->items;
    const av_name_t *const names = plan->names;
    const uint8_t *const   table = plan->tables + parent.table;

    for (member = first + object->len; member > first; /* void */) {
        member--;

        for (at = av_plan_table_start(&member->key, parent.mask);
             table[at] != 0; at = (at + 1) & parent.mask)
        {
            if (av_name_equal(&names[table[at]], &member->key)) {
                av_run_set(run, table[at], member);
                break;
            }
        }
    }
}


/* Fills an unseen slot, and those of the other members of its object. */
av_hot __attribute__((noinline)) static void
av_run_look_up(av_evaluator_t *ev, const av_plan_t *plan, av_run_t *run,
               size_t slot)
{
    size_t               i;
    const size_t         up = plan->tree[slot].up;
    const av_slot_tree_t parent = plan->tree[up];
    uint16_t *const      states = run->states + parent.first;

    if (run->states[up] == AV_SLOT_UNSEEN) {
        av_run_look_up(ev, plan, run, up);
    }

    if (!(run->states[up] & av_slot_states(AV_JSON_OBJECT))) {
        memset(states, 0, parent.count * sizeof(uint16_t));
        return;
    }

    ev->budget -= parent.count / AV_RUN_STEP;

    for (i = 0; i < parent.count; i++) {
        states[i] = AV_SLOT_MISSING;
    }

    if (run->values[up]->len > parent.count) {
        av_run_fill_by_name(plan, run, parent, run->values[up]);

    } else {
        av_run_fill_by_member(plan, run, parent, run->values[up]);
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


av_inline bool
av_run_words(const av_str_t *word, const av_json_t *value)
{
    if (value->type != AV_JSON_STRING) {
        return false;
    }

    /* a string that is as short as a word is all in its head */

    for (/* void */; word->data != NULL; word++) {
        if (word->len == value->len
            && av_bytes_equal(word->data, av_json_head(value).data, word->len))
        {
            return true;
        }
    }

    return false;
}


/* For a slot whose state is not enough to decide. */
av_inline bool
av_run_instruction(av_evaluator_t *ev, const av_plan_t *plan,
                   const av_instruction_t *instruction, const av_json_t *value)
{
    if (instruction->kind == AV_INSTRUCTION_STRING) {
        return av_run_string(ev, plan, instruction, value);
    }

    if (instruction->kind == AV_INSTRUCTION_WORDS) {
        ev->budget -= 2;
        return av_run_words(instruction->words, value);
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
