#include "schema/evaluate/collect.h"
#include "schema/evaluate/run_plan.h"


/*
 * A failed plan is followed by the plans of its subschemas, which go over the
 * same values again. Below this depth, keywords are run one by one instead.
 */
#define AV_COLLECT_PLANNED_LEVELS 3


void
av_collect_emit(av_collector_t *c, const av_failure_t *failure)
{
    if (c->evaluator.previewing && failure->rule != c->evaluator.missed_format)
    {
        return;
    }

    if (c->evaluator.previewing
        || av_evaluator_level(&c->evaluator, failure->rule) == AV_LEVEL_ENFORCE)
    {
        c->refusals++;
    }

    if (c->evaluator.status == AV_EVALUATOR_OK && !c->report(c->data, failure))
    {
        (void) av_evaluator_stop(&c->evaluator, AV_EVALUATOR_STOPPED);
    }
}


void
av_collect_report(av_collector_t *c, const av_keyword_t *keyword,
                  const av_instance_path_t *at, const av_rule_use_t *use,
                  const av_name_t *missing)
{
    av_failure_t failure;

    if (use == NULL) {
        use = keyword->derived;
    }

    failure = (av_failure_t){
        .rule = use->rule,
        .message = use->message,
        .quoted = use->quoted,
        .keyword = keyword,
        .path = at,
        .expected = c->evaluator.env.expected,
        .found = c->evaluator.env.found,
    };

    if (failure.message == NULL) {
        failure.message = keyword->derived->message;
        failure.quoted = keyword->derived->quoted;
    }

    if (missing != NULL) {
        failure.below = av_name_str(missing);

    } else if (keyword->kind == AV_KEYWORD_FIELD_RULE) {
        failure.below = av_str(use->field);
    }

    av_collect_emit(c, &failure);
}


/* Reports the known misspellings of the names in a "properties". */
static void
av_collect_misspellings(av_collector_t *c, const av_keyword_t *keyword,
                        const av_instance_path_t *at)
{
    size_t       i, j;
    av_failure_t failure;

    for (i = 0; i < c->misspellings->count; i++) {
        if (c->misspellings->objects[i] != at->value) {
            continue;
        }

        failure = c->misspellings->failures[i];
        failure.path = at;

        c->evaluator.budget -= keyword->count / 4;

        for (j = 0; j < keyword->count; j++) {
            if (av_str_equal(av_name_str(&keyword->subschemas[j].name),
                             failure.below)) {
                av_collect_emit(c, &failure);
            }
        }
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
        child.value = av_subschema_member(keyword, sub, at->value);

        if (child.value == NULL) {
            if (keyword->kind == AV_KEYWORD_REQUIRED) {
                av_collect_report(c, keyword, at, use, &sub->name);
            }

        } else if (keyword->kind == AV_KEYWORD_PROPERTIES) {
            av_collect_schema(c, sub->schema, &child, use);

        } else if (keyword->kind == AV_KEYWORD_DEPENDENT_SCHEMAS) {
            av_collect_schema(c, sub->schema, at, use);
        }
    }

    if (c->misspellings != NULL && keyword->kind == AV_KEYWORD_PROPERTIES) {
        av_collect_misspellings(c, keyword, at);
    }
}


/* "patternProperties", "additionalProperties" and "propertyNames". */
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
            av_collect_schema(c, keyword->subschemas[0].schema, &child, use);

        } else if (!av_is_valid_member(&c->evaluator, keyword, child.value)) {
            av_collect_report(c, keyword, &child, use, NULL);
        }
    }
}


static void
av_collect_items(av_collector_t *c, const av_keyword_t *keyword,
                 const av_instance_path_t *at, const av_rule_use_t *use)
{
    size_t             i;
    av_instance_path_t child = { .up = at };
    const av_schema_t *schema;

    for (i = keyword->limit; i < at->value->len; i++) {
        schema = av_keyword_item_schema(keyword, i);

        if (schema == NULL || c->evaluator.status != AV_EVALUATOR_OK) {
            return;
        }

        child.value = &at->value->items[i];
        av_collect_schema(c, schema, &child, use);
    }
}


/* The value at the same path in the context, or NULL. */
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


const av_schema_t *
av_collect_condition(av_collector_t *c, const av_keyword_t *keyword,
                     const av_instance_path_t *at)
{
    const av_json_t *value = NULL;

    if (c->context != NULL && at->value->type == AV_JSON_OBJECT) {
        value = av_collect_context_value(c->context, at);
    }

    if (value == NULL) {
        value = at->value;
    }

    if (av_is_valid(&c->evaluator, keyword->subschemas[AV_IF].schema, value)) {
        return keyword->subschemas[AV_THEN].schema;
    }

    return keyword->subschemas[AV_ELSE].schema;
}


void
av_collect_keyword(av_collector_t *c, const av_keyword_t *keyword,
                   const av_instance_path_t *at, const av_rule_use_t *use)
{
    const av_schema_t *schema;

    switch (keyword->kind) {

    case AV_KEYWORD_REQUIRED:
    case AV_KEYWORD_PROPERTIES:
    case AV_KEYWORD_DEPENDENT_SCHEMAS:
        av_collect_named(c, keyword, at, use);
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
        av_collect_schema(c, keyword->subschemas[0].schema, at, use);
        return;

    case AV_KEYWORD_IF:
        schema = av_collect_condition(c, keyword, at);

        if (schema != NULL) {
            av_collect_schema(c, schema, at, use);
        }

        return;

    case AV_KEYWORD_ANY_OF:
    case AV_KEYWORD_ONE_OF:
        av_collect_branches(c, keyword, at, use);
        return;

    case AV_KEYWORD_DISCRIMINATOR:
        av_collect_choice(c, keyword, at, use);
        return;

    case AV_KEYWORD_TRACKED:
        av_collect_tracked(c, keyword, at, use);
        return;

    default:
        if (!av_is_valid_keyword(&c->evaluator, keyword, at->value)) {
            av_collect_whole(c, keyword, at, use, NULL);
        }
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


static bool
av_collect_may_plan(const av_collector_t *c, const av_schema_t *schema,
                    const av_json_t *value)
{
    if (!av_plan_may_run(&c->evaluator, schema)) {
        return false;
    }

    if (!(value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY))) {
        return true;
    }

    /* a plan knows neither of these */

    if (c->context != NULL || c->misspellings != NULL) {
        return false;
    }

    return c->evaluator.nested < AV_COLLECT_PLANNED_LEVELS;
}


av_hot void
av_collect_schema(av_collector_t *c, const av_schema_t *schema,
                  const av_instance_path_t *at, const av_rule_use_t *use)
{
    if (av_collect_may_plan(c, schema, at->value)) {
        av_collect_by_plan(c, schema, at, use);

    } else {
        av_collect_keywords(c, schema, at, use);
    }
}


av_hot void
av_collect_failures(av_collector_t *c, const av_schema_t *schema,
                    const av_instance_path_t *at, const av_rule_use_t *use)
{
    av_collect_schema(c, schema, at, use);

    if (c->evaluator.missed_format != NULL) {
        av_collect_preview(c, schema, at, use);
    }
}
