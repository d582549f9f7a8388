/*
 * Collects the failures of "unevaluatedProperties" and "unevaluatedItems". A
 * subschema that fails has evaluated nothing, by the letter of JSON Schema, and
 * then one bad field would make all beside it unknown. So here a subschema that
 * had to pass keeps its members, whether it does or not.
 */

#include "schema/evaluate/collect.h"
#include "schema/evaluate/track.h"
#include "schema/walk.h"


static void av_collect_mark(av_collector_t *c, const av_schema_t *schema,
                            const av_instance_path_t *at,
                            const av_marks_t         *marks);


static void
av_collect_mark_keyword(av_collector_t *c, const av_keyword_t *keyword,
                        const av_instance_path_t *at, const av_marks_t *marks)
{
    size_t                i;
    const av_schema_t    *choice;
    const av_subschema_t *subs = keyword->subschemas;
    av_evaluator_t *const ev = &c->evaluator;

    if (av_keyword_target(keyword) != AV_TARGET_VALUE) {
        av_track_mark(ev, keyword, at->value, marks);
        return;
    }

    switch (keyword->kind) {

    case AV_KEYWORD_NOT:
        return;

    case AV_KEYWORD_IF:
        (void) av_track_schema(ev, subs[AV_IF].schema, at->value, marks);
        av_collect_mark(c, av_collect_condition(c, keyword, at), at, marks);
        return;

    case AV_KEYWORD_DISCRIMINATOR:
        choice = av_keyword_choice(keyword, at->value);

        if (choice != NULL) {
            av_collect_mark(c, choice, at, marks);
            return;
        }

        break;

    case AV_KEYWORD_ANY_OF:
    case AV_KEYWORD_ONE_OF:
        if (av_track_branches(ev, keyword, at->value, marks) > 0) {
            return;
        }

        break;

    default:
        break;
    }

    ev->budget -= keyword->count / 4;

    for (i = 0; i < keyword->count; i++) {
        if (keyword->kind != AV_KEYWORD_DEPENDENT_SCHEMAS
            || av_subschema_member(keyword, &subs[i], at->value) != NULL)
        {
            av_collect_mark(c, subs[i].schema, at, marks);
        }
    }
}


/* Marks what a schema evaluates, up to its "unevaluated" keyword if any. */
static const av_keyword_t *
av_collect_mark_evaluated(av_collector_t *c, const av_schema_t *schema,
                          const av_instance_path_t *at, const av_marks_t *marks)
{
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(&c->evaluator, schema->count, at->value)) {
        return NULL;
    }

    if (schema->evaluates_all && at->value->type == AV_JSON_OBJECT) {
        av_marks_fill(marks);
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (!(keyword->types & at->value->type)) {
            continue;
        }

        if (av_keyword_is_unevaluated(keyword)) {
            return keyword;
        }

        av_collect_mark_keyword(c, keyword, at, marks);
    }

    return NULL;
}


/* Marks all that a schema, which may be NULL, evaluates. */
static void
av_collect_mark(av_collector_t *c, const av_schema_t *schema,
                const av_instance_path_t *at, const av_marks_t *marks)
{
    if (schema != NULL && av_collect_mark_evaluated(c, schema, at, marks)) {
        av_marks_fill(marks);
    }
}


static void
av_collect_unevaluated(av_collector_t *c, const av_keyword_t *keyword,
                       const av_instance_path_t *at, const av_rule_use_t *use,
                       const av_marks_t *marks)
{
    size_t             i;
    av_instance_path_t child = { .up = at };

    child.undeclared = at->value->type == AV_JSON_OBJECT;
    c->evaluator.budget -= at->value->len;

    for (i = 0; i < at->value->len && c->evaluator.status == AV_EVALUATOR_OK;
         i++) {
        if (!av_track_is_left(keyword, at->value, marks, i)) {
            continue;
        }

        child.value = &at->value->items[i];

        if (keyword->count > 0) {
            av_collect_schema(c, keyword->subschemas[0].schema, &child, use);

        } else {
            av_collect_report(c, keyword, &child, use, NULL);
        }
    }
}


void
av_collect_tracked(av_collector_t *c, const av_keyword_t *keyword,
                   const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_marks_t               marks;
    const av_keyword_t      *rest;
    const av_schema_t *const schema = keyword->subschemas[0].schema;

    av_collect_schema(c, schema, at, use);

    if (!(at->value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY))
        || !av_marks_init(&c->evaluator, &marks, at->value))
    {
        return;
    }

    rest = av_collect_mark_evaluated(c, schema, at, &marks);

    if (rest != NULL) {
        av_collect_unevaluated(c, rest, at, av_keyword_rule_use(rest, use),
                               &marks);
    }

    av_marks_free(&marks);
}
