/* The arguments of a routine that the shim serves itself. */
#ifndef PAGELET_ARGUMENTS_H
#define PAGELET_ARGUMENTS_H

#include "call/bridge.h"

/* A call of a service whose row says `native`. Both arrays have at least the declared length, and
   hold 0 for what the caller left out. */
struct pagelet_arguments {
    const struct pagelet_service *service;
    void *top;
    const char *site; /* "file:line", or NULL */
    unsigned count;
    const uint64_t *values;
    const uint64_t *layouts;
};
/* Declare each as `pagelet_native pagelet_native_<function>;`. */
typedef int pagelet_native(const struct pagelet_arguments *arguments);

/* Whether a layout word (abi/layout.py) gives a single longword or address eight bytes. */
static inline bool pagelet_is_wide(uint64_t layout)
{
    enum { MEASURED_BIT = 60, HOLDS_WIDE_BIT = 32, CELL_MASK = 3, WIDE = 2 };
    if (layout >> MEASURED_BIT & 1) {
        uint16_t size = layout;
        uint16_t room = layout >> 16;
        return (layout >> HOLDS_WIDE_BIT & 1) && room >= size;
    }
    return (layout & CELL_MASK) == WIDE;
}

static inline uint64_t pagelet_caller_sp(const struct pagelet_arguments *arguments)
{
    return (uintptr_t)arguments->top + 2 * sizeof(uint64_t);
}

#endif
