/*
 * Decides what each member of a schema is: a keyword of its draft, an
 * annotation, a part to pass over with a warning, or a slip that fails the load
 * because it would turn a check off.
 */

#include "core/spelling.h"
#include "schema/compile/discriminator.h"


/* So many words are one slip from "if" or "not" that only their case counts. */
#define AV_VOCABULARY_SHORT 3


/* Keywords that assert nothing. */
static const char *const av_annotations[] = {
    "$anchor",
    "$comment",
    "$defs",
    "$dynamicAnchor",
    "$id",
    "$schema",
    "$vocabulary",
    "contentEncoding",
    "contentMediaType",
    "contentSchema",
    "default",
    "definitions",
    "deprecated",
    "description",
    "example",
    "examples",
    "externalDocs",
    "id",
    "nullable",
    "readOnly",
    "title",
    "writeOnly",
    "xml",
    NULL,
};

/* Keywords that check something, but that another keyword reads. */
static const char *const av_companions[] = {
    "additionalItems", "else", "minContains", "then", NULL,
};

static const char *const av_extensions[] = {
    "x-absent", "x-check", "x-ignore-case", "x-rule", NULL,
};

/* The keywords that draft 4 does not have, and the first draft that does. */
static const struct {
    const char *name;
    av_draft_t  draft;
} av_later_keywords[] = {
    { "const", AV_DRAFT_6 },
    { "contains", AV_DRAFT_6 },
    { "propertyNames", AV_DRAFT_6 },
    { "if", AV_DRAFT_7 },
    { "$dynamicRef", AV_DRAFT_2020_12 },
    { "dependentRequired", AV_DRAFT_2020_12 },
    { "dependentSchemas", AV_DRAFT_2020_12 },
    { "maxContains", AV_DRAFT_2020_12 },
    { "minContains", AV_DRAFT_2020_12 },
    { "prefixItems", AV_DRAFT_2020_12 },
    { "unevaluatedItems", AV_DRAFT_2020_12 },
    { "unevaluatedProperties", AV_DRAFT_2020_12 },
};

static const av_keyword_def_t *const av_keyword_tables[] = {
    av_assertions,
    av_applicators,
    av_last_applicators,
};

static const av_keyword_def_t av_tracked_def = {
    .kind = AV_KEYWORD_TRACKED,
    .types = AV_JSON_ANY,
};


/* Whether a word stands for a name: as the name itself, or as a slip for it. */
typedef bool (*av_word_test_pt)(const char *word, const char *name);


static bool
av_word_is(const char *word, const char *name)
{
    return word[0] == name[0] && strcmp(word, name) == 0;
}


static bool
av_word_is_slip(const char *word, const char *name)
{
    if (strlen(name) <= AV_VOCABULARY_SHORT) {
        return av_str_equal_nocase(av_str(word), av_str(name));
    }

    /* JSON Hyper-Schema's word, and no slip for "$ref" */

    if (strcmp(word, "href") == 0) {
        return false;
    }

    return av_is_near_miss(av_str(word), av_str(name));
}


static const char *
av_vocabulary_find_name(const char *const *names, const char *word,
                        av_word_test_pt test)
{
    while (*names != NULL && !test(word, *names)) {
        names++;
    }

    return *names;
}


static const av_keyword_def_t *
av_vocabulary_find_def(const char *word, av_word_test_pt test)
{
    size_t                  i;
    const av_keyword_def_t *def;

    for (i = 0; i < av_count(av_keyword_tables); i++) {
        for (def = av_keyword_tables[i]; def->name != NULL; def++) {
            if (test(word, def->name)) {
                return def;
            }
        }
    }

    return NULL;
}


static bool
av_vocabulary_has(av_draft_t draft, const char *name)
{
    size_t i;

    if (draft == AV_DRAFT_2020_12) {
        return true;
    }

    for (i = 0; i < av_count(av_later_keywords); i++) {
        if (av_word_is(name, av_later_keywords[i].name)) {
            return draft >= av_later_keywords[i].draft;
        }
    }

    return true;
}


/* Whether a keyword says nothing: it is null, as YAML reads a bare key. */
static bool
av_vocabulary_is_void(const av_node_t *member)
{
    if (json_is_null(member->json)) {
        return !av_word_is(member->key.data, "const");
    }

    /* PHP writes an empty map as an empty list */

    if (json_is_array(member->json) && json_array_size(member->json) == 0) {
        return av_word_is(member->key.data, "properties");
    }

    return false;
}


const av_node_t *
av_build_get(const av_build_t *b, const char *name)
{
    const av_node_t *const member = av_node_get(b->node, name);

    if (member == NULL || av_vocabulary_is_void(member)
        || !av_vocabulary_has(b->draft, name))
    {
        return NULL;
    }

    return member;
}


/* For a member that has no definition. */
static bool
av_vocabulary_other(const av_node_t *member)
{
    const char             *meant;
    const av_keyword_def_t *def;
    const char *const       word = member->key.data;

    if (av_vocabulary_find_name(av_annotations, word, av_word_is)
        || av_vocabulary_find_name(av_companions, word, av_word_is))
    {
        return true;
    }

    /* format 1 allows any "x-" key, so a slip in one cannot fail the load */

    meant = av_vocabulary_find_name(av_extensions, word, av_word_is_slip);

    if (meant != NULL) {
        return av_node_warn(member, "misspelt extension",
                            "\"%s\" is passed over; did you mean \"%s\"?", word,
                            meant);
    }

    if (strncmp(word, "x-", 2) == 0) {
        return true;
    }

    meant = av_vocabulary_find_name(av_companions, word, av_word_is_slip);
    def = av_vocabulary_find_def(word, av_word_is_slip);

    if (def != NULL) {
        meant = def->name;
    }

    if (meant != NULL) {
        return av_node_fail(member,
                            "unknown keyword \"%s\"; did you mean \"%s\"?",
                            word, meant);
    }

    return av_node_warn(member, "unknown keyword", "unknown keyword \"%s\"",
                        word);
}


static bool
av_vocabulary_compile(av_build_t *b, const av_node_t *member)
{
    const char *const name = member->key.data;

    if (!av_vocabulary_has(b->draft, name)) {
        return av_node_warn(member, "keyword of a later draft",
                            "\"%s\" is not in the schema's draft", name);
    }

    b->def = av_vocabulary_find_def(name, av_word_is);

    if (b->def == NULL) {
        return av_vocabulary_other(member);
    }

    if (av_vocabulary_is_void(member)) {
        return av_node_warn(member, "null in a schema",
                            "\"%s\" is empty, and is passed over", name);
    }

    return b->def->compile(b, member);
}


/* Compiles a member, if the schema has it. */
static bool
av_vocabulary_compile_named(av_build_t *b, const char *name)
{
    const av_node_t *const member = av_node_get(b->node, name);

    return member == NULL || av_vocabulary_compile(b, member);
}


static bool
av_vocabulary_is_in_turn(const char *word)
{
    const av_keyword_def_t *def;

    for (def = av_last_applicators; def->name != NULL; def++) {
        if (av_word_is(word, def->name)) {
            return false;
        }
    }

    return !av_word_is(word, "type");
}


static bool
av_vocabulary_is_nullable(const av_build_t *b)
{
    if (av_node_flag(b->node, "nullable")) {
        return true;
    }

    /* Swagger's spelling */

    return b->compiler->openapi_30 && av_node_flag(b->node, "x-nullable");
}


/* "type" goes first, as its failure says the most; most others as written. */
bool
av_compile_members(av_build_t *b)
{
    bool                    ok;
    const av_node_t        *member;
    const av_keyword_def_t *def;

    if (av_vocabulary_is_nullable(b)) {
        b->types &= ~(unsigned) AV_JSON_NULL;
    }

    /* OpenAPI 3.0 and the old drafts ignore what stands beside a reference */

    if ((b->compiler->openapi_30 || b->draft <= AV_DRAFT_7)
        && av_node_get(b->node, "$ref") != NULL)
    {
        return av_vocabulary_compile_named(b, "$ref");
    }

    ok = av_node_expect(av_build_get(b, "nullable"), JSON_TRUE);
    ok &= av_vocabulary_compile_named(b, "type");

    for (member = av_node_first(b->node); member; member = av_node_next(member))
    {
        if (av_vocabulary_is_in_turn(member->key.data)) {
            ok &= av_vocabulary_compile(b, member);
        }
    }

    /* without memory, a list may have ended early and left a keyword short */

    if (b->node->source->no_memory) {
        return false;
    }

    if (!ok) {
        /* the last applicators must not take in a keyword that is half made */
        b->keywords.count = 0;
    }

    if (av_node_get(b->node, "discriminator") == NULL) {
        member = av_inherited_discriminator(b);

        if (member != NULL) {
            ok &= av_vocabulary_compile(b, member);
        }
    }

    for (def = av_last_applicators; def->name != NULL; def++) {
        ok &= av_vocabulary_compile_named(b, def->name);
    }

    if (ok && b->keywords.count > 0
        && av_keyword_is_unevaluated(b->keywords.items[b->keywords.count - 1]))
    {
        return av_emit_wrapper(b, &av_tracked_def) != NULL;
    }

    return ok;
}
