/*
 * Lists the readings of a request's path: the paths that a backend might end
 * up routing by. There are several because backends differ in how they decode
 * and resolve a path, and because the gateway may change it on the way.
 */

#ifndef AV_VALIDATOR_READINGS_H
#define AV_VALIDATOR_READINGS_H

#include "openapi/path.h"
#include "validator/request.h"


/*
 * Five texts, each parsed in five ways, plus nginx's rewritten path and the
 * reading that keeps ";".
 */
#define AV_READINGS_MAX (5 * 5 + 2)


typedef enum {
    AV_READING_SENT = 0,
    AV_READING_REWRITTEN, /* forwarding.path */
    AV_READING_RENAMED    /* forwarding.renamed */
} av_reading_kind_t;


typedef struct {
    av_path_t         path;
    av_reading_kind_t kind;
    bool unescaped; /* decoded by the gateway, then parsed as a request line */
    bool matrix;    /* it keeps ";", for parameters in the style "matrix" */
} av_reading_t;


/* What a path such as /a%0D%0AX:1 injects if it is proxied decoded. */
typedef enum {
    AV_INJECTS_NOTHING = 0,
    AV_INJECTS_FIELDS, /* query parameters or headers */
    AV_INJECTS_REQUEST
} av_injection_t;


typedef struct {
    size_t         count;
    av_injection_t injection;
    av_reading_t   items[AV_READINGS_MAX]; /* the first is AV_READING_SENT */
} av_readings_t;


/* Returns false only without memory. */
bool av_readings_list(av_arena_t *arena, const av_request_t *request,
                      av_readings_t *readings);

#endif /* AV_VALIDATOR_READINGS_H */
