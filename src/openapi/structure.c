#include "openapi/structure.h"


/* Rows of av_slots: a key holds one object or an array, or a map of them. */

#define AV_ONE(parent, keys, kind)                                             \
    {                                                                          \
        AV_KIND_##parent, keys, AV_KIND_##kind, false                          \
    }

#define AV_MAP(parent, keys, kind)                                             \
    {                                                                          \
        AV_KIND_##parent, keys, AV_KIND_##kind, true                           \
    }


static const av_slot_t av_slots[] = {
    AV_ONE(SCHEMA,
           "allOf anyOf oneOf not if then else items prefixItems contains "
           "additionalProperties propertyNames contentSchema additionalItems "
           "unevaluatedItems unevaluatedProperties",
           SCHEMA),
    AV_MAP(SCHEMA,
           "properties patternProperties dependentSchemas dependencies "
           "$defs definitions",
           SCHEMA),
    AV_ONE(SCHEMA, "discriminator", DISCRIMINATOR),
    AV_MAP(DISCRIMINATOR, "mapping", MAPPING),
    AV_ONE(SCHEMA, "x-check", CHECK),
    AV_ONE(CHECK, "formats", ID_FORMATS),

    AV_ONE(DOCUMENT, "x-account-validate", SETTINGS),
    AV_ONE(DOCUMENT, "info", INFO),
    AV_ONE(DOCUMENT, "paths", PATHS),
    AV_MAP(DOCUMENT, "webhooks", PATH_ITEM),
    AV_ONE(DOCUMENT, "components", COMPONENTS),

    /* Swagger 2.0 has no "components", and its responses have no "content" */
    AV_MAP(DOCUMENT, "definitions", SCHEMA),
    AV_MAP(DOCUMENT, "parameters", PARAMETER),
    AV_MAP(DOCUMENT, "responses", RESPONSE),
    AV_ONE(PARAMETER, "items", SCHEMA),
    AV_ONE(RESPONSE, "schema", SCHEMA),

    AV_ONE(INFO, "x-reference", REFERENCE),
    AV_ONE(REFERENCE, "samples subjects", DATA),
    AV_ONE(SETTINGS, "envelope", DATA),
    AV_ONE(SETTINGS, "messages", MESSAGES),
    AV_ONE(MESSAGES, "hints", HINT),
    AV_ONE(HINT, "if", SCHEMA),

    AV_MAP(COMPONENTS, "schemas", SCHEMA),
    AV_MAP(COMPONENTS, "pathItems", PATH_ITEM),
    AV_MAP(COMPONENTS, "parameters", PARAMETER),
    AV_MAP(COMPONENTS, "requestBodies", BODY),
    AV_MAP(COMPONENTS, "mediaTypes", MEDIA),
    AV_MAP(COMPONENTS, "responses", RESPONSE),
    AV_MAP(COMPONENTS, "headers", HEADER),
    AV_MAP(COMPONENTS, "callbacks", CALLBACK),
    AV_MAP(COMPONENTS, "examples", EXAMPLE),
    AV_MAP(COMPONENTS, "links", LINK),
    AV_MAP(COMPONENTS, "securitySchemes", SCHEME),
    AV_MAP(COMPONENTS, "x-account-validate", SETTINGS),
    AV_MAP(COMPONENTS, "x-messages", MESSAGES),
    AV_MAP(COMPONENTS, "x-reference", REFERENCE),
    AV_MAP(COMPONENTS, "x-data", DATA),
    AV_MAP(COMPONENTS, "x-lookups", LOOKUPS),
    AV_MAP(COMPONENTS, "x-id-formats", ID_FORMATS),

    AV_ONE(PATHS, NULL, PATH_ITEM),
    AV_ONE(CALLBACK, NULL, PATH_ITEM),
    AV_ONE(PATH_ITEM, "get put post delete options head patch trace query",
           OPERATION),
    AV_MAP(PATH_ITEM, "additionalOperations", OPERATION),
    AV_ONE(PATH_ITEM, "parameters", PARAMETER),

    AV_ONE(OPERATION, "parameters", PARAMETER),
    AV_ONE(OPERATION, "requestBody", BODY),
    AV_ONE(OPERATION, "responses", RESPONSES),
    AV_MAP(OPERATION, "callbacks", CALLBACK),
    AV_ONE(OPERATION, "x-query x-state", SCHEMA),
    AV_ONE(OPERATION, "x-lookups", LOOKUPS),
    AV_ONE(OPERATION, "x-cap", CAPS),
    AV_ONE(CAPS, "fields state", DATA),

    AV_MAP(BODY, "content", MEDIA),
    AV_ONE(MEDIA, "schema itemSchema", SCHEMA),
    AV_MAP(MEDIA, "examples", EXAMPLE),
    AV_MAP(MEDIA, "encoding", ENCODING),
    AV_MAP(ENCODING, "headers", HEADER),

    AV_ONE(PARAMETER, "schema", SCHEMA),
    AV_MAP(PARAMETER, "content", MEDIA),
    AV_MAP(PARAMETER, "examples", EXAMPLE),

    AV_ONE(HEADER, "schema", SCHEMA),
    AV_MAP(HEADER, "content", MEDIA),
    AV_MAP(HEADER, "examples", EXAMPLE),

    AV_ONE(RESPONSES, NULL, RESPONSE),
    AV_MAP(RESPONSE, "headers", HEADER),
    AV_MAP(RESPONSE, "content", MEDIA),
    AV_MAP(RESPONSE, "links", LINK),
};


static bool
av_openapi_slot_has_key(const av_slot_t *slot, av_str_t key)
{
    av_str_t rest;

    if (slot->keys == NULL) {
        return key.len < 2 || memcmp(key.data, "x-", 2) != 0;
    }

    for (rest = av_str(slot->keys); rest.data != NULL; /* void */) {
        if (av_str_equal(av_str_cut(&rest, ' '), key)) {
            return true;
        }
    }

    return false;
}


const av_slot_t *
av_openapi_slot(av_kind_t parent, av_str_t key)
{
    const av_slot_t *slot;

    for (slot = av_slots; slot < av_slots + av_count(av_slots); slot++) {
        if (slot->parent == parent && av_openapi_slot_has_key(slot, key)) {
            return slot;
        }
    }

    return NULL;
}


static const char *
av_openapi_find_section(av_kind_t parent, av_kind_t kind)
{
    const av_slot_t *slot;

    for (slot = av_slots; slot < av_slots + av_count(av_slots); slot++) {
        if (slot->parent == parent && slot->kind == kind && slot->map) {
            return slot->keys;
        }
    }

    return NULL;
}


const char *
av_openapi_section(av_kind_t kind, av_version_t version)
{
    const char *section;

    if (kind == AV_KIND_PATH_ITEM && version != AV_OPENAPI_3_1) {
        return "x-pathItems";
    }

    section = av_openapi_find_section(AV_KIND_DOCUMENT, kind);

    if (section != NULL && version == AV_SWAGGER_2) {
        return section;
    }

    return av_openapi_find_section(AV_KIND_COMPONENTS, kind);
}
