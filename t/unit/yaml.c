/* A YAML file gives the same values as JSON, by YAML 1.2's core schema. */

#include <stdlib.h>

#include "lib/unit.h"
#include "document/source.h"


typedef struct {
    const char *yaml;
    const char *wanted; /* as compact JSON, or the start of the error's cause */
} row_t;


static av_diagnostics_t diagnostics;


static const char *
parse_file(const char *name, const char *text)
{
    char               *dump;
    const char         *got;
    av_diagnostic_t     error;
    const av_node_t    *root;
    const av_embedded_t files[] = { { name, text, text + strlen(text) },
                                    { NULL, NULL, NULL } };
    av_source_t         source = { .error = &error };

    diagnostics = (av_diagnostics_t){ .arena = &unit_arena };
    source.options.embedded = files;
    source.options.diagnostics = &diagnostics;

    root = av_source_open(&source, name);

    if (root == NULL) {
        got = unit_format("%s", strstr(error.text, ": ") + 2);

    } else {
        dump = json_dumps(root->json, JSON_COMPACT | JSON_ENCODE_ANY
                                          | JSON_REAL_PRECISION(15));
        got = unit_format("%s", dump);
        free(dump);
    }

    av_arena_free(&source.arena);

    return got;
}


static void
check_rows(const row_t *rows, size_t n)
{
    while (n-- > 0) {
        unit_same(rows[n].yaml, parse_file("a.yaml", rows[n].yaml),
                  unit_quotes(rows[n].wanted));
    }
}


UNIT_TEST(scalars)
{
    static const row_t rows[] = {
        { "[NO, on, Yes, y, 2024-01-01, 12:30, 1_000, 0b1, 1.2.3, =]",
          "['NO','on','Yes','y','2024-01-01','12:30','1_000','0b1','1.2.3','='"
          "]" },
        { "[true, True, TRUE, tRUE, TRue, false, False]",
          "[true,true,true,'tRUE','TRue',false,false]" },
        { "{a: , b: ~, c: null, d: NULL, e: 'null', f: ''}",
          "{'a':null,'b':null,'c':null,'d':null,'e':'null','f':''}" },
        { "[010, +7, -7, 0x1F, 0o17, 0o8, 0x, -0x1, +-1]",
          "[10,7,-7,31,15,'0o8','0x','-0x1','+-1']" },
        { "[.5, -5., 00.25, 1e3, 1E-2, ., 1e, e1]",
          "[0.5,-5.0,0.25,1000.0,0.01,'.','1e','e1']" },
        { "[18446744073709551615, 123e4567, .nan]",
          "[1.84467440737096e19,'123e4567','.nan']" },
        { "[.inf, -.INF, .iNF]",
          "[1.79769313486232e308,-1.79769313486232e308,'.iNF']" },
        { "[!!str 1, ! 1, !!int '1', !!binary YQ==]", "['1','1',1,'YQ==']" },
        { "a: |\n 1\nb: >-\n x\n y\n", "{'a':'1\\n','b':'x y'}" },
        { "{200: a, 07: b, true: c, 1.50: d, null: e}",
          "{'200':'a','07':'b','true':'c','1.50':'d','null':'e'}" },
        { "\xef\xbb\xbf%YAML 1.2\r\n---\r\na: 1\r\n---\r\n", "{'a':1}" },
        { "{\"a\": \"\\ud83d\\ude00\"}", "{'a':'\xf0\x9f\x98\x80'}" },
        { "", "null" },
    };

    check_rows(rows, av_count(rows));
}


UNIT_TEST(numbers_keep_their_text_where_a_string_is_meant)
{
    static const row_t rows[] = {
        { "{enum: [021000021, 07, a, 1.10, True, null], type: string}",
          "{'enum':['021000021','07','a','1.10','True',null],'type':'string'"
          "}" },
        { "{type: [string, 'null'], const: 07}",
          "{'type':['string','null'],'const':'07'}" },
        { "{type: [string, integer], enum: [07]}",
          "{'type':['string','integer'],'enum':[7]}" },
        { "{type: string, maxLength: 07}", "{'type':'string','maxLength':7}" },
        { "{enum: [07]}", "{'enum':[7]}" },
        { "{required: [1099, a]}", "{'required':['1099','a']}" },
        { "[&a {enum: [07]}, {type: string, <<: *a}, *a]",
          "[{'enum':[7]},{'type':'string','enum':['07']},{'enum':[7]}]" },
        { "[&a 07, {type: string, enum: [*a]}]",
          "[7,{'type':'string','enum':['07']}]" },
    };

    check_rows(rows, av_count(rows));
}


UNIT_TEST(aliases_and_merge_keys)
{
    static const row_t rows[] = {
        { "[&a 1, *a, &a 2, *a, {*a : x}]", "[1,1,2,2,{'2':'x'}]" },
        { "[&a {x: 1, y: 1}, {<<: *a, x: 2}, {x: 2, <<: *a}]",
          "[{'x':1,'y':1},{'x':2,'y':1},{'x':2,'y':1}]" },
        { "{<<: [{x: 1}, {x: 2, y: 2}], <<: {y: 3, z: 3}}",
          "{'x':1,'y':2,'z':3}" },
        { "{'<<': 1}", "{'<<':1}" },
    };

    check_rows(rows, av_count(rows));
}


UNIT_TEST(mistakes_give_line_and_column)
{
#define AT(line, column) "invalid YAML at line " #line ", column " #column ": "

    static const row_t rows[] = {
        { "a: 1\nb: @",
          AT(2, 4) "found character that cannot start any token while "
                   "scanning for the next token from line 2" },
        { "a: 1\n\xc3\xa9: \x01",
          AT(2, 4) "control characters are not allowed" },
        { "a: *b", AT(1, 4) "this alias follows no complete anchor" },
        { "&a [*a]", AT(1, 5) "this alias follows no complete anchor" },
        { "<<: 1", AT(1, 5) "'<<' takes a mapping or a list of mappings" },
        { "[1]: a", AT(1, 1) "a key must be a scalar without NUL" },
        { "a: 1\nb: 2\na: 3", AT(3, 1) "duplicate key 'a'" },
        { "a: 1\n---\nb: 2", AT(3, 1) "a file may hold only one document" },
    };

    check_rows(rows, av_count(rows));
}


UNIT_TEST(a_duplicate_that_loses_no_check_is_a_warning)
{
    const av_diagnostic_entry_t *warning;

    unit_same("JSON", parse_file("a.json", "{\"a\":1,\"a\":1}"), "{\"a\":1}");
    unit_same("YAML", parse_file("a.yaml", "example:\n a: 1\n a: 2"),
              "{\"example\":{\"a\":2}}");

    assert_int_equal(diagnostics.warnings.count, 1);

    warning = diagnostics.warnings.items[0];
    assert_int_equal(warning->position.line, 3);
}


UNIT_TEST(expansion_and_depth_are_capped)
{
    int         i;
    const char *wide = "- &a0 [x, x]\n", *deep = "- &a0 x\n";

    for (i = 0; i < 30; i++) {
        wide = unit_format("%s- &a%d [*a%d, *a%d]\n", wide, i + 1, i, i);
        deep = unit_format("%s- &a%d %s*a%d%s\n", deep, i + 1,
                           unit_repeat("[", 100), i, unit_repeat("]", 100));
    }

    assert_non_null(strstr(parse_file("a.yaml", wide), "aliases expand"));
    assert_non_null(strstr(parse_file("a.yaml", deep), "alias nests"));
    assert_non_null(
        strstr(parse_file("a.yaml", unit_repeat("- ", 5000)), "too deeply"));
}


UNIT_TEST(the_name_or_else_the_first_byte_says_that_it_is_yaml)
{
    unit_same(".yml", parse_file("a.yml", "{a: 1}"), "{\"a\":1}");
    unit_same("a key", parse_file("a", "\na: 1"), "{\"a\":1}");
    unit_same("a comment", parse_file("a.json", "# b\na: 1"), "{\"a\":1}");

    assert_non_null(strstr(parse_file("a", "{a: 1}"), "invalid JSON"));
}
