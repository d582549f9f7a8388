#include <stdlib.h>

#include "cli/rules/catalog.h"
#include "cli/table.h"


bool
av_catalog_init(av_catalog_t *catalog, av_arena_t *arena, const av_pack_t *pack)
{
    *catalog = (av_catalog_t){
        .arena = arena,
        .by_index = av_calloc(arena, pack->rules.count * sizeof(void *)),
        .seen = av_table(arena),
        .wording_index = av_table(arena),
    };

    return catalog->by_index && catalog->seen && catalog->wording_index;
}


bool
av_catalog_once(av_catalog_t *catalog, const void *key, size_t size,
                const char *text)
{
    const size_t fresh = json_object_size(catalog->seen);
    const size_t number =
        av_table_intern(catalog->seen, (av_str_t){ key, size }, text, fresh);

    if (number == SIZE_MAX) {
        catalog->no_memory = true;
    }

    return number == fresh;
}


static av_entry_t *
av_catalog_entry(av_catalog_t *catalog, const av_rule_t *rule)
{
    av_entry_t *entry;

    if (catalog->by_index[rule->index] == NULL) {
        entry = av_calloc(catalog->arena, sizeof(av_entry_t));
        if (!entry || !av_list_push(catalog->arena, &catalog->entries, entry)) {
            return NULL;
        }

        entry->rule = rule;
        catalog->by_index[rule->index] = entry;
    }

    return catalog->by_index[rule->index];
}


static av_wording_t *
av_catalog_wording(av_catalog_t *catalog, av_entry_t *entry,
                   const av_occurrence_t *occurrence)
{
    av_wording_t  *wording;
    const av_str_t rule = { (const char *) &entry->rule->index,
                            sizeof(size_t) };
    const size_t   i =
        av_table_intern(catalog->wording_index, rule, occurrence->message,
                        entry->wordings.count);

    if (i == SIZE_MAX) {
        return NULL;
    }

    if (i < entry->wordings.count) {
        return entry->wordings.items[i];
    }

    wording = av_calloc(catalog->arena, sizeof(av_wording_t));
    if (wording == NULL) {
        return NULL;
    }

    wording->message = occurrence->message;
    wording->rank = occurrence->rank;

    if (!av_list_push(catalog->arena, &entry->wordings, wording)) {
        return NULL;
    }

    return wording;
}


void
av_catalog_add(av_catalog_t *catalog, const av_occurrence_t *occurrence)
{
    char         *field;
    av_entry_t   *entry;
    av_wording_t *wording;

    entry = av_catalog_entry(catalog, occurrence->rule);
    if (entry == NULL) {
        catalog->no_memory = true;
        return;
    }

    wording = av_catalog_wording(catalog, entry, occurrence);
    if (wording == NULL) {
        catalog->no_memory = true;
        return;
    }

    entry->offline |= occurrence->offline;

    if (occurrence->field == NULL
        || !av_catalog_once(catalog, &wording, sizeof(void *),
                            occurrence->field))
    {
        return;
    }

    field = av_strdup(catalog->arena, av_str(occurrence->field));
    if (!field || !av_list_push(catalog->arena, &wording->fields, field)) {
        catalog->no_memory = true;
    }
}


/* Within a rank, they stay in the order found. */
static bool
av_catalog_rank(av_arena_t *arena, av_list_t *wordings)
{
    size_t        i;
    unsigned      rank;
    av_list_t     ranked = { NULL, 0 };
    av_wording_t *wording;

    for (rank = 0; rank < AV_WORDING_RANKS; rank++) {
        for (i = 0; i < wordings->count; i++) {
            wording = wordings->items[i];

            if (wording->rank == rank && !av_list_push(arena, &ranked, wording))
            {
                return false;
            }
        }
    }

    *wordings = ranked;

    return true;
}


static int
av_catalog_compare(const void *one, const void *two)
{
    const av_entry_t *const a = *(void *const *) one;
    const av_entry_t *const b = *(void *const *) two;
    const size_t            m = strcspn(a->rule->id, ".");
    const size_t            n = strcspn(b->rule->id, ".");

    /* "tax.z" goes before "tax-id.a" */

    if (m < n && memcmp(a->rule->id, b->rule->id, m) == 0) {
        return -1;
    }

    if (m > n && memcmp(a->rule->id, b->rule->id, n) == 0) {
        return 1;
    }

    return strcmp(a->rule->id, b->rule->id);
}


bool
av_catalog_finish(av_catalog_t *catalog)
{
    size_t           i;
    av_entry_t      *entry;
    av_list_t *const entries = &catalog->entries;

    for (i = 0; i < entries->count && !catalog->no_memory; i++) {
        entry = entries->items[i];
        catalog->no_memory = !av_catalog_rank(catalog->arena, &entry->wordings);
    }

    if (entries->count > 0) {
        qsort(entries->items, entries->count, sizeof(void *),
              av_catalog_compare);
    }

    return !catalog->no_memory;
}
