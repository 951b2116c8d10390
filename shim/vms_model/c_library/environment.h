/* The program's `environ`, which is a vector of short pointers beside the C library's own. */
#ifndef PAGELET_ENVIRONMENT_H
#define PAGELET_ENVIRONMENT_H

#include "vms_model/c_library/vectors.h"

/* Give the C library whatever the program has stored in its `environ`. */
PAGELET_INTERNAL void pagelet_adopt_environment(void);
/* Give the program whatever the C library has changed, and return its `environ`. */
PAGELET_INTERNAL short_pointer *pagelet_show_environment(void);

/* Return a block without which the program cannot go on, or end the program. */
PAGELET_INTERNAL void *pagelet_needed(void *block);

#endif
