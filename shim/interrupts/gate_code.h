/* The gates themselves. gate_code.S reads this file too. */
#ifndef PAGELET_GATE_CODE_H
#define PAGELET_GATE_CODE_H

#define PAGELET_GATES 2048
#define PAGELET_GATE_SIZE 16

#ifndef __ASSEMBLER__
#include "base/base.h"

#pragma GCC visibility push(hidden)
extern const char pagelet_gates[PAGELET_GATES][PAGELET_GATE_SIZE];
extern uintptr_t pagelet_gate_targets[PAGELET_GATES];
extern bool pagelet_has_xsave;
#pragma GCC visibility pop
#endif

#endif
