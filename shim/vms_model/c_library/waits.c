/* Sleeping, and waiting with a time limit. */
#include <mqueue.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <string.h>
#include <sys/select.h>
#include <sys/sem.h>
#include <threads.h>

#include "vms_model/c_library/times.h"

/* The time that is left is stored only if the sleep was cut short. */
#define SLEEPER(name, parameters, ...)                                                             \
    int pagelet$vms$##name(UNWRAP parameters, struct short_time *place)                            \
    {                                                                                              \
        struct timespec left = {-1, 0};                                                            \
        int result = name(__VA_ARGS__, &left);                                                     \
        if (place && left.tv_sec != -1) {                                                          \
            *place = from_timespec(left);                                                          \
        }                                                                                          \
        return result;                                                                             \
    }

SLEEPER(nanosleep, (const struct short_time *time), SPAN(timespec, time))
SLEEPER(thrd_sleep, (const struct short_time *time), SPAN(timespec, time))
SLEEPER(clock_nanosleep, (clockid_t clock, int flags, const struct short_time *time), clock, flags,
        (flags & TIMER_ABSTIME) ? MOMENT(timespec, time) : SPAN(timespec, time))

/* Define an adaptor for a function whose last argument is a MOMENT or a SPAN. */
#define TIMED(name, limit, parameters, ...)                                                        \
    PASS_ON(int, name, (UNWRAP parameters, const struct short_time *time), __VA_ARGS__,            \
            limit(timespec, time))

TIMED(pthread_mutex_timedlock, MOMENT, (void *mutex), mutex)
TIMED(pthread_mutex_clocklock, MOMENT, (void *mutex, clockid_t clock), mutex, clock)
TIMED(pthread_rwlock_timedrdlock, MOMENT, (void *lock), lock)
TIMED(pthread_rwlock_timedwrlock, MOMENT, (void *lock), lock)
TIMED(pthread_rwlock_clockrdlock, MOMENT, (void *lock, clockid_t clock), lock, clock)
TIMED(pthread_rwlock_clockwrlock, MOMENT, (void *lock, clockid_t clock), lock, clock)
TIMED(pthread_cond_timedwait, MOMENT, (void *condition, void *mutex), condition, mutex)
TIMED(pthread_cond_clockwait, MOMENT, (void *condition, void *mutex, clockid_t clock), condition,
      mutex, clock)
TIMED(mtx_timedlock, MOMENT, (void *mutex), mutex)
TIMED(cnd_timedwait, MOMENT, (void *condition, void *mutex), condition, mutex)
TIMED(sem_timedwait, MOMENT, (void *semaphore), semaphore)
TIMED(sem_clockwait, MOMENT, (void *semaphore, clockid_t clock), semaphore, clock)
TIMED(mq_timedsend, MOMENT, (mqd_t queue, const char *text, uint32_t size, unsigned priority),
      queue, text, size, priority)
TIMED(mq_timedreceive, MOMENT, (mqd_t queue, char *text, uint32_t size, unsigned *priority), queue,
      text, size, priority)
TIMED(sigtimedwait, SPAN, (const sigset_t *signals, siginfo_t *info), signals, info)
TIMED(semtimedop, SPAN, (int id, struct sembuf *operations, uint32_t count), id, operations, count)

PASS_ON(int, ppoll,
        (struct pollfd * files, uint32_t count, const struct short_time *time,
         const sigset_t *mask),
        files, count, SPAN(timespec, time), mask)

/* Linux reads and writes a set of descriptors in quadwords. Old programs pass the address of an
   `int`, so the sets are copied. */
enum { SETS = 3, LONGWORD_BITS = 32 };

struct sets {
    void *given[SETS];
    fd_set *wide[SETS];
    fd_set copies[SETS];
    size_t size;
};

static void copy_sets(struct sets *sets, int count)
{
    bool is_copied = count > 0 && count <= FD_SETSIZE;
    sets->size = is_copied ? (count + LONGWORD_BITS - 1) / LONGWORD_BITS * sizeof(int32_t) : 0;
    for (int i = 0; i < SETS; i++) {
        sets->wide[i] = sets->given[i];
        if (sets->given[i] && is_copied) {
            sets->wide[i] = memcpy(&sets->copies[i], sets->given[i], sets->size);
        }
    }
}

static int return_sets(const struct sets *sets, int result)
{
    for (int i = 0; result >= 0 && i < SETS; i++) {
        if (sets->given[i]) {
            memcpy(sets->given[i], &sets->copies[i], sets->size);
        }
    }
    return result;
}

int VMS(select)(int count, void *reading, void *writing, void *failing, struct short_time *time)
{
    struct sets sets = {.given = {reading, writing, failing}};
    struct timeval *left = SPAN(timeval, time);
    copy_sets(&sets, count);
    int result = select(count, sets.wide[0], sets.wide[1], sets.wide[2], left);
    if (time && (left->tv_sec != (int32_t)time->seconds || left->tv_usec != time->fraction)) {
        *time = from_timeval(*left);
    }
    return return_sets(&sets, result);
}

int VMS(pselect)(int count, void *reading, void *writing, void *failing,
                 const struct short_time *time, const sigset_t *mask)
{
    struct sets sets = {.given = {reading, writing, failing}};
    copy_sets(&sets, count);
    return return_sets(&sets, pselect(count, sets.wide[0], sets.wide[1], sets.wide[2],
                                      SPAN(timespec, time), mask));
}
