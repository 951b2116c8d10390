/* Interrupting the program for a timer or for another process. docs/internals/waiting.md has the
   design. */
#ifndef PAGELET_INTERRUPTS_H
#define PAGELET_INTERRUPTS_H

#include <signal.h>

#include "base/base.h"

#pragma GCC visibility push(hidden)
/* Whether the signal is Pagelet's, and whether the program has asked for what it brings. */
extern _Atomic bool pagelet_is_listening, pagelet_expects_interrupts;
/* How often the thread has had the signal. */
extern PAGELET_THREAD_LOCAL unsigned pagelet_signals_had;
/* The thread is in a signal handler of the program's, which cut into something that must finish. */
extern PAGELET_THREAD_LOCAL bool pagelet_is_sheltered;

void pagelet_catch_signal(void);
/* Take note of the signal, where it was accepted without its handler. */
void pagelet_note_signal(const siginfo_t *info);
/* If an interrupt is pending, take it. The caller stands where a call of a service could. */
void pagelet_take_interrupt(void);
#pragma GCC visibility pop

#endif
