/* Loads an operation's request body. */

#include "openapi/load_content.h"


/* application/json if it is listed, or else the first other type of JSON. */
static const av_media_t *
av_load_find_json(const av_list_t *content)
{
    size_t            i;
    const av_media_t *media, *first;

    first = NULL;

    for (i = 0; i < content->count; i++) {
        media = content->items[i];

        if (av_str_equal(media->type, av_str("application/json"))) {
            return media;
        }

        if (first == NULL && media->syntax == AV_SYNTAX_JSON) {
            first = media;
        }
    }

    return first;
}


bool
av_load_body(av_loader_t *l, av_operation_t *operation, const av_node_t *node)
{
    const av_node_t *const body =
        av_node_follow(av_node_optional(node, "requestBody"));

    if (!av_load_expect_fields(body, "description content required")
        || !av_node_expect(av_node_optional(body, "required"), JSON_TRUE)
        || !av_load_content(l, av_node_optional(body, "content"),
                            &operation->content))
    {
        return false;
    }

    if (operation->content.count == 0) {
        return true;
    }

    operation->needs_body = av_node_flag(body, "required");
    operation->fallback = av_load_find_json(&operation->content);
    operation->json = operation->fallback;

    if (operation->json == NULL) {
        operation->fallback = operation->content.items[0];
        operation->json =
            av_content_match(&operation->content, av_str("application/json"));
    }

    operation->body = operation->fallback->schema;

    if (operation->json != NULL) {
        operation->body = operation->json->schema;
    }

    return true;
}
