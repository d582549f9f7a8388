#include "validator/field.h"
#include "validator/verdict.h"


/* The link to the violation on a field, or else the list's last link. */
static av_violation_t **
av_verdict_find(av_verdict_t *verdict, av_str_t field)
{
    av_violation_t **link;

    link = &verdict->violations;

    while (*link != NULL && !av_str_equal((*link)->field, field)) {
        link = &(*link)->next;
    }

    return link;
}


static size_t *
av_verdict_counter(av_verdict_t *verdict, av_level_t level)
{
    return level == AV_LEVEL_ENFORCE ? &verdict->errors : &verdict->warnings;
}


/*
 * Whether a new violation takes the place of the one that its field has. An
 * error replaces a warning. Among equals the first stays, unless the later is
 * decisive.
 */
static bool
av_verdict_replaces(const av_violation_t *old, const av_rule_t *rule,
                    av_level_t level, bool decisive)
{
    if (level != old->level) {
        return level > old->level;
    }

    return decisive && rule != old->rule;
}


/* Returns a violation for the caller to give its texts, or NULL for none. */
static av_violation_t *
av_verdict_claim(av_verdict_t *verdict, const av_mount_t *mount,
                 const av_rule_t *rule, av_str_t field, bool decisive)
{
    av_violation_t        *violation;
    av_violation_t **const link = av_verdict_find(verdict, field);
    const av_level_t       level = mount->levels[rule->index];

    violation = *link;

    if (violation == NULL) {
        violation = av_calloc(verdict->arena, sizeof(av_violation_t));
        if (violation == NULL) {
            verdict->no_memory = true;
            return NULL;
        }

        *link = violation;

    } else if (av_verdict_replaces(violation, rule, level, decisive)) {
        --*av_verdict_counter(verdict, violation->level);

    } else {
        return NULL;
    }

    ++*av_verdict_counter(verdict, level);

    violation->pack = mount->pack;
    violation->rule = rule;
    violation->level = level;

    return violation;
}


static bool
av_verdict_has_room(av_verdict_t *verdict, av_level_t level)
{
    if (level == AV_LEVEL_OFF || verdict->no_memory) {
        return false;
    }

    return *av_verdict_counter(verdict, level) < AV_VERDICT_MAX;
}


void
av_verdict_add_message(av_verdict_t *verdict, const av_mount_t *mount,
                       av_engine_rule_t rule, const char *field,
                       av_str_t message)
{
    av_violation_t        *violation;
    const av_rule_t *const def = &av_engine_rules[rule].rule;

    if (!av_verdict_has_room(verdict, mount->levels[rule])) {
        return;
    }

    violation =
        av_verdict_claim(verdict, mount, def, av_str(field), def->fixed);
    if (violation == NULL) {
        return;
    }

    violation->field = av_str(field);
    violation->log_field = violation->field;
    violation->message = message;
}


void
av_verdict_add(av_verdict_t *verdict, const av_mount_t *mount,
               av_engine_rule_t rule, const char *field, const char *detail)
{
    av_buf_t buf = { .arena = verdict->arena };
    av_str_t message = av_str(av_engine_rules[rule].message);

    if (detail != NULL) {
        av_buf_add(&buf, message);
        av_buf_text(&buf, ": ");
        av_buf_text(&buf, detail);

        message = av_buf_finish(&buf);
        if (message.data == NULL) {
            verdict->no_memory = true;
            return;
        }
    }

    av_verdict_add_message(verdict, mount, rule, field, message);
}


static void
av_verdict_add_failure(const av_reporter_t *reporter,
                       const av_failure_t *failure, av_arena_t *scratch)
{
    av_str_t            field;
    av_violation_t     *violation;
    av_verdict_t *const verdict = reporter->verdict;

    field = av_field_name(scratch, failure, reporter->wrapped, false);
    if (field.data == NULL) {
        verdict->no_memory = true;
        return;
    }

    violation = av_verdict_claim(verdict, reporter->mount, failure->rule, field,
                                 failure->decisive);
    if (violation == NULL) {
        return;
    }

    violation->field =
        (av_str_t){ av_strdup(verdict->arena, field), field.len };
    violation->log_field =
        av_field_name(verdict->arena, failure, reporter->wrapped, true);
    violation->message =
        av_field_message(verdict->arena, failure, reporter->wrapped);

    if (violation->field.data == NULL || violation->log_field.data == NULL
        || violation->message.data == NULL)
    {
        verdict->no_memory = true;
    }
}


static bool
av_verdict_report(void *data, const av_failure_t *failure)
{
    uint64_t                   memory[64];
    av_arena_t                 scratch;
    const av_reporter_t *const reporter = data;

    /* there may be many failures, so one that is not kept must take no memory
     */

    if (av_verdict_has_room(reporter->verdict,
                            reporter->mount->levels[failure->rule->index]))
    {
        av_arena_init(&scratch, memory, sizeof(memory));
        av_verdict_add_failure(reporter, failure, &scratch);
        av_arena_free(&scratch);
    }

    return av_verdict_has_room(reporter->verdict, AV_LEVEL_ENFORCE);
}


av_hot av_collector_t
av_verdict_collector(av_reporter_t *reporter, int64_t now, size_t values,
                     size_t bytes)
{
    return (av_collector_t){ .report = av_verdict_report,
                             .data = reporter,
                             .evaluator = {
                                 .budget = av_evaluator_budget(values, bytes),
                                 .env = { .now = now } } };
}


av_hot void
av_verdict_settle(const av_reporter_t *reporter, const av_collector_t *e)
{
    if (e->evaluator.status == AV_EVALUATOR_NO_MEMORY) {
        reporter->verdict->no_memory = true;

    } else if (e->evaluator.status == AV_EVALUATOR_TOO_COSTLY) {
        av_verdict_add(reporter->verdict, reporter->mount, AV_RULE_WORK, "",
                       NULL);
    }
}


av_hot const av_violation_t *
av_verdict_primary_error(const av_verdict_t *verdict)
{
    const av_violation_t *violation, *first;

    first = NULL;

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        if (violation->level != AV_LEVEL_ENFORCE) {
            continue;
        }

        if (violation->rule->status != AV_STATUS_INVALID) {
            return violation;
        }

        if (first == NULL) {
            first = violation;
        }
    }

    return first;
}


bool
av_verdict_over_limit(const av_verdict_t *verdict)
{
    const av_violation_t *violation;

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        if (violation->rule->index >= AV_RULE_SIZE
            && violation->rule->index <= AV_RULE_VALUES)
        {
            return true;
        }
    }

    return false;
}


bool
av_verdict_repeats(const av_verdict_t *verdict, const av_violation_t *violation)
{
    const av_violation_t *earlier;

    for (earlier = verdict->violations; earlier != violation;
         earlier = earlier->next)
    {
        if (earlier->rule == violation->rule) {
            return true;
        }
    }

    return false;
}
