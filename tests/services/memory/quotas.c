/* PGFLQUOTA pays for pages and their page tables; WSQUOTA holds the page tables. */
#include "space.h"

#define TABLE_SPAN (PAGE * PAGE / 8)

/* With room for 16 pages: one page table and 15 pages. */
SCENARIO(page_file_quota) {
    for (int round = 0; round < 3; round++) { /* so charges return exactly */
        STATUS(cretva_64(VA$C_P2, FREE_P2, 20 * PAGE, 0), SS$_EXPGFLQUOTA);
        RESULT(FREE_P2, 15 * PAGE);
        CHECK(!faults(FREE_P2 + 15 * PAGE - 1) && faults(FREE_P2 + 15 * PAGE));
        OK(cretva_64(VA$C_P2, FREE_P2, 15 * PAGE, 0)); /* replacing costs nothing */
        STATUS(expreg_64(VA$C_P2, PAGE, 0), SS$_EXPGFLQUOTA);
        NO_RESULT();
        STATUS(expreg(1, 0), SS$_EXQUOTA);
        NO_RANGE();
        OK(deltva_64(VA$C_P2, FREE_P2, 20 * PAGE));

        STATUS(cretva(FREE_P0 + 20 * PAGE - 1, FREE_P0), SS$_EXQUOTA);
        RANGE(FREE_P0 + 20 * PAGE - 1, FREE_P0 + 5 * PAGE);
        OK(deltva(FREE_P0, FREE_P0 + 20 * PAGE));

        STATUS(expreg_64(VA$C_P2, 16 * PAGE, 0), SS$_EXPGFLQUOTA);
        RESULT(P2_START, 15 * PAGE);
        OK(deltva_64(VA$C_P2, P2_START, 15 * PAGE));
    }
    for (int i = 0; i < 8; i++) /* each far page brings a page table of its own */
        OK(cretva_64(VA$C_P2, FREE_P2 + i * TABLE_SPAN, PAGE, 0));
    STATUS(cretva_64(VA$C_P2, FREE_P2 + PAGE, PAGE, 0), SS$_EXPGFLQUOTA);
}

/* With room for 32 page tables. */
SCENARIO(working_set_quota) {
    STATUS(cretva_64(VA$C_P2, FREE_P2, 40 * TABLE_SPAN, 0), SS$_INSFWSL);
    RESULT(FREE_P2, 32 * TABLE_SPAN);
    STATUS(cretva(FREE_P0, FREE_P0), SS$_INSFWSL);
    NO_RANGE();
    STATUS(expreg(1, 0), SS$_INSFWSL);
    OK(deltva_64(VA$C_P2, FREE_P2 + PAGE, TABLE_SPAN)); /* no table is empty yet */
    STATUS(expreg_64(VA$C_P2, PAGE, 0), SS$_INSFWSL);
    OK(deltva_64(VA$C_P2, FREE_P2, PAGE));
    OK(cretva(FREE_P0, FREE_P0));
}
