/* Addresses above 4 GB pass through the headers of the vms data model whole. */
#include <assert.h>
#include <builtins.h>
#include <descrip.h>
#include <far_pointers.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#if __INITIAL_POINTER_SIZE == 32
#define malloc _malloc64
#define calloc _calloc64
#define realloc _realloc64
#endif

static const size_t large = 3U << 30;
static $DESCRIPTOR(near, "near");
static $DESCRIPTOR64(far, "far");

static void use(CHAR_PQ block)
{
    assert((unsigned __int64)block >> 32);
    INT_PQ last = (INT_PQ)(block + large) - 1;
    *last = 5;
    assert(__ATOMIC_ADD_LONG(last, 2) == 5 && __CMP_SWAP_LONG(last, 7, 8) && *last == 8);
    assert(!__TESTBITSSI(last, 0) && *last == 9 && __PAL_PROBEW(last, 3, PSL$C_USER));
}

int main(void)
{
    assert(near.dsc$a_pointer[0] == 'n' && far.dsc64$pq_pointer[0] == 'f');
    use(malloc(large));
    use(calloc(large, 1));
    CHAR_PQ block = realloc(NULL, large);
    use(block);
    block = realloc(block, large + 4096);
    assert(*(block + large - 4) == 9);
    puts("passed");
    return 0;
}
