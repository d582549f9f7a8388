/*
 * Decides whether a value is valid, and no more. What each keyword means is
 * here and in assertions.c; collect.h finds out where a value goes wrong.
 */

#ifndef AV_SCHEMA_EVALUATE_IS_VALID_H
#define AV_SCHEMA_EVALUATE_IS_VALID_H

#include "schema/evaluate/evaluator.h"


typedef bool (*av_is_valid_pt)(av_evaluator_t *ev, const av_keyword_t *keyword,
                               const av_json_t *value);

/* By the kind of keyword. */
extern const av_is_valid_pt av_is_valid_handlers[AV_KEYWORD_KINDS];


/* Runs the schema's plan if it can, or else its keywords one by one. */
bool av_is_valid(av_evaluator_t *ev, const av_schema_t *schema,
                 const av_json_t *value);

/*
 * Whether "patternProperties", "additionalProperties" or "propertyNames"
 * applies to a member.
 */
bool av_keyword_selects(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *member);

/* Whether a member that such a keyword selects passes it. */
bool av_is_valid_member(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *member);


/* The subschema that a discriminator picks; NULL for a value it refuses. */
const av_schema_t *av_keyword_choice(const av_keyword_t *keyword,
                                     const av_json_t    *value);


/* Whether a value, of one of the keyword's types, passes the keyword. */
av_inline bool
av_is_valid_keyword(av_evaluator_t *ev, const av_keyword_t *keyword,
                    const av_json_t *value)
{
    return av_is_valid_handlers[keyword->kind](ev, keyword, value);
}


/* The member that a subschema names; NULL if it is missing or absent. */
av_inline const av_json_t *
av_subschema_member(const av_keyword_t *keyword, const av_subschema_t *sub,
                    const av_json_t *object)
{
    const av_json_t *const member = av_json_member(object, &sub->name);

    if (member == NULL || av_json_is_blank(member, keyword->absent)) {
        return NULL;
    }

    return member;
}

#endif /* AV_SCHEMA_EVALUATE_IS_VALID_H */
