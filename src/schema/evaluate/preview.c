/*
 * The rule schema.more-formats at "warn". Until it is enforced its formats must
 * change no result, under "oneOf" and "not" as anywhere else, so they all pass,
 * and the evaluator only notes that one would not have. A second pass, the
 * preview, then runs as if the rule were enforced, and reports only the
 * failures that this makes.
 */

#include "schema/evaluate/collect.h"


void
av_collect_whole(av_collector_t *c, const av_keyword_t *keyword,
                 const av_instance_path_t *at, const av_rule_use_t *use,
                 const av_name_t *member)
{
    bool                  passed;
    av_evaluator_t *const ev = &c->evaluator;
    av_rule_use_t         preview = { .rule = ev->missed_format };

    if (!ev->previewing) {
        av_collect_report(c, keyword, at, use, member);
        return;
    }

    ev->previewing = false;
    passed = av_is_valid_keyword(ev, keyword, at->value);
    ev->previewing = true;

    if (use != NULL) {
        preview.field = use->field;
    }

    if (passed) {
        av_collect_report(c, keyword, at, &preview, member);
    }
}


void
av_collect_preview(av_collector_t *c, const av_schema_t *schema,
                   const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_evaluator_t *const ev = &c->evaluator;
    const int64_t         budget = ev->budget;

    if (ev->status != AV_EVALUATOR_OK) {
        return;
    }

    /* previews share a budget, and running out of it refuses nothing */

    ev->budget -= ev->previewed;
    ev->previewing = true;

    av_collect_schema(c, schema, at, use);

    if (ev->status == AV_EVALUATOR_TOO_COSTLY) {
        ev->status = AV_EVALUATOR_OK;
    }

    ev->previewed = budget - ev->budget;
    ev->previewing = false;
    ev->missed_format = NULL;

    if (ev->status == AV_EVALUATOR_OK) {
        ev->budget = budget;
    }
}
