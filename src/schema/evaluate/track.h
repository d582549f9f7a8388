/*
 * Decides "unevaluatedProperties" and "unevaluatedItems". They apply to what no
 * other keyword for the value has evaluated, counting only subschemas that
 * pass. So their schema runs keyword by keyword, and marks members and items as
 * it goes: to decide first and mark afterwards would double the work at each
 * level of a recursive schema.
 */

#ifndef AV_SCHEMA_EVALUATE_TRACK_H
#define AV_SCHEMA_EVALUATE_TRACK_H

#include "schema/evaluate/marks.h"


/* The handler of AV_KEYWORD_TRACKED. */
bool av_is_valid_tracked(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value);

/*
 * Whether an object or an array passes a schema. If so, what the schema has
 * evaluated is added to the marks, which may be NULL.
 */
bool av_track_schema(av_evaluator_t *ev, const av_schema_t *schema,
                     const av_json_t *value, const av_marks_t *marks);

/* The same for each branch of a keyword. Returns how many pass. */
size_t av_track_branches(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value, const av_marks_t *marks);

/* Marks what a keyword about members or items evaluates, pass or fail. */
void av_track_mark(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value, const av_marks_t *marks);

/* Whether an "unevaluated" keyword applies to the child at an index. */
bool av_track_is_left(const av_keyword_t *keyword, const av_json_t *value,
                      const av_marks_t *marks, size_t index);

#endif /* AV_SCHEMA_EVALUATE_TRACK_H */
