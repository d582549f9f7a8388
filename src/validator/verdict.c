#include "validator/cap.h"
#include "validator/field.h"
#include "validator/message.h"
#include "validator/verdict.h"


/* A failure's field by three names, which are most often the same. */
typedef struct {
    av_str_t shown;  /* in the response */
    av_str_t log;    /* a client's own keys are only "*" */
    av_str_t capped; /* as caps name it: the log's, from the very root */
} av_field_names_t;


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


/*
 * Takes the field's place in the verdict, and returns the violation for the
 * caller to fill with texts. NULL if an earlier one stays, or without memory.
 */
static av_violation_t *
av_verdict_claim(av_verdict_t *verdict, av_mounted_rule_t under, av_str_t field,
                 bool decisive)
{
    av_violation_t        *violation;
    av_violation_t **const link = av_verdict_find(verdict, field);
    const av_level_t       level = av_mounted_level(under);

    violation = *link;

    if (violation == NULL) {
        violation = av_calloc(verdict->arena, sizeof(av_violation_t));
        if (violation == NULL) {
            verdict->no_memory = true;
            return NULL;
        }

        *link = violation;

    } else if (av_verdict_replaces(violation, under.rule, level, decisive)) {
        --*av_verdict_counter(verdict, violation->level);

    } else {
        return NULL;
    }

    ++*av_verdict_counter(verdict, level);

    violation->pack = under.mount->pack;
    violation->rule = under.rule;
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
    av_violation_t         *violation;
    const av_mounted_rule_t under =
        av_cap_engine_rule(verdict->routes, mount, rule);

    if (!av_verdict_has_room(verdict, av_mounted_level(under))) {
        return;
    }

    violation = av_verdict_claim(verdict, under, av_str(field),
                                 av_engine_rules[rule].rule.fixed);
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


/* Returns false without memory. */
static bool
av_verdict_name(const av_reporter_t *reporter, const av_failure_t *failure,
                av_arena_t *scratch, av_field_names_t *names)
{
    names->log = av_field_name(scratch, failure, reporter->wrapped, true);
    names->shown = names->log;
    names->capped = names->log;

    if (av_field_has_undeclared(failure)) {
        names->shown =
            av_field_name(scratch, failure, reporter->wrapped, false);
    }

    if (reporter->wrapped) {
        names->capped = av_field_name(scratch, failure, false, true);
    }

    if (names->shown.data == NULL || names->capped.data == NULL) {
        return false;
    }

    return names->log.data != NULL;
}


static void
av_verdict_describe(const av_reporter_t *reporter, const av_failure_t *failure,
                    const av_field_names_t *names, av_violation_t *violation)
{
    av_arena_t *const  arena = reporter->verdict->arena;
    const av_subject_t subject = { .messages = &violation->pack->messages,
                                   .failure = failure,
                                   .field = names->log,
                                   .wrapped = reporter->wrapped,
                                   .now = reporter->now };

    violation->field =
        (av_str_t){ av_strdup(arena, names->shown), names->shown.len };
    violation->log_field =
        (av_str_t){ av_strdup(arena, names->log), names->log.len };
    violation->message = av_message_write(arena, &subject);

    if (violation->field.data == NULL || violation->log_field.data == NULL
        || violation->message.data == NULL)
    {
        reporter->verdict->no_memory = true;
    }
}


static void
av_verdict_keep(const av_reporter_t *reporter, const av_failure_t *failure,
                av_arena_t *scratch)
{
    av_field_names_t              names;
    av_mounted_rule_t             under;
    av_violation_t               *violation;
    av_verdict_t *const           verdict = reporter->verdict;
    const av_route_match_t *const match = reporter->match;

    if (!av_verdict_name(reporter, failure, scratch, &names)) {
        verdict->no_memory = true;
        return;
    }

    under = av_cap_pack_rule(
        match->mount, failure->rule,
        av_cap_of_field(match->operation, names.capped, reporter->wrapped));

    if (!av_verdict_has_room(verdict, av_mounted_level(under))) {
        return;
    }

    violation =
        av_verdict_claim(verdict, under, names.shown, failure->decisive);

    if (violation != NULL) {
        av_verdict_describe(reporter, failure, &names, violation);
    }
}


void
av_verdict_add_failure(const av_reporter_t *reporter,
                       const av_failure_t  *failure)
{
    uint64_t         memory[64];
    av_arena_t       scratch;
    const av_level_t level =
        reporter->match->mount->levels[failure->rule->index];

    if (!av_verdict_has_room(reporter->verdict, level)) {
        return;
    }

    /* failures may be many, so one that is not kept must take no memory */

    av_arena_init(&scratch, memory, sizeof(memory));
    av_verdict_keep(reporter, failure, &scratch);
    av_arena_free(&scratch);
}


static bool
av_verdict_report(void *data, const av_failure_t *failure)
{
    const av_reporter_t *const reporter = data;

    av_verdict_add_failure(reporter, failure);

    return av_verdict_has_room(reporter->verdict, AV_LEVEL_ENFORCE);
}


av_hot av_collector_t
av_verdict_collector(av_reporter_t *reporter, int64_t now, size_t values,
                     size_t bytes)
{
    reporter->now = now;

    return (av_collector_t){ .report = av_verdict_report,
                             .data = reporter,
                             .evaluator = {
                                 .budget = av_evaluator_budget(values, bytes),
                                 .env = { .now = now },
                                 .levels = reporter->match->mount->levels } };
}


av_hot void
av_verdict_settle(const av_reporter_t *reporter, const av_collector_t *e)
{
    if (e->evaluator.status == AV_EVALUATOR_NO_MEMORY) {
        reporter->verdict->no_memory = true;

    } else if (e->evaluator.status == AV_EVALUATOR_TOO_COSTLY) {
        av_verdict_add(reporter->verdict, reporter->match->mount, AV_RULE_WORK,
                       "", NULL);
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
