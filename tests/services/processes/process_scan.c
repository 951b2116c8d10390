/* $GETJPI of other processes, by id, name, wildcard and context; and the rules of $PROCESS_SCAN. */
#include <descrip.h>
#include <efndef.h>
#include <iledef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <pcbdef.h>
#include <prcdef.h>
#include <prvdef.h>
#include <pscandef.h>
#include <ssdef.h>
#include <starlet.h>
#include <statedef.h>
#include <sys/prctl.h>

#include "check.h"

typedef struct {
    unsigned short length, code;
    const void *value;
    int flags;
} Entry;
#define NUMBER(code, value, flags) {0, PSCAN$_##code, (void *)(long)(value), flags}
#define TEXT(code, text, flags) {sizeof text - 1, PSCAN$_##code, text, flags}
#define LIST(...) ((Entry[]){__VA_ARGS__, {0}})

static u32 children[3], context;
enum { ALPHA = 1, BETA = 2, GAMMA = 4, SELF = 8, ALL = 15, TOUCHED = 64 << 20 };

static u64 item(u32 pid, int code) {
    u64 value = 0;
    ILE3 list[] = {{8, code, &value, 0}, {0}};
    OK(sys$getjpiw(EFN$C_ENF, &pid, 0, list, 0, 0, 0));
    return value;
}
#define JPI(pid, name) item(pid, JPI$_##name)

static void await_state(u32 pid, int state) {
    for (int tries = 0; JPI(pid, STATE) != state; tries++, usleep(2000))
        CHECK(tries < 10000);
}

static void take_name(char *name) {
    struct dsc$descriptor_s text = {strlen(name), 0, 0, name};
    OK(sys$setprn(&text));
}

/* Two children hibernate. The third gives up SYSGBL, touches memory, and sleeps in Linux. */
static void start_children(void) {
    static char *names[] = {"WORK_ALPHA", "WORK_BETA", "Gamma"};
    int ready[2];
    char byte;
    CHECK(pipe(ready) == 0);
    for (int i = 0; i < 3; i++) {
        if ((children[i] = fork()) == 0) {
            u64 mask = PRV$M_SYSGBL;
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            take_name(names[i]);
            if (i == 2) {
                static void *volatile block;
                OK(sys$setprv(0, &mask, 0, 0));
                memset(block = malloc(TOUCHED), 1, TOUCHED);
            }
            CHECK(write(ready[1], "", 1) == 1);
            for (;;)
                i == 2 ? pause() : sys$hiber();
        }
    }
    close(ready[1]);
    for (int i = 0; i < 3; i++)
        CHECK(read(ready[0], &byte, 1) == 1);
    take_name("BOSS");
    for (int i = 0; i < 3; i++)
        await_state(children[i], i == 2 ? SCH$C_LEF : SCH$C_HIB);
}

static void end_child(int i) {
    siginfo_t how;
    kill(children[i], SIGKILL);
    CHECK(waitid(P_PID, children[i], &how, WEXITED | WNOWAIT) == 0); /* it stays a zombie */
}

/* Return the set of processes that a search finds. None may come twice. */
static int found_by(u32 *search) {
    u32 pid, status, set = 0;
    ILE3 list[] = {{4, JPI$_PID, &pid, 0}, {0}};
    while ((status = sys$getjpiw(0, search, 0, list, 0, 0, 0)) == SS$_NORMAL) {
        int bit = pid == getpid() ? SELF : 0;
        for (int i = 0; i < 3; i++)
            bit |= (pid == children[i]) << i;
        CHECK(bit && !(set & bit));
        set |= bit;
    }
    STATUS(status, SS$_NOMOREPROC);
    return set;
}

static int scan(Entry *list) {
    OK(sys$process_scan(&context, list));
    return found_by(&context);
}
#define FINDS(set, ...) EQUAL(scan(LIST(__VA_ARGS__)), set)
#define REFUSED(status, ...) STATUS(sys$process_scan(&context, LIST(__VA_ARGS__)), status)

CASE(items_are_the_other_process_s_own) {
    start_children();
    u32 gamma = children[2];
    EQUAL(JPI(gamma, PID), gamma);
    EQUAL(JPI(gamma, MASTER_PID), getpid());
    EQUAL(JPI(gamma, OWNER), getpid());
    EQUAL(JPI(gamma, CURPRIV), JPI(0, CURPRIV) & ~PRV$M_SYSGBL);
    EQUAL(JPI(gamma, PROCPRIV), JPI(0, CURPRIV));
    CHECK(JPI(gamma, PPGCNT) > JPI(0, PPGCNT) + TOUCHED / 512 / 2);
    EQUAL(JPI(gamma, KT_COUNT), 1);
    EQUAL(JPI(gamma, MEM), geteuid());
    CHECK(JPI(gamma, LOGINTIM) >= JPI(0, LOGINTIM));
    kill(gamma, SIGSTOP);
    await_state(gamma, SCH$C_SUSP);
    OK(sys$wake(&gamma, 0));
    u32 pending = PCB$M_WAKEPEN | PCB$M_SUSPEN;
    EQUAL(JPI(gamma, STS) & pending, pending);
    EQUAL(JPI(0, STS) & pending, 0);
}

CASE(a_refusal_moves_the_search_on) {
    u32 search = -1, calls = 0, value;
    ILE3 list[] = {{4, JPI$_LASTPCB, &value, 0}, {0}};
    start_children();
    while (sys$getjpiw(0, &search, 0, list, 0, 0, 0) != SS$_NOMOREPROC)
        CHECK(++calls <= 4);
}

CASE(by_name_until_it_is_killed) {
    char buffer[16];
    $DESCRIPTOR(name, "WORK_BETA");
    $DESCRIPTOR(text, buffer);
    unsigned short length;
    u32 pid = 0, code = JPI$_STATE, search = -1;
    start_children();
    OK(lib$getjpi(&code, &pid, &name, 0, &text, &length));
    EQUAL(pid, children[1]); /* an id of 0 receives the target's */
    CHECK(length == 3 && memcmp(buffer, "HIB", 3) == 0);
    EQUAL(found_by(&search), ALL);
    end_child(1);
    STATUS(lib$getjpi(&code, &pid, 0, 0, &text), SS$_NONEXPR);
    STATUS(lib$getjpi(&code, 0, &name, 0, &text), SS$_NONEXPR);
    search = -1;
    EQUAL(found_by(&search), ALL & ~BETA);
}

CASE(strings) {
    start_children();
    FINDS(BETA, TEXT(PRCNAM, "WORK_BETA   ", PSCAN$M_EQL)); /* blanks pad the shorter */
    FINDS(0, TEXT(PRCNAM, "WORK", 0));
    FINDS(0, TEXT(PRCNAM, "WORK*", 0));
    FINDS(0, TEXT(PRCNAM, "GAMMA", 0));
    FINDS(GAMMA, TEXT(PRCNAM, "gAMMA", PSCAN$M_CASE_BLIND));
    FINDS(ALPHA | BETA, TEXT(PRCNAM, "W", PSCAN$M_PREFIX_MATCH));
    FINDS(GAMMA | SELF, TEXT(PRCNAM, "WORK", PSCAN$M_PREFIX_MATCH | PSCAN$M_NEQ));
    FINDS(BETA, TEXT(PRCNAM, "*_%%%A", PSCAN$M_WILDCARD));
    FINDS(ALL & ~SELF, TEXT(PRCNAM, "**a", PSCAN$M_WILDCARD | PSCAN$M_CASE_BLIND));
    FINDS(0, TEXT(PRCNAM, "X*", PSCAN$M_WILDCARD));
    FINDS(GAMMA | SELF, TEXT(PRCNAM, "BOSS", PSCAN$M_OR), TEXT(PRCNAM, "Gamma", 0));
    FINDS(ALL, TEXT(NODENAME, "*", PSCAN$M_WILDCARD), TEXT(USERNAME, "%*", PSCAN$M_WILDCARD));
}

CASE(numbers_and_masks) {
    u64 mask = PRV$M_SYSGBL | PRV$M_PRMGBL;
    start_children();
    EQUAL(scan(0), ALL);
    FINDS(ALL, NUMBER(NODE_CSID, 0, PSCAN$M_NEQ), NUMBER(GETJPI_BUFFER_SIZE, 1000, 0));
    FINDS(ALPHA | BETA, NUMBER(STATE, SCH$C_HIB, 0), NUMBER(GRP, getegid(), 0));
    FINDS(0, NUMBER(STATE, SCH$C_HIB, 0), NUMBER(GRP, getegid(), PSCAN$M_NEQ));
    FINDS(ALL & ~GAMMA, NUMBER(STATE, SCH$C_HIB, PSCAN$M_GEQ)); /* LEF < HIB < CUR */
    FINDS(SELF, NUMBER(STATE, SCH$C_HIB, PSCAN$M_GTR));
    FINDS(ALL & ~SELF, NUMBER(STATE, SCH$C_HIB, PSCAN$M_LEQ));
    FINDS(GAMMA, NUMBER(STATE, SCH$C_HIB, PSCAN$M_LSS));
    FINDS(ALL & ~GAMMA, {8, PSCAN$_CURPRIV, &mask, PSCAN$M_BIT_ALL});
    FINDS(ALL, {8, PSCAN$_CURPRIV, &mask, PSCAN$M_BIT_ANY});
    OK(sys$wake(0, 0));
    FINDS(SELF, NUMBER(STS, PCB$M_WAKEPEN | PCB$M_BATCH, PSCAN$M_BIT_ANY));
}

CASE(lists_in_every_layout) {
    start_children();
    struct {
        short length, code;
        int value, flags;
    } narrow[] = {{0, PSCAN$_STATE, SCH$C_HIB, PSCAN$M_NEQ}, {0}};
    struct {
        short length, code;
        long value, flags;
    } wide[] = {{0, PSCAN$_STATE, SCH$C_HIB, PSCAN$M_NEQ}, {0}};
    ILE3 standard[] = {{0, PSCAN$_STATE, (void *)SCH$C_HIB, (void *)PSCAN$M_NEQ}, {0}};
    ILEB_64 of_64[] = {{1, PSCAN$_STATE, -1, 0, (void *)SCH$C_HIB, (void *)PSCAN$M_NEQ}, {0}};
    Entry dirty[2];
    POISON(dirty); /* the padding, and all of the terminator but its first longword */
    dirty[0].length = dirty[1].length = dirty[1].code = 0, dirty[0].code = PSCAN$_STATE;
    dirty[0].value = (void *)SCH$C_HIB, dirty[0].flags = PSCAN$M_NEQ;
    u32 contexts[5] = {0};
    OK(sys$process_scan(&contexts[0], narrow));
    OK(sys$process_scan(&contexts[1], wide));
    OK(sys$process_scan(&contexts[2], standard));
    OK(sys$process_scan(&contexts[3], of_64));
    OK(sys$process_scan(&contexts[4], dirty));
    for (int i = 0; i < 5; i++)
        EQUAL(found_by(&contexts[i]), GAMMA | SELF);
}

CASE(the_life_of_a_context) {
    char name[] = "WORK";
    u32 code = JPI$_PID, pid;
    start_children();
    OK(sys$process_scan(&context, 0));
    u32 old = context;
    OK(sys$process_scan(&context, LIST({4, PSCAN$_PRCNAM, name, PSCAN$M_PREFIX_MATCH})));
    STATUS(lib$getjpi(&code, &old, 0, &pid), SS$_NONEXPR); /* the new one freed it */
    name[0] = 'X';                                         /* the list was copied */
    OK(lib$getjpi(&code, &context, 0, &pid));
    end_child(pid == children[0]);
    EQUAL(found_by(&context), 0);
    STATUS(lib$getjpi(&code, &context, 0, &pid), SS$_NONEXPR); /* its end freed it */
}

CASE(bad_lists) {
    static char text[65];
    POISON(context);
    STATUS(sys$process_scan(0, 0), SS$_IVSSRQ);
    STATUS(sys$process_scan((u32 *)8, 0), SS$_ACCVIO);
    REFUSED(SS$_ACCVIO, {4, PSCAN$_PRCNAM, (void *)8, 0});
    REFUSED(SS$_BADPARAM, NUMBER(END, 0, 0));
    REFUSED(SS$_BADPARAM, NUMBER(PSCAN_CONTROL_FLAGS, PSCAN$M_THREAD, 0));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, PSCAN$M_GTR | PSCAN$M_LSS));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, PSCAN$M_EQL | PSCAN$M_NEQ));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, PSCAN$M_CASE_BLIND));
    REFUSED(SS$_BADPARAM, NUMBER(STS, 4, PSCAN$M_BIT_ALL | PSCAN$M_BIT_ANY));
    REFUSED(SS$_BADPARAM, TEXT(PRCNAM, "A", PSCAN$M_GEQ));
    REFUSED(SS$_BADPARAM, TEXT(PRCNAM, "A", PSCAN$M_WILDCARD | PSCAN$M_PREFIX_MATCH));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, PSCAN$M_OR));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, PSCAN$M_OR), NUMBER(GRP, 4, 0));
    REFUSED(SS$_BADPARAM, NUMBER(PRI, 4, 0), NUMBER(PRI, 5, 0));
    REFUSED(SS$_IVSSRQ, NUMBER(PRI, 4, 0), NUMBER(GRP, 4, 0), NUMBER(PRI, 5, 0));
    REFUSED(SS$_IVBUFLEN, {0, PSCAN$_PRCNAM, text, 0});
    REFUSED(SS$_IVBUFLEN, {65, PSCAN$_PRCNAM, text, 0});
    REFUSED(SS$_IVBUFLEN, {4, PSCAN$_PRI, text, 0});
    REFUSED(SS$_IVBUFLEN, {4, PSCAN$_CURPRIV, text, 0});
    UNWRITTEN(context);
}

CASE(subprocesses_and_their_job) {
    struct dsc$descriptor_s image = {strlen(check_argv[0]), 0, 0, check_argv[0]};
    $DESCRIPTOR(name, "SUB");
    u32 self = getpid(), flags = PRC$M_HIBER | PRC$M_SSRWAIT, previous;
    u64 mask = PRV$M_TMPMBX;
    OK(sys$creprc(&children[0], &image, 0, 0, 0, &mask, 0, &name, 2, 0, 0, flags));
    OK(sys$creprc(&children[1], &image, 0, 0, 0, 0, 0, 0, 3, 0, 0, PRC$M_HIBER));
    u32 sub = children[0];
    await_state(sub, SCH$C_HIB);
    EQUAL(JPI(sub, OWNER), self);
    EQUAL(JPI(sub, MASTER_PID), self);
    EQUAL(JPI(sub, CURPRIV), mask);
    EQUAL(JPI(sub, CREPRC_FLAGS), flags);
    CHECK(JPI(sub, STS) & PCB$M_SSRWAIT && !(JPI(children[1], STS) & PCB$M_SSRWAIT));
    EQUAL(JPI(sub, JOBTYPE), JPI(0, JOBTYPE));
    EQUAL(JPI(0, PRCCNT), 2);
    EQUAL(JPI(sub, PRCCNT), 0);
    EQUAL(JPI(sub, JOBPRCCNT), 2);
    OK(sys$setpri(&sub, 0, 1, &previous, 0, 0));
    EQUAL(JPI(sub, PRIB), 1);
    EQUAL(JPI(sub, AUTHPRI), 2);
    FINDS(ALPHA | BETA, NUMBER(OWNER, self, 0));
    FINDS(BETA, NUMBER(MASTER_PID, self, 0), NUMBER(PRI, 3, 0));
}

/* Takes a name, prints a line, and stays until its input ends. */
SCENARIO(stay) {
    take_name(check_argv[2]);
    puts("ready");
    fflush(stdout);
    getchar();
}

/* Prints the status of a look at a pid, its PGFLQUOTA, and how many a wildcard finds. */
SCENARIO(look) {
    u32 pid = atoi(check_argv[2]), code = JPI$_PGFLQUOTA, quota = 0, any, search = -1, count = 0;
    int status = lib$getjpi(&code, &pid, 0, &quota);
    for (int step; (step = lib$getjpi(&code, &search, 0, &any)) != SS$_NOMOREPROC;) {
        CHECK(step == SS$_NORMAL || step == SS$_NOPRIV);
        count += step == SS$_NORMAL;
    }
    printf("%d %u %u\n", status, quota, count);
}

SCENARIO(terminal_of) {
    char buffer[64];
    $DESCRIPTOR(text, buffer);
    unsigned short length;
    u32 pid = atoi(check_argv[2]), code = JPI$_TERMINAL;
    OK(lib$getjpi(&code, &pid, 0, 0, &text, &length));
    printf("%.*s\n", length, buffer);
}
