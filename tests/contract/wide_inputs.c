/* Quadwords and arrays of bits that a program holds in `long`s, each of which is a longword. */
#include <descrip.h>
#include <iledef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <prvdef.h>
#include <pscandef.h>
#include <ssdef.h>
#include <starlet.h>

#include "check.h"

static char text[64], expected[64];
static $DESCRIPTOR(out, text);

CASE(a_time_that_a_service_gave) {
    $DESCRIPTOR(control, "!%D !@XQ");
    unsigned long longs[2], copy[2];
    u64 quad;
    ILE3 list[] = {{8, JPI$_LOGINTIM, longs, 0}, {8, JPI$_LOGINTIM, &quad, 0}, {0}};
    long parameters[] = {(long)longs, (long)longs};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    OK(sys$fao(&control, 0, &out, &quad, &quad));
    memcpy(expected, text, sizeof text);
    memcpy(copy, longs, sizeof copy);
    OK(sys$fao(&control, 0, &out, copy, &copy[0]));
    CHECK(strcmp(text, expected) == 0);
    OK(sys$faol(&control, 0, &out, parameters));
    CHECK(strcmp(text, expected) == 0);
}

CASE(privileges_to_scan_for) {
    unsigned long mask[2] = {0, PRV$M_READALL >> 32}, context = 0, pid = 0;
    ILE3 criteria[] = {{8, PSCAN$_CURPRIV, mask, (void *)PSCAN$M_BIT_ANY}, {0}};
    ILE3 list[] = {{4, JPI$_PID, &pid, 0}, {0}};
    OK(sys$process_scan(&context, criteria));
    OK(sys$getjpiw(0, &context, 0, list, 0, 0, 0));
    EQUAL(pid, getpid());
}

CASE(bits) {
    unsigned long bits[3] = {0, 0, 0};
    long alone = 0, position = 40, before = -1, top = 31;
    EQUAL(lib$bbssi(&position, bits), 0);
    EQUAL(lib$bbssi(&before, &bits[1]), 0);
    CHECK(bits[0] == 0x80000000 && bits[1] == 0x100 && bits[2] == 0);
    EQUAL(lib$bbcci(&position, bits), 1);
    EQUAL(bits[1], 0);
    EQUAL(lib$bbssi(&top, &alone), 0);
    EQUAL(alone, -0x80000000LL);
    EQUAL(lib$bbcci(&top, &alone), 1);
    EQUAL(alone, 0);
}
