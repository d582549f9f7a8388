/*
 * The reader's loop over the structure of a text, with the fast path for plain
 * ASCII strings. It has a function for each state; one that meets the end of
 * the piece returns, to be called again with the next.
 */

#include "json/position.h"
#include "json/reader.h"
#include "json/scan.h"
#include "json/token.h"


/* A piece is read in slices; one vector scan finds all of a slice's quotes. */
#define AV_READER_SLICE 4096


/* The loop's variables, kept out of av_reader_t to stay in registers. */
typedef struct {
    const char       *p;
    const char       *end;
    av_reader_state_t state;

    const char    *start; /* of the slice */
    const uint8_t *marks; /* see av_scanner_t; 0 for the bytes it left out */
} av_slice_t;


/* Moves past white space. Returns false at the end of the slice. */
av_inline bool
av_slice_skip_space(av_slice_t *s)
{
    char c;

    for (/* void */; s->p < s->end; s->p++) {
        c = *s->p;

        if (c > ' ' || (c != ' ' && c != '\n' && c != '\r' && c != '\t')) {
            return true;
        }
    }

    return false;
}


/* Moves past white space, and returns whether the byte there is c. */
av_inline bool
av_slice_at(av_slice_t *s, char c)
{
    if (!av_unlikely(s->p == s->end || *s->p != c)) {
        return true;
    }

    return av_slice_skip_space(s) && *s->p == c;
}


/* Where the plain ASCII that starts at p ends. */
av_inline const char *
av_slice_plain(const av_slice_t *s, const char *p)
{
    const size_t   at = (size_t) (p - s->start);
    const uint64_t marks =
        av_load64((const char *) s->marks + at / 8) >> at % 8;

    if (av_unlikely(marks == 0)) {
        return av_scan_ascii(p, s->end);
    }

    return p + (unsigned) __builtin_ctzll(marks);
}


/* Fails at the next byte, unless the slice has ended. */
av_inline void
av_reader_expect(av_reader_t *r, av_slice_t *s, const char *cause)
{
    if (s->p < s->end) {
        av_reader_fail(r, av_reader_offset(r, s->p), AV_READ_SYNTAX, cause);
        s->state = AV_READER_FAILED;
    }
}


av_inline void
av_reader_token(av_reader_t *r, av_slice_t *s, bool key)
{
    s->p = av_token_read(r, av_token_start(r, s->p, key), s->end);
    s->state = r->state;
}


/* Reads a plain ASCII string. For any other, returns false and leaves s->p. */
av_inline bool
av_reader_plain_string(const av_reader_t *r, av_slice_t *s, av_str_t *text)
{
    const char *const stop = av_slice_plain(s, s->p + 1);

    if (av_unlikely(stop == s->end || *stop != '"')) {
        return false;
    }

    *text = av_span(s->p + 1, stop);

    if (av_unlikely(!r->borrow)) {
        text->data = av_memdup(r->arena, text->data, text->len);
        if (text->data == NULL) {
            return false;
        }
    }

    s->p = stop + 1;

    return true;
}


av_inline void
av_reader_key(av_reader_t *r, av_slice_t *s)
{
    av_str_t key;

    if (av_unlikely(!av_slice_at(s, '"'))) {
        av_reader_expect(r, s, "expected a key in double quotes");
        return;
    }

    av_builder_locate_key(&r->builder, av_reader_offset(r, s->p));

    if (av_unlikely(!av_reader_plain_string(r, s, &key))) {
        av_reader_token(r, s, true);
        return;
    }

    r->builder.top->key = av_name(key);
    s->state = AV_READER_COLON;
}


av_inline void
av_reader_colon(av_reader_t *r, av_slice_t *s)
{
    if (av_unlikely(!av_slice_at(s, ':'))) {
        av_reader_expect(r, s, "expected a colon");
        return;
    }

    s->p++;
    s->state = AV_READER_VALUE;
}


av_inline void
av_reader_open(av_reader_t *r, av_slice_t *s)
{
    const size_t offset = av_reader_offset(r, s->p);

    if (r->builder.depth == AV_JSON_MAX_DEPTH) {
        av_reader_fail(r, offset, AV_READ_TOO_DEEP, "nested too deeply");
        s->state = AV_READER_FAILED;
        return;
    }

    av_builder_open(&r->builder, *s->p++ == '{', offset);

    s->state = AV_READER_FIRST;
}


av_inline void
av_reader_value(av_reader_t *r, av_slice_t *s)
{
    av_str_t         text;
    av_json_t *const value = r->builder.top;

    if (av_slice_at(s, '"') && av_reader_plain_string(r, s, &text)) {
        value->type = AV_JSON_STRING;
        value->text = text.data;
        value->len = (uint32_t) text.len;

        s->state = AV_READER_COMMA;
        return;
    }

    if (s->p == s->end) {
        return;
    }

    if (*s->p == '{' || *s->p == '[') {
        av_reader_open(r, s);

    } else {
        av_reader_token(r, s, false);
    }
}


/* Starts the next item of an array, or the next member of an object. */
av_inline void
av_reader_child(av_reader_t *r, av_slice_t *s)
{
    if (av_unlikely(r->values++ == r->max_values)) {
        av_reader_fail(r, av_reader_offset(r, s->p), AV_READ_TOO_MANY,
                       "too many values");
        s->state = AV_READER_FAILED;

    } else if (av_unlikely(!av_builder_push(&r->builder))) {
        av_reader_no_memory(r);
        s->state = AV_READER_FAILED;

    } else if (av_builder_in_object(&r->builder)) {
        s->state = AV_READER_KEY;

    } else {
        s->state = AV_READER_VALUE;
    }
}


av_inline char
av_reader_closer(const av_reader_t *r)
{
    return av_builder_in_object(&r->builder) ? '}' : ']';
}


av_hot __attribute__((noinline)) static av_reader_state_t
av_reader_close(av_reader_t *r)
{
    size_t offset;

    switch (av_builder_close(&r->builder, &offset)) {

    case AV_BUILD_OK:
        return AV_READER_COMMA;

    case AV_BUILD_DUPLICATE:
        av_reader_fail(r, offset, AV_READ_DUPLICATE, "a duplicate key");
        return AV_READER_FAILED;

    default:
        av_reader_no_memory(r);
        return AV_READER_FAILED;
    }
}


av_inline void
av_reader_first(av_reader_t *r, av_slice_t *s)
{
    if (!av_slice_skip_space(s)) {
        return;
    }

    if (*s->p != av_reader_closer(r)) {
        av_reader_child(r, s);
        return;
    }

    s->p++;
    s->state = av_reader_close(r);
}


av_inline void
av_reader_comma(av_reader_t *r, av_slice_t *s)
{
    if (av_slice_at(s, ',') && !av_unlikely(r->builder.depth == 0)) {
        s->p++;
        av_reader_child(r, s);

    } else if (r->builder.depth == 0) {
        av_reader_expect(r, s, "text after the value");

    } else if (s->p < s->end && *s->p == av_reader_closer(r)) {
        s->p++;
        s->state = av_reader_close(r);

    } else if (av_builder_in_object(&r->builder)) {
        av_reader_expect(r, s, "expected a comma or \"}\"");

    } else {
        av_reader_expect(r, s, "expected a comma or \"]\"");
    }
}


/*
 * Reads one slice. The states are tested in the order key, colon, value, comma,
 * so that a whole member takes one turn of the loop.
 */
av_hot static void
av_reader_slice(av_reader_t *r, const char *start, size_t len)
{
    uint8_t      marks[AV_READER_SLICE / 8 + 8];
    av_slice_t   s = { start, start + len, r->state, start, marks };
    const size_t marked = av_scan->mark(start, len, marks);

    memset(marks + marked / 8, 0, (len - marked) / 8 + 8);

    while (s.p < s.end && s.state != AV_READER_FAILED) {
        if (s.state == AV_READER_KEY) {
            av_reader_key(r, &s);
        }

        if (s.state == AV_READER_COLON) {
            av_reader_colon(r, &s);
        }

        if (s.state == AV_READER_VALUE) {
            av_reader_value(r, &s);
        }

        if (s.state == AV_READER_COMMA) {
            av_reader_comma(r, &s);

        } else if (s.state == AV_READER_FIRST) {
            av_reader_first(r, &s);
        }
    }

    r->state = s.state;
}


/* Frees the values. From here on, the reader only looks for errors. */
static void
av_reader_discard(av_reader_t *r)
{
    av_builder_discard(&r->builder);
    av_arena_free(r->arena);

    r->origin = NULL;
    r->string.keep = 0;
    r->borrow = true;
}


av_hot void
av_reader_init(av_reader_t *r, av_arena_t *arena, size_t max_values)
{
    r->max_memory = 0;
    r->arena = arena;
    r->state = AV_READER_VALUE;
    r->max_values = max_values;
    r->values = 1;
    r->origin = NULL;
    r->offset = 0;
    r->status = AV_READ_OK;

    av_builder_init(&r->builder, arena);
}


av_hot bool
av_reader_feed(av_reader_t *r, av_str_t piece, bool borrow)
{
    size_t            len;
    const char       *p = piece.data;
    const char *const end = piece.data + piece.len;

    r->piece = piece.data;
    r->borrow = borrow || r->builder.discarding;

    while (p < end && r->state != AV_READER_FAILED) {
        len = (size_t) (end - p);

        /*
         * Go slice by slice, to check max_memory between them. The rest of a
         * string value needs no check, as only its head is kept.
         */

        if (len > AV_READER_SLICE && r->state != AV_READER_IN_STRING) {
            len = AV_READER_SLICE;
        }

        if (av_reader_in_token(r->state)) {
            p = av_token_read(r, p, p + len);

        } else {
            av_reader_slice(r, p, len);
            p += len;
        }

        if (r->max_memory != 0
            && r->arena->size + av_builder_size(&r->builder) > r->max_memory)
        {
            av_reader_discard(r);
        }
    }

    r->offset += piece.len;

    return r->state != AV_READER_FAILED;
}


av_hot void
av_reader_feed_text(av_reader_t *r, const av_text_t *text,
                    av_text_cursor_t *cursor)
{
    av_str_t piece;

    av_text_open(cursor, text, 0, text->size);

    /* the last piece stays in the cursor, so values may point into it */

    while (av_text_next(cursor, &piece)) {
        if (!av_reader_feed(r, piece,
                            !cursor->copied || cursor->offset == cursor->end)) {
            return;
        }
    }

    if (cursor->failed) {
        av_reader_no_memory(r);
    }
}


av_hot static void
av_reader_end(av_reader_t *r)
{
    if (av_reader_in_token(r->state)) {
        av_token_end(r);
    }

    if (r->state == AV_READER_FAILED) {
        return;
    }

    if (r->state == AV_READER_FIRST && r->values == r->max_values) {
        av_reader_fail(r, r->offset, AV_READ_TOO_MANY, "too many values");

    } else if (r->state != AV_READER_COMMA || r->builder.depth > 0) {
        av_reader_fail(r, r->offset, AV_READ_SYNTAX, "the text ends too soon");
    }
}


/* Says where an error is, or names the encoding that is its real cause. */
static void
av_reader_explain(av_reader_t *r, const av_text_t *text, av_read_t *read)
{
    const char *const encoding = av_position_encoding(text);

    if (encoding != NULL) {
        av_reader_fail(r, 0, AV_READ_ENCODING, encoding);
    }

    if (!av_position_find(text, r->error_offset, &read->line, &read->column)) {
        av_reader_no_memory(r);
    }
}


av_hot av_read_status_t
av_reader_finish(av_reader_t *r, const av_text_t *text, av_read_t *read)
{
    av_reader_end(r);

    if (r->status == AV_READ_OK) {
        read->root = r->builder.stack[0];
        read->values = r->values;
        read->has_upper_keys = r->builder.has_upper_keys;
        read->origin = r->origin;

        if (r->origin != NULL) {
            r->origin->text = *text;
            r->origin->arena = r->arena;
        }

    } else {
        if (r->status != AV_READ_NO_MEMORY) {
            av_reader_explain(r, text, read);
        }

        read->cause = r->cause;
    }

    av_reader_free(r);

    return r->status;
}


av_hot void
av_reader_free(av_reader_t *r)
{
    av_builder_free(&r->builder);
}


av_read_status_t
av_json_read(av_arena_t *arena, av_read_t *read)
{
    av_reader_t     r;
    const av_text_t text = av_text(read->text);

    av_reader_init(&r, arena, read->max_values);

    if (read->text.len > 0) {
        (void) av_reader_feed(&r, read->text, true);
    }

    return av_reader_finish(&r, &text, read);
}
