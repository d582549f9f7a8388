/* Ties the values of a translation to the nodes that they stand for. */

#include "document/file.h"


bool
av_node_set_origin(const json_t *json, const av_node_t *origin)
{
    json_t            *index;
    av_source_t *const source = origin->source;
    const uintptr_t    key = (uintptr_t) json;

    if (source->origin_index == NULL) {
        source->origin_index = av_source_keep(source, json_object());
    }

    if (!av_list_push(&source->arena, &source->origins, (void *) origin)) {
        return false;
    }

    index = json_integer((json_int_t) source->origins.count - 1);

    return json_object_setn_new_nocheck(source->origin_index,
                                        (const char *) &key, sizeof(key), index)
           == 0;
}


const av_node_t *
av_source_find_origin(const av_source_t *source, const json_t *json)
{
    const uintptr_t     key = (uintptr_t) json;
    const json_t *const index = json_object_getn(
        source->origin_index, (const char *) &key, sizeof(key));

    if (index == NULL) {
        return NULL;
    }

    return source->origins.items[json_integer_value(index)];
}


const av_node_t *
av_node_translation(const av_node_t *origin, json_t *json)
{
    av_node_t *node;

    node = av_memdup(&origin->source->arena, origin, sizeof(av_node_t));
    if (node == NULL) {
        (void) av_node_no_memory(origin);
        return NULL;
    }

    node->json = json;
    node->translated = true;
    node->origin = origin;

    return node;
}


const av_node_t *
av_node_original(const av_node_t *node)
{
    const av_node_t *up, *same = NULL;

    if (!node->translated) {
        return node;
    }

    if (node->origin != NULL) {
        return node->origin;
    }

    up = av_node_original(node->up);

    if (node->key.data != NULL) {
        same = av_node_get(up, node->key.data);
    }

    if (same == NULL) {
        return up;
    }

    return same;
}
