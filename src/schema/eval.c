#include "schema/eval.h"
#include "schema/key_case.h"
#include "schema/plan.h"


/* Each plan within a plan's explanation goes over an invalid value again. */
#define AV_EVAL_PLANNED_LEVELS 3


void
av_eval_fault(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause, const av_name_t *missing)
{
    av_fault_t fault;

    if (e->test.status != AV_TEST_OK) {
        return;
    }

    if (clause == NULL) {
        clause = op->derived;
    }

    fault = (av_fault_t){
        .rule = clause->rule,
        .message = clause->message ? clause->message : op->derived->message,
        .place = at,
        .decisive = op->kind == AV_OP_KEY_CASE,
        .expected = e->test.env.expected,
        .found = e->test.env.found,
    };

    if (missing != NULL) {
        fault.below = av_name_str(missing);

    } else if (op->kind == AV_OP_WHOLE) {
        fault.below = av_str(clause->field);
    }

    if (!e->report(e->data, &fault)) {
        (void) av_test_stop(&e->test, AV_TEST_STOPPED);
    }
}


/* "required", "properties" and "dependentSchemas". */
static void
av_eval_named(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause)
{
    av_place_t       child = { .up = at };
    const av_part_t *part;

    for (part = op->parts; part < op->parts + op->count; part++) {
        child.value = av_test_find(part, at->value);

        if (child.value == NULL && part->required) {
            av_eval_fault(e, op, at, clause, &part->name);

        } else if (child.value != NULL && part->schema != NULL) {
            av_eval(e, part->schema, op->kind == AV_OP_DEPENDENT ? at : &child,
                    clause);
        }
    }
}


/* It is always a rule of its own, and no part of what a condition asks. */
static void
av_eval_key_case(av_eval_t *e, const av_op_t *op, const av_place_t *at)
{
    size_t           i;
    const av_name_t *key, *meant;

    if (!op->limit && !(at->value->flags & AV_JSON_MIXED)) {
        return;
    }

    for (i = 0; i < at->value->len; i++) {
        key = &at->value->items[i].key;

        if (!op->limit && !(key->hash & AV_NAME_MIXED)) {
            continue;
        }

        e->test.budget -= op->count / 4;
        meant = av_key_case_meant(op, key);

        if (meant != NULL) {
            av_eval_fault(e, op, at, NULL, meant);
        }
    }
}


/* The keywords that take whatever keys the client sent. */
static void
av_eval_any_members(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                    const av_clause_t *clause)
{
    size_t     i;
    av_place_t child = { .up = at, .made_up = true };

    for (i = 0; i < at->value->len && e->test.status == AV_TEST_OK; i++) {
        child.value = &at->value->items[i];

        if (!av_test_selects(&e->test, op, child.value)) {
            continue;
        }

        if (op->count > 0 && op->kind != AV_OP_NAMES) {
            av_eval(e, op->parts[0].schema, &child, clause);

        } else if (!av_test_member(&e->test, op, child.value)) {
            av_eval_fault(e, op, &child, clause, NULL);
        }
    }
}


static void
av_eval_items(av_eval_t *e, const av_op_t *op, const av_place_t *at,
              const av_clause_t *clause)
{
    size_t           i;
    av_place_t       child = { .up = at };
    const av_part_t *part;

    for (i = op->limit; i < at->value->len && e->test.status == AV_TEST_OK
                        && (part = av_op_item(op, i));
         i++)
    {
        child.value = &at->value->items[i];
        av_eval(e, part->schema, &child, clause);
    }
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


static const av_schema_t *
av_eval_condition(av_eval_t *e, const av_op_t *op, const av_place_t *at)
{
    const av_json_t *const twin =
        (e->context && at->value->type == AV_JSON_OBJECT)
            ? av_eval_twin(e->context, at)
            : NULL;

    const bool holds =
        av_test(&e->test, op->parts[0].schema, twin ? twin : at->value);

    return op->parts[holds ? 1 : 2].schema;
}


void
av_eval_op(av_eval_t *e, const av_op_t *op, const av_place_t *at,
           const av_clause_t *clause)
{
    const av_schema_t *schema = NULL;

    switch (op->kind) {

    case AV_OP_REQUIRED:
    case AV_OP_PROPERTIES:
    case AV_OP_DEPENDENT:
        av_eval_named(e, op, at, clause);
        return;

    case AV_OP_KEY_CASE:
        av_eval_key_case(e, op, at);
        return;

    case AV_OP_MATCHING:
    case AV_OP_OTHERS:
    case AV_OP_NAMES:
        av_eval_any_members(e, op, at, clause);
        return;

    case AV_OP_PREFIX:
    case AV_OP_ITEMS:
        av_eval_items(e, op, at, clause);
        return;

    case AV_OP_APPLY:
        schema = op->parts[0].schema;
        break;

    case AV_OP_IF:
        schema = av_eval_condition(e, op, at);
        break;

    case AV_OP_ANY_OF:
    case AV_OP_ONE_OF:
        schema = clause ? NULL : av_eval_likely_branch(op, at->value);
        break;

    default:
        break;
    }

    if (schema != NULL) {
        av_eval(e, schema, at, clause);

    } else if (op->kind != AV_OP_IF && !av_test_op(&e->test, op, at->value)) {
        av_eval_fault(e, op, at, clause, NULL);
    }
}


void
av_eval_search(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
               const av_clause_t *clause)
{
    const av_op_t *op;

    if (!av_test_pay(&e->test, schema->count, at->value)) {
        return;
    }

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        if (op->types & at->value->type) {
            av_eval_op(e, op, at, av_op_clause(op, clause));
        }
    }
}


/* A plan sees neither the context nor misspelt keys. */
static bool
av_eval_may_plan(const av_eval_t *e, const av_schema_t *schema,
                 const av_json_t *value)
{
    if (!av_plan_may_run(&e->test, schema)) {
        return false;
    }

    return !(value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY))
           || (e->test.nested < AV_EVAL_PLANNED_LEVELS && e->context == NULL
               && e->keys_are_sound);
}


av_hot void
av_eval(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
        const av_clause_t *clause)
{
    if (av_eval_may_plan(e, schema, at->value)) {
        av_explain(e, schema, at, clause);

    } else {
        av_eval_search(e, schema, at, clause);
    }
}
