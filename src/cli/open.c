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


const av_pack_t *
av_open_pack(av_arena_t *arena, const char *name)
{
    av_pack_t      *pack;
    av_diagnostic_t error;

    pack = av_pack_open(av_str(name), name, &error);
    if (pack == NULL) {
        (void) av_log("%s", error.text);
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
av_open_document(av_arena_t *arena, const char *name)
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
