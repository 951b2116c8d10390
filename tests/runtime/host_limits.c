/* The tour, with one of Linux's resources used up and then given back little by little. */
#include <sys/resource.h>

#include "tour.h"

static void set_limit(int resource, u64 soft) {
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = soft < limit.rlim_max ? soft : limit.rlim_max;
    EQUAL(setrlimit(resource, &limit), 0);
}

/* Each of these leaves the process `spare` units of its resource, or PLENTY. */
#define PLENTY (~0ULL)

static void leave_addresses(u64 spare) {
    set_limit(RLIMIT_AS, spare == PLENTY ? PLENTY : figure("VmSize:") + spare * PAGE);
}

static void leave_locks(u64 spare) {
    set_limit(RLIMIT_MEMLOCK, spare == PLENTY ? PLENTY : figure("VmLck:") + spare * 4096);
}

static void leave_files(u64 spare) {
    set_limit(RLIMIT_NOFILE, 1024);
    int lowest_free = dup(0);
    close(lowest_free);
    if (spare != PLENTY)
        set_limit(RLIMIT_NOFILE, lowest_free + spare);
}

/* Every second page of the filler is readable, so each is a mapping. Giving back is by its end. */
static void leave_mappings(u64 spare) {
    enum { MOST = 1 << 21 };
    static CHAR_PQ filler;
    static u64 used = 1;
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE;
    for (u64 piece = MOST * 4096ULL >> 30; !filler && piece--;) { /* a size_t may have 32 bits */
        CHAR_PQ start = mmap(at((1ULL << 45) + (piece << 30)), 1 << 30, PROT_NONE, flags, -1, 0);
        CHECK(start != MAP_FAILED);
        filler = piece ? 0 : start;
    }
    while (spare != PLENTY && used < MOST && mprotect(filler + used * 4096, 4096, PROT_READ) == 0)
        used += 2;
    CHECK(used < MOST);
    u64 back = spare == PLENTY ? used - 1 : spare & ~1;
    used -= back;
    mprotect(filler + used * 4096, back * 4096, PROT_NONE);
    static void *last[2]; /* mmap allows one more than mprotect */
    for (u64 i = 0; i < 2; i++) {
        if (last[i] && last[i] != MAP_FAILED)
            munmap(last[i], 4096);
        last[i] = 0;
    }
    for (u64 i = spare & 1; spare != PLENTY && i < 2; i++)
        last[i] = mmap(0, 4096, PROT_NONE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

static void leave(u64 spare) {
    const char *what = check_argv[2];
    (!strcmp(what, "addresses") ? leave_addresses
     : !strcmp(what, "files")   ? leave_files
     : !strcmp(what, "locks")   ? leave_locks
                                : leave_mappings)(spare);
}

static void tours_with_little(void) {
    static const u64 spares[] = {0, 1, 2, 3, 5, 8, 40};
    static char own[16];
    setvbuf(stdout, 0, _IOLBF, 0);
    puts("begin");
    for (int round = 0; round < sizeof spares / sizeof *spares; round++) {
        for (int i = 0; i < STOPS; i++) {
            sprintf(own, "L%d_%d", round, i);
            leave(spares[round]);
            u32 status = stops[i].take(own);
            if (!(status & 1))
                printf("%s %llu %u\n", stops[i].name, spares[round], status);
        }
    }
    leave(PLENTY);
    tour("AFTER");
    be_compared();
}

SCENARIO(before_any_call) { tours_with_little(); }

SCENARIO(after_one_call) {
    OK(stop_pages(""));
    tours_with_little();
}

SCENARIO(after_a_tour) {
    tour("BEFORE");
    tours_with_little();
}

/* A program stops when a service fails, and its file section must reach the file even so. */
SCENARIO(ending) {
    const char *way = check_argv[3];
    if (!check_argv[4]) {
        OK(FILE_64(.chan = new_file(4 * BLOCK), .from = BLOCK, .flags = WRT));
        BYTE_AT(VA) = 'M';
    }
    leave(0);
    for (int i = 0; i < 1024 && !check_argv[4]; i++) { /* what `malloc` has in hand goes too */
        void *volatile block = malloc(1024);
        (void)block;
    }
    if (!strcmp(way, "stop"))
        lib$stop(SS$_ABORT);
    if (!strcmp(way, "signal"))
        lib$signal(SS$_ABORT);
    if (!strcmp(way, "$exit"))
        sys$exit(SS$_ABORT);
    if (!strcmp(way, "exit"))
        exit(SS$_ABORT);
    if (!strcmp(way, "fault"))
        BYTE_AT(FREE_P0) = 1;
}

/* With no mapping to spare, Linux cannot be asked by mmap whether an address is taken. */
SCENARIO(a_strangers_page_is_known_at_the_limit_of_mappings) {
    u32 range[2] = {FREE_P0, FREE_P0};
    OK(stop_pages(""));
    CHECK(mmap(at(FREE_P0), PAGE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) ==
          at(FREE_P0));
    leave_mappings(0);
    u32 status = sys$deltva(range, 0, 0);
    leave_mappings(PLENTY);
    CHECK(status == SS$_PAGOWNVIO || status == SS$_INSFMEM); /* never that it was deleted */
}
