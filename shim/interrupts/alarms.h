/* Linux's timers, each of which sends the signal. bridge.h has the one that Python sets. */
#ifndef PAGELET_ALARMS_H
#define PAGELET_ALARMS_H

#include <signal.h>

#include "base/base.h"

#pragma GCC visibility push(hidden)
/* Have the signal come again, so many nanoseconds from now. 0 only makes the timer. */
bool pagelet_set_retry(uint64_t pause);
bool pagelet_is_retry(const siginfo_t *info);
/* A forked child has none of its parent's. */
void pagelet_forget_alarms(void);
#pragma GCC visibility pop

#endif
