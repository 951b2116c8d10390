/* Doing with a signal what the program's own action, or the default one, would have done. */
#include <stddef.h>

#include "conditions/displaced.h"

int __sigaction(int number, const struct sigaction *action, struct sigaction *old);

struct sigaction pagelet_displaced[SIGSEGV + 1];

void pagelet_make_fatal(int number)
{
    __sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
}

bool pagelet_forward(int number, siginfo_t *info, void *context)
{
    struct sigaction action = pagelet_displaced[number];
    if (!pagelet_is_handler(action.sa_handler)) {
        return action.sa_handler == SIG_IGN && info->si_code <= 0; /* a fault cannot be ignored */
    }
    if (action.sa_flags & SA_RESETHAND) {
        pagelet_displaced[number].sa_handler = SIG_DFL;
    }
    if (!(action.sa_flags & SA_NODEFER)) {
        sigaddset(&action.sa_mask, number);
    }
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    action.sa_sigaction(number, info, context); /* Linux, too, passes all three to either kind */
    return true;
}
