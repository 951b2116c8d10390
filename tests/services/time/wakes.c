/* $SCHDWK, $CANWAK, $SIGPRC and $RESCHED. */
#include <chfdef.h>
#include <lib$routines.h>

#include "timing.h"

static int wake_after(pid_t pid, long long ticks, long long interval) {
    long long delta = -ticks, repeat = -interval;
    return sys$schdwk(&pid, 0, &delta, interval ? &repeat : 0);
}

/* Whether no wake is pending, or comes for a while. */
static int stays_asleep(void) {
    float seconds = 0.1f;
    long long start = milliseconds();
    OK(lib$wait(&seconds));
    return milliseconds() - start >= 100;
}

/* Return a child that is in the process table, and goes on when `go` is written to. */
static pid_t start(int (*body)(void), int *go) {
    int up[2], down[2];
    char byte = 0;
    CHECK(!pipe(up) && !pipe(down));
    pid_t child = fork();
    if (!child) {
        OK(sys$canwak(0, 0));
        CHECK(write(up[1], &byte, 1) == 1 && read(down[0], &byte, 1) == 1);
        _exit(body());
    }
    EQUAL(read(up[0], &byte, 1), 1);
    *go = down[1];
    return child;
}

static void let_go(int go) { EQUAL(write(go, "", 1), 1); }

CASE(a_scheduled_wake_comes_once_and_no_sooner_than_asked) {
    unsigned pid = 0;
    long long delta = -30 * MS, begun = milliseconds();
    OK(sys$schdwk(&pid, 0, &delta, 0));
    EQUAL(pid, getpid());
    OK(sys$hiber());
    CHECK(milliseconds() - begun >= 30);
    CHECK(stays_asleep());
}

CASE(an_absolute_wake_repeats_and_no_faster_than_every_ten_milliseconds) {
    OK(wake_after(0, 3600000LL * MS, 0)); /* which starts the runtime */
    long long time = vms_now() + 300 * MS, repeat = -1;
    OK(sys$schdwk(0, 0, &time, &repeat));
    for (int i = 0; i < 6; i++)
        OK(sys$hiber());
    CHECK(vms_now() >= time + 49 * MS);
}

CASE(wakes_are_not_counted_and_one_that_is_pending_outlives_cancelling) {
    OK(wake_after(0, MS, 10 * MS));
    usleep(50000);
    OK(sys$canwak(0, 0));
    OK(sys$hiber());
    CHECK(stays_asleep());
}

CASE(cantim_leaves_scheduled_wakes_alone) {
    OK(wake_after(0, 20 * MS, 0));
    OK(sys$cantim(0, 0));
    OK(sys$hiber());
}

CASE(a_bad_repeat_is_refused) {
    long long past = vms_now() - 1000 * MS, repeat = -10 * MS, absolute = 5;
    STATUS(sys$schdwk(0, 0, &repeat, &absolute), SS$_IVTIME);
    STATUS(sys$schdwk(0, 0, &past, &repeat), SS$_IVTIME);
    CHECK(stays_asleep());
    OK(sys$schdwk(0, 0, &past, 0));
    OK(sys$hiber());
}

static int hibernate_thrice(void) {
    sys$wake(0, 0);
    for (int i = 0; i < 4; i++) /* from the second on, the shim sleeps without Python */
        OK(sys$hiber());
    return 0;
}

CASE(a_wake_for_another_process_outlives_the_process_that_asked) {
    int go;
    pid_t child = start(hibernate_thrice, &go);
    let_go(go);
    usleep(50000);
    pid_t asker = fork();
    if (!asker)
        _exit(wake_after(child, 50 * MS, 10 * MS) != SS$_NORMAL);
    EQUAL(exit_code_of(asker), 0);
    EQUAL(exit_code_of(child), 0);
    STATUS(wake_after(child, MS, 0), SS$_NONEXPR);
}

static int is_not_woken(void) { return !stays_asleep(); }

static int is_woken_once(void) { return sys$hiber() != SS$_NORMAL || !stays_asleep(); }

CASE(another_process_cancels_a_wake_only_if_that_was_not_yet_due) {
    int go;
    pid_t child = start(is_not_woken, &go);
    OK(wake_after(child, 300 * MS, 0));
    OK(sys$canwak(&child, 0));
    usleep(320000);
    let_go(go);
    EQUAL(exit_code_of(child), 0);

    child = start(is_woken_once, &go);
    OK(wake_after(child, MS, 10 * MS));
    usleep(20000);
    OK(sys$canwak(&child, 0));
    let_go(go);
    EQUAL(exit_code_of(child), 0);
}

CASE(an_inbox_that_is_not_read_fills_and_says_so) {
    int go, status = 1, sent = 0;
    pid_t child = start(is_not_woken, &go);
    while ((status = sys$canwak(&child, 0)) & 1)
        sent++;
    STATUS(status, SS$_EXQUOTA);
    EQUAL(sent, 32768);
    let_go(go);
    EQUAL(exit_code_of(child), 0);
}

static volatile int signalled;

static int take(struct chf$signal_array *signal, void *mechanism) {
    signalled = lib$ast_in_prog() ? signal->chf$is_sig_name : -1;
    return SS$_CONTINUE;
}

CASE(sigprc_signals_a_condition_in_code_that_calls_nothing) {
    int up[2];
    char byte;
    CHECK(!pipe(up));
    pid_t child = fork();
    if (!child) {
        lib$establish(take);
        OK(sys$canwak(0, 0));
        let_go(up[1]);
        while (!signalled) {}
        _exit(signalled != SS$_ABORT);
    }
    EQUAL(read(up[0], &byte, 1), 1);
    OK(sys$sigprc(&child, 0, SS$_ABORT));
    EQUAL(exit_code_of(child), 0);
}

CASE(sigprc_of_the_caller_waits_for_asts) {
    lib$establish(take);
    sys$setast(0);
    OK(sys$sigprc(0, 0, SS$_BADPARAM));
    OK(sys$resched());
    EQUAL(signalled, 0);
    sys$setast(1);
    EQUAL(signalled, SS$_BADPARAM);
}
