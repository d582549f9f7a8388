/* Which words count as slips for each other. */

#include "lib/unit.h"
#include "core/spelling.h"


UNIT_TEST(near_misses)
{
    static const struct {
        const char *a;
        const char *b;
        bool        near;
    } rows[] = {
        { "maxLenght", "maxLength", true },
        { "requestbody", "requestBody", true },
        { "shema", "schema", true },
        { "SHEMA", "schema", true },
        { "psot", "post", true },
        { "typo", "type", true },
        { "itemss", "items", true },
        { "", "a", true },
        { "type", "type", false },
        { "", "", false },
        { "tops", "post", false },
        { "ab", "cd", false },
        { "ab", "ca", false },
        { "min", "minim", false },
        { "maxLength", "minLength", false },
    };

    UNIT_EACH(row, rows) {
        unit_check(av_is_near_miss(av_str(row->a), av_str(row->b)) == row->near,
                   "%s, %s", row->a, row->b);
        unit_check(av_is_near_miss(av_str(row->b), av_str(row->a)) == row->near,
                   "%s, %s", row->b, row->a);
    }
}
