#include "schema/assert.h"
#include "schema/quick.h"


static bool av_test_string(av_test_t *t, const av_quick_t *q,
                           const av_json_t *value);
static bool av_test_other(av_test_t *t, const av_quick_t *q,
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
av_test_value(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    if (!(value->type & q->open)) {
        return (value->type & q->admits) != 0;
    }

    return value->type == AV_JSON_STRING ? av_test_string(t, q, value)
                                         : av_test_other(t, q, value);
}


bool
av_test(av_test_t *t, const av_quick_t *quick, const av_json_t *value)
{
    return av_test_value(t, quick, value);
}


__attribute__((noinline)) static bool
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


/* What could not be merged, which is mostly nothing or one operation. */
av_inline bool
av_test_rest(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    if (q->op_count > 1) {
        return av_test_ops(t, q->ops, q->op_count, value);
    }

    return q->op_count == 0 || !(q->ops->types & value->type)
           || (av_test_pay(t, 1, value) && av_test_op(t, q->ops, value));
}


static bool
av_test_string(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    if ((value->flags & AV_JSON_WIDE) || value->len > AV_QUICK_MAX_LEN) {
        return av_test_ops(t, q->schema->ops, q->schema->count, value);
    }

    t->budget -= value->len / 8;

    if (value->len < q->min_len || value->len > q->max_len
        || (q->dfa != NULL && !av_dfa_match(q->dfa, value->text, value->len)))
    {
        return false;
    }

    return av_test_rest(t, q, value);
}


av_inline bool
av_test_one(av_test_t *t, const av_member_t *m, const av_json_t *object)
{
    const av_name_t name = { (const char *) m + m->text, m->len, m->hash };
    const av_json_t *const found = av_json_member(object, &name);

    if (found == NULL || av_json_is_blank(found, m->absent)) {
        return !m->required;
    }

    return m->quick == NULL || av_test_value(t, m->quick, found);
}


av_inline bool
av_test_members(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    const av_member_t       *m = av_quick_members(q);
    const av_member_t *const end = m + q->member_count;
    const av_json_t          object = *value; /* a copy stays in registers */

    while (m < end && av_test_one(t, m, &object)) {
        m++;
    }

    return m == end;
}


__attribute__((noinline)) static bool
av_test_object(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    av_quick_prefetch(q);

    return av_test_pay(t, q->member_count / 4, value)
           && av_test_members(t, q, value) && av_test_rest(t, q, value);
}


/* A condition is mostly a path of single members, which needs no loop or frame.
 */
static bool
av_test_other(av_test_t *t, const av_quick_t *q, const av_json_t *value)
{
    if (value->type != AV_JSON_OBJECT || q->member_count == 0) {
        return av_test_rest(t, q, value);
    }

    if (q->member_count > 1 || q->op_count > 0) {
        return av_test_object(t, q, value);
    }

    t->budget--;

    return av_test_one(t, av_quick_members(q), value);
}


static bool
av_test_dependent(av_test_t *t, const av_op_t *op, const av_json_t *object)
{
    const av_part_t *part;

    for (part = op->parts; part < op->parts + op->count; part++) {
        if (av_test_find(part, object)
            && !av_test_value(t, part->quick, object)) {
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
           && av_test_value(t, op->parts[0].quick,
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
    size_t           i;
    const av_part_t *part;

    t->budget -= array->len;

    for (i = op->limit; i < array->len && (part = av_op_item(op, i)); i++) {
        if (!av_test_value(t, part->quick, &array->items[i])) {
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
        n -= av_test_value(t, op->parts[0].quick, &array->items[i]);
    }

    return n == 0;
}


static bool
av_test_branches(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    size_t       i, passed;
    const size_t enough = op->kind == AV_OP_ANY_OF ? 1 : 2;

    for (i = 0, passed = 0; i < op->count && passed < enough; i++) {
        passed += av_test_value(t, op->parts[i].quick, value);
    }

    t->budget -= (int64_t) i;

    return passed == 1;
}


static bool
av_test_if(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    const av_quick_t *const branch =
        op->parts[av_test_value(t, op->parts[0].quick, value) ? 1 : 2].quick;

    return branch == NULL || av_test_value(t, branch, value);
}


static bool
av_test_apply(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_test_value(t, op->parts[0].quick, value)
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
