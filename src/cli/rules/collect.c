#include "cli/rules/walk.h"
#include "cli/rules/collect.h"
#include "schema/coerce.h"


/*
 * The work allowed for finding fields: many times what a built-in pack needs.
 */
#define AV_RULES_REPEATS 200000


static void
av_rules_add_engine(av_catalog_t *catalog, av_engine_rule_t rule,
                    const char *field)
{
    const av_occurrence_t occurrence = {
        .rule = &av_engine_rules[rule].rule,
        .message = av_engine_rules[rule].message,
        .field = field,
        .offline = rule < AV_RULE_LOOKUPS,
    };

    av_catalog_add(catalog, &occurrence);
}


/* Adds a failure of a field as a whole. Its "x-rule" may be NULL. */
static void
av_rules_collect_use(av_catalog_t *catalog, const av_name_t *field,
                     const av_rule_use_t *derived, const av_rule_use_t *use)
{
    av_occurrence_t occurrence = { .rule = derived->rule,
                                   .message = derived->message,
                                   .rank = AV_WORDING_KEYWORD,
                                   .field = field->data,
                                   .offline = true };

    if (use != NULL) {
        occurrence.rule = use->rule;
    }

    if (use != NULL && use->message != NULL) {
        occurrence.message = use->message;
        occurrence.rank = AV_WORDING_WRITTEN;
    }

    av_catalog_add(catalog, &occurrence);
}


static void
av_rules_collect_param(av_rules_walk_t *w, const av_param_t *param)
{
    av_visit_t visit = { .schema = param->schema,
                         .use = param->use,
                         .field = param->name.data,
                         .types = av_coerce_types(param->schema) };

    if (param->content != NULL || param->style.kind == AV_STYLE_LABEL
        || param->style.kind == AV_STYLE_MATRIX)
    {
        av_rules_collect_use(w->catalog, &param->name, param->malformed,
                             param->use);
    }

    if (param->content != NULL || param->style.kind == AV_STYLE_DEEP) {
        visit.types = AV_JSON_ANY;
    }

    if (param->required) {
        av_rules_collect_use(w->catalog, &param->name, param->missing,
                             param->use);
    }

    if (param->in == AV_IN_HEADER) {
        av_rules_add_engine(w->catalog, AV_RULE_REPEATED_HEADER, visit.field);
    }

    if (param->schema != NULL) {
        av_rules_add_engine(w->catalog, AV_RULE_WORK, NULL);
    }

    av_rules_walk_add(w, &visit);
}


static void
av_rules_collect_encodings(av_catalog_t *catalog, const av_media_t *media)
{
    size_t                     i;
    const av_field_encoding_t *encoding;

    for (i = 0; i < media->encodings.count; i++) {
        encoding = media->encodings.items[i];

        if (encoding->wrong_type != NULL) {
            av_rules_collect_use(catalog, &encoding->name, encoding->wrong_type,
                                 NULL);
        }
    }
}


static void
av_rules_collect_body(av_catalog_t *catalog, const av_operation_t *operation)
{
    bool              checked;
    size_t            i;
    const av_media_t *media;

    static const av_engine_rule_t reading[] = {
        AV_RULE_SYNTAX, AV_RULE_ENCODING, AV_RULE_DUPLICATE_KEY,
        AV_RULE_SIZE,   AV_RULE_DEPTH,    AV_RULE_VALUES,
    };

    checked = false;

    for (i = 0; i < operation->content.count; i++) {
        media = operation->content.items[i];

        av_rules_add_engine(catalog, AV_RULE_CONTENT_TYPE, "Content-Type");
        av_rules_collect_encodings(catalog, media);

        if (media->syntax == AV_SYNTAX_OTHER || !av_media_is_checked(media)) {
            av_rules_add_engine(catalog, AV_RULE_UNCHECKED, "");
        }

        if (av_media_is_checked(media)) {
            checked = true;
        }
    }

    if (operation->needs_body) {
        av_rules_add_engine(catalog, AV_RULE_NO_BODY, "");
    }

    if (!checked) {
        return;
    }

    av_rules_add_engine(catalog, AV_RULE_REPEATED_HEADER, "Content-Type");
    av_rules_add_engine(catalog, AV_RULE_CHARSET, "Content-Type");
    av_rules_add_engine(catalog, AV_RULE_FORM, "Content-Type");
    av_rules_add_engine(catalog, AV_RULE_CONTENT_ENCODING, "Content-Encoding");

    for (i = 0; i < av_count(reading); i++) {
        av_rules_add_engine(catalog, reading[i], "");
    }
}


static void
av_rules_collect_lookups(av_catalog_t *catalog, const av_operation_t *operation)
{
    size_t                 i;
    const av_lookup_def_t *def;

    for (i = 0; i < operation->lookups.count; i++) {
        def = operation->lookups.items[i];

        av_rules_add_engine(catalog, AV_RULE_LOOKUP_FAILED, NULL);
        av_rules_add_engine(catalog, AV_RULE_LOOKUP_UNAUTHORIZED, NULL);
        av_rules_add_engine(catalog, AV_RULE_LOOKUP_FORBIDDEN, NULL);
        av_rules_add_engine(catalog, AV_RULE_LOOKUP_RATE_LIMITED, NULL);

        /* only a body can hold a list of ids */

        if (strncmp(def->id, "/body/", 6) == 0) {
            av_rules_add_engine(catalog, AV_RULE_LOOKUPS, NULL);
        }
    }

    if (operation->security.count == 0) {
        return;
    }

    av_rules_add_engine(catalog, AV_RULE_LOOKUP_FAILED, NULL);
    av_rules_add_engine(catalog, AV_RULE_TOKEN, "Authorization");

    /* a requirement with no scopes accepts any token */

    for (i = 0; i < operation->security.count; i++) {
        if (((const av_list_t *) operation->security.items[i])->count == 0) {
            return;
        }
    }

    av_rules_add_engine(catalog, AV_RULE_SCOPE, "Authorization");
}


/* A rule that no keyword of a schema stands for. It may be NULL. */
static void
av_rules_add_other(av_catalog_t *catalog, const av_rule_t *rule,
                   const char *message, const char *field, bool offline)
{
    const av_occurrence_t occurrence = { .rule = rule,
                                         .message = message,
                                         .rank = AV_WORDING_CAP,
                                         .field = field,
                                         .offline = offline };

    if (rule != NULL) {
        av_catalog_add(catalog, &occurrence);
    }
}


static void
av_rules_collect_caps(av_catalog_t *catalog, const av_caps_t *caps)
{
    size_t                i;
    const av_field_cap_t *cap;

    static const char message[] =
        "(a cap: the message is that of the check that failed)";

    av_rules_add_other(catalog, caps->operation, message, NULL, true);
    av_rules_add_other(catalog, caps->lookups, message, NULL, false);

    for (i = 0; i < caps->fields.count; i++) {
        cap = caps->fields.items[i];
        av_rules_add_other(catalog, cap->rule, message, cap->field.text, true);
    }

    for (i = 0; i < caps->state.count; i++) {
        cap = caps->state.items[i];
        av_rules_add_other(catalog, cap->rule, message, NULL, false);
    }
}


static void
av_rules_collect_operation(av_rules_walk_t *w, const av_operation_t *operation)
{
    size_t            i;
    av_visit_t        other;
    const av_media_t *media;
    const bool        key_case = w->key_case != NULL;
    const av_visit_t  roots[] = {
         { .schema = operation->query, .field = "", .types = AV_JSON_OBJECT },
         { .schema = operation->body,
           .field = "",
           .types = AV_JSON_ANY,
           .key_case = key_case },
         { .schema = operation->state,
           .field = "",
           .types = AV_JSON_OBJECT,
           .stateful = true,
           .key_case = key_case },
    };

    av_rules_collect_body(w->catalog, operation);
    av_rules_collect_lookups(w->catalog, operation);
    av_rules_collect_caps(w->catalog, &operation->caps);

    for (i = 0; i < operation->params.count; i++) {
        av_rules_collect_param(w, operation->params.items[i]);
    }

    for (i = 0; i < av_count(roots); i++) {
        if (roots[i].stateful && operation->lookups.count == 0) {
            continue;
        }

        if (roots[i].schema != NULL) {
            av_rules_add_engine(w->catalog, AV_RULE_WORK, NULL);
            av_rules_walk_add(w, &roots[i]);
        }
    }

    for (i = 0; i < operation->content.count; i++) {
        media = operation->content.items[i];

        if (media->schema != NULL && media->schema != operation->body) {
            other = roots[1];
            other.schema = media->schema;

            av_rules_add_engine(w->catalog, AV_RULE_WORK, NULL);
            av_rules_walk_add(w, &other);
        }
    }
}


bool
av_rules_collect(av_catalog_t *catalog, av_arena_t *arena,
                 const av_pack_t *pack, bool fields)
{
    size_t          i;
    av_rules_walk_t w = { .catalog = catalog };

    if (fields) {
        w.repeats = AV_RULES_REPEATS;
    }

    if (!pack->key_case.opt_in) {
        w.key_case = pack->key_case.rule;
    }

    if (!av_catalog_init(catalog, arena, pack)) {
        return false;
    }

    av_rules_add_engine(catalog, AV_RULE_UNKNOWN, NULL);
    av_rules_add_engine(catalog, AV_RULE_PATH, NULL);
    av_rules_add_engine(catalog, AV_RULE_METHOD_OVERRIDE, NULL);
    av_rules_add_other(catalog, pack->misspelt_key,
                       AV_MISSPELT_KEY_MESSAGE " (the declared key)", "*",
                       true);

    for (i = 0; i < pack->operations.count; i++) {
        av_rules_collect_operation(&w, pack->operations.items[i]);
    }

    av_rules_walk_run(&w);

    return av_catalog_finish(catalog);
}
