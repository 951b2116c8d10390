/* The signal, and what becomes of it.

   It only says that Python has something to look at: a timer, or the process's record. Looking may
   run ASTs and exit handlers, so the handler goes on only at a place that places.c accepts.
   Anywhere else the interrupt stays pending, for the next service, the next call into a library, or
   the next of a run of further signals. */
#include "interrupts/interrupts.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <ucontext.h>
#include <unistd.h>

#include "base/floating_point.h"
#include "base/state.h"
#include "call/call.h"
#include "interrupts/alarms.h"
#include "interrupts/places.h"
#include "interrupts/restarts.h"
#include "interrupts/shelter.h"
#include "interrupts/threads.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

enum { QUICK_TRIES = 100, QUICK_NS = 50000, PAUSE_NS = 250000, LONG_PAUSE_NS = 10000000 };
/* A process that is to end, and is never found at a good place, is ended where it is. */
enum { PATIENCE = 4000 };

_Atomic bool pagelet_is_listening;
PAGELET_THREAD_LOCAL unsigned pagelet_signals_had;

static atomic_uint tries;
static atomic_bool from_outside, may_be_an_end;
static pid_t owner; /* a child of vfork has this memory too */

static void attend(const greg_t *registers)
{
    if (!atomic_exchange(&pagelet_pending_interrupt, NULL)) { /* another thread has it */
        return;
    }
    tries = 0;
    may_be_an_end = false;
    uint64_t values[] = {atomic_exchange(&from_outside, false), 0, 0, 0};
    if (registers) {
        values[1] = registers[REG_RAX];
        values[2] = registers[REG_RDX];
        values[3] = registers[REG_RIP];
    }
    int caller_errno = errno;
    pagelet_call_internal("services.events.interrupts", "attend", 4, values);
    errno = caller_errno;
}

static bool is_free(void)
{
    return !pagelet_in_service && !pagelet_reporting && (!pagelet_is_sheltered || may_be_an_end);
}

void pagelet_take_interrupt(void)
{
    if (pagelet_pending_interrupt && is_free() && owner == getpid() &&
        pagelet_suits_stack((uintptr_t)__builtin_frame_address(0))) {
        attend(NULL);
    }
}

void pagelet_pass_gate(uintptr_t caller)
{
    if (pagelet_is_own_code(caller)) {
        pagelet_take_interrupt();
    }
}

static void try_again(void)
{
    unsigned count = ++tries;
    uint64_t pause = count < QUICK_TRIES ? QUICK_NS : count <= PATIENCE ? PAUSE_NS : LONG_PAUSE_NS;
    pagelet_set_retry(pause);
}

void pagelet_ask_for_interrupt(void)
{
    if (pagelet_expects_interrupts) {
        pagelet_pending_interrupt = pagelet_take_interrupt;
        try_again();
    }
}

void pagelet_note_signal(const siginfo_t *info)
{
    if (info->si_code == SI_USER || info->si_code == SI_QUEUE) {
        from_outside = true;
        may_be_an_end |= info->si_code == SI_USER;
    }
    if (!pagelet_is_offer(info) && !pagelet_is_retry(info)) {
        pagelet_pending_interrupt = pagelet_take_interrupt;
    }
}

static bool may_interrupt(const greg_t *registers)
{
    if (!is_free()) {
        return false;
    }
    if (pagelet_is_good_place(registers)) {
        return true;
    }
    return may_be_an_end && (pagelet_is_place_to_end(registers) ||
                             (!pagelet_process.hosted && tries > PATIENCE && !pagelet_is_busy()));
}

/* The C library lets a thread be cancelled at any instruction while it waits, but ASTs call malloc.
   What this changes is also right for an AST that leaves by longjmp. */
static void interrupt(ucontext_t *interrupted)
{
    int cancellation = 0;
    unsigned breaks = pagelet_breaks_run;
    const void *awaited = pagelet_awaited;
    pagelet_awaited = NULL;
    pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &cancellation);
    sigdelset(&interrupted->uc_sigmask, PAGELET_REQUEST_SIGNAL);
    pthread_sigmask(SIG_SETMASK, &interrupted->uc_sigmask, NULL);
    pagelet_adopt_floating_point(interrupted);
    attend(interrupted->uc_mcontext.gregs);
    pagelet_settle_restart(interrupted->uc_mcontext.gregs, breaks);
    pthread_setcanceltype(cancellation, NULL);
    pagelet_awaited = awaited;
}

/* The thread may be in a library that is new, or another may be better placed. Linux would go on
   choosing the same one. */
static void look_further(const greg_t *registers)
{
    if (is_free() && !pagelet_is_runtime_code(registers[REG_RIP])) {
        pagelet_find_code(NULL);
    }
    pagelet_signal_another_thread();
}

/* The signal is blocked while this decides, or a second one would judge this routine's own PC. */
static void on_signal(int number, siginfo_t *info, void *context)
{
    (void)number;
    int caller_errno = errno;
    ucontext_t *interrupted = context;
    pagelet_signals_had++;
    pagelet_note_signal(info);
    if (!pagelet_pending_interrupt) {
        return;
    }
    if (may_interrupt(interrupted->uc_mcontext.gregs)) {
        interrupt(interrupted);
    } else if (!pagelet_is_offer(info)) {
        if (tries > QUICK_TRIES && !pagelet_process.hosted) {
            look_further(interrupted->uc_mcontext.gregs);
        }
        try_again();
    }
    errno = caller_errno;
}

static void forked(void)
{
    owner = getpid();
    pagelet_pending_interrupt = NULL;
    from_outside = may_be_an_end = false;
    pagelet_forget_alarms();
}

/* Not by `sigaction`: this handler keeps out of services, so they need not hold signals off. */
void pagelet_catch_signal(void)
{
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_RESTART};
    __sigaction(PAGELET_REQUEST_SIGNAL, &action, NULL);
}

void pagelet_listen(void)
{
    if (!pagelet_is_listening) {
        owner = getpid();
        pthread_atfork(NULL, NULL, forked);
        pagelet_find_code(NULL);
        pagelet_catch_signal();
        pagelet_is_listening = true;
    }
}

/* $CREPRC has put such a process in the table already. */
__attribute__((constructor)) static void listen_if_created(void)
{
    if (getenv("_PAGELET_CREATED")) {
        pagelet_listen();
    }
}

bool pagelet_knock(int pid)
{
    return sigqueue(pid, PAGELET_REQUEST_SIGNAL, (union sigval){0}) == 0;
}

void pagelet_forced_exit(uint64_t code)
{
    pagelet_call_internal("services.processes.control", "forced_exit", 1, &code);
}
