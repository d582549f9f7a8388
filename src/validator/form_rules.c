#include "media/field_name.h"
#include "validator/form_rules.h"
#include "validator/form_value.h"


static const char av_method_field[] = "_method";


/* Whether a list such as "image/png, text/csv" covers a part's type. */
static bool
av_form_type_is_listed(av_str_t list, av_str_t type)
{
    av_str_t declared;

    /* many clients label no part */

    if (type.len == 0) {
        return true;
    }

    while (list.data != NULL) {
        declared = av_str_trim(av_str_cut(&list, ','));

        /* this is the default for a file, and stands for any bytes */

        if (av_str_equal_nocase(declared, av_str("application/octet-stream"))
            || av_media_rank(declared, type) > 0)
        {
            return true;
        }
    }

    return false;
}


static void
av_form_validate_part_type(const av_reporter_t *reporter,
                           const av_media_t *media, const av_pair_t *field)
{
    av_failure_t               failure;
    const av_json_t            object = { .type = AV_JSON_OBJECT };
    const av_instance_path_t   root = { .value = &object };
    const av_field_encoding_t *encoding;

    encoding = av_form_encoding(media, field->name);

    if (encoding == NULL || encoding->wrong_type == NULL
        || av_form_type_is_listed(encoding->types, field->type))
    {
        return;
    }

    failure = (av_failure_t){ .rule = encoding->wrong_type->rule,
                              .message = encoding->wrong_type->message,
                              .quoted = encoding->wrong_type->quoted,
                              .path = &root,
                              .below = av_name_str(&encoding->name) };

    av_verdict_add_failure(reporter, &failure);
}


static bool
av_form_declares_method(const av_media_t *media)
{
    av_schema_set_t form, member;
    av_evaluator_t  ev = { .budget = av_evaluator_budget(0, 0) };
    const av_name_t name = av_name(av_str(av_method_field));

    av_schema_set_init(&form, media->schema);
    av_schema_set_member(&ev, &form, &name, &member);

    return member.named;
}


void
av_form_rules_validate(av_verdict_t *verdict, const av_route_match_t *match,
                       const av_media_t *media, const av_list_t *fields)
{
    bool                overrides;
    size_t              i;
    const av_pair_t    *field;
    const av_reporter_t reporter = { .verdict = verdict, .match = match };

    overrides = false;

    for (i = 0; i < fields->count; i++) {
        field = fields->items[i];

        if (av_field_name_sets(field->name, av_str(av_method_field))) {
            overrides = true;
        }

        if (field->type.len > 0) {
            av_form_validate_part_type(&reporter, media, field);
        }
    }

    if (overrides && !av_form_declares_method(media)) {
        av_verdict_add_message(verdict, match->mount, AV_RULE_METHOD_OVERRIDE,
                               av_method_field,
                               av_str("a field must not override the method"));
    }
}
