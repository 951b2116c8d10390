/* Words that threads, and processes that share them, change atomically and sleep on. */
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "base/bare_syscall.h"
#include "call/bridge.h"
#include "interrupts/interrupts.h"

struct pagelet_events pagelet_events;

uint32_t pagelet_set_bits(uint64_t word, uint32_t mask)
{
    return atomic_fetch_or((_Atomic uint32_t *)word, mask);
}

uint32_t pagelet_clear_bits(uint64_t word, uint32_t mask)
{
    return atomic_fetch_and((_Atomic uint32_t *)word, ~mask);
}

void pagelet_notify(uint64_t word)
{
    atomic_fetch_add((_Atomic uint32_t *)word, 1);
    syscall(SYS_futex, word, FUTEX_WAKE, INT_MAX, NULL, NULL, 0);
}

void pagelet_sleep(uint64_t word, uint32_t seen, uint64_t deadline)
{
    enum { SECOND = 1000000000 };
    int caller_errno = errno;
    struct timespec end = {(time_t)(deadline / SECOND), (long)(deadline % SECOND)};
    pagelet_take_interrupt();
    syscall(SYS_futex, word, FUTEX_WAIT_BITSET, seen, deadline ? &end : NULL, NULL,
            FUTEX_BITSET_MATCH_ANY);
    errno = caller_errno;
}

void pagelet_pause(uint32_t nanoseconds)
{
    pagelet_bare_syscall(SYS_nanosleep, (long)&(struct timespec){0, nanoseconds}, 0, 0, 0, 0);
}
