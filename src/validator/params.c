/*
 * A parameter is text. It is turned into the JSON value that its schema asks
 * for, and judged as a member of an object that is otherwise unseen.
 */

#include "schema/coerce.h"
#include "validator/params.h"


#define AV_SCALARS (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)


typedef struct {
    av_arena_t              arena;
    const av_request_t     *request;
    const av_route_match_t *match;
    av_verdict_t           *verdict;
    av_collector_t          eval;

    av_list_t  pairs; /* av_header_t: the query, decoded */
    av_json_t *query; /* a value of each declared query parameter that came */
    size_t     query_count;
} av_params_t;


static const av_json_t          av_params_object = { .type = AV_JSON_OBJECT };
static const av_instance_path_t av_params_root = { .value = &av_params_object };


static bool
av_params_read_query(av_params_t *p)
{
    char        *text;
    av_str_t     rest, piece;
    av_header_t *pair;

    rest = p->match->query;

    text = av_alloc(&p->arena, rest.len);
    p->query = av_alloc(&p->arena,
                        p->match->operation->params.count * sizeof(av_json_t));

    if (text == NULL || p->query == NULL) {
        return false;
    }

    while (rest.len > 0) {
        pair = av_alloc(&p->arena, sizeof(av_header_t));
        if (pair == NULL || !av_list_push(&p->arena, &p->pairs, pair)) {
            return false;
        }

        piece = av_str_cut(&rest, '&');
        pair->name = av_str_unquote(text, av_str_cut(&piece, '='), true);
        pair->value = av_str_unquote(text + pair->name.len, piece, true);
        text += pair->name.len + pair->value.len;
    }

    return true;
}


/* Finds the parameter's next text; *cursor starts at 0. */
static bool
av_params_next(const av_params_t *p, const av_param_t *param, size_t *cursor,
               av_str_t *text)
{
    av_header_t            pair;
    const av_str_t         name = av_name_str(&param->name);
    const av_list_t *const captures = &p->match->operation->captures;
    const size_t           count = param->in == AV_IN_PATH    ? captures->count
                                   : param->in == AV_IN_QUERY ? p->pairs.count
                                                              : p->request->header_count;

    while (*cursor < count) {
        if (param->in == AV_IN_PATH) {
            pair = (av_header_t){ av_str(captures->items[*cursor]),
                                  p->match->captures[*cursor] };

        } else {
            pair = param->in == AV_IN_QUERY
                       ? *(const av_header_t *) p->pairs.items[*cursor]
                       : p->request->headers[*cursor];
        }

        ++*cursor;

        if ((param->in == AV_IN_HEADER ? av_str_equal_nocase(pair.name, name)
                                       : av_str_equal(pair.name, name))
            && (pair.value.len > 0 || !param->empty_is_absent))
        {
            *text = pair.value;
            return true;
        }
    }

    return false;
}


/* A string, unless the schema refuses that and the text spells another type. */
static bool
av_params_scalar(av_params_t *p, const av_schema_t *schema, av_str_t text,
                 av_json_t *value)
{
    av_decimal_t number;

    if (!av_request_string(&p->arena, text, value)) {
        return false;
    }

    if (schema == NULL
        || !(schema->allowed_types & (AV_JSON_NUMBER | AV_JSON_BOOLEAN))
        || ((schema->allowed_types & AV_JSON_STRING)
            && av_is_valid(&p->eval.evaluator, schema, value)))
    {
        return true;
    }

    /* a schema with no type at all is about the string */

    if (schema->allowed_types == AV_JSON_ANY) {
        return true;
    }

    if ((schema->allowed_types & AV_JSON_NUMBER)
        && av_decimal_parse(&number, text)) {
        value->type = AV_JSON_NUMBER;

    } else if ((schema->allowed_types & AV_JSON_TRUE)
               && av_str_equal_nocase(text, av_str("true")))
    {
        *value = (av_json_t){ .type = AV_JSON_TRUE };

    } else if ((schema->allowed_types & AV_JSON_FALSE)
               && av_str_equal_nocase(text, av_str("false")))
    {
        *value = (av_json_t){ .type = AV_JSON_FALSE };
    }

    return true;
}


/* Counts the items of an array parameter and, if there is room, reads them. */
static bool
av_params_items(av_params_t *p, const av_param_t *param, av_json_t *items,
                uint32_t *n)
{
    size_t   cursor;
    av_str_t text, item;

    *n = 0;

    for (cursor = 0; av_params_next(p, param, &cursor, &text); /* void */) {
        do {
            item =
                param->delimiter ? av_str_cut(&text, param->delimiter) : text;
            item = param->in == AV_IN_HEADER ? av_str_trim(item) : item;

            if (items != NULL
                && !av_params_scalar(p,
                                     av_coerce_item_schema(param->schema, *n),
                                     item, &items[*n]))
            {
                return false;
            }

            ++*n;

        } while (param->delimiter && text.data != NULL);
    }

    return true;
}


static bool
av_params_array(av_params_t *p, const av_param_t *param, av_json_t *value)
{
    av_json_t *items;

    *value = (av_json_t){ .type = AV_JSON_ARRAY };

    (void) av_params_items(p, param, NULL, &value->len);

    items = av_alloc(&p->arena, value->len * sizeof(av_json_t));
    if (items == NULL) {
        return false;
    }

    value->items = items;

    return av_params_items(p, param, items, &value->len);
}


static void
av_params_missing(av_params_t *p, const av_param_t *param)
{
    const av_keyword_t keyword = { .kind = AV_KEYWORD_REQUIRED,
                                   .derived = param->missing };

    if (param->required) {
        av_collect_report(&p->eval, &keyword, &av_params_root, param->use,
                          &param->name);
    }
}


/* Each value of a repeated parameter is judged: backends take either end. */
static bool
av_params_validate_one(av_params_t *p, const av_param_t *param)
{
    size_t                   cursor, seen;
    av_str_t                 text;
    av_json_t                value;
    const av_instance_path_t path = { &value, &av_params_root, false };
    const unsigned           allowed_types =
        param->schema ? param->schema->allowed_types : AV_JSON_ANY;
    const bool array =
        !(allowed_types & AV_SCALARS) && (allowed_types & AV_JSON_ARRAY);

    /* an object is spelt under other names, which are not followed */

    if (!(allowed_types & (AV_SCALARS | AV_JSON_ARRAY))
        && (allowed_types & AV_JSON_OBJECT))
    {
        return true;
    }

    for (cursor = 0, seen = 0; av_params_next(p, param, &cursor, &text); seen++)
    {
        if (seen == 1 && param->in == AV_IN_HEADER) {
            av_verdict_add(p->verdict, p->match->mount, AV_RULE_REPEATED_HEADER,
                           param->name.data, param->name.data);
        }

        if (array && seen > 0) {
            continue;
        }

        if (array ? !av_params_array(p, param, &value)
                  : !av_params_scalar(p, param->schema, text, &value))
        {
            return false;
        }

        value.key = param->name;

        if (param->schema != NULL) {
            av_collect_failures(&p->eval, param->schema, &path, param->use);
        }
    }

    if (seen == 0) {
        av_params_missing(p, param);

    } else if (param->in == AV_IN_QUERY) {
        p->query[p->query_count++] = value;
    }

    return true;
}


static bool
av_params_validate_all(av_params_t *p)
{
    size_t                      i;
    av_json_t                   query;
    const av_instance_path_t    path = { .value = &query };
    const av_operation_t *const operation = p->match->operation;

    if (!av_params_read_query(p)) {
        return false;
    }

    for (i = 0; i < operation->params.count; i++) {
        if (!av_params_validate_one(p, operation->params.items[i])) {
            return false;
        }
    }

    if (operation->query == NULL) {
        return true;
    }

    if (!av_json_object(&p->arena, &query, p->query, p->query_count, NULL)) {
        return false;
    }

    av_collect_failures(&p->eval, operation->query, &path, NULL);

    return true;
}


av_hot void
av_params_validate(av_verdict_t *verdict, const av_route_match_t *match,
                   const av_request_t *request)
{
    uint64_t      memory[256];
    av_params_t   p;
    av_reporter_t reporter = { .verdict = verdict, .match = match };

    if (match->operation->params.count == 0 && match->operation->query == NULL)
    {
        return;
    }

    p = (av_params_t){ .request = request, .match = match, .verdict = verdict };
    p.eval = av_verdict_collector(&reporter, request->now, 0, match->query.len);

    av_arena_init(&p.arena, memory, sizeof(memory));

    verdict->no_memory |= !av_params_validate_all(&p);
    av_verdict_settle(&reporter, &p.eval);

    av_arena_free(&p.arena);
}
