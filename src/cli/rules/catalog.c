#include <stdlib.h>

#include "cli/rules/catalog.h"
#include "cli/table.h"


bool
av_catalog_init(av_catalog_t *catalog, av_arena_t *arena, const av_pack_t *pack)
{
    *catalog = (av_catalog_t){
        .arena = arena,
        .by_index = av_calloc(arena, pack->rules.count * sizeof(void *)),
        .notes = av_table(arena),
        .places = av_table(arena),
    };

    return catalog->by_index && catalog->notes && catalog->places;
}


bool
av_catalog_once(av_catalog_t *catalog, const void *key, size_t size,
                const char *text)
{
    const size_t fresh = json_object_size(catalog->notes);
    const size_t number =
        av_table_intern(catalog->notes, (av_str_t){ key, size }, text, fresh);

    catalog->no_memory |= number == SIZE_MAX;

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
                   const av_occurrence_t *sighting)
{
    av_wording_t  *wording;
    const av_str_t rule = { (const char *) &entry->rule->index,
                            sizeof(size_t) };
    const size_t   i = av_table_intern(catalog->places, rule, sighting->message,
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

    wording->message = sighting->message;
    wording->rank = sighting->rank;

    return av_list_push(catalog->arena, &entry->wordings, wording) ? wording
                                                                   : NULL;
}


void
av_catalog_add(av_catalog_t *catalog, const av_occurrence_t *sighting)
{
    char         *field;
    av_entry_t   *entry;
    av_wording_t *wording;

    entry = av_catalog_entry(catalog, sighting->rule);
    wording = entry ? av_catalog_wording(catalog, entry, sighting) : NULL;

    if (wording == NULL) {
        catalog->no_memory = true;
        return;
    }

    entry->offline |= sighting->offline;

    if (sighting->field == NULL
        || !av_catalog_once(catalog, &wording, sizeof(void *), sighting->field))
    {
        return;
    }

    field = av_strdup(catalog->arena, av_str(sighting->field));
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

    if (m != n && memcmp(a->rule->id, b->rule->id, m < n ? m : n) == 0) {
        return m < n ? -1 : 1;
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
