/* The VAX's interlocked instructions. A bad address faults, and so is signalled, as on VMS. */
#include <libdef.h>
#include <ssdef.h>
#include <stdatomic.h>
#include <string.h>

#include "call/arguments.h"

pagelet_native pagelet_native_lib_bbssi, pagelet_native_lib_bbcci, pagelet_native_lib_adawi;
int lib$signal(uint64_t condition);

/* Only the bit's own byte is touched: its neighbour may be in another page. */
static int change_bit(const struct pagelet_arguments *arguments, bool set)
{
    int32_t position = 0;
    memcpy(&position, (const void *)arguments->values[0], sizeof position);
    _Atomic uint8_t *byte = (_Atomic uint8_t *)(arguments->values[1] + (position >> 3));
    uint8_t bit = 1U << (position & 7);
    return ((set ? atomic_fetch_or(byte, bit) : atomic_fetch_and(byte, ~bit)) & bit) != 0;
}

int pagelet_native_lib_bbssi(const struct pagelet_arguments *arguments)
{
    return change_bit(arguments, true);
}

int pagelet_native_lib_bbcci(const struct pagelet_arguments *arguments)
{
    return change_bit(arguments, false);
}

int pagelet_native_lib_adawi(const struct pagelet_arguments *arguments)
{
    int16_t add = 0;
    int16_t sum = 0;
    memcpy(&add, (const void *)arguments->values[0], sizeof add);
    if (arguments->values[1] % sizeof sum) {
        lib$signal(SS$_ROPRAND);
        return SS$_ROPRAND;
    }
    int16_t before = atomic_fetch_add((_Atomic int16_t *)arguments->values[1], add);
    bool overflowed = __builtin_add_overflow(before, add, &sum);
    int16_t sign = (int16_t)((sum > 0) - (sum < 0));
    memcpy((void *)arguments->values[2], &sign, sizeof sign);
    return overflowed ? LIB$_INTOVF : SS$_NORMAL;
}
