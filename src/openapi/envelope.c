#include "json/reader.h"
#include "openapi/envelope.h"


static const char av_envelope_problem[] =
    "{\"type\": \"application/problem+json\","
    " \"body\": {\"type\": \"about:blank\", \"title\": \"{title}\","
    "            \"status\": \"{status}\", \"detail\": \"{message}\","
    "            \"errors\": \"{errors}\"},"
    " \"error\": {\"rule\": \"{rule}\", \"field\": \"{field}\","
    "             \"message\": \"{message}\"}}";


static bool
av_envelope_check(const av_node_t *node)
{
    const char            *c;
    const av_node_t       *override;
    const av_node_t *const type = av_node_get(node, "type");
    const av_node_t *const body = av_node_get(node, "body");
    const av_node_t *const error = av_node_get(node, "error");
    const av_node_t *const overrides = av_node_get(node, "overrides");

    static const char *const keys[] = { "type", "body", "error", "overrides",
                                        NULL };

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    if (type == NULL || body == NULL || error == NULL) {
        return av_node_fail(node, "needs \"type\", \"body\" and \"error\"");
    }

    if (!av_node_expect(type, JSON_STRING) || !av_node_expect(body, JSON_OBJECT)
        || !av_node_expect(overrides, JSON_OBJECT))
    {
        return false;
    }

    for (c = json_string_value(type->json); *c >= ' ' && *c <= '~'; c++) {
        /* void */
    }

    if (c != json_string_value(type->json) + json_string_length(type->json)) {
        return av_node_fail(type, "must be printable ASCII");
    }

    for (override = av_node_first(overrides); override;
         override = av_node_next(override))
    {
        if (!av_node_expect(override, JSON_OBJECT)) {
            return false;
        }
    }

    return true;
}


bool
av_envelope_load(av_envelope_t *envelope, av_arena_t *arena,
                 const av_node_t *root, const av_node_t *node)
{
    av_read_t read = { .text = av_str(av_envelope_problem),
                       .max_values = AV_JSON_MAX_VALUES };

    if (node != NULL) {
        if (!av_envelope_check(node) || !av_node_value(node, arena, &read.root))
        {
            return false;
        }

    } else if (av_json_read(arena, &read) != AV_READ_OK) {
        return av_node_no_memory(root);
    }

    envelope->custom = node != NULL;
    envelope->content_type =
        av_json_text(av_json_get(&read.root, av_str("type")));
    envelope->body = av_json_get(&read.root, av_str("body"));
    envelope->error = av_json_get(&read.root, av_str("error"));
    envelope->overrides = av_json_get(&read.root, av_str("overrides"));

    return true;
}
