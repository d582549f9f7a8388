/* The "pack" command: prints a pack as one document. */

#include <stdio.h>

#include "cli/pack/bundle.h"
#include "cli/commands.h"
#include "cli/open.h"
#include "cli/log.h"
#include "json/writer.h"


static void
av_print_break(av_buf_t *out, size_t depth)
{
    for (av_buf_text(out, "\n"); depth > 0; depth--) {
        av_buf_text(out, "  ");
    }
}


/* Not json_dumps(), which prints 0.1 as 0.10000000000000001. */
static void
av_print(av_buf_t *out, const av_json_t *value, size_t depth)
{
    size_t     i;
    const bool object = value->type == AV_JSON_OBJECT;

    if (value->type == AV_JSON_STRING) {
        av_json_write_string(out, av_json_text(value));
        return;
    }

    if (!object && value->type != AV_JSON_ARRAY) {
        av_buf_add(out, av_json_literal(value));
        return;
    }

    av_buf_text(out, object ? "{" : "[");

    for (i = 0; i < value->len; i++) {
        if (i > 0) {
            av_buf_text(out, ",");
        }

        av_print_break(out, depth + 1);

        if (object) {
            av_json_write_string(out, av_name_str(&value->items[i].key));
            av_buf_text(out, ": ");
        }

        av_print(out, &value->items[i], depth + 1);
    }

    if (value->len > 0) {
        av_print_break(out, depth);
    }

    av_buf_text(out, object ? "}" : "]");
}


av_exit_t
av_command_pack(av_arena_t *arena, const av_options_t *options)
{
    av_buf_t          out = { .arena = arena };
    av_json_t         document;
    const av_node_t  *root;
    const char *const name = av_operand(options, 1);

    /* only a pack that loads is printed */

    if (av_open_pack(arena, options, name) == NULL) {
        return AV_EXIT_MISUSE;
    }

    root = av_open_document(arena, options, name);
    if (root == NULL) {
        return AV_EXIT_MISUSE;
    }

    if (!av_bundle(root) || !av_node_value(root, arena, &document)
        || root->source->failed)
    {
        (void) av_log("%s", root->source->error->text);
        return AV_EXIT_MISUSE;
    }

    av_print(&out, &document, 0);

    if (av_buf_finish(&out).data == NULL) {
        (void) av_log_no_memory();
        return AV_EXIT_MISUSE;
    }

    puts(out.data);

    return AV_EXIT_OK;
}
