/* A file that shrinks, a full disk, a file that may not be written: a status, and no damage. */
#include <setjmp.h>

#include "file_sections.h"

#define SYS_CACHESTAT 451

static jmp_buf back;
static u32 condition, fault_address;

static int escape(u32 *signal_array, void *mechanism)
{
    condition = signal_array[1];
    fault_address = signal_array[3];
    longjmp(back, 1);
}

static void shrink_to(u64 size)
{
    CHECK(truncate(DATA, model_size = size) == 0);
}

CASE(a_page_that_the_file_has_lost_is_a_page_read_error)
{
    STATUS(FILE_32(.chan = new_file(SIZE), .flags = WRT), SS$_CREATED);
    u64 base = retadr[0];
    shrink_to(PAGE);
    lib$establish(escape);
    if (!setjmp(back))
        BYTE_AT(base + 2 * PAGE) = 0xF0;
    EQUAL(condition, SS$_PAGRDERR);
    EQUAL(fault_address, base + 2 * PAGE);
    mark(base, 0, 0xF1);
    unmap(base, SIZE);
    FILE_AS_MODEL();
}

static void update_after_shrinking(void)
{
    STATUS(FILE_32(.chan = new_file(FROM + SIZE), .from = FROM, .flags = WRT), SS$_CREATED);
    u32 inadr[2] = {retadr[0], retadr[1]}, iosb[2];
    mark(inadr[0], FROM, 0xF0);
    BYTE_AT(inadr[1]) = 0xF1;
    shrink_to(FROM + PAGE);
    STATUS(sys$updsecw(inadr, 0, 0, 0, 0, (void *)iosb, 0, 0), SS$_ENDOFFILE);
    EQUAL(iosb[0], SS$_ENDOFFILE);
    FILE_AS_MODEL();
    update_32(inadr[0], PAGE);
    unmap(inadr[0], SIZE);
    FILE_AS_MODEL();
}

CASE(an_update_never_acknowledges_blocks_that_have_gone)
{
    AT_EACH_START(update_after_shrinking);
}

static void update_after_renaming(void)
{
    STATUS(FILE_32(.chan = new_file(FROM + SIZE), .from = FROM, .flags = WRT), SS$_CREATED);
    BYTE_AT(retadr[1]) = 0xF1;
    shrink_to(FROM + SIZE - BLOCK);
    CHECK(rename(DATA, "./old.dat") == 0);
    STATUS(sys$updsecw(retadr, 0, 0, 0, 0, 0, 0, 0), SS$_ENDOFFILE);
    AS_MODEL("./old.dat");
}

CASE(nor_does_it_when_the_file_has_a_new_name)
{
    AT_EACH_START(update_after_renaming);
}

static void map_after_shrinking(void)
{
    STATUS(GFILE_64(.chan = new_file(FROM + SIZE), .from = FROM, .flags = WRT), SS$_CREATED);
    shrink_to(FROM + PAGE);
    STATUS(MGBLSC_64(), SS$_ENDOFFILE);
    FILE_AS_MODEL();
}

CASE(a_section_whose_file_has_shrunk_takes_no_new_mapper)
{
    AT_EACH_START(map_after_shrinking);
}

/* The folder is a file system of 1 MB. */
SCENARIO(full_disk)
{
    struct FAB fab = user_open("./big.dat", 1);
    fab.fab$l_alq = 2 * MB / BLOCK;
    STATUS(sys$create(&fab), RMS$_FUL);
    CHECK(access("./big.dat", F_OK) != 0);

    int chan = new_file(SIZE);
    model = realloc(model, model_size = 2 * MB);
    memset(model + SIZE, 0, 2 * MB - SIZE);
    CHECK(truncate(DATA, 2 * MB) == 0);
    for (u64 from = 0; from <= BLOCK; from += BLOCK) {
        STATUS(FILE_64(.chan = chan, .from = from, .flags = WRT | DZRO), SS$_DEVICEFULL);
        STATUS(GFILE_64(.chan = chan, .from = from, .flags = WRT), SS$_DEVICEFULL);
        STATUS(FILE_32(.chan = chan, .from = from, .flags = WRT), SS$_DEVICEFULL);
        NO_SECTION();
        FILE_AS_MODEL();
    }

    /* A section that was made has its space, whatever fills the disk afterwards. */
    OK(FILE_64(.chan = chan, .from = 2 * SIZE, .length = SIZE, .flags = WRT));
    u64 aligned = VA;
    OK(FILE_64(.chan = chan, .from = 4 * SIZE + BLOCK, .length = SIZE, .flags = WRT));
    int flood = open("./flood", O_WRONLY | O_CREAT, 0644);
    while (write(flood, model, 4096) > 0)
        ;
    for (u64 i = 0; i < SIZE; i++) {
        mark(aligned + i, 2 * SIZE + i, 0xF0);
        mark(VA + i, 4 * SIZE + BLOCK + i, 0xF1);
    }
    update(aligned, 2 * SIZE);
    FILE_AS_MODEL();
}

/* The user is not root. */
SCENARIO(read_only_file)
{
    make_file(SIZE);
    CHECK(chmod(DATA, 0444) == 0);
    struct FAB fab = user_open(DATA, 1);
    STATUS(sys$open(&fab), RMS$_PRV);
    int chan = channel_to(DATA, 0);
    STATUS(FILE_32(.chan = chan, .flags = WRT), SS$_NOWRT);
    for (u64 from = 0; from <= BLOCK; from += BLOCK) {
        OK(FILE_64(.chan = chan, .from = from));
        CHECK(shows(VA, from, SIZE - from) && write_faults(VA));
        OK(FILE_64(.chan = chan, .from = from, .flags = WRT | CRF));
        BYTE_AT(VA) = 0xF0;
        unmap(VA, SIZE);
    }
    FILE_AS_MODEL();
}

static u64 kilobytes_of(const char *format)
{
    char line[256];
    u64 amount = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status))
        sscanf(line, format, &amount);
    fclose(status);
    return amount;
}

/* The file is on a disk, so that a copy would be the only anonymous or shared memory. */
SCENARIO(no_copy)
{
    int chan = new_file(32 * MB + BLOCK);
    OK(FILE_64(.chan = chan, .length = PAGE, .flags = WRT));
    u64 before = kilobytes_of("RssAnon: %llu") + kilobytes_of("RssShmem: %llu");
    OK(FILE_64(.chan = chan, .length = 32 * MB - BLOCK, .flags = WRT));
    for (u64 offset = 0; offset < return_length; offset += 4096)
        EQUAL(BYTE_AT(VA + offset), original(offset));
    CHECK(kilobytes_of("RssAnon: %llu") + kilobytes_of("RssShmem: %llu") < before + 1024);
}

/* Durable means that Linux has no page left to write. The file is on a disk. */
static void nothing_dirty(void)
{
    OK(FILE_64(.chan = new_file(FROM + SIZE), .from = FROM, .flags = WRT));
    int fd = open(DATA, O_RDONLY);
    u64 range[2] = {0, 0}, pages[5]; /* cachestat's: cached, dirty, being written... */
    if (fsync(fd) || syscall(SYS_CACHESTAT, fd, range, pages, 0)) {
        puts("no cachestat");
        return;
    }
    memset(return_va, 0xF0, SIZE);
    update(VA, SIZE);
    CHECK(syscall(SYS_CACHESTAT, fd, range, pages, 0) == 0 && pages[1] == 0 && pages[2] == 0);
}

SCENARIO(durable)
{
    AT_EACH_START(nothing_dirty);
}
