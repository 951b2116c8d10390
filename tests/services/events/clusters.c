/* Common event flag clusters. Rules are those of the System Services Reference. */
#define _GNU_SOURCE
#include <descrip.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <prvdef.h>
#include <pthread.h>
#include <ssdef.h>
#include <starlet.h>
#include <statedef.h>

#include "check.h"

static struct dsc$descriptor_s *named(const char *text) {
    static struct dsc$descriptor_s name;
    name.dsc$w_length = strlen(text);
    name.dsc$a_pointer = (char *)text;
    return &name;
}

static int join(u32 efn, const char *name) { return sys$ascefc(efn, named(name), 0, 0); }

static u32 flags_of(u32 efn) {
    u32 state;
    CHECK(sys$readef(efn, &state) & 1);
    return state;
}

/* A child that ends by itself if its parent fails. */
static pid_t spawn(void) {
    pid_t child = fork();
    CHECK(child >= 0);
    if (!child)
        alarm(30);
    return child;
}

static void reap(pid_t child) {
    int status;
    EQUAL(waitpid(child, &status, 0), child);
    EQUAL(status, 0);
}

static void until_asleep(pid_t task) {
    char path[64], line[256];
    sprintf(path, "/proc/%d/stat", task);
    for (int seen = 0; seen < 3; usleep(5000)) {
        FILE *file = fopen(path, "r");
        CHECK(file && fgets(line, sizeof line, file));
        fclose(file);
        seen = strrchr(line, ')')[2] == 'S' ? seen + 1 : 0;
    }
}

CASE(arguments) {
    STATUS(join(63, "A"), SS$_ILLEFC); /* only clusters 2 and 3 are common */
    STATUS(join(128, "A"), SS$_ILLEFC);
    STATUS(sys$dacefc(0), SS$_ILLEFC);
    STATUS(join(64, ""), SS$_IVLOGNAM); /* a name has 1 to 15 bytes */
    STATUS(join(64, "SIXTEEN_LETTERS_"), SS$_IVLOGNAM);
    STATUS(sys$dlcefc(named("")), SS$_IVLOGNAM);
    STATUS(sys$ascefc(64, at(8), 0, 0), SS$_ACCVIO);
    STATUS(sys$dlcefc(at(8)), SS$_ACCVIO);
    OK(sys$dacefc(64)); /* neither needs anything to act on */
    OK(sys$dlcefc(named("NONE")));
    OK(join(0x100 + 95, "../\377 any bytes.")); /* only the number's low byte counts */
    STATUS(sys$setef(64), SS$_WASCLR);
    STATUS(join(64, ""), SS$_IVLOGNAM); /* a failure leaves the association */
    STATUS(sys$clref(64), SS$_WASSET);
    STATUS(sys$setef(96), SS$_UNASEFC);
}

CASE(the_name_and_not_the_number_is_the_cluster) {
    OK(join(64, "A"));
    OK(join(96, "A"));
    STATUS(sys$setef(95), SS$_WASCLR);
    STATUS(sys$setef(127), SS$_WASSET);
    OK(join(96, "a")); /* case counts */
    EQUAL(flags_of(96), 0);
    OK(join(64, "A")); /* associating again loses nothing */
    EQUAL(flags_of(64), 1u << 31);
}

CASE(a_temporary_cluster_goes_with_its_last_association) {
    OK(join(64, "A"));
    OK(join(96, "A"));
    sys$setef(65);
    OK(sys$dacefc(70));
    STATUS(sys$waitfr(65), SS$_UNASEFC);
    OK(join(64, "A"));
    EQUAL(flags_of(64), 2);
    OK(sys$dacefc(64));
    OK(join(96, "B"));
    OK(join(64, "A"));
    EQUAL(flags_of(64), 0);
}

CASE(dlcefc_only_marks_a_permanent_cluster) {
    OK(sys$ascefc(64, named("P"), 0, 1));
    sys$setef(66);
    OK(sys$dacefc(64));
    OK(join(64, "P"));
    OK(sys$dlcefc(named("P")));
    OK(join(96, "P")); /* it is there until nobody is associated */
    EQUAL(flags_of(96), 4);
    OK(sys$dacefc(64));
    OK(sys$dacefc(96));
    OK(join(64, "P"));
    EQUAL(flags_of(64), 0);
}

CASE(only_creating_a_permanent_cluster_needs_prmceb) {
    u64 mask = PRV$M_PRMCEB;
    OK(sys$ascefc(64, named("P"), 0, 1));
    OK(sys$setprv(0, &mask, 0, 0));
    STATUS(sys$ascefc(96, named("Q"), 0, 1), SS$_NOPRIV);
    OK(sys$ascefc(96, named("P"), 0, 1));
    OK(sys$dlcefc(named("P"))); /* the creator's UIC may delete it */
}

CASE(a_killed_process_is_no_longer_associated) {
    OK(join(64, "READY"));
    pid_t child = spawn();
    if (!child) {
        OK(join(96, "HELD"));
        sys$setef(100);
        sys$setef(64);
        sys$waitfr(65);
        _exit(1);
    }
    OK(sys$waitfr(64));
    OK(join(96, "HELD"));
    EQUAL(flags_of(96), 16);
    OK(sys$dacefc(96));
    siginfo_t ended;
    kill(child, SIGKILL);
    EQUAL(waitid(P_PID, child, &ended, WEXITED | WNOWAIT), 0); /* still a zombie */
    OK(join(96, "HELD"));
    EQUAL(flags_of(96), 0);
}

CASE(two_processes_take_turns) {
    enum { TURNS = 5000, PING = 64, PONG = 65, OVER = 66 };
    OK(join(64, "TURNS"));
    pid_t child = spawn();
    for (int turn = 0; turn < TURNS; turn++) {
        if (child)
            STATUS(sys$setef(PING), SS$_WASCLR);
        OK(sys$waitfr(child ? PONG : PING));
        STATUS(sys$clref(child ? PONG : PING), SS$_WASSET); /* no wait ends early */
        if (!child)
            STATUS(sys$setef(PONG), SS$_WASCLR);
    }
    if (!child)
        _exit(sys$dacefc(64) != SS$_NORMAL);
    reap(child);
    STATUS(sys$setef(OVER), SS$_WASCLR); /* the child ended only its own association */
}

/* $SETEF itself ends the waits that it satisfies, so setting and clearing is a broadcast. */
CASE(a_flag_that_is_cleared_at_once_still_ends_a_wait) {
    int status;
    OK(join(64, "PULSE"));
    pid_t child = spawn();
    if (!child) {
        sys$setef(70);
        OK(sys$wflor(64, 3));
        sys$setef(71);
        OK(sys$wfland(64, 12));
        _exit(!(flags_of(64) & 16));
    }
    OK(sys$waitfr(70));
    until_asleep(child);
    kill(child, SIGSTOP);
    EQUAL(waitpid(child, &status, WUNTRACED), child);
    sys$setef(65);
    sys$clref(65);
    kill(child, SIGCONT);
    OK(sys$waitfr(71));
    sys$setef(66); /* half of what $WFLAND wants */
    until_asleep(child);
    sys$setef(68);
    sys$setef(67);
    sys$clref(67);
    reap(child);
}

static _Atomic pid_t waiter;
static void *wait_for_64(void *status) {
    sys$setef(1);
    waiter = gettid();
    *(int *)status = sys$waitfr(64);
    return 0;
}

static pthread_t start_waiting(int *status) {
    pthread_t thread;
    waiter = 0;
    EQUAL(pthread_create(&thread, 0, wait_for_64, status), 0);
    while (!waiter)
        usleep(1000);
    until_asleep(waiter);
    return thread;
}

CASE(a_wait_follows_its_cluster_number) {
    int status = 0;
    OK(join(64, "OLD"));
    pthread_t thread = start_waiting(&status);
    OK(join(64, "NEW"));
    until_asleep(waiter);
    EQUAL(status, 0);
    sys$setef(64);
    pthread_join(thread, 0);
    OK(status);
    sys$clref(64);
    thread = start_waiting(&status);
    OK(sys$dacefc(64));
    pthread_join(thread, 0);
    STATUS(status, SS$_UNASEFC);
}

static int set_64(void) { return sys$setef(64); }

CASE(requests_complete_on_common_flags) {
    unsigned short iosb[4] = {0};
    u32 no_items = 0;
    OK(join(64, "DONE"));
    OK(sys$getsyi(70, 0, 0, &no_items, iosb, set_64, 0));
    OK(sys$synch(70, iosb));
    OK(sys$waitfr(64));
    EQUAL(flags_of(64), 0x41);
}

static int count_mappings(void) {
    int lines = 0, byte;
    FILE *maps = fopen("/proc/self/maps", "r");
    while ((byte = getc(maps)) != EOF)
        lines += byte == '\n';
    fclose(maps);
    return lines;
}

CASE(associations_hold_no_descriptor_and_leak_no_mapping) {
    OK(join(64, "A"));
    OK(join(96, "B"));
    sys$setef(64);
    for (int fd = 3; fd < 100; fd++)
        close(fd);
    int before = count_mappings();
    for (int i = 0; i < 100; i++)
        OK(join(96, i % 2 ? "A" : "B"));
    EQUAL(flags_of(96), 1);
    CHECK(count_mappings() < before + 10);
}

static u32 item(int code, u32 pid) {
    u32 value = 0;
    OK(lib$getjpi(&code, &pid, 0, &value));
    return value;
}

CASE(a_waiter_is_in_state_cef) {
    OK(join(64, "STATE"));
    pid_t child = spawn();
    if (!child) {
        EQUAL(item(JPI$_PID, 0), getpid());
        sys$setef(64);
        _exit(sys$waitfr(65) != SS$_NORMAL);
    }
    OK(sys$waitfr(64));
    until_asleep(child);
    EQUAL(item(JPI$_STATE, child), SCH$C_CEF);
    sys$setef(65);
    reap(child);
}

/* With a TQELM of 1. */
SCENARIO(quota) {
    EQUAL(item(JPI$_TQCNT, 0), 1);
    OK(join(64, "A"));
    EQUAL(item(JPI$_TQCNT, 0), 0);
    STATUS(join(96, "B"), SS$_EXQUOTA);
    OK(join(96, "A"));
    OK(sys$ascefc(96, named("P"), 0, 1)); /* a permanent cluster costs nothing */
    OK(sys$dacefc(64));
    OK(join(96, "B"));
}

/* Each argument is a letter and a name: Temporary, Permanent, Owner's, Kept owner's, or Delete.
   It prints the status; then, if associated, the flags, after which it sets the first. */
SCENARIO(script) {
    for (char **word = check_argv + 2; *word; word++) {
        char verb = **word;
        int status = verb == 'D' ? sys$dlcefc(named(*word + 1))
                                 : sys$ascefc(64, named(*word + 1), verb == 'O' || verb == 'K',
                                              verb == 'P' || verb == 'K');
        printf("%d ", status);
        if (verb != 'D' && status & 1) {
            printf("%d ", flags_of(64));
            sys$setef(64);
        }
    }
}
