/* Services work whatever the program has done to its descriptors, its floating-point environment
 * and its user, and under a filter of system calls. test_caller_state.py runs these. */
#define _GNU_SOURCE
#include <errno.h>
#include <fenv.h>
#include <grp.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <xmmintrin.h>

#include "tour.h"

SCENARIO(tour) { tour("PLAIN"); }

/* The standard descriptors */

static int kept[3];

static void keep_descriptors(void) {
    for (int i = 0; i < 3; i++)
        kept[i] = fcntl(i, F_DUPFD, 100);
}

static void restore_descriptors(void) {
    for (int i = 0; i < 3; i++)
        dup2(kept[i], i);
    clearerr(stdout);
}

static void tour_with_all_as(const char *path, int flags) {
    int file = open(path, flags);
    keep_descriptors();
    for (int i = 0; i < 3; i++)
        EQUAL(dup2(file, i), i);
    tour("ODD");
    for (int i = 0; i < 3; i++)
        EQUAL(fcntl(i, F_GETFL), fcntl(file, F_GETFL));
    restore_descriptors();
}

SCENARIO(descriptors_are_folders) { tour_with_all_as("/", O_RDONLY); }
SCENARIO(descriptors_are_paths) { tour_with_all_as("/", O_PATH); }
SCENARIO(descriptors_are_write_only) { tour_with_all_as("/dev/full", O_WRONLY); }
SCENARIO(descriptors_are_read_only) { tour_with_all_as("/dev/zero", O_RDONLY); }

SCENARIO(streams_are_closed) {
    keep_descriptors();
    fclose(stdin), fclose(stdout), fclose(stderr);
    tour("NO_STREAMS");
    EQUAL(write(kept[1], "passed\n", 7), 7);
    _exit(0);
}

static volatile int printing = 1, printed;

static void *print_all_the_time(void *unused) {
    for (int file = 0; printing; file = (file + 1) % 3)
        printed += write(file, "stray", 5) >= 0;
    return unused;
}

SCENARIO(descriptors_are_closed) {
    pthread_t printer;
    keep_descriptors();
    for (int i = 0; i < 3; i++)
        close(i);
    tour("ALONE");
    pthread_create(&printer, 0, print_all_the_time, 0);
    for (int i = 0; i < 10; i++)
        tour("BESIDE");
    printing = 0;
    pthread_join(printer, 0);
    int still_closed = fcntl(0, F_GETFD) < 0 && fcntl(1, F_GETFD) < 0 && fcntl(2, F_GETFD) < 0;
    restore_descriptors();
    EQUAL(printed, 0);
    CHECK(still_closed);
}

/* The floating-point environment */

static u64 floating_state(void) {
    fenv_t state;
    fegetenv(&state);
    return (u64)state.__mxcsr << 32 | state.__control_word << 16 | (state.__status_word & 0x3F);
}

static u64 wanted_state;
static volatile int checks;

static void check_state(void) {
    EQUAL(floating_state(), wanted_state);
    checks++;
}

static void choose_odd_state(void) {
    volatile long double zero = 0;
    zero = 1 / zero; /* a flag of the x87's */
    fesetround(FE_UPWARD);
    feenableexcept(FE_ALL_EXCEPT & ~FE_DIVBYZERO);
    _mm_setcsr(_mm_getcsr() | 0x8040); /* tiny numbers count as zero */
    wanted_state = floating_state();
}

SCENARIO(no_flag_is_raised) {
    wanted_state = floating_state();
    tour("FLAGS");
    OK(lib$wait(&(float){0.01}));
    check_state();
}

SCENARIO(traps_and_rounding) {
    static const float pause = 0.01;
    choose_odd_state();
    tour("TRAPS");
    OK(lib$wait(&pause));
    OK(sys$dclast(check_state, 0, 0));
    check_state();
    EQUAL(checks, 2);
}

static void round_down(void) { fesetround(FE_DOWNWARD); }

SCENARIO(an_ast_changes_the_rounding) {
    OK(sys$dclast(round_down, 0, 0));
    EQUAL(fegetround(), FE_DOWNWARD);
}

static int check_and_unwind(void *signal_array, void *mechanism) {
    check_state();
    sys$unwind(0, 0);
    return SS$_CONTINUE;
}

__attribute__((noinline)) static int fault(void) {
    lib$establish(check_and_unwind);
    return BYTE_AT(8);
}

SCENARIO(a_condition_handler_has_the_state) {
    choose_odd_state();
    fault();
    CHECK(checks > 0);
    check_state();
}

static void check_and_pass(void) {
    check_state();
    EQUAL(write(1, "passed\n", 7), 7);
    _exit(0);
}

/* The request comes by a signal, whose handler Linux starts in the default environment. */
SCENARIO(a_forced_exit_has_the_state) {
    static u32 status, pid;
    static struct { void *link, (*handler)(void); u64 count; u32 *status; } block = {0, check_and_pass, 1, &status};
    struct dsc$descriptor_s process = text("FORCED");
    OK(sys$dclexh(&block));
    OK(sys$setprn(&process));
    pid = getpid();
    choose_odd_state();
    if (fork() == 0) {
        usleep(50000);
        OK(sys$forcex(&pid, 0, 1));
        _exit(0);
    }
    for (;;)
        pause();
}

/* Another user */

static void become_user(void) {
    int id = atoi(check_argv[2]);
    EQUAL(setgroups(0, 0) | setgid(id) | setuid(id), 0);
}

SCENARIO(user_changes_first) {
    become_user();
    tour("USER");
}

SCENARIO(user_changes_between_calls) {
    OK(sys$setef(1));
    become_user();
    tour("USER");
}

static void have_own_default_systems(void) {
    EQUAL(unshare(CLONE_NEWNS) || mount(0, "/", 0, MS_REC | MS_PRIVATE, 0), 0);
    EQUAL(mount("own", "/dev/shm", "tmpfs", 0, 0), 0);
    unsetenv("PAGELET_SYSTEM");
}

/* Root has only looked for logical names, as it does to open a file. */
SCENARIO(the_default_system_is_the_new_users) {
    char path[64];
    have_own_default_systems();
    struct FAB fab = user_open("ABSENT:A.DAT", 0);
    CHECK(!(sys$open(&fab) & 1));
    become_user();
    OK(stop_section("OWN"));
    OK(stop_logical_name("OWN"));
    sprintf(path, "/dev/shm/pagelet-%d", getuid());
    EQUAL(access(path, F_OK), 0);
    EQUAL(access("/dev/shm/pagelet-0", F_OK), -1);
}

SCENARIO(a_name_that_the_new_user_cannot_read_is_not_missing) {
    struct dsc$descriptor_s logical = text("ROOTS"), table = text("LNM$SYSTEM");
    CHECK(lib$set_logical(&logical, &logical, &table) & 1);
    OK(sys$trnlnm(0, &table, &logical, 0, 0));
    become_user();
    STATUS(sys$trnlnm(0, &table, &logical, 0, 0), SS$_NOPRIV);
}

static void define_folder(const char *name, const char *in) {
    struct dsc$descriptor_s logical = text(name), value = text("/etc/"), table = text(in);
    CHECK(lib$set_logical(&logical, &value, &table) & 1);
}

static int status_of_opening(const char *name) {
    struct FAB fab = user_open(name, 0);
    int status = sys$open(&fab);
    EQUAL(fab.fab$l_sts, status);
    if (status == RMS$_PRV)
        EQUAL(fab.fab$l_stv, SS$_NOPRIV);
    return status;
}

/* Another process defines the name, so that this one has never met it. */
static void define_elsewhere(const char *name, void (*first)(void)) {
    int status;
    if (fork() == 0) {
        if (first)
            first();
        define_folder(name, "LNM$SYSTEM");
        _exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

static void require_closed_names_to_be_refused(void) {
    EQUAL(chdir("/"), 0);
    STATUS(status_of_opening("SETTINGS:PASSWD."), RMS$_PRV);
    STATUS(status_of_opening("SETTINGS"), RMS$_PRV);
    STATUS(status_of_opening("ABSENT:PASSWD."), RMS$_PRV);
    STATUS(status_of_opening("SYS$SYSTEM:A.DAT"), RMS$_PRV);
    STATUS(status_of_opening("/etc/passwd"), RMS$_NORMAL);
    STATUS(status_of_opening("[.ETC]PASSWD."), RMS$_NORMAL);
    define_folder("OWN", "LNM$PROCESS");
    STATUS(status_of_opening("OWN:PASSWD."), RMS$_NORMAL);
}

SCENARIO(names_are_closed_before_the_first_file) {
    define_elsewhere("SETTINGS", 0);
    become_user();
    require_closed_names_to_be_refused();
}

SCENARIO(names_are_closed_between_files) {
    define_elsewhere("SETTINGS", 0);
    STATUS(status_of_opening("SETTINGS:PASSWD."), RMS$_NORMAL);
    STATUS(status_of_opening("ABSENT:PASSWD."), RMS$_DEV);
    become_user();
    require_closed_names_to_be_refused();
}

SCENARIO(file_names_go_through_the_new_users_default_system) {
    have_own_default_systems();
    STATUS(status_of_opening("SETTINGS:PASSWD."), RMS$_DEV);
    define_elsewhere("SETTINGS", become_user);
    become_user();
    STATUS(status_of_opening("SETTINGS:PASSWD."), RMS$_NORMAL);
}

SCENARIO(install_is_closed_for_a_time) {
    OK(sys$setef(1));
    EQUAL(seteuid(atoi(check_argv[2])), 0);
    STATUS(stop_section("OWN"), SS$_NOT_LOADED);
    EQUAL(seteuid(0), 0);
    tour("ROOT");
}

SCENARIO(effective_user_changes_and_returns) {
    tour("ROOT");
    EQUAL(seteuid(atoi(check_argv[2])), 0);
    take(&stops[0], "USER");
    EQUAL(seteuid(0), 0);
    tour("ROOT");
}

/* A filter. The arguments are the error that it answers with, and the calls that it refuses. */

static void refuse_calls(void) {
    struct sock_filter steps[200] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0)}, *next = steps + 1;
    for (char **call = check_argv + 3; *call; call++) {
        *next++ = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, atoi(*call), 0, 1);
        *next++ = (struct sock_filter)BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | atoi(check_argv[2]));
    }
    *next++ = (struct sock_filter)BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW);
    EQUAL(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), 0);
    EQUAL(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){next - steps, steps}), 0);
}

SCENARIO(filtered_tour) {
    refuse_calls();
    tour("FILTERED");
}

SCENARIO(filtered_deletion_of_a_process) {
    struct dsc$descriptor_s process = text("VICTIM");
    int ready[2], status;
    refuse_calls();
    EQUAL(pipe(ready), 0);
    u32 child = fork();
    if (child == 0) {
        OK(sys$setprn(&process));
        close(ready[1]);
        alarm(30);
        sys$hiber();
        _exit(3);
    }
    close(ready[1]);
    EQUAL(read(ready[0], &status, 1), 0);
    OK(sys$suspnd(&child, 0, 0));
    OK(sys$resume(&child, 0));
    OK(sys$delprc(&child, 0));
    EQUAL(waitpid(child, &status, 0), child);
    CHECK(!WIFSIGNALED(status) || WTERMSIG(status) != SIGALRM);
    CHECK(!WIFEXITED(status) || WEXITSTATUS(status) < 2);
}

SCENARIO(filtered_subprocess_ends_with_its_owner) {
    struct dsc$descriptor_s image = text("/bin/cat");
    int input[2], output[2];
    char echo;
    refuse_calls();
    EQUAL(pipe2(input, O_CLOEXEC) | pipe2(output, O_CLOEXEC), 0);
    if (fork() == 0) {
        dup2(input[0], 0), dup2(output[1], 1);
        OK(sys$creprc(0, &image, &(struct dsc$descriptor_s){9, 0, 0, "SYS$INPUT"}, 0, 0, 0, 0, 0, 0, 0, 0, 0));
        EQUAL(read(output[0], &echo, 1), 1);
        _exit(0);
    }
    close(output[1]);
    EQUAL(write(input[1], "a", 1), 1);
    alarm(30);
    int status;
    wait(&status);
    EQUAL(status, 0);
    EQUAL(read(output[0], &echo, 1), 0); /* though its input is still open */
}

/* The earlier version has to be renamed. */
SCENARIO(filtered_new_version) {
    char path[300];
    refuse_calls();
    sprintf(path, "%s/versions.dat", tour_folder);
    for (int i = 0; i < 2; i++) {
        struct FAB fab = user_open(path, 1);
        CHECK(sys$create(&fab) & 1);
        OK(sys$dassgn(fab.fab$l_stv));
    }
    EQUAL(access(strcat(path, ";1"), F_OK), 0);
}
