/* Pages that their file cannot supply, and file sections in a program that dies. argv[2] is a file
 * of 64 KiB. */
#include <descrip.h>
#include <lib$routines.h>
#include <rms.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>

#include "check.h"

enum { SIZE = 65536 };
static u32 range[2], seen[6];
static volatile int zero;

static void map_from(u32 vbn) {
    struct FAB fab = cc$rms_fab;
    u32 anywhere[2] = {0x200, 0x200};
    fab.fab$l_fna = check_argv[2];
    fab.fab$b_fns = strlen(check_argv[2]);
    fab.fab$l_fop = FAB$M_UFO;
    fab.fab$b_fac = FAB$M_GET | FAB$M_PUT;
    fab.fab$b_shr = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_UPI;
    CHECK(sys$open(&fab) & 1);
    CHECK(sys$crmpsc(anywhere, range, 0, SEC$M_EXPREG | SEC$M_WRT, 0, 0, 0, fab.fab$l_stv, 0, vbn,
                     0, 0) & 1);
}

static u32 lost_page(void) {
    map_from(1);
    EQUAL(truncate(check_argv[2], PAGE), 0);
    return range[0] + PAGE;
}

static int restore(u32 *signal, void *mechanism) {
    memcpy(seen, signal, sizeof seen);
    EQUAL(truncate(check_argv[2], SIZE), 0);
    return SS$_CONTINUE;
}

SCENARIO(a_handler_can_mend_the_file_and_continue) {
    u32 address = lost_page() + 3;
    lib$establish(restore);
    BYTE_AT(address) = 7;
    CHECK(seen[0] == 5 && seen[1] == SS$_PAGRDERR && seen[2] == 4 && seen[3] == address);
    EQUAL(BYTE_AT(address), 7);
}

SCENARIO(services_return_a_status) {
    u32 lost = lost_page(), done[2], state;
    struct dsc$descriptor_s text = {4, DSC$K_DTYPE_T, DSC$K_CLASS_S, at(lost)};
    STATUS(sys$expreg(1, (u32 FAR)at(lost), 0, 0), SS$_ACCVIO); /* an argument out of reach */
    STATUS(sys$deltva((u32 FAR)at(lost), done, 0), SS$_ACCVIO);
    STATUS(sys$readef(1, (u32 FAR)at(lost)), SS$_ACCVIO);
    STATUS(sys$dgblsc(0, &text, 0), SS$_ACCVIO);
    STATUS(sys$lckpag(range, done, 0), SS$_PAGRDERR);
    STATUS(sys$lkwset(range, done, 0), SS$_PAGRDERR);
    u32 kept[2] = {range[0], range[0]};
    STATUS(sys$lkwset(kept, done, 0), SS$_WASCLR); /* the failures locked nothing */
    OK(sys$purgws(range));
    OK(sys$deltva(range, done, 0));
    CHECK(sys$readef(1, &state) & 1);
}

SCENARIO(unhandled) { BYTE_AT(lost_page() + 3) = 7; }

static int recurse(volatile char *outer) {
    volatile char inner[512] = {*outer};
    return zero ? 0 : recurse(inner) + inner[0];
}

SCENARIO(write_and_die) {
    const char *way = check_argv[3];
    map_from(2); /* a copy, which Linux does not write back */
    memcpy(at(range[0]), "saved", 5);
    if (!strcmp(way, "accvio"))
        BYTE_AT(zero) = 1;
    if (!strcmp(way, "intdiv"))
        zero = (zero + 7) / zero;
    if (!strcmp(way, "overflow"))
        recurse(at(range[0]));
    if (!strcmp(way, "pagrderr"))
        BYTE_AT(lost_page()) = 1;
    lib$stop(SS$_ABORT);
}
