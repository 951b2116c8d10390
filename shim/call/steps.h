/* Calling a routine that Python has asked for. */
#ifndef PAGELET_STEPS_H
#define PAGELET_STEPS_H

#include "base/base.h"
#include "call/bridge.h"

/* If the routine leaves without returning, `abandon` is given the step's task. */
PAGELET_INTERNAL uint64_t pagelet_take_step(const struct pagelet_step *step,
                                            void (*abandon)(uint64_t task));

#endif
