/* Gates in the program's calls into libraries. */
#ifndef PAGELET_GATES_H
#define PAGELET_GATES_H

#include "interrupts/places.h"

/* Have each of an object's calls into a library take a pending interrupt first. */
PAGELET_INTERNAL pagelet_visitor pagelet_add_gates;

#endif
