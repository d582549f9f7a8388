/*
 * Loads the parts of an operation that need lookups: its security
 * requirements, its lookup definitions ("x-lookups") and "x-state".
 */

#include "core/spelling.h"
#include "openapi/load.h"


/* Whether a member of a security requirement calls for a bearer token. */
static bool
av_load_is_token(const av_loader_t *l, const av_node_t *member)
{
    const char      *name;
    const av_node_t *scheme, *type;

    scheme = av_node_get(av_node_get(l->root, "components"), "securitySchemes");

    if (l->swagger) {
        scheme = av_node_get(l->root, "securityDefinitions");
    }

    scheme = av_node_follow(av_node_get(scheme, member->key.data));

    if (av_node_size(member) > 0) {
        /* it lists scopes */
        return true;
    }

    if (scheme == NULL) {
        return false;
    }

    type = av_node_get(scheme, "type");

    if (av_node_is(type, "oauth2") || av_node_is(type, "openIdConnect")) {
        return true;
    }

    name = json_string_value(json_object_get(scheme->json, "scheme"));

    return name != NULL && av_str_equal_nocase(av_str(name), av_str("bearer"));
}


/* Collects a security requirement's scopes. Sets *token if it needs a token. */
static bool
av_load_requirement(const av_loader_t *l, av_list_t *scopes,
                    const av_node_t *requirement, bool *token)
{
    char            *text;
    const av_node_t *member, *scope;

    *token = false;

    for (member = av_node_first(requirement); member;
         member = av_node_next(member)) {
        if (!av_node_expect(av_node_unless_null(member), JSON_ARRAY)) {
            return false;
        }

        if (av_load_is_token(l, member)) {
            *token = true;
        }

        for (scope = av_node_first(member); scope; scope = av_node_next(scope))
        {
            if (!av_node_expect(scope, JSON_STRING)) {
                return false;
            }

            text = av_strdup(&l->pack->arena,
                             av_str(json_string_value(scope->json)));
            if (text == NULL || !av_list_push(&l->pack->arena, scopes, text)) {
                return av_node_no_memory(scope);
            }
        }
    }

    return true;
}


static bool
av_load_security(const av_loader_t *l, av_operation_t *operation,
                 const av_node_t *node)
{
    bool             token;
    av_list_t       *scopes;
    const av_node_t *requirements, *item;

    requirements = av_node_optional(node, "security");

    if (requirements == NULL) {
        requirements = av_node_optional(l->root, "security");
    }

    if (!av_node_expect(requirements, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(requirements); item; item = av_node_next(item)) {
        scopes = av_load_item(l, &operation->security, sizeof(av_list_t));

        if (scopes == NULL
            || !av_node_expect(av_node_unless_null(item), JSON_OBJECT)
            || !av_load_requirement(l, scopes, item, &token))
        {
            return false;
        }

        if (!token) {
            /* a client may come without a token, so the backend decides */
            operation->security.count = 0;
            break;
        }
    }

    return true;
}


static bool
av_load_merge(av_lookup_def_t *def, const av_node_t *merge)
{
    if (av_node_is(merge, "patch")) {
        def->merge = AV_MERGE_PATCH;

    } else if (av_node_is(merge, "context")) {
        def->merge = AV_MERGE_CONTEXT;

    } else if (merge != NULL) {
        return av_node_fail(merge, "must be \"patch\" or \"context\"");
    }

    return true;
}


/* A kind may be any name, so a slip would only leave its look-up unmade. */
static void
av_load_warn_of_slip(const av_node_t *node, const char *kind)
{
    const char *const *known;

    for (known = av_builtin_lookup_kinds; *known != NULL; known++) {
        if (av_is_near_miss(av_str(kind), av_str(*known))) {
            (void) av_node_warn(node, "misspelt look-up", "is \"%s\" meant?",
                                *known);
        }
    }
}


static bool
av_load_lookup_def(const av_loader_t *l, av_lookup_def_t *def,
                   const av_node_t *node)
{
    const char            *name;
    const av_node_t *const lookup = av_node_get(node, "lookup");
    const av_node_t *const id = av_node_get(node, "id");

    static const char *const keys[] = { "lookup", "id", "merge", NULL };

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    if (av_str_equal(node->key, av_str("path"))
        || av_str_equal(node->key, av_str("body"))
        || av_str_equal(node->key, av_str("merged")))
    {
        return av_node_fail(node, "the name \"%s\" is reserved",
                            node->key.data);
    }

    if (lookup == NULL || id == NULL) {
        return av_node_fail(node, "needs \"lookup\" and \"id\"");
    }

    def->kind = av_node_text(lookup, &l->pack->arena);
    if (def->kind == NULL) {
        return false;
    }

    if (!av_lookup_kind_is_valid(av_str(def->kind))
        || av_lookup_kind_is_token(def->kind))
    {
        return av_node_fail(lookup,
                            "must be a name other than \"token\", of up to %d "
                            "letters, digits, \".\", \"-\" and \"_\"",
                            AV_LOOKUP_KIND_MAX);
    }

    av_load_warn_of_slip(lookup, def->kind);

    def->id = av_node_text(id, &l->pack->arena);
    if (def->id == NULL) {
        return false;
    }

    name = av_strdup(&l->pack->arena, node->key);
    if (name == NULL) {
        return av_node_no_memory(node);
    }

    if (strncmp(def->id, "/path/", 6) != 0
        && strncmp(def->id, "/body/", 6) != 0) {
        return av_node_fail(id, "must start with \"/path/\" or \"/body/\"");
    }

    def->name = av_name(av_str(name));

    return av_load_merge(def, av_node_get(node, "merge"));
}


bool
av_load_lookups(av_loader_t *l, av_operation_t *operation,
                const av_node_t *node)
{
    size_t           merges;
    av_lookup_def_t *def;
    const av_node_t *member;
    const av_node_t *lookups = av_node_follow(av_node_get(node, "x-lookups"));

    if (!av_node_expect(lookups, JSON_OBJECT)) {
        return false;
    }

    merges = 0;

    for (member = av_node_first(lookups); member; member = av_node_next(member))
    {
        def = av_load_item(l, &operation->lookups, sizeof(av_lookup_def_t));

        if (def == NULL || !av_load_lookup_def(l, def, member)) {
            return false;
        }

        if (def->merge != AV_MERGE_NONE && ++merges > 1) {
            return av_node_fail(member, "only one look-up may have \"merge\"");
        }
    }

    if (!av_load_schema(l, node, "x-state", &operation->state)) {
        return false;
    }

    return av_load_security(l, operation, node);
}
