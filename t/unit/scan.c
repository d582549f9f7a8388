/*
 * Each scanner that this processor runs against the portable one, and the
 * reader, on text that has unreadable memory on either side.
 */

#include <sys/mman.h>
#include <unistd.h>

#include "json/escape.h"
#include "json/scan.h"
#include "lib/unit.h"


/* Past the widest unrolled loop, a vector and a tail. */
#define LONGEST   200
#define ALIGNMENT 32


static char *page, *page_end;


static void
map_page(void)
{
    char        *pages;
    const size_t size = (size_t) sysconf(_SC_PAGESIZE);

    if (page == NULL) {
        pages =
            mmap(NULL, 3 * size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        assert_ptr_not_equal(pages, MAP_FAILED);

        page = pages + size;
        page_end = page + size;
        assert_int_equal(mprotect(page, size, PROT_READ | PROT_WRITE), 0);
    }
}


static const char *
scan_inline(const char *p, const char *end)
{
    return av_scan_ascii(p, end);
}


/* Compares one member, given by its offset, of every scanner. */
static void
compare(size_t member, const char *p, size_t len)
{
    size_t              i, n;
    av_scanner_t        chosen = *av_scan;
    const char         *stops[4];
    const av_scanner_t *all[4] = { &av_scan_portable, &chosen };

    chosen.ascii = scan_inline;
    n = 2;

#if defined(AV_SCAN_X86)
    all[n++] = &av_scan_sse2;

    if (__builtin_cpu_supports("avx2")) {
        all[n++] = &av_scan_avx2;
    }
#endif

    for (i = 0; i < n; i++) {
        stops[i] = (*(const av_scan_pt *) ((const char *) all[i] + member))(
            p, p + len);

        if (stops[i] != stops[0]) {
            unit_check(false, "%s stops at %td, not %td, of %zu bytes at %td",
                       all[i]->name, stops[i] - p, stops[0] - p, len, p - page);
        }
    }
}


static const size_t members[] = {
    offsetof(av_scanner_t, ascii),
    offsetof(av_scanner_t, text),
    offsetof(av_scanner_t, utf8),
    offsetof(av_scanner_t, base64),
};


static void
compare_all(const char *p, size_t len)
{
    UNIT_EACH(member, members) {
        compare(*member, p, len);
    }
}


UNIT_TEST(the_portable_scanner_stops_where_it_should)
{
    int  byte;
    char c;
    bool special;

    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                 "abcdefghijklmnopqrstuvwxyz0123456789+/";

    for (byte = 0; byte < 256; byte++) {
        c = (char) byte;
        special = byte < 0x20 || byte == '"' || byte == '\\';

        unit_check((av_scan_portable.text(&c, &c + 1) == &c) == special
                       && (av_scan_portable.ascii(&c, &c + 1) == &c)
                              == (special || byte > 0x7f)
                       && (av_scan_portable.utf8(&c, &c + 1) == &c)
                              == (byte > 0x7f)
                       && (av_scan_portable.base64(&c, &c + 1) == &c)
                              == !memchr(digits, byte, sizeof(digits) - 1),
                   "the byte %#x", byte);
    }
}


UNIT_TEST(every_code_point_but_a_surrogate_is_utf8)
{
    char        text[4];
    uint32_t    code;
    const char *end;

    for (code = 0; code < 0x120000; code++) {
        end = av_utf8_write(text, code);

        unit_check((av_scan_portable.utf8(text, end) == end)
                       == (code <= 0x10ffff && !av_is_surrogate(code)),
                   "U+%04X", code);
    }
}


/* Text that stops nothing goes on past the end, but for the last offset. */
UNIT_TEST(every_length_and_alignment)
{
    char  *p;
    size_t len, offset, at;

    map_page();
    memset(page, 'a', (size_t) (page_end - page));

    for (len = 0; len <= LONGEST; len++) {
        for (offset = 0; offset < ALIGNMENT; offset++) {
            compare_all(page + offset, len);

            p = page_end - offset - len;
            compare_all(p, len);

            if (len > 0) {
                at = unit_random(len);
                p[at] = offset % 2 ? '"' : '\xff';
                compare_all(p, len);
                p[at] = 'a';
            }
        }
    }
}


UNIT_TEST(every_byte_at_every_place)
{
    int    byte;
    char  *p;
    size_t at;

    map_page();
    p = memset(page_end - LONGEST, 'a', LONGEST);

    for (at = 0; at < LONGEST; at++) {
        for (byte = 0; byte < 256; byte++) {
            p[at] = (char) byte;
            compare_all(p, LONGEST);
        }

        p[at] = 'a';
    }
}


UNIT_TEST(utf8_sequences_across_every_boundary)
{
    char        *p;
    size_t       at, n;
    const size_t len = 3 * ALIGNMENT;

    static const char *const sequences[] = {
        "\xc2\x80",         "\xdf\xbf",
        "\xe0\xa0\x80",     "\xed\x9f\xbf",
        "\xef\xbf\xbf",     "\xf0\x90\x80\x80",
        "\xf4\x8f\xbf\xbf", "\xc1\xbf",
        "\xe0\x9f\xbf",     "\xed\xa0\x80",
        "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80",
        "\xf5\x80\x80\x80", "\xc2\x80\x80",
        "\xe2\x82\xc2\x80", "\xf0\x90\x80\x80\x80",
    };

    map_page();
    p = page_end - len;

    /* whole, and cut short by ASCII or by the end */

    UNIT_EACH(sequence, sequences) {
        for (n = 1; n <= strlen(*sequence); n++) {
            for (at = 0; at + n <= len; at++) {
                memset(p, 'a', len);
                memcpy(p + at, *sequence, n);
                compare_all(p, len);
            }
        }
    }
}


UNIT_TEST(random_utf8_with_a_random_byte)
{
    int   i;
    char *end;

    static const size_t ranges[] = { 0x80, 0x800, 0xd800, 0x110000 };

    map_page();

    for (i = 0; i < 10000; i++) {
        for (end = page; end < page + 130; /* void */) {
            end = av_utf8_write(end, (uint32_t) unit_random(unit_pick(ranges)));
        }

        page[unit_random(130)] = (char) unit_random(256);
        compare(offsetof(av_scanner_t, utf8), page, 64 + unit_random(66));
    }
}


UNIT_TEST(escaped_base64_is_counted_alike)
{
    char             *end;
    size_t            i;
    const char       *piece, *stop;
    av_scan_escapes_t ours, portable;

    static const char *const pieces[] = {
        "a", "n", "/", "QUJD+789", "QUJD+789", "\\/", "\\/", "\\n", "\\r",
    };
    static const char odd[] = "\\\"=t\n\x80";

    map_page();

    for (i = 0; i < 5000; i++) {
        for (end = page; end < page + LONGEST; end += strlen(piece)) {
            piece = unit_pick(pieces);
            memcpy(end, piece, strlen(piece) + 1);
        }

        page[unit_random(2 * LONGEST)] = unit_pick(odd);
        end = page + unit_random(LONGEST);

        ours = portable = (av_scan_escapes_t){ 0, 0 };
        stop = av_scan_portable.escaped_base64(page, end, &portable);

        unit_check(av_scan->escaped_base64(page, end, &ours) == stop
                       && ours.all == portable.all
                       && ours.line_breaks == portable.line_breaks,
                   "%.*s", (int) (end - page), page);
    }
}


static av_read_status_t
read_at(char *path, const char *text, size_t len)
{
    av_read_t read = { .text = { memcpy(path, text, len), len },
                       .max_values = AV_JSON_MAX_VALUES };

    return av_json_read(&unit_arena, &read);
}


UNIT_TEST(the_reader_stays_within_its_text)
{
    size_t      len;
    const char *text = unit_quotes(unit_format(
        "{'a':[true,false,null,-1.5e+3],%s'%s':'\\ud83d\\ude00\\n%s%s','':'b'}",
        unit_repeat(" ", 40), unit_repeat("k", 20),
        unit_repeat("\xe2\x82\xac", 30), unit_repeat("x", 150)));

    map_page();

    for (len = 0; len <= strlen(text); len++) {
        unit_check((read_at(page_end - len, text, len) == AV_READ_OK)
                           == (text[len] == '\0')
                       && (read_at(page, text, len) == AV_READ_OK)
                              == (text[len] == '\0'),
                   "the first %zu bytes", len);
    }
}


static void
compare_marks(const av_scanner_t *scanner, const char *p, size_t len)
{
    size_t       i;
    uint8_t      bits[LONGEST / 8];
    const size_t marked = scanner->mark(p, len, bits);

    assert_true(marked <= len && marked % 8 == 0);

    for (i = 0; i < marked; i++) {
        unit_check((bits[i / 8] >> i % 8 & 1)
                       == (av_scan_portable.ascii(p + i, p + i + 1) == p + i),
                   "%s, byte %zu of %zu", scanner->name, i, len);
    }
}


UNIT_TEST(marks_are_where_the_ascii_scanner_stops)
{
    char  *p;
    size_t i, len;

    map_page();

    for (len = 0; len <= LONGEST; len++) {
        p = page_end - len;

        for (i = 0; i < len; i++) {
            p[i] = (char) (i * 7 + len);
        }

        compare_marks(av_scan, p, len);

#if defined(AV_SCAN_X86)
        compare_marks(&av_scan_sse2, p, len);
#endif
    }
}
