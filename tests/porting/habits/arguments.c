/* How programs pass arguments. Each case does on Linux what it does on VMS. */
#include <starlet.h>

#include "habit.h"

#define EXPAND(range) OK(sys$expreg(1, range, 0, 0))
#define RANGE_AS(members, argument, first, last)                                                   \
    GUARDED(members);                                                                              \
    EXPAND(argument);                                                                              \
    ONE_PAGE(first, last);                                                                         \
    OK(sys$deltva(argument, argument, 0)); /* one array is both inadr and retadr */                \
    EQUAL(last, (u64)(first) + PAGE - 1);                                                          \
    CHECK(faults((u64)(first)));                                                                   \
    INTACT()

CASE(two_ints) { RANGE_AS(int r[2], s.r, s.r[0], s.r[1]); }
CASE(two_longs) { RANGE_AS(long r[2], &s.r, s.r[0], s.r[1]); }
CASE(two_pointers_through_a_cast) { RANGE_AS(char *r[2], (int *)s.r, s.r[0], s.r[1]); }
CASE(member_and_its_neighbour) { RANGE_AS(char *start; int end, &s.start, s.start, s.end); }
CASE(neighbour_in_the_outer_struct) {
    RANGE_AS(struct { long size; char *start; } in; char *end, &s.in.start, s.in.start, s.end);
}

static int expand_longs(range) long range[]; { return sys$expreg(1, range, 0, 0); }
static int expand_any(void *range) { return sys$expreg(1, (struct _va_range *)range, 0, 0); }

CASE(typed_helper) {
    GUARDED(long r[2]);
    OK(expand_longs(s.r));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(untyped_helper) {
    GUARDED(u32 r[2]);
    OK(expand_any(s.r));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(untyped_local_pointer) {
    GUARDED(char *r[2]);
    void *range = s.r;
    EXPAND(range);
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(longword_into_an_unset_long) {
    GUARDED(long length);
    REGSUM summary;
    u64 id = VA$C_P0;
    OK(sys$get_region_info(VA$_REGSUM_BY_ID, &id, 0, 0, sizeof summary, &summary, &s.length));
    EQUAL(s.length, sizeof summary);
    INTACT();
}

CASE(too_few_arguments) {
    GUARDED(long r[2]);
    OK(sys$expreg(1, s.r));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(too_many_arguments) {
    GUARDED(long r[2]);
    OK(sys$expreg(1, s.r, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}

/* Only the low two bits of an access mode count. */
CASE(flags_as_an_access_mode) {
    GUARDED(int r[2]);
    OK(sys$expreg(1, s.r, 0x20008, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(ints_where_64_bits_are_due) {
    GUARDED(VOID_PQ va; u64 length);
    u64 id = VA$C_P0;
    u32 start = FREE_P0;
    int length = PAGE;
    OK(sys$cretva_64(&id, start, length, 0, 0, &s.va, &s.length));
    EQUAL(s.va, FREE_P0);
    ONE_PAGE(s.va, FREE_P0 + s.length - 1);
}

/* An Alpha sign-extends every longword, so this address is in system space, and not in P2. */
CASE(a_longword_address_is_sign_extended) {
    GUARDED(VOID_PQ va; u64 length);
    u64 id = VA$C_P2;
    u32 start = 0xFFFF0000;
    int status = sys$cretva_64(&id, 0xFFFFFFFFFFFF0000, PAGE, 0, 0, &s.va, &s.length);
    CHECK(!(status & 1));
    STATUS(sys$cretva_64(&id, start, PAGE, 0, 0, &s.va, &s.length), status);
    STATUS(sys$cretva_64(&id, (int)start, PAGE, 0, 0, &s.va, &s.length), status);
    CHECK(faults(start));
    INTACT();
}

CASE(structures_by_value) {
    GUARDED(VOID_PQ va; u64 length);
    GENERIC_64 id = {VA$C_P0}, length = {PAGE};
    struct { long low, high; } start = {FREE_P0, 0};
    union { char mode; short word; } mode = {3};
    OK(sys$cretva_64(&id, start, length, mode, 0, &s.va, &s.length));
    EQUAL(s.va, FREE_P0);
    ONE_PAGE(s.va, FREE_P0 + s.length - 1);
}
