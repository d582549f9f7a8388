/*
 * Fails each allocation in turn: the result is an error or the usual one, never
 * a crash, a leak or a pass. The linker sends every malloc() of the engine,
 * jansson, libyaml and PCRE2 here.
 */

#include <stdio.h>

#include "lib/trial.h"
#include "builtin/builtin.h"


#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED 1
#endif
#endif

#define FEATURES "t/unit/features.json"
#define THING    "PATCH /v1/things/%61b.json?n=1,true\nKey: \xff\nAuthorization: a"


static struct {
    size_t calls;
    size_t first; /* the first call to fail, from 1; 0 for none */
    size_t last;
    long   live;
    bool   paused; /* no call is counted or fails */
} heap;


void *__real_malloc(size_t size);
void *__real_calloc(size_t n, size_t size);
void *__real_realloc(void *p, size_t size);
void  __real_free(void *p);
int   __real_strbuffer_append_byte(void *buffer, char byte);


static bool
heap_fails(void)
{
    if (heap.paused) {
        return false;
    }

    heap.calls++;

    return heap.calls >= heap.first && heap.calls <= heap.last;
}


static void *
heap_note(void *p)
{
    heap.live += p != NULL;

    return p;
}


void *
__wrap_malloc(size_t size)
{
    return heap_fails() ? NULL : heap_note(__real_malloc(size));
}


void *
__wrap_calloc(size_t n, size_t size)
{
    return heap_fails() ? NULL : heap_note(__real_calloc(n, size));
}


void *
__wrap_realloc(void *p, size_t size)
{
    if (p == NULL) {
        return __wrap_malloc(size);
    }

    return heap_fails() ? NULL : __real_realloc(p, size);
}


/* libyaml's; the C library's own would not be counted. */
char *
__wrap_strdup(const char *text)
{
    char *const copy = __wrap_malloc(strlen(text) + 1);

    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}


void
__wrap_free(void *p)
{
    heap.live -= p != NULL;

    __real_free(p);
}


/*
 * jansson 2.14's lexer ignores a failure to grow its buffer and drops the byte,
 * which its caller cannot know. That one allocation is not failed.
 */
int
__wrap_strbuffer_append_byte(void *buffer, char byte)
{
    int rc;

    heap.paused = true;
    rc = __real_strbuffer_append_byte(buffer, byte);
    heap.paused = false;

    return rc;
}


static void
heap_arm(size_t first, size_t last)
{
    heap.calls = 0;
    heap.first = first;
    heap.last = last;
}


typedef struct {
    const av_policy_t *policy;
    const char        *head;
    const char        *body;
    char               response[16384]; /* empty if memory ran out */
} validation_t;


static unsigned
fetch(void *data, const av_lookup_t *lookup, av_str_t *reply)
{
    (void) data;

    *reply = av_str("{\"active\":true,\"scope\":\"write account\\/read_write\","
                    "\"type\":\"business\",\"status\":\"approved\","
                    "\"owners\":[\"z\"],\"capabilities\":[\"deposit\"],"
                    "\"identity\":{\"country_of_tax_residence\":\"USA\"}}");

    return av_str_equal(lookup->id, av_str("nobody")) ? 404 : 200;
}


static void
validate(validation_t *v)
{
    drive_t        drive;
    av_validator_t validator;
    av_response_t  response;

    drive_init(&drive, av_str(v->head), av_str(v->body));
    drive.fetch = fetch;

    v->response[0] = '\0';

    if (drive_run(&drive, &validator, v->policy) != AV_STEP_NO_MEMORY
        && av_validator_response(&validator, &response))
    {
        snprintf(v->response, sizeof(v->response), "%u %s", response.status,
                 response.body.data);
    }

    av_validator_free(&validator);
}


/* Fails each call alone, and then each with all that follow it. */
static void
starve_validator(const av_policy_t *policy, const char *head, const char *body,
                 const char *expected)
{
    int          lasting;
    long         live;
    size_t       i, calls, errors;
    validation_t usual = { policy, head, unit_quotes(body), "" }, v = usual;

    /* PCRE2 keeps what it allocates in a first match */

    validate(&usual);

    heap_arm(0, 0);
    validate(&usual);

    calls = heap.calls;
    live = heap.live;
    errors = 0;

    unit_check(strstr(usual.response, expected) != NULL, "%s: %s", head,
               usual.response);

    for (lasting = 0; lasting < 2; lasting++) {
        for (i = 1; i <= calls; i++) {
            heap_arm(i, lasting ? SIZE_MAX : i);
            validate(&v);
            heap_arm(0, 0);

            errors += v.response[0] == '\0';

            unit_check(v.response[0] == '\0'
                           || strcmp(v.response, usual.response) == 0,
                       "%s without allocation %zu: %s", head, i, v.response);
            unit_check(heap.live == live, "%s without allocation %zu leaks",
                       head, i);
        }
    }

    unit_check(errors >= calls, "%s: only %zu errors from %zu allocations",
               head, errors, calls);
}


static char *
slurp(const char *name)
{
    const size_t size = 16384;
    char *const  text = unit_alloc(size);
    FILE *const  file = fopen(name, "r");

    assert_non_null(file);
    assert_in_range(fread(text, 1, size, file), 1, size - 1);
    fclose(file);

    return text;
}


static av_policy_t *
stateful(const char *pack)
{
    av_policy_t *const policy = trial_policy(pack);

    policy->lookups = TRIAL_ALL_LOOKUPS;

    return policy;
}


UNIT_TEST(validating_with_the_built_in_packs)
{
#define LEAD "\nAuthorization: a\nIdempotency-Key: 1"

    const av_policy_t *const alpaca = stateful("alpaca");
    const av_policy_t *const lead = stateful("lead");

    starve_validator(alpaca, "POST /v1/accounts",
                     slurp("examples/alpaca-individual.json"), "200 ");
    starve_validator(alpaca, "POST /v1/accounts",
                     slurp("examples/alpaca-refused.json"), "address.po-box");
    starve_validator(alpaca, "PATCH /v1/accounts/a",
                     "{'contact':{'postal_code':'N1\\u00209GU'}}",
                     "postal-code.us");
    starve_validator(alpaca, "GET /v1/./accounts?sort=%ff&status=a&status=b",
                     "", "list.sort");
    starve_validator(alpaca, "POST /v1/accounts", "{'a':1,'\\u0061':2}",
                     "body.duplicate-key");
    starve_validator(alpaca, "POST /v1/accounts/a/documents/upload",
                     unit_format("[%s]", unit_series("7", 400)), "[49]");

    starve_validator(lead, "POST /v0/accounts" LEAD,
                     slurp("examples/lead-credit.json"), "entities.role");
    starve_validator(lead, "PATCH /v0/accounts/account_a" LEAD,
                     "{'capabilities':[]}", "capabilities.removed");
    starve_validator(lead, "GET /v0/accounts/account_a", "", "token_invalid");
}


/* An allocation that fails under "not" or "if" must not turn into a pass. */
UNIT_TEST(validating_styles_and_forms)
{
#define STYLED                                                                 \
    "POST /.1,2/;x=1?csv=1%2C2&deep[point][x]=1&y=2&json={}\nX-Point: "        \
    "x,1\nCookie: c=1\nContent-Type: "
#define PART "--b\r\nContent-Disposition: form-data; name="

    const av_policy_t *const policy = stateful("t/unit/styles.json");
    const char *const        filler = unit_repeat("a", 9000);

    starve_validator(
        policy, STYLED "application/x-www-form-urlencoded",
        unit_format(
            "kind=n&value=1&forms[0][point]={'s':'\\n%s'}&%sa.c=+&numbers=1,x",
            filler, unit_repeat("l[]=%31&", 300)),
        "numbers[1]");
    starve_validator(policy, STYLED "multipart/form-data; boundary=b",
                     unit_format(PART
                                 "file; filename=a\r\n\r\nMZ%s\r\n" PART
                                 "point; filename=a\r\n\r\n{'s':'%s'}\r\n" PART
                                 "note\r\n\r\n%s\r\n--b--",
                                 filler, filler, filler),
                     "schema.pattern");
}


UNIT_TEST(validating_with_every_feature)
{
    const av_policy_t *const policy = stateful(FEATURES);

    starve_validator(
        policy, THING,
        "{'name':'a','owners':['a','nobody'],'shares':[{'n':100}]}",
        "check.all-found");
    starve_validator(
        policy, THING,
        "{'name':'?','owners':[1,1],'shares':[{'n':1}],'made up':1}",
        "check.sum");
    starve_validator(policy, THING,
                     unit_format("{'name':'%s\xc2\xa0','owners':['a']}",
                                 unit_repeat("a", 20000)),
                     "check.subset");

    starve_validator(policy, THING,
                     "{'name':'a','kind':'a,b','ownres':1,'parts':[{}]}",
                     "not a list");
    starve_validator(stateful("alpaca"), "POST /v1/accounts",
                     "{'contcat':{},'Risk_Tolerance':1}", "misspelt");

    starve_validator(trial_schema("{'not':{'uniqueItems':true}}"), "POST /",
                     "[1,2]", "schema.not");
    starve_validator(trial_schema("{'if':{'x-check':{'name':'subset','each':'/"
                                  "a','in':'/a'}},'then':false}"),
                     "POST /", "{'a':[1]}", "schema.false");
}


/*
 * Loads a pack with one allocation failing and, if it loads, validates with it.
 * Returns how many allocations the load asked for.
 */
static size_t
load_and_validate(const char *file, size_t failing, validation_t *v)
{
    size_t           calls;
    av_pack_t       *pack;
    av_diagnostic_t  error = { "" };
    av_arena_t       arena = { 0 };
    av_diagnostics_t all = { .arena = &arena };
    av_policy_t      policy = { .max_body = AV_POLICY_MAX_BODY,
                                .lookups = TRIAL_ALL_LOOKUPS };

    heap_arm(failing, failing);
    pack =
        av_pack_load(file, &(av_load_options_t){ .diagnostics = &all }, &error);
    calls = heap.calls;
    heap_arm(0, 0);

    av_arena_free(&arena);
    v->response[0] = '\0';

    /* jansson may report no memory as a syntax error: accept any cause */

    if (pack == NULL) {
        unit_check(strstr(error.text, file) != NULL,
                   "without allocation %zu: %s", failing, error.text);
        return calls;
    }

    assert_true(av_policy_mount(&arena, &policy, pack, (av_str_t){ NULL, 0 }));

    v->policy = &policy;
    validate(v);
    v->policy = NULL;

    av_arena_free(&arena);
    av_pack_free(pack);

    return calls;
}


/* A pack that loads despite a failed allocation must give the usual verdict. */
static void
starve_loader(const char *file, const char *head, const char *body,
              const char *expected)
{
    size_t       i;
    validation_t usual = { NULL, head, unit_quotes(body), "" }, v = usual;
    const size_t calls = load_and_validate(file, 0, &usual);
    const long   live = heap.live;

    unit_check(strstr(usual.response, expected) != NULL, "%s: %s", file,
               usual.response);

    for (i = 1; i <= calls; i++) {
        load_and_validate(file, i, &v);

        unit_check(v.response[0] == '\0'
                       || strcmp(v.response, usual.response) == 0,
                   "%s without allocation %zu: %s", file, i, v.response);
        unit_check(heap.live == live, "%s without allocation %zu leaks", file,
                   i);
    }
}


UNIT_TEST(loading_every_feature)
{
    starve_loader(FEATURES, THING,
                  "{'Name':1,'kind':'F','size':0.25,'owners':[1,1],'x-a':1,"
                  "'shares':[{'n':1}],'parts':[{'name':'?','size':1}]}",
                  "schema.multiple-of");
}


UNIT_TEST(loading_yaml_and_swagger)
{
    starve_loader("t/unit/swagger.yaml", "POST /u/1.0/payees?ids=1|a",
                  "{'1099':1501,'bank':'021000021','other':'no'}", "ids[1]");
}


UNIT_TEST(loading_styles_and_forms)
{
    starve_loader(
        "t/unit/styles.json",
        "POST /.1/;x=1\nContent-Type: application/x-www-form-urlencoded",
        "numbers=1,1", "schema.unique-items");
}


UNIT_TEST(loading_house_rules)
{
    starve_loader("examples/house-rules.json", "POST /v0/accounts",
                  "{'capabilities':[]}", "house.referral");
}


#if !defined(SANITIZED) /* there, each av_alloc() is a malloc() */

UNIT_TEST(a_valid_application_needs_a_handful)
{
    validation_t v = {
        .head = "POST /v1/accounts\nContent-Type: application/json"
    };

    static const char *const files[] = { "examples/alpaca-individual.json",
                                         "t/bench/application.json" };

    v.policy = trial_policy("alpaca");

    UNIT_EACH(file, files) {
        v.body = slurp(*file);

        heap_arm(0, 0);
        validate(&v);

        unit_check(strncmp(v.response, "200 ", 4) == 0 && heap.calls <= 3,
                   "%s: %zu allocations, %s", *file, heap.calls, v.response);
    }
}

#endif
