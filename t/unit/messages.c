/* The settings "messages" and "misspelt-keys", in an operator's own pack. */

#include "lib/trial.h"
#include "validator/misspelt.h"


#define PACK(settings, schema)                                                 \
    "{'x-account-validate':{" settings "},'$defs':{'S':" schema                \
    "}," TRIAL_PATHS(                                                          \
        "'/':{'post':{" TRIAL_BODY("{'$ref':'#/$defs/S'}") "}}") "}"

#define LISTS                                                                  \
    "{'properties':{'tags':{'items':{'type':'string','maxLength':3}},"         \
    "'pets':{'items':{'type':'object','required':['name']}}}}"

#define TREE                                                                   \
    "{'properties':{'colour':true,'child':{'$ref':'#/$defs/S'},"               \
    "'limits':{'properties':{'USD':{'const':1}}}}}"


static trial_t
post(const av_policy_t *policy, const char *body)
{
    return trial(policy, "POST /", body, NULL);
}


UNIT_TEST(a_pack_without_the_settings_is_worded_plainly)
{
    const av_policy_t *const policy = trial_policy(PACK("", LISTS));

    assert_string_equal(post(policy, "{'tags':[1]}").message,
                        "tags[0] must be a string");
    assert_string_equal(
        post(trial_policy(PACK("", TREE)), "{'color':1}").verdict, "");
}


UNIT_TEST(labels_and_hints)
{
    const av_policy_t *const policy = trial_policy(
        PACK("'messages':{'labels':{'pets[]':'pet'},'hints':["
             "{'rules':['schema.max-length'],'fields':['pets'],'if':true,"
             "'message':'other field'},"
             "{'rules':['schema.max-length'],'if':{'pattern':','},"
             "'message':'one of the {field} at a time'}]}",
             LISTS));

    assert_string_equal(post(policy, "{'tags':[1]}").message,
                        "tags must be a string, in quotes");
    assert_string_equal(post(policy, "{'tags':['a,b,c']}").message,
                        "one of the tags at a time");
    assert_string_equal(post(policy, "{'tags':['abcd']}").message,
                        "tags must not be longer than 3");
    assert_string_equal(post(policy, "{'pets':[{'name':1},{}]}").message,
                        "pet 2: name is required");
    assert_string_equal(post(policy, "{'pets':[true]}").message,
                        "pet 1 must be an object");
}


UNIT_TEST(a_misspelt_key_is_kept_out_of_the_message_and_the_log)
{
    const trial_t t = post(trial_policy(PACK("'misspelt-keys':true", TREE)),
                           "{'child':{'child':{'color':1}}}");

    assert_string_equal(t.verdict, "~body.misspelt-key child.child.color");
    assert_string_equal(t.logged, "child.child.*");
    assert_string_equal(
        t.message, "this key is not known; it is probably meant to be colour");
}


UNIT_TEST(only_so_many_unknown_keys_are_compared)
{
    size_t                   i;
    const char              *keys = "";
    const av_policy_t *const policy =
        trial_policy(PACK("'misspelt-keys':true", TREE));

    for (i = 1; i < AV_MISSPELT_MAX_UNKNOWN; i++) {
        keys = unit_format("%s'k%zu':1,", keys, i);
    }

    assert_string_equal(
        post(policy, unit_format("{%s'color':1}", keys)).verdict,
        "~body.misspelt-key color");
    assert_string_equal(
        post(policy, unit_format("{%s'k':1,'color':1}", keys)).verdict, "");
}


UNIT_TEST(key_case_holds_below_where_the_search_for_misspelt_keys_ends)
{
    size_t                   i;
    const char              *body = "{'limits':{'usd':2}}";
    const av_policy_t *const policy =
        trial_policy(PACK("'misspelt-keys':true,'key-case':true", TREE));

    for (i = 0; i < AV_KEY_TREE_MAX_DEPTH + 2; i++) {
        assert_int_equal(post(policy, body).errors, 1);
        body = unit_format("{'child':%s}", body);
    }
}


UNIT_TEST(mistakes)
{
    av_diagnostic_t error;

    static const struct {
        const char *pack;
        const char *cause;
    } rows[] = {
        { PACK("'misspelt-keys':1", "true"), "misspelt-keys" },
        { PACK("'messages':{'labels':{'a':1}}", "true"), "must be a string" },
        { PACK("'messages':{'hints':[{'if':true}]}", "true"), "a hint needs" },
        { PACK("'messages':{'hints':[{'rules':'a','if':true,'message':'m'}]}",
               "true"),
          "must be an array" },
    };

    UNIT_EACH(row, rows) {
        assert_null(trial_load(row->pack, "", &error));
        unit_check(strstr(error.text, row->cause) != NULL, "%s", error.text);
    }
}
