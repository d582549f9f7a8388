/*
 * Packs from memory, and requests judged with no server. JSON is written with
 * ' for ". All that is returned lasts until the test ends.
 */

#ifndef TRIAL_H
#define TRIAL_H

#include "drive.h"
#include "unit.h"


#define TRIAL_ALL_LOOKUPS av_builtin_lookup_kinds

/* Members of a document, and of an operation. */
#define TRIAL_PATHS(paths) "'openapi':'3.1.0','paths':{" paths "}"
#define TRIAL_BODY(schema)                                                     \
    "'requestBody':{'required':true,"                                          \
    "'content':{'application/json':{'schema':" schema "}}}"


typedef struct {
    /*
     * "rule field" for each violation, with ", " between them and "~" before a
     * warning; or "unjudged".
     */
    const char *verdict;
    const char *message; /* of the first violation */
    const char *logged;  /* the first violation's field, as a log has it */
    const char *operation;
    const char *asked; /* the look-ups, with " | " between rounds */
    size_t      errors;
    size_t      warnings;
    bool        over_limit;

    unsigned    status;
    const char *content_type;
    const char *response;
} trial_t;


/* A row of trial_schemas(). */
typedef struct {
    const char *schema; /* NULL: that of the row before */
    const char *body;
    const char *verdict;
} trial_case_t;


/* Loads "pack.json", beside which is "sub/other.json". NULL if that fails. */
const av_pack_t *trial_load(const char *pack, const char *other,
                            av_diagnostic_t *error);

/* A document whose "POST /" takes "sub/other.json"; members may be added. */
const char *trial_document(const char *version, const char *members);

/* Mounts a document, or a built-in pack by its name. The prefix may be NULL. */
void trial_mount(av_policy_t *policy, const char *pack, const char *prefix);

/* A policy with that one pack. */
av_policy_t *trial_policy(const char *pack);

/* A policy whose "POST /" takes the schema, in which "#" is the schema. */
av_policy_t *trial_schema(const char *schema);

/*
 * The head is drive_init()'s; a body gets a Content-Type unless the head has
 * those words. The backend, which may be NULL, is an object with members such
 * as "token" and "entity/ID", each a reply or a status. All else is a 404.
 */
trial_t trial(const av_policy_t *policy, const char *head, const char *body,
              const char *backend);

/* Judges each row's body, in a document as trial_document() makes it. */
void trial_schemas(const char *version, const char *members,
                   const trial_case_t *cases, size_t n);

#define TRIAL_SCHEMAS(cases) trial_schemas("3.1.0", "", cases, av_count(cases))

#endif /* TRIAL_H */
