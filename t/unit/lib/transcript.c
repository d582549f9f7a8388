#include <stdlib.h>

#include "media/multipart.h"
#include "media/urlencoded.h"
#include "transcript.h"


typedef struct {
    av_buf_t out;
    av_str_t text;
    size_t   offset; /* where the next piece of a part's content must be */
} transcript_t;


/* Takes the next piece, into memory of its own so that ASan sees its ends. */
static av_str_t
transcript_cut(av_str_t *rest, uint64_t *seed)
{
    char  *copy;
    size_t len;

    len = rest->len;

    if (*seed == 1) {
        len = 1;

    } else if (*seed != 0) {
        *seed = (*seed * 6364136223846793005U + 1442695040888963407U) | 2;
        len = 1 + (size_t) (*seed >> 33) % (1U << (*seed >> 60));
    }

    if (len > rest->len) {
        len = rest->len;
    }

    copy = malloc(len);
    if (copy == NULL) {
        abort();
    }

    memcpy(copy, rest->data, len);
    *rest = (av_str_t){ rest->data + len, rest->len - len };

    return (av_str_t){ copy, len };
}


static av_str_t
transcript_finish(transcript_t *t, av_parse_status_t status, const char *cause)
{
    if (status == AV_PARSE_MALFORMED) {
        av_buf_text(&t->out, "!");
        av_buf_text(&t->out, cause);

    } else if (status != AV_PARSE_OK) {
        abort();
    }

    return av_buf_finish(&t->out);
}


static bool
transcript_field(void *data, av_str_t name, av_str_t value)
{
    transcript_t *const t = data;

    av_buf_text(&t->out, "<");
    av_buf_add(&t->out, name);
    av_buf_text(&t->out, "|");
    av_buf_add(&t->out, value);
    av_buf_text(&t->out, ">");

    return true;
}


av_str_t
transcript_urlencoded(av_arena_t *arena, av_str_t text, uint64_t seed)
{
    av_str_t          piece;
    av_parse_status_t status = AV_PARSE_OK;
    transcript_t      t = { .out = { .arena = arena } };
    av_urlencoded_t   u = { .arena = arena,
                            .field = transcript_field,
                            .data = &t };

    while (status == AV_PARSE_OK && text.len > 0) {
        piece = transcript_cut(&text, &seed);
        status = av_urlencoded_feed(&u, piece);
        free((void *) piece.data);
    }

    if (status == AV_PARSE_OK) {
        status = av_urlencoded_finish(&u);
    }

    return transcript_finish(&t, status, u.cause);
}


static bool
transcript_begin(void *data, const av_part_t *part, size_t offset)
{
    transcript_t *const t = data;

    t->offset = offset;

    av_buf_text(&t->out, "<");
    av_buf_add(&t->out, part->name);
    av_buf_text(&t->out, "|");

    return true;
}


/* Stops the parser unless the content is the text's, at the offset it gave. */
static bool
transcript_content(void *data, av_str_t piece)
{
    transcript_t *const t = data;

    if (t->offset + piece.len > t->text.len
        || memcmp(t->text.data + t->offset, piece.data, piece.len) != 0)
    {
        return false;
    }

    t->offset += piece.len;
    av_buf_add(&t->out, piece);

    return true;
}


static bool
transcript_end(void *data)
{
    av_buf_text(&((transcript_t *) data)->out, ">");

    return true;
}


av_str_t
transcript_multipart(av_arena_t *arena, av_str_t type, av_str_t text,
                     uint64_t seed)
{
    av_str_t          piece;
    av_multipart_t    m;
    av_parse_status_t status;
    transcript_t      t = { .out = { .arena = arena }, .text = text };

    static const av_multipart_handler_t handler = { transcript_begin,
                                                    transcript_content,
                                                    transcript_end };

    status = av_multipart_start(&m, type, &handler, &t);

    while (status == AV_PARSE_OK && text.len > 0) {
        piece = transcript_cut(&text, &seed);
        status = av_multipart_feed(&m, piece);
        free((void *) piece.data);
    }

    if (status == AV_PARSE_OK) {
        status = av_multipart_finish(&m);
    }

    return transcript_finish(&t, status, m.cause);
}
