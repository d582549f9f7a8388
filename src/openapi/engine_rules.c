#include "openapi/engine_rules.h"


#define AV_ENFORCED(i, id, status, message)                                    \
    [i] = { { id, i, AV_LEVEL_ENFORCE, status, false, NULL }, message }

#define AV_FIXED(i, id, status, message)                                       \
    [i] = { { id, i, AV_LEVEL_ENFORCE, status, true, NULL }, message }


const av_engine_rule_def_t av_engine_rules[AV_ENGINE_RULE_COUNT] = {
    AV_ENFORCED(AV_RULE_UNKNOWN, "request.unknown", 404,
                "there is no such operation"),
    AV_ENFORCED(AV_RULE_PATH, "request.path", 400,
                "the path must not have an encoded query or request line"),
    AV_ENFORCED(AV_RULE_METHOD_OVERRIDE, "request.method-override", 400,
                "a header must not override the method"),
    AV_ENFORCED(AV_RULE_REPEATED_HEADER, "request.repeated-header", 400,
                "a header must not be repeated"),

    [AV_RULE_CONTENT_TYPE] = { { "request.content-type", AV_RULE_CONTENT_TYPE,
                                 AV_LEVEL_WARN, 415, false,
                                 "Many clients send JSON under another type or "
                                 "none, and backends read it all the same." },
                               "Content-Type must be application/json" },

    AV_ENFORCED(AV_RULE_CHARSET, "request.charset", 415,
                "the charset in Content-Type must be utf-8"),
    AV_ENFORCED(AV_RULE_FORM, "request.form", 415,
                "the body could also be read as a form; send it with "
                "Content-Type: application/json"),
    AV_ENFORCED(AV_RULE_CONTENT_ENCODING, "request.content-encoding", 415,
                "the body must not be compressed or otherwise encoded"),
    AV_ENFORCED(AV_RULE_NO_BODY, "body.missing", 400,
                "the request needs a JSON body"),
    AV_ENFORCED(AV_RULE_SYNTAX, "body.syntax", 400,
                "the body is not valid JSON"),
    AV_ENFORCED(AV_RULE_ENCODING, "body.encoding", 400,
                "the body is not plain UTF-8"),
    AV_ENFORCED(AV_RULE_DUPLICATE_KEY, "body.duplicate-key", 400,
                "an object in the body must not have a key twice"),

    [AV_RULE_UNCHECKED] = { { "body.unchecked", AV_RULE_UNCHECKED,
                              AV_LEVEL_WARN, 415, false,
                              "The operation declares the media type, so the "
                              "body may well be valid." },
                            "a body of this media type cannot be checked" },

    AV_FIXED(AV_RULE_SIZE, "limit.size", 413, "the body is too large"),
    AV_FIXED(AV_RULE_DEPTH, "limit.depth", 400,
             "the body's nesting must not be deeper than 64 levels"),
    AV_FIXED(AV_RULE_VALUES, "limit.values", 400,
             "the body must not have more than 100000 values"),
    AV_FIXED(AV_RULE_WORK, "limit.work", 422,
             "the request takes too much work to check"),
    AV_FIXED(AV_RULE_LOOKUPS, "limit.lookups", 422,
             "the request must not need more than 64 look-ups"),
    AV_FIXED(AV_RULE_LOOKUP_FAILED, "lookup.failed", 503,
             "the request could not be checked just now; please try again"),
    AV_FIXED(AV_RULE_LOOKUP_UNAUTHORIZED, "lookup.unauthorized", 401,
             "the credentials are missing, invalid or expired"),
    AV_FIXED(AV_RULE_LOOKUP_FORBIDDEN, "lookup.forbidden", 403,
             "the credentials may not read what this request refers to"),
    AV_FIXED(AV_RULE_LOOKUP_RATE_LIMITED, "lookup.rate-limited", 429,
             "there have been too many requests; please try again later"),
    AV_ENFORCED(AV_RULE_TOKEN, "token.invalid", 403,
                "the access token is missing, invalid or expired"),
    AV_ENFORCED(AV_RULE_SCOPE, "token.scope", 403,
                "the access token lacks the scope that this operation needs"),
};
