/* How programs declare services. This is C and C++. STARLET is 1 or 2 to include the header before
   or after the program's own declarations, and 0 to leave it out. */
#if STARLET == 1
#include <starlet.h>
#endif
extern long sys$expreg(char *, char *);
extern void sys$exit(int);
unsigned counter, SYS$EXPREG(), *other, Sys$Cretva(long *, long *);
int sys$deltva();
#if STARLET == 2
#include <starlet.h>
#endif

#include "habit.h"

typedef struct _va_range {
    u32 start, end;
} VA_RANGE;

CASE(wrong_prototype) {
    GUARDED(char *r[2]);
    OK(sys$expreg(1, s.r, 0, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(empty_parentheses_and_own_va_range) {
    GUARDED(VA_RANGE r);
    OK(SYS$EXPREG(1, &s.r, 0, 0));
    ONE_PAGE(s.r.start, s.r.end);
}

CASE(no_declaration) {
    GUARDED(long r[2]);
    OK(Sys$ExpReg(1, s.r, 0, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(block_scope) {
    extern short sys$expreg(double);
    GUARDED(long r[2]);
    OK(sys$expreg(1, s.r, 0, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}

typedef unsigned (*Service)(long *, long *);
static unsigned apply(Service service, long *in, long *out) { return (*service)(in, out); }

CASE(address_of_a_service) {
    GUARDED(long r[2]);
    long page[2] = {FREE_P0, FREE_P0};
    Service create = Sys$Cretva;
    CHECK(create != 0);
    OK(create(page, s.r));
    ONE_PAGE(s.r[0], s.r[1]);
    OK(apply((Service)&sys$deltva, page, 0));
    CHECK(faults(FREE_P0));
    POISON(s);
    OK(apply(create, page, s.r));
    ONE_PAGE(s.r[0], s.r[1]);
}

CASE(structure_by_value) {
    GUARDED(int r[2]);
    struct { int pagelets; } count = {1};
    OK(sys$expreg(count, s.r, 0, 0));
    ONE_PAGE(s.r[0], s.r[1]);
}
