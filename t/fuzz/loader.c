/*
 * The loader, and the judge with whatever has loaded. The first part is a
 * pack in JSON or YAML, which may refer to the built-in files but to none on
 * disk. Each other part is a body, a value of every parameter, and a reply to
 * look-ups.
 */

#include <stdio.h>

#include "json/reader.h"
#include "lib/fuzz.h"
#include "builtin/builtin.h"
#include "schema/plan.h"


#define FUZZ_MAX_FILES      64
#define FUZZ_MAX_OPERATIONS 4
#define FUZZ_MAX_BODIES     4


/* These parse their input, and get each body as it is. */
static const av_format_pt fuzz_formats[] = {
    av_format_duration, av_format_hostname, av_format_json_pointer,
    av_format_regex,    av_format_time,     av_format_uri_reference,
};


static av_pack_t *
fuzz_load(const char *name, av_str_t text)
{
    size_t           i;
    av_pack_t       *pack;
    av_arena_t       arena = { 0 };
    av_diagnostic_t  error = { "" };
    av_diagnostics_t all = { .arena = &arena };
    av_embedded_t    files[FUZZ_MAX_FILES] = {
           { name, text.data, text.data + text.len },
    };
    const av_load_options_t options = { .embedded = files,
                                        .diagnostics = &all };

    for (i = 0; av_builtin_files[i].name; i++) {
        fuzz_require(i + 2 < FUZZ_MAX_FILES, "the built-in files fit");
        files[i + 1] = av_builtin_files[i];
    }

    pack = av_pack_load(name, &options, &error);

    fuzz_require(pack != NULL || error.text[0] == '"',
                 "a load that fails names a file");
    fuzz_require((pack == NULL) == (all.mistakes.count > 0),
                 "a load fails if and only if it lists a mistake");

    av_arena_free(&arena);

    return pack;
}


static bool
fuzz_note_failure(void *data, const av_failure_t *failure)
{
    uint64_t *const digest = data;

    *digest = av_hash_mix(*digest, (uintptr_t) failure->rule,
                          (uintptr_t) failure->message);
    *digest = av_hash_mix(*digest, (uintptr_t) failure->path->value,
                          av_name(failure->below).hash);

    return true;
}


/* Sums up the failures, in their order; fails if the work was cut short. */
static bool
fuzz_collect(const av_schema_t *schema, const av_json_t *value, unsigned nested,
             uint64_t *digest)
{
    const av_instance_path_t root = { .value = value };
    av_collector_t           e = { .report = fuzz_note_failure,
                                   .data = digest,
                                   .evaluator = { .budget = 100000, .nested = nested } };

    *digest = 0;
    av_collect_failures(&e, schema, &root, NULL);

    /* a preview of schema.more-formats that runs out leaves the status alone */

    return e.evaluator.status == AV_EVALUATOR_OK
           && e.evaluator.previewed <= e.evaluator.budget;
}


/* No plan runs below the most that may be nested. */
static void
fuzz_plans(const av_schema_t *schema, av_str_t body)
{
    uint64_t   with, without;
    av_arena_t arena = { 0 };
    av_read_t  read = { .text = body, .max_values = AV_JSON_MAX_VALUES };

    if (av_json_read(&arena, &read) == AV_READ_OK
        && fuzz_collect(schema, &read.root, 0, &with)
        && fuzz_collect(schema, &read.root, AV_PLAN_MAX_NESTED, &without))
    {
        fuzz_require(with == without, "plans change no failure");
    }

    av_arena_free(&arena);
}


static void
fuzz_operation(const av_policy_t *policy, const av_operation_t *operation,
               av_str_t body, av_str_t replies)
{
    char              query[1024] = "";
    size_t            i, n;
    drive_t           drive;
    const av_param_t *param;

    drive_init(&drive, av_str("\nAuthorization: Bearer a"), body);

    for (i = 0; i < operation->params.count && i + 1 < DRIVE_MAX_HEADERS; i++) {
        param = operation->params.items[i];

        drive.headers[drive.request.header_count++] =
            (av_header_t){ av_name_str(&param->name), body };

        n = strlen(query);
        snprintf(query + n, sizeof(query) - n, "%s=%.*s&", param->name.data,
                 body.len < 40 ? (int) body.len : 40, body.data);
    }

    drive.request.method = operation->method;
    drive.request.path = av_str(operation->path);
    drive.request.query = av_str(query);

    fuzz_validate(policy, &drive, replies, false);

    for (i = 0; i < av_count(fuzz_formats); i++) {
        (void) fuzz_formats[i](body);
    }

    if (operation->body != NULL) {
        fuzz_plans(operation->body, body);
    }
}


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t      i, n;
    av_str_t    body, rest = { (const char *) data, size };
    av_pack_t  *pack;
    av_arena_t  arena = { 0 };
    av_policy_t policy;

    /* as YAML, a text that starts like JSON goes through both parsers */

    pack = fuzz_load(size % 5 ? "fuzz.yaml" : "fuzz.json",
                     av_str_cut(&rest, FUZZ_SEPARATOR));
    if (pack == NULL) {
        return 0;
    }

    policy = fuzz_policy(&arena, pack, size % 3 ? NULL : FUZZ_ALL_LOOKUPS,
                         size % 2 == 0);

    for (n = 0; rest.data != NULL && n < FUZZ_MAX_BODIES; n++) {
        body = av_str_cut(&rest, FUZZ_SEPARATOR);

        for (i = 0; i < pack->operations.count && i < FUZZ_MAX_OPERATIONS; i++)
        {
            fuzz_operation(&policy, pack->operations.items[i], body, rest);
        }
    }

    av_arena_free(&arena);
    av_pack_free(pack);

    return 0;
}


size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    return fuzz_mutate(data, size, room, seed, 0, true);
}
