#include "regex/pcre.h"


#define AV_PCRE_OPTIONS                                                        \
    (PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_ALLOW_EMPTY_CLASS                \
     | PCRE2_MATCH_UNSET_BACKREF | PCRE2_NEVER_BACKSLASH_C)


pcre2_code *
av_pcre_compile(av_str_t text, uint32_t options, int *error)
{
    PCRE2_SIZE             offset;
    pcre2_code            *code;
    pcre2_compile_context *context;

    context = pcre2_compile_context_create(NULL);
    if (context == NULL) {
        *error = PCRE2_ERROR_NOMEMORY;
        return NULL;
    }

    (void) pcre2_set_compile_extra_options(context,
                                           PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);

    code = pcre2_compile((PCRE2_SPTR) text.data, text.len,
                         AV_PCRE_OPTIONS | options, error, &offset, context);

    pcre2_compile_context_free(context);

    return code;
}
