/* $FORCEX, $DELPRC, $SUSPND and $RESUME. Each target is a forked child, which ends with the case. */
#include <delprcsymdef.h>
#include <descrip.h>
#include <fcntl.h>
#include <psldef.h>
#include <pthread.h>
#include <rms.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include "check.h"

static volatile struct {
    int ready, go, handled, inner_handled, at_exit, asts;
    u64 work;
} *shared;

static int status;
static $DESCRIPTOR(name, "TARGET");

static void note(int *code) { shared->handled = *code; }
static void note_inner(int *code) { shared->inner_handled = *code; }
static void note_atexit(void) { shared->at_exit = 1; }

static struct {
    void *link;
    void (*handler)(int *);
    int count, *status;
} user = {0, note, 1, &status}, inner = {0, note_inner, 1, &status};

static int declare_inner(void) { return sys$dclexh(&inner); }

#define AWAIT(truth)                                                                               \
    for (int tries = 0; !(truth); tries++, usleep(1000))                                           \
    CHECK(tries < 30000)

static u32 start(void (*prepare)(void), void (*body)(void)) {
    shared = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        OK(sys$setprn(&name));
        atexit(note_atexit);
        OK(sys$dclexh(&user));
        OK(sys$cmexec(declare_inner, 0));
        if (prepare)
            prepare();
        shared->ready = 1;
        for (;;)
            body();
    }
    AWAIT(shared->ready);
    usleep(20000);
    return pid;
}

static int ending(u32 pid) {
    int how;
    AWAIT(waitpid(pid, &how, WNOHANG) == (pid_t)pid);
    return WIFEXITED(how) ? WEXITSTATUS(how) : -WTERMSIG(how);
}

static int is_working(void) {
    u64 before = shared->work;
    usleep(50000);
    return shared->work != before;
}

static void compute(void) { shared->work++; }
static void plod(void) { shared->work++, usleep(500); }
static void hibernate(void) { sys$hiber(); }
static void wait_for_flag(void) { sys$waitfr(5); }
static void slumber(void) { sleep(1000), _exit(3); }
static void call_services(void) { sys$setef(1); }
static void take_locks(void) { shared->work++, sys$setprn(&name); }

static void read_pipe(void) {
    int ends[2];
    char byte;
    CHECK(pipe(ends) == 0 && read(ends[0], &byte, 1) == 99);
}

static void allocate(void) {
    void *volatile block = malloc(2000 + shared->work++ % 50000);
    free(block);
}

static void *spin(void *unused) {
    for (;;)
        allocate();
}

static void join_thread(void) {
    pthread_t thread;
    pthread_create(&thread, 0, spin, 0);
    pthread_join(thread, 0);
}

/* $FORCEX: the target calls $EXIT with the code, so every handler runs. */
static void force(void (*body)(void)) {
    u32 pid = start(0, body);
    OK(sys$forcex(&pid, 0, 9));
    EQUAL(ending(pid), 0);
    CHECK(shared->handled == 9 && shared->inner_handled == 9 && shared->at_exit);
}

CASE(forcex_computing) { force(compute); }
CASE(forcex_hibernating) { force(hibernate); }
CASE(forcex_waiting) { force(wait_for_flag); }
CASE(forcex_sleeping) { force(slumber); }
CASE(forcex_reading) { force(read_pipe); }
CASE(forcex_in_services) { force(call_services); }
CASE(forcex_with_threads) { force(join_thread); }

CASE(forcex_in_malloc) {
    for (int i = 0; i < 5; i++)
        force(allocate);
}

static void disable_asts(void) { sys$setast(0); }

static void enable_when_told(void) {
    plod();
    if (shared->go)
        sys$setast(1), _exit(3);
}

/* It waits while ASTs are off. Repeats succeed, and a zero pid is filled in. */
CASE(forcex_waits_for_asts) {
    u32 pid = start(disable_asts, enable_when_told), found = 0;
    OK(sys$forcex(&found, &name, SS$_ABORT));
    EQUAL(found, pid);
    OK(sys$forcex(&pid, 0, 9));
    usleep(100000);
    EQUAL(shared->handled, 0);
    shared->go = 1;
    EQUAL(ending(pid), SS$_ABORT);
    EQUAL(shared->handled, SS$_ABORT);
}

static void count_ast(void) { shared->asts++; }
static void declare_ast(int *code) { sys$dclast(count_ast, 0, 0); }
static void handle_with_ast(void) { user.handler = declare_ast; }

CASE(forced_handlers_get_asts) {
    u32 pid = start(handle_with_ast, hibernate);
    OK(sys$forcex(&pid, 0, 1));
    EQUAL(ending(pid), 0);
    EQUAL(shared->asts, 1);
}

static void force_self(void) { sys$forcex(0, 0, 9), _exit(3); }
static void delete_self(void) { sys$delprc(0, 0), _exit(3); }

CASE(ending_oneself) {
    EQUAL(ending(start(0, force_self)), 0);
    EQUAL(shared->handled, 9);
    EQUAL(ending(start(0, delete_self)), 0);
    EQUAL(shared->handled, 0);
}

/* $DELPRC: the flags say from which mode inwards the handlers run. */
CASE(delprc_flags) {
    static const u32 flags[] = {0, DELPRC$M_NOEXIT, DELPRC$M_EXIT | PSL$C_USER};
    for (int i = 0; i < 3; i++) {
        u32 pid = start(0, compute);
        OK(sys$delprc(&pid, 0, flags[i]));
        EQUAL(ending(pid), i == 2 ? 1 : -SIGKILL);
        EQUAL(shared->handled, i == 2 ? SS$_EXITFORCED : 0);
        EQUAL(shared->at_exit, i == 2);
        EQUAL(shared->inner_handled, i == 1 ? 0 : SS$_EXITFORCED);
        STATUS(sys$delprc(&pid, 0), SS$_NONEXPR);
    }
}

static void block_signals(void) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, 0);
}

CASE(delprc_cannot_be_held_off) {
    u32 pid = start(disable_asts, hibernate);
    OK(sys$delprc(&pid, 0));
    EQUAL(ending(pid), -SIGKILL);
    EQUAL(shared->inner_handled, SS$_EXITFORCED);
    pid = start(block_signals, slumber);
    OK(sys$delprc(&pid, 0));
    EQUAL(ending(pid), -SIGKILL);
}

static char folder[] = "/tmp/pagelet-XXXXXX";

static u32 create(char *file, u32 options) {
    struct FAB fab = cc$rms_fab;
    fab.fab$l_fna = file;
    fab.fab$b_fns = strlen(file);
    fab.fab$b_fac = FAB$M_PUT | FAB$M_GET;
    fab.fab$l_fop = FAB$M_UFO | options;
    fab.fab$l_alq = 8;
    CHECK(sys$create(&fab) & 1);
    return fab.fab$l_stv;
}

/* A section that starts at block 2 is a copy, which has to be written back. */
static void use_files(void) {
    u32 anywhere[2] = {0, 0}, range[2];
    create("./scratch.dat", FAB$M_DLT);
    CHECK(1 & sys$crmpsc(anywhere, range, 0, SEC$M_WRT | SEC$M_EXPREG, 0, 0, 0,
                         create("./kept.dat", 0), 2, 2, 0, 0));
    BYTE_AT(range[0]) = 'x';
    CHECK(access("scratch.dat", F_OK) == 0);
}

CASE(files_are_run_down) {
    CHECK(mkdtemp(folder) && chdir(folder) == 0);
    for (int forced = 0; forced < 2; forced++) {
        u32 pid = start(use_files, compute);
        OK(forced ? sys$forcex(&pid, 0, 1) : sys$delprc(&pid, 0));
        ending(pid);
        char byte = 0;
        EQUAL(pread(open("kept.dat", O_RDONLY), &byte, 1, 512), 1);
        EQUAL(byte, 'x');
        CHECK(access("scratch.dat", F_OK) != 0 && unlink("kept.dat") == 0);
    }
    rmdir(folder);
}

CASE(suspend_and_resume) {
    u32 pid = start(0, plod);
    OK(sys$suspnd(&pid, 0, 0));
    OK(sys$suspnd(0, &name, 0)); /* no count is kept */
    CHECK(!is_working());
    OK(sys$resume(&pid, at(8))); /* with an id, the name is not read */
    AWAIT(is_working());

    OK(sys$resume(&pid, 0)); /* an earlier $RESUME cancels one suspension */
    OK(sys$resume(&pid, 0));
    OK(sys$suspnd(&pid, 0, 0));
    AWAIT(is_working());
    OK(sys$suspnd(&pid, 0, 0));
    CHECK(!is_working());

    OK(sys$forcex(&pid, 0, 9)); /* which waits while the target is suspended */
    usleep(50000);
    EQUAL(shared->handled, 0);
    OK(sys$resume(&pid, 0));
    EQUAL(ending(pid), 0);
    EQUAL(shared->handled, 9);
}

CASE(suspension_does_not_cut_a_sleep_short_or_prevent_deletion) {
    u32 pid = start(0, slumber);
    OK(sys$suspnd(&pid, 0, 0));
    OK(sys$resume(&pid, 0));
    usleep(20000);
    OK(sys$suspnd(&pid, 0, 0));
    OK(sys$delprc(&pid, 0));
    EQUAL(ending(pid), -SIGKILL);
    EQUAL(shared->inner_handled, SS$_EXITFORCED);
}

static void suspend_self(void) { OK(sys$suspnd(0, 0, 0)), shared->work++; }

/* Each $RESUME ends one suspension, whether it comes before, during or after the call. */
CASE(no_resume_is_lost) {
    u32 pid = start(0, suspend_self);
    for (u64 i = 1; i <= 300; i++) {
        OK(sys$resume(&pid, 0));
        AWAIT(shared->work == i);
    }
    OK(sys$delprc(&pid, 0));
    ending(pid);
}

static void cycle_section(void) {
    static $DESCRIPTOR(section, "CYCLED");
    u32 anywhere[2] = {0, 0}, range[2];
    CHECK(1 & sys$crmpsc(anywhere, range, 0, SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG, &section, 0, 0,
                         0, 16, 0, 0, 0));
    OK(sys$deltva(range, 0, 0));
}

CASE(a_suspended_process_holds_no_lock) {
    for (int round = 0; round < 2; round++) {
        u32 pid = start(0, round ? cycle_section : take_locks);
        for (int i = 0; i < 40; i++) {
            OK(sys$suspnd(&pid, 0, 0));
            cycle_section();
            OK(sys$resume(&pid, 0));
        }
        OK(sys$delprc(&pid, 0));
        ending(pid);
    }
}

static int suspend_in_kernel_mode(void) { return sys$suspnd(0, &name, 1); }

CASE(suspend_flags) {
    u32 pid = start(0, plod);
    STATUS(sys$suspnd(&pid, 0, 2), SS$_WAIT_CALLERS_MODE);
    STATUS(suspend_in_kernel_mode(), SS$_NOPRIV);
    OK(sys$cmexec(suspend_in_kernel_mode, 0));
    CHECK(!is_working());
    OK(sys$delprc(&pid, 0));
    ending(pid);
}

/* A child that has not joined the table is a stranger. */
CASE(strangers_are_not_reached) {
    u32 pid = fork();
    if (pid == 0)
        prctl(PR_SET_PDEATHSIG, SIGKILL), slumber();
    STATUS(sys$forcex(&pid, 0, 1), SS$_NONEXPR);
    STATUS(sys$suspnd(&pid, 0, 0), SS$_NONEXPR);
    STATUS(sys$resume(&pid, 0), SS$_NONEXPR);
    STATUS(sys$delprc(&pid, 0), SS$_NONEXPR);
    STATUS(sys$delprc(0, &name), SS$_NONEXPR);
    STATUS(sys$forcex((u32 *)8, 0, 1), SS$_ACCVIO);
    kill(pid, SIGTERM);
    EQUAL(ending(pid), -SIGTERM);
}
