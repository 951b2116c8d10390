/* pagelet-keeper: the Linux parent of a process that $CREPRC makes.

   It does what no VMS program does for its children: reaps the process, and deletes it when its
   owner ends or its processor time is spent. It sleeps meanwhile. If the keeper itself is killed,
   Linux kills a subprocess too. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/futex.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "process/keeper.h"
#include "process/strays.h"

static char **arguments;
static struct keeper_orders orders;
static char *record;

static long number(int argument)
{
    return strtol(arguments[argument], NULL, 10);
}

static _Atomic uint32_t *word(uint32_t offset)
{
    return (_Atomic uint32_t *)(record + offset);
}

static void answer(int value)
{
    if (write(KEEPER_CHANNEL, &value, sizeof value) < 0 || value < 0) {
        _exit(1);
    }
}

/* Fails if the creator gave up, or was killed, before it had entered the process. */
static bool take_orders(void)
{
    bool given = read(KEEPER_CHANNEL, &orders, sizeof orders - 1) > 0;
    close(KEEPER_CHANNEL);
    int file = given ? open(orders.record, O_RDWR | O_NOFOLLOW) : -1;
    if (file >= 0) {
        void *page = mmap(NULL, getpagesize(), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        record = page == MAP_FAILED ? NULL : page;
        close(file);
    }
    return given;
}

__attribute__((noreturn)) static void fail(const char *ident, const char *what)
{
    dprintf(STDERR_FILENO, "%%PAGELET-F-%s, process %08X cannot use %s: %m\n", ident, getpid(),
            what);
    _exit(1);
}

static void take_identity(pid_t keeper)
{
    uid_t uid = number(KEEPER_UID);
    gid_t gid = number(KEEPER_GID);
    if (uid != (uid_t)-1 && (setgroups(0, NULL) != 0 || setgid(gid) != 0 || setuid(uid) != 0)) {
        answer(-EPERM);
    }
    if (number(KEEPER_DETACHED)) {
        setsid();
    } else if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != keeper) {
        _exit(1);
    }
}

static void hibernate(void)
{
    if (!record) {
        fail("NORECORD", orders.record);
    }
    for (;;) {
        uint32_t seen = *word(orders.wakeup);
        if (atomic_fetch_and(word(orders.wake), ~1U) & 1) {
            break;
        }
        syscall(SYS_futex, word(orders.wakeup), FUTEX_WAIT, seen, NULL, NULL, 0);
    }
    *word(orders.state) = 0;
}

static void open_paths(void)
{
    for (int i = STDERR_FILENO; i >= 0; i--) {
        const char *path = arguments[KEEPER_PATHS + i];
        if (*path) {
            int file = open(path, (i ? O_WRONLY : O_RDONLY) | O_NOCTTY | O_CLOEXEC);
            if (file < 0 || dup2(file, i) < 0) {
                fail("NOFILE", path);
            }
        }
    }
}

__attribute__((noreturn)) static void become_process(pid_t keeper)
{
    close(KEEPER_CREATOR);
    take_identity(keeper);
    answer(getpid());
    if (!take_orders()) {
        _exit(1);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    if (orders.hibernating) {
        hibernate();
    }
    open_paths();
    if (!*arguments[KEEPER_IMAGE]) {
        dprintf(STDERR_FILENO, "%s", arguments[KEEPER_PROBLEM]);
        _exit(1);
    }
    for (char **variable = arguments + KEEPER_VARIABLES; *variable; variable++) {
        putenv(*variable);
    }
    execl(arguments[KEEPER_IMAGE], arguments[KEEPER_IMAGE], NULL);
    fail("NOIMAGE", arguments[KEEPER_IMAGE]);
}

static void limit_time(pid_t process)
{
    long ticks = number(KEEPER_PROCESSOR_TIME);
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGXCPU};
    struct itimerspec limit = {.it_value = {ticks / 100, ticks % 100 * 10000000}};
    clockid_t clock = 0;
    timer_t timer = NULL;
    if (ticks && clock_getcpuclockid(process, &clock) == 0 &&
        timer_create(clock, &event, &timer) == 0) {
        timer_settime(timer, TIMER_ABSTIME, &limit, NULL);
    }
}

/* Sleep until the process ends, which ends the keeper, or until it is to be deleted. Say
   whether its processor time is spent. */
static bool watch(pid_t process, int signals, int owner, int milliseconds)
{
    struct pollfd events[] = {{signals, POLLIN, 0}, {owner, POLLIN, 0}};
    struct signalfd_siginfo signal = {0};
    while (signal.ssi_signo != SIGXCPU && !events[1].revents && poll(events, 2, milliseconds)) {
        if (events[0].revents && read(signals, &signal, sizeof signal) < 0) {
            signal.ssi_signo = 0;
        }
        if (waitpid(process, NULL, WNOHANG) != 0) {
            _exit(0);
        }
    }
    return signal.ssi_signo == SIGXCPU;
}

/* Whether /proc/PID/stat tells of a process that has not ended. Its first thread may have. */
static bool is_running(int figures)
{
    char text[1024] = "";
    const char *rest = pread(figures, text, sizeof text - 1, 0) > 0 ? strrchr(text, ')') : NULL;
    const char *threads = rest;
    for (int field = 0; threads && field < 18; field++) {
        threads = strchr(threads + 1, ' ');
    }
    return threads && (!strchr("ZX", rest[2]) || strtol(threads, NULL, 10) > 1);
}

/* Where a filter refuses pidfds, the owner is given as that file, and has to be looked at. */
static void watch_with_owner(pid_t process, int signals, int owner)
{
    enum { LOOK_MILLISECONDS = 100 };
    if (!is_running(owner)) { /* a pidfd cannot be read */
        watch(process, signals, owner, -1);
        return;
    }
    while (!watch(process, signals, -1, LOOK_MILLISECONDS) && is_running(owner)) {
    }
}

/* As $DELPRC does. The id is safe to use, because only the keeper reaps the process. */
static void delete_process(pid_t process, int signals)
{
    if (record) {
        atomic_fetch_or(word(orders.exit_request), orders.delete_request);
        kill(process, (int)orders.delete_signal);
        kill(process, SIGCONT);
        watch(process, signals, -1, (int)orders.grace_milliseconds);
        if (*word(orders.exit_request) & orders.acknowledged) { /* its rundown may take long */
            watch(process, signals, -1, -1);
        }
    }
    kill(process, SIGKILL);
    waitpid(process, NULL, 0);
}

int main(int count, char **given)
{
    if (count < KEEPER_VARIABLES) {
        dprintf(STDERR_FILENO, "pagelet-keeper is for $CREPRC alone\n");
        return 2;
    }
    arguments = given;
    for (int each = 1; each < NSIG; each++) { /* they are all blocked already */
        (void)signal(each, SIG_DFL);
    }
    if (!close_strays(KEEPER_FILES)) {
        answer(-errno);
    }
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGCHLD);
    sigaddset(&wanted, SIGXCPU);
    int signals = signalfd(-1, &wanted, SFD_CLOEXEC);
    pid_t keeper = getpid();
    pid_t process = signals < 0 ? -1 : fork();
    if (process == 0) {
        become_process(keeper);
    }
    if (process < 0) {
        answer(-errno);
        return 1;
    }
    /* Hold on to no terminal, pipe or folder. */
    setsid();
    for (int file = 0; file <= STDERR_FILENO; file++) {
        close(file);
    }
    if (take_orders() && chdir("/") == 0) {
        limit_time(process);
        watch_with_owner(process, signals, number(KEEPER_DETACHED) ? -1 : KEEPER_CREATOR);
    }
    delete_process(process, signals);
    return 0;
}
