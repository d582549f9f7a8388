/* The rules that can fire in a pack, each with its messages and fields. */

#ifndef AV_CLI_RULES_CATALOG_H
#define AV_CLI_RULES_CATALOG_H

#include "openapi/pack.h"


/* How informative a message is, the best first. A listing shows that one. */
typedef enum {
    AV_WORDING_WRITTEN = 0, /* by the pack */
    AV_WORDING_KEYWORD,
    AV_WORDING_LENGTH,
    AV_WORDING_TYPE,
    AV_WORDING_CAP,
    AV_WORDING_RANKS
} av_wording_rank_t;


typedef struct {
    const char       *message; /* with its placeholders */
    av_wording_rank_t rank;
    av_list_t         fields; /* char, as in a.b[].c; "" is the whole */
} av_wording_t;


typedef struct {
    const av_rule_t *rule;
    av_list_t        wordings; /* av_wording_t; one or more, by rank */
    bool             offline;  /* it can fire without a look-up */
} av_entry_t;


typedef struct {
    av_arena_t  *arena;
    av_list_t    entries;       /* av_entry_t */
    av_entry_t **by_index;      /* of a rule; NULL where it has no entry */
    json_t      *seen;          /* the keys of av_catalog_once() */
    json_t      *wording_index; /* into each entry's wordings */
    bool         no_memory;
    bool         partial; /* there are more fields than it names */
} av_catalog_t;


/* One way for a rule to fire. The strings last as long as the arena. */
typedef struct {
    const av_rule_t  *rule;
    const char       *message;
    av_wording_rank_t rank;
    const char       *field; /* NULL if it is about no field */
    bool              offline;
} av_occurrence_t;


bool av_catalog_init(av_catalog_t *catalog, av_arena_t *arena,
                     const av_pack_t *pack);

/* A failed allocation is remembered, and shows in av_catalog_finish(). */
void av_catalog_add(av_catalog_t *catalog, const av_occurrence_t *occurrence);

/* Whether this is the first call with these bytes and this text. */
bool av_catalog_once(av_catalog_t *catalog, const void *key, size_t size,
                     const char *text);

/* Sorts the entries by id. Returns false if memory ran out at any point. */
bool av_catalog_finish(av_catalog_t *catalog);

#endif /* AV_CLI_RULES_CATALOG_H */
