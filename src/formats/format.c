#include "formats/format.h"


/*
 * Third-party OpenAPI files use the format names "country" and "currency" with
 * various meanings, so ours are named after their ISO standards.
 */
static const av_format_t av_formats[] = {
    { "byte", av_format_base64, "base64" },
    { "date", av_format_date, "a real date in the form YYYY-MM-DD" },
    { "date-time", av_format_date_time,
      "an RFC 3339 timestamp, such as 2026-01-31T09:30:00Z" },
    { "email", av_format_email, "an e-mail address" },
    { "ipv4", av_format_ipv4, "an IPv4 address" },
    { "ipv6", av_format_ipv6, "an IPv6 address" },
    { "iso-3166-1-alpha-3", av_format_country,
      "an ISO 3166-1 alpha-3 country code in capitals, such as USA" },
    { "iso-4217", av_format_currency,
      "an ISO 4217 currency code in capitals, such as USD" },
    { "us-state", av_format_us_state,
      "the two-letter code or the full name of a US state" },
    { "us-state-code", av_format_us_state_code,
      "the two-letter code of a US state" },
    { "uuid", av_format_uuid, "a UUID" },
};


const av_format_t *
av_format_find(const char *name)
{
    size_t i;

    for (i = 0; i < av_count(av_formats); i++) {
        if (strcmp(av_formats[i].name, name) == 0) {
            return &av_formats[i];
        }
    }

    return NULL;
}
