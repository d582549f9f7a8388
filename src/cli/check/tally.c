#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/log.h"
#include "cli/check/tally.h"


/* Packs that share an id and its level share a row. */
typedef struct {
    const char *id;
    av_level_t  level;
    uint64_t    count;
    uint64_t    last; /* the body that was counted last, from 1 */
} av_tally_row_t;


static av_tally_row_t *
av_tally_row(av_tally_t *tally, const av_violation_t *violation)
{
    size_t          i;
    av_tally_row_t *row;

    for (i = 0; i < tally->rules.count; i++) {
        row = tally->rules.items[i];

        if (row->level == violation->level
            && strcmp(row->id, violation->rule->id) == 0) {
            return row;
        }
    }

    row = av_alloc(tally->arena, sizeof(av_tally_row_t));
    if (row == NULL) {
        return NULL;
    }

    *row = (av_tally_row_t){ .id = violation->rule->id,
                             .level = violation->level };

    if (!av_list_push(tally->arena, &tally->rules, row)) {
        return NULL;
    }

    return row;
}


bool
av_tally_add(av_tally_t *tally, const av_verdict_t *verdict)
{
    av_tally_row_t       *row;
    const av_violation_t *violation;

    tally->checked++;

    if (verdict->errors > 0) {
        tally->refused++;

    } else if (verdict->warnings > 0) {
        tally->warned++;
    }

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        row = av_tally_row(tally, violation);
        if (row == NULL) {
            return av_log_no_memory();
        }

        /* a body counts once, however often it fails the rule */

        if (row->last != tally->checked) {
            row->last = tally->checked;
            row->count++;
        }
    }

    return true;
}


static int
av_tally_compare(const void *one, const void *two)
{
    const av_tally_row_t *const a = *(void *const *) one;
    const av_tally_row_t *const b = *(void *const *) two;

    if (a->count != b->count) {
        return a->count > b->count ? -1 : 1;
    }

    return strcmp(a->id, b->id);
}


void
av_tally_print(av_tally_t *tally)
{
    size_t                i;
    const av_tally_row_t *row;

    if (tally->rules.count > 0) {
        qsort(tally->rules.items, tally->rules.count, sizeof(void *),
              av_tally_compare);
        fputs("   lines  level    rule\n", stderr);
    }

    for (i = 0; i < tally->rules.count; i++) {
        row = tally->rules.items[i];

        fprintf(stderr, "%8" PRIu64 "  %-7s  %s\n", row->count,
                av_level_name(row->level), row->id);
    }

    fprintf(stderr,
            "%" PRIu64 " checked: %" PRIu64 " refused, %" PRIu64
            " passed (%" PRIu64 " with warnings)\n",
            tally->checked, tally->refused, tally->checked - tally->refused,
            tally->warned);
}
