#include <time.h>

#include "cli/lint/examples.h"
#include "cli/table.h"
#include "media/type.h"
#include "validator/field.h"
#include "validator/message.h"


/* No example is near this size; it only sets the evaluator's budget. */
#define AV_EXAMPLE_VALUES 100000


typedef struct {
    const av_pack_t   *pack;
    const av_schema_t *schema;
    const av_node_t   *example;
    bool               failed; /* that example has */
    int64_t            now;
    av_example_count_t count;
} av_examples_t;


/* The failure's message, or data that is NULL without memory. */
static av_str_t
av_example_message(const av_examples_t *e, av_failure_t failure, av_str_t field)
{
    av_json_t                value = *failure.path->value;
    av_arena_t *const        arena = &e->example->source->arena;
    const av_json_t          object = { .type = AV_JSON_OBJECT };
    const av_instance_path_t root = { .value = &object };
    av_instance_path_t       member = { .up = &root };
    const av_subject_t       subject = { .messages = &e->pack->messages,
                                         .failure = &failure,
                                         .field = field,
                                         .now = e->now };

    /* without a name, the message would call the example "the body" */

    if (field.len == 0) {
        value.key = av_name(av_str("it"));
        member.value = &value;
        failure.path = &member;
    }

    return av_message_write(arena, &subject);
}


/* Warns of one failure. Returns false, which stops, only without memory. */
static bool
av_example_report(void *data, const av_failure_t *failure)
{
    av_str_t             field, message;
    av_examples_t *const e = data;

    if (failure->rule->level == AV_LEVEL_OFF) {
        return true;
    }

    field = av_field_name(&e->example->source->arena, failure, false, false);
    if (field.data == NULL) {
        return av_node_no_memory(e->example);
    }

    message = av_example_message(e, *failure, field);
    if (message.data == NULL) {
        return av_node_no_memory(e->example);
    }

    e->failed = true;

    if (field.len == 0) {
        return av_node_warn(e->example, "failing example",
                            "the example fails %s: %s", failure->rule->id,
                            message.data);
    }

    return av_node_warn(e->example, "failing example",
                        "the example fails %s at %s: %s", failure->rule->id,
                        field.data, message.data);
}


/* The example may be NULL, or null, as some generators write for "none". */
static void
av_example_run(av_examples_t *e, const av_node_t *example)
{
    av_json_t                value;
    av_collector_t           c = { .report = av_example_report, .data = e };
    const av_instance_path_t root = { .value = &value };

    if (example == NULL || json_is_null(example->json)
        || !av_node_value(example, &example->source->arena, &value))
    {
        return;
    }

    e->example = example;
    e->failed = false;

    c.evaluator.budget = av_evaluator_budget(AV_EXAMPLE_VALUES, 0);
    c.evaluator.env.now = e->now;

    av_collect_failures(&c, e->schema, &root, NULL);

    if (c.evaluator.status == AV_EVALUATOR_NO_MEMORY) {
        (void) av_node_no_memory(example);

    } else if (c.evaluator.status == AV_EVALUATOR_TOO_COSTLY) {
        e->failed = av_node_warn(example, "failing example",
                                 "the example fails limit.work");
    }

    e->count.run++;

    if (e->failed) {
        e->count.failed++;
    }
}


/* Whether an object is a member of "content", by its key. */
static bool
av_example_is_media(const av_node_t *node)
{
    if (node->up == NULL || node->key.data == NULL) {
        return false;
    }

    if (av_str_equal(node->up->key, av_str("mediaTypes"))) {
        return true;
    }

    return strchr(node->key.data, '/') != NULL;
}


/* Under a type other than JSON, a string is the body's text, not its value. */
static void
av_example_run_value(av_examples_t *e, const av_node_t *owner,
                     const av_node_t *example)
{
    if (example != NULL && json_is_string(example->json)
        && av_example_is_media(owner) && !av_media_is_json(owner->key))
    {
        return;
    }

    av_example_run(e, example);
}


/* The examples of the parameter or media type whose "schema" this is. */
static void
av_examples_run_owner(av_examples_t *e, const av_node_t *owner)
{
    const av_node_t   *item, *example;
    av_source_t *const source = owner->source;

    if (!json_is_string(json_object_get(owner->json, "in"))
        && !av_example_is_media(owner))
    {
        /* it is a property that happens to be named "schema" */
        return;
    }

    av_example_run_value(e, owner, av_node_get(owner, "example"));

    for (item = av_node_first(av_node_get(owner, "examples")); item;
         item = av_node_next(item))
    {
        source->lenient = "example that cannot be read";
        example = av_node_follow(item);
        source->lenient = NULL;

        av_example_run_value(e, owner, av_node_get(example, "value"));
        av_example_run(e, av_node_get(example, "dataValue"));
    }
}


static void
av_examples_run_schema(av_examples_t *e)
{
    const av_node_t       *item;
    const av_node_t *const node = e->schema->node;
    const av_node_t *const list = av_node_get(node, "examples");

    av_example_run(e, av_node_get(node, "example"));

    if (list != NULL && json_is_array(list->json)) {
        for (item = av_node_first(list); item; item = av_node_next(item)) {
            av_example_run(e, item);
        }
    }

    if (av_str_equal(node->key, av_str("schema"))) {
        av_examples_run_owner(e, node->up);
    }
}


av_example_count_t
av_examples_run(const av_pack_t *pack, const av_list_t *schemas)
{
    size_t           i, first;
    json_t          *seen = NULL;
    const av_node_t *node;
    av_examples_t    e = { .pack = pack, .now = (int64_t) time(NULL) };

    for (i = 0; i < schemas->count; i++) {
        e.schema = schemas->items[i];
        node = e.schema->node;

        if (seen == NULL) {
            seen = av_table(&node->source->arena);
        }

        /* a node may compile to several schemas; the first is all of it */

        first = av_table_intern(
            seen, (av_str_t){ (const char *) &node->json, sizeof(void *) }, "",
            i);

        if (first == SIZE_MAX) {
            (void) av_node_no_memory(node);
            break;
        }

        if (first == i) {
            av_examples_run_schema(&e);
        }
    }

    return e.count;
}
