/* What LIB$CREATE_VM_ZONE accepts, and the zone that it then makes. */
#include "zone_calls.h"

#define LOG "lib59/vax/lib59-vax.txt"

CASE(algorithms) {
    AGREES("CZ defaults", CREATE(), 1);
    AGREES("CZ defaults",
           FLAGS == 0 && INITIAL == 16 && EXTEND == 16 && PAGES == 0 && ROUNDING == 8, 1);
    AGREES("DZ defaults", lib$delete_vm_zone(&zone), 1);
    AGREES("CZ zone-id only", lib$create_vm_zone(&zone), 1);
    AGREES("CZ algorithm 0", CREATE(N(0)), LIB$_INVARG);
    AGREES("CZ algorithm 1", CREATE(N(1)), 1);
    AGREES("CZ algorithm 5", CREATE(N(5)), LIB$_INVARG);
    AGREES("CZ first fit, argument 5", CREATE(N(1), N(5)), 1);
    AGREES("CZ quick fit, no argument", CREATE(N(LIB$K_VM_QUICK_FIT)), LIB$_INVARG);
    AGREES("CZ quick fit 0", CREATE(QUICK(0)), LIB$_INVARG);
    AGREES("CZ quick fit 1", CREATE(QUICK(1)), 1);
    AGREES("CZ quick fit 128", CREATE(QUICK(128)), 1);
    AGREES("CZ quick fit 129", CREATE(QUICK(129)), LIB$_INVARG);
    AGREES("CZ frequent sizes, no argument", CREATE(N(LIB$K_VM_FREQ_SIZES)), LIB$_INVARG);
    AGREES("CZ frequent sizes 0", CREATE(FREQUENT(0)), LIB$_INVARG);
    AGREES("CZ frequent sizes 16", CREATE(FREQUENT(16)), 1);
    AGREES("CZ frequent sizes 17", CREATE(FREQUENT(17)), LIB$_INVARG);
    AGREES("CZ fixed, no argument", CREATE(N(LIB$K_VM_FIXED)), LIB$_INVARG);
    AGREES("CZ fixed 0", CREATE(FIXED(0)), LIB$_INVARG);
    AGREES("CZ fixed 1", CREATE(FIXED(1)), 1);
    AGREES("CZ fixed -1", CREATE(FIXED(-1)), LIB$_INVARG);
    AGREES("CZ fixed 10000", CREATE(FIXED(10000)), 1);
    AGREES("CZ quick fit 4, smallest 4", CREATE(QUICK(4), .smallest = N(4)), 1);
    AGREES("CZ quick fit 4, smallest 12", CREATE(QUICK(4), .smallest = N(12)), 1);
    AGREES("CZ quick fit 4, smallest 16", CREATE(QUICK(4), .smallest = N(16)), 1);
    AGREES("CZ quick fit 4, smallest 0", CREATE(QUICK(4), .smallest = N(0)), LIB$_INVARG);
    AGREES("CZ quick fit 4, block 16 smallest 8",
           CREATE(QUICK(4), .size = N(16), .smallest = N(8)), 1);
    AGREES("CZ first fit, smallest 16", CREATE(.smallest = N(16)), 1);
}

#define MADE(setting, ...) (OK(CREATE(__VA_ARGS__)), setting)

CASE(flags) {
    AGREES("CZ flags 1", MADE(FLAGS, .flags = N(1)), 1);
    AGREES("CZ flags 6, both GET fills", MADE(FLAGS, .flags = N(6)), 2);
    AGREES("CZ flags 24, both FREE fills", MADE(FLAGS, .flags = N(24)), 8);
    AGREES("CZ flags 63", MADE(FLAGS, .flags = N(63)), 0x2B);
    AGREES("CZ flags 32", MADE(FLAGS, .flags = N(32)), 0x20);
    AGREES("CZ NO_EXTEND, no initial", MADE(INITIAL, .flags = N(LIB$M_VM_NO_EXTEND)), 16);
    AGREES("CZ NO_EXTEND, initial 4",
           MADE(PAGES, .flags = N(LIB$M_VM_NO_EXTEND), .initial = N(4)), 4);
    AGREES("CZ TAIL_LARGE", CREATE(.flags = N(LIB$M_VM_TAIL_LARGE)), 1);
    AGREES("CZ flags 256", CREATE(.flags = N(256)), 1);
    AGREES("CZ flags 512", CREATE(.flags = N(512)), LIB$_INVARG);
    AGREES("CZ flags 1<<31", CREATE(.flags = N(1U << 31)), LIB$_INVARG);
}

CASE(sizes) {
    AGREES("CZ extend 0", CREATE(.extend = N(0)), LIB$_INVARG);
    AGREES("CZ extend 1", MADE(INITIAL, .extend = N(1)), 1);
    AGREES("CZ extend 1024", MADE(INITIAL, .extend = N(1024)), 1024);
    AGREES("CZ extend 1025", MADE(EXTEND, .extend = N(1025)), 1025);
    AGREES("CZ extend -1", CREATE(.extend = N(-1)), LIB$_INVARG);
    AGREES("CZ initial -1", CREATE(.initial = N(-1)), LIB$_INVARG);
    AGREES("CZ initial 1", MADE(PAGES, .initial = N(1)), 1);
    AGREES("CZ initial 20", MADE(PAGES, .initial = N(20)), 20);
    AGREES("CZ limit 10, no initial", MADE(LIMIT, .limit = N(10)), 10);
    AGREES("CZ limit 10, initial 4", MADE(PAGES, .limit = N(10), .initial = N(4)), 4);
    AGREES("CZ limit 10, initial 20", CREATE(.limit = N(10), .initial = N(20)), LIB$_PAGLIMEXC);
    AGREES("CZ limit 10, initial 20", zone != UNTOUCHED, 1);
    AGREES("CZ limit 10, initial 10", MADE(PAGES, .limit = N(10), .initial = N(10)), 10);
    AGREES("CZ limit 32767, initial 1", MADE(LIMIT, .limit = N(32767), .initial = N(1)), 32767);
    DIFFERS("CZ limit 32768, initial 1", CREATE(.limit = N(32768), .initial = N(1)), 1,
            "A VAX refuses a page limit above 32,767 pagelets, which is 16 MB. Pagelet models "
            "Alpha, whose manual gives no such bound, and accepts it.");
    AGREES("CZ limit -1, initial 1", CREATE(.limit = N(-1), .initial = N(1)), LIB$_INVARG);
}

CASE(rounding) {
    AGREES("CZ block 0", CREATE(.size = N(0)), LIB$_INVARG);
    AGREES("CZ block 4", CREATE(.size = N(4)), LIB$_INVARG);
    AGREES("CZ block 12", CREATE(.size = N(12)), LIB$_INVARG);
    AGREES("CZ block 16", MADE(figure("aligned to "), .size = N(16)), 16);
    AGREES("CZ block 512", MADE(figure("aligned to "), .size = N(512)), 512);
    AGREES("CZ block 1024", CREATE(.size = N(1024)), LIB$_INVARG);
    AGREES("CZ align 0", CREATE(.align = N(0)), LIB$_INVARG);
    AGREES("CZ align 2", CREATE(.align = N(2)), LIB$_INVARG);
    AGREES("CZ align 4", MADE(ROUNDING, .align = N(4)), 8);
    AGREES("CZ align 12", CREATE(.align = N(12)), LIB$_INVARG);
    AGREES("CZ align 512", MADE(ROUNDING, .align = N(512)), 512);
    AGREES("CZ align 1024", CREATE(.align = N(1024)), LIB$_INVARG);
    AGREES("CZ block 8 align 64", MADE(ROUNDING, .size = N(8), .align = N(64)), 64);
    AGREES("CZ tags, block 8 align 4",
           MADE(ROUNDING, .flags = N(1), .size = N(8), .align = N(4)), 8);
}

static int is_named(const char *quoted, int class) {
    struct dsc$descriptor_s name = {strlen(quoted) - 2, DSC$K_DTYPE_T, class, (char *)quoted + 1};
    return CREATE(.name = &name) == 1 && show(0) == 1 && strstr(shown, quoted);
}

CASE(names_and_argument_counts) {
    struct dsc$descriptor_s odd = {1, DSC$K_DTYPE_T, 99, "x"};
    AGREES("CZ name", is_named("\"TWO WORDS\"", DSC$K_CLASS_S), 1);
    AGREES("CZ empty name", is_named("\"\"", DSC$K_CLASS_S), 1);
    AGREES("CZ name class D", is_named("\"D\"", DSC$K_CLASS_D), 1);
    AGREES("CZ 40-character name", is_named("\"0123456789012345678901234567890123456789\"", 1), 1);
    AGREES("CZ name class 99", CREATE(.name = &odd), LIB$_INVSTRDES);
    AGREES("CUZ name class 99",
           lib$create_user_vm_zone(&zone, 0, 0, 0, 0, 0, &odd), LIB$_INVSTRDES);
    AGREES("CUZ 8 arguments", lib$create_user_vm_zone(&zone, 0, 0, 0, 0, 0, 0, 0), 1);
#define ELEVEN 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
    AGREES("CZ 12 arguments", lib$create_vm_zone(&zone, ELEVEN), 1);
    AGREES("CZ 14 arguments", lib$create_vm_zone(&zone, ELEVEN, 0, 0), LIB$_WRONUMARG);
    AGREES("CZ 15 arguments", lib$create_vm_zone(&zone, ELEVEN, 0, 0, 0), LIB$_WRONUMARG);
    DIFFERS("CZ no arguments", lib$create_vm_zone(0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    DIFFERS("CUZ no arguments", lib$create_user_vm_zone(0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
}
