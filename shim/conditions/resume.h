/* Going on in another frame. */
#ifndef PAGELET_RESUME_H
#define PAGELET_RESUME_H

#include <signal.h>

#include "conditions/stack_frames.h"

PAGELET_INTERNAL __attribute__((noreturn)) void
pagelet_resume_at(const struct pagelet_invocation *target, uint64_t rax, uint64_t rdx,
                  uint64_t xmm0, uint64_t xmm1);
/* Enter a signal handler with the sp at `frame`, a copy of what Linux pushed for it. */
PAGELET_INTERNAL __attribute__((noreturn)) void
pagelet_enter_handler(int number, siginfo_t *info, void *context,
                      void (*handler)(int, siginfo_t *, void *), void *frame);

#endif
