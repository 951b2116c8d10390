/* Running the program's code in a thread. */
#ifndef PAGELET_THREADS_H
#define PAGELET_THREADS_H

#include "base/base.h"

/* Call a thread's routine on the present stack, which is low, and then the destructors of its data.
   Signals are blocked from then on, since the thread goes back to the C library's high stack. */
PAGELET_INTERNAL void *pagelet_run_thread(void *(*routine)(void *), void *argument);

#endif
