#include "schema/evaluate/key_case.h"
#include "schema/walk.h"


/* A longer key is not folded on the stack, but compared with the names. */
#define AV_KEY_CASE_MAX_FOLD 256

#define AV_JSON_CONTAINER (AV_JSON_OBJECT | AV_JSON_ARRAY)


typedef struct {
    av_collector_t      *collector;
    const av_key_case_t *key_case;
    const av_schema_t   *root;
} av_key_pass_t;


typedef struct av_key_scope_s av_key_scope_t;

/* An object or an array on the way down, and the schemas for it. */
struct av_key_scope_s {
    av_instance_path_t path;
    av_key_scope_t    *up; /* NULL at the root */

    /* filled by av_key_case_resolve(), if a key needs them */
    bool       resolved;
    av_arena_t arena;
    av_list_t  applied;  /* av_schema_t: those that can affect the result */
    av_list_t  possible; /* the same, and those whose condition does not hold */
};


/* Whether a key could be a misspelling of any name in the pack. */
static bool
av_key_case_is_suspect(const av_key_case_t *key_case, const av_name_t *key)
{
    char             buf[AV_KEY_CASE_MAX_FOLD];
    av_name_t        folded = *key;
    const av_json_t *name;

    if (key->hash & AV_NAME_MAY_HAVE_UPPER) {
        if (key->len > sizeof(buf)) {
            return true;
        }

        folded = av_name(av_key_case_fold(buf, av_name_str(key)));

    } else if (!key_case->has_upper_names) {
        return false;
    }

    name = av_json_member(&key_case->spellings, &folded);
    if (name == NULL) {
        return false;
    }

    if (name->type == AV_JSON_NULL) {
        return true;
    }

    return !av_str_equal(av_json_text(name), av_name_str(key));
}


/* Whether a value is an object in which some key may be misspelt. */
static bool
av_key_case_may_apply(const av_key_case_t *key_case, const av_json_t *value)
{
    if (value->type != AV_JSON_OBJECT) {
        return false;
    }

    return key_case->has_upper_names || (value->flags & AV_JSON_UPPER_KEYS);
}


/* Whether there is a suspect key in or below an object or an array. */
static bool
av_key_case_has_suspect(const av_key_case_t *key_case, const av_json_t *value)
{
    size_t                 i;
    const av_json_t *const items = value->items;

    if (av_key_case_may_apply(key_case, value)) {
        for (i = 0; i < value->len; i++) {
            if (av_key_case_is_suspect(key_case, &items[i].key)) {
                return true;
            }
        }
    }

    for (i = 0; i < value->len; i++) {
        if ((items[i].type & AV_JSON_CONTAINER)
            && av_key_case_has_suspect(key_case, &items[i]))
        {
            return true;
        }
    }

    return false;
}


/* Adds a schema to one of a scope's lists, unless it is there. */
static void
av_key_case_add(av_evaluator_t *ev, av_key_scope_t *scope, av_list_t *list,
                const av_schema_t *schema)
{
    size_t i;

    if (!av_evaluator_charge(ev, list->count / 16, scope->path.value)) {
        return;
    }

    for (i = 0; i < list->count; i++) {
        if (list->items[i] == schema) {
            return;
        }
    }

    if (!av_list_push(&scope->arena, list, (void *) schema)) {
        (void) av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);
    }
}


/* Whether a subschema of the parent's schemas applies to a scope's value. */
static bool
av_key_case_reaches(av_evaluator_t *ev, const av_walk_t *walk,
                    av_key_scope_t *scope)
{
    const av_json_t *const value = scope->path.value;
    const av_json_t *const parent = scope->up->path.value;

    if (!(walk->keyword->types & parent->type)) {
        return false;
    }

    switch (walk->target) {

    case AV_TARGET_PROPERTY:
        if (!av_name_equal(&walk->sub->name, &value->key)) {
            return false;
        }

        scope->path.undeclared = false;
        return true;

    case AV_TARGET_ANY_PROPERTY:
        return av_keyword_selects(ev, walk->keyword, value);

    case AV_TARGET_ITEM:
        return av_walk_covers_item(walk, (size_t) (value - parent->items));

    default:
        return false;
    }
}


/* Fills a scope's list from the matching list of its parent. */
static void
av_key_case_inherit(av_evaluator_t *ev, av_key_scope_t *scope, av_list_t *list,
                    const av_list_t *parents)
{
    size_t    i, steps;
    av_walk_t walk;

    for (i = 0, steps = 0; i < parents->count; i++) {
        walk = (av_walk_t){ .schema = parents->items[i] };

        while (av_walk_next(&walk)) {
            steps++;

            if (av_key_case_reaches(ev, &walk, scope)) {
                av_key_case_add(ev, scope, list, walk.sub->schema);
            }
        }
    }

    (void) av_evaluator_charge(ev, steps / 4, scope->path.value);
}


/* Whether the condition of a "then", "else" or dependent schema holds. */
static bool
av_key_case_is_triggered(av_collector_t *c, const av_walk_t *walk,
                         const av_instance_path_t *at)
{
    if (walk->keyword->kind == AV_KEYWORD_IF) {
        return av_collect_condition(c, walk->keyword, at) == walk->sub->schema;
    }

    return av_subschema_member(walk->keyword, walk->sub, at->value) != NULL;
}


/* Adds to a scope's list all that its schemas apply to the same value. */
static void
av_key_case_expand(av_collector_t *c, av_key_scope_t *scope, av_list_t *list)
{
    size_t    i, steps;
    av_walk_t walk;

    for (i = 0, steps = 0; i < list->count; i++) {
        walk = (av_walk_t){ .schema = list->items[i] };

        while (av_walk_next(&walk)) {
            steps++;

            if (walk.target != AV_TARGET_VALUE
                || !(walk.keyword->types & scope->path.value->type))
            {
                continue;
            }

            if (list == &scope->applied && walk.role == AV_ROLE_CONSEQUENCE
                && !av_key_case_is_triggered(c, &walk, &scope->path))
            {
                continue;
            }

            av_key_case_add(&c->evaluator, scope, list, walk.sub->schema);
        }
    }

    (void) av_evaluator_charge(&c->evaluator, steps / 4, scope->path.value);
}


/* Finds the schemas for a scope, and so for its ancestors too. */
static void
av_key_case_resolve(const av_key_pass_t *pass, av_key_scope_t *scope)
{
    av_evaluator_t *const ev = &pass->collector->evaluator;

    if (scope->resolved) {
        return;
    }

    scope->resolved = true;

    if (scope->up == NULL) {
        av_key_case_add(ev, scope, &scope->applied, pass->root);
        av_key_case_add(ev, scope, &scope->possible, pass->root);

    } else {
        av_key_case_resolve(pass, scope->up);
        av_key_case_inherit(ev, scope, &scope->applied, &scope->up->applied);
        av_key_case_inherit(ev, scope, &scope->possible, &scope->up->possible);
    }

    av_key_case_expand(pass->collector, scope, &scope->applied);
    av_key_case_expand(pass->collector, scope, &scope->possible);
}


/* The first name in some schemas that equals a key by a test, or NULL. */
static const av_name_t *
av_key_case_find(av_evaluator_t *ev, const av_list_t *schemas, av_str_t key,
                 bool (*equal)(av_str_t a, av_str_t b))
{
    size_t              i, j;
    const av_schema_t  *schema;
    const av_keyword_t *keyword;

    for (i = 0; i < schemas->count; i++) {
        schema = schemas->items[i];
        ev->budget -= (int64_t) (1 + schema->count / 4);

        for (keyword = schema->keywords;
             keyword < schema->keywords + schema->count; keyword++)
        {
            if (!av_keyword_has_names(keyword)) {
                continue;
            }

            ev->budget -= keyword->count / 4;

            for (j = 0; j < keyword->count; j++) {
                if (equal(av_name_str(&keyword->subschemas[j].name), key)) {
                    return &keyword->subschemas[j].name;
                }
            }
        }
    }

    return NULL;
}


static void
av_key_case_check_key(const av_key_pass_t *pass, av_key_scope_t *scope,
                      const av_json_t *member)
{
    av_failure_t          failure;
    const av_name_t      *meant;
    const av_str_t        key = av_name_str(&member->key);
    av_evaluator_t *const ev = &pass->collector->evaluator;

    if (!av_evaluator_charge(ev, 0, member)) {
        return;
    }

    av_key_case_resolve(pass, scope);

    if (av_key_case_find(ev, &scope->possible, key, av_str_equal) != NULL) {
        return;
    }

    meant = av_key_case_find(ev, &scope->applied, key, av_key_case_equal);
    if (meant == NULL) {
        return;
    }

    failure = (av_failure_t){ .rule = pass->key_case->rule,
                              .message = AV_KEY_CASE_MESSAGE,
                              .path = &scope->path,
                              .below = av_name_str(meant),
                              .decisive = true };

    av_collect_emit(pass->collector, &failure);
}


/* Checks the keys in and below an object or an array. */
static void
av_key_case_visit(const av_key_pass_t *pass, av_key_scope_t *up,
                  const av_json_t *value)
{
    bool             check_keys;
    const av_json_t *item;
    av_key_scope_t   scope = { .path = { .value = value }, .up = up };
    const av_evaluator_t *const ev = &pass->collector->evaluator;

    if (up != NULL) {
        scope.path.up = &up->path;
        scope.path.undeclared = up->path.value->type == AV_JSON_OBJECT;
    }

    check_keys = av_key_case_may_apply(pass->key_case, value);

    for (item = value->items; item < value->items + value->len; item++) {
        if (check_keys && av_key_case_is_suspect(pass->key_case, &item->key)) {
            av_key_case_check_key(pass, &scope, item);
        }

        if ((item->type & AV_JSON_CONTAINER) && item->len > 0
            && ev->status == AV_EVALUATOR_OK)
        {
            av_key_case_visit(pass, &scope, item);
        }
    }

    if (scope.resolved) {
        av_arena_free(&scope.arena);
    }
}


/* A collector's report function, which keeps the first misspellings. */
static bool
av_key_case_note(void *data, const av_failure_t *failure)
{
    av_misspellings_t *const found = data;

    if (found->count < AV_MAX_MISSPELLINGS) {
        found->objects[found->count] = failure->path->value;
        found->failures[found->count] = *failure;
        found->failures[found->count].path = NULL;
        found->count++;
    }

    return true;
}


static void
av_key_case_collect(av_collector_t *c, const av_key_case_t *key_case,
                    const av_schema_t *schema, const av_instance_path_t *root)
{
    av_misspellings_t found = { 0 };
    av_collector_t    noting = { .report = av_key_case_note,
                                 .data = &found,
                                 .context = c->context,
                                 .evaluator = c->evaluator };
    av_key_pass_t     pass = { &noting, key_case, schema };

    av_key_case_visit(&pass, NULL, root->value);
    c->evaluator = noting.evaluator;

    if (found.count == 0) {
        av_collect_failures(c, schema, root, NULL);
        return;
    }

    /*
     * Errors come in the schema's order, so a misspelling is reported where its
     * "properties" stands. A second pass adds those that have no such place.
     */

    c->misspellings = &found;
    av_collect_failures(c, schema, root, NULL);
    c->misspellings = NULL;

    pass.collector = c;
    av_key_case_visit(&pass, NULL, root->value);
}


void
av_collect_with_key_case(av_collector_t *c, const av_key_case_t *key_case,
                         const av_schema_t        *schema,
                         const av_instance_path_t *root)
{
    if ((root->value->type & AV_JSON_CONTAINER)
        && av_key_case_has_suspect(key_case, root->value))
    {
        av_key_case_collect(c, key_case, schema, root);

    } else {
        av_collect_failures(c, schema, root, NULL);
    }
}
