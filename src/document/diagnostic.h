/*
 * What a load has to say about a pack: its mistakes, which fail the load, and
 * warnings about the parts that were passed over. nginx logs them at start-up,
 * and "account-validate lint" prints them.
 */

#ifndef AV_DOCUMENT_DIAGNOSTIC_H
#define AV_DOCUMENT_DIAGNOSTIC_H

#include "core/arena.h"


#define AV_DIAGNOSTIC_SIZE 1024


/* A diagnostic as one line of text: the file, the place and the cause. */
typedef struct {
    char text[AV_DIAGNOSTIC_SIZE];
} av_diagnostic_t;


/* Both count from 1, and are 0 if unknown. Columns count characters. */
typedef struct {
    uint32_t line;
    uint32_t column;
} av_position_t;


/* A diagnostic in its parts. */
typedef struct {
    const char   *kind; /* of a warning; NULL in a mistake */
    const char   *file;
    const char   *pointer; /* a JSON pointer; "" for the whole file */
    av_position_t position;
    const char   *cause;
} av_diagnostic_entry_t;


/* All the diagnostics of a load, in the order met. Starts as { arena }. */
typedef struct {
    av_arena_t *arena;
    av_list_t   mistakes; /* av_diagnostic_entry_t */
    av_list_t   warnings; /* av_diagnostic_entry_t */
} av_diagnostics_t;


/* Appends a copy of the entry to the mistakes or to the warnings. */
bool av_diagnostics_add(av_diagnostics_t            *all,
                        const av_diagnostic_entry_t *entry);

/*
 * The number of warnings of the same kind as the one at this index, if that is
 * the first of them; otherwise 0.
 */
size_t av_diagnostics_count_kind(const av_diagnostics_t *all, size_t index);

/* Prints "FILE" at POINTER: CAUSE (line L, column C). It allocates nothing. */
void av_diagnostic_print(av_diagnostic_t             *line,
                         const av_diagnostic_entry_t *entry);

#endif /* AV_DOCUMENT_DIAGNOSTIC_H */
