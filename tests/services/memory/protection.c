/* $SETPRT and $SETPRT_64, by real accesses. */
#include <prtdef.h>

#include "modes.h"

static u32 former;
static unsigned char former_byte[3];

static int setprt_64(u64 start, u64 length, u32 code) {
    poison_outputs();
    POISON(former);
    return sys$setprt_64(at(start), length, 0, code, &return_va, &return_length, &former);
}

static int setprt(u32 first, u32 second, u32 code) {
    u32 inadr[2] = {first, second};
    poison_outputs();
    POISON(former_byte);
    return sys$setprt(inadr, retadr, 0, code, &former_byte[1]);
}

/* The protection matrix: kernel, executive, supervisor and user access for each code. */
static const char *const MATRIX[16] = {
    "R---", 0,      "W---", "R---", "WWWW", "WW--", "WR--", "RR--",
    "WWW-", "WWR-", "WRR-", "RRR-", "WWWR", "WWRR", "WRRR", "RRRR",
};

static int access_letter(u64 page) { return faults(page) ? '-' : write_faults(page) ? 'R' : 'W'; }

CASE(each_code_gives_each_mode_its_access) {
    OK(cretva_64(VA$C_P2, FREE_P2, PAGE, 0));
    BYTE_AT(FREE_P2) = 77;
    for (int code = 0; code < 16; code++) {
        if (!MATRIX[code])
            continue;
        OK(setprt_64(FREE_P2, PAGE, code));
        for (int mode = PSL$C_KERNEL; mode <= PSL$C_USER; mode++)
            EQUAL(in_mode(mode, access_letter, FREE_P2), MATRIX[code][mode]);
    }
    EQUAL(BYTE_AT(FREE_P2), 77); /* protection does not touch contents */
}

PAGED_CASE(the_64_bit_form_rounds_and_returns_the_last_pages_code) {
    OK(cretva_64(VA$C_P2, FREE_P2, 4 * PAGE, 0));
    OK(setprt_64(FREE_P2 + 2 * PAGE, 1, PRT$C_NA));
    EQUAL(former, PRT$C_UW);
    OK(setprt_64(FREE_P2 + 2 * PAGE - 1, 2, PRT$C_UR));
    RESULT(FREE_P2 + PAGE, 2 * PAGE);
    EQUAL(former, PRT$C_KR); /* as on Alpha, NA became KR */
    CHECK(!write_faults(FREE_P2 + PAGE - 1) && write_faults(FREE_P2 + PAGE));
    CHECK(write_faults(FREE_P2 + 3 * PAGE - 1) && !write_faults(FREE_P2 + 3 * PAGE));
}

CASE(the_32_bit_form_returns_one_byte_and_keeps_the_order) {
    OK(cretva(FREE_P0, FREE_P0 + 2 * PAGE - 1));
    OK(setprt(FREE_P0, FREE_P0, PRT$C_UR));
    OK(setprt(FREE_P0 + PAGE + 5, FREE_P0 + 5, PRT$C_UW));
    RANGE(FREE_P0 + 2 * PAGE - 1, FREE_P0);
    EQUAL(former_byte[1], PRT$C_UR); /* the last page done is the lower one */
    UNWRITTEN(former_byte[0]);
    UNWRITTEN(former_byte[2]);
}

CASE(bad_codes_and_addresses_are_refused) {
    OK(cretva(FREE_P0, FREE_P0));
    STATUS(setprt(FREE_P0, FREE_P0, PRT$C_RESERVED), SS$_IVPROTECT);
    NO_RANGE();
    STATUS(setprt_64(FREE_P0, PAGE, 16), SS$_IVPROTECT);
    NO_RESULT();
    STATUS(setprt(0x80000000, 0x80000000, PRT$C_UR), SS$_NOPRIV);
    STATUS(setprt_64(0xFFFFFFFF80000000, PAGE, PRT$C_UR), SS$_PAGNOTINREG);
    STATUS(setprt_64(P2_END, PAGE, PRT$C_UR), SS$_PAGNOTINREG);
    STATUS(setprt_64(FREE_P0, -1ULL, PRT$C_UR), SS$_PAGNOTINREG);
    STATUS(sys$setprt_64(at(FREE_P0), PAGE, 0, PRT$C_UR, &return_va, &return_length, at(8)),
           SS$_ACCVIO);
    CHECK(!write_faults(FREE_P0));
}

/* Pages change one at a time, and the results tell how far that got. */
CASE(an_absent_page_stops_the_change) {
    OK(cretva(FREE_P0, FREE_P0));
    OK(cretva(FREE_P0 + 2 * PAGE, FREE_P0 + 2 * PAGE));
    STATUS(setprt(FREE_P0, FREE_P0 + 2 * PAGE, PRT$C_UR), SS$_ACCVIO);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    CHECK(write_faults(FREE_P0) && !write_faults(FREE_P0 + 2 * PAGE));
    STATUS(setprt_64(FREE_P0, 3 * PAGE, PRT$C_UW), SS$_NOSUCHPAG);
    RESULT(FREE_P0, PAGE);
    STATUS(setprt(FREE_P0 + 2 * PAGE, FREE_P0 + 3 * PAGE, PRT$C_UR), SS$_LENVIO);
    RANGE(FREE_P0 + 2 * PAGE, FREE_P0 + 3 * PAGE - 1);
}

CASE(only_the_owner_or_an_inner_mode_may_protect) {
    OK(cretva_64(VA$C_P2, FREE_P2, PAGE, 0));
    OK(in_mode(PSL$C_EXEC, make_page, FREE_P2 + PAGE));
    STATUS(setprt_64(FREE_P2, 2 * PAGE, PRT$C_UR), SS$_PAGOWNVIO);
    RESULT(FREE_P2, PAGE);
    OK(setprt_64(FREE_P2, PAGE, PRT$C_EW)); /* the owner stays user mode */
    OK(deltva_64(VA$C_P2, FREE_P2, PAGE));
}

CASE(a_protected_result_is_an_access_violation) {
    OK(cretva(FREE_P0, FREE_P0));
    OK(setprt(FREE_P0, FREE_P0, PRT$C_UR));
    STATUS(sys$expreg(1, (u32 *)at(FREE_P0), 0, 0), SS$_ACCVIO);
}

static void protect_and_restore(char *block) {
    u64 page = ((u64)block + PAGE - 1) & -PAGE;
    BYTE_AT(page) = 9;
    OK(setprt_64(page, PAGE, PRT$C_KW));
    EQUAL(former, PRT$C_UW);
    CHECK(faults(page) && faults(page + PAGE - 1) && !write_faults(page + PAGE));
    EQUAL(in_mode(PSL$C_KERNEL, access_letter, page), 'W');
    OK(setprt_64(page, PAGE, PRT$C_UW));
    EQUAL(former, PRT$C_KW);
    EQUAL(BYTE_AT(page)++, 9);
}

PAGED_CASE(static_heap_and_stack_pages_can_be_protected) {
    static char in_image[3 * 65536];
    char on_stack[3 * 65536];
    protect_and_restore(in_image);
    protect_and_restore(malloc(3 * 65536));
    protect_and_restore(on_stack);
}

CASE(code_made_writable_still_runs) {
    OK(setprt_64((u64)access_letter, 1, PRT$C_UW));
    EQUAL(former, PRT$C_UR);
    EQUAL(access_letter((u64)access_letter), 'W');
}
