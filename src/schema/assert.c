#include "schema/assert.h"


bool
av_eval_stop(av_eval_t *e, av_eval_status_t status)
{
    if (e->status == AV_EVAL_OK) {
        e->status = status;

        /* from here on nothing is reported, and every schema fails at once */
        e->quiet++;
        e->budget = -1;
    }

    return false;
}


bool
av_assert_number(const av_op_t *op, const av_json_t *value)
{
    av_decimal_t d;

    if (!av_decimal_parse(&d, av_json_text(value))) {
        return false;
    }

    switch (op->kind) {

    case AV_OP_MINIMUM:
        return av_decimal_compare(&d, op->number) >= 0;

    case AV_OP_ABOVE:
        return av_decimal_compare(&d, op->number) > 0;

    case AV_OP_MAXIMUM:
        return av_decimal_compare(&d, op->number) <= 0;

    case AV_OP_BELOW:
        return av_decimal_compare(&d, op->number) < 0;

    case AV_OP_MULTIPLE:
        return av_decimal_is_multiple(&d, op->number);

    default: /* AV_OP_INTEGER */
        return av_decimal_places(&d) <= 0;
    }
}


bool
av_assert_choice(const av_choices_t *choices, const av_json_t *value)
{
    const av_json_t *choice;

    if (!(choices->types & value->type)) {
        return false;
    }

    if (choices->set.slots != NULL) {
        return av_set_find(&choices->set, value) != NULL;
    }

    for (choice = choices->values; choice < choices->values + choices->count;
         choice++)
    {
        if (av_json_equal(choice, value)) {
            return true;
        }
    }

    return false;
}


bool
av_assert_choice_nocase(const av_choices_t *choices, const av_json_t *value)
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

    lower = *value;
    lower.text = text;

    return av_assert_choice(choices, &lower);
}


bool
av_assert_unique(av_eval_t *e, const av_json_t *array)
{
    av_set_t set;

    if (array->len < 2) {
        return true;
    }

    if (!av_set_init(&set, array->items, array->len)) {
        return av_eval_stop(e, AV_EVAL_NO_MEMORY);
    }

    av_set_free(&set);
    e->budget -= (int64_t) set.work;

    return set.count == array->len;
}


/* Takes one character from s, folded if it has an ASCII twin. */
static char
av_assert_fold(av_str_t *s)
{
    char   c;
    size_t n;

    if (s->len >= 2 && memcmp(s->data, "\xc5\xbf", 2) == 0) {
        c = 's'; /* U+017F, the long s */
        n = 2;

    } else if (s->len >= 3 && memcmp(s->data, "\xe2\x84\xaa", 3) == 0) {
        c = 'k'; /* U+212A, the Kelvin sign */
        n = 3;

    } else {
        c = av_lower(s->data[0]);
        n = 1;
    }

    *s = (av_str_t){ s->data + n, s->len - n };

    return c;
}


bool
av_assert_folds_to(const av_name_t *key, const av_name_t *name)
{
    av_str_t a, b;

    a = av_name_str(key);
    b = av_name_str(name);

    while (a.len > 0 && b.len > 0) {
        if (av_assert_fold(&a) != av_assert_fold(&b)) {
            return false;
        }
    }

    return a.len == b.len;
}
