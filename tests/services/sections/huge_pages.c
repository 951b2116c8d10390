/* Shared page tables and granularity hints, against the kernel's own figures. */
#define _GNU_SOURCE
#include <descrip.h>
#include <gen64def.h>
#include <psldef.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <vadef.h>

#include "check.h"

#define MIB (1ULL << 20)
#define HUGE_PAGE (2 * MIB)
#define SPAN (PAGE * PAGE / 8) /* what one page table page maps */
#define COLLAPSE 25 /* MADV_COLLAPSE, which older headers lack */
#define LENGTH (16 * MIB)

static $DESCRIPTOR(name, "CACHE");
static GENERIC_64 region = {VA$C_P2};
static VOID_PQ start;
static u64 mapped;

/* Add up a figure of /proc/self/smaps, in bytes, over the section's latest mapping. */
static u64 figure(const char *label) {
    char line[512];
    u64 low, high, total = 0;
    int inside = 0;
    FILE *areas = fopen("/proc/self/smaps", "r");
    while (fgets(line, sizeof line, areas))
        if (sscanf(line, "%llx-%llx ", &low, &high) == 2)
            inside = low >= (u64)start && high <= (u64)start + mapped;
        else if (inside && strncmp(line, label, strlen(label)) == 0)
            total += strtoull(line + strlen(label), 0, 10) << 10;
    fclose(areas);
    return total;
}

static u64 page_tables(void) {
    char line[256];
    u64 kilobytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status))
        sscanf(line, "VmPTE: %llu", &kilobytes);
    fclose(status);
    return kilobytes << 10;
}

static u64 huge_once_read(void) {
    for (u64 offset = 0; offset < mapped; offset += 4096)
        (void)BYTE_AT((u64)start + offset);
    return figure("ShmemPmdMapped:");
}

static void use_shared_region(void) {
    OK(sys$create_region_64(4 * SPAN + 64 * MIB, VA$C_REGION_UCREATE_UOWN, VA$M_SHARED_PTS, &region,
                            &start, &mapped));
}

static int create(u64 length) {
    return sys$crmpsc_gdzro_64(&name, 0, 0, length, &region, 0, PSL$C_USER, SEC$M_EXPREG, &start,
                               &mapped);
}

static int map(u64 offset, u64 length, u32 flags) {
    return sys$mgblsc_64(&name, 0, &region, offset, length, PSL$C_USER, SEC$M_EXPREG | flags,
                         &start, &mapped);
}

SCENARIO(the_kernel_can) {
    int file = memfd_create("probe", 0);
    EQUAL(ftruncate(file, HUGE_PAGE), 0);
    start = mmap(at(1ULL << 40), HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    BYTE_AT(start) = 1;
    EQUAL(madvise(start, HUGE_PAGE, COLLAPSE), 0);
}

/* The table of page table types: shared, for a section that has them in a region that does. */
SCENARIO(shared_tables) {
    use_shared_region();
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    CHECK(filled((u64)start, LENGTH, 0));
    EQUAL(huge_once_read(), LENGTH);
}

SCENARIO(a_later_mapper) {
    use_shared_region();
    u64 before = page_tables();
    OK(map(0, 0, 0));
    EQUAL(huge_once_read(), LENGTH);
    u64 added = page_tables() - before;
    CHECK(added < LENGTH / 4096 * 8); /* small pages would need 8 bytes each */
    CHECK(write_faults((u64)start));
}

SCENARIO(create_only) { STATUS(sys$create_gdzro(&name, 0, 0, LENGTH, PSL$C_USER, 0) & 1, 1); }

/* "Physical memory is not allocated until the virtual memory is referenced." */
SCENARIO(private_tables) {
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    EQUAL(figure("Rss:"), 0);
    BYTE_AT(start) = 1;
    CHECK(figure("Rss:") <= HUGE_PAGE);
}

/* "All pages are shared by all processes that map", whichever tables each one has. */
SCENARIO(both_kinds_of_table) {
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    u64 first = (u64)start;
    memset(at(first + 3 * MIB), 7, 2 * MIB);
    use_shared_region();
    OK(map(0, 0, SEC$M_WRT));
    EQUAL(huge_once_read(), LENGTH);
    CHECK(filled((u64)start, 3 * MIB, 0) && filled((u64)start + 3 * MIB, 2 * MIB, 7));
    BYTE_AT(first + 9 * MIB) = 8;
    BYTE_AT((u64)start + 4 * MIB) = 9;
    EQUAL(BYTE_AT((u64)start + 9 * MIB), 8);
    EQUAL(BYTE_AT(first + 4 * MIB), 9);
}

/* "The global section might not fully use the last page table page." */
SCENARIO(a_partial_map_with_a_tail) {
    STATUS(sys$create_gdzro(&name, 0, 0, SPAN + HUGE_PAGE + PAGE, PSL$C_USER, 0), SS$_CREATED_SHPT);
    use_shared_region();
    OK(map(SPAN, 0, SEC$M_WRT));
    EQUAL(mapped, HUGE_PAGE + PAGE);
    EQUAL(huge_once_read(), HUGE_PAGE);
    EQUAL(figure("Rss:"), mapped);
}

/* With /ALLOCATE, SEC$M_EXPREG rounds the address up so that granularity hints apply. */
SCENARIO(granularity_hints) {
    OK(sys$expreg_64(&region, PAGE, PSL$C_USER, 0, &start, &mapped));
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    EQUAL(huge_once_read(), LENGTH);
    OK(sys$expreg_64(&region, PAGE, PSL$C_USER, 0, &start, &mapped));
    OK(map(0, 0, SEC$M_WRT));
    EQUAL(huge_once_read(), LENGTH);
}

/* With an offset, "a lower granularity hint factor can be used": the bytes are what counts. */
SCENARIO(granularity_hints_at_an_offset) {
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    BYTE_AT((u64)start + PAGE) = 5;
    OK(map(PAGE, 0, SEC$M_WRT));
    EQUAL(BYTE_AT(start), 5);
    EQUAL(mapped, LENGTH - PAGE);
}

SCENARIO(huge_pages_refused) {
    EQUAL(prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0), 0);
    use_shared_region();
    STATUS(create(LENGTH), SS$_CREATED_SHPT);
    memset(start, 3, LENGTH);
    OK(map(0, 0, 0));
    CHECK(filled((u64)start, LENGTH, 3));
    EQUAL(huge_once_read(), 0);
}

/* "The global demand-zero pages are always resident in memory", so far as the lock limit allows. */
SCENARIO(locked) {
    struct rlimit limit;
    getrlimit(RLIMIT_MEMLOCK, &limit);
    STATUS(create(4 * PAGE), SS$_CREATED_SHPT);
    memset(start, 1, mapped);
    EQUAL(figure("Locked:"), limit.rlim_cur >= mapped || geteuid() == 0 ? mapped : 0);
}
