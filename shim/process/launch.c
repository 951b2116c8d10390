/* The library's side of pagelet-keeper and pagelet-watcher. It starts either so that it is not the
   program's child: no SIGCHLD, and nothing for `wait`.

   A go-between, which sends no signal when it ends, starts it and leaves it an orphan. Both
   share the program's memory until then, so nothing is copied and no fork handler runs. */
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/descriptors.h"
#include "call/bridge.h"
#include "call/call.h"
#include "process/keeper.h"
#include "process/watcher_protocol.h"

enum { STACK = 32 << 10 };

struct launch {
    char *const *arguments;
    const int *files;
    int error;
};

/* The service mutex admits one launch at a time. */
static _Alignas(16) char stacks[2][STACK];

static int become_keeper(void *argument)
{
    struct launch *launch = argument;
    int copies[KEEPER_FILES];
    bool done = true;
    for (int i = 0; i < KEEPER_FILES && done; i++) {
        copies[i] = fcntl(launch->files[i], F_DUPFD_CLOEXEC, KEEPER_FILES);
        done = copies[i] >= 0;
    }
    for (int i = 0; i < KEEPER_FILES && done; i++) {
        done = dup2(copies[i], i) == i;
    }
    if (done) {
        execve(launch->arguments[0], launch->arguments, environ);
    }
    launch->error = errno;
    return 1;
}

static int go_between(void *argument)
{
    struct launch *launch = argument;
    if (clone(become_keeper, stacks[1] + STACK, CLONE_VM | CLONE_VFORK | SIGCHLD, launch) < 0) {
        launch->error = errno;
    } else if (launch->error) {
        syscall(SYS_wait4, -1, NULL, 0, NULL);
    }
    return 0;
}

int pagelet_launch(uint64_t arguments, uint64_t files)
{
    struct launch launch = {(char *const *)arguments, (const int *)files, 0};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int adopts = 0; /* a program that adopts orphans is not to have this one */
    if (prctl(PR_GET_CHILD_SUBREAPER, &adopts) == 0 && adopts) {
        prctl(PR_SET_CHILD_SUBREAPER, 0);
    }
    pid_t pid = clone(go_between, stacks[0] + STACK, CLONE_VM | CLONE_VFORK, &launch);
    if (pid < 0) {
        launch.error = errno;
    } else {
        waitpid(pid, NULL, __WCLONE);
    }
    if (adopts) {
        prctl(PR_SET_CHILD_SUBREAPER, 1);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return launch.error;
}

int pagelet_watcher_socket(void)
{
    unsigned plugged = pagelet_before_opening();
    int file = pagelet_after_opening(plugged, socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0));
    return file < 0 ? -errno : file;
}

bool pagelet_save_copy(int note, int pages, int file, const void *sentinel)
{
    uint64_t values[] = {note, pages, file, (uint64_t)sentinel};
    return pagelet_call_internal("system.copies.rescue", "save_watched", 4, values) & 1;
}
