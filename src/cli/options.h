/* Parses the command line into options, which may be anywhere, and operands. */

#ifndef AV_CLI_OPTIONS_H
#define AV_CLI_OPTIONS_H

#include "core/arena.h"


typedef enum {
    AV_OPTION_HEADER = 0,
    AV_OPTION_RULE,
    AV_OPTION_PACK,
    AV_OPTION_SCHEMAS,
    AV_OPTION_PREFIX,
    AV_OPTION_MAX_BODY,

    /* these take no value */
    AV_OPTION_LINES,
    AV_OPTION_MARKDOWN,
    AV_OPTION_JSON,
    AV_OPTION_HELP,
    AV_OPTION_VERSION,

    AV_OPTION_COUNT
} av_option_t;


/* Starts zeroed. The strings are those of argv. */
typedef struct {
    av_list_t operands;                /* char; the command is the first */
    av_list_t values[AV_OPTION_COUNT]; /* char; one for each use, in order */
} av_options_t;


/* These log the error before they return false. */

bool av_options_parse(av_arena_t *arena, av_options_t *options,
                      char *const *args);

/* Whether every option that was given has its bit, 1 << option, in the mask. */
bool av_options_within(const av_options_t *options, unsigned mask);


/* An option's last value, or NULL if it was not given. */
static inline const char *
av_option(const av_options_t *options, av_option_t option)
{
    const av_list_t *const values = &options->values[option];

    if (values->count == 0) {
        return NULL;
    }

    return values->items[values->count - 1];
}


static inline const char *
av_operand(const av_options_t *options, size_t i)
{
    if (i >= options->operands.count) {
        return NULL;
    }

    return options->operands.items[i];
}

#endif /* AV_CLI_OPTIONS_H */
