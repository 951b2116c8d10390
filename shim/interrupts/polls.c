/* Waits for descriptors, semaphores and messages, which Linux does not restart after a signal. */
#undef _FORTIFY_SOURCE
#include <poll.h>
#include <semaphore.h>
#include <sys/epoll.h>
#include <sys/msg.h>
#include <sys/select.h>
#include <sys/sem.h>

#include "interrupts/resuming.h"

enum { MILLISECOND = 1000000 };

struct limit {
    struct timespec start, left;
};

static int milliseconds_left(int timeout, const struct limit *limit)
{
    if (timeout <= 0) {
        return timeout;
    }
    struct timespec time = {timeout / 1000, timeout % 1000 * (long)MILLISECOND};
    struct timespec left = left_of(time, limit->start, CLOCK_MONOTONIC);
    return (int)((left.tv_sec * 1000) + ((left.tv_nsec + MILLISECOND - 1) / MILLISECOND));
}

static const struct timespec *time_left(const struct timespec *timeout, struct limit *limit)
{
    if (timeout) {
        limit->left = left_of(*timeout, limit->start, CLOCK_MONOTONIC);
    }
    return timeout ? &limit->left : NULL;
}

#define LIMIT struct limit limit = {now_on(CLOCK_MONOTONIC), {0}}

int poll(struct pollfd *fds, nfds_t count, int timeout)
{
    LIMIT;
    RESUMED(NEXT(poll)(fds, count, timeout),
            NEXT(poll)(fds, count, milliseconds_left(timeout, &limit)));
}

int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
    LIMIT;
    RESUMED(NEXT(ppoll)(fds, count, timeout, OPENED(mask)),
            NEXT(ppoll)(fds, count, time_left(timeout, &limit), OPENED(mask)));
}

int __poll_chk(struct pollfd *fds, nfds_t count, int timeout, size_t room)
{
    require_room(count, room / sizeof *fds);
    return poll(fds, count, timeout);
}

int __ppoll_chk(struct pollfd *fds, nfds_t count, const struct timespec *timeout,
                const sigset_t *mask, size_t room)
{
    require_room(count, room / sizeof *fds);
    return ppoll(fds, count, timeout, mask);
}

/* Linux counts the time down in place, but not while an AST runs. */
static struct timeval *rest_of(struct timeval *timeout, struct timeval whole, struct limit *limit)
{
    if (timeout) {
        time_left(&(struct timespec){whole.tv_sec + (whole.tv_usec / MILLISECOND),
                                     whole.tv_usec % MILLISECOND * 1000},
                  limit);
        *timeout = (struct timeval){limit->left.tv_sec, (limit->left.tv_nsec + 999) / 1000};
    }
    return timeout;
}

int select(int count, fd_set *in, fd_set *out, fd_set *other, struct timeval *timeout)
{
    LIMIT;
    struct timeval whole = timeout ? *timeout : (struct timeval){0};
    RESUMED(NEXT(select)(count, in, out, other, timeout),
            NEXT(select)(count, in, out, other, rest_of(timeout, whole, &limit)));
}

int pselect(int count, fd_set *in, fd_set *out, fd_set *other, const struct timespec *timeout,
            const sigset_t *mask)
{
    LIMIT;
    RESUMED(NEXT(pselect)(count, in, out, other, timeout, OPENED(mask)),
            NEXT(pselect)(count, in, out, other, time_left(timeout, &limit), OPENED(mask)));
}

int epoll_wait(int fd, struct epoll_event *events, int most, int timeout)
{
    LIMIT;
    RESUMED(NEXT(epoll_wait)(fd, events, most, timeout),
            NEXT(epoll_wait)(fd, events, most, milliseconds_left(timeout, &limit)));
}

int epoll_pwait(int fd, struct epoll_event *events, int most, int timeout, const sigset_t *mask)
{
    LIMIT;
    RESUMED(NEXT(epoll_pwait)(fd, events, most, timeout, OPENED(mask)),
            NEXT(epoll_pwait)(fd, events, most, milliseconds_left(timeout, &limit), OPENED(mask)));
}

int semtimedop(int id, struct sembuf *operations, size_t count, const struct timespec *timeout)
{
    LIMIT;
    RESUMED(NEXT(semtimedop)(id, operations, count, timeout),
            NEXT(semtimedop)(id, operations, count, time_left(timeout, &limit)));
}

int semop(int id, struct sembuf *operations, size_t count)
{
    REPEATED(NEXT(semop)(id, operations, count));
}

int sem_timedwait(sem_t *semaphore, const struct timespec *end)
{
    REPEATED(NEXT(sem_timedwait)(semaphore, end));
}

int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *end)
{
    REPEATED(NEXT(sem_clockwait)(semaphore, clock, end));
}

ssize_t msgrcv(int id, void *message, size_t size, long type, int flags)
{
    REPEATED(NEXT(msgrcv)(id, message, size, type, flags));
}

int msgsnd(int id, const void *message, size_t size, int flags)
{
    REPEATED(NEXT(msgsnd)(id, message, size, flags));
}
