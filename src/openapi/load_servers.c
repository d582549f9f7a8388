/*
 * Loads a "servers" list as base paths. A URL gives one for each combination of
 * its variables' values; a variable with no "enum" also gives a template.
 */

#include "core/buf.h"
#include "openapi/load.h"


#define AV_SERVER_MAX_VARIABLES 32

/* Past this many combinations, further variables match any text. */
#define AV_SERVER_MAX_COMBINATIONS 1000


typedef struct {
    const av_loader_t *loader;
    av_arena_t        *scratch;
    av_servers_t      *servers;
    const av_node_t   *url;
    const av_node_t   *variables; /* or NULL */
    bool               starts_with_variable;
} av_server_t;


/* A URL whose variables are being replaced from left to right. */
typedef struct {
    const char *done;
    av_str_t    rest;
    size_t      variables;    /* replaced so far */
    size_t      combinations; /* of their values */
} av_expansion_t;


static bool av_server_expand(const av_server_t *s, av_expansion_t e);


/* Whether a URL with no scheme starts with a host, as api.example.com/v1. */
static bool
av_server_starts_with_host(const av_server_t *s, const char *url)
{
    const char *p;

    if (s->starts_with_variable) {
        return true;
    }

    for (p = url; *p != '\0' && *p != '/'; p++) {
        if (*p == ':' || (*p == '.' && av_lower(p[1]) >= 'a')) {
            return true;
        }
    }

    return false;
}


/* The path of a URL, or of the start of one. */
static const char *
av_server_path(const av_server_t *s, const char *url)
{
    const char *const slash = url + strcspn(url, "/");

    if (strncmp(slash, "//", 2) == 0 && (slash == url || slash[-1] == ':')) {
        return slash + 2 + strcspn(slash + 2, "/");
    }

    if (av_server_starts_with_host(s, url)) {
        return slash;
    }

    return url;
}


/* Adds the path of a URL whose variables have all been replaced. */
static bool
av_server_add(const av_server_t *s, const char *url)
{
    av_str_t         path;
    av_route_t      *tree;
    const char      *cause;
    av_pack_t *const pack = s->loader->pack;

    path = av_str(av_server_path(s, url));
    path.len = strcspn(path.data, "?#");

    tree = &pack->bases;

    if (memchr(path.data, '{', path.len) != NULL) {
        tree = &pack->base_templates;
    }

    cause = av_route_add_base(&pack->arena, s->scratch, tree, path, s->servers);

    if (cause == av_route_no_memory) {
        return av_node_no_memory(s->url);
    }

    if (cause != NULL) {
        return av_node_warn(s->url, "invalid server", "%s", cause);
    }

    return true;
}


/* Goes on with this value for the variable that has just been passed. */
static bool
av_server_choose(const av_server_t *s, av_expansion_t e, const char *value)
{
    av_buf_t url = { .arena = s->scratch };

    av_buf_text(&url, e.done);
    av_buf_text(&url, value);

    e.done = av_buf_finish(&url).data;
    if (e.done == NULL) {
        return av_node_no_memory(s->url);
    }

    return av_server_expand(s, e);
}


/* The text of a variable's value, or NULL. The node may be NULL. */
static const char *
av_server_value(const av_node_t *node)
{
    if (node == NULL) {
        return NULL;
    }

    if (!json_is_string(node->json) && !json_is_number(node->json)) {
        (void) av_node_warn(node, "invalid server", "must be a string");
        return NULL;
    }

    return av_node_literal(node);
}


/* What stands for any value of a variable; NULL if it is outside the path. */
static const char *
av_server_template(const av_server_t *s, const char *done, const char *usual)
{
    if (usual != NULL && usual[0] == '/') {
        return "/{}";
    }

    if (*av_server_path(s, done) != '\0') {
        return "{}";
    }

    return NULL;
}


/* A variable with an "enum", which ought to include the default. */
static bool
av_server_choose_each(const av_server_t *s, av_expansion_t e,
                      const av_node_t *values, const char *usual)
{
    const char      *value;
    const av_node_t *item;

    e.combinations *= av_node_size(values);

    for (item = av_node_first(values); item; item = av_node_next(item)) {
        value = av_server_value(item);
        if (value == NULL) {
            continue;
        }

        if (!av_server_choose(s, e, value)) {
            return false;
        }

        if (usual != NULL && strcmp(value, usual) == 0) {
            usual = NULL;
        }
    }

    if (usual == NULL) {
        return true;
    }

    e.combinations *= 2;

    return av_server_choose(s, e, usual);
}


/* The default counts too, since it may have several segments, or none. */
static bool
av_server_choose_any(const av_server_t *s, av_expansion_t e, const char *usual)
{
    const char *const any = av_server_template(s, e.done, usual);

    if (any == NULL) {
        if (usual == NULL) {
            usual = "";
        }

        return av_server_choose(s, e, usual);
    }

    e.combinations *= 2;

    if (usual != NULL && e.combinations <= AV_SERVER_MAX_COMBINATIONS
        && !av_server_choose(s, e, usual))
    {
        return false;
    }

    return av_server_choose(s, e, any);
}


static bool
av_server_variable(const av_server_t *s, av_expansion_t e,
                   const av_node_t *variable)
{
    const av_node_t *const values = av_node_optional(variable, "enum");
    const char *const usual = av_server_value(av_node_get(variable, "default"));

    if (variable != NULL && json_is_object(variable->json)) {
        (void) av_fields_warn(variable, "enum default description");
    }

    if (av_node_size(values) == 0) {
        return av_server_choose_any(s, e, usual);
    }

    if (e.combinations * av_node_size(values) > AV_SERVER_MAX_COMBINATIONS) {
        (void) av_node_warn(values, "invalid server",
                            "too many combinations; any value will match");
        return av_server_choose_any(s, e, usual);
    }

    return av_server_choose_each(s, e, values, usual);
}


static bool
av_server_expand(const av_server_t *s, av_expansion_t e)
{
    const char *name;
    av_buf_t    url = { .arena = s->scratch };

    av_buf_text(&url, e.done);
    av_buf_add(&url, av_str_cut(&e.rest, '{'));

    e.done = av_buf_finish(&url).data;
    if (e.done == NULL) {
        return av_node_no_memory(s->url);
    }

    if (e.rest.data == NULL) {
        return av_server_add(s, e.done);
    }

    if (++e.variables > AV_SERVER_MAX_VARIABLES) {
        return av_node_fail(s->url, "a server may have %d variables at most",
                            AV_SERVER_MAX_VARIABLES);
    }

    name = av_strdup(s->scratch, av_str_cut(&e.rest, '}'));
    if (name == NULL) {
        return av_node_no_memory(s->url);
    }

    return av_server_variable(s, e, av_node_get(s->variables, name));
}


/* Adds the bases of a URL. The variables may be NULL. */
static void
av_load_url(const av_loader_t *l, av_servers_t *servers, const av_node_t *url,
            const av_node_t *variables)
{
    const char *const text = json_string_value(url->json);
    av_server_t       s = { .loader = l,
                            .scratch = &url->source->arena,
                            .servers = servers,
                            .url = url,
                            .variables = variables };

    if (text == NULL) {
        (void) av_node_warn(url, "invalid server", "must be a string");
        return;
    }

    s.starts_with_variable = text[0] == '{';

    (void) av_server_expand(&s, (av_expansion_t){ "", av_str(text), 0, 1 });
}


static void
av_load_server(const av_loader_t *l, av_servers_t *servers,
               const av_node_t *server)
{
    const av_node_t *const url = av_node_get(server, "url");

    if (url == NULL) {
        (void) av_node_warn(server, "invalid server", "it has no \"url\"");
        return;
    }

    (void) av_fields_warn(server, "url variables description name");

    av_load_url(l, servers, url, av_node_optional(server, "variables"));
}


void
av_load_servers(const av_loader_t *l, const av_node_t *node,
                av_servers_t *servers)
{
    av_servers_t           own = { .at_root = false };
    const av_node_t       *server;
    const av_node_t *const list = av_node_optional(node, "servers");
    const av_node_t *const base = av_node_optional(node, "basePath");

    if (l->swagger && base != NULL) {
        av_load_url(l, &own, base, NULL);
    }

    if (list != NULL && !json_is_array(list->json)) {
        (void) av_node_warn(list, "invalid server", "must be an array");

    } else {
        for (server = av_node_first(list); server;
             server = av_node_next(server)) {
            av_load_server(l, &own, server);
        }
    }

    if (own.at_root || own.bases.count > 0) {
        *servers = own;
    }
}
