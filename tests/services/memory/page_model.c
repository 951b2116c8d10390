/* Random creations and deletions in a window of P2, against a model with one byte a page. */
#include "space.h"

enum { WINDOW = 96, STEPS = 4000, ABSENT = -1 };

static int model[WINDOW]; /* the byte that each page holds, or ABSENT */

static u64 page_at(u64 base, int page) { return base + page * PAGE; }

static int is_mapped(u64 address) { return msync(at(address), 4096, MS_ASYNC) == 0; }

/* The first free page in the direction of growth follows the last page that exists. */
static int edge(int downward) {
    for (int i = 0; i < WINDOW; i++) {
        int page = downward ? i : WINDOW - 1 - i;
        if (model[page] != ABSENT)
            return downward ? page : page + 1;
    }
    return downward ? WINDOW : 0;
}

static void fill_new(u64 base, int first, int count, int byte) {
    RESULT(page_at(base, first), count * PAGE);
    for (int page = first; page < first + count; page++) {
        EQUAL(BYTE_AT(page_at(base, page + 1) - 1), 0); /* new pages are zero */
        BYTE_AT(page_at(base, page + 1) - 1) = model[page] = byte;
    }
}

static void walk(int downward) {
    GENERIC_64 id;
    VOID_PQ start;
    u64 length;
    OK(sys$create_region_64(WINDOW * PAGE, USER_REGION, downward ? VA$M_DESCEND : 0, &id, &start,
                            &length));
    u64 base = (u64)start, region = id.gen64$q_quadword;
    for (int page = 0; page < WINDOW; page++)
        model[page] = ABSENT;
    srand(1 + downward);
    for (int step = 0; step < STEPS; step++) {
        int count = 1 + rand() % 12, first = rand() % (WINDOW - count + 1), byte = 1 + step % 255;
        int choice = rand() % 5;
        if (choice == 0) {
            OK(cretva_64(region, page_at(base, first), count * PAGE, 0));
            fill_new(base, first, count, byte);
        } else if (choice == 1) {
            first = downward ? edge(1) - count : edge(0);
            int fits = first >= 0 && first + count <= WINDOW;
            STATUS(expreg_64(region, count * PAGE, 0), fits ? SS$_NORMAL : SS$_REGISFULL);
            if (fits)
                fill_new(base, first, count, byte);
        } else {
            OK(deltva_64(region, page_at(base, first), count * PAGE));
            for (int page = first; page < first + count; page++)
                model[page] = ABSENT;
        }
        for (int page = 0; page < WINDOW; page++) {
            EQUAL(is_mapped(page_at(base, page)), model[page] != ABSENT);
            if (model[page] != ABSENT)
                EQUAL(BYTE_AT(page_at(base, page + 1) - 1), model[page]);
        }
    }
}

CASE(an_ascending_region_matches_the_model) { walk(0); }
CASE(a_descending_region_matches_the_model) { walk(1); }

/* VA$M_NO_OVERMAP asks only whether anything is there, whoever made it. */
CASE(no_overmap_sees_a_mapping_that_no_service_made) {
    CHECK(mmap(at(FREE_P2), PAGE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) ==
          at(FREE_P2));
    STATUS(cretva_64(VA$C_P2, FREE_P2, PAGE, VA$M_NO_OVERMAP), SS$_VA_IN_USE);
    NO_RESULT();
}

CASE(the_first_page_of_the_heap_is_refused) {
    u32 first = (u32)(u64)malloc(1) & -PAGE;
    STATUS(deltva(first, first), SS$_PAGOWNVIO);
    NO_RANGE();
}
