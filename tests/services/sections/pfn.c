/* PFN sections. test_frames.py names a plain file as physical memory, from frame FIRST on. Each of
 * its longwords starts as its own offset. The rules are those of the services' reference pages. */
#include <descrip.h>
#include <fcntl.h>
#include <gen64def.h>
#include <lib$routines.h>
#include <prtdef.h>
#include <psldef.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <vadef.h>

#include "check.h"

#define FIRST ((u32)(0xFE000000 / PAGE))
#define FRAMES 8
#define WORD_AT(address) (*(volatile u32 FAR)at((u64)(address)))

enum { ANYWHERE = SEC$M_EXPREG, WRITE = SEC$M_EXPREG | SEC$M_WRT };
enum { GLOBAL = SEC$M_PFNMAP | SEC$M_GBL | SEC$M_PERM };

static $DESCRIPTOR(name, "BOARD");
static struct _generic_64 p2 = {VA$C_P2};
static VOID_PQ va;
static u64 length;
static u32 anywhere[2] = {0x200, 0x200}, range[2];

static int map(u32 first, u32 count, u32 flags, VOID_PQ start) {
    return sys$crmpsc_pfn_64(&p2, first, count, PSL$C_USER, flags, &va, &length, start);
}

static int map_global(u32 page, u32 count, u32 flags) {
    return sys$mgblsc_gpfn_64(&name, 0, &p2, page, count, PSL$C_USER, flags, &va, &length);
}

static int create(u32 first, u32 count, u32 flags) {
    return sys$create_gpfn(&name, 0, 0, first, count, PSL$C_USER, flags);
}

static int create_and_map(u32 page, u32 count, u32 flags) {
    return sys$crmpsc_gpfn_64(&name, 0, 0, FIRST + 2, 4, &p2, page, PSL$C_USER, flags, &va, &length,
                              0, count);
}

static int crmpsc(u32 *inadr, u32 flags, u32 relpag, u32 chan, u32 count, u32 first) {
    return sys$crmpsc(inadr, range, 0, flags, &name, 0, relpag, chan, count, first, 0, 0);
}

static u32 in_device(u64 offset) {
    u32 word;
    int file = open(getenv("DEVICE"), O_RDONLY);
    EQUAL(pread(file, &word, sizeof word, offset), sizeof word);
    close(file);
    return word;
}

static int touch(u64 address) {
    lib$establish(lib$sig_to_ret);
    (void)BYTE_AT(address);
    return SS$_NORMAL;
}

SCENARIO(private_frames_are_the_device) {
    OK(map(FIRST + 3, 2, WRITE, 0));
    EQUAL(length, 2 * PAGE);
    EQUAL(WORD_AT((u64)va + length - 4), 5 * PAGE - 4);
    WORD_AT(va) = 77;
    EQUAL(in_device(3 * PAGE), 77);
    OK(sys$purge_ws(va, length));
    EQUAL(WORD_AT(va), 77);
    u32 before;
    STATUS(sys$setprt_64(va, length, PSL$C_USER, PRT$C_UR, &va, &length, &before), SS$_PAGTYPVIO);
    OK(map(FIRST + 3, 1, ANYWHERE, 0));
    CHECK(WORD_AT(va) == 77 && write_faults((u64)va)); /* read-only without SEC$M_WRT */
    OK(sys$deltva_64(&p2, va, length, PSL$C_USER, &va, &length));
    CHECK(faults((u64)va));
}

SCENARIO(a_refusal_leaves_the_pages_that_were_there) {
    OK(sys$expreg_64(&p2, 2 * PAGE, PSL$C_USER, 0, &va, &length));
    CHAR_PQ start = va;
    *start = 5;
    STATUS(map(FIRST, 1, SEC$M_NO_OVERMAP, start), SS$_VA_IN_USE);
    STATUS(map(FIRST, 1, 0, start + 512), SS$_VA_NOTPAGALGN);
    STATUS(map(FIRST, 1, ANYWHERE, start), SS$_IVSECFLG);
    STATUS(map(FIRST, 1, SEC$M_CRF, start), SS$_IVSECFLG);
    STATUS(map(FIRST, 0, 0, start), SS$_ILLPAGCNT);
    STATUS(map(FIRST, 1, 0, at(0x200000)), SS$_PAGNOTINREG);
    STATUS(map(FIRST - 1, 2, 0, start), SS$_INVPFN);
    STATUS(map(FIRST + FRAMES - 1, 2, 0, start), SS$_INVPFN);
    EQUAL(va, -1);
    EQUAL(*start, 5);
    OK(map(FIRST + FRAMES - 1, 1, 0, start));
    EQUAL(WORD_AT(start), (FRAMES - 1) * PAGE);
    EQUAL(WORD_AT(start + PAGE), 0);
}

SCENARIO(global_frames) {
    STATUS(map_global(0, 0, ANYWHERE), SS$_NOSUCHSEC);
    STATUS(create_and_map(4, 0, WRITE), SS$_ILLRELPAG);
    STATUS(create(FIRST, FRAMES + 1, 0), SS$_INVPFN);
    STATUS(create_and_map(1, 2, WRITE), SS$_CREATED); /* so the failures left nothing */
    CHECK(length == 2 * PAGE && WORD_AT(va) == 3 * PAGE);
    WORD_AT(va) = 77;
    OK(create_and_map(0, 0, ANYWHERE));
    CHECK(length == 4 * PAGE && WORD_AT((u64)va + PAGE) == 77);
    STATUS(create(FIRST, 1, 0), SS$_DUPLNAM);
    STATUS(map_global(4, 0, ANYWHERE), SS$_ILLRELPAG);
    OK(map_global(3, 0, WRITE));
    CHECK(length == PAGE && WORD_AT(va) == 5 * PAGE);
    OK(sys$dgblsc(0, &name, 0));
    EQUAL(WORD_AT(va), 5 * PAGE); /* a mapping outlasts the name */
    STATUS(create(FIRST, 1, 0), SS$_CREATED);
    STATUS(map_global(0, 0, WRITE), SS$_NOWRTACC);
}

SCENARIO(kinds_do_not_mix) {
    STATUS(create(FIRST, 1, SEC$M_WRT), SS$_CREATED);
    STATUS(sys$mgblsc_64(&name, 0, &p2, 0, 0, PSL$C_USER, ANYWHERE, &va, &length),
           SS$_GBLSEC_MISMATCH);
    STATUS(crmpsc(anywhere, SEC$M_GBL | SEC$M_PAGFIL | WRITE, 0, 0, 1, 0), SS$_GBLSEC_MISMATCH);
    OK(sys$dgblsc(0, &name, 0));
    STATUS(sys$create_gpfile(&name, 0, 0, PAGE, PSL$C_USER, 0), SS$_CREATED);
    STATUS(map_global(0, 0, ANYWHERE), SS$_GBLSEC_MISMATCH);
    STATUS(create_and_map(0, 0, ANYWHERE), SS$_GBLSEC_MISMATCH);
    STATUS(crmpsc(anywhere, GLOBAL | WRITE, 0, 0, 1, FIRST), SS$_GBLSEC_MISMATCH);
}

SCENARIO(the_older_services_count_pages) {
    STATUS(crmpsc(anywhere, SEC$M_PFNMAP | WRITE, 0, 0, 3, FIRST + 1), SS$_CREATED);
    CHECK(range[1] - range[0] + 1 == 3 * PAGE && WORD_AT(range[0]) == PAGE);
    u32 one_page[2] = {range[0], range[0] + PAGE - 1};
    STATUS(crmpsc(one_page, SEC$M_PFNMAP, 0, 0, 3, FIRST + 5), SS$_CREATED);
    CHECK(range[1] == one_page[1] && WORD_AT(range[0]) == 5 * PAGE); /* cut to inadr */
    EQUAL(WORD_AT(range[1] + 1), 2 * PAGE);
    STATUS(crmpsc(anywhere, GLOBAL | WRITE, 1, 0, 4, FIRST + 2), SS$_CREATED);
    CHECK(range[1] - range[0] + 1 == 3 * PAGE && WORD_AT(range[0]) == 3 * PAGE);
    OK(sys$mgblsc(anywhere, range, 0, WRITE, &name, 0, 3));
    CHECK(range[1] - range[0] + 1 == PAGE && WORD_AT(range[0]) == 5 * PAGE);
    STATUS(sys$mgblsc(anywhere, range, 0, WRITE, &name, 0, 4), SS$_ENDOFFILE);
    OK(sys$dgblsc(0, &name, 0));
    STATUS(crmpsc(0, GLOBAL, 0, 0, 1, FIRST + 7), SS$_CREATED);
    OK(map_global(0, 0, ANYWHERE));
    EQUAL(WORD_AT(va), 7 * PAGE);
}

SCENARIO(what_pfnmap_excludes) {
    u32 flags = SEC$M_PFNMAP | WRITE;
    STATUS(crmpsc(anywhere, flags | SEC$M_CRF, 0, 0, 1, FIRST), SS$_IVSECFLG);
    STATUS(crmpsc(anywhere, flags | SEC$M_DZRO, 0, 0, 1, FIRST), SS$_IVSECFLG);
    STATUS(crmpsc(anywhere, flags | SEC$M_GBL, 0, 0, 1, FIRST), SS$_IVSECFLG);
    STATUS(crmpsc(anywhere, flags, 0, 16, 1, FIRST), SS$_IVSECFLG);
    STATUS(crmpsc(anywhere, flags, 0, 0, 0, FIRST), SS$_ILLPAGCNT);
    CHECK(range[0] == -1u && range[1] == -1u);
}

SCENARIO(create_board) { STATUS(create(FIRST + 2, 4, SEC$M_WRT), SS$_CREATED); }

SCENARIO(only_creating_needs_the_privilege) {
    OK(map_global(0, 0, WRITE));
    EQUAL(WORD_AT(va), 2 * PAGE);
    STATUS(map(FIRST, 1, ANYWHERE, 0), SS$_NOPFNMAP);
    STATUS(crmpsc(anywhere, SEC$M_PFNMAP | ANYWHERE, 0, 0, 1, FIRST), SS$_NOPRIV);
    STATUS(sys$dgblsc(0, &name, 0), SS$_NOPRIV);
    name.dsc$w_length--;
    STATUS(create(FIRST, 1, 0), SS$_NOPFNMAP);
    STATUS(create_and_map(0, 0, ANYWHERE), SS$_NOPFNMAP);
}

SCENARIO(every_service_fails) {
    u32 status = atoi(check_argv[2]);
    STATUS(map(FIRST, 1, WRITE, 0), status);
    STATUS(create(FIRST, 1, 0), status);
    STATUS(create_and_map(0, 0, WRITE), status);
    STATUS(crmpsc(anywhere, SEC$M_PFNMAP | WRITE, 0, 0, 1, FIRST), status);
    STATUS(map_global(0, 0, WRITE), SS$_NOSUCHSEC);
}

SCENARIO(board_is_refused) { STATUS(map_global(0, 0, WRITE), atoi(check_argv[2])); }

SCENARIO(a_device_that_cannot_be_written) {
    OK(map(FIRST + 1, 1, ANYWHERE, 0));
    VOID_PQ start = va;
    STATUS(map(FIRST, 1, SEC$M_WRT, start), SS$_NOPRIV);
    EQUAL(WORD_AT(start), PAGE);
    STATUS(create_and_map(0, 0, WRITE), SS$_NOPRIV);
    STATUS(map_global(0, 0, ANYWHERE), SS$_NOSUCHSEC);
}

SCENARIO(uio_map_2) {
    OK(map(FIRST + 1, 1, ANYWHERE, 0));
    EQUAL(WORD_AT(va), 2 * 4096 + PAGE);
}

SCENARIO(two_small_windows) { /* 4 KiB each, 4 KiB and 8 KiB into frame FIRST */
    OK(map(FIRST, 2, WRITE, 0));
    STATUS(touch((u64)va), SS$_PAGRDERR);
    CHECK(WORD_AT((u64)va + 4096 + 8) == 8 && WORD_AT((u64)va + 8192 + 12) == 12);
    STATUS(touch((u64)va + 3 * 4096), SS$_PAGRDERR);
}

SCENARIO(show_while_mapped) {
    STATUS(create_and_map(0, 0, WRITE), SS$_CREATED);
    EQUAL(system(check_argv[2]), 0);
    OK(sys$deltva_64(&p2, va, length, PSL$C_USER, &va, &length));
    EQUAL(system(check_argv[2]), 0);
}
