/* Dates and timestamps, by RFC 3339, section 5.6. */

#include "schema/format.h"


#define AV_DATE_LEN (sizeof("YYYY-MM-DD") - 1)
#define AV_TIME_LEN (sizeof("YYYY-MM-DDThh:mm:ss") - 1)


/* The two digits at p, if they are a number up to max; else -1. */
static int
av_date_pair(const char *p, int max)
{
    const int n = (p[0] - '0') * 10 + (p[1] - '0');

    return (av_is_digit(p[0]) && av_is_digit(p[1]) && n <= max) ? n : -1;
}


/* The days of a common year before a month, which may be the 13th. */
static int
av_date_before(int month)
{
    return (367 * month - 362) / 12 - (month > 2 ? 2 : 0);
}


av_hot bool
av_date_days(av_str_t s, int64_t *days)
{
    int  century, year, month, day;
    bool leap;

    if (s.len < AV_DATE_LEN || s.data[4] != '-' || s.data[7] != '-') {
        return false;
    }

    century = av_date_pair(s.data, 99);
    year = av_date_pair(s.data + 2, 99);
    month = av_date_pair(s.data + 5, 12);
    day = av_date_pair(s.data + 8, 31);

    if (century < 0 || year < 0 || month < 1 || day < 1) {
        return false;
    }

    leap = (year == 0 ? century : year) % 4 == 0;

    if (day > av_date_before(month + 1) - av_date_before(month)
                  + (leap && month == 2))
    {
        return false;
    }

    /* count from the year 0, which is 719,528 days before 1970 */

    year += century * 100;
    *days = year * 365 + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
            + av_date_before(month) + (leap && month > 2) + (day - 1) - 719528;

    return true;
}


av_hot bool
av_format_date(av_str_t s)
{
    int64_t days;

    return s.len == AV_DATE_LEN && av_date_days(s, &days);
}


/* The minutes in "hh:mm", or -1. */
av_hot static int
av_date_minutes(const char *p)
{
    const int hour = av_date_pair(p, 23), minute = av_date_pair(p + 3, 59);

    return (hour < 0 || p[2] != ':' || minute < 0) ? -1 : hour * 60 + minute;
}


/* Reads what follows the seconds: a fraction, then the zone. */
static bool
av_date_zone(const char *p, const char *end, int *offset)
{
    if (end - p >= 2 && p[0] == '.' && av_is_digit(p[1])) {
        for (p++; p < end && av_is_digit(*p); p++) {
            /* void */
        }
    }

    if (end - p == 1) {
        *offset = 0;
        return av_lower(*p) == 'z';
    }

    if (end - p != 6 || (*p != '+' && *p != '-') || av_date_minutes(p + 1) < 0)
    {
        return false;
    }

    *offset = av_date_minutes(p + 1) * (*p == '+' ? 1 : -1);

    return true;
}


av_hot bool
av_format_date_time(av_str_t s)
{
    int     minutes, second, offset;
    int64_t days;

    if (s.len <= AV_TIME_LEN || !av_date_days(s, &days)
        || av_lower(s.data[10]) != 't' || s.data[16] != ':'
        || !av_date_zone(s.data + AV_TIME_LEN, s.data + s.len, &offset))
    {
        return false;
    }

    minutes = av_date_minutes(s.data + 11);
    second = av_date_pair(s.data + 17, 60);

    /* a leap second ends a day in UTC */

    return minutes >= 0 && second >= 0
           && (second < 60 || (minutes - offset + 1) % (24 * 60) == 0);
}
