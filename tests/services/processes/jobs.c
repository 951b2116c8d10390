/* A child is a subprocess of its parent's job, and shares its pooled quotas. */
#include <sys/mman.h>

#include "process_items.h"

static u32 boss;

SCENARIO(expect_owner_and_master) {
    EQUAL(JPI(0, OWNER), atoi(check_argv[2]));
    EQUAL(JPI(0, MASTER_PID), atoi(check_argv[3]) ?: getpid());
    EQUAL(JPI(0, JOBPRCCNT), atoi(check_argv[4]));
}

static void run(const char *before, u32 owner, u32 master, int count) {
    char command[4200];
    sprintf(command, "%s %s expect_owner_and_master %d %d %d >/dev/null && true", before,
            check_argv[0], owner, master, count);
    EQUAL(system(command), 0);
}

CASE(system_makes_one_subprocess_before_any_service) {
    run("", getpid(), getpid(), 1);
    EQUAL(JPI(0, MASTER_PID), getpid());
    EQUAL(JPI(0, OWNER), 0);
    EQUAL(JPI(0, PRCCNT), 0);
}

CASE(vfork_and_exec) {
    char own[16];
    sprintf(own, "%d", getpid());
    u32 child = vfork();
    if (!child) {
        execl(check_argv[0], "child", "expect_owner_and_master", own, own, "1", (char *)0);
        _exit(9);
    }
    reap(child);
}

static void have_a_grandchild(void) { run("", getpid(), boss, 2); }

CASE(a_grandchild_has_the_same_master) {
    boss = getpid();
    child_after(have_a_grandchild);
}

CASE(another_session_or_system_is_another_job) {
    run("setsid", 0, 0, 0);
    run("PAGELET_SYSTEM=$PAGELET_SYSTEM.2", 0, 0, 0);
}

static void fork_again(void) { child_after(0); }

CASE(children_count_without_having_joined) {
    u32 first = child_after(0), second = child_after(fork_again);
    sleeper("CREATED", 0);
    EQUAL(JPI(0, PRCCNT), 3);
    EQUAL(JPI(0, JOBPRCCNT), 4);
    EQUAL(JPI(second, PRCCNT), 1);
    EQUAL(JPI(second, OWNER), getpid());
    kill_child(first);
    EQUAL(JPI(0, PRCCNT), 2);
}

static void wake_the_owner(void) {
    u32 owner = JPI(0, OWNER);
    OK(sys$wake(&owner, 0));
}

CASE(an_owner_can_be_woken_before_its_first_service) {
    child_after(wake_the_owner);
    OK(sys$hiber());
}

CASE(a_forked_child_remembers_a_parent_that_has_ended) {
    int result[2];
    u32 master = 0, parent;
    CHECK(pipe(result) == 0);
    boss = JPI(0, MASTER_PID);
    if (!(parent = fork())) {
        parent = getpid();
        if (!fork()) {
            while (getppid() == parent)
                usleep(1000);
            master = JPI(0, MASTER_PID);
            CHECK(write(result[1], &master, 4) == 4);
        }
        _exit(0);
    }
    close(result[1]);
    CHECK(read(result[0], &master, 4) == 4);
    EQUAL(master, boss);
}

/* With a PRCLM of 1. */
SCENARIO(a_forked_child_takes_up_prclm) {
    struct dsc$descriptor_s image = described("/bin/true");
    u32 child = child_after(0);
    STATUS(sys$creprc(0, &image, 0, 0, 0, 0, 0, 0, 4), SS$_EXQUOTA);
    kill_child(child);
    sleeper("CREATED", 0);
}

static int associate(char *name, int flag) {
    struct dsc$descriptor_s text = described(name);
    return sys$ascefc(flag, &text, 0, 0);
}
static void make_a_cluster(void) { OK(associate("CHILD", 64)); }

/* With a TQELM of 1. */
SCENARIO(timer_entries_are_pooled) {
    u32 child = child_after(make_a_cluster);
    EQUAL(JPI(0, TQCNT), 0);
    EQUAL(JPI(child, TQCNT), 0);
    STATUS(associate("PARENT", 64), SS$_EXQUOTA);
    OK(associate("CHILD", 96));
    kill_child(child);
    OK(associate("PARENT", 64));
}

/* The rest have a PGFLQUOTA of 100 pages. A process's first page takes a page table too. */
static u64 made;
static int expand(u64 pages) {
    u64 p2 = VA$C_P2, va;
    made = 0;
    return sys$expreg_64(&p2, pages * PAGE, 0, 0, &va, &made);
}
static void take_60(void) { OK(expand(59)); }
static u64 pages_left(u32 pid) { return JPI(pid, PAGFILCNT) / PAGELETS; }

SCENARIO(pages_are_pooled_and_come_back_after_a_kill) {
    u32 child = child_after(take_60);
    EQUAL(pages_left(0), 40);
    STATUS(expand(50), SS$_EXPGFLQUOTA);
    EQUAL(made, 39 * PAGE);
    EQUAL(pages_left(child), 0);
    kill_child(child);
    EQUAL(pages_left(0), 60);
    OK(expand(60));
    STATUS(expand(1), SS$_EXPGFLQUOTA);
}

static void take_60_and_exec(void) {
    take_60();
    child_after(0); /* which must not keep its parent's share alive */
    execl("/bin/sh", "sh", "-c", "echo >&9; exec sleep 60", (char *)0);
}

SCENARIO(pages_come_back_after_exec) {
    int ready[2];
    char byte;
    CHECK(pipe(ready) == 0 && dup2(ready[1], 9) == 9);
    u32 child = fork();
    if (!child)
        prctl(PR_SET_PDEATHSIG, SIGKILL), take_60_and_exec();
    CHECK(read(ready[0], &byte, 1) == 1);
    OK(expand(99));
}

static void take_10(void) { OK(expand(10)); }

SCENARIO(inherited_pages_are_charged_once) {
    take_60();
    child_after(take_10);
    EQUAL(pages_left(0), 30);
}

static void fail_after_claiming(void) {
    u64 p2 = VA$C_P2, va, length;
    OK(sys$expreg_64(&p2, 50 * PAGE, 0, 0, &va, &length));
    OK(sys$deltva_64(&p2, va, length, 0, &va, &length));
    STATUS(sys$cretva_64(&p2, va, 50 * PAGE, 0, 1 << 30, &va, &length), SS$_IVVAFLG);
}

SCENARIO(deleted_pages_come_back) {
    child_after(fail_after_claiming);
    OK(expand(99));
}

SCENARIO(members_that_race_get_exactly_the_quota) {
    enum { MEMBERS = 4 };
    int *counts = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    JPI(0, PAGFILCNT);
    for (int i = 0; i < MEMBERS; i++)
        if (!fork()) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            OK(expand(1));
            for (__sync_add_and_fetch(&counts[0], 1); *(volatile int *)counts < MEMBERS;)
                usleep(50);
            while (expand(1) == SS$_NORMAL)
                __sync_add_and_fetch(&counts[1], 1);
            __sync_add_and_fetch(&counts[2], 1);
            pause();
        }
    while (((volatile int *)counts)[2] < MEMBERS)
        usleep(1000);
    EQUAL(counts[1], 100 - 2 * MEMBERS);
}
