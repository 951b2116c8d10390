/* What exit.c offers besides its part of bridge.h. */
#ifndef PAGELET_EXIT_H
#define PAGELET_EXIT_H

/* End the program as returning `status` from main does under the driver. */
__attribute__((noreturn)) void __wrap_exit(int status);

#endif
