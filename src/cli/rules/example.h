/* Prints an example or a sample of "x-reference" as a sentence in Markdown. */

#ifndef AV_CLI_RULES_EXAMPLE_H
#define AV_CLI_RULES_EXAMPLE_H

#include <jansson.h>


/*
 * "sample" names the one to start from unless the example names another; it is
 * NULL for a sample that stands alone. Prints no line end.
 */
void av_example_print(const json_t *example, const char *sample);

#endif /* AV_CLI_RULES_EXAMPLE_H */
