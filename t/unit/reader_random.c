/* The reader against jansson, on random texts that are whole or damaged. */

#include "core/buf.h"
#include "lib/referee.h"
#include "lib/unit.h"


#define TEXTS 4000


static void
write_space(av_buf_t *buf)
{
    static const char *const spaces[] = {
        "", "", "", " ", "\t", "\r\n", "\n                    "
    };

    av_buf_text(buf, unit_pick(spaces));
}


static void
write_string(av_buf_t *buf)
{
    size_t n;

    static const char *const pieces[] = {
        "a",
        "Z",
        " ",
        "{",
        ",",
        "\x7f",
        "1234567",
        "abcdefghijklmnopqrstuvwxyzABCDE",
        "\xc3\xa9",
        "\xe2\x82\xac",
        "\xf0\x9f\x98\x80",
        "\\\"",
        "\\\\",
        "\\/",
        "\\n",
        "\\u0061",
        "\\u00e9",
        "\\uFFFF",
        "\\ud83d\\ude00",
    };

    av_buf_text(buf, "\"");

    /* now and then one is long, and most of it base64 */

    for (n = unit_random(40) ? 0 : 600 + unit_random(900); n > 0; n--) {
        av_buf_text(buf, unit_random(9) ? "QUJD" : "a\\/b\\n");
    }

    for (n = unit_random(unit_random(8) ? 5 : 40); n > 0; n--) {
        av_buf_text(buf, unit_pick(pieces));
    }

    av_buf_text(buf, "\"");
}


static void
write_value(av_buf_t *buf, int depth)
{
    size_t       i, n;
    const size_t kind = unit_random(depth < 4 ? 4 : 2);
    const bool   object = kind == 3;

    static const char *const words[] = {
        "null",        "true",   "false", "0",      "-0",
        "7",           "-12.50", "1e5",   "0.1E-2", "9223372036854775807",
        "\"\\u0000\"",
    };

    write_space(buf);

    if (kind == 0) {
        av_buf_text(buf, unit_pick(words));

    } else if (kind == 1) {
        write_string(buf);

    } else {
        av_buf_text(buf, object ? "{" : "[");

        for (i = 0, n = unit_random(5); i < n; i++) {
            av_buf_text(buf, i > 0 ? "," : "");
            write_space(buf);

            if (object) {
                write_string(buf);
                write_space(buf);
                av_buf_text(buf, ":");
            }

            write_value(buf, depth + 1);
        }

        av_buf_text(buf, object ? "}" : "]");
    }

    write_space(buf);
}


static void
damage(av_buf_t *buf)
{
    const size_t at = unit_random(buf->len);

    static const char bytes[] = "\"\\{}[],:0-.eu \n\x1f\x80\xc0\xed\xf4\xff";

    if (buf->data == NULL) {
        fail_msg("there is no text to damage");
        return;
    }

    switch (unit_random(4)) {
    case 0:
        buf->len = at;
        break;
    case 1:
        memmove(buf->data + at, buf->data + at + 1, --buf->len - at);
        break;
    default:
        buf->data[at] = unit_pick(bytes);
    }
}


/* Returns how many of the texts the reader took. */
static size_t
compare(bool damaged)
{
    bool        accepted;
    size_t      i, taken;
    av_buf_t    buf = { .arena = &unit_arena };
    const char *objection;

    for (i = 0, taken = 0; i < TEXTS; i++) {
        buf.len = 0;
        write_value(&buf, 0);

        if (damaged) {
            damage(&buf);
        }

        objection = referee_objection(av_buf_finish(&buf), &accepted);
        unit_check(objection == NULL, "%s: %s", objection, buf.data);

        taken += accepted;
    }

    return taken;
}


/* Some have a key twice. */
UNIT_TEST(whole_texts)
{
    assert_in_range(compare(false), TEXTS * 3 / 4, TEXTS - 1);
}


UNIT_TEST(damaged_texts)
{
    assert_in_range(compare(true), TEXTS / 20, TEXTS / 2);
}
