/*
 * Measures a large pack: how long 1,000 operations in 5 MB take to load, as
 * JSON and as YAML, and what a request costs among them and among ten. Times
 * are CPU times, the median of several rounds. Prints a line for each goal:
 * what, the goal, the measure, and "met" or "MISSED", with tabs between them.
 *
 * "large json" and "large yaml" print the pack instead.
 */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../unit/lib/drive.h"
#include "core/buf.h"


/* Each resource has five operations. */
#define LARGE_RESOURCES 200
#define SMALL_RESOURCES 2
#define LARGE_FIELDS    76

#define LOAD_ROUNDS    5
#define REQUEST_ROUNDS 41
#define REQUESTS       5000

#define MAX_LOAD_SECONDS 1.0

/* "The same", give or take the noise of the measurement. */
#define MAX_REQUEST_RATIO 1.1


static av_arena_t arena;


static void
require(bool holds, const char *cause)
{
    if (!holds) {
        fprintf(stderr, "large: %s\n", cause);
        exit(2);
    }
}


static double
cpu_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);

    return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}


static int
compare_doubles(const void *one, const void *two)
{
    const double a = *(const double *) one, b = *(const double *) two;

    if (a < b) {
        return -1;
    }

    return a > b;
}


static double
median(double *values, size_t n)
{
    qsort(values, n, sizeof(double), compare_doubles);

    return values[n / 2];
}


/* Appends JSON that is written with ' for ". */
__attribute__((format(printf, 2, 3))) static void
add(av_buf_t *buf, const char *format, ...)
{
    char    text[1024], *p;
    va_list args;

    va_start(args, format);
    (void) vsnprintf(text, sizeof(text), format, args);
    va_end(args);

    for (p = strchr(text, '\''); p != NULL; p = strchr(p, '\'')) {
        *p = '"';
    }

    av_buf_text(buf, text);
}


/* Requests use every schema, and each resource has a pattern of its own. */
static void
add_field(av_buf_t *buf, int resource, int field)
{
    add(buf,
        "'field_%d':{'description':'Field %d of resource %d, as the API "
        "reference has it.',",
        field, field, resource);

    if (field == 0) {
        add(buf, "'type':'string','pattern':'^r%d_[A-Za-z0-9]{8,24}$'},",
            resource);

    } else if (field % 5 == 0) {
        add(buf, "'type':'string','enum':['open','closed','held_%d']},", field);

    } else if (field % 5 == 1) {
        add(buf, "'type':'integer','minimum':0,'maximum':%d},", field * 100);

    } else if (field % 5 == 2) {
        add(buf, "'type':'string','minLength':1,'maxLength':%d},", field + 9);

    } else if (field % 5 == 3) {
        add(buf, "'type':'string','format':'date-time'},");

    } else {
        add(buf, "'type':'array','items':{'$ref':'#/components/schemas/A'}},");
    }
}


static void
add_schema(av_buf_t *buf, const char *name, int resource)
{
    int i;

    add(buf, "'%s%d':{'type':'object','required':['name'],'properties':{", name,
        resource);

    for (i = 0; i < LARGE_FIELDS; i++) {
        add_field(buf, resource, i);
    }

    add(buf, "'name':{'type':'string'}}},");
}


static void
add_operation(av_buf_t *buf, const char *method, const char *schema,
              int resource)
{
    add(buf,
        "'%s':{'summary':'An operation on resource %d.','parameters':[{'name':"
        "'limit','in':'query','schema':{'type':'integer','maximum':100}}],"
        "'responses':{'200':{'description':'It was done.'}}",
        method, resource);

    if (schema != NULL) {
        add(buf,
            ",'requestBody':{'required':true,'content':{'application/json':"
            "{'schema':{'$ref':'#/components/schemas/%s%d'}}}}",
            schema, resource);
    }

    add(buf, "},");
}


static json_t *
make_document(int resources)
{
    int      i;
    json_t  *document;
    av_buf_t buf = { .arena = &arena };

    add(&buf, "{'openapi':'3.1.0','servers':[{'url':'/api'}],'paths':{");

    for (i = resources - 1; i >= 0; i--) {
        add(&buf, "'/v1/resource%03d':{", i);
        add_operation(&buf, "get", NULL, i);
        add_operation(&buf, "post", "Create", i);
        add(&buf, "'summary':'All.'},'/v1/resource%03d/{id}':{", i);
        add_operation(&buf, "get", NULL, i);
        add_operation(&buf, "patch", "Update", i);
        add_operation(&buf, "delete", NULL, i);
        add(&buf, "'summary':'One.'},");
    }

    add(&buf, "'x-end':true},'components':{'schemas':{");

    for (i = 0; i < resources; i++) {
        add_schema(&buf, "Create", i);
        add_schema(&buf, "Update", i);
    }

    add(&buf, "'A':{'type':'object','required':['city']}}}}");

    require(av_buf_finish(&buf).data != NULL, "out of memory");

    document = json_loadb(buf.data, buf.len, 0, NULL);
    require(document != NULL, "the pack is not JSON");

    return document;
}


static int
append(const char *text, size_t size, void *buf)
{
    av_buf_add(buf, (av_str_t){ text, size });

    return 0;
}


/* In block style, with every scalar as JSON writes it. */
static void
add_yaml(av_buf_t *buf, json_t *json, int depth)
{
    size_t      i;
    json_t     *child;
    const char *key;

    if (!json_is_object(json) && !json_is_array(json)) {
        av_buf_text(buf, " ");
        json_dump_callback(json, append, buf, JSON_ENCODE_ANY);
    }

    json_object_foreach(json, key, child)
    {
        add(buf, "\n%*s%s:", depth * 2, "", key);
        add_yaml(buf, child, depth + 1);
    }

    json_array_foreach(json, i, child)
    {
        add(buf, "\n%*s-", depth * 2, "");
        add_yaml(buf, child, depth + 1);
    }
}


static av_embedded_t
make_file(int resources, bool yaml)
{
    av_buf_t      buf = { .arena = &arena };
    av_embedded_t file = { .name = "large.json" };
    json_t *const document = make_document(resources);

    if (yaml) {
        file.name = "large.yaml";
        add_yaml(&buf, document, 0);

    } else {
        json_dump_callback(document, append, &buf, JSON_INDENT(1));
    }

    json_decref(document);
    require(av_buf_finish(&buf).data != NULL, "out of memory");

    file.start = buf.data;
    file.end = buf.data + buf.len;

    return file;
}


static av_pack_t *
load(av_embedded_t file)
{
    av_pack_t              *pack;
    av_diagnostic_t         error = { "" };
    av_diagnostics_t        all = { .arena = &arena };
    const av_embedded_t     files[] = { file, { NULL, NULL, NULL } };
    const av_load_options_t options = { .embedded = files,
                                        .diagnostics = &all };

    pack = av_pack_load(file.name, &options, &error);
    require(pack != NULL, error.text);

    return pack;
}


static const char *
outcome(bool met)
{
    return met ? "met" : "MISSED";
}


static void
measure_load(bool yaml)
{
    size_t              i, operations = 0;
    double              start, seconds[LOAD_ROUNDS];
    av_pack_t          *pack;
    const av_embedded_t file = make_file(LARGE_RESOURCES, yaml);

    for (i = 0; i < LOAD_ROUNDS; i++) {
        start = cpu_seconds();
        pack = load(file);
        seconds[i] = cpu_seconds() - start;

        operations = pack->operations.count;
        av_pack_free(pack);
    }

    printf("Loading %s, %zu operations in %.1f MB\tunder %.0f s\t%.2f s\t%s\n",
           file.name, operations, (double) (file.end - file.start) / 1e6,
           MAX_LOAD_SECONDS, median(seconds, LOAD_ROUNDS),
           outcome(median(seconds, LOAD_ROUNDS) < MAX_LOAD_SECONDS));
}


/* The seconds for one request to the resource that is declared last. */
static double
time_requests(const av_policy_t *policy)
{
    int            i;
    double         start;
    drive_t        drive;
    av_validator_t validator;

    drive_init(&drive,
               av_str("POST /api/v1/resource000?limit=5\n"
                      "Content-Type: application/json"),
               av_str("{\"name\":\"Ann\",\"field_1\":7}"));

    start = cpu_seconds();

    for (i = 0; i < REQUESTS; i++) {
        require(drive_run(&drive, &validator, policy) == AV_STEP_DONE
                    && validator.routes.matches.count == 1
                    && validator.verdict.errors == 0,
                "the request is not a valid one");

        av_validator_free(&validator);
    }

    return (cpu_seconds() - start) / REQUESTS;
}


static av_pack_t *
mount(av_policy_t *policy, int resources)
{
    av_pack_t *const pack = load(make_file(resources, false));

    *policy = (av_policy_t){ .max_body = AV_POLICY_MAX_BODY };

    require(av_policy_mount(&arena, policy, pack, (av_str_t){ NULL, 0 }),
            "out of memory");

    return pack;
}


static void
measure_requests(void)
{
    size_t           i;
    double           few[REQUEST_ROUNDS], ratios[REQUEST_ROUNDS];
    av_policy_t      small, large;
    av_pack_t *const small_pack = mount(&small, SMALL_RESOURCES);
    av_pack_t *const large_pack = mount(&large, LARGE_RESOURCES);

    for (i = 0; i < REQUEST_ROUNDS; i++) {
        few[i] = time_requests(&small);
        ratios[i] = time_requests(&large) / few[i];
    }

    printf("A request among %zu operations, over one among %zu (%.0f ns)\t"
           "at most %.1fx\t%.2fx\t%s\n",
           large_pack->operations.count, small_pack->operations.count,
           median(few, REQUEST_ROUNDS) * 1e9, MAX_REQUEST_RATIO,
           median(ratios, REQUEST_ROUNDS),
           outcome(median(ratios, REQUEST_ROUNDS) <= MAX_REQUEST_RATIO));

    av_pack_free(small_pack);
    av_pack_free(large_pack);
}


int
main(int argc, char *argv[])
{
    if (argc > 1) {
        require(strcmp(argv[1], "json") == 0 || strcmp(argv[1], "yaml") == 0,
                "usage: large [json|yaml]");

        puts(make_file(LARGE_RESOURCES, strcmp(argv[1], "yaml") == 0).start);

    } else {
        measure_load(false);
        measure_load(true);
        measure_requests();
    }

    av_arena_free(&arena);

    return 0;
}
