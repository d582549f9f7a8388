/* The named checks for identification numbers. */

#include "lib/trial.h"


#define CHECK(members) "{'x-rule':'bad','x-check':{'name':" members "}}"

#define FORMATS(members)                                                       \
    CHECK("'id-formats','type':'t','number':'n','formats':" members)

#define SUM(members) CHECK("'weighted-sum','weights':[1,2]," members)


UNIT_TEST(reading)
{
    static const trial_case_t cases[] = {
        { CHECK("'luhn'"), "'1 2-3.4/5+5'", "" },
        { NULL, "12", "" },
        { NULL, "'1_8'", "bad" },
        { NULL, "'1\xd9\xa8'", "bad" },
        { NULL, "'--'", "bad" },
        { NULL, "''", "bad" },
        { CHECK("'luhn','first':2"), "'187'", "" },
        { NULL, "'718'", "bad" },
        { CHECK("'luhn','skip':[1,3]"), "'X1Y8'", "" },
        { NULL, "'X'", "bad" },
        { CHECK("'luhn','prepend':'1'"), "'8'", "" },
        { NULL, "'0'", "bad" },
        { CHECK("'luhn','letters':{'XYZ':0}"), "'y8'", "" },
        { NULL, "'z8'", "bad" },
        { SUM("'pad':3,'modulus':10,'characters':'0123456789'"), "'36'", "" },
        { NULL, "'00036'", "" },
        { NULL, "'33'", "bad" },
    };

    const av_policy_t *const policy = trial_schema(CHECK("'luhn'"));

    const char *const longest = unit_format("'%s'", unit_repeat("0", 63));
    const char *const longer = unit_format("'%s'", unit_repeat("0", 64));

    TRIAL_SCHEMAS(cases);

    assert_string_equal(trial(policy, "POST /", longest, NULL).verdict, "");
    assert_string_equal(trial(policy, "POST /", longer, NULL).verdict, "bad");
}


UNIT_TEST(standard_algorithms)
{
    static const trial_case_t cases[] = {
        { CHECK("'luhn'"), "'79927398713'", "" },
        { NULL, "'79927398731'", "bad" },
        { NULL, "'A'", "bad" },
        { CHECK("'luhn','base':36"), "'Z1'", "" },
        { NULL, "'Z2'", "bad" },
        { CHECK("'verhoeff'"), "'2363'", "" },
        { NULL, "'1234567890120'", "" },
        { NULL, "'2633'", "bad" },
        { NULL, "'236A'", "bad" },
        { CHECK("'iso7064','system':'11-2'"), "'079X'", "" },
        { NULL, "'07940'", "" },
        { NULL, "'0790'", "bad" },
        { NULL, "'X3'", "bad" },
        { CHECK("'iso7064','system':'11,10'"), "'07945'", "" },
        { NULL, "'07954'", "bad" },
        { NULL, "'A7945'", "bad" },
        { CHECK("'iso7064','system':'97-10'"), "'79444'", "" },
        { NULL, "'west12345698765432gb82'", "" },
        { NULL, "'west12345698765432gb28'", "bad" },
        { CHECK("'codice-fiscale'"), "'RSSMRA85T10A562S'", "" },
        { NULL, "'RSSMRA85T01A562S'", "bad" },
        { CHECK("'vkn'"), "'4540536920'", "" },
        { NULL, "'4540536921'", "bad" },
        { NULL, "'454053692'", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(weighted_sum)
{
    static const trial_case_t cases[] = {
        { SUM("'modulus':7,'remainders':[0,3]"), "'15'", "bad" },
        { NULL, "'13'", "" },
        { NULL, "'11'", "" },
        { NULL, "'119'", "" },
        { NULL, "'0'", "bad" },
        { SUM("'modulus':7,'add':1,'remainders':[0]"), "'03'", "" },
        { SUM("'modulus':7,'fold':true,'remainders':[0]"), "'08'", "" },
        { NULL, "'07'", "bad" },
        { CHECK("'weighted-sum','weights':[-1],'modulus':7,'remainders':[5]"),
          "'2'", "" },

        { SUM("'modulus':4,'characters':'AB?_'"), "'10b'", "" },
        { NULL, "'10A'", "bad" },
        { NULL, "'10'", "bad" },
        { NULL, "'20Z'", "" },
        { NULL, "'20'", "bad" },
        { NULL, "'30A'", "bad" },
        { NULL, "'30_'", "bad" },
        { SUM("'modulus':4,'characters':'AB?_',"
              "'retry':{'weights':[2,1],'characters':'WXY_'}"),
          "'30Y'", "" },
        { NULL, "'10Y'", "bad" },
        { NULL, "'11Y'", "bad" },
        { CHECK("'weighted-sum','weights':[0,1],'modulus':2,"
                "'characters':'AB','position':1"),
          "'B3'", "" },
        { NULL, "'A3'", "bad" },
        { NULL, "'A'", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(remainder_of_a_number)
{
    static const trial_case_t cases[] = {
        { CHECK("'remainder','modulus':7"), "'102'", "bad" },
        { NULL, "'103'", "" },
        { NULL, "'0'", "bad" },
        { NULL, "'A3'", "bad" },
        { CHECK("'remainder','modulus':89,'width':2"), "'9001'", "" },
        { NULL, "'9090'", "bad" },
        { CHECK("'remainder','modulus':97,'width':2,'complement':true"),
          "'10094'", "" },
        { NULL, "'10003'", "bad" },
        { CHECK("'remainder','modulus':97,'width':0"), "'194'", "" },
        { NULL, "'195'", "bad" },
        { CHECK("'remainder','modulus':3,'characters':'XYZ'"), "'11z'", "" },
        { NULL, "'11Y'", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(id_formats)
{
    static const trial_case_t cases[] = {
        { FORMATS("{'a':{'shape':'[1-3X]{1,2}\\\\d?Z|&'}}"),
          "{'t':'a','n':'x-2 9z'}", "" },
        { NULL, "{'t':'a','n':'1Z'}", "" },
        { NULL, "{'t':'a','n':'&'}", "" },
        { NULL, "{'t':'a','n':'4Z'}", "bad" },
        { NULL, "{'t':'a','n':'1111Z'}", "bad" },
        { NULL, "{'t':'a','n':'1Z&'}", "bad" },
        { NULL, "{'t':'a','n':''}", "bad" },
        { NULL, "{'t':'b','n':'4'}", "" },
        { NULL, "{'t':1,'n':'4'}", "" },
        { NULL, "{'t':'a','n':4}", "" },
        { NULL, "{'t':'a'}", "" },
        { NULL, "{'n':'4'}", "" },

        { FORMATS("{'a':{'prefixes':['NO','1'],'shape':'\\\\d{2}',"
                  "'suffixes':['VAT'],'checks':[{'name':'luhn'}]}}"),
          "{'t':'a','n':'18'}", "" },
        { NULL, "{'t':'a','n':'no18vat'}", "" },
        { NULL, "{'t':'a','n':'118'}", "" },
        { NULL, "{'t':'a','n':'NO19'}", "bad" },
        { NULL, "{'t':'a','n':'NONO18'}", "bad" },
        { NULL, "{'t':'a','n':'VAT'}", "bad" },

        { FORMATS("{'a':[{'shape':'9\\\\d'},{'shape':'\\\\d{2}','either':["
                  "{'name':'luhn'},{'name':'remainder','modulus':7}]}]}"),
          "{'t':'a','n':'99'}", "" },
        { NULL, "{'t':'a','n':'18'}", "" },
        { NULL, "{'t':'a','n':'11'}", "" },
        { NULL, "{'t':'a','n':'12'}", "bad" },

        { FORMATS("{'a':{'shape':'\\\\d{2}','checks':[{'name':'luhn'}]}},"
                  "'shapeOnly':true"),
          "{'t':'a','n':'12'}", "" },
        { NULL, "{'t':'a','n':'1'}", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(mistakes)
{
    av_diagnostic_t error;

    static const struct {
        const char *schema;
        const char *cause;
    } cases[] = {
        { CHECK("'luhn','bse':2"), "unknown key \"bse\"" },
        { CHECK("'luhn','base':37"), "base: must be an integer from 2 to 36" },
        { CHECK("'luhn','pad':64"), "from 1 to 63" },
        { CHECK("'luhn','skip':[0]"), "from 1 to 63" },
        { CHECK("'luhn','skip':3"), "must be an array" },
        { CHECK("'luhn','prepend':'nl'"), "character 1 is not" },
        { CHECK("'luhn','letters':{'a':1}"), "capitals" },
        { CHECK("'iso7064'"), "needs \"system\"" },
        { CHECK("'iso7064','system':'97'"), "\"97-10\"" },
        { CHECK("'remainder','modulus':0"), "from 2 to" },
        { CHECK("'remainder','modulus':3,'characters':'AB'"), "must have 3" },
        { CHECK("'remainder','modulus':2,'characters':'AB','width':0"),
          "cannot go with" },
        { SUM("'modulus':7"), "needs \"remainders\" or" },
        { SUM("'modulus':7,'remainders':[7]"), "from 0 to 6" },
        { SUM("'modulus':7,'remainders':[0],'position':1"), "cannot go with" },
        { SUM("'modulus':3,'characters':'AB'"), "must have 3" },
        { SUM("'modulus':2,'characters':'A_','retry':{'weights':[1]}"),
          "needs \"characters\"" },
        { FORMATS("{'a':[]}"), "must be a form" },
        { FORMATS("{'a':{}}"), "needs \"shape\"" },
        { FORMATS("{'a':{'shape':''}}"), "at character 1" },
        { FORMATS("{'a':{'shape':'A(B)'}}"), "at character 2" },
        { FORMATS("{'a':{'shape':'A|'}}"), "at character 3" },
        { FORMATS("{'a':{'shape':'[a-z]'}}"), "at character 2" },
        { FORMATS("{'a':{'shape':'[Z-A]'}}"), "invalid shape" },
        { FORMATS("{'a':{'shape':'A{2,1}'}}"), "invalid shape" },
        { FORMATS("{'a':{'shape':'A{64}'}}"), "invalid shape" },
        { FORMATS("{'a':{'shape':'A','checks':[{'name':'sum'}]}}"),
          "another type of value" },
        { FORMATS("{'$ref':'#/x-rule'}"), "must be an object" },
    };

    UNIT_EACH(c, cases) {
        assert_null(trial_load(trial_document("3.1.0", ""), c->schema, &error));

        unit_check(strstr(error.text, c->cause) != NULL, "%s: %s", c->schema,
                   error.text);
    }
}
