#include <stdarg.h>
#include <stdio.h>

#include "cli/log.h"


bool
av_log(const char *format, ...)
{
    va_list args;

    fputs("account-validate: ", stderr);

    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);

    fputc('\n', stderr);

    return false;
}


bool
av_log_no_memory(void)
{
    return av_log("out of memory");
}
