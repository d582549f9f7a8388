/* The JSON reader: what it takes, the errors that it finds, and its limits. */

#include "lib/unit.h"


static av_read_status_t
read_text(av_read_t *read, av_str_t text)
{
    *read = (av_read_t){ .text = text, .max_values = AV_JSON_MAX_VALUES };

    return av_json_read(&unit_arena, read);
}


static av_read_status_t
status_of(const char *text)
{
    av_read_t read;

    return read_text(&read, av_str(unit_quotes(text)));
}


UNIT_TEST(scalars_keep_their_text)
{
    const av_json_t *value;

    static const struct {
        const char *json;
        unsigned    type;
        av_str_t    text;
    } cases[] = {
        { " \t\r\nnull \n", AV_JSON_NULL, av_literal("null") },
        { "true", AV_JSON_TRUE, av_literal("true") },
        { "false", AV_JSON_FALSE, av_literal("false") },
        { "-0", AV_JSON_NUMBER, av_literal("-0") },
        { "33.340", AV_JSON_NUMBER, av_literal("33.340") },
        { "1E+999999999", AV_JSON_NUMBER, av_literal("1E+999999999") },
        { "''", AV_JSON_STRING, av_literal("") },
        { "'\x7f\xc3\xa9'", AV_JSON_STRING, av_literal("\x7f\xc3\xa9") },
        { "'\\'\\\\\\/\\b\\f\\n\\r\\t'", AV_JSON_STRING,
          av_literal("\"\\/\b\f\n\r\t") },
        { "'a\\u0000z'", AV_JSON_STRING, av_literal("a\0z") },
        { "'\\u00E9\\u20ac'", AV_JSON_STRING,
          av_literal("\xc3\xa9\xe2\x82\xac") },
        { "'\\udbff\\udfff'", AV_JSON_STRING, av_literal("\xf4\x8f\xbf\xbf") },
    };

    UNIT_EACH(c, cases) {
        value = unit_json(c->json);

        unit_check(value->type == c->type
                       && av_str_equal(av_json_literal(value), c->text),
                   "%s", c->json);
    }
}


typedef struct {
    av_str_t    text;
    const char *error; /* "line:column cause", or its start */
} failure_t;


static void
check_failures(const failure_t *failures, size_t n, av_read_status_t status)
{
    av_read_t        read;
    const char      *error;
    const failure_t *f;

    for (f = failures; f < failures + n; f++) {
        if (unit_check(read_text(&read, f->text) == status, "the status of %s",
                       f->text.data))
        {
            error =
                unit_format("%zu:%zu %s", read.line, read.column, read.cause);
            unit_same(f->text.data,
                      unit_format("%.*s", (int) strlen(f->error), error),
                      f->error);
        }
    }
}


UNIT_TEST(syntax_errors_have_a_line_and_a_column)
{
    static const failure_t failures[] = {
        { av_literal(""), "1:1 the text ends too soon" },
        { av_literal(" \n "), "2:2 the text ends too soon" },
        { av_literal("{\"a\":[1"), "1:8 the text ends too soon" },
        { av_literal("\"abc"), "1:5 the text ends too soon" },
        { av_literal("[1,]"), "1:4 expected a value" },
        { av_literal("[,1]"), "1:2 expected a value" },
        { av_literal("[1 2]"), "1:4 expected a comma or \"]\"" },
        { av_literal("[1}"), "1:3 expected a comma or \"]\"" },
        { av_literal("{\"a\":1]"), "1:7 expected a comma or \"}\"" },
        { av_literal("{\"a\":1,}"), "1:8 expected a key in double quotes" },
        { av_literal("{'a':1}"), "1:2 expected a key in double quotes" },
        { av_literal("{\"a\" 1}"), "1:6 expected a colon" },
        { av_literal("{} {}"), "1:4 text after the value" },
        { av_literal("{}\0"), "1:3 text after the value" },
        { av_literal("[12\0]"), "1:4 expected a comma" },
        { av_literal("01"), "1:2 text after the value" },
        { av_literal("[-]"), "1:3 expected a digit" },
        { av_literal("[1.]"), "1:4 expected a digit" },
        { av_literal("[1e+]"), "1:5 expected a digit" },
        { av_literal("+1"), "1:1 expected a value" },
        { av_literal(".5"), "1:1 expected a value" },
        { av_literal("NaN"), "1:1 expected a value" },
        { av_literal("True"), "1:1 expected a value" },
        { av_literal("nul"), "1:1 expected a value" },
        { av_literal("/**/1"), "1:1 expected a value" },
        { av_literal("\f1"), "1:1 expected a value" },
        { av_literal("\"a\tb\""), "1:3 a control character in a string" },
        { av_literal("\"a\\x41\""), "1:3 a malformed escape" },
        { av_literal("\"\\u12\""), "1:2 a malformed escape" },
        { av_literal("\"\\ud800\""), "1:2 an escape is a lone surrogate" },
        { av_literal("\"\\ud800\\u0041\""),
          "1:2 an escape is a lone surrogate" },
        { av_literal("{\"\\udc00\":1}"), "1:3 an escape is a lone surrogate" },
        { av_literal("{\r\n  \"a\": 1,\r\n  \"b\": ?\r\n}"),
          "3:8 expected a value" },
        { av_literal("[\"\xc3\xa9\xf0\x9f\x98\x80\",?]"),
          "1:7 expected a value" },
    };

    check_failures(failures, av_count(failures), AV_READ_SYNTAX);
}


UNIT_TEST(other_encodings_are_named)
{
    static const failure_t failures[] = {
        { av_literal("\xef\xbb\xbf{}"), "1:1 a byte-order mark" },
        { av_literal("\xff\xfe{\0}\0"), "1:1 UTF-16" },
        { av_literal("\xfe\xff\0{\0}"), "1:1 UTF-16" },
        { av_literal("{\0}\0"), "1:1 UTF-16" },
        { av_literal("\0{\0}"), "1:1 UTF-16" },
        { av_literal("\"Jos\xe9\""), "1:5 invalid UTF-8" },
        { av_literal("{\"\x80\":1}"), "1:3 invalid UTF-8" },
        { av_literal("\"\xc0\xaf\""), "1:2 invalid UTF-8" },
        { av_literal("\"\xed\xa0\x80\""), "1:2 invalid UTF-8" },
        { av_literal("\"\xf4\x90\x80\x80\""), "1:2 invalid UTF-8" },
        { av_literal("\"\xc3\xa9\xe2\x82\""), "1:3 invalid UTF-8" },
    };

    check_failures(failures, av_count(failures), AV_READ_ENCODING);
}


UNIT_TEST(duplicate_keys_are_compared_unescaped)
{
    static const failure_t failures[] = {
        { av_literal("{\"a\":1,\"a\":1}"), "1:8 a duplicate key" },
        { av_literal("{\"\":1,\"\":2}"), "1:7" },
        { av_literal("[{\"x\":{\"a\":1,\n\"b\":2,\"a\":3}}]"), "2:7" },
        { av_literal("{\"\\u0061\":1,\"a\":2}"), "1:13" },
        { av_literal("{\"\xc3\xa9\":1,\"\\u00e9\":2}"), "1:" },
    };

    check_failures(failures, av_count(failures), AV_READ_DUPLICATE);

    assert_int_equal(status_of("{'a':{'a':1},'A':1,'a\\u0000':1}"), AV_READ_OK);
    assert_int_equal(
        status_of(unit_format("{%s,'k500':1}", unit_series("'k#':1", 1000))),
        AV_READ_DUPLICATE);
}


static const char *
nested(const char *open, const char *close, size_t n)
{
    return unit_format("%s1%s", unit_repeat(open, n), unit_repeat(close, n));
}


UNIT_TEST(nesting_ends_at_64_levels)
{
    assert_int_equal(status_of(nested("[", "]", 64)), AV_READ_OK);
    assert_int_equal(status_of(nested("[", "]", 65)), AV_READ_TOO_DEEP);
    assert_int_equal(status_of(nested("{'a':", "}", 64)), AV_READ_OK);
    assert_int_equal(status_of(nested("{'a':", "}", 65)), AV_READ_TOO_DEEP);
    assert_int_equal(status_of(unit_repeat("[", 1000000)), AV_READ_TOO_DEEP);
}


UNIT_TEST(values_end_at_100000_and_keys_do_not_count)
{
    assert_int_equal(status_of(unit_format("[%s]", unit_series("0", 99999))),
                     AV_READ_OK);
    assert_int_equal(status_of(unit_format("[%s]", unit_series("0", 100000))),
                     AV_READ_TOO_MANY);
    assert_int_equal(
        status_of(unit_format("{%s}", unit_series("'#':0", 99999))),
        AV_READ_OK);
    assert_int_equal(
        status_of(unit_format("{%s}", unit_series("'#':0", 100000))),
        AV_READ_TOO_MANY);
}


/* The reader's stack moves as it grows, under the containers that are open. */
UNIT_TEST(nested_containers_of_every_size_are_whole)
{
    size_t           n;
    const char      *items;
    const av_json_t *root, *inner;

    for (n = 1; n < 300; n++) {
        items = unit_series("#", n);
        root = unit_json(unit_format("[%s,{'a':[%s]}]", items, items));
        inner = av_json_get(&root->items[n], av_str("a"));

        unit_check(root->len == n + 1 && inner != NULL && inner->len == n
                       && av_str_equal(av_json_text(&inner->items[n - 1]),
                                       av_str(unit_format("%zu", n - 1))),
                   "%zu items", n);
    }
}


UNIT_TEST(plain_strings_are_not_copied)
{
    const char *text = unit_quotes("['plain','a\\nb']");
    av_read_t   read = { .text = av_str(text), .max_values = 3 };

    assert_int_equal(av_json_read(&unit_arena, &read), AV_READ_OK);
    assert_ptr_equal(read.root.items[0].text, text + 2);
    assert_memory_equal(read.root.items[1].text, "a\nb", 3);
}


UNIT_TEST(decoding_does_not_move_an_error)
{
    av_read_t read;

    assert_int_equal(read_text(&read, av_str(unit_quotes("['\\n\\n',?]"))),
                     AV_READ_SYNTAX);
    assert_int_equal(read.line, 1);
    assert_int_equal(read.column, 9);
}
