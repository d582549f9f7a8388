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

    return av_dispatch_add_choice(d, choice);
}


/* Where the "oneOf", or else the "anyOf", is among the keywords; or NULL. */
static void **
av_dispatch_find_branches(const av_list_t *keywords)
{
    size_t              i;
    void              **found = NULL;
    const av_keyword_t *keyword;

    for (i = 0; i < keywords->count; i++) {
        keyword = keywords->items[i];

        if (keyword->kind == AV_KEYWORD_ONE_OF) {
            return &keywords->items[i];
        }

        if (keyword->kind == AV_KEYWORD_ANY_OF) {
            found = &keywords->items[i];
        }
    }

    return found;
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
av_dispatch_split(av_dispatch_t *d, av_build_t *b, void **at)
{
    av_keyword_t *const branches = *at;
    void **const        end = b->keywords.items + b->keywords.count;

    memmove(at, at + 1, (size_t) (end - at - 1) * sizeof(void *));
    b->keywords.count--;

    d->base = av_emit_wrapper(b, &av_part_def);

    /* av_dispatch_fill() gives it its subschemas */

    if (d->base == NULL || av_emit(b, b->def, 0, av_no_detail) == NULL) {
        return false;
    }

    d->both = av_emit_wrapper(b, &av_part_def);

    return d->both != NULL && av_dispatch_add_branches(d, branches);
}


/* A discriminator's "propertyName", or Swagger's bare name; or NULL. */
static const char *
av_dispatch_property(const json_t *discriminator)
{
    if (json_is_string(discriminator)) {
        return json_string_value(discriminator);
    }

    return json_string_value(json_object_get(discriminator, "propertyName"));
}


bool
av_compile_discriminator(av_build_t *b, const av_node_t *value)
{
    av_dispatch_t    *d;
    av_arena_t *const scratch = &value->source->arena;
    void **const      branches = av_dispatch_find_branches(&b->keywords);
    const char *const property = av_dispatch_property(value->json);

    if (property == NULL) {
        return av_node_warn(value, "discriminator without a name",
                            "it needs a \"propertyName\", and is passed over");
    }

    if (branches == NULL) {
        return av_node_warn(value, "discriminator without branches",
                            "it picks a child only where a \"oneOf\" or an "
                            "\"anyOf\" lists the children");
    }

    d = av_calloc(scratch, sizeof(av_dispatch_t));
    if (d == NULL) {
        return av_node_no_memory(value);
    }

    d->node = value;
    d->inherited = value->up->json != b->node->json;
    d->build = *b;
    d->build.keywords = (av_list_t){ NULL, 0 };

    d->discriminator =
        av_compile_alloc(b->compiler, value, sizeof(av_discriminator_t));

    if (d->discriminator == NULL
        || !av_build_name(b, av_str(property), &d->discriminator->property)
        || !av_dispatch_split(d, b, branches))
    {
        return false;
    }

    if (!av_list_push(scratch, &b->compiler->discriminators, d)) {
        return av_node_no_memory(value);
    }

    return true;
}


/* A schema's discriminator, its own or through "$ref" and "allOf"; or NULL. */
static const av_node_t *
av_dispatch_find_inherited(const av_node_t *schema, unsigned *visits)
{
    const av_node_t *node, *found;

    if (schema == NULL || (*visits)++ >= AV_DISPATCH_MAX_VISITS) {
        return NULL;
    }

    node = av_node_get(schema, "$ref");
    if (node != NULL) {
        return av_dispatch_find_inherited(av_node_resolve(node), visits);
    }

    /* the parent's comes first, as all of its children share that one */

    for (node = av_node_first(av_node_get(schema, "allOf")); node;
         node = av_node_next(node))
    {
        found = av_dispatch_find_inherited(node, visits);
        if (found != NULL) {
            return found;
        }
    }

    if (av_dispatch_property(json_object_get(schema->json, "discriminator"))) {
        return av_node_get(schema, "discriminator");
    }

    return NULL;
}


const av_node_t *
av_inherited_discriminator(const av_build_t *b)
{
    size_t              i;
    unsigned            visits;
    const av_node_t    *found, *shared = NULL;
    const av_keyword_t *keyword;
    void **const        branches = av_dispatch_find_branches(&b->keywords);

    if (branches == NULL) {
        return NULL;
    }

    keyword = *branches;

    for (i = 0; i < keyword->count && keyword->count > 1; i++) {
        visits = 0;
        found = av_dispatch_find_inherited(keyword->subschemas[i].schema->node,
                                           &visits);

        if (found == NULL || (shared != NULL && found->json != shared->json)) {
            return NULL;
        }

        shared = found;
    }

    return shared;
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

    /* the parent may have more children than this schema allows */

    if (d->inherited) {
        return AV_CHOICE_PLAIN;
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

    for (node = av_node_first(av_node_get(d->node, "mapping"));
         node != NULL && node->key.data != NULL; node = av_node_next(node))
    {
        value.text = node->key;
        value.index = av_dispatch_map(d, node);

        if (!av_dispatch_add_value(d, value)) {
            return false;
        }
    }

    if (!d->inherited) {
        d->discriminator->unknown = AV_CHOICE_NONE;
    }

    node = av_node_get(d->node, "defaultMapping");

    if (node != NULL) {
        d->discriminator->unknown = av_dispatch_map(d, node);
        d->discriminator->missing = d->discriminator->unknown;
    }

    return !d->node->source->no_memory;
}
