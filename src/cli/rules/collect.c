#include "cli/rules/walk.h"
#include "cli/rules/collect.h"


/* Many times what a built-in pack needs, and done in a moment. */
#define AV_SURVEY_REPEATS 200000


static void
av_survey_own(av_catalog_t *catalog, av_engine_rule_t rule, const char *field)
{
    const av_occurrence_t sighting = {
        .rule = &av_engine_rules[rule].rule,
        .message = av_engine_rules[rule].message,
        .field = field,
        .offline = rule < AV_RULE_LOOKUPS,
    };

    av_catalog_add(catalog, &sighting);
}


/* The types that a parameter's text can be turned into; see params.c. */
static unsigned
av_survey_param_types(const av_schema_t *schema)
{
    const unsigned allowed_types = schema ? schema->allowed_types : AV_JSON_ANY;
    const unsigned spelt = allowed_types & (AV_JSON_NUMBER | AV_JSON_BOOLEAN);

    if (spelt != 0 || (allowed_types & AV_JSON_STRING)) {
        return AV_JSON_STRING | (allowed_types == AV_JSON_ANY ? 0 : spelt);
    }

    if (allowed_types & (AV_JSON_ARRAY | AV_JSON_OBJECT)) {
        return allowed_types & AV_JSON_ARRAY;
    }

    return AV_JSON_STRING;
}


static void
av_survey_param(av_reach_t *reach, const av_param_t *param)
{
    const av_rule_use_t *const own = param->use;
    const unsigned             types = av_survey_param_types(param->schema);
    const av_visit_t           visit = { .schema = param->schema,
                                         .use = own,
                                         .field = param->name.data,
                                         .types = types };

    if (types == 0) {
        return;
    }

    if (param->required) {
        const bool            written = own != NULL && own->message != NULL;
        const av_occurrence_t missing = {
            .rule = (own ? own : param->missing)->rule,
            .message = (written ? own : param->missing)->message,
            .rank = written ? AV_WORDING_WRITTEN : AV_WORDING_KEYWORD,
            .field = visit.field,
            .offline = true,
        };

        av_catalog_add(reach->catalog, &missing);
    }

    if (param->in == AV_IN_HEADER) {
        av_survey_own(reach->catalog, AV_RULE_REPEATED_HEADER, visit.field);
    }

    if (param->schema != NULL) {
        av_survey_own(reach->catalog, AV_RULE_WORK, NULL);
    }

    av_reach_add(reach, &visit);
}


static void
av_survey_body(av_catalog_t *catalog, const av_operation_t *operation)
{
    size_t i;

    static const av_engine_rule_t reading[] = {
        AV_RULE_SYNTAX, AV_RULE_ENCODING, AV_RULE_DUPLICATE_KEY,
        AV_RULE_SIZE,   AV_RULE_DEPTH,    AV_RULE_VALUES,
    };

    if (!operation->takes_json) {
        return;
    }

    av_survey_own(catalog, AV_RULE_REPEATED_HEADER, "Content-Type");
    av_survey_own(catalog, AV_RULE_CONTENT_TYPE, "Content-Type");
    av_survey_own(catalog, AV_RULE_CHARSET, "Content-Type");
    av_survey_own(catalog, AV_RULE_FORM, "Content-Type");
    av_survey_own(catalog, AV_RULE_CONTENT_ENCODING, "Content-Encoding");

    for (i = 0; i < av_count(reading); i++) {
        av_survey_own(catalog, reading[i], "");
    }

    if (operation->needs_body) {
        av_survey_own(catalog, AV_RULE_NO_BODY, "");
    }
}


static void
av_survey_lookups(av_catalog_t *catalog, const av_operation_t *operation)
{
    bool                   scoped;
    size_t                 i;
    const av_lookup_def_t *def;

    for (i = 0; i < operation->lookups.count; i++) {
        def = operation->lookups.items[i];

        av_survey_own(catalog, AV_RULE_LOOKUP_FAILED, NULL);
        av_survey_own(catalog, AV_RULE_LOOKUP_UNAUTHORIZED, NULL);
        av_survey_own(catalog, AV_RULE_LOOKUP_FORBIDDEN, NULL);
        av_survey_own(catalog, AV_RULE_LOOKUP_RATE_LIMITED, NULL);

        /* only a body can hold a list of ids */

        if (strncmp(def->id, "/body/", 6) == 0) {
            av_survey_own(catalog, AV_RULE_LOOKUPS, NULL);
        }
    }

    if (operation->security.count == 0) {
        return;
    }

    av_survey_own(catalog, AV_RULE_LOOKUP_FAILED, NULL);
    av_survey_own(catalog, AV_RULE_TOKEN, "Authorization");

    for (i = 0, scoped = true; i < operation->security.count; i++) {
        scoped &= ((const av_list_t *) operation->security.items[i])->count > 0;
    }

    if (scoped) {
        av_survey_own(catalog, AV_RULE_SCOPE, "Authorization");
    }
}


static void
av_survey_operation(av_reach_t *reach, const av_operation_t *operation)
{
    size_t           i;
    const av_visit_t roots[] = {
        { .schema = operation->query, .field = "", .types = AV_JSON_OBJECT },
        { .schema = operation->body, .field = "", .types = AV_JSON_ANY },
        { .schema = operation->lookups.count > 0 ? operation->state : NULL,
          .field = "",
          .types = AV_JSON_OBJECT,
          .stateful = true },
    };

    av_survey_body(reach->catalog, operation);
    av_survey_lookups(reach->catalog, operation);

    for (i = 0; i < operation->params.count; i++) {
        av_survey_param(reach, operation->params.items[i]);
    }

    for (i = 0; i < av_count(roots); i++) {
        if (roots[i].schema != NULL) {
            av_survey_own(reach->catalog, AV_RULE_WORK, NULL);
            av_reach_add(reach, &roots[i]);
        }
    }
}


bool
av_survey(av_catalog_t *catalog, av_arena_t *arena, const av_pack_t *pack,
          bool fields)
{
    size_t     i;
    av_reach_t reach = { .catalog = catalog,
                         .repeats = fields ? AV_SURVEY_REPEATS : 0 };

    if (!av_catalog_init(catalog, arena, pack)) {
        return false;
    }

    av_survey_own(catalog, AV_RULE_UNKNOWN, NULL);
    av_survey_own(catalog, AV_RULE_PATH, NULL);
    av_survey_own(catalog, AV_RULE_METHOD_OVERRIDE, NULL);

    for (i = 0; i < pack->operations.count; i++) {
        av_survey_operation(&reach, pack->operations.items[i]);
    }

    av_reach_run(&reach);

    return av_catalog_finish(catalog);
}
