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


bool
av_field_has_undeclared(const av_failure_t *failure)
{
    const av_instance_path_t *at;

    for (at = failure->path; at != NULL; at = at->up) {
        if (at->undeclared) {
            return true;
        }
    }

    return false;
}


void
av_field_add_bare(av_buf_t *buf, const av_failure_t *failure, bool wrapped,
                  bool with_index)
{
    av_field_t                f = { *buf, wrapped, false, true };
    const av_instance_path_t *at = failure->path;

    while (!with_index && at->up != NULL
           && at->up->value->type == AV_JSON_ARRAY) {
        at = at->up;
    }

    av_buf_add(&f.buf, failure->below);

    if (failure->below.len == 0 && !av_field_path(&f, at)
        && !av_field_path(&f, failure->path))
    {
        av_buf_text(&f.buf, "the body");
    }

    *buf = f.buf;
}
