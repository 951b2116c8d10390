/* How $FORCEX and $DELPRC reach a process that calls no service.

   The request is in the process's record; a signal only says to look. Looking means Python, and
   then exit handlers, so the signal handler goes on only where a call could have stood: in the
   program's own code, or in a system call that waits. Anywhere else, as in malloc, a timer tries
   again. */
#include <errno.h>
#include <link.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#include "base/floating_point.h"
#include "base/state.h"
#include "call/call.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

/* A program that is never found outside the C library is interrupted there after PATIENCE tries. */
enum { PAUSE_NS = 250000, LONG_PAUSE_NS = 10000000, PATIENCE = 4000, MOST_RANGES = 16 };

/* Linux restarts these after a handler. The other calls that wait fail with EINTR. */
static const int WAITS[] = {SYS_read,   SYS_readv,   SYS_futex,    SYS_wait4,   SYS_waitid,
                            SYS_accept, SYS_accept4, SYS_recvfrom, SYS_recvmsg, SYS_connect,
                            SYS_openat, SYS_flock,   SYS_fcntl};
static const char *const RUNTIME[] = {"libc.so", "ld-linux", "libpagelet"};
static const char SYSCALL[] = {0x0F, 0x05};

static struct {
    uintptr_t start, end;
} runtime_code[MOST_RANGES];
static unsigned ranges;
static atomic_uint tries;
static int timer;
static pid_t timer_owner; /* a forked child has no timers */

static void set_timer(long nanoseconds)
{
    if (timer_owner != getpid()) {
        struct sigevent event = {.sigev_notify = SIGEV_SIGNAL,
                                 .sigev_signo = PAGELET_REQUEST_SIGNAL};
        if (!nanoseconds || syscall(SYS_timer_create, CLOCK_MONOTONIC, &event, &timer) != 0) {
            return;
        }
        timer_owner = getpid();
    }
    syscall(SYS_timer_settime, timer, 0, &(struct itimerspec){.it_value.tv_nsec = nanoseconds}, 0);
}

static bool in_runtime(uintptr_t address)
{
    for (unsigned i = 0; i < ranges; i++) {
        if (address >= runtime_code[i].start && address < runtime_code[i].end) {
            return true;
        }
    }
    return false;
}

static bool is_syscall(uintptr_t address)
{
    return in_runtime(address) && memcmp((void *)address, SYSCALL, sizeof SYSCALL) == 0;
}

static bool is_waiting(const greg_t *registers)
{
    for (size_t i = 0; i < sizeof WAITS / sizeof *WAITS; i++) {
        if (registers[REG_RAX] == WAITS[i]) {
            return is_syscall(registers[REG_RIP]);
        }
    }
    return registers[REG_RAX] == -EINTR && is_syscall(registers[REG_RIP] - sizeof SYSCALL);
}

static bool may_interrupt(const greg_t *registers)
{
    if (pagelet_in_service) {
        return false;
    }
    if (is_waiting(registers)) {
        return true;
    }
    if (pagelet_process.hosted) { /* the program's own code is the interpreter */
        return false;
    }
    return !in_runtime(registers[REG_RIP]) || (tries > PATIENCE && !pagelet_is_busy());
}

/* Act on the request, unless another thread has. The thread must hold no mutex. */
static void handle_exit_request(void)
{
    if (atomic_exchange(&pagelet_pending_exit_request, NULL)) {
        int caller_errno = errno;
        set_timer(0);
        tries = 0;
        pagelet_call_internal("services.processes.control", "handle_exit_request", 0, NULL);
        errno = caller_errno;
    }
}

/* The signal is blocked while this decides, or a second one would judge this routine's own PC. */
static void on_request(int number, siginfo_t *info, void *context)
{
    if (info->si_code != SI_TIMER) {
        pagelet_pending_exit_request = handle_exit_request;
    }
    if (!pagelet_pending_exit_request) {
        return;
    }
    int caller_errno = errno;
    ucontext_t *interrupted = context;
    if (may_interrupt(interrupted->uc_mcontext.gregs)) {
        sigdelset(&interrupted->uc_sigmask, number);
        pthread_sigmask(SIG_SETMASK, &interrupted->uc_sigmask, NULL);
        pagelet_adopt_floating_point(interrupted);
        handle_exit_request();
    } else {
        set_timer(++tries > PATIENCE ? LONG_PAUSE_NS : PAUSE_NS);
    }
    errno = caller_errno;
}

static int note_runtime(struct dl_phdr_info *object, size_t size, void *unused)
{
    (void)size, (void)unused;
    const char *name = basename(object->dlpi_name);
    bool is_runtime = false;
    for (size_t i = 0; i < sizeof RUNTIME / sizeof *RUNTIME; i++) {
        is_runtime |= strncmp(name, RUNTIME[i], strlen(RUNTIME[i])) == 0;
    }
    for (int i = 0; is_runtime && i < object->dlpi_phnum && ranges < MOST_RANGES; i++) {
        const Elf64_Phdr *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X)) {
            runtime_code[ranges].start = object->dlpi_addr + segment->p_vaddr;
            runtime_code[ranges].end = runtime_code[ranges].start + segment->p_memsz;
            ranges++;
        }
    }
    return 0;
}

/* Not by `sigaction`: this handler keeps out of services, so they need not hold signals off. */
void pagelet_listen(void)
{
    if (!ranges) {
        dl_iterate_phdr(note_runtime, NULL);
        struct sigaction action = {.sa_sigaction = on_request, .sa_flags = SA_SIGINFO | SA_RESTART};
        __sigaction(PAGELET_REQUEST_SIGNAL, &action, NULL);
    }
}

/* $CREPRC has put such a process in the table already. */
__attribute__((constructor)) static void listen_if_created(void)
{
    if (getenv("_PAGELET_CREATED")) {
        pagelet_listen();
    }
}

void pagelet_forced_exit(uint64_t code)
{
    pagelet_call_internal("services.processes.control", "forced_exit", 1, &code);
}
