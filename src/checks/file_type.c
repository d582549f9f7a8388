/*
 * "file-type": a string is the base64 of the kind of file that "is" names,
 * going by its first bytes. Only the string's head is read, so the check costs
 * the same for a file of any size.
 */

#include "checks/checks.h"


/* PDF readers look this far for the signature. */
#define AV_FILE_PDF_WINDOW 1024


/* Whether base64 text is a file of one kind. */
typedef bool (*av_file_type_pt)(av_str_t text);


/* The value of a base64 digit, or -1. */
av_inline int
av_file_digit(char c)
{
    if (av_is_upper(c)) {
        return c - 'A';
    }

    if (c >= 'a' && c <= 'z') {
        return c - 'a' + 26;
    }

    if (av_is_digit(c)) {
        return c - '0' + 52;
    }

    if (c == '+') {
        return 62;
    }

    if (c == '/') {
        return 63;
    }

    return -1;
}


/* Decodes base64, which may have line breaks, up to "size" bytes. */
av_hot static av_str_t
av_file_decode(av_str_t text, char *out, size_t size)
{
    int      digit;
    size_t   i, n;
    unsigned bits, count;

    bits = 0;
    count = 0;

    for (i = 0, n = 0; i < text.len && n < size; i++) {
        digit = av_file_digit(text.data[i]);

        if (digit < 0) {
            if (text.data[i] == '\n' || text.data[i] == '\r') {
                continue;
            }

            break;
        }

        bits = (bits & 0xff) << 6 | (unsigned) digit;
        count += 6;

        if (count >= 8) {
            count -= 8;
            out[n++] = (char) (bits >> count);
        }
    }

    return (av_str_t){ out, n };
}


/* Whether the file starts with a signature of up to 8 bytes. */
av_hot static bool
av_file_starts_with(av_str_t text, av_str_t signature)
{
    char bytes[8];

    return av_str_equal(av_file_decode(text, bytes, signature.len), signature);
}


av_hot static bool
av_file_is_jpeg(av_str_t text)
{
    return av_file_starts_with(text, av_str("\xff\xd8\xff"));
}


av_hot static bool
av_file_is_png(av_str_t text)
{
    return av_file_starts_with(text, av_str("\x89PNG\r\n\x1a\n"));
}


static bool
av_file_is_pdf(av_str_t text)
{
    char           bytes[AV_FILE_PDF_WINDOW];
    size_t         i;
    av_str_t       start;
    const av_str_t signature = av_literal("%PDF-");

    if (av_file_starts_with(text, signature)) {
        return true;
    }

    start = av_file_decode(text, bytes, sizeof(bytes));

    for (i = 0; i + signature.len <= start.len; i++) {
        if (memcmp(start.data + i, signature.data, signature.len) == 0) {
            return true;
        }
    }

    return false;
}


static bool
av_file_is_heic(av_str_t text)
{
    char   bytes[12];
    size_t i;

    /* they follow the four bytes of the first box's length */
    static const char *const brands[] = { "ftypheic", "ftypheix", "ftypmif1" };

    if (av_file_decode(text, bytes, sizeof(bytes)).len < sizeof(bytes)) {
        return false;
    }

    for (i = 0; i < av_count(brands); i++) {
        if (memcmp(bytes + 4, brands[i], 8) == 0) {
            return true;
        }
    }

    return false;
}


/* A file of one of the kinds above, encoded twice. */
static bool
av_file_is_base64(av_str_t text)
{
    char           bytes[AV_JSON_HEAD];
    const av_str_t inner = av_file_decode(text, bytes, sizeof(bytes));

    if (av_file_is_jpeg(inner) || av_file_is_png(inner)) {
        return true;
    }

    return av_file_is_heic(inner) || av_file_is_pdf(inner);
}


static bool
av_file_is_empty(av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if (text.data[i] != '\n' && text.data[i] != '\r') {
            return false;
        }
    }

    return true;
}


static bool
av_file_is_data_uri(av_str_t text)
{
    return av_str_take_nocase(&text, av_str("data:"));
}


static bool
av_file_type_configure(void *conf, const av_node_t *node, av_arena_t *arena)
{
    size_t                 i;
    const av_node_t *const is = av_check_setting(node, "is", JSON_STRING);

    static const char *const keys[] = { "name", "is", NULL };

    static const struct {
        const char     *name;
        av_file_type_pt test;
    } types[] = {
        { "jpeg", av_file_is_jpeg },         { "png", av_file_is_png },
        { "pdf", av_file_is_pdf },           { "heic", av_file_is_heic },
        { "base64", av_file_is_base64 },     { "empty", av_file_is_empty },
        { "data-uri", av_file_is_data_uri },
    };

    (void) arena;

    if (is == NULL || !av_node_expect_keys(node, keys)) {
        return false;
    }

    for (i = 0; i < av_count(types); i++) {
        if (av_node_is(is, types[i].name)) {
            *(av_file_type_pt *) conf = types[i].test;
            return true;
        }
    }

    return av_node_fail(is, "must be \"jpeg\", \"png\", \"pdf\", \"heic\", "
                            "\"base64\", \"empty\" or \"data-uri\"");
}


av_hot static bool
av_file_type_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    const av_file_type_pt test = *(const av_file_type_pt *) conf;

    (void) env;

    return test(av_json_head(value));
}


const av_check_t av_check_file_type = {
    .name = "file-type",
    .id = "check.file-type",
    .message = "{field} is not the expected kind of file",
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_file_type_pt),
    .configure = av_file_type_configure,
    .run = av_file_type_run,
};
