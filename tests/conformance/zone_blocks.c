/* Where each kind of zone puts its blocks, and what it lets a program free. */
#include "zone_calls.h"

#define LOG "lib59/vax/lib59-vax.txt"

CASE(first_fit) {
    OK(CREATE());
    u32 first = get(1);
    AGREES("GV FF 1: 1", first % 512, 0);
    AGREES("GV FF 2: 8", get(8) - first, 8);
    AGREES("GV FF 3: 9", get(9) - first, 0x10);
    AGREES("GV FF 4: 16", get(16) - first, 0x20);
    AGREES("GV FF 5: 24", get(24) - first, 0x30);
    AGREES("GV FF 6: 100", get(100) - first, 0x48);
    AGREES("FV FF 9", give(9, first + 0x10), 1);
    AGREES("GV FF 9 again", get(9) - first, 0x10);
    AGREES("FV FF 8", give(8, first + 8), 1);
    AGREES("FV FF 16", give(16, first + 0x20), 1);
    AGREES("GV FF 40 into the hole", get(40) - first, 0xB0);
    DIFFERS("FV FF size omitted", lib$free_vm(0, &block, &zone), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    AGREES("GV FF 24 after", get(24) - first, 0xD8);
    AGREES("GV FF 0", try_get(0), LIB$_BADBLOSIZ);
    AGREES("GV FF -1", try_get(-1), LIB$_BADBLOSIZ);
    AGREES("GV FF 8000", get(8000) - first, 0x2000);
    AGREES("GV FF 20000", get(20000) % 512, 0);
    AGREES("GV FF 16 after the areas", get(16) - first, 0x8E20);
    AGREES("SVZ FF level 2", PAGES == 72 && AREAS == 3 && show(2) == 1, 1);
    AGREES("SVZ FF level 3", show(3), 1);
    AGREES("VZ FF", lib$verify_vm_zone(&zone), 1);
}

CASE(the_default_zone) {
    u32 first, other, context = 0;
    OK(CREATE());
    u32 created = zone, theirs = get(16);
    mark();
    AGREES("GV default omitted", lib$get_vm(N(16), &first), 1);
    AGREES("GV default omitted",
           first % 512 == 0 && gain(1) == 1 && gain(3) == 16 && gain(5) == 1, 1);
    DIFFERS("GV default omitted", gain(7), 8,
            "VMS starts the default zone with 124 pagelets. Pagelet gives it a few pages for "
            "each size of block, so that small blocks can be served quickly.");
    zone = 0;
    AGREES("GV default zone 0", get(16) - first, 0x10);
    OK(lib$find_vm_zone(&context, &zone));
    AGREES("GV default by ID", get(16) - first, 0x20);
    AGREES("FV default block in FF", lib$free_vm(N(16), &first, &created), LIB$_BADBLOADR);
    AGREES("FV FF block in default", give(16, theirs), LIB$_BADBLOADR);
    mark();
    AGREES("FV default zone 0", lib$free_vm(N(16), &first, N(0)), 1);
    AGREES("FV default zone 0", gain(2) == 1 && gain(3) == -16, 1);
    other = first + 0x10;
    AGREES("FV default omitted", lib$free_vm(N(16), &other), 1);
    AGREES("FV default by ID", give(16, first + 0x20), 1);
    AGREES("GV 4 arguments", lib$get_vm(N(8), &other, 0, 0), 1);
}

CASE(quick_fit) {
    OK(CREATE(QUICK(4), .smallest = N(16)));
    u32 first = get(16);
    AGREES("GV QF 1: 16", first % 512, 0);
    AGREES("GV QF 2: 24", get(24) - first, 0x10);
    AGREES("GV QF 3: 8", get(8) - first, 0x28);
    AGREES("GV QF 4: 48", get(48) - first, 0x30);
    AGREES("GV QF 5: 40", get(40) - first, 0x60);
    AGREES("FV QF 16", give(16, first), 1);
    AGREES("GV QF 16 again", get(16) - first, 0);
    AGREES("FV QF 24", give(24, first + 0x10), 1);
    AGREES("FV QF 8", give(8, first + 0x28), 1);
    AGREES("FV QF 40", give(40, first + 0x60), 1);
    AGREES("GV QF 8 again", get(8) - first, 0x28);
    AGREES("GV QF 20", get(20) - first, 0x10);
    AGREES("GV QF 40 again", get(40) - first, 0x60);
    AGREES("VZ QF", lib$verify_vm_zone(&zone), 1);
    AGREES("FV X6", give(16, first), 1);
    DIFFERS("FV X6 again", give(16, first), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
}

CASE(frequent_sizes) {
    OK(CREATE(FREQUENT(2)));
    u32 first = get(16);
    AGREES("GV FS 1: 16", first % 512, 0);
    AGREES("GV FS 2: 32", get(32) - first, 0x10);
    AGREES("GV FS 3: 48", get(48) - first, 0x30);
    AGREES("GV FS 4: 16", get(16) - first, 0x60);
    AGREES("FV FS 16", give(16, first), 1);
    AGREES("FV FS 32", give(32, first + 0x10), 1);
    AGREES("FV FS 48", give(48, first + 0x30), 1);
    AGREES("GV FS 48 again", get(48) - first, 0x30);
    AGREES("GV FS 32 again", get(32) - first, 0x10);
    AGREES("GV FS 16 again", get(16) - first, 0);
}

CASE(fixed_size) {
    OK(CREATE(FIXED(24)));
    u32 first = get(24);
    AGREES("GV FX 1: 24", first % 512, 0);
    AGREES("GV FX 2: 16", get(16) - first, 0x18);
    AGREES("GV FX 3: 1", get(1) - first, 0x30);
    AGREES("GV FX 32", try_get(32), LIB$_BADBLOSIZ);
    AGREES("GV FX 0", try_get(0), LIB$_BADBLOSIZ);
    AGREES("FV FX 24", give(24, first), 1);
    AGREES("GV FX 24 again", get(24) - first, 0);
    AGREES("FV FX 16", give(16, first + 0x18), 1);
    DIFFERS("FV FX size omitted", lib$free_vm(0, &first, &zone), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO, "
            "as it does for any argument of the heap's routines that it cannot reach.");
    AGREES("GV FX 8 after", get(8) - first, 0x18);
    AGREES("FV X5", give(24, first), 1);
    DIFFERS("FV X5 again", give(24, first), LIB$_BADBLOADR,
            "VMS accepts the call and damages its heap, so that one block can be given out "
            "twice. Pagelet refuses it with LIB$_BADBLOADR.");
}

CASE(rounded_and_aligned) {
    OK(CREATE(.size = N(32)));
    u32 first = get(1);
    AGREES("GV BS 2: 33", get(33) - first, 0x20);
    AGREES("GV BS 3: 1", get(1) - first, 0x60);
    OK(CREATE(.align = N(64)));
    first = get(8);
    AGREES("GV AL 2: 8", get(8) - first, 0x40);
    AGREES("GV AL 3: 72", get(72) - first, 0x80);
    OK(CREATE(.size = N(16), .align = N(4)));
    first = get(1);
    AGREES("GV BA 2: 17", get(17) - first, 0x10);
    AGREES("GV BA 3: 1", get(1) - first, 0x30);
}

CASE(boundary_tags) {
    OK(CREATE(.flags = N(LIB$M_VM_BOUNDARY_TAGS), .align = N(4)));
    u32 first = get(1), second = get(8), third = get(9);
    DIFFERS("GV TG 2: 8", second - first, 8,
            "VMS stores tags on both sides of a block, which move the blocks apart, count in the "
            "statistics and can be overwritten. Pagelet keeps the size outside the program's "
            "pages.");
    DIFFERS("GV TG 3: 9", third - first, 0x10,
            "VMS stores tags on both sides of a block, which move the blocks apart, count in the "
            "statistics and can be overwritten. Pagelet keeps the size outside the program's "
            "pages.");
    get(16);
    AGREES("FV TG size omitted", lib$free_vm(0, &second, &zone), 1);
    AGREES("FV TG 9", give(9, third), 1);
    AGREES("GV TG 8 again", get(8), second);
    mark();
    get(9);
    DIFFERS("STAT GV 9 tagged", gain(3), 16,
            "VMS stores tags on both sides of a block, which move the blocks apart, count in the "
            "statistics and can be overwritten. Pagelet keeps the size outside the program's "
            "pages.");
    memset(at(block - 4), 0, 4);
    DIFFERS("FV X7 changed tag, size given", give(9, block), 1,
            "VMS stores tags on both sides of a block, which move the blocks apart, count in the "
            "statistics and can be overwritten. Pagelet keeps the size outside the program's "
            "pages.");
}

CASE(fills) {
    OK(CREATE(.flags = N(LIB$M_VM_GET_FILL1 | LIB$M_VM_FREE_FILL0)));
    u32 first = get(32);
    AGREES("GV F1 32", filled(first, 32, 0xFF), 1);
    AGREES("GV F1 32 second", filled(get(32), 32, 0xFF) && block == first + 32, 1);
    get(32);
    OK(give(32, first));
    AGREES("FV F1 first", filled(first + 8, 24, 0), 1);
    DIFFERS("FV F1 first", filled(first, 8, 0), 1,
            "VMS keeps its list of free blocks in their first bytes, which therefore do not hold "
            "the fill. Pagelet fills the whole block.");
    AGREES("FV F1 second", give(32, first + 32) == 1 && filled(first + 8, 56, 0), 1);
    AGREES("GV F1 8", get(8) == first && filled(first + 16, 48, 0), 1);
    OK(CREATE(.flags = N(LIB$M_VM_GET_FILL0 | LIB$M_VM_FREE_FILL1)));
    AGREES("GV F0 40", filled(get(40), 40, 0), 1);
    AGREES("FV F0 40", give(40, block) == 1 && filled(block + 8, 32, 0xFF), 1);
    OK(CREATE(FIXED(16), .flags = N(LIB$M_VM_FREE_FILL1)));
    AGREES("FV FF1 16", give(16, get(16)) == 1 && filled(block + 8, 8, 0xFF), 1);
    OK(CREATE(.flags = N(LIB$M_VM_BOUNDARY_TAGS | LIB$M_VM_FREE_FILL1)));
    AGREES("FV TF1 16", give(16, get(16)) == 1 && filled(block + 4, 12, 0xFF), 1);
    OK(CREATE(.flags = N(LIB$M_VM_FREE_FILL1)));
    OK(give(64, get(64)));
    AGREES("VZ X8 sound", lib$verify_vm_zone(&zone), 1);
    BYTE_AT(block + 32) = 0;
    AGREES("VZ X8 overwritten", lib$verify_vm_zone(&zone), LIB$_BADZONE);
    AGREES("SVZ X8 level 3", show(3), LIB$_BADZONE);
    AGREES("FIND with X8 overwritten", is_listed(zone), 1);
}

CASE(frees_that_do_not_match_a_get) {
    OK(CREATE());
    u32 first = get(32);
    get(32);
    AGREES("FV X1 first", give(32, first), 1);
    AGREES("FV X1 first again", give(32, first), LIB$_BADBLOADR);
    AGREES("VZ X1", lib$verify_vm_zone(&zone), 1);
    OK(CREATE());
    first = get(64);
    get(64);
    AGREES("FV X2 interior", give(16, first + 16), 1);
    AGREES("FV X2 unaligned", give(8, first + 68), LIB$_BADBLOADR);
    AGREES("FV X2 past the areas", give(8, first + 0x10000), LIB$_BADBLOADR);
    AGREES("VZ X2", lib$verify_vm_zone(&zone), 1);
    OK(CREATE());
    first = get(32);
    get(32), get(32);
    AGREES("FV X3 64 of 32", give(64, first), 1);
    AGREES("GV X3 64", get(64) - first, 0);
    AGREES("VZ X3", lib$verify_vm_zone(&zone), 1);
    OK(CREATE());
    first = get(64);
    get(64);
    AGREES("FV X4 32 of 64", give(32, first), 1);
    AGREES("GV X4 32", get(32) - first, 0);
    AGREES("GV X4 32 second", get(32) - first, 0x80);
}
