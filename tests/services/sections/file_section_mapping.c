/* Where a file's blocks appear, which range is usable, and what reaches the file. */
#define _LARGEFILE
#include <prtdef.h>

#include "file_sections.h"

PAGED_CASE(retadr_ends_at_the_least_of_count_file_and_inadr)
{
    int chan = new_file(2 * PAGE + 3 * BLOCK - 100);
    u64 usable = 2 * PAGE + 3 * BLOCK, base = first_free(VA$C_P0);
    STATUS(FILE_32(.chan = chan), SS$_CREATED);
    RANGE(base, base + usable - 1);
    EQUAL(first_free(VA$C_P0), base + 3 * PAGE);
    STATUS(FILE_32(.chan = chan, .length = 100 * PAGE), SS$_CREATED);
    RANGE(base + 3 * PAGE, base + 3 * PAGE + usable - 1);
    EQUAL(first_free(VA$C_P0), base + 6 * PAGE);
    STATUS(FILE_32(.chan = chan, .length = BLOCK, .start = FREE_P0, .map_length = SIZE),
           SS$_CREATED);
    RANGE(FREE_P0, FREE_P0 + BLOCK - 1);
    CHECK(filled(FREE_P0 + BLOCK, PAGE - BLOCK, 0) && faults(FREE_P0 + PAGE));
    STATUS(FILE_32(.chan = chan, .from = BLOCK, .start = FREE_P0, .map_length = PAGE), SS$_CREATED);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    CHECK(shows(FREE_P0, BLOCK, PAGE) && faults(FREE_P0 + PAGE));
}

CASE(block_0_means_block_1_and_a_private_section_ignores_junk)
{
    u32 inadr[2] = {0x200, 0xDEADBEEF};
    $DESCRIPTOR(unused, "NOT:A:NAME");
    STATUS(sys$crmpsc(inadr, inadr, 0, SEC$M_EXPREG, &unused, 0, 0, new_file(SIZE), 0, 0, -1, 999),
           SS$_CREATED);
    CHECK(inadr[1] == inadr[0] + SIZE - 1 && shows(inadr[0], 0, SIZE));
}

PAGED_CASE(blocks_ascend_in_a_region_that_descends)
{
    Region region = new_region(16 * PAGE, VA$M_DESCEND);
    int chan = new_file(PAGE + BLOCK);
    OK(FILE_64(.chan = chan, .region = region.id));
    RESULT(region.end - 2 * PAGE, PAGE + BLOCK);
    CHECK(shows(VA, 0, PAGE + BLOCK));
    STATUS(FILE_32(.chan = chan, .region = VA$C_P1), SS$_CREATED);
    u64 low = retadr[0] < retadr[1] ? retadr[0] : retadr[1];
    CHECK(low >= P1_START && shows(low, 0, PAGE + BLOCK));
}

static void offsets(void)
{
    int chan = new_file(FROM + SIZE + BLOCK);
    u64 offset = PAGE + 3 * BLOCK, rest = SIZE + BLOCK - offset;
    STATUS(GFILE_64(.chan = chan, .from = FROM, .flags = WRT, .offset = offset, .start = FREE_P2),
           SS$_CREATED);
    RESULT(FREE_P2 + 3 * BLOCK, rest);
    CHECK(shows(VA, FROM + offset, rest));
    OK(MGBLSC_64(.offset = offset, .map_length = 2 * BLOCK, .start = 2 * FREE_P2));
    RESULT(2 * FREE_P2 + 3 * BLOCK, 2 * BLOCK);
    mark(VA, FROM + offset, 0xF0);
    CHECK(faults(2 * FREE_P2 + PAGE));
    OK(MGBLSC(.offset = offset, .start = FREE_P0, .map_length = 8 * PAGE));
    RANGE(FREE_P0 + 3 * BLOCK, FREE_P0 + 3 * BLOCK + rest - 1);
    EQUAL(BYTE_AT(retadr[0]), 0xF0);
    mark(retadr[1], model_size - 1, 0xF1);
    update(FREE_P2, SIZE);
    FILE_AS_MODEL();
}

PAGED_CASE(a_section_offset_shows_in_the_returned_address)
{
    AT_EACH_START(offsets);
}

static void tail(void)
{
    int chan = new_file(FROM + SIZE);
    OK(FILE_64(.chan = chan, .from = FROM, .length = PAGE + BLOCK, .flags = WRT));
    u64 base = VA;
    FRESH(base + PAGE + BLOCK, PAGE - BLOCK);
    mark(base + PAGE + BLOCK - 1, FROM + PAGE + BLOCK - 1, 0xF0);
    unmap(base, 2 * PAGE);
    FILE_AS_MODEL();
}

PAGED_CASE(the_rest_of_the_last_page_is_zero_and_never_written)
{
    AT_EACH_START(tail);
}

/* Linux keeps what is written past a file's end in the cached page, for all to see. */
CASE(what_one_section_left_past_the_end_of_the_file_does_not_show_in_the_next)
{
    int chan = new_file(BLOCK);
    for (int turn = 0; turn < 2; turn++) {
        OK(FILE_64(.chan = chan, .flags = WRT));
        FRESH(VA + BLOCK, PAGE - BLOCK);
    }
    OK(FILE_64(.chan = chan));
    CHECK(filled(VA + BLOCK, PAGE - BLOCK, 0));
    FILE_AS_MODEL();
}

CASE(an_aligned_section_is_the_file_itself)
{
    OK(FILE_64(.chan = new_file(SIZE), .from = 4096, .flags = WRT));
    mark(VA + 5, 4096 + 5, 0xF0);
    write_directly(SIZE - 1, 0xF1);
    EQUAL(BYTE_AT(VA + SIZE - 4096 - 1), 0xF1);
    FILE_AS_MODEL();
}

CASE(blocks_that_were_not_changed_are_not_written)
{
    OK(FILE_64(.chan = new_file(SIZE), .from = BLOCK, .flags = WRT));
    mark(VA, BLOCK, 0xF0);
    write_directly(2 * BLOCK, 0xF1);
    update(VA, BLOCK);
    write_directly(BLOCK, 0xF2);
    unmap(VA, SIZE);
    FILE_AS_MODEL();
}

CASE(a_byte_that_is_changed_back_is_written_again)
{
    OK(FILE_64(.chan = new_file(SIZE), .from = BLOCK, .flags = WRT));
    mark(VA, BLOCK, 0xF0);
    update(VA, BLOCK);
    mark(VA, BLOCK, original(BLOCK));
    unmap(VA, SIZE);
    FILE_AS_MODEL();
}

CASE(a_new_section_follows_what_the_process_wrote_before)
{
    int chan = new_file(SIZE);
    OK(FILE_64(.chan = chan, .from = BLOCK, .flags = WRT));
    u64 first = VA;
    mark(first, BLOCK, 0xF0);
    STATUS(GFILE_64(.chan = chan), SS$_CREATED);
    EQUAL(BYTE_AT(VA + BLOCK), 0xF0);
    BYTE_AT(first) = 0xF1;
    OK(FILE_64(.chan = chan, .flags = WRT | DZRO));
    unmap(first, SIZE);
    memset(model, 0, SIZE);
    FILE_AS_MODEL();
}

CASE(a_section_may_lie_beyond_4_gb)
{
    u64 far = 5ULL << 30;
    unsigned char byte;
    int chan = new_file(0), fd = open(DATA, O_RDWR);
    EQUAL(pwrite(fd, "far", 3, far + BLOCK), 3);
    STATUS(FILE_32(.chan = chan, .from = far + BLOCK, .flags = WRT), SS$_CREATED);
    EQUAL(BYTE_AT(retadr[0])++, 'f');
    unmap(retadr[0], PAGE);
    CHECK(pread(fd, &byte, 1, far + BLOCK) == 1 && byte == 'g');
}

/* `block` has three pages. The middle one is mapped over, and given back by $CRETVA. */
static void map_over(u64 block)
{
    u64 page = block + PAGE;
    memset(at(block), 0x77, 3 * PAGE);
    int chan = new_file(FROM + SIZE);
    STATUS(FILE_32(.chan = chan, .from = FROM, .flags = WRT, .start = page, .map_length = PAGE),
           SS$_CREATED);
    RANGE(page, page + PAGE - 1);
    CHECK(shows(page, FROM, PAGE));
    mark(page + PAGE - 1, FROM + PAGE - 1, 0xF0);
    OK(cretva(page, page + PAGE - 1));
    FRESH(page, PAGE);
    KEPT(block, 3 * PAGE);
    FILE_AS_MODEL();
}

static char zeroed[4 * 65536], initialised[4 * 65536] = {1};

static void over_live_memory(void)
{
    map_over(whole_pages((u64)zeroed));
    map_over(whole_pages((u64)initialised));
    char *block = malloc(SIZE);
    map_over(whole_pages((u64)block));
    free(block);
    int pagelets = SIZE / BLOCK;
    OK(lib$get_vm_page(&pagelets, &block));
    map_over(whole_pages((u64)block));
    OK(lib$free_vm_page(&pagelets, &block));
    OK(expreg(3 * PAGELETS, 0));
    map_over(retadr[0]);
}

PAGED_CASE(over_static_data_heap_blocks_and_expanded_pages)
{
    AT_EACH_START(over_live_memory);
}

static void every_way_of_going(void)
{
    int chan = new_file(FROM + SIZE);
    FileRequest r = FILE_REQUEST(.chan = chan, .from = FROM, .flags = WRT, .start = FREE_P2);
    OK(file_64(r));
    mark(VA, FROM, 0xF0);
    OK(file_64(r)); /* the new section sees what the one that it replaces held */
    EQUAL(BYTE_AT(VA), 0xF0);
    mark(VA + PAGE, FROM + PAGE, 0xF1);
    STATUS(GPFILE(.start = FREE_P2), SS$_CREATED);
    FILE_AS_MODEL();

    r.start = 0, r.region = new_region(SIZE, 0).id;
    OK(file_64(r));
    mark(VA + 1, FROM + 1, 0xF2);
    OK(delete_region(r.region));
    FILE_AS_MODEL();

    STATUS(file_32(r), SS$_CREATED);
    mark(retadr[1], FROM + SIZE - 1, 0xF3);
    OK(cntreg(PAGELETS, 0));
    FILE_AS_MODEL();
}

CASE(pages_are_written_however_they_go)
{
    AT_EACH_START(every_way_of_going);
}

static int setprt(u64 page, int code)
{
    u32 inadr[2] = {page, page};
    return sys$setprt(inadr, 0, 0, code, 0);
}

static void protected_and_purged(void)
{
    u32 everything[2] = {0, 0x7FFFFFFF};
    int chan = new_file(FROM + SIZE);
    STATUS(FILE_32(.chan = chan, .from = FROM, .flags = WRT), SS$_CREATED);
    u64 base = retadr[0];
    mark(base, FROM, 0xF0);
    mark(base + PAGE, FROM + PAGE, 0xF1);
    OK(sys$purgws(everything));
    OK(setprt(base, PRT$C_NA));
    OK(setprt(base + PAGE, PRT$C_UR));
    update(base, PAGE);
    CHECK(faults(base));
    unmap(base, SIZE);
    FILE_AS_MODEL();

    /* $SETPRT makes the pages of a private, read-only section copy-on-reference. */
    STATUS(FILE_32(.chan = chan, .from = FROM), SS$_CREATED);
    base = retadr[0];
    OK(setprt(base, PRT$C_UW));
    BYTE_AT(base) = 0xF2;
    unmap(base, SIZE);
    FILE_AS_MODEL();
}

CASE(protecting_and_purging_lose_nothing)
{
    AT_EACH_START(protected_and_purged);
}

CASE(a_created_file_is_mappable_up_to_its_allocation)
{
    struct FAB fab = user_open(DATA, 1);
    fab.fab$l_alq = 37;
    CHECK(sys$create(&fab) & 1);
    STATUS(FILE_32(.chan = fab.fab$l_stv, .flags = WRT | DZRO), SS$_CREATED);
    EQUAL(retadr[1] + 1 - retadr[0], 37 * BLOCK);
    FRESH(retadr[0], 37 * BLOCK);
    update_32(retadr[0], 37 * BLOCK);
    model = memset(malloc(37 * BLOCK), 0x77, model_size = 37 * BLOCK);
    FILE_AS_MODEL();
}
