/* The host's time, in its own time zone. */
#ifndef HOST_LOCAL_TIME_H
#define HOST_LOCAL_TIME_H

#include <time.h>

#include "core/base/calendar.h"

calendar_time local_time_now(void);
calendar_time local_time_of(time_t moment);
time_t local_time_moment(const calendar_time *time);

#endif
