/* A request as the engine sees it: all but the body. */

#ifndef AV_VALIDATOR_REQUEST_H
#define AV_VALIDATOR_REQUEST_H

#include "json/value.h"


typedef struct {
    av_str_t name;
    av_str_t value;
} av_header_t;


/* How the gateway changes a request's target. All zeros if it does not. */
typedef struct {
    av_str_t path;  /* decoded, after any rewrite or redirect */
    av_str_t query; /* after the same */

    /* The path that the backend gets, from "account_validate_path". */
    av_str_t renamed;

    /* The location's prefix, if it ends mid-segment in the path; or empty. */
    av_str_t location;

    /* The backend may be sent decoded text that was not encoded again. */
    bool unescaped;
} av_forwarding_t;


/* What it points to must last as long as the request is being validated. */
typedef struct {
    av_str_t           method;
    av_str_t           path;  /* as sent, without the query */
    av_str_t           query; /* as sent, without the "?" */
    av_forwarding_t    forwarding;
    const av_header_t *headers;
    size_t             header_count;
    int64_t            length; /* of the body: 0 for none, -1 if not known */
    int64_t            now;    /* seconds since 1970 */
} av_request_t;


/* The next header of a name, from the start if after is NULL; or NULL. */
const av_header_t *av_header_find(const av_request_t *request, av_str_t name,
                                  const av_header_t *after);

/* A string value of any bytes; they are Latin-1 if they are not UTF-8. */
bool av_request_string(av_arena_t *arena, av_str_t bytes, av_json_t *value);


/*
 * Whether two header names are the same to a backend behind CGI, FastCGI or
 * WSGI, to which "X_Tenant" is "X-Tenant".
 */
av_inline bool
av_header_names_collide(av_str_t a, av_str_t b)
{
    size_t i;

    if (a.len != b.len) {
        return false;
    }

    if (av_str_equal(a, b)) {
        return true;
    }

    for (i = 0; i < a.len; i++) {
        if (av_lower(a.data[i]) == av_lower(b.data[i])) {
            continue;
        }

        if (av_is_alnum(a.data[i]) || av_is_alnum(b.data[i])) {
            return false;
        }
    }

    return true;
}

#endif /* AV_VALIDATOR_REQUEST_H */
