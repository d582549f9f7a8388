/* The named checks. Today is 15 June 2026. */

#include "lib/trial.h"


#define CHECK(members) "{'x-rule':'bad','x-check':{'name':" members "}}"


UNIT_TEST(age)
{
    static const trial_case_t cases[] = {
        { CHECK("'age','minimum':18,'maximum':120"), "'2008-06-15'", "" },
        { NULL, "'2008-06-16'", "bad" },
        { NULL, "'2008-02-29'", "" },
        { NULL, "'1905-06-16'", "" },
        { NULL, "'1905-06-15'", "bad" },
        { NULL, "'0000-01-01'", "bad" },
        { NULL, "'9999-12-31'", "bad" },
        { NULL, "'long ago'", "" },
        { CHECK("'age','maximum':24"), "'2001-06-16T00:00:00Z'", "" },
        { NULL, "'2001-06-15T23:00:00Z'", "bad" },
        { NULL, "'2030-01-01'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(all_found)
{
    const trial_t t = trial(trial_schema("{'x-check':{'name':'all-found'}}"),
                            "POST /", "[{},false,{}]", NULL);

    static const trial_case_t cases[] = {
        { CHECK("'all-found'"), "[]", "" },
        { NULL, "[{},{}]", "" },
        { NULL, "[false]", "bad" },
    };

    TRIAL_SCHEMAS(cases);

    assert_string_equal(t.verdict, "check.all-found");
    assert_string_equal(t.message, "only 2 of 3 ids were found");
}


UNIT_TEST(country_prefix)
{
    static const trial_case_t cases[] = {
        { CHECK("'country-prefix'"), "'NOR_NEW_ID'", "" },
        { NULL, "7", "" },
        { NULL, "'NOR'", "bad" },
        { NULL, "'ZZZ_ID'", "bad" },
        { NULL, "'NORW_ID'", "bad" },
        { NULL, "''", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(date_range)
{
    static const trial_case_t cases[] = {
        { CHECK("'date-range','earliest':'today'"), "'2026-06-15'", "" },
        { NULL, "'2026-06-14'", "bad" },
        { NULL, "'9999-12-31'", "" },
        { NULL, "'2026-06-14 at noon'", "" },
        { CHECK("'date-range','earliest':'tomorrow'"), "'2026-06-16'", "" },
        { NULL, "'2026-06-15'", "bad" },
        { CHECK("'date-range','earliest':'2015-01-01'"),
          "'2015-01-01T00:00:00Z'", "" },
        { NULL, "'2014-12-31T23:59:59.9Z'", "bad" },
        { NULL, "'2014-12-31T23:00:00-01:00'", "" },
        { NULL, "'2015-01-01T00:59:59+01:00'", "bad" },
        { CHECK("'date-range','hoursAhead':24"), "'2026-06-16'", "" },
        { NULL, "'2026-06-17'", "bad" },
        { NULL, "'2026-06-16T23:59:59Z'", "bad" },
        { NULL, "'0001-01-01'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(decimal)
{
    static const trial_case_t cases[] = {
        { CHECK("'decimal'"), "'-12.345'", "" },
        { NULL, "true", "" },
        { NULL, "'12%'", "bad" },
        { NULL, "''", "bad" },
        { CHECK("'decimal','minimum':0,'maximum':100"), "'0'", "" },
        { NULL, "'100.00'", "" },
        { NULL, "'-0.01'", "bad" },
        { NULL, "100.01", "bad" },
        { CHECK("'decimal','exclusiveMinimum':0,'places':2"), "0.01", "" },
        { NULL, "'33.3400'", "" },
        { NULL, "'0.00'", "bad" },
        { NULL, "33.333", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(digit_run)
{
    static const trial_case_t cases[] = {
        { CHECK("'digit-run','step':0"), "'777-77.77+77'", "bad" },
        { NULL, "'77'", "bad" },
        { NULL, "'7'", "" },
        { NULL, "'7778'", "" },
        { NULL, "'A777'", "" },
        { NULL, "'--'", "" },
        { CHECK("'digit-run','step':1"), "'234-56-789'", "bad" },
        { NULL, "'7890'", "" },
        { NULL, "'4321'", "" },
        { CHECK("'digit-run','step':-1"), "'43210'", "bad" },
        { NULL, "'1234'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(email_length)
{
    static const trial_case_t cases[] = {
        { CHECK("'email-length','maximum':8"), "'abc@d.ef'", "" },
        { NULL, "'abcd@d.ef'", "bad" },
        { NULL, "'abc+long+alias@d.ef'", "" },
        { NULL, "'abcd+alias@d.ef'", "bad" },
        { NULL, "'abc@d+d.ef'", "bad" },
        { NULL, "'\xc3\xa9\xc3\xa9\xc3\xa9@d.ef'", "" },
        { NULL, "'abcdefghi'", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(file_type)
{
    static const trial_case_t cases[] = {
        { CHECK("'file-type','is':'jpeg'"), "'/9j/'", "" },
        { NULL, "'\\r\\n/9\\nj/4AAQ'", "" },
        { NULL, "'/9j'", "bad" },
        { NULL, "'/9j+'", "bad" },
        { NULL, "''", "bad" },
        { CHECK("'file-type','is':'png'"), "'iVBORw0KGgo'", "" },
        { NULL, "'iVBORw0KGgs='", "bad" },
        { CHECK("'file-type','is':'pdf'"), "'JVBERi0='", "" },
        { NULL, "'CiVQREYt'", "" },
        { NULL, "'JVBERg=='", "bad" },
        { CHECK("'file-type','is':'heic'"), "'AAAAGGZ0eXBoZWlj'", "" },
        { NULL, "'AAAAGGZ0eXBoZWl4'", "" },
        { NULL, "'AAAAGGZ0eXBtaWYx'", "" },
        { NULL, "'AAAAGGZ0eXBtcDQy'", "bad" },
        { NULL, "'AAAAGGZ0eXBoZWk='", "bad" },
        { CHECK("'file-type','is':'base64'"), "'LzlqLw=='", "" },
        { NULL, "'SlZCRVJpMD0='", "" },
        { NULL, "'/9j/'", "bad" },
        { NULL, "'aGVsbG8h'", "bad" },
        { CHECK("'file-type','is':'empty'"), "'\\r\\n'", "" },
        { NULL, "'\\nAA'", "bad" },
        { CHECK("'file-type','is':'data-uri'"), "'DATA:image/png'", "" },
        { NULL, "'data'", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(pdf_signature_within_1024_bytes)
{
    char                     zeros[1357];
    const av_policy_t *const policy =
        trial_schema(CHECK("'file-type','is':'pdf'"));

    /* 1,017 bytes, which two or three more then part from the signature */

    memset(zeros, 'A', sizeof(zeros) - 1);
    zeros[sizeof(zeros) - 1] = '\0';

    assert_string_equal(
        trial(policy, "POST /", unit_format("'%sAAAlUERGLQ=='", zeros), NULL)
            .verdict,
        "");
    assert_string_equal(
        trial(policy, "POST /", unit_format("'%sAAAAJVBERi0='", zeros), NULL)
            .verdict,
        "bad");
}


UNIT_TEST(not_future)
{
    static const trial_case_t cases[] = {
        { CHECK("'not-future'"), "'2026-06-15'", "" },
        { NULL, "'1931-12-31'", "" },
        { NULL, "'2026-06-15T23:59:59Z'", "" },
        { NULL, "'2026-06-16'", "bad" },
        { NULL, "'2026-06-16T00:00:00Z'", "bad" },
        { NULL, "'tomorrow'", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(ordered)
{
    static const trial_case_t cases[] = {
        { CHECK("'ordered','low':'a','high':'b'"), "{'a':'9','b':'10'}", "" },
        { NULL, "{'a':'10','b':'9'}", "bad" },
        { NULL, "{'a':'19','b':'18'}", "bad" },
        { NULL, "{'a':'9','b':'008'}", "bad" },
        { NULL, "{'a':'9','b':'8.5'}", "bad" },
        { NULL, "{'a':1e9,'b':5000}", "bad" },
        { NULL, "{'a':5,'b':'5.00'}", "" },
        { NULL, "{'a':-1,'b':-20}", "bad" },
        { NULL, "{'a':-20,'b':-1}", "" },
        { NULL, "{'a':'2026-01-05','b':'2026-01-05'}", "" },
        { NULL, "{'a':'2026-01-05','b':'2026-01-04'}", "bad" },
        { NULL, "{'a':'2026-01-05','b':1}", "" },
        { NULL, "{'a':2,'b':''}", "" },
        { NULL, "{'a':2,'b':[1]}", "" },
        { NULL, "{'a':2}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(same_id)
{
    static const trial_case_t cases[] = {
        { CHECK("'same-id','sent':'/a','stored':'/b/c'"),
          "{'a':'ab-1','b':{'c':'AB-1'}}", "" },
        { NULL, "{'a':'ab-1','b':{'c':'ab-2'}}", "bad" },
        { NULL, "{'a':'','b':{'c':'ab-2'}}", "" },
        { NULL, "{'a':'ab-1','b':false}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(subset)
{
    static const trial_case_t cases[] = {
        { CHECK("'subset','each':'/a','in':'/b/c'"),
          "{'a':[1,'x',1],'b':{'c':['x',2,1.0]}}", "" },
        { NULL, "{'a':[1,3],'b':{'c':[1,2]}}", "bad" },
        { NULL, "{'a':[1]}", "bad" },
        { NULL, "{'a':[1],'b':{'c':1}}", "bad" },
        { NULL, "{'a':'x'}", "" },
        { NULL, "{}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(sum)
{
    static const trial_case_t cases[] = {
        { CHECK("'sum','of':'n','by':'g','default':'a','total':100"), "[]",
          "" },
        { NULL, "[{'n':33.33},{'n':'33.33'},{'n':33.34}]", "" },
        { NULL, "[{'n':33.33},{'n':33.33},{'n':33.33}]", "bad" },
        { NULL, "[{'n':100.000000001}]", "bad" },
        { NULL, "[{'n':60},{'n':100,'g':'b'},{'n':30,'g':'a'},{'n':10,'g':''}]",
          "" },
        { NULL, "[{'n':50},{'n':50,'g':'b'}]", "bad" },
        { NULL, "[{'n':100},{'n':99,'g':'b'}]", "bad" },

        /* another rule reports a term that is not a number */
        { NULL, "[{'n':50},{'n':'half'}]", "" },
        { NULL, "[{'n':50},7]", "" },

        /* too large or too fine to add, but plainly not the total */
        { NULL, "[{'n':1e30}]", "bad" },
        { NULL, "[{'n':5},{'n':0.0000000001}]", "bad" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(sum_groups_by_any_type)
{
    size_t      i, j;
    bool        same;
    trial_t     t;
    const char *halves, *wholes;

    /* values with the same number belong to one group */
    static const struct {
        int         group;
        const char *value;
    } values[] = {
        { 0, "'a'" },
        { 0, "null" },
        { 0, "''" },
        { 1, "true" },
        { 2, "false" },
        { 3, "'true'" },
        { 4, "'null'" },
        { 5, "1" },
        { 5, "1.0" },
        { 5, "10e-1" },
        { 6, "'1'" },
        { 7, "'1.0'" },
        { 8, "0" },
        { 8, "-0.0" },
        { 9, "[]" },
        { 10, "{}" },
        { 11, "[1,2]" },
        { 11, "[1.0,2]" },
        { 12, "[2,1]" },
        { 13, "[true]" },
        { 14, "[false]" },
        { 15, "{'x':1,'y':2}" },
        { 15, "{'y':2,'x':1.0}" },
        { 16, "{'x':2,'y':1}" },
    };

    const av_policy_t *const policy =
        trial_schema(CHECK("'sum','of':'n','by':'g','default':'a','total':2"));

    for (i = 0; i < av_count(values); i++) {
        for (j = 0; j < av_count(values); j++) {
            same = values[i].group == values[j].group;

            halves = unit_format("[{'n':1,'g':%s},{'n':1,'g':%s}]",
                                 values[i].value, values[j].value);
            t = trial(policy, "POST /", halves, NULL);
            assert_string_equal(t.verdict, same ? "" : "bad");

            wholes = unit_format("[{'n':2,'g':%s},{'n':2,'g':%s}]",
                                 values[i].value, values[j].value);
            t = trial(policy, "POST /", wholes, NULL);
            assert_string_equal(t.verdict, same ? "bad" : "");
        }
    }
}
