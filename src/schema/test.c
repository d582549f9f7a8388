#include "schema/assert.h"


static bool av_test_string(av_test_t *t, const av_schema_t *schema,
                           const av_json_t *value);
static bool av_test_object(av_test_t *t, const av_schema_t *schema,
                           const av_json_t *value);
static bool av_test_ops(av_test_t *t, const av_op_t *op, size_t count,
                        const av_json_t *value);


bool
av_test_stop(av_test_t *t, av_test_status_t status)
{
    if (t->status == AV_TEST_OK) {
        t->status = status;
    }

    t->budget = -1;

    return false;
}


av_inline bool
av_test_value(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    if (!(value->type & schema->quick.open)) {
        return (value->type & schema->admits) != 0;
    }

    if (value->type == AV_JSON_STRING) {
        return av_test_string(t, schema, value);
    }

    return value->type == AV_JSON_OBJECT
               ? av_test_object(t, schema, value)
               : av_test_ops(t, schema->ops, schema->count, value);
}


bool
av_test(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    return av_test_value(t, schema, value);
}


static bool
av_test_ops(av_test_t *t, const av_op_t *op, size_t count,
            const av_json_t *value)
{
    if (!av_test_pay(t, count, value)) {
        return false;
    }

    for (/* void */; count > 0; count--, op++) {
        if ((op->types & value->type) && !av_test_op(t, op, value)) {
            return false;
        }
    }

    return true;
}


av_inline bool
av_test_rest(av_test_t *t, const av_op_t *const *rest, const av_json_t *value)
{
    for (/* void */; *rest != NULL; rest++) {
        if (!av_test_op(t, *rest, value)) {
            return false;
        }
    }

    return true;
}


static bool
av_test_string(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    const av_quick_t *const q = &schema->quick;

    if ((value->flags & AV_JSON_WIDE) || value->len > AV_QUICK_MAX_LEN) {
        return av_test_ops(t, schema->ops, schema->count, value);
    }

    t->budget -= value->len / 8;

    return value->len >= q->min_len && value->len <= q->max_len
           && (q->dfa == NULL || av_dfa_match(q->dfa, value->text, value->len))
           && (q->string_ops[0] == NULL
               || (av_test_pay(t, schema->count, value)
                   && av_test_rest(t, q->string_ops, value)));
}


av_inline bool
av_test_members(av_test_t *t, const av_part_t *part, size_t count,
                const av_json_t *object)
{
    const av_json_t *member;

    for (/* void */; count > 0; count--, part++) {
        member = av_test_find(part, object);

        if (member ? part->schema && !av_test_value(t, part->schema, member)
                   : part->required)
        {
            return false;
        }
    }

    return true;
}


static bool
av_test_object(av_test_t *t, const av_schema_t *schema, const av_json_t *value)
{
    const av_quick_t *const q = &schema->quick;

    return av_test_pay(t, schema->count + q->member_count / 4, value)
           && av_test_members(t, q->members, q->member_count, value)
           && av_test_rest(t, q->object_ops, value);
}


static bool
av_test_dependent(av_test_t *t, const av_op_t *op, const av_json_t *object)
{
    const av_part_t *part;

    for (part = op->parts; part < op->parts + op->count; part++) {
        if (av_test_find(part, object) && !av_test(t, part->schema, object)) {
            return false;
        }
    }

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


static bool
av_test_items(av_test_t *t, const av_op_t *op, const av_json_t *array)
{
    size_t             i;
    const av_schema_t *schema;

    t->budget -= array->len;

    for (i = op->limit; i < array->len && (schema = av_op_item(op, i)); i++) {
        if (!av_test(t, schema, &array->items[i])) {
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


static bool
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
        op->parts[av_test_value(t, op->parts[0].schema, value) ? 1 : 2].schema;

    return branch == NULL || av_test_value(t, branch, value);
}


static bool
av_test_named(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test_members(t, op->parts, op->count, value);
}


static bool
av_test_apply(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test_value(t, op->parts[0].schema, value)
           != (op->kind == AV_OP_NOT);
}


static bool
av_test_min_contains(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test_contains(t, op, value, op->limit);
}


static bool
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
    [AV_OP_KEY_CASE] = av_assert_pass,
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
    [AV_OP_DEPENDENT] = av_test_dependent,
    [AV_OP_ANY_OF] = av_test_branches,
    [AV_OP_ONE_OF] = av_test_branches,
    [AV_OP_NOT] = av_test_apply,
    [AV_OP_IF] = av_test_if,
};
