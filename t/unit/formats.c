/* The asserted values of "format". */

#include <time.h>

#include "lib/unit.h"
#include "formats/date.h"
#include "formats/format.h"


/* Each list has "|" between its texts. */
static void
check_list(const char *name, const char *list, bool valid)
{
    av_str_t                 rest, text;
    const av_format_t *const format = av_format_find(name);

    assert_non_null(format);

    for (rest = av_str(list); rest.data != NULL; /* void */) {
        text = av_str_cut(&rest, '|');

        /* unterminated, as in a body, and so that a sanitizer sees overruns */

        unit_check(
            format->valid((av_str_t){
                memcpy(unit_alloc(text.len), text.data, text.len), text.len })
                == valid,
            "%s: \"%.*s\" is %s", name, (int) text.len, text.data,
            valid ? "refused" : "taken");

        unit_check(!format->valid((av_str_t){ av_strdup(&unit_arena, text),
                                              text.len + 1 }),
                   "%s: \"%.*s\" is taken with a NUL", name, (int) text.len,
                   text.data);
    }
}


static void
check_format(const char *name, const char *good, const char *bad)
{
    check_list(name, good, true);
    check_list(name, bad, false);
}


UNIT_TEST(date)
{
    check_format(
        "date", "1991-09-23|2024-02-29|2000-02-29|0001-01-01|9999-12-31",
        "|2023-02-29|1900-02-29|2026-04-31|2026-13-01|2026-00-10|2026-01-00|"
        "2026-1-15|20260115|2026/01/15|2026-01-15 |-026-01-15|2026-01-1x|"
        "2026-01-15T00:00:00Z");
}


UNIT_TEST(days_are_counted_as_the_c_library_counts_them)
{
    char      text[16];
    time_t    day, seconds;
    av_date_t date;
    struct tm tm;

    for (day = -26000; day < 50000; day++) {
        seconds = day * 86400;
        strftime(text, sizeof(text), "%F", gmtime_r(&seconds, &tm));

        unit_check(av_date_read(av_str(text), &date)
                       && av_date_start(date) == seconds,
                   "%s", text);
    }
}


UNIT_TEST(date_time)
{
    check_format(
        "date-time",
        "2026-01-15T09:41:07Z|2026-01-15t09:41:07z|"
        "2026-01-15T09:41:07.123456789012Z|2026-01-15T23:59:59.5-23:59|"
        "2016-12-31T23:59:60Z|2016-12-31T15:59:60-08:00|2017-01-01T05:29:60+05:"
        "30",
        "|2026-01-15|2026-01-15T09:41:07|2026-01-15 "
        "09:41:07Z|2026-01-15T09:41Z|"
        "2026-02-30T09:41:07Z|2026-01-15T24:00:00Z|2026-01-15T09:60:07Z|"
        "2026-01-15T09:41:60Z|2016-12-31T23:59:61Z|2016-12-31T23:59:60+01:00|"
        "2026-01-15T09:41:07.Z|2026-01-15T09:41:07.5|2026-01-15T09:41:07+0100|"
        "2026-01-15T09:41:07+24:00|2026-01-15T09:41:07Z+01:00");
}


UNIT_TEST(email)
{
    check_format(
        "email",
        "ines@example.com|i.o+tag@mail.example.co.uk|o'neil@x-1.example|a@b|"
        "\"a "
        "b@c\"@example.com|\"a\\\"b\"@example.com|a@[192.0.2.1]|a@[IPv6:2001:"
        "db8::1]",
        "|ines|@example.com|ines@|a@b@example.com|a "
        "b@example.com|.a@example.com|"
        "a.@example.com|a..b@example.com|a@.example.com|a@example.com.|a@-"
        "example.com|"
        "a@example-.com|a@exa_mple.com|\"@example.com|\"a\\\"@example.com|"
        "a@[192.0.2.256]|a@[2001:db8::1]|a@[]|a@[IPv6]|in\xc3\xa9s@example."
        "com");
}


UNIT_TEST(ip_addresses)
{
    check_format(
        "ipv4", "0.0.0.0|192.0.2.10|255.255.255.255",
        "|192.0.2|192.0.2.|192.0.2.1.1|192.0.2.256|192.0.02.1|192..2.1|"
        "192.0.2.1/24| 192.0.2.1|0xc0.0.2.1|192.0.2.4294967297|::1");
    check_format("ipv6",
                 "::|::1|2001:DB8::|2001:db8:0:0:0:0:0:1|::ffff:192.0.2.1|"
                 "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255",
                 "|:|1::2::3|12345::|2001:db8:0:0:0:0:1|fe80::1%eth0|[::1]|::/"
                 "0|::g|192.0.2.1|"
                 "0000:0000:0000:0000:0000:0000:0000:0000:0000:0000");
}


UNIT_TEST(uuid)
{
    check_format(
        "uuid",
        "0e4f1a52-7b1c-4d0e-9a3b-5c6d7e8f9a0b|FFFFFFFF-FFFF-FFFF-FFFF-"
        "FFFFFFFFFFFF",
        "|0e4f1a527b1c4d0e9a3b5c6d7e8f9a0b|0e4f1a52-7b1c-4d0e-9a3b-5c6d7e8f9a0|"
        "0e4f1a52-7b1c-4d0e-9a3b-5c6d7e8f9a0g|0e4f1a5-27b1c-4d0e-9a3b-"
        "5c6d7e8f9a0b");
}


UNIT_TEST(base64)
{
    const char *const lines =
        unit_repeat(unit_format("%s\r\n", unit_repeat("Zm9v", 19)), 9);

    check_format("byte",
                 "|c2Nh|c2Nhbg==|c2Nhbg|c2NhbnM=|c2NhbnM|+/+/|c2\nNhbg=\r\n=\n",
                 "c|c2Nhb|c2Nh=|c2NhbnM==|c2Nhbg===|=|c2==Nhbg|c2Nh bg==|-_-_|"
                 "data:image/png;base64,c2Nh");
    check_format("byte", lines, unit_format("%s*%s", lines, lines));
}


UNIT_TEST(countries_and_currencies)
{
    check_format("iso-3166-1-alpha-3", "ABW|GBR|USA|XKX|XXK|ZWE",
                 "|usa|US|USAA|AAA|ZZZ|UKK|SUN|SA |\xff\xff\xff");
    check_format("iso-4217", "AED|EUR|USD|XCG|ZWG|ZWL",
                 "|usd|US|AAA|ZZZ|USA|DEM|BTC");
}


/* Tries every three capitals, so a missing or repeated code shows. */
UNIT_TEST(all_249_countries_and_kosovo_are_found)
{
    int    i;
    size_t found = 0;

    for (i = 0; i < 26 * 26 * 26; i++) {
        const char code[] = { (char) ('A' + i / 676),
                              (char) ('A' + i / 26 % 26),
                              (char) ('A' + i % 26) };

        found += av_format_country((av_str_t){ code, sizeof(code) });
    }

    assert_int_equal(found, 249 + 2);
}


UNIT_TEST(us_states)
{
    check_format("us-state",
                 "OR|or|DC|AE|Wyoming|new york|DISTRICT OF COLUMBIA",
                 "|O|PR|Guam|ZZ|Ore|NewYork| Oregon");
    check_format("us-state-code", "AA|OR|ny|WY", "|Oregon|PR|ZZ");
}


UNIT_TEST(times_and_durations)
{
    check_format("time", "09:30:00Z|09:30:00.5-08:00|15:59:60-08:00",
                 "|09:30:00|9:30:00Z|24:00:00Z|22:59:60Z|09:30Z|09:30-00Z");
    check_format("duration", "P1Y2M3DT4H5M6S|P2W|PT36H|P1M2D|P0D|P1DT1S",
                 "|P|PT|P1|P1H|PT1D|P1YT|P2D1Y|P1Y2D|P1Y2W|P1WT1H|P1W1W|"
                 "PT0.5S|p1d|-P1D|PD|P1DT1HT");
}


UNIT_TEST(hostname)
{
    const char *const label = unit_repeat("a", 63);

    check_format("hostname",
                 unit_format("a|1-a.b--c.example|%s.%s.%s.%.61s", label, label,
                             label, label),
                 unit_format("|.|a.|a..b|-a|a-|a_b|\xc3\xa9|%sa|%s.%s.%s.%.62s",
                             label, label, label, label, label));
}


UNIT_TEST(uris)
{
    static const char bad[] =
        "a:b c|a:%4|a:%4g|1a:b|:a|a:[|a:#b#|a://h:x|a://u@v@h|"
        "a://[::1|a://[::1]x|a://[1]|a://[v.a]|a://[vg.a]|a://"
        "[v1.]|a:\xc3\xa9|a:?<";

    check_format("uri",
                 "a:|urn:a:b|https://u:p@h.example:8/a%20b;c?d=/?#e/?|a+b://"
                 "[::1]:1|a://[v1f.a:b]|file:///a",
                 "|a|/a|//h/a");
    check_format("uri-reference", "|a|../a:b|//h|?a|#a|a:b", bad);
    check_list("uri", bad, false);
}


/* These may have a NUL, and a regular expression may have "|". */
UNIT_TEST(pointers_and_regular_expressions)
{
    static const char *const good[] = {
        "",
        "a|b|",
        "^(?:a+?|[^\\]a-c-]{2,3})*$",
        "(?<n>a)\\k<n>",
        "(?<!a)(?=b)",
        "(?i:a)",
        "a{",
        "{,}",
        "[]",
        "[\\w-.]",
        "[\\u0041-Z]",
        "[\\p{L}-a]",
        "\\u{41}+",
        "[a-]",
    };
    static const char *const bad[] = {
        "(a",  "a)",       ")(",  "[a",     "[a\\",   "*a",
        "a|+", "a++",      "^*",  "{2}",    "a{3,2}", "[z-a]",
        "a\\", "(?P<n>a)", "\\a", "(?<>a)", "(?<n",   "(?",
    };

    UNIT_EACH(text, good) {
        unit_check(av_format_regex(av_str(*text)), "/%s/ is refused", *text);
    }

    UNIT_EACH(text, bad) {
        unit_check(!av_format_regex(av_str(*text)), "/%s/ is taken", *text);
    }

    assert_true(av_format_json_pointer(av_str("")));
    assert_true(av_format_json_pointer(av_str("//a~0~1 %")));
    assert_false(av_format_json_pointer(av_str("a")));
    assert_false(av_format_json_pointer(av_str("/~")));
    assert_false(av_format_json_pointer(av_str("/~2")));
}


UNIT_TEST(integers)
{
    check_format("int32", "0|1.0|2e9|2147483647|-2147483648",
                 "0.5|3e9|2147483648|-2147483649|1e999");
    check_format("int64", "2147483648|9223372036854775807|-9223372036854775808",
                 "9223372036854775808|-9223372036854775809");
}


UNIT_TEST(other_formats_are_annotations)
{
    assert_null(av_format_find("iri"));
    assert_null(av_format_find("country"));
    assert_null(av_format_find("Date"));
}
