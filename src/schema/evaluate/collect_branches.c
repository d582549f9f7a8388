/* Collects the failures of "anyOf", "oneOf" and "discriminator". */

#include "schema/evaluate/collect.h"
#include "schema/evaluate/meant.h"


/* The only branch that allows the value's type, or NULL. */
static const av_schema_t *
av_collect_only_branch(const av_keyword_t *keyword, const av_json_t *value)
{
    size_t             i;
    const av_schema_t *branch;

    branch = NULL;

    for (i = 0; i < keyword->count; i++) {
        if (keyword->subschemas[i].schema->allowed_types & value->type) {
            if (branch != NULL) {
                return NULL;
            }

            branch = keyword->subschemas[i].schema;
        }
    }

    return branch;
}


/* Whether a keyword that has failed did so because several branches pass. */
static bool
av_collect_is_ambiguous(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value)
{
    av_keyword_t any_of = *keyword;

    if (keyword->kind != AV_KEYWORD_ONE_OF) {
        return false;
    }

    any_of.kind = AV_KEYWORD_ANY_OF;

    return av_is_valid_keyword(ev, &any_of, value);
}


/*
 * Reports the branch that was meant. That is a guess, so it only explains: the
 * keyword's own rule still decides whether the request is refused.
 */
static void
av_collect_meant(av_collector_t *c, const av_keyword_t *keyword,
                 const av_instance_path_t *at, const av_schema_t *branch)
{
    const size_t        before = c->refusals;
    const av_rule_use_t own = { .rule = keyword->derived->rule };

    if (av_evaluator_level(&c->evaluator, own.rule) != AV_LEVEL_ENFORCE) {
        av_collect_schema(c, branch, at, &own);
        return;
    }

    av_collect_schema(c, branch, at, NULL);

    if (c->refusals == before) {
        av_collect_whole(c, keyword, at, NULL, NULL);
    }
}


void
av_collect_branches(av_collector_t *c, const av_keyword_t *keyword,
                    const av_instance_path_t *at, const av_rule_use_t *use)
{
    const av_schema_t    *only;
    av_meant_t            meant = { NULL, NULL };
    av_evaluator_t *const ev = &c->evaluator;

    /* under an "x-rule", the keyword fails as a whole */

    if (use == NULL) {
        only = av_collect_only_branch(keyword, at->value);

        if (only != NULL) {
            av_collect_schema(c, only, at, NULL);
            return;
        }
    }

    if (av_is_valid_keyword(ev, keyword, at->value)) {
        return;
    }

    if (use == NULL && at->value->type == AV_JSON_OBJECT
        && !av_collect_is_ambiguous(ev, keyword, at->value))
    {
        meant = av_meant_branch(ev, keyword, at->value);
    }

    if (meant.branch != NULL) {
        av_collect_meant(c, keyword, at, meant.branch);

    } else {
        av_collect_whole(c, keyword, at, use, meant.tag);
    }
}


void
av_collect_choice(av_collector_t *c, const av_keyword_t *keyword,
                  const av_instance_path_t *at, const av_rule_use_t *use)
{
    const av_discriminator_t *const d = keyword->discriminator;
    const av_schema_t *const choice = av_keyword_choice(keyword, at->value);

    if (choice == NULL) {
        av_collect_report(c, keyword, at, use, &d->property);
        return;
    }

    if (d->missing == AV_CHOICE_PLAIN && at->value->type == AV_JSON_OBJECT
        && av_json_member(at->value, &d->property) == NULL
        && !c->evaluator.previewing)
    {
        if (!av_is_valid(&c->evaluator, choice, at->value)) {
            av_collect_report(c, d->required, at, use, &d->property);
        }

        return;
    }

    av_collect_schema(c, choice, at, use);
}
