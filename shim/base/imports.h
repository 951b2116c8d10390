/* Keeping the runtime from using the program's functions and variables.

   Linux's loader gives a library the first definition of each name, and the program's come first.
   A VMS program may have its own `access` or `time`. So each library of the runtime has those
   imports bound again, to what they would have been without the program. */
#ifndef PAGELET_IMPORTS_H
#define PAGELET_IMPORTS_H

#include <link.h>

#include "base/base.h"

/* A function to give a library in place of one that it imports. */
struct pagelet_substitute {
    const char *name; /* NULL ends a list */
    void (*function)(void);
};

/* Bind the shim's own imports, once. Whatever may run before its constructors calls this first. */
void pagelet_bind_shim(void);

/* Bind a library that has just been loaded, and those that were loaded for it. */
PAGELET_INTERNAL void pagelet_bind_library(const struct link_map *library,
                                           const struct pagelet_substitute *substitutes);

/* The program's own definition of a name, or NULL. */
void *pagelet_program_definition(const char *name);
/* The definition that the shim has for it, or NULL. */
PAGELET_INTERNAL void *pagelet_runtime_definition(const char *name);
/* The definition that the shim's own stands before, or else the C library's. A signal handler may
   call this. */
PAGELET_INTERNAL void *pagelet_next_definition(const char *name, bool only_c_library);

#endif
