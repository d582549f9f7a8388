/* The evaluator's assertions: operations that need no subschema. */

#ifndef AV_SCHEMA_ASSERT_H
#define AV_SCHEMA_ASSERT_H

#include "schema/eval.h"


/* Ends the evaluation, unless it has ended. Returns false. */
bool av_eval_stop(av_eval_t *e, av_eval_status_t status);

/* Each says whether a value of the operation's types passes it. */
bool av_assert_number(const av_op_t *op, const av_json_t *value);
bool av_assert_choice(const av_choices_t *choices, const av_json_t *value);
bool av_assert_choice_nocase(const av_choices_t *choices,
                             const av_json_t    *value);
bool av_assert_unique(av_eval_t *e, const av_json_t *array);

/* Whether a key is a name in other letter case, as Go's decoder folds it. */
bool av_assert_folds_to(const av_name_t *key, const av_name_t *name);


/* Whether a string has more than n characters, counting only in doubt. */
static inline bool
av_assert_longer(const av_json_t *string, size_t n)
{
    return string->len > n
           && (!(string->flags & AV_JSON_WIDE) || string->len / 4 > n
               || av_str_chars(av_json_text(string)) > n);
}


/* The number of items, or of members that are not absent. */
static inline size_t
av_assert_size(const av_op_t *op, const av_json_t *value)
{
    size_t i, n;

    n = value->len;

    if (value->type == AV_JSON_OBJECT && op->absent != 0) {
        for (i = 0; i < value->len; i++) {
            n -= av_json_is_blank(&value->items[i], op->absent);
        }
    }

    return n;
}


static inline bool
av_assert_pattern(av_eval_t *e, const av_pattern_t *pattern,
                  const av_json_t *string)
{
    const av_match_t match = av_pattern_match(pattern, string, &e->budget);

    if (match > AV_MATCH_YES) {
        return av_eval_stop(e, match == AV_MATCH_NO_MEMORY
                                   ? AV_EVAL_NO_MEMORY
                                   : AV_EVAL_TOO_COSTLY);
    }

    return match == AV_MATCH_YES;
}


static inline bool
av_assert_check(av_eval_t *e, const av_check_call_t *call,
                const av_json_t *value)
{
    const bool valid = call->check->run(call->conf, value, &e->env);

    return e->env.no_memory ? av_eval_stop(e, AV_EVAL_NO_MEMORY) : valid;
}

#endif /* AV_SCHEMA_ASSERT_H */
