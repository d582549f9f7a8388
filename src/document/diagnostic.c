#include <inttypes.h>
#include <stdio.h>

#include "document/diagnostic.h"


bool
av_diagnostics_add(av_diagnostics_t *all, const av_diagnostic_entry_t *entry)
{
    av_diagnostic_entry_t *copy;

    copy = av_memdup(all->arena, entry, sizeof(av_diagnostic_entry_t));
    if (copy == NULL) {
        return false;
    }

    copy->file = av_strdup(all->arena, av_str(entry->file));
    copy->pointer = av_strdup(all->arena, av_str(entry->pointer));
    copy->cause = av_strdup(all->arena, av_str(entry->cause));

    if (copy->file == NULL || copy->pointer == NULL || copy->cause == NULL) {
        return false;
    }

    if (entry->kind == NULL) {
        return av_list_push(all->arena, &all->mistakes, copy);
    }

    return av_list_push(all->arena, &all->warnings, copy);
}


static const char *
av_diagnostics_kind(const av_diagnostics_t *all, size_t index)
{
    const av_diagnostic_entry_t *const entry = all->warnings.items[index];

    return entry->kind;
}


size_t
av_diagnostics_count_kind(const av_diagnostics_t *all, size_t index)
{
    size_t            i, count;
    const char *const kind = av_diagnostics_kind(all, index);

    for (i = index; i > 0; i--) {
        if (strcmp(av_diagnostics_kind(all, i - 1), kind) == 0) {
            return 0;
        }
    }

    count = 0;

    for (i = index; i < all->warnings.count; i++) {
        if (strcmp(av_diagnostics_kind(all, i), kind) == 0) {
            count++;
        }
    }

    return count;
}


void
av_diagnostic_print(av_diagnostic_t *line, const av_diagnostic_entry_t *entry)
{
    int         n;
    char       *p, place[AV_DIAGNOSTIC_SIZE / 2], position[48] = "";
    const char *at = "", *more = "";

    if (entry->pointer[0] != '\0') {
        at = " at ";
    }

    /* truncate a long file name and pointer, to leave room for the cause */

    n = snprintf(place, sizeof(place), "\"%s\"%s%s", entry->file, at,
                 entry->pointer);

    if (n >= (int) sizeof(place)) {
        more = "...";
    }

    if (entry->position.line != 0) {
        (void) snprintf(position, sizeof(position),
                        " (line %" PRIu32 ", column %" PRIu32 ")",
                        entry->position.line, entry->position.column);
    }

    (void) snprintf(line->text, sizeof(line->text), "%s%s: %s%s", place, more,
                    entry->cause, position);

    /* a key may hold a line break, which would break a log's line */

    for (p = line->text; *p != '\0'; p++) {
        if ((uint8_t) *p < ' ') {
            *p = ' ';
        }
    }
}
