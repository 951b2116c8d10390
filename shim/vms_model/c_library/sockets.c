/* Reading and writing in pieces, and the messages and options of sockets. */
#undef _FILE_OFFSET_BITS
#include <limits.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/uio.h>

#include "vms_model/c_library/times.h"

struct short_piece {
    short_pointer start;
    uint32_t size;
};

struct short_message {
    short_pointer name;
    socklen_t name_size;
    short_pointer pieces;
    uint32_t count;
    short_pointer control;
    uint32_t control_size;
    int flags;
};

/* Linux refuses a count that is out of range without looking at the pieces. */
static size_t valid_count(size_t count)
{
    return count <= IOV_MAX ? count : 0;
}

static struct iovec *widen_pieces(struct iovec *wide, const struct short_piece *pieces,
                                  size_t count)
{
    for (size_t i = 0; i < valid_count(count); i++) {
        wide[i] = (struct iovec){widen(pieces[i].start), pieces[i].size};
    }
    return wide;
}

#define WIDE_PIECES(pieces, count)                                                                 \
    widen_pieces(alloca((valid_count(count) + 1) * sizeof(struct iovec)), pieces, count)

#define TRANSFERS(name)                                                                            \
    PASS_ON(long, name, (int file, const struct short_piece *pieces, int count), file,             \
            WIDE_PIECES(pieces, count), count)                                                     \
    PASS_ON(long, p##name,                                                                         \
            (int file, const struct short_piece *pieces, int count, int32_t offset), file,         \
            WIDE_PIECES(pieces, count), count, offset)                                             \
    PASS_ON(long, p##name##64,                                                                     \
            (int file, const struct short_piece *pieces, int count, off64_t offset), file,         \
            WIDE_PIECES(pieces, count), count, offset)

TRANSFERS(readv)
TRANSFERS(writev)

/* Control messages keep Linux's layout. */
static struct msghdr wide_message(const struct short_message *message, struct iovec *pieces)
{
    return (struct msghdr){.msg_name = widen(message->name),
                           .msg_namelen = message->name_size,
                           .msg_iov = pieces,
                           .msg_iovlen = message->count,
                           .msg_control = widen(message->control),
                           .msg_controllen = message->control_size};
}

long VMS(sendmsg)(int file, const struct short_message *message, int flags)
{
    struct msghdr wide = wide_message(message, WIDE_PIECES(widen(message->pieces), message->count));
    return sendmsg(file, &wide, flags);
}

long VMS(recvmsg)(int file, struct short_message *message, int flags)
{
    struct msghdr wide = wide_message(message, WIDE_PIECES(widen(message->pieces), message->count));
    ssize_t size = recvmsg(file, &wide, flags);
    if (size >= 0) {
        message->name_size = wide.msg_namelen;
        message->control_size = wide.msg_controllen;
        message->flags = wide.msg_flags;
    }
    return size;
}

struct cmsghdr *VMS(__cmsg_nxthdr)(const struct short_message *message, struct cmsghdr *control)
{
    struct msghdr wide = wide_message(message, NULL);
    return CMSG_NXTHDR(&wide, control);
}

static bool is_timeout(int level, int name)
{
    return level == SOL_SOCKET && (name == SO_RCVTIMEO || name == SO_SNDTIMEO);
}

/* These would have Linux put its own `struct timeval` or `struct timespec` in control messages. */
static bool is_time_stamp(int level, int name)
{
    return level == SOL_SOCKET &&
           (name == SO_TIMESTAMP || name == SO_TIMESTAMPNS || name == SO_TIMESTAMPING);
}

int VMS(setsockopt)(int file, int level, int name, const void *value, socklen_t size)
{
    const struct short_time *time = value;
    if (is_time_stamp(level, name)) {
        return fail(ENOPROTOOPT);
    }
    if (!is_timeout(level, name)) {
        return setsockopt(file, level, name, value, size);
    }
    return size < sizeof *time
               ? fail(EINVAL)
               : setsockopt(file, level, name, SPAN(timeval, time), sizeof(struct timeval));
}

int VMS(getsockopt)(int file, int level, int name, void *value, socklen_t *size)
{
    struct timeval wide;
    if (!is_timeout(level, name) || !value || !size) {
        return getsockopt(file, level, name, value, size);
    }
    if (getsockopt(file, level, name, &wide, &(socklen_t){sizeof wide}) != 0) {
        return -1;
    }
    struct short_time time = from_timeval(wide);
    *size = *size < sizeof time ? *size : sizeof time;
    memcpy(value, &time, *size);
    return 0;
}
