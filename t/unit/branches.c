/* "discriminator", and which branch's errors a "oneOf" or "anyOf" reports. */

#include "lib/trial.h"


#define REF(name) "{'$ref':'#/$defs/" name "'}"

#define PAYMENT(keyword, more)                                                 \
    "{'" keyword "':[" REF("Card") "," REF(                                    \
        "Bank") "],"                                                           \
                "'discriminator':{'propertyName':'type'" more "},'$defs':{"    \
                "'Card':{'properties':{'last4':{'maxLength':4}}},"             \
                "'Bank':{'properties':{'iban':{'minLength':8}}},"              \
                "'Cash':{'required':['till']}}}"

#define UNKNOWN "schema.discriminator type"


UNIT_TEST(only_the_branch_that_is_picked_must_match)
{
    static const trial_case_t cases[] = {
        { PAYMENT("oneOf", ""), "{'type':'Card','last4':'4242'}", "" },
        { NULL, "{'type':'Card','last4':'42424','iban':''}",
          "schema.max-length last4" },
        { NULL, "{'type':'card'}", UNKNOWN },
        { NULL, "{'type':1}", UNKNOWN },
        { NULL, "{}", "schema.required type" },
        { NULL, "1", "schema.one-of" },

        /* without the member, one branch that matches is enough, as it was */
        { NULL, "{'iban':''}", "" },

        { PAYMENT("anyOf", ""), "{'type':'Bank','iban':''}",
          "schema.min-length iban" },
        { PAYMENT("oneOf", ",'mapping':{'c':'#/$defs/Card','b':'Bank','1':'#/"
                           "$defs/Cash','x':'#/none'}"),
          "{'type':'c','last4':'42424'}", "schema.max-length last4" },
        { NULL, "{'type':'b','iban':''}", "schema.min-length iban" },
        { NULL, "{'type':'Bank'}", "" },
        { NULL, "{'type':1}", "schema.required till" },
        { NULL, "{'type':'x','iban':''}", "" },
        { PAYMENT("oneOf", ",'defaultMapping':'Bank'"), "{'iban':''}",
          "schema.min-length iban" },
        { NULL, "{'type':'other'}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(constants_stand_for_a_mapping)
{
    static const trial_case_t cases[] = {
        { "{'discriminator':{'propertyName':'type'},'oneOf':["
          "{'allOf':[{'properties':{'type':{'const':'a'}}}],'required':['x']},"
          "{'properties':{'type':{'enum':['b','c']}},'required':['y']},"
          "{'properties':{'type':{'enum':['c']}},'required':['z']}]}",
          "{'type':'a'}", "schema.required x" },
        { NULL, "{'type':'b'}", "schema.required y" },
        { NULL, "{'type':'c','y':1}", "" },
        { NULL, "{'type':'c','z':1}", "" },
        { NULL, "{'type':'d'}", UNKNOWN },

        /* nothing says which values pick the second branch */
        { "{'discriminator':{'propertyName':'type'},'oneOf':[{'properties':{'"
          "type':{'const':'a'}}},{'required':['y']}]}",
          "{'type':'d','y':1}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


#define PETS(root, parent)                                                     \
    "{'$ref':'#/$defs/" root "','$defs':{"                                     \
    "'Pet':{'required':['name'],'properties':{'pal':{'$ref':'#/$defs/"         \
    "Pet'}}," parent "},"                                                      \
    "'Cat':{'allOf':[{'$ref':'#/$defs/Pet'},{'required':['lives']}]},"         \
    "'Lion':{'allOf':[{'$ref':'#/$defs/Cat'},{'required':['pride']}]},"        \
    "'Dog':{'allOf':[{'$ref':'#/$defs/Pet'}]},"                                \
    "'Any':{'oneOf':[{'$ref':'#/$defs/Cat'},{'$ref':'#/$defs/Dog'}]}}}"

#define BY_TYPE "'discriminator':{'propertyName':'type'}"
#define ONE_OF  "'oneOf':[" REF("Cat") "," REF("Lion") "," REF("Dog") "]"

UNIT_TEST(children_may_include_their_parent)
{
    static const trial_case_t cases[] = {
        { PETS("Pet", ONE_OF "," BY_TYPE), "{'type':'Cat','name':1,'lives':9}",
          "" },
        { NULL, "{'type':'Lion'}",
          "schema.required name, schema.required lives, schema.required "
          "pride" },
        { NULL, "{'type':'Dog'}", "schema.required name" },
        { NULL, "{'type':'Dog','name':1,'pal':{'type':'Cat','name':1}}",
          "schema.required pal.lives" },
        { NULL, "{'type':'Fish','name':1}", UNKNOWN },
        { PETS("Cat", ONE_OF "," BY_TYPE), "{'type':'Cat'}",
          "schema.required name, schema.required lives" },

        /* with no branches, it picks nothing */
        { PETS("Pet", BY_TYPE), "{'type':'Cat'}", "schema.required name" },

        /* but branches that all inherit it are picked by it */
        { PETS("Any", BY_TYPE), "{'type':'Cat','name':1,'lives':9}", "" },
        { NULL, "{'type':'Cat','name':1}", "schema.required lives" },
        { NULL, "{'type':'Fish','name':1}", "" },
        { PETS("Any", "'discriminator':{'propertyName':'type','mapping':{'cat':"
                      "'Cat','lion':'#/$defs/Lion'}}"),
          "{'type':'cat','name':1,'lives':9}", "" },
        { NULL, "{'type':'lion','name':1}", "" },
        { PETS("Any", ONE_OF "," BY_TYPE), "{'type':'Cat','name':1}",
          "schema.required lives" },

        { "{" BY_TYPE
          ",'unevaluatedProperties':false,'properties':{'type':true},'oneOf':"
          "[" REF("A") "," REF("B") "],"
                                    "'$defs':{'A':{'properties':{'a':true}},'B'"
                                    ":{'properties':{'b':true}}}}",
          "{'type':'A','a':1,'b':1}", "schema.unevaluated-properties b" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_recursive_parent_is_applied_once_at_each_level)
{
    const char *const body = unit_format(
        "%s{'type':'Dog','name':1}%s",
        unit_repeat("{'type':'Dog','name':1,'pal':", 60), unit_repeat("}", 60));

    assert_string_equal(trial(trial_schema(PETS("Pet", ONE_OF "," BY_TYPE)),
                              "POST /", body, NULL)
                            .verdict,
                        "");
}


UNIT_TEST(a_mistake_that_only_a_discriminator_reaches_fails_no_load)
{
    static const trial_case_t cases[] = {
        { "{'anyOf':[true],'discriminator':{'propertyName':'type','mapping':{'"
          "c':'#/$defs/C'}},"
          "'$defs':{'C':{'required':['b'],'properties':{'c':{'maxLenght':1},'d'"
          ":{'$ref':'#/none'}}}}}",
          "{'type':'c','c':'cc','d':1}", "schema.required b" },
        { "{'discriminator':{},'required':['a']}", "{}", "schema.required a" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(an_unknown_value_is_told_the_known_ones)
{
    assert_string_equal(
        trial(trial_schema(PAYMENT("oneOf", ",'mapping':{'card':'Card'}")),
              "POST /", "{'type':'secret'}", NULL)
            .message,
        "type must be one of: card, Bank");
}


#define PARTIES                                                                \
    "'oneOf':[{'properties':{'kind':{'const':'person'},'born':{'format':'"     \
    "date'}},'required':['born']},"                                            \
    "{'properties':{'kind':{'enum':['firm','trust']},'vat':{'type':'string'}}" \
    ",'required':['vat']}]"

UNIT_TEST(the_branch_that_was_meant_gives_the_errors)
{
    static const trial_case_t cases[] = {
        { "{" PARTIES "}", "{'kind':'person','born':'x','vat':1}",
          "schema.format born" },
        { NULL, "{'kind':'trust','born':'1990-01-01'}", "schema.required vat" },
        { NULL, "{'kind':'robot','born':'1990-01-01'}", "schema.one-of kind" },
        { NULL, "{'vat':1}", "schema.type vat" },
        { NULL, "{'born':'x','vat':1}", "schema.one-of" },
        { NULL, "{}", "schema.one-of" },
        { "{'x-rule':'party'," PARTIES "}", "{'vat':1}", "party" },

        /* a wrong constant that only one branch has does not rule it out */
        { "{'anyOf':[{'required':['iban','bic'],'properties':{'in':{'const':'"
          "EUR'}}},{'required':['aba']}]}",
          "{'iban':1,'bic':1,'in':'USD'}", "schema.const in" },
        { "{'anyOf':[{'properties':{'a':false}},{'required':['b'],'properties':"
          "{'a':true}}]}",
          "{'a':1}", "schema.false a" },
        { "{'anyOf':[{'oneOf':[{'required':['a','b']},{'required':['c']}]},{'"
          "required':['d']}]}",
          "{'a':1}", "schema.required b" },

        /* two that match are not the fault of a third */
        { "{'oneOf':[{},{},{'required':['a','b']}]}", "{'a':1}",
          "schema.one-of" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(the_branch_that_was_meant_changes_no_verdict)
{
    const av_policy_t *policy;

    static const char *const cases[][2] = {
        { "schema.one-of", "~schema.one-of vat" },
        { "schema.type", "~schema.type vat, schema.one-of" },
    };

    UNIT_EACH(c, cases) {
        policy = trial_schema("{" PARTIES "}");

        assert_int_equal(
            av_policy_set_level(policy, av_str((*c)[0]), AV_LEVEL_WARN),
            AV_SET_OK);
        unit_same((*c)[0], trial(policy, "POST /", "{'vat':1}", NULL).verdict,
                  (*c)[1]);
    }
}
