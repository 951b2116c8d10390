/* Moving a library that the loader has mapped, but has not yet relocated. */
#ifndef PAGELET_MOVING_H
#define PAGELET_MOVING_H

#include <link.h>

#include "base/base.h"

/* The bytes that a library spans. It is 0 if its file header is not at its load address, as for a
   library that was linked to lie in one place. */
PAGELET_INTERNAL uintptr_t pagelet_library_size(const struct link_map *map);

/* Move it over the pages at `place`. The loader's record of it runs from `map` to `record_end`. */
PAGELET_INTERNAL bool pagelet_move_library(struct link_map *map, const uintptr_t *record_end,
                                           uintptr_t place);

#endif
