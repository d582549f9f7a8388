/*
 * A pack's files while it loads. A source is the set of open files; a node is a
 * value in one of them, and knows its file and JSON pointer for error messages.
 *
 * A mistake is recorded and fails the whole load. The loader goes on to the
 * next operation or schema, so that one load lists them all. A function that
 * runs out of memory may return NULL as if for "not found"; that fails the load
 * too.
 */

#ifndef AV_DOCUMENT_SOURCE_H
#define AV_DOCUMENT_SOURCE_H

#include <jansson.h>

#include "document/diagnostic.h"
#include "json/value.h"


/* A file compiled into the program. A table of them ends with a NULL name. */
typedef struct {
    const char *name;
    const char *start;
    const char *end;
} av_embedded_t;


/* References that start with the URL name files in the folder. */
typedef struct {
    const char *url;
    const char *folder;
} av_url_folder_t;


/* How to load a pack. All zeros reads from disk, and maps no URL. */
typedef struct {
    const av_embedded_t *embedded;    /* where files come from, if not disk */
    av_list_t            folders;     /* av_url_folder_t */
    av_diagnostics_t    *diagnostics; /* if set, gains every one of them */
} av_load_options_t;


typedef struct av_resources_s av_resources_t;

/* Zero it, then set "error" and "options". Freeing its arena releases it. */
typedef struct {
    av_diagnostic_t  *error; /* the first mistake */
    av_load_options_t options;
    av_arena_t        arena;     /* owns the nodes and their JSON */
    av_list_t         files;     /* av_file_t */
    json_t           *reported;  /* the diagnostics so far, as its keys */
    av_resources_t   *resources; /* see resource.h */
    const char *lenient; /* while set, a mistake is a warning of this kind */
    json_t     *origin_index; /* into "origins", by a value's address */
    av_list_t   origins;      /* av_node_t */
    bool        failed;       /* by a mistake, or for lack of memory */
    bool        no_memory;    /* there is no point in going on */
} av_source_t;


typedef struct av_node_s av_node_t;

struct av_node_s {
    json_t          *json;
    av_source_t     *source;
    const char      *file;
    const av_node_t *up;    /* the parent; NULL in the root of a file */
    av_str_t         key;   /* in an object; NUL-terminated */
    size_t           index; /* in an array */

    bool             translated; /* it is in a translation, not in the file */
    const av_node_t *origin;     /* if so, what it stands for; or NULL */
};


/* open.c: reading files. Each is read only once. */

/* The root of a file, or NULL after an error. */
const av_node_t *av_source_open(av_source_t *source, const char *file);

/* Likewise for the file that a reference names. An error names both. */
const av_node_t *av_source_open_file(const av_node_t *ref, const char *file);

/*
 * Likewise for an absolute URL without its fragment, which one of the options'
 * folders must map. Nothing is fetched, and no URL leads out of its folder.
 */
const av_node_t *av_source_open_url(const av_node_t *ref, av_str_t url);

/* Whether one of the options' folders maps a URL. */
bool av_source_maps_url(const av_source_t *source, const char *url);

/* Why a folder cannot be added to a list of them, or NULL if it can. */
const char *av_url_folder_check(const av_list_t       *folders,
                                const av_url_folder_t *folder);

/* The URL by which a node's file was opened; NULL if it was by name. */
const char *av_node_url(const av_node_t *node);

/* Frees the value along with the source. On failure, frees it at once. */
bool av_source_add_cleanup(av_source_t *source, json_t *json);

/* Likewise, but accepts NULL, and returns the value or NULL. */
json_t *av_source_keep(av_source_t *source, json_t *json);


/* report.c: diagnostics. The same one at the same place counts once. */

/* Both record a mistake and return false. */
bool av_node_fail(const av_node_t *node, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool av_node_no_memory(const av_node_t *node);

/*
 * Records that a part of the pack is passed over, and returns true. The kind is
 * a constant phrase, such as "unknown keyword", by which warnings are counted.
 */
bool av_node_warn(const av_node_t *node, const char *kind, const char *format,
                  ...) __attribute__((format(printf, 3, 4)));


/* node.c: children and type checks */

/* These accept NULL, and return NULL if there is no such child. */
const av_node_t *av_node_get(const av_node_t *node, const char *key);
const av_node_t *av_node_first(const av_node_t *node);
const av_node_t *av_node_next(const av_node_t *child);

/* The node or, with a warning, NULL for a null. It accepts NULL. */
const av_node_t *av_node_unless_null(const av_node_t *node);

/* av_node_get() for a member that published files may leave null. */
const av_node_t *av_node_optional(const av_node_t *node, const char *key);

/*
 * Fails unless the node is NULL or of the type. JSON_TRUE stands for any
 * boolean, and JSON_REAL for any number.
 */
bool av_node_expect(const av_node_t *node, json_type type);

/* Fails unless the node is NULL or an object with only these keys. */
bool av_node_expect_keys(const av_node_t *node, const char *const *keys);


/*
 * origin.c: translations. A dialect is loaded by building new values from the
 * file's own. Each that has an origin is reported, and resolved, as that node.
 */

/* The value must last as long as the source. False without memory. */
bool av_node_set_origin(const json_t *json, const av_node_t *origin);

/* A node for a value that replaces the origin's, or NULL after an error. */
const av_node_t *av_node_translation(const av_node_t *origin, json_t *json);

/* The nearest node of a file itself to one that may be in a translation. */
const av_node_t *av_node_original(const av_node_t *node);


/* ref.c: references */

/* The node that the value of a "$ref" points to, or NULL after an error. */
const av_node_t *av_node_resolve(const av_node_t *ref);

/* Follows "$ref" to a node without one; NULL after an error. Accepts NULL. */
const av_node_t *av_node_follow(const av_node_t *node);


/* copy.c: copies that outlive the source; NULL or false after an error */

const char *av_node_text(const av_node_t *node, av_arena_t *arena);
bool av_node_value(const av_node_t *node, av_arena_t *arena, av_json_t *value);

/*
 * A string's text, or a number's as YAML has it, for values that authors forget
 * to quote: "swagger: 2.0". It lasts only as long as the source.
 */
const char *av_node_literal(const av_node_t *node);

/* Whether the node's file is in YAML, not JSON. */
bool av_node_is_yaml(const av_node_t *node);


/* The root of the file that was opened first: the OpenAPI document. */
static inline const av_node_t *
av_source_document(const av_source_t *source)
{
    return source->files.items[0];
}


/* The root of a node's file. */
static inline const av_node_t *
av_node_root(const av_node_t *node)
{
    while (node->up != NULL) {
        node = node->up;
    }

    return node;
}


/* Whether the node is this string. Accepts NULL, as do the two below. */
static inline bool
av_node_is(const av_node_t *node, const char *text)
{
    if (node == NULL || !json_is_string(node->json)) {
        return false;
    }

    return strcmp(json_string_value(node->json), text) == 0;
}


/* Whether an object has a member that is true. */
static inline bool
av_node_flag(const av_node_t *node, const char *key)
{
    return node != NULL && json_is_true(json_object_get(node->json, key));
}


/* The number of items or members. */
static inline size_t
av_node_size(const av_node_t *node)
{
    if (node == NULL) {
        return 0;
    }

    return json_array_size(node->json) + json_object_size(node->json);
}

#endif /* AV_DOCUMENT_SOURCE_H */
