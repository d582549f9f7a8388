/*
 * "id-formats": an object's member "number" is an identification number of the
 * kind that its member "type" names. The table "formats" gives each kind one
 * form or several, and the first whose shape fits decides.
 *
 * The object passes if the table lacks its kind, or if either member is missing
 * or not a string: other rules report those.
 */

#include "checks/digits.h"
#include "checks/id_form.h"


#define AV_ID_FORMATS_MAX_NAME 128


typedef struct {
    av_name_t        type;
    av_name_t        number;
    av_json_t        kinds; /* an object with only keys, as a hash table */
    const av_list_t *forms; /* av_id_form_t; a list for each of its members */
} av_id_formats_conf_t;


static bool
av_id_formats_add(av_list_t *forms, const av_node_t *node, bool shape_only,
                  av_arena_t *arena)
{
    av_id_form_t *form;

    form = av_calloc(arena, sizeof(av_id_form_t));
    if (form == NULL || !av_list_push(arena, forms, form)) {
        return av_node_no_memory(node);
    }

    return av_id_form_configure(form, node, shape_only, arena);
}


static bool
av_id_formats_kind(av_list_t *forms, const av_node_t *kind, bool shape_only,
                   av_arena_t *arena)
{
    const av_node_t *node;

    if (kind->key.len > AV_ID_FORMATS_MAX_NAME) {
        return av_node_fail(kind, "the key must not be longer than %d bytes",
                            AV_ID_FORMATS_MAX_NAME);
    }

    if (json_is_object(kind->json)) {
        return av_id_formats_add(forms, kind, shape_only, arena);
    }

    if (json_array_size(kind->json) == 0) {
        return av_node_fail(kind, "must be a form, or an array of forms");
    }

    for (node = av_node_first(kind); node; node = av_node_next(node)) {
        if (!av_id_formats_add(forms, node, shape_only, arena)) {
            return false;
        }
    }

    return true;
}


static bool
av_id_formats_table(av_id_formats_conf_t *conf, const av_node_t *table,
                    bool shape_only, av_arena_t *arena)
{
    av_str_t         name;
    av_json_t       *keys;
    av_list_t       *forms;
    const av_node_t *kind;
    const size_t     count = av_node_size(table);

    keys = av_calloc(&table->source->arena, count * sizeof(av_json_t));
    forms = av_calloc(arena, count * sizeof(av_list_t));

    if (keys == NULL || forms == NULL) {
        return av_node_no_memory(table);
    }

    for (kind = av_node_first(table); kind; kind = av_node_next(kind)) {
        name = (av_str_t){ av_strdup(arena, kind->key), kind->key.len };
        if (name.data == NULL) {
            return av_node_no_memory(kind);
        }

        keys[kind->index].key = av_name(name);

        if (!av_id_formats_kind(&forms[kind->index], kind, shape_only, arena)) {
            return false;
        }
    }

    if (!av_json_object(arena, &conf->kinds, keys, count, NULL)) {
        return av_node_no_memory(table);
    }

    conf->forms = forms;

    return true;
}


static bool
av_id_formats_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    const char                 *type, *number;
    const av_node_t            *table;
    av_id_formats_conf_t *const conf = data;

    static const char *const keys[] = { "name",    "type",      "number",
                                        "formats", "shapeOnly", NULL };

    type = av_check_text(node, "type", arena);
    number = av_check_text(node, "number", arena);
    table = av_node_follow(av_check_setting(node, "formats", JSON_OBJECT));

    if (!type || !number || !table || !av_node_expect_keys(node, keys)) {
        return false;
    }

    if (!av_node_expect(table, JSON_OBJECT)
        || !av_node_expect(av_node_get(node, "shapeOnly"), JSON_TRUE))
    {
        return false;
    }

    conf->type = av_name(av_str(type));
    conf->number = av_name(av_str(number));

    return av_id_formats_table(conf, table, av_node_flag(node, "shapeOnly"),
                               arena);
}


/* The forms of the kind that a value names, or NULL. */
static const av_list_t *
av_id_formats_find(const av_id_formats_conf_t *conf, const av_json_t *type)
{
    const av_json_t *kind;

    if (type == NULL || type->type != AV_JSON_STRING
        || type->len > AV_ID_FORMATS_MAX_NAME)
    {
        return NULL;
    }

    kind = av_json_get(&conf->kinds, av_json_text(type));
    if (kind == NULL) {
        return NULL;
    }

    return &conf->forms[kind - conf->kinds.items];
}


static bool
av_id_formats_run(const void *data, const av_json_t *object,
                  av_check_env_t *env)
{
    char                              buffer[AV_DIGITS_MAX];
    size_t                            i;
    av_str_t                          number;
    const av_json_t                  *value;
    const av_list_t                  *forms;
    const av_id_formats_conf_t *const conf = data;

    forms = av_id_formats_find(conf, av_json_member(object, &conf->type));
    value = av_json_member(object, &conf->number);

    if (forms == NULL || value == NULL || value->type != AV_JSON_STRING) {
        return true;
    }

    number = av_digits_compact(value, buffer);
    if (number.len == 0) {
        return false;
    }

    for (i = 0; i < forms->count; i++) {
        if (av_id_form_match(forms->items[i], &number)) {
            return av_id_form_check(forms->items[i], number, env);
        }
    }

    return false;
}


const av_check_t av_check_id_formats = {
    .name = "id-formats",
    .id = "check.id-formats",
    .message = "{field} has a number that is not valid for its type",
    .types = AV_JSON_OBJECT,
    .conf_size = sizeof(av_id_formats_conf_t),
    .configure = av_id_formats_configure,
    .run = av_id_formats_run,
};
