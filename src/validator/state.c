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


/* Lists the look-ups of the ids that are strings, each once. */
static bool
av_state_ask(const av_state_t *state, av_lookup_kind_t kind,
             const av_json_t *ids, size_t n, av_list_t *asked)
{
    size_t       i, j;
    av_lookup_t *lookup;

    for (i = 0; i < n; i++) {
        if (ids[i].type != AV_JSON_STRING) {
            continue;
        }

        lookup = av_lookup_ask(state->lookups, kind, av_json_text(&ids[i]));
        if (lookup == NULL) {
            return false;
        }

        for (j = 0; j < asked->count && asked->items[j] != lookup; j++) {
            /* void */
        }

        if (j == asked->count && !av_list_push(state->arena, asked, lookup)) {
            return false;
        }
    }

    return true;
}


/* Sets *member to a binding's reply or replies; its type stays 0 if none. */
static bool
av_state_bind(const av_state_t *state, const av_lookup_def_t *def,
              av_json_t *member)
{
    size_t                 i;
    av_json_t             *replies;
    av_list_t              asked = { NULL, 0 };
    const av_lookup_t     *lookup;
    const av_json_t *const id = av_json_follow(&state->document, def->id);
    const bool             list = id != NULL && id->type == AV_JSON_ARRAY;

    *member = (av_json_t){ 0 };

    if (id == NULL || (!list && id->type != AV_JSON_STRING)
        || av_json_is_blank(id, state->match->mount->pack->absent))
    {
        return true;
    }

    if (!av_state_ask(state, def->kind, list ? id->items : id,
                      list ? id->len : 1, &asked))
    {
        return false;
    }

    replies = av_alloc(state->arena, asked.count * sizeof(av_json_t));
    if (replies == NULL) {
        return false;
    }

    for (i = 0; i < asked.count; i++) {
        lookup = asked.items[i];

        if (lookup->outcome > AV_OUTCOME_NOT_FOUND) {
            return true;
        }

        replies[i] = lookup->outcome == AV_OUTCOME_FOUND
                         ? lookup->reply
                         : (av_json_t){ .type = AV_JSON_FALSE };
    }

    *member = list ? (av_json_t){ .items = replies,
                                  .len = (uint32_t) i,
                                  .type = AV_JSON_ARRAY }
                   : replies[0];
    member->key = def->name;

    return true;
}


/* Adds a binding's reply to the members, and its merge with the body. */
static bool
av_state_add(av_state_t *state, const av_lookup_def_t *def, av_json_t *members,
             size_t *n)
{
    av_json_t *const reply = &members[*n];
    const bool       context = def->merge == AV_MERGE_CONTEXT;

    if (!(state->kinds & 1U << def->kind) || (state->context_only && !context))
    {
        return true;
    }

    if (!av_state_bind(state, def, reply)) {
        return false;
    }

    state->bound |= reply->type != 0;
    *n += reply->type != 0;

    if (def->merge == AV_MERGE_NONE || reply->type != AV_JSON_OBJECT
        || state->body == NULL)
    {
        return true;
    }

    if (!av_json_merge(state->arena, &members[*n], reply, state->body,
                       context ? state->match->mount->pack->absent : 0))
    {
        return false;
    }

    members[*n].key = av_name(av_str("merged"));
    state->context = context ? &members[*n] : NULL;
    ++*n;

    return true;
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
