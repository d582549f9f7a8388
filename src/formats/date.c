/* Dates, times and timestamps, by RFC 3339, section 5.6. */

#include "formats/date.h"
#include "formats/format.h"


#define AV_DATE_LEN (sizeof("YYYY-MM-DD") - 1)
#define AV_TIME_LEN (sizeof("hh:mm:ss") - 1)


/* The two digits at p, if they are a number up to max; else -1. */
static int
av_date_pair(const char *p, int max)
{
    const int n = (p[0] - '0') * 10 + (p[1] - '0');

    if (!av_is_digit(p[0]) || !av_is_digit(p[1]) || n > max) {
        return -1;
    }

    return n;
}


static bool
av_date_is_leap(unsigned year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}


av_hot bool
av_date_read(av_str_t s, av_date_t *date)
{
    int century, year, month, day;

    static const uint8_t month_days[] = { 31, 28, 31, 30, 31, 30,
                                          31, 31, 30, 31, 30, 31 };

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

    *date = (av_date_t){ (unsigned) (century * 100 + year), (unsigned) month,
                         (unsigned) day };

    if (day <= month_days[month - 1]) {
        return true;
    }

    return month == 2 && day == 29 && av_date_is_leap(date->year);
}


av_hot int64_t
av_date_start(av_date_t date)
{
    unsigned year, month, days;

    /*
     * Count days from 1 March of the year -400, which is 865,565 days before
     * 1970. A year that starts in March ends with its leap day, and then
     * (153 * month + 2) / 5 is the number of days before any month.
     */

    year = date.year + 400;
    month = (date.month + 9) % 12;

    if (date.month < 3) {
        year--;
    }

    days = year * 365 + year / 4 - year / 100 + year / 400
           + (153 * month + 2) / 5 + date.day - 1;

    return ((int64_t) days - 865565) * AV_SECONDS_PER_DAY;
}


av_hot bool
av_format_date(av_str_t s)
{
    av_date_t date;

    return s.len == AV_DATE_LEN && av_date_read(s, &date);
}


/* The minutes in "hh:mm", or -1. */
av_hot static int
av_date_minutes(const char *p)
{
    const int hour = av_date_pair(p, 23), minute = av_date_pair(p + 3, 59);

    if (hour < 0 || p[2] != ':' || minute < 0) {
        return -1;
    }

    return hour * 60 + minute;
}


/* Skips any fraction of a second, and reads the UTC offset in minutes. */
av_hot static bool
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

    if (end - p != 6 || (*p != '+' && *p != '-')) {
        return false;
    }

    *offset = av_date_minutes(p + 1);
    if (*offset < 0) {
        return false;
    }

    if (*p == '-') {
        *offset = -*offset;
    }

    return true;
}


/* Reads a time with its offset, as seconds from midnight in UTC. */
av_inline bool
av_date_clock(av_str_t s, int *seconds)
{
    int minutes, second, offset;

    if (s.len <= AV_TIME_LEN || s.data[5] != ':'
        || !av_date_zone(s.data + AV_TIME_LEN, s.data + s.len, &offset))
    {
        return false;
    }

    minutes = av_date_minutes(s.data);
    second = av_date_pair(s.data + 6, 60);

    if (minutes < 0 || second < 0) {
        return false;
    }

    *seconds = (minutes - offset) * 60 + second;

    if (second == 60) {
        /* a leap second is valid only at 23:59 UTC */
        return *seconds % AV_SECONDS_PER_DAY == 0;
    }

    return true;
}


bool
av_format_time(av_str_t s)
{
    int seconds;

    return av_date_clock(s, &seconds);
}


/* Reads what follows a timestamp's date, as seconds from its start in UTC. */
av_hot static bool
av_date_time(av_str_t s, int *seconds)
{
    if (s.len <= AV_DATE_LEN || av_lower(s.data[AV_DATE_LEN]) != 't') {
        return false;
    }

    return av_date_clock(av_span(s.data + AV_DATE_LEN + 1, s.data + s.len),
                         seconds);
}


av_hot bool
av_format_date_time(av_str_t s)
{
    int       seconds;
    av_date_t date;

    return av_date_read(s, &date) && av_date_time(s, &seconds);
}


av_hot bool
av_date_instant(av_str_t s, int64_t *seconds)
{
    int       time;
    av_date_t date;

    if (!av_date_read(s, &date)) {
        return false;
    }

    time = 0;

    if (s.len > AV_DATE_LEN && !av_date_time(s, &time)) {
        return false;
    }

    *seconds = av_date_start(date) + time;

    return true;
}
