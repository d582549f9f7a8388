#include "schema/walk.h"
#include "validator/schema_set.h"


typedef struct {
    av_evaluator_t  *ev;
    av_schema_set_t *set;
    bool             is_item;
    size_t           index;
    av_json_t        member; /* a stand-in that has only the key */

    /* That of "unevaluatedProperties", which counts if no other is found. */
    const av_schema_t *unevaluated;
} av_schema_search_t;


av_hot void
av_schema_set_init(av_schema_set_t *set, const av_schema_t *schema)
{
    memset(set, 0, offsetof(av_schema_set_t, entries));

    set->allowed = AV_JSON_ANY;

    if (schema != NULL) {
        av_schema_set_add(set, schema, true);
    }
}


av_hot void
av_schema_set_add(av_schema_set_t *set, const av_schema_t *schema, bool certain)
{
    const unsigned types = schema->allowed_types;

    set->checked |= schema->checked_types;

    if (certain) {
        set->allowed &= types;

    } else if (types != AV_JSON_ANY) {
        if (set->suggested != 0 && set->suggested != types) {
            set->disputed = true;
        }

        set->suggested |= types;
    }

    if (set->count < AV_SCHEMA_SET_MAX) {
        set->entries[set->count++] = (av_schema_entry_t){ schema, certain };

    } else if (certain) {
        set->entries[set->count - 1] = (av_schema_entry_t){ schema, true };
    }
}


static void
av_schema_search_names(const av_schema_search_t *s, const av_keyword_t *keyword,
                       bool certain)
{
    size_t                i;
    const av_subschema_t *sub;

    if (keyword->kind == AV_KEYWORD_PROPERTIES) {
        s->set->siblings = true;
    }

    s->ev->budget -= keyword->count / 8;

    for (i = 0; i < keyword->count; i++) {
        sub = &keyword->subschemas[i];

        if (!av_name_equal(&sub->name, &s->member.key)) {
            continue;
        }

        s->set->named = true;

        if (sub->schema != NULL) {
            av_schema_set_add(s->set, sub->schema, certain);
        }
    }
}


static void
av_schema_search_any_member(av_schema_search_t *s, const av_keyword_t *keyword,
                            bool certain)
{
    if (keyword->count == 0) {
        return;
    }

    if (keyword->kind != AV_KEYWORD_PATTERN_PROPERTIES
        && keyword->kind != AV_KEYWORD_ADDITIONAL_PROPERTIES)
    {
        s->unevaluated = keyword->subschemas[0].schema;

    } else if (av_keyword_selects(s->ev, keyword, &s->member)) {
        av_schema_set_add(s->set, keyword->subschemas[0].schema, certain);
    }
}


static void
av_schema_search_items(av_schema_search_t *s, const av_keyword_t *keyword,
                       bool certain)
{
    const av_schema_t *const schema = av_keyword_item_schema(keyword, s->index);

    if (schema != NULL) {
        av_schema_set_add(s->set, schema, certain);

    } else if (keyword->kind != AV_KEYWORD_ITEMS
               && keyword->kind != AV_KEYWORD_PREFIX_ITEMS
               && keyword->count > 0)
    {
        /* "contains" and "unevaluatedItems" apply to some items only */
        av_schema_set_add(s->set, keyword->subschemas[0].schema, false);
    }
}


static void
av_schema_search(av_schema_search_t *s, const av_schema_t *schema, bool certain)
{
    bool                always;
    size_t              i;
    av_target_t         target;
    const av_keyword_t *keyword;

    if (schema == NULL
        || !av_evaluator_charge(s->ev, schema->count, &s->member)) {
        return;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        target = av_keyword_target(keyword);

        if (target == AV_TARGET_VALUE) {
            for (i = 0; i < keyword->count; i++) {
                always = av_keyword_role(keyword, i) == AV_ROLE_CONSTRAINT;
                av_schema_search(s, keyword->subschemas[i].schema,
                                 certain && always);
            }

        } else if (target == AV_TARGET_ITEM && s->is_item) {
            av_schema_search_items(s, keyword, certain);

        } else if (target == AV_TARGET_PROPERTY && !s->is_item) {
            av_schema_search_names(s, keyword, certain);

        } else if (target == AV_TARGET_ANY_PROPERTY && !s->is_item) {
            av_schema_search_any_member(s, keyword, certain);
        }
    }
}


static void
av_schema_search_all(av_schema_search_t *s, const av_schema_set_t *parent)
{
    size_t i;

    s->member.type = AV_JSON_TRUE;

    av_schema_set_init(s->set, NULL);

    for (i = 0; i < parent->count; i++) {
        av_schema_search(s, parent->entries[i].schema,
                         parent->entries[i].certain);
    }

    if (s->set->count == 0 && s->unevaluated != NULL) {
        av_schema_set_add(s->set, s->unevaluated, false);
    }
}


void
av_schema_set_member(av_evaluator_t *ev, const av_schema_set_t *parent,
                     const av_name_t *key, av_schema_set_t *set)
{
    av_schema_search_t s = { .ev = ev, .set = set, .member = { .key = *key } };

    av_schema_search_all(&s, parent);
}


void
av_schema_set_item(av_evaluator_t *ev, const av_schema_set_t *parent,
                   size_t index, av_schema_set_t *set)
{
    av_schema_search_t s = {
        .ev = ev, .set = set, .is_item = true, .index = index
    };

    av_schema_search_all(&s, parent);
}


av_hot unsigned
av_schema_set_types(const av_schema_set_t *set)
{
    if (set->allowed != AV_JSON_ANY) {
        return set->allowed;
    }

    return set->suggested;
}


bool
av_schema_set_accepts(av_evaluator_t *ev, const av_schema_set_t *set,
                      const av_json_t *value)
{
    bool                     satisfied;
    const av_schema_entry_t *entry;

    satisfied = set->allowed != AV_JSON_ANY || set->suggested == 0;

    for (entry = set->entries; entry < set->entries + set->count; entry++) {
        if (entry->certain) {
            if (!av_is_valid(ev, entry->schema, value)) {
                return false;
            }

        } else if (!satisfied && entry->schema->allowed_types != AV_JSON_ANY) {
            satisfied = av_is_valid(ev, entry->schema, value);
        }
    }

    return satisfied;
}
