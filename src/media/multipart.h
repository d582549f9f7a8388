/*
 * The parser of multipart/form-data (RFC 7578). It takes the body in pieces of
 * any size, allocates nothing, and hands over each part's content in pieces.
 */

#ifndef AV_MEDIA_MULTIPART_H
#define AV_MEDIA_MULTIPART_H

#include "media/parser.h"
#include "media/part.h"


/* RFC 2046 allows 70 characters, and some clients send more. */
#define AV_MULTIPART_MAX_BOUNDARY 200

/* Of one part's headers together, with the rest of the boundary's line. */
#define AV_MULTIPART_MAX_HEADERS 8192


/* Each returns false to stop the parser. Its arguments last until it does. */
typedef struct {
    /* The offset is that of the part's content in the body. */
    bool (*begin)(void *data, const av_part_t *part, size_t offset);
    bool (*content)(void *data, av_str_t piece);
    bool (*end)(void *data);
} av_multipart_handler_t;


typedef enum {
    AV_MULTIPART_PREAMBLE = 0,
    AV_MULTIPART_HEADERS,
    AV_MULTIPART_CONTENT,
    AV_MULTIPART_EPILOGUE
} av_multipart_state_t;


typedef struct {
    const av_multipart_handler_t *handler;
    void                         *data;
    const char *cause; /* after AV_PARSE_MALFORMED; it quotes no input */

    av_multipart_state_t state;

    /* A lenient parser may have started a part since the last delimiter. */
    bool   suspect;
    size_t matched; /* of "content-disposition", while that is so */

    char   dash_boundary[2 + AV_MULTIPART_MAX_BOUNDARY];
    size_t dash_boundary_len;

    /*
     * Input gathers here and is parsed only when the window is full or the body
     * ends, so the result cannot depend on the sizes of the pieces.
     */
    size_t received; /* bytes of the body so far */
    size_t pos;      /* of the first byte in the window that is not parsed */
    size_t len;
    char   window[2 * AV_MULTIPART_MAX_HEADERS];
} av_multipart_t;


/*
 * Call these in order. After any result but AV_PARSE_OK, none may be called
 * again. The type is the request's Content-Type, which has the boundary.
 */
av_parse_status_t av_multipart_start(av_multipart_t *m, av_str_t type,
                                     const av_multipart_handler_t *handler,
                                     void                         *data);
av_parse_status_t av_multipart_feed(av_multipart_t *m, av_str_t piece);
av_parse_status_t av_multipart_finish(av_multipart_t *m);

#endif /* AV_MEDIA_MULTIPART_H */
