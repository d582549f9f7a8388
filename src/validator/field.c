#include "validator/field.h"


typedef struct {
    av_buf_t buf;
    bool     wrapped;
    bool     for_log;
    bool     bare; /* write only the last key and what follows it */
} av_field_t;


static void
av_field_undeclared(av_field_t *f, av_str_t key)
{
    size_t i, chars;

    if (f->for_log) {
        av_buf_text(&f->buf, "*");
        return;
    }

    for (i = 0, chars = 0; i < key.len; i++) {
        if (!av_is_continuation(key.data[i]) && ++chars > AV_FIELD_KEY_CHARS) {
            break;
        }
    }

    av_buf_add(&f->buf, (av_str_t){ key.data, i });

    if (i < key.len) {
        av_buf_text(&f->buf, "...");
    }
}


/* Writes a path. Returns false if it has no name, as the root has none. */
static bool
av_field_path(av_field_t *f, const av_instance_path_t *at)
{
    if (at->up == NULL || (f->wrapped && at->up->up == NULL)) {
        return false;
    }

    if (at->up->value->type == AV_JSON_ARRAY) {
        (void) av_field_path(f, at->up);

        av_buf_text(&f->buf, "[");
        av_buf_number(&f->buf, (uint64_t) (at->value - at->up->value->items));
        av_buf_text(&f->buf, "]");

        return true;
    }

    if (!f->bare && av_field_path(f, at->up)) {
        av_buf_text(&f->buf, ".");
    }

    if (at->undeclared) {
        av_field_undeclared(f, av_name_str(&at->value->key));

    } else {
        av_buf_add(&f->buf, av_name_str(&at->value->key));
    }

    return true;
}


av_str_t
av_field_name(av_arena_t *arena, const av_failure_t *failure, bool wrapped,
              bool for_log)
{
    av_field_t f = { { .arena = arena }, wrapped, for_log, false };

    if (av_field_path(&f, failure->path) && failure->below.len > 0) {
        av_buf_text(&f.buf, ".");
    }

    av_buf_add(&f.buf, failure->below);

    return av_buf_finish(&f.buf);
}


/* Moves *text past a prefix, if it starts with that one. */
av_inline bool
av_field_takes(av_str_t *text, const char *prefix)
{
    const size_t len = strlen(prefix);

    if (text->len < len || memcmp(text->data, prefix, len) != 0) {
        return false;
    }

    *text = (av_str_t){ text->data + len, text->len - len };

    return true;
}


/* Takes a placeholder off *text, which follows a "{", and writes its value. */
static bool
av_field_placeholder(av_field_t *f, const av_failure_t *failure, av_str_t *text)
{
    if (av_field_takes(text, "expected}")) {
        av_buf_number(&f->buf, failure->expected);
        return true;
    }

    if (av_field_takes(text, "found}")) {
        av_buf_number(&f->buf, failure->found);
        return true;
    }

    if (!av_field_takes(text, "field}")) {
        return false;
    }

    if (failure->below.len > 0) {
        av_buf_add(&f->buf, failure->below);

    } else if (!av_field_path(f, failure->path)) {
        av_buf_text(&f->buf, "the body");
    }

    return true;
}


/* Whether a character of the message is in text quoted from the pack. */
static bool
av_field_is_quoted(const av_failure_t *failure, const char *p)
{
    const av_str_t quoted = failure->quoted;

    return quoted.len > 0 && p >= quoted.data && p < quoted.data + quoted.len;
}


av_str_t
av_field_message(av_arena_t *arena, const av_failure_t *failure, bool wrapped)
{
    av_field_t f = { { .arena = arena }, wrapped, false, true };
    av_str_t   text = av_str(failure->message);

    av_buf_add(&f.buf, av_str_cut(&text, '{'));

    while (text.data != NULL) {
        if (av_field_is_quoted(failure, text.data - 1)
            || !av_field_placeholder(&f, failure, &text))
        {
            av_buf_text(&f.buf, "{");
        }

        av_buf_add(&f.buf, av_str_cut(&text, '{'));
    }

    return av_buf_finish(&f.buf);
}
