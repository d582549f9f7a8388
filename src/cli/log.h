/* Writes the CLI's notices and errors to standard error. */

#ifndef AV_CLI_LOG_H
#define AV_CLI_LOG_H

#include <stdbool.h>


/* Writes a line that starts with the program's name. Returns false. */
bool av_log(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Logs "out of memory". Returns false. */
bool av_log_no_memory(void);

#endif /* AV_CLI_LOG_H */
