/* $CRMPSC of page-file sections, and $MGBLSC, as programs really call them. */
#include "sections.h"

#define PAGE_FILE (SEC$M_GBL | SEC$M_PAGFIL)

PAGED_CASE(expanding_p0_and_p1)
{
    u32 end = process_item(JPI$_FREP0VA);
    STATUS(CRMPSC(), SS$_CREATED);
    RANGE(end, end + SIZE - 1);
    FRESH(end, SIZE); /* PAGFIL implies WRT and DZRO */
    number_pages(end, SIZE);
    OK(CRMPSC());
    RANGE(end + SIZE, end + 2 * SIZE - 1);
    OK(MGBLSC(.without = SEC$M_WRT, .flags = SEC$M_GBL));
    RANGE(end + 2 * SIZE, end + 3 * SIZE - 1);
    CHECK(write_faults(retadr[0]));

    OK(MGBLSC(.region = VA$C_P1)); /* low to high, even in P1 */
    CHECK(retadr[0] >= P1_START);
    EQUAL(retadr[1] - retadr[0], SIZE - 1);
    EQUAL(BYTE_AT(retadr[0]), 1);
    OK(deltva(retadr[0], retadr[1]));
    OK(deltva(end, end + 3 * SIZE - 1));
    EQUAL(process_item(JPI$_FREP0VA), end);
    STATUS(MGBLSC(), SS$_NOSUCHSEC);
    NO_RANGE();
}

/* The result is the usable range: from relpag to the end of pagcnt, the section or inadr. */
PAGED_CASE(counts_are_pagelets)
{
    STATUS(CRMPSC(.start = FREE_P0, .length = PAGE + 512, .map_length = SIZE), SS$_CREATED);
    RANGE(FREE_P0, FREE_P0 + PAGE + 511);
    CHECK(!faults(FREE_P0 + 2 * PAGE - 1) && faults(FREE_P0 + 2 * PAGE));
    unmap(FREE_P0, SIZE);

    STATUS(CRMPSC(.start = FREE_P0, .map_length = PAGE), SS$_CREATED);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    CHECK(faults(FREE_P0 + PAGE));
    OK(MGBLSC(.start = FREE_P0, .map_length = 2 * SIZE));
    RANGE(FREE_P0, FREE_P0 + SIZE - 1);
    BYTE_AT(FREE_P0 + PAGE + 1024) = 7;
    OK(MGBLSC(.start = FREE_P1, .offset = PAGE + 1024));
    RANGE(FREE_P1 + 1024, FREE_P1 + 3 * PAGE - 1);
    EQUAL(BYTE_AT(retadr[0]), 7);
    OK(CRMPSC(.offset = PAGE + 1024));
    EQUAL(retadr[0] % PAGE, 1024);
    EQUAL(BYTE_AT(retadr[0]), 7);
    STATUS(MGBLSC(.offset = SIZE), SS$_ENDOFFILE);
    NO_RANGE();
    STATUS(CRMPSC(.offset = SIZE), SS$_ENDOFFILE);
}

/* The section is whole pages to the 64-bit services. */
CASE(a_section_of_one_pagelet)
{
    STATUS(CRMPSC(.length = 512), SS$_CREATED);
    EQUAL(retadr[1] - retadr[0], 511);
    FRESH(retadr[0], PAGE);
    OK(MGBLSC_64());
    KEPT(VA, PAGE);
}

static void both_refuse(Request r, u32 status)
{
    STATUS(crmpsc(r), status);
    NO_RANGE();
    NO_SECTION();
    r.name = "EXISTING";
    STATUS(mgblsc(r), status);
    NO_RANGE();
}

CASE(bad_ranges)
{
    STATUS(CREATE_GPFILE(.name = "EXISTING"), SS$_CREATED);
    both_refuse(REQUEST(.start = FREE_P0 + 512, .map_length = SIZE - 512), SS$_INVARG);
    both_refuse(REQUEST(.start = FREE_P0, .map_length = SIZE - 512), SS$_INVARG);
    both_refuse(REQUEST(.start = FREE_P0, .map_length = SIZE + 1), SS$_INVARG);
    both_refuse(REQUEST(.start = 0x80000000), SS$_NOPRIV); /* system space */
    OK(in_mode(PSL$C_EXEC, make_page, FREE_P0));
    both_refuse(REQUEST(.start = FREE_P0), SS$_PAGOWNVIO);
    u32 mine = new_pages(4);
    both_refuse(REQUEST(.start = mine, .flags = SEC$M_NO_OVERMAP), SS$_VA_IN_USE);
    STATUS(CRMPSC(.length = 1024 * MB), SS$_VASFULL);
    NO_SECTION();
}

CASE(bad_flags_and_counts)
{
    STATUS(CRMPSC(.flags = SEC$M_CRF), SS$_IVSECFLG);
    STATUS(CRMPSC(.flags = SEC$M_PFNMAP | SEC$M_PERM), SS$_IVSECFLG);
    STATUS(CRMPSC(.without = SEC$M_GBL), SS$_IVSECFLG);
    STATUS(CRMPSC(.flags = 1U << 31), SS$_IVSECFLG);
    STATUS(CRMPSC(.without = SEC$M_PAGFIL), SS$_IVSECFLG); /* a file section, and channel 0 */
    STATUS(CRMPSC(.length = -512), SS$_ILLPAGCNT);
    STATUS(CRMPSC(.length = 0), SS$_ENDOFFILE);
    NO_SECTION();
    STATUS(CRMPSC(.flags = SEC$M_WRT | SEC$M_DZRO), SS$_CREATED);
    STATUS(MGBLSC(.flags = 1U << 31), SS$_IVSECFLG);
}

CASE(creating_with_no_range)
{
    prepare(REQUEST());
    u32 end = process_item(JPI$_FREP0VA);
    STATUS(sys$crmpsc(0, 0, 0, PAGE_FILE, &name, 0, 0, 0, 16, 0, 0, 0), SS$_ACCVIO);
    STATUS(sys$crmpsc(0, 0, 0, PAGE_FILE | SEC$M_PERM, &name, 0, 0, 0, 16, 0, 0, 0), SS$_CREATED);
    OK(sys$crmpsc(0, 0, 0, PAGE_FILE | SEC$M_PERM, &name, 0, 0, 0, 16, 0, 0, 0));
    EQUAL(process_item(JPI$_FREP0VA), end);
    STATUS(sys$mgblsc(0, retadr, 0, SEC$M_EXPREG, &name, 0, 0), SS$_ACCVIO);
    OK(MGBLSC());
    RANGE(end, end + 16 * 512 - 1);
}

CASE(ranges_as_programs_declare_them)
{
    prepare(REQUEST());
    char *pointers[2] = {(char *)0x200, (char *)0xA5A5A5A5A5A5A5A5}; /* the second word is unset */
    STATUS(sys$crmpsc(pointers, pointers, 0, PAGE_FILE | SEC$M_EXPREG, &name, 0, 0, 0, 16, 0, 0, 0),
           SS$_CREATED);
    EQUAL(pointers[1] - pointers[0], 16 * 512 - 1);
    *pointers[1] = 7;
    struct {
        long first, last;
    } longs = {200, -1};
    OK(SYS$MGBLSC(&longs, &longs, PSL$C_USER, SEC$M_EXPREG, &name)); /* too few arguments */
    EQUAL(longs.first, pointers[1] + 1);
    EQUAL(BYTE_AT(longs.last), 7);
    int fixed[2] = {FREE_P0, FREE_P0 + PAGE - 1};
    OK(sys$mgblsc(fixed, 0, 0, 0, &name, 0, 0)); /* retadr is optional */
    EQUAL(BYTE_AT(fixed[1]), 7);
    int backwards[2] = {FREE_P1 + PAGE - 1, FREE_P1};
    OK(sys$mgblsc(backwards, retadr, 0, 0, &name, 0, 0));
    EQUAL(BYTE_AT(backwards[0]), 7);
}

/* Programs pass flags as the access mode, and leave junk in what a page-file section ignores. */
CASE(junk_in_unused_arguments)
{
    u32 inadr[2] = {0, 0}, flags = PAGE_FILE | SEC$M_EXPREG | SEC$M_WRT;
    struct {
        long length;
        char *text;
    } own = {1, "S"};
    STATUS(sys$crmpsc(inadr, retadr, flags, flags, &own, 0, 0, 0, 16, 77, 0, -1), SS$_CREATED);
    FRESH(retadr[0], PAGE);
    OK(sys$mgblsc(inadr, retadr, flags, SEC$M_EXPREG | SEC$M_WRT, &own, 0, 0));
    KEPT(retadr[0], PAGE);
    OK(sys$dgblsc(0, &own));
}

/* Map over whole pages inside a block, then take plain pages back with $CRETVA. */
static void borrow(char *block)
{
    u32 start = ((u64)block + PAGE) & -PAGE;
    memset(block, 0x77, SIZE + 2 * PAGE);
    STATUS(CRMPSC(.start = start), SS$_CREATED);
    RANGE(start, start + SIZE - 1);
    CHECK(filled(start, SIZE, 0) && BYTE_AT(start - 1) == 0x77 && BYTE_AT(start + SIZE) == 0x77);
    BYTE_AT(start) = 5;
    EQUAL(PEEK(), 5);
    OK(cretva(start, start + SIZE - 1));
    NO_SECTION();
    FRESH(start, SIZE);

    STATUS(GDZRO(.region = start < P1_START ? VA$C_P0 : VA$C_P1, .start = start), SS$_CREATED_SHPT);
    OK(cretva(start, start + SIZE - 1));
    LOCKED(0);
    FRESH(start, SIZE);
    KEPT((u64)block, SIZE + 2 * PAGE);
}

PAGED_CASE(mapping_over_live_memory)
{
    static char zeroed[6 * 65536], initialised[6 * 65536] = {1};
    borrow(zeroed);
    borrow(initialised);

    char *block = malloc(6 * PAGE), *after = malloc(2 * PAGE);
    borrow(block);
    free(block);
    free(after);

    int pagelets = 6 * PAGELETS;
    OK(lib$get_vm_page(&pagelets, &block));
    borrow(block);
    OK(lib$free_vm_page(&pagelets, &block));
    borrow(at(new_pages(6)));
}

CASE(a_range_in_a_created_region)
{
    Region region = new_region(2 * SIZE, VA$M_P0_SPACE);
    STATUS(CRMPSC(.start = region.start + PAGE), SS$_CREATED);
    FRESH(region.start + PAGE, SIZE);
    OK(delete_region(region.id));
    ABSENT(region.start + PAGE, SIZE);
    NO_SECTION();
}

/* Programs hand $DELTVA the usable range, and watch the end of the region go back. */
PAGED_CASE(deleting_retadr_gives_all_the_space_back)
{
    for (u64 region = VA$C_P0; region <= VA$C_P1; region++) {
        u64 edge = first_free(region);
        STATUS(CRMPSC(.region = region, .length = SIZE - 512, .offset = PAGE + 512), SS$_CREATED);
        EQUAL(retadr[1] + 1 - retadr[0], 3 * PAGE - 1024);
        OK(deltva(retadr[0], retadr[1]));
        EQUAL(first_free(region), edge);
        NO_SECTION();
    }
}
