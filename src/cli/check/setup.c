#include <stdlib.h>
#include <time.h>

#include "cli/open.h"
#include "cli/log.h"
#include "cli/check/setup.h"
#include "json/reader.h"
#include "validator/headers.h"


static bool
av_setup_mount(av_arena_t *arena, av_policy_t *policy,
               const av_options_t *options, const char *name)
{
    av_str_t          path = { NULL, 0 };
    const av_pack_t  *pack;
    const char *const prefix = av_option(options, AV_OPTION_PREFIX);

    if (prefix != NULL) {
        if (prefix[0] != '/') {
            return av_log("invalid --prefix \"%s\", it must start with \"/\"",
                          prefix);
        }

        path = av_str(prefix);
    }

    pack = av_open_pack(arena, options, name);
    if (pack == NULL) {
        return false;
    }

    if (!av_policy_mount(arena, policy, pack, path)) {
        return av_log_no_memory();
    }

    return true;
}


static bool
av_setup_level(const av_policy_t *policy, const char *text)
{
    av_level_t     level;
    av_str_t       rest = av_str(text);
    const av_str_t id = av_str_cut(&rest, '=');

    if (!av_level_parse(rest, &level)) {
        return av_log("invalid --rule \"%s\", it must be ID=enforce, ID=warn "
                      "or ID=off",
                      text);
    }

    switch (av_policy_set_level(policy, id, level)) {

    case AV_SET_NO_MATCH:
        return av_log("--rule \"%.*s\" matches no rule; \"account-validate "
                      "rules PACK\" lists them",
                      (int) id.len, id.data);

    case AV_SET_FIXED:
        return av_log("the level of \"%.*s\" cannot be changed", (int) id.len,
                      id.data);

    default:
        return true;
    }
}


/* As nginx writes sizes: 4096, 512k, 64m. */
static bool
av_setup_max_body(av_policy_t *policy, const char *text)
{
    char         *end;
    unsigned      shift;
    unsigned long n;

    if (text == NULL) {
        policy->max_body = AV_POLICY_MAX_BODY;
        return true;
    }

    n = strtoul(text, &end, 10);
    shift = 0;

    if (av_lower(*end) == 'k') {
        shift = 10;
        end++;

    } else if (av_lower(*end) == 'm') {
        shift = 20;
        end++;

    } else if (av_lower(*end) == 'g') {
        shift = 30;
        end++;
    }

    if (!av_is_digit(text[0]) || *end != '\0' || n == 0
        || n > (unsigned long) AV_JSON_MAX_SIZE >> shift)
    {
        return av_log("invalid --max-body \"%s\", it must be a size from 1 to "
                      "2047m",
                      text);
    }

    policy->max_body = n << shift;

    return true;
}


static bool
av_setup_policy(av_arena_t *arena, av_policy_t *policy,
                const av_options_t *options)
{
    size_t                 i;
    const av_list_t *const packs = &options->values[AV_OPTION_PACK];
    const av_list_t *const rules = &options->values[AV_OPTION_RULE];

    if (!av_setup_mount(arena, policy, options, av_operand(options, 1))) {
        return false;
    }

    for (i = 0; i < packs->count; i++) {
        if (!av_setup_mount(arena, policy, options, packs->items[i])) {
            return false;
        }
    }

    for (i = 0; i < rules->count; i++) {
        if (!av_setup_level(policy, rules->items[i])) {
            return false;
        }
    }

    return av_setup_max_body(policy, av_option(options, AV_OPTION_MAX_BODY));
}


/* An error does not quote the header, which may be a credential. */
static bool
av_setup_headers(av_arena_t *arena, av_setup_t *setup, const av_list_t *texts)
{
    size_t              i;
    av_str_t            rest;
    av_header_t        *headers;
    av_request_t *const request = &setup->request;

    const av_header_t json = { av_str("Content-Type"),
                               av_str("application/json") };

    headers = av_alloc(arena, (texts->count + 1) * sizeof(av_header_t));
    if (headers == NULL) {
        return av_log_no_memory();
    }

    for (i = 0; i < texts->count; i++) {
        rest = av_str(texts->items[i]);
        headers[i].name = av_str_cut(&rest, ':');

        if (rest.data == NULL || headers[i].name.len == 0
            || strcspn(texts->items[i], " \t") < headers[i].name.len)
        {
            return av_log("invalid --header, it must be \"Name: value\"");
        }

        headers[i].value = av_str_trim(rest);
    }

    request->headers = headers;
    request->header_count = texts->count;

    if (av_header_find(request, json.name, NULL) == NULL) {
        setup->type = &headers[request->header_count++];
        *setup->type = json;
    }

    return true;
}


static bool
av_setup_method(av_arena_t *arena, av_request_t *request, const char *text)
{
    char *method, *c;

    method = av_strdup(arena, av_str(text));
    if (method == NULL) {
        return av_log_no_memory();
    }

    for (c = method; av_is_alnum(*c) || *c == '-' || *c == '_'; c++) {
        if (*c >= 'a') {
            *c = (char) (*c - 'a' + 'A');
        }
    }

    if (c == method || *c != '\0') {
        return av_log("invalid METHOD, it must be a word such as POST");
    }

    request->method = av_str(method);

    return true;
}


static bool
av_setup_target(av_arena_t *arena, av_request_t *request, const char *text)
{
    char          *decoded;
    const av_str_t uri = { text, strcspn(text, "?#") };

    if (text[0] != '/') {
        return av_log("invalid PATH, it must start with \"/\"");
    }

    decoded = av_alloc(arena, uri.len);
    if (decoded == NULL) {
        return av_log_no_memory();
    }

    request->query = av_str(text);
    request->path = av_str_cut(&request->query, '?');
    request->forwarding.path = av_str_unquote(decoded, uri, false);
    request->forwarding.query = request->query;

    return true;
}


bool
av_setup(av_arena_t *arena, av_setup_t *setup, const av_options_t *options)
{
    av_request_t *const request = &setup->request;

    request->now = time(NULL);

    if (!av_setup_policy(arena, &setup->policy, options)
        || !av_setup_method(arena, request, av_operand(options, 2))
        || !av_setup_target(arena, request, av_operand(options, 3)))
    {
        return false;
    }

    return av_setup_headers(arena, setup, &options->values[AV_OPTION_HEADER]);
}


void
av_setup_default_type(const av_setup_t *setup, const av_route_match_t *match)
{
    const av_operation_t *const operation = match->operation;

    if (setup->type != NULL && operation->fallback != NULL
        && operation->json == NULL)
    {
        setup->type->value = operation->fallback->type;
    }
}


bool
av_setup_validate(const av_setup_t *setup, av_validator_t *validator,
                  const char *body, size_t len)
{
    const av_text_t text = av_text((av_str_t){ body, len });
    av_step_t       step;
    av_request_t    request = setup->request;

    request.length = (int64_t) len;

    step = av_validator_start(validator, &setup->policy, &request);

    if (step == AV_STEP_BODY) {
        step = av_validator_body(validator, &text);
    }

    if (step == AV_STEP_NO_MEMORY) {
        return av_log_no_memory();
    }

    return true;
}
