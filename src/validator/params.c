#include "validator/form_value.h"
#include "validator/param_source.h"
#include "validator/param_tree.h"
#include "validator/params.h"


typedef struct {
    av_arena_t              arena;
    const av_route_match_t *match;
    av_verdict_t           *verdict;
    av_collector_t          collector;
    av_param_source_t       source;
    av_typing_t             typing;  /* of the current parameter */
    av_list_t               origins; /* see av_typing_t */

    /* The value of each query parameter that was sent, for "x-query". */
    av_json_t *query;
    size_t     query_count;
} av_params_t;


static const av_json_t          av_params_object = { .type = AV_JSON_OBJECT };
static const av_instance_path_t av_params_root = { .value = &av_params_object };


/* Reports a failure of the parameter as a whole. */
static void
av_params_report(av_params_t *p, const av_param_t *param,
                 const av_rule_use_t *derived)
{
    const av_keyword_t keyword = { .kind = AV_KEYWORD_REQUIRED,
                                   .derived = derived };

    av_collect_report(&p->collector, &keyword, &av_params_root, param->use,
                      &param->name);
}


static void
av_params_collect(av_params_t *p, const av_param_t *param, av_json_t *value)
{
    const av_instance_path_t path = { .value = value, .up = &av_params_root };

    value->key = param->name;

    if (param->schema != NULL) {
        av_collect_failures(&p->collector, param->schema, &path, param->use);
    }
}


static void
av_params_report_repeat(const av_params_t *p, const av_param_t *param)
{
    if (param->in == AV_IN_HEADER) {
        av_verdict_add(p->verdict, p->match->mount, AV_RULE_REPEATED_HEADER,
                       param->name.data, param->name.data);
    }
}


/* Types one pair, which holds all of a parameter's value. */
static bool
av_params_type_pair(av_params_t *p, const av_param_t *param,
                    const av_pair_t *pair, av_json_t *value)
{
    av_str_t        text;
    av_list_t       fields = { NULL, 0 };
    av_schema_set_t set;

    if (param->content == NULL || param->content->syntax == AV_SYNTAX_OTHER) {
        av_schema_set_init(&set, param->schema);

        return av_scalar_value(&p->typing, &pair->value, &set, value);
    }

    if (param->content->syntax == AV_SYNTAX_JSON) {
        p->typing.values = 1;

        return av_scalar_json(&p->typing, &pair->value, value);
    }

    if (!av_raw_decode(&p->arena, &pair->value, &text)
        || !av_pairs_parse(&p->arena, &fields, text, '&', AV_ESCAPES_FORM))
    {
        return av_typing_no_memory(&p->typing);
    }

    return av_form_value(&p->typing, &fields, param->content, value);
}


/* Validates every value of a parameter: backends use the first or the last. */
av_hot static bool
av_params_validate_each(av_params_t *p, const av_param_t *param,
                        const av_list_t *pairs, av_json_t *value)
{
    size_t i;

    for (i = 0; i < pairs->count; i++) {
        if (!av_param_owns(param, pairs->items[i])) {
            continue;
        }

        if (value->type != 0) {
            av_params_report_repeat(p, param);
        }

        if (!av_params_type_pair(p, param, pairs->items[i], value)) {
            return false;
        }

        av_params_collect(p, param, value);
    }

    return true;
}


static bool
av_params_validate_tree(av_params_t *p, const av_param_t *param,
                        const av_list_t *pairs, av_json_t *value)
{
    av_tree_t       root;
    av_json_t       typed;
    av_schema_set_t set;

    if (!av_param_tree(&p->typing, p->match->operation, param, pairs, &root)) {
        return false;
    }

    /* an exploded object without members leaves no trace in the request */

    if (root.kind == AV_TREE_EMPTY
        && (!param->required || !av_param_is_exploded_object(param)))
    {
        return true;
    }

    av_schema_set_init(&set, param->schema);

    if (!av_typing_value(&p->typing, &root, &set, &typed)) {
        return false;
    }

    if (root.kind != AV_TREE_EMPTY
        || av_schema_set_accepts(&p->collector.evaluator, &set, &typed))
    {
        *value = typed;
        av_params_collect(p, param, value);
    }

    if (root.kind == AV_TREE_REPEATED) {
        av_params_report_repeat(p, param);
    }

    return true;
}


/* A query that is one form. Errors name its fields as the client does. */
static bool
av_params_validate_form(av_params_t *p, const av_param_t *param,
                        const av_list_t *pairs, av_json_t *value)
{
    const av_instance_path_t path = { .value = value };

    if (pairs->count == 0) {
        return true;
    }

    if (!av_form_value(&p->typing, pairs, param->content, value)) {
        return false;
    }

    if (param->schema != NULL) {
        av_collect_failures(&p->collector, param->schema, &path, param->use);
    }

    return true;
}


/* Leaves *value without a type if the parameter was not sent. */
static bool
av_params_validate_pairs(av_params_t *p, const av_param_t *param,
                         const av_list_t *pairs, av_json_t *value)
{
    if (param->content != NULL) {
        if (param->in == AV_IN_QUERYSTRING
            && param->content->syntax == AV_SYNTAX_FORM) {
            return av_params_validate_form(p, param, pairs, value);
        }

        return av_params_validate_each(p, param, pairs, value);
    }

    if (param->style.kind == AV_STYLE_DEEP) {
        return av_params_validate_tree(p, param, pairs, value);
    }

    if (param->schema == NULL || param->schema->allowed_types == AV_JSON_ANY
        || !(param->schema->allowed_types & AV_CONTAINERS))
    {
        return av_params_validate_each(p, param, pairs, value);
    }

    return av_params_validate_tree(p, param, pairs, value);
}


av_hot static void
av_params_validate_one(av_params_t *p, const av_param_t *param)
{
    av_list_t          pairs;
    av_json_t          value = { 0 };
    av_source_status_t status;

    p->typing = (av_typing_t){ .arena = &p->arena,
                               .evaluator = &p->collector.evaluator,
                               .origins = &p->origins };

    status = av_param_source_list(&p->source, param, &pairs);

    if (status == AV_SOURCE_NO_MEMORY) {
        p->verdict->no_memory = true;
        return;
    }

    if (status == AV_SOURCE_MALFORMED
        || !av_params_validate_pairs(p, param, &pairs, &value))
    {
        av_params_report(p, param, param->malformed);
        return;
    }

    if (value.type != 0) {
        if (param->in == AV_IN_QUERY && p->query != NULL) {
            p->query[p->query_count++] = value;
        }

    } else if (param->required) {
        av_params_report(p, param, param->missing);

    } else if (param->style.kind == AV_STYLE_MATRIX && pairs.count > 0) {
        /* the segment has other names only */
        av_params_report(p, param, param->malformed);
    }
}


av_hot static bool
av_params_validate_all(av_params_t *p)
{
    size_t                      i;
    av_json_t                   query;
    const av_instance_path_t    path = { .value = &query };
    const av_operation_t *const operation = p->match->operation;

    if (operation->query != NULL) {
        p->query =
            av_alloc(&p->arena, operation->params.count * sizeof(av_json_t));
        if (p->query == NULL) {
            return false;
        }
    }

    for (i = 0; i < operation->params.count; i++) {
        av_params_validate_one(p, operation->params.items[i]);
    }

    if (operation->query == NULL) {
        return true;
    }

    if (!av_json_object(&p->arena, &query, p->query, p->query_count, NULL)) {
        return false;
    }

    av_collect_failures(&p->collector, operation->query, &path, NULL);

    return true;
}


av_hot void
av_params_validate(av_verdict_t *verdict, const av_route_match_t *match,
                   const av_request_t *request)
{
    uint64_t      memory[256];
    av_params_t   p;
    av_reporter_t reporter = { .verdict = verdict, .match = match };
    const size_t  bytes = match->query.len;

    if (match->operation->params.count == 0 && match->operation->query == NULL)
    {
        return;
    }

    p = (av_params_t){
        .match = match,
        .verdict = verdict,
        .source = { .arena = &p.arena, .request = request, .match = match }
    };

    /* a value takes two bytes at least, as in "1,1,1" */

    p.collector =
        av_verdict_collector(&reporter, request->now, bytes / 2, bytes);

    av_arena_init(&p.arena, memory, sizeof(memory));

    if (!av_params_validate_all(&p) || av_typing_fetch_failed(&p.origins)) {
        verdict->no_memory = true;
    }

    av_verdict_settle(&reporter, &p.collector);

    av_arena_free(&p.arena);
}


bool
av_params_choose_twin(av_arena_t *arena, av_route_match_t *match,
                      const av_request_t *request)
{
    size_t                      i;
    av_param_t                 *param;
    av_verdict_t                verdict;
    av_operation_t              path_only;
    const av_operation_t       *twin;
    const av_operation_t *const first = match->operation;

    for (twin = first; twin != NULL; twin = twin->twin) {
        path_only = *twin;
        path_only.params = (av_list_t){ NULL, 0 };
        path_only.query = NULL;

        for (i = 0; i < twin->params.count; i++) {
            param = twin->params.items[i];

            if (param->in == AV_IN_PATH
                && !av_list_push(arena, &path_only.params, param)) {
                return false;
            }
        }

        verdict = (av_verdict_t){ .arena = arena };

        match->operation = &path_only;
        av_params_validate(&verdict, match, request);
        match->operation = twin;

        if (verdict.no_memory || verdict.errors == 0) {
            return !verdict.no_memory;
        }
    }

    match->operation = first;

    return true;
}
