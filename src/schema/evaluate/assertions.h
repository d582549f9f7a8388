/* The tests of the operations that need no subschema; each is an
 * av_is_valid_pt. */

#ifndef AV_SCHEMA_EVALUATE_ASSERTIONS_H
#define AV_SCHEMA_EVALUATE_ASSERTIONS_H

#include "schema/evaluate/is_valid.h"


bool av_is_valid_check(av_evaluator_t *ev, const av_keyword_t *keyword,
                       const av_json_t *value);
bool av_is_valid_enum(av_evaluator_t *ev, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_is_valid_enum_nocase(av_evaluator_t *ev, const av_keyword_t *keyword,
                             const av_json_t *value);
bool av_is_valid_type(av_evaluator_t *ev, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_is_valid_format(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value);
bool av_is_valid_length(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value);
bool av_is_valid_pattern(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value);
bool av_is_valid_number(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value);
bool av_is_valid_size(av_evaluator_t *ev, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_is_valid_unique_items(av_evaluator_t *ev, const av_keyword_t *keyword,
                              const av_json_t *value);

/* Searches a string. A search that cannot be finished stops the test. */
bool av_evaluator_match(av_evaluator_t *ev, const av_pattern_t *pattern,
                        const av_json_t *string);

#endif /* AV_SCHEMA_EVALUATE_ASSERTIONS_H */
