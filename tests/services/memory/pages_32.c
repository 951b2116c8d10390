/* $EXPREG, $CNTREG, $CRETVA and $DELTVA. Numbers such as 12.3.2 are sections of the Programming
 * Concepts Manual; "choice" marks what Pagelet decides where the manuals are silent. */
#include "space.h"

/* 12.3.2: the count is in pagelets, and rounds up to pages. */
PAGED_CASE(expreg_rounds_pagelets_up) {
    u64 counts[][2] = {{1, 1}, {PAGELETS, 1}, {PAGELETS + 1, 2}, {3 * PAGELETS - 1, 3}};
    u64 end = first_free(VA$C_P0);
    EQUAL(end % PAGE, 0);
    for (int i = 0; i < 4; i++) {
        u64 length = counts[i][1] * PAGE;
        OK(expreg(counts[i][0], 0));
        RANGE(end, end + length - 1);
        FRESH(end, length);
        end += length;
        CHECK(faults(end));
    }
}

/* 12.3.4: P1 grows down, and the range is in the order in which pages were added. */
PAGED_CASE(expreg_grows_p1_down) {
    OK(expreg(1, 1));
    u64 low = retadr[1];
    CHECK(low >= P1_START && low < P2_START && low % PAGE == 0);
    RANGE(low + PAGE - 1, low);
    OK(expreg(2 * PAGELETS, 1));
    RANGE(low - 1, low - 2 * PAGE);
    FRESH(low - 2 * PAGE, 3 * PAGE);
    CHECK(faults(low - 2 * PAGE - 1));
}

/* $EXPREG: a count below 1, or more than the region could ever take. 12.3.6: -1 if no page. */
CASE(expreg_refuses_bad_counts) {
    int counts[] = {0, -1, -0x7FFFFFFF - 1, 0x7FFFFFFF, 0x800000};
    u64 end = first_free(VA$C_P0);
    for (int i = 0; i < 5; i++)
        for (int region = 0; region < 2; region++) {
            STATUS(expreg(counts[i], region), SS$_ILLPAGCNT);
            NO_RANGE();
        }
    EQUAL(first_free(VA$C_P0), end);
}

/* $EXPREG: SS$_VASFULL when there is no room. A smaller request still fits. */
CASE(expreg_fills_a_space) {
    for (int region = 0; region < 2; region++) {
        OK(expreg(600 * MB / 512, region));
        STATUS(expreg(600 * MB / 512, region), SS$_VASFULL);
        NO_RANGE();
        OK(expreg(1, region));
    }
}

/* Choice: only 0 and 1 name a space. */
CASE(region_numbers_above_one_are_refused) {
    STATUS(expreg(1, 2), SS$_IVREGID);
    NO_RANGE();
    STATUS(cntreg(1, 2), SS$_IVREGID);
    NO_RANGE();
}

/* 12.3.6: retadr is optional. $CRETVA: the mode used is never more privileged than the caller's. */
CASE(retadr_is_optional_and_any_mode_is_user) {
    for (int mode = PSL$C_KERNEL; mode <= PSL$C_USER; mode++) {
        u32 end = first_free(VA$C_P0), range[2] = {end, end};
        OK(sys$expreg(1, 0, mode, 0));
        FRESH(end, PAGE);
        OK(sys$cntreg(1, 0, PSL$C_USER, 0));
        ABSENT(end, PAGE);
        OK(sys$cretva(range, 0, mode));
        FRESH(end, PAGE);
        OK(sys$deltva(range, 0, PSL$C_USER));
        ABSENT(end, PAGE);
    }
}

/* $CNTREG takes pages from the growing end. Choice: its range is in the order of growth. */
PAGED_CASE(cntreg_shrinks_p0) {
    OK(expreg(3 * PAGELETS, 0));
    u64 low = retadr[0];
    FRESH(low, 3 * PAGE);
    OK(cntreg(PAGELETS + 1, 0));
    RANGE(low + PAGE, low + 3 * PAGE - 1);
    KEPT(low, PAGE);
    ABSENT(low + PAGE, 2 * PAGE);
    OK(expreg(1, 0));
    RANGE(low + PAGE, low + 2 * PAGE - 1);
    FRESH(low + PAGE, PAGE);
}

PAGED_CASE(cntreg_shrinks_p1) {
    OK(expreg(3 * PAGELETS, 1));
    u64 low = retadr[1];
    FRESH(low, 3 * PAGE);
    OK(cntreg(PAGELETS + 1, 1));
    RANGE(low + 2 * PAGE - 1, low);
    KEPT(low + 2 * PAGE, PAGE);
    ABSENT(low, 2 * PAGE);
}

/* $CNTREG: a count below 1. Choice: so is more than was added, which would eat the image. */
CASE(cntreg_refuses_bad_counts) {
    int counts[] = {0, -1, PAGELETS + 1, 0x7FFFFFFF};
    for (int region = 0; region < 2; region++) {
        OK(expreg(1, region));
        u64 page = retadr[region];
        FRESH(page, PAGE);
        for (int i = 0; i < 4; i++) {
            STATUS(cntreg(counts[i], region), SS$_ILLPAGCNT);
            NO_RANGE();
        }
        KEPT(page, PAGE);
    }
}

/* 12.3.4 and Table 12-2: the byte within the page is ignored, and either order will do. */
PAGED_CASE(ranges_widen_to_pages_in_either_order) {
    for (u64 low = FREE_P0; low <= FREE_P1; low += FREE_P1 - FREE_P0) {
        u64 high = low + 3 * PAGE - 1;
        OK(cretva(low + PAGE - 1, low + 2 * PAGE));
        RANGE(low, high);
        FRESH(low, 3 * PAGE);
        OK(deltva(low + 2 * PAGE, low + PAGE - 1));
        RANGE(high, low);
        ABSENT(low, 3 * PAGE);
        OK(cretva(high - 1, low + 1));
        RANGE(high, low);
        FRESH(low, 3 * PAGE);
        OK(deltva(low + 1, high - 1));
        RANGE(low, high);
        ABSENT(low, 3 * PAGE);
    }
}

/* 12.3.4: one page comes back in the direction of growth, whichever way it was given. */
PAGED_CASE(one_page_is_in_growth_order) {
    OK(cretva(FREE_P0 + 9, FREE_P0 + 1));
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    OK(deltva(FREE_P0 + 9, FREE_P0 + 1));
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    OK(cretva(FREE_P1 + 1, FREE_P1 + 9));
    RANGE(FREE_P1 + PAGE - 1, FREE_P1);
    OK(deltva(FREE_P1 + 1, FREE_P1 + 9));
    RANGE(FREE_P1 + PAGE - 1, FREE_P1);
}

/* $CRETVA: pages that exist become zero pages; their neighbours are left. */
PAGED_CASE(cretva_overmaps_with_zeros) {
    OK(expreg(3 * PAGELETS, 0));
    u64 low = retadr[0];
    FRESH(low, 3 * PAGE);
    OK(cretva(low + PAGE, low + PAGE));
    KEPT(low, PAGE);
    KEPT(low + 2 * PAGE, PAGE);
    FRESH(low + PAGE, PAGE);
}

/* $DELTVA: absent pages count as deleted. */
CASE(deltva_passes_over_holes) {
    OK(cretva(FREE_P0 + PAGE, FREE_P0 + PAGE));
    for (int again = 0; again < 2; again++) {
        OK(deltva(FREE_P0, FREE_P0 + 2 * PAGE));
        RANGE(FREE_P0, FREE_P0 + 3 * PAGE - 1);
        ABSENT(FREE_P0 + PAGE, PAGE);
    }
}

/* $DELTVA: the last pages pull the end back, past any hole below them. A hole is not reused. */
PAGED_CASE(the_end_of_p0_moves_both_ways) {
    OK(expreg(3 * PAGELETS, 0));
    u64 low = retadr[0];
    OK(deltva(low + PAGE, low + PAGE));
    OK(expreg(1, 0));
    EQUAL(retadr[0], low + 3 * PAGE);
    OK(deltva(low + 2 * PAGE, low + 3 * PAGE));
    EQUAL(first_free(VA$C_P0), low + PAGE);
    OK(cretva(FREE_P0, FREE_P0));
    OK(expreg(1, 0));
    EQUAL(retadr[0], FREE_P0 + PAGE);
}

PAGED_CASE(the_end_of_p1_moves_both_ways) {
    OK(expreg(2 * PAGELETS, 1));
    u64 low = retadr[1];
    OK(deltva(low, low));
    OK(expreg(1, 1));
    EQUAL(retadr[1], low);
    OK(cretva(FREE_P1, FREE_P1));
    OK(expreg(1, 1));
    EQUAL(retadr[1], FREE_P1 - PAGE);
}

/* $CRETVA, $DELTVA: SS$_NOPRIV for system space. Choice: before any page changes. */
CASE(system_space_is_refused_at_once) {
    u32 top = P2_START - PAGE;
    STATUS(cretva(top, 0x80000000), SS$_NOPRIV);
    NO_RANGE();
    ABSENT(top, PAGE);
    OK(cretva(top, top));
    FRESH(top, PAGE);
    STATUS(deltva(0xFFFFFFFF, top), SS$_NOPRIV);
    NO_RANGE();
    KEPT(top, PAGE);
}

/* Choice: page 0 is never mapped. */
PAGED_CASE(page_zero_is_refused) {
    STATUS(cretva(0, PAGE - 1), SS$_PAGOWNVIO);
    NO_RANGE();
    ABSENT(0, PAGE);
}

/* 12.3.6: retadr tells what was done before the error. $CRETVA starts at the first address. */
PAGED_CASE(cretva_stops_at_a_foreign_page) {
    u64 foreign = FREE_P0 + 2 * PAGE, high = FREE_P0 + 5 * PAGE - 1;
    map_foreign_page(foreign);
    STATUS(cretva(foreign, high), SS$_PAGOWNVIO);
    NO_RANGE();
    STATUS(cretva(FREE_P0, high), SS$_PAGOWNVIO);
    RANGE(FREE_P0, foreign - 1);
    FRESH(FREE_P0, 2 * PAGE);
    ABSENT(foreign + PAGE, 2 * PAGE);
    STATUS(cretva(high, FREE_P0), SS$_PAGOWNVIO);
    RANGE(high, foreign + PAGE);
    FRESH(foreign + PAGE, 2 * PAGE);
    KEPT(FREE_P0, 5 * PAGE);
}

/* $DELTVA starts at the first address. */
PAGED_CASE(deltva_stops_at_a_foreign_page) {
    u64 foreign = FREE_P0 + 2 * PAGE, high = FREE_P0 + 5 * PAGE - 1;
    map_foreign_page(foreign);
    OK(cretva(FREE_P0, foreign - 1));
    OK(cretva(foreign + PAGE, high));
    FRESH(FREE_P0, 2 * PAGE);
    STATUS(deltva(foreign, FREE_P0), SS$_PAGOWNVIO);
    NO_RANGE();
    STATUS(deltva(high, FREE_P0), SS$_PAGOWNVIO);
    RANGE(high, foreign + PAGE);
    ABSENT(foreign + PAGE, 2 * PAGE);
    KEPT(FREE_P0, 3 * PAGE);
}

/* Choice: expansion steps over a mapping that is not the services'. */
PAGED_CASE(expreg_steps_over_a_foreign_page) {
    u64 foreign = first_free(VA$C_P0) + PAGE;
    map_foreign_page(foreign);
    OK(expreg(2 * PAGELETS, 0));
    RANGE(foreign + PAGE, foreign + 3 * PAGE - 1);
    FRESH(foreign + PAGE, 2 * PAGE);
    KEPT(foreign, PAGE);
}
