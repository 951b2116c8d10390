/* The C library's allocators for 32-bit and for 64-bit pointers.

   They are here, and not in the low library, so that shared libraries can link to them. */
#include <errno.h>
#include <malloc.h>
#include <string.h>

#include "memory/low_heap.h"

void *_realloc64(void *block, size_t size)
{
    pagelet_wants_any_address = true;
    void *moved = realloc(block, size);
    pagelet_wants_any_address = false;
    return moved;
}

void *_malloc64(size_t size)
{
    return _realloc64(NULL, size);
}

void *_calloc64(size_t count, size_t size)
{
    pagelet_wants_any_address = true;
    void *block = calloc(count, size);
    pagelet_wants_any_address = false;
    return block;
}

/* Without the low library, the C library's heap may lie anywhere. */
static void *only_low(void *block, size_t size)
{
    if (pagelet_is_high(block, size)) {
        free(block);
        errno = ENOMEM;
        return NULL;
    }
    return block;
}

void *_malloc32(size_t size)
{
    return only_low(malloc(size), size);
}

void *_calloc32(size_t count, size_t size)
{
    return only_low(calloc(count, size), count * size);
}

void *_realloc32(void *block, size_t size)
{
    size_t held = malloc_usable_size(block);
    if (block && size <= held && !pagelet_is_high(block, size)) {
        return realloc(block, size);
    }
    void *moved = _malloc32(size);
    if (moved && block) {
        memcpy(moved, block, held < size ? held : size);
        free(block);
    }
    return moved;
}
