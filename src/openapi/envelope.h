/*
 * The envelope: the JSON templates of a pack's error bodies, in which a string
 * such as "{message}" is a placeholder. The default is RFC 9457's problem
 * details.
 */

#ifndef AV_OPENAPI_ENVELOPE_H
#define AV_OPENAPI_ENVELOPE_H

#include "document/source.h"


typedef struct {
    bool             custom; /* the pack's own, not the default */
    av_str_t         content_type;
    const av_json_t *body;
    const av_json_t *error; /* each item of "{errors}" */

    /* replacements for members of "body", by status or rule id; or NULL */
    const av_json_t *overrides;
} av_envelope_t;


/*
 * Loads the value of "envelope", or the default if node is NULL. The root is
 * only where to report a lack of memory.
 */
bool av_envelope_load(av_envelope_t *envelope, av_arena_t *arena,
                      const av_node_t *root, const av_node_t *node);

#endif /* AV_OPENAPI_ENVELOPE_H */
