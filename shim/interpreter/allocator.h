/* The embedded interpreter's allocator, in the extension module. */
#ifndef PAGELET_ALLOCATOR_H
#define PAGELET_ALLOCATOR_H

#include "base/base.h"

PAGELET_INTERNAL void pagelet_use_private_allocator(void);

#endif
