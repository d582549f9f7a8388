/*
 * Each function that reads takes the position and returns the one after what
 * it read, or NULL once av_reader_fail() has said why not.
 */

#include <stdlib.h>

#include "json/escape.h"
#include "json/reader.h"
#include "json/scan.h"


/* Enough for an ordinary application, which then needs no malloc(). */
#define AV_READER_STACK 96

/* The bytes whose quotes are found ahead, all at once. */
#define AV_READER_MARKED 4096


typedef struct {
    const char *start;
    const char *end;
    size_t      marked;
    av_arena_t *arena;
    av_read_t  *read;

    /* the open containers, each followed by the children read so far */
    av_json_t *stack;
    av_json_t *top;
    av_json_t *limit;
    av_json_t *heap; /* the stack, once it has outgrown its first home */

    size_t room;    /* for more values */
    bool   escaped; /* some value is AV_JSON_ESCAPED */

    av_read_status_t status;
    const char      *error_at; /* where in the text */

    /* see av_scanner_t; 8 zero bytes follow those that are set */
    uint8_t marks[AV_READER_MARKED / 8 + 8];
} av_reader_t;


/* The marks from a place on, as far as one load gives them; then zeros. */
typedef struct {
    const char *from;
    uint64_t    marks;
} av_window_t;


static const char *av_reader_container(av_reader_t *r, const char *p,
                                       unsigned depth);


__attribute__((cold)) static const char *
av_reader_fail(av_reader_t *r, const char *p, av_read_status_t status,
               const char *cause)
{
    r->status = status;
    r->error_at = p;
    r->read->cause = cause;

    return NULL;
}


__attribute__((cold)) static const char *
av_reader_syntax(av_reader_t *r, const char *p, const char *cause)
{
    return av_reader_fail(r, p, AV_READ_SYNTAX,
                          p == r->end ? "the text ends too soon" : cause);
}


static const char *
av_reader_no_memory(av_reader_t *r, const char *p)
{
    return av_reader_fail(r, p, AV_READ_NO_MEMORY, "out of memory");
}


/* Moves *p past white space and returns the byte there, or 0 at the end. */
av_inline char
av_reader_peek(const char **p, const char *end)
{
    char c;

    for (/* void */; *p < end; (*p)++) {
        c = **p;

        if (c > ' ' || (c != ' ' && c != '\n' && c != '\r' && c != '\t')) {
            return c;
        }
    }

    return '\0';
}


/* Moves *p past white space, and says whether the byte there is c. */
av_inline bool
av_reader_at(const char **p, const char *end, char c)
{
    return !av_unlikely(*p == end || **p != c) || av_reader_peek(p, end) == c;
}


av_inline av_window_t
av_reader_window(const av_reader_t *r, const char *p)
{
    const size_t at = (size_t) (p - r->start);

    if (av_unlikely(at >= r->marked)) {
        return (av_window_t){ p, 0 };
    }

    return (av_window_t){ p, av_load64((const char *) r->marks + at / 8)
                                 >> at % 8 };
}


/*
 * Where a string's plain ASCII ends. A value mostly ends within its key's
 * window, and then need not wait for a load.
 */
av_inline const char *
av_reader_plain(const av_reader_t *r, av_window_t window, const char *p)
{
    const size_t at = (size_t) (p - window.from);
    uint64_t     marks = av_unlikely(at >= 64) ? 0 : window.marks >> at;

    if (av_unlikely(marks == 0)) {
        marks = av_reader_window(r, p).marks;

        if (marks == 0) {
            return av_scan_ascii(p, r->end);
        }
    }

    return p + (unsigned) __builtin_ctzll(marks);
}


static const char *
av_reader_escape(av_reader_t *r, const char *p, uint8_t *flags)
{
    uint32_t    code;
    const char *next;

    next = av_escape_read(p, r->end, &code);
    if (next == NULL) {
        return av_reader_syntax(r, p, "a malformed escape");
    }

    if (av_is_surrogate(code)) {
        return av_reader_syntax(r, p, "an escape is a lone surrogate");
    }

    *flags |= AV_JSON_ESCAPED | (code >= 0x80 ? AV_JSON_NON_ASCII : 0);

    return next;
}


static const char *
av_reader_utf8(av_reader_t *r, const char *p, uint8_t *flags)
{
    const char *stop;

    stop = av_scan->text(p, r->end);
    p = av_scan->utf8(p, stop);

    if (p != stop) {
        return av_reader_fail(r, p, AV_READ_ENCODING, "invalid UTF-8");
    }

    *flags |= AV_JSON_NON_ASCII;

    return p;
}


/* Goes on from within any string to its closing quote. */
static const char *
av_reader_text(av_reader_t *r, const char *p, uint8_t *flags)
{
    for (;;) {
        p = av_scan_ascii(p, r->end);

        if (p == r->end || (uint8_t) *p < ' ') {
            return av_reader_syntax(r, p, "a control character in a string");
        }

        if (*p == '"') {
            return p;
        }

        p = *p == '\\' ? av_reader_escape(r, p, flags)
                       : av_reader_utf8(r, p, flags);
        if (p == NULL) {
            return NULL;
        }
    }
}


__attribute__((noinline)) static const char *
av_reader_any_key(av_reader_t *r, const char *start, const char *p,
                  av_name_t *name)
{
    char    *copy;
    uint8_t  flags = 0;
    av_str_t key;

    p = av_reader_text(r, p, &flags);
    if (p == NULL) {
        return NULL;
    }

    key = av_span(start, p);

    if (flags & AV_JSON_ESCAPED) {
        copy = av_alloc(r->arena, key.len);
        if (copy == NULL) {
            return av_reader_no_memory(r, p);
        }

        key = (av_str_t){ copy, av_escape_decode(copy, key) };
    }

    *name = av_name(key);

    return p;
}


/* Reads a key from its opening quote, and the colon after it. */
av_inline const char *
av_reader_key(av_reader_t *r, const char *p, const char *end,
              av_window_t window, av_name_t *name)
{
    const char *const start = p + 1;

    p = av_reader_plain(r, window, start);

    if (av_unlikely(p == end || *p != '"')) {
        p = av_reader_any_key(r, start, p, name);
        if (p == NULL) {
            return NULL;
        }

    } else {
        *name = av_name(av_span(start, p));
    }

    p++;

    if (!av_reader_at(&p, end, ':')) {
        return av_reader_syntax(r, p, "expected a colon");
    }

    return p + 1;
}


av_inline const char *
av_reader_string(av_reader_t *r, const char *p, av_window_t window,
                 av_json_t *value)
{
    const char *const start = p + 1;

    value->type = AV_JSON_STRING;
    value->text = start;

    p = av_reader_plain(r, window, start);

    if (av_unlikely(p == r->end || *p != '"')) {
        p = av_reader_text(r, p, &value->flags);
        if (p == NULL) {
            return NULL;
        }

        r->escaped |= (value->flags & AV_JSON_ESCAPED) != 0;
    }

    value->len = (uint32_t) (p - start);

    return p + 1;
}


static const char *
av_reader_digits(av_reader_t *r, const char *p)
{
    if (p == r->end || !av_is_digit(*p)) {
        return av_reader_syntax(r, p, "expected a digit");
    }

    do {
        p++;
    } while (p < r->end && av_is_digit(*p));

    return p;
}


av_hot static const char *
av_reader_number(av_reader_t *r, const char *p, av_json_t *value)
{
    value->type = AV_JSON_NUMBER;
    value->text = p;

    p += *p == '-';
    p = (p < r->end && *p == '0') ? p + 1 : av_reader_digits(r, p);

    if (p != NULL && p < r->end && *p == '.') {
        p = av_reader_digits(r, p + 1);
    }

    if (p != NULL && p < r->end && av_lower(*p) == 'e') {
        p++;
        p = av_reader_digits(r, p + (p < r->end && (*p == '+' || *p == '-')));
    }

    if (p != NULL) {
        value->len = (uint32_t) (p - value->text);
    }

    return p;
}


av_inline const char *
av_reader_word(av_reader_t *r, const char *p, av_str_t word, av_json_t *value,
               uint8_t type)
{
    if ((size_t) (r->end - p) < word.len || memcmp(p, word.data, word.len) != 0)
    {
        return av_reader_syntax(r, p, "expected a value");
    }

    value->type = type;

    return p + word.len;
}


/* Reads into the value on top of the stack, which is zeroed but for a key. */
av_inline const char *
av_reader_value(av_reader_t *r, const char *p, const char *end,
                av_window_t window, av_json_t *value, unsigned depth)
{
    char c;

    if (av_reader_at(&p, end, '"')) {
        return av_reader_string(r, p, window, value);
    }

    c = av_reader_peek(&p, end);

    if (c == '{' || c == '[') {
        return av_reader_container(r, p, depth + 1);
    }

    if (c == '-' || av_is_digit(c)) {
        return av_reader_number(r, p, value);
    }

    if (c == 't') {
        return av_reader_word(r, p, av_str("true"), value, AV_JSON_TRUE);
    }

    if (c == 'f') {
        return av_reader_word(r, p, av_str("false"), value, AV_JSON_FALSE);
    }

    return av_reader_word(r, p, av_str("null"), value, AV_JSON_NULL);
}


static bool
av_reader_grow(av_reader_t *r)
{
    av_json_t   *stack;
    const size_t n = (size_t) (r->top - r->stack);

    stack = realloc(r->heap, 2 * n * sizeof(av_json_t));
    if (stack == NULL) {
        return false;
    }

    if (r->heap == NULL) {
        memcpy(stack, r->stack, n * sizeof(av_json_t));
    }

    r->heap = stack;
    r->stack = stack;
    r->top = stack + n;
    r->limit = stack + 2 * n;

    return true;
}


/* Pushes and reads one item of an array or one member of an object. */
av_inline const char *
av_reader_child(av_reader_t *r, const char *p, const char *end, bool member,
                unsigned depth)
{
    av_json_t  *value;
    av_window_t window = { p, 0 };

    if (r->room-- == 0) {
        return av_reader_fail(r, p, AV_READ_TOO_MANY, "too many values");
    }

    if (r->top == r->limit && !av_reader_grow(r)) {
        return av_reader_no_memory(r, p);
    }

    value = r->top++;
    *value = (av_json_t){ 0 };

    if (member) {
        if (!av_reader_at(&p, end, '"')) {
            return av_reader_syntax(r, p, "expected a key in double quotes");
        }

        window = av_reader_window(r, p + 1);

        p = av_reader_key(r, p, end, window, &value->key);
        if (p == NULL) {
            return NULL;
        }
    }

    return av_reader_value(r, p, end, window, value, depth);
}


/* Moves the children of a container, which starts at p, off the stack. */
av_hot __attribute__((noinline)) static bool
av_reader_close(av_reader_t *r, const char *p, av_json_t *container)
{
    av_json_t       *items;
    const av_json_t *repeated;
    const size_t     n = (size_t) (r->top - container) - 1;

    r->top = container + 1;

    if (*p == '[') {
        items = av_alloc(r->arena, n * sizeof(av_json_t));
        if (items == NULL) {
            return av_reader_no_memory(r, p);
        }

        container->items = memcpy(items, r->top, n * sizeof(av_json_t));
        container->len = (uint32_t) n;
        container->type = AV_JSON_ARRAY;

        return true;
    }

    repeated = NULL;

    if (!av_json_object(r->arena, container, r->top, n, &repeated)) {
        return av_reader_no_memory(r, p);
    }

    r->read->has_upper_keys |= (container->flags & AV_JSON_UPPER_KEYS) != 0;

    if (repeated == NULL) {
        return true;
    }

    /* a key with escapes lives in the arena: point at its object instead */

    if ((uintptr_t) repeated->key.data - (uintptr_t) p
        < (uintptr_t) (r->end - p)) {
        p = repeated->key.data - 1;
    }

    return av_reader_fail(r, p, AV_READ_DUPLICATE, "a duplicate key");
}


/* Reads from after an opening bracket up to the closing one. */
av_inline const char *
av_reader_children(av_reader_t *r, const char *p, bool object, unsigned depth)
{
    const char *const end = r->end;
    const char        closer = object ? '}' : ']';

    if (av_reader_peek(&p, end) == closer) {
        return p;
    }

    for (/* void */;; p++) {
        p = av_reader_child(r, p, end, object, depth);
        if (p == NULL) {
            return NULL;
        }

        if (!av_reader_at(&p, end, ',')) {
            break;
        }
    }

    return av_reader_at(&p, end, closer)
               ? p
               : av_reader_syntax(r, p,
                                  object ? "expected a comma or \"}\""
                                         : "expected a comma or \"]\"");
}


av_hot static const char *
av_reader_container(av_reader_t *r, const char *p, unsigned depth)
{
    const char     *closer;
    const ptrdiff_t index = r->top - 1 - r->stack;

    if (depth > AV_JSON_MAX_DEPTH) {
        return av_reader_fail(r, p, AV_READ_TOO_DEEP, "nested too deeply");
    }

    /* the two calls become two loops, neither of which asks what it is in */

    closer = *p == '{' ? av_reader_children(r, p + 1, true, depth)
                       : av_reader_children(r, p + 1, false, depth);

    return (closer && av_reader_close(r, p, &r->stack[index])) ? closer + 1
                                                               : NULL;
}


/* Runs after all is read, so that the place of an error is in intact text. */
static bool
av_reader_decode(av_reader_t *r, av_json_t *value)
{
    char  *out;
    size_t i;

    if (value->type & (AV_JSON_ARRAY | AV_JSON_OBJECT)) {
        for (i = 0; i < value->len; i++) {
            if (!av_reader_decode(r, (av_json_t *) &value->items[i])) {
                return false;
            }
        }

    } else if (value->flags & AV_JSON_ESCAPED) {
        out = r->read->writable
                  ? r->read->writable + (value->text - r->read->text.data)
                  : av_alloc(r->arena, value->len);
        if (out == NULL) {
            return av_reader_no_memory(r, value->text);
        }

        value->len = (uint32_t) av_escape_decode(out, av_json_text(value));
        value->text = out;
        value->flags &= (uint8_t) ~AV_JSON_ESCAPED;
    }

    return true;
}


/* Names the encodings that Windows tools write; else finds the position. */
static void
av_reader_explain(av_reader_t *r)
{
    const char          *p, *line;
    av_read_t *const     read = r->read;
    const uint8_t *const b = (const uint8_t *) read->text.data;

    if (read->text.len >= 3 && b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf) {
        (void) av_reader_fail(r, read->text.data, AV_READ_ENCODING,
                              "a byte-order mark, which JSON must not have");

    } else if (read->text.len >= 2
               && (b[0] == 0 || b[1] == 0 || (b[0] >= 0xfe && b[1] >= 0xfe)))
    {
        (void) av_reader_fail(r, read->text.data, AV_READ_ENCODING,
                              "UTF-16 or UTF-32, where JSON must be UTF-8");
    }

    read->line = 1;

    for (line = read->text.data; line < r->error_at; line = p + 1) {
        p = memchr(line, '\n', (size_t) (r->error_at - line));
        if (p == NULL) {
            break;
        }

        read->line++;
    }

    read->column = 1 + av_str_chars(av_span(line, r->error_at));
}


av_hot av_read_status_t
av_json_read(av_arena_t *arena, av_read_t *read)
{
    av_json_t   stack[AV_READER_STACK];
    av_reader_t r;
    const char *p;

    if (read->text.len == 0) {
        read->text = av_str("");
    }

    /* all but the marks, which would take long to clear */

    memset(&r, 0, offsetof(av_reader_t, marks));

    r.start = read->text.data;
    r.end = read->text.data + read->text.len;
    r.arena = arena;
    r.read = read;
    r.stack = stack;
    r.top = stack + 1;
    r.limit = stack + AV_READER_STACK;
    r.room = read->max_values - 1;

    r.marked = av_scan->mark(
        r.start,
        read->text.len < AV_READER_MARKED ? read->text.len : AV_READER_MARKED,
        r.marks);
    memset(r.marks + r.marked / 8, 0, 8);

    read->has_upper_keys = false;
    stack[0] = (av_json_t){ 0 };

    p = av_reader_value(&r, r.start, r.end, (av_window_t){ r.start, 0 }, stack,
                        0);

    if (p != NULL) {
        (void) av_reader_peek(&p, r.end);

        if (p != r.end) {
            (void) av_reader_syntax(&r, p, "text after the value");

        } else if (!r.escaped || av_reader_decode(&r, r.stack)) {
            read->root = r.stack[0];
            read->values = read->max_values - r.room;
        }
    }

    free(r.heap);

    if (r.status != AV_READ_OK) {
        av_reader_explain(&r);
    }

    return r.status;
}
