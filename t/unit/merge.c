/* Merge patches, and pointers into values. */

#include "json/set.h"
#include "lib/unit.h"


typedef struct {
    const char *target; /* or NULL */
    const char *patch;
    const char *result;
} merge_t;


static void
check_merges(const merge_t *merges, size_t n, unsigned ignored)
{
    av_json_t        result;
    const merge_t   *m;
    const av_json_t *target;

    for (m = merges; m < merges + n; m++) {
        target = m->target ? unit_json(m->target) : NULL;

        assert_true(av_json_merge(&unit_arena, &result, target,
                                  unit_json(m->patch), ignored));

        unit_check(av_json_equal(&result, unit_json(m->result))
                       && av_json_equal(unit_json(m->result), &result),
                   "%s does not give %s", m->patch, m->result);
        unit_check(target == NULL
                       || av_json_equal(target, unit_json(m->target)),
                   "%s changes its target", m->patch);
    }
}


UNIT_TEST(patches)
{
    static const merge_t merges[] = {
        { "{'city':'Bend'}", "{}", "{'city':'Bend'}" },
        { "{'city':'Bend'}", "{'city':'Salem'}", "{'city':'Salem'}" },
        { "{'city':'Bend'}", "{'unit':4}", "{'city':'Bend','unit':4}" },
        { "{'city':'Bend','unit':4}", "{'unit':null}", "{'city':'Bend'}" },
        { "{'city':'Bend'}", "{'unit':null}", "{'city':'Bend'}" },
        { "{'city':'Bend'}", "{'city':''}", "{'city':''}" },
        { "{'unit':null}", "{'x':false}", "{'unit':null,'x':false}" },
        { "{'x':{'y':1,'z':2}}", "{'x':{'z':3}}", "{'x':{'y':1,'z':3}}" },
        { "{'x':[1,2]}", "{'x':[null]}", "{'x':[null]}" },
        { "{'x':[1]}", "{'x':{'y':null,'z':1}}", "{'x':{'z':1}}" },
        { "{'x':1}", "[2]", "[2]" },
        { "{'x':1}", "null", "null" },
        { "'text'", "{'x':1}", "{'x':1}" },
        { NULL, "{'x':{'y':null}}", "{'x':{}}" },
    };

    check_merges(merges, av_count(merges), 0);
}


UNIT_TEST(ignored_blanks_change_nothing)
{
    static const merge_t merges[] = {
        { "{'x':1,'y':2}", "{'x':null,'y':''}", "{'x':1,'y':2}" },
        { "{'x':{'y':1}}", "{'x':{'y':'','z':''}}", "{'x':{'y':1}}" },
        { "{'x':1,'y':2}", "{'x':[],'y':' '}", "{'x':[],'y':' '}" },
    };

    check_merges(merges, av_count(merges), AV_JSON_NULL | AV_JSON_STRING);
}


UNIT_TEST(pointers_go_through_objects)
{
    const av_json_t *const root = unit_json("{'x':{'y':7,'z':[8]}}");

    assert_ptr_equal(av_json_follow(root, ""), root);
    assert_true(av_json_equal(av_json_follow(root, "/x/y"), unit_json("7")));
    assert_null(av_json_follow(root, "/y"));
    assert_null(av_json_follow(root, "/x/y/z"));
    assert_null(av_json_follow(root, "/x/z/0"));
    assert_null(av_json_follow(NULL, "/x"));
}
