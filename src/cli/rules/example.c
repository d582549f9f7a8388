#include <stdio.h>

#include "cli/rules/example.h"
#include "cli/rules/markdown.h"


/* Prints a string as code, without quotes. */
static void
av_example_code(const json_t *string)
{
    av_markdown_span(json_string_value(string));
}


static void
av_example_json(const json_t *value)
{
    /* two backticks, as a string may have one */

    fputs("`` ", stdout);
    (void) json_dumpf(value, stdout, JSON_ENCODE_ANY);
    fputs(" ``", stdout);
}


static void
av_example_headers(json_t *headers)
{
    const char   *name;
    const json_t *value;

    json_object_foreach(headers, name, value)
    {
        if (json_is_null(value)) {
            fputs(", without the header ", stdout);
            av_markdown_span(name);
            continue;
        }

        fputs(", with the header ", stdout);
        av_markdown_span(name);
        fputs(" as ", stdout);
        av_example_json(value);
    }
}


static void
av_example_body(const json_t *example)
{
    const json_t *const body = json_object_get(example, "body");
    const json_t *const text = json_object_get(example, "text");

    if (body != NULL) {
        fputs(", with the body ", stdout);
        av_example_json(body);

    } else if (json_string_length(text) > 0) {
        fputs(", with the body ", stdout);
        av_example_code(text);

    } else if (text != NULL) {
        fputs(", with no body", stdout);
    }
}


static void
av_example_edits(const json_t *example)
{
    size_t        i;
    const char   *field;
    const json_t *value;
    json_t *const set = json_object_get(example, "set");
    json_t *const unset = json_object_get(example, "unset");

    json_object_foreach(set, field, value)
    {
        fputs(", with ", stdout);
        av_markdown_span(field);
        fputs(" as ", stdout);
        av_example_json(value);
    }

    json_array_foreach(unset, i, value)
    {
        fputs(", without ", stdout);
        av_example_code(value);
    }
}


static void
av_example_gateway(const json_t *example)
{
    const char         *object;
    const json_t       *reply;
    json_t *const       stored = json_object_get(example, "stored");
    const json_t *const config = json_object_get(example, "config");

    json_object_foreach(stored, object, reply)
    {
        fputs(", when the look-up of ", stdout);
        av_markdown_span(object);
        fputs(" is answered with ", stdout);
        av_example_json(reply);
    }

    if (config != NULL) {
        fputs(", under ", stdout);
        av_example_code(config);
    }
}


void
av_example_print(const json_t *example, const char *sample)
{
    const json_t *const from = json_object_get(example, "from");
    const json_t *const request = json_object_get(example, "request");

    if (from != NULL) {
        sample = json_string_value(from);
    }

    if (request != NULL) {
        av_example_code(request);

    } else {
        fputs("the sample *", stdout);
        av_markdown_text(sample);
        putchar('*');
    }

    av_example_headers(json_object_get(example, "headers"));
    av_example_body(example);
    av_example_edits(example);
    av_example_gateway(example);

    putchar('.');
}
