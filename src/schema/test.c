#include "schema/assert.h"
#include "schema/plan.h"


bool
av_test_stop(av_test_t *t, av_test_status_t status)
{
    if (t->status == AV_TEST_OK) {
        t->status = status;
    }

    t->budget = -1;

    return false;
}


__attribute__((noinline)) static bool
av_test_ops(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    const av_op_t *op;

    if (!av_test_pay(t, schema->count, value)) {
        return false;
    }

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if ((op->types & value->type) && !av_test_op(t, op, value)) {
            return false;
        }
    }

    return true;
}


av_hot __attribute__((noinline)) static bool
av_test_plan(av_test_t *t, const av_plan_t *plan, const av_json_t *value)
{
    av_run_t run;

    return av_plan_run(t, plan, value, &run, 1) == 0;
}


av_hot bool
av_test(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    if (!(value->type & schema->admits & schema->asks)) {
        return (value->type & schema->admits) != 0;
    }

    return av_plan_may_run(t, schema) ? av_test_plan(t, schema->plan, value)
                                      : av_test_ops(t, schema, value);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_test_named(av_test_t *t, const av_op_t *op, const av_json_t *object)
{
    const av_json_t *member;
    const av_part_t *part;

    t->budget -= op->count / 4;

    for (part = op->parts; part < op->parts + op->count; part++) {
        member = av_test_find(part, object);

        if (member == NULL && part->required) {
            return false;
        }

        if (member != NULL && part->schema != NULL
            && !av_test(t, part->schema,
                        op->kind == AV_OP_DEPENDENT ? object : member))
        {
            return false;
        }
    }

    return true;
}


/* A misspelt key is a fault of its own, which only av_eval() looks for. */
static bool
av_test_key_case(av_test_t *t, const av_op_t *op, const av_json_t *object)
{
    (void) t;
    (void) op;
    (void) object;

    return true;
}


bool
av_test_selects(av_test_t *t, const av_op_t *op, const av_json_t *member)
{
    size_t          i;
    const av_json_t key = av_json_string(av_name_str(&member->key));

    if (av_json_is_blank(member, op->absent) || !av_test_pay(t, 0, &key)) {
        return false;
    }

    if (op->kind != AV_OP_OTHERS) {
        return op->kind == AV_OP_NAMES
               || av_assert_pattern(t, op->pattern, &key);
    }

    if (av_json_member(&op->known->names, &member->key) != NULL) {
        return false;
    }

    for (i = 0; i < op->known->patterns.count; i++) {
        if (av_assert_pattern(t, op->known->patterns.items[i], &key)) {
            return false;
        }
    }

    return true;
}


bool
av_test_member(av_test_t *t, const av_op_t *op, const av_json_t *member)
{
    const av_json_t key = av_json_string(av_name_str(&member->key));

    return op->count > 0
           && av_test(t, op->parts[0].schema,
                      op->kind == AV_OP_NAMES ? &key : member);
}


static bool
av_test_any_members(av_test_t *t, const av_op_t *op, const av_json_t *object)
{
    size_t i;

    for (i = 0; i < object->len && t->status == AV_TEST_OK; i++) {
        if (av_test_selects(t, op, &object->items[i])
            && !av_test_member(t, op, &object->items[i]))
        {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_test_items(av_test_t *t, const av_op_t *op, const av_json_t *array)
{
    size_t           i;
    const av_part_t *part;

    t->budget -= array->len;

    for (i = op->limit; i < array->len && (part = av_op_item(op, i)); i++) {
        if (!av_test(t, part->schema, &array->items[i])) {
            return false;
        }
    }

    return true;
}


/* Whether at least n items are valid against the operation's part. */
static bool
av_test_contains(av_test_t *t, const av_op_t *op, const av_json_t *array,
                 size_t n)
{
    size_t i;

    t->budget -= array->len;

    for (i = 0; n > 0 && n <= array->len - i; i++) {
        n -= av_test(t, op->parts[0].schema, &array->items[i]);
    }

    return n == 0;
}


av_hot static bool
av_test_branches(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    size_t       i, passed;
    const size_t enough = op->kind == AV_OP_ANY_OF ? 1 : 2;

    for (i = 0, passed = 0; i < op->count && passed < enough; i++) {
        passed += av_test(t, op->parts[i].schema, value);
    }

    t->budget -= (int64_t) i;

    return passed == 1;
}


static bool
av_test_if(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    const av_schema_t *const branch =
        op->parts[av_test(t, op->parts[0].schema, value) ? 1 : 2].schema;

    return branch == NULL || av_test(t, branch, value);
}


static bool
av_test_apply(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test(t, op->parts[0].schema, value) != (op->kind == AV_OP_NOT);
}


av_hot static bool
av_test_min_contains(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test_contains(t, op, value, op->limit);
}


av_hot static bool
av_test_max_contains(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return !av_test_contains(t, op, value, op->limit + 1);
}


const av_test_pt av_tests[] = {
    [AV_OP_FAIL] = av_assert_fail,
    [AV_OP_INTEGER] = av_assert_number,
    [AV_OP_ENUM] = av_assert_choice,
    [AV_OP_ENUM_NOCASE] = av_assert_choice_nocase,
    [AV_OP_MINIMUM] = av_assert_number,
    [AV_OP_ABOVE] = av_assert_number,
    [AV_OP_MAXIMUM] = av_assert_number,
    [AV_OP_BELOW] = av_assert_number,
    [AV_OP_MULTIPLE] = av_assert_number,
    [AV_OP_MIN_LENGTH] = av_assert_length,
    [AV_OP_MAX_LENGTH] = av_assert_length,
    [AV_OP_PATTERN] = av_assert_match,
    [AV_OP_FORMAT] = av_assert_format,
    [AV_OP_MIN_SIZE] = av_assert_size,
    [AV_OP_MAX_SIZE] = av_assert_size,
    [AV_OP_UNIQUE] = av_assert_unique,
    [AV_OP_CHECK] = av_assert_check,
    [AV_OP_REQUIRED] = av_test_named,
    [AV_OP_KEY_CASE] = av_test_key_case,
    [AV_OP_PROPERTIES] = av_test_named,
    [AV_OP_MATCHING] = av_test_any_members,
    [AV_OP_OTHERS] = av_test_any_members,
    [AV_OP_NAMES] = av_test_any_members,
    [AV_OP_PREFIX] = av_test_items,
    [AV_OP_ITEMS] = av_test_items,
    [AV_OP_MIN_CONTAINS] = av_test_min_contains,
    [AV_OP_MAX_CONTAINS] = av_test_max_contains,
    [AV_OP_APPLY] = av_test_apply,
    [AV_OP_WHOLE] = av_test_apply,
    [AV_OP_DEPENDENT] = av_test_named,
    [AV_OP_ANY_OF] = av_test_branches,
    [AV_OP_ONE_OF] = av_test_branches,
    [AV_OP_NOT] = av_test_apply,
    [AV_OP_IF] = av_test_if,
};
