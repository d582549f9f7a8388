#include "schema/evaluate/assertions.h"
#include "schema/evaluate/is_valid.h"
#include "schema/evaluate/run_plan.h"
#include "schema/evaluate/track.h"


__attribute__((noinline)) static bool
av_is_valid_keywords(av_evaluator_t *ev, const av_schema_t *schema,
                     const av_json_t *value)
{
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(ev, schema->count, value)) {
        return false;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if ((keyword->types & value->type)
            && !av_is_valid_keyword(ev, keyword, value)) {
            return false;
        }
    }

    return true;
}


/* Not inlined, so that a schema with no plan needs no stack for the slots. */
av_hot __attribute__((noinline)) static bool
av_is_valid_plan(av_evaluator_t *ev, const av_plan_t *plan,
                 const av_json_t *value)
{
    av_run_t run;

    return av_plan_run(ev, plan, value, &run, 1) == 0;
}


av_hot bool
av_is_valid(av_evaluator_t *ev, const av_schema_t *schema,
            const av_json_t *value)
{
    if (!(value->type & schema->allowed_types & schema->checked_types)) {
        return (value->type & schema->allowed_types) != 0;
    }

    if (av_plan_may_run(ev, schema)) {
        return av_is_valid_plan(ev, schema->plan, value);
    }

    return av_is_valid_keywords(ev, schema, value);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_is_valid_named(av_evaluator_t *ev, const av_keyword_t *keyword,
                  const av_json_t *object)
{
    const av_json_t      *value;
    const av_subschema_t *sub;

    ev->budget -= keyword->count / 4;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        value = av_subschema_member(keyword, sub, object);

        if (value == NULL && keyword->kind == AV_KEYWORD_REQUIRED) {
            return false;
        }

        if (value == NULL || sub->schema == NULL) {
            continue;
        }

        if (keyword->kind == AV_KEYWORD_DEPENDENT_SCHEMAS) {
            value = object;
        }

        if (!av_is_valid(ev, sub->schema, value)) {
            return false;
        }
    }

    return true;
}


bool
av_keyword_selects(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *member)
{
    size_t          i;
    const av_json_t key = av_json_string(av_name_str(&member->key));

    if (av_json_is_blank(member, keyword->absent)
        || !av_evaluator_charge(ev, 0, &key))
    {
        return false;
    }

    if (keyword->kind == AV_KEYWORD_PROPERTY_NAMES) {
        return true;
    }

    if (keyword->kind == AV_KEYWORD_PATTERN_PROPERTIES) {
        return av_evaluator_match(ev, keyword->pattern, &key);
    }

    if (av_json_member(&keyword->declared->names, &member->key) != NULL) {
        return false;
    }

    for (i = 0; i < keyword->declared->patterns.count; i++) {
        if (av_evaluator_match(ev, keyword->declared->patterns.items[i], &key))
        {
            return false;
        }
    }

    return true;
}


bool
av_is_valid_member(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *member)
{
    const av_json_t key = av_json_string(av_name_str(&member->key));

    if (keyword->count == 0) {
        /* the keyword's schema is false */
        return false;
    }

    if (keyword->kind == AV_KEYWORD_PROPERTY_NAMES) {
        return av_is_valid(ev, keyword->subschemas[0].schema, &key);
    }

    return av_is_valid(ev, keyword->subschemas[0].schema, member);
}


static bool
av_is_valid_any_members(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *object)
{
    size_t i;

    for (i = 0; i < object->len && ev->status == AV_EVALUATOR_OK; i++) {
        if (av_keyword_selects(ev, keyword, &object->items[i])
            && !av_is_valid_member(ev, keyword, &object->items[i]))
        {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_is_valid_items(av_evaluator_t *ev, const av_keyword_t *keyword,
                  const av_json_t *array)
{
    size_t             i;
    const av_schema_t *schema;

    ev->budget -= array->len;

    for (i = keyword->limit; i < array->len; i++) {
        schema = av_keyword_item_schema(keyword, i);
        if (schema == NULL) {
            break;
        }

        if (!av_is_valid(ev, schema, &array->items[i])) {
            return false;
        }
    }

    return true;
}


/* Whether at least n items are valid against the keyword's subschema. */
av_hot static bool
av_is_valid_contains(av_evaluator_t *ev, const av_keyword_t *keyword,
                     const av_json_t *array, size_t n)
{
    size_t i;

    ev->budget -= array->len;

    for (i = 0; n > 0 && n <= array->len - i; i++) {
        if (av_is_valid(ev, keyword->subschemas[0].schema, &array->items[i])) {
            n--;
        }
    }

    return n == 0;
}


/* Counts the branches that a value passes, and stops at "enough". */
av_hot static size_t
av_count_valid_branches(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value, size_t enough)
{
    size_t i, passed;

    for (i = 0, passed = 0; i < keyword->count && passed < enough; i++) {
        if (av_is_valid(ev, keyword->subschemas[i].schema, value)) {
            passed++;
        }
    }

    ev->budget -= (int64_t) i;

    return passed;
}


av_hot static bool
av_is_valid_any_of(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    return av_count_valid_branches(ev, keyword, value, 1) == 1;
}


static bool
av_is_valid_one_of(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    size_t passed;

    passed = av_count_valid_branches(ev, keyword, value, 2);

    /* a branch may have passed only because a property is "readOnly" */

    if (passed > 1 && keyword->strict != NULL) {
        passed = av_count_valid_branches(ev, keyword->strict, value, 2);
    }

    return passed == 1;
}


static uint32_t
av_choice_index(const av_discriminator_t *d, const av_json_t *value)
{
    av_name_t        text;
    const av_json_t *member;

    if (value->type != AV_JSON_OBJECT) {
        return AV_CHOICE_PLAIN;
    }

    member = av_json_member(value, &d->property);

    if (member == NULL || !(member->type & AV_CHOICE_TYPES)) {
        return d->missing;
    }

    if (member->len > AV_JSON_HEAD) {
        return d->unknown;
    }

    text = av_name(av_json_literal(member));

    member = av_json_member(&d->choices, &text);
    if (member == NULL) {
        return d->unknown;
    }

    return member->len;
}


const av_schema_t *
av_keyword_choice(const av_keyword_t *keyword, const av_json_t *value)
{
    const uint32_t index = av_choice_index(keyword->discriminator, value);

    if (index == AV_CHOICE_NONE) {
        return NULL;
    }

    return keyword->subschemas[index].schema;
}


static bool
av_is_valid_choice(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    const av_schema_t *const choice = av_keyword_choice(keyword, value);

    return choice != NULL && av_is_valid(ev, choice, value);
}


/* For the keywords that are left to track.c. */
static bool
av_is_valid_always(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    (void) ev;
    (void) keyword;
    (void) value;

    return true;
}


static bool
av_is_valid_if(av_evaluator_t *ev, const av_keyword_t *keyword,
               const av_json_t *value)
{
    const av_schema_t *branch;

    if (av_is_valid(ev, keyword->subschemas[AV_IF].schema, value)) {
        branch = keyword->subschemas[AV_THEN].schema;

    } else {
        branch = keyword->subschemas[AV_ELSE].schema;
    }

    return branch == NULL || av_is_valid(ev, branch, value);
}


static bool
av_is_valid_subschema(av_evaluator_t *ev, const av_keyword_t *keyword,
                      const av_json_t *value)
{
    return av_is_valid(ev, keyword->subschemas[0].schema, value);
}


static bool
av_is_valid_not(av_evaluator_t *ev, const av_keyword_t *keyword,
                const av_json_t *value)
{
    return !av_is_valid(ev, keyword->subschemas[0].schema, value);
}


av_hot static bool
av_is_valid_min_contains(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value)
{
    return av_is_valid_contains(ev, keyword, value, keyword->limit);
}


av_hot static bool
av_is_valid_max_contains(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value)
{
    return !av_is_valid_contains(ev, keyword, value, keyword->limit + 1);
}


const av_is_valid_pt av_is_valid_handlers[AV_KEYWORD_KINDS] = {
    [AV_KEYWORD_TYPE] = av_is_valid_type,
    [AV_KEYWORD_INTEGER] = av_is_valid_number,
    [AV_KEYWORD_ENUM] = av_is_valid_enum,
    [AV_KEYWORD_ENUM_NOCASE] = av_is_valid_enum_nocase,
    [AV_KEYWORD_MINIMUM] = av_is_valid_number,
    [AV_KEYWORD_EXCLUSIVE_MINIMUM] = av_is_valid_number,
    [AV_KEYWORD_MAXIMUM] = av_is_valid_number,
    [AV_KEYWORD_EXCLUSIVE_MAXIMUM] = av_is_valid_number,
    [AV_KEYWORD_MULTIPLE_OF] = av_is_valid_number,
    [AV_KEYWORD_MIN_LENGTH] = av_is_valid_length,
    [AV_KEYWORD_MAX_LENGTH] = av_is_valid_length,
    [AV_KEYWORD_PATTERN] = av_is_valid_pattern,
    [AV_KEYWORD_FORMAT] = av_is_valid_format,
    [AV_KEYWORD_MORE_FORMAT] = av_is_valid_more_format,
    [AV_KEYWORD_MIN_SIZE] = av_is_valid_size,
    [AV_KEYWORD_MAX_SIZE] = av_is_valid_size,
    [AV_KEYWORD_UNIQUE_ITEMS] = av_is_valid_unique_items,
    [AV_KEYWORD_CHECK] = av_is_valid_check,
    [AV_KEYWORD_REQUIRED] = av_is_valid_named,
    [AV_KEYWORD_PROPERTIES] = av_is_valid_named,
    [AV_KEYWORD_PATTERN_PROPERTIES] = av_is_valid_any_members,
    [AV_KEYWORD_ADDITIONAL_PROPERTIES] = av_is_valid_any_members,
    [AV_KEYWORD_PROPERTY_NAMES] = av_is_valid_any_members,
    [AV_KEYWORD_UNEVALUATED_PROPERTIES] = av_is_valid_always,
    [AV_KEYWORD_PREFIX_ITEMS] = av_is_valid_items,
    [AV_KEYWORD_ITEMS] = av_is_valid_items,
    [AV_KEYWORD_MIN_CONTAINS] = av_is_valid_min_contains,
    [AV_KEYWORD_MAX_CONTAINS] = av_is_valid_max_contains,
    [AV_KEYWORD_UNEVALUATED_ITEMS] = av_is_valid_always,
    [AV_KEYWORD_ALL_OF] = av_is_valid_subschema,
    [AV_KEYWORD_FIELD_RULE] = av_is_valid_subschema,
    [AV_KEYWORD_DEPENDENT_SCHEMAS] = av_is_valid_named,
    [AV_KEYWORD_ANY_OF] = av_is_valid_any_of,
    [AV_KEYWORD_ONE_OF] = av_is_valid_one_of,
    [AV_KEYWORD_DISCRIMINATOR] = av_is_valid_choice,
    [AV_KEYWORD_TRACKED] = av_is_valid_tracked,
    [AV_KEYWORD_NOT] = av_is_valid_not,
    [AV_KEYWORD_IF] = av_is_valid_if,
};
