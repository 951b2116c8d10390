/* LIB$BBSSI, LIB$BBCCI and LIB$ADAWI. Rules are those of the LIB$ manual. */
#include <lib$routines.h>
#include <libdef.h>
#include <sched.h>
#include <ssdef.h>
#include <sys/mman.h>

#include "check.h"

CASE(a_position_is_signed_and_counts_from_the_low_bit) {
    unsigned char bytes[8] = {0};
    for (int position = -32; position < 32; position++) {
        EQUAL(lib$bbssi(&position, bytes + 4), 0);
        EQUAL(lib$bbssi(&position, bytes + 4), 1);
        u64 all;
        memcpy(&all, bytes, sizeof all);
        EQUAL(all, 1ull << (position + 32));
        EQUAL(lib$bbcci(&position, bytes + 4), 1);
        EQUAL(lib$bbcci(&position, bytes + 4), 0);
    }
}

CASE(adawi_gives_the_sign_and_reports_overflow) {
    static const struct {
        short before, add, after, sign;
        int status;
    } sums[] = {{1, 2, 3, 1, LIB$_NORMAL},
                {1, -1, 0, 0, LIB$_NORMAL},
                {0, -1, -1, -1, LIB$_NORMAL},
                {32767, 1, -32768, -1, LIB$_INTOVF},
                {-32768, -1, 32767, 1, LIB$_INTOVF}};
    for (int i = 0; i < 5; i++) {
        short add = sums[i].add, words[3] = {sums[i].before, 7, 7};
        STATUS(lib$adawi(&add, words, words + 1), sums[i].status);
        EQUAL(words[0], sums[i].after);
        EQUAL(words[1], sums[i].sign);
        EQUAL(words[2], 7);
    }
}

static int guarded(int adding, void *address) {
    int position = 0;
    short one = 1, sign;
    lib$establish(lib$sig_to_ret);
    return adding ? lib$adawi(&one, address, &sign) : lib$bbssi(&position, address);
}

CASE(bad_operands_are_signalled) {
    static short words[2];
    STATUS(guarded(0, at(8)), SS$_ACCVIO);
    STATUS(guarded(1, at(8)), SS$_ACCVIO);
    STATUS(guarded(1, (char *)words + 1), SS$_ROPRAND); /* the sum must be aligned */
    EQUAL(words[0] | words[1], 0);
}

CASE(processes_lose_no_update) {
    enum { PROCESSES = 3, TURNS = 200000 };
    struct {
        volatile int guarded;
        short sum;
        char lock;
    } *shared = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int bit = 3, status;
    short one = 1, sign;
    for (int i = 0; i < PROCESSES; i++) {
        if (fork())
            continue;
        alarm(30);
        for (int turn = 0; turn < TURNS; turn++) {
            lib$adawi(&one, &shared->sum, &sign);
            while (lib$bbssi(&bit, &shared->lock))
                sched_yield();
            shared->guarded++;
            EQUAL(lib$bbcci(&bit, &shared->lock), 1);
        }
        _exit(0);
    }
    while (wait(&status) > 0)
        EQUAL(status, 0);
    EQUAL(shared->guarded, PROCESSES * TURNS);
    EQUAL(shared->sum, (short)(PROCESSES * TURNS));
}
