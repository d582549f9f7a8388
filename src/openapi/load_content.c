#include "core/buf.h"
#include "openapi/load_content.h"


typedef struct {
    const char     *name;
    av_style_kind_t kind;
    char            delimiter;
} av_style_def_t;


static const av_style_def_t av_styles[] = {
    { "simple", AV_STYLE_SIMPLE, ',' },
    { "label", AV_STYLE_LABEL, ',' },
    { "matrix", AV_STYLE_MATRIX, ',' },
    { "form", AV_STYLE_FORM, ',' },
    { "cookie", AV_STYLE_COOKIE, ',' },
    { "spaceDelimited", AV_STYLE_FORM, ' ' },
    { "pipeDelimited", AV_STYLE_FORM, '|' },
    { "tabDelimited", AV_STYLE_FORM, '\t' }, /* Swagger's "tsv" */
    { "deepObject", AV_STYLE_DEEP, '\0' },
};


/* The style that a node names, or NULL. */
static const av_style_def_t *
av_load_style_def(const av_node_t *name)
{
    size_t i;

    for (i = 0; i < av_count(av_styles); i++) {
        if (av_node_is(name, av_styles[i].name)) {
            return &av_styles[i];
        }
    }

    if (name != NULL) {
        (void) av_node_warn(name, "unknown style", "the default style is used");
    }

    return NULL;
}


void
av_load_style(const av_node_t *node, av_style_kind_t kind, av_style_t *style)
{
    const av_node_t *const      explode = av_node_optional(node, "explode");
    const av_style_def_t *const def =
        av_load_style_def(av_node_optional(node, "style"));

    *style = (av_style_t){ .kind = kind, .delimiter = ',' };

    if (def != NULL) {
        style->delimiter = def->delimiter;

        /* a path or a header has one text, so its items cannot be repeated */

        if (kind != AV_STYLE_SIMPLE || def->kind == AV_STYLE_LABEL
            || def->kind == AV_STYLE_MATRIX)
        {
            style->kind = def->kind;

        } else if (def->kind == AV_STYLE_DEEP) {
            style->delimiter = ',';
        }
    }

    if (explode != NULL) {
        style->explode = json_is_true(explode->json);

    } else if (style->kind == AV_STYLE_FORM || style->kind == AV_STYLE_COOKIE) {
        style->explode = style->delimiter == ',';
    }

    if (!style->explode) {
        return;
    }

    if (style->kind == AV_STYLE_LABEL) {
        style->delimiter = '.';

    } else if (kind != AV_STYLE_SIMPLE || style->kind == AV_STYLE_MATRIX) {
        style->delimiter = '\0';
    }
}


static bool
av_load_only_json(av_str_t types)
{
    while (types.data != NULL) {
        if (av_media_syntax(av_str_cut(&types, ',')) != AV_SYNTAX_JSON) {
            return false;
        }
    }

    return true;
}


static bool
av_load_part_types(av_loader_t *l, const av_media_t *media,
                   av_field_encoding_t *encoding, const av_node_t *node)
{
    av_str_t       message;
    av_buf_t       buf = { .arena = &l->pack->arena };
    av_rule_use_t *use;

    if (node == NULL || !json_is_string(node->json)) {
        return true;
    }

    encoding->types.data = av_node_text(node, &l->pack->arena);
    if (encoding->types.data == NULL) {
        return false;
    }

    encoding->types = av_str(encoding->types.data);
    encoding->json = av_load_only_json(encoding->types);

    if (media->syntax == AV_SYNTAX_FORM || encoding->types.len == 0) {
        return true;
    }

    av_buf_text(&buf, "{field} must have the Content-Type ");
    av_buf_add(&buf, encoding->types);

    message = av_buf_finish(&buf);
    if (message.data == NULL) {
        return av_node_no_memory(node);
    }

    use = av_compile_derived(&l->compiler, node, "schema.content-type",
                             message.data);
    if (use == NULL) {
        return false;
    }

    use->quoted = (av_str_t){ message.data + message.len - encoding->types.len,
                              encoding->types.len };
    encoding->wrong_type = use;

    return true;
}


static bool
av_load_encoding(av_loader_t *l, av_media_t *media, const av_node_t *node)
{
    const char          *name;
    av_field_encoding_t *encoding;

    if (!json_is_object(node->json)) {
        return av_node_warn(node, "malformed encoding", "must be an object");
    }

    (void) av_fields_warn(node, "contentType headers style explode "
                                "allowReserved encoding prefixEncoding "
                                "itemEncoding");

    encoding = av_load_item(l, &media->encodings, sizeof(av_field_encoding_t));
    if (encoding == NULL) {
        return false;
    }

    name = av_strdup(&l->pack->arena, node->key);
    if (name == NULL) {
        return av_node_no_memory(node);
    }

    encoding->name = av_name(av_str(name));

    if (av_node_get(node, "style") != NULL
        || av_node_get(node, "explode") != NULL) {
        av_load_style(node, AV_STYLE_FORM, &encoding->style);
    }

    return av_load_part_types(l, media, encoding,
                              av_node_get(node, "contentType"));
}


static void
av_load_warn_of_sequences(const av_node_t *node)
{
    size_t           i;
    const av_node_t *member;

    static const char *const keys[] = { "itemSchema", "prefixEncoding",
                                        "itemEncoding" };

    for (i = 0; i < av_count(keys); i++) {
        member = av_node_get(node, keys[i]);

        if (member != NULL) {
            (void) av_node_warn(member, "sequential media type",
                                "\"%s\" is not checked", keys[i]);
        }
    }
}


static bool
av_load_media(av_loader_t *l, av_media_t *media, const av_node_t *member)
{
    bool             ok;
    const av_node_t *node, *encoding;

    media->type = member->key;
    media->type.data = av_strdup(&l->pack->arena, member->key);

    if (media->type.data == NULL) {
        return av_node_no_memory(member);
    }

    media->syntax = av_media_syntax(media->type);
    media->range = av_media_is_range(media->type);

    /* what no request is validated against cannot fail the load */

    if (media->syntax == AV_SYNTAX_OTHER && !av_media_may_be_read(media->type))
    {
        return true;
    }

    node = av_node_follow(av_node_unless_null(member));

    if (!av_load_expect_fields(node, "schema example examples encoding "
                                     "description itemSchema prefixEncoding "
                                     "itemEncoding"))
    {
        return false;
    }

    av_load_warn_of_sequences(node);

    ok = av_load_schema(l, node, "schema", &media->schema);

    encoding = av_node_optional(node, "encoding");

    if (media->syntax == AV_SYNTAX_JSON || encoding == NULL
        || !json_is_object(encoding->json))
    {
        return ok;
    }

    for (node = av_node_first(encoding); node; node = av_node_next(node)) {
        if (!av_load_encoding(l, media, node)) {
            ok = false;
        }
    }

    return ok;
}


/* application/json if it is listed, or else the first other type of JSON. */
static bool
av_load_is_main_json(const av_node_t *content, const av_node_t *member)
{
    const av_node_t *first = av_node_get(content, "application/json");

    if (first == NULL) {
        first = av_node_first(content);

        while (first != NULL && !av_media_is_json(first->key)) {
            first = av_node_next(first);
        }
    }

    return first != NULL && av_str_equal(first->key, member->key);
}


bool
av_load_content(av_loader_t *l, const av_node_t *content, av_list_t *list)
{
    bool               ok;
    av_media_t        *media;
    const av_node_t   *member;
    av_source_t *const source = l->root->source;
    const char *const  lenient = source->lenient;

    if (!av_node_expect(content, JSON_OBJECT)) {
        return false;
    }

    ok = true;

    for (member = av_node_first(content); member; member = av_node_next(member))
    {
        if (strchr(member->key.data, '/') == NULL
            && !av_media_is_json(member->key)) {
            (void) av_node_warn(member, "key that is no media type",
                                "a media type has a \"/\"");
            continue;
        }

        media = av_load_item(l, list, sizeof(av_media_t));
        if (media == NULL) {
            return false;
        }

        if (!av_load_is_main_json(content, member)) {
            av_load_leniently(l);
        }

        if (!av_load_media(l, media, member) && source->failed) {
            ok = false;
        }

        source->lenient = lenient;
    }

    return ok;
}
