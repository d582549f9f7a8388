#include "formats/format.h"


/*
 * Third-party OpenAPI files use the format names "country" and "currency" with
 * various meanings, so ours are named after their ISO standards.
 */
static const av_format_t av_formats[] = {
    { "byte", av_format_base64, "base64", AV_FORMAT_STRING },
    { "date", av_format_date, "a real date in the form YYYY-MM-DD",
      AV_FORMAT_STRING },
    { "date-time", av_format_date_time,
      "an RFC 3339 timestamp, such as 2026-01-31T09:30:00Z", AV_FORMAT_STRING },
    { "email", av_format_email, "an e-mail address", AV_FORMAT_STRING },
    { "ipv4", av_format_ipv4, "an IPv4 address", AV_FORMAT_STRING },
    { "ipv6", av_format_ipv6, "an IPv6 address", AV_FORMAT_STRING },
    { "iso-3166-1-alpha-3", av_format_country,
      "an ISO 3166-1 alpha-3 country code in capitals, such as USA",
      AV_FORMAT_STRING },
    { "iso-4217", av_format_currency,
      "an ISO 4217 currency code in capitals, such as USD", AV_FORMAT_STRING },
    { "us-state", av_format_us_state,
      "the two-letter code or the full name of a US state", AV_FORMAT_STRING },
    { "us-state-code", av_format_us_state_code,
      "the two-letter code of a US state", AV_FORMAT_STRING },
    { "uuid", av_format_uuid, "a UUID", AV_FORMAT_STRING },

    { "duration", av_format_duration, "an RFC 3339 duration, such as P1DT12H",
      AV_FORMAT_MORE_STRING },
    { "hostname", av_format_hostname, "a host name", AV_FORMAT_MORE_STRING },
    { "int32", av_format_int32, "an integer that fits in 32 bits",
      AV_FORMAT_MORE_NUMBER },
    { "int64", av_format_int64, "an integer that fits in 64 bits",
      AV_FORMAT_MORE_NUMBER },
    { "json-pointer", av_format_json_pointer, "a JSON pointer",
      AV_FORMAT_MORE_STRING },
    { "regex", av_format_regex, "a regular expression", AV_FORMAT_MORE_STRING },
    { "time", av_format_time, "an RFC 3339 time, such as 09:30:00Z",
      AV_FORMAT_MORE_STRING },
    { "uri", av_format_uri, "a URI with its scheme", AV_FORMAT_MORE_STRING },
    { "uri-reference", av_format_uri_reference, "a URI or a relative reference",
      AV_FORMAT_MORE_STRING },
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
