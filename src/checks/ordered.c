/*
 * "ordered": an object's member "low" is not above its member "high". Both are
 * numbers, in quotes or not, or both are dates or timestamps. In any other case
 * the check passes: another rule reports a missing or malformed member.
 */

#include "checks/checks.h"
#include "formats/date.h"


typedef struct {
    av_name_t low;
    av_name_t high;
} av_ordered_conf_t;


static bool
av_ordered_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_ordered_conf_t *const conf = data;
    const char *const        low = av_check_text(node, "low", arena);
    const char *const        high = av_check_text(node, "high", arena);

    static const char *const keys[] = { "name", "low", "high", NULL };

    if (low == NULL || high == NULL) {
        return false;
    }

    conf->low = av_name(av_str(low));
    conf->high = av_name(av_str(high));

    return av_node_expect_keys(node, keys);
}


/*
 * Whether both are whole numbers whose order shows in their lengths or their
 * first digits. This spares most amounts the parsing.
 */
av_inline bool
av_ordered_is_plainly_lower(av_str_t low, av_str_t high)
{
    size_t i;

    if (low.len > high.len || low.len == 0 || high.data[0] == '0') {
        return false;
    }

    if (low.len == high.len && low.data[0] >= high.data[0]) {
        return false;
    }

    for (i = 0; i < high.len; i++) {
        if (!av_is_digit(high.data[i])) {
            return false;
        }

        if (i < low.len && !av_is_digit(low.data[i])) {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_ordered_run(const void *data, const av_json_t *object, av_check_env_t *env)
{
    int64_t                        start, end;
    av_decimal_t                   a, b;
    const av_ordered_conf_t *const conf = data;
    const av_json_t *const         low = av_json_member(object, &conf->low);
    const av_json_t *const         high = av_json_member(object, &conf->high);

    if (low == NULL || high == NULL
        || ((low->type | high->type) & ~(AV_JSON_NUMBER | AV_JSON_STRING)))
    {
        return true;
    }

    if (av_ordered_is_plainly_lower(av_json_text(low), av_json_text(high))) {
        return true;
    }

    env->work = (low->len + high->len) / 64;

    if (av_check_number(low, &a) && av_check_number(high, &b)) {
        return av_decimal_compare(&a, &b) <= 0;
    }

    if (av_date_instant(av_json_text(low), &start)
        && av_date_instant(av_json_text(high), &end))
    {
        return start <= end;
    }

    return true;
}


const av_check_t av_check_ordered = {
    .name = "ordered",
    .id = "check.ordered",
    .message = "{field} has two values in the wrong order",
    .types = AV_JSON_OBJECT,
    .conf_size = sizeof(av_ordered_conf_t),
    .configure = av_ordered_configure,
    .run = av_ordered_run,
};
