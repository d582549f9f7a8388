#include <stdarg.h>
#include <stdio.h>

#include "cli/say.h"


bool
av_say(const char *format, ...)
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
av_say_no_memory(void)
{
    return av_say("out of memory");
}
