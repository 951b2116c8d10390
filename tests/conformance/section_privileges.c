/* Which privileges global sections ask for. */
#include "../support/sections.h"
#include "recorded.h"

#define LOG "priv94/vax/priv94u_priv94.log"

enum { USER = PSL$C_USER, EXEC = PSL$C_EXEC, KERNEL = PSL$C_KERNEL };
#define BOTH_FLAGS (SEC$M_SYSGBL | SEC$M_PERM)

static int (*action)(u64);
static u64 granted;

static int restricted(u64 argument)
{
    set_privileges(0, ~granted);
    int status = action(argument);
    set_privileges(1, -1);
    return status;
}

/* Act in a mode, with only some privileges. */
static int with(u64 privileges, int mode, int (*what)(u64), u64 argument)
{
    action = what, granted = privileges;
    return in_mode(mode, restricted, argument);
}

static int create(u64 flags) { return CRMPSC(.flags = flags); }
static int delete(u64 flags) { return DGBLSC(.flags = flags & SEC$M_SYSGBL); }

/* A section is left exactly if the call says that it made one. */
static int creating(u64 privileges, int mode, u64 flags)
{
    int status = with(privileges, mode, create, flags);
    STATUS(delete(flags), status == SS$_CREATED ? SS$_NORMAL : SS$_NOSUCHSEC);
    return status;
}

static int deleting(u64 privileges, int mode, u64 flags)
{
    STATUS(create(flags), SS$_CREATED);
    int status = with(privileges, mode, delete, flags);
    STATUS(delete(flags), status == SS$_NORMAL ? SS$_NOSUCHSEC : SS$_NORMAL);
    return status;
}

CASE(creating_a_section)
{
    AGREES("106", creating(0, USER, 0), SS$_CREATED);
    AGREES("107", creating(0, USER, SEC$M_SYSGBL), SS$_NOPRIV);
    AGREES("108", creating(PRV$M_SYSGBL, USER, SEC$M_SYSGBL), SS$_CREATED);
    AGREES("109", creating(0, USER, SEC$M_PERM), SS$_NOPRIV);
    AGREES("110", creating(PRV$M_PRMGBL, USER, SEC$M_PERM), SS$_CREATED);
    AGREES("111", creating(PRV$M_SYSGBL, USER, BOTH_FLAGS), SS$_NOPRIV);
    AGREES("112", creating(PRV$M_PRMGBL, USER, BOTH_FLAGS), SS$_NOPRIV);
    AGREES("113", creating(PRV$M_SYSGBL | PRV$M_PRMGBL, USER, BOTH_FLAGS), SS$_CREATED);
    AGREES("114", creating(0, EXEC, SEC$M_SYSGBL), SS$_NOPRIV);
    AGREES("115", creating(0, KERNEL, SEC$M_SYSGBL), SS$_NOPRIV);
    AGREES("116", creating(0, KERNEL, SEC$M_PERM), SS$_NOPRIV);
}

CASE(deleting_a_section)
{
    AGREES("117", deleting(0, USER, SEC$M_PERM), SS$_NOPRIV);
    AGREES("118", deleting(PRV$M_PRMGBL, USER, SEC$M_PERM), SS$_NORMAL);
    AGREES("119", deleting(0, USER, BOTH_FLAGS), SS$_NOPRIV);
    AGREES("120", deleting(PRV$M_SYSGBL, USER, BOTH_FLAGS), SS$_NOPRIV);
    AGREES("121", deleting(PRV$M_PRMGBL, USER, BOTH_FLAGS), SS$_NOPRIV);
    AGREES("122", deleting(0, EXEC, BOTH_FLAGS), SS$_NOPRIV);
}
