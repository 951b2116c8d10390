/* Loading the libraries of the runtime, apart from the program's names (base/imports.h). */
#ifndef PAGELET_LIBRARIES_H
#define PAGELET_LIBRARIES_H

#include "base/base.h"

/* As dlopen. */
PAGELET_INTERNAL void *pagelet_open_library(const char *path, int flags);
PAGELET_INTERNAL bool pagelet_open_libpython(const char *path);

#endif
