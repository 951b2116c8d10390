/* Ending the program when Python cannot be had. */
#ifndef PAGELET_BARE_EXIT_H
#define PAGELET_BARE_EXIT_H

#include "base/base.h"

/* Print a condition's number, and end as $EXIT does. */
PAGELET_INTERNAL void pagelet_print_bare(uint32_t condition);
PAGELET_INTERNAL __attribute__((noreturn)) void pagelet_exit_bare(uint32_t status);

#endif
