/* Clocks, timers, and the time that a process has used. */
#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/timerfd.h>
#include <sys/times.h>
#include <sys/wait.h>

#include "vms_model/c_library/times.h"

enum { TICKS_PER_SECOND = 100 }; /* DEC C's CLOCKS_PER_SEC, with which `clock` lasts for 248 days */

/* Define an adaptor for a function that stores a `wide` of some kind, unless it returns -1. */
#define GETTER(name, kind, parameters, ...)                                                        \
    int pagelet$vms$##name parameters                                                              \
    {                                                                                              \
        struct kind wide = {0};                                                                    \
        int result = name(__VA_ARGS__);                                                            \
        if (result != -1 && place) {                                                               \
            *place = from_##kind(wide);                                                            \
        }                                                                                          \
        return result;                                                                             \
    }

GETTER(gettimeofday, timeval, (struct short_time * place, void *zone), &wide, zone)
GETTER(clock_gettime, timespec, (clockid_t clock, struct short_time *place), clock, &wide)
GETTER(clock_getres, timespec, (clockid_t clock, struct short_time *place), clock, &wide)
GETTER(timespec_get, timespec, (struct short_time * place, int base), &wide, base)
GETTER(sched_rr_get_interval, timespec, (pid_t process, struct short_time *place), process, &wide)
PASS_ON(int, settimeofday, (const struct short_time *time, const void *zone),
        time ? MOMENT(timeval, time) : NULL, zone)
PASS_ON(int, clock_settime, (clockid_t clock, const struct short_time *time), clock,
        MOMENT(timespec, time))

struct short_timeb {
    uint32_t seconds;
    uint16_t milliseconds;
    int16_t zone, is_summer;
};

/* The zone is left as zeros, as the C library leaves it. */
int VMS(ftime)(struct short_timeb *place)
{
    struct timeval now;
    gettimeofday(&now, NULL);
    *place = (struct short_timeb){now.tv_sec, now.tv_usec / 1000, 0, 0};
    return 0;
}

/* A `struct itimerval` or a `struct itimerspec`. */
struct short_timer {
    struct short_time interval, value;
};

static struct short_timer from_itimerval(struct itimerval timer)
{
    return (struct short_timer){from_timeval(timer.it_interval), from_timeval(timer.it_value)};
}

static struct short_timer from_itimerspec(struct itimerspec timer)
{
    return (struct short_timer){from_timespec(timer.it_interval), from_timespec(timer.it_value)};
}

static time_t seconds_of(struct short_time time, bool is_moment)
{
    return is_moment ? (time_t)time.seconds : (int32_t)time.seconds;
}

#define TIMER(kind, is_moment)                                                                     \
    (timer ? &(struct kind){{seconds_of(timer->interval, false), timer->interval.fraction},        \
                            {seconds_of(timer->value, is_moment), timer->value.fraction}}          \
           : NULL)

GETTER(getitimer, itimerval, (int which, struct short_timer *place), which, &wide)
GETTER(timer_gettime, itimerspec, (timer_t id, struct short_timer *place), id, &wide)
GETTER(timerfd_gettime, itimerspec, (int file, struct short_timer *place), file, &wide)
GETTER(setitimer, itimerval,
       (int which, const struct short_timer *timer, struct short_timer *place), which,
       TIMER(itimerval, false), &wide)
GETTER(timer_settime, itimerspec,
       (timer_t id, int flags, const struct short_timer *timer, struct short_timer *place), id,
       flags, TIMER(itimerspec, (flags & TIMER_ABSTIME)), &wide)
GETTER(timerfd_settime, itimerspec,
       (int file, int flags, const struct short_timer *timer, struct short_timer *place), file,
       flags, TIMER(itimerspec, (flags & TFD_TIMER_ABSTIME)), &wide)

enum { USAGE_COUNTS = 14 }; /* from ru_maxrss to ru_nivcsw */

struct short_usage {
    struct short_time user, system;
    int32_t counts[USAGE_COUNTS];
};

static struct short_usage from_rusage(struct rusage wide)
{
    struct short_usage usage = {from_timeval(wide.ru_utime), from_timeval(wide.ru_stime), {0}};
    long counts[USAGE_COUNTS];
    memcpy(counts, (char *)&wide + offsetof(struct rusage, ru_maxrss), sizeof counts);
    for (int i = 0; i < USAGE_COUNTS; i++) {
        usage.counts[i] = counts[i] < INT32_MAX ? (int32_t)counts[i] : INT32_MAX;
    }
    return usage;
}

GETTER(getrusage, rusage, (int who, struct short_usage *place), who, &wide)
GETTER(wait3, rusage, (int *status, int options, struct short_usage *place), status, options, &wide)
GETTER(wait4, rusage, (pid_t child, int *status, int options, struct short_usage *place), child,
       status, options, &wide)

/* Counts of ticks wrap round, as POSIX allows. */
long VMS(clock)(void)
{
    clock_t used = clock();
    return used < 0 ? -1 : (int32_t)(used / (CLOCKS_PER_SEC / TICKS_PER_SECOND));
}

long VMS(times)(int32_t place[4])
{
    struct tms wide;
    clock_t now = times(&wide);
    clock_t counts[] = {wide.tms_utime, wide.tms_stime, wide.tms_cutime, wide.tms_cstime};
    for (int i = 0; place && i < 4; i++) {
        place[i] = (int32_t)counts[i];
    }
    return (int32_t)now;
}
