/*
 * The parser of application/x-www-form-urlencoded. It takes the text in pieces
 * of any size, and hands over each field once it is whole.
 */

#ifndef AV_MEDIA_URLENCODED_H
#define AV_MEDIA_URLENCODED_H

#include "core/buf.h"
#include "media/parser.h"


/*
 * Takes a field, which lasts as long as the arena. The name is decoded. The
 * value is as sent, since "%2C" and "," differ in a list; each "%" in it starts
 * an escape. Returns false to stop the parser.
 */
typedef bool (*av_urlencoded_field_pt)(void *data, av_str_t name,
                                       av_str_t value);


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_arena_t            *arena;
    av_urlencoded_field_pt field;
    void                  *data;

    av_buf_t    partial; /* the start of a field that the last piece cut off */
    const char *cause;   /* after AV_PARSE_MALFORMED; it quotes no input */
} av_urlencoded_t;


/* After any result but AV_PARSE_OK, neither may be called again. */
av_parse_status_t av_urlencoded_feed(av_urlencoded_t *u, av_str_t piece);
av_parse_status_t av_urlencoded_finish(av_urlencoded_t *u);

#endif /* AV_MEDIA_URLENCODED_H */
