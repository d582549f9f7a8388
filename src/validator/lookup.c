#include "json/reader.h"
#include "validator/lookup.h"


const char *const av_outcome_names[AV_OUTCOME_PENDING] = {
    [AV_OUTCOME_FOUND] = "found",
    [AV_OUTCOME_NOT_FOUND] = "not_found",
    [AV_OUTCOME_FAILED] = "failed",
};


static bool
av_lookup_is_safe(av_str_t id)
{
    size_t i;

    if (id.len == 0 || id.len > AV_LOOKUP_MAX_ID) {
        return false;
    }

    for (i = 0; i < id.len; i++) {
        if (!av_is_alnum(id.data[i]) && id.data[i] != '_' && id.data[i] != '-')
        {
            return false;
        }
    }

    return true;
}


av_lookup_t *
av_lookup_ask(av_lookups_t *lookups, const char *kind, av_str_t id)
{
    size_t       i;
    av_lookup_t *lookup;

    /* truncate a long id, but leave it over the limit so it is not sent */

    if (id.len > AV_LOOKUP_MAX_ID) {
        id.len = AV_LOOKUP_MAX_ID + 1;
    }

    for (i = 0; i < lookups->list.count; i++) {
        lookup = lookups->list.items[i];

        if (strcmp(lookup->kind, kind) == 0 && av_str_equal(lookup->id, id)) {
            return lookup;
        }
    }

    if (i == AV_LOOKUP_MAX) {
        lookups->too_many = true;
        return NULL;
    }

    lookup = av_calloc(lookups->arena, sizeof(av_lookup_t));
    if (lookup == NULL) {
        return NULL;
    }

    lookup->kind = kind;
    lookup->id = (av_str_t){ av_strdup(lookups->arena, id), id.len };
    lookup->outcome = AV_OUTCOME_NOT_FOUND;

    if (av_lookup_kind_is_token(kind) || av_lookup_is_safe(id)) {
        lookup->outcome = AV_OUTCOME_PENDING;
    }

    if (lookup->id.data == NULL
        || !av_list_push(lookups->arena, &lookups->list, lookup))
    {
        return NULL;
    }

    return lookup;
}


bool
av_lookup_reply(av_lookups_t *lookups, av_lookup_t *lookup, unsigned status,
                av_str_t text)
{
    av_read_t        read = { .text = text, .max_values = AV_LOOKUP_MAX_REPLY };
    av_read_status_t result;

    lookup->status = status;
    lookup->outcome = AV_OUTCOME_FAILED;

    /* services answer 400 to an id of the wrong shape */

    if (!av_lookup_kind_is_token(lookup->kind)
        && (status == 400 || status == 404 || status == 410))
    {
        lookup->outcome = AV_OUTCOME_NOT_FOUND;
    }

    if (status != 200 || text.len > AV_LOOKUP_MAX_REPLY) {
        return true;
    }

    result = av_json_read(lookups->arena, &read);

    if (result == AV_READ_OK && read.root.type == AV_JSON_OBJECT) {
        lookup->outcome = AV_OUTCOME_FOUND;
        lookup->reply = read.root;
        lookups->values += read.values;
    }

    return result != AV_READ_NO_MEMORY;
}


av_hot bool
av_lookups_have(const av_lookups_t *lookups, av_outcome_t outcome)
{
    size_t i;

    for (i = 0; i < lookups->list.count; i++) {
        if (((const av_lookup_t *) lookups->list.items[i])->outcome == outcome)
        {
            return true;
        }
    }

    return false;
}


av_engine_rule_t
av_lookups_failure(const av_lookups_t *lookups)
{
    size_t             i;
    av_engine_rule_t   rule;
    const av_lookup_t *lookup;

    for (rule = AV_RULE_LOOKUP_UNAUTHORIZED;
         rule <= AV_RULE_LOOKUP_RATE_LIMITED; rule++)
    {
        for (i = 0; i < lookups->list.count; i++) {
            lookup = lookups->list.items[i];

            if (lookup->status == av_engine_rules[rule].rule.status) {
                return rule;
            }
        }
    }

    return AV_RULE_LOOKUP_FAILED;
}
