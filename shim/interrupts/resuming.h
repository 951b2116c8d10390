/* For the functions that stand before the C library's waits, and go on after an interrupt. */
#ifndef PAGELET_RESUMING_H
#define PAGELET_RESUMING_H

#include <errno.h>
#include <time.h>

#include "base/imports.h"
#include "base/state.h"
#include "interrupts/interrupts.h"
#include "interrupts/shelter.h"

/* The function that a call would have reached. The runtime gets the C library's. */
#define NEXT(name)                                                                                 \
    __extension__({                                                                                \
        static void *found[2];                                                                     \
        void **place = &found[pagelet_in_service];                                                 \
        (__typeof__(name) *)(*place                                                                \
                                 ? *place                                                          \
                                 : (*place = pagelet_next_definition(#name, pagelet_in_service))); \
    })

enum { SECOND = 1000000000 };

struct wait {
    unsigned signals, handlers;
};

static inline struct wait begin_wait(void)
{
    return (struct wait){pagelet_signals_had, pagelet_handlers_run};
}

/* After a call that ended early: if Pagelet's signal was the only cause, take the interrupt, and
   say that the call is to go on. */
static inline bool was_interrupt(struct wait *wait)
{
    if (wait->signals == pagelet_signals_had) {
        return false;
    }
    pagelet_take_interrupt();
    wait->signals = pagelet_signals_had;
    return wait->handlers == pagelet_handlers_run;
}

/* The same, for a call that has returned a result and set errno. */
static inline bool resumes(struct wait *wait, long result, int caller_errno)
{
    if (result != -1 || errno != EINTR || !was_interrupt(wait)) {
        return false;
    }
    errno = caller_errno;
    return true;
}

/* Return the result of the call `first`, or after an interrupt that of the call `again`. */
#define RESUMED(first, again)                                                                      \
    int caller_errno = errno;                                                                      \
    struct wait wait = begin_wait();                                                               \
    __typeof__(first) result = first;                                                              \
    while (resumes(&wait, result, caller_errno)) {                                                 \
        result = again;                                                                            \
    }                                                                                              \
    return result
#define REPEATED(call) RESUMED(call, call)

static inline struct timespec now_on(clockid_t clock)
{
    struct timespec now = {0};
    pagelet_bind_shim();
    clock_gettime(clock, &now);
    return now;
}

/* What is left of a time that began at `start`. */
static inline struct timespec left_of(struct timespec time, struct timespec start, clockid_t clock)
{
    struct timespec now = now_on(clock);
    long fraction = time.tv_nsec - (now.tv_nsec - start.tv_nsec) + SECOND;
    time_t seconds = time.tv_sec - (now.tv_sec - start.tv_sec) - 1 + (fraction / SECOND);
    return seconds < 0 ? (struct timespec){0} : (struct timespec){seconds, fraction % SECOND};
}

_Noreturn void __chk_fail(void);

/* The check of _FORTIFY_SOURCE. */
static inline void require_room(size_t size, size_t room)
{
    if (size > room) {
        __chk_fail();
    }
}

/* A mask that lets the signal through. */
#define OPENED(mask) pagelet_opened(mask, &(sigset_t){0})

static inline const sigset_t *pagelet_opened(const sigset_t *mask, sigset_t *copy)
{
    if (!mask || !pagelet_expects_interrupts || pagelet_in_service) {
        return mask;
    }
    *copy = *mask;
    sigdelset(copy, PAGELET_REQUEST_SIGNAL);
    return copy;
}

#endif
