/* The low heap. */
#ifndef PAGELET_HEAP_H
#define PAGELET_HEAP_H

#include "base/base.h"

/* Move the heap, unless that is done. */
PAGELET_INTERNAL void pagelet_place_heap(void);

#endif
