#include <sys/stat.h>

#include "cli/open.h"
#include "cli/log.h"
#include "builtin/builtin.h"


typedef struct {
    av_source_t     source;
    av_diagnostic_t error;
} av_document_t;


static void
av_open_release_pack(void *pack)
{
    av_pack_free(pack);
}


static bool
av_open_folder(av_arena_t *arena, const char *text, av_list_t *folders)
{
    const char      *cause;
    av_url_folder_t *folder;
    av_str_t         rest = av_str(text);
    const av_str_t   url = av_str_cut(&rest, '=');

    if (rest.len == 0) {
        return av_log("invalid --schemas \"%s\", it must be URL=FOLDER", text);
    }

    folder = av_alloc(arena, sizeof(av_url_folder_t));
    if (folder == NULL) {
        return av_log_no_memory();
    }

    *folder = (av_url_folder_t){ av_strdup(arena, url), rest.data };

    if (folder->url == NULL) {
        return av_log_no_memory();
    }

    cause = av_url_folder_check(folders, folder);
    if (cause != NULL) {
        return av_log("invalid --schemas \"%s\": %s", text, cause);
    }

    if (!av_list_push(arena, folders, folder)) {
        return av_log_no_memory();
    }

    return true;
}


bool
av_open_folders(av_arena_t *arena, const av_options_t *options,
                av_list_t *folders)
{
    size_t                 i;
    const av_list_t *const values = &options->values[AV_OPTION_SCHEMAS];

    for (i = 0; i < values->count; i++) {
        if (!av_open_folder(arena, values->items[i], folders)) {
            return false;
        }
    }

    return true;
}


const av_pack_t *
av_open_pack(av_arena_t *arena, const av_options_t *options, const char *name)
{
    size_t            i;
    av_pack_t        *pack;
    av_diagnostic_t   error;
    av_diagnostics_t  all = { .arena = arena };
    av_load_options_t load = { .diagnostics = &all };

    if (!av_open_folders(arena, options, &load.folders)) {
        return NULL;
    }

    pack = av_pack_open(av_str(name), name, &load, &error);

    if (pack == NULL) {
        (void) av_log("%s", error.text);

        for (i = 1; i < all.mistakes.count; i++) {
            av_diagnostic_print(&error, all.mistakes.items[i]);
            (void) av_log("%s", error.text);
        }

        return NULL;
    }

    if (!av_arena_add_cleanup(arena, av_open_release_pack, pack)) {
        (void) av_log_no_memory();
        return NULL;
    }

    return pack;
}


static void
av_open_release_source(void *arena)
{
    av_arena_free(arena);
}


const av_node_t *
av_open_document(av_arena_t *arena, const av_options_t *options,
                 const char *name)
{
    struct stat       info;
    av_document_t    *document;
    const av_node_t  *root;
    const char *const builtin = av_builtin_file(av_str(name));

    if (builtin == NULL && stat(name, &info) == 0 && !S_ISREG(info.st_mode)) {
        (void) av_log("\"%s\" must be a regular file, as it is read twice",
                      name);
        return NULL;
    }

    document = av_calloc(arena, sizeof(av_document_t));
    if (document == NULL
        || !av_arena_add_cleanup(arena, av_open_release_source,
                                 &document->source.arena))
    {
        (void) av_log_no_memory();
        return NULL;
    }

    document->source.error = &document->error;

    if (!av_open_folders(arena, options, &document->source.options.folders)) {
        return NULL;
    }

    if (builtin != NULL) {
        document->source.options.embedded = av_builtin_files;
        name = builtin;
    }

    root = av_source_open(&document->source, name);
    if (root == NULL) {
        (void) av_log("%s", document->error.text);
    }

    return root;
}
