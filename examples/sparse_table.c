/* A table of 2^37 counters, a terabyte long, indexed directly by key.
 *
 * Only the pieces that hold a counter exist. VA$M_NO_OVERMAP makes $CRETVA_64 the record of which
 * those are: it makes a piece that is missing, and answers SS$_VA_IN_USE for one that is there.
 */
#define __NEW_STARLET 1

#include <gen64def.h>
#include <lib$routines.h>
#include <psldef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <vadef.h>

#pragma required_pointer_size 64 /* the region is in P2, above 2 GB */

#define TABLE_BYTES (1ULL << 40)
#define PIECE 65536 /* a whole number of pages, whatever the page size */

static GENERIC_64 region;
static unsigned __int64 *table;
static int pieces;

static unsigned __int64 *counter(unsigned __int64 key) {
    char *piece = (char *)table + key * sizeof *table / PIECE * PIECE;
    void *start;
    unsigned __int64 length;
    int status = sys$cretva_64(&region, piece, PIECE, PSL$C_USER, VA$M_NO_OVERMAP, &start, &length);

    if (status == SS$_NORMAL)
        pieces++;
    else if (status != SS$_VA_IN_USE)
        lib$stop(status);
    return &table[key];
}

int main(void) {
    static const unsigned __int64 keys[] = {7, 137438953471, 7, 4000000000, 8, 137438953471, 7};
    void *start;
    unsigned __int64 length;
    int status =
        sys$create_region_64(TABLE_BYTES, VA$C_REGION_UCREATE_UOWN, 0, &region, &start, &length);

    if (!(status & 1))
        lib$stop(status);
    table = start;

    for (unsigned int i = 0; i < sizeof keys / sizeof *keys; i++)
        printf("Key %llu: count %llu\n", keys[i], ++*counter(keys[i]));
    printf("A table of %llu GB has %d KB of pages\n", length >> 30, pieces * PIECE / 1024);
    return 0;
}
