/* The functions of alarms.h. */
#include "interrupts/alarms.h"

#include <stdatomic.h>
#include <time.h>

#include "base/bare_syscall.h"
#include "call/bridge.h"

enum { RETRY = CLOCK_PROCESS_CPUTIME_ID + 1, SECOND = 1000000000 };

/* By clock, and then the one for retries. Each is one more than Linux's id, or 0. */
static atomic_int timers[RETRY + 1];

static bool set(int slot, int flags, uint64_t time)
{
    if (!timers[slot]) {
        int made = 0;
        int none = 0;
        struct sigevent event = {.sigev_notify = SIGEV_SIGNAL,
                                 .sigev_signo = PAGELET_REQUEST_SIGNAL,
                                 .sigev_value.sival_int = slot};
        long clock = slot == RETRY ? CLOCK_MONOTONIC : slot;
        if (pagelet_bare_syscall(SYS_timer_create, clock, (long)&event, (long)&made, 0, 0)) {
            return false;
        }
        if (!atomic_compare_exchange_strong(&timers[slot], &none, made + 1)) {
            pagelet_bare_syscall(SYS_timer_delete, made, 0, 0, 0, 0);
        }
    } else if (slot == RETRY && !time) {
        return true;
    }
    struct itimerspec when = {.it_value = {(time_t)(time / SECOND), (long)(time % SECOND)}};
    return !pagelet_bare_syscall(SYS_timer_settime, timers[slot] - 1, flags, (long)&when, 0, 0);
}

bool pagelet_set_alarm(int clock, uint64_t time)
{
    return set(clock, TIMER_ABSTIME, time);
}

bool pagelet_set_retry(uint64_t pause)
{
    return set(RETRY, 0, pause);
}

bool pagelet_is_retry(const siginfo_t *info)
{
    return info->si_code == SI_TIMER && info->si_value.sival_int == RETRY;
}

void pagelet_forget_alarms(void)
{
    for (int slot = 0; slot <= RETRY; slot++) {
        timers[slot] = 0;
    }
}
