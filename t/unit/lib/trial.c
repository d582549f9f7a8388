#include <stdlib.h>

#include "core/buf.h"
#include "builtin/builtin.h"
#include "pieces.h"
#include "trial.h"


typedef struct {
    const drive_t *drive;
    json_t        *objects;
    av_buf_t       asked;
    size_t         round; /* of the last look-up */
} trial_backend_t;


static void
trial_release(void *pack)
{
    av_pack_free(pack);
}


static const av_pack_t *
trial_keep(av_pack_t *pack)
{
    assert_true(av_arena_add_cleanup(&unit_arena, trial_release, pack));

    return pack;
}


const av_pack_t *
trial_load(const char *pack, const char *other, av_diagnostic_t *error)
{
    const char *const a = unit_quotes(pack), *const b = unit_quotes(other);
    const av_embedded_t files[] = {
        { "pack.json", a, a + strlen(a) },
        { "sub/other.json", b, b + strlen(b) },
        { NULL, NULL, NULL },
    };

    const av_load_options_t options = { .embedded = files };

    return trial_keep(av_pack_load("pack.json", &options, error));
}


const char *
trial_document(const char *version, const char *members)
{
    return unit_format("{'openapi':'%s',%s%s'paths':{'/':{'post':{%s}}}}",
                       version, members, *members ? "," : "",
                       TRIAL_BODY("{'$ref':'sub/other.json'}"));
}


static av_policy_t *
trial_add(av_policy_t *policy, const char *pack, const char *other,
          const char *prefix)
{
    av_diagnostic_t        error;
    const av_pack_t *const loaded =
        *pack == '{'
            ? trial_load(pack, other, &error)
            : trial_keep(av_pack_open(av_str(pack), pack, NULL, &error));

    if (loaded == NULL) {
        unit_check(false, "%s\n# in %s %s", error.text, pack, other);
        fail();
    }

    if (policy == NULL) {
        policy = unit_alloc(sizeof(av_policy_t));
        policy->max_body = AV_POLICY_MAX_BODY;
    }

    assert_true(av_policy_mount(&unit_arena, policy, loaded,
                                prefix ? av_str(prefix) : (av_str_t){ 0 }));

    return policy;
}


void
trial_mount(av_policy_t *policy, const char *pack, const char *prefix)
{
    (void) trial_add(policy, pack, "", prefix);
}


av_policy_t *
trial_policy(const char *pack)
{
    return trial_add(NULL, pack, "", NULL);
}


av_policy_t *
trial_schema(const char *schema)
{
    return trial_add(NULL, trial_document("3.1.0", ""), schema, NULL);
}


static unsigned
trial_fetch(void *data, const av_lookup_t *lookup, av_str_t *reply)
{
    char                  *text;
    trial_backend_t *const backend = data;
    const char *const      name = unit_format(
             "%s%s%s", lookup->kind, lookup->id.len > 0 ? "/" : "", lookup->id.data);
    const json_t *const object = json_object_get(backend->objects, name);

    if (backend->round > 0) {
        av_buf_text(&backend->asked,
                    backend->round == backend->drive->rounds ? " " : " | ");
    }

    av_buf_text(&backend->asked, name);
    backend->round = backend->drive->rounds;

    if (object == NULL || json_is_integer(object)) {
        return object ? (unsigned) json_integer_value(object) : 404;
    }

    text = json_dumps(object, JSON_ENCODE_ANY);
    *reply = av_str(unit_format("%s", text));
    free(text);

    return 200;
}


static void
trial_describe(trial_t *result, const av_validator_t *validator)
{
    av_buf_t                    text = { .arena = &unit_arena };
    av_response_t               response;
    const av_violation_t       *violation;
    const av_violation_t *const first = validator->verdict.violations;

    for (violation = first; violation; violation = violation->next) {
        av_buf_text(&text, violation == first ? "" : ", ");
        av_buf_text(&text, violation->level == AV_LEVEL_WARN ? "~" : "");
        av_buf_text(&text, violation->rule->id);
        av_buf_text(&text, violation->field.len > 0 ? " " : "");
        av_buf_add(&text, violation->field);
    }

    result->verdict = av_buf_finish(&text).data;
    result->message = unit_format("%s", first ? first->message.data : "");
    result->logged = unit_format("%s", first ? first->log_field.data : "");
    result->errors = validator->verdict.errors;
    result->warnings = validator->verdict.warnings;
    result->over_limit = av_verdict_over_limit(&validator->verdict);

    assert_true(av_validator_response(validator, &response));

    result->status = response.status;
    result->content_type = av_strdup(&unit_arena, response.content_type);
    result->response = av_strdup(&unit_arena, response.body);
}


trial_t
trial(const av_policy_t *policy, const char *head, const char *body,
      const char *backend)
{
    drive_t        drive;
    av_step_t      step;
    av_validator_t validator;
    trial_t result = { .verdict = "unjudged", .message = "", .response = "" };
    trial_backend_t state = { &drive, NULL, { .arena = &unit_arena }, 0 };

    state.objects = json_loads(unit_quotes(backend ? backend : "{}"), 0, NULL);
    assert_non_null(state.objects);

    if (*body != '\0' && strstr(head, "Content-Type") == NULL) {
        head = unit_format("%s\nContent-Type: application/json", head);
    }

    drive_init(&drive, av_str(head), av_str(unit_quotes(body)));
    drive.cuts = pieces_seed(drive.body) % 7;
    drive.fetch = trial_fetch;
    drive.data = &state;

    step = drive_run(&drive, &validator, policy);
    assert_int_not_equal(step, AV_STEP_NO_MEMORY);

    if (step == AV_STEP_DONE) {
        trial_describe(&result, &validator);
    }

    result.operation = av_validator_operation(&validator);
    result.asked = av_buf_finish(&state.asked).data;

    av_validator_free(&validator);
    json_decref(state.objects);

    return result;
}


void
trial_schemas(const char *version, const char *members,
              const trial_case_t *cases, size_t n)
{
    const char         *schema = "";
    const av_policy_t  *policy = NULL;
    const trial_case_t *c;

    for (c = cases; c < cases + n; c++) {
        if (c->schema != NULL) {
            schema = c->schema;
            policy =
                trial_add(NULL, trial_document(version, members), schema, NULL);
        }

        unit_same(unit_format("%s on %.200s", schema, c->body),
                  trial(policy, "POST /", c->body, NULL).verdict, c->verdict);
    }
}
