#include "schema/evaluate/assertions.h"


av_hot bool
av_is_valid_number(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    av_decimal_t d;

    (void) ev;

    if (!av_decimal_parse(&d, av_json_text(value))) {
        return false;
    }

    switch (keyword->kind) {

    case AV_KEYWORD_MINIMUM:
        return av_decimal_compare(&d, keyword->number) >= 0;

    case AV_KEYWORD_EXCLUSIVE_MINIMUM:
        return av_decimal_compare(&d, keyword->number) > 0;

    case AV_KEYWORD_MAXIMUM:
        return av_decimal_compare(&d, keyword->number) <= 0;

    case AV_KEYWORD_EXCLUSIVE_MAXIMUM:
        return av_decimal_compare(&d, keyword->number) < 0;

    case AV_KEYWORD_MULTIPLE_OF:
        return av_decimal_is_multiple(&d, keyword->number);

    default: /* AV_KEYWORD_INTEGER */
        return av_decimal_places(&d) <= 0;
    }
}


av_hot bool
av_is_valid_enum(av_evaluator_t *ev, const av_keyword_t *keyword,
                 const av_json_t *value)
{
    bool                   found;
    size_t                 i, work = 0;
    const av_enum_t *const allowed = keyword->allowed;

    if (!(allowed->types & value->type)) {
        return false;
    }

    if (allowed->set.slots != NULL) {
        found = av_set_find(&allowed->set, value, &work) != NULL;
        ev->budget -= (int64_t) work;

        return found;
    }

    for (i = 0; i < allowed->count; i++) {
        if (av_json_equal(&allowed->values[i], value)) {
            return true;
        }
    }

    return false;
}


bool
av_is_valid_enum_nocase(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value)
{
    char      text[AV_ENUM_NOCASE_MAX];
    size_t    i;
    av_json_t lower;

    if (value->type != AV_JSON_STRING || value->len > sizeof(text)) {
        return false;
    }

    for (i = 0; i < value->len; i++) {
        text[i] = av_lower(value->text[i]);
    }

    lower = av_json_string((av_str_t){ text, i });

    return av_is_valid_enum(ev, keyword, &lower);
}


/* Whether a string has more than n characters, which are 1 to 4 bytes each. */
static bool
av_is_longer(const av_json_t *string, size_t n)
{
    if (string->len <= n) {
        return false;
    }

    if (!(string->flags & AV_JSON_NON_ASCII) || string->len / 4 > n) {
        return true;
    }

    return av_json_chars(string) > n;
}


bool
av_is_valid_length(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    (void) ev;

    if (keyword->kind == AV_KEYWORD_MAX_LENGTH) {
        return !av_is_longer(value, keyword->limit);
    }

    if (keyword->limit == 0) {
        return true;
    }

    return av_is_longer(value, keyword->limit - 1);
}


bool
av_is_valid_pattern(av_evaluator_t *ev, const av_keyword_t *keyword,
                    const av_json_t *value)
{
    return av_evaluator_match(ev, keyword->pattern, value);
}


av_hot bool
av_is_valid_format(av_evaluator_t *ev, const av_keyword_t *keyword,
                   const av_json_t *value)
{
    (void) ev;

    if ((value->flags & AV_JSON_LONG) && keyword->format == av_format_base64) {
        return av_json_summary(value)->base64;
    }

    return keyword->format(av_json_text(value));
}


/* It passes unless its rule is enforced: see preview.c. */
bool
av_is_valid_more_format(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *value)
{
    const av_rule_t *const rule = keyword->derived->rule;
    const av_level_t       level = av_evaluator_level(ev, rule);

    if (level == AV_LEVEL_ENFORCE || ev->previewing) {
        return keyword->format(av_json_text(value));
    }

    if (level == AV_LEVEL_WARN && ev->missed_format == NULL
        && !keyword->format(av_json_text(value)))
    {
        ev->missed_format = rule;
    }

    return true;
}


/* Absent members do not count. */
bool
av_is_valid_size(av_evaluator_t *ev, const av_keyword_t *keyword,
                 const av_json_t *value)
{
    size_t i, n;

    n = value->len;

    if (value->type == AV_JSON_OBJECT && keyword->absent != 0) {
        for (i = 0; i < value->len; i++) {
            if (av_json_is_blank(&value->items[i], keyword->absent)) {
                n--;
            }
        }

        ev->budget -= value->len;
    }

    if (keyword->kind == AV_KEYWORD_MIN_SIZE) {
        return n >= keyword->limit;
    }

    return n <= keyword->limit;
}


bool
av_is_valid_unique_items(av_evaluator_t *ev, const av_keyword_t *keyword,
                         const av_json_t *value)
{
    av_set_t set;

    (void) keyword;

    if (value->len < 2) {
        return true;
    }

    if (!av_set_init(&set, value->items, value->len)) {
        return av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);
    }

    av_set_free(&set);
    ev->budget -= (int64_t) set.work;

    return set.count == value->len;
}


av_hot bool
av_is_valid_check(av_evaluator_t *ev, const av_keyword_t *keyword,
                  const av_json_t *value)
{
    const bool valid =
        keyword->check->check->run(keyword->check->conf, value, &ev->env);

    ev->budget -= (int64_t) ev->env.work;
    ev->env.work = 0;

    if (ev->env.no_memory) {
        return av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);
    }

    return valid;
}


/* The keyword applies only to the types that "type" does not allow. */
bool
av_is_valid_type(av_evaluator_t *ev, const av_keyword_t *keyword,
                 const av_json_t *value)
{
    (void) ev;
    (void) keyword;
    (void) value;

    return false;
}
