/* Copies what an instruction reads into the hot arena, behind its plan. */

#include "schema/optimize/optimizer.h"


static const av_check_call_t *
av_operand_check(av_arena_t *arena, const av_check_call_t *call)
{
    const av_check_call_t copy = {
        call->check, av_memdup(arena, call->conf, call->check->conf_size)
    };

    if (copy.conf == NULL) {
        return NULL;
    }

    return av_memdup(arena, &copy, sizeof(copy));
}


/* Copies a keyword, and queues its subschemas for plans of their own. */
static const av_keyword_t *
av_operand_keyword(av_optimizer_t *opt, av_keyword_t keyword)
{
    av_subschema_t *sub;

    if (keyword.kind == AV_KEYWORD_CHECK) {
        keyword.check = av_operand_check(opt->hot, keyword.check);
        if (keyword.check == NULL) {
            return NULL;
        }
    }

    keyword.subschemas = av_memdup(opt->hot, keyword.subschemas,
                                   keyword.count * sizeof(av_subschema_t));
    if (keyword.subschemas == NULL) {
        return NULL;
    }

    for (sub = keyword.subschemas; sub < keyword.subschemas + keyword.count;
         sub++) {
        if (sub->schema == NULL) {
            continue;
        }

        sub->schema = av_optimize_queue(opt, sub->schema);
        if (sub->schema == NULL) {
            return NULL;
        }
    }

    return av_memdup(opt->hot, &keyword, sizeof(av_keyword_t));
}


static const av_str_t *
av_operand_words(av_arena_t *arena, const av_enum_t *allowed)
{
    size_t    i;
    av_str_t *words;

    words = av_calloc(arena, (allowed->count + 1) * sizeof(av_str_t));
    if (words == NULL) {
        return NULL;
    }

    for (i = 0; i < allowed->count; i++) {
        words[i] = av_json_text(&allowed->values[i]);

        words[i].data = av_strdup(arena, words[i]);
        if (words[i].data == NULL) {
            return NULL;
        }
    }

    return words;
}


bool
av_operand_copy(av_optimizer_t *opt, av_instruction_t *instruction)
{
    if (instruction->keyword == NULL) {
        return true;
    }

    if (instruction->kind == AV_INSTRUCTION_KEYWORD) {
        instruction->keyword = av_operand_keyword(opt, *instruction->keyword);
        return instruction->keyword != NULL;
    }

    if (instruction->kind == AV_INSTRUCTION_WORDS) {
        instruction->words =
            av_operand_words(opt->hot, instruction->keyword->allowed);
        return instruction->words != NULL;
    }

    instruction->dfa = av_dfa_keep(&opt->tables, opt->hot, instruction->dfa);

    return instruction->dfa != NULL;
}
