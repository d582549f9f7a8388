#include "schema/evaluate/collect.h"
#include "schema/evaluate/key_case.h"
#include "schema/plan.h"


/* Each plan within a plan's explanation goes over an invalid value again. */
#define AV_COLLECT_PLANNED_LEVELS 3


void
av_collect_report(av_collector_t *c, const av_keyword_t *keyword,
                  const av_instance_path_t *at, const av_rule_use_t *use,
                  const av_name_t *missing)
{
    av_failure_t failure;

    if (c->evaluator.status != AV_EVALUATOR_OK) {
        return;
    }

    if (use == NULL) {
        use = keyword->derived;
    }

    failure = (av_failure_t){
        .rule = use->rule,
        .message = use->message ? use->message : keyword->derived->message,
        .path = at,
        .decisive = keyword->kind == AV_KEYWORD_KEY_CASE,
        .expected = c->evaluator.env.expected,
        .found = c->evaluator.env.found,
    };

    if (missing != NULL) {
        failure.below = av_name_str(missing);

    } else if (keyword->kind == AV_KEYWORD_FIELD_RULE) {
        failure.below = av_str(use->field);
    }

    if (!c->report(c->data, &failure)) {
        (void) av_evaluator_stop(&c->evaluator, AV_EVALUATOR_STOPPED);
    }
}


/* "required", "properties" and "dependentSchemas". */
static void
av_collect_named(av_collector_t *c, const av_keyword_t *keyword,
                 const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_instance_path_t    child = { .up = at };
    const av_subschema_t *sub;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        child.value = av_subschema_member(sub, at->value);

        if (child.value == NULL && sub->required) {
            av_collect_report(c, keyword, at, use, &sub->name);

        } else if (child.value != NULL && sub->schema != NULL) {
            av_collect_failures(
                c, sub->schema,
                keyword->kind == AV_KEYWORD_DEPENDENT_SCHEMAS ? at : &child,
                use);
        }
    }
}


/* It is always a rule of its own, and no part of what a condition asks. */
static void
av_collect_key_case(av_collector_t *c, const av_keyword_t *keyword,
                    const av_instance_path_t *at)
{
    size_t           i;
    const av_name_t *key, *meant;

    if (!keyword->limit && !(at->value->flags & AV_JSON_UPPER_KEYS)) {
        return;
    }

    for (i = 0; i < at->value->len; i++) {
        key = &at->value->items[i].key;

        if (!keyword->limit && !(key->hash & AV_NAME_MAY_HAVE_UPPER)) {
            continue;
        }

        c->evaluator.budget -= keyword->count / 4;
        meant = av_key_case_meant(keyword, key);

        if (meant != NULL) {
            av_collect_report(c, keyword, at, NULL, meant);
        }
    }
}


/* The keywords that take whatever keys the client sent. */
static void
av_collect_any_members(av_collector_t *c, const av_keyword_t *keyword,
                       const av_instance_path_t *at, const av_rule_use_t *use)
{
    size_t             i;
    av_instance_path_t child = { .up = at, .undeclared = true };

    for (i = 0; i < at->value->len && c->evaluator.status == AV_EVALUATOR_OK;
         i++) {
        child.value = &at->value->items[i];

        if (!av_keyword_selects(&c->evaluator, keyword, child.value)) {
            continue;
        }

        if (keyword->count > 0 && keyword->kind != AV_KEYWORD_PROPERTY_NAMES) {
            av_collect_failures(c, keyword->subschemas[0].schema, &child, use);

        } else if (!av_is_valid_member(&c->evaluator, keyword, child.value)) {
            av_collect_report(c, keyword, &child, use, NULL);
        }
    }
}


static void
av_collect_items(av_collector_t *c, const av_keyword_t *keyword,
                 const av_instance_path_t *at, const av_rule_use_t *use)
{
    size_t                i;
    av_instance_path_t    child = { .up = at };
    const av_subschema_t *sub;

    for (i = keyword->limit;
         i < at->value->len && c->evaluator.status == AV_EVALUATOR_OK
         && (sub = av_keyword_item(keyword, i));
         i++)
    {
        child.value = &at->value->items[i];
        av_collect_failures(c, sub->schema, &child, use);
    }
}


/* The only branch that takes the value's type: its faults say the most. */
static const av_schema_t *
av_collect_likely_branch(const av_keyword_t *keyword, const av_json_t *value)
{
    size_t             i;
    const av_schema_t *branch;

    branch = NULL;

    for (i = 0; i < keyword->count; i++) {
        if (keyword->subschemas[i].schema->allowed_types & value->type) {
            if (branch != NULL) {
                return NULL;
            }

            branch = keyword->subschemas[i].schema;
        }
    }

    return branch;
}


/* What stands at the same place in the context, or NULL. */
static const av_json_t *
av_collect_context_value(const av_json_t *context, const av_instance_path_t *at)
{
    if (at->up == NULL) {
        return context;
    }

    if (at->up->value->type != AV_JSON_OBJECT) {
        return NULL;
    }

    return av_json_get(av_collect_context_value(context, at->up),
                       av_name_str(&at->value->key));
}


static const av_schema_t *
av_collect_condition(av_collector_t *c, const av_keyword_t *keyword,
                     const av_instance_path_t *at)
{
    const av_json_t *const twin =
        (c->context && at->value->type == AV_JSON_OBJECT)
            ? av_collect_context_value(c->context, at)
            : NULL;

    const bool holds = av_is_valid(&c->evaluator, keyword->subschemas[0].schema,
                                   twin ? twin : at->value);

    return keyword->subschemas[holds ? 1 : 2].schema;
}


void
av_collect_keyword(av_collector_t *c, const av_keyword_t *keyword,
                   const av_instance_path_t *at, const av_rule_use_t *use)
{
    const av_schema_t *schema = NULL;

    switch (keyword->kind) {

    case AV_KEYWORD_REQUIRED:
    case AV_KEYWORD_PROPERTIES:
    case AV_KEYWORD_DEPENDENT_SCHEMAS:
        av_collect_named(c, keyword, at, use);
        return;

    case AV_KEYWORD_KEY_CASE:
        av_collect_key_case(c, keyword, at);
        return;

    case AV_KEYWORD_PATTERN_PROPERTIES:
    case AV_KEYWORD_ADDITIONAL_PROPERTIES:
    case AV_KEYWORD_PROPERTY_NAMES:
        av_collect_any_members(c, keyword, at, use);
        return;

    case AV_KEYWORD_PREFIX_ITEMS:
    case AV_KEYWORD_ITEMS:
        av_collect_items(c, keyword, at, use);
        return;

    case AV_KEYWORD_ALL_OF:
        schema = keyword->subschemas[0].schema;
        break;

    case AV_KEYWORD_IF:
        schema = av_collect_condition(c, keyword, at);
        break;

    case AV_KEYWORD_ANY_OF:
    case AV_KEYWORD_ONE_OF:
        schema = use ? NULL : av_collect_likely_branch(keyword, at->value);
        break;

    default:
        break;
    }

    if (schema != NULL) {
        av_collect_failures(c, schema, at, use);

    } else if (keyword->kind != AV_KEYWORD_IF
               && !av_is_valid_keyword(&c->evaluator, keyword, at->value))
    {
        av_collect_report(c, keyword, at, use, NULL);
    }
}


void
av_collect_keywords(av_collector_t *c, const av_schema_t *schema,
                    const av_instance_path_t *at, const av_rule_use_t *use)
{
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(&c->evaluator, schema->count, at->value)) {
        return;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if (keyword->types & at->value->type) {
            av_collect_keyword(c, keyword, at,
                               av_keyword_rule_use(keyword, use));
        }
    }
}


/* A plan sees neither the context nor misspelt keys. */
static bool
av_collect_may_plan(const av_collector_t *c, const av_schema_t *schema,
                    const av_json_t *value)
{
    if (!av_plan_may_run(&c->evaluator, schema)) {
        return false;
    }

    return !(value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY))
           || (c->evaluator.nested < AV_COLLECT_PLANNED_LEVELS
               && c->context == NULL && c->keys_are_sound);
}


av_hot void
av_collect_failures(av_collector_t *c, const av_schema_t *schema,
                    const av_instance_path_t *at, const av_rule_use_t *use)
{
    if (av_collect_may_plan(c, schema, at->value)) {
        av_collect_by_plan(c, schema, at, use);

    } else {
        av_collect_keywords(c, schema, at, use);
    }
}
