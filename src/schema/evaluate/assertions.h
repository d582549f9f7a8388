/* The tests of the operations that need no subschema; each is an av_test_pt. */

#ifndef AV_SCHEMA_EVALUATE_ASSERTIONS_H
#define AV_SCHEMA_EVALUATE_ASSERTIONS_H

#include "schema/evaluate/is_valid.h"


bool av_assert_check(av_evaluator_t *t, const av_keyword_t *keyword,
                     const av_json_t *value);
bool av_assert_choice(av_evaluator_t *t, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_assert_choice_nocase(av_evaluator_t *t, const av_keyword_t *keyword,
                             const av_json_t *value);
bool av_assert_fail(av_evaluator_t *t, const av_keyword_t *keyword,
                    const av_json_t *value);
bool av_assert_format(av_evaluator_t *t, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_assert_length(av_evaluator_t *t, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_assert_match(av_evaluator_t *t, const av_keyword_t *keyword,
                     const av_json_t *value);
bool av_assert_number(av_evaluator_t *t, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_assert_size(av_evaluator_t *t, const av_keyword_t *keyword,
                    const av_json_t *value);
bool av_assert_unique(av_evaluator_t *t, const av_keyword_t *keyword,
                      const av_json_t *value);

/* Searches a string. A search that cannot be finished stops the test. */
bool av_assert_pattern(av_evaluator_t *t, const av_pattern_t *pattern,
                       const av_json_t *string);

#endif /* AV_SCHEMA_EVALUATE_ASSERTIONS_H */
