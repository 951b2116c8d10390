/* The functions of threads.h. */
#include "interrupts/threads.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bare_syscall.h"
#include "call/bridge.h"

#define TASKS "/proc/self/task"

enum { OWN_LINKS = 2 }; /* `.` and `..` are entries, and the folder has a link for each entry */

/* An offer passes for a timer's signal, which `exec` discards. Any other would kill the new image.
 */
enum { OFFER = -1 };

/* Offers to a thread that blocks them would pile up, until they used up `ulimit -i`. */
static bool is_open(long folder, char *thread)
{
    static const char field[] = "\nSigBlk:\t";
    char text[PAGELET_HOST_PAGE];
    memcpy(thread + strlen(thread), "/status", sizeof "/status");
    long fd = pagelet_bare_syscall(SYS_openat, folder, (long)thread, O_RDONLY | O_CLOEXEC, 0, 0);
    if (fd < 0) {
        return false;
    }
    long size = pagelet_bare_syscall(SYS_read, fd, (long)text, sizeof text - 1, 0, 0);
    pagelet_bare_syscall(SYS_close, fd, 0, 0, 0, 0);
    text[size < 0 ? 0 : size] = '\0';
    const char *mask = strstr(text, field);
    _Static_assert(PAGELET_REQUEST_SIGNAL == 63, "its bit is 4 in the mask's first digit");
    return mask && !strchr("4567cdef", mask[sizeof field - 1]);
}

bool pagelet_is_offer(const siginfo_t *info)
{
    return info->si_code == SI_TIMER && info->si_value.sival_int == OFFER;
}

void pagelet_signal_another_thread(void)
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
    pid_t thread = 0;
    for (const char *digit = entry.d_name; *digit >= '0' && *digit <= '9'; digit++) {
        thread = (thread * 10) + (*digit - '0');
    }
    if (thread && thread != gettid() && is_open(fd, entry.d_name)) {
        siginfo_t offer = {.si_code = SI_TIMER, .si_value.sival_int = OFFER};
        pagelet_bare_syscall(SYS_rt_tgsigqueueinfo, getpid(), thread, PAGELET_REQUEST_SIGNAL,
                             (long)&offer, 0);
    }
    pagelet_bare_syscall(SYS_close, fd, 0, 0, 0, 0);
}
