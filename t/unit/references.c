/* "$id", anchors, "$dynamicRef", and the old drafts. */

#include "document/uri.h"
#include "lib/trial.h"


#define DRAFT(n) "'$schema':'http://json-schema.org/draft-0" #n "/schema#'"


UNIT_TEST(a_reference_is_resolved_against_its_base)
{
    static const char *const cases[][3] = {
        { "http://h/a/b", "c", "http://h/a/c" },
        { "http://h/a/b?q/r", "../c/./d", "http://h/c/d" },
        { "http://h/a/b", "/c", "http://h/c" },
        { "http://h", "c", "http://h/c" },
        { "https://h/a", "//g/c", "https://g/c" },
        { "http://h/a/", "c%20d/", "http://h/a/c%20d/" },
        { "urn:a:b", "urn:c", "urn:c" },
        { "dir/a.json", "../../b%20c.json", "../b c.json" },
        { "dir/a.json", "b/c:d.json", "dir/b/c:d.json" },
    };

    UNIT_EACH(c, cases) {
        unit_same((*c)[1],
                  av_uri_resolve(&unit_arena, (*c)[0], av_str((*c)[1])),
                  (*c)[2]);
    }
}


UNIT_TEST(ids_and_anchors)
{
    static const trial_case_t cases[] = {
        { "{'$ref':'urn:a','$defs':{'a':{'$id':'urn:a','minimum':2}}}", "1",
          "schema.minimum" },
        { NULL, "2", "" },
        { "{'$ref':'#n','$defs':{'a':{'$anchor':'n','minimum':2}}}", "1",
          "schema.minimum" },
        { "{'$id':'http://h/a/b','$ref':'c/d#n','$defs':{"
          "'wrong':{'$anchor':'n','type':'string'},"
          "'c':{'$id':'c/"
          "','$defs':{'d':{'$id':'d','$defs':{'n':{'$anchor':'n','minimum':2}}}"
          "}}}}",
          "1", "schema.minimum" },

        { "{'$ref':'#n','$defs':{'a':{'id':'#n','minimum':2}}}", "1",
          "schema.minimum" },

        /* a pointer starts at the nearest "$id", or else at the file */
        { "{'$defs':{'a':false},'items':{'$id':'urn:b','$ref':'#/$defs/"
          "a','$defs':{'a':{'minimum':2}}}}",
          "[1,2]", "schema.minimum [0]" },
        { "{'$defs':{'a':{'minimum':2}},'items':{'$id':'urn:b','$ref':'#/$defs/"
          "a'}}",
          "[1,2]", "schema.minimum [0]" },

        /* data names nothing, but a property may be called "enum" */
        { "{'examples':[{'$id':'urn:a'}],'$ref':'urn:a','properties':{'enum':{'"
          "$id':'urn:a','minimum':2}}}",
          "1", "schema.minimum" },

        /* under a URL that no folder maps, neighbours are still files */
        { "{'$id':'https://h/x/"
          "y.json','$defs':{'a':{'minimum':2}},'$ref':'other.json#/$defs/a'}",
          "1", "schema.minimum" },
    };

    TRIAL_SCHEMAS(cases);
}


#define LIST                                                                   \
    "'list':{'$id':'urn:list','items':{'$dynamicRef':'#item'},"                \
    "'$defs':{'any':{'$dynamicAnchor':'item'}}}"

#define LIST_OF(type)                                                          \
    "{'$id':'urn:" type "','$ref':'urn:list',"                                 \
    "'$defs':{'item':{'$dynamicAnchor':'item','type':'" type "'}}}"

UNIT_TEST(a_dynamic_reference_takes_the_outermost_anchor)
{
    static const trial_case_t cases[] = {
        { "{'properties':{'n':" LIST_OF("number") ",'s':" LIST_OF(
              "string") ",'any':{'$ref':'urn:list'}},'$defs':{" LIST "}}",
          "{'n':[1],'s':['a'],'any':[1,'a']}", "" },
        { NULL, "{'n':[1,'a'],'s':[1,'a']}",
          "schema.type n[1], schema.type s[0]" },

        /* a tree that is extended at every level */
        { "{'$id':'urn:strict','$dynamicAnchor':'node','$ref':'urn:tree','"
          "unevaluatedProperties':false,"
          "'$defs':{'tree':{'$id':'urn:tree','$dynamicAnchor':'node','"
          "properties':{'kid':{'$dynamicRef':'#node'}}}}}",
          "{'kid':{'kid':{}}}", "" },
        { NULL, "{'kid':{'kid':{'x':1}}}",
          "schema.unevaluated-properties kid.kid.x" },

        /* one that first leads to a plain anchor is a plain reference */
        { "{'$ref':'urn:b','$defs':{'a':{'$dynamicAnchor':'n','type':'string'},"
          "'b':{'$id':'urn:b','$dynamicRef':'#n','$defs':{'n':{'$anchor':'n','"
          "minimum':2}}}}}",
          "1", "schema.minimum" },

        /* two anchors in one resource cannot be told apart */
        { "{'$dynamicRef':'#n','$defs':{'a':{'$dynamicAnchor':'n','type':'"
          "string'},'b':{'$dynamicAnchor':'n'}}}",
          "1", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(dynamic_scopes_are_limited)
{
    av_diagnostic_t error;

    /* each resource leads to every other, and has an anchor of its own */

    const char *const refs = unit_series("{'$ref':'urn:r#'}", 8);
    const char       *defs = "'none':true";

    for (int i = 0; i < 8; i++) {
        defs = unit_format("%s,'r%d':{'$id':'urn:r%d','$dynamicAnchor':'a%d','"
                           "items':{'anyOf':[%s]}}",
                           defs, i, i, i, refs);
    }

    assert_null(trial_load(trial_document("3.1.0", ""),
                           unit_format("{'$ref':'urn:r1','$defs':{%s}}", defs),
                           &error));
    assert_non_null(strstr(error.text, "more than 1024 ways"));
}


UNIT_TEST(old_drafts)
{
    static const trial_case_t cases[] = {
        { "{" DRAFT(7) ",'items':[{'type':'string'}],'additionalItems':false}",
          "['a']", "" },
        { NULL, "[1,2]", "schema.type [0], schema.false [1]" },
        { "{" DRAFT(7) ",'items':{},'additionalItems':false}", "[1]", "" },
        { "{" DRAFT(7) ",'dependencies':{'a':['b'],'c':{'required':['d']}}}",
          "{'a':1,'c':1}", "schema.dependent-required b, schema.required d" },
        { NULL, "{'b':1}", "" },
        { "{" DRAFT(7) ",'$ref':'#/definitions/"
                       "a','maximum':2,'definitions':{'a':{'minimum':1}}}",
          "3", "" },
        { NULL, "0", "schema.minimum" },
        { "{" DRAFT(7) ",'items':{'$ref':'#n'},'definitions':{'a':{'$id':'#n','"
                       "minimum':1}}}",
          "[0]", "schema.minimum [0]" },
        { "{" DRAFT(7) ",'prefixItems':[false],'items':{'minimum':1},'"
                       "unevaluatedItems':false}",
          "[0,1]", "schema.minimum [0]" },
        { "{" DRAFT(7) ",'if':true,'then':false}", "1", "schema.false" },
        { "{" DRAFT(6) ",'if':true,'then':false,'const':1}", "1", "" },
        { NULL, "2", "schema.const" },
        { "{" DRAFT(4) ",'const':1,'minimum':1,'exclusiveMinimum':true}", "2",
          "" },
        { NULL, "1", "schema.exclusive-minimum" },
        { "{" DRAFT(4) ",'items':{'$ref':'urn:a'},'definitions':{'a':{'id':'"
                       "urn:a','minimum':1}}}",
          "[0]", "schema.minimum [0]" },

        /* the nearest "$schema" counts */
        { "{'const':[2],'items':{" DRAFT(4) ",'const':1}}", "[2]", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(the_document_may_name_the_draft)
{
    static const trial_case_t cases[] = {
        { "{'const':1}", "2", "" },
        { "{'$schema':'https://json-schema.org/draft/2020-12/"
          "schema','const':1}",
          "2", "schema.const" },
    };

    trial_schemas(
        "3.1.0",
        "'jsonSchemaDialect':'http://json-schema.org/draft-04/schema#'", cases,
        av_count(cases));
}
