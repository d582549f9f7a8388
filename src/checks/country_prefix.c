/* "country-prefix": a string starts with a country's alpha-3 code and "_". */

#include "checks/checks.h"
#include "formats/format.h"


static bool
av_country_prefix_run(const void *conf, const av_json_t *value,
                      av_check_env_t *env)
{
    av_str_t rest = av_json_text(value);

    (void) conf;
    (void) env;

    return av_format_country(av_str_cut(&rest, '_')) && rest.data != NULL;
}


const av_check_t av_check_country_prefix = {
    .name = "country-prefix",
    .id = "check.country-prefix",
    .message = "{field} must start with a country code and an underscore",
    .types = AV_JSON_STRING,
    .run = av_country_prefix_run,
};
