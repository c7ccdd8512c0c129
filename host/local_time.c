#include "host/local_time.h"

enum {
    TM_FIRST_YEAR = 1900,
    LAST_SECOND = 59, /* no Atari clock has a leap second */
};

calendar_time local_time_of(time_t moment) {
    struct tm t = {0};
    localtime_r(&moment, &t);
    return (calendar_time){
        .year = (unsigned)(t.tm_year + TM_FIRST_YEAR),
        .month = (unsigned)t.tm_mon + 1,
        .day = (unsigned)t.tm_mday,
        .hour = (unsigned)t.tm_hour,
        .minute = (unsigned)t.tm_min,
        .second = (unsigned)(t.tm_sec < LAST_SECOND ? t.tm_sec : LAST_SECOND),
        .weekday = (unsigned)t.tm_wday + 1,
    };
}

calendar_time local_time_now(void) {
    return local_time_of(time(NULL));
}

time_t local_time_moment(const calendar_time *time) {
    return mktime(&(struct tm){
        .tm_year = (int)time->year - TM_FIRST_YEAR,
        .tm_mon = (int)time->month - 1,
        .tm_mday = (int)time->day,
        .tm_hour = (int)time->hour,
        .tm_min = (int)time->minute,
        .tm_sec = (int)time->second,
        .tm_isdst = -1,
    });
}
