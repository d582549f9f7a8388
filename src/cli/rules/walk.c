#include "cli/rules/walk.h"
#include "core/buf.h"
#include "json/reader.h"


/* A schema that is met again is not entered below this, so recursion ends. */
#define AV_REACH_REPEAT_DEPTH 6


static void av_reach_visit(av_reach_t *reach, const av_visit_t *at);


void
av_reach_add(av_reach_t *reach, const av_visit_t *visit)
{
    av_visit_t       *copy;
    av_arena_t *const arena = reach->catalog->arena;

    if (visit->schema == NULL || visit->depth > AV_JSON_MAX_DEPTH) {
        return;
    }

    copy = av_alloc(arena, sizeof(av_visit_t));
    if (copy == NULL || !av_list_push(arena, &reach->queue, copy)) {
        reach->catalog->no_memory = true;
        return;
    }

    *copy = *visit;
}


static const char *
av_reach_field(const av_reach_t *reach, const av_visit_t *at, av_str_t key)
{
    av_buf_t   buf = { .arena = reach->catalog->arena };
    const bool item = av_str_equal(key, av_str("[]"));

    av_buf_text(&buf, at->field);
    av_buf_text(&buf, (buf.len > 0 && key.len > 0 && !item) ? "." : "");
    av_buf_add(&buf, key);

    if (av_buf_finish(&buf).data == NULL) {
        reach->catalog->no_memory = true;
        return "";
    }

    return buf.data;
}


static av_wording_rank_t
av_reach_rank(const av_keyword_t *keyword)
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


static void
av_reach_fault(const av_reach_t *reach, const av_keyword_t *keyword,
               const av_visit_t *at, av_str_t below)
{
    const av_rule_use_t *const use = at->use ? at->use : keyword->derived;
    av_occurrence_t            sighting = {
                   .rule = use->rule,
                   .message = use->message,
                   .field = av_reach_field(reach, at, below),
                   .offline = !at->stateful,
    };

    if (sighting.message == NULL || at->use == NULL) {
        sighting.message = keyword->derived->message;
        sighting.rank = av_reach_rank(keyword);
    }

    av_catalog_add(reach->catalog, &sighting);
}


static void
av_reach_named_faults(const av_reach_t *reach, const av_keyword_t *keyword,
                      const av_visit_t *at)
{
    size_t i;

    for (i = 0; i < keyword->count; i++) {
        av_reach_fault(reach, keyword, at,
                       av_name_str(&keyword->subschemas[i].name));
    }
}


/* The parts of an operation that apply to members or items. */
static void
av_reach_children(av_reach_t *reach, const av_keyword_t *keyword,
                  const av_visit_t *at)
{
    size_t     i;
    av_str_t   key;
    av_visit_t child = *at;
    const bool items = keyword->kind == AV_KEYWORD_PREFIX_ITEMS
                       || keyword->kind == AV_KEYWORD_ITEMS;

    child.depth++;
    child.types = AV_JSON_ANY & ~(items ? 0U : keyword->absent & AV_JSON_NULL);

    for (i = 0; i < keyword->count; i++) {
        key = keyword->kind == AV_KEYWORD_PROPERTIES
                  ? av_name_str(&keyword->subschemas[i].name)
                  : av_str(items ? "[]" : "*");

        child.schema = keyword->subschemas[i].schema;
        child.field = (at->stateful && at->depth == 0)
                          ? ""
                          : av_reach_field(reach, at, key);

        av_reach_add(reach, &child);
    }
}


/* The parts from the first on, which apply to the value itself. */
static void
av_reach_in_place(av_reach_t *reach, const av_keyword_t *keyword,
                  const av_visit_t *at, size_t first)
{
    size_t     i;
    av_visit_t same = *at;

    for (i = first; i < keyword->count; i++) {
        same.schema = keyword->subschemas[i].schema;

        if (same.schema != NULL) {
            av_reach_visit(reach, &same);
        }
    }
}


/* A branch speaks for the types that it alone takes, unless under a rule. */
static void
av_reach_branches(av_reach_t *reach, const av_keyword_t *keyword,
                  const av_visit_t *at)
{
    size_t     i;
    unsigned   taken, shared;
    av_visit_t branch = *at;

    taken = 0;
    shared = at->use ? AV_JSON_ANY : 0;

    for (i = 0; i < keyword->count; i++) {
        shared |= taken & keyword->subschemas[i].schema->allowed_types;
        taken |= keyword->subschemas[i].schema->allowed_types;
    }

    if (at->types & (shared | ~taken)) {
        av_reach_fault(reach, keyword, at, av_str(""));
    }

    for (i = 0; i < keyword->count; i++) {
        branch.schema = keyword->subschemas[i].schema;
        branch.types = at->types & branch.schema->allowed_types & ~shared;

        av_reach_visit(reach, &branch);
    }
}


/* The visit has the operation's own clause and types. */
static void
av_reach_op(av_reach_t *reach, const av_keyword_t *keyword, av_visit_t *at)
{
    switch (keyword->kind) {

    case AV_KEYWORD_KEY_CASE:
        at->use = NULL;
        av_reach_named_faults(reach, keyword, at);
        break;

    case AV_KEYWORD_REQUIRED:
        av_reach_named_faults(reach, keyword, at);
        break;

    case AV_KEYWORD_ADDITIONAL_PROPERTIES:
    case AV_KEYWORD_PROPERTY_NAMES:
        if (keyword->kind == AV_KEYWORD_PROPERTY_NAMES || keyword->count == 0) {
            av_reach_fault(reach, keyword, at, av_str("*"));
            break;
        }

        /* fall through */

    case AV_KEYWORD_PROPERTIES:
    case AV_KEYWORD_PATTERN_PROPERTIES:
    case AV_KEYWORD_PREFIX_ITEMS:
    case AV_KEYWORD_ITEMS:
        av_reach_children(reach, keyword, at);
        break;

    case AV_KEYWORD_ALL_OF:
    case AV_KEYWORD_DEPENDENT_SCHEMAS:
    case AV_KEYWORD_IF:
        av_reach_in_place(reach, keyword, at,
                          keyword->kind == AV_KEYWORD_IF ? 1 : 0);
        break;

    case AV_KEYWORD_ANY_OF:
    case AV_KEYWORD_ONE_OF:
        av_reach_branches(reach, keyword, at);
        break;

    case AV_KEYWORD_FIELD_RULE:
        av_reach_fault(reach, keyword, at, av_str(keyword->use->field));
        break;

    case AV_KEYWORD_MIN_LENGTH:
    case AV_KEYWORD_MIN_SIZE:
        if (keyword->limit == 0) {
            break;
        }

        /* fall through */

    default:
        av_reach_fault(reach, keyword, at, av_str(""));
    }
}


static int64_t
av_reach_cost(const av_schema_t *schema)
{
    size_t  i;
    int64_t cost;

    for (i = 0, cost = 1; i < schema->count; i++) {
        cost += 1 + schema->keywords[i].count;
    }

    return cost;
}


/*
 * The first visit of a kind finds every rule and message. Later ones find
 * only other fields, of which shared schemas can make any number.
 */
static bool
av_reach_is_worthwhile(av_reach_t *reach, const av_visit_t *at)
{
    av_catalog_t *const catalog = reach->catalog;
    uintptr_t  key[] = { (uintptr_t) at->schema, (uintptr_t) at->use, at->types,
                         at->stateful, 0 };
    const bool first = av_catalog_once(catalog, key, sizeof(key), "");

    if (reach->repeats <= 0 || at->depth > AV_REACH_REPEAT_DEPTH) {
        catalog->partial |= !first;
        return first;
    }

    key[av_count(key) - 1] = 1;

    if (!av_catalog_once(catalog, key, sizeof(key), at->field)) {
        return false;
    }

    if (!first) {
        reach->repeats -= av_reach_cost(at->schema);
    }

    return true;
}


static void
av_reach_visit(av_reach_t *reach, const av_visit_t *at)
{
    av_visit_t                here = *at;
    const av_keyword_t       *keyword;
    const av_keyword_t *const end = at->schema->keywords + at->schema->count;

    if (at->types == 0 || !av_reach_is_worthwhile(reach, at)) {
        return;
    }

    for (keyword = at->schema->keywords; keyword < end; keyword++) {
        here.use = av_keyword_rule_use(keyword, at->use);
        here.types = at->types & keyword->types;

        if (here.types != 0) {
            av_reach_op(reach, keyword, &here);
        }
    }
}


void
av_reach_run(av_reach_t *reach)
{
    size_t i;

    for (i = 0; i < reach->queue.count; i++) {
        av_reach_visit(reach, reach->queue.items[i]);
    }

    reach->queue.count = 0;
}
