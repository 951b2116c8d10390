/* A range reaches a service in whichever layout the program declared it. */
#include <va_rangedef.h>

#include "space.h"

/* Create, overmap and delete a page through `argument`, and write nothing beyond the range. */
#define THROUGH(declaration, argument, first, second)                                              \
    struct {                                                                                       \
        declaration;                                                                               \
        u64 after;                                                                                 \
    } s;                                                                                           \
    u64 page = first_free(VA$C_P0);                                                                \
    POISON(s);                                                                                     \
    OK(sys$expreg(1, argument, 0, 0));                                                             \
    EQUAL(first, page);                                                                            \
    EQUAL(second, page + PAGE - 1);                                                                \
    FRESH(page, PAGE);                                                                             \
    OK(SYS$CRETVA(argument, argument, 0));                                                         \
    FRESH(page, PAGE);                                                                             \
    OK(sys$deltva(argument, argument, 0));                                                         \
    EQUAL(second, page + PAGE - 1);                                                                \
    ABSENT(page, PAGE);                                                                            \
    UNWRITTEN(s.after)

typedef struct {
    int low, high;
} Ints;
typedef struct {
    char *low, *high;
} Pointers;

CASE(array_of_ints) { THROUGH(int r[2], s.r, s.r[0], s.r[1]); }
CASE(address_of_array_of_ints) { THROUGH(int r[2], &s.r, s.r[0], s.r[1]); }
CASE(array_of_longs) { THROUGH(long r[2], s.r, s.r[0], s.r[1]); }
CASE(address_of_array_of_longs) { THROUGH(unsigned long r[2], &s.r, s.r[0], s.r[1]); }
CASE(array_of_pointers) { THROUGH(char *r[2], s.r, s.r[0], s.r[1]); }
CASE(struct_of_ints) { THROUGH(Ints r, &s.r, s.r.low, s.r.high); }
CASE(struct_of_pointers) { THROUGH(Pointers r, &s.r, s.r.low, s.r.high); }
CASE(first_member_of_pointers) { THROUGH(Pointers r, &s.r.low, s.r.low, s.r.high); }
CASE(va_range) { THROUGH(VA_RANGE r, &s.r, s.r.va_range$ps_start_va, s.r.va_range$ps_end_va); }

/* 12.3.6: the -1 of a failure is -1 at the program's own width. */
CASE(failure_is_minus_one_in_wide_ranges) {
    long range[2] = {0, 0};
    STATUS(sys$expreg(0, range, 0, 0), SS$_ILLPAGCNT);
    EQUAL(range[0], -1);
    EQUAL(range[1], -1);
}

/* An address that needs more than 32 bits is refused, never cut short. */
CASE(a_wide_range_holds_32_bit_addresses) {
    DEPENDS_ON_SIZES("only a range of 64-bit pointers can hold such an address");
    char *range[2] = {at(FREE_P2 + FREE_P0), at(FREE_P2 + FREE_P0)};
    STATUS(sys$cretva(range, 0, 0), SS$_ARG_GTR_32_BITS);
    STATUS(sys$deltva(range, 0, 0), SS$_ARG_GTR_32_BITS);
    ABSENT(FREE_P0, PAGE);
}

/* VMS counts the arguments: those left off the end are 0. */
CASE(omitted_arguments_are_zero) {
    u64 page = first_free(VA$C_P0);
    OK(sys$expreg(1, retadr, 0, 1));
    OK(sys$expreg(1, retadr));
    RANGE(page, page + PAGE - 1);
    OK(sys$deltva(retadr));
    ABSENT(page, PAGE);
}

/* Through a pointer, a service has the VMS binary interface. */
CASE(through_a_function_pointer) {
    int (*volatile service)(int, void *, int, int) = (int (*)(int, void *, int, int))sys$expreg;
    u64 page = first_free(VA$C_P0);
    OK(service(1, retadr, 0, 0));
    RANGE(page, page + PAGE - 1);
}
