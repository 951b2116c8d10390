/* pagelet-watcher: writes a program's copies of file sections when the program ends without doing
   so.

   It sleeps until then, and ends soon after the last copy has gone. It starts with every signal
   blocked and leaves them so. docs/internals/system-folder.md has the whole design. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "process/strays.h"
#include "process/watched.h"

enum {
    IDLE_MILLISECONDS = 100, /* so that mapping and unmapping in a loop needs just one watcher */
    ORPHAN_MILLISECONDS = 50,
    SPARE_FILES = 24, /* for Python */
    THREAD_STACK = 1 << 18,
};

static int life = WATCHER_LIFE;
static int ended;

static void *wait_for_end(void *unused)
{
    while (flock(life, LOCK_SH) != 0 && errno == EINTR) {
    }
    eventfd_write(ended, 1);
    return unused;
}

/* Leave behind the program's terminal, folder, descriptors, settings and limits. */
static bool detach(const char *system)
{
    static const int limits[] = {RLIMIT_NOFILE, RLIMIT_FSIZE, RLIMIT_AS, RLIMIT_DATA, RLIMIT_CPU};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        struct rlimit limit;
        if (getrlimit(limits[i], &limit) == 0) {
            limit.rlim_cur = limit.rlim_max;
            setrlimit(limits[i], &limit);
        }
    }
    return setsid() > 0 && chdir("/") == 0 && close_strays(WATCHER_LIFE + 1) && clearenv() == 0 &&
           setenv("PAGELET_SYSTEM", system, 1) == 0 &&
           setenv("PAGELET_CONFIG", "/dev/null", 1) == 0;
}

static bool start_waiting(void)
{
    pthread_attr_t attributes;
    pthread_t thread = 0;
    ended = eventfd(0, 0);
    return ended >= 0 && open_afresh(&life) && pthread_attr_init(&attributes) == 0 &&
           pthread_attr_setstacksize(&attributes, THREAD_STACK) == 0 &&
           pthread_create(&thread, &attributes, wait_for_end, NULL) == 0;
}

/* Return how many descriptors came, or -1. */
static int receive(int connection, struct watcher_request *request, int *files)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(COPY_FILES * sizeof(int))];
    struct iovec data = {request, sizeof *request - 1};
    struct msghdr message = {.msg_iov = &data,
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    if (recvmsg(connection, &message, 0) <= 0) {
        return -1;
    }
    struct cmsghdr *header = CMSG_FIRSTHDR(&message);
    size_t size = header ? header->cmsg_len - CMSG_LEN(0) : 0;
    if (size) {
        memcpy(files, CMSG_DATA(header), size);
    }
    return (int)(size / sizeof(int));
}

static void serve(int connection)
{
    struct watcher_request request = {0};
    int files[COPY_FILES];
    int count = receive(connection, &request, files);
    if (count == 0) {
        drop_copy(request.id);
    } else if (count == COPY_FILES && files[COPY_FILE] < getdtablesize() - SPARE_FILES &&
               add_copy(&request, files)) {
        send(connection, "", 1, MSG_NOSIGNAL);
    } else {
        while (count > 0) {
            close(files[--count]);
        }
    }
}

/* Anybody can connect, but only the program is heard. */
static void take_request(pid_t program)
{
    struct ucred peer;
    socklen_t size = sizeof peer;
    int connection = accept(WATCHER_LISTENER, NULL, NULL);
    if (connection < 0) {
        return;
    }
    if (getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.pid == program &&
        peer.uid == geteuid()) {
        serve(connection);
    }
    close(connection);
}

int main(int count, char **arguments)
{
    if (count != WATCHER_ARGUMENTS) {
        dprintf(STDERR_FILENO, "pagelet-watcher is for the section services alone\n");
        return 2;
    }
    library_path = arguments[WATCHER_LIBRARY];
    if (!detach(arguments[WATCHER_SYSTEM]) || !start_waiting()) {
        return 1;
    }
    pid_t program = (pid_t)strtol(arguments[WATCHER_PROGRAM], NULL, 10);
    struct pollfd events[] = {{WATCHER_LISTENER, POLLIN, 0}, {ended, POLLIN, 0}, {-1, POLLIN, 0}};
    bool used = false;
    while (events[1].fd >= 0 || has_copies()) {
        int wait = has_orphans() ? ORPHAN_MILLISECONDS : -1;
        events[2].fd = file_events;
        if (!poll(events, 3, used && !has_copies() ? IDLE_MILLISECONDS : wait) && !has_copies()) {
            break;
        }
        if (events[2].revents) {
            take_file_events();
        }
        if (events[0].revents) {
            take_request(program);
            used = true;
        } else if (events[1].revents) {
            events[0].fd = events[1].fd = -1;
            orphan_all();
        }
        finish_orphans();
    }
    _exit(0);
}
