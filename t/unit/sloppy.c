/* What published schemas get wrong, and what a load makes of it. */

#include "core/buf.h"
#include "lib/trial.h"


/* The kind of each warning, then "!" and the place of each mistake. */
static const char *
diagnose(const char *schema)
{
    size_t                       i;
    av_diagnostic_t              error;
    const av_diagnostic_entry_t *entry;
    av_buf_t                     text = { .arena = &unit_arena };
    av_diagnostics_t             all = { .arena = &unit_arena };
    const char *const            a = unit_quotes(trial_document("3.1.0", ""));
    const char *const            b = unit_quotes(schema);
    const av_embedded_t          files[] = { { "pack.json", a, a + strlen(a) },
                                             { "sub/other.json", b, b + strlen(b) },
                                             { NULL, NULL, NULL } };

    av_pack_free(av_pack_load(
        "pack.json",
        &(av_load_options_t){ .embedded = files, .diagnostics = &all },
        &error));

    for (i = 0; i < all.warnings.count; i++) {
        entry = all.warnings.items[i];
        av_buf_text(&text, unit_format("%s;", entry->kind));
    }

    for (i = 0; i < all.mistakes.count; i++) {
        entry = all.mistakes.items[i];
        av_buf_text(&text, unit_format("!%s", entry->pointer));
    }

    return av_buf_finish(&text).data;
}


UNIT_TEST(warnings_and_mistakes)
{
    static const char *const cases[][2] = {
        { "{'nullable':true,'x-other':1,'description':null,'const':null}", "" },
        { "{'required':true}", "'required' that is true or false;" },
        { "{'descripton':1,'in':1,'note':1,'href':1,'readonly':1}",
          "unknown keyword;unknown keyword;unknown keyword;unknown "
          "keyword;unknown keyword;" },
        { "{'x-chek':{}}", "misspelt extension;" },
        { "{'x-rule':{'id':'a','message':'{field} {other} {feild}'}}",
          "misspelt placeholder;" },
        { "{'properties':null,'items':{'properties':{'a':null}}}",
          "null in a schema;null in a schema;" },
        { "{'type':'string','maximum':'P7D'}", "bound that is no number;" },
        { "{'type':'text'}", "unknown type;" },
        { "{'pattern':'a{1,100000}'}", "translated pattern;" },
        { "{'pattern':'(?<=a+)b'}", "pattern that is not checked;" },
        { "{'$schema':'http://json-schema.org/draft-04/schema#','const':1}",
          "keyword of a later draft;" },
        { "{'maxLenght':1,'Not':1,'thn':1,'$ref':'#/"
          "none','items':{'requierd':[]},'pattern':'('}",
          "!/maxLenght!/Not!/thn!/$ref!/pattern!/items/requierd" },
    };

    UNIT_EACH(c, cases) {
        unit_same((*c)[0], diagnose((*c)[0]), unit_quotes((*c)[1]));
    }
}


UNIT_TEST(what_stands_beside_a_sloppy_keyword_is_checked)
{
    static const trial_case_t cases[] = {
        { "{'type':'string','nullable':true}", "null", "" },
        { NULL, "1", "schema.type" },
        { "{'type':['string',null]}", "null", "" },
        { "{'required':true,'javaType':1,'enum':null,'type':'text','minimum':"
          "2}",
          "1", "schema.minimum" },
        { "{'properties':[],'additionalProperties':false}", "{'a':1}",
          "schema.additional-properties a" },
        { "{'minimum':1,'exclusiveMinimum':true}", "1",
          "schema.exclusive-minimum" },
        { "{'dependencies':{'a':['b']}}", "{'a':1}",
          "schema.dependent-required b" },
    };

    static const trial_case_t swagger[] = {
        { "{'type':'string','x-nullable':true}", "null", "" },
        { "{'type':'file'}", "1", "" },
    };

    TRIAL_SCHEMAS(cases);
    trial_schemas("3.0.3", "", swagger, av_count(swagger));
}


UNIT_TEST(patterns_of_other_dialects)
{
    static const trial_case_t cases[] = {
        { "{'pattern':'^[a-z]{2,100000}$'}", "'ab'", "" },
        { NULL, "'a'", "schema.pattern" },
        { "{'pattern':'^a{,2}b{1,2}{x,}$'}", "'aab{x,}'", "" },
        { NULL, "'aaab{x,}'", "schema.pattern" },
        { "{'pattern':'^\\\\p{Alnum}++[\\\\p{Punct}-a]$'}", "'a1['", "" },
        { NULL, "'a1b'", "schema.pattern" },
        { "{'pattern':'^\\\\p{IsLatin}$'}", "'\\u00e9'", "" },
        { NULL, "'1'", "schema.pattern" },
        { "{'pattern':'\\\\A(?P<n>\\\\d+)\\\\Z'}", "'12'", "" },
        { NULL, "'a'", "schema.pattern" },
        { "{'pattern':'^[[].]$'}", "'[a]'", "" },
        { NULL, "'a'", "schema.pattern" },

        /* passed over */
        { "{'pattern':'^[[:alpha:]]+$','maxLength':2}", "'ab'", "" },
        { NULL, "'abc'", "schema.max-length" },
        { "{'pattern':'^[a-z&&[^b]]$'}", "'a'", "" },
        { "{'pattern':'^[]a]$'}", "'a'", "" },
        { "{'pattern':'/^a$/i'}", "'A'", "" },
        { "{'pattern':'(?u)\\\\p{InGreek}'}", "'a'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


#define UNCHECKED "{'pattern':'/^a/'}"

UNIT_TEST(what_is_passed_over_refuses_nothing)
{
    static const trial_case_t cases[] = {
        { "{'not':{'items':" UNCHECKED "}}", "['b']", "" },
        { "{'not':{'not':{'not':" UNCHECKED "}}}", "'b'", "" },
        { "{'if':" UNCHECKED ",'then':false}", "'b'", "" },
        { "{'oneOf':[" UNCHECKED ",{'const':'b'}]}", "'b'", "" },
        { "{'contains':" UNCHECKED ",'maxContains':1}", "['a','b']", "" },
        { "{'patternProperties':{'/^a/':true},'additionalProperties':false}",
          "{'a':1}", "" },
        { "{'allOf':[{'patternProperties':{'/^a/"
          "':true}}],'unevaluatedProperties':false}",
          "{'a':1}", "" },
    };

    TRIAL_SCHEMAS(cases);
}
