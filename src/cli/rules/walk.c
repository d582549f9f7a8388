#include "cli/rules/walk.h"
#include "core/buf.h"
#include "json/reader.h"
#include "schema/walk.h"


/* Below this depth no schema is entered twice, so recursion ends. */
#define AV_WALK_REPEAT_DEPTH 6


static void av_rules_walk_visit(av_rules_walk_t *w, const av_visit_t *at);


void
av_rules_walk_add(av_rules_walk_t *w, const av_visit_t *visit)
{
    av_visit_t       *copy;
    av_arena_t *const arena = w->catalog->arena;

    if (visit->schema == NULL || visit->depth > AV_JSON_MAX_DEPTH) {
        return;
    }

    copy = av_alloc(arena, sizeof(av_visit_t));
    if (copy == NULL || !av_list_push(arena, &w->queue, copy)) {
        w->catalog->no_memory = true;
        return;
    }

    *copy = *visit;
}


static const char *
av_rules_walk_field(const av_rules_walk_t *w, const av_visit_t *at,
                    av_str_t key)
{
    av_buf_t   buf = { .arena = w->catalog->arena };
    const bool item = av_str_equal(key, av_str("[]"));

    av_buf_text(&buf, at->field);

    if (buf.len > 0 && key.len > 0 && !item) {
        av_buf_text(&buf, ".");
    }

    av_buf_add(&buf, key);

    if (av_buf_finish(&buf).data == NULL) {
        w->catalog->no_memory = true;
        return "";
    }

    return buf.data;
}


static av_wording_rank_t
av_rules_walk_rank(const av_keyword_t *keyword)
{
    switch (keyword->kind) {

    case AV_KEYWORD_TYPE:
        return AV_WORDING_TYPE;

    case AV_KEYWORD_MIN_LENGTH:
    case AV_KEYWORD_MAX_LENGTH:
        return AV_WORDING_LENGTH;

    default:
        return AV_WORDING_KEYWORD;
    }
}


/* Records that a keyword can fail, at the visit's field or below it. */
static void
av_rules_walk_failure(const av_rules_walk_t *w, const av_keyword_t *keyword,
                      const av_visit_t *at, av_str_t below)
{
    av_occurrence_t occurrence = { .rule = keyword->derived->rule,
                                   .message = keyword->derived->message,
                                   .rank = av_rules_walk_rank(keyword),
                                   .offline = !at->stateful };

    if (at->silent) {
        return;
    }

    if (at->use != NULL) {
        occurrence.rule = at->use->rule;
    }

    if (at->use != NULL && at->use->message != NULL) {
        occurrence.message = at->use->message;
        occurrence.rank = AV_WORDING_WRITTEN;
    }

    occurrence.field = av_rules_walk_field(w, at, below);

    av_catalog_add(w->catalog, &occurrence);
}


/* Records that each name of a keyword can be misspelt. */
static void
av_rules_walk_key_case(const av_rules_walk_t *w, const av_keyword_t *keyword,
                       const av_visit_t *at)
{
    size_t          i;
    av_occurrence_t occurrence = { .rule = w->key_case,
                                   .message = AV_KEY_CASE_MESSAGE,
                                   .rank = AV_WORDING_KEYWORD,
                                   .offline = !at->stateful };

    if (at->stateful && at->depth == 0) {
        /* the pack, not the client, spells the keys of the state's root */
        return;
    }

    for (i = 0; i < keyword->count; i++) {
        occurrence.field = av_rules_walk_field(
            w, at, av_name_str(&keyword->subschemas[i].name));
        av_catalog_add(w->catalog, &occurrence);
    }
}


/* Records the failures of a keyword that reports none of a subschema's. */
static void
av_rules_walk_own_failures(const av_rules_walk_t *w,
                           const av_keyword_t *keyword, const av_visit_t *at)
{
    size_t            i;
    const av_target_t target = av_keyword_target(keyword);

    if (keyword->kind == AV_KEYWORD_MIN_LENGTH
        || keyword->kind == AV_KEYWORD_MIN_SIZE)
    {
        if (keyword->limit == 0) {
            return;
        }
    }

    if (target == AV_TARGET_PROPERTY) {
        for (i = 0; i < keyword->count; i++) {
            av_rules_walk_failure(w, keyword, at,
                                  av_name_str(&keyword->subschemas[i].name));
        }

    } else if (target == AV_TARGET_ANY_PROPERTY || target == AV_TARGET_KEY) {
        av_rules_walk_failure(w, keyword, at, av_str("*"));

    } else if (keyword->kind == AV_KEYWORD_FIELD_RULE) {
        av_rules_walk_failure(w, keyword, at, av_str(keyword->use->field));

    } else {
        av_rules_walk_failure(w, keyword, at, av_str(""));
    }
}


/* Visits a subschema now if it is for the same value, or else queues it. */
static void
av_rules_walk_subschema(av_rules_walk_t *w, const av_keyword_t *keyword,
                        const av_subschema_t *sub, av_visit_t visit)
{
    av_str_t          key = av_str("[]");
    const av_target_t target = av_keyword_target(keyword);

    visit.schema = sub->schema;

    if (target == AV_TARGET_KEY || (visit.silent && !visit.key_case)) {
        return;
    }

    if (target == AV_TARGET_VALUE) {
        av_rules_walk_visit(w, &visit);
        return;
    }

    visit.types = AV_JSON_ANY;

    if (target != AV_TARGET_ITEM) {
        visit.types &= ~(unsigned) (keyword->absent & AV_JSON_NULL);
        key = av_str("*");
    }

    if (target == AV_TARGET_PROPERTY) {
        key = av_name_str(&sub->name);
    }

    if (!visit.stateful || visit.depth > 0) {
        visit.field = av_rules_walk_field(w, &visit, key);
    }

    visit.depth++;

    av_rules_walk_add(w, &visit);
}


/*
 * Outside an "x-rule", a branch reports its own failures for the types that no
 * other branch allows, and may for an object. For the other types the keyword
 * fails as a whole.
 */
static void
av_rules_walk_branches(av_rules_walk_t *w, const av_keyword_t *keyword,
                       const av_visit_t *at)
{
    size_t     i;
    unsigned   allowed, taken, shared, quiet;
    av_visit_t branch = *at;

    taken = 0;
    shared = 0;

    if (at->use != NULL) {
        shared = AV_JSON_ANY;
    }

    for (i = 0; i < keyword->count; i++) {
        allowed = keyword->subschemas[i].schema->allowed_types;
        shared |= taken & allowed;
        taken |= allowed;
    }

    if (at->types & (shared | ~taken)) {
        av_rules_walk_failure(w, keyword, at, av_str(""));
    }

    quiet = shared;

    if (at->use == NULL) {
        quiet &= ~(unsigned) AV_JSON_OBJECT;
    }

    for (i = 0; i < keyword->count; i++) {
        allowed = keyword->subschemas[i].schema->allowed_types;

        branch.types = at->types & allowed & ~quiet;
        branch.silent = at->silent;
        av_rules_walk_subschema(w, keyword, &keyword->subschemas[i], branch);

        branch.types = at->types & quiet;
        branch.silent = true;
        av_rules_walk_subschema(w, keyword, &keyword->subschemas[i], branch);
    }
}


/* A discriminator fails on its member, or else as the choice that it picks. */
static void
av_rules_walk_choices(av_rules_walk_t *w, const av_keyword_t *keyword,
                      const av_visit_t *at)
{
    size_t                          i;
    const av_discriminator_t *const d = keyword->discriminator;

    if (d->unknown == AV_CHOICE_NONE) {
        av_rules_walk_failure(w, keyword, at, av_name_str(&d->property));
    }

    if (d->missing == AV_CHOICE_PLAIN) {
        av_rules_walk_failure(w, d->required, at, av_name_str(&d->property));
    }

    for (i = 0; i < keyword->count; i++) {
        av_rules_walk_subschema(w, keyword, &keyword->subschemas[i], *at);
    }
}


/* The visit has the keyword's own rule use and types. */
static void
av_rules_walk_keyword(av_rules_walk_t *w, const av_keyword_t *keyword,
                      const av_visit_t *at)
{
    bool       delegates;
    size_t     i;
    av_role_t  role;
    av_visit_t below;

    if (at->key_case && av_keyword_has_names(keyword)) {
        av_rules_walk_key_case(w, keyword, at);
    }

    if (keyword->kind == AV_KEYWORD_DISCRIMINATOR) {
        av_rules_walk_choices(w, keyword, at);
        return;
    }

    if (av_keyword_role(keyword, 0) == AV_ROLE_BRANCH) {
        av_rules_walk_branches(w, keyword, at);
        return;
    }

    for (i = 0, delegates = false; i < keyword->count; i++) {
        if (keyword->subschemas[i].schema == NULL) {
            continue;
        }

        below = *at;
        role = av_keyword_role(keyword, i);

        if (role == AV_ROLE_CONSTRAINT || role == AV_ROLE_CONSEQUENCE) {
            delegates = true;

        } else {
            below.silent = true;
        }

        av_rules_walk_subschema(w, keyword, &keyword->subschemas[i], below);
    }

    if (!delegates && keyword->derived != NULL) {
        av_rules_walk_own_failures(w, keyword, at);
    }
}


static int64_t
av_rules_walk_cost(const av_schema_t *schema)
{
    size_t  i;
    int64_t cost;

    for (i = 0, cost = 1; i < schema->count; i++) {
        cost += 1 + schema->keywords[i].count;
    }

    return cost;
}


/*
 * The first visit to a schema in given circumstances finds all its rules and
 * messages. Later ones find only more fields, and shared schemas can have any
 * number of those, so they are limited by w->repeats.
 */
static bool
av_rules_walk_is_worthwhile(av_rules_walk_t *w, const av_visit_t *at)
{
    av_catalog_t *const catalog = w->catalog;
    uintptr_t           key[] = {
                  (uintptr_t) at->schema, (uintptr_t) at->use, at->types, at->stateful,
                  at->key_case,           at->silent,          0
    };
    const bool first = av_catalog_once(catalog, key, sizeof(key), "");

    if (w->repeats <= 0 || at->depth > AV_WALK_REPEAT_DEPTH) {
        if (!first) {
            catalog->partial = true;
        }

        return first;
    }

    key[av_count(key) - 1] = 1;

    if (!av_catalog_once(catalog, key, sizeof(key), at->field)) {
        return false;
    }

    if (!first) {
        w->repeats -= av_rules_walk_cost(at->schema);
    }

    return true;
}


static void
av_rules_walk_visit(av_rules_walk_t *w, const av_visit_t *at)
{
    av_visit_t                here = *at;
    const av_keyword_t       *keyword;
    const av_keyword_t *const end = at->schema->keywords + at->schema->count;

    if (at->types == 0 || !av_rules_walk_is_worthwhile(w, at)) {
        return;
    }

    for (keyword = at->schema->keywords; keyword < end; keyword++) {
        here.use = av_keyword_rule_use(keyword, at->use);
        here.types = at->types & keyword->types;

        if (here.types != 0) {
            av_rules_walk_keyword(w, keyword, &here);
        }
    }
}


void
av_rules_walk_run(av_rules_walk_t *w)
{
    size_t i;

    for (i = 0; i < w->queue.count; i++) {
        av_rules_walk_visit(w, w->queue.items[i]);
    }

    w->queue.count = 0;
}
