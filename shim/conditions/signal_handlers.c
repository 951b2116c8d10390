/* Watches the program install signal handlers.

   A handler must not run in the middle of a service, but holding signals off costs two system
   calls. Programs that catch no signal, which are most, are spared them.

   For the signals that faults raise, Linux may hold pagelet_on_fault in place of the program's
   action. The program still sets and sees its own. */
#include <dlfcn.h>
#include <stdatomic.h>
#include <stddef.h>

#include "conditions/conditions.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE};

static atomic_bool may_have_handlers;
static atomic_bool conditions_have_handlers;
static bool in_python_host;
static bool watching_faults;
static struct sigaction displaced[SIGSEGV + 1];

/* A thread that reports a fatal fault has set its own mask. */
bool pagelet_may_have_handlers(void)
{
    return may_have_handlers && !pagelet_reporting;
}

static bool is_handler(sighandler_t handler)
{
    return handler != SIG_DFL && handler != SIG_IGN;
}

static bool is_ours(sighandler_t handler)
{
    return (uintptr_t)handler == (uintptr_t)pagelet_on_fault;
}

static bool is_watched(int number)
{
    return watching_faults && (number == SIGSEGV || number == SIGBUS || number == SIGFPE);
}

/* Until there are condition handlers, only the default action needs to be displaced. */
static void displace(int number)
{
    struct sigaction action;
    if (!is_watched(number) || __sigaction(number, NULL, &action) != 0 ||
        is_ours(action.sa_handler) || (action.sa_handler != SIG_DFL && !conditions_have_handlers)) {
        return;
    }
    displaced[number] = action;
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
    conditions_have_handlers = true;
    pthread_once(&once, watch_faults);
}

bool pagelet_handlers_expected(void)
{
    return conditions_have_handlers;
}

void pagelet_make_fatal(int number)
{
    __sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
}

bool pagelet_forward(int number, siginfo_t *info, void *context)
{
    struct sigaction action = displaced[number];
    if (!is_handler(action.sa_handler)) {
        return action.sa_handler == SIG_IGN && info->si_code <= 0; /* a fault cannot be ignored */
    }
    if (action.sa_flags & SA_RESETHAND) {
        displaced[number].sa_handler = SIG_DFL;
    }
    if (!(action.sa_flags & SA_NODEFER)) {
        sigaddset(&action.sa_mask, number);
    }
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    action.sa_sigaction(number, info, context); /* Linux, too, passes all three to either kind */
    return true;
}

/* A library that is loaded late comes after the C library, and sees no calls. */
__attribute__((constructor)) static void check_position(void)
{
    Dl_info winner;
    Dl_info self;
    in_python_host = dlsym(RTLD_DEFAULT, "Py_IsInitialized") != NULL;
    dlerror(); /* NOLINT(bugprone-unused-return-value): this clears the failure */
    if (!dladdr(dlsym(RTLD_DEFAULT, "sigaction"), &winner) || !dladdr(&may_have_handlers, &self) ||
        winner.dli_fbase != self.dli_fbase) {
        may_have_handlers = true;
    } else if (!in_python_host) {
        watch_faults();
        pagelet_watch_stack();
    }
}

static void notice(sighandler_t handler)
{
    if (is_handler(handler)) {
        may_have_handlers = true;
    }
}

int sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    if (action) {
        notice(action->sa_handler);
    }
    int result = __sigaction(number, action, old);
    if (result == 0 && old && is_ours(old->sa_handler)) {
        *old = displaced[number];
    }
    if (action) {
        displace(number);
    }
    return result;
}

static sighandler_t install(const char *name, int number, sighandler_t handler)
{
    notice(handler);
    sighandler_t (*real)(int, sighandler_t) = dlsym(RTLD_NEXT, name);
    sighandler_t old = real(number, handler);
    if (is_ours(old)) {
        old = displaced[number].sa_handler;
    }
    displace(number);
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
