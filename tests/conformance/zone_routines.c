/* Zones that call the program, and the routines that report on the heap. */
#include "zone_calls.h"

#define LOG "lib59/vax/lib59-vax.txt"

static int failing, calls, counts[8];

static int user_get(int *size, u32 *base, u32 *real) {
    return calls++, failing ? FAILS : lib$get_vm(size, base, real);
}
static int user_free(int *size, u32 *base, u32 *real) {
    return calls++, lib$free_vm(size, base, real);
}
static int user_reset(u32 *real) { return lib$reset_vm_zone(real); }
static int user_delete(u32 *real) { return failing ? FAILS : lib$delete_vm_zone(real); }

static int create_monitor(u32 *real) {
    OK(lib$create_vm_zone(real));
    return lib$create_user_vm_zone(&zone, real, user_get, user_free, user_reset, user_delete);
}

CASE(user_zones) {
    u32 real;
    AGREES("CUZ monitor", create_monitor(&real), 1);
    mark();
    AGREES("UGV 16", get(16) % 512 == 0 && gain(1) == 2 && gain(3) == 16, 1);
    AGREES("UGV 16", gain(5) == 1 && gain(7) == 16, 1);
    mark();
    AGREES("UFV 16", give(16, block) == 1 && gain(2) == 2 && gain(3) == -16, 1);
    AGREES("UGV 24", try_get(24), 1);
    calls = 0;
    DIFFERS("UFV size omitted", lib$free_vm(0, &block, &zone), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    AGREES("UFV 0", give(0, block), LIB$_BADBLOSIZ);
    AGREES("UGV 0", try_get(0), LIB$_BADBLOSIZ);
    AGREES("UGV -1", try_get(-1), LIB$_BADBLOSIZ);
    AGREES("UGV -1", calls, 0);
    AGREES("UFV 32", give(32, get(32)), 1);
    AGREES("UFV 32 again", give(32, block), LIB$_BADBLOADR);
    failing = 1;
    AGREES("UGV allocation fails", try_get(16), FAILS);
    failing = 0;
    AGREES("URZ monitor", lib$reset_vm_zone(&zone), 1);
    AGREES("SVZ monitor level 0", show(0) == 1 && lines_shown == 1, 1);
    AGREES("SVZ monitor level 3", show(3) == 1 && figure("argument ") == real, 1);
    AGREES("VZ monitor", lib$verify_vm_zone(&zone), 1);
    AGREES("FIND with a user zone", is_listed(zone) && is_listed(real), 1);
    AGREES("UDZ monitor", lib$delete_vm_zone(&zone), 1);
    AGREES("FIND after the monitor", is_listed(zone) || is_listed(real), 0);
}

CASE(user_zones_whose_routines_are_missing_or_fail) {
    u32 real;
    AGREES("CUZ no routines", lib$create_user_vm_zone(&zone), 1);
    AGREES("SVZ zone-id only level 1", figure("argument "), 0);
    AGREES("UGV no routine", try_get(8), LIB$_INVOPEZON);
    AGREES("UFV no routine", give(8, 0x200), LIB$_INVOPEZON);
    AGREES("URZ no routine", lib$reset_vm_zone(&zone), LIB$_INVOPEZON);
    AGREES("UDZ no routine", lib$delete_vm_zone(&zone), LIB$_INVOPEZON);
    AGREES("SVZ no routines level 1", show(1), LIB$_BADZONE);
    AGREES("FIND after UDZ no routine", is_listed(zone), 0);
    OK(create_monitor(&real));
    failing = 1;
    AGREES("UDZ fails", lib$delete_vm_zone(&zone), FAILS);
    failing = 0;
    AGREES("UGV after a failed delete", try_get(8), LIB$_BADBLOADR);
    AGREES("UDZ again", lib$delete_vm_zone(&zone), LIB$_BADBLOADR);
    OK(lib$create_user_vm_zone(&zone, &real, 0, 0, 0, lib$delete_vm_zone));
    AGREES("UDZ by LIB$DELETE_VM_ZONE", lib$delete_vm_zone(&zone), 1);
    AGREES("FIND after Example 5-1's delete", is_listed(zone) || is_listed(real), 0);
    AGREES("CUZ user argument omitted", lib$create_user_vm_zone(&zone, 0, user_get), 1);
    AGREES("UGV user argument omitted", lib$free_vm(N(16), N(get(16))), 1);
}

static int get_page(int *count, u32 *base) {
    counts[calls++] = *count;
    return failing ? FAILS : lib$get_vm_page(count, base);
}
static int free_page(int *count, u32 *base) {
    counts[calls++] = *count;
    return failing ? FAILS : lib$free_vm_page(count, base);
}

#define PAGED .extend = N(1), .get_page = get_page, .free_page = free_page

CASE(page_routines) {
    AGREES("CZ page routines at 12 and 13",
           CREATE(PAGED, .initial = N(2)) == 1 && counts[0] == 2, 1);
    DIFFERS("CZ page routines at 12 and 13", calls, 1,
            "VMS takes a zone's control block from the heap or from the zone's get-page routine, "
            "so the statistics and that routine see it. Pagelet keeps it outside the program's "
            "pages.");
    AGREES("GV G1 600", try_get(600) == 1 && calls == 1, 1);
    AGREES("GV G1 2000", try_get(2000) == 1 && counts[1] == 4, 1);
    AGREES("DZ G1", lib$delete_vm_zone(&zone) == 1 && counts[2] == 4 && counts[3] == 2, 1);
    calls = 0;
    AGREES("CZ get-page at 13 of 13", CREATE(.extend = N(1), .free_page = free_page), 1);
    AGREES("GV G3 16", try_get(16) == 1 && calls == 0, 1);
    AGREES("DZ G3", lib$delete_vm_zone(&zone) == 1 && calls == 1 && counts[0] == 1, 1);
    AGREES("CZ get-page only", CREATE(.initial = N(1), .get_page = get_page), 1);
    AGREES("DZ G4", lib$delete_vm_zone(&zone), 1);
    calls = 0, failing = 1;
    AGREES("CZ get-page fails", CREATE(PAGED, .initial = N(1)), FAILS);
    AGREES("CZ get-page fails later", CREATE(PAGED), 1);
    AGREES("GV G6 when get-page fails", try_get(16), LIB$_INSVIRMEM);
    failing = 0;
    AGREES("GV G6", try_get(16), 1);
    failing = 1;
    AGREES("DZ G6, free-page fails", lib$delete_vm_zone(&zone), FAILS);
    AGREES("FIND after the page routines", is_listed(zone), 0);
}

CASE(statistics) {
    int value = UNTOUCHED;
    AGREES("STAT at start", gain(1) | gain(2) | gain(3) | gain(5) | gain(6) | gain(7), 0);
    get(9), mark();
    AGREES("STAT GV 9", get(9) && gain(1) == 1 && gain(3) == 16 && gain(5) == 0, 1);
    u32 freed = block;
    AGREES("STAT FV 9", give(9, freed) == 1 && gain(2) == 1 && gain(3) == 0, 1);
    mark();
    AGREES("STAT GV fails", try_get(0) == LIB$_BADBLOSIZ && gain(1) == 0, 1);
    AGREES("STAT FV fails", give(9, freed) == LIB$_BADBLOADR && gain(2) == 1 && gain(3) == 0, 1);
    OK(lib$get_vm_page(N(2), &block));
    OK(lib$free_vm_page(N(1), &block));
    AGREES("STAT GET_VM_PAGE 2 and FREE 1", gain(5) == 1 && gain(6) == 1 && gain(7) == 1, 1);
    AGREES("STAT_VM 0", lib$stat_vm(N(0), &value), LIB$_INVARG);
    AGREES("STAT_VM 4", lib$stat_vm(N(4), &value), LIB$_INVARG);
    AGREES("STAT_VM 8", lib$stat_vm(N(8), &value), LIB$_INVARG);
    AGREES("STAT_VM -1", lib$stat_vm(N(-1), &value) == LIB$_INVARG && value == UNTOUCHED, 1);
    AGREES("STAT_VM 1", lib$stat_vm(N(1), &value), 1);
    DIFFERS("STAT_VM value omitted", lib$stat_vm(N(1), 0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
}

static int says(int *code, const char *ending) {
    *shown = lines_shown = 0;
    OK(lib$show_vm(code, collect, 7));
    return lines_shown == 1 && last_argument == 7 && strstr(shown, ending);
}

CASE(showing_the_statistics) {
    AGREES("SHOW_VM omitted",
           says(0, "GET_VM, 0 calls to LIB$FREE_VM, 0 bytes still allocated\n"), 1);
    AGREES("SHOW_VM 0", says(N(0), "GET_VM, 0 calls to LIB$FREE_VM, 0 bytes still allocated\n"), 1);
    AGREES("SHOW_VM 1", says(N(1), " 0 calls to LIB$GET_VM\n"), 1);
    AGREES("SHOW_VM 2", says(N(2), " 0 calls to LIB$FREE_VM\n"), 1);
    AGREES("SHOW_VM 3", says(N(3), " 0 bytes still allocated\n"), 1);
    AGREES("SHOW_VM 4", says(N(4), "LIB$GET_VM_PAGE, 0 calls to LIB$FREE_VM_PAGE, "), 1);
    AGREES("SHOW_VM 5", says(N(5), " calls to LIB$GET_VM_PAGE\n"), 1);
    AGREES("SHOW_VM 6", says(N(6), " calls to LIB$FREE_VM_PAGE\n"), 1);
    DIFFERS("SHOW_VM 7", says(N(7), " 0 pagelets still allocated\n"), 1,
            "A VAX calls them pages. Pagelet models Alpha, where they are pagelets.");
    AGREES("SHOW_VM 8", lib$show_vm(N(8), collect), LIB$_INVARG);
    AGREES("SHOW_VM -1", lib$show_vm(N(-1), collect), LIB$_INVARG);
    AGREES("SHOW_VM 0 action fails", lib$show_vm(N(0), collect, FAILS), FAILS);
    AGREES("SHOW_VM 4 action fails", lib$show_vm(N(4), collect, FAILS), FAILS);
    AGREES("SHOW_VM user argument omitted", lib$show_vm(N(1), collect) == 1 && !last_argument, 1);
    AGREES("SHOW_VM 4 arguments", lib$show_vm(N(1), collect, 0, 0), 1);
}

CASE(finding_and_showing_zones) {
    u32 context = 0;
    AGREES("SVZ zone 0 level 1", FLAGS == 0x20 && INITIAL == 124 && EXTEND == 128 && !PAGES, 1);
    AGREES("FIND the first two", lib$find_vm_zone(&context, &zone), 1);
    AGREES("SVZ default by ID level 1", show(1) == 1 && strstr(shown, "\"DEFAULT_ZONE\""), 1);
    AGREES("VZ default", lib$verify_vm_zone(&zone), 1);
    DIFFERS("FIND at start", lib$find_vm_zone(&context, &zone), LIB$_NOTFOU,
            "VMS has a second zone from the start, for dynamic strings. Pagelet has no string "
            "routines, and so no such zone.");
    AGREES("FIND context 2", lib$find_vm_zone(N(2), &zone), 1);
    OK(CREATE());
    AGREES("SVZ defaults level 0",
           show(0) == 1 && lines_shown == 1 && last_argument == 0x12345678, 1);
    DIFFERS("SVZ defaults level 2", (show(2), lines_shown), 9,
            "The report of LIB$SHOW_VM_ZONE has the same settings as on VMS, but in Pagelet's "
            "own words and layout, without the lists of free blocks.");
    AGREES("SVZ defaults level 3", show(3), 1);
    int most = lines_shown;
    AGREES("SVZ FF level 4", show(4) == 1 && lines_shown == most, 1);
    AGREES("SVZ FF level -1", show(-1) == 1 && lines_shown == most, 1);
    lines_shown = 0;
    AGREES("SVZ FF default level", lib$show_vm_zone(&zone, 0, collect) == 1 && lines_shown == 1, 1);
    AGREES("SVZ action fails", lib$show_vm_zone(&zone, N(1), collect, FAILS), FAILS);
    AGREES("SVZ zone-id omitted", lib$show_vm_zone(0, N(1), collect), LIB$_INVARG);
    AGREES("SVZ 5 arguments", lib$show_vm_zone(&zone, 0, collect, 0, 0), LIB$_WRONUMARG);
    AGREES("VZ zone 0", lib$verify_vm_zone(N(0)), 1);
    AGREES("VZ zone-id omitted", lib$verify_vm_zone(0), LIB$_INVARG);
}
