/* Loads the top level of a pack. */

#include <stdlib.h>

#include "openapi/load.h"
#include "openapi/version.h"
#include "schema/optimize/optimize.h"


/*
 * The first block of a pack's arena, which is allocated with the pack so that
 * the routes lie on the same pages.
 */
#define AV_PACK_MEMORY (16 * 1024)


/*
 * The engine rules whose ids format 1 reserves: an "x-rule" that gives one must
 * agree with it. This list must not grow. A pack may already use the id of a
 * newer engine rule, and then has a separate rule by that id.
 */
static const av_engine_rule_t av_reserved_rules[] = {
    AV_RULE_UNKNOWN,
    AV_RULE_METHOD_OVERRIDE,
    AV_RULE_REPEATED_HEADER,
    AV_RULE_CONTENT_TYPE,
    AV_RULE_CONTENT_ENCODING,
    AV_RULE_NO_BODY,
    AV_RULE_SYNTAX,
    AV_RULE_ENCODING,
    AV_RULE_DUPLICATE_KEY,
    AV_RULE_SIZE,
    AV_RULE_DEPTH,
    AV_RULE_VALUES,
    AV_RULE_WORK,
    AV_RULE_LOOKUPS,
    AV_RULE_LOOKUP_FAILED,
    AV_RULE_TOKEN,
    AV_RULE_SCOPE,
};


bool
av_load_schema(av_loader_t *l, const av_node_t *node, const char *key,
               const av_schema_t **schema)
{
    const av_node_t *const member = av_node_optional(node, key);

    if (member == NULL) {
        *schema = NULL;
        return true;
    }

    *schema = av_compile(&l->compiler, member);

    return *schema != NULL;
}


void
av_load_leniently(const av_loader_t *l)
{
    if (l->format_1) {
        l->root->source->lenient = "mistake that leaves a part unchecked";
    }
}


void *
av_load_item(const av_loader_t *l, av_list_t *list, size_t size)
{
    void *item;

    item = av_calloc(&l->pack->arena, size);
    if (item == NULL || !av_list_push(&l->pack->arena, list, item)) {
        (void) av_node_no_memory(l->root);
        return NULL;
    }

    return item;
}


static bool
av_load_version(av_loader_t *l)
{
    av_version_t version;

    if (!av_openapi_version(l->root, &version)) {
        return false;
    }

    l->swagger = version == AV_SWAGGER_2;
    l->format_1 = !l->swagger && !av_node_is_yaml(l->root);
    l->compiler.openapi_30 = version != AV_OPENAPI_3_1;

    return true;
}


/* A slip here is only a warning, since earlier releases took any key. */
static void
av_load_top_level_fields(const av_loader_t *l)
{
    if (l->swagger) {
        (void) av_fields_warn(
            l->root, "swagger info host basePath schemes consumes produces "
                     "paths definitions parameters responses "
                     "securityDefinitions security tags externalDocs");
        return;
    }

    (void) av_fields_warn(l->root,
                          "openapi $self info jsonSchemaDialect servers paths "
                          "webhooks components security tags externalDocs "
                          "$schema $defs definitions");
}


static bool
av_load_settings(av_loader_t *l, bool *key_case)
{
    const av_node_t *const node =
        av_node_follow(av_node_get(l->root, "x-account-validate"));
    const av_node_t *const format = av_node_get(node, "format");

    static const char *const keys[] = { "format",   "absent",   "key-case",
                                        "envelope", "messages", "misspelt-keys",
                                        NULL };

    if (!av_node_expect(format, JSON_INTEGER)) {
        return false;
    }

    if (format != NULL && json_integer_value(format->json) != AV_PACK_FORMAT) {
        return av_node_fail(format, "this release reads format %d only",
                            AV_PACK_FORMAT);
    }

    if (!av_node_expect_keys(node, keys)
        || !av_node_expect(av_node_get(node, "key-case"), JSON_TRUE)
        || !av_node_expect(av_node_get(node, "misspelt-keys"), JSON_TRUE)
        || !av_compile_absent(av_node_get(node, "absent"), &l->pack->absent))
    {
        return false;
    }

    l->compiler.absent = l->pack->absent;
    *key_case = av_node_flag(node, "key-case");

    return av_envelope_load(&l->pack->envelope, &l->pack->arena, l->root,
                            av_node_follow(av_node_get(node, "envelope")));
}


/* The name is the file's, without its folder and its type. */
static bool
av_load_name(const av_loader_t *l)
{
    av_str_t          name;
    const char       *type;
    av_pack_t *const  pack = l->pack;
    const char *const slash = strrchr(l->root->file, '/');

    name = av_str(l->root->file);

    if (slash != NULL) {
        name = av_str(slash + 1);
    }

    type = strrchr(name.data, '.');

    if (type != NULL && type != name.data
        && av_fields_have(".json .yaml .yml", av_str(type)))
    {
        name = av_span(name.data, type);
    }

    pack->name = av_strdup(&pack->arena, name);
    if (pack->name == NULL) {
        return av_node_no_memory(l->root);
    }

    return true;
}


static bool
av_load_engine_rules(const av_loader_t *l)
{
    size_t                 i;
    av_rule_table_t *const rules = l->compiler.rules;

    for (i = 0; i < AV_ENGINE_RULE_COUNT; i++) {
        if (av_rule_add(rules, &av_engine_rules[i].rule) == NULL) {
            return av_node_no_memory(l->root);
        }
    }

    for (i = 0; i < av_count(av_reserved_rules); i++) {
        if (!av_rule_make_shared(rules,
                                 rules->all->items[av_reserved_rules[i]])) {
            return av_node_no_memory(l->root);
        }
    }

    return true;
}


/* Adds the rule body.misspelt-key, and each body's keys for it. */
static bool
av_load_misspelt_keys(const av_loader_t *l)
{
    size_t           i;
    av_operation_t  *operation;
    av_pack_t *const pack = l->pack;

    static const av_rule_t model = {
        .id = "body.misspelt-key",
        .level = AV_LEVEL_WARN,
        .status = AV_STATUS_INVALID,
        .reason = "A key that resembles a declared one may be a field that the "
                  "pack does not know yet."
    };

    pack->misspelt_key = av_rule_add(l->compiler.rules, &model);
    if (pack->misspelt_key == NULL) {
        return av_node_no_memory(l->root);
    }

    for (i = 0; i < pack->operations.count; i++) {
        operation = pack->operations.items[i];

        if (operation->body != NULL
            && !av_key_tree_build(&pack->arena, operation->body,
                                  &operation->keys))
        {
            return av_node_no_memory(l->root);
        }
    }

    return true;
}


/* Compiles the schemas that the operations asked for, then optimises them. */
static bool
av_load_schemas(av_loader_t *l, bool key_case)
{
    av_compiler_t *const   c = &l->compiler;
    const av_list_t        roots = c->roots;
    const av_node_t *const settings =
        av_node_follow(av_node_get(l->root, "x-account-validate"));

    /* the hints' schemas come after the roots, since they need no plans */

    (void) av_messages_load(&l->pack->messages, c,
                            av_node_follow(av_node_get(settings, "messages")));

    if (!av_compile_finish(c) || l->root->source->failed) {
        return false;
    }

    if (!av_compile_key_case(c, l->root, key_case, &l->pack->key_case)) {
        return false;
    }

    if (av_node_flag(settings, "misspelt-keys") && !av_load_misspelt_keys(l)) {
        return false;
    }

    if (!av_optimize(c->arena, &l->root->source->arena, &c->schemas, &roots)) {
        return av_node_no_memory(l->root);
    }

    return true;
}


static bool
av_load_document(av_loader_t *l)
{
    bool             key_case = false;
    const av_node_t *paths, *member;

    if (!av_node_expect(l->root, JSON_OBJECT) || !av_load_version(l)
        || !av_load_name(l) || !av_load_engine_rules(l))
    {
        return false;
    }

    av_load_top_level_fields(l);
    (void) av_load_settings(l, &key_case);

    l->servers.at_root = true;
    av_load_servers(l, l->root, &l->servers);

    paths = av_node_optional(l->root, "paths");

    if (!av_node_expect(paths, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(paths); member; member = av_node_next(member)) {
        if (strncmp(member->key.data, "x-", 2) != 0) {
            av_load_path(l, member);
        }
    }

    if (l->pack->operations.count == 0 && !l->root->source->failed) {
        if (paths == NULL) {
            paths = l->root;
        }

        return av_node_fail(
            paths, "\"paths\" has no operation, so nothing would be checked");
    }

    return av_load_schemas(l, key_case);
}


av_pack_t *
av_pack_compile(const av_node_t *root, av_list_t *schemas)
{
    av_pack_t      *pack;
    av_loader_t     l;
    av_rule_table_t rules;

    pack = calloc(1, sizeof(av_pack_t) + AV_PACK_MEMORY);
    if (pack == NULL) {
        (void) av_node_no_memory(root);
        return NULL;
    }

    av_arena_init(&pack->arena, (uint64_t *) (pack + 1), AV_PACK_MEMORY);

    rules = (av_rule_table_t){ .arena = &pack->arena, .all = &pack->rules };

    l = (av_loader_t){ .pack = pack, .root = root };
    l.compiler = (av_compiler_t){ .arena = &pack->arena, .rules = &rules };

    if (!av_load_document(&l) || root->source->failed) {
        av_pack_free(pack);
        return NULL;
    }

    *schemas = l.compiler.schemas;

    return pack;
}


av_pack_t *
av_pack_load(const char *file, const av_load_options_t *options,
             av_diagnostic_t *error)
{
    av_pack_t       *pack = NULL;
    av_list_t        schemas;
    av_source_t      source = { .error = error };
    const av_node_t *root;

    if (options != NULL) {
        source.options = *options;
    }

    root = av_source_open(&source, file);

    if (root != NULL) {
        pack = av_pack_compile(root, &schemas);
    }

    av_arena_free(&source.arena);

    return pack;
}


void
av_pack_free(av_pack_t *pack)
{
    if (pack != NULL) {
        av_arena_free(&pack->arena);
        free(pack);
    }
}
