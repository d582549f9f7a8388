/* What the parsers of forms and of multipart bodies have in common. */

#ifndef AV_MEDIA_PARSER_H
#define AV_MEDIA_PARSER_H


typedef enum {
    AV_PARSE_OK = 0,
    AV_PARSE_MALFORMED,
    AV_PARSE_STOPPED, /* by a callback */
    AV_PARSE_NO_MEMORY
} av_parse_status_t;

#endif /* AV_MEDIA_PARSER_H */
