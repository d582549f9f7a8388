#include "cli/lint/result.h"
#include "json/writer.h"


static const struct {
    const char *one;
    const char *many;
} av_part_names[AV_PART_COUNT] = {
    [AV_PART_OPERATIONS] = { "operation", "operations" },
    [AV_PART_BODIES] = { "body", "bodies" },
    [AV_PART_PARAMETERS] = { "parameter", "parameters" },
};


/* Appends text from the pack, where a line break would split a message. */
static void
av_text_add(av_buf_t *out, av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if ((uint8_t) text.data[i] < ' ') {
            av_buf_text(out, " ");

        } else {
            av_buf_add(out, (av_str_t){ text.data + i, 1 });
        }
    }
}


/* As compilers write them, so that editors can jump to each. */
static void
av_text_diagnostics(av_buf_t *out, const av_list_t *entries, const char *label)
{
    size_t                       i;
    const av_diagnostic_entry_t *entry;

    for (i = 0; i < entries->count; i++) {
        entry = entries->items[i];

        av_text_add(out, av_str(entry->file));

        if (entry->position.line != 0) {
            av_buf_text(out, ":");
            av_buf_number(out, entry->position.line);
            av_buf_text(out, ":");
            av_buf_number(out, entry->position.column);
        }

        av_buf_text(out, label);
        av_text_add(out, av_str(entry->cause));

        if (entry->pointer[0] != '\0') {
            av_buf_text(out, " (at ");
            av_text_add(out, av_str(entry->pointer));
            av_buf_text(out, ")");
        }

        av_buf_text(out, "\n");
    }
}


static void
av_text_unchecked(av_buf_t *out, const av_list_t *list, const char *what)
{
    size_t                i;
    const av_unchecked_t *part;

    for (i = 0; i < list->count; i++) {
        part = list->items[i];

        av_buf_text(out, "not checked: ");
        av_text_add(out, part->operation->method);
        av_buf_text(out, " ");
        av_text_add(out, av_str(part->operation->path));

        if (part->name.len > 0) {
            av_buf_text(out, ", ");
            av_buf_text(out, what);
            av_buf_text(out, " ");
            av_text_add(out, part->name);
        }

        av_buf_text(out, ": ");
        av_buf_text(out, part->reason);
        av_buf_text(out, "\n");
    }
}


/* Appends "1 thing" or "2 things". */
static void
av_text_count(av_buf_t *out, size_t count, const char *one, const char *many)
{
    av_buf_number(out, count);
    av_buf_text(out, " ");
    av_buf_text(out, count == 1 ? one : many);
}


static void
av_text_coverage(av_buf_t *out, const av_coverage_t *parts)
{
    size_t i;

    av_buf_text(out, "checked:");

    for (i = 0; i < AV_PART_COUNT; i++) {
        av_buf_text(out, i == 0 ? " " : ", ");
        av_buf_number(out, parts[i].declared - parts[i].unchecked.count);
        av_buf_text(out, " of ");
        av_text_count(out, parts[i].declared, av_part_names[i].one,
                      av_part_names[i].many);
    }

    av_buf_text(out, "\n");
}


void
av_lint_result_write_text(av_buf_t *out, const av_lint_result_t *result)
{
    size_t                        i;
    const av_diagnostics_t *const all = &result->diagnostics;

    av_text_diagnostics(out, &all->warnings, ": warning: ");
    av_text_diagnostics(out, &all->mistakes, ": error: ");

    for (i = 0; i < AV_PART_COUNT; i++) {
        av_text_unchecked(out, &result->parts[i].unchecked,
                          av_part_names[i].one);
    }

    av_text_count(out, all->mistakes.count, "mistake", "mistakes");
    av_buf_text(out, ", ");
    av_text_count(out, all->warnings.count, "warning", "warnings");

    if (!result->loads) {
        av_buf_text(out, "; the pack would not load\n");
        return;
    }

    av_buf_text(out, "; ");
    av_buf_number(out, result->examples.run - result->examples.failed);
    av_buf_text(out, " of ");
    av_text_count(out, result->examples.run, "example", "examples");
    av_buf_text(out, " passed\n");

    av_text_coverage(out, result->parts);
}


/* Appends what stands before a value, and the value. */
static void
av_json_add_text(av_buf_t *out, const char *before, av_str_t value)
{
    av_buf_text(out, before);
    av_json_write_string(out, value);
}


static void
av_json_add_number(av_buf_t *out, const char *before, size_t value)
{
    av_buf_text(out, before);
    av_buf_number(out, value);
}


static void
av_json_diagnostics(av_buf_t *out, const av_list_t *entries)
{
    size_t                       i;
    const av_diagnostic_entry_t *entry;

    for (i = 0; i < entries->count; i++) {
        entry = entries->items[i];

        if (i > 0) {
            av_buf_text(out, ",");
        }

        av_json_add_text(out, "{\"file\":", av_str(entry->file));

        if (entry->position.line != 0) {
            av_json_add_number(out, ",\"line\":", entry->position.line);
            av_json_add_number(out, ",\"column\":", entry->position.column);
        }

        av_json_add_text(out, ",\"pointer\":", av_str(entry->pointer));

        if (entry->kind != NULL) {
            av_json_add_text(out, ",\"kind\":", av_str(entry->kind));
        }

        av_json_add_text(out, ",\"message\":", av_str(entry->cause));
        av_buf_text(out, "}");
    }
}


static void
av_json_coverage(av_buf_t *out, const av_coverage_t *coverage)
{
    size_t                i;
    const av_unchecked_t *part;

    av_json_add_number(out, ":{\"declared\":", coverage->declared);
    av_json_add_number(
        out, ",\"checked\":", coverage->declared - coverage->unchecked.count);
    av_buf_text(out, ",\"unchecked\":[");

    for (i = 0; i < coverage->unchecked.count; i++) {
        part = coverage->unchecked.items[i];

        if (i > 0) {
            av_buf_text(out, ",");
        }

        av_json_add_text(out, "{\"operation\":", av_str(part->operation->name));
        av_json_add_text(out, ",\"method\":", part->operation->method);
        av_json_add_text(out, ",\"path\":", av_str(part->operation->path));

        if (part->name.len > 0) {
            av_json_add_text(out, ",\"name\":", part->name);
        }

        av_json_add_text(out, ",\"reason\":", av_str(part->reason));
        av_buf_text(out, "}");
    }

    av_buf_text(out, "]}");
}


void
av_lint_result_write_json(av_buf_t *out, const av_lint_result_t *result)
{
    size_t i;

    av_buf_text(out, "{\"loads\":");
    av_buf_text(out, result->loads ? "true" : "false");

    av_buf_text(out, ",\"mistakes\":[");
    av_json_diagnostics(out, &result->diagnostics.mistakes);
    av_buf_text(out, "],\"warnings\":[");
    av_json_diagnostics(out, &result->diagnostics.warnings);
    av_buf_text(out, "]");

    if (result->loads) {
        av_json_add_number(out,
                           ",\"examples\":{\"run\":", result->examples.run);
        av_json_add_number(out, ",\"failed\":", result->examples.failed);
        av_buf_text(out, "}");

        for (i = 0; i < AV_PART_COUNT; i++) {
            av_json_add_text(out, ",", av_str(av_part_names[i].many));
            av_json_coverage(out, &result->parts[i]);
        }
    }

    av_buf_text(out, "}\n");
}
