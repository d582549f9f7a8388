/* Loads an operation's request body. */

#include "media/type.h"
#include "openapi/load.h"


/* application/json if it is listed, or else the first other JSON type. */
static const av_node_t *
av_load_json_media(const av_node_t *content)
{
    const av_node_t *media;

    media = av_node_get(content, "application/json");
    if (media != NULL) {
        return media;
    }

    media = av_node_first(content);

    while (media != NULL && !av_media_is_json(media->key)) {
        media = av_node_next(media);
    }

    return media;
}


bool
av_load_body(av_loader_t *l, av_operation_t *operation, const av_node_t *node)
{
    const av_node_t *const body =
        av_node_follow(av_node_get(node, "requestBody"));
    const av_node_t *const content = av_node_get(body, "content");
    const av_node_t       *media;

    if (!av_load_expect_fields(body, "description content required")
        || !av_node_expect(content, JSON_OBJECT)
        || !av_node_expect(av_node_get(body, "required"), JSON_TRUE))
    {
        return false;
    }

    media = av_load_json_media(content);

    operation->takes_json = media != NULL;
    operation->needs_body = media != NULL && av_node_flag(body, "required");

    if (!av_load_expect_fields(media,
                               "schema example examples encoding description"))
    {
        return false;
    }

    return av_load_schema(l, media, "schema", &operation->body);
}
