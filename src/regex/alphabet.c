#include <stdlib.h>

#include "core/buf.h"
#include "regex/alphabet.h"
#include "regex/pcre.h"


#define AV_ALPHABET_CODE_POINTS 0x110000
#define AV_ALPHABET_CLASSES     256


typedef struct {
    av_str_t    text;
    bool        caseless;
    pcre2_code *code;      /* matches one or more of it */
    uint64_t    positions; /* at which the item occurs */
} av_item_t;


/*
 * Characters that the same positions accept form a class. Class 0 means "not
 * met yet". It comes from calloc(), so untouched pages take no memory.
 */
struct av_alphabet_cache_s {
    size_t            count; /* of classes, without class 0 */
    uint64_t          positions[AV_ALPHABET_CLASSES]; /* by class */
    uint8_t           classes[AV_ALPHABET_CODE_POINTS];
    pcre2_match_data *data;
};


static void
av_alphabet_free_code(void *code)
{
    pcre2_code_free(code);
}


static void
av_alphabet_free_cache(void *data)
{
    av_alphabet_cache_t *const cache = data;

    pcre2_match_data_free(cache->data);
    free(cache);
}


/* Adds an item's positions to a set if it matches. False without memory. */
static bool
av_alphabet_ask(const av_item_t *item, pcre2_match_data *data,
                av_str_t character, uint64_t *set)
{
    const int rc =
        pcre2_match(item->code, (PCRE2_SPTR) character.data, character.len, 0,
                    PCRE2_NO_UTF_CHECK, data, NULL);

    if (rc >= 0) {
        *set |= item->positions;
    }

    return rc >= PCRE2_ERROR_NOMATCH;
}


/*
 * Whether an item names only ASCII, and so treats all other characters alike.
 * A caseless one may not: "k" matches the Kelvin sign.
 */
static bool
av_alphabet_is_uniform(const av_item_t *item)
{
    size_t            i;
    const char *const p = item->text.data;

    if (item->caseless) {
        return false;
    }

    for (i = 0; i < item->text.len; i++) {
        if ((uint8_t) p[i] >= AV_ALPHABET_ASCII) {
            return false;
        }

        if (i > 0 && p[i - 1] == '\\' && (p[i] == 'x' || av_lower(p[i]) == 'p'))
        {
            return false;
        }
    }

    return true;
}


/*
 * Enters an item in the table of ASCII and, if it is uniform, in non_ascii. One
 * search through all of ASCII finds a whole run of the characters it accepts.
 */
static bool
av_alphabet_tabulate(av_alphabet_t *alphabet, const av_item_t *item)
{
    int               rc;
    bool              ok;
    size_t            i;
    uint8_t           ascii[AV_ALPHABET_ASCII];
    const PCRE2_SIZE *run;
    pcre2_match_data *data;

    data = pcre2_match_data_create(1, NULL);
    if (data == NULL) {
        return false;
    }

    for (i = 0; i < AV_ALPHABET_ASCII; i++) {
        ascii[i] = (uint8_t) i;
    }

    run = pcre2_get_ovector_pointer(data);
    i = 0;

    while ((rc = pcre2_match(item->code, ascii, sizeof(ascii), i,
                             PCRE2_NO_UTF_CHECK, data, NULL))
           >= 0)
    {
        for (i = run[0]; i < run[1]; i++) {
            alphabet->ascii[i] |= item->positions;
        }
    }

    ok = rc == PCRE2_ERROR_NOMATCH;

    if (ok && av_alphabet_is_uniform(item)) {
        ok = av_alphabet_ask(item, data, av_str("\xc4\x80"),
                             &alphabet->non_ascii);
    }

    pcre2_match_data_free(data);

    return ok;
}


/* Keeps an item for av_alphabet_read(), and takes over its code. */
static bool
av_alphabet_keep(av_alphabet_t *alphabet, av_item_t item)
{
    size_t     i;
    av_item_t *kept;

    for (i = 0; i < alphabet->items.count; i++) {
        kept = alphabet->items.items[i];

        if (kept->caseless == item.caseless
            && av_str_equal(kept->text, item.text)) {
            kept->positions |= item.positions;
            pcre2_code_free(item.code);
            return true;
        }
    }

    if (!av_arena_add_cleanup(alphabet->arena, av_alphabet_free_code,
                              item.code)) {
        return false;
    }

    item.text.data = av_strdup(alphabet->arena, item.text);
    kept = av_memdup(alphabet->arena, &item, sizeof(item));

    if (item.text.data == NULL || kept == NULL) {
        return false;
    }

    return av_list_push(alphabet->arena, &alphabet->items, kept);
}


static pcre2_code *
av_alphabet_compile(av_str_t item, bool caseless)
{
    int         error;
    uint32_t    options = 0;
    uint64_t    memory[64];
    av_arena_t  scratch;
    av_buf_t    text = { .arena = &scratch };
    pcre2_code *code = NULL;

    if (caseless) {
        options = PCRE2_CASELESS;
    }

    av_arena_init(&scratch, memory, sizeof(memory));

    av_buf_add(&text, item);
    av_buf_text(&text, "+");

    if (av_buf_finish(&text).data != NULL) {
        code =
            av_pcre_compile((av_str_t){ text.data, text.len }, options, &error);
    }

    av_arena_free(&scratch);

    return code;
}


bool
av_alphabet_add(av_alphabet_t *alphabet, av_str_t item, bool caseless,
                uint64_t position)
{
    bool      ok;
    av_item_t added = { item, caseless, NULL, position };

    /* most items are one letter or digit */

    if (item.len == 1 && av_is_alnum(item.data[0]) && !caseless) {
        alphabet->ascii[(uint8_t) item.data[0]] |= position;
        return true;
    }

    added.code = av_alphabet_compile(item, caseless);
    if (added.code == NULL) {
        return false;
    }

    ok = av_alphabet_tabulate(alphabet, &added);

    if (ok && !av_alphabet_is_uniform(&added)) {
        return av_alphabet_keep(alphabet, added);
    }

    pcre2_code_free(added.code);

    return ok;
}


void
av_alphabet_repeat(av_alphabet_t *alphabet, uint64_t earlier, uint64_t position)
{
    size_t     i;
    av_item_t *item;

    for (i = 0; i < AV_ALPHABET_ASCII; i++) {
        if (alphabet->ascii[i] & earlier) {
            alphabet->ascii[i] |= position;
        }
    }

    if (alphabet->non_ascii & earlier) {
        alphabet->non_ascii |= position;
    }

    for (i = 0; i < alphabet->items.count; i++) {
        item = alphabet->items.items[i];

        if (item->positions & earlier) {
            item->positions |= position;
        }
    }
}


static bool
av_alphabet_start_cache(av_alphabet_t *alphabet)
{
    av_alphabet_cache_t *cache;

    cache = calloc(1, sizeof(av_alphabet_cache_t));
    if (cache == NULL) {
        return false;
    }

    cache->data = pcre2_match_data_create(1, NULL);
    if (cache->data == NULL) {
        free(cache);
        return false;
    }

    if (!av_arena_add_cleanup(alphabet->arena, av_alphabet_free_cache, cache)) {
        return false;
    }

    alphabet->cache = cache;

    return true;
}


/* The class of a set of positions, which is added if new; 0 if none is left. */
static uint8_t
av_alphabet_class(av_alphabet_cache_t *cache, uint64_t positions)
{
    size_t i;

    for (i = 1; i <= cache->count; i++) {
        if (cache->positions[i] == positions) {
            return (uint8_t) i;
        }
    }

    if (i == AV_ALPHABET_CLASSES) {
        return 0;
    }

    cache->positions[i] = positions;
    cache->count = i;

    return (uint8_t) i;
}


/* Decodes the character of two to four bytes at *p, and moves *p past it. */
static uint32_t
av_alphabet_decode(const char **p)
{
    uint32_t code, more;

    code = (uint8_t) * (*p)++;

    /* each further leading 1 of the first byte stands for one more byte */

    for (more = 0x40; code & more; more <<= 5) {
        code = code << 6 | ((uint8_t) * (*p)++ & 0x3fU);
    }

    return code & (more - 1);
}


bool
av_alphabet_read(av_alphabet_t *alphabet, const char **p, uint64_t *positions)
{
    size_t               i;
    av_alphabet_cache_t *cache;
    const char *const    start = *p;
    const uint32_t       code = av_alphabet_decode(p);

    *positions = alphabet->non_ascii;

    if (alphabet->items.count == 0) {
        return true;
    }

    if (alphabet->cache == NULL && !av_alphabet_start_cache(alphabet)) {
        return false;
    }

    cache = alphabet->cache;

    if (cache->classes[code] != 0) {
        *positions = cache->positions[cache->classes[code]];
        return true;
    }

    for (i = 0; i < alphabet->items.count; i++) {
        if (!av_alphabet_ask(alphabet->items.items[i], cache->data,
                             av_span(start, *p), positions))
        {
            return false;
        }
    }

    cache->classes[code] = av_alphabet_class(cache, *positions);

    return true;
}
