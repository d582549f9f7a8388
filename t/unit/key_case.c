/* The rule body.key-case: keys that misspell a name only by letter case. */

#include "lib/trial.h"


#define KEY_CASE_ON "'x-account-validate':{'key-case':true}"


UNIT_TEST(keys_in_other_letter_case)
{
    static const trial_case_t cases[] = {
        { "{'properties':{'task':true}}", "{'task':1,'Other':1,'Tasks':1}",
          "" },
        { NULL, "{'Task':1}", "body.key-case task" },
        { NULL, "{'task':1,'TASK':null}", "body.key-case task" },
        { NULL, "{'\\u0054ask':1}", "body.key-case task" },
        { NULL, "{'ta\\u017fk':1}", "body.key-case task" },
        { NULL, "{'tas\xe2\x84\xaa':1}", "body.key-case task" },
        { "{'properties':{'taxId':true}}", "{'taxid':1}",
          "body.key-case taxId" },
        { "{'properties':{'a':true,'A':true}}", "{'a':1,'A':1}", "" },
        { "{'required':['a'],'properties':{'a':true}}", "{'A':1}",
          "body.key-case a" },
        { "{'items':{'x-rule':{'id':'soft','level':'warn'},'properties':{'a':"
          "true}}}",
          "[{'A':1}]", "body.key-case [0].a" },
    };
    static const trial_case_t without[] = {
        { "{'properties':{'task':false}}", "{'Task':1}", "" },
    };

    trial_schemas("3.1.0", KEY_CASE_ON, cases, av_count(cases));
    TRIAL_SCHEMAS(without);
}


UNIT_TEST(names_under_every_applicator_count)
{
    static const char *const wrappers[][2] = {
        { "{'anyOf':[true,", "]}" },
        { "{'oneOf':[false,", "]}" },
        { "{'not':{'not':", "}}" },
        { "{'if':", "}" },
        { "{'if':true,'then':", "}" },
        { "{'if':false,'else':", "}" },
        { "{'dependentSchemas':{'a':", "}}" },
        { "{'x-rule':{'id':'r','field':'f'},'allOf':[", "]}" },
    };

    static const trial_case_t inner[] = {
        { "{'properties':{'b':true}}", "{'a':1,'B':1}", "b" },
        { "{'required':['b']}", "{'a':1,'b':1,'B':1}", "b" },
        { "{'dependentRequired':{'b':['c']}}", "{'a':1,'B':1}", "b" },
        { "{'properties':{'a':{'contains':{'properties':{'b':true}}}}}",
          "{'a':[1,{'B':1}]}", "a[1].b" },
        { "{'additionalProperties':{'properties':{'b':true}}}", "{'a':{'B':1}}",
          "a.b" },
        { "{'patternProperties':{'^a':{'prefixItems':[true,{'properties':{'b':"
          "true}}]}}}",
          "{'a':[{'B':1},{'B':1},{'B':1}],'z':[1,{'B':1}]}", "a[1].b" },
    };

    UNIT_EACH(w, wrappers) {
        UNIT_EACH(c, inner) {
            const trial_case_t one = {
                unit_format("%s%s%s", (*w)[0], c->schema, (*w)[1]), c->body,
                unit_format("body.key-case %s", c->verdict)
            };

            trial_schemas("3.1.0", KEY_CASE_ON, &one, 1);
        }
    }
}


UNIT_TEST(what_is_not_a_misspelling)
{
    static const trial_case_t cases[] = {
        { "{'oneOf':[{'required':['id']},{'required':['ID']}]}", "{'ID':1}",
          "" },
        { NULL, "{'id':1,'Id':1}", "body.key-case id" },
        { "{'allOf':[{'properties':{'a':{'properties':{'id':true}}}},{'"
          "properties':{'a':{'properties':{'ID':true}}}}]}",
          "{'a':{'ID':1,'id':1}}", "" },
        { "{'properties':{'id':true},'if':false,'then':{'required':['ID']}}",
          "{'ID':1}", "" },
        { "{'if':{'required':['a']},'then':{'properties':{'b':false}}}",
          "{'B':1}", "" },
        { "{'properties':{'a':{'properties':{'id':true}},'ID':true}}",
          "{'z':{'Id':1},'ID':1}", "" },
        { NULL, "{'a':{'ID':1}}", "body.key-case a.id" },
    };

    trial_schemas("3.1.0", KEY_CASE_ON, cases, av_count(cases));
}


UNIT_TEST(misspellings_come_in_the_schemas_order)
{
    static const trial_case_t cases[] = {
        { "{'if':{'required':['d']},'properties':{'a':{'properties':{'b':true}}"
          ",'c':false}}",
          "{'D':1,'c':1,'a':{'B':1}}",
          "body.key-case a.b, schema.false c, body.key-case d" },
    };

    trial_schemas("3.1.0", KEY_CASE_ON, cases, av_count(cases));
}


UNIT_TEST(a_long_name)
{
    const char *const  stem = unit_repeat("a", 300);
    const trial_case_t cases[] = {
        { unit_format("{'properties':{'%sb':true}}", stem),
          unit_format("{'%sC':1}", stem), "" },
        { NULL, unit_format("{'%sB':1}", stem),
          unit_format("body.key-case %sb", stem) },
    };

    trial_schemas("3.1.0", KEY_CASE_ON, cases, av_count(cases));
}


UNIT_TEST(only_its_full_id_turns_it_on)
{
    const av_policy_t *const policy =
        trial_schema("{'properties':{'a':{'additionalProperties':{'properties':"
                     "{'b':true}}}}}");

    static const char body[] = "{'a':{'secret':{'B':1}}}";
    static const struct {
        const char *id;
        av_level_t  level;
        const char *verdict;
    } steps[] = {
        { "*", AV_LEVEL_ENFORCE, "" },
        { "body.key-case*", AV_LEVEL_ENFORCE, "" },
        { "body.key-case", AV_LEVEL_WARN, "~body.key-case a.secret.b" },
        { "body.key-case", AV_LEVEL_OFF, "" },
        { "body.key-case", AV_LEVEL_ENFORCE, "body.key-case a.secret.b" },
    };

    UNIT_EACH(step, steps) {
        (void) av_policy_set_level(policy, av_str(step->id), step->level);
        unit_same(step->id, trial(policy, "POST /", body, NULL).verdict,
                  step->verdict);
    }

    assert_string_equal(trial(policy, "POST /", body, NULL).logged, "a.*.b");
}
