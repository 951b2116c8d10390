/* Interrupting the program for a timer or for another process. docs/internals/waiting.md has the
   design. */
#ifndef PAGELET_INTERRUPTS_H
#define PAGELET_INTERRUPTS_H

#include <signal.h>

#include "base/base.h"

#pragma GCC visibility push(hidden)
/* Whether the signal is Pagelet's. */
extern _Atomic bool pagelet_is_listening;
/* How often the thread has had the signal. */
extern PAGELET_THREAD_LOCAL unsigned pagelet_signals_had;

void pagelet_catch_signal(void);
/* Take note of the signal, where it was accepted without its handler. */
void pagelet_note_signal(const siginfo_t *info);
/* If an interrupt is pending, take it. The caller stands where a call of a service could. */
void pagelet_take_interrupt(void);
/* What a gate calls, with its return address. A library may have come through the image's stub. */
void pagelet_pass_gate(uintptr_t caller);
#pragma GCC visibility pop

#endif
