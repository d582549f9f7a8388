#include "pack/field.h"
#include "pack/verdict.h"


/* The link to the finding on a field, or else the list's last link. */
static av_finding_t **
av_verdict_find(av_verdict_t *verdict, av_str_t field)
{
    av_finding_t **link;

    link = &verdict->findings;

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
 * Returns a finding for the caller to give its texts, or NULL if the field
 * has a weightier one. An error outweighs a warning; among equals the first
 * stays, unless the later is decisive.
 */
static av_finding_t *
av_verdict_claim(av_verdict_t *verdict, const av_mount_t *mount,
                 const av_rule_t *rule, av_str_t field, bool decisive)
{
    av_finding_t        *finding;
    av_finding_t **const link = av_verdict_find(verdict, field);
    const av_level_t     level = mount->levels[rule->index];

    finding = *link;

    if (finding == NULL) {
        finding = av_calloc(verdict->arena, sizeof(av_finding_t));
        if (finding == NULL) {
            verdict->no_memory = true;
            return NULL;
        }

        *link = finding;

    } else if (level > finding->level
               || (level == finding->level && decisive
                   && rule != finding->rule))
    {
        --*av_verdict_counter(verdict, finding->level);

    } else {
        return NULL;
    }

    ++*av_verdict_counter(verdict, level);

    finding->pack = mount->pack;
    finding->rule = rule;
    finding->level = level;

    return finding;
}


static bool
av_verdict_has_room(av_verdict_t *verdict, av_level_t level)
{
    return level != AV_LEVEL_OFF && !verdict->no_memory
           && *av_verdict_counter(verdict, level) < AV_VERDICT_MAX;
}


void
av_verdict_own(av_verdict_t *verdict, const av_mount_t *mount,
               av_own_rule_t rule, const char *field, const char *detail)
{
    av_buf_t              message = { .arena = verdict->arena };
    av_finding_t         *finding;
    const av_own_t *const own = &av_own_rules[rule];

    if (!av_verdict_has_room(verdict, mount->levels[rule])) {
        return;
    }

    finding = av_verdict_claim(verdict, mount, &own->rule, av_str(field),
                               own->rule.fixed);
    if (finding == NULL) {
        return;
    }

    av_buf_text(&message, own->message);

    if (detail != NULL) {
        av_buf_text(&message, ": ");
        av_buf_text(&message, detail);
    }

    finding->field = av_str(field);
    finding->log_field = finding->field;
    finding->message = av_buf_finish(&message);

    verdict->no_memory |= finding->message.data == NULL;
}


static void
av_verdict_add(const av_reporter_t *reporter, const av_fault_t *fault,
               av_arena_t *scratch)
{
    av_str_t            field;
    av_finding_t       *finding;
    av_verdict_t *const verdict = reporter->verdict;

    field = av_field_name(scratch, fault, reporter->wrapped, false);
    if (field.data == NULL) {
        verdict->no_memory = true;
        return;
    }

    finding = av_verdict_claim(verdict, reporter->mount, fault->rule, field,
                               fault->decisive);
    if (finding == NULL) {
        return;
    }

    finding->field = (av_str_t){ av_strdup(verdict->arena, field), field.len };
    finding->log_field =
        av_field_name(verdict->arena, fault, reporter->wrapped, true);
    finding->message =
        av_field_message(verdict->arena, fault, reporter->wrapped);

    verdict->no_memory |= !finding->field.data || !finding->log_field.data
                          || !finding->message.data;
}


static bool
av_verdict_report(void *data, const av_fault_t *fault)
{
    uint64_t                   memory[64];
    av_arena_t                 scratch;
    const av_reporter_t *const reporter = data;

    /* a fault that is dropped must leave nothing behind: there may be many */

    if (av_verdict_has_room(reporter->verdict,
                            reporter->mount->levels[fault->rule->index]))
    {
        av_arena_init(&scratch, memory, sizeof(memory));
        av_verdict_add(reporter, fault, &scratch);
        av_arena_free(&scratch);
    }

    return av_verdict_has_room(reporter->verdict, AV_LEVEL_ENFORCE);
}


av_hot av_eval_t
av_verdict_eval(av_reporter_t *reporter, int64_t now, size_t values,
                size_t bytes)
{
    return (av_eval_t){ .report = av_verdict_report,
                        .data = reporter,
                        .test = { .budget = av_test_budget(values, bytes),
                                  .env = { .now = now } } };
}


av_hot void
av_verdict_settle(const av_reporter_t *reporter, const av_eval_t *e)
{
    if (e->test.status == AV_TEST_NO_MEMORY) {
        reporter->verdict->no_memory = true;

    } else if (e->test.status == AV_TEST_TOO_COSTLY) {
        av_verdict_own(reporter->verdict, reporter->mount, AV_RULE_WORK, "",
                       NULL);
    }
}


av_hot const av_finding_t *
av_verdict_leader(const av_verdict_t *verdict)
{
    const av_finding_t *finding, *first;

    first = NULL;

    for (finding = verdict->findings; finding; finding = finding->next) {
        if (finding->level != AV_LEVEL_ENFORCE) {
            continue;
        }

        if (finding->rule->status != AV_STATUS_INVALID) {
            return finding;
        }

        first = first ? first : finding;
    }

    return first;
}


bool
av_verdict_over_limit(const av_verdict_t *verdict)
{
    const av_finding_t *finding;

    for (finding = verdict->findings; finding; finding = finding->next) {
        if (finding->rule->index >= AV_RULE_SIZE
            && finding->rule->index <= AV_RULE_VALUES)
        {
            return true;
        }
    }

    return false;
}


bool
av_verdict_repeats(const av_verdict_t *verdict, const av_finding_t *finding)
{
    const av_finding_t *earlier;

    for (earlier = verdict->findings; earlier != finding;
         earlier = earlier->next) {
        if (earlier->rule == finding->rule) {
            return true;
        }
    }

    return false;
}
