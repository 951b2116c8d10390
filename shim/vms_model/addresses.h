/* Short pointers, and stopping the program where an address or a number does not fit 32 bits. */
#ifndef PAGELET_ADDRESSES_H
#define PAGELET_ADDRESSES_H

#include <stddef.h>

#include "base/base.h"

/* A pointer as the program keeps it in memory. In a register it is sign-extended. */
typedef int32_t short_pointer;

/* Compiled programs call these, so they may never change. */
void *pagelet$linux_address(void *address);
void *pagelet$narrowed_address(void *address, int is_checked);
int pagelet$linux_number(long long number);
void pagelet$high_stack(void);

static inline void *widen(short_pointer pointer)
{
    return (void *)(intptr_t)pointer;
}

static inline bool fits(const void *address)
{
    return widen((short_pointer)(intptr_t)address) == address;
}

/* It stops the program if the address does not fit. */
static inline short_pointer shorten(const void *address)
{
    return (short_pointer)(intptr_t)(fits(address) ? address
                                                   : pagelet$linux_address((void *)address));
}

/* Call a function on a new stack from the low heap. It returns false if there is no room. */
PAGELET_INTERNAL bool pagelet_call_low(void *(*function)(void *), void *argument);

#endif
