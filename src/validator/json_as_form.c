#include "media/field_name.h"
#include "media/type.h"
#include "schema/walk.h"
#include "validator/cap.h"
#include "validator/json_as_form.h"


/* How many bytes of a field's name, still encoded, are compared. */
#define AV_FORM_NAME_MAX 768

/* A body with more fields fails the rule, which bounds the work. */
#define AV_FORM_MAX_FIELDS 100000


typedef struct {
    av_arena_t        *arena;
    const av_routes_t *routes;

    av_list_t schemas; /* those whose names have been listed */
    av_list_t names;   /* av_name_t: what they declare */
    size_t    fields;

    bool   in_name; /* else the search is for the next "&" */
    size_t len;
    char   name[AV_FORM_NAME_MAX];

    bool found;
    bool no_memory;
} av_as_form_search_t;


/* Rack reads a body that has no Content-Type as a form too. */
av_hot bool
av_as_form_is_labelled(const av_request_t *request)
{
    size_t             i;
    const av_header_t *header;

    for (i = 0; i < request->header_count; i++) {
        header = &request->headers[i];

        if (av_header_names_collide(header->name, av_str("Content-Type"))
            && (header->value.len == 0 || av_media_is_form(header->value)))
        {
            return true;
        }
    }

    return av_header_find(request, av_str("Content-Type"), NULL) == NULL;
}


/* Whether a cap on a member keeps its failures from being errors. */
static bool
av_as_form_is_capped(const av_route_match_t *match, const av_name_t *name)
{
    const av_rule_t *const cap =
        av_cap_of_field(match->operation, av_name_str(name), false);

    if (cap == NULL || cap == match->operation->caps.operation) {
        return false;
    }

    return match->mount->levels[cap->index] != AV_LEVEL_ENFORCE;
}


/* Lists the members that a schema names, and its subschemas for that value. */
static bool
av_as_form_list_names(av_as_form_search_t *s, const av_route_match_t *match,
                      const av_schema_t *schema)
{
    size_t              i;
    av_subschema_t     *sub;
    const av_keyword_t *keyword;

    if (schema == NULL) {
        return true;
    }

    for (i = 0; i < s->schemas.count; i++) {
        if (s->schemas.items[i] == schema) {
            return true;
        }
    }

    if (!av_list_push(s->arena, &s->schemas, (void *) schema)) {
        return false;
    }

    for (i = 0; i < schema->count; i++) {
        keyword = &schema->keywords[i];

        for (sub = keyword->subschemas;
             sub < keyword->subschemas + keyword->count; sub++)
        {
            if (sub->name.len > 0 && !av_as_form_is_capped(match, &sub->name)
                && !av_list_push(s->arena, &s->names, &sub->name))
            {
                return false;
            }

            if (av_keyword_target(keyword) == AV_TARGET_VALUE
                && !av_as_form_list_names(s, match, sub->schema))
            {
                return false;
            }
        }
    }

    return true;
}


static void
av_as_form_start_field(av_as_form_search_t *s)
{
    size_t                  i, j;
    const av_media_t       *media;
    const av_route_match_t *match;

    s->in_name = true;
    s->len = 0;

    if (++s->fields > AV_FORM_MAX_FIELDS) {
        s->found = true;
    }

    for (i = 0; s->fields == 1 && i < s->routes->matches.count; i++) {
        match = s->routes->matches.items[i];

        for (j = 0; j < match->operation->content.count; j++) {
            media = match->operation->content.items[j];

            if (!av_as_form_list_names(s, match, media->schema)) {
                s->no_memory = true;
            }
        }
    }
}


static void
av_as_form_end_name(av_as_form_search_t *s)
{
    size_t         i;
    const av_str_t field =
        av_str_unquote(s->name, (av_str_t){ s->name, s->len }, true);

    s->in_name = false;

    /* Rails and Laravel take a method override from the body */

    if (av_field_name_sets(field, av_str("_method"))) {
        s->found = true;
    }

    for (i = 0; i < s->names.count && !s->found; i++) {
        s->found = av_field_name_sets(field, av_name_str(s->names.items[i]));
    }
}


static void
av_as_form_add_to_name(av_as_form_search_t *s, char c)
{
    char     text[3];
    av_str_t start;

    s->name[s->len++] = c;

    if (s->len == sizeof(s->name)) {
        av_as_form_end_name(s);
        return;
    }

    /* padding that frameworks skip must not fill the buffer */

    if (s->len <= sizeof(text)) {
        start = av_str_unquote(text, (av_str_t){ s->name, s->len }, true);

        if (av_field_name_trim(start).len == 0) {
            s->len = 0;
        }
    }
}


/* Searches a piece. The text before the first "&" is JSON, not a field name. */
static void
av_as_form_search(av_as_form_search_t *s, av_str_t text)
{
    const char       *p;
    const char *const end = text.data + text.len;

    for (p = text.data; p < end && !s->found && !s->no_memory; p++) {
        if (s->in_name && *p != '=' && *p != '&') {
            av_as_form_add_to_name(s, *p);
            continue;
        }

        if (s->in_name) {
            av_as_form_end_name(s);
        }

        p = memchr(p, '&', (size_t) (end - p));
        if (p == NULL) {
            return;
        }

        av_as_form_start_field(s);
    }
}


bool
av_as_form_validate(av_verdict_t *verdict, const av_routes_t *routes,
                    const av_text_t *text)
{
    av_str_t                piece;
    av_text_cursor_t        cursor;
    const av_violation_t   *primary;
    const av_route_match_t *match;
    av_as_form_search_t     s = { .arena = verdict->arena, .routes = routes };

    av_text_open(&cursor, text, 0, text->size);

    while (!s.found && av_text_next(&cursor, &piece)) {
        av_as_form_search(&s, piece);
    }

    if (s.in_name) {
        av_as_form_end_name(&s);
    }

    if (s.no_memory || cursor.failed) {
        verdict->no_memory = true;
        return false;
    }

    if (!s.found) {
        return true;
    }

    match = routes->matches.items[0];

    av_verdict_add(verdict, match->mount, AV_RULE_FORM, "Content-Type", NULL);

    primary = av_verdict_primary_error(verdict);

    return primary == NULL || primary->rule->index != AV_RULE_FORM;
}
