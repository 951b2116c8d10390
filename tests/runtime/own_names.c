/* A program that test_own_names.py links with its own definition of each name that the runtime
 * imports. So this calls no function of the C library, and makes its own system calls. */
#include <descrip.h>
#include <fab.h>
#include <far_pointers.h>
#include <lib$routines.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <vadef.h>
#include <gen64def.h>

int own_uses;        /* counted by the program's functions */
int own_is_whole();  /* whether its variables are unchanged, and its calls reach its functions */

static void expect(int truth, long code) {
    if (!truth)
        __asm__ volatile("syscall" : : "a"(231), "D"(code));
}

#define OK(call) expect((call) & 1, __LINE__)

static int delivered;

static void ast(void) { delivered++; }

static int unwind(void *signal_array, void *mechanism) {
    sys$unwind(0, 0);
    return SS$_CONTINUE;
}

__attribute__((noinline)) static int fault(void) {
    lib$establish(unwind);
    *(volatile int *)8 = 0;
    expect(0, __LINE__);
    return 0;
}

int main(void) {
    static $DESCRIPTOR(name, "OWN");
    static $DESCRIPTOR(table, "LNM$SYSTEM");
    static struct FAB fab;
    GENERIC_64 p2 = {VA$C_P2};
    unsigned long long length, size = 100;
    unsigned value = 0, item = SYI$_MEMSIZE;
    VOID_PQ va;

    OK(sys$setef(1));
    OK(sys$dclast(ast, 0, 0));
    expect(delivered == 1, __LINE__);
    OK(sys$crmpsc_gpfile_64(&name, 0, 0, 65536, &p2, 0, 0, SEC$M_EXPREG, &va, &length));
    OK(sys$purge_ws(va, length));
    OK(lib$get_vm_64(&size, &va));
    OK(lib$getsyi(&item, &value));
    OK(lib$set_logical(&name, &name, &table));
    OK(sys$setprn(&name));
    OK(lib$wait(&(float){0.01}));

    fab.fab$b_bid = FAB$C_BID, fab.fab$b_bln = FAB$C_BLN;
    fab.fab$l_fna = "own.dat", fab.fab$b_fns = 7;
    fab.fab$b_fac = FAB$M_PUT, fab.fab$l_fop = FAB$M_UFO, fab.fab$l_alq = 64;
    OK(sys$create(&fab));
    OK(sys$crmpsc_file_64(&p2, 512, 8192, fab.fab$l_stv, 0, SEC$M_EXPREG | SEC$M_WRT, &va, &length));
    *(CHAR_PQ)va = 'W';

    fault();
    expect(own_uses == 0, __LINE__);
    expect(own_is_whole(), __LINE__);
    return 0;
}
