/* The program's own signal handlers, once it expects interrupts. */
#ifndef PAGELET_SHELTER_H
#define PAGELET_SHELTER_H

#include <signal.h>

#include "base/base.h"

#pragma GCC visibility push(hidden)
/* How many of them the thread has run, and how many of those lack SA_RESTART. */
extern PAGELET_THREAD_LOCAL unsigned pagelet_handlers_run, pagelet_breaks_run;
/* The thread is in one that cut into something that must finish. */
extern PAGELET_THREAD_LOCAL bool pagelet_is_sheltered;

/* Stand before the handler that a signal now has, if it has one. */
void pagelet_shelter(int number);
/* Return the handler that the program gave, for one that Linux holds. */
sighandler_t pagelet_unsheltered(int number, sighandler_t held);
#pragma GCC visibility pop

#endif
