#include "document/dialect.h"


static av_draft_t
av_draft_find(const char *uri)
{
    size_t i;

    static const char *const names[] = {
        [AV_DRAFT_4] = "//json-schema.org/draft-04/",
        [AV_DRAFT_6] = "//json-schema.org/draft-06/",
        [AV_DRAFT_7] = "//json-schema.org/draft-07/",
    };

    for (i = 0; uri != NULL && i < av_count(names); i++) {
        if (strstr(uri, names[i]) != NULL) {
            return (av_draft_t) i;
        }
    }

    return AV_DRAFT_2020_12;
}


av_draft_t
av_node_draft(const av_node_t *schema)
{
    const json_t            *uri;
    const av_node_t         *node;
    const av_source_t *const source = schema->source;

    for (node = schema; node != NULL; node = node->up) {
        uri = json_object_get(node->json, "$schema");

        if (json_is_string(uri)) {
            return av_draft_find(json_string_value(uri));
        }
    }

    node = av_source_document(source);
    uri = json_object_get(node->json, "jsonSchemaDialect");

    return av_draft_find(json_string_value(uri));
}
