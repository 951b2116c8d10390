/* Programs for `pagelet show process` to look at. Each prints a line when it is ready. */
#include <prtdef.h>
#include <pthread.h>

#include "file_sections.h"

static void ready(u64 number)
{
    printf("%d %llu\n", getpid(), number);
    fflush(stdout);
}

static void stay(u64 number)
{
    char byte;
    ready(number);
    EQUAL(read(0, &byte, 1), 0); /* a signal would cut this short */
}

static u64 three_pages(void)
{
    OK(expreg_64(VA$C_P2, 3 * PAGE, 0));
    return VA;
}

SCENARIO(furnished)
{
    u32 former;
    GENERIC_64 handle;
    Region region = new_region(TB, 0);
    u64 base = region.start;
    OK(expreg_64(region.id, 6 * PAGE, 0));
    memset(at(base), 1, PAGE);
    OK(sys$setprt_64(at(base + PAGE), PAGE, 0, PRT$C_UR, &return_va, &return_length, &former));
    OK(sys$lckpag_64(at(base + 2 * PAGE), PAGE, 0, &return_va, &return_length) | 1);
    OK(sys$lkwset_64(at(base + 3 * PAGE), PAGE, 0, &return_va, &return_length) | 1);
    OK(sys$create_bufobj_64(at(base + 4 * PAGE), PAGE, 0, 0, &return_va, &return_length, &handle));
    OK(in_mode(PSL$C_EXEC, make_page, FREE_P0));
    CHECK(GPFILE(.name = "A\033[2J", .ident = IDENT(0, 1, 2), .offset = PAGE) & 1);
    CHECK(FILE_64(.chan = new_file(4 * PAGE), .from = PAGE) & 1);
    stay(base);
}

SCENARIO(spinning)
{
    ready(three_pages());
    for (;;)
        ;
}

SCENARIO(hibernating)
{
    ready(three_pages());
    sys$hiber();
}

SCENARIO(closed_descriptors)
{
    three_pages();
    for (int file = 2; file < 1024; file++)
        close(file);
    stay(VA);
}

static void *carry_on(void *address)
{
    usleep(50000);
    stay(*(u64 *)address);
    _exit(0);
}

SCENARIO(first_thread_ended)
{
    pthread_t thread;
    static u64 address;
    address = three_pages();
    EQUAL(pthread_create(&thread, 0, carry_on, &address), 0);
    pthread_exit(0);
}

/* $CRETVA_64 removes the three pages and adds them again, within one call. */
SCENARIO(churning)
{
    u64 base = three_pages();
    ready(base);
    for (;;)
        OK(cretva_64(VA$C_P2, base, 3 * PAGE, 0));
}

/* The parent deletes the pages at once. The child calls no service until it is given a byte. */
SCENARIO(forked)
{
    char byte;
    u64 base = three_pages();
    CHECK(sys$lckpag_64(at(base), PAGE, 0, &return_va, &return_length) & 1);
    int deleted[2];
    EQUAL(pipe(deleted), 0);
    if (fork() == 0) {
        EQUAL(read(deleted[0], &byte, 1), 1);
        ready(base);
        EQUAL(read(0, &byte, 1), 1);
        three_pages();
        stay(base);
        _exit(0);
    }
    OK(deltva_64(VA$C_P2, base, 3 * PAGE));
    EQUAL(write(deleted[1], "", 1), 1);
    wait(0);
}

SCENARIO(many_ranges)
{
    for (u64 i = 0; i < 5000; i++)
        OK(cretva_64(VA$C_P2, FREE_P2 + 2 * i * PAGE, PAGE, 0));
    stay(FREE_P2);
}

SCENARIO(grown_heap)
{
    three_pages();
    char *last = 0;
    for (int i = 0; i < 64; i++)
        last = malloc(MB);
    stay((u64)last);
}

SCENARIO(no_memory_service)
{
    CHECK(sys$setast(1) & 1);
    stay(0);
}

SCENARIO(no_service) { stay(0); }
