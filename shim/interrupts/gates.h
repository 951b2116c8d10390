/* Gates in the program's calls into libraries. gate_code.S reads this file too. */
#ifndef PAGELET_GATES_H
#define PAGELET_GATES_H

#define PAGELET_GATES 2048
#define PAGELET_GATE_SIZE 16

#ifndef __ASSEMBLER__
#include "interrupts/places.h"

/* Have each of an object's calls into a library take a pending interrupt first. */
PAGELET_INTERNAL pagelet_visitor pagelet_add_gates;
/* What a gate calls, with its return address. A library may have come through the image's stub. */
PAGELET_INTERNAL void pagelet_pass_gate(uintptr_t caller);
#endif

#endif
