/*
 * "weighted-sum": each character is multiplied by its weight, and the sum is
 * divided by the "modulus". What is left must be among the "remainders", or
 * else it chooses the check character from the "characters".
 */

#include "checks/digits.h"


/* In "characters": no number has this remainder, unless "retry" saves it. */
#define AV_WEIGHTED_NONE '_'

/* In "characters": any check character passes with this remainder. */
#define AV_WEIGHTED_ANY '?'


typedef struct {
    av_integers_t weights;
    av_str_t      characters; /* by remainder; or empty */
} av_weighted_round_t;


typedef struct {
    av_digits_conf_t    digits;
    av_weighted_round_t first;
    av_weighted_round_t retry; /* it may have no weights */
    av_integers_t       remainders;
    size_t              modulus;
    size_t              add;
    size_t              position; /* of the check character, from 1 */
    bool                fold;     /* a product counts as its digits' sum */
} av_weighted_conf_t;


static bool
av_weighted_arithmetic(av_weighted_conf_t *conf, const av_node_t *node)
{
    const av_node_t *modulus;

    modulus = av_check_setting(node, "modulus", JSON_INTEGER);

    if (modulus == NULL
        || !av_digits_count(modulus, 2, AV_DIGITS_MAX_FACTOR, &conf->modulus))
    {
        return false;
    }

    if (!av_node_expect(av_node_get(node, "fold"), JSON_TRUE)) {
        return false;
    }

    conf->fold = av_node_flag(node, "fold");

    return av_digits_count(av_node_get(node, "add"), 0, AV_DIGITS_MAX_FACTOR,
                           &conf->add);
}


static bool
av_weighted_round(const av_weighted_conf_t *conf, av_weighted_round_t *round,
                  const av_node_t *node, av_arena_t *arena)
{
    const av_node_t *weights, *characters;

    static const char marks[] = { AV_WEIGHTED_NONE, AV_WEIGHTED_ANY, '\0' };

    weights = av_check_setting(node, "weights", JSON_ARRAY);

    if (weights == NULL
        || !av_digits_integers(weights, -AV_DIGITS_MAX_FACTOR,
                               AV_DIGITS_MAX_FACTOR, arena, &round->weights))
    {
        return false;
    }

    characters = av_node_get(node, "characters");

    if (!av_digits_text(characters, marks, arena, &round->characters)) {
        return false;
    }

    if (characters != NULL && round->characters.len != conf->modulus) {
        return av_node_fail(characters,
                            "must have %zu characters, one a remainder",
                            conf->modulus);
    }

    return true;
}


/* The settings that go with "characters". */
static bool
av_weighted_check_character(av_weighted_conf_t *conf, const av_node_t *node,
                            av_arena_t *arena)
{
    const av_node_t *const retry = av_node_get(node, "retry");

    static const char *const keys[] = { "weights", "characters", NULL };

    conf->position = conf->first.weights.count + 1;

    if (!av_digits_count(av_node_get(node, "position"), 1, AV_DIGITS_MAX,
                         &conf->position))
    {
        return false;
    }

    if (retry == NULL) {
        return true;
    }

    if (!av_node_expect_keys(retry, keys)
        || av_check_setting(retry, "characters", JSON_STRING) == NULL)
    {
        return false;
    }

    return av_weighted_round(conf, &conf->retry, retry, arena);
}


static bool
av_weighted_sum_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_weighted_conf_t *const conf = data;
    const av_node_t *const    remainders = av_node_get(node, "remainders");

    static const char *const keys[] = {
        AV_DIGITS_KEYS, "weights",    "modulus",  "add",   "fold",
        "remainders",   "characters", "position", "retry", NULL
    };

    if (!av_digits_configure(&conf->digits, node, keys, arena)
        || !av_weighted_arithmetic(conf, node)
        || !av_weighted_round(conf, &conf->first, node, arena))
    {
        return false;
    }

    if (remainders == NULL && conf->first.characters.len == 0) {
        return av_node_fail(node, "this check needs \"remainders\" or "
                                  "\"characters\"");
    }

    if (remainders == NULL) {
        return av_weighted_check_character(conf, node, arena);
    }

    if (conf->first.characters.len > 0 || av_node_get(node, "position")
        || av_node_get(node, "retry"))
    {
        return av_node_fail(remainders, "cannot go with \"characters\", "
                                        "\"position\" or \"retry\"");
    }

    return av_digits_integers(remainders, 0, (int64_t) conf->modulus - 1, arena,
                              &conf->remainders);
}


static int64_t
av_weighted_fold(int64_t product)
{
    int64_t sum;

    for (sum = 0; product != 0; product /= 10) {
        sum += product % 10;
    }

    return sum;
}


/* From 0 to one below the modulus; or -1 if the number is too short. */
static int64_t
av_weighted_remainder(const av_weighted_conf_t *conf,
                      const av_integers_t *weights, const av_digits_t *digits)
{
    size_t        i;
    int64_t       product, sum;
    const int64_t modulus = (int64_t) conf->modulus;

    if (digits->len < weights->count) {
        return -1;
    }

    sum = (int64_t) conf->add;

    for (i = 0; i < weights->count; i++) {
        product = weights->items[i] * digits->values[i];

        if (conf->fold) {
            product = av_weighted_fold(product);
        }

        sum += product;
    }

    sum %= modulus;

    if (sum < 0) {
        sum += modulus;
    }

    return sum;
}


static char
av_weighted_character(const av_weighted_conf_t  *conf,
                      const av_weighted_round_t *round,
                      const av_digits_t         *digits)
{
    const int64_t at = av_weighted_remainder(conf, &round->weights, digits);

    if (at < 0) {
        return AV_WEIGHTED_NONE;
    }

    return round->characters.data[at];
}


static bool
av_weighted_has_character(const av_weighted_conf_t *conf,
                          const av_digits_t        *digits)
{
    char wanted;

    if (digits->len < conf->position) {
        return false;
    }

    wanted = av_weighted_character(conf, &conf->first, digits);

    if (wanted == AV_WEIGHTED_NONE && conf->retry.weights.count > 0) {
        wanted = av_weighted_character(conf, &conf->retry, digits);
    }

    if (wanted == AV_WEIGHTED_ANY) {
        return true;
    }

    return digits->text[conf->position - 1] == wanted;
}


static bool
av_weighted_sum_run(const void *data, const av_json_t *value,
                    av_check_env_t *env)
{
    size_t                          i;
    int64_t                         remainder;
    av_digits_t                     digits;
    const av_weighted_conf_t *const conf = data;

    (void) env;

    if (!av_digits_read(&conf->digits, value, &digits)) {
        return false;
    }

    if (conf->remainders.count == 0) {
        return av_weighted_has_character(conf, &digits);
    }

    remainder = av_weighted_remainder(conf, &conf->first.weights, &digits);

    for (i = 0; i < conf->remainders.count; i++) {
        if (conf->remainders.items[i] == remainder) {
            return true;
        }
    }

    return false;
}


const av_check_t av_check_weighted_sum = {
    .name = "weighted-sum",
    .id = "check.weighted-sum",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_weighted_conf_t),
    .configure = av_weighted_sum_configure,
    .run = av_weighted_sum_run,
};
