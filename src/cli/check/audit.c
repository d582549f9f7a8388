#include <stdio.h>

#include "cli/check/audit.h"
#include "cli/check/progress.h"
#include "cli/log.h"
#include "cli/check/tally.h"
#include "json/writer.h"


typedef struct {
    const av_setup_t *setup;
    av_input_t       *in;
    uint64_t          line;   /* the current line's number, from 1 */
    uint64_t          marks;  /* byte-order marks dropped from later lines */
    const char       *advice; /* how to convert the file to lines, or NULL */
    av_tally_t        tally;
    av_progress_t     progress;
} av_audit_t;


static void
av_audit_violations(av_buf_t *buf, const av_verdict_t *verdict,
                    av_level_t level)
{
    const char           *comma = "";
    const av_violation_t *violation;

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        if (violation->level != level) {
            continue;
        }

        av_buf_text(buf, comma);
        av_buf_text(buf, "{\"rule\":");
        av_json_write_string(buf, av_str(violation->rule->id));
        av_buf_text(buf, ",\"field\":");
        av_json_write_string(buf, violation->field);
        av_buf_text(buf, ",\"message\":");
        av_json_write_string(buf, violation->message);
        av_buf_text(buf, "}");

        comma = ",";
    }
}


/* Prints a refused line. It ignores the envelope, so scripts fit every pack. */
static bool
av_audit_result(av_audit_t *audit, const av_verdict_t *verdict)
{
    av_buf_t                    buf = { .arena = verdict->arena };
    const av_violation_t *const primary = av_verdict_primary_error(verdict);

    if (primary == NULL) {
        return true;
    }

    av_buf_text(&buf, "{\"line\":");
    av_buf_number(&buf, audit->line);
    av_buf_text(&buf, ",\"status\":");
    av_buf_number(&buf, primary->rule->status);
    av_buf_text(&buf, ",\"errors\":[");
    av_audit_violations(&buf, verdict, AV_LEVEL_ENFORCE);
    av_buf_text(&buf, "],\"warnings\":[");
    av_audit_violations(&buf, verdict, AV_LEVEL_WARN);
    av_buf_text(&buf, "]}");

    if (av_buf_finish(&buf).data == NULL) {
        return av_log_no_memory();
    }

    av_progress_yield(&audit->progress);

    return puts(buf.data) != EOF;
}


static bool
av_audit_is_blank(const char *text, size_t len)
{
    size_t i;

    for (i = 0; i < len; i++) {
        if (text[i] != ' ' && text[i] != '\t' && text[i] != '\r') {
            return false;
        }
    }

    return true;
}


static bool
av_audit_is_unreadable(const av_verdict_t *verdict)
{
    const av_violation_t *const primary = av_verdict_primary_error(verdict);

    return primary != NULL && primary->field.len == 0;
}


/* Guesses from the first line that the file is not JSON Lines, and advises. */
static const char *
av_audit_advice(av_str_t line)
{
    line = av_str_trim(line);

    if (line.len > 0 && memchr(line.data, '\r', line.len) != NULL) {
        return "if lines end in CR alone, convert them with: tr '\\r' '\\n'";
    }

    if (line.len > 0 && line.data[0] == '[') {
        return "if this is an array of bodies, convert it with: jq -c '.[]'";
    }

    if (av_str_equal(line, av_str("{"))) {
        return "if a body spans lines, convert the file with: jq -c .";
    }

    return NULL;
}


static bool
av_audit_line(av_audit_t *audit)
{
    bool           ok;
    char          *body = audit->in->body;
    size_t         len = audit->in->len;
    av_validator_t validator;
    const char    *advice;

    if (len <= audit->in->limit) {
        /* concatenated files have byte-order marks on later lines too */

        if (len >= 3 && memcmp(body, "\xef\xbb\xbf", 3) == 0) {
            body += 3;
            len -= 3;
            audit->marks++;
        }

        if (av_audit_is_blank(body, len)) {
            return true;
        }
    }

    /* look at the first line now: the validator may overwrite it */

    advice = NULL;

    if (audit->tally.checked == 0) {
        advice = av_audit_advice((av_str_t){ body, len });
    }

    ok = av_setup_validate(audit->setup, &validator, body, len)
         && av_tally_add(&audit->tally, &validator.verdict)
         && av_audit_result(audit, &validator.verdict);

    if (ok && advice != NULL && av_audit_is_unreadable(&validator.verdict)) {
        audit->advice = advice;
    }

    av_validator_free(&validator);

    return ok;
}


/* Warns if the path or headers are refused: no line's body would be checked. */
static void
av_audit_warn_if_refused(const av_setup_t *setup)
{
    av_validator_t validator;
    av_request_t   request = setup->request;

    request.length = -1;

    if (av_validator_start(&validator, &setup->policy, &request) == AV_STEP_DONE
        && validator.verdict.errors > 0)
    {
        (void) av_log("%s refuses the request before any line is looked at; "
                      "mend PATH, or use --header or --rule",
                      av_verdict_primary_error(&validator.verdict)->rule->id);
    }

    av_validator_free(&validator);
}


av_exit_t
av_audit(av_arena_t *arena, const av_setup_t *setup, av_input_t *in)
{
    bool       ok;
    av_audit_t audit = { .setup = setup,
                         .in = in,
                         .tally = { .arena = arena } };

    av_audit_warn_if_refused(setup);
    av_progress_start(&audit.progress);

    for (ok = true; ok && !av_input_ended(in); /* void */) {
        audit.line++;

        ok = av_input_line(in) && av_audit_line(&audit);

        av_progress_show(&audit.progress, &audit.tally, in);
    }

    av_progress_erase(&audit.progress);

    if (!ok || fflush(stdout) != 0) {
        return AV_EXIT_MISUSE;
    }

    if (audit.marks > 0) {
        (void) av_log("byte-order marks were dropped from lines of %s; the "
                      "gateway takes none",
                      in->name);
    }

    if (audit.advice != NULL) {
        (void) av_log("--lines takes one body a line; %s", audit.advice);
    }

    av_tally_print(&audit.tally);

    return audit.tally.refused > 0 ? AV_EXIT_REFUSED : AV_EXIT_OK;
}
