#include "openapi/fields.h"
#include "core/spelling.h"


/* The fields that decide what is checked. */
static const char av_checking_fields[] =
    "get put post delete options head patch trace query additionalOperations "
    "servers security parameters requestBody name in required allowEmptyValue "
    "style explode schema content encoding contentType consumes $ref";

/* This project's own keys outside schemas. */
static const char av_own_extensions[] =
    "x-account-validate x-cap x-lookups x-query x-rule x-state";


bool
av_fields_have(const char *fields, av_str_t key)
{
    av_str_t rest = av_str(fields);

    while (rest.data != NULL) {
        if (av_str_equal(av_str_cut(&rest, ' '), key)) {
            return true;
        }
    }

    return false;
}


/* The field that a key is a slip for, unless the object has that one too. */
static av_str_t
av_fields_find_meant(const av_node_t *member, const char *fields)
{
    av_str_t field, rest = av_str(fields);

    while (rest.data != NULL) {
        field = av_str_cut(&rest, ' ');

        if (av_is_near_miss(member->key, field)
            && !json_object_getn(member->up->json, field.data, field.len))
        {
            return field;
        }
    }

    return (av_str_t){ NULL, 0 };
}


bool
av_fields_fail_slip(const av_node_t *member, av_str_t field)
{
    return av_node_fail(member, "unknown key \"%s\"; is \"%.*s\" meant?",
                        member->key.data, (int) field.len, field.data);
}


static void
av_fields_report(const av_node_t *member, const char *fields, bool slip_fails)
{
    av_str_t   meant;
    const bool extension = strncmp(member->key.data, "x-", 2) == 0;

    if (extension) {
        fields = av_own_extensions;
    }

    if (av_fields_have(fields, member->key)) {
        return;
    }

    meant = av_fields_find_meant(member, fields);

    if (meant.data == NULL) {
        if (!extension) {
            (void) av_node_warn(member, "unknown key", "unknown key \"%s\"",
                                member->key.data);
        }

    } else if (slip_fails && av_fields_have(av_checking_fields, meant)) {
        (void) av_fields_fail_slip(member, meant);

    } else {
        (void) av_node_warn(member, "misspelt key",
                            "unknown key \"%s\"; is \"%.*s\" meant?",
                            member->key.data, (int) meant.len, meant.data);
    }
}


static bool
av_fields_check(const av_node_t *node, const char *fields, bool slip_fails)
{
    const av_node_t *member;

    node = av_node_unless_null(node);

    if (!av_node_expect(node, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        av_fields_report(member, fields, slip_fails);
    }

    return true;
}


bool
av_load_expect_fields(const av_node_t *node, const char *fields)
{
    return av_fields_check(node, fields, true);
}


bool
av_fields_warn(const av_node_t *node, const char *fields)
{
    return av_fields_check(node, fields, false);
}
