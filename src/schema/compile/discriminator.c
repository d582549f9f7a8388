/* Splits a schema at its "discriminator", and finds the choices. */

#include "schema/compile/discriminator.h"


static const av_keyword_def_t av_part_def = {
    .kind = AV_KEYWORD_ALL_OF,
    .types = AV_JSON_ANY,
};

static const av_keyword_def_t av_required_def = {
    .kind = AV_KEYWORD_REQUIRED,
    .types = AV_JSON_OBJECT,
    .id = "schema.required",
    .message = "{field} is required",
};


/* The name of what a reference leads to: its last segment, or a file's stem. */
static av_str_t
av_dispatch_ref_name(const char *ref)
{
    const char *const slash = strrchr(ref, '/');
    const char       *name = ref;

    if (slash != NULL) {
        name = slash + 1;
    }

    if (strchr(ref, '#') == NULL && strchr(name, '.') != NULL) {
        return av_span(name, strrchr(name, '.'));
    }

    return av_str(name);
}


/* Adds a choice. Its schema is NULL if that could not be queued. */
static bool
av_dispatch_add_choice(av_dispatch_t *d, av_choice_t choice)
{
    av_choice_t      *copy;
    av_arena_t *const scratch = &d->node->source->arena;

    if (choice.schema == NULL) {
        return false;
    }

    copy = av_memdup(scratch, &choice, sizeof(av_choice_t));
    if (copy == NULL || !av_list_push(scratch, &d->choices, copy)) {
        return av_node_no_memory(d->node);
    }

    return true;
}


static bool
av_dispatch_add_branch(av_dispatch_t *d, av_schema_t *branch)
{
    const av_node_t       *target;
    av_choice_t            choice = { .schema = branch };
    const av_node_t *const ref = av_node_get(branch->node, "$ref");

    if (ref != NULL && json_is_string(ref->json)) {
        /* a dangling one is the branch's own mistake */
        target = av_node_resolve(ref);

        if (target != NULL) {
            choice.target = target->json;
            choice.name = av_dispatch_ref_name(json_string_value(ref->json));
        }
    }

    d->branches++;

    return av_dispatch_add_choice(d, choice);
}


/* Takes the first keyword of a kind out of those emitted; NULL if none is. */
static av_keyword_t *
av_dispatch_take_keyword(av_list_t *keywords, av_keyword_kind_t kind)
{
    size_t        i;
    av_keyword_t *keyword;

    for (i = 0; i < keywords->count; i++) {
        keyword = keywords->items[i];

        if (keyword->kind == kind) {
            keywords->count--;
            memmove(keywords->items + i, keywords->items + i + 1,
                    (keywords->count - i) * sizeof(void *));

            return keyword;
        }
    }

    return NULL;
}


/* Makes a "oneOf" or an "anyOf" the plain choice, and its branches the rest. */
static bool
av_dispatch_add_branches(av_dispatch_t *d, av_keyword_t *keyword)
{
    size_t        i;
    av_keyword_t *required;
    av_build_t    b = d->build;
    av_choice_t   plain = { .schema = av_build_schema(&b) };

    if (!av_dispatch_add_choice(d, plain)) {
        return false;
    }

    plain.schema->keywords = keyword;
    plain.schema->count = 1;

    for (i = 0; i < keyword->count; i++) {
        if (!av_dispatch_add_branch(d, keyword->subschemas[i].schema)) {
            return false;
        }
    }

    required = av_emit(&b, &av_required_def, 0, av_no_detail);
    if (required == NULL) {
        return false;
    }

    d->discriminator->required =
        av_memdup(b.compiler->arena, required, sizeof(av_keyword_t));
    if (d->discriminator->required == NULL) {
        return av_node_no_memory(d->node);
    }

    return true;
}


/* Moves the keywords that were emitted into the base and the plain choice. */
static bool
av_dispatch_split(av_dispatch_t *d, av_build_t *b)
{
    av_keyword_t *branches;

    branches = av_dispatch_take_keyword(&b->keywords, AV_KEYWORD_ONE_OF);

    if (branches == NULL) {
        branches = av_dispatch_take_keyword(&b->keywords, AV_KEYWORD_ANY_OF);
    }

    d->base = av_emit_wrapper(b, &av_part_def);

    /* av_dispatch_fill() gives it its subschemas */

    if (d->base == NULL || av_emit(b, b->def, 0, av_no_detail) == NULL) {
        return false;
    }

    d->both = av_emit_wrapper(b, &av_part_def);
    if (d->both == NULL) {
        return false;
    }

    if (branches != NULL) {
        return av_dispatch_add_branches(d, branches);
    }

    return av_dispatch_add_choice(d, (av_choice_t){ .schema = d->base });
}


bool
av_compile_discriminator(av_build_t *b, const av_node_t *value)
{
    av_dispatch_t    *d;
    av_arena_t *const scratch = &value->source->arena;
    const char       *property = json_string_value(value->json); /* Swagger */

    if (property == NULL) {
        property =
            json_string_value(json_object_get(value->json, "propertyName"));
    }

    if (property == NULL) {
        return av_node_warn(value, "discriminator without a name",
                            "it needs a \"propertyName\", and is passed over");
    }

    d = av_calloc(scratch, sizeof(av_dispatch_t));
    if (d == NULL) {
        return av_node_no_memory(value);
    }

    d->node = value;
    d->build = *b;
    d->build.keywords = (av_list_t){ NULL, 0 };

    d->discriminator =
        av_compile_alloc(b->compiler, value, sizeof(av_discriminator_t));

    if (d->discriminator == NULL
        || !av_build_name(b, av_str(property), &d->discriminator->property)
        || !av_dispatch_split(d, b))
    {
        return false;
    }

    if (!av_list_push(scratch, &b->compiler->discriminators, d)) {
        return av_node_no_memory(value);
    }

    return true;
}


/* Whether a schema has an "allOf" that refers to one of these names. */
static bool
av_dispatch_extends(const json_t *schema, const av_map_t *names)
{
    size_t        i;
    const char   *ref;
    const json_t *part;

    json_array_foreach(json_object_get(schema, "allOf"), i, part)
    {
        ref = json_string_value(json_object_get(part, "$ref"));

        if (ref != NULL && ref[0] == '#'
            && av_map_get(names,
                          (av_map_key_t){ .text = av_dispatch_ref_name(ref) }))
        {
            return true;
        }
    }

    return false;
}


/* Adds the schemas that stand beside the parent and extend it, at any remove.
 */
static bool
av_dispatch_add_children(av_dispatch_t *d)
{
    size_t                 found;
    json_t                *json;
    const char            *name;
    av_choice_t            child;
    av_map_t               family = { 0 };
    const av_node_t       *node;
    const av_node_t *const parent = d->build.node;
    av_map_key_t           key = { .text = parent->key };
    av_arena_t *const      scratch = &parent->source->arena;

    if (!av_map_put(scratch, &family, key, parent->json)) {
        return av_node_no_memory(parent);
    }

    do {
        found = family.count;

        json_object_foreach(parent->up->json, name, json)
        {
            key.text = av_str(name);

            if (!av_dispatch_extends(json, &family) || av_map_get(&family, key))
            {
                continue;
            }

            node = av_node_get(parent->up, name);
            if (node == NULL || !av_map_put(scratch, &family, key, json)) {
                return av_node_no_memory(parent);
            }

            child = (av_choice_t){ .schema = av_build_queue(&d->build, node),
                                   .target = json,
                                   .name = key.text };

            if (!av_dispatch_add_choice(d, child)) {
                return false;
            }
        }
    } while (family.count > found);

    return true;
}


/* The schema that a value of "mapping" names or refers to, or NULL. */
static const av_node_t *
av_dispatch_resolve(const av_node_t *value)
{
    const av_node_t  *node = av_source_document(value->source);
    const char *const name = json_string_value(value->json);

    if (name != NULL) {
        node = av_node_get(av_node_get(node, "components"), "schemas");

        node = av_node_get(node, name);
        if (node != NULL) {
            return node;
        }
    }

    return av_node_resolve(value);
}


/* The index of the choice that a value of "mapping" means; plain if none. */
static uint32_t
av_dispatch_map(av_dispatch_t *d, const av_node_t *value)
{
    uint32_t           i;
    av_choice_t        added;
    const av_node_t   *target;
    const av_choice_t *choice;

    for (i = 1; i < d->choices.count && json_is_string(value->json); i++) {
        choice = d->choices.items[i];

        if (choice->name.len > 0
            && av_str_equal(choice->name,
                            av_str(json_string_value(value->json))))
        {
            return i;
        }
    }

    target = av_dispatch_resolve(value);
    if (target == NULL) {
        return AV_CHOICE_PLAIN;
    }

    for (i = 1; i < d->choices.count; i++) {
        choice = d->choices.items[i];

        if (choice->target == target->json) {
            return i;
        }
    }

    added = (av_choice_t){ .schema = av_build_queue(&d->build, target),
                           .target = target->json };

    if (!av_dispatch_add_choice(d, added)) {
        return AV_CHOICE_PLAIN;
    }

    return i;
}


bool
av_dispatch_find_choices(av_dispatch_t *d)
{
    av_choice_value_t value = { .fixed = true };
    const av_node_t  *node;

    if (d->branches == 0 && d->build.node->key.data != NULL) {
        (void) av_dispatch_add_children(d);
    }

    for (node = av_node_first(av_node_get(d->node, "mapping"));
         node != NULL && node->key.data != NULL; node = av_node_next(node))
    {
        value.text = node->key;
        value.index = av_dispatch_map(d, node);

        if (!av_dispatch_add_value(d, value)) {
            return false;
        }
    }

    /* children need not all be known, unless a mapping lists them */

    if (d->branches > 0 || d->values.count > 0) {
        d->discriminator->unknown = AV_CHOICE_NONE;
    }

    node = av_node_get(d->node, "defaultMapping");

    if (node != NULL) {
        d->discriminator->unknown = av_dispatch_map(d, node);
        d->discriminator->missing = d->discriminator->unknown;
    }

    return !d->node->source->no_memory;
}
