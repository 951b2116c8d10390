/* Offering the signal to the process's other threads. */
#ifndef PAGELET_THREADS_H
#define PAGELET_THREADS_H

#include <signal.h>

#include "base/base.h"

/* Signal one, and the next time another. A signal handler may call this. */
PAGELET_INTERNAL void pagelet_signal_another_thread(void);
/* Whether a signal is such an offer. */
PAGELET_INTERNAL bool pagelet_is_offer(const siginfo_t *info);

#endif
