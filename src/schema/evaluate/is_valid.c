#include "schema/evaluate/assertions.h"
#include "schema/plan.h"


bool
av_evaluator_stop(av_evaluator_t *t, av_evaluator_status_t status)
{
    if (t->status == AV_EVALUATOR_OK) {
        t->status = status;
    }

    t->budget = -1;

    return false;
}


__attribute__((noinline)) static bool
av_test_ops(av_evaluator_t *t, const av_schema_t *schema,
            const av_json_t *value)
{
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(t, schema->count, value)) {
        return false;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if ((keyword->types & value->type) && !av_test_op(t, keyword, value)) {
            return false;
        }
    }

    return true;
}


av_hot __attribute__((noinline)) static bool
av_test_plan(av_evaluator_t *t, const av_plan_t *plan, const av_json_t *value)
{
    av_run_t run;

    return av_plan_run(t, plan, value, &run, 1) == 0;
}


av_hot bool
av_is_valid(av_evaluator_t *t, const av_schema_t *schema,
            const av_json_t *value)
{
    if (!(value->type & schema->allowed_types & schema->checked_types)) {
        return (value->type & schema->allowed_types) != 0;
    }

    return av_plan_may_run(t, schema) ? av_test_plan(t, schema->plan, value)
                                      : av_test_ops(t, schema, value);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_test_named(av_evaluator_t *t, const av_keyword_t *keyword,
              const av_json_t *object)
{
    const av_json_t      *member;
    const av_subschema_t *sub;

    t->budget -= keyword->count / 4;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        member = av_test_find(sub, object);

        if (member == NULL && sub->required) {
            return false;
        }

        if (member != NULL && sub->schema != NULL
            && !av_is_valid(t, sub->schema,
                            keyword->kind == AV_KEYWORD_DEPENDENT ? object
                                                                  : member))
        {
            return false;
        }
    }

    return true;
}


/* A misspelt key is a fault of its own, which only av_collect_failures() looks
 * for. */
static bool
av_test_key_case(av_evaluator_t *t, const av_keyword_t *keyword,
                 const av_json_t *object)
{
    (void) t;
    (void) keyword;
    (void) object;

    return true;
}


bool
av_test_selects(av_evaluator_t *t, const av_keyword_t *keyword,
                const av_json_t *member)
{
    size_t          i;
    const av_json_t key = av_json_string(av_name_str(&member->key));

    if (av_json_is_blank(member, keyword->absent)
        || !av_evaluator_charge(t, 0, &key))
    {
        return false;
    }

    if (keyword->kind != AV_KEYWORD_OTHERS) {
        return keyword->kind == AV_KEYWORD_NAMES
               || av_assert_pattern(t, keyword->pattern, &key);
    }

    if (av_json_member(&keyword->known->names, &member->key) != NULL) {
        return false;
    }

    for (i = 0; i < keyword->known->patterns.count; i++) {
        if (av_assert_pattern(t, keyword->known->patterns.items[i], &key)) {
            return false;
        }
    }

    return true;
}


bool
av_test_member(av_evaluator_t *t, const av_keyword_t *keyword,
               const av_json_t *member)
{
    const av_json_t key = av_json_string(av_name_str(&member->key));

    return keyword->count > 0
           && av_is_valid(t, keyword->subschemas[0].schema,
                          keyword->kind == AV_KEYWORD_NAMES ? &key : member);
}


static bool
av_test_any_members(av_evaluator_t *t, const av_keyword_t *keyword,
                    const av_json_t *object)
{
    size_t i;

    for (i = 0; i < object->len && t->status == AV_EVALUATOR_OK; i++) {
        if (av_test_selects(t, keyword, &object->items[i])
            && !av_test_member(t, keyword, &object->items[i]))
        {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_test_items(av_evaluator_t *t, const av_keyword_t *keyword,
              const av_json_t *array)
{
    size_t                i;
    const av_subschema_t *sub;

    t->budget -= array->len;

    for (i = keyword->limit;
         i < array->len && (sub = av_keyword_item(keyword, i)); i++)
    {
        if (!av_is_valid(t, sub->schema, &array->items[i])) {
            return false;
        }
    }

    return true;
}


/* Whether at least n items are valid against the operation's part. */
static bool
av_test_contains(av_evaluator_t *t, const av_keyword_t *keyword,
                 const av_json_t *array, size_t n)
{
    size_t i;

    t->budget -= array->len;

    for (i = 0; n > 0 && n <= array->len - i; i++) {
        n -= av_is_valid(t, keyword->subschemas[0].schema, &array->items[i]);
    }

    return n == 0;
}


av_hot static bool
av_test_branches(av_evaluator_t *t, const av_keyword_t *keyword,
                 const av_json_t *value)
{
    size_t       i, passed;
    const size_t enough = keyword->kind == AV_KEYWORD_ANY_OF ? 1 : 2;

    for (i = 0, passed = 0; i < keyword->count && passed < enough; i++) {
        passed += av_is_valid(t, keyword->subschemas[i].schema, value);
    }

    t->budget -= (int64_t) i;

    return passed == 1;
}


static bool
av_test_if(av_evaluator_t *t, const av_keyword_t *keyword,
           const av_json_t *value)
{
    const av_schema_t *const branch =
        keyword
            ->subschemas[av_is_valid(t, keyword->subschemas[0].schema, value)
                             ? 1
                             : 2]
            .schema;

    return branch == NULL || av_is_valid(t, branch, value);
}


static bool
av_test_apply(av_evaluator_t *t, const av_keyword_t *keyword,
              const av_json_t *value)
{
    return av_is_valid(t, keyword->subschemas[0].schema, value)
           != (keyword->kind == AV_KEYWORD_NOT);
}


av_hot static bool
av_test_min_contains(av_evaluator_t *t, const av_keyword_t *keyword,
                     const av_json_t *value)
{
    return av_test_contains(t, keyword, value, keyword->limit);
}


av_hot static bool
av_test_max_contains(av_evaluator_t *t, const av_keyword_t *keyword,
                     const av_json_t *value)
{
    return !av_test_contains(t, keyword, value, keyword->limit + 1);
}


const av_test_pt av_tests[] = {
    [AV_KEYWORD_FAIL] = av_assert_fail,
    [AV_KEYWORD_INTEGER] = av_assert_number,
    [AV_KEYWORD_ENUM] = av_assert_choice,
    [AV_KEYWORD_ENUM_NOCASE] = av_assert_choice_nocase,
    [AV_KEYWORD_MINIMUM] = av_assert_number,
    [AV_KEYWORD_ABOVE] = av_assert_number,
    [AV_KEYWORD_MAXIMUM] = av_assert_number,
    [AV_KEYWORD_BELOW] = av_assert_number,
    [AV_KEYWORD_MULTIPLE] = av_assert_number,
    [AV_KEYWORD_MIN_LENGTH] = av_assert_length,
    [AV_KEYWORD_MAX_LENGTH] = av_assert_length,
    [AV_KEYWORD_PATTERN] = av_assert_match,
    [AV_KEYWORD_FORMAT] = av_assert_format,
    [AV_KEYWORD_MIN_SIZE] = av_assert_size,
    [AV_KEYWORD_MAX_SIZE] = av_assert_size,
    [AV_KEYWORD_UNIQUE] = av_assert_unique,
    [AV_KEYWORD_CHECK] = av_assert_check,
    [AV_KEYWORD_REQUIRED] = av_test_named,
    [AV_KEYWORD_KEY_CASE] = av_test_key_case,
    [AV_KEYWORD_PROPERTIES] = av_test_named,
    [AV_KEYWORD_MATCHING] = av_test_any_members,
    [AV_KEYWORD_OTHERS] = av_test_any_members,
    [AV_KEYWORD_NAMES] = av_test_any_members,
    [AV_KEYWORD_PREFIX] = av_test_items,
    [AV_KEYWORD_ITEMS] = av_test_items,
    [AV_KEYWORD_MIN_CONTAINS] = av_test_min_contains,
    [AV_KEYWORD_MAX_CONTAINS] = av_test_max_contains,
    [AV_KEYWORD_APPLY] = av_test_apply,
    [AV_KEYWORD_WHOLE] = av_test_apply,
    [AV_KEYWORD_DEPENDENT] = av_test_named,
    [AV_KEYWORD_ANY_OF] = av_test_branches,
    [AV_KEYWORD_ONE_OF] = av_test_branches,
    [AV_KEYWORD_NOT] = av_test_apply,
    [AV_KEYWORD_IF] = av_test_if,
};
