/*
 * The shape of a pack's error bodies: JSON templates, in which a string such
 * as "{message}" stands for a value. Without one, a pack gets RFC 9457's.
 */

#ifndef AV_OPENAPI_ENVELOPE_H
#define AV_OPENAPI_ENVELOPE_H

#include "document/source.h"


typedef struct {
    bool             custom; /* the pack gave it */
    av_str_t         content_type;
    const av_json_t *body;
    const av_json_t *error; /* each item of "{errors}" */
    const av_json_t
        *overrides; /* members of body, by status or rule; or NULL */
} av_envelope_t;


/* The node is the value of "envelope" in root, or NULL. */
bool av_envelope_load(av_envelope_t *envelope, av_arena_t *arena,
                      const av_node_t *root, const av_node_t *node);

#endif /* AV_OPENAPI_ENVELOPE_H */
