/* A small loader with one mistake, which gives back only some of what it takes. */
#include <descrip.h>
#include <far_pointers.h>
#include <lib$routines.h>
#include <prtdef.h>
#include <psldef.h>
#include <secdef.h>
#include <starlet.h>
#include <vadef.h>

int main(void)
{
    $DESCRIPTOR(name, "PRICES");
    unsigned int work[2], guard[2], prices[2], anywhere[2] = {0, 0}, size = 3000, block;
    unsigned long long region, length;
    VOID_PQ table, at;

    sys$expreg(256, work, PSL$C_USER, 0);
    guard[0] = guard[1] = work[0];
    sys$setprt(guard, 0, PSL$C_USER, PRT$C_NA, 0);
    sys$crmpsc(anywhere, prices, PSL$C_USER, SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG | SEC$M_WRT,
               &name, 0, 0, 0, 8192, 0, 0, 0);
    lib$get_vm(&size, &block);

    sys$create_region_64(64ULL << 30, VA$C_REGION_UCREATE_UOWN, 0, &region, &table, &length);
    sys$expreg_64(&region, 16 << 20, PSL$C_USER, 0, &at, &length);
    CHAR_PQ index = (CHAR_PQ)table + (1 << 30);
    if (!(sys$cretva_64(&region, index, 4096, PSL$C_USER, 0, &at, &length) & 1))
        sys$cretva_64(&region, index, 8192, PSL$C_USER, 0, &at, &length);

    return sys$deltva(work, 0, PSL$C_USER);
}
