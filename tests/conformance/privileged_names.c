/* What each privilege and access mode allows in logical names, clusters and $SETPRV. */
#include <jpidef.h>
#include <lib$routines.h>

#include "named.h"

#define LOG "priv94/vax/priv94u_priv94.log"

enum { KERNEL, EXEC, SUPER, USER, OMITTED, MADE = 0x10000, LOGIN = PRV$M_TMPMBX | PRV$M_NETMBX };

static const char *table;
static char name[16];
static unsigned char name_mode;

/* The recorded account is in group 200. */
static void leave_system_group(void)
{
    CHECK(getegid() > 8 || !setegid(0200));
}

static int call_crelnm(void)
{
    struct item list[] = {{1, LNM$_STRING, "x"}, {0}};
    return sys$crelnm(0, text(table), text(name), &name_mode, list);
}

static int call_dellnm(void)
{
    return sys$dellnm(text(table), text(name), &name_mode);
}
static int call_trnlnm(void)
{
    return look(table, name, USER, 0);
}

/* Define a new name. Return MADE plus the mode that it got, or else the failure. */
static int create(int mode, u64 privileges, const char *in, int wanted_mode)
{
    static int serial;
    sprintf(name, "NAME%d", serial++);
    table = in, name_mode = wanted_mode;
    int status = trial(mode, privileges, call_crelnm);
    STATUS(call_trnlnm(), status == SS$_NORMAL ? SS$_NORMAL : SS$_NOLOGNAM);
    return status == SS$_NORMAL ? MADE + seen.mode : status;
}

static int delete(int mode, u64 privileges, const char *in, int made_mode)
{
    EQUAL(create(USER, -1, in, made_mode), MADE + made_mode);
    int status = trial(mode, privileges, call_dellnm);
    STATUS(call_trnlnm(), status == SS$_NORMAL ? SS$_NOLOGNAM : SS$_NORMAL);
    return status;
}

CASE(defining)
{
    leave_system_group();
    AGREES("4", create(USER, 0, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("5", create(USER, PRV$M_SYSNAM, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("6", create(USER, PRV$M_GRPNAM, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("7", create(USER, PRV$M_SYSPRV, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("8", create(USER, 0, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("9", create(USER, PRV$M_SYSNAM, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("10", create(USER, PRV$M_GRPNAM, "LNM$GROUP", USER), MADE + USER);
    AGREES("11", create(USER, PRV$M_SYSPRV, "LNM$GROUP", USER), MADE + USER);
    AGREES("20", create(USER, 0, "LNM$JOB", USER), MADE + USER);
    AGREES("21", create(USER, 0, "LNM$PROCESS", USER), MADE + USER);
    AGREES("22", create(USER, 0, "LNM$PROCESS", EXEC), MADE + USER);
    AGREES("23", create(USER, 0, "LNM$PROCESS", KERNEL), MADE + USER);
    AGREES("24", create(USER, 0, "LNM$SYSTEM", EXEC), SS$_NOPRIV);
    AGREES("25", create(USER, PRV$M_SYSNAM, "LNM$PROCESS", EXEC), MADE + EXEC);
    AGREES("26", create(USER, PRV$M_SYSNAM, "LNM$PROCESS", KERNEL), MADE + KERNEL);
    AGREES("27", create(USER, PRV$M_SYSNAM, "LNM$SYSTEM", EXEC), MADE + EXEC);
    AGREES("28", create(EXEC, 0, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("29", create(EXEC, 0, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("30", create(EXEC, 0, "LNM$PROCESS", EXEC), MADE + EXEC);
    AGREES("31", create(EXEC, 0, "LNM$SYSTEM", EXEC), SS$_NOPRIV);
    AGREES("33", create(KERNEL, 0, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("34", create(KERNEL, 0, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("35", create(KERNEL, 0, "LNM$PROCESS", EXEC), MADE + EXEC);
    AGREES("36", create(KERNEL, 0, "LNM$SYSTEM", EXEC), SS$_NOPRIV);
    create(USER, -1, "LNM$SYSTEM", EXEC);
    AGREES("67", trial(USER, 0, call_trnlnm), SS$_NORMAL);
}

CASE(deleting)
{
    leave_system_group();
    AGREES("38", delete(USER, 0, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("39", delete(USER, PRV$M_SYSNAM, "LNM$SYSTEM", USER), SS$_NORMAL);
    AGREES("40", delete(USER, PRV$M_GRPNAM, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("41", delete(USER, PRV$M_SYSPRV, "LNM$SYSTEM", USER), SS$_NORMAL);
    AGREES("42", delete(EXEC, 0, "LNM$SYSTEM", USER), SS$_NOPRIV);
    AGREES("43", delete(USER, 0, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("44", delete(USER, PRV$M_SYSNAM, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("45", delete(USER, PRV$M_GRPNAM, "LNM$GROUP", USER), SS$_NORMAL);
    AGREES("46", delete(USER, PRV$M_SYSPRV, "LNM$GROUP", USER), SS$_NORMAL);
    AGREES("47", delete(EXEC, 0, "LNM$GROUP", USER), SS$_NOPRIV);
    AGREES("48", delete(USER, 0, "LNM$PROCESS", EXEC), SS$_NOLOGNAM);
    AGREES("49", delete(USER, PRV$M_SYSNAM, "LNM$PROCESS", EXEC), SS$_NORMAL);
}

static int delete_missing(u64 privileges, const char *in)
{
    table = in, name_mode = USER;
    strcpy(name, "MISSING");
    return trial(USER, privileges, call_dellnm);
}

/* DCL's DEFINE and DEASSIGN. It runs in supervisor mode, for which user mode stands here. */
CASE(what_dcl_does)
{
    leave_system_group();
    AGREES("D NAMES [] DEASSIGN/SYSTEM", delete_missing(0, "LNM$SYSTEM"), SS$_NOLOGNAM);
    AGREES("D NAMES [] DEASSIGN/GROUP", delete_missing(0, "LNM$GROUP"), SS$_NOLOGNAM);
    AGREES("D NAMES [] DEFINE/TABLE", (table = "UNSEEN", call_crelnm()), SS$_NOLOGTAB);
    AGREES("D NAMES [GRPNAM] DE", create(USER, PRV$M_GRPNAM, "LNM$PROCESS", EXEC), MADE + USER);
    AGREES("D NAMES [GRPNAM] DX", create(USER, PRV$M_GRPNAM, "LNM$SYSTEM", EXEC), SS$_NOPRIV);
    AGREES("D NAMES [SYSPRV] DX", create(USER, PRV$M_SYSPRV, "LNM$SYSTEM", EXEC), MADE + USER);
    AGREES("D NAMES [SYSPRV] DX", trial(USER, PRV$M_SYSPRV, call_dellnm), SS$_NORMAL);
    AGREES("D NAMES [SYSNAM] DX", delete(USER, PRV$M_SYSNAM, "LNM$SYSTEM", EXEC), SS$_NORMAL);
}

static int temporary_cluster(void)
{
    return sys$ascefc(64, text("BRIEF"), 0, 0);
}
static int permanent_cluster(void)
{
    return sys$ascefc(96, text("LASTING"), 0, 1);
}
static int delete_cluster(void)
{
    return sys$dlcefc(text("LASTING"));
}

static int delete_own_cluster(int mode, u64 privileges)
{
    OK(permanent_cluster());
    OK(sys$dacefc(96));
    return trial(mode, privileges, delete_cluster);
}

CASE(clusters)
{
    AGREES("98", trial(USER, 0, temporary_cluster), SS$_NORMAL);
    AGREES("99", trial(USER, 0, permanent_cluster), SS$_NOPRIV);
    AGREES("101", trial(EXEC, 0, permanent_cluster), SS$_NOPRIV);
    AGREES("102", trial(KERNEL, 0, permanent_cluster), SS$_NOPRIV);
    AGREES("99", delete_cluster(), SS$_NORMAL);
    AGREES("100", trial(USER, PRV$M_PRMCEB, permanent_cluster), SS$_NORMAL);
    AGREES("103", delete_own_cluster(USER, 0), SS$_NORMAL);
    AGREES("104", delete_own_cluster(USER, PRV$M_PRMCEB), SS$_NORMAL);
    AGREES("105", delete_own_cluster(EXEC, 0), SS$_NORMAL);
}

static u64 every, mask, previous, permanent, current;
static int enable_flag, permanent_flag;

static u64 own_mask(int code)
{
    u64 value = 0;
    struct item list[] = {{8, code, &value}, {0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    return value;
}

static int call_setprv(void)
{
    previous = -1;
    int status = sys$setprv(enable_flag, mask ? &mask : 0, permanent_flag, &previous);
    permanent = own_mask(JPI$_PROCPRIV), current = own_mask(JPI$_CURPRIV);
    return status;
}

/* Call $SETPRV in a process that logged in with TMPMBX and NETMBX. */
static int change(int mode, u64 privileges, int enable, u64 which, int permanently)
{
    u64 login = LOGIN, all = -1;
    OK(sys$setprv(0, &all, 1, 0));
    OK(sys$setprv(1, &login, 1, 0));
    keep_only(all);
    enable_flag = enable, mask = which, permanent_flag = permanently;
    return trial(mode, privileges, call_setprv);
}

static int masks_are(u64 before, u64 lasting, u64 now)
{
    return previous == before && permanent == lasting && current == now;
}

CASE(setting_privileges)
{
    every = own_mask(JPI$_AUTHPRIV);
    AGREES("229", change(USER, 0, 1, PRV$M_OPER, 0), SS$_NORMAL);
    AGREES("229", masks_are(0, LOGIN, PRV$M_OPER), 1);
    AGREES("230", change(USER, 0, 1, PRV$M_SETPRV, 0), SS$_NORMAL);
    AGREES("230", masks_are(0, LOGIN, PRV$M_SETPRV), 1);
    AGREES("231", change(USER, 0, 1, PRV$M_OPER | PRV$M_TMPMBX, 0), SS$_NORMAL);
    AGREES("231", masks_are(0, LOGIN, PRV$M_OPER | PRV$M_TMPMBX), 1);
    AGREES("232", change(USER, 0, 1, -1, 0), SS$_NORMAL);
    AGREES("232", masks_are(0, LOGIN, every), 1);
    DIFFERS("232", current, (1ULL << 39) - 1,
            "A VAX keeps all 64 bits of a privilege mask. Pagelet keeps the 39 that are "
            "privileges, because its settings authorise privileges by name.");
    AGREES("233", change(USER, 0, 1, PRV$M_OPER, 1), SS$_NORMAL);
    AGREES("233", masks_are(LOGIN, LOGIN | PRV$M_OPER, PRV$M_OPER), 1);
    AGREES("234", change(USER, 0, 1, PRV$M_TMPMBX, 1), SS$_NORMAL);
    AGREES("234", masks_are(LOGIN, LOGIN, PRV$M_TMPMBX), 1);
    AGREES("235", change(USER, 0, 0, PRV$M_TMPMBX, 1), SS$_NORMAL);
    AGREES("235", masks_are(LOGIN, PRV$M_NETMBX, 0), 1);
    AGREES("236", change(USER, 0, 0, -1, 1), SS$_NORMAL);
    AGREES("236", masks_are(LOGIN, 0, 0), 1);
    AGREES("237", change(USER, 0, 1, 0, 0), SS$_NORMAL);
    AGREES("237", masks_are(0, LOGIN, 0), 1);
    AGREES("238", change(USER, 0, 1, 0, 1), SS$_NORMAL);
    AGREES("238", masks_are(LOGIN, LOGIN, 0), 1);
    AGREES("239", change(USER, 0, 2, PRV$M_OPER, 0), SS$_NORMAL);
    AGREES("239", masks_are(0, LOGIN, 0), 1);
    AGREES("240", change(USER, 0, 1, PRV$M_OPER, 2), SS$_IVSTSFLG);
    AGREES("240", masks_are(-1, LOGIN, 0), 1);
    AGREES("241", change(USER, PRV$M_SETPRV, 1, PRV$M_OPER, 0), SS$_NORMAL);
    AGREES("241", masks_are(PRV$M_SETPRV, LOGIN, PRV$M_SETPRV | PRV$M_OPER), 1);
    AGREES("242", change(USER, PRV$M_SETPRV, 1, -1, 1), SS$_NORMAL);
    AGREES("242", masks_are(LOGIN, every, every), 1);
    AGREES("243", change(EXEC, 0, 1, PRV$M_OPER, 0), SS$_NORMAL);
    AGREES("243", masks_are(0, LOGIN, PRV$M_OPER), 1);
    AGREES("244", change(EXEC, 0, 1, PRV$M_OPER, 1), SS$_NORMAL);
    AGREES("244", masks_are(LOGIN, LOGIN | PRV$M_OPER, PRV$M_OPER), 1);
    AGREES("245", change(KERNEL, 0, 1, -1, 0), SS$_NORMAL);
    AGREES("245", masks_are(0, LOGIN, every), 1);
}

#undef LOG
#define LOG "priv94/vax/priv94.log"

/* The same calls by the user SYSTEM. Those that end as they do for any user are not repeated. */
SCENARIO(a_system_user)
{
    CHECK(!setegid(1));
    AGREES("4", create(USER, 0, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("6", create(USER, PRV$M_GRPNAM, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("8", create(USER, 0, "LNM$GROUP", USER), MADE + USER);
    AGREES("9", create(USER, PRV$M_SYSNAM, "LNM$GROUP", USER), MADE + USER);
    AGREES("24", create(USER, 0, "LNM$SYSTEM", EXEC), MADE + USER);
    AGREES("28", create(EXEC, 0, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("29", create(EXEC, 0, "LNM$GROUP", USER), MADE + USER);
    AGREES("31", create(EXEC, 0, "LNM$SYSTEM", EXEC), MADE + EXEC);
    AGREES("33", create(KERNEL, 0, "LNM$SYSTEM", USER), MADE + USER);
    AGREES("34", create(KERNEL, 0, "LNM$GROUP", USER), MADE + USER);
    AGREES("36", create(KERNEL, 0, "LNM$SYSTEM", EXEC), MADE + EXEC);
    AGREES("38", delete(USER, 0, "LNM$SYSTEM", USER), SS$_NORMAL);
    AGREES("40", delete(USER, PRV$M_GRPNAM, "LNM$SYSTEM", USER), SS$_NORMAL);
    AGREES("42", delete(EXEC, 0, "LNM$SYSTEM", USER), SS$_NORMAL);
    AGREES("43", delete(USER, 0, "LNM$GROUP", USER), SS$_NORMAL);
    AGREES("44", delete(USER, PRV$M_SYSNAM, "LNM$GROUP", USER), SS$_NORMAL);
    AGREES("47", delete(EXEC, 0, "LNM$GROUP", USER), SS$_NORMAL);
}

#undef LOG
#define LOG "priv94/vax/priv94u_priv94n.log"

/* The account is authorised for only TMPMBX and NETMBX. */
static int change_unprivileged(int enable, u64 which, int permanently)
{
    u64 login = LOGIN;
    OK(sys$setprv(1, &login, 1, 0));
    keep_only(0);
    enable_flag = enable, mask = which, permanent_flag = permanently;
    return call_setprv();
}

SCENARIO(an_unprivileged_account)
{
    AGREES("229", change_unprivileged(1, PRV$M_OPER, 0), SS$_NOTALLPRIV);
    AGREES("229", masks_are(0, LOGIN, 0), 1);
    AGREES("230", change_unprivileged(1, PRV$M_SETPRV, 0), SS$_NOTALLPRIV);
    AGREES("230", masks_are(0, LOGIN, 0), 1);
    AGREES("231", change_unprivileged(1, PRV$M_OPER | PRV$M_TMPMBX, 0), SS$_NOTALLPRIV);
    AGREES("231", masks_are(0, LOGIN, PRV$M_TMPMBX), 1);
    AGREES("232", change_unprivileged(1, -1, 0), SS$_NOTALLPRIV);
    AGREES("232", masks_are(0, LOGIN, LOGIN), 1);
    AGREES("233", change_unprivileged(1, PRV$M_OPER, 1), SS$_NOTALLPRIV);
    AGREES("233", masks_are(LOGIN, LOGIN, 0), 1);
    AGREES("234", change_unprivileged(1, PRV$M_TMPMBX, 1), SS$_NORMAL);
    AGREES("234", masks_are(LOGIN, LOGIN, PRV$M_TMPMBX), 1);
    AGREES("235", change_unprivileged(0, PRV$M_TMPMBX, 1), SS$_NORMAL);
    AGREES("235", masks_are(LOGIN, PRV$M_NETMBX, 0), 1);
    AGREES("236", change_unprivileged(0, -1, 1), SS$_NORMAL);
    AGREES("236", masks_are(LOGIN, 0, 0), 1);
    AGREES("242", change_unprivileged(1, -1, 1), SS$_NOTALLPRIV);
    AGREES("242", masks_are(LOGIN, LOGIN, LOGIN), 1);
}

#undef LOG
#define LOG "priv94/vax/round2/priv94v.log"

#define AT(mode) (1 << (mode))

/* Define a name at some modes and delete it at one. */
static int delete_among(int modes, u64 privileges, const char *in, int mode)
{
    static int serial;
    sprintf(name, "MODES%d", serial++);
    table = in;
    keep_only(-1);
    for (name_mode = KERNEL; name_mode <= USER; name_mode++)
        if (modes & AT(name_mode))
            OK(call_crelnm());
    name_mode = mode;
    keep_only(privileges);
    return sys$dellnm(text(table), text(name), mode == OMITTED ? 0 : &name_mode);
}

/* The mode of the name that is seen from each mode, from user to kernel. */
static int seen_as(const char *recorded)
{
    char modes[5] = "";
    for (int mode = USER; mode >= KERNEL; mode--)
        modes[USER - mode] = look(table, name, mode, 0) == SS$_NORMAL ? '0' + seen.mode : '-';
    return SAME(modes, recorded);
}

CASE(deleting_among_modes)
{
    const char *own = "LNM$PROCESS_TABLE", *system = "LNM$SYSTEM_TABLE";
    const int both = AT(USER) | AT(EXEC), all = both | AT(SUPER) | AT(KERNEL);
    leave_system_group();
    AGREES("30", delete_among(AT(EXEC), PRV$M_SYSNAM, own, USER), SS$_NOLOGNAM);
    AGREES("30", seen_as("111-"), 1);
    AGREES("31", delete_among(AT(EXEC), 0, own, USER), SS$_NOLOGNAM);
    AGREES("31", seen_as("111-"), 1);
    AGREES("32", delete_among(AT(USER), PRV$M_SYSNAM, own, EXEC), SS$_NOLOGNAM);
    AGREES("32", seen_as("3---"), 1);
    AGREES("33", delete_among(AT(USER), PRV$M_SYSNAM, own, KERNEL), SS$_NOLOGNAM);
    AGREES("33", seen_as("3---"), 1);
    AGREES("34", delete_among(both, PRV$M_SYSNAM, own, USER), SS$_NORMAL);
    AGREES("34", seen_as("111-"), 1);
    AGREES("35", delete_among(both, PRV$M_SYSNAM, own, EXEC), SS$_NORMAL);
    AGREES("35", seen_as("----"), 1);
    AGREES("36", delete_among(both, 0, own, USER), SS$_NORMAL);
    AGREES("36", seen_as("111-"), 1);
    AGREES("37", delete_among(AT(EXEC), PRV$M_SYSNAM, own, OMITTED), SS$_NOLOGNAM);
    AGREES("37", seen_as("111-"), 1);
    AGREES("38", delete_among(all, PRV$M_SYSNAM, own, SUPER), SS$_NORMAL);
    AGREES("38", seen_as("1110"), 1);
    AGREES("39", delete_among(AT(USER), PRV$M_SYSNAM, system, EXEC), SS$_NOLOGNAM);
    AGREES("39", seen_as("3---"), 1);
    AGREES("40", delete_among(both, PRV$M_SYSNAM, system, USER), SS$_NORMAL);
    AGREES("40", seen_as("111-"), 1);
}
