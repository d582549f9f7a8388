/* Which operation a request is for. */

#include "lib/trial.h"


#define SHOP_PATHS                                                             \
    TRIAL_PATHS("'/':{'get':{'operationId':'root'}},"                          \
                "'/shops':{'post':{'operationId':'create'}},"                  \
                "'/shops/{id}':{'get':{'operationId':'get'},'put':{}},"        \
                "'/shops/{id}.json':{'get':{'operationId':'export'}},"         \
                "'/shops/mine':{'get':{'operationId':'mine'},"                 \
                "'head':{'operationId':'peek'}},"                              \
                "'/shops/{id}/staff':{'get':{'operationId':'staff'}}")

static const char shops[] = "{" SHOP_PATHS "}";


typedef struct {
    const char *head;
    const char *operation;
} route_t;


static void
check_routes(const av_policy_t *policy, const route_t *routes, size_t n)
{
    while (n-- > 0) {
        unit_same(routes[n].head,
                  trial(policy, routes[n].head, "", NULL).operation,
                  routes[n].operation);
    }
}


UNIT_TEST(methods_and_templates)
{
    static const route_t routes[] = {
        { "GET /", "root" },
        { "POST /shops?a=/b", "create" },
        { "GET /shops", "" },
        { "GET /shops/7", "get" },
        { "HEAD /shops/7", "get" },
        { "PUT /shops/7", "PUT /shops/{id}" },
        { "GET /shops/7.json", "export" },
        { "GET /shops/.json", "get" },
        { "GET /shops/7.xml", "get" },
        { "GET /shops/mine", "mine" },
        { "HEAD /shops/mine", "peek" },
        { "PUT /shops/mine", "PUT /shops/{id}" },
        { "GET /shops/mine/staff", "staff" },
        { "GET /shops/7/staff/8", "" },
        { "POST /shopsx", "" },
        { "POST /x/shops", "" },
    };

    check_routes(trial_policy(shops), routes, av_count(routes));
}


UNIT_TEST(no_spelling_of_a_path_slips_by)
{
    const av_policy_t *const policy = trial_policy(shops);

    static const char *const paths[] = {
        "/SHOPS",          "/shops/",         "//shops//",    "/shops;v=1",
        "/;a/shops",       "/%73hop%53",      "/./shops/.",   "/x/../shops",
        "/../../shops",    "/x/%2e%2E/shops", "/x/..;/shops", "/%2Fshops",
        "/x%2f..%2fshops", "/shops%2F",       "/shops%3Bv=1", "/x%2Fy/../shops",
    };

    UNIT_EACH(path, paths) {
        unit_same(
            *path,
            trial(policy, unit_format("POST %s", *path), "", NULL).operation,
            "create");
    }
}


UNIT_TEST(raw_readings_match_too)
{
    static const route_t routes[] = {
        { "GET /shops/a%2Fb/staff", "staff" },
        { "GET /shops/../staff", "staff" },
        { "POST /%2573hops", "" },
        { "POST /shops%", "" },
    };

    check_routes(trial_policy(shops), routes, av_count(routes));
}


/* The backend may take either id, so both must be judged. */
UNIT_TEST(each_reading_of_a_parameter_is_judged)
{
    const av_policy_t *const policy = trial_policy("{" TRIAL_PATHS(
        "'/{id}':{'get':{'parameters':[{'name':'id','in':'path',"
        "'schema':{'pattern':'^ok'}}]}}") "}");

    assert_string_equal(trial(policy, "GET /ok", "", NULL).verdict, "");
    assert_string_equal(trial(policy, "GET /ok%3Bx", "", NULL).verdict, "");
    assert_string_equal(trial(policy, "GET /ok%2F..%2Fbad", "", NULL).verdict,
                        "schema.pattern id");
}


UNIT_TEST(the_rewritten_path_matches_too)
{
    drive_t        drive;
    av_validator_t validator;

    drive_init(&drive, av_str("POST /old"), av_str(""));
    drive.request.forwarding.path = av_str("/shops");

    assert_int_equal(drive_run(&drive, &validator, trial_policy(shops)),
                     AV_STEP_DONE);
    assert_string_equal(av_validator_operation(&validator), "create");

    av_validator_free(&validator);
}


/* The operations of a request that the gateway forwards in some way. */
static const char *
forwarded(const av_policy_t *policy, const char *head,
          av_forwarding_t forwarding)
{
    size_t                  i;
    drive_t                 drive;
    av_routes_t             routes;
    const char             *names = "";
    const av_route_match_t *match;

    drive_init(&drive, av_str(head), av_str(""));
    drive.request.forwarding = forwarding;

    assert_true(av_routes_find(&unit_arena, policy, &drive.request, &routes));

    for (i = 0; i < routes.matches.count; i++) {
        match = routes.matches.items[i];
        names = unit_format("%s%s?%.*s ", names, match->operation->name,
                            (int) match->query.len, match->query.data);
    }

    return names;
}


UNIT_TEST(each_path_has_its_own_query)
{
    av_forwarding_t forwarding = { .query = av_literal("b") };

    const av_policy_t *const policy = trial_policy(shops);

    forwarding.path = av_str("/index.php");
    assert_string_equal(forwarded(policy, "GET /shops/7?a", forwarding),
                        "get?a ");

    forwarding.path = av_str("/shops/7");
    assert_string_equal(forwarded(policy, "GET /shops/7?a", forwarding),
                        "get?b ");

    forwarding.path = av_str("/shops/mine");
    assert_string_equal(forwarded(policy, "GET /shops/7?a", forwarding),
                        "get?a mine?b ");
}


UNIT_TEST(a_decoded_path_counts_only_where_it_may_be_sent)
{
    av_forwarding_t forwarding = { .path = av_literal("/shops/a b/staff"),
                                   .query = av_literal("") };

    const av_policy_t *const policy = trial_policy(shops);
    const char *const        head = "GET /shops/a%20b/staff?";

    assert_string_equal(forwarded(policy, head, forwarding), "staff? ");

    forwarding.unescaped = true;
    assert_string_equal(forwarded(policy, head, forwarding), "staff? get? ");

    /* nor is a parameter cut short: "a" may be refused where "a b" is not */

    forwarding.path = av_str("/shops/a b");
    assert_string_equal(forwarded(policy, "GET /shops/a%20b?", forwarding),
                        "get? ");
}


UNIT_TEST(a_slash_is_added_only_before_a_literal)
{
    const av_policy_t *const policy = trial_policy(shops);
    const av_forwarding_t    forwarding = { .location = av_literal("/shops") };

    assert_string_equal(forwarded(policy, "GET /shopsmine?", forwarding),
                        "mine? ");
    assert_string_equal(forwarded(policy, "GET /shopsigns?", forwarding), "");
}


UNIT_TEST(servers_and_prefixes)
{
    av_policy_t prefixed = { 0 };

    static const char served[] =
        "{'servers':[{'url':'https://example.com/v1/'},{'url':'/{v}',"
        "'variables':{'v':{'default':'v2','enum':['v2']}}}]," SHOP_PATHS "}";

    static const route_t at_servers[] = {
        { "POST /shops", "create" },
        { "POST /V1/shops", "create" },
        { "POST /v2/shops", "create" },
        { "POST /v3/shops", "" },
    };
    static const route_t at_prefix[] = {
        { "POST /api/eu/shops", "create" },
        { "POST /API//%65u/shops", "create" },
        { "GET /api/eu", "root" },
        { "POST /api/europe/shops", "" },
        { "POST /v1/shops", "" },
        { "POST /shops", "" },
    };

    trial_mount(&prefixed, served, "/api/eu/");

    check_routes(trial_policy(served), at_servers, av_count(at_servers));
    check_routes(&prefixed, at_prefix, av_count(at_prefix));
}


UNIT_TEST(each_form_of_a_server)
{
    static const struct {
        const char *url;
        const char *variable;
        const char *bases;  /* each of them leads to the operation */
        const char *others; /* none of them does */
    } rows[] = {
        { "https://{v}.example/a", "{'default':'eu'}", "/a", "/eu /eu/a" },
        { "/a/{v}", "{'default':'x','enum':['y','z']}", "/a/x /a/y /a/z",
          "/a /a/w" },
        { "/a/{v}", "{'default':1,'enum':[1,2.5]}", "/a/1 /a/2.5", "/a/3" },
        { "/a/{v}", "{'default':'x/y'}", "/a/x/y /a/w", "/a /a/w/y" },
        { "/a/{v}", "{'default':''}", "/a /a/w", "/w" },
        { "/v{v}.0/{w}", "{'default':'1'}", "/v1.0/x /V22.0/y", "/v1/x /v1.0" },
        { "https://example.com{v}", "{'default':'/a/b'}", "/a/b /w", "/w/b" },
        { "{v}/a", "{'default':'https://example.com/b'}", "/b/a", "/a /w/a" },
        { "{v}/a", "{'default':'localhost'}", "/a", "/localhost/a" },
        { "{{baseUrl}}/a", "{}", "/a", "/w/a" },
        { "{v}://example.com:8443/a?b", "{'enum':['http']}", "/a", "/w" },
        { "//example.com/a/", "{}", "/a", "/example.com/a" },
        { "api.example.com/a", "{}", "/a", "/w" },
        { "./v1.0", "{}", "/v1.0", "/w" },
        { "/a//b", "{}", "/a/b", "/b" },
    };

    UNIT_EACH(row, rows) {
        av_str_t                 rest, base;
        const av_policy_t *const policy = trial_policy(unit_format(
            "{'servers':[{'url':'%s','variables':{'v':%s}}],%s}", row->url,
            row->variable, TRIAL_PATHS("'/k':{'get':{}}")));

        rest = av_str(unit_format("%s | %s", row->bases, row->others));

        for (const char *wanted = "GET /k"; rest.data != NULL; /* void */) {
            base = av_str_cut(&rest, ' ');

            if (base.data[0] == '|') {
                wanted = "";
                continue;
            }

            const char *const head =
                unit_format("GET %.*s/k", (int) base.len, base.data);

            unit_same(unit_format("%s: %s", row->url, head),
                      trial(policy, head, "", NULL).operation, wanted);
        }
    }
}


UNIT_TEST(very_many_combinations_match_any_value)
{
    const av_policy_t *const policy = trial_policy(unit_format(
        "{'servers':[{'url':'%s','variables':{'v':{'default':'0','enum':[%s]}}}"
        "]," SHOP_PATHS "}",
        unit_repeat("/{v}", 12), unit_series("'#'", 20)));

    assert_string_equal(
        trial(policy, unit_format("POST %s/shops", unit_repeat("/19", 12)), "",
              NULL)
            .operation,
        "create");
}


UNIT_TEST(servers_on_paths_and_operations)
{
    static const char pack[] = "{'servers':[{'url':'/api'}]," TRIAL_PATHS(
        "'/x':{'servers':[{'url':'/files'}],'post':{},"
        "'put':{'servers':[{'url':'/up'},{'url':'/api'}]}},"
        "'/x#old':{'servers':[{'url':'/old'}],'post':{'operationId':'old'}},"
        "'/{id}':{'servers':[],'post':{},'put':{}}") "}";

    static const route_t routes[] = {
        { "POST /files/x", "POST /x" }, { "PUT /up/x", "PUT /x" },
        { "PUT /api/x", "PUT /x" },     { "POST /api/x", "POST /{id}" },
        { "POST /up/x", "" },           { "PUT /files/x", "" },
        { "POST /old/x", "old" },       { "POST /x", "POST /x" },
    };

    check_routes(trial_policy(pack), routes, av_count(routes));
}


UNIT_TEST(a_literal_goes_before_a_server_variable)
{
    static const char pack[] = "{'servers':[{'url':'/{tenant}'}]," TRIAL_PATHS(
        "'/x':{'get':{}},'/a/{id}':{'get':{}},'/{id}/x':{'get':{}},"
        "'/{id}/y':{'get':{}}") "}";

    static const route_t routes[] = {
        { "GET /a/x", "GET /a/{id}" },
        { "GET /t/x", "GET /x" },
        { "GET /t/y", "GET /{id}/y" },
        { "GET /t/u/x", "GET /{id}/x" },
    };

    check_routes(trial_policy(pack), routes, av_count(routes));
}


/* A pack at these servers whose POST on the path requires one member. */
static const char *
pack_at(const char *servers, const char *path, const char *member)
{
    return unit_format(
        "{'servers':[%s]," TRIAL_PATHS(
            "'%s':{'post':{" TRIAL_BODY("{'required':['%s']}") "}}") "}",
        servers, path, member);
}


UNIT_TEST(two_packs_with_the_same_path)
{
#define FIRST  "schema.required a"
#define SECOND "schema.required b"

    static const struct {
        const char *first;
        const char *second;
        const char *path; /* the second's */
        const char *head;
        const char *verdict;
    } rows[] = {
        { "{'url':'/a'}", "{'url':'/b'}", "/X/{key}/", "POST /x/1", FIRST },
        { "{'url':'/a'}", "{'url':'/b'}", "/x/{id}", "POST /a/x/1", FIRST },
        { "{'url':'/a'}", "{'url':'/b'}", "/x/{id}", "POST /b/x/1", SECOND },
        { "{'url':'/a'}", "{'url':'/b'}", "/y", "POST /y", SECOND },
        { "{'url':'/a'}", "{'url':'/b'}", "/x/1", "POST /x/1",
          FIRST ", " SECOND },

        /* house rules have no server, or the same one */
        { "{'url':'/a'}", "", "/x/{id}", "POST /x/1", FIRST ", " SECOND },
        { "", "{'url':'/b'}", "/x/{id}", "POST /x/1", FIRST ", " SECOND },
        { "{'url':'/a'}", "{'url':'/a'}", "/x/{id}", "POST /x/1",
          FIRST ", " SECOND },
    };

    UNIT_EACH(row, rows) {
        av_policy_t *const policy =
            trial_policy(pack_at(row->first, "/x/{id}", "a"));

        trial_mount(policy, pack_at(row->second, row->path, "b"), NULL);

        unit_same(unit_format("%s %s %s", row->second, row->path, row->head),
                  trial(policy, row->head, "{}", NULL).verdict, row->verdict);
    }
}


UNIT_TEST(the_path_chooses_between_twins)
{
#define TWIN(name, schema)                                                     \
    "'/{" name "}':{'get':{'parameters':[{'name':'" name "','in':'path',"      \
    "'schema':" schema "},{'name':'q','in':'query','required':true}]}}"

    static const char pack[] =
        "{" TRIAL_PATHS(TWIN("n", "{'type':'integer'}") "," TWIN(
            "a", "{'enum':['a']}") "," TWIN("file", "{'pattern':'png$'}")) "}";

    static const route_t routes[] = {
        { "GET /7", "GET /{n}" },
        { "GET /a", "GET /{a}" },
        { "GET /a.png", "GET /{file}" },
        { "GET /b", "GET /{n}" },
    };

    check_routes(trial_policy(pack), routes, av_count(routes));

    assert_string_equal(trial(trial_policy(pack), "GET /a", "", NULL).verdict,
                        "schema.required q");
}


UNIT_TEST(each_of_many_paths_is_found)
{
    int                      i;
    const av_policy_t *const policy = trial_policy(unit_format(
        "{" TRIAL_PATHS("%s") "}", unit_series("'/r#':{'get':{}}", 1000)));

    for (i = 1; i < 1000; i++) {
        unit_same("a path",
                  trial(policy, unit_format("GET /R%d", i), "", NULL).operation,
                  unit_format("GET /r%d", i));
    }

    assert_string_equal(trial(policy, "GET /r", "", NULL).operation, "");
}


UNIT_TEST(unknown_requests_pass_or_are_denied)
{
    av_policy_t *const policy = trial_policy(shops);

    assert_string_equal(trial(policy, "POST /other", "{", NULL).verdict,
                        "unjudged");
    assert_string_equal(trial(policy, "DELETE /shops", "", NULL).verdict,
                        "unjudged");

    policy->deny_unknown = true;

    assert_string_equal(trial(policy, "DELETE /shops", "", NULL).verdict,
                        "request.unknown");
    assert_int_equal(trial(policy, "POST /other", "{", NULL).status, 404);
    assert_int_equal(trial(policy, "POST /shops", "", NULL).status, 200);
}
