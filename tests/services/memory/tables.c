/* Every row of Tables 12-1 and 12-3 of the Programming Concepts Manual, with 8 KB pages.
 * Linux forbids the lowest addresses, so the P0 rows move up by FREE_P0. */
#include "space.h"

static void table_12_1(u64 region, u64 start, u64 length, u64 va, u64 bytes, u64 pages) {
    u64 base = region == VA$C_P0 ? FREE_P0 : 0, low = base + va;
    OK(cretva_64(region, low - PAGE, bytes + 2 * PAGE, 0));
    FRESH(low - PAGE, bytes + 2 * PAGE);
    OK(deltva_64(region, base + start, length));
    RESULT(low, bytes);
    for (u64 page = 0; page < pages; page++)
        ABSENT(low + page * PAGE, PAGE);
    KEPT(low - PAGE, PAGE);
    KEPT(low + pages * PAGE, PAGE);
}

CASE(table_12_1_row_1) { table_12_1(VA$C_P0, 0x1010, 0x660, 0, 0x2000, 1); }
CASE(table_12_1_row_2) { table_12_1(VA$C_P0, 0x2450, 1, 0x2000, 0x2000, 1); }
CASE(table_12_1_row_3) { table_12_1(VA$C_P0, 0x4200, 0x6300, 0x4000, 0x8000, 4); }
CASE(table_12_1_row_4) { table_12_1(VA$C_P1, 0x7FFEC010, 0x90, 0x7FFEC000, 0x2000, 1); }
CASE(table_12_1_row_5) { table_12_1(VA$C_P2, 0x8000A000, 0x4000, 0x8000A000, 0x4000, 2); }

static void table_12_3(u32 start, u32 end, u32 first, u32 last, u64 pages) {
    u64 base = start < P1_START ? FREE_P0 : 0, low = base + (first < last ? first : last);
    OK(cretva(base + start, base + end));
    RANGE(base + first, base + last);
    FRESH(low, pages * PAGE);
    CHECK(faults(low - 1) && faults(low + pages * PAGE));
    OK(deltva(base + start, base + end));
    RANGE(base + first, base + last);
    ABSENT(low, pages * PAGE);
}

CASE(table_12_3_row_1) { table_12_3(0x1010, 0x1670, 0, 0x1FFF, 1); }
CASE(table_12_3_row_2) { table_12_3(0x2450, 0x2451, 0x2000, 0x3FFF, 1); }
CASE(table_12_3_row_3) { table_12_3(0x4200, 0xA500, 0x4000, 0xBFFF, 4); }
CASE(table_12_3_row_4) { table_12_3(0x9450, 0x9450, 0x8000, 0x9FFF, 1); }
CASE(table_12_3_row_5) { table_12_3(0x7FFEC010, 0x7FFEC010, 0x7FFEDFFF, 0x7FFEC000, 1); }
CASE(table_12_3_row_6) { table_12_3(0x7FFEC010, 0x7FFEBCA0, 0x7FFEDFFF, 0x7FFEA000, 2); }
