/*
 * Works out which value of a discriminator's member picks which choice. The
 * mapping comes first. Published files often have none, and say it with an
 * "enum" or a "const" in each choice, so those come next. Last are the names of
 * the choices. A value that could mean several gets the plain choice.
 */

#include "schema/compile/discriminator.h"
#include "schema/walk.h"


/* A search through what a schema always applies to an object. */
typedef struct {
    const av_name_t *property;
    unsigned         visits;
    const av_enum_t *allowed;  /* the shortest list of the member's values */
    bool             any_case; /* the list is under "x-ignore-case" */
} av_enum_search_t;


static void
av_dispatch_search(av_enum_search_t *s, const av_schema_t *schema,
                   bool in_member)
{
    size_t              i;
    const av_keyword_t *keyword;
    av_walk_t           walk = { .schema = schema };

    if (s->visits++ >= AV_DISPATCH_MAX_VISITS) {
        return;
    }

    for (i = 0; in_member && i < schema->count; i++) {
        keyword = &schema->keywords[i];

        if (keyword->kind == AV_KEYWORD_ENUM_NOCASE) {
            s->any_case = true;
        }

        if (keyword->kind == AV_KEYWORD_ENUM
            && (!s->allowed || keyword->allowed->count < s->allowed->count))
        {
            s->allowed = keyword->allowed;
        }
    }

    while (av_walk_next(&walk)) {
        if (walk.target == AV_TARGET_VALUE && walk.role == AV_ROLE_CONSTRAINT) {
            av_dispatch_search(s, walk.sub->schema, in_member);

        } else if (walk.target == AV_TARGET_PROPERTY && !in_member
                   && av_name_equal(&walk.sub->name, s->property))
        {
            av_dispatch_search(s, walk.sub->schema, true);
        }
    }
}


/* Whether a choice itself, or what it refers to, lists alternatives. */
static bool
av_dispatch_is_group(const av_choice_t *choice)
{
    if (json_object_get(choice->target, "oneOf") != NULL) {
        return true;
    }

    return json_object_get(choice->target, "anyOf") != NULL;
}


static av_choice_value_t *
av_dispatch_find_value(const av_dispatch_t *d, av_str_t text)
{
    return av_map_get(&d->by_text, (av_map_key_t){ .text = text });
}


bool
av_dispatch_add_value(av_dispatch_t *d, av_choice_value_t value)
{
    av_choice_value_t *copy;
    av_choice_t *const choice = d->choices.items[value.index];
    av_arena_t *const  scratch = &d->node->source->arena;
    const av_map_key_t key = { .text = value.text };

    choice->listed = true;

    copy = av_memdup(scratch, &value, sizeof(av_choice_value_t));

    if (copy == NULL || !av_list_push(scratch, &d->values, copy)
        || !av_map_put(scratch, &d->by_text, key, copy))
    {
        return av_node_no_memory(d->node);
    }

    return true;
}


/* Lets the values of an "enum", which may be NULL, pick a choice. */
static bool
av_dispatch_add_enum(av_dispatch_t *d, const av_enum_t *allowed, uint32_t index)
{
    size_t             i;
    av_choice_value_t *known, value = { .index = index };

    for (i = 0; allowed != NULL && i < allowed->count; i++) {
        if (!(allowed->values[i].type & AV_CHOICE_TYPES)) {
            continue;
        }

        value.text = av_json_literal(&allowed->values[i]);
        known = av_dispatch_find_value(d, value.text);

        if (known == NULL) {
            if (!av_dispatch_add_value(d, value)) {
                return false;
            }

        } else if (!known->fixed && known->index != index
                   && index != AV_CHOICE_PLAIN) {
            known->index = AV_CHOICE_PLAIN;
        }
    }

    return true;
}


static bool
av_dispatch_add_enums(av_dispatch_t *d)
{
    uint32_t               i;
    av_enum_search_t       own, base;
    const av_choice_t     *choice;
    const av_enum_search_t fresh = { .property = &d->discriminator->property };

    base = fresh;
    av_dispatch_search(&base, d->base, false);

    for (i = 1; i < d->choices.count; i++) {
        choice = d->choices.items[i];

        own = fresh;
        av_dispatch_search(&own, choice->schema, false);

        /* a list that it inherits does not tell it from the others */

        if (own.allowed != base.allowed
            && !av_dispatch_add_enum(d, own.allowed, i)) {
            return false;
        }

        /* refuse no value while it is not known which ones pick this choice */

        if (d->discriminator->unknown != AV_CHOICE_NONE) {
            continue;
        }

        if (own.any_case
            || (own.allowed == NULL && !choice->listed
                && (choice->name.len == 0 || av_dispatch_is_group(choice))))
        {
            d->discriminator->unknown = AV_CHOICE_PLAIN;
        }
    }

    return av_dispatch_add_enum(d, base.allowed, AV_CHOICE_PLAIN);
}


/* Adds the names of the choices that have other values, or of the rest. */
static bool
av_dispatch_add_names(av_dispatch_t *d, bool listed)
{
    av_choice_value_t *known, value = { .fixed = true };
    const av_choice_t *choice;

    for (value.index = 1; value.index < d->choices.count; value.index++) {
        choice = d->choices.items[value.index];

        if (choice->name.len == 0 || choice->listed != listed) {
            continue;
        }

        value.text = choice->name;
        known = av_dispatch_find_value(d, value.text);

        if (known == NULL) {
            if (!av_dispatch_add_value(d, value)) {
                return false;
            }

        } else if (!known->fixed && known->index == AV_CHOICE_PLAIN) {
            *known = value;
        }
    }

    return true;
}


/* Makes the table, and a message that names the first "listed" values. */
static bool
av_dispatch_fill_table(const av_dispatch_t *d, av_keyword_t *keyword,
                       size_t listed)
{
    size_t                   i;
    av_json_t               *members;
    av_enum_t                allowed = { .count = listed };
    const av_choice_value_t *value;
    av_arena_t *const        scratch = &d->node->source->arena;

    members = av_alloc(scratch, d->values.count * sizeof(av_json_t));
    if (members == NULL) {
        return av_node_no_memory(d->node);
    }

    for (i = 0; i < d->values.count; i++) {
        value = d->values.items[i];
        members[i] = av_json_string(value->text);
    }

    allowed.values = members;

    keyword->derived = av_emit_derived(&d->build, d->build.def,
                                       av_enum_phrase(scratch, &allowed));
    if (keyword->derived == NULL) {
        return false;
    }

    for (i = 0; i < d->values.count; i++) {
        value = d->values.items[i];
        members[i] = (av_json_t){ .type = AV_JSON_NULL, .len = value->index };

        if (!av_build_name(&d->build, value->text, &members[i].key)) {
            return false;
        }
    }

    if (!av_json_object(d->build.compiler->arena, &d->discriminator->choices,
                        members, d->values.count, NULL))
    {
        return av_node_no_memory(d->node);
    }

    return true;
}


bool
av_dispatch_fill(av_dispatch_t *d)
{
    size_t              i, listed;
    const av_choice_t  *choice;
    av_keyword_t *const keyword = &d->both->keywords[1];

    if (!av_dispatch_add_enums(d) || !av_dispatch_add_names(d, false)) {
        return false;
    }

    listed = d->values.count;

    if (!av_dispatch_add_names(d, true)) {
        return false;
    }

    keyword->subschemas = av_compile_alloc(
        d->build.compiler, d->node, d->choices.count * sizeof(av_subschema_t));
    if (keyword->subschemas == NULL) {
        return false;
    }

    for (i = 0; i < d->choices.count; i++) {
        choice = d->choices.items[i];
        keyword->subschemas[i].schema = choice->schema;
    }

    keyword->count = (uint32_t) d->choices.count;
    keyword->discriminator = d->discriminator;

    return av_dispatch_fill_table(d, keyword, listed);
}
