#include "http/lookup_check.h"


static void
ngx_http_account_validate_warn_location(
    ngx_log_t *log, ngx_http_account_validate_lookup_conf_t *lookup,
    const ngx_http_core_loc_conf_t *clcf)
{
    if (clcf->internal || lookup->warned) {
        return;
    }

    lookup->warned = 1;

    if (clcf->name.len == 0) {
        ngx_log_error(NGX_LOG_WARN, log, 0,
                      "\"account_validate_lookup\" URI \"%V\" matches no "
                      "location in %s:%ui",
                      &lookup->uri, lookup->position.file,
                      lookup->position.line);
        return;
    }

    ngx_log_error(NGX_LOG_WARN, log, 0,
                  "\"account_validate_lookup\" URI \"%V\" leads to location "
                  "\"%V\", which is not \"internal\", in %s:%ui",
                  &lookup->uri, &clcf->name, lookup->position.file,
                  lookup->position.line);
}


/* The longest match in a tree of prefix and exact locations, or NULL. */
static const ngx_http_core_loc_conf_t *
ngx_http_account_validate_find_prefix(const ngx_http_location_tree_node_t *node,
                                      ngx_str_t                            uri)
{
    ngx_int_t                       order;
    const ngx_http_core_loc_conf_t *longer;

    while (node != NULL) {
        order = ngx_filename_cmp(uri.data, (u_char *) node->name,
                                 ngx_min(uri.len, (size_t) node->len));

        if (order < 0 || (order == 0 && uri.len < node->len)) {
            node = node->left;

        } else if (order > 0 || (uri.len > node->len && !node->inclusive)) {
            node = node->right;

        } else {
            break;
        }
    }

    if (node == NULL) {
        return NULL;
    }

    if (uri.len == node->len) {
        return node->exact ? node->exact : node->inclusive;
    }

    /* names in the subtree are stored without this location's prefix */

    uri.data += node->len;
    uri.len -= node->len;

    longer = ngx_http_account_validate_find_prefix(node->tree, uri);

    return longer ? longer : node->inclusive;
}


/*
 * Chooses among the locations within *clcf, as nginx would. Returns whether
 * the choice is final: an exact match or a regular expression.
 */
static ngx_flag_t
ngx_http_account_validate_find_location(const ngx_http_core_loc_conf_t **clcf,
                                        ngx_str_t                       *uri)
{
    const ngx_http_core_loc_conf_t *const parent = *clcf;
    const ngx_http_core_loc_conf_t       *prefix;

    prefix =
        ngx_http_account_validate_find_prefix(parent->static_locations, *uri);

    if (prefix != NULL) {
        *clcf = prefix;

        if (prefix->exact_match
            || ngx_http_account_validate_find_location(clcf, uri)) {
            return 1;
        }

        if (prefix->noregex) {
            return 0;
        }
    }

#if (NGX_PCRE)
    for (ngx_http_core_loc_conf_t **regex = parent->regex_locations;
         regex && *regex; regex++)
    {
        if (ngx_regex_exec((*regex)->regex->regex, uri, NULL, 0) >= 0) {
            *clcf = *regex;

            (void) ngx_http_account_validate_find_location(clcf, uri);

            return 1;
        }
    }
#endif

    return 0;
}


/* Whether an internal location may take the real ids, if not the sample. */
static ngx_flag_t
ngx_http_account_validate_depends_on_id(const av_list_t                *blocks,
                                        const ngx_http_core_srv_conf_t *server,
                                        const ngx_str_t                *uri)
{
    size_t                                      i;
    const ngx_http_core_loc_conf_t             *clcf;
    const ngx_http_account_validate_loc_conf_t *block;

    for (i = 0; i < blocks->count; i++) {
        block = blocks->items[i];
        clcf = block->location;

        if (block->server != server || !clcf->internal) {
            continue;
        }

#if (NGX_PCRE)
        if (clcf->regex != NULL) {
            return 1;
        }
#endif

        if (clcf->name.len > uri->len
            && ngx_strncmp(clcf->name.data, uri->data, uri->len) == 0)
        {
            return 1;
        }
    }

    return 0;
}


static void
ngx_http_account_validate_try_lookup(
    const ngx_conf_t *cf, const av_list_t *blocks,
    const ngx_http_core_srv_conf_t          *server,
    ngx_http_account_validate_lookup_conf_t *lookup)
{
    u_char                          text[NGX_MAX_ERROR_STR], *end;
    av_str_t                        target;
    ngx_str_t                       uri;
    const ngx_http_core_loc_conf_t *clcf;

    end = ngx_snprintf(text, sizeof(text) - 1, "%V", &lookup->uri);

    if (!av_lookup_kind_is_token(lookup->kind)) {
        if (ngx_http_account_validate_depends_on_id(blocks, server,
                                                    &lookup->uri)) {
            return;
        }

        *end++ = '0';
    }

    target = av_span((const char *) text, (const char *) end);
    uri = ngx_http_account_validate_ngx_str(av_str_cut(&target, '?'));

    clcf = server->ctx->loc_conf[ngx_http_core_module.ctx_index];

    (void) ngx_http_account_validate_find_location(&clcf, &uri);

    ngx_http_account_validate_warn_location(cf->log, lookup, clcf);
}


static ngx_flag_t
ngx_http_account_validate_pack_has_kind(const av_pack_t *pack, const char *kind)
{
    size_t                 i, j;
    const av_operation_t  *operation;
    const av_lookup_def_t *def;

    for (i = 0; i < pack->operations.count; i++) {
        operation = pack->operations.items[i];

        for (j = 0; j < operation->lookups.count; j++) {
            def = operation->lookups.items[j];

            if (ngx_strcmp(def->kind, kind) == 0) {
                return 1;
            }
        }
    }

    return 0;
}


static ngx_int_t
ngx_http_account_validate_check_kind(
    const ngx_conf_t *cf, const ngx_array_t *packs,
    const ngx_http_account_validate_lookup_conf_t *lookup)
{
    ngx_uint_t                                    i;
    const ngx_http_account_validate_pack_t *const entry = packs->elts;

    if (av_lookup_kind_is_listed(av_builtin_lookup_kinds, lookup->kind)) {
        return NGX_OK;
    }

    for (i = 0; i < packs->nelts; i++) {
        if (ngx_http_account_validate_pack_has_kind(entry[i].pack,
                                                    lookup->kind)) {
            return NGX_OK;
        }
    }

    ngx_log_error(
        NGX_LOG_EMERG, cf->log, 0,
        "invalid look-up \"%s\", it must be \"account\", \"entity\", "
        "\"application\", \"token\" or one that a pack names in %s:%ui",
        lookup->kind, lookup->position.file, lookup->position.line);

    return NGX_ERROR;
}


ngx_int_t
ngx_http_account_validate_check_lookups(ngx_conf_t *cf)
{
    size_t                                       i, j;
    ngx_http_account_validate_lookup_conf_t     *lookup;
    const ngx_http_account_validate_loc_conf_t  *block;
    const ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    for (i = 0; i < mcf->blocks.count; i++) {
        block = mcf->blocks.items[i];

        for (j = 0; block->policy != NULL && j < block->lookups.count; j++) {
            lookup = block->lookups.items[j];

            if (ngx_http_account_validate_check_kind(cf, &mcf->packs, lookup)
                != NGX_OK) {
                return NGX_ERROR;
            }

            ngx_http_account_validate_try_lookup(cf, &mcf->blocks,
                                                 block->server, lookup);
        }
    }

    return NGX_OK;
}


void
ngx_http_account_validate_check_location(
    const ngx_http_request_t                *sr,
    ngx_http_account_validate_lookup_conf_t *lookup)
{
    ngx_http_account_validate_warn_location(
        sr->connection->log, lookup,
        ngx_http_get_module_loc_conf(sr, ngx_http_core_module));
}
