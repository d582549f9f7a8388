#include <inttypes.h>

#include "checks/digits.h"


/* A longer string is not read: no number has so many separators. */
#define AV_DIGITS_MAX_WRITTEN 256

#define AV_DIGITS_MAX_LETTER 99


av_str_t
av_digits_compact(const av_json_t *string, char *out)
{
    char     c;
    size_t   i, len;
    av_str_t text;

    if (string->len > AV_DIGITS_MAX_WRITTEN) {
        return (av_str_t){ NULL, 0 };
    }

    text = av_json_text(string);
    len = 0;

    for (i = 0; i < text.len; i++) {
        c = text.data[i];

        if (c == ' ' || c == '-' || c == '.' || c == '/' || c == '+') {
            continue;
        }

        if (len == AV_DIGITS_MAX) {
            return (av_str_t){ NULL, 0 };
        }

        if (c >= 'a' && c <= 'z') {
            c = (char) (c - 'a' + 'A');
        }

        out[len++] = c;
    }

    return (av_str_t){ out, len };
}


static bool
av_digits_append(const av_digits_conf_t *conf, av_digits_t *digits, char c)
{
    if (digits->len == AV_DIGITS_MAX) {
        return false;
    }

    if (av_is_digit(c)) {
        digits->values[digits->len] = (uint8_t) (c - '0');

    } else if (av_is_upper(c)) {
        digits->values[digits->len] = conf->letters[c - 'A'];

    } else {
        return false;
    }

    digits->text[digits->len++] = c;

    return true;
}


/* Adds leading zeros to a short number, or drops them from a long one. */
static av_str_t
av_digits_pad(char *buffer, size_t len, size_t wanted)
{
    if (len < wanted) {
        memmove(buffer + wanted - len, buffer, len);
        memset(buffer, '0', wanted - len);

        return (av_str_t){ buffer, wanted };
    }

    while (len > wanted && *buffer == '0') {
        buffer++;
        len--;
    }

    return (av_str_t){ buffer, len };
}


bool
av_digits_read(const av_digits_conf_t *conf, const av_json_t *string,
               av_digits_t *digits)
{
    char     buffer[AV_DIGITS_MAX];
    size_t   i;
    av_str_t text;

    text = av_digits_compact(string, buffer);
    if (text.len == 0) {
        return false;
    }

    if (conf->pad > 0) {
        text = av_digits_pad(buffer, text.len, conf->pad);
    }

    digits->len = 0;

    for (i = 0; i < conf->prepend.len; i++) {
        if (!av_digits_append(conf, digits, conf->prepend.data[i])) {
            return false;
        }
    }

    for (i = 0; i < text.len && i < conf->first; i++) {
        if (conf->skip & ((uint64_t) 1 << i)) {
            continue;
        }

        if (!av_digits_append(conf, digits, text.data[i])) {
            return false;
        }
    }

    return digits->len > conf->prepend.len;
}


static bool
av_digits_integer(const av_node_t *node, int64_t min, int64_t max, int64_t *n)
{
    *n = json_integer_value(node->json);

    if (!json_is_integer(node->json) || *n < min || *n > max) {
        return av_node_fail(
            node, "must be an integer from %" PRId64 " to %" PRId64, min, max);
    }

    return true;
}


bool
av_digits_count(const av_node_t *node, size_t min, size_t max, size_t *count)
{
    int64_t n;

    if (node == NULL) {
        return true;
    }

    if (!av_digits_integer(node, (int64_t) min, (int64_t) max, &n)) {
        return false;
    }

    *count = (size_t) n;

    return true;
}


bool
av_digits_integers(const av_node_t *node, int64_t min, int64_t max,
                   av_arena_t *arena, av_integers_t *integers)
{
    size_t           count;
    int64_t         *items;
    const av_node_t *item;

    if (node == NULL) {
        return true;
    }

    count = json_array_size(node->json);

    if (count == 0 || count > AV_DIGITS_MAX) {
        return av_node_fail(node, "must be an array of 1 to %d integers",
                            AV_DIGITS_MAX);
    }

    items = av_calloc(arena, count * sizeof(int64_t));
    if (items == NULL) {
        return av_node_no_memory(node);
    }

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        if (!av_digits_integer(item, min, max, &items[item->index])) {
            return false;
        }
    }

    *integers = (av_integers_t){ items, count };

    /* without memory, the loop ends early */

    return !node->source->no_memory;
}


bool
av_digits_text(const av_node_t *node, const char *others, av_arena_t *arena,
               av_str_t *text)
{
    const char *copy, *p;

    if (node == NULL) {
        return true;
    }

    copy = av_node_text(node, arena);
    if (copy == NULL) {
        return false;
    }

    if (*copy == '\0') {
        return av_node_fail(node, "must not be empty");
    }

    for (p = copy; *p != '\0'; p++) {
        if (!av_is_digit(*p) && !av_is_upper(*p) && !strchr(others, *p)) {
            return av_node_fail(node, "character %td is not a digit or capital",
                                p - copy + 1);
        }
    }

    *text = av_span(copy, p);

    return true;
}


/* A member of "letters": "XYZ": 0 makes X worth 0, Y 1 and Z 2. */
static bool
av_digits_letter_run(av_digits_conf_t *conf, const av_node_t *run)
{
    size_t i, value = 0;

    if (!av_digits_count(run, 0, AV_DIGITS_MAX_LETTER, &value)) {
        return false;
    }

    for (i = 0; i < run->key.len; i++) {
        if (!av_is_upper(run->key.data[i]) || i == av_count(conf->letters)) {
            return av_node_fail(run, "the key must be up to 26 capitals");
        }

        conf->letters[run->key.data[i] - 'A'] = (uint8_t) (value + i);
    }

    return true;
}


static bool
av_digits_letters(av_digits_conf_t *conf, const av_node_t *node)
{
    size_t           i;
    const av_node_t *run;

    for (i = 0; i < av_count(conf->letters); i++) {
        conf->letters[i] = (uint8_t) (10 + i);
    }

    if (!av_node_expect(node, JSON_OBJECT)) {
        return false;
    }

    for (run = av_node_first(node); run; run = av_node_next(run)) {
        if (!av_digits_letter_run(conf, run)) {
            return false;
        }
    }

    return true;
}


static bool
av_digits_skip(av_digits_conf_t *conf, const av_node_t *node, av_arena_t *arena)
{
    size_t        i;
    av_integers_t positions = { NULL, 0 };

    if (!av_digits_integers(node, 1, AV_DIGITS_MAX, arena, &positions)) {
        return false;
    }

    for (i = 0; i < positions.count; i++) {
        conf->skip |= (uint64_t) 1 << (positions.items[i] - 1);
    }

    return true;
}


bool
av_digits_configure(av_digits_conf_t *conf, const av_node_t *node,
                    const char *const *keys, av_arena_t *arena)
{
    conf->first = AV_DIGITS_MAX;

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    if (!av_digits_count(av_node_get(node, "pad"), 1, AV_DIGITS_MAX,
                         &conf->pad)) {
        return false;
    }

    if (!av_digits_count(av_node_get(node, "first"), 1, AV_DIGITS_MAX,
                         &conf->first))
    {
        return false;
    }

    if (!av_digits_skip(conf, av_node_get(node, "skip"), arena)) {
        return false;
    }

    if (!av_digits_text(av_node_get(node, "prepend"), "", arena,
                        &conf->prepend)) {
        return false;
    }

    return av_digits_letters(conf, av_node_get(node, "letters"));
}


bool
av_digits_configure_plain(void *conf, const av_node_t *node, av_arena_t *arena)
{
    static const char *const keys[] = { AV_DIGITS_KEYS, NULL };

    return av_digits_configure(conf, node, keys, arena);
}
