/* Under the driver a program can keep any of its addresses in an int. */
#include <pthread.h>

#include "space.h"

#define LOW(address) CHECK((u64)(address) > 0 && (u64)(address) < P2_START)
#define HEAP_FLOOR 0x30000000

extern char **environ, end[];
static int initialised = 1;
static char big_static[4 * 65536];

CASE(image_heap_and_stack_are_low) {
    int local;
    LOW(&initialised);
    LOW(big_static);
    LOW("a literal");
    LOW(poison_outputs);
    for (int call = 0; call < 2; call++) { /* before the interpreter starts, and after */
        LOW(malloc(1));
        LOW(calloc(64, MB));
        LOW(realloc(malloc(1), 64 * MB));
        LOW(aligned_alloc(65536, MB));
        OK(expreg(1, 0));
    }
    CHECK((u64)&local >= P1_START && (u64)&local < P2_START - 2 * MB);
}

CASE(arguments_and_environment_are_low) {
    LOW(check_argv);
    LOW(check_argv[0]);
    LOW(check_argv[1]);
    LOW(environ);
    for (char **entry = environ; *entry; entry++)
        LOW(*entry);
    LOW(getenv("PAGELET_SYSTEM"));
}

static void *check_thread(void *result) {
    int local;
    LOW(&local);
    LOW(malloc(1));
    LOW(malloc(MB));
    return result;
}

/* More threads, one after another, than P1 has room for at once. */
CASE(thread_stacks_are_low_and_reused) {
    pthread_attr_t sized;
    pthread_attr_init(&sized);
    pthread_attr_setstacksize(&sized, 16 * MB);
    for (int i = 0; i < 300; i++) {
        pthread_t thread;
        void *result;
        EQUAL(pthread_create(&thread, i % 2 ? &sized : 0, check_thread, &initialised), 0);
        EQUAL(pthread_join(thread, &result), 0);
        EQUAL(result, &initialised);
    }
}

/* 12.3.2: expansion adds to the end of the program region, which is where the image ends. */
PAGED_CASE(expansion_starts_at_the_end_of_the_image) {
    OK(expreg(1, 0));
    CHECK(retadr[0] >= (u64)end && retadr[0] <= (u64)end + 65536);
}

CASE(expansion_and_heap_each_take_700_mb) {
    OK(expreg(700 * MB / 512, 0));
    u64 top = retadr[1];
    BYTE_AT(top) = 1;
    for (int i = 0; i < 700; i++) {
        char *block = malloc(MB);
        LOW(block);
        LOW(block + MB - 1);
        CHECK((u64)block > top);
        BYTE_AT(block + MB - 1) = 2;
    }
    OK(expreg(1, 0));
    EQUAL(BYTE_AT(top), 1);
}

CASE(expansion_stops_at_the_heap) {
    u64 block = (u64)memset(malloc(PAGE), 0x77, PAGE), top = 0;
    int status;
    while ((status = expreg(MB / 512, 0)) == SS$_NORMAL)
        top = retadr[1];
    STATUS(status, SS$_VASFULL);
    CHECK(top >= HEAP_FLOOR - MB && top < block);
    KEPT(block, PAGE);
}

CASE(malloc_fails_before_it_goes_high) {
    void *blocks[64];
    int count = 0;
    void *volatile too_big = malloc(3000 * MB);
    EQUAL(too_big, 0);
    while ((blocks[count] = malloc(64 * MB))) {
        LOW((char *)blocks[count] + 64 * MB - 1);
        CHECK(++count < 64);
    }
    CHECK(count >= 700 / 64);
    while (count)
        free(blocks[--count]);
    LOW(malloc(1));
    LOW(malloc(512 * MB));
    OK(expreg(1, 0));
}

static void overmap_a_page_inside(char *block) {
    u64 page = ((u64)block + 2 * PAGE) & -PAGE;
    memset(block, 0x77, 4 * PAGE);
    OK(cretva(page, page));
    FRESH(page, PAGE);
    OK(deltva(page, page));
    ABSENT(page, PAGE);
    OK(cretva(page, page));
    FRESH(page, PAGE);
    KEPT((u64)block, 4 * PAGE);
}

/* 12.3.6: the image's pages belong to user mode. So do the heap's. */
PAGED_CASE(static_data_and_heap_can_be_overmapped) {
    char *block = malloc(8 * PAGE);
    overmap_a_page_inside(big_static);
    overmap_a_page_inside(block + PAGE);
    free(block);
}

/* Choice: a range that holds what the program is running on is refused whole. */
CASE(code_live_stack_and_heap_ends_are_refused) {
    OK(expreg(1, 0));
    u64 page = retadr[0];
    u64 vital[] = {(u64)poison_outputs, (u64)__builtin_frame_address(0), (u64)sbrk(0) - 1};
    FRESH(page, PAGE);
    for (int i = 0; i < 3; i++) {
        u64 address = i == 2 ? (u64)sbrk(0) - 1 : vital[i];
        STATUS(deltva(address, address), SS$_PAGOWNVIO);
        NO_RANGE();
        STATUS(cretva(page, address), SS$_PAGOWNVIO);
        NO_RANGE();
        STATUS(deltva(address, page), SS$_PAGOWNVIO);
        NO_RANGE();
    }
    KEPT(page, PAGE);
}
