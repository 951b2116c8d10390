/* Acting on other processes. Each is a child of the test, and ends with it. */
#include <jpidef.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include "named.h"

#define LOG "priv94/vax/priv94u_priv94.log"

enum { KERNEL, EXEC, SUPER, USER, STRANGER = 54321, HIBERNATING = 7 };

static u32 target, previous, base;
static volatile int *final_status;

static int ask(int code, u32 *value)
{
    struct item list[] = {{4, code, value}, {0}};
    return sys$getjpiw(0, &target, 0, list, 0, 0, 0);
}

static u32 item(int code)
{
    u32 value;
    OK(ask(code, &value));
    return value;
}

static u32 settled_state(void)
{
    for (int tries = 0; tries < 30000 && item(JPI$_STATE) != HIBERNATING; tries++)
        usleep(1000);
    return item(JPI$_STATE);
}

static void note(int *status)
{
    *final_status = *status;
}

static u32 start(uid_t user, gid_t group)
{
    static int status;
    static struct {
        void *link;
        void (*handler)(int *);
        int count, *status;
    } block = {0, note, 1, &status};
    u32 parent = 0;
    OK(sys$wake(&parent, 0));
    OK(sys$hiber());
    final_status = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = fork();
    CHECK(child >= 0);
    if (!child) {
        CHECK(!setegid(group) && !seteuid(user));
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        OK(sys$dclexh(&block));
        OK(sys$setprn(0));
        *final_status = -1;
        for (;;)
            sys$hiber();
    }
    for (int tries = 0; !*final_status; tries++, usleep(1000))
        CHECK(tries < 30000);
    return target = child;
}

static int wake(void)
{
    return sys$wake(&target, 0);
}
static int resume(void)
{
    return sys$resume(&target, 0);
}
static int suspend(void)
{
    return sys$suspnd(&target, 0, 0);
}
static int lower(void)
{
    return sys$setpri(&target, 0, 3, &previous);
}
static int lift(void)
{
    return sys$setpri(&target, 0, 6, &previous);
}
static int inquire(void)
{
    return ask(JPI$_PRIB, &base);
}
static int force(void)
{
    return sys$forcex(&target, 0, 0x10000);
}
static int delete(void)
{
    return sys$delprc(&target, 0);
}
static int priorities_are(u32 before, u32 now)
{
    return previous == before && base == now;
}

/* Act on a process, note its base priority, and put that back. */
static int on(u32 whom, int mode, u64 privileges, int (*body)(void))
{
    target = whom, previous = -1;
    int status = trial(mode, privileges, body);
    base = item(JPI$_PRIB);
    OK(sys$setpri(&target, 0, 4, 0));
    return status;
}

static int is_gone(void)
{
    EQUAL(waitpid(target, 0, 0), target);
    return inquire() == SS$_NONEXPR;
}

/* Ask about every process. Return 100 for each that is seen, plus 1 for each that is refused. */
static int walk(void)
{
    int count = 0, status;
    for (target = -1; (status = inquire()) != SS$_NOMOREPROC;) {
        CHECK(status == SS$_NORMAL || status == SS$_NOPRIV);
        count += status == SS$_NORMAL ? 100 : 1;
    }
    return count;
}

/* Run by root. One child is in its group, and the other is not. */
SCENARIO(other_users)
{
    u32 near = start(STRANGER, getegid()), far = start(STRANGER, STRANGER);
    AGREES("128", on(near, USER, 0, wake), SS$_NOPRIV);
    AGREES("131", on(near, USER, 0, suspend), SS$_NOPRIV);
    AGREES("132", on(near, USER, 0, resume), SS$_NOPRIV);
    AGREES("133", on(near, USER, 0, lower), SS$_NOPRIV);
    AGREES("133", priorities_are(-1, 4), 1);
    AGREES("134", on(near, USER, 0, inquire), SS$_NOPRIV);
    AGREES("135", on(near, USER, PRV$M_GROUP, wake), SS$_NORMAL);
    AGREES("138", on(near, USER, PRV$M_GROUP, suspend), SS$_NORMAL);
    AGREES("139", on(near, USER, PRV$M_GROUP, resume), SS$_NORMAL);
    AGREES("140", on(near, USER, PRV$M_GROUP, lower), SS$_NORMAL);
    AGREES("140", priorities_are(4, 3), 1);
    AGREES("141", on(near, USER, PRV$M_GROUP, inquire), SS$_NORMAL);
    AGREES("142", on(near, USER, PRV$M_WORLD, wake), SS$_NORMAL);
    AGREES("145", on(near, USER, PRV$M_WORLD, suspend), SS$_NORMAL);
    AGREES("146", on(near, USER, PRV$M_WORLD, resume), SS$_NORMAL);
    AGREES("147", on(near, USER, PRV$M_WORLD, lower), SS$_NORMAL);
    AGREES("147", priorities_are(4, 3), 1);
    AGREES("148", on(near, USER, PRV$M_WORLD, inquire), SS$_NORMAL);
    AGREES("149", on(near, USER, PRV$M_GROUP | PRV$M_ALTPRI, lift), SS$_NORMAL);
    AGREES("149", priorities_are(4, 6), 1);
    AGREES("150", on(near, USER, PRV$M_WORLD, lift), SS$_NORMAL);
    AGREES("150", priorities_are(4, 4), 1);
    AGREES("151", on(near, EXEC, 0, wake), SS$_NOPRIV);
    AGREES("152", on(near, EXEC, 0, lower), SS$_NOPRIV);
    AGREES("153", on(near, EXEC, 0, suspend), SS$_NOPRIV);
    AGREES("154", on(near, KERNEL, 0, wake), SS$_NOPRIV);
    AGREES("155", on(near, KERNEL, 0, lower), SS$_NOPRIV);
    AGREES("156", on(near, KERNEL, 0, suspend), SS$_NOPRIV);
    AGREES("157", on(far, USER, 0, wake), SS$_NOPRIV);
    AGREES("160", on(far, USER, 0, suspend), SS$_NOPRIV);
    AGREES("161", on(far, USER, 0, resume), SS$_NOPRIV);
    AGREES("162", on(far, USER, 0, lower), SS$_NOPRIV);
    AGREES("162", priorities_are(-1, 4), 1);
    AGREES("163", on(far, USER, 0, inquire), SS$_NOPRIV);
    AGREES("164", on(far, USER, PRV$M_GROUP, wake), SS$_NOPRIV);
    AGREES("167", on(far, USER, PRV$M_GROUP, suspend), SS$_NOPRIV);
    AGREES("168", on(far, USER, PRV$M_GROUP, resume), SS$_NOPRIV);
    AGREES("169", on(far, USER, PRV$M_GROUP, lower), SS$_NOPRIV);
    AGREES("169", priorities_are(-1, 4), 1);
    AGREES("170", on(far, USER, PRV$M_GROUP, inquire), SS$_NOPRIV);
    AGREES("171", on(far, USER, PRV$M_WORLD, wake), SS$_NORMAL);
    AGREES("174", on(far, USER, PRV$M_WORLD, suspend), SS$_NORMAL);
    AGREES("175", on(far, USER, PRV$M_WORLD, resume), SS$_NORMAL);
    AGREES("176", on(far, USER, PRV$M_WORLD, lower), SS$_NORMAL);
    AGREES("176", priorities_are(4, 3), 1);
    AGREES("177", on(far, USER, PRV$M_WORLD, inquire), SS$_NORMAL);
    AGREES("178", on(far, USER, PRV$M_GROUP | PRV$M_ALTPRI, lift), SS$_NOPRIV);
    AGREES("178", priorities_are(-1, 4), 1);
    AGREES("179", on(far, USER, PRV$M_WORLD, lift), SS$_NORMAL);
    AGREES("179", priorities_are(4, 4), 1);
    AGREES("180", on(far, EXEC, 0, wake), SS$_NOPRIV);
    AGREES("181", on(far, EXEC, 0, lower), SS$_NOPRIV);
    AGREES("182", on(far, EXEC, 0, suspend), SS$_NOPRIV);
    AGREES("183", on(far, KERNEL, 0, wake), SS$_NOPRIV);
    AGREES("184", on(far, KERNEL, 0, lower), SS$_NOPRIV);
    AGREES("185", on(far, KERNEL, 0, suspend), SS$_NOPRIV);
    AGREES("190", trial(USER, 0, walk), 102);
    AGREES("191", trial(USER, PRV$M_GROUP, walk), 201);
    AGREES("192", trial(USER, PRV$M_WORLD, walk), 300);
    AGREES("193", on(near, USER, 0, force), SS$_NOPRIV);
    AGREES("194", on(near, USER, 0, delete), SS$_NOPRIV);
    AGREES("195", on(near, KERNEL, 0, delete), SS$_NOPRIV);
    AGREES("196", on(far, USER, 0, force), SS$_NOPRIV);
    AGREES("197", on(far, USER, 0, delete), SS$_NOPRIV);
    AGREES("198", on(far, KERNEL, 0, delete), SS$_NOPRIV);
    AGREES("199", on(far, USER, PRV$M_GROUP, force), SS$_NOPRIV);
    target = far;
    AGREES("201", trial(USER, PRV$M_WORLD, delete), SS$_NORMAL);
    AGREES("201", is_gone(), 1);
    target = near;
    AGREES("200", trial(USER, PRV$M_GROUP, force), SS$_NORMAL);
    AGREES("200", is_gone(), 1);
    AGREES("202", trial(USER, PRV$M_WORLD, delete), SS$_NONEXPR);
}

#undef LOG
#define LOG "priv94/vax/priv94.log"

/* Both children of the user SYSTEM were in other groups. Its own group gave it nothing more. */
SCENARIO(other_groups)
{
    u32 far = start(STRANGER, STRANGER);
    AGREES("128", on(far, USER, 0, wake), SS$_NOPRIV);
    AGREES("131", on(far, USER, 0, suspend), SS$_NOPRIV);
    AGREES("132", on(far, USER, 0, resume), SS$_NOPRIV);
    AGREES("133", on(far, USER, 0, lower), SS$_NOPRIV);
    AGREES("134", on(far, USER, 0, inquire), SS$_NOPRIV);
    AGREES("135", on(far, USER, PRV$M_GROUP, wake), SS$_NOPRIV);
    AGREES("138", on(far, USER, PRV$M_GROUP, suspend), SS$_NOPRIV);
    AGREES("139", on(far, USER, PRV$M_GROUP, resume), SS$_NOPRIV);
    AGREES("140", on(far, USER, PRV$M_GROUP, lower), SS$_NOPRIV);
    AGREES("141", on(far, USER, PRV$M_GROUP, inquire), SS$_NOPRIV);
    AGREES("142", on(far, USER, PRV$M_WORLD, wake), SS$_NORMAL);
    AGREES("145", on(far, USER, PRV$M_WORLD, suspend), SS$_NORMAL);
    AGREES("146", on(far, USER, PRV$M_WORLD, resume), SS$_NORMAL);
    AGREES("147", on(far, USER, PRV$M_WORLD, lower), SS$_NORMAL);
    AGREES("148", on(far, USER, PRV$M_WORLD, inquire), SS$_NORMAL);
    AGREES("200", on(far, USER, PRV$M_GROUP, force), SS$_NOPRIV);
    AGREES("202", trial(USER, PRV$M_WORLD, delete), SS$_NORMAL);
}

#undef LOG
#define LOG "priv94/vax/priv94u_priv94.log"

CASE(own_priority)
{
    AGREES("186", on(0, USER, 0, lift), SS$_NORMAL);
    AGREES("186", priorities_are(4, 4), 1);
    AGREES("187", on(0, USER, PRV$M_ALTPRI, lift), SS$_NORMAL);
    AGREES("187", priorities_are(4, 6), 1);
    AGREES("188", on(0, USER, 0, lower), SS$_NORMAL);
    AGREES("188", priorities_are(4, 3), 1);
    AGREES("189", on(0, KERNEL, 0, lift), SS$_NORMAL);
    AGREES("189", priorities_are(4, 4), 1);
}

#undef LOG
#define LOG "mp/probe2/vax/probe2.log"

CASE(controlling_a_child)
{
    start(geteuid(), getegid());
    AGREES("1 early $RESUME", resume(), SS$_NORMAL);
    AGREES("1 $SUSPND", suspend(), SS$_NORMAL);
    AGREES("1 state after $SUSPND", settled_state(), HIBERNATING);
    AGREES("1 second $SUSPND", suspend(), SS$_NORMAL);
    AGREES("1 $RESUME", resume(), SS$_NORMAL);
    AGREES("1 second $RESUME", resume(), SS$_NORMAL);
    AGREES("1 state after $RESUME", settled_state(), HIBERNATING);
    OK(lift());
    AGREES("2 $SETPRI", sys$setpri(&target, 0, 9, &previous), SS$_NORMAL);
    AGREES("2 previous priority", previous, 6);
    AGREES("2 JPI$_PRIB", item(JPI$_PRIB), 9);
    AGREES("3 $FORCEX", force(), SS$_NORMAL);
    CHECK(is_gone());
    AGREES("3 final status", *final_status, 0x10000);
    start(geteuid(), getegid());
    AGREES("4 $DELPRC", delete(), SS$_NORMAL);
    CHECK(is_gone() && *final_status == -1);
    AGREES("7 $WAKE", wake(), SS$_NONEXPR);
    AGREES("7 $RESUME", resume(), SS$_NONEXPR);
}
