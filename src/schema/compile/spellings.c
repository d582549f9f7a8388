/* Indexes the member names of a pack's schemas, for the rule body.key-case. */

#include "schema/compile/compile.h"
#include "schema/walk.h"


/* Adds a name to the members, unless "seen" has its folded form already. */
static bool
av_spellings_add(av_arena_t *arena, json_t *seen, av_json_t *members,
                 av_str_t name, av_str_t folded)
{
    av_json_t          *member;
    const size_t        count = json_object_size(seen);
    const json_t *const at = json_object_getn(seen, folded.data, folded.len);

    if (at != NULL) {
        member = &members[json_integer_value(at)];

        if (!av_str_equal(av_json_text(member), name)) {
            member->type = AV_JSON_NULL;
        }

        return true;
    }

    folded.data = av_strdup(arena, folded);
    if (folded.data == NULL) {
        return false;
    }

    members[count] = av_json_string(name);
    members[count].key = av_name(folded);

    return json_object_setn_new_nocheck(seen, folded.data, folded.len,
                                        json_integer((json_int_t) count))
           == 0;
}


static bool
av_spellings_index(const av_compiler_t *c, av_source_t *source,
                   av_key_case_t *key_case)
{
    char      *buf;
    size_t     i;
    json_t    *seen;
    av_str_t   name, folded;
    av_json_t *members;
    av_list_t  names = { NULL, 0 };

    seen = json_object();
    if (seen == NULL || !av_source_add_cleanup(source, seen)) {
        return false;
    }

    if (!av_walk_list_names(&source->arena, &c->schemas, &names)) {
        return false;
    }

    members = av_alloc(&source->arena, names.count * sizeof(av_json_t));
    if (members == NULL) {
        return false;
    }

    for (i = 0; i < names.count; i++) {
        name = av_name_str(names.items[i]);

        buf = av_alloc(&source->arena, name.len);
        if (buf == NULL) {
            return false;
        }

        folded = av_key_case_fold(buf, name);

        if (!av_str_equal(folded, name)) {
            key_case->has_upper_names = true;
        }

        if (!av_spellings_add(c->arena, seen, members, name, folded)) {
            return false;
        }
    }

    return av_json_object(c->arena, &key_case->spellings, members,
                          json_object_size(seen), NULL);
}


bool
av_compile_key_case(const av_compiler_t *c, const av_node_t *root, bool enabled,
                    av_key_case_t *key_case)
{
    av_rule_t model = { .id = "body.key-case", .status = AV_STATUS_INVALID };

    if (enabled) {
        model.level = AV_LEVEL_ENFORCE;
        key_case->rule = av_rule_intern(c->rules, &model);

    } else {
        /* not shared: an "x-rule" with this id must not turn the check on */

        model.level = AV_LEVEL_OFF;
        key_case->rule = av_rule_add(c->rules, &model);
        key_case->opt_in = true;
    }

    if (key_case->rule == NULL
        || !av_spellings_index(c, root->source, key_case)) {
        return av_node_no_memory(root);
    }

    return true;
}
