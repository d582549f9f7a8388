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


UNIT_TEST(misspelt_keys)
{
    static const struct {
        const char *written;
        const char *meant;
        bool        misspelt;
    } rows[] = {
        { "date_of_brith", "date_of_birth", true },
        { "adte_of_birth", "date_of_birth", true },
        { "date_of_birht", "date_of_birth", true },
        { "date_of_birt", "date_of_birth", true },
        { "xdate_of_birth", "date_of_birth", true },
        { "date-of_birth", "date_of_birth", true },
        { "dateOfBirth", "date_of_birth", true },
        { "_DATE__OFBIRTH_", "date_of_birth", true },
        { "st\xc3\xa4te", "state", true },
        { "stat", "state", true },
        { "date_of_birth", "date_of_birth", false },
        { "date-of-birth", "date_of_birth", false },
        { "dateOfBrith", "date_of_birth", false },
        { "tsaet", "state", false },
        { "", "state", false },
        { "ctiy", "city", false },
    };

    UNIT_EACH(row, rows) {
        unit_check(av_is_misspelling(av_str(row->written), av_str(row->meant))
                       == row->misspelt,
                   "%s, %s", row->written, row->meant);
    }
}
