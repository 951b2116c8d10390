/* Short forms of the heap's calls, for the expectations of lib59. */
#ifndef ZONE_CALLS_H
#define ZONE_CALLS_H

#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <libvmdef.h>
#include <ssdef.h>
#include <starlet.h>

#include "recorded.h"

#define N(value) (&(int){value})
#define UNTOUCHED 0x55555555
#define FAILS 0x1230 /* what the program's own routines return when they fail */

static u32 zone, block; /* the last that was asked for, or UNTOUCHED */

struct settings {
    int *algorithm, *argument, *flags, *extend, *initial, *size, *align, *limit, *smallest;
    struct dsc$descriptor_s *name;
    int (*get_page)(int *, u32 *), (*free_page)(int *, u32 *);
};

static inline int create(struct settings s) {
    zone = UNTOUCHED;
    int status = lib$create_vm_zone(&zone, s.algorithm, s.argument, s.flags, s.extend, s.initial,
                                    s.size, s.align, s.limit, s.smallest, s.name, s.get_page,
                                    s.free_page);
    CHECK(status == LIB$_PAGLIMEXC || (zone != UNTOUCHED) == (status & 1));
    return status;
}

#define CREATE(...) create((struct settings){__VA_ARGS__})
#define QUICK(lists) .algorithm = N(LIB$K_VM_QUICK_FIT), .argument = N(lists)
#define FREQUENT(lists) .algorithm = N(LIB$K_VM_FREQ_SIZES), .argument = N(lists)
#define FIXED(bytes) .algorithm = N(LIB$K_VM_FIXED), .argument = N(bytes)

static inline int try_get(int size) {
    block = UNTOUCHED;
    int status = lib$get_vm(&size, &block, &zone);
    EQUAL(block != UNTOUCHED, status & 1);
    return status;
}

static inline u32 get(int size) {
    OK(try_get(size));
    return block;
}

static inline int give(int size, u32 address) { return lib$free_vm(&size, &address, &zone); }

static char shown[4000];
static int lines_shown, last_argument;

static inline int collect(struct dsc$descriptor_s *line, int argument) {
    strncat(shown, line->dsc$a_pointer, line->dsc$w_length);
    strcat(shown, "\n");
    lines_shown++;
    last_argument = argument;
    return argument == FAILS ? FAILS : SS$_NORMAL;
}

static inline int show(int level) {
    *shown = lines_shown = 0;
    return lib$show_vm_zone(&zone, &level, collect, 0x12345678);
}

/* The number that follows some words in the last zone's report. */
static inline u32 figure(const char *words) {
    OK(show(1));
    CHECK(strstr(shown, words));
    return strtoul(strstr(shown, words) + strlen(words), 0, strstr(words, "Flags") ? 16 : 10);
}

#define FLAGS figure("Flags = ")
#define INITIAL figure("Initial size = ")
#define EXTEND figure("Extend size = ")
#define PAGES figure("Current size = ")
#define AREAS figure(" pages in ")
#define LIMIT figure("Page limit = ")
#define ROUNDING figure("Block size = ")

static int marked[8];

/* What a code of LIB$STAT_VM has gained since the last `mark`. */
static inline int gain(int code) {
    int value;
    OK(lib$stat_vm(&code, &value));
    return value - marked[code];
}

static inline void mark(void) {
    for (int code = 1; code < 8; code++)
        marked[code] += code == 4 ? 0 : gain(code);
}

static inline int is_listed(u32 wanted) {
    u32 context = 0, found;
    while (lib$find_vm_zone(&context, &found) & 1)
        if (found == wanted)
            return 1;
    return 0;
}

#endif
