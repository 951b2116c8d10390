/* Event flags and ASTs. Each case is named for its rule in the services manual or docs/topics/events/events.md. */
#include <efndef.h>
#include <lib$routines.h>
#include <libdef.h>
#include <psldef.h>
#include <pthread.h>
#include <setjmp.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/resource.h>
#include <sys/time.h>

#include "check.h"

static char log_text[32];
static volatile unsigned short iosb[4];

#define LOGGED(want) CHECK(strcmp(log_text, want) == 0)

static void note(int letter) { log_text[strlen(log_text)] = letter; }
static void set_flag(int efn) { CHECK(sys$setef(efn) & 1); }

static void *after_a_while(void *action) {
    usleep(100000);
    ((void (*)(void))action)();
    return 0;
}

static pthread_t soon(void (*action)(void)) {
    pthread_t thread;
    alarm(30);
    CHECK(pthread_create(&thread, 0, after_a_while, action) == 0);
    return thread;
}

CASE(flags_report_their_previous_state) {
    u32 state;
    STATUS(sys$setef(33), SS$_WASCLR);
    STATUS(sys$setef(256 + 33), SS$_WASSET); /* only the low byte counts */
    STATUS(sys$setef(63), SS$_WASCLR);
    STATUS(sys$readef(32, &state), SS$_WASCLR);
    EQUAL(state, 0x80000002);
    STATUS(sys$readef(1, &state), SS$_WASCLR);
    EQUAL(state, 0);
    OK(sys$waitfr(33)); /* waiting leaves it set */
    STATUS(sys$readef(33, &state), SS$_WASSET);
    STATUS(sys$clref(33), SS$_WASSET);
    STATUS(sys$clref(33), SS$_WASCLR);
}

CASE(bad_flags_and_addresses_are_refused) {
    STATUS(sys$setef(64), SS$_UNASEFC);
    STATUS(sys$waitfr(127), SS$_UNASEFC);
    STATUS(sys$wflor(129, 1), SS$_ILLEFC);
    STATUS(sys$clref(255), SS$_ILLEFC);
    STATUS(sys$readef(1, at(8)), SS$_ACCVIO);
    STATUS(sys$synch(1, at(8)), SS$_ACCVIO);
    STATUS(sys$dclast(0, 0, 0), SS$_ACCVIO);
    OK(sys$waitfr(EFN$C_ENF));
}

CASE(the_pool_starts_as_32_to_63) {
    u32 efn;
    for (u32 want = 63; want >= 32; want--) {
        OK(lib$get_ef(&efn));
        EQUAL(efn, want);
    }
    STATUS(lib$get_ef(&efn), LIB$_INSEF);
    EQUAL(efn, 0xFFFFFFFF);
    efn = 5;
    STATUS(lib$reserve_ef(&efn), LIB$_EF_ALRRES);
    OK(lib$free_ef(&efn));
    STATUS(lib$free_ef(&efn), LIB$_EF_ALRFRE);
    OK(lib$reserve_ef(&efn));
    efn = 24;
    STATUS(lib$free_ef(&efn), LIB$_EF_RESSYS);
    efn = 0;
    STATUS(lib$reserve_ef(&efn), LIB$_EF_RESSYS);
}

static void set_1_then_2(void) {
    set_flag(1);
    usleep(200000);
    set_flag(2);
}

CASE(waits_sleep_until_another_thread_sets_any_or_all) {
    struct rusage before, after;
    u32 state;
    soon(set_1_then_2);
    OK(sys$wflor(0, 6));
    CHECK(sys$readef(1, &state) == SS$_WASSET);
    getrusage(1 /* this thread */, &before);
    OK(sys$wfland(0, 6));
    getrusage(1, &after);
    STATUS(sys$readef(2, &state), SS$_WASSET);
    CHECK(after.ru_nvcsw - before.ru_nvcsw < 5); /* it did not poll */
}

CASE(a_signal_handler_can_end_a_wait) {
    signal(SIGALRM, set_flag);
    sys$clref(SIGALRM);
    ualarm(50000, 0);
    OK(sys$waitfr(SIGALRM));
}

CASE(an_interrupt_ends_a_waiting_program) {
    int status;
    sys$clref(1);
    signal(SIGINT, SIG_DFL);
    pid_t child = fork();
    if (child == 0) {
        alarm(30);
        _exit(sys$waitfr(1));
    }
    usleep(100000);
    kill(child, SIGINT);
    waitpid(child, &status, 0);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}

static void *answer(void *unused) {
    for (int i = 0; i < 2000; i++)
        sys$waitfr(1), sys$clref(1), sys$setef(40);
    return unused;
}

CASE(no_wake_is_lost) {
    pthread_t thread;
    alarm(30);
    pthread_create(&thread, 0, answer, 0);
    for (int i = 0; i < 2000; i++) {
        STATUS(sys$setef(1), SS$_WASCLR);
        OK(sys$waitfr(40));
        STATUS(sys$clref(40), SS$_WASSET);
    }
}

static void false_alarm_then_completion(void) {
    set_flag(3);
    usleep(50000);
    iosb[0] = SS$_ABORT;
    set_flag(3);
}

CASE(synch_waits_for_the_status_block_and_leaves_the_flag_set) {
    pthread_t thread = soon(false_alarm_then_completion);
    OK(sys$synch(3, iosb));
    EQUAL(iosb[0], SS$_ABORT);
    pthread_join(thread, 0);
    STATUS(sys$clref(3), SS$_WASSET);
    OK(sys$synch(EFN$C_ENF, iosb));
}

CASE(synch_sets_the_flag_even_if_the_request_was_complete_before) {
    iosb[0] = SS$_NORMAL;
    OK(sys$synch(5, iosb));
    STATUS(sys$clref(5), SS$_WASSET);
}

static void declares_another(int letter) {
    EQUAL(lib$ast_in_prog(), 1);
    OK(sys$dclast(note, 'c', 0));
    note(letter);
}

CASE(asts_come_in_order_and_never_nest) {
    OK(sys$dclast(note, '0', 0));
    LOGGED("0");
    STATUS(sys$setast(0), SS$_WASSET);
    OK(sys$dclast(declares_another, 'a', 0));
    OK(sys$dclast(note, 'b', 0));
    LOGGED("0");
    STATUS(sys$setast(1), SS$_WASCLR);
    LOGGED("0abc");
    EQUAL(lib$ast_in_prog(), 0);
}

static jmp_buf escape;
static void jumps(void) { longjmp(escape, 1); }

CASE(a_longjmp_out_of_an_ast_blocks_no_other) {
    sys$setast(0);
    sys$dclast(jumps, 0, 0);
    sys$dclast(note, 'a', 0);
    if (!setjmp(escape))
        sys$setast(1);
    EQUAL(lib$ast_in_prog(), 0);
    LOGGED("a");
}

static int inner(void) {
    sys$dclast(note, 'u', PSL$C_USER);
    sys$dclast(note, 'k', PSL$C_KERNEL);
    sys$waitfr(EFN$C_ENF);
    note('.');
    return SS$_NORMAL;
}

CASE(an_outer_ast_waits_for_the_return_to_its_mode) {
    OK(sys$cmkrnl(inner, 0));
    LOGGED("k.u");
}

static int declare_and_stay(void) {
    OK(sys$dclast(set_flag, 7, PSL$C_USER));
    return pause();
}

static void declare_from_kernel_mode(void) { sys$cmkrnl(declare_and_stay, 0); }

CASE(a_waiting_thread_takes_an_ast) {
    soon(declare_from_kernel_mode);
    OK(sys$waitfr(7));
}

CASE(queued_asts_stay_with_the_parent) {
    int status;
    sys$setast(0);
    sys$dclast(note, 'a', 0);
    if (fork() == 0) {
        sys$setast(1);
        _exit(log_text[0]);
    }
    wait(&status);
    EQUAL(status, 0);
    sys$setast(1);
    LOGGED("a");
}

CASE(astlm_counts_the_queued) {
    setenv("PAGELET_QUOTAS", "ASTLM=2", 1);
    sys$setast(0);
    OK(sys$dclast(note, 'a', 0));
    OK(sys$dclast(note, 'b', 0));
    STATUS(sys$dclast(note, 'c', 0), SS$_EXQUOTA);
    sys$setast(1);
    OK(sys$dclast(note, 'd', 0));
    LOGGED("abd");
}
