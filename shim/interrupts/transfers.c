/* Reads and writes. Linux restarts most after a signal. But it ends one that is partly done with a
   short count, and one on a socket that has a time limit with EINTR. */
#undef _FORTIFY_SOURCE
#include <poll.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

#include "interrupts/places.h"
#include "interrupts/resuming.h"

static struct timespec limit_of(int fd, short event)
{
    struct timeval limit = {0};
    socklen_t size = sizeof limit;
    int caller_errno = errno;
    getsockopt(fd, SOL_SOCKET, event == POLLIN ? SO_RCVTIMEO : SO_SNDTIMEO, &limit, &size);
    errno = caller_errno;
    return (struct timespec){limit.tv_sec, limit.tv_usec * 1000};
}

/* Wait out a socket's time limit, which thus counts from the first interrupt. */
static bool becomes_ready(int fd, short event)
{
    struct timespec time = limit_of(fd, event);
    if (!time.tv_sec && !time.tv_nsec) {
        return true;
    }
    int ready = ppoll(&(struct pollfd){fd, event, 0}, 1, &time, NULL);
    errno = ready ? errno : EAGAIN;
    return ready > 0;
}

#define WHEN_READY(fd, event, call) RESUMED(call, becomes_ready(fd, event) ? (call) : -1)

ssize_t read(int fd, void *buffer, size_t size)
{
    WHEN_READY(fd, POLLIN, NEXT(read)(fd, buffer, size));
}

ssize_t readv(int fd, const struct iovec *pieces, int count)
{
    WHEN_READY(fd, POLLIN, NEXT(readv)(fd, pieces, count));
}

int accept(int fd, __SOCKADDR_ARG address, socklen_t *size)
{
    WHEN_READY(fd, POLLIN, NEXT(accept)(fd, address, size));
}

int accept4(int fd, __SOCKADDR_ARG address, socklen_t *size, int flags)
{
    WHEN_READY(fd, POLLIN, NEXT(accept4)(fd, address, size, flags));
}

/* A second `connect` waits for the attempt that the first began, with the whole limit afresh. */
static int connect_again(int fd, __CONST_SOCKADDR_ARG address, socklen_t size,
                         struct timespec start)
{
    struct timespec limit = limit_of(fd, POLLOUT);
    struct timespec left = left_of(limit, start, CLOCK_MONOTONIC);
    if ((limit.tv_sec || limit.tv_nsec) && !left.tv_sec && !left.tv_nsec) {
        errno = address.__sockaddr__->sa_family == AF_UNIX ? EAGAIN : EINPROGRESS;
        return -1;
    }
    int result = NEXT(connect)(fd, address, size);
    errno = result && errno == EALREADY ? EINPROGRESS : errno;
    return result;
}

int connect(int fd, __CONST_SOCKADDR_ARG address, socklen_t size)
{
    struct timespec start = now_on(CLOCK_MONOTONIC);
    RESUMED(NEXT(connect)(fd, address, size), connect_again(fd, address, size, start));
}

/* A transfer that has a buffer for each of its pieces, and wants them all. */
struct transfer {
    struct wait wait;
    int fd, flags;
    ssize_t (*more)(int fd, char *buffer, size_t size, int flags);
    bool is_resumed;
};

static ssize_t write_more(int fd, char *buffer, size_t size, int flags)
{
    (void)flags;
    WHEN_READY(fd, POLLOUT, AWAITING(buffer, NEXT(write)(fd, buffer, size)));
}

static ssize_t send_more(int fd, char *buffer, size_t size, int flags)
{
    WHEN_READY(fd, POLLOUT, AWAITING(buffer, NEXT(send)(fd, buffer, size, flags)));
}

static ssize_t receive_more(int fd, char *buffer, size_t size, int flags)
{
    WHEN_READY(fd, POLLIN, NEXT(recv)(fd, buffer, size, flags));
}

/* Go on with a transfer if an interrupt is why it has done only so much. */
static ssize_t finish(struct transfer *transfer, const struct iovec *pieces, size_t count,
                      ssize_t done)
{
    int caller_errno = errno;
    size_t passed = 0;
    for (size_t i = 0; done > 0 && i < count; passed += pieces[i++].iov_len) {
        bool is_next = passed == (size_t)done && pieces[i].iov_len;
        while (done - passed < pieces[i].iov_len) {
            size_t offset = done - passed;
            if (!(is_next && transfer->is_resumed) && !was_interrupt(&transfer->wait)) {
                return done;
            }
            transfer->is_resumed = true;
            is_next = false;
            ssize_t more = transfer->more(transfer->fd, (char *)pieces[i].iov_base + offset,
                                          pieces[i].iov_len - offset, transfer->flags);
            if (more <= 0) {
                errno = caller_errno;
                return done;
            }
            done += more;
        }
    }
    return done;
}

static ssize_t finish_one(struct transfer *transfer, const void *buffer, size_t size, ssize_t done)
{
    return finish(transfer, &(struct iovec){(void *)buffer, size}, 1, done);
}

ssize_t write(int fd, const void *buffer, size_t size)
{
    struct transfer transfer = {begin_wait(), fd, 0, write_more, false};
    return finish_one(&transfer, buffer, size, write_more(fd, (char *)buffer, size, 0));
}

ssize_t send(int fd, const void *buffer, size_t size, int flags)
{
    struct transfer transfer = {begin_wait(), fd, flags, send_more, false};
    return finish_one(&transfer, buffer, size, send_more(fd, (char *)buffer, size, flags));
}

static ssize_t begin_writev(int fd, const struct iovec *pieces, int count)
{
    WHEN_READY(fd, POLLOUT, AWAITING(pieces, NEXT(writev)(fd, pieces, count)));
}

ssize_t writev(int fd, const struct iovec *pieces, int count)
{
    struct transfer transfer = {begin_wait(), fd, 0, write_more, false};
    return finish(&transfer, pieces, count, begin_writev(fd, pieces, count));
}

static ssize_t begin_sendto(int fd, const void *buffer, size_t size, int flags,
                            __CONST_SOCKADDR_ARG address, socklen_t address_size)
{
    WHEN_READY(fd, POLLOUT,
               AWAITING(buffer, NEXT(sendto)(fd, buffer, size, flags, address, address_size)));
}

ssize_t sendto(int fd, const void *buffer, size_t size, int flags, __CONST_SOCKADDR_ARG address,
               socklen_t address_size)
{
    struct transfer transfer = {begin_wait(), fd, flags, send_more, false};
    ssize_t done = begin_sendto(fd, buffer, size, flags, address, address_size);
    return finish_one(&transfer, buffer, size, done);
}

static ssize_t begin_sendmsg(int fd, const struct msghdr *message, int flags)
{
    WHEN_READY(fd, POLLOUT, AWAITING(message, NEXT(sendmsg)(fd, message, flags)));
}

ssize_t sendmsg(int fd, const struct msghdr *message, int flags)
{
    struct transfer transfer = {begin_wait(), fd, flags, send_more, false};
    ssize_t done = begin_sendmsg(fd, message, flags);
    return done > 0 ? finish(&transfer, message->msg_iov, message->msg_iovlen, done) : done;
}

/* Only a stream has the rest of what was asked for. */
static bool wants_all(int fd, int flags)
{
    int type = 0;
    return (flags & (MSG_WAITALL | MSG_PEEK)) == MSG_WAITALL &&
           getsockopt(fd, SOL_SOCKET, SO_TYPE, &type, &(socklen_t){sizeof type}) == 0 &&
           type == SOCK_STREAM;
}

ssize_t recv(int fd, void *buffer, size_t size, int flags)
{
    struct transfer transfer = {begin_wait(), fd, flags, receive_more, false};
    ssize_t done = receive_more(fd, buffer, size, flags);
    return done > 0 && wants_all(fd, flags) ? finish_one(&transfer, buffer, size, done) : done;
}

static ssize_t begin_recvfrom(int fd, void *buffer, size_t size, int flags, __SOCKADDR_ARG address,
                              socklen_t *address_size)
{
    WHEN_READY(fd, POLLIN, NEXT(recvfrom)(fd, buffer, size, flags, address, address_size));
}

ssize_t recvfrom(int fd, void *buffer, size_t size, int flags, __SOCKADDR_ARG address,
                 socklen_t *address_size)
{
    struct transfer transfer = {begin_wait(), fd, flags, receive_more, false};
    ssize_t done = begin_recvfrom(fd, buffer, size, flags, address, address_size);
    return done > 0 && wants_all(fd, flags) ? finish_one(&transfer, buffer, size, done) : done;
}

static ssize_t begin_recvmsg(int fd, struct msghdr *message, int flags)
{
    WHEN_READY(fd, POLLIN, NEXT(recvmsg)(fd, message, flags));
}

ssize_t recvmsg(int fd, struct msghdr *message, int flags)
{
    struct transfer transfer = {begin_wait(), fd, flags, receive_more, false};
    ssize_t done = begin_recvmsg(fd, message, flags);
    return done > 0 && wants_all(fd, flags)
               ? finish(&transfer, message->msg_iov, message->msg_iovlen, done)
               : done;
}

/* _FORTIFY_SOURCE sends calls to these, and the C library's would pass by the functions above. */
ssize_t __read_chk(int fd, void *buffer, size_t size, size_t room)
{
    require_room(size, room);
    return read(fd, buffer, size);
}

ssize_t __recv_chk(int fd, void *buffer, size_t size, size_t room, int flags)
{
    require_room(size, room);
    return recv(fd, buffer, size, flags);
}

ssize_t __recvfrom_chk(int fd, void *buffer, size_t size, size_t room, int flags,
                       __SOCKADDR_ARG address, socklen_t *address_size)
{
    require_room(size, room);
    return recvfrom(fd, buffer, size, flags, address, address_size);
}
