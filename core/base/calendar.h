/* A date and a time of day, as a wall clock shows them. */
#ifndef CORE_BASE_CALENDAR_H
#define CORE_BASE_CALENDAR_H

typedef struct calendar_time {
    unsigned year, month, day; /* as 1984, 12, 31 */
    unsigned hour, minute, second;
    unsigned weekday; /* 1 for Sunday */
} calendar_time;

/* How the core learns the time: its host supplies one of these. */
typedef calendar_time (*wall_clock)(void);

#endif
