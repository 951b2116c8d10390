/* Room below 2 GB for the program's own mappings, and for the libraries that it loads later. */
#ifndef PAGELET_ROOM_H
#define PAGELET_ROOM_H

#include <stddef.h>

#include "base/base.h"

/* Map inaccessible pages, for the caller to map over. Return NULL if there is no room. */
PAGELET_INTERNAL void *pagelet_take_room(size_t size);
/* Note that a range has been unmapped. */
PAGELET_INTERNAL void pagelet_return_room(const void *start, size_t size);

/* The audit library's question. Return where a library that is at `present` belongs, or 0. */
uintptr_t pagelet_place_library(uintptr_t present, uintptr_t size);

#endif
