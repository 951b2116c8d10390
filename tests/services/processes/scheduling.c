/* The process table, $HIBER, $WAKE, $SETPRN, $SETPRI and $SETRWM. */
#include <descrip.h>
#include <jpidef.h>
#include <prvdef.h>
#include <pthread.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include "check.h"

static struct dsc$descriptor_s *text(const char *string) {
    struct dsc$descriptor_s *made = calloc(1, sizeof *made);
    made->dsc$w_length = strlen(string);
    made->dsc$a_pointer = (char *)string;
    return made;
}

static u32 parent;
static volatile int *shared;

/* Fork a child, which ends with this process, and wait for its first wake. */
static u32 start(void (*body)(void)) {
    if (!shared) {
        shared = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        OK(sys$wake(&parent, 0));
        OK(sys$hiber());
    }
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        body();
        _exit(0);
    }
    OK(sys$hiber());
    return child;
}

static void answer(void) {
    for (;;) {
        OK(sys$wake(&parent, 0));
        OK(sys$hiber());
        ++*shared;
    }
}

static void answer_as_worker(void) {
    OK(sys$setprn(text("WORKER")));
    answer();
}

static void kill_to_zombie(u32 child) {
    siginfo_t how;
    EQUAL(kill(child, SIGKILL), 0);
    EQUAL(waitid(P_PID, child, &how, WEXITED | WNOWAIT), 0);
}

static void set_privilege(u64 mask, int enabled) { OK(sys$setprv(enabled, &mask, 0, 0)); }

static void wake_and_note(int unused) {
    ++*shared;
    sys$wake(0, 0);
}

/* A hibernation lasts until the timer's handler has run. */
static void check_no_wake_is_pending(void) {
    int before = *shared;
    signal(SIGALRM, wake_and_note);
    ualarm(30000, 0);
    OK(sys$hiber());
    EQUAL(*shared, before + 1);
}

/* $HIBER: an earlier wake is remembered as a flag, not a count. */
CASE(wakes_are_not_counted) {
    start(answer);
    for (int i = 0; i < 3; i++)
        OK(sys$wake(0, 0));
    OK(sys$hiber());
    check_no_wake_is_pending();
}

/* A lost wake would hang, and a spurious one would put the count out of step. */
CASE(no_wake_is_lost_in_100000_round_trips) {
    u32 child = start(answer);
    for (int trip = 1; trip <= 100000; trip++) {
        OK(sys$wake(&child, 0));
        OK(sys$hiber());
        EQUAL(*shared, trip);
    }
}

/* Target selection: a nonzero id wins; else the name; else the caller. An id of 0 is filled in. */
CASE(the_target_is_chosen_by_id_then_name) {
    u32 child = start(answer_as_worker), pid = 0;
    EQUAL(parent, getpid());
    OK(sys$wake(&pid, text("WORKER")));
    EQUAL(pid, child);
    OK(sys$hiber());
    OK(sys$setpri(&pid, at(8), 4, 0)); /* the name is not even read */
    OK(sys$wake(&pid, text("NOBODY")));
    OK(sys$hiber());
    EQUAL(*shared, 2);
    long wide = 0;
    OK(sys$wake(&wide, text("WORKER")));
    EQUAL(wide, child);
}

CASE(bad_targets_have_their_conditions) {
    static const u32 read_only = 0;
    u32 pid = 0, huge = 0xFFFFFFFF;
    start(answer_as_worker);
    STATUS(sys$wake(&pid, text("worker")), SS$_NONEXPR); /* names keep their case */
    STATUS(sys$wake(&pid, text("")), SS$_IVLOGNAM);
    STATUS(sys$wake(&pid, text("SIXTEEN_LETTERS_")), SS$_IVLOGNAM);
    STATUS(sys$wake(&pid, text("NOWHR9::WORKER")), SS$_NOSUCHNODE);
    EQUAL(pid, 0);
    STATUS(sys$wake(&huge, 0), SS$_NONEXPR);
    STATUS(sys$wake((u32 *)at(8), 0), SS$_ACCVIO);
    STATUS(sys$wake(0, at(8)), SS$_ACCVIO);
    STATUS(sys$wake((u32 *)&read_only, 0), SS$_ACCVIO);
    check_no_wake_is_pending();
}

/* A forked child is not its parent, and is no process of the system until it calls a service. */
CASE(a_stranger_is_not_reached) {
    OK(sys$setprn(text("PARENT")));
    u32 stranger = fork();
    if (!stranger) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        pause();
    }
    STATUS(sys$wake(&stranger, 0), SS$_NONEXPR);
    STATUS(sys$setpri(&stranger, 0, 0, 0), SS$_NONEXPR);
    EQUAL(getpriority(PRIO_PROCESS, stranger), getpriority(PRIO_PROCESS, 0));
    kill_to_zombie(stranger);
}

CASE(a_killed_process_is_gone_at_once) {
    u32 child = start(answer_as_worker);
    for (int i = 0; i < 4; i++) { /* so that it is remembered, both ways */
        OK(i % 2 ? sys$wake(&child, 0) : sys$wake(0, text("WORKER")));
        OK(sys$hiber());
    }
    STATUS(sys$setprn(text("WORKER")), SS$_DUPLNAM);
    kill_to_zombie(child);
    STATUS(sys$wake(&child, 0), SS$_NONEXPR);
    STATUS(sys$wake(0, text("WORKER")), SS$_NONEXPR);
    OK(sys$setprn(text("WORKER")));
}

static void give_up_name(void) {
    OK(sys$setprn(text("WORKER")));
    OK(sys$wake(&parent, 0));
    OK(sys$hiber());
    OK(sys$setprn(0));
    answer();
}

/* $SETPRN: 1 to 15 characters, unique in the group; no argument removes the name. */
CASE(a_name_follows_its_holder) {
    u32 pid = 0;
    start(give_up_name);
    OK(sys$wake(0, text("WORKER")));
    OK(sys$hiber());
    STATUS(sys$wake(0, text("WORKER")), SS$_NONEXPR);
    OK(sys$setprn(text("WORKER")));
    OK(sys$setprn(text("WORKER")));
    STATUS(sys$setprn(text("")), SS$_IVLOGNAM);
    STATUS(sys$setprn(text("SIXTEEN_LETTERS_")), SS$_IVLOGNAM);
    STATUS(sys$setprn(at(8)), SS$_ACCVIO);
    OK(sys$wake(&pid, text("WORKER")));
    EQUAL(pid, getpid());
    OK(sys$setprn(text("../a b/\xE9:15_len")));
    OK(sys$wake(0, text("../a b/\xE9:15_len")));
}

static void race_for_name(void) {
    OK(sys$wake(&parent, 0));
    OK(sys$hiber());
    int status = sys$setprn(text("PRIZE"));
    CHECK(status == SS$_NORMAL || status == SS$_DUPLNAM);
    __sync_fetch_and_add(&shared[1], status & 1);
    __sync_fetch_and_add(&shared[0], 1);
    OK(sys$wake(&parent, 0));
    pause();
}

CASE(one_process_wins_a_race_for_a_name) {
    u32 children[6];
    for (int i = 0; i < 6; i++)
        children[i] = start(race_for_name);
    for (int i = 0; i < 6; i++)
        OK(sys$wake(&children[i], 0));
    while (shared[0] < 6)
        OK(sys$hiber());
    EQUAL(shared[1], 1);
}

static void note(int unused) { ++*shared; }

static void *queue_asts(void *unused) {
    usleep(20000);
    OK(sys$dclast(note, 0, 0));
    usleep(20000);
    OK(sys$dclast(wake_and_note, 0, 0));
    return 0;
}

/* $HIBER: ASTs run meanwhile, and end the wait only by calling $WAKE. */
CASE(asts_do_not_end_a_hibernation) {
    pthread_t thread;
    start(answer);
    EQUAL(pthread_create(&thread, 0, queue_asts, 0), 0);
    OK(sys$hiber());
    EQUAL(*shared, 2);
}

/* $SETAST holds up ASTs, not wakes. */
CASE(a_hibernation_works_while_asts_are_held_up) {
    u32 child = start(answer);
    sys$setast(0);
    OK(sys$dclast(note, 0, 0));
    OK(sys$wake(&child, 0));
    OK(sys$hiber());
    EQUAL(*shared, 1);
    sys$setast(1);
    EQUAL(*shared, 2);
}

static void *join(void *unused) {
    OK(sys$setprn(text("WORKER")));
    return 0;
}

static void join_in_a_thread(void) {
    pthread_t thread;
    EQUAL(pthread_create(&thread, 0, join, 0), 0);
    EQUAL(pthread_join(thread, 0), 0);
    answer();
}

CASE(a_process_outlasts_the_thread_that_joined) {
    u32 child = start(join_in_a_thread);
    for (int trip = 1; trip < 4; trip++) {
        OK(sys$wake(&child, 0));
        OK(sys$hiber());
        EQUAL(*shared, trip);
    }
}

CASE(waking_needs_no_descriptor_or_folder) {
    u32 child = start(answer);
    for (int trip = 1; trip < 4; trip++) {
        for (int fd = 3; fd < 256; fd++)
            close(fd);
        EQUAL(chdir("/"), 0);
        OK(sys$wake(&child, 0));
        OK(sys$hiber());
        EQUAL(*shared, trip);
    }
}

static void answer_twice(void) {
    OK(sys$wake(&parent, 0));
    OK(sys$hiber());
    answer();
}

/* $FORCEX reaches a process in any wait, and so in the shim's own hibernation. */
CASE(a_hibernation_gives_way_to_a_forced_exit) {
    int how;
    u32 child = start(answer_twice);
    OK(sys$wake(&child, 0));
    OK(sys$hiber());
    usleep(20000);
    OK(sys$forcex(&child, 0, SS$_NORMAL));
    EQUAL(waitpid(child, &how, 0), child);
    EQUAL(how, 0);
}

/* $SETPRI: without ALTPRI the priority is cut, silently, to the authorised one. */
CASE(priority_is_cut_without_altpri) {
    u32 child = start(answer), before;
    OK(sys$setpri(&child, 0, 9, &before));
    EQUAL(before, 4);
    set_privilege(PRV$M_ALTPRI, 0);
    OK(sys$setpri(&child, 0, 12, &before));
    EQUAL(before, 9);
    OK(sys$setpri(&child, 0, 1, &before));
    EQUAL(before, 4);
    OK(sys$setpri(0, 0, 4, &before));
    EQUAL(before, 4);
}

CASE(a_policy_must_exist_and_fit_the_priority) {
    u32 policy = 7, before, policy_before;
    POISON(before);
    STATUS(sys$setpri(0, 0, 4, &before, &policy, 0), SS$_ILLPOLICY);
    policy = JPI$K_PSX_RR_POLICY;
    STATUS(sys$setpri(0, 0, 4, &before, &policy, 0), SS$_ILLPRIPOL);
    STATUS(sys$setpri(0, 0, 64, &before), SS$_ILLPRIPOL);
    UNWRITTEN(before);
    STATUS(sys$setpri(0, 0, 5, (u32 *)at(8)), SS$_ACCVIO);
    OK(sys$setpri(0, 0, 16, &before, &policy, &policy_before));
    EQUAL(before, 4);
    EQUAL(policy_before, JPI$K_DEFAULT_POLICY);
    policy = JPI$K_DEFAULT_POLICY;
    OK(sys$setpri(0, 0, 4, 0, &policy, &policy_before));
    EQUAL(policy_before, JPI$K_PSX_RR_POLICY);
}

/* A lower priority is a higher nice value only where Linux allows the way back. */
CASE(lowering_a_priority_can_be_undone) {
    u32 child = start(answer);
    int usual = getpriority(PRIO_PROCESS, child);
    int may_return = setpriority(PRIO_PROCESS, 0, usual - 1) == 0;
    OK(sys$setpri(&child, 0, 3, 0));
    if (usual < 18)
        EQUAL(getpriority(PRIO_PROCESS, child), usual + 2 * may_return);
    OK(sys$setpri(&child, 0, 4, 0));
    EQUAL(getpriority(PRIO_PROCESS, child), usual);
}

/* $SETRWM: 0 is to wait, as a process does at first; the status is the old flag. */
CASE(resource_wait_mode_is_kept) {
    STATUS(sys$setrwm(1), SS$_WASCLR);
    STATUS(sys$setrwm(1), SS$_WASSET);
    STATUS(sys$setrwm(0), SS$_WASSET);
    STATUS(sys$setrwm(0), SS$_WASCLR);
}

static void start_again(void) {
    OK(sys$setprn(text("WORKER")));
    execl("/proc/self/exe", "again", "answer_parent", (char *)0);
}

SCENARIO(answer_parent) {
    parent = getppid();
    for (;;) {
        OK(sys$wake(&parent, 0));
        OK(sys$hiber());
    }
}

CASE(a_process_outlasts_its_image) {
    u32 child = start(start_again), pid = 0;
    OK(sys$wake(&pid, text("WORKER")));
    EQUAL(pid, child);
    OK(sys$hiber());
}

/* Each argument is an action, whose status is printed: name=N, wake=PID, find=N, drop, hold. */
SCENARIO(act) {
    for (char **word = check_argv + 2; *word; word++) {
        char *value = strchr(*word, '=') ? strchr(*word, '=') + 1 : "";
        u32 pid = atoi(value), status;
        u64 mask = !strcmp(value, "WORLD") ? PRV$M_WORLD : PRV$M_GROUP;
        if (!strncmp(*word, "name", 4))
            status = sys$setprn(text(value));
        else if (!strncmp(*word, "wake", 4))
            status = sys$wake(&pid, 0);
        else if (!strncmp(*word, "find", 4))
            status = sys$wake(0, text(value));
        else if (!strncmp(*word, "drop", 4))
            status = sys$setprv(0, &mask, 0, 0);
        else
            status = getchar() == EOF;
        printf("%u\n", status);
        fflush(stdout);
    }
}
