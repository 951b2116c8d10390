/* Changing a common event flag cluster. No mutex is taken, so a process may die at any step. */
#include <stdatomic.h>

#include "call/bridge.h"

uint32_t pagelet_change_flags(struct pagelet_cluster *cluster, uint32_t set, uint32_t clear)
{
    _Atomic uint64_t *state = (_Atomic uint64_t *)&cluster->state;
    uint64_t old = *state;
    for (;;) {
        uint32_t flags = ((uint32_t)old | set) & ~clear;
        uint64_t number = old >> 32;
        if (flags == (uint32_t)old) {
            return flags;
        }
        atomic_store((_Atomic uint64_t *)&cluster->past[number % PAGELET_PAST_STATES], old);
        if (atomic_compare_exchange_weak(state, &old, (number + 1) << 32 | flags)) {
            return (uint32_t)old;
        }
    }
}
