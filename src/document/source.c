/*
 * Reads and parses a pack's files, from disk or from the embedded table. It
 * accepts a byte-order mark, and says so when a file is UTF-16 or YAML.
 */

#include <errno.h>
#include <stdio.h>

#include "core/buf.h"
#include "document/source.h"


#define AV_SOURCE_MAX_SIZE  (256UL * 1024 * 1024)
#define AV_SOURCE_MAX_FILES 10000


static bool
av_source_read_file(const av_node_t *root, av_str_t *text)
{
    int      failure;
    char     block[16384];
    FILE    *file;
    size_t   n;
    av_buf_t buf = { .arena = &root->source->arena };

    file = fopen(root->file, "rbe");
    if (file == NULL) {
        return av_node_fail(root, "cannot open it: %s", strerror(errno));
    }

    do {
        n = fread(block, 1, sizeof(block), file);
        av_buf_add(&buf, (av_str_t){ block, n });
    } while (n == sizeof(block) && !buf.failed
             && buf.len <= AV_SOURCE_MAX_SIZE);

    failure = 0;

    if (ferror(file)) {
        failure = errno;

    } else if (buf.len > AV_SOURCE_MAX_SIZE) {
        failure = EFBIG;
    }

    (void) fclose(file);

    if (failure != 0) {
        return av_node_fail(root, "cannot read it: %s", strerror(failure));
    }

    *text = av_buf_finish(&buf);

    if (text->data == NULL) {
        (void) av_node_no_memory(root);
        return false;
    }

    return true;
}


static bool
av_source_read(const av_node_t *root, av_str_t *text)
{
    const av_embedded_t *file;

    if (root->source->embedded == NULL) {
        return av_source_read_file(root, text);
    }

    for (file = root->source->embedded; file->name; file++) {
        if (strcmp(file->name, root->file) == 0) {
            *text = av_span(file->start, file->end);
            return true;
        }
    }

    return av_node_fail(root, "there is no such built-in file");
}


/* The length of the first token: a string, a number or any other one byte. */
static size_t
av_source_token(av_str_t text)
{
    size_t n;

    if (text.data[0] == '"') {
        for (n = 1; n < text.len && text.data[n] != '"'; n++) {
            if (text.data[n] == '\\') {
                n++;
            }
        }

        return n < text.len ? n + 1 : text.len;
    }

    for (n = 0; n < text.len; n++) {
        if (text.data[n] == '\0' || !strchr("0123456789+-.eE", text.data[n])) {
            break;
        }
    }

    return n > 0 ? n : 1;
}


/* Whether the token is an integer that does not fit in 64 signed bits. */
static bool
av_source_overflows(av_str_t token)
{
    size_t      i = 0;
    const char *limit = "9223372036854775807";

    if (token.data[0] == '-') {
        limit = "-9223372036854775808";
        i++;
    }

    for (/* void */; i < token.len; i++) {
        if (!av_is_digit(token.data[i])) {
            return false;
        }
    }

    if (token.len != strlen(limit)) {
        return token.len > strlen(limit);
    }

    return memcmp(token.data, limit, token.len) > 0;
}


/*
 * Appends ".0" to each integer that overflows. Real files say "maximum":
 * 18446744073709551615, which jansson refuses unless it has a fraction.
 */
static av_str_t
av_source_widen_integers(av_arena_t *arena, av_str_t text)
{
    av_str_t token;
    av_buf_t buf = { .arena = arena };

    while (text.len > 0) {
        token = (av_str_t){ text.data, av_source_token(text) };
        text = (av_str_t){ text.data + token.len, text.len - token.len };

        av_buf_add(&buf, token);

        if (av_source_overflows(token)) {
            av_buf_text(&buf, ".0");
        }
    }

    return av_buf_finish(&buf);
}


static bool
av_source_is_yaml(const char *file, av_str_t text)
{
    size_t            i;
    const char *const type = strrchr(file, '.');

    if (type && (strcmp(type, ".yaml") == 0 || strcmp(type, ".yml") == 0)) {
        return true;
    }

    for (i = 0; i < text.len && (uint8_t) text.data[i] <= ' '; i++) {
        /* void */
    }

    if (i == text.len || memchr(text.data, ':', text.len) == NULL) {
        return false;
    }

    /* YAML starts with a key, a comment, "---" or a directive */

    return av_is_alnum(text.data[i]) || strchr("#-%", text.data[i]);
}


static void
av_source_parse_error(const av_node_t *root, av_str_t text,
                      const json_error_t *error)
{
    if (error->line < 0) {
        (void) av_node_no_memory(root);

    } else if (text.len >= 4 && memchr(text.data, '\0', 4) != NULL) {
        (void) av_node_fail(root, "it is UTF-16; save it as UTF-8");

    } else if (av_source_is_yaml(root->file, text)) {
        (void) av_node_fail(root,
                            "it is YAML, and a pack is JSON; convert it with "
                            "\"yq -o=json . FILE > pack.json\" (with Debian's "
                            "yq, leave out \"-o=json\")");

    } else {
        (void) av_node_fail(root, "invalid JSON at line %d, column %d: %s",
                            error->line, error->column, error->text);
    }
}


static void
av_source_release(void *json)
{
    json_decref(json);
}


bool
av_source_add_cleanup(av_source_t *source, json_t *json)
{
    return av_arena_add_cleanup(&source->arena, av_source_release, json);
}


static bool
av_source_parse(av_node_t *root, av_str_t text)
{
    json_error_t error;
    const size_t flags =
        JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL;

    if (text.len >= 3 && memcmp(text.data, "\xef\xbb\xbf", 3) == 0) {
        text = (av_str_t){ text.data + 3, text.len - 3 };
    }

    memset(&error, 0, sizeof(error));

    root->json = json_loadb(text.data, text.len, flags, &error);

    if (!root->json && json_error_code(&error) == json_error_numeric_overflow) {
        text = av_source_widen_integers(&root->source->arena, text);
        if (text.data == NULL) {
            return av_node_no_memory(root);
        }

        root->json = json_loadb(text.data, text.len, flags, &error);
    }

    if (root->json == NULL) {
        av_source_parse_error(root, text, &error);
        return false;
    }

    if (!av_source_add_cleanup(root->source, root->json)) {
        return av_node_no_memory(root);
    }

    return true;
}


const av_node_t *
av_source_open(av_source_t *source, const char *file)
{
    size_t          i;
    av_str_t        text = { "", 0 };
    av_node_t      *root;
    const av_node_t blank = { .source = source, .file = file };

    for (i = 0; i < source->files.count; i++) {
        root = source->files.items[i];

        if (strcmp(root->file, file) == 0) {
            return root;
        }
    }

    if (i == AV_SOURCE_MAX_FILES) {
        (void) av_node_fail(&blank, "the pack has too many files");
        return NULL;
    }

    root = av_alloc(&source->arena, sizeof(av_node_t));
    if (root == NULL) {
        (void) av_node_no_memory(&blank);
        return NULL;
    }

    *root = blank;

    if (!av_source_read(root, &text) || !av_source_parse(root, text)) {
        return NULL;
    }

    root->file = av_strdup(&source->arena, av_str(file));
    if (!root->file || !av_list_push(&source->arena, &source->files, root)) {
        (void) av_node_no_memory(&blank);
        return NULL;
    }

    return root;
}
