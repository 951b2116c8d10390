/* Sleeps, which last their whole time whatever ASTs run in them. */
#include <threads.h>
#include <unistd.h>

#include "interrupts/resuming.h"

struct sleep {
    struct wait wait;
    struct timespec start;
    clockid_t clock;
    int caller_errno;
};

static struct sleep begin_sleep(clockid_t clock)
{
    clock = clock == CLOCK_REALTIME ? CLOCK_MONOTONIC : clock; /* setting it moves no sleep */
    int caller_errno = errno;
    return (struct sleep){begin_wait(), now_on(clock), clock, caller_errno};
}

/* Go on with a sleep that a signal has ended. Return 0, or EINTR with what is left. */
static int sleep_on(struct sleep *sleep, struct timespec time, struct timespec *left)
{
    int error = EINTR;
    while (error == EINTR && was_interrupt(&sleep->wait)) {
        struct timespec rest = left_of(time, sleep->start, sleep->clock);
        error = NEXT(clock_nanosleep)(sleep->clock, 0, &rest, NULL);
    }
    if (error && left) {
        *left = left_of(time, sleep->start, sleep->clock);
    }
    errno = error ? error : sleep->caller_errno;
    return error;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    struct sleep sleep = begin_sleep(clock);
    int error = NEXT(clock_nanosleep)(clock, flags, time, NULL);
    if (flags & TIMER_ABSTIME) {
        while (error == EINTR && was_interrupt(&sleep.wait)) {
            error = NEXT(clock_nanosleep)(clock, flags, time, NULL);
        }
    } else if (error == EINTR) {
        error = sleep_on(&sleep, *time, left);
    }
    errno = sleep.caller_errno;
    return error;
}

int nanosleep(const struct timespec *time, struct timespec *left)
{
    struct sleep sleep = begin_sleep(CLOCK_MONOTONIC);
    int result = NEXT(nanosleep)(time, NULL);
    return result && errno == EINTR ? -!!sleep_on(&sleep, *time, left) : result;
}

int thrd_sleep(const struct timespec *time, struct timespec *left)
{
    int error = clock_nanosleep(CLOCK_REALTIME, 0, time, left);
    return error == EINTR ? -1 : error ? -2 : 0;
}

int usleep(useconds_t microseconds)
{
    enum { MILLION = 1000000 };
    struct sleep sleep = begin_sleep(CLOCK_MONOTONIC);
    struct timespec time = {microseconds / MILLION, microseconds % MILLION * 1000L};
    int result = NEXT(usleep)(microseconds);
    return result && errno == EINTR ? -!!sleep_on(&sleep, time, NULL) : result;
}

unsigned sleep(unsigned seconds)
{
    struct sleep begun = begin_sleep(CLOCK_MONOTONIC);
    struct timespec left = {0};
    errno = 0;
    unsigned result = NEXT(sleep)(seconds);
    if (errno != EINTR) {
        errno = begun.caller_errno;
        return result;
    }
    sleep_on(&begun, (struct timespec){seconds, 0}, &left);
    return left.tv_sec;
}
