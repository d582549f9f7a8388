#include "json/position.h"
#include "validator/stream.h"


void
av_stream_release(av_stream_t *stream)
{
    av_builder_discard(&stream->reader.builder);
    av_arena_free(&stream->arena);

    stream->form_reader = NULL;
}


static void
av_stream_cleanup(void *stream)
{
    av_stream_release(stream);
}


av_stream_t *
av_stream_create(av_arena_t *owner, av_syntax_t syntax, av_str_t label)
{
    av_stream_t *stream;

    stream = av_calloc(owner, sizeof(av_stream_t));
    if (stream == NULL) {
        return NULL;
    }

    av_reader_init(&stream->reader, &stream->arena, AV_JSON_MAX_VALUES);

    stream->syntax = syntax;
    stream->reader.max_memory = AV_STREAM_MAX_MEMORY;

    if (!av_arena_add_cleanup(owner, av_stream_cleanup, stream)) {
        return NULL;
    }

    if (syntax == AV_SYNTAX_JSON) {
        return stream;
    }

    stream->form_reader = av_alloc(&stream->arena, sizeof(av_form_reader_t));
    if (stream->form_reader == NULL) {
        return NULL;
    }

    av_form_reader_init(stream->form_reader, &stream->arena, syntax, label);

    return stream;
}


static bool
av_stream_feed_form(av_stream_t *stream, av_str_t piece)
{
    av_str_t slice;

    /* go slice by slice, to check the memory between them */

    while (piece.len > 0 && stream->form_reader != NULL) {
        slice = piece;

        if (slice.len > AV_TEXT_PIECE) {
            slice.len = AV_TEXT_PIECE;
        }

        if (!av_form_reader_feed(stream->form_reader, slice)) {
            return false;
        }

        if (stream->arena.size > AV_STREAM_MAX_MEMORY) {
            av_stream_release(stream);
        }

        piece = av_span(slice.data + slice.len, piece.data + piece.len);
    }

    return true;
}


bool
av_stream_feed(av_stream_t *stream, av_str_t piece)
{
    if (stream->syntax != AV_SYNTAX_JSON) {
        return av_stream_feed_form(stream, piece);
    }

    if (stream->may_be_form && !stream->has_ampersand) {
        stream->has_ampersand = memchr(piece.data, '&', piece.len) != NULL;
    }

    if (av_reader_feed(&stream->reader, piece, false)) {
        return true;
    }

    /* an error in the first bytes may yet turn out to be a byte-order mark */

    return stream->reader.offset < AV_POSITION_SIGNATURE;
}


bool
av_stream_finish_json(av_stream_t *stream, const av_text_t *text)
{
    av_reader_t *const reader = &stream->reader;

    if (stream->syntax != AV_SYNTAX_JSON || reader->builder.discarding) {
        return false;
    }

    if (stream->finished) {
        if (stream->read.origin != NULL) {
            stream->read.origin->text = *text;
        }

        return true;
    }

    /* another module's filter may have changed the body since it was fed */

    if (reader->state != AV_READER_FAILED && reader->offset != text->size) {
        return false;
    }

    stream->finished = true;
    stream->status = av_reader_finish(reader, text, &stream->read);

    return true;
}


bool
av_stream_finish_form(av_stream_t *stream, const av_text_t *text,
                      av_form_t *form)
{
    av_form_reader_t *const reader = stream->form_reader;

    if (reader == NULL) {
        return false;
    }

    /* as with JSON, the body may have changed since it was fed */

    if (reader->status == AV_READ_OK && reader->size != text->size) {
        return false;
    }

    stream->status = av_form_reader_finish(reader, text, form);

    return true;
}
