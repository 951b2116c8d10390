/* A new descriptor is moved above the standard ones. Another thread could print before the move,
   so where there are threads, those that are closed are first plugged with descriptors that refuse
   to be read or written, as closed ones do. */
#include "base/descriptors.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/single_threaded.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { STANDARD = 3 };

static bool any_is_closed(void)
{
    struct pollfd files[STANDARD] = {{.fd = 0}, {.fd = 1}, {.fd = 2}};
    return poll(files, STANDARD, 0) < 0 ||
           ((files[0].revents | files[1].revents | files[2].revents) & POLLNVAL);
}

static void unplug(unsigned plugged)
{
    for (int plug = 0; plug < STANDARD; plug++) {
        int flags = (plugged >> plug & 1) ? fcntl(plug, F_GETFL) : -1;
        if (flags >= 0 && (flags & O_PATH)) { /* unless the program has closed or replaced it */
            close(plug);
        }
    }
}

unsigned pagelet_before_opening(void)
{
    unsigned plugged = 0;
    if (__libc_single_threaded || !any_is_closed()) {
        return 0;
    }
    int plug = open("/", O_PATH | O_CLOEXEC);
    for (; plug >= 0 && plug < STANDARD; plug = open("/", O_PATH | O_CLOEXEC)) {
        plugged |= 1U << plug;
    }
    if (plug < 0) { /* nothing else is free, and rundown must still work */
        unplug(plugged);
        return 0;
    }
    close(plug);
    return plugged;
}

int pagelet_after_opening(unsigned plugged, int file)
{
    bool is_standard = file >= 0 && file < STANDARD;
    if (!plugged && !is_standard) {
        return file;
    }
    int error = errno;
    int moved = is_standard ? fcntl(file, F_DUPFD_CLOEXEC, STANDARD) : file;
    if (is_standard && moved < 0) {
        moved = file;
    } else if (is_standard) {
        close(file);
    }
    unplug(plugged);
    errno = error;
    return moved;
}

int64_t pagelet_open(uint64_t path, uint64_t flags, uint64_t mode)
{
    unsigned plugged = pagelet_before_opening();
    int file = pagelet_after_opening(plugged, (int)syscall(SYS_open, path, flags, mode));
    return file < 0 ? -errno : file;
}

int64_t pagelet_socketpair(uint64_t family, uint64_t kind, uint64_t protocol, uint64_t ends)
{
    int *files = (int *)ends;
    unsigned plugged = pagelet_before_opening();
    if (syscall(SYS_socketpair, family, kind, protocol, files) != 0) {
        pagelet_after_opening(plugged, -1);
        return -errno;
    }
    files[0] = pagelet_after_opening(0, files[0]);
    files[1] = pagelet_after_opening(plugged, files[1]);
    return 0;
}
