/* The parsers of forms and multipart bodies, however their input is cut up. */

#include "lib/transcript.h"
#include "lib/unit.h"
#include "media/multipart.h"


#define TYPE                "multipart/form-data; boundary=b"
#define NAMED(name)         "Content-Disposition: form-data; name=" name "\r\n"
#define PART(name, content) "--b\r\n" NAMED(name) "\r\n" content "\r\n"
#define WITH(headers)       "--b\r\n" headers "\r\n1\r\n--b--"


static const char *
multipart(const char *type, const char *text, uint64_t seed)
{
    return transcript_multipart(&unit_arena, av_str(type), av_str(text), seed)
        .data;
}


UNIT_TEST(urlencoded_fields)
{
    static const char *const cases[][2] = {
        { "a=1&b=2", "<a|1><b|2>" },
        { "&&a&=b&c==&", "<a|><|b><c|=>" },
        { "a+b%5B%5d=c+%2C;d", "<a b[]|c+%2C;d>" },
        { "a=1&b=%",
          "<a|1>!a \"%\" must be followed by two hexadecimal digits" },
        { "%4=1", "!a \"%\" must be followed by two hexadecimal digits" },
        { "a=%zz", "!a \"%\" must be followed by two hexadecimal digits" },
    };

    UNIT_EACH(c, cases) {
        for (uint64_t seed = 0; seed < 4; seed++) {
            unit_same(
                (*c)[0],
                transcript_urlencoded(&unit_arena, av_str((*c)[0]), seed).data,
                (*c)[1]);
        }
    }
}


UNIT_TEST(random_fields_come_back)
{
    static const char *const names[] = { "a", "b[0]", "long_name", "%41" };
    static const char *const values[] = {
        "", "1", "%26", "a+b", "=", "%C3%A9"
    };

    for (size_t round = 0; round < 300; round++) {
        av_buf_t text = { .arena = &unit_arena }, wanted = text;

        for (size_t n = unit_random(20); n > 0; n--) {
            const char *const name = unit_pick(names);
            const char *const value =
                unit_repeat(unit_pick(values), unit_random(40));

            av_buf_text(&text,
                        unit_format("%s=%s%s", name, value, n > 1 ? "&" : ""));
            av_buf_text(&wanted, unit_format("<%s|%s>",
                                             *name == '%' ? "A" : name, value));
        }

        unit_same(
            "a form",
            transcript_urlencoded(&unit_arena, av_buf_finish(&text), round)
                .data,
            av_buf_finish(&wanted).data);
    }
}


UNIT_TEST(well_formed_parts)
{
    static const char *const cases[][2] = {
        { PART("a", "1") PART("\"b c\"", "") "--b--\r\n", "<a|1><b c|>" },
        { "--b--", "" },
        { "preamble\r\n" PART("a", "1") "--b--\r\nepilogue", "<a|1>" },
        { "--b \t\r\n" NAMED("a") "\r\n1\r\n--b--", "<a|1>" },
        { PART("a", "\r\n--\r\nx--b y\r\n") "--b--",
          "<a|\r\n--\r\nx--b y\r\n>" },
        { PART("a", NAMED("x")) "--b--", "<a|" NAMED("x") ">" },
        { WITH("X: y\r\ncontent-disposition:Form-Data;filename=\"a\\\";b\" ; "
               "NAME=\"a\"\r\n"),
          "<a|1>" },
        { WITH(NAMED("a; filename=b; filename*=utf-8''b")), "<a|1>" },
    };

    UNIT_EACH(c, cases) {
        for (uint64_t seed = 0; seed < 4; seed++) {
            unit_same((*c)[0], multipart(TYPE, (*c)[0], seed), (*c)[1]);
        }
    }
}


UNIT_TEST(what_backends_could_read_differently_is_malformed)
{
    static const char *const cases[] = {
        "",
        PART("a", "1"),
        PART("a", "1") "--b",
        PART("a", "1") "--b\r\n",
        PART("a", "1") "--b--more",
        PART("a", "1\n--b\n" NAMED("x") "\r\n2") "--b--",
        PART("a", "1--b\r\n" NAMED("x") "\r\n2") "--b--",
        PART("a", "1\r\n--bb\r\n" NAMED("x") "\r\n2") "--b--",
        PART("a", "1") "--b--\r\n" PART("x", "2") "--b--",
        NAMED("x") "\r\n2\r\n" PART("a", "1") "--b--",
        WITH(""),
        WITH("Content-Type: text/plain\r\n"),
        WITH("Content-Disposition: attachment; name=a\r\n"),
        WITH("Content-Disposition: form-data\r\n"),
        WITH("Content-Disposition : form-data; name=a\r\n"),
        WITH("Content-Disposition: form-data;\r\n name=a\r\n"),
        WITH("X: y\n" NAMED("a")),
        WITH("X: y\rZ: z\r\n" NAMED("a")),
        WITH("X-" NAMED("x") NAMED("a")),
        WITH("X: --b\r\n" NAMED("a")),
        WITH(NAMED("a") NAMED("x")),
        WITH(NAMED("a") "Content-Type: a/b\r\nContent-Type: c/d\r\n"),
        WITH(NAMED("a; name=x")),
        WITH(NAMED("a; name*=utf-8''x")),
        WITH(NAMED("a; filename=\"; name=x\"")),
        WITH(NAMED("\"\\a\"")),
        WITH(NAMED("\"a")),
        WITH(NAMED("\"a\"b")),
        WITH(NAMED("'a'")),
        WITH(NAMED("a b")),
    };

    UNIT_EACH(c, cases) {
        unit_check(strchr(multipart(TYPE, *c, 0), '!') != NULL, "%s", *c);
    }

    assert_non_null(strstr(multipart(TYPE,
                                     unit_format(WITH("X: %s\r\n" NAMED("a")),
                                                 unit_repeat("x", 9000)),
                                     0),
                           "8 KB"));
}


UNIT_TEST(the_boundary)
{
    static const char *const good[] = {
        "multipart/form-data;boundary=b",
        "multipart/form-data; charset=utf-8; BOUNDARY=\"b\"; x=y",
    };

    static const char *const bad[] = {
        "multipart/form-data",
        "multipart/form-data; boundary=",
        "multipart/form-data; boundary=b; boundary=c",
        "multipart/form-data; boundary=b; boundary*0=c",
        "multipart/form-data; xboundary=c; boundary=b",
        "multipart/form-data; x=\"; boundary=c\"; boundary=b",
        "multipart/form-data; boundary=b,c",
        "multipart/form-data; boundary=\"b \"",
        "multipart/form-data; boundary=\"\\b\"",
    };

    UNIT_EACH(type, good) {
        unit_same(*type, multipart(*type, PART("a", "1") "--b--", 0), "<a|1>");
    }

    UNIT_EACH(type, bad) {
        unit_same(*type, multipart(*type, "--b--", 0),
                  "!Content-Type needs exactly one boundary");
    }
}


/* Long parts put delimiters and headers across the end of the window. */
UNIT_TEST(random_parts_come_back)
{
    static const char *const bits[] = { "\r\n",       "--", "\r\n--",
                                        "\r\n----Fo", "x",  "\r",
                                        "x----Form1 " };

    for (size_t round = 0; round < 600; round++) {
        av_buf_t text = { .arena = &unit_arena }, wanted = text;

        for (size_t n = 1 + unit_random(4), first = n; n > 0; n--) {
            const char *content = unit_repeat(unit_pick(bits), unit_random(9));

            if (n == first) {
                content =
                    unit_format("%s%s",
                                unit_repeat("y", 2 * AV_MULTIPART_MAX_HEADERS
                                                     - 600 + round),
                                content);
            }

            av_buf_text(&text,
                        unit_format("----Form1\r\n" NAMED("p%zu") "\r\n%s\r\n",
                                    n, content));
            av_buf_text(&wanted, unit_format("<p%zu|%s>", n, content));
        }

        av_buf_text(&text, "----Form1--\r\n");

        unit_check(strcmp(multipart("multipart/form-data; boundary=--Form1",
                                    av_buf_finish(&text).data, round),
                          av_buf_finish(&wanted).data)
                       == 0,
                   "round %zu", round);
    }
}
