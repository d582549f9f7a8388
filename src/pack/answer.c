#include "json/buf.h"
#include "pack/answer.h"


typedef struct {
    av_buf_t             buf;
    const av_verdict_t  *verdict;
    const av_envelope_t *envelope;
    bool                 in_list;
} av_writer_t;


static void av_answer_value(av_writer_t *w, const av_json_t *value,
                            const av_finding_t *finding);


const char *
av_status_title(unsigned status)
{
    switch (status) {
    case 400:
        return "Bad Request";
    case 403:
        return "Forbidden";
    case 404:
        return "Not Found";
    case 409:
        return "Conflict";
    case 413:
        return "Content Too Large";
    case 415:
        return "Unsupported Media Type";
    case 503:
        return "Service Unavailable";
    default:
        return "Unprocessable Content";
    }
}


/* The findings of a level, the leader first if there is one. */
static void
av_answer_list(av_writer_t *w, av_level_t level, const av_finding_t *leader)
{
    bool                first;
    const av_finding_t *finding;

    w->in_list = true;
    first = leader == NULL;

    av_buf_text(&w->buf, "[");

    if (leader != NULL) {
        av_answer_value(w, w->envelope->error, leader);
    }

    for (finding = w->verdict->findings; finding; finding = finding->next) {
        if (finding != leader && finding->level == level) {
            av_buf_text(&w->buf, first ? "" : ",");
            av_answer_value(w, w->envelope->error, finding);
            first = false;
        }
    }

    av_buf_text(&w->buf, "]");

    w->in_list = false;
}


static void
av_answer_string(av_writer_t *w, av_str_t text, const av_finding_t *finding)
{
    if (av_str_equal(text, av_str("{errors}")) && !w->in_list) {
        av_answer_list(w, AV_LEVEL_ENFORCE, finding);
        return;
    }

    if (av_str_equal(text, av_str("{status}"))) {
        av_buf_number(&w->buf, finding->rule->status);
        return;
    }

    if (av_str_equal(text, av_str("{message}"))) {
        text = finding->message;

    } else if (av_str_equal(text, av_str("{field}"))) {
        text = finding->field;

    } else if (av_str_equal(text, av_str("{rule}"))) {
        text = av_str(finding->rule->id);

    } else if (av_str_equal(text, av_str("{title}"))) {
        text = av_str(av_status_title(finding->rule->status));
    }

    av_buf_quote(&w->buf, text);
}


static void
av_answer_container(av_writer_t *w, const av_json_t *value,
                    const av_finding_t *finding)
{
    size_t     i;
    const bool object = value->type == AV_JSON_OBJECT;

    av_buf_text(&w->buf, object ? "{" : "[");

    for (i = 0; i < value->len; i++) {
        av_buf_text(&w->buf, i > 0 ? "," : "");

        if (object) {
            av_buf_quote(&w->buf, av_name_str(&value->items[i].key));
            av_buf_text(&w->buf, ":");
        }

        av_answer_value(w, &value->items[i], finding);
    }

    av_buf_text(&w->buf, object ? "}" : "]");
}


static void
av_answer_value(av_writer_t *w, const av_json_t *value,
                const av_finding_t *finding)
{
    if (value->type == AV_JSON_STRING) {
        av_answer_string(w, av_json_text(value), finding);

    } else if (value->type & (AV_JSON_ARRAY | AV_JSON_OBJECT)) {
        av_answer_container(w, value, finding);

    } else {
        av_buf_add(&w->buf, av_json_literal(value));
    }
}


/* Overrides replace members where they stand, and add others at the end. */
static bool
av_answer_override(av_arena_t *arena, av_json_t *body,
                   const av_json_t *override)
{
    size_t           i, n;
    av_json_t       *members;
    const av_json_t *member;

    if (override == NULL) {
        return true;
    }

    members = av_alloc(arena, ((size_t) body->len + override->len)
                                  * sizeof(av_json_t));
    if (members == NULL) {
        return false;
    }

    n = body->len;
    memcpy(members, body->items, n * sizeof(av_json_t));

    for (i = 0; i < override->len; i++) {
        member = av_json_member(body, &override->items[i].key);
        members[member ? (size_t) (member - body->items) : n++] =
            override->items[i];
    }

    return av_json_object(arena, body, members, n, NULL);
}


static bool
av_answer_refusal(av_writer_t *w, const av_finding_t *leader)
{
    av_json_t              body = *w->envelope->body;
    const av_json_t *const overrides = w->envelope->overrides;
    const unsigned         n = leader->rule->status;
    const char status[] = { (char) ('0' + n / 100), (char) ('0' + n / 10 % 10),
                            (char) ('0' + n % 10), '\0' };

    if (!av_answer_override(w->buf.arena, &body,
                            av_json_get(overrides, av_str(status)))
        || !av_answer_override(
            w->buf.arena, &body,
            av_json_get(overrides, av_str(leader->rule->id))))
    {
        return false;
    }

    av_answer_value(w, &body, leader);

    return true;
}


bool
av_answer(av_answer_t *answer, const av_verdict_t *verdict,
          const av_envelope_t *envelope)
{
    av_writer_t w = { { .arena = verdict->arena }, verdict, envelope, false };
    const av_finding_t *const leader = av_verdict_leader(verdict);

    /* a failure shows in av_buf_finish() */

    (void) av_buf_reserve(&w.buf, 128 * (verdict->errors + 1));

    if (leader != NULL) {
        answer->status = leader->rule->status;
        answer->content_type = envelope->content_type;

        if (!av_answer_refusal(&w, leader)) {
            return false;
        }

    } else {
        answer->status = 200;
        answer->content_type = av_str("application/json");

        av_buf_text(&w.buf, "{\"valid\":true,\"warnings\":");
        av_answer_list(&w, AV_LEVEL_WARN, NULL);
        av_buf_text(&w.buf, "}");
    }

    answer->body = av_buf_finish(&w.buf);

    return answer->body.data != NULL;
}
