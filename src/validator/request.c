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


av_hot bool
av_header_names_collide(av_str_t a, av_str_t b)
{
    size_t i;

    if (a.len != b.len) {
        return false;
    }

    for (i = 0; i < a.len; i++) {
        if (av_lower(a.data[i]) == av_lower(b.data[i])) {
            continue;
        }

        if (av_is_alnum(a.data[i]) || av_is_alnum(b.data[i])) {
            return false;
        }
    }

    return true;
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
