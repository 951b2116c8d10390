/* Exit handlers and rundown after a fault that nothing handles. test_exit_handlers.py reads the lines. */
#include <pthread.h>

#include "file_sections.h"

static int status;
static u64 section;
static void (*also)(void);

static void older(int *code) { printf("older %x\n", *code); }

static void newer(int *code) {
    printf("newer %x\n", *code);
    BYTE_AT(section + 1) = 'H';
    if (also)
        also();
}

static void say_atexit(void) { puts("atexit"); }

/* A section that is a copy of its file, a file marked for deletion, and two handlers. */
static void set_up(void (*in_handler)(void)) {
    static struct {
        void *link, (*handler)(int *);
        int count, *status;
    } blocks[] = {{0, older, 1, &status}, {0, newer, 1, &status}};
    OK(FILE_64(.chan = new_file(4 * BLOCK), .from = BLOCK, .flags = WRT));
    section = VA;
    BYTE_AT(section) = 'M';
    struct FAB fab = user_open("./scratch.tmp", 1);
    fab.fab$l_fop |= FAB$M_DLT;
    CHECK(sys$create(&fab) & 1);
    also = in_handler;
    atexit(say_atexit);
    OK(sys$dclexh(&blocks[0]));
    OK(sys$dclexh(&blocks[1]));
}

static void fault(void) { BYTE_AT(FREE_P0) = 1; }
static void mend(void) { OK(make_page(FREE_P0)); }
static void leave(void) { sys$exit(SS$_ABORT); }
static void linger(void) { usleep(200000); }

static int recurse(volatile char *above) {
    volatile char frame[1000];
    return frame[0] = recurse(frame) + *above;
}

static void *fault_in_thread(void *unused) {
    fault();
    return unused;
}

SCENARIO(access) { set_up(0), fault(); }
SCENARIO(overflow) { set_up(0), recurse(""); }
SCENARIO(handler_faults) { set_up(fault), fault(); }
SCENARIO(handler_mends) { set_up(mend), fault(); }
SCENARIO(handler_exits) { set_up(leave), fault(); }

SCENARIO(divide) {
    volatile int zero = 0;
    set_up(0);
    status = 7 / zero;
}

SCENARIO(two_threads) {
    pthread_t thread;
    set_up(linger);
    EQUAL(pthread_create(&thread, 0, fault_in_thread, 0), 0);
    fault();
}
