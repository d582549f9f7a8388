#include "json/writer.h"
#include "validator/response.h"


typedef struct {
    av_buf_t             buf;
    const av_verdict_t  *verdict;
    const av_envelope_t *envelope;
    bool                 in_list;
} av_writer_t;


static void av_response_value(av_writer_t *w, const av_json_t *value,
                              const av_violation_t *violation);


const char *
av_status_title(unsigned status)
{
    switch (status) {
    case 400:
        return "Bad Request";
    case 401:
        return "Unauthorized";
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
    case 429:
        return "Too Many Requests";
    case 503:
        return "Service Unavailable";
    default:
        return "Unprocessable Content";
    }
}


/* Writes the violations of a level, the primary error (if any) first. */
static void
av_response_list(av_writer_t *w, av_level_t level,
                 const av_violation_t *primary)
{
    bool                  first;
    const av_violation_t *violation;

    w->in_list = true;
    first = primary == NULL;

    av_buf_text(&w->buf, "[");

    if (primary != NULL) {
        av_response_value(w, w->envelope->error, primary);
    }

    for (violation = w->verdict->violations; violation;
         violation = violation->next) {
        if (violation != primary && violation->level == level) {
            if (!first) {
                av_buf_text(&w->buf, ",");
            }

            av_response_value(w, w->envelope->error, violation);
            first = false;
        }
    }

    av_buf_text(&w->buf, "]");

    w->in_list = false;
}


static void
av_response_string(av_writer_t *w, av_str_t text,
                   const av_violation_t *violation)
{
    if (av_str_equal(text, av_str("{errors}")) && !w->in_list) {
        av_response_list(w, AV_LEVEL_ENFORCE, violation);
        return;
    }

    if (av_str_equal(text, av_str("{status}"))) {
        av_buf_number(&w->buf, violation->rule->status);
        return;
    }

    if (av_str_equal(text, av_str("{message}"))) {
        text = violation->message;

    } else if (av_str_equal(text, av_str("{field}"))) {
        text = violation->field;

    } else if (av_str_equal(text, av_str("{rule}"))) {
        text = av_str(violation->rule->id);

    } else if (av_str_equal(text, av_str("{title}"))) {
        text = av_str(av_status_title(violation->rule->status));
    }

    av_json_write_string(&w->buf, text);
}


/* Writes what stands between the brackets of an array or an object. */
static void
av_response_children(av_writer_t *w, const av_json_t *value,
                     const av_violation_t *violation)
{
    size_t i;

    for (i = 0; i < value->len; i++) {
        if (i > 0) {
            av_buf_text(&w->buf, ",");
        }

        if (value->type == AV_JSON_OBJECT) {
            av_json_write_string(&w->buf, av_name_str(&value->items[i].key));
            av_buf_text(&w->buf, ":");
        }

        av_response_value(w, &value->items[i], violation);
    }
}


static void
av_response_value(av_writer_t *w, const av_json_t *value,
                  const av_violation_t *violation)
{
    if (value->type == AV_JSON_STRING) {
        av_response_string(w, av_json_text(value), violation);

    } else if (value->type == AV_JSON_OBJECT) {
        av_buf_text(&w->buf, "{");
        av_response_children(w, value, violation);
        av_buf_text(&w->buf, "}");

    } else if (value->type == AV_JSON_ARRAY) {
        av_buf_text(&w->buf, "[");
        av_response_children(w, value, violation);
        av_buf_text(&w->buf, "]");

    } else {
        av_buf_add(&w->buf, av_json_literal(value));
    }
}


/* Overrides replace members where they stand, and add others at the end. */
static bool
av_response_override(av_arena_t *arena, av_json_t *body,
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

        if (member != NULL) {
            members[member - body->items] = override->items[i];

        } else {
            members[n++] = override->items[i];
        }
    }

    return av_json_object(arena, body, members, n, NULL);
}


static bool
av_response_refusal(av_writer_t *w, const av_violation_t *primary,
                    bool list_warnings)
{
    av_json_t              body = *w->envelope->body;
    const av_json_t *const overrides = w->envelope->overrides;
    const unsigned         n = primary->rule->status;
    const char status[] = { (char) ('0' + n / 100), (char) ('0' + n / 10 % 10),
                            (char) ('0' + n % 10), '\0' };

    if (!av_response_override(w->buf.arena, &body,
                              av_json_get(overrides, av_str(status)))
        || !av_response_override(
            w->buf.arena, &body,
            av_json_get(overrides, av_str(primary->rule->id))))
    {
        return false;
    }

    av_buf_text(&w->buf, "{");
    av_response_children(w, &body, primary);

    if (list_warnings) {
        if (body.len > 0) {
            av_buf_text(&w->buf, ",");
        }

        av_buf_text(&w->buf, "\"warnings\":");
        av_response_list(w, AV_LEVEL_WARN, NULL);
    }

    av_buf_text(&w->buf, "}");

    return true;
}


bool
av_response_write(av_response_t *response, const av_verdict_t *verdict,
                  const av_envelope_t *envelope, bool list_warnings)
{
    av_writer_t w = { { .arena = verdict->arena }, verdict, envelope, false };
    const av_violation_t *const primary = av_verdict_primary_error(verdict);

    /* a failure shows in av_buf_finish() */

    (void) av_buf_reserve(&w.buf, 128 * (verdict->errors + 1));

    if (primary != NULL) {
        response->status = primary->rule->status;
        response->content_type = envelope->content_type;

        if (!av_response_refusal(&w, primary, list_warnings)) {
            return false;
        }

    } else {
        response->status = 200;
        response->content_type = av_str("application/json");

        av_buf_text(&w.buf, "{\"valid\":true,\"warnings\":");
        av_response_list(&w, AV_LEVEL_WARN, NULL);
        av_buf_text(&w.buf, "}");
    }

    response->body = av_buf_finish(&w.buf);

    return response->body.data != NULL;
}
