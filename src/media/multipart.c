/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _GNU_SOURCE 1 /* for memmem() */

#include "media/multipart.h"
#include "media/parameters.h"


/* The most spaces and tabs between a boundary and the end of its line. */
#define AV_MULTIPART_MAX_PADDING 64

/* What it takes to tell whether a boundary's line is a delimiter. */
#define AV_MULTIPART_LOOKAHEAD                                                 \
    (4 + AV_MULTIPART_MAX_BOUNDARY + AV_MULTIPART_MAX_PADDING + 2)


static const av_str_t av_crlf = av_literal("\r\n");
static const av_str_t av_dashes = av_literal("--");


static av_parse_status_t
av_multipart_fail(av_multipart_t *m, const char *cause)
{
    m->cause = cause;

    return AV_PARSE_MALFORMED;
}


static av_str_t
av_multipart_unparsed(const av_multipart_t *m)
{
    return av_span(m->window + m->pos, m->window + m->len);
}


static const char *
av_multipart_find_boundary(const av_multipart_t *m, av_str_t text)
{
    return memmem(text.data, text.len, m->dash_boundary, m->dash_boundary_len);
}


/* The first letter occurs only once in the name, so a mismatch starts over. */
static bool
av_multipart_has_disposition(av_multipart_t *m, av_str_t text)
{
    char   c;
    size_t i;

    static const av_str_t name = av_literal("content-disposition");

    for (i = 0; i < text.len; i++) {
        c = av_lower(text.data[i]);

        if (c != name.data[m->matched]) {
            m->matched = 0;
        }

        if (c == name.data[m->matched] && ++m->matched == name.len) {
            return true;
        }
    }

    return false;
}


/*
 * Passes over the text up to "end", which is content if a part is open.
 *
 * Lenient parsers start a part where the RFC does not: at a boundary after a
 * bare LF or within a line, and before the first or after the last delimiter.
 * Such a part counts only if it has a Content-Disposition, so that is refused.
 */
static av_parse_status_t
av_multipart_pass(av_multipart_t *m, const char *end)
{
    const av_str_t text = av_span(m->window + m->pos, end);

    m->pos += text.len;

    if (m->suspect && av_multipart_has_disposition(m, text)) {
        return av_multipart_fail(m, "a part must start with the boundary "
                                    "alone on a line that ends in CRLF");
    }

    if (m->state != AV_MULTIPART_CONTENT || text.len == 0) {
        return AV_PARSE_OK;
    }

    if (!m->handler->content(m->data, text)) {
        return AV_PARSE_STOPPED;
    }

    return AV_PARSE_OK;
}


/*
 * Whether the boundary at p is a delimiter. If so, sets *next to the state that
 * follows, and *end to the end of the line, or of the closing "--".
 */
static bool
av_multipart_is_delimiter(const av_multipart_t *m, const char *p,
                          av_multipart_state_t *next, const char **end)
{
    size_t   padding;
    av_str_t rest;

    if (p < m->window + m->pos + av_crlf.len
        || memcmp(p - av_crlf.len, av_crlf.data, av_crlf.len) != 0)
    {
        return false;
    }

    rest = av_span(p + m->dash_boundary_len, m->window + m->len);

    if (av_str_take_nocase(&rest, av_dashes)) {
        *next = AV_MULTIPART_EPILOGUE;
        *end = rest.data;

        /* Go reads "--boundary--more" as content, and goes on */

        return rest.len == 0 || (uint8_t) rest.data[0] <= ' ';
    }

    for (padding = 0; padding < AV_MULTIPART_MAX_PADDING; padding++) {
        if (!av_str_take_nocase(&rest, av_str(" "))
            && !av_str_take_nocase(&rest, av_str("\t")))
        {
            break;
        }
    }

    *next = AV_MULTIPART_HEADERS;
    *end = rest.data;

    return av_str_take_nocase(&rest, av_crlf);
}


/* Parses up to the next boundary that starts before "limit", or up to there. */
static av_parse_status_t
av_multipart_scan(av_multipart_t *m, const char *limit)
{
    const char          *p, *end;
    av_parse_status_t    status;
    av_multipart_state_t next;

    p = av_multipart_find_boundary(m, av_multipart_unparsed(m));

    if (p == NULL || p >= limit + av_crlf.len) {
        return av_multipart_pass(m, limit);
    }

    if (m->state == AV_MULTIPART_EPILOGUE
        || !av_multipart_is_delimiter(m, p, &next, &end))
    {
        status = av_multipart_pass(m, p + m->dash_boundary_len);
        m->suspect = true;

        return status;
    }

    status = av_multipart_pass(m, p - av_crlf.len);
    if (status != AV_PARSE_OK) {
        return status;
    }

    if (m->state == AV_MULTIPART_CONTENT && !m->handler->end(m->data)) {
        return AV_PARSE_STOPPED;
    }

    m->pos = (size_t) (end - m->window);
    m->state = next;
    m->suspect = next == AV_MULTIPART_EPILOGUE;
    m->matched = 0;

    return AV_PARSE_OK;
}


/* Parses a part's headers, from the CRLF that ends the delimiter. */
static av_parse_status_t
av_multipart_headers(av_multipart_t *m)
{
    av_str_t    text;
    av_part_t   part;
    const char *end, *cause;

    text = av_multipart_unparsed(m);

    if (text.len > AV_MULTIPART_MAX_HEADERS) {
        text.len = AV_MULTIPART_MAX_HEADERS;
    }

    end = memmem(text.data, text.len, "\r\n\r\n", 4);
    if (end == NULL) {
        return av_multipart_fail(
            m, "a part's headers must end in an empty line within 8 KB");
    }

    text = av_span(text.data + av_crlf.len, end + av_crlf.len);

    if (av_multipart_find_boundary(m, text) != NULL) {
        return av_multipart_fail(m, "a part's headers have the boundary");
    }

    cause = av_part_parse(&part, text);
    if (cause != NULL) {
        return av_multipart_fail(m, cause);
    }

    m->pos = (size_t) (end + 4 - m->window);
    m->state = AV_MULTIPART_CONTENT;

    if (!m->handler->begin(m->data, &part, m->received - (m->len - m->pos))) {
        return AV_PARSE_STOPPED;
    }

    return AV_PARSE_OK;
}


/* Parses the window, but for the end that needs more input to be understood. */
static av_parse_status_t
av_multipart_parse(av_multipart_t *m, bool last)
{
    size_t            reserve;
    av_parse_status_t status;

    for (status = AV_PARSE_OK; status == AV_PARSE_OK; /* void */) {
        reserve = AV_MULTIPART_LOOKAHEAD;

        if (last) {
            reserve = 0;

        } else if (m->state == AV_MULTIPART_HEADERS) {
            reserve = AV_MULTIPART_MAX_HEADERS;
        }

        if (m->len - m->pos <= reserve) {
            break;
        }

        if (m->state == AV_MULTIPART_HEADERS) {
            status = av_multipart_headers(m);

        } else {
            status = av_multipart_scan(m, m->window + m->len - reserve);
        }
    }

    m->len -= m->pos;
    memmove(m->window, m->window + m->pos, m->len);
    m->pos = 0;

    return status;
}


/* PHP takes what follows the first "boundary", even within another word. */
static bool
av_multipart_has_decoy(av_str_t type, av_str_t boundary)
{
    size_t      count;
    av_str_t    rest;
    const char *p;

    count = 0;

    for (p = type.data; p < boundary.data; p++) {
        rest = av_span(p, boundary.data);

        if (av_str_take_nocase(&rest, av_str("boundary"))) {
            count++;
        }
    }

    return count > 1;
}


av_parse_status_t
av_multipart_start(av_multipart_t *m, av_str_t type,
                   const av_multipart_handler_t *handler, void *data)
{
    av_str_t boundary;

    memset(m, 0, offsetof(av_multipart_t, window));

    m->handler = handler;
    m->data = data;
    m->suspect = true;

    if (!av_parameter_find_unambiguous(type, av_str("boundary"), &boundary)
        || boundary.len == 0 || boundary.len > AV_MULTIPART_MAX_BOUNDARY
        || av_str_trim(boundary).len != boundary.len
        || av_multipart_has_decoy(type, boundary))
    {
        return av_multipart_fail(m, "Content-Type needs exactly one boundary");
    }

    memcpy(m->dash_boundary, av_dashes.data, av_dashes.len);
    memcpy(m->dash_boundary + av_dashes.len, boundary.data, boundary.len);
    m->dash_boundary_len = av_dashes.len + boundary.len;

    /* with this, a delimiter at the start of the body is like any other */

    memcpy(m->window, av_crlf.data, av_crlf.len);
    m->len = av_crlf.len;

    return AV_PARSE_OK;
}


av_parse_status_t
av_multipart_feed(av_multipart_t *m, av_str_t piece)
{
    size_t            n;
    av_parse_status_t status;

    while (piece.len > 0) {
        if (m->len == sizeof(m->window)) {
            status = av_multipart_parse(m, false);
            if (status != AV_PARSE_OK) {
                return status;
            }
        }

        n = sizeof(m->window) - m->len;

        if (n > piece.len) {
            n = piece.len;
        }

        memcpy(m->window + m->len, piece.data, n);
        m->len += n;
        m->received += n;

        piece = (av_str_t){ piece.data + n, piece.len - n };
    }

    return AV_PARSE_OK;
}


av_parse_status_t
av_multipart_finish(av_multipart_t *m)
{
    const av_parse_status_t status = av_multipart_parse(m, true);

    if (status == AV_PARSE_OK && m->state != AV_MULTIPART_EPILOGUE) {
        return av_multipart_fail(m, "the closing boundary is missing");
    }

    return status;
}
