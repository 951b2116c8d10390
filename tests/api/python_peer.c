/* The C side of tests/api/test_python.py. It doubles a number in a section each time it is woken. */
#include <descrip.h>
#include <lib$routines.h>
#include <secdef.h>
#include <starlet.h>
#include <stdio.h>

static void check(int status)
{
    if (!(status & 1))
        lib$stop(status);
}

int main(void)
{
    $DESCRIPTOR(name, "NUMBERS");
    $DESCRIPTOR(self, "PEER");
    void *anywhere[2] = {0, 0}, *range[2];

    check(sys$mgblsc(anywhere, range, 0, SEC$M_WRT | SEC$M_EXPREG, &name, 0, 0));
    check(sys$setprn(&self));
    check(sys$ascefc(96, &name, 0, 0));
    check(sys$setef(96));
    check(sys$hiber());
    *(int *)range[0] *= 2;
    check(sys$setef(97));
    puts("doubled");
    return 1;
}
