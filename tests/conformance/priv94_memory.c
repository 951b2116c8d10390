/* Which privileges the lock services and the changes of mode need. Labels are the log's cases. */
#include "recorded.h"
#include "sections.h"

#define LOG "priv94/vax/priv94u_priv94.log"
#define ON_DATA(service) BY_RANGE(service, (u64)&data, (u64)&data)

static int data;

static void have_only(u64 privileges)
{
    u64 all = ~0ULL;
    CHECK(sys$setprv(0, &all, 0, 0) & 1);
    OK(sys$setprv(1, &privileges, 0, 0));
}

static int lock_unprivileged(u64 unused)
{
    have_only(0);
    return ON_DATA(sys$lckpag);
}

static int forbid_unprivileged(u64 unused)
{
    have_only(0);
    return sys$setswm(1);
}

CASE(locking)
{
    AGREES("262", lock_unprivileged(0), SS$_NOPRIV);
    have_only(PRV$M_PSWAPM);
    AGREES("262 undo", ON_DATA(sys$ulkpag), SS$_WASCLR);
    AGREES("263", ON_DATA(sys$lckpag), SS$_WASCLR);
    AGREES("263 undo", ON_DATA(sys$ulkpag), SS$_WASSET);
    have_only(PRV$M_CMKRNL);
    AGREES("264", in_mode(PSL$C_KERNEL, lock_unprivileged, 0), SS$_NOPRIV);
    have_only(PRV$M_PSWAPM);
    OK(ON_DATA(sys$lckpag));
    have_only(0);
    AGREES("265", ON_DATA(sys$ulkpag), SS$_WASSET);
    have_only(PRV$M_PSWAPM);
    OK(ON_DATA(sys$lckpag));
    AGREES("266", ON_DATA(sys$ulkpag), SS$_WASSET);
    have_only(0);
    AGREES("267", ON_DATA(sys$lkwset), SS$_WASCLR);
    AGREES("268", sys$setswm(1), SS$_NOPRIV);
    have_only(PRV$M_PSWAPM | PRV$M_CMKRNL);
    AGREES("269", sys$setswm(1), SS$_WASCLR);
    AGREES("270", in_mode(PSL$C_KERNEL, forbid_unprivileged, 0), SS$_NOPRIV);
}

static int succeed(void)
{
    return SS$_NORMAL;
}

CASE(changing_mode)
{
    have_only(0);
    AGREES("284", sys$cmkrnl(succeed, 0), SS$_NOPRIV);
    AGREES("285", sys$cmexec(succeed, 0), SS$_NOPRIV);
    have_only(PRV$M_CMKRNL);
    AGREES("286", sys$cmkrnl(succeed, 0), SS$_NORMAL);
    AGREES("287", sys$cmexec(succeed, 0), SS$_NORMAL);
    have_only(PRV$M_CMEXEC);
    AGREES("288", sys$cmkrnl(succeed, 0), SS$_NOPRIV);
    AGREES("289", sys$cmexec(succeed, 0), SS$_NORMAL);
}

#undef LOG
#define LOG "priv94/vax/round2/priv94v.log"

static u32 unlocked[2];

static int unlock(int locked_first, u64 privileges, int mode)
{
    u32 range[2] = {(u32)(u64)&data, (u32)(u64)&data};
    have_only(PRV$M_PSWAPM);
    if (locked_first)
        STATUS(ON_DATA(sys$lckpag), SS$_WASCLR);
    have_only(privileges);
    unlocked[0] = unlocked[1] = 0;
    return sys$ulkpag(range, unlocked, mode);
}

static int is_whole_page(void)
{
    return unlocked[0] == ((u64)&data & -PAGE) && unlocked[1] == unlocked[0] + PAGE - 1;
}

CASE(unlocking)
{
    AGREES("12", unlock(1, 0, 0), SS$_WASSET);
    AGREES("12", is_whole_page(), 1);
    AGREES("13", unlock(1, PRV$M_PSWAPM, 0), SS$_WASSET);
    AGREES("13", is_whole_page(), 1);
    AGREES("14", unlock(1, 0, PSL$C_USER), SS$_WASSET);
    AGREES("14", is_whole_page(), 1);
    AGREES("15", unlock(0, 0, 0), SS$_WASCLR);
    AGREES("15", is_whole_page(), 1);
    AGREES("17", unlock(1, -1, 0), SS$_WASSET);
    AGREES("17", is_whole_page(), 1);
    AGREES("17 undo", ON_DATA(sys$ulkpag), SS$_WASCLR);
}
