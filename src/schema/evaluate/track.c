#include "schema/evaluate/is_valid.h"
#include "schema/evaluate/track.h"


static bool av_track_keywords(av_evaluator_t *ev, const av_schema_t *schema,
                              const av_json_t *value, const av_marks_t *marks);


/* Marks the items that match a "contains", and counts them. */
static size_t
av_track_contains(av_evaluator_t *ev, const av_keyword_t *keyword,
                  const av_json_t *array, const av_marks_t *marks)
{
    size_t i, n;

    ev->budget -= array->len;

    for (i = 0, n = 0; i < array->len; i++) {
        if (av_is_valid(ev, keyword->subschemas[0].schema, &array->items[i])) {
            av_marks_add(marks, i);
            n++;
        }
    }

    return n;
}


void
av_track_mark(av_evaluator_t *ev, const av_keyword_t *keyword,
              const av_json_t *value, const av_marks_t *marks)
{
    size_t           i;
    const av_json_t *member;

    ev->budget -= keyword->count / 4;

    switch (keyword->kind) {

    case AV_KEYWORD_PROPERTIES:
        for (i = 0; i < keyword->count; i++) {
            member = av_json_member(value, &keyword->subschemas[i].name);

            if (member != NULL) {
                av_marks_add(marks, (size_t) (member - value->items));
            }
        }

        return;

    case AV_KEYWORD_PATTERN_PROPERTIES:
        ev->budget -= value->len / 4;

        for (i = 0; i < value->len; i++) {
            if (av_keyword_selects(ev, keyword, &value->items[i])) {
                av_marks_add(marks, i);
            }
        }

        return;

    case AV_KEYWORD_PREFIX_ITEMS:
        for (i = 0; i < keyword->count && i < value->len; i++) {
            av_marks_add(marks, i);
        }

        return;

    case AV_KEYWORD_MIN_CONTAINS:
        (void) av_track_contains(ev, keyword, value, marks);
        return;

        /* each of these takes all that the keywords beside it leave */

    case AV_KEYWORD_ADDITIONAL_PROPERTIES:
    case AV_KEYWORD_UNEVALUATED_PROPERTIES:
    case AV_KEYWORD_ITEMS:
    case AV_KEYWORD_UNEVALUATED_ITEMS:
        ev->budget -= (int64_t) marks->words;
        av_marks_fill(marks);
        return;

    default:
        return;
    }
}


bool
av_track_is_left(const av_keyword_t *keyword, const av_json_t *value,
                 const av_marks_t *marks, size_t index)
{
    if (av_marks_has(marks, index)) {
        return false;
    }

    if (value->type == AV_JSON_ARRAY) {
        return true;
    }

    return !av_json_is_blank(&value->items[index], keyword->absent);
}


static bool
av_track_unevaluated(av_evaluator_t *ev, const av_keyword_t *keyword,
                     const av_json_t *value, const av_marks_t *marks)
{
    size_t i;

    ev->budget -= value->len;

    for (i = 0; i < value->len; i++) {
        if (av_track_is_left(keyword, value, marks, i)
            && !av_is_valid_member(ev, keyword, &value->items[i]))
        {
            return false;
        }
    }

    av_marks_fill(marks);

    return true;
}


size_t
av_track_branches(av_evaluator_t *ev, const av_keyword_t *keyword,
                  const av_json_t *value, const av_marks_t *marks)
{
    size_t i, passed;

    for (i = 0, passed = 0; i < keyword->count; i++) {
        if (av_track_schema(ev, keyword->subschemas[i].schema, value, marks)) {
            passed++;
        }
    }

    return passed;
}


static bool
av_track_one_of(av_evaluator_t *ev, const av_keyword_t *keyword,
                const av_json_t *value, const av_marks_t *marks)
{
    const size_t passed = av_track_branches(ev, keyword, value, marks);

    /* a branch may have passed only because a property is "readOnly" */

    if (passed > 1 && keyword->strict != NULL) {
        return av_is_valid_keyword(ev, keyword->strict, value);
    }

    return passed == 1;
}


static bool
av_track_if(av_evaluator_t *ev, const av_keyword_t *keyword,
            const av_json_t *value, const av_marks_t *marks)
{
    const av_schema_t *branch = keyword->subschemas[AV_ELSE].schema;

    if (av_track_schema(ev, keyword->subschemas[AV_IF].schema, value, marks)) {
        branch = keyword->subschemas[AV_THEN].schema;
    }

    return branch == NULL || av_track_keywords(ev, branch, value, marks);
}


static bool
av_track_dependents(av_evaluator_t *ev, const av_keyword_t *keyword,
                    const av_json_t *object, const av_marks_t *marks)
{
    const av_subschema_t *sub;

    ev->budget -= keyword->count / 4;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        if (av_subschema_member(keyword, sub, object) != NULL
            && !av_track_keywords(ev, sub->schema, object, marks))
        {
            return false;
        }
    }

    return true;
}


static bool
av_track_keyword(av_evaluator_t *ev, const av_keyword_t *keyword,
                 const av_json_t *value, const av_marks_t *marks)
{
    const av_schema_t *choice;

    switch (keyword->kind) {

    case AV_KEYWORD_ALL_OF:
    case AV_KEYWORD_FIELD_RULE:
        return av_track_keywords(ev, keyword->subschemas[0].schema, value,
                                 marks);

    case AV_KEYWORD_TRACKED:
        return av_track_schema(ev, keyword->subschemas[0].schema, value, marks);

    case AV_KEYWORD_ANY_OF:
        return av_track_branches(ev, keyword, value, marks) > 0;

    case AV_KEYWORD_ONE_OF:
        return av_track_one_of(ev, keyword, value, marks);

    case AV_KEYWORD_DISCRIMINATOR:
        choice = av_keyword_choice(keyword, value);
        return choice != NULL && av_track_keywords(ev, choice, value, marks);

    case AV_KEYWORD_IF:
        return av_track_if(ev, keyword, value, marks);

    case AV_KEYWORD_DEPENDENT_SCHEMAS:
        return av_track_dependents(ev, keyword, value, marks);

    case AV_KEYWORD_MIN_CONTAINS:
        return av_track_contains(ev, keyword, value, marks) >= keyword->limit;

    case AV_KEYWORD_UNEVALUATED_PROPERTIES:
    case AV_KEYWORD_UNEVALUATED_ITEMS:
        return av_track_unevaluated(ev, keyword, value, marks);

    default:
        av_track_mark(ev, keyword, value, marks);
        return av_is_valid_keyword(ev, keyword, value);
    }
}


/* Unlike av_track_schema(), it leaves its marks even if the schema fails. */
static bool
av_track_keywords(av_evaluator_t *ev, const av_schema_t *schema,
                  const av_json_t *value, const av_marks_t *marks)
{
    const av_keyword_t *keyword;

    if (!av_evaluator_charge(ev, schema->count, value)) {
        return false;
    }

    if (schema->evaluates_all && value->type == AV_JSON_OBJECT) {
        av_marks_fill(marks);
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        if ((keyword->types & value->type)
            && !av_track_keyword(ev, keyword, value, marks))
        {
            return false;
        }
    }

    return true;
}


bool
av_track_schema(av_evaluator_t *ev, const av_schema_t *schema,
                const av_json_t *value, const av_marks_t *marks)
{
    bool       valid;
    av_marks_t own;

    if (!av_marks_init(ev, &own, value)) {
        return false;
    }

    valid = av_track_keywords(ev, schema, value, &own);

    if (valid && marks != NULL) {
        av_marks_merge(marks, &own);
    }

    av_marks_free(&own);

    return valid;
}


bool
av_is_valid_tracked(av_evaluator_t *ev, const av_keyword_t *keyword,
                    const av_json_t *value)
{
    const av_schema_t *const schema = keyword->subschemas[0].schema;

    if (!(value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY))) {
        return av_is_valid(ev, schema, value);
    }

    return av_track_schema(ev, schema, value, NULL);
}
