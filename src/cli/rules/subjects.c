#include <stdio.h>

#include "cli/rules/example.h"
#include "cli/rules/markdown.h"
#include "cli/rules/subjects.h"


typedef struct {
    const av_pack_t *pack;
    av_catalog_t    *catalog;
    const char      *sample; /* the first: examples start from it by default */
    const char      *reason; /* for a rule that warns and gives none; or NULL */
} av_subjects_t;


static const char av_subjects_key[] =
    "\n## How to read a rule\n\n"
    "- A request that meets **When** must also meet **Requires**.\n"
    "- **Effect** is the default. `account_validate_rule` changes it, unless "
    "it is fixed.\n"
    "- **Source** is a page or description below and its section, or "
    "\"Ours\" and our reason.\n"
    "- In **Says**, {field} stands for the field's name. `[]` is any entry of "
    "a list, `*` is any key,\n  and \"`a`: `b`, `c`\" is `a.b` and `a.c`.\n"
    "- **Fails** is a request that breaks the rule, most often one of the "
    "[samples](#samples) with a change.\n  In it, `a.0` is the first entry of "
    "`a`, `<ab*3>` stands for `ababab`, and `<0xFF>` for that byte.\n";


static const char *
av_subjects_text(const av_node_t *node, const char *key)
{
    return json_string_value(json_object_get(node->json, key));
}


static const av_node_t *
av_subjects_first(const av_node_t *reference, const char *key)
{
    return av_node_first(av_node_follow(av_node_get(reference, key)));
}


/* Prints an item of a rule's list, unless its text is NULL. */
static void
av_subjects_item(const char *label, const char *text)
{
    if (text != NULL) {
        printf("- **%s:** ", label);
        av_markdown_text(text);
        putchar('\n');
    }
}


static void
av_subjects_effect(const av_subjects_t *s, const av_entry_t *entry)
{
    const av_rule_t *const rule = entry->rule;
    const char            *reason = rule->reason;

    printf("- **Effect:** `%s`: ", av_level_name(rule->level));

    if (rule->level == AV_LEVEL_ENFORCE) {
        printf("refused with %u.", rule->status);

    } else if (rule->level == AV_LEVEL_WARN) {
        fputs("passed on, logged and counted.", stdout);

    } else {
        fputs("not checked.", stdout);
    }

    if (rule->fixed) {
        fputs(" This is fixed.", stdout);
    }

    if (!entry->offline) {
        fputs(" It needs `account_validate_lookup`.", stdout);
    }

    putchar('\n');

    if (reason == NULL) {
        reason = s->reason;
    }

    if (rule->level != AV_LEVEL_ENFORCE) {
        av_subjects_item("Why it does not refuse", reason);
    }
}


static void
av_subjects_messages(const av_subjects_t *s, const av_entry_t *entry)
{
    size_t              i;
    const av_hint_t    *hint;
    const av_wording_t *wording;
    const av_list_t hints = av_messages_hints(&s->pack->messages, entry->rule);

    puts("- **Says:**");

    for (i = 0; i < entry->wordings.count; i++) {
        wording = entry->wordings.items[i];

        if (i > 0 && wording->rank == AV_WORDING_CAP) {
            puts("  - any other fault in the field, such as its key's case, "
                 "is held at this rule's level");
            continue;
        }

        fputs("  - ", stdout);
        av_markdown_text(wording->message);

        if (wording->fields.count > 0) {
            fputs(" (on ", stdout);
            av_markdown_fields(&wording->fields);
            putchar(')');
        }

        putchar('\n');
    }

    for (i = 0; i < hints.count; i++) {
        hint = hints.items[i];

        fputs("  - where it fits: ", stdout);
        av_markdown_text(hint->message);
        putchar('\n');
    }
}


static void
av_subjects_rule(const av_subjects_t *s, const av_entry_t *entry,
                 const av_node_t *node)
{
    const json_t *const example = json_object_get(node->json, "example");

    printf("\n### `%s`\n\n", entry->rule->id);

    av_subjects_item("When", av_subjects_text(node, "when"));
    av_subjects_item("Requires", av_subjects_text(node, "requires"));
    av_subjects_item("Source", av_subjects_text(node, "source"));
    av_subjects_effect(s, entry);
    av_subjects_messages(s, entry);

    if (example != NULL) {
        fputs("- **Fails:** ", stdout);
        av_example_print(example, s->sample);
        putchar('\n');
    }

    av_subjects_item("No example", av_subjects_text(node, "unreachable"));
}


/* Takes the first entry with an id out of a list; NULL if there is none. */
static const av_entry_t *
av_subjects_take(av_list_t *entries, const char *id)
{
    size_t            i;
    const av_entry_t *entry;

    for (i = 0; i < entries->count; i++) {
        entry = entries->items[i];

        if (strcmp(entry->rule->id, id) == 0) {
            entries->count--;
            memmove(&entries->items[i], &entries->items[i + 1],
                    (entries->count - i) * sizeof(void *));
            return entry;
        }
    }

    return NULL;
}


static void
av_subjects_subject(const av_subjects_t *s, const av_node_t *subject)
{
    const av_node_t  *node;
    const av_entry_t *entry;

    fputs("\n## ", stdout);
    av_markdown_text(av_subjects_text(subject, "title"));
    putchar('\n');

    for (node = av_subjects_first(subject, "rules"); node;
         node = av_node_next(node))
    {
        /* packs may share a subject, so this one may lack the rule */

        entry = av_subjects_take(&s->catalog->entries, node->key.data);

        if (entry != NULL) {
            av_subjects_rule(s, entry, node);
        }
    }
}


void
av_subjects_preface(const av_node_t *reference)
{
    const av_node_t *source;

    fputs(av_subjects_key, stdout);
    puts("\n## Sources\n\n| Name | What it is |\n| --- | --- |");

    for (source = av_subjects_first(reference, "sources"); source;
         source = av_node_next(source))
    {
        fputs("| ", stdout);
        av_markdown_text(source->key.data);
        fputs(" | ", stdout);
        av_markdown_text(json_string_value(source->json));
        puts(" |");
    }
}


void
av_subjects_rules(const av_node_t *reference, const av_pack_t *pack,
                  av_catalog_t *catalog)
{
    const av_node_t       *item, *subject;
    const av_node_t *const sample = av_subjects_first(reference, "samples");
    av_subjects_t          s = { .pack = pack,
                                 .catalog = catalog,
                                 .reason = av_subjects_text(reference, "reason") };

    if (sample != NULL) {
        s.sample = sample->key.data;
    }

    for (item = av_subjects_first(reference, "subjects"); item;
         item = av_node_next(item))
    {
        subject = av_node_follow(item);

        if (subject != NULL) {
            av_subjects_subject(&s, subject);
        }
    }
}


void
av_subjects_appendix(const av_node_t *reference)
{
    const av_node_t *sample;

    puts("\n## Samples\n\nEach of these passes every rule.\n");

    for (sample = av_subjects_first(reference, "samples"); sample;
         sample = av_node_next(sample))
    {
        fputs("- *", stdout);
        av_markdown_text(sample->key.data);
        fputs("*: ", stdout);
        av_example_print(sample->json, NULL);
        putchar('\n');
    }

    puts("\n## Sign-off\n\n"
         "| Reviewed by | Role | Date | Rules whose level we have changed | "
         "Signature |\n| --- | --- | --- | --- | --- |\n| | | | | |");
}


/* Fails unless a member of an object is missing, or has a type. */
static bool
av_subjects_expect(const av_node_t *node, const char *key, json_type type)
{
    return av_node_expect(av_node_follow(av_node_get(node, key)), type);
}


static bool
av_subjects_check_subject(const av_node_t *subject)
{
    const av_node_t *rule;

    static const char *const keys[] = { "title", "rules", NULL };
    static const char *const rule_keys[] = { "when",    "requires",    "source",
                                             "example", "unreachable", NULL };

    if (!av_node_expect_keys(subject, keys)
        || !av_subjects_expect(subject, "rules", JSON_OBJECT))
    {
        return false;
    }

    for (rule = av_subjects_first(subject, "rules"); rule;
         rule = av_node_next(rule))
    {
        if (!av_node_expect_keys(rule, rule_keys)) {
            return false;
        }
    }

    return true;
}


bool
av_subjects_check(const av_node_t *reference)
{
    const av_node_t *item;

    static const char *const keys[] = { "sources", "reason", "samples",
                                        "subjects", NULL };

    if (!av_node_expect_keys(reference, keys)
        || !av_subjects_expect(reference, "sources", JSON_OBJECT)
        || !av_subjects_expect(reference, "samples", JSON_OBJECT)
        || !av_subjects_expect(reference, "subjects", JSON_ARRAY))
    {
        return false;
    }

    for (item = av_subjects_first(reference, "subjects"); item;
         item = av_node_next(item))
    {
        if (!av_subjects_check_subject(av_node_follow(item))) {
            return false;
        }
    }

    return true;
}
