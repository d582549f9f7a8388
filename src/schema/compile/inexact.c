/*
 * A schema in which a check is passed over lets more values pass than its
 * author meant. Under "not", that would refuse good requests; so it would under
 * "if", "maxContains" and "oneOf". These keywords are loosened in their turn.
 */

#include "schema/compile/keyword.h"
#include "schema/walk.h"


/* Loosens a schema's keywords. Returns whether it is newly inexact. */
static bool
av_loosen_schema(av_schema_t *schema)
{
    const bool was_inexact = schema->inexact;
    av_walk_t  walk = { .schema = schema };

    while (av_walk_next(&walk)) {
        if (!walk.sub->schema->inexact) {
            continue;
        }

        schema->inexact = true;

        if (walk.keyword->kind == AV_KEYWORD_ONE_OF) {
            walk.keyword->kind = AV_KEYWORD_ANY_OF;
        }

        if (walk.role == AV_ROLE_CONDITION) {
            walk.keyword->types = 0;

            /* "then" and "else" no longer say which members they declare */

            if (walk.keyword->kind == AV_KEYWORD_IF) {
                schema->evaluates_all = true;
            }
        }
    }

    return schema->inexact && !was_inexact;
}


void
av_loosen_inexact(const av_compiler_t *c)
{
    bool   spread;
    size_t i;

    /* last first, since most subschemas are queued after their schema */

    do {
        spread = false;

        for (i = c->schemas.count; i > 0; i--) {
            if (av_loosen_schema(c->schemas.items[i - 1])) {
                spread = true;
            }
        }
    } while (spread);
}
