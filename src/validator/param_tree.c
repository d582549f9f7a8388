#include "media/field_name.h"
#include "validator/param_tree.h"


typedef struct {
    av_typing_t          *t;
    const av_operation_t *operation;
    const av_param_t     *param;
    av_schema_set_t       set;
    av_tree_builder_t     builder;
    av_tree_t            *root;
} av_param_picker_t;


av_hot bool
av_param_owns(const av_param_t *param, const av_pair_t *pair)
{
    if (pair->value.bytes.len == 0 && param->empty_is_absent) {
        return false;
    }

    return av_str_equal(pair->name, av_name_str(&param->name));
}


bool
av_param_is_exploded_object(const av_param_t *param)
{
    if (param->style.delimiter != '\0' || param->style.kind == AV_STYLE_DEEP
        || param->content != NULL || param->schema == NULL
        || param->schema->allowed_types == AV_JSON_ANY)
    {
        return false;
    }

    return (param->schema->allowed_types & AV_JSON_OBJECT) != 0;
}


/* Whether another parameter in the same place has this name. */
static bool
av_param_is_taken(const av_param_picker_t *p, av_str_t name)
{
    size_t            i;
    const av_param_t *other;

    for (i = 0; i < p->operation->params.count; i++) {
        other = p->operation->params.items[i];

        if (other != p->param && other->in == p->param->in
            && av_str_equal(av_name_str(&other->name), name))
        {
            return true;
        }
    }

    return false;
}


/* Whether a name is the parameter's, followed by a path in brackets. */
static bool
av_param_has_path(const av_param_picker_t *p, av_str_t name, av_str_t *path)
{
    const av_str_t own = av_name_str(&p->param->name);

    if (name.len <= own.len || name.data[own.len] != '['
        || memcmp(name.data, own.data, own.len) != 0)
    {
        return false;
    }

    *path = av_span(name.data + own.len, name.data + name.len);

    return !av_param_is_taken(p, name);
}


static bool
av_param_put(av_param_picker_t *p, av_tree_t *node, av_str_t path,
             const av_pair_t *pair)
{
    if (!av_field_path_is_valid(path)) {
        return av_typing_fail(p->t, AV_READ_SYNTAX, NULL);
    }

    if (node == NULL || !av_tree_put(&p->builder, node, path, &pair->value)) {
        return av_typing_fail_tree(p->t, &p->builder);
    }

    return true;
}


/*
 * An exploded object has the pairs that its schema names. If the schema allows
 * for other members, it also has those that no other parameter does.
 */
static bool
av_param_pick_member(av_param_picker_t *p, const av_pair_t *pair)
{
    av_str_t        key, path;
    av_schema_set_t set;

    key = pair->name;

    if (!av_typing_find_member(p->t, &p->set, key, &set)) {
        return false;
    }

    if (!set.named && (av_schema_set_types(&set) & AV_SCALARS) == 0) {
        key = av_field_name_base(pair->name);

        if (!av_typing_find_member(p->t, &p->set, key, &set)) {
            return false;
        }
    }

    if (!set.named) {
        if (set.count == 0 && set.siblings && p->param->in != AV_IN_PATH) {
            return true;
        }

        if (av_param_is_taken(p, pair->name)
            || av_param_is_taken(p, av_field_name_base(pair->name)))
        {
            return true;
        }
    }

    path = av_span(key.data + key.len, pair->name.data + pair->name.len);

    if (!set.named && !av_field_path_is_valid(path)) {
        key = pair->name;
        path = av_str("");
    }

    return av_param_put(p, av_tree_member(&p->builder, p->root, key), path,
                        pair);
}


/* Takes a pair that has the parameter's own name, with or without a path. */
static bool
av_param_pick(av_param_picker_t *p, const av_pair_t *pair)
{
    av_str_t   path;
    const bool exploded = av_param_is_exploded_object(p->param);

    /*
     * Many files declare an exploded object and mean JSON or a deepObject, so
     * those spellings are validated too.
     */

    if (av_param_owns(p->param, pair)) {
        if (!exploded || (p->set.allowed & (AV_SCALARS | AV_JSON_ARRAY))
            || av_raw_first(&pair->value) == '{')
        {
            return av_param_put(p, p->root, av_str(""), pair);
        }
    }

    if (pair->value.bytes.len == 0 && p->param->empty_is_absent) {
        return true;
    }

    if ((exploded || p->param->style.kind == AV_STYLE_DEEP)
        && av_param_has_path(p, pair->name, &path))
    {
        return av_param_put(p, p->root, path, pair);
    }

    return true;
}


bool
av_param_tree(av_typing_t *t, const av_operation_t *operation,
              const av_param_t *param, const av_list_t *pairs, av_tree_t *root)
{
    size_t            i;
    av_str_t          path;
    const av_pair_t  *pair;
    av_param_picker_t p = { .t = t,
                            .operation = operation,
                            .param = param,
                            .builder = { .arena = t->arena },
                            .root = root };

    *root = (av_tree_t){ .style = &param->style };

    av_schema_set_init(&p.set, param->schema);

    for (i = 0; i < pairs->count; i++) {
        if (!av_param_pick(&p, pairs->items[i])) {
            return false;
        }
    }

    if (!av_param_is_exploded_object(param)
        || (root->kind != AV_TREE_EMPTY && root->kind != AV_TREE_KEYED))
    {
        return true;
    }

    for (i = 0; i < pairs->count; i++) {
        pair = pairs->items[i];

        if (pair->value.bytes.len == 0 && param->empty_is_absent) {
            continue;
        }

        if (!av_param_has_path(&p, pair->name, &path)
            && !av_param_pick_member(&p, pair))
        {
            return false;
        }
    }

    return true;
}
