/* The program's types for times. Its `time_t` is unsigned, so it lasts from 1970 to 2106. */
#ifndef PAGELET_TIMES_H
#define PAGELET_TIMES_H

#include <sys/time.h>
#include <time.h>

#include "vms_model/c_library/adaptor.h"

/* A `struct timeval` or a `struct timespec`. */
struct short_time {
    uint32_t seconds;
    int32_t fraction;
};

static inline bool is_short_time(time_t seconds)
{
    return seconds >= 0 && seconds <= UINT32_MAX;
}

/* Each of these gives a pointer to a copy that lasts as long as the block. `kind` is timeval or
   timespec. A span may be NULL, and is signed, so that one that has run out is an error. */
#define MOMENT(kind, time) (&(struct kind){(time)->seconds, (time)->fraction})
#define SPAN(kind, time)                                                                           \
    ((time) ? &(struct kind){(int32_t)(time)->seconds, (time)->fraction} : NULL)

static inline struct short_time from_timeval(struct timeval time)
{
    return (struct short_time){time.tv_sec, (int32_t)time.tv_usec};
}

static inline struct short_time from_timespec(struct timespec time)
{
    return (struct short_time){time.tv_sec, (int32_t)time.tv_nsec};
}

#endif
