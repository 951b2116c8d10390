/* Section 12.3.7.2: a purged page leaves the working set, and its contents survive. */
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "resident.h"

static u64 base;

static void number(u64 start, u64 length, u64 key)
{
    for (u64 place = start; place < start + length; place += 512)
        *(u64 FAR)at(place) = place ^ key;
}

static int numbered(u64 start, u64 length, u64 key)
{
    for (u64 place = start; place < start + length; place += 512)
        if (*(volatile u64 FAR)at(place) != (place ^ key))
            return 0;
    return 1;
}

static int stores(void)
{
    char line[512];
    int count = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    while (fgets(line, sizeof line, maps))
        count += strstr(line, "pagelet-purged") != 0;
    fclose(maps);
    return count;
}

PAGED_CASE(written_pages_leave_and_come_back)
{
    base = new_pages(16 * MB / PAGE);
    for (u64 key = 1; key < 3; key++) {
        number(base, 16 * MB, key);
        u64 before = figure("VmRSS:");
        OK(sys$purge_ws(at(base + 1), 16 * MB - 1));
        EQUAL(resident(base, 16 * MB), 0);
        CHECK(figure("VmRSS:") < before - 8 * MB);
        CHECK(numbered(base, 16 * MB, key));
    }
    OK(deltva(base, base + 16 * MB - 1));
    EQUAL(stores(), 0);
}

/* Linux names all that lies where the heap once was "[heap]". */
CASE(a_mapping_just_below_the_heap_is_not_taken_for_the_heap)
{
    unsigned range[2] = {0x2F000000, 0x2F000000 + MB - 1};
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE;
    EQUAL(mmap(at(range[0]), MB, PROT_READ | PROT_WRITE, flags, -1, 0), range[0]);
    number(range[0], MB, 1);
    OK(sys$purgws(range));
    EQUAL(stores(), 0);
    CHECK(numbered(range[0], MB, 1));
}

CASE(zero_pages_need_no_store)
{
    base = new_pages(8);
    memset(at(base), 0, 8 * PAGE);
    OK(sys$purge_ws(at(base), 8 * PAGE));
    EQUAL(resident(base, 8 * PAGE), 0);
    EQUAL(stores(), 0);
}

CASE(locks_protection_and_neighbours_are_kept)
{
    base = new_pages(5);
    number(base, 5 * PAGE, 1);
    OK(BY_RANGE(sys$lkwset, base, base));
    protect(base + PAGE, PAGE, PRT$C_UR);
    protect(base + 2 * PAGE, PAGE, PRT$C_NA);
    u32 inadr[2] = {base + 3 * PAGE, base};
    OK(sys$purgws(inadr));
    EQUAL(resident(base, PAGE) + resident(base + 4 * PAGE, PAGE), 2 * PAGE);
    EQUAL(resident(base + PAGE, 3 * PAGE), 0);
    CHECK(write_faults(base + PAGE) && faults(base + 2 * PAGE));
    protect(base, 5 * PAGE, PRT$C_UW);
    CHECK(numbered(base, 5 * PAGE, 1));
    inadr[0] = P2_START;
    STATUS(sys$purgws(inadr), SS$_NOPRIV);
    STATUS(sys$purgws(0), SS$_ACCVIO);
}

static void overwrite(void)
{
    CHECK(numbered(base, PAGE, 1));
    number(base, PAGE, 2);
    OK(sys$purge_ws(at(base), PAGE));
}

CASE(purged_pages_stay_private_across_a_fork)
{
    base = new_pages(1);
    number(base, PAGE, 1);
    OK(sys$purge_ws(at(base), PAGE));
    in_child(overwrite);
    CHECK(numbered(base, PAGE, 1));
}

/* Programs purge everything, holes included, and carry on. */
CASE(everything_at_once)
{
    static char data[MB] __attribute__((aligned(4096)));
    char frame[65536] __attribute__((aligned(4096)));
    mallopt(M_MMAP_MAX, 0);
    /* Far from what the C library reads, because a read brings back 64 KB. */
    u64 block = (u64)aligned_alloc(4096, MB) + MB / 2;
    u64 shared = (u64)mmap(0, MB, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    OK(expreg_64(VA$C_P2, TB, 0));
    base = (u64)return_va + TB / 2;
    u64 places[] = {(u64)data + MB / 2, block, shared, base, (u64)frame};
    u32 all[2] = {0, 0x7FFFFFFF};
    for (u64 key = 1; key < 4; key++) {
        for (int i = 0; i < 5; i++)
            number(places[i], 65536, key);
        OK(sys$purgws(all));
        OK(sys$purge_ws(at(PAGE), ~0ULL));
        for (int i = 0; i < 4; i++)
            EQUAL(resident(places[i], 65536), 0);
        for (int i = 0; i < 5; i++)
            CHECK(numbered(places[i], 65536, key));
        for (int i = 1; i < 200; i++) {
            char *zeros = calloc(i, 1000);
            CHECK(filled((u64)zeros, i * 1000, 0));
            free(memset(zeros, 1, i * 1000));
        }
    }
}

static volatile int stop;

static void *count_up(void *unused)
{
    for (u64 count = 0; !stop; count++)
        EQUAL((*(volatile u64 FAR)at(base))++, count);
    return unused;
}

CASE(another_thread_loses_no_write)
{
    pthread_t thread;
    base = new_pages(2);
    number(base + PAGE, PAGE, 1);
    protect(base + PAGE, PAGE, PRT$C_UR);
    EQUAL(pthread_create(&thread, 0, count_up, 0), 0);
    for (int round = 0; round < 100; round++)
        OK(sys$purge_ws(at(base), 2 * PAGE));
    EQUAL(resident(base + PAGE, PAGE), 0);
    stop = 1;
    EQUAL(pthread_join(thread, 0), 0);
    CHECK(numbered(base + PAGE, PAGE, 1));
}

/* Where Linux refuses memory files, written pages stay and zero pages still go. */
SCENARIO(without_memory_files)
{
    base = new_pages(8);
    memset(at(base), 0, 8 * PAGE);
    number(base, 4 * PAGE, 1);
    OK(sys$purge_ws(at(base), 8 * PAGE));
    EQUAL(resident(base + 4 * PAGE, 4 * PAGE), 0);
    OK(sys$purge_ws(0, ~0ULL));
    CHECK(numbered(base, 4 * PAGE, 1));
}

CASE(a_file_size_limit_does_no_harm)
{
    struct rlimit limit = {4096, 4096};
    base = new_pages(4);
    number(base, 4 * PAGE, 1);
    EQUAL(setrlimit(RLIMIT_FSIZE, &limit), 0);
    OK(sys$purge_ws(at(base), 4 * PAGE));
    CHECK(numbered(base, 4 * PAGE, 1));
}
