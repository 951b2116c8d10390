/* What programs assume about addresses. No service is declared. */
#include "habit.h"

static char data[3 * 8192];

static u32 page_within(void *block) { return ((u32)(u64)block + PAGE - 1) & -PAGE; }

CASE(addresses_fit_an_int) {
    char local, *block = malloc(1 << 20);
    int kept[3] = {data, block, &local};
    CHECK((char *)kept[0] == data && (char *)kept[1] == block && (char *)kept[2] == &local);
}

/* $CRETVA replaces the pages that are there with new ones, and leaves those around them. */
static void replace_a_page_of(char *block) {
    GUARDED(u32 r[2]);
    u32 page = page_within(block + 1), inadr[2] = {page, page + PAGE - 1};
    memset(block, 0x77, sizeof data);
    OK(sys$cretva(inadr, s.r, 0));
    EQUAL(s.r[0], page);
    ONE_PAGE(s.r[0], s.r[1]);
    CHECK(BYTE_AT(page - 1) == 0x77 && BYTE_AT(page + PAGE) == 0x77);
}

CASE(new_pages_over_static_data) { replace_a_page_of(data); }

CASE(new_pages_over_a_block_that_is_then_freed) {
    char *block = malloc(sizeof data);
    replace_a_page_of(block);
    free(block);
}

CASE(size_computed_from_retadr) {
    GUARDED(char *r[2]);
    OK(sys$expreg(17, s.r, 0, 0));
    EQUAL(s.r[1] - s.r[0] + 1, 2 * PAGE); /* 17 pagelets round up to whole pages */
    INTACT();
}

CASE(minus_one_after_a_failure) {
    GUARDED(char *pointers[2]; int ints[2]);
    STATUS(sys$expreg(0, s.pointers, 0, 0), SS$_ILLPAGCNT);
    STATUS(sys$expreg(0, s.ints, 0, 0), SS$_ILLPAGCNT);
    CHECK(s.pointers[0] == (char *)-1 && s.pointers[1] == (char *)-1);
    CHECK(s.ints[0] == -1 && s.ints[1] == -1);
    INTACT();
}

CASE(p0_shrinks_when_its_top_goes) {
    GUARDED(u32 r[2]);
    u32 first[2];
    OK(sys$expreg(1, first, 0, 0));
    OK(sys$deltva(first, 0, 0));
    OK(sys$expreg(1, s.r, 0, 0));
    EQUAL(s.r[0], first[0]);
    ONE_PAGE(s.r[0], s.r[1]);
}

/* P1 grows downward, so its ranges come back high address first. */
CASE(retry_in_p1_when_p0_is_full) {
    GUARDED(u32 r[2]);
    STATUS(sys$expreg(0x40000000 / 512, s.r, 0, 0), SS$_VASFULL);
    OK(sys$expreg(1, s.r, 0, 1));
    EQUAL(s.r[1] >> 30, 1);
    ONE_PAGE(s.r[1], s.r[0]);
}
