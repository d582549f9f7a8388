/* Headers and parameters that would have a backend read another request. */

#include "lib/trial.h"


#define FORM "application/x-www-form-urlencoded"

#define SCHEMA                                                                 \
    "{'properties':{'contact':{},'first_name':{}},"                            \
    "'oneOf':[{'required':['amount']},{'required':['none']}]}"

#define RPC "'/rpc':{'get':{'parameters':[{'name':'_method','in':'query'}]}}"

static const char pack[] =
    "{" TRIAL_PATHS(RPC ",'/':{'post':{" TRIAL_BODY(SCHEMA) "}}") "}";


static const char *
verdict_of(const char *head, const char *note)
{
    return trial(trial_policy(pack), head,
                 unit_format("{'amount':1,'note':'%s'}", note), NULL)
        .verdict;
}


static const char *
labelled(const char *type, const char *note)
{
    return verdict_of(unit_format("POST /\nContent-Type: %s", type), note);
}


UNIT_TEST(charsets_that_keep_ascii_pass)
{
    static const char *const parameters[] = {
        "charset=utf-8",      "CHARSET=\"UTF8\"",
        "charset=us-ascii",   "charset=ASCII",
        "charset=ISO-8859-1", "charset=iso8859_15",
        "charset=latin1",     "charset=ISO_8859-1:1987",
        "charset=cp1252",     "charset=Windows-1251",
        "charset=",           "v=1; charset=utf-8 ;",
        "x-charset=utf-7",    "profile=\"charset\"",
    };

    UNIT_EACH(p, parameters) {
        unit_same(*p, labelled(unit_format("application/json; %s", *p), ""),
                  "");
    }
}


UNIT_TEST(other_charsets_are_refused)
{
    static const char *const parameters[] = {
        "charset=utf-7",
        "charset=\"UTF-16LE\"",
        "charset = utf-32",
        "charset=ibm037",
        "charset=shift_jis",
        "charset=iso-2022-jp",
        "charset=windows-31j",
        "charset=utf-8x",
        "charset=cp12500",
        "charset=utf-8; charset=utf-7",
        "charset=utf-7; charset=utf-8",
        "a=\";charset=utf-7\"",
        "charset*=utf-8utf-7",
        "charset=utf-8,charset=utf-7",
        "charset=utf-8utf-8utf-8utf-8utf-8utf-8utf-8utf-8",
    };

    UNIT_EACH(p, parameters) {
        unit_same(*p, labelled(unit_format("application/json;%s", *p), ""),
                  "request.charset Content-Type");
    }

    assert_string_equal(
        verdict_of("POST /\nContent-Type: application/json\n"
                   "Content_Type: application/json; charset=utf-7",
                   ""),
        "request.charset Content-Type");
}


UNIT_TEST(json_with_a_declared_form_field_is_refused)
{
    const char *const notes[] = {
        "&contact=1",
        "&contact[city]=1",
        "&%63ontact%5Bcity%5D=1",
        "&[contact]=1",
        "&Contact.city=1",
        "&first.name=1",
        "&+first+name=1",
        "&amount&",
        "a=1&b=2&&amount=9",
        "&_method=DELETE&",
        "&contact%00x=1",
        unit_format("&%samount=9", unit_repeat("%20", 1000)),
        unit_format("&contact[%s]=1", unit_repeat("a", 1000)),
        unit_repeat("&a", 100001),
    };

    UNIT_EACH(note, notes) {
        unit_same(*note, labelled(FORM, *note), "request.form Content-Type");
        unit_same(*note, labelled("application/json", *note), "");
    }

    assert_string_equal(labelled(FORM ",+json", "&amount=9"),
                        "request.form Content-Type");
    assert_string_equal(verdict_of("POST /\nX: Content-Type", "&amount=9"),
                        "request.form Content-Type");
}


UNIT_TEST(json_with_no_such_field_passes_as_a_form)
{
    static const char *const notes[] = {
        "",           "Pine & Sons",          "?a=1&b=2",
        "amount=9",   "&contacts=1",          "&x[contact]=1",
        "&a=amount=", "name & contact. Call", "&amount",
    };

    UNIT_EACH(note, notes) {
        unit_same(*note, labelled(FORM, *note),
                  "~request.content-type Content-Type");
    }
}


UNIT_TEST(method_overrides_in_any_spelling)
{
    static const char *const queries[] = {
        "_method=PUT", "a=1&%5Fmethod=put", "_METHOD=PUT",
        ".method=PUT", "+_method=PUT",      "_method[]=PUT",
    };
    static const char *const harmless[] = {
        "method=a",
        "payment_method=a",
        "_methods=a",
        "a=_method",
    };

    UNIT_EACH(query, queries) {
        unit_same(*query, verdict_of(unit_format("POST /?%s", *query), ""),
                  "request.method-override _method");
    }

    UNIT_EACH(query, harmless) {
        unit_same(*query, verdict_of(unit_format("POST /?%s", *query), ""), "");
    }

    assert_string_equal(verdict_of("POST /\nX_HTTP.Method: PUT", ""),
                        "request.method-override X-HTTP-Method");
    assert_string_equal(verdict_of("POST /rpc?_method=GET", ""),
                        "request.method-override _method");
    assert_string_equal(verdict_of("GET /rpc?_method=list", ""), "");
}
