#include "validator/upload.h"


/* Strings must be UTF-8, so a byte beyond ASCII is read as this: SUB. */
#define AV_UPLOAD_SUBSTITUTE '\x1a'


static void
av_upload_mask(char *out, const char *bytes, size_t len)
{
    size_t i;

    for (i = 0; i < len; i++) {
        out[i] = bytes[i];

        if ((uint8_t) out[i] >= 0x80) {
            out[i] = AV_UPLOAD_SUBSTITUTE;
        }
    }
}


static const char *
av_upload_read_masked(void *body, size_t offset, size_t len, char *buf)
{
    const char *const bytes = av_text_read(body, offset, len, buf);

    if (bytes == NULL) {
        return NULL;
    }

    av_upload_mask(buf, bytes, len);

    return buf;
}


av_json_origin_t *
av_upload_origin(av_arena_t *arena)
{
    av_json_origin_t *const origin = av_calloc(arena, sizeof(av_json_origin_t));

    if (origin == NULL) {
        return NULL;
    }

    origin->arena = arena;

    return origin;
}


void
av_upload_set_body(av_json_origin_t *origin, const av_text_t *body)
{
    origin->text =
        (av_text_t){ body->size, av_upload_read_masked, (void *) body };
}


void
av_upload_add(av_upload_t *upload, av_str_t piece)
{
    size_t n;

    if (upload->len < AV_JSON_HEAD) {
        n = AV_JSON_HEAD - upload->len;

        if (n > piece.len) {
            n = piece.len;
        }

        memcpy(upload->head + upload->len, piece.data, n);
    }

    upload->len += piece.len;

    if (!upload->base64.broken) {
        av_base64_add(&upload->base64, piece);
    }
}


bool
av_upload_finish(const av_upload_t *upload, av_json_origin_t *origin,
                 av_raw_t *raw)
{
    av_long_string_t *summary;

    if (upload->len <= AV_JSON_HEAD) {
        raw->bytes.data = av_memdup(origin->arena, upload->head, upload->len);
        raw->bytes.len = upload->len;

        return raw->bytes.data != NULL;
    }

    summary = av_calloc(origin->arena, sizeof(av_long_string_t));
    if (summary == NULL) {
        return false;
    }

    summary->origin = origin;
    summary->offset = upload->offset;
    summary->size = upload->len;
    summary->len = upload->len;
    summary->chars = upload->len;
    summary->base64 = av_base64_is_valid(&upload->base64);

    av_upload_mask(summary->head, upload->head, AV_JSON_HEAD);

    raw->bytes = (av_str_t){ summary->head, AV_JSON_HEAD };
    raw->summary = summary;

    return true;
}


bool
av_upload_fetch(const av_long_string_t *summary, av_str_t *bytes)
{
    const av_json_origin_t *const origin = summary->origin;
    char *const                   buf = av_alloc(origin->arena, summary->size);

    if (buf == NULL) {
        return false;
    }

    bytes->data =
        av_text_read(origin->text.source, summary->offset, summary->size, buf);
    bytes->len = summary->size;

    return bytes->data != NULL;
}
