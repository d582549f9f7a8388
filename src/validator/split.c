#include "validator/split.h"


bool
av_split_applies(const av_tree_t *node, av_split_t how)
{
    const av_style_t *const style = node->style;

    if (style == NULL || style->delimiter == '\0') {
        return how == AV_SPLIT_STRICT;
    }

    switch (how) {

    case AV_SPLIT_STRICT:
        /* a URL has the other delimiters only in encoded form */
        return style->delimiter == ',' || style->delimiter == '.';

    case AV_SPLIT_DOTS:
        return style->kind == AV_STYLE_LABEL && !style->explode;

    default:
        return true;
    }
}


static bool
av_split_append(av_tree_builder_t *b, av_tree_t *list, const av_raw_t *raw)
{
    av_tree_t *const item = av_tree_append(b, list);

    if (item == NULL) {
        return false;
    }

    return av_tree_put(b, item, av_str(""), raw);
}


static bool
av_split_raw(av_tree_builder_t *b, av_raw_t raw, const av_style_t *style,
             av_split_t how, av_tree_t *list)
{
    char     delimiter;
    av_str_t rest;

    if (style == NULL || style->delimiter == '\0' || raw.file) {
        return av_split_append(b, list, &raw);
    }

    delimiter = style->delimiter;
    rest = raw.bytes;

    if (how == AV_SPLIT_DOTS) {
        delimiter = '.';

    } else if (how == AV_SPLIT_DECODED) {
        if (!av_raw_decode(b->arena, &raw, &rest)) {
            b->status = AV_TREE_NO_MEMORY;
            return false;
        }

        raw.escapes = AV_ESCAPES_NONE;
    }

    do {
        raw.bytes = av_str_cut(&rest, delimiter);

        if (style->trim) {
            raw.bytes = av_str_trim(raw.bytes);
        }

        if (!av_split_append(b, list, &raw)) {
            return false;
        }

    } while (rest.data != NULL);

    return true;
}


bool
av_split_items(av_tree_builder_t *b, const av_tree_t *node, av_split_t how,
               av_tree_t *list)
{
    const av_tree_t *child;

    if (node->kind == AV_TREE_LEAF) {
        return av_split_raw(b, node->raw, node->style, how, list);
    }

    for (child = node->first; child != NULL; child = child->next) {
        if (!av_split_raw(b, child->raw, node->style, how, list)) {
            return false;
        }
    }

    return true;
}


bool
av_split_members(av_tree_builder_t *b, const av_tree_t *list, bool exploded,
                 av_tree_t *object)
{
    av_raw_t         key, value;
    av_str_t         name;
    av_tree_t       *member;
    const av_tree_t *item;

    for (item = list->first; item != NULL; item = item->next) {
        key = item->raw;
        value = item->raw;

        if (exploded) {
            key.bytes = av_str_cut(&value.bytes, '=');

        } else if (item->next != NULL) {
            item = item->next;
            value = item->raw;

        } else {
            value.bytes.data = NULL;
        }

        if (value.bytes.data == NULL) {
            b->status = AV_TREE_CONFLICT;
            return false;
        }

        if (!av_raw_decode(b->arena, &key, &name)) {
            b->status = AV_TREE_NO_MEMORY;
            return false;
        }

        member = av_tree_member(b, object, name);

        if (member == NULL || !av_tree_put(b, member, av_str(""), &value)) {
            return false;
        }
    }

    return true;
}
