#include <stdio.h>

#include "cli/rules/markdown.h"
#include "cli/rules/reference.h"
#include "cli/rules/subjects.h"


static const char av_reference_key[] =
    "- **Level** is the default: `enforce` refuses; `warn` passes, logs and "
    "counts.\n  `account_validate_rule` changes it, unless it is *fixed*.\n"
    "- A refusal is a 422, unless another status follows the level.\n"
    "- A rule marked *look-up* applies only where `account_validate_lookup` "
    "is set.\n"
    "- In **Fields**, `[]` is any entry, `*` is any key, and \"`a`: `b`, `c`\" "
    "is\n  `a.b` and `a.c`.\n"
    "- In **Message**, {field} stands for the name of the field.\n";


static const char *
av_reference_string(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}


static void
av_reference_head(const av_pack_t *pack, const json_t *info,
                  const av_catalog_t *catalog)
{
    const char *const title = av_reference_string(info, "title");
    const char *const version = av_reference_string(info, "version");

    fputs("# Rules of the ", stdout);
    av_markdown_text(pack->name);
    fputs(" pack\n\n", stdout);

    if (title != NULL) {
        av_markdown_text(title);

        if (version != NULL) {
            fputs(", version ", stdout);
            av_markdown_text(version);
        }

        fputs(".\n", stdout);
    }

    printf("`account-validate rules --markdown` writes this page from the "
           "pack, which has %zu rules.\n",
           catalog->entries.count);

    if (catalog->partial) {
        puts("The schemas are recursive or much reused, so some fields are "
             "not named.");
    }
}


/* Prints each kind of look-up that the operation makes, once. */
static void
av_reference_lookups(const av_operation_t *operation)
{
    size_t                 i, j;
    const char            *comma = "";
    const av_lookup_def_t *def, *earlier;

    for (i = 0; i < operation->lookups.count; i++) {
        def = operation->lookups.items[i];

        for (j = 0; j < i; j++) {
            earlier = operation->lookups.items[j];

            if (strcmp(earlier->kind, def->kind) == 0) {
                break;
            }
        }

        if (j == i) {
            printf("%s `%s`", comma, def->kind);
            comma = ",";
        }
    }

    if (operation->security.count > 0) {
        printf("%s `%s`", comma, AV_LOOKUP_TOKEN);
    }
}


static void
av_reference_operations(const av_pack_t *pack)
{
    size_t                i;
    const av_operation_t *operation;

    puts("\n## Operations\n\n| Operation | Request | Look-ups |\n"
         "| --- | --- | --- |");

    for (i = 0; i < pack->operations.count; i++) {
        operation = pack->operations.items[i];

        fputs("| ", stdout);
        av_markdown_text(operation->name);
        printf(" | %s ", operation->method.data);
        av_markdown_text(operation->path);
        fputs(" |", stdout);

        av_reference_lookups(operation);

        puts(" |");
    }
}


static void
av_reference_level(const av_entry_t *entry)
{
    fputs(av_level_name(entry->rule->level), stdout);

    if (entry->rule->status != AV_STATUS_INVALID) {
        printf(", %u", entry->rule->status);
    }

    if (entry->rule->fixed) {
        fputs(", fixed", stdout);
    }

    if (!entry->offline) {
        fputs(", look-up", stdout);
    }
}


/* A row for each message. */
static void
av_reference_rule(const av_entry_t *entry)
{
    size_t              i;
    const av_wording_t *wording;

    for (i = 0; i < entry->wordings.count; i++) {
        wording = entry->wordings.items[i];

        if (i == 0) {
            printf("| `%s` | ", entry->rule->id);
            av_reference_level(entry);
            fputs(" | ", stdout);

        } else {
            fputs("| | | ", stdout);
        }

        av_markdown_fields(&wording->fields);

        if (wording->fields.count > 0) {
            putchar(' ');
        }

        fputs("| ", stdout);
        av_markdown_text(wording->message);
        puts(" |");
    }
}


static av_str_t
av_reference_area_of(const av_entry_t *entry)
{
    return (av_str_t){ entry->rule->id, strcspn(entry->rule->id, ".") };
}


/* Prints the area that starts at an entry, and returns where the next does. */
static size_t
av_reference_area(const av_list_t *entries, size_t start)
{
    size_t           i, end;
    const char      *gap;
    const av_rule_t *rule;
    const av_str_t   area = av_reference_area_of(entries->items[start]);

    printf("\n### %.*s\n\n| Rule | Level | Fields | Message |\n"
           "| --- | --- | --- | --- |\n",
           (int) area.len, area.data);

    for (end = start;
         end < entries->count
         && av_str_equal(av_reference_area_of(entries->items[end]), area);
         end++)
    {
        av_reference_rule(entries->items[end]);
    }

    for (i = start, gap = "\n"; i < end; i++) {
        rule = ((const av_entry_t *) entries->items[i])->rule;

        if (rule->level != AV_LEVEL_ENFORCE && rule->reason != NULL) {
            if (rule->level == AV_LEVEL_WARN) {
                printf("%s- Why `%s` only warns: ", gap, rule->id);

            } else {
                printf("%s- Why `%s` is off: ", gap, rule->id);
            }

            av_markdown_text(rule->reason);
            putchar('\n');
            gap = "";
        }
    }

    return end;
}


static void
av_reference_backend(const json_t *list)
{
    size_t        i;
    const json_t *item;

    if (json_array_size(list) > 0) {
        puts("\n## Left to the backend\n\n| What | Why |\n| --- | --- |");
    }

    json_array_foreach(list, i, item)
    {
        fputs("| ", stdout);
        av_markdown_text(av_reference_string(item, "what"));
        fputs(" | ", stdout);
        av_markdown_text(av_reference_string(item, "why"));
        puts(" |");
    }
}


/* The rules that "x-reference" does not describe, in a table for each area. */
static void
av_reference_tables(const av_list_t *entries)
{
    size_t i;

    if (entries->count > 0) {
        printf("\n## Rules\n\n%s", av_reference_key);
    }

    for (i = 0; i < entries->count; /* void */) {
        i = av_reference_area(entries, i);
    }
}


bool
av_reference(const av_pack_t *pack, const av_node_t *root,
             av_catalog_t *catalog)
{
    const json_t *const    info = json_object_get(root->json, "info");
    const av_node_t *const reference =
        av_node_follow(av_node_get(av_node_get(root, "info"), "x-reference"));

    if (!av_subjects_check(reference) || root->source->failed) {
        return false;
    }

    av_reference_head(pack, info, catalog);

    if (reference != NULL) {
        av_subjects_preface(reference);
    }

    av_reference_operations(pack);

    if (reference != NULL) {
        av_subjects_rules(reference, pack, catalog);
    }

    av_reference_tables(&catalog->entries);
    av_reference_backend(json_object_get(info, "x-left-to-backend"));

    if (reference != NULL) {
        av_subjects_appendix(reference);
    }

    return !root->source->failed;
}
