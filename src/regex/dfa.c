#include "regex/dfa.h"


#define AV_DFA_MAX_STATES   128
#define AV_DFA_FINAL_STATES 2


typedef struct {
    uint64_t states[AV_DFA_MAX_STATES];
    size_t   count;
    uint8_t  next[AV_DFA_ALPHABET][AV_DFA_MAX_STATES]; /* by byte, then state */
} av_graph_t;


/* An entry of av_dfa_cache_t. */
typedef struct {
    const av_dfa_t *from[2]; /* a copy has only the first */
    const av_dfa_t *table;   /* NULL if there can be none */
    bool            tried;
} av_dfa_entry_t;


/* The index of a state, which is added if new; AV_DFA_MAX_STATES if full. */
static size_t
av_dfa_intern(av_graph_t *g, uint64_t state)
{
    size_t i;

    for (i = 0; i < g->count && g->states[i] != state; i++) {
        /* void */
    }

    if (i == g->count && i < AV_DFA_MAX_STATES) {
        g->states[g->count++] = state;
    }

    return i;
}


static bool
av_dfa_explore(av_graph_t *g, const av_machine_t *m)
{
    size_t   i, to;
    uint8_t  byte;
    uint64_t state;

    for (i = 0; i < g->count; i++) {
        to = i;

        for (byte = 0; byte < AV_DFA_ALPHABET; byte++) {
            if (i >= AV_DFA_FINAL_STATES) {
                state = m->step(m->data, g->states[i], byte);

                /* most bytes lead where the one before does */

                if (state != g->states[to]) {
                    to = av_dfa_intern(g, state);
                }
            }

            if (to == AV_DFA_MAX_STATES) {
                return false;
            }

            g->next[byte][i] = (uint8_t) to;
        }
    }

    return true;
}


/* Gives bytes that always lead the same way one column. Returns the width. */
static size_t
av_dfa_columns(const av_graph_t *g, uint8_t *columns)
{
    size_t byte, like, width;

    width = 1;

    for (byte = 0; byte < AV_DFA_ALPHABET; byte++) {
        for (like = 0; memcmp(g->next[like], g->next[byte], g->count) != 0;
             like++) {
            /* void */
        }

        if (like < byte) {
            columns[byte] = columns[like];

        } else {
            columns[byte] = (uint8_t) width++;
        }
    }

    return width;
}


const av_dfa_t *
av_dfa_build(av_arena_t *arena, const av_machine_t *m)
{
    size_t     i, byte, start, width, size;
    uint8_t    columns[AV_DFA_ALPHABET];
    uint16_t  *row;
    av_dfa_t  *dfa;
    av_graph_t g = { .count = AV_DFA_FINAL_STATES };

    if (m->inverted) {
        g.states[0] = AV_DFA_YES;
        g.states[1] = AV_DFA_NO;

    } else {
        g.states[0] = AV_DFA_NO;
        g.states[1] = AV_DFA_YES;
    }

    start = av_dfa_intern(&g, m->start);

    if (!av_dfa_explore(&g, m)) {
        return NULL;
    }

    width = av_dfa_columns(&g, columns);

    size = sizeof(av_dfa_t) + g.count * width * sizeof(uint16_t);

    dfa = av_calloc(arena, size);
    if (dfa == NULL) {
        return NULL;
    }

    dfa->size = (uint16_t) size;
    dfa->start = (uint16_t) (start * width);
    dfa->width = (uint16_t) width;
    memcpy(dfa->columns, columns, sizeof(columns));

    for (i = 0, row = dfa->rows; i < g.count; i++, row += width) {
        if (i < AV_DFA_FINAL_STATES) {
            row[0] = (uint16_t) i;

        } else {
            row[0] = m->accepts(m->data, g.states[i]) != m->inverted;
        }

        for (byte = 0; byte < AV_DFA_ALPHABET; byte++) {
            row[columns[byte]] = (uint16_t) (g.next[byte][i] * width);
        }
    }

    return dfa;
}


/* The state of two tables run together: one in each half of the number. */
static uint64_t
av_dfa_pair(const av_dfa_t *const *both, uint64_t a, uint64_t b)
{
    if (a == 0 || b == 0) {
        return AV_DFA_NO;
    }

    if (a == both[0]->width && b == both[1]->width) {
        return AV_DFA_YES;
    }

    return a << 32 | b;
}


static uint64_t
av_dfa_pair_step(const void *data, uint64_t state, uint8_t byte)
{
    const av_dfa_t *const *const both = data;

    return av_dfa_pair(
        both, both[0]->rows[(state >> 32) + both[0]->columns[byte]],
        both[1]->rows[(uint32_t) state + both[1]->columns[byte]]);
}


static bool
av_dfa_pair_accepts(const void *data, uint64_t state)
{
    const av_dfa_t *const *const both = data;

    return both[0]->rows[state >> 32] && both[1]->rows[(uint32_t) state];
}


/* Finds an entry, or adds it. */
static av_dfa_entry_t *
av_dfa_entry(av_dfa_cache_t *cache, const av_dfa_t *a, const av_dfa_t *b)
{
    av_dfa_entry_t    *made;
    const av_map_key_t key = { .first = a, .second = b };

    made = av_map_get(&cache->made, key);
    if (made != NULL) {
        return made;
    }

    made = av_alloc(cache->arena, sizeof(av_dfa_entry_t));
    if (made == NULL || !av_map_put(cache->arena, &cache->made, key, made)) {
        return NULL;
    }

    *made = (av_dfa_entry_t){ .from = { a, b } };

    return made;
}


const av_dfa_t *
av_dfa_both(av_dfa_cache_t *cache, const av_dfa_t *a, const av_dfa_t *b)
{
    av_dfa_entry_t *const made = av_dfa_entry(cache, a, b);

    if (made == NULL) {
        return NULL;
    }

    if (!made->tried) {
        const av_machine_t machine = {
            .data = made->from,
            .start = av_dfa_pair(made->from, a->start, b->start),
            .step = av_dfa_pair_step,
            .accepts = av_dfa_pair_accepts,
        };

        made->table = av_dfa_build(cache->arena, &machine);
        made->tried = true;
    }

    return made->table;
}


const av_dfa_t *
av_dfa_keep(av_dfa_cache_t *cache, av_arena_t *arena, const av_dfa_t *dfa)
{
    av_dfa_entry_t *const made = av_dfa_entry(cache, dfa, NULL);

    if (made == NULL) {
        return NULL;
    }

    if (made->table == NULL) {
        made->table = av_memdup(arena, dfa, dfa->size);
    }

    return made->table;
}
