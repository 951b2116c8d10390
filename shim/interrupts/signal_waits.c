/* The program's masks and its waits for signals, none of which may hold up or take Pagelet's. */
#include <pthread.h>
#include <unistd.h>

#include "interrupts/resuming.h"

int pthread_sigmask(int how, const sigset_t *mask, sigset_t *old)
{
    return NEXT(pthread_sigmask)(how, how == SIG_UNBLOCK ? mask : OPENED(mask), old);
}

int sigprocmask(int how, const sigset_t *mask, sigset_t *old)
{
    return NEXT(sigprocmask)(how, how == SIG_UNBLOCK ? mask : OPENED(mask), old);
}

int pause(void)
{
    REPEATED(NEXT(pause)());
}

int sigsuspend(const sigset_t *mask)
{
    REPEATED(NEXT(sigsuspend)(OPENED(mask)));
}

/* If the signal that it takes is Pagelet's, it fails as if the handler had had that. */
static int accept_signal(const sigset_t *set, siginfo_t *info, const struct timespec *timeout)
{
    siginfo_t own;
    info = info ? info : &own;
    int number = NEXT(sigtimedwait)(set, info, timeout);
    if (number != PAGELET_REQUEST_SIGNAL || !pagelet_is_listening) {
        return number;
    }
    pagelet_note_signal(info);
    pagelet_signals_had++;
    errno = EINTR;
    return -1;
}

int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout)
{
    struct timespec start = now_on(CLOCK_MONOTONIC);
    struct timespec left;
    RESUMED(
        accept_signal(set, info, timeout),
        accept_signal(set, info,
                      timeout ? (left = left_of(*timeout, start, CLOCK_MONOTONIC), &left) : NULL));
}

int sigwaitinfo(const sigset_t *set, siginfo_t *info)
{
    REPEATED(accept_signal(set, info, NULL));
}

int sigwait(const sigset_t *set, int *number)
{
    int caller_errno = errno;
    int taken = -1;
    do {
        struct wait wait = begin_wait();
        taken = accept_signal(set, NULL, NULL);
        was_interrupt(&wait);
    } while (taken < 0 && errno == EINTR);
    int error = taken < 0 ? errno : 0;
    *number = error ? *number : taken;
    errno = caller_errno;
    return error;
}
