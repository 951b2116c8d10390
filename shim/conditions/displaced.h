/* The program's own actions for the signals that faults raise. */
#ifndef PAGELET_DISPLACED_H
#define PAGELET_DISPLACED_H

#include <signal.h>

#include "base/base.h"

/* What the program set, for as long as Linux holds the shim's handler in its place. */
PAGELET_INTERNAL extern struct sigaction pagelet_displaced[SIGSEGV + 1];

static inline bool pagelet_is_handler(sighandler_t handler)
{
    return handler != SIG_DFL && handler != SIG_IGN;
}

/* Give a signal to the program's own Linux handler. False if it has none. */
PAGELET_INTERNAL bool pagelet_forward(int number, siginfo_t *info, void *context);
PAGELET_INTERNAL void pagelet_make_fatal(int number);

#endif
