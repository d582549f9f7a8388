/* Calendar arithmetic on RFC 3339 dates and timestamps. */

#ifndef AV_FORMATS_DATE_H
#define AV_FORMATS_DATE_H

#include "core/str.h"


#define AV_SECONDS_PER_HOUR INT64_C(3600)
#define AV_SECONDS_PER_DAY  INT64_C(86400)


typedef struct {
    unsigned year;
    unsigned month;
    unsigned day;
} av_date_t;


/* Reads the date that s starts with, if it is a real one. */
bool av_date_read(av_str_t s, av_date_t *date);

/*
 * Seconds from 1970 to the start of a date in UTC. In a year that has no 29
 * February, that date counts as 1 March.
 */
int64_t av_date_start(av_date_t date);

/*
 * Seconds from 1970 to a timestamp, or to the start of a date in UTC. False if
 * s is neither.
 */
bool av_date_instant(av_str_t s, int64_t *seconds);

#endif /* AV_FORMATS_DATE_H */
