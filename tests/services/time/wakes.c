/* $SCHDWK, $CANWAK, $SIGPRC and $RESCHED. */
#include <chfdef.h>
#include <descrip.h>
#include <lib$routines.h>
#include <sys/resource.h>
#include <sys/stat.h>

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
    long long time = vms_now() + HOUR, repeat = -1, begun = milliseconds();
    OK(sys$schdwk(0, 0, &time, &repeat));
    skip_hours();
    for (int i = 0; i < 7; i++)
        OK(sys$hiber());
    CHECK(milliseconds() - begun >= 49);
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
    long long begun = milliseconds();
    OK(wake_after(child, 300 * MS, 0));
    OK(sys$canwak(&child, 0));
    int was_in_time = milliseconds() - begun < 299;
    usleep(320000);
    let_go(go);
    CHECK(exit_code_of(child) == 0 || !was_in_time);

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

/* Return a process that $CREPRC has made of this program, to run a scenario below. */
static pid_t create(char *scenario) {
    char script[] = "./created";
    struct dsc$descriptor_s image = {strlen(script), DSC$K_DTYPE_T, DSC$K_CLASS_S, script};
    FILE *file = fopen(script, "w");
    fprintf(file, "#!/bin/sh\nexec %s %s >ended 2>&1\n", check_argv[0], scenario);
    CHECK(!fchmod(fileno(file), 0700) && !fclose(file));
    pid_t pid = 0;
    OK(sys$creprc(&pid, &image, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    return pid;
}

static void await_end(pid_t pid) {
    while (sys$canwak(&pid, 0) != SS$_NONEXPR)
        usleep(10000);
}

SCENARIO(hibernate) { OK(sys$hiber()); }

SCENARIO(spin) {
    for (;;) {}
}

SCENARIO(wake_a_new_process) {
    pid_t pid = create("hibernate");
    OK(wake_after(pid, 1, 0));
    await_end(pid);
}

SCENARIO(signal_a_new_process) {
    pid_t pid = create("spin");
    OK(sys$sigprc(&pid, 0, SS$_ABORT));
    await_end(pid);
}

/* Join the table, and hibernate after a line of input. */
SCENARIO(await_wake) {
    OK(sys$canwak(0, 0));
    puts("ready");
    fflush(stdout);
    getchar();
    OK(sys$hiber());
}

/* argv[2] is the process. */
SCENARIO(schedule) { printf("%d\n", wake_after(atoi(check_argv[2]), MS, 0)); }

CASE(a_wake_waits_in_the_inbox_while_no_file_can_be_opened) {
    int status;
    pid_t child = fork();
    if (!child) {
        OK(wake_after(0, 1, 0)); /* which loads the code */
        OK(sys$hiber());
        raise(SIGSTOP);
        struct rlimit limit, none;
        getrlimit(RLIMIT_NOFILE, &limit);
        none = (struct rlimit){0, limit.rlim_max};
        CHECK(!setrlimit(RLIMIT_NOFILE, &none));
        CHECK(!is_set(1) && !setrlimit(RLIMIT_NOFILE, &limit));
        _exit(sys$hiber() != SS$_NORMAL);
    }
    EQUAL(waitpid(child, &status, WUNTRACED), child);
    OK(wake_after(child, MS, 0));
    kill(child, SIGCONT);
    EQUAL(exit_code_of(child), 0);
}
