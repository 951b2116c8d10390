/* What low/heap.c shares with libpagelet.so, which must also work without it. */
#ifndef PAGELET_LOW_HEAP_H
#define PAGELET_LOW_HEAP_H

#include <pthread.h>

#include "base/base.h"

extern pthread_mutex_t pagelet_heap_mutex;

/* Set during a 64-bit allocation. It is volatile because a compiler takes it that malloc reads no
   variable of ours. */
extern PAGELET_THREAD_LOCAL volatile bool pagelet_wants_any_address;

static inline bool pagelet_is_high(const void *block, size_t size)
{
    return (uintptr_t)block + size > (uintptr_t)INT32_MAX + 1 && block;
}

#endif
