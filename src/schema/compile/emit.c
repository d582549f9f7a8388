/* Helpers for the compile functions: emit a keyword, read its operands. */

#include "schema/compile/keyword.h"


void *
av_compile_alloc(const av_compiler_t *c, const av_node_t *node, size_t size)
{
    void *p;

    p = av_calloc(c->arena, size);
    if (p == NULL) {
        (void) av_node_no_memory(node);
    }

    return p;
}


av_rule_use_t *
av_compile_derived(const av_compiler_t *c, const av_node_t *node,
                   const char *id, const char *message)
{
    av_rule_use_t  *use;
    const av_rule_t model = { .id = id,
                              .level = AV_LEVEL_ENFORCE,
                              .status = AV_STATUS_INVALID };

    use = av_compile_alloc(c, node, sizeof(av_rule_use_t));
    if (use == NULL) {
        return NULL;
    }

    use->message = message;
    use->rule = av_rule_intern(c->rules, &model);

    if (use->rule == NULL) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    return use;
}


/* The detail is marked as quoted, so that a "{field}" in it stays as it is. */
const av_rule_use_t *
av_emit_derived(const av_build_t *b, const av_keyword_def_t *def,
                av_str_t detail)
{
    av_str_t          message;
    av_rule_use_t    *use;
    av_buf_t          buf = { .arena = b->compiler->arena };
    const char *const gap = strstr(def->message, "{}");

    use = av_compile_derived(b->compiler, b->node, def->id, def->message);
    if (use == NULL || gap == NULL) {
        return use;
    }

    av_buf_add(&buf, av_span(def->message, gap));
    av_buf_add(&buf, detail);
    av_buf_text(&buf, gap + 2);
    message = av_buf_finish(&buf);

    if (detail.data == NULL || message.data == NULL) {
        (void) av_node_no_memory(b->node);
        return NULL;
    }

    use->message = message.data;
    use->quoted = (av_str_t){ message.data + (gap - def->message), detail.len };

    return use;
}


av_keyword_t *
av_emit(av_build_t *b, const av_keyword_def_t *def, size_t subschemas,
        av_str_t detail)
{
    av_keyword_t              *keyword;
    av_arena_t *const          scratch = &b->node->source->arena;
    const av_compiler_t *const c = b->compiler;

    keyword = av_alloc(scratch, sizeof(av_keyword_t));
    if (keyword == NULL || !av_list_push(scratch, &b->keywords, keyword)) {
        (void) av_node_no_memory(b->node);
        return NULL;
    }

    *keyword = (av_keyword_t){ .kind = (uint8_t) def->kind,
                               .types = (uint8_t) (def->types & b->types),
                               .absent = (uint8_t) b->absent,
                               .count = (uint32_t) subschemas,
                               .use = b->use };

    keyword->subschemas =
        av_compile_alloc(c, b->node, subschemas * sizeof(av_subschema_t));
    if (keyword->subschemas == NULL) {
        return NULL;
    }

    if (def->id == NULL) {
        return keyword;
    }

    keyword->derived = av_emit_derived(b, def, detail);
    if (keyword->derived == NULL) {
        return NULL;
    }

    return keyword;
}


bool
av_build_finish(const av_build_t *b, av_schema_t *schema)
{
    size_t i;

    /* linking makes the copy that is kept */

    schema->keywords = av_alloc(&b->node->source->arena,
                                b->keywords.count * sizeof(av_keyword_t));
    if (schema->keywords == NULL) {
        return av_node_no_memory(b->node);
    }

    for (i = 0; i < b->keywords.count; i++) {
        schema->keywords[i] = *(const av_keyword_t *) b->keywords.items[i];
    }

    schema->count = b->keywords.count;

    return true;
}


av_schema_t *
av_build_schema(const av_build_t *b)
{
    av_schema_t *schema;

    schema = av_compile_alloc(b->compiler, b->node, sizeof(av_schema_t));
    if (schema == NULL) {
        return NULL;
    }

    schema->node = b->node;
    schema->outer = b->schema;

    /* with keywords, even none, it is never compiled from the node */

    schema->keywords = av_compile_alloc(b->compiler, b->node, 0);
    if (schema->keywords == NULL) {
        return NULL;
    }

    if (!av_list_push(&b->node->source->arena, &b->compiler->schemas, schema)) {
        (void) av_node_no_memory(b->node);
        return NULL;
    }

    return schema;
}


av_schema_t *
av_emit_wrapper(av_build_t *b, const av_keyword_def_t *def)
{
    av_keyword_t *keyword;
    av_schema_t  *inner;

    inner = av_build_schema(b);
    if (inner == NULL || !av_build_finish(b, inner)) {
        return NULL;
    }

    inner->evaluates_all = b->schema->evaluates_all;
    b->keywords = (av_list_t){ NULL, 0 };

    keyword = av_emit(b, def, 1, av_no_detail);
    if (keyword == NULL) {
        return NULL;
    }

    keyword->subschemas[0].schema = inner;

    return inner;
}


bool
av_build_count(const av_build_t *b, const av_node_t *node, size_t *count,
               av_str_t *text)
{
    int64_t      n;
    av_json_t    value;
    av_decimal_t d;

    if (!av_node_value(node, &b->node->source->arena, &value)) {
        return false;
    }

    if (value.type != AV_JSON_NUMBER
        || !av_decimal_parse(&d, av_json_text(&value)) || d.negative
        || av_decimal_places(&d) > 0)
    {
        return av_node_fail(node, "must be a whole number, 0 or more");
    }

    /* no value is as long as INT32_MAX, so larger counts act alike */

    if (!av_decimal_scale(&d, 0, &n) || n > INT32_MAX) {
        n = INT32_MAX;
    }

    *count = (size_t) n;
    *text = av_json_text(&value);

    return true;
}


bool
av_build_name(const av_build_t *b, av_str_t text, av_name_t *name)
{
    text.data = av_strdup(b->compiler->arena, text);
    if (text.data == NULL) {
        return av_node_no_memory(b->node);
    }

    *name = av_name(text);

    return true;
}
