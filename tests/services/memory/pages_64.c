/* $EXPREG_64, $CRETVA_64 and $DELTVA_64. Numbers such as 12.3.1 are sections of the Programming
 * Concepts Manual; "choice" marks what Pagelet decides where the manuals are silent. */
#include "space.h"

#define NO_SUCH_REGION 0x7654321

/* 12.3.1: the example's 2048 bytes give a page. 12.3.3: the address is always the lowest. */
PAGED_CASE(expreg_64_grows_each_space) {
    u64 bounds[] = {0, P1_START, P2_START, P2_END};
    for (u64 region = VA$C_P0; region <= VA$C_P2; region++) {
        OK(expreg_64(region, 2048, 0));
        u64 first = (u64)return_va;
        CHECK(first % PAGE == 0 && first >= bounds[region] && first < bounds[region + 1]);
        EQUAL(return_length, PAGE);
        FRESH(first, PAGE);
        OK(expreg_64(region, PAGE + 1, 0));
        RESULT(region == VA$C_P1 ? first - 2 * PAGE : first + PAGE, 2 * PAGE);
        FRESH((u64)return_va, 2 * PAGE);
        KEPT(first, PAGE);
    }
}

/* P2 starts at 2 GB. */
CASE(p2_starts_above_p1) {
    OK(expreg_64(VA$C_P2, PAGE, 0));
    RESULT(P2_START, PAGE);
    CHECK(faults(P2_START + PAGE));
}

/* 12.3.1: VA$C_P0 and VA$C_P1 are the spaces of the 32-bit services. */
CASE(both_widths_share_one_end) {
    OK(expreg(1, 0));
    u64 page = retadr[0];
    OK(expreg_64(VA$C_P0, PAGE, 0));
    RESULT(page + PAGE, PAGE);
    OK(deltva_64(VA$C_P0, page, 2 * PAGE));
    OK(expreg(1, 0));
    EQUAL(retadr[0], page);
}

/* $CRETVA_64: with no page done, the address is -1 and the length is not written. */
PAGED_CASE(each_bad_argument_has_its_condition) {
#define REFUSED(call, status) (STATUS(call, status), NO_RESULT())
    REFUSED(expreg_64(NO_SUCH_REGION, PAGE, 0), SS$_IVREGID);
    REFUSED(expreg_64(1ULL << 32 | VA$C_P2, PAGE, 0), SS$_IVREGID);
    REFUSED(cretva_64(NO_SUCH_REGION, FREE_P2, PAGE, 0), SS$_IVREGID);
    REFUSED(deltva_64(NO_SUCH_REGION, FREE_P2, PAGE), SS$_IVREGID);
    for (u32 flag = 1; flag; flag <<= 1) {
        REFUSED(expreg_64(VA$C_P2, PAGE, flag), SS$_IVVAFLG);
        if (flag != VA$M_NO_OVERMAP)
            REFUSED(cretva_64(VA$C_P2, FREE_P2, PAGE, flag), SS$_IVVAFLG);
    }
    REFUSED(cretva_64(VA$C_P2, FREE_P2 + PAGE / 2, PAGE, 0), SS$_VA_NOTPAGALGN);
    REFUSED(cretva_64(VA$C_P2, FREE_P2, PAGE / 2, 0), SS$_LEN_NOTPAGMULT);
    REFUSED(cretva_64(VA$C_P0, FREE_P2, PAGE, 0), SS$_PAGNOTINREG);
    REFUSED(cretva_64(VA$C_P2, FREE_P0, PAGE, 0), SS$_PAGNOTINREG);
    REFUSED(deltva_64(VA$C_P1, FREE_P0, PAGE), SS$_PAGNOTINREG);
    REFUSED(cretva_64(VA$C_P2, 0xFFFFFFFF80000000, PAGE, 0), SS$_PAGNOTINREG);
    REFUSED(cretva_64(VA$C_P0, 0, PAGE, 0), SS$_PAGOWNVIO);
    EQUAL(first_free(VA$C_P2), P2_START);
}

/* Choice: a length that wraps, or leaves the region, fails before any page changes. */
CASE(overlong_lengths_fail_at_once) {
    Region region = new_region(4 * PAGE, 0);
    u64 lengths[] = {5 * PAGE, P2_END, 1ULL << 63, -region.start, -PAGE};
    OK(expreg_64(region.id, PAGE, 0));
    FRESH(region.start, PAGE);
    for (int i = 0; i < 5; i++) {
        REFUSED(expreg_64(region.id, lengths[i], 0), SS$_REGISFULL);
        REFUSED(cretva_64(region.id, region.start, lengths[i], 0), SS$_PAGNOTINREG);
        REFUSED(deltva_64(region.id, region.start, lengths[i]), SS$_PAGNOTINREG);
    }
    REFUSED(expreg_64(VA$C_P2, -1, 0), SS$_REGISFULL);
    REFUSED(deltva_64(region.id, region.start, -1), SS$_PAGNOTINREG);
    REFUSED(cretva_64(region.id, region.start - PAGE, 2 * PAGE, 0), SS$_PAGNOTINREG);
    KEPT(region.start, PAGE);
    ABSENT(region.start + PAGE, 3 * PAGE);
}

/* Choice: no bytes is a success that does nothing. */
CASE(zero_length_does_nothing) {
    OK(expreg_64(VA$C_P2, 0, 0));
    EQUAL(return_length, 0);
    OK(cretva_64(VA$C_P2, FREE_P2, 0, 0));
    EQUAL(return_length, 0);
    EQUAL(first_free(VA$C_P2), P2_START);
    OK(cretva_64(VA$C_P2, FREE_P2, PAGE, 0));
    FRESH(FREE_P2, PAGE);
    OK(deltva_64(VA$C_P2, FREE_P2, 0));
    EQUAL(return_length, 0);
    KEPT(FREE_P2, PAGE);
}

/* $CRETVA_64: pages that exist become zero pages, unless VA$M_NO_OVERMAP is set. */
PAGED_CASE(cretva_64_overmaps_unless_told_not_to) {
    OK(cretva_64(VA$C_P2, FREE_P2, 3 * PAGE, VA$M_NO_OVERMAP));
    RESULT(FREE_P2, 3 * PAGE);
    FRESH(FREE_P2, 3 * PAGE);
    REFUSED(cretva_64(VA$C_P2, FREE_P2 + PAGE, PAGE, VA$M_NO_OVERMAP), SS$_VA_IN_USE);
    KEPT(FREE_P2, 3 * PAGE);
    OK(cretva_64(VA$C_P2, FREE_P2 + PAGE, PAGE, 0));
    RESULT(FREE_P2 + PAGE, PAGE);
    FRESH(FREE_P2 + PAGE, PAGE);
    KEPT(FREE_P2, 3 * PAGE);
}

/* Table 12-1: $DELTVA_64 takes every page that the range touches. */
PAGED_CASE(deltva_64_rounds_outwards) {
    OK(cretva_64(VA$C_P2, FREE_P2, 4 * PAGE, 0));
    FRESH(FREE_P2, 4 * PAGE);
    for (int again = 0; again < 2; again++) { /* absent pages count as deleted */
        OK(deltva_64(VA$C_P2, FREE_P2 + 2 * PAGE - 1, 2));
        RESULT(FREE_P2 + PAGE, 2 * PAGE);
    }
    ABSENT(FREE_P2 + PAGE, 2 * PAGE);
    KEPT(FREE_P2, PAGE);
    KEPT(FREE_P2 + 3 * PAGE, PAGE);
}

/* $CRETVA_64: pages beyond the next free address move it. $DELTVA_64 pulls it back. */
PAGED_CASE(the_end_of_an_ascending_region_moves_both_ways) {
    Region region = new_region(8 * PAGE, 0);
    OK(expreg_64(region.id, PAGE, 0));
    RESULT(region.start, PAGE);
    OK(cretva_64(region.id, region.start + 4 * PAGE, PAGE, 0));
    ABSENT(region.start + PAGE, 3 * PAGE);
    REFUSED(expreg_64(region.id, 4 * PAGE, 0), SS$_REGISFULL);
    OK(expreg_64(region.id, 3 * PAGE, 0));
    RESULT(region.start + 5 * PAGE, 3 * PAGE);
    REFUSED(expreg_64(region.id, 1, 0), SS$_REGISFULL);
    OK(deltva_64(region.id, region.start + 4 * PAGE, 4 * PAGE));
    OK(expreg_64(region.id, PAGE, 0));
    RESULT(region.start + PAGE, PAGE);
}

PAGED_CASE(the_end_of_a_descending_region_moves_both_ways) {
    Region region = new_region(8 * PAGE, VA$M_DESCEND);
    OK(expreg_64(region.id, PAGE, 0));
    RESULT(region.end - PAGE, PAGE);
    OK(cretva_64(region.id, region.start + 3 * PAGE, PAGE, 0));
    REFUSED(expreg_64(region.id, 4 * PAGE, 0), SS$_REGISFULL);
    OK(expreg_64(region.id, 3 * PAGE, 0));
    RESULT(region.start, 3 * PAGE);
    FRESH(region.start, 4 * PAGE);
    OK(deltva_64(region.id, region.start, 4 * PAGE));
    OK(expreg_64(region.id, PAGE, 0));
    RESULT(region.end - 2 * PAGE, PAGE);
}

/* 12.3.6: the results tell what was done before the error. 12.3.3: deletion runs against growth. */
PAGED_CASE(partial_results_in_an_ascending_space) {
    u64 foreign = FREE_P2 + 2 * PAGE;
    map_foreign_page(foreign);
    STATUS(cretva_64(VA$C_P2, FREE_P2, 5 * PAGE, 0), SS$_PAGOWNVIO);
    RESULT(FREE_P2, 2 * PAGE);
    FRESH(FREE_P2, 2 * PAGE);
    OK(cretva_64(VA$C_P2, foreign + PAGE, 2 * PAGE, 0));
    STATUS(deltva_64(VA$C_P2, FREE_P2, 5 * PAGE), SS$_PAGOWNVIO);
    RESULT(foreign + PAGE, 2 * PAGE);
    ABSENT(foreign + PAGE, 2 * PAGE);
    REFUSED(deltva_64(VA$C_P2, FREE_P2, 3 * PAGE), SS$_PAGOWNVIO);
    KEPT(FREE_P2, 3 * PAGE);
}

PAGED_CASE(partial_results_in_a_descending_space) {
    u64 foreign = FREE_P1 + 2 * PAGE;
    map_foreign_page(foreign);
    OK(cretva_64(VA$C_P1, FREE_P1, 2 * PAGE, 0));
    OK(cretva_64(VA$C_P1, foreign + PAGE, 2 * PAGE, 0));
    FRESH(foreign + PAGE, 2 * PAGE);
    STATUS(deltva_64(VA$C_P1, FREE_P1, 5 * PAGE), SS$_PAGOWNVIO);
    RESULT(FREE_P1, 2 * PAGE);
    ABSENT(FREE_P1, 2 * PAGE);
    KEPT(foreign, 3 * PAGE);
}

/* Choice: expansion steps over a mapping that is not the services'. */
CASE(expreg_64_steps_over_a_foreign_page) {
    map_foreign_page(P2_START);
    OK(expreg_64(VA$C_P2, PAGE, 0));
    RESULT(P2_START + PAGE, PAGE);
    KEPT(P2_START, PAGE);
}

/* Pages are demand-zero: only those that are touched cost memory. */
CASE(a_terabyte_of_pages) {
    OK(expreg_64(VA$C_P2, TB, 0));
    RESULT(P2_START, TB);
    FRESH(P2_START + TB - PAGE, PAGE);
    OK(deltva_64(VA$C_P2, P2_START, TB));
    ABSENT(P2_START, TB);
}

/* Seeded random calls agree with a record of each page: its byte, or -1 if it is absent. */
PAGED_CASE(random_calls_agree_with_a_model) {
    enum { PAGES = 48 };
    int model[PAGES];
    Region region = new_region(PAGES * PAGE, 0);
    memset(model, -1, sizeof model);
    srand(PAGE);
    for (int step = 1; step <= 1000; step++) {
        int end = PAGES, action = rand() % 4, count = 1 + rand() % 6;
        int first = rand() % (PAGES - count + 1);
        while (end && model[end - 1] < 0)
            end--;
        EQUAL(first_free(region.id), region.start + end * PAGE);
        if (action == 0 && end + count > PAGES) {
            REFUSED(expreg_64(region.id, count * PAGE, 0), SS$_REGISFULL);
            continue;
        }
        first = action == 0 ? end : first;
        u64 start = region.start + first * PAGE;
        OK(action == 0   ? expreg_64(region.id, count * PAGE, 0)
           : action == 1 ? cretva_64(region.id, start, count * PAGE, 0)
                         : deltva_64(region.id, start, count * PAGE));
        RESULT(start, count * PAGE);
        for (int page = 0; page < PAGES; page++) {
            unsigned char resident[16];
            u64 address = region.start + page * PAGE;
            if (page >= first && page < first + count)
                model[page] = action < 2 ? 0 : -1;
            if (model[page] >= 0) {
                EQUAL(BYTE_AT(address), model[page]);
                model[page] = BYTE_AT(address) = step;
            } else if (mincore(at(address), PAGE, resident) == 0 && step % 100 == 0)
                CHECK(faults(address));
        }
    }
}

/* 12.3: each page exists or not by itself, however many separate ranges there are. */
CASE(thousands_of_separate_ranges) {
    enum { PAGES = 8000 };
    static char exists[PAGES];
    srand(9);
    for (int turn = 0; turn < 12000; turn++) {
        int count = 1 + rand() % (turn % 500 ? 3 : 200), first = rand() % (PAGES - count);
        int creating = rand() % 2;
        u64 start = P2_START + first * PAGE;
        OK(creating ? cretva_64(VA$C_P2, start, count * PAGE, 0)
                    : deltva_64(VA$C_P2, start, count * PAGE));
        memset(exists + first, creating, count);
    }
    for (int page = 0; page < PAGES; page++)
        STATUS(cretva_64(VA$C_P2, P2_START + page * PAGE, PAGE, VA$M_NO_OVERMAP),
               exists[page] ? SS$_VA_IN_USE : SS$_NORMAL);
    OK(deltva_64(VA$C_P2, P2_START, PAGES * PAGE));
    OK(expreg_64(VA$C_P2, PAGE, 0));
    RESULT(P2_START, PAGE);
}

/* SS$_ACCVIO: a place that an earlier call could write is judged as it is now, whoever changed it. */
CASE(a_static_result_that_can_no_longer_be_written) {
    static char room[3 * 8192];
    GENERIC_64 region = {VA$C_P2};
    u64 *results = at(((u64)room + 8191) & -8192ULL);
#define EXPAND() sys$expreg_64(&region, 8192, 0, 0, (void **)results, results + 1)
    OK(EXPAND());
    mprotect(results, 8192, PROT_READ);
    STATUS(EXPAND(), SS$_ACCVIO);
    mprotect(results, 8192, PROT_READ | PROT_WRITE);
    OK(EXPAND());
    mmap(results, 8192, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
    STATUS(EXPAND(), SS$_ACCVIO);
    mprotect(results, 8192, PROT_READ | PROT_WRITE);
    OK(EXPAND());
    if ((u64)results < P1_START) { /* else the image is not the services' to change */
        OK(deltva((u64)results, (u64)results));
        STATUS(EXPAND(), SS$_ACCVIO);
        OK(cretva((u64)results, (u64)results));
        OK(EXPAND());
    }
    munmap(results, 8192);
    STATUS(EXPAND(), SS$_ACCVIO);
}
