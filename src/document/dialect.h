/* The drafts of JSON Schema, and which of them a schema is written in. */

#ifndef AV_DOCUMENT_DIALECT_H
#define AV_DOCUMENT_DIALECT_H

#include "document/source.h"


/* Oldest first. */
typedef enum {
    AV_DRAFT_4 = 0,
    AV_DRAFT_6,
    AV_DRAFT_7,
    AV_DRAFT_2020_12
} av_draft_t;


/*
 * The draft that the nearest "$schema" in or above a schema names, or else the
 * document's "jsonSchemaDialect". Any other dialect is read as 2020-12.
 */
av_draft_t av_node_draft(const av_node_t *schema);

#endif /* AV_DOCUMENT_DIALECT_H */
