#include <stdio.h>
#include <stdlib.h>

#include "core/buf.h"
#include "unit.h"


#define UNIT_MAX_TESTS 64

/* How many failing rows to print: a property test may have thousands. */
#define UNIT_MAX_SHOWN 20


typedef void (*unit_test_pt)(void);


av_arena_t unit_arena;

static struct CMUnitTest unit_tests[UNIT_MAX_TESTS];
static unit_test_pt      unit_functions[UNIT_MAX_TESTS];
static size_t            unit_count;
static size_t            unit_wrong;
static uint64_t          unit_state;


static void
unit_run(void **function)
{
    unit_wrong = 0;
    unit_state = 0;

    (*(unit_test_pt *) *function)();

    assert_int_equal(unit_wrong, 0);
}


static int
unit_clean(void **function)
{
    (void) function;

    av_arena_free(&unit_arena);

    return 0;
}


void
unit_add(const char *name, void (*test)(void))
{
    if (unit_count == UNIT_MAX_TESTS) {
        abort();
    }

    unit_functions[unit_count] = test;
    unit_tests[unit_count] = (struct CMUnitTest){
        .name = name,
        .test_func = unit_run,
        .teardown_func = unit_clean,
        .initial_state = &unit_functions[unit_count],
    };

    unit_count++;
}


bool
unit_check(bool ok, const char *format, ...)
{
    char    text[2048];
    va_list args;

    if (!ok && unit_wrong++ < UNIT_MAX_SHOWN) {
        va_start(args, format);
        vsnprintf(text, sizeof(text), format, args);
        va_end(args);

        fprintf(stderr, "# %s\n", text);
    }

    return ok;
}


bool
unit_same(const char *subject, const char *got, const char *wanted)
{
    return unit_check(strcmp(got, wanted) == 0,
                      "%.600s\n#      got: %.600s\n#   wanted: %.600s", subject,
                      got, wanted);
}


void *
unit_alloc(size_t size)
{
    void *p;

    p = av_calloc(&unit_arena, size);
    if (p == NULL) {
        abort();
    }

    return p;
}


char *
unit_format(const char *format, ...)
{
    char   *text;
    size_t  size;
    va_list args;

    va_start(args, format);
    size = (size_t) vsnprintf(NULL, 0, format, args) + 1;
    va_end(args);

    text = unit_alloc(size);

    va_start(args, format);
    vsnprintf(text, size, format, args);
    va_end(args);

    return text;
}


char *
unit_repeat(const char *piece, size_t n)
{
    size_t       i;
    const size_t len = strlen(piece);
    char *const  text = unit_alloc(len * n + 1);

    for (i = 0; i < len * n; i++) {
        text[i] = piece[i % len];
    }

    return text;
}


char *
unit_series(const char *piece, size_t n)
{
    size_t   i;
    av_str_t rest;
    av_buf_t buf = { .arena = &unit_arena };

    for (i = 0; i < n; i++) {
        rest = av_str(piece);

        av_buf_text(&buf, i > 0 ? "," : "");
        av_buf_add(&buf, av_str_cut(&rest, '#'));

        while (rest.data != NULL) {
            av_buf_number(&buf, i);
            av_buf_add(&buf, av_str_cut(&rest, '#'));
        }
    }

    assert_non_null(av_buf_finish(&buf).data);

    return buf.data;
}


char *
unit_quotes(const char *text)
{
    char       *p;
    char *const copy = unit_format("%s", text);

    for (p = copy; *p != '\0'; p++) {
        if (*p == '\'') {
            *p = '"';
        }
    }

    return copy;
}


const av_json_t *
unit_json(const char *text)
{
    av_read_t *const read = unit_alloc(sizeof(av_read_t));

    read->text = av_str(unit_quotes(text));
    read->max_values = AV_JSON_MAX_VALUES;

    if (av_json_read(&unit_arena, read) != AV_READ_OK) {
        fail_msg("%s in %s", read->cause, text);
    }

    return &read->root;
}


/* Knuth's linear congruential generator, whose high bits are the good ones. */
size_t
unit_random(size_t n)
{
    unit_state = unit_state * 6364136223846793005U + 1442695040888963407U;

    return (size_t) (unit_state >> 33) % n;
}


int
main(int argc, char **argv)
{
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }

    return _cmocka_run_group_tests(argv[0], unit_tests, unit_count, NULL, NULL)
           != 0;
}
