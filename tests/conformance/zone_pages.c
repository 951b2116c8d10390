/* The page pool, how a zone grows, and how it is emptied and deleted. */
#include "zone_calls.h"

#define LOG "lib59/vax/lib59-vax.txt"

static int try_pages(int count) {
    block = UNTOUCHED;
    int status = lib$get_vm_page(&count, &block);
    EQUAL(block != UNTOUCHED, status & 1);
    return status;
}

static u32 pages(int count) { return OK(try_pages(count)), block; }
static int give_pages(int count, u32 address) { return lib$free_vm_page(&count, &address); }

CASE(the_pool) {
    u32 first = pages(1), range[2];
    AGREES("GP 1", first % 512 == 0 && gain(5) == 1 && gain(7) == 1, 1);
    AGREES("GP 1 second", pages(1) - first, 0x200);
    AGREES("GP 1 third", pages(1) - first, 0x400);
    AGREES("GP 4", pages(4) - first, 0x600);
    mark();
    AGREES("FP the second", give_pages(1, first + 0x200) == 1 && gain(6) == 1 && gain(7) == -1, 1);
    AGREES("GP 1 after a free", pages(1) - first, 0x200);
    AGREES("FP upper half of 4", give_pages(2, first + 0xA00), 1);
    AGREES("FP lower half of 4", give_pages(2, first + 0x600), 1);
    AGREES("GP 3 after the halves", pages(3) - first, 0x600);
    mark();
    AGREES("FP 3 across groups", give_pages(3, first) == 1 && gain(6) == 1 && gain(7) == -3, 1);
    mark();
    AGREES("FP freed already", give_pages(1, first), LIB$_BADBLOADR);
    AGREES("FP unaligned", give_pages(1, first + 0x601), LIB$_BADBLOADR);
    AGREES("FP inside a page", give_pages(1, first + 0x700), LIB$_BADBLOADR);
    AGREES("FP count 0", give_pages(0, first + 0x600), LIB$_BADBLOSIZ);
    AGREES("FP count -1", give_pages(-1, first + 0x600), LIB$_BADBLOSIZ);
    AGREES("FP never allocated", give_pages(1, 0x200), LIB$_BADBLOADR);
    AGREES("GP 0", try_pages(0), LIB$_BADBLOSIZ);
    AGREES("GP -1", try_pages(-1), LIB$_BADBLOSIZ);
    AGREES("GP more than P0", try_pages(0x200001), LIB$_INSVIRMEM);
    AGREES("FP freed already", gain(5) | gain(6) | gain(7), 0);
    AGREES("GP before $EXPREG", pages(1) - first, 0);
    OK(sys$expreg(1, range, 0, 0));
    AGREES("$EXPREG 1 page", range[0] - first, 0x10000);
    AGREES("GP after $EXPREG", pages(1) - first, 0x200);
    AGREES("FP the 3", give_pages(3, first + 0x600), 1);
    AGREES("FP the one before $EXPREG", give_pages(1, first), 1);
    AGREES("FP the one after", give_pages(1, first + 0x200), 1);
    OK(CREATE(.initial = N(1)));
    DIFFERS("FP X9's area page", give_pages(1, get(16)), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
}

CASE(limits) {
    OK(CREATE(.limit = N(4), .initial = N(2), .extend = N(1)));
    u32 first = get(600);
    AGREES("GV PL 2: 600", get(600) - first, 0x400);
    AGREES("GV PL 3: 600", try_get(600), LIB$_PAGLIMEXC);
    AGREES("GV PL 4: 600", try_get(600), LIB$_PAGLIMEXC);
    AGREES("SVZ PL level 2", PAGES == 4 && AREAS == 2, 1);
    OK(CREATE(.flags = N(LIB$M_VM_NO_EXTEND), .initial = N(2)));
    first = get(400);
    AGREES("GV NE 2: 400", get(400) - first, 0x190);
    AGREES("GV NE 3: 400", try_get(400), LIB$_PAGLIMEXC);
    AGREES("SVZ NE level 2", PAGES == 2 && AREAS == 1, 1);
}

static u32 first_of_a_small_zone(int flags, int size) {
    OK(CREATE(.flags = &flags, .initial = N(1), .extend = N(1)));
    return get(size);
}

CASE(areas) {
    u32 first = first_of_a_small_zone(LIB$M_VM_EXTEND_AREA, 400);
    AGREES("GV EA 2: 400", get(400) - first, 0x190);
    AGREES("GV EA 3: 400", get(400) - first, 0x320);
    AGREES("SVZ EA level 2", PAGES == 3 && AREAS == 1, 1);
    first = first_of_a_small_zone(0, 400);
    AGREES("GV NA 2: 400", get(400) - first, 0x200);
    AGREES("GV NA 3: 400", get(400) - first, 0x400);
    AGREES("SVZ NA level 2", PAGES == 3 && AREAS == 3, 1);
    first = first_of_a_small_zone(LIB$M_VM_TAIL_LARGE, 100);
    AGREES("GV TL 2: 2000", get(2000) - first, 0x200);
    AGREES("GV TL 3: 100", get(100) - first, 0x68);
    AGREES("GV TL 4: 600", get(600) - first, 0xA00);
    AGREES("GV TL 5: 100", get(100) - first, 0xD0);
    AGREES("SVZ TL level 2", PAGES == 7 && AREAS == 3, 1);
    first = first_of_a_small_zone(0, 100);
    AGREES("GV HL 2: 2000", get(2000) - first, 0x200);
    AGREES("GV HL 3: 100", get(100) - first, 0x68);
    AGREES("GV HL 4: 600", get(600) - first, 0xA00);
    AGREES("GV HL 5: 100", get(100) - first, 0xC58);
    AGREES("SVZ HL level 2", PAGES == 7 && AREAS == 3, 1);
}

CASE(reset_and_delete) {
    OK(CREATE(.flags = N(LIB$M_VM_FREE_FILL1)));
    u32 first = get(16);
    AGREES("GV RS 2: 16", get(16) - first, 0x10);
    AGREES("GV RS 3: 100", get(100) - first, 0x20);
    AGREES("RZ RS", lib$reset_vm_zone(&zone) == 1 && filled(first, 0x84, 0xFF), 1);
    AGREES("GV RS after reset 1: 16", get(16) - first, 0);
    AGREES("GV RS after reset 2: 16", get(16) - first, 0x10);
    AGREES("GV RS after reset 3: 100", get(100) - first, 0x20);
    AGREES("GV RS after reset 4: 16", get(16) - first, 0x88);
    AGREES("SVZ RS level 2", PAGES == 16 && AREAS == 1, 1);
    AGREES("RZ twice 1", lib$reset_vm_zone(&zone), 1);
    AGREES("RZ twice 2", lib$reset_vm_zone(&zone), 1);
    AGREES("DZ after RZ", lib$delete_vm_zone(&zone), 1);
    OK(CREATE(.flags = N(LIB$M_VM_FREE_FILL1)));
    first = get(64);
    memset(at(first), 0, 64);
    mark();
    AGREES("DZ DL", lib$delete_vm_zone(&zone) == 1 && filled(first, 64, 0xFF), 1);
    AGREES("DZ DL", gain(6) == 1 && gain(7) == -16, 1);
    DIFFERS("DZ DL", gain(3), -64,
            "VMS takes a zone's control block from the heap or from the zone's get-page routine, "
            "so the statistics and that routine see it. Pagelet keeps it outside the program's "
            "pages.");
    AGREES("the page and the deleted block", pages(1), first);
    AGREES("FP after DZ", give_pages(1, first), 1);
    DIFFERS("GV deleted zone", try_get(8), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
    AGREES("FV deleted zone", give(64, first), LIB$_BADBLOADR);
    DIFFERS("RZ deleted zone", lib$reset_vm_zone(&zone), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
    DIFFERS("DZ deleted zone", lib$delete_vm_zone(&zone), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
    AGREES("SVZ deleted zone", show(1), LIB$_BADZONE);
    AGREES("VZ deleted zone", lib$verify_vm_zone(&zone), LIB$_BADZONE);
}

CASE(zones_that_cannot_be_used) {
    u32 context = 0;
    AGREES("DZ zone 0", lib$delete_vm_zone(N(0)), LIB$_BADBLOADR);
    AGREES("RZ zone 0", lib$reset_vm_zone(N(0)), LIB$_BADBLOADR);
    DIFFERS("DZ zone-id omitted", lib$delete_vm_zone(0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    DIFFERS("RZ zone-id omitted", lib$reset_vm_zone(0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    OK(lib$find_vm_zone(&context, &zone));
    AGREES("RZ the default zone by ID", lib$reset_vm_zone(&zone), LIB$_BADBLOADR);
    AGREES("DZ the default zone by ID", lib$delete_vm_zone(&zone), LIB$_BADBLOADR);
    zone = 0x400;
    AGREES("GV junk zone", try_get(8), LIB$_BADBLOADR);
    AGREES("FV junk zone", give(8, 0x200), LIB$_BADBLOADR);
    AGREES("RZ junk zone", lib$reset_vm_zone(&zone), LIB$_BADBLOADR);
    AGREES("DZ junk zone", lib$delete_vm_zone(&zone), LIB$_BADBLOADR);
    AGREES("SVZ junk zone", show(1), LIB$_BADZONE);
    AGREES("VZ junk zone", lib$verify_vm_zone(&zone), LIB$_BADZONE);
}
