/* $SETIMR and $CANTIM, by the rules of the System Services Reference Manual. */
#include <descrip.h>
#include <dirent.h>
#include <iledef.h>
#include <jpidef.h>
#include <psldef.h>

#include "timing.h"

static volatile int order[16], count;

static void note(int id) { order[count++] = id; }

static unsigned left(unsigned short code) {
    unsigned value = 0;
    ILE3 list[] = {{4, code, &value}, {0}};
    OK(sys$getjpiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    return value;
}

CASE(a_timer_clears_its_flag_and_sets_it_no_sooner_than_asked) {
    sys$setef(3);
    long long start = milliseconds();
    OK(after(HOUR, 3, 0, 1));
    CHECK(!is_set(3));
    OK(after(50 * MS, 4, 0, 2));
    OK(sys$waitfr(4));
    CHECK(milliseconds() - start >= 50);
    CHECK(!is_set(3));
}

static void sees_flag(int id) { note(is_set(7) ? id : -1); }

CASE(the_flag_is_set_before_the_ast_which_gets_the_identifier) {
    OK(after(MS, 7, sees_flag, 42));
    while (!count) {}
    EQUAL(order[0], 42);
}

CASE(timers_expire_in_the_order_of_their_times_and_ties_in_that_of_their_calls) {
    long long soon = vms_now() + HOUR, later = soon + MS, last = soon + 2 * MS;
    sys$setast(0);
    OK(sys$setimr(1, &last, note, 4, 0));
    OK(sys$setimr(2, &later, note, 2, 0));
    OK(sys$setimr(2, &later, note, 3, 0));
    OK(sys$setimr(2, &soon, note, 1, 0));
    skip_hours();
    OK(sys$waitfr(1));
    EQUAL(count, 0);
    sys$setast(1);
    EQUAL(count, 4);
    for (int i = 0; i < 4; i++)
        EQUAL(order[i], i + 1);
}

CASE(a_time_that_is_past_expires_at_once) {
    long long times[] = {0, 1, vms_now() - MS};
    for (int i = 0; i < 3; i++) {
        OK(sys$setimr(5, &times[i], note, i, 0));
        EQUAL(count, i + 1);
        CHECK(is_set(5));
    }
}

CASE(the_longest_times_are_accepted_and_do_not_expire) {
    long long times[] = {-0x7FFFFFFFFFFFFFFFLL - 1, 0x7FFFFFFFFFFFFFFFLL};
    for (int i = 0; i < 4; i++)
        OK(sys$setimr(5, &times[i % 2], note, 1, i / 2));
    OK(after(5 * MS, 6, 0, 0));
    OK(sys$waitfr(6));
    EQUAL(count, 0);
}

CASE(a_time_may_be_two_longs) {
    long delta[2] = {-20 * MS, -1};
    long long start = milliseconds();
    OK(sys$setimr(5, delta, 0, 0, 0));
    OK(sys$waitfr(5));
    CHECK(milliseconds() - start >= 20);
}

CASE(an_absolute_time_follows_the_zone_and_a_delta_does_not) {
    OK(in_an_hour(1, note, 1));
    OK(after(HOUR, 2, note, 2));
    skip_hours();
    while (!count) {}
    EQUAL(order[0], 1);
    CHECK(!is_set(2));
}

CASE(cpu_time_passes_only_while_the_process_computes) {
    long long delta = -50 * MS;
    OK(after(MS, 1, 0, 0));
    long long start = milliseconds_on(CLOCK_PROCESS_CPUTIME_ID);
    OK(sys$setimr(2, &delta, note, 1, 1));
    usleep(150000);
    CHECK(!count || milliseconds_on(CLOCK_PROCESS_CPUTIME_ID) - start >= 50);
    while (!count) {}
    CHECK(milliseconds_on(CLOCK_PROCESS_CPUTIME_ID) - start >= 50);
}

CASE(cancelling_reaches_every_timer_of_an_identifier_and_sets_no_flag) {
    OK(in_an_hour(1, note, 7));
    OK(in_an_hour(1, note, 7));
    OK(in_an_hour(2, note, 8));
    OK(sys$cantim(7, 0));
    OK(sys$cantim(1234, 0));
    skip_hours();
    OK(sys$waitfr(2));
    EQUAL(count, 1);
    EQUAL(order[0], 8);
    CHECK(!is_set(1));
}

CASE(identifier_zero_cancels_all_and_a_longword_has_one_meaning) {
    OK(in_an_hour(1, note, 0x80000001U));
    OK(sys$cantim((int)0x80000001U, 0));
    skip_hours();
    CHECK(!is_set(1));
    OK(in_an_hour(1, note, 1));
    OK(in_an_hour(1, note, 0));
    OK(sys$cantim(0, 0));
    skip_hours();
    CHECK(!is_set(1) && !count);
}

CASE(an_ast_that_is_queued_outlives_cancelling) {
    sys$setast(0);
    OK(after(MS, 1, note, 1));
    usleep(5000);
    OK(sys$cantim(1, 0));
    sys$setast(1);
    EQUAL(count, 1);
}

static int set_in_exec(void) { return in_an_hour(1, note, 1); }
static int cancel_own_mode(void) { return sys$cantim(0, PSL$C_EXEC); }

CASE(an_outer_mode_cannot_cancel_an_inner_modes_timer) {
    OK(sys$cmexec(set_in_exec, 0));
    OK(sys$cantim(0, PSL$C_KERNEL));
    skip_hours();
    OK(sys$waitfr(1));
    EQUAL(count, 1);
    OK(sys$cmexec(set_in_exec, 0));
    OK(in_an_hour(2, note, 2));
    OK(sys$cmexec(cancel_own_mode, 0));
    skip_hours();
    CHECK(!is_set(1) && !is_set(2));
    EQUAL(count, 1);
}

CASE(a_bad_flag_or_routine_sets_no_timer) {
    STATUS(after(MS, 200, note, 1), SS$_ILLEFC);
    STATUS(after(MS, 64, note, 1), SS$_UNASEFC);
    sys$setef(1);
    STATUS(after(MS, 1, (void (*)())8, 1), SS$_ACCVIO);
    CHECK(is_set(1));
    usleep(5000);
    EQUAL(count, 0);
}

CASE(a_forked_child_has_none_of_the_timers_and_can_set_its_own) {
    OK(in_an_hour(1, note, 1));
    pid_t child = fork();
    if (!child) {
        skip_hours();
        OK(after(5 * MS, 2, note, 2));
        while (!count) {}
        _exit(order[0] == 2 && !is_set(1) ? 0 : 3);
    }
    EQUAL(exit_code_of(child), 0);
    skip_hours();
    CHECK(is_set(1) && count == 1);
}

CASE(no_timer_outlives_exec) {
    pid_t child = fork();
    if (!child) {
        tick();
        execlp("sleep", "sleep", "0.05", (char *)0);
    }
    EQUAL(exit_code_of(child), 0);
}

CASE(a_program_without_timers_has_one_thread_and_no_new_handler) {
    struct sigaction action;
    sys$setef(1);
    OK(sys$waitfr(1));
    OK(sys$dclast(note, 1, 0));
    sigaction(63, 0, &action);
    CHECK(action.sa_handler == SIG_DFL);
    OK(after(MS, 1, 0, 0));
    int entries = 0;
    for (DIR *tasks = opendir("/proc/self/task"); readdir(tasks);)
        entries++;
    EQUAL(entries, 3);
}

CASE(a_timer_sets_a_common_flag_for_another_process_while_its_own_computes) {
    $DESCRIPTOR(name, "TIMED");
    OK(sys$ascefc(64, &name, 0, 0));
    pid_t child = fork();
    if (!child)
        _exit(sys$waitfr(65) != SS$_NORMAL);
    OK(after(5 * MS, 65, 0, 0));
    EQUAL(exit_code_of(child), 0);

    OK(in_an_hour(66, note, 1)); /* its cluster goes, and its AST still comes */
    OK(sys$dacefc(64));
    skip_hours();
    CHECK(!is_set(1) && count == 1);
}

static void note_mode(void) { note(left(JPI$_ASTACT)); }
static int soon_in_exec(void) { return after(MS, 1, note_mode, 0); }

static int outwait_a_user_ast(void) {
    skip_hours();
    OK(sys$waitfr(2));
    return count == 1;
}

CASE(an_ast_runs_in_the_mode_that_asked_and_waits_for_an_inner_one) {
    OK(sys$cmexec(soon_in_exec, 0));
    while (!count) {}
    OK(in_an_hour(2, note_mode, 0));
    OK(sys$cmexec(outwait_a_user_ast, 0));
    EQUAL(order[0], 1 << PSL$C_EXEC);
    EQUAL(order[1], 1 << PSL$C_USER);
}

static long resident_pages(void) {
    long size = 0, resident = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    EQUAL(fscanf(file, "%ld %ld", &size, &resident), 2);
    fclose(file);
    return resident;
}

static void count_one(void) { count++; }

/* argv[2] is how many. Half expire, and half are cancelled behind one that stays. */
SCENARIO(memory_stays_flat) {
    long before = 0, most = atol(check_argv[2]);
    OK(after(HOUR, 1, 0, 1));
    for (int id = 2; id < most; id += 2) {
        before = id == 2000 ? resident_pages() : before;
        OK(after(1, 2, count_one, id));
        OK(after(2 * HOUR, 3, count_one, id + 1));
        OK(sys$cantim(id + 1, 0));
    }
    EQUAL(count, most / 2 - 1);
    fprintf(stderr, "%ld pages more\n", resident_pages() - before);
    CHECK(resident_pages() - before < 64);
}

/* TQELM is 3 and ASTLM is 2. */
SCENARIO(quotas) {
    long long hour = HOUR, delta = -hour;
    OK(after(hour, 1, note, 1));
    OK(after(hour, 1, note, 2));
    EQUAL(left(JPI$_TQCNT), 1);
    EQUAL(left(JPI$_ASTCNT), 0);
    STATUS(after(hour, 1, note, 3), SS$_EXQUOTA);
    STATUS(sys$dclast(note, 3, 0), SS$_EXQUOTA);
    pid_t child = fork();
    if (!child) { /* the job shares TQELM */
        OK(after(hour, 1, note, 4));
        STATUS(after(hour, 1, 0, 5), SS$_EXQUOTA);
        _exit(0);
    }
    EQUAL(exit_code_of(child), 0);
    OK(sys$schdwk(0, 0, &delta, 0));
    STATUS(after(hour, 1, 0, 3), SS$_EXQUOTA);
    STATUS(sys$schdwk(0, 0, &delta, 0), SS$_EXQUOTA);
    OK(sys$cantim(1, 0));
    OK(sys$canwak(0, 0));
    OK(after(MS, 2, note, 3));
    OK(sys$waitfr(2));
    EQUAL(left(JPI$_TQCNT), 2);
    EQUAL(left(JPI$_ASTCNT), 1);
}

/* Linux allows the process no pending signal, and so no timer. */
SCENARIO(no_timers) {
    sys$setef(1);
    STATUS(after(MS, 1, note, 1), SS$_INSFMEM);
    CHECK(is_set(1));
}
