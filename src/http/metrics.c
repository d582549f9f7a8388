#include "http/metrics.h"
#include "http/response.h"
#include "core/buf.h"


/* A reload keeps a zone of the same name, so a new layout needs a new name. */
#define NGX_HTTP_ACCOUNT_VALIDATE_ZONE      "account_validate_metrics_2"
#define NGX_HTTP_ACCOUNT_VALIDATE_ZONE_SIZE (4UL * 1024 * 1024)

#define NGX_HTTP_ACCOUNT_VALIDATE_LABELS 3


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_REQUESTS = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_VIOLATIONS,
    NGX_HTTP_ACCOUNT_VALIDATE_LOOKUPS,
    NGX_HTTP_ACCOUNT_VALIDATE_DISAGREEMENTS,
    NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMATIONS,
    NGX_HTTP_ACCOUNT_VALIDATE_FAMILIES
} ngx_http_account_validate_family_e;


/* The counters of a rule. */
typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_BROKEN_AT_WARN = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_BROKEN_AT_ENFORCE,
    NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMED_AT_WARN,
    NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMED_AT_ENFORCE,
    NGX_HTTP_ACCOUNT_VALIDATE_TOO_STRICT,
    NGX_HTTP_ACCOUNT_VALIDATE_COLUMNS
} ngx_http_account_validate_column_e;


typedef struct {
    const char *name;
    const char *help;
    const char *labels[NGX_HTTP_ACCOUNT_VALIDATE_LABELS];
} ngx_http_account_validate_family_t;


typedef struct ngx_http_account_validate_series_s
    ngx_http_account_validate_series_t;

struct ngx_http_account_validate_series_s {
    ngx_atomic_t                        value;
    ngx_http_account_validate_series_t *next;
    char                                labels[]; /* as the page shows them */
};


static const ngx_http_account_validate_family_t
    ngx_http_account_validate_families[] = {
        { "account_validate_requests_total",
          "Requests that were judged.",
          { "pack", "operation", "result" } },
        { "account_validate_violations_total",
          "Requests that broke a rule.",
          { "pack", "rule", "level" } },
        { "account_validate_lookups_total",
          "Look-ups that ended.",
          { "name", "outcome", NULL } },
        { "account_validate_disagreements_total",
          "Verdicts that the backend did not share.",
          { "pack", "rule", "kind" } },
        { "account_validate_confirmations_total",
          "Requests that broke one rule, went on, and were refused by the "
          "backend.",
          { "pack", "rule", "level" } },
    };


/* The zone's data is the first series of each family. */
static ngx_int_t
ngx_http_account_validate_init_zone(ngx_shm_zone_t *zone, void *old)
{
    ngx_slab_pool_t *const pool = (ngx_slab_pool_t *) zone->shm.addr;

    (void) old;

    if (pool->data == NULL) {
        pool->log_nomem = 0;
        pool->data = ngx_slab_calloc(pool, NGX_HTTP_ACCOUNT_VALIDATE_FAMILIES
                                               * sizeof(void *));
    }

    zone->data = pool->data;

    if (zone->data == NULL) {
        return NGX_ERROR;
    }

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_metrics_zone(ngx_conf_t *cf)
{
    ngx_str_t name = ngx_string(NGX_HTTP_ACCOUNT_VALIDATE_ZONE);
    ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    mcf->zone =
        ngx_shared_memory_add(cf, &name, NGX_HTTP_ACCOUNT_VALIDATE_ZONE_SIZE,
                              &ngx_http_account_validate_module);
    if (mcf->zone == NULL) {
        return NGX_ERROR;
    }

    mcf->zone->init = ngx_http_account_validate_init_zone;

    return NGX_OK;
}


static av_str_t
ngx_http_account_validate_labels(av_arena_t *arena, const char *const *names,
                                 const char *const *values)
{
    size_t      i;
    av_buf_t    buf = { .arena = arena };
    const char *c;

    for (i = 0; i < NGX_HTTP_ACCOUNT_VALIDATE_LABELS && names[i]; i++) {
        if (i > 0) {
            av_buf_text(&buf, ",");
        }

        av_buf_text(&buf, names[i]);
        av_buf_text(&buf, "=\"");

        for (c = values[i]; *c != '\0'; c++) {
            if (*c == '\n') {
                av_buf_text(&buf, "\\n");
                continue;
            }

            if (*c == '"' || *c == '\\') {
                av_buf_text(&buf, "\\");
            }

            av_buf_add(&buf, (av_str_t){ c, 1 });
        }

        av_buf_text(&buf, "\"");
    }

    return av_buf_finish(&buf);
}


/* Finds a counter or adds it; NULL if the zone is full. */
static ngx_atomic_t *
ngx_http_account_validate_counter(const ngx_shm_zone_t              *zone,
                                  ngx_http_account_validate_family_e family,
                                  av_str_t                           labels)
{
    ngx_slab_pool_t *const pool = (ngx_slab_pool_t *) zone->shm.addr;
    ngx_http_account_validate_series_t  *series;
    ngx_http_account_validate_series_t **link = zone->data;

    ngx_shmtx_lock(&pool->mutex);

    for (link += family; *link && ngx_strcmp((*link)->labels, labels.data) != 0;
         link = &(*link)->next)
    {
        /* void */
    }

    series = *link;

    if (series == NULL) {
        series = ngx_slab_calloc_locked(pool, sizeof(*series) + labels.len + 1);

        if (series != NULL) {
            ngx_memcpy(series->labels, labels.data, labels.len);
            *link = series;
        }
    }

    ngx_shmtx_unlock(&pool->mutex);

    return series ? &series->value : NULL;
}


/* Adds 1 to the counter with labels a, b and c. *cache keeps its address. */
static void
ngx_http_account_validate_add(const ngx_shm_zone_t *zone, ngx_atomic_t **cache,
                              ngx_http_account_validate_family_e family,
                              const char *a, const char *b, const char *c)
{
    static ngx_atomic_t lost;

    if (*cache == NULL) {
        av_arena_t        arena = { 0 };
        const char *const values[] = { a, b, c };
        const av_str_t    labels = ngx_http_account_validate_labels(
               &arena, ngx_http_account_validate_families[family].labels, values);

        if (labels.data != NULL) {
            *cache = ngx_http_account_validate_counter(zone, family, labels);
        }

        av_arena_free(&arena);
    }

    if (*cache == NULL) {
        ngx_log_error(NGX_LOG_ERR, ngx_cycle->log, 0,
                      "account validate: no room for another counter until "
                      "nginx is restarted");
        *cache = &lost;
    }

    (void) ngx_atomic_fetch_add(*cache, 1);
}


/*
 * A worker caches the addresses of a pack's counters in rows:
 *
 *     a row for each rule:       ngx_http_account_validate_column_e
 *     a row for each operation:  passed, refused, would refuse
 *     a row for no operation:    the same
 *     a last entry:              too lax
 */
size_t
ngx_http_account_validate_series_count(const av_pack_t *pack)
{
    const size_t rows = pack->rules.count + pack->operations.count + 1;

    return NGX_HTTP_ACCOUNT_VALIDATE_COLUMNS * rows + 1;
}


static ngx_atomic_t **
ngx_http_account_validate_row(const ngx_http_account_validate_main_conf_t *mcf,
                              const av_pack_t *pack, size_t row)
{
    const ngx_http_account_validate_pack_t *entry;

    for (entry = mcf->packs.elts; entry->pack != pack; entry++) {
        /* void */
    }

    return &entry->series[NGX_HTTP_ACCOUNT_VALIDATE_COLUMNS * row];
}


static void
ngx_http_account_validate_count_rules(
    const ngx_http_account_validate_main_conf_t *mcf,
    const av_verdict_t *verdict, ngx_flag_t accepted)
{
    ngx_atomic_t        **row, **cache;
    const av_violation_t *v;

    for (v = verdict->violations; v; v = v->next) {
        if (av_verdict_repeats(verdict, v)) {
            continue;
        }

        row = ngx_http_account_validate_row(mcf, v->pack, v->rule->index);

        if (v->level == AV_LEVEL_WARN) {
            cache = &row[NGX_HTTP_ACCOUNT_VALIDATE_BROKEN_AT_WARN];

        } else {
            cache = &row[NGX_HTTP_ACCOUNT_VALIDATE_BROKEN_AT_ENFORCE];
        }

        ngx_http_account_validate_add(
            mcf->zone, cache, NGX_HTTP_ACCOUNT_VALIDATE_VIOLATIONS,
            v->pack->name, v->rule->id, av_level_name(v->level));

        /* a look-up that failed says nothing of how strict the rules are */

        if (accepted && !av_rule_is_lookup_failure(v->rule)) {
            ngx_http_account_validate_add(
                mcf->zone, &row[NGX_HTTP_ACCOUNT_VALIDATE_TOO_STRICT],
                NGX_HTTP_ACCOUNT_VALIDATE_DISAGREEMENTS, v->pack->name,
                v->rule->id, "too_strict");
        }
    }
}


/*
 * Counts the backend's answer as confirming a rule if it is a refusal and only
 * that rule failed. With two, the backend may have minded only the other.
 */
static void
ngx_http_account_validate_count_confirmation(
    const ngx_http_account_validate_main_conf_t *mcf,
    const av_violation_t *first, ngx_uint_t status)
{
    ngx_atomic_t         **row, **cache;
    const av_violation_t  *v;
    const av_rule_t *const rule = first->rule;

    if (status != NGX_HTTP_BAD_REQUEST && status != AV_STATUS_INVALID
        && status != rule->status)
    {
        return;
    }

    if (av_rule_is_lookup_failure(rule)) {
        return;
    }

    for (v = first->next; v; v = v->next) {
        if (v->rule != rule) {
            return;
        }
    }

    row = ngx_http_account_validate_row(mcf, first->pack, rule->index);

    if (first->level == AV_LEVEL_WARN) {
        cache = &row[NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMED_AT_WARN];

    } else {
        cache = &row[NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMED_AT_ENFORCE];
    }

    ngx_http_account_validate_add(
        mcf->zone, cache, NGX_HTTP_ACCOUNT_VALIDATE_CONFIRMATIONS,
        first->pack->name, rule->id, av_level_name(first->level));
}


av_hot void
ngx_http_account_validate_count(const ngx_http_request_t              *r,
                                const ngx_http_account_validate_ctx_t *ctx)
{
    ngx_uint_t                                   status;
    size_t                                       row;
    const av_route_match_t                      *match;
    const ngx_http_account_validate_main_conf_t *mcf;
    const av_validator_t *const                  validator = &ctx->validator;
    const av_pack_t                             *pack;

    mcf = ngx_http_get_module_main_conf(r, ngx_http_account_validate_module);

    if (mcf->zone == NULL) {
        return;
    }

    pack = validator->mount->pack;
    status = ngx_http_account_validate_backend_status(r);

    row = pack->rules.count + pack->operations.count;

    if (validator->routes.matches.count > 0) {
        match = validator->routes.matches.items[0];
        row = pack->rules.count + match->operation->index;
    }

    ngx_http_account_validate_add(
        mcf->zone, ngx_http_account_validate_row(mcf, pack, row) + ctx->result,
        NGX_HTTP_ACCOUNT_VALIDATE_REQUESTS, pack->name,
        av_validator_operation(validator),
        (const char *) ngx_http_account_validate_results[ctx->result].data);

    ngx_http_account_validate_count_rules(
        mcf, &validator->verdict,
        ctx->result != NGX_HTTP_ACCOUNT_VALIDATE_REFUSED && status / 100 == 2);

    if (validator->verdict.violations != NULL) {
        if (ctx->result != NGX_HTTP_ACCOUNT_VALIDATE_REFUSED) {
            ngx_http_account_validate_count_confirmation(
                mcf, validator->verdict.violations, status);
        }

        return;
    }

    if (status == NGX_HTTP_BAD_REQUEST || status == AV_STATUS_INVALID) {
        row = pack->rules.count + pack->operations.count + 1;

        ngx_http_account_validate_add(
            mcf->zone, ngx_http_account_validate_row(mcf, pack, row),
            NGX_HTTP_ACCOUNT_VALIDATE_DISAGREEMENTS, pack->name, "", "too_lax");
    }
}


void
ngx_http_account_validate_count_lookup(
    const ngx_http_request_t *r, ngx_http_account_validate_lookup_conf_t *conf,
    const av_lookup_t *lookup)
{
    ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_get_module_main_conf(r, ngx_http_account_validate_module);

    if (mcf->zone != NULL) {
        ngx_http_account_validate_add(mcf->zone, &conf->series[lookup->outcome],
                                      NGX_HTTP_ACCOUNT_VALIDATE_LOOKUPS,
                                      lookup->kind,
                                      av_outcome_names[lookup->outcome], "");
    }
}


static void
ngx_http_account_validate_print(
    av_buf_t *page, const ngx_http_account_validate_family_t *family,
    const ngx_http_account_validate_series_t *series)
{
    av_buf_text(page, "# HELP ");
    av_buf_text(page, family->name);
    av_buf_text(page, " ");
    av_buf_text(page, family->help);
    av_buf_text(page, "\n# TYPE ");
    av_buf_text(page, family->name);
    av_buf_text(page, " counter\n");

    for (/* void */; series; series = series->next) {
        av_buf_text(page, family->name);
        av_buf_text(page, "{");
        av_buf_text(page, series->labels);
        av_buf_text(page, "} ");
        av_buf_number(page, series->value);
        av_buf_text(page, "\n");
    }
}


ngx_int_t
ngx_http_account_validate_metrics_handler(ngx_http_request_t *r)
{
    size_t                                           i;
    av_buf_t                                         page = { 0 };
    av_response_t                                    response;
    ngx_slab_pool_t                                 *pool;
    const ngx_http_account_validate_main_conf_t     *mcf;
    const ngx_http_account_validate_series_t *const *first;

    if (!(r->method & (NGX_HTTP_GET | NGX_HTTP_HEAD))) {
        return NGX_HTTP_NOT_ALLOWED;
    }

    page.arena = ngx_http_account_validate_arena(r->pool);
    if (page.arena == NULL) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    mcf = ngx_http_get_module_main_conf(r, ngx_http_account_validate_module);
    pool = (ngx_slab_pool_t *) mcf->zone->shm.addr;
    first = mcf->zone->data;

    ngx_shmtx_lock(&pool->mutex);

    for (i = 0; i < NGX_HTTP_ACCOUNT_VALIDATE_FAMILIES; i++) {
        ngx_http_account_validate_print(
            &page, &ngx_http_account_validate_families[i], first[i]);
    }

    ngx_shmtx_unlock(&pool->mutex);

    response =
        (av_response_t){ NGX_HTTP_OK,
                         av_str("text/plain; version=0.0.4; charset=utf-8"),
                         av_buf_finish(&page) };

    if (response.body.data == NULL) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    return ngx_http_account_validate_send(r, &response);
}
