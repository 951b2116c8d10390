/* The VAX's interlocked instructions. A bad address faults, and so is signalled, as on VMS. */
#include <libdef.h>
#include <ssdef.h>
#include <stdatomic.h>
#include <string.h>

#include "call/arguments.h"

pagelet_native pagelet_native_lib_bbssi, pagelet_native_lib_bbcci, pagelet_native_lib_adawi;
int lib$signal(uint64_t condition);

/* The parts of a layout word (abi/layout.py). */
enum { CELL_BITS = 2, CELL_MASK = 3, WIDE = 2, PADDING = 3, MOST_CELLS = 30 };
enum { MEASURED_BIT = 60, SIGNED_BIT = 61, ALONE_BIT = 62 };

/* Return the offset of a longword among the driver's cells, which repeat without end. */
static int64_t place_of(int32_t longword, uint64_t layout, bool *is_wide)
{
    int64_t offsets[MOST_CELLS];
    bool wide[MOST_CELLS];
    int64_t stride = 0;
    int count = 0;
    for (int i = 0; i < MOST_CELLS && layout >> CELL_BITS * i & CELL_MASK; i++) {
        unsigned cell = layout >> CELL_BITS * i & CELL_MASK;
        offsets[count] = stride;
        wide[count] = cell == WIDE;
        count += cell != PADDING;
        stride += cell == WIDE ? 8 : 4;
    }
    if (!count) {
        return 4 * (int64_t)longword;
    }
    int within = (longword % count + count) % count;
    *is_wide = wide[within];
    return (longword - within) / count * stride + offsets[within];
}

/* A `long` holds 32 of the bits, unless it stands alone. Only the bit's own byte is touched,
   since its neighbour may be in another page, but the sign of a `long` takes its upper half too. */
static int change_bit(const struct pagelet_arguments *arguments, bool set)
{
    int32_t position = 0;
    memcpy(&position, (const void *)arguments->values[0], sizeof position);
    uint64_t layout = arguments->layouts[1];
    uint64_t longword = arguments->values[1] + 4 * (int64_t)(position >> 5);
    if (layout && !(layout >> MEASURED_BIT & 1) && !(layout >> ALONE_BIT & 1 && position >> 5)) {
        bool is_wide = false;
        longword = arguments->values[1] + place_of(position >> 5, layout, &is_wide);
        if (is_wide && layout >> SIGNED_BIT & 1 && (position & 31) == 31 && longword % 8 == 0) {
            _Atomic uint64_t *whole = (_Atomic uint64_t *)longword;
            uint64_t sign = (uint64_t)INT32_MIN;
            uint64_t before = set ? atomic_fetch_or(whole, sign) : atomic_fetch_and(whole, ~sign);
            return (int32_t)before < 0;
        }
    }
    _Atomic uint8_t *byte = (_Atomic uint8_t *)(longword + (position >> 3 & 3));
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
    return overflowed ? LIB$_INTOVF : LIB$_NORMAL;
}
