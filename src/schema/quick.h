/*
 * A schema as av_test() runs it. Order does not matter to a yes or no, so its
 * types are one mask, its lengths two bounds, its patterns one table, and each
 * name that it requires or describes one look-up.
 *
 * Between two requests the kernel and nginx empty the caches, and a test's
 * time goes into fetching the schema. So each is followed in memory by copies
 * of all that it reads, and then by the schemas that it leads to.
 */

#ifndef AV_SCHEMA_QUICK_H
#define AV_SCHEMA_QUICK_H

#include "schema/compile.h"


/* Longer strings take the way that pays for each pass over them. */
#define AV_QUICK_MAX_LEN 1024


/* A name that is required or described: an av_part_t in less room. */
typedef struct {
    const av_quick_t *quick; /* or NULL */
    uint32_t          len;
    uint32_t          hash;
    uint32_t          text; /* the name's distance from this member, in bytes */
    uint8_t           absent;
    bool              required;
} av_member_t;


struct av_quick_s {
    uint8_t admits; /* as in the schema */
    uint8_t open;   /* for other types, "admits" has the answer */

    /* for a short string in ASCII */
    uint16_t        min_len;
    uint16_t        max_len;
    const av_dfa_t *dfa; /* or NULL */

    const av_schema_t *schema; /* for other strings */

    uint32_t op_count;
    uint32_t member_count;

    /* what could not be merged; the members follow it, then their names */
    av_op_t ops[];
};


av_inline const av_member_t *
av_quick_members(const av_quick_t *quick)
{
    return (const av_member_t *) (quick->ops + quick->op_count);
}


/* Asks for the cache lines after it, which its test is about to read. */
av_inline void
av_quick_prefetch(const av_quick_t *quick)
{
    size_t line;

#pragma GCC unroll 6
    for (line = 1; line <= 6; line++) {
        __builtin_prefetch((const char *) quick + 64 * line);
    }
}


/* Gives each linked schema, and each part, its av_quick_t. */
bool av_quicken(const av_compiler_t *c);

#endif /* AV_SCHEMA_QUICK_H */
