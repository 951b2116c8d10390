/* Watches the program install signal handlers.

   A handler must not run in the middle of a service, but holding signals off costs two system
   calls. Programs that catch no signal, which are most, are spared them.

   For the signals that faults raise, Linux may hold pagelet_on_fault in place of the program's
   action. The program still sets and sees its own. */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stddef.h>

#include "base/imports.h"
#include "base/state.h"
#include "conditions/conditions.h"
#include "conditions/displaced.h"
#include "conditions/faults.h"
#include "conditions/signal_handlers.h"
#include "interrupts/shelter.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};

static bool in_python_host;
static bool watching_faults;

static bool is_ours(int number, sighandler_t handler)
{
    return number <= SIGSEGV && (uintptr_t)handler == (uintptr_t)pagelet_on_fault;
}

/* SIGILL is too rare to be worth two system calls at the start of every program. */
static bool is_watched(int number)
{
    return watching_faults && (number == SIGSEGV || number == SIGBUS || number == SIGFPE ||
                               (number == SIGILL && pagelet_handlers_expected));
}

/* Until there are condition handlers, only the default action needs to be displaced. */
static void displace(int number)
{
    struct sigaction action;
    if (!is_watched(number) || __sigaction(number, NULL, &action) != 0 ||
        is_ours(number, action.sa_handler) ||
        (action.sa_handler != SIG_DFL && !pagelet_handlers_expected)) {
        return;
    }
    pagelet_displaced[number] = action;
    struct sigaction ours = {.sa_sigaction = pagelet_on_fault,
                             .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART};
    __sigaction(number, &ours, NULL);
}

static void watch_faults(void)
{
    watching_faults = !in_python_host;
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        displace(FAULTS[i]);
    }
}

void pagelet_expect_handlers(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pagelet_handlers_expected = true;
    pthread_once(&once, watch_faults);
}

/* A library that is loaded late comes after the C library, and sees no calls. Nor does it see those
   of a `sigaction` that is the program's own. */
__attribute__((constructor)) static void check_position(void)
{
    Dl_info winner;
    Dl_info self;
    in_python_host = dlsym(RTLD_DEFAULT, "Py_IsInitialized") != NULL;
    dlerror(); /* NOLINT(bugprone-unused-return-value): this clears the failure */
    bool is_first = dladdr(pagelet_runtime_definition("sigaction"), &winner) &&
                    dladdr(&in_python_host, &self) && winner.dli_fbase == self.dli_fbase;
    if (!is_first || pagelet_program_definition("sigaction")) {
        pagelet_may_have_handlers = true;
    }
    if (is_first && !in_python_host) {
        watch_faults();
        pagelet_watch_stack();
    }
}

static void notice(sighandler_t handler)
{
    if (pagelet_is_handler(handler)) {
        pagelet_may_have_handlers = true;
    }
}

/* Timers need their signal, as the C library needs its own two. */
static bool is_reserved(int number)
{
    if (number != PAGELET_REQUEST_SIGNAL || !pagelet_expects_interrupts) {
        return false;
    }
    errno = EINVAL;
    return true;
}

int sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    if (action) {
        if (is_reserved(number)) {
            return -1;
        }
        notice(action->sa_handler);
    }
    int result = __sigaction(number, action, old);
    if (result == 0 && old && is_ours(number, old->sa_handler)) {
        *old = pagelet_displaced[number];
    } else if (result == 0 && old) {
        old->sa_handler = pagelet_unsheltered(number, old->sa_handler);
    }
    if (action) {
        displace(number);
        pagelet_shelter(number);
    }
    return result;
}

static sighandler_t install(const char *name, int number, sighandler_t handler)
{
    pagelet_bind_shim();
    if (is_reserved(number)) {
        return SIG_ERR;
    }
    notice(handler);
    sighandler_t (*real)(int, sighandler_t) = dlsym(RTLD_NEXT, name);
    sighandler_t old = pagelet_unsheltered(number, real(number, handler));
    if (is_ours(number, old)) {
        old = pagelet_displaced[number].sa_handler;
    }
    displace(number);
    pagelet_shelter(number);
    return old;
}

#define WATCH(name)                                                                                \
    sighandler_t name(int number, sighandler_t handler)                                            \
    {                                                                                              \
        return install(#name, number, handler);                                                    \
    }

WATCH(signal)
WATCH(ssignal)
WATCH(bsd_signal)
WATCH(sysv_signal)
WATCH(__sysv_signal)
WATCH(sigset)
