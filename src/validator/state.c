#include "validator/state.h"


static bool
av_state_path(const av_state_t *state, av_json_t *object)
{
    size_t                 i;
    av_json_t              members[AV_ROUTE_MAX_CAPTURES];
    const av_list_t *const names = &state->match->operation->captures;

    for (i = 0; i < names->count; i++) {
        if (!av_request_string(state->arena, state->match->captures[i],
                               &members[i])) {
            return false;
        }

        members[i].key = av_name(av_str(names->items[i]));
    }

    return av_json_object(state->arena, object, members, names->count, NULL);
}


static bool
av_state_is_listed(const av_list_t *list, const av_lookup_t *lookup)
{
    size_t i;

    for (i = 0; i < list->count; i++) {
        if (list->items[i] == lookup) {
            return true;
        }
    }

    return false;
}


/* Lists the look-ups of an id, or of the strings in an array, each once. */
static bool
av_state_ask(const av_state_t *state, const char *kind, const av_json_t *ids,
             av_list_t *asked)
{
    size_t       i, n;
    av_lookup_t *lookup;

    n = 1;

    if (ids->type == AV_JSON_ARRAY) {
        n = ids->len;
        ids = ids->items;
    }

    for (i = 0; i < n; i++) {
        if (ids[i].type != AV_JSON_STRING) {
            continue;
        }

        lookup = av_lookup_ask(state->lookups, kind, av_json_head(&ids[i]));
        if (lookup == NULL) {
            return false;
        }

        if (!av_state_is_listed(asked, lookup)
            && !av_list_push(state->arena, asked, lookup))
        {
            return false;
        }
    }

    return true;
}


/* Sets *member to a definition's reply or replies; its type is 0 if none. */
static bool
av_state_replies(const av_state_t *state, const av_lookup_def_t *def,
                 av_json_t *member)
{
    size_t                 i;
    av_json_t             *replies;
    av_list_t              asked = { NULL, 0 };
    const av_lookup_t     *lookup;
    const av_json_t *const id = av_json_follow(&state->document, def->id);

    *member = (av_json_t){ 0 };

    if (id == NULL || !(id->type & (AV_JSON_STRING | AV_JSON_ARRAY))
        || av_json_is_blank(id, state->match->mount->pack->absent))
    {
        return true;
    }

    if (!av_state_ask(state, def->kind, id, &asked)) {
        return false;
    }

    replies = av_alloc(state->arena, asked.count * sizeof(av_json_t));
    if (replies == NULL) {
        return false;
    }

    for (i = 0; i < asked.count; i++) {
        lookup = asked.items[i];

        if (lookup->outcome == AV_OUTCOME_FOUND) {
            replies[i] = lookup->reply;

        } else if (lookup->outcome == AV_OUTCOME_NOT_FOUND) {
            replies[i] = (av_json_t){ .type = AV_JSON_FALSE };

        } else {
            return true;
        }
    }

    if (id->type == AV_JSON_STRING) {
        *member = replies[0];

    } else {
        member->items = replies;
        member->len = (uint32_t) asked.count;
        member->type = AV_JSON_ARRAY;
    }

    member->key = def->name;

    return true;
}


/* Sets *merged to the reply with the body applied to it. */
static bool
av_state_merge(av_state_t *state, const av_lookup_def_t *def,
               const av_json_t *reply, av_json_t *merged)
{
    unsigned ignored = 0;

    if (def->merge == AV_MERGE_CONTEXT) {
        ignored = state->match->mount->pack->absent;
        state->context = merged;
    }

    if (!av_json_merge(state->arena, merged, reply, state->body, ignored)) {
        return false;
    }

    merged->key = av_name(av_str("merged"));

    return true;
}


/* Appends a look-up's reply to the *n members, and "merged" if it merges. */
static bool
av_state_add(av_state_t *state, const av_lookup_def_t *def, av_json_t *members,
             size_t *n)
{
    av_json_t *const reply = &members[*n];

    if (!av_lookup_kind_is_listed(state->kinds, def->kind)) {
        return true;
    }

    if (state->context_only && def->merge != AV_MERGE_CONTEXT) {
        return true;
    }

    if (!av_state_replies(state, def, reply)) {
        return false;
    }

    if (reply->type == 0) {
        return true;
    }

    state->bound = true;
    ++*n;

    if (def->merge == AV_MERGE_NONE || reply->type != AV_JSON_OBJECT
        || state->body == NULL)
    {
        return true;
    }

    return av_state_merge(state, def, reply, &members[(*n)++]);
}


bool
av_state_build(av_state_t *state)
{
    size_t                 i, n;
    av_json_t             *members;
    const av_list_t *const lookups = &state->match->operation->lookups;

    members = av_alloc(state->arena, (lookups->count + 3) * sizeof(av_json_t));
    if (members == NULL || !av_state_path(state, &members[0])) {
        return false;
    }

    members[0].key = av_name(av_str("path"));
    n = 1;

    if (state->body != NULL) {
        members[n] = *state->body;
        members[n++].key = av_name(av_str("body"));
    }

    /* the ids are found in the document so far */

    if (!av_json_object(state->arena, &state->document, members, n, NULL)) {
        return false;
    }

    for (i = 0; i < lookups->count; i++) {
        if (!av_state_add(state, lookups->items[i], members, &n)) {
            return false;
        }
    }

    return av_json_object(state->arena, &state->document, members, n, NULL);
}
