/* An arena that grows in a region of its own.
 *
 * The region reserves a gigabyte of addresses and no memory. Nothing else can be placed there, so
 * each $EXPREG_64 continues where the last one stopped: the arena stays in one piece, and what it
 * holds never moves. One $DELETE_REGION_64 frees it all.
 */
#define __NEW_STARLET 1

#include <gen64def.h>
#include <lib$routines.h>
#include <psldef.h>
#include <starlet.h>
#include <stdio.h>
#include <vadef.h>

#pragma required_pointer_size 64 /* the region is in P2, above 2 GB */

#define RESERVATION (1024 * 1024 * 1024)
#define STEP (256 * 1024)

struct arena {
    GENERIC_64 region;
    char *base;
    unsigned __int64 used, mapped;
};

struct square {
    struct square *previous;
    unsigned __int64 value;
};

static void must(int status) {
    if (!(status & 1))
        lib$stop(status);
}

static void *allocate(struct arena *arena, unsigned __int64 size) {
    while (arena->used + size > arena->mapped) {
        void *added;
        unsigned __int64 length;
        must(sys$expreg_64(&arena->region, STEP, PSL$C_USER, 0, &added, &length));
        arena->mapped += length;
    }
    arena->used += size;
    return arena->base + arena->used - size;
}

int main(void) {
    struct arena arena = {0};
    struct square *last = NULL;
    void *start;
    unsigned __int64 length, sum = 0;

    must(sys$create_region_64(RESERVATION, VA$C_REGION_UCREATE_UOWN, 0, &arena.region, &start,
                              &length));
    arena.base = start;
    printf("Reserved %llu MB at %#llx\n", length >> 20, (unsigned __int64)start);

    for (unsigned __int64 n = 1; n <= 100000; n++) {
        struct square *square = allocate(&arena, sizeof *square);
        square->previous = last;
        square->value = n * n;
        last = square;
    }
    for (; last; last = last->previous)
        sum += last->value;
    printf("100000 squares fill %llu KB and add up to %llu\n", arena.used >> 10, sum);

    must(sys$delete_region_64(&arena.region, PSL$C_USER, &start, &length));
    printf("Gave back %llu KB in one call\n", length >> 10);
    return 0;
}
