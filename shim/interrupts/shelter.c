/* A handler is the program's own code, but it may have cut into `malloc`, where no AST may run, or
   be on an alternate stack, where none has room. And a `sleep` that both it and an AST interrupt
   must end, as it would without the AST. */
#include "interrupts/shelter.h"

#include <stddef.h>

#include "base/guards.h"
#include "base/state.h"
#include "interrupts/places.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

PAGELET_THREAD_LOCAL unsigned pagelet_handlers_run, pagelet_breaks_run;
PAGELET_THREAD_LOCAL bool pagelet_is_sheltered;

static void (*_Atomic handlers[NSIG])(int, siginfo_t *, void *);

struct guard {
    struct _pthread_cleanup_buffer buffer;
    bool was_sheltered;
};

static void restore(void *guard)
{
    pagelet_is_sheltered = ((struct guard *)guard)->was_sheltered;
}

static void leave(struct guard *guard)
{
    _pthread_cleanup_pop(&guard->buffer, 1);
}

/* `siginterrupt` changes this without a word to the shim, so Linux is asked. */
static bool breaks_calls(int number)
{
    struct sigaction action;
    return __sigaction(number, NULL, &action) == 0 && !(action.sa_flags & SA_RESTART);
}

/* Linux passes all three arguments to either kind of handler. */
static void run_handler(int number, siginfo_t *info, void *context)
{
    __attribute__((cleanup(leave))) struct guard guard = {.was_sheltered = pagelet_is_sheltered};
    _pthread_cleanup_push(&guard.buffer, restore, &guard);
    pagelet_handlers_run++;
    pagelet_breaks_run += breaks_calls(number);
    const ucontext_t *interrupted = context;
    const stack_t *small = &interrupted->uc_stack;
    pagelet_is_sheltered |= !pagelet_is_good_place(interrupted->uc_mcontext.gregs) ||
                            (uintptr_t)&guard - (uintptr_t)small->ss_sp < small->ss_size;
    handlers[number](number, info, context);
}

void pagelet_shelter(int number)
{
    bool is_fault = number == SIGSEGV || number == SIGBUS || number == SIGFPE || number == SIGILL;
    struct sigaction action;
    if (!pagelet_expects_interrupts || is_fault || number == PAGELET_REQUEST_SIGNAL ||
        __sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_DFL ||
        action.sa_handler == SIG_IGN || action.sa_sigaction == run_handler) {
        return;
    }
    handlers[number] = action.sa_sigaction;
    action.sa_sigaction = run_handler;
    __sigaction(number, &action, NULL);
}

sighandler_t pagelet_unsheltered(int number, sighandler_t held)
{
    bool is_ours = (uintptr_t)held == (uintptr_t)run_handler;
    return is_ours ? (sighandler_t)(uintptr_t)handlers[number] : held;
}
