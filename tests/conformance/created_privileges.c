/* The privileges that $CREPRC needs and hands on. Each child hibernates until it is deleted. */
#include <jpidef.h>
#include <prcdef.h>

#include "named.h"

#define LOG "priv94/vax/priv94u_priv94.log"

enum { KERNEL, EXEC, SUPER, USER, STRANGER = 54321 };

static struct plan {
    u64 *privileges;
    u32 uic, flags, raised;
} plan;
static u32 child;

static int create(void)
{
    return sys$creprc(&child, text("/bin/true"), 0, 0, 0, plan.privileges, 0, 0, 4 + plan.raised,
                      plan.uic, 0, plan.flags | PRC$M_HIBER);
}
#define CREATE(mode, privileges, ...)                                                              \
    (plan = (struct plan){__VA_ARGS__}, trial(mode, privileges, create))

static u64 item(u32 process, int code)
{
    u64 value = 0;
    struct item list[] = {{8, code, &value}, {0}};
    OK(sys$getjpiw(0, &process, 0, list, 0, 0, 0));
    return value;
}

static int child_has(u64 privileges, u32 priority)
{
    int has = item(child, JPI$_AUTHPRIV) == privileges &&
              item(child, JPI$_PROCPRIV) == privileges && item(child, JPI$_CURPRIV) == privileges &&
              item(child, JPI$_PRIB) == priority &&
              item(child, JPI$_UIC) == (plan.uic ? plan.uic : item(0, JPI$_UIC));
    OK(sys$delprc(&child, 0));
    return has;
}

CASE(under_the_same_uic)
{
    u64 all = item(0, JPI$_AUTHPRIV), oper = PRV$M_OPER;
    AGREES("203", CREATE(USER, 0, .flags = 0), SS$_NORMAL);
    AGREES("203", child_has(0, 4), 1);
    AGREES("204", CREATE(USER, PRV$M_TMPMBX | PRV$M_NETMBX, .flags = 0), SS$_NORMAL);
    AGREES("204", child_has(PRV$M_TMPMBX | PRV$M_NETMBX, 4), 1);
    AGREES("205", CREATE(USER, PRV$M_SETPRV, .flags = 0), SS$_NORMAL);
    AGREES("205", child_has(PRV$M_SETPRV, 4), 1);
    AGREES("206", CREATE(USER, PRV$M_OPER, .flags = 0), SS$_NORMAL);
    AGREES("206", child_has(oper, 4), 1);
    AGREES("207", CREATE(USER, 0, .privileges = &all), SS$_NORMAL);
    AGREES("207", child_has(0, 4), 1);
    AGREES("208", CREATE(USER, 0, .privileges = &oper), SS$_NORMAL);
    AGREES("208", child_has(0, 4), 1);
    AGREES("209", CREATE(USER, PRV$M_SETPRV, .privileges = &all), SS$_NORMAL);
    AGREES("209", child_has(all, 4), 1);
    AGREES("210", CREATE(USER, PRV$M_SETPRV, .privileges = &oper), SS$_NORMAL);
    AGREES("210", child_has(oper, 4), 1);
    AGREES("211", CREATE(USER, PRV$M_OPER, .privileges = &oper), SS$_NORMAL);
    AGREES("211", child_has(oper, 4), 1);
    AGREES("219", CREATE(USER, 0, .flags = PRC$M_DETACH), SS$_NORMAL);
    AGREES("219", child_has(0, 4), 1);
    AGREES("220", CREATE(USER, 0, .flags = PRC$M_PSWAPM), SS$_NOPRIV);
    AGREES("221", CREATE(USER, PRV$M_PSWAPM, .flags = PRC$M_PSWAPM), SS$_NORMAL);
    AGREES("221", child_has(PRV$M_PSWAPM, 4), 1);
    AGREES("222", CREATE(USER, 0, .flags = PRC$M_NOACNT), SS$_NOPRIV);
    AGREES("223", CREATE(USER, PRV$M_ACNT, .flags = PRC$M_NOACNT), SS$_NORMAL);
    AGREES("223", child_has(PRV$M_ACNT, 4), 1);
    AGREES("224", CREATE(USER, 0, .raised = 4), SS$_NORMAL);
    AGREES("224", child_has(0, 4), 1);
    AGREES("225", CREATE(USER, PRV$M_ALTPRI, .raised = 4), SS$_NORMAL);
    AGREES("225", child_has(PRV$M_ALTPRI, 8), 1);
    AGREES("228", CREATE(KERNEL, 0, .privileges = &all), SS$_NORMAL);
    AGREES("228", child_has(0, 4), 1);
    AGREES("218", CREATE(USER, 0, .uic = getegid() << 16 | geteuid()), SS$_NORMAL);
    AGREES("218", child_has(0, 4), 1);
}

/* Run by root. */
SCENARIO(other_users)
{
    u32 near = getegid() << 16 | STRANGER, far = (u32)STRANGER << 16 | STRANGER;
    AGREES("212", CREATE(USER, 0, .uic = near), SS$_NOPRIV);
    AGREES("213", CREATE(USER, 0, .uic = far), SS$_NOPRIV);
    AGREES("214", CREATE(USER, PRV$M_DETACH, .uic = near), SS$_NORMAL);
    AGREES("214", child_has(PRV$M_DETACH, 4), 1);
    AGREES("215", CREATE(USER, PRV$M_DETACH, .uic = far), SS$_NORMAL);
    AGREES("215", child_has(PRV$M_DETACH, 4), 1);
    AGREES("216", CREATE(USER, PRV$M_CMKRNL, .uic = near), SS$_NORMAL);
    AGREES("216", child_has(PRV$M_CMKRNL, 4), 1);
    AGREES("217", CREATE(USER, PRV$M_CMKRNL, .uic = far), SS$_NORMAL);
    AGREES("217", child_has(PRV$M_CMKRNL, 4), 1);
    AGREES("226", CREATE(EXEC, 0, .uic = far), SS$_NOPRIV);
    AGREES("227", CREATE(KERNEL, 0, .uic = far), SS$_NOPRIV);
}
