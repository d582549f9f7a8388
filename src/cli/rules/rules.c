/* The "rules" command: a line for each rule that can fire. */

#include <stdio.h>

#include "cli/commands.h"
#include "cli/open.h"
#include "cli/rules/reference.h"
#include "cli/log.h"
#include "cli/rules/collect.h"


static void
av_rules_line(const av_entry_t *entry, int width)
{
    const char               *c;
    const av_wording_t *const wording = entry->wordings.items[0];

    printf("%-*s  %-7s  ", width, entry->rule->id,
           av_level_name(entry->rule->level));

    for (c = wording->message; *c != '\0'; c++) {
        if ((uint8_t) *c < ' ') {
            putchar(' ');

        } else {
            putchar(*c);
        }
    }

    if (entry->wordings.count > 1) {
        printf(" (+%zu more)", entry->wordings.count - 1);
    }

    putchar('\n');
}


static void
av_rules_list(const av_list_t *entries)
{
    size_t            i, width;
    const av_entry_t *entry;

    for (i = 0, width = 0; i < entries->count; i++) {
        entry = entries->items[i];

        if (width < strlen(entry->rule->id)) {
            width = strlen(entry->rule->id);
        }
    }

    for (i = 0; i < entries->count; i++) {
        av_rules_line(entries->items[i], (int) width);
    }
}


av_exit_t
av_command_rules(av_arena_t *arena, const av_options_t *options)
{
    av_catalog_t      catalog;
    const av_pack_t  *pack;
    const av_node_t  *root;
    const char *const name = av_operand(options, 1);
    const bool        markdown = av_option(options, AV_OPTION_MARKDOWN) != NULL;

    pack = av_open_pack(arena, options, name);
    if (pack == NULL) {
        return AV_EXIT_MISUSE;
    }

    if (!av_rules_collect(&catalog, arena, pack, markdown)) {
        (void) av_log_no_memory();
        return AV_EXIT_MISUSE;
    }

    if (!markdown) {
        av_rules_list(&catalog.entries);
        return AV_EXIT_OK;
    }

    root = av_open_document(arena, options, name);
    if (root == NULL) {
        return AV_EXIT_MISUSE;
    }

    if (!av_reference(pack, root, &catalog)) {
        (void) av_log("%s", root->source->error->text);
        return AV_EXIT_MISUSE;
    }

    return AV_EXIT_OK;
}
