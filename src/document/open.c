/*
 * Opens a pack's files, by name or by URL, from disk or from the embedded
 * table. It accepts a byte-order mark, and says so when a file is UTF-16.
 */

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

#include "document/file.h"


#define AV_SOURCE_MAX_SIZE  (256UL * 1024 * 1024)
#define AV_SOURCE_MAX_FILES 10000


static bool
av_source_read_disk(av_file_t *file, av_diagnostic_t *cause)
{
    int      failure;
    char     block[16384];
    FILE    *stream;
    size_t   n;
    av_buf_t buf = { .arena = &file->root.source->arena };

    stream = fopen(file->root.file, "rbe");
    if (stream == NULL) {
        return av_file_fail(cause, "cannot open it: %s", strerror(errno));
    }

    do {
        n = fread(block, 1, sizeof(block), stream);
        av_buf_add(&buf, (av_str_t){ block, n });
    } while (n == sizeof(block) && !buf.failed
             && buf.len <= AV_SOURCE_MAX_SIZE);

    failure = 0;

    if (ferror(stream)) {
        failure = errno;

    } else if (buf.len > AV_SOURCE_MAX_SIZE) {
        failure = EFBIG;
    }

    (void) fclose(stream);

    if (failure != 0) {
        return av_file_fail(cause, "cannot read it: %s", strerror(failure));
    }

    file->text = av_buf_finish(&buf);

    if (file->text.data == NULL) {
        (void) av_node_no_memory(&file->root);
        return false;
    }

    return true;
}


static bool
av_source_read(av_file_t *file, av_diagnostic_t *cause)
{
    const av_embedded_t *row = file->root.source->options.embedded;

    if (row == NULL) {
        return av_source_read_disk(file, cause);
    }

    for (/* void */; row->name; row++) {
        if (strcmp(row->name, file->root.file) == 0) {
            file->text = av_span(row->start, row->end);
            return true;
        }
    }

    return av_file_fail(cause, "there is no such built-in file");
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


json_t *
av_source_keep(av_source_t *source, json_t *json)
{
    if (json == NULL || !av_source_add_cleanup(source, json)) {
        return NULL;
    }

    return json;
}


/* The first byte that is not white space, or NUL. */
static char
av_source_first_byte(av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if ((uint8_t) text.data[i] > ' ') {
            return text.data[i];
        }
    }

    return '\0';
}


/* By the file's name, or else by its first byte. */
static bool
av_source_is_yaml(const av_file_t *file)
{
    const char        first = av_source_first_byte(file->text);
    const char *const type = strrchr(file->root.file, '.');

    if (type && (strcmp(type, ".yaml") == 0 || strcmp(type, ".yml") == 0)) {
        return true;
    }

    if (first == '\0' || memchr(file->text.data, ':', file->text.len) == NULL) {
        return false;
    }

    /* YAML starts with a key, a comment, "---" or a directive */

    return av_is_alnum(first) || strchr("#$-%", first);
}


static bool
av_source_parse(av_file_t *file, av_diagnostic_t *cause)
{
    (void) av_str_take_nocase(&file->text, av_str("\xef\xbb\xbf"));

    if (file->text.len >= 4 && memchr(file->text.data, '\0', 4) != NULL) {
        return av_file_fail(cause, "it is UTF-16; save it as UTF-8");
    }

    if (!av_source_is_yaml(file)) {
        return av_parse_json(file, cause);
    }

    /* libyaml refuses some JSON, such as a pair of "\u" surrogates */

    if (av_source_first_byte(file->text) == '{' && av_parse_json(file, cause)) {
        return true;
    }

    return av_parse_yaml(file, cause);
}


/* The file that was opened by this URL or, if that is NULL, by this name. */
static av_file_t *
av_source_find(const av_source_t *source, const char *name, const char *url)
{
    size_t     i;
    av_file_t *file;

    for (i = 0; i < source->files.count; i++) {
        file = source->files.items[i];

        if (url == NULL && file->url == NULL
            && strcmp(file->root.file, name) == 0) {
            return file;
        }

        if (url != NULL && file->url != NULL && strcmp(file->url, url) == 0) {
            return file;
        }
    }

    return NULL;
}


/* Adds a file that is yet to be read. */
static av_file_t *
av_source_add(av_source_t *source, const char *name, const char *url)
{
    av_file_t *file;

    file = av_calloc(&source->arena, sizeof(av_file_t));
    if (file == NULL) {
        return NULL;
    }

    file->root.source = source;
    file->root.file = av_strdup(&source->arena, av_str(name));
    file->url = url;
    file->text = av_str("");
    file->marks.arena = &source->arena;

    if (file->root.file == NULL
        || !av_list_push(&source->arena, &source->files, file))
    {
        return NULL;
    }

    return file;
}


/* A file that cannot be read is reported once, at the first "from". */
static const av_node_t *
av_source_load(const av_node_t *from, const char *name, const char *url)
{
    av_file_t         *file;
    av_diagnostic_t    cause = { "" };
    av_source_t *const source = from->source;

    file = av_source_find(source, name, url);

    if (file != NULL) {
        if (file->root.json == NULL) {
            return NULL;
        }

        return &file->root;
    }

    if (source->files.count == AV_SOURCE_MAX_FILES) {
        (void) av_node_fail(from, "the pack has too many files");
        return NULL;
    }

    file = av_source_add(source, name, url);
    if (file == NULL) {
        (void) av_node_no_memory(from);
        return NULL;
    }

    if (av_source_read(file, &cause) && av_source_parse(file, &cause)) {
        return &file->root;
    }

    if (from->json == NULL) {
        (void) av_node_fail(from, "%s", cause.text);

    } else {
        (void) av_node_fail(from, "\"%s\": %s", name, cause.text);
    }

    return NULL;
}


const av_node_t *
av_source_open(av_source_t *source, const char *file)
{
    const av_file_t blank = { .root = { .source = source, .file = file } };

    return av_source_load(&blank.root, file, NULL);
}


const av_node_t *
av_source_open_file(const av_node_t *ref, const char *file)
{
    return av_source_load(ref, file, NULL);
}


const char *
av_url_folder_check(const av_list_t *folders, const av_url_folder_t *folder)
{
    size_t                 i;
    struct stat            info;
    const av_url_folder_t *other;

    if (folder->url[strcspn(folder->url, ":/")] != ':') {
        return "the URL needs a scheme, such as \"https:\"";
    }

    if (stat(folder->folder, &info) != 0) {
        return strerror(errno);
    }

    if (!S_ISDIR(info.st_mode)) {
        return "it is not a folder";
    }

    for (i = 0; i < folders->count; i++) {
        other = folders->items[i];

        if (strcmp(other->url, folder->url) == 0
            && strcmp(other->folder, folder->folder) != 0)
        {
            return "the URL has a folder already";
        }
    }

    return NULL;
}


/* The last of the folders whose URL is the longest prefix of this, or NULL. */
static const av_url_folder_t *
av_source_find_folder(const av_list_t *folders, const char *url)
{
    size_t                 i, len;
    const av_url_folder_t *folder, *best = NULL;

    for (i = 0; i < folders->count; i++) {
        folder = folders->items[i];
        len = strlen(folder->url);

        if (strncmp(url, folder->url, len) == 0
            && (best == NULL || len >= strlen(best->url)))
        {
            best = folder;
        }
    }

    return best;
}


bool
av_source_maps_url(const av_source_t *source, const char *url)
{
    return av_source_find_folder(&source->options.folders, url) != NULL;
}


static bool
av_source_leaves_folder(av_str_t path)
{
    while (path.data != NULL) {
        if (av_str_equal(av_str_cut(&path, '/'), av_str(".."))) {
            return true;
        }
    }

    return false;
}


const av_node_t *
av_source_open_url(const av_node_t *ref, av_str_t url)
{
    char                  *scratch;
    av_str_t               path;
    av_buf_t               name = { .arena = &ref->source->arena };
    const av_url_folder_t *folder;

    url.data = av_strdup(name.arena, url);
    scratch = av_alloc(name.arena, url.len + 1);

    if (url.data == NULL || scratch == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    folder = av_source_find_folder(&ref->source->options.folders, url.data);
    if (folder == NULL) {
        (void) av_node_fail(ref,
                            "\"%s\" is a URL, and nothing is fetched; map it "
                            "to a folder with \"account_validate_schemas\" or "
                            "\"--schemas\"",
                            url.data);
        return NULL;
    }

    path = av_str(url.data + strlen(folder->url));
    path = av_str_unquote(scratch, path, false);

    if (memchr(path.data, '\0', path.len) || av_source_leaves_folder(path)) {
        (void) av_node_fail(ref, "\"%s\" leads out of the folder \"%s\"",
                            url.data, folder->folder);
        return NULL;
    }

    av_buf_text(&name, folder->folder);

    if (name.len > 0 && name.data[name.len - 1] != '/') {
        av_buf_text(&name, "/");
    }

    (void) av_str_take_nocase(&path, av_str("/"));
    av_buf_add(&name, path);

    if (av_buf_finish(&name).data == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    return av_source_load(ref, name.data, url.data);
}


const char *
av_node_url(const av_node_t *node)
{
    return av_node_file(node)->url;
}
