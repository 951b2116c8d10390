/* Loading Python and the package. */
#ifndef PAGELET_LOADER_H
#define PAGELET_LOADER_H

#include "base/base.h"
#include "interpreter/embed.h"

/* On failure, return NULL and set the status. */
PAGELET_INTERNAL const struct pagelet_python *pagelet_load_python(int *status);
PAGELET_INTERNAL bool pagelet_host_is_running(void);

#endif
