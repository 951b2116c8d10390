/* The functions of room.h.

   Room is taken downward from the start of the heap, so that neither P0 expansion nor the heap is
   cut in two. Linux decides what is free, so threads need no mutex. */
#include "vms_model/room.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "base/state.h"
#include "low/break.h"

enum { LOWEST = 0x400000, SMALLEST_PAGE = 8192 };

static _Atomic uintptr_t last_taken;

static uintptr_t alignment_for(size_t size)
{
    return size < PAGELET_LARGEST_PAGE ? SMALLEST_PAGE : PAGELET_LARGEST_PAGE;
}

static void *take_below(uintptr_t end, size_t size)
{
    while (end > LOWEST && end - LOWEST > size) {
        uintptr_t start = (end - size) & -alignment_for(size);
        if (start < pagelet_process.claimed_end && end > pagelet_process.claimed_start) {
            end = pagelet_process.claimed_start;
            continue;
        }
        void *room = mmap((void *)start, size, PROT_NONE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1, 0);
        if (room != MAP_FAILED) {
            last_taken = start;
            return room;
        }
        if (errno != EEXIST) {
            break;
        }
        end -= PAGELET_LARGEST_PAGE;
    }
    return NULL;
}

void *pagelet_take_room(size_t size)
{
    int caller_errno = errno;
    void *room = take_below(last_taken, size);
    uintptr_t heap = pagelet_process.heap_start;
    room = room ? room : take_below(heap ? heap : PAGELET_HEAP_START, size);
    errno = room ? caller_errno : ENOMEM;
    return room;
}

void pagelet_return_room(const void *start, size_t size)
{
    uintptr_t expected = (uintptr_t)start;
    uintptr_t end = (expected + size + alignment_for(size) - 1) & -alignment_for(size);
    atomic_compare_exchange_strong(&last_taken, &expected, end);
}

/* Python's libraries stay high. If P0 is full, a library takes a block of the heap for good. */
uintptr_t pagelet_place_library(uintptr_t present, uintptr_t size)
{
    if (pagelet_in_service) {
        return present;
    }
    void *room = pagelet_take_room(size);
    return (uintptr_t)(room ? room : aligned_alloc(PAGELET_LARGEST_PAGE, size));
}
