/* Prints a pack's text and field names so that a table's cell can hold them. */

#ifndef AV_CLI_RULES_MARKDOWN_H
#define AV_CLI_RULES_MARKDOWN_H

#include "core/arena.h"


/* On one line, with nothing that would be taken for markup. Takes NULL. */
void av_markdown_text(const char *text);

/* As code. Takes NULL. */
void av_markdown_span(const char *text);

/* Names, as code. Those of one parent share it; a long list is cut short. */
void av_markdown_fields(const av_list_t *fields);

#endif /* AV_CLI_RULES_MARKDOWN_H */
