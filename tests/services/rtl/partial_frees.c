/* LIB$FREE_VM of runs that no LIB$GET_VM returned, which VMS accepts: see lib59's X2 to X4. */
#include <lib$routines.h>
#include <libdef.h>
#include <libvmdef.h>

#include "check.h"

#define N(value) (&(int){value})
#define Q(value) (&(long long){value})

static u32 zone;

static u32 get(int size) {
    u32 block;
    OK(lib$get_vm(&size, &block, &zone));
    return block;
}

static int give(int size, u32 block) { return lib$free_vm(&size, &block, &zone); }

static u32 statistic(int code) {
    u32 value;
    OK(lib$stat_vm(&code, &value));
    return value;
}

/* Turn 0 has the default zone, and the others a zone of that algorithm. */
static int next_zone(int turn) {
    if (turn > 0 && turn < LIB$K_VM_FIXED)
        OK(lib$create_vm_zone(&zone, &turn, N(16)));
    return turn < LIB$K_VM_FIXED;
}

CASE(a_block_of_any_size_can_be_freed_in_pieces) {
    for (int turn = 0; next_zone(turn); turn++)
        for (int third = 8; third < 1 << 20; third *= 5) {
            u32 block = get(3 * third), frees = statistic(2);
            memset(at(block), 0x77, 3 * third);
            OK(give(third, block + third));
            EQUAL(statistic(3), 2 * third);
            STATUS(give(third, block + third), LIB$_BADBLOADR);
            CHECK(!(give(3 * third, block) & 1));
            u32 other = get(3 * third);
            memset(at(other), 0, 3 * third);
            CHECK(filled(block, third, 0x77) && filled(block + 2 * third, third, 0x77));
            OK(give(third, block));
            OK(give(third, block + 2 * third));
            STATUS(give(third, block), LIB$_BADBLOADR);
            OK(give(3 * third, other));
            CHECK(statistic(3) == 0 && statistic(2) == frees + 7);
        }
}

CASE(neighbours_can_be_freed_at_once) {
    for (int turn = 0; next_zone(turn); turn++) {
        u32 first = get(32);
        CHECK(get(32) == first + 32 && get(32) == first + 64);
        CHECK(!(give(128, first) & 1));
        OK(give(64, first + 16));
        OK(give(16, first));
        OK(give(16, first + 80));
        EQUAL(statistic(3), 0);
    }
}

CASE(pieces_serve_again) {
    for (int turn = 0; next_zone(turn); turn++) {
        u32 pagelets = statistic(7);
        for (int i = 0; i < 2000; i++) {
            u32 block = get(128);
            OK(give(64, block + 64));
            OK(give(64, block));
        }
        CHECK(statistic(7) - pagelets <= 16);
    }
}

CASE(the_64_bit_heap_takes_pieces_too) {
    u64 block;
    OK(lib$get_vm_64(Q(64), &block));
    STATUS(lib$free_vm_64(Q(16), Q(block + 8)), LIB$_BADBLOADR);
    OK(lib$free_vm_64(Q(32), Q(block + 32)));
    OK(lib$free_vm_64(Q(32), &block));
}

CASE(tagged_and_fixed_blocks_stay_whole) {
    OK(lib$create_vm_zone(&zone, 0, 0, N(LIB$M_VM_BOUNDARY_TAGS)));
    u32 block = get(64);
    STATUS(give(32, block), LIB$_BADBLOSIZ);
    STATUS(give(32, block + 32), LIB$_BADBLOADR);
    OK(lib$create_vm_zone(&zone, N(LIB$K_VM_FIXED), N(64)));
    block = get(64), get(64);
    STATUS(give(64, block + 32), LIB$_BADBLOADR);
}

CASE(a_limit_without_an_initial_size_still_binds) {
    u32 block;
    OK(lib$create_vm_zone(&zone, 0, 0, 0, 0, 0, 0, 0, N(10)));
    get(10 * 512);
    STATUS(lib$get_vm(N(8), &block, &zone), LIB$_PAGLIMEXC);
    OK(lib$create_vm_zone(&zone, 0, 0, N(LIB$M_VM_NO_EXTEND)));
    get(16 * 512);
    STATUS(lib$get_vm(N(8), &block, &zone), LIB$_PAGLIMEXC);
}
