#include "json/escape.h"
#include "json/scan.h"
#include "validator/request.h"


av_hot const av_header_t *
av_header_find(const av_request_t *request, av_str_t name,
               const av_header_t *after)
{
    size_t i;

    i = 0;

    if (after != NULL) {
        i = (size_t) (after - request->headers) + 1;
    }

    for (/* void */; i < request->header_count; i++) {
        if (av_str_equal_nocase(request->headers[i].name, name)) {
            return &request->headers[i];
        }
    }

    return NULL;
}


bool
av_request_string(av_arena_t *arena, av_str_t bytes, av_json_t *value)
{
    char       *text, *end;
    size_t      i;
    const char *last;

    if (bytes.len == 0) {
        bytes = av_str("");
    }

    last = bytes.data + bytes.len;

    if (av_scan->utf8(bytes.data, last) == last) {
        *value = av_json_string(bytes);
        return true;
    }

    text = av_alloc(arena, 2 * bytes.len);
    if (text == NULL) {
        return false;
    }

    end = text;

    for (i = 0; i < bytes.len; i++) {
        end = av_utf8_write(end, (uint8_t) bytes.data[i]);
    }

    *value = av_json_string(av_span(text, end));

    return true;
}
