/*
 * Usage: engine validate|read|jansson FILE [COUNT]
 *
 * Prints the nanoseconds that one valid application takes: through the whole
 * alpaca pack, through the reader alone, or through jansson's parser. With a
 * COUNT it does the work so many times and no more, which suits callgrind.
 */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "json/reader.h"
#include "validator/validator.h"
#include "builtin/builtin.h"


#define BENCH_NANOSECONDS 25e6


typedef struct {
    av_str_t    body;
    av_policy_t policy;
    av_arena_t  arena;
} bench_t;


/* Returns whether the body was found to be good. */
typedef bool (*bench_work_pt)(const bench_t *bench);


_Noreturn static void
bench_fail(const char *cause)
{
    fprintf(stderr, "engine: %s\n", cause);
    exit(2);
}


static bool
bench_validate(const bench_t *bench)
{
    bool           good;
    av_validator_t validator;

    const av_text_t   text = av_text(bench->body);
    const av_header_t type = { av_str("Content-Type"),
                               av_str("application/json") };

    const av_request_t request = {
        .method = av_str("POST"),
        .path = av_str("/v1/accounts"),
        .headers = &type,
        .header_count = 1,
        .length = (int64_t) bench->body.len,
        .now = time(NULL),
    };

    good =
        av_validator_start(&validator, &bench->policy, &request) == AV_STEP_BODY
        && av_validator_body(&validator, &text) == AV_STEP_DONE
        && validator.verdict.violations == NULL;

    av_validator_free(&validator);

    return good;
}


static bool
bench_read(const bench_t *bench)
{
    bool       good;
    av_arena_t arena = { 0 };
    av_read_t  read = { .text = bench->body, .max_values = AV_JSON_MAX_VALUES };

    good = av_json_read(&arena, &read) == AV_READ_OK;

    av_arena_free(&arena);

    return good;
}


static bool
bench_jansson(const bench_t *bench)
{
    json_t *const root = json_loadb(bench->body.data, bench->body.len,
                                    JSON_REJECT_DUPLICATES, NULL);
    const bool    good = root != NULL;

    json_decref(root);

    return good;
}


static bench_work_pt
bench_work(const char *name)
{
    if (strcmp(name, "validate") == 0) {
        return bench_validate;
    }

    if (strcmp(name, "read") == 0) {
        return bench_read;
    }

    return strcmp(name, "jansson") == 0 ? bench_jansson : NULL;
}


static av_str_t
bench_load(av_arena_t *arena, const char *path)
{
    long  size;
    char *text;
    FILE *file;

    file = fopen(path, "rb");
    if (file == NULL) {
        bench_fail("cannot open the file");
    }

    size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (size <= 0 || fseek(file, 0, SEEK_SET) != 0) {
        bench_fail("the file is empty, or has no size");
    }

    text = av_alloc(arena, (size_t) size);
    if (text == NULL || fread(text, (size_t) size, 1, file) != 1) {
        bench_fail("cannot read the file");
    }

    fclose(file);

    return av_span(text, text + size);
}


static double
bench_cpu_time(void)
{
    struct timespec t;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);

    return (double) t.tv_sec * 1e9 + (double) t.tv_nsec;
}


/* Nanoseconds for one body, over a number of them. */
static double
bench_time(const bench_t *bench, bench_work_pt work, long count)
{
    long         i;
    const double start = bench_cpu_time();

    for (i = 0; i < count; i++) {
        if (!work(bench)) {
            bench_fail("the body is not a valid application");
        }
    }

    return (bench_cpu_time() - start) / (double) count;
}


/* Doubles the count until a run is long enough; the shorter ones warm up. */
static double
bench_settle(const bench_t *bench, bench_work_pt work)
{
    long   count;
    double each;

    for (count = 2; /* void */; count *= 2) {
        each = bench_time(bench, work, count);

        if (each * (double) count >= BENCH_NANOSECONDS) {
            return each;
        }
    }
}


int
main(int argc, char *argv[])
{
    av_pack_t      *pack;
    av_diagnostic_t error;
    bench_t         bench = { .policy.max_body = AV_POLICY_MAX_BODY };

    const bench_work_pt work = argc > 2 ? bench_work(argv[1]) : NULL;
    const long          count = argc > 3 ? strtol(argv[3], NULL, 10) : 0;

    if (work == NULL) {
        bench_fail("usage: engine validate|read|jansson FILE [COUNT]");
    }

    pack = av_pack_open(av_str("alpaca"), "alpaca", NULL, &error);
    if (pack == NULL) {
        bench_fail(error.text);
    }

    if (!av_policy_mount(&bench.arena, &bench.policy, pack, (av_str_t){ 0 })) {
        bench_fail("out of memory");
    }

    bench.body = bench_load(&bench.arena, argv[2]);

    printf("%.0f\n", count > 0 ? bench_time(&bench, work, count)
                               : bench_settle(&bench, work));

    av_arena_free(&bench.arena);
    av_pack_free(pack);

    return 0;
}
