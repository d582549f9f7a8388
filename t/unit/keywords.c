/* Each keyword of JSON Schema, with the rule and the field that it reports. */

#include "lib/trial.h"


UNIT_TEST(types_and_values)
{
    static const trial_case_t cases[] = {
        { "true", "null", "" },
        { "{}", "[1]", "" },
        { "false", "1", "schema.false" },
        { "{'type':'string'}", "''", "" },
        { NULL, "1", "schema.type" },
        { "{'type':'boolean'}", "false", "" },
        { NULL, "0", "schema.type" },
        { "{'type':'array'}", "{}", "schema.type" },
        { "{'type':['object','null']}", "null", "" },
        { NULL, "{}", "" },
        { NULL, "[]", "schema.type" },
        { "{'type':'integer'}", "1.0", "" },
        { NULL, "1.5e1", "" },
        { NULL, "15e-1", "schema.type" },
        { NULL, "1.00000000000000000001", "schema.type" },
        { "{'type':['integer','number']}", "1.5", "" },
        { "{'minLength':2,'type':'number'}", "'a'", "schema.type" },
        { "{'const':{'a':[1]}}", "{'a':[1.0]}", "" },
        { NULL, "{'a':[true]}", "schema.const" },
        { "{'const':'a\\u0000b'}", "'a\\u0000b'", "" },
        { NULL, "'a'", "schema.const" },
        { "{'enum':['a',1,null]}", "null", "" },
        { NULL, "'A'", "schema.enum" },
        { NULL, "'1'", "schema.enum" },
        { "{'enum':['a','b','c',0.1,[1],{'x':1,'y':2}]}", "1e-1", "" },
        { NULL, "'\\u0063'", "" },
        { NULL, "{'y':2,'x':1}", "" },
        { NULL, "[2]", "schema.enum" },
        { "{'enum':[]}", "1", "schema.enum" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(numbers)
{
    static const trial_case_t cases[] = {
        { "{'minimum':0.1,'maximum':100}", "0.1", "" },
        { NULL, "1e2", "" },
        { NULL, "'-1'", "" },
        { NULL, "0.09999999999999999999", "schema.minimum" },
        { NULL, "100.00000000000000000001", "schema.maximum" },
        { "{'exclusiveMinimum':0,'exclusiveMaximum':1}", "1e-400", "" },
        { NULL, "-0", "schema.exclusive-minimum" },
        { NULL, "1.0", "schema.exclusive-maximum" },
        { "{'maximum':9223372036854775807}", "9223372036854775807", "" },
        { NULL, "9223372036854775808", "schema.maximum" },
        { "{'maximum':18446744073709551615}", "18446744073709551615", "" },
        { NULL, "2e19", "schema.maximum" },
        { "{'multipleOf':0.01}", "19.99", "" },
        { NULL, "19.991", "schema.multiple-of" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(strings)
{
    static const trial_case_t cases[] = {
        { "{'minLength':2,'maxLength':3.0}", "'ab'", "" },
        { NULL, "'abc'", "" },
        { NULL, "1", "" },
        { NULL, "'a'", "schema.min-length" },
        { NULL, "'abcd'", "schema.max-length" },
        { NULL, "'\\n\\n\\n'", "" },
        { NULL, "'\\ud83d\\ude00'", "schema.min-length" },
        { NULL, "'\\ud83d\\ude00\\ud83d\\ude00\\ud83d\\ude00'", "" },
        { NULL, "'\xc3\xa9\xc3\xa9\xc3\xa9\xc3\xa9'", "schema.max-length" },
        { "{'minLength':0,'maxLength':1e30}", "''", "" },
        { "{'pattern':'^a+$'}", "'a\\u0061'", "" },
        { NULL, "'a\\n'", "schema.pattern" },
        { NULL, "7", "" },
        { "{'format':'date'}", "'2026-01-15'", "" },
        { NULL, "'2026-02-30'", "schema.format" },
        { NULL, "20260230", "" },
        { "{'format':'shoe-size'}", "'x'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(arrays)
{
    static const trial_case_t cases[] = {
        { "{'minItems':1,'maxItems':2}", "[1]", "" },
        { NULL, "[1,2]", "" },
        { NULL, "{}", "" },
        { NULL, "[]", "schema.min-items" },
        { NULL, "[1,2,3]", "schema.max-items" },
        { "{'uniqueItems':true}", "[1,'1',true,[1]]", "" },
        { NULL, "[1,2,1.0]", "schema.unique-items" },
        { "{'uniqueItems':false}", "[1,1]", "" },
        { "{'items':{'type':'string'}}", "[1,'a',2]",
          "schema.type [0], schema.type [2]" },
        { "{'prefixItems':[{'const':1},{'const':2}],'items':false}", "[1]",
          "" },
        { NULL, "[1,3,4]", "schema.const [1], schema.false [2]" },
        { "{'contains':{'const':1}}", "[0,1]", "" },
        { NULL, "[]", "schema.contains" },
        { "{'contains':{'const':1},'minContains':2,'maxContains':3}", "[1,0,1]",
          "" },
        { NULL, "[1,1,1,0]", "" },
        { NULL, "[1,0]", "schema.contains" },
        { NULL, "[1,1,1,1]", "schema.max-contains" },
        { "{'contains':true,'minContains':0,'maxContains':0}", "[]", "" },
        { NULL, "[1]", "schema.max-contains" },
        { "{'minContains':2,'maxContains':0}", "[1]", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(objects)
{
    static const trial_case_t cases[] = {
        { "{'minProperties':1,'maxProperties':2}", "{'a':null}", "" },
        { NULL, "{'a':1,'b':2}", "" },
        { NULL, "{}", "schema.min-properties" },
        { NULL, "{'a':1,'b':2,'c':3}", "schema.max-properties" },
        { "{'required':['a','b']}", "{'b':null,'\\u0061':''}", "" },
        { NULL, "[]", "" },
        { NULL, "{'A':1}", "schema.required a, schema.required b" },
        { "{'properties':{'a':{'items':{'required':['b']}}}}", "{'z':1}", "" },
        { NULL, "{'a':[{'b':1},{}]}", "schema.required a[1].b" },
        { "{'patternProperties':{'^n':{'type':'number'},'s$':{'minimum':1}}}",
          "{'n':0,'x':''}", "" },
        { NULL, "{'n':'','ns':0}", "schema.type n, schema.minimum ns" },
        { "{'properties':{'a':true},'patternProperties':{'^x-':true},"
          "'additionalProperties':false}",
          "{'a':1,'x-b':2}", "" },
        { NULL, "{'a':1,'b':2}", "schema.additional-properties b" },
        { "{'allOf':[{'properties':{'a':true}}],'additionalProperties':{'const'"
          ":1}}",
          "{'a':2,'b':1}", "schema.const a" },
        { "{'propertyNames':{'maxLength':2}}", "{'\xc3\xa9\xc3\xa9':1}", "" },
        { NULL, "{'abc':1}", "schema.property-names abc" },
        { "{'dependentRequired':{'a':['b','c']}}", "{'b':1}", "" },
        { NULL, "{'a':1,'b':1}", "schema.dependent-required c" },
        { "{'dependentSchemas':{'a':{'properties':{'b':false}}}}", "{'b':1}",
          "" },
        { NULL, "{'a':1,'b':1}", "schema.false b" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(combinations)
{
    static const trial_case_t cases[] = {
        { "{'allOf':[{'required':['a']},{'required':['b']}]}", "{'a':1,'b':1}",
          "" },
        { NULL, "{}", "schema.required a, schema.required b" },
        { "{'anyOf':[{'maximum':1},{'minimum':3},{'const':4}]}", "4", "" },
        { NULL, "2", "schema.any-of" },
        { "{'oneOf':[{'maximum':2},{'minimum':1,'maximum':3}]}", "3", "" },
        { NULL, "1", "schema.one-of" },
        { NULL, "4", "schema.one-of" },
        { "{'not':{'required':['a']}}", "{}", "" },
        { NULL, "{'a':1}", "schema.not" },
        { "{'not':{'not':{'items':false}}}", "[1]", "schema.not" },
        { "{'if':{'minimum':10},'then':{'multipleOf':5},'else':{'const':1}}",
          "15", "" },
        { NULL, "1", "" },
        { NULL, "11", "schema.multiple-of" },
        { NULL, "5", "schema.const" },
        { "{'if':false}", "1", "" },
        { "{'then':false,'else':false}", "1", "" },

        /* the only branch that takes the type speaks for itself */
        { "{'oneOf':[{'type':'null'},{'type':'object','required':['a']}]}",
          "null", "" },
        { NULL, "{}", "schema.required a" },
        { NULL, "1", "schema.one-of" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(references)
{
    static const trial_case_t cases[] = {
        { "{'$ref':'#/$defs/a','maximum':2,'$defs':{'a':{'minimum':1}}}", "1",
          "" },
        { NULL, "0", "schema.minimum" },
        { NULL, "3", "schema.maximum" },
        { "{'type':'array','items':{'$ref':'#'}}", "[[],[[]]]", "" },
        { NULL, "[[],[[1]]]", "schema.type [1][0][0]" },
        { "{'$ref':'#/definitions/a~1b~0c%20d','definitions':{'a/b~c "
          "d':false}}",
          "1", "schema.false" },
        { "{'prefixItems':[{'const':1},{'$ref':'#/prefixItems/0'}]}", "[1,2]",
          "schema.const [1]" },
        { "{'$ref':'../sub/./other.json#/$defs/a','$defs':{'a':false}}", "1",
          "schema.false" },
        { "{'properties':{'$ref':{'const':1}}}", "{'$ref':2}",
          "schema.const $ref" },
        { "{'const':{'$ref':'#/nowhere'}}", "{'$ref':'#/nowhere'}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


/* A schema this large is applied by its user, not copied into it. */
UNIT_TEST(a_large_schema_is_reached_too)
{
    const trial_case_t cases[] = {
        { unit_format("{'allOf':[{'allOf':[%s]}],'x-rule':'outer'}",
                      unit_series("{'not':{'const':#}}", 100)),
          "100", "" },
        { NULL, "99", "outer" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(annotations)
{
    static const trial_case_t cases[] = {
        { "{'$schema':'a','$id':'b','$comment':'c','title':'d','description':'"
          "e',"
          "'default':1,'example':1,'examples':[1],'deprecated':true,'xml':{},"
          "'writeOnly':true,'discriminator':{},'externalDocs':{},'x-any':{'a':"
          "1},"
          "'contentEncoding':'base64','contentMediaType':'image/png',"
          "'contentSchema':false,'$defs':{'unused':{'misspelt':1}}}",
          "'!'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_read_only_property_is_never_required)
{
    static const trial_case_t cases[] = {
        { "{'required':['id','a'],'properties':{'id':{'readOnly':true,'const':"
          "1}}}",
          "{}", "schema.required a" },
        { NULL, "{'id':2,'a':1}", "schema.const id" },
        { "{'required':['id'],'properties':{'id':{'$ref':'#/$defs/id'}},"
          "'$defs':{'id':{'readOnly':true}}}",
          "{}", "" },
        { "{'allOf':[{'properties':{'id':{'readOnly':true}}},{'required':['id']"
          "}]}",
          "{}", "" },
        { "{'x-rule':{'id':'whole','field':'f'},'required':['id'],"
          "'properties':{'id':{'readOnly':true}}}",
          "{}", "" },
        { "{'properties':{'id':{'readOnly':true}},'not':{'required':['id']}}",
          "{}", "" },
        { NULL, "{'id':1}", "schema.not" },
        { "{'properties':{'id':{'readOnly':true}},'if':{'required':['id']},'"
          "then':false}",
          "{}", "" },
        { "{'properties':{'id':{'readOnly':true},'a':{'required':['id']}}}",
          "{'a':{}}", "schema.required a.id" },
        { "{'properties':{'id':{'readOnly':true}},'oneOf':[{'required':['id','"
          "a']},"
          "{'required':['id','b']}]}",
          "{'a':1}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


#define HAS_ID "{'required':['id'],'properties':{'id':{'readOnly':true}}}"

UNIT_TEST(read_only_does_not_invert_a_condition)
{
    static const trial_case_t cases[] = {
        { "{'not':" HAS_ID "}", "{}", "" },
        { NULL, "{'id':1}", "schema.not" },
        { "{'not':{'required':['a'],'properties':{'a':{'items':" HAS_ID "}}}}",
          "{'a':[{}]}", "" },
        { "{'if':" HAS_ID
          ",'then':{'required':['a']},'else':{'required':['b']}}",
          "{}", "schema.required b" },
        { NULL, "{'id':1}", "schema.required a" },
        { "{'oneOf':[" HAS_ID ",{'required':['a']}]}", "{'a':1}", "" },
        { NULL, "{'id':1}", "" },
        { NULL, "{'id':1,'a':1}", "schema.one-of" },
        { "{'oneOf':[{'allOf':[" HAS_ID "],'required':['a']},{'allOf':[" HAS_ID
          "],'required':['b']}]}",
          "{'a':1}", "" },
        { "{'contains':" HAS_ID ",'maxContains':1}", "[{},{'id':1}]", "" },
        { NULL, "[{'id':2},{'id':1}]", "schema.max-contains" },
        { "{'properties':{'a':{'$ref':'#/$defs/x'},"
          "'b':{'not':{'$ref':'#/$defs/x'}}},'$defs':{'x':" HAS_ID "}}",
          "{'a':{},'b':{}}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(openapi_30)
{
    static const trial_case_t cases[] = {
        { "{'type':'string','nullable':true}", "null", "" },
        { NULL, "1", "schema.type" },
        { "{'type':'string','nullable':false}", "null", "schema.type" },
        { "{'nullable':true,'allOf':[{'type':'object'}]}", "null", "" },
        { NULL, "1", "schema.type" },
        { "{'minimum':1,'exclusiveMinimum':true,'exclusiveMaximum':false,'"
          "maximum':2}",
          "2", "" },
        { NULL, "1", "schema.exclusive-minimum" },
        { NULL, "3", "schema.maximum" },
        { "{'exclusiveMaximum':true,'maximum':2,'exclusiveMinimum':true}", "-9",
          "" },
        { NULL, "2", "schema.exclusive-maximum" },
        { "{'$ref':'#/$defs/a','maximum':2,'$defs':{'a':{'minimum':1}}}", "3",
          "" },
        { NULL, "0", "schema.minimum" },
    };

    trial_schemas("3.0.3", "", cases, av_count(cases));
}


UNIT_TEST(messages)
{
    static const char *const cases[][3] = {
        { "{'type':['integer','null']}", "'x'",
          "a must be an integer or null" },
        { "{'enum':['x','',1,null]}", "2",
          "a must be one of: x, \"\", 1, null" },
        { "{'const':true}", "2", "a must be true" },
        { "{'enum':[[1]]}", "2", "a must be one of the allowed values" },
        { "{'minimum':0.01}", "0", "a must be at least 0.01" },
        { "{'maxLength':2}", "'xyz'", "a must not be longer than 2" },
        { "{'pattern':'^x{2}$'}", "'y'", "a must match the pattern ^x{2}$" },
        { "{'format':'uuid'}", "'y'", "a must be a UUID" },
        { "{'items':{'maximum':1}}", "[1,2]", "a[1] must be at most 1" },
        { "{'required':['b']}", "{}", "b is required" },
        { "{'dependentRequired':{'b':['c']}}", "{'b':1}",
          "c is required when b is given" },
    };

    UNIT_EACH(c, cases) {
        unit_same(
            (*c)[0],
            trial(trial_schema(unit_format("{'properties':{'a':%s}}", (*c)[0])),
                  "POST /", unit_format("{'a':%s}", (*c)[1]), NULL)
                .message,
            (*c)[2]);
    }
}
