/* The function of threads.h. */
#include "interrupts/threads.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bare_syscall.h"

#define TASKS "/proc/self/task"

enum { OWN_LINKS = 2 }; /* `.` and `..` are entries, and the folder has a link for each entry */

void pagelet_signal_another_thread(int number)
{
    static _Atomic unsigned turn;
    struct stat folder;
    if (stat(TASKS, &folder) != 0 || folder.st_nlink <= OWN_LINKS + 1) {
        return;
    }
    long fd = pagelet_bare_syscall(SYS_open, (long)TASKS, O_RDONLY | O_CLOEXEC, 0, 0, 0);
    if (fd < 0) {
        return;
    }
    struct dirent64 entry = {0};
    long place = OWN_LINKS + (long)(turn++ % (folder.st_nlink - OWN_LINKS));
    pagelet_bare_syscall(SYS_lseek, fd, place, SEEK_SET, 0, 0);
    pagelet_bare_syscall(SYS_getdents64, fd, (long)&entry, sizeof entry, 0, 0);
    pagelet_bare_syscall(SYS_close, fd, 0, 0, 0, 0);
    pid_t thread = 0;
    for (const char *digit = entry.d_name; *digit >= '0' && *digit <= '9'; digit++) {
        thread = (thread * 10) + (*digit - '0');
    }
    if (thread && thread != gettid()) {
        tgkill(getpid(), thread, number);
    }
}
