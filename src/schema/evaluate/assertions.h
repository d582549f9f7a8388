/*
 * Evaluates the assertions: the keywords that need no subschema. Each function
 * says whether a value, of one of the keyword's types, passes.
 */

#ifndef AV_SCHEMA_EVALUATE_ASSERTIONS_H
#define AV_SCHEMA_EVALUATE_ASSERTIONS_H

#include "schema/evaluate/evaluator.h"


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
bool av_is_valid_more_format(av_evaluator_t *ev, const av_keyword_t *keyword,
                             const av_json_t *value);
bool av_is_valid_pattern(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value);
bool av_is_valid_number(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value);
bool av_is_valid_size(av_evaluator_t *ev, const av_keyword_t *keyword,
                      const av_json_t *value);
bool av_is_valid_unique_items(av_evaluator_t *ev, const av_keyword_t *keyword,
                              const av_json_t *value);

#endif /* AV_SCHEMA_EVALUATE_ASSERTIONS_H */
