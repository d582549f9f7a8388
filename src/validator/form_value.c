#include "media/field_name.h"
#include "validator/form_value.h"


typedef struct {
    av_typing_t      *t;
    const av_media_t *media;
    av_schema_set_t   set; /* of the whole form */
    av_tree_builder_t builder;
    av_tree_t         root;
} av_form_builder_t;


const av_field_encoding_t *
av_form_encoding(const av_media_t *media, av_str_t name)
{
    size_t                     i;
    const av_field_encoding_t *encoding;
    const av_str_t             base = av_field_name_base(name);

    for (i = 0; i < media->encodings.count; i++) {
        encoding = media->encodings.items[i];

        if (av_str_equal(av_name_str(&encoding->name), name)
            || av_str_equal(av_name_str(&encoding->name), base))
        {
            return encoding;
        }
    }

    return NULL;
}


/*
 * Refuses an undeclared name that a framework would read as a declared one.
 * Its value would reach that member without having been validated.
 */
static bool
av_form_check_spelling(av_form_builder_t *f, av_str_t name)
{
    char           *buf;
    size_t          i;
    av_str_t        keys[2];
    av_schema_set_t set;

    buf = av_alloc(f->t->arena, name.len);
    if (buf == NULL) {
        return av_typing_no_memory(f->t);
    }

    keys[0] = av_field_name_in_rack(name);
    keys[1] = av_field_name_in_php(buf, name);

    for (i = 0; i < av_count(keys); i++) {
        if (!av_typing_find_member(f->t, &f->set, keys[i], &set)) {
            return false;
        }

        if (set.named) {
            return av_typing_fail(f->t, AV_READ_SYNTAX,
                                  "a field's name could be read as another's");
        }
    }

    return true;
}


static av_str_t
av_form_path(av_str_t name, av_str_t key)
{
    return av_span(key.data + key.len, name.data + name.len);
}


/* Sets *key to the start of a name that is the key of a member of the form. */
static bool
av_form_find_key(av_form_builder_t *f, av_str_t name, av_str_t *key)
{
    av_str_t        base, dotted, rest;
    unsigned        types;
    av_schema_set_t set;

    *key = name;

    if (av_field_name_is_plain(name)) {
        return true;
    }

    if (!av_typing_find_member(f->t, &f->set, name, &set)) {
        return false;
    }

    if (set.named) {
        return true;
    }

    /* a dot starts a path only after the name of an object or an array */

    base = av_field_name_base(name);
    rest = base;
    dotted = av_str_cut(&rest, '.');

    if (!av_typing_find_member(f->t, &f->set, dotted, &set)) {
        return false;
    }

    if (set.named && (av_schema_set_types(&set) & AV_CONTAINERS)) {
        base = dotted;

    } else if (!av_typing_find_member(f->t, &f->set, base, &set)) {
        return false;
    }

    if (base.len == 0 || !av_field_path_is_valid(av_form_path(name, base))) {
        return av_form_check_spelling(f, name);
    }

    types = av_schema_set_types(&set);

    /* under "additionalProperties": {"type": "string"}, a[b] is one key */

    if (set.named || types == 0 || (types & AV_CONTAINERS)) {
        *key = base;
    }

    if (set.named) {
        return true;
    }

    return av_form_check_spelling(f, name);
}


/* The node that a key belongs in: the root, or an object that is exploded. */
static av_tree_t *
av_form_find_parent(av_form_builder_t *f, av_str_t key)
{
    size_t                     i;
    av_tree_t                 *parent;
    av_schema_set_t            object, set;
    const av_field_encoding_t *encoding;

    for (i = 0; i < f->media->encodings.count; i++) {
        encoding = f->media->encodings.items[i];

        if (encoding->style.kind != AV_STYLE_FORM || !encoding->style.explode) {
            continue;
        }

        av_schema_set_member(f->t->evaluator, &f->set, &encoding->name,
                             &object);

        if (!(av_schema_set_types(&object) & AV_JSON_OBJECT)) {
            continue;
        }

        if (!av_typing_find_member(f->t, &f->set, key, &set)) {
            return NULL;
        }

        if (set.named) {
            break;
        }

        if (!av_typing_find_member(f->t, &object, key, &set)) {
            return NULL;
        }

        if (set.named || set.count > 0 || !set.siblings) {
            parent = av_tree_member(&f->builder, &f->root,
                                    av_name_str(&encoding->name));
            if (parent == NULL) {
                (void) av_typing_fail_tree(f->t, &f->builder);
            }

            return parent;
        }
    }

    return &f->root;
}


static bool
av_form_add(av_form_builder_t *f, const av_pair_t *field)
{
    av_raw_t                   raw;
    av_str_t                   key, path;
    av_tree_t                 *node;
    const av_field_encoding_t *encoding;

    if (!av_form_find_key(f, field->name, &key)) {
        return false;
    }

    node = av_form_find_parent(f, key);
    if (node == NULL) {
        return false;
    }

    node = av_tree_member(&f->builder, node, key);
    if (node == NULL) {
        return av_typing_fail_tree(f->t, &f->builder);
    }

    raw = field->value;
    path = av_form_path(field->name, key);
    encoding = av_form_encoding(f->media, key);

    if (encoding != NULL && path.len == 0) {
        node->style = &encoding->style;
        raw.json |= encoding->json;
    }

    if (!av_tree_put(&f->builder, node, path, &raw)) {
        return av_typing_fail_tree(f->t, &f->builder);
    }

    return true;
}


bool
av_form_value(av_typing_t *t, const av_list_t *fields, const av_media_t *media,
              av_json_t *value)
{
    size_t            i;
    av_form_builder_t f = { .t = t,
                            .media = media,
                            .builder = { .arena = t->arena } };

    av_schema_set_init(&f.set, media->schema);

    for (i = 0; i < fields->count; i++) {
        if (!av_form_add(&f, fields->items[i])) {
            return false;
        }
    }

    /* a form is an object, even one like "0=a" under a schema with no type */

    if (f.set.allowed & AV_JSON_OBJECT) {
        f.set.allowed = AV_JSON_OBJECT;
    }

    return av_typing_value(t, &f.root, &f.set, value);
}
