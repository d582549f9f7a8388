/*
 * Each function that reads returns the position after what it has read. That is
 * where it started if the piece ends too soon to tell, or after an error.
 */

#include "json/scan.h"
#include "json/string_reader.h"


static void
av_string_add(av_string_reader_t *s, av_str_t decoded, size_t chars)
{
    av_str_t kept = decoded;

    if (s->len < s->keep) {
        if (kept.len > s->keep - s->len) {
            kept.len = s->keep - s->len;
        }

        av_buf_add(s->text, kept);
    }

    s->len += decoded.len;
    s->chars += chars;

    av_base64_add(&s->base64, decoded);
}


/* Whether more bytes could make a \uXXXX, or a surrogate pair, of these. */
static bool
av_string_escape_is_cut(const char *p, const char *end)
{
    size_t i;

    static const char pair[] = "\\uXXXX\\uXXXX";

    for (i = 0; i < AV_ESCAPE_MAX; i++) {
        if (p + i == end) {
            return true;
        }

        if (pair[i] == 'X' && av_hex(p + i, 1) < 0) {
            return false;
        }

        if (pair[i] != 'X' && pair[i] != p[i]) {
            return false;
        }
    }

    return false;
}


static const char *
av_string_escape(av_string_reader_t *s, const char *p, const char *end)
{
    char        utf8[4];
    uint32_t    code;
    const char *next;

    next = av_escape_read(p, end, &code);

    if (next != NULL && !av_is_surrogate(code)) {
        av_string_add(s, av_span(utf8, av_utf8_write(utf8, code)), 1);
        return next;
    }

    if (next == NULL) {
        if (!av_string_escape_is_cut(p, end)) {
            s->status = AV_STRING_BAD_ESCAPE;
        }

    } else if (code >= 0xdc00 || !av_string_escape_is_cut(p, end)) {
        s->status = AV_STRING_LONE_SURROGATE;
    }

    return p;
}


/* Whether more bytes could make a UTF-8 sequence of these. */
static bool
av_string_sequence_is_cut(const char *p, const char *end)
{
    char         padded[4];
    size_t       i;
    const size_t len = (size_t) (end - p);

    /* any valid start can be completed with 0x80 or else with 0xbf */

    static const uint8_t fillers[] = { 0x80, 0xbf };

    if (len >= sizeof(padded)) {
        return false;
    }

    for (i = 0; i < av_count(fillers); i++) {
        memset(padded, fillers[i], sizeof(padded));
        memcpy(padded, p, len);

        if (av_scan_portable.utf8(padded, padded + sizeof(padded)) > padded) {
            return true;
        }
    }

    return false;
}


static const char *
av_string_utf8(av_string_reader_t *s, const char *p, const char *end)
{
    const av_str_t valid = av_span(p, av_scan->utf8(p, av_scan->text(p, end)));

    if (valid.len > 0) {
        av_string_add(s, valid, av_str_chars(valid));

    } else if (!av_string_sequence_is_cut(p, end)) {
        s->status = AV_STRING_BAD_UTF8;
    }

    return p + valid.len;
}


static const char *
av_string_ascii(av_string_reader_t *s, const char *p, const char *end)
{
    av_str_t run;

    /* stop where keeping ends: av_string_base64() is faster from there */

    if (s->len < s->keep && (size_t) (end - p) > s->keep - s->len) {
        end = p + (s->keep - s->len);
    }

    run = av_span(p, av_scan_ascii(p, end));

    av_string_add(s, run, run.len);

    return p + run.len;
}


/* Skips and counts base64 digits. A quote ends them, so one scan will do. */
static const char *
av_string_base64(av_string_reader_t *s, const char *p, const char *end)
{
    size_t            len;
    const char       *stop;
    av_scan_escapes_t escapes = { 0, 0 };

    stop = av_scan->base64(p, end);

    if (stop < end && *stop == '\\') {
        stop = av_scan->escaped_base64(stop, end, &escapes);
    }

    len = (size_t) (stop - p) - escapes.all;

    s->len += len;
    s->chars += len;
    s->base64.digits += len - escapes.line_breaks;

    /* cppcheck-suppress returnDanglingLifetime ; it points into the text */
    return stop;
}


/* Reads a run of characters of one kind, one escape, or the closing quote. */
static const char *
av_string_step(av_string_reader_t *s, const char *p, const char *end)
{
    const char   *next;
    const uint8_t c = (uint8_t) *p;

    if (s->len >= s->keep && av_base64_takes_digits(&s->base64)) {
        next = av_string_base64(s, p, end);
        if (next > p) {
            return next;
        }
    }

    if (c == '"') {
        s->status = AV_STRING_CLOSED;
        return p;
    }

    if (c < ' ') {
        s->status = AV_STRING_CONTROL;
        return p;
    }

    if (c == '\\') {
        return av_string_escape(s, p, end);
    }

    if (c >= 0x80) {
        return av_string_utf8(s, p, end);
    }

    return av_string_ascii(s, p, end);
}


/* Feeds a cut escape or UTF-8 sequence until it is complete or invalid. */
static const char *
av_string_resume(av_string_reader_t *s, const char *p, const char *end)
{
    while (s->pending_len > 0 && p < end && s->status == AV_STRING_OPEN) {
        s->pending[s->pending_len++] = *p++;

        if (av_string_step(s, s->pending, s->pending + s->pending_len)
            > s->pending) {
            s->size += s->pending_len;
            s->pending_len = 0;
        }
    }

    return p;
}


const char *
av_string_read(av_string_reader_t *s, const char *p, const char *end)
{
    const char *next;

    p = av_string_resume(s, p, end);

    while (p < end && s->status == AV_STRING_OPEN) {
        next = av_string_step(s, p, end);

        if (next == p && s->status == AV_STRING_OPEN) {
            s->pending_len = (size_t) (end - p);
            memcpy(s->pending, p, s->pending_len);

            return end;
        }

        s->size += (size_t) (next - p);
        p = next;
    }

    if (s->status == AV_STRING_CLOSED) {
        return p + 1;
    }

    return p;
}


void
av_string_cut(av_string_reader_t *s)
{
    uint32_t code;

    if (s->pending_len == 0) {
        return;
    }

    if (s->pending[0] != '\\') {
        s->status = AV_STRING_BAD_UTF8;

    } else if (av_escape_read(s->pending, s->pending + s->pending_len, &code)) {
        s->status = AV_STRING_LONE_SURROGATE;

    } else {
        s->status = AV_STRING_BAD_ESCAPE;
    }
}
