#include "schema/evaluate/is_valid.h"
#include "schema/evaluate/meant.h"
#include "schema/walk.h"


/* What a branch says of one member of the object. */
enum {
    AV_MEANT_NAMED = 0x01,    /* it has the member's name */
    AV_MEANT_LISTED = 0x02,   /* it has the member's value in an "enum" */
    AV_MEANT_CONSTANT = 0x04, /* as the only value */
    AV_MEANT_REFUSED = 0x08   /* it has an "enum" without the value */
};


/* The signs that a branch was meant, the weightiest first. */
enum {
    AV_SIGN_TAGS = 0,
    AV_SIGN_CONSTANTS,
    AV_SIGN_KEYS,
    AV_SIGN_COMPLETE,
    AV_SIGNS
};


typedef struct {
    av_evaluator_t  *evaluator;
    const av_json_t *object;

    /* by member */
    uint8_t *notes;  /* of the branch at hand */
    uint8_t *by_any; /* of all branches, ORed */
    uint8_t *by_all; /* ANDed */

    bool incomplete; /* the branch at hand requires a member that is missing */
} av_guess_t;


/* What the "enum" and "const" of a member's schema say of its value. */
static unsigned
av_meant_compare(av_evaluator_t *ev, const av_schema_t *schema,
                 const av_json_t *member)
{
    unsigned            notes;
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(ev, schema->count / 4, member)) {
        return 0;
    }

    notes = 0;

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (keyword->kind != AV_KEYWORD_ENUM
            && keyword->kind != AV_KEYWORD_ENUM_NOCASE) {
            continue;
        }

        if (!(keyword->types & member->type)) {
            continue;
        }

        if (!av_is_valid_keyword(ev, keyword, member)) {
            return AV_MEANT_REFUSED;
        }

        notes |= AV_MEANT_LISTED;

        if (keyword->allowed->count == 1) {
            notes |= AV_MEANT_CONSTANT;
        }
    }

    return notes;
}


/* Takes note of a "required" or a "properties". */
static void
av_meant_note_names(av_guess_t *g, const av_keyword_t *keyword, bool certain)
{
    unsigned              notes;
    const av_json_t      *member;
    const av_subschema_t *sub;

    g->evaluator->budget -= keyword->count / 4;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        member = av_subschema_member(keyword, sub, g->object);

        if (member == NULL) {
            if (certain && keyword->kind == AV_KEYWORD_REQUIRED) {
                g->incomplete = true;
            }

            continue;
        }

        notes = AV_MEANT_NAMED;

        if (sub->schema != NULL) {
            notes |= av_meant_compare(g->evaluator, sub->schema, member);
        }

        if (!certain) {
            notes &= ~(unsigned) AV_MEANT_REFUSED;
        }

        g->notes[member - g->object->items] |= (uint8_t) notes;
    }
}


/* Takes note of a schema. It is not "certain" if it is one of alternatives. */
static void
av_meant_note(av_guess_t *g, const av_schema_t *schema, bool certain)
{
    size_t              i;
    av_role_t           role;
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(g->evaluator, schema->count, g->object)) {
        return;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (av_keyword_target(keyword) == AV_TARGET_PROPERTY) {
            av_meant_note_names(g, keyword, certain);
        }

        if (av_keyword_target(keyword) != AV_TARGET_VALUE) {
            continue;
        }

        role = av_keyword_role(keyword, 0);

        if (role == AV_ROLE_CONDITION || role == AV_ROLE_CONSEQUENCE) {
            continue;
        }

        for (i = 0; i < keyword->count; i++) {
            av_meant_note(g, keyword->subschemas[i].schema,
                          certain && role != AV_ROLE_BRANCH);
        }
    }
}


/* Fills g->notes for a branch. Returns false if it is not to be considered. */
static bool
av_meant_read(av_guess_t *g, const av_schema_t *branch)
{
    if (!(branch->allowed_types & AV_JSON_OBJECT)
        || !av_evaluator_charge(g->evaluator, g->object->len / 4, g->object))
    {
        return false;
    }

    memset(g->notes, 0, g->object->len);
    g->incomplete = false;

    av_meant_note(g, branch, true);

    return true;
}


static void
av_meant_count_signs(const av_guess_t *g, size_t *signs)
{
    size_t i;

    memset(signs, 0, AV_SIGNS * sizeof(size_t));

    for (i = 0; i < g->object->len; i++) {
        if (g->notes[i] & AV_MEANT_NAMED) {
            signs[AV_SIGN_KEYS]++;
        }

        if (g->notes[i] & AV_MEANT_REFUSED) {
            continue;
        }

        if (g->notes[i] & AV_MEANT_CONSTANT) {
            signs[AV_SIGN_CONSTANTS]++;
        }

        if ((g->notes[i] & AV_MEANT_LISTED)
            && (g->by_any[i] & AV_MEANT_REFUSED)) {
            signs[AV_SIGN_TAGS]++;
        }
    }

    if (signs[AV_SIGN_KEYS] > 0 && !g->incomplete) {
        signs[AV_SIGN_COMPLETE] = 1;
    }
}


/* The branch with stronger signs than any other, or NULL. */
static const av_schema_t *
av_meant_best(av_guess_t *g, const av_keyword_t *keyword, size_t *most)
{
    size_t             i, n, signs[AV_SIGNS];
    const av_schema_t *best = NULL;

    for (i = 0; i < keyword->count; i++) {
        if (!av_meant_read(g, keyword->subschemas[i].schema)) {
            continue;
        }

        av_meant_count_signs(g, signs);

        for (n = 0; n < AV_SIGNS && signs[n] == most[n]; n++) {
            /* void */
        }

        if (n == AV_SIGNS) {
            best = NULL;

        } else if (signs[n] > most[n]) {
            best = keyword->subschemas[i].schema;
            memcpy(most, signs, sizeof(signs));
        }
    }

    return best;
}


static av_meant_t
av_meant_guess(av_guess_t *g, const av_keyword_t *keyword)
{
    size_t             i, j, most[AV_SIGNS] = { 0 };
    const av_schema_t *best;

    memset(g->by_any, 0, g->object->len);
    memset(g->by_all, 0xff, g->object->len);

    for (i = 0; i < keyword->count; i++) {
        if (!av_meant_read(g, keyword->subschemas[i].schema)) {
            continue;
        }

        for (j = 0; j < g->object->len; j++) {
            g->by_any[j] |= g->notes[j];
            g->by_all[j] &= g->notes[j];
        }
    }

    best = av_meant_best(g, keyword, most);

    /* one branch's list of values would mislead where each has its own */

    for (j = 0; j < g->object->len && most[AV_SIGN_TAGS] == 0; j++) {
        if (g->by_any[j] & g->by_all[j] & AV_MEANT_REFUSED) {
            return (av_meant_t){ .tag = &g->object->items[j].key };
        }
    }

    return (av_meant_t){ .branch = best };
}


av_meant_t
av_meant_branch(av_evaluator_t *ev, const av_keyword_t *keyword,
                const av_json_t *object)
{
    uint64_t   memory[32];
    av_arena_t arena;
    av_meant_t meant = { NULL, NULL };
    av_guess_t g = { .evaluator = ev, .object = object };

    av_arena_init(&arena, memory, sizeof(memory));

    g.notes = av_alloc(&arena, 3 * (size_t) object->len);

    if (g.notes == NULL) {
        (void) av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);

    } else {
        g.by_any = g.notes + object->len;
        g.by_all = g.by_any + object->len;

        meant = av_meant_guess(&g, keyword);
    }

    av_arena_free(&arena);

    return meant;
}
