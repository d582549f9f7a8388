/* Loads the top level of a pack. */

#include <stdlib.h>

#include "checks/checks.h"
#include "core/buf.h"
#include "openapi/load.h"


/* What follows a pack in memory, so that its routes are on the same pages. */
#define AV_PACK_MEMORY (16 * 1024)


bool
av_load_schema(av_loader_t *l, const av_node_t *node, const char *key,
               const av_schema_t **schema)
{
    const av_node_t *const member = av_node_get(node, key);

    *schema = member ? av_compile(&l->compiler, member) : NULL;

    return member == NULL || *schema != NULL;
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


bool
av_load_expect_fields(const av_node_t *node, const char *fields)
{
    av_str_t         rest;
    const av_node_t *member;

    if (!av_node_expect(node, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        rest = av_str(fields);

        while (strncmp(member->key.data, "x-", 2) != 0
               && !av_str_equal(av_str_cut(&rest, ' '), member->key))
        {
            if (rest.data == NULL) {
                return av_node_fail(member, "unknown key \"%s\"",
                                    member->key.data);
            }
        }
    }

    return true;
}


static bool
av_load_version(av_loader_t *l)
{
    const char            *text;
    const av_node_t *const version = av_node_get(l->root, "openapi");

    if (version == NULL) {
        return av_node_fail(l->root,
                            av_node_get(l->root, "swagger")
                                ? "it is Swagger 2.0; convert it to OpenAPI 3"
                                : "it has no \"openapi\" version, so it is not "
                                  "an OpenAPI document");
    }

    if (!av_node_expect(version, JSON_STRING)) {
        return false;
    }

    text = json_string_value(version->json);

    if (strncmp(text, "3.", 2) != 0 || (text[2] != '0' && text[2] != '1')
        || (text[3] != '.' && text[3] != '\0'))
    {
        return av_node_fail(
            version, "unsupported version \"%s\": a pack is OpenAPI 3.0 or 3.1",
            text);
    }

    l->compiler.openapi_30 = text[2] == '0';

    return true;
}


static bool
av_load_settings(av_loader_t *l)
{
    const av_node_t *const node =
        av_node_follow(av_node_get(l->root, "x-account-validate"));
    const av_node_t *const format = av_node_get(node, "format");

    static const char *const keys[] = { "format", "absent", "key-case",
                                        "envelope", NULL };

    if (!av_node_expect(format, JSON_INTEGER)) {
        return false;
    }

    if (format != NULL && json_integer_value(format->json) != AV_PACK_FORMAT) {
        return av_node_fail(format, "this release reads format %d only",
                            AV_PACK_FORMAT);
    }

    if (!av_node_expect_keys(node, keys)
        || !av_node_expect(av_node_get(node, "key-case"), JSON_TRUE)
        || !av_compile_absent(av_node_get(node, "absent"), &l->pack->absent))
    {
        return false;
    }

    l->compiler.absent = l->pack->absent;
    l->compiler.key_case = av_node_flag(node, "key-case");

    return av_envelope_load(&l->pack->envelope, &l->pack->arena, l->root,
                            av_node_get(node, "envelope"));
}


/* A server's URL, with the defaults of its variables. */
static av_str_t
av_load_server_url(const av_loader_t *l, const av_node_t *server)
{
    av_str_t      rest, name;
    av_buf_t      url = { .arena = &l->pack->arena };
    const json_t *value;
    const json_t *variables = json_object_get(server->json, "variables");

    value = json_object_get(server->json, "url");
    rest = (av_str_t){ json_string_value(value), json_string_length(value) };

    while (rest.data != NULL) {
        av_buf_add(&url, av_str_cut(&rest, '{'));

        name = av_str_cut(&rest, '}');
        value = json_object_get(
            json_object_getn(variables, name.data, name.len), "default");

        av_buf_add(&url, (av_str_t){ json_string_value(value),
                                     json_string_length(value) });
    }

    return av_buf_finish(&url);
}


static bool
av_load_servers(const av_loader_t *l)
{
    av_str_t         url;
    av_path_t       *base;
    const char      *host;
    const av_node_t *server;

    for (server = av_node_first(av_node_get(l->root, "servers")); server;
         server = av_node_next(server))
    {
        url = av_load_server_url(l, server);
        if (url.data == NULL) {
            return av_node_no_memory(server);
        }

        host = strstr(url.data, "//");

        if (host != NULL) {
            url = av_str(host + 2 + strcspn(host + 2, "/"));
        }

        if (url.len <= 1) {
            continue;
        }

        base = av_load_item(l, &l->pack->bases, sizeof(av_path_t));

        if (base == NULL
            || !av_path_split(&l->pack->arena, base, url,
                              AV_PATH_UNQUOTE | AV_PATH_RESOLVE))
        {
            return av_node_no_memory(server);
        }
    }

    return true;
}


/* The name is the file's, without its folder and ".json". */
static bool
av_load_basics(const av_loader_t *l)
{
    size_t            i;
    av_str_t          name;
    av_pack_t *const  pack = l->pack;
    const char *const slash = strrchr(l->root->file, '/');

    name = av_str(slash ? slash + 1 : l->root->file);

    if (name.len > 5 && strcmp(name.data + name.len - 5, ".json") == 0) {
        name.len -= 5;
    }

    pack->name = av_strdup(&pack->arena, name);
    if (pack->name == NULL) {
        return av_node_no_memory(l->root);
    }

    for (i = 0; i < AV_ENGINE_RULE_COUNT; i++) {
        if (!av_rule_intern(&pack->arena, &pack->rules,
                            &av_engine_rules[i].rule)) {
            return av_node_no_memory(l->root);
        }
    }

    return true;
}


static bool
av_load_document(av_loader_t *l)
{
    const av_node_t *paths, *member;

    if (!av_node_expect(l->root, JSON_OBJECT) || !av_load_version(l)
        || !av_load_basics(l) || !av_load_settings(l) || !av_load_servers(l))
    {
        return false;
    }

    paths = av_node_get(l->root, "paths");

    if (!av_node_expect(paths, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(paths); member; member = av_node_next(member)) {
        if (strncmp(member->key.data, "x-", 2) != 0 && !av_load_path(l, member))
        {
            return false;
        }
    }

    if (l->pack->operations.count == 0) {
        return av_node_fail(
            paths ? paths : l->root,
            "\"paths\" has no operation, so nothing would be checked");
    }

    if (!av_compile_finish(&l->compiler)) {
        return false;
    }

    l->pack->key_case = l->compiler.key_case;
    l->pack->has_upper_names = l->compiler.has_upper_names;

    return true;
}


av_pack_t *
av_pack_load(const char *file, const av_embedded_t *embedded,
             av_diagnostic_t *error)
{
    av_loader_t l = { 0 };
    av_source_t source = { .error = error, .embedded = embedded };

    l.root = av_source_open(&source, file);
    l.pack = l.root ? calloc(1, sizeof(av_pack_t) + AV_PACK_MEMORY) : NULL;

    if (l.pack != NULL) {
        av_arena_init(&l.pack->arena, (uint64_t *) (l.pack + 1),
                      AV_PACK_MEMORY);

        l.compiler = (av_compiler_t){ .arena = &l.pack->arena,
                                      .rules = &l.pack->rules,
                                      .checks = av_checks };

        if (!av_load_document(&l) || source.failed) {
            av_pack_free(l.pack);
            l.pack = NULL;
        }

    } else if (l.root != NULL) {
        (void) av_node_no_memory(l.root);
    }

    av_arena_free(&source.arena);

    return l.pack;
}


void
av_pack_free(av_pack_t *pack)
{
    if (pack != NULL) {
        av_arena_free(&pack->arena);
        free(pack);
    }
}
