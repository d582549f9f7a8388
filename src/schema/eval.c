/*
 * Every function here returns whether the value is valid. One that loops goes
 * on after a fault, to report the rest, unless e->quiet says that only the
 * answer is wanted.
 */

#include "schema/assert.h"


__attribute__((cold, noinline)) bool
av_eval_fault(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause, const av_name_t *missing)
{
    av_fault_t fault;

    if (e->quiet) {
        return false;
    }

    if (clause == NULL) {
        clause = op->derived;
    }

    fault = (av_fault_t){
        .rule = clause->rule,
        .message = clause->message ? clause->message : op->derived->message,
        .place = at,
        .decisive = op->kind == AV_OP_KEY_CASE,
        .expected = e->env.expected,
        .found = e->env.found,
    };

    if (missing != NULL) {
        fault.below = av_name_str(missing);

    } else if (op->kind == AV_OP_WHOLE) {
        fault.below = av_str(clause->field);
    }

    if (!e->report(e->data, &fault)) {
        (void) av_eval_stop(e, AV_EVAL_STOPPED);
    }

    return false;
}


bool
av_eval_test(av_eval_t *e, const av_schema_t *schema, const av_place_t *at)
{
    bool valid;

    e->quiet++;
    valid = av_eval(e, schema, at, NULL);
    e->quiet--;

    return valid;
}


av_inline const av_json_t *
av_eval_member(const av_op_t *op, const av_json_t *object,
               const av_name_t *name)
{
    const av_json_t *const member = av_json_member(object, name);

    return (member && !av_json_is_blank(member, op->absent)) ? member : NULL;
}


av_inline bool
av_eval_required(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                 const av_clause_t *clause)
{
    bool             valid;
    const av_part_t *part;

    valid = true;

    for (part = op->parts; part < op->parts + op->count; part++) {
        if (av_eval_member(op, at->value, &part->name) != NULL) {
            continue;
        }

        if (e->quiet) {
            return false;
        }

        valid = av_eval_fault(e, op, at, clause, &part->name);
    }

    return valid;
}


/* Applies each part whose name is there: to that member, or in place. */
av_inline bool
av_eval_named(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause, bool in_place)
{
    bool             valid;
    av_place_t       child = { .up = at };
    const av_part_t *part;

    valid = true;

    for (part = op->parts; part < op->parts + op->count; part++) {
        child.value = av_eval_member(op, at->value, &part->name);

        if (child.value
            && !av_eval(e, part->schema, in_place ? at : &child, clause)) {
            if (e->quiet) {
                return false;
            }

            valid = false;
        }
    }

    return valid;
}


/* The declared name that a key is a misspelling of, or NULL. */
static const av_name_t *
av_eval_misspelt(const av_op_t *op, const av_name_t *key)
{
    const av_name_t *meant;
    const av_part_t *part;

    meant = NULL;

    for (part = op->parts; part < op->parts + op->count; part++) {
        if (key->len >= part->name.len && av_assert_folds_to(key, &part->name))
        {
            if (av_name_equal(key, &part->name)) {
                return NULL;
            }

            meant = &part->name;
        }
    }

    return meant;
}


/* It is a rule of its own, and no part of what a condition asks. */
static bool
av_eval_key_case(av_eval_t *e, const av_op_t *op, const av_place_t *at)
{
    size_t           i;
    const av_name_t *meant;

    for (i = 0; i < at->value->len && !e->quiet; i++) {
        meant = av_eval_misspelt(op, &at->value->items[i].key);

        if (meant != NULL) {
            (void) av_eval_fault(e, op, at, NULL, meant);
        }
    }

    return true;
}


static bool
av_eval_is_known(av_eval_t *e, const av_known_t *known, const av_json_t *key)
{
    size_t i;

    if (av_json_member(&known->names, &key->key) != NULL) {
        return true;
    }

    for (i = 0; i < known->patterns.count; i++) {
        if (av_assert_pattern(e, known->patterns.items[i], key)) {
            return true;
        }
    }

    return false;
}


/* One member, for the keywords that take whatever keys the client sent. */
static bool
av_eval_any_member(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                   const av_clause_t *clause)
{
    av_json_t        key = av_json_string(av_name_str(&at->value->key));
    const av_place_t key_place = { &key, at->up, true };

    key.key = at->value->key;
    e->budget -= 1 + key.len / 64;

    switch (op->kind) {

    case AV_OP_MATCHING:
        return !av_assert_pattern(e, op->pattern, &key)
               || av_eval(e, op->parts[0].schema, at, clause);

    case AV_OP_OTHERS:
        return av_eval_is_known(e, op->known, &key)
               || (op->count > 0 ? av_eval(e, op->parts[0].schema, at, clause)
                                 : av_eval_fault(e, op, at, clause, NULL));

    default: /* AV_OP_NAMES */
        return av_eval_test(e, op->parts[0].schema, &key_place)
               || av_eval_fault(e, op, at, clause, NULL);
    }
}


__attribute__((noinline)) static bool
av_eval_members(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                const av_clause_t *clause)
{
    bool       valid;
    size_t     i;
    av_place_t child = { .up = at, .made_up = true };

    valid = true;

    for (i = 0; i < at->value->len && (valid || !e->quiet); i++) {
        child.value = &at->value->items[i];

        if (!av_json_is_blank(child.value, op->absent)) {
            valid &= av_eval_any_member(e, op, &child, clause);
        }

        if (e->status != AV_EVAL_OK) {
            return false;
        }
    }

    return valid;
}


static bool
av_eval_items(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause)
{
    bool         valid;
    size_t       i;
    av_place_t   child = { .up = at };
    const bool   prefix = op->kind == AV_OP_PREFIX;
    const size_t end =
        (prefix && op->count < at->value->len) ? op->count : at->value->len;

    valid = true;

    for (i = op->limit; i < end && (valid || !e->quiet); i++) {
        child.value = &at->value->items[i];
        valid &= av_eval(e, op->parts[prefix ? i : 0].schema, &child, clause);
    }

    return valid;
}


/* Whether at least n items are valid against the operation's part. */
static bool
av_eval_contains(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                 size_t n)
{
    size_t     i;
    av_place_t child = { .up = at };

    for (i = 0; i < at->value->len && n > 0; i++) {
        child.value = &at->value->items[i];
        n -= av_eval_test(e, op->parts[0].schema, &child);
    }

    return n == 0;
}


/* The only branch that takes the value's type: its faults say the most. */
static const av_schema_t *
av_eval_likely_branch(const av_op_t *op, const av_json_t *value)
{
    size_t             i;
    const av_schema_t *branch;

    branch = NULL;

    for (i = 0; i < op->count; i++) {
        if (op->parts[i].schema->admits & value->type) {
            if (branch != NULL) {
                return NULL;
            }

            branch = op->parts[i].schema;
        }
    }

    return branch;
}


static bool
av_eval_branches(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                 const av_clause_t *clause)
{
    size_t             i, passed;
    const av_schema_t *branch;
    const size_t       enough = op->kind == AV_OP_ANY_OF ? 1 : 2;

    branch = (e->quiet || clause) ? NULL : av_eval_likely_branch(op, at->value);

    if (branch != NULL) {
        return av_eval(e, branch, at, NULL);
    }

    for (i = 0, passed = 0; i < op->count && passed < enough; i++) {
        passed += av_eval_test(e, op->parts[i].schema, at);
    }

    return passed == 1 || (!e->quiet && av_eval_fault(e, op, at, clause, NULL));
}


/* What stands at the same place in the context, or NULL. */
static const av_json_t *
av_eval_twin(const av_json_t *context, const av_place_t *at)
{
    if (at->up == NULL) {
        return context;
    }

    if (at->up->value->type != AV_JSON_OBJECT) {
        return NULL;
    }

    return av_json_get(av_eval_twin(context, at->up),
                       av_name_str(&at->value->key));
}


av_inline bool
av_eval_if(av_eval_t *e, const av_op_t *op, const av_place_t *at,
           const av_clause_t *clause)
{
    av_place_t         subject = *at;
    const av_json_t   *twin;
    const av_schema_t *branch;

    if (e->context != NULL && at->value->type == AV_JSON_OBJECT) {
        twin = av_eval_twin(e->context, at);
        subject.value = twin ? twin : at->value;
    }

    branch = op->parts[av_eval_test(e, op->parts[0].schema, &subject) ? 1 : 2]
                 .schema;

    return branch == NULL || av_eval(e, branch, at, clause);
}


/* The operations that fail, if they do, with one fault at the value. */
av_inline bool
av_eval_assertion(av_eval_t *e, const av_op_t *op, const av_place_t *at)
{
    const av_json_t *const value = at->value;

    switch (op->kind) {

    case AV_OP_INTEGER:
    case AV_OP_MINIMUM:
    case AV_OP_ABOVE:
    case AV_OP_MAXIMUM:
    case AV_OP_BELOW:
    case AV_OP_MULTIPLE:
        return av_assert_number(op, value);

    case AV_OP_ENUM:
        return av_assert_choice(op->choices, value);

    case AV_OP_ENUM_NOCASE:
        return av_assert_choice_nocase(op->choices, value);

    case AV_OP_MIN_LENGTH:
        return op->limit == 0 || av_assert_longer(value, op->limit - 1);

    case AV_OP_MAX_LENGTH:
        return !av_assert_longer(value, op->limit);

    case AV_OP_PATTERN:
        return av_assert_pattern(e, op->pattern, value);

    case AV_OP_FORMAT:
        return op->format(av_json_text(value));

    case AV_OP_MIN_SIZE:
        return av_assert_size(op, value) >= op->limit;

    case AV_OP_MAX_SIZE:
        return av_assert_size(op, value) <= op->limit;

    case AV_OP_UNIQUE:
        return av_assert_unique(e, value);

    case AV_OP_CHECK:
        return av_assert_check(e, op->check, value);

    case AV_OP_MIN_CONTAINS:
        return av_eval_contains(e, op, at, op->limit);

    case AV_OP_MAX_CONTAINS:
        return !av_eval_contains(e, op, at, op->limit + 1);

    case AV_OP_WHOLE:
        return av_eval_test(e, op->parts[0].schema, at);

    case AV_OP_NOT:
        return !av_eval_test(e, op->parts[0].schema, at);

    default: /* AV_OP_FAIL */
        return false;
    }
}


av_inline bool
av_eval_op(av_eval_t *e, const av_op_t *op, const av_place_t *at,
           const av_clause_t *inherited)
{
    const av_clause_t *const clause = av_op_clause(op, inherited);

    switch (op->kind) {

    case AV_OP_REQUIRED:
        return av_eval_required(e, op, at, clause);

    case AV_OP_KEY_CASE:
        return (!op->limit && !(at->value->flags & AV_JSON_MIXED))
               || av_eval_key_case(e, op, at);

    case AV_OP_PROPERTIES:
        return av_eval_named(e, op, at, clause, false);

    case AV_OP_DEPENDENT:
        return av_eval_named(e, op, at, clause, true);

    case AV_OP_MATCHING:
    case AV_OP_OTHERS:
    case AV_OP_NAMES:
        return av_eval_members(e, op, at, clause);

    case AV_OP_PREFIX:
    case AV_OP_ITEMS:
        return av_eval_items(e, op, at, clause);

    case AV_OP_APPLY:
        return av_eval(e, op->parts[0].schema, at, clause);

    case AV_OP_ANY_OF:
    case AV_OP_ONE_OF:
        return av_eval_branches(e, op, at, clause);

    case AV_OP_IF:
        return av_eval_if(e, op, at, clause);

    default:
        return av_eval_assertion(e, op, at)
               || (!e->quiet && av_eval_fault(e, op, at, clause, NULL));
    }
}


bool
av_eval(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
        const av_clause_t *clause)
{
    bool                 valid;
    const av_op_t       *op;
    const unsigned       type = at->value->type;
    const av_op_t *const end = schema->ops + schema->count;

    e->budget -= (int64_t) (1 + schema->count + at->value->len / 64);

    if (e->budget < 0) {
        return av_eval_stop(e, AV_EVAL_TOO_COSTLY);
    }

    valid = true;

    for (op = schema->ops; op < end; op++) {
        if ((op->types & type) && !av_eval_op(e, op, at, clause)) {
            if (e->quiet) {
                return false;
            }

            valid = false;
        }
    }

    return valid;
}
