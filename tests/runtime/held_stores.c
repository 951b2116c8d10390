/* While one thread waits for a store that another process holds, other threads and ASTs go on. */
#define _GNU_SOURCE
#include <glob.h>
#include <iledef.h>
#include <lnmdef.h>
#include <pscandef.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <sys/file.h>

#include "file_sections.h"

enum { WHOLE = -1, SAVING_BYTE = 0, UNALIGNED = 3 * BLOCK };
static const long long DECIDING_BYTE = 1LL << 62, MILLISECOND = -10000;

/* The second process. It holds a lock until its input ends. */
SCENARIO(holder)
{
    long long byte = atoll(check_argv[3]);
    int fd = open(check_argv[2], byte == WHOLE ? O_RDONLY : O_RDWR);
    struct flock lock = {byte == DECIDING_BYTE ? F_RDLCK : F_WRLCK, SEEK_SET, byte, 1};
    CHECK((byte == WHOLE ? flock(fd, LOCK_EX) : fcntl(fd, F_OFD_SETLKW, &lock)) == 0);
    EQUAL(write(1, "", 1), 1);
    EQUAL(read(0, &byte, 1), 0);
    _exit(0);
}

static int to_holder;
static pid_t holder;

static void hold(const char *path, long long byte)
{
    int in[2], out[2];
    char number[24];
    sprintf(number, "%lld", byte);
    CHECK(pipe2(in, O_CLOEXEC) == 0 && pipe2(out, O_CLOEXEC) == 0);
    if ((holder = fork()) == 0) {
        dup2(in[0], 0), dup2(out[1], 1);
        execl("/proc/self/exe", "holder", "holder", path, number, (char *)0);
        _exit(2);
    }
    close(in[0]), close(out[1]);
    EQUAL(read(out[0], number, 1), 1);
    close(out[0]);
    to_holder = in[1];
}

static void release(void)
{
    close(to_holder);
    while (waitpid(holder, 0, 0) != holder) {
    }
}

static char *in_system(const char *name)
{
    char *path;
    CHECK(asprintf(&path, "%s/%s", getenv("PAGELET_SYSTEM"), name) > 0);
    return path;
}

static void hold_area(const char *name)
{
    $DESCRIPTOR(cluster, "FIRST");
    OK(sys$ascefc(96, &cluster, 0, 0)); /* which makes the system folder */
    mkdir(in_system(name), 0700);
    hold(in_system(name), WHOLE);
}

static glob_t found;

static size_t count(const char *pattern)
{
    return glob(pattern, 0, 0, &found) ? 0 : found.gl_pathc;
}

#define SECTION_FILES in_system("sections/[0-9]*/*.S/*")

static pthread_t second;
static atomic_int calling, returned, timer_came;
static void (*meanwhile)(void);
static int has_short_limit; /* the call may go ahead without the lock */

static int main_thread_sleeps(void)
{
    char status[256] = "";
    int fd = open("/proc/self/stat", O_RDONLY);
    CHECK(read(fd, status, sizeof status - 1) > 0);
    close(fd);
    return strrchr(status, ')')[2] == 'S';
}

static void note_timer(void)
{
    CHECK(sys$setef(6) & 1);
    timer_came = 1;
}

static void *go_on(void *unused)
{
    u32 range[2], member = -1, code = JPI$_MEM;
    while (!calling || !main_thread_sleeps())
        usleep(200);
    CHECK(sys$setef(5) & 1);
    OK(sys$expreg(16, range, 0, 0));
    OK(lib$getjpi(&code, 0, 0, &member));
    EQUAL(member, geteuid());
    OK(sys$setimr(EFN$C_ENF, (void *)&MILLISECOND, note_timer, 0, 0));
    while (!timer_came)
        usleep(200);
    if (meanwhile)
        meanwhile();
    CHECK(!returned || has_short_limit);
    release();
    return unused;
}

static void begin(void)
{
    calling = returned = timer_came = 0;
    CHECK(pthread_create(&second, 0, go_on, 0) == 0);
    calling = 1;
}

static int end(int status)
{
    returned = 1;
    CHECK(pthread_join(second, 0) == 0);
    return status;
}

/* Make a call that waits for the holder, which the second thread releases once it has gone on. */
#define WAITING(call) (begin(), end(call))

CASE(creating_a_section_with_one_range_for_input_and_output)
{
    u32 range[2] = {0, 0};
    $DESCRIPTOR(s, "S");
    hold_area("sections");
    u32 flags = GBL | SEC$M_PAGFIL | SEC$M_EXPREG;
    STATUS(WAITING(sys$crmpsc(range, range, 0, flags, &s, 0, 0, 0, 32, 0, 0, 0)), SS$_CREATED);
    CHECK(range[0] < P1_START && range[1] - range[0] + 1 == 32 * BLOCK);
    EQUAL(count(SECTION_FILES), 1);
}

CASE(a_failure_after_the_wait_is_reported_as_usual)
{
    hold_area("sections");
    STATUS(WAITING(MGBLSC()), SS$_NOSUCHSEC);
    EQUAL(retadr[0], 0xFFFFFFFF);
}

CASE(deleting_a_section)
{
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    hold_area("sections");
    OK(WAITING(DGBLSC()));
    NO_SECTION();
}

CASE(unmapping_the_last_view_removes_the_section_before_it_returns)
{
    STATUS(GPFILE(), SS$_CREATED);
    hold_area("sections");
    OK(WAITING(deltva_64(VA$C_P2, VA, SIZE)));
    EQUAL(count(SECTION_FILES), 0);
}

static void leave_a_dead_section(void)
{
    STATUS(GPFILE(), SS$_CREATED);
    BYTE_AT(VA) = 7;
    raise(SIGKILL);
}

static void it_cannot_be_held(void)
{
    EQUAL(count(SECTION_FILES), 1);
    CHECK(flock(open(found.gl_pathv[0], O_RDONLY), LOCK_SH | LOCK_NB) != 0);
}

CASE(a_dead_section_stays_dead_during_the_wait)
{
    in_process(leave_a_dead_section, SIGKILL);
    hold_area("sections");
    meanwhile = it_cannot_be_held;
    STATUS(WAITING(GPFILE()), SS$_CREATED);
    EQUAL(BYTE_AT(VA), 0);
}

static int chan;

/* Map a section that is a copy, change it at both ends, and have its write-back wait. */
static u64 changed_copy(void)
{
    chan = new_file(UNALIGNED + SIZE);
    CHECK(FILE_64(.chan = chan, .from = UNALIGNED, .flags = WRT) & 1);
    hold_area("sections");
    mark(VA, UNALIGNED, 0xF1);
    mark(VA + SIZE - 1, UNALIGNED + SIZE - 1, 0xF2);
    return VA;
}

CASE(unmapping_a_copy_writes_it_before_it_returns)
{
    u64 start = changed_copy();
    OK(WAITING(deltva_64(VA$C_P2, start, SIZE)));
    FILE_AS_MODEL();
}

CASE(unmapping_part_of_a_copy_writes_that_part)
{
    u64 start = changed_copy();
    mark(start + SIZE - 1, UNALIGNED + SIZE - 1, original(UNALIGNED + SIZE - 1));
    OK(WAITING(deltva_64(VA$C_P2, start, PAGE)));
    FILE_AS_MODEL();
}

static u64 doomed;

static void delete_the_pages(void)
{
    OK(deltva_64(VA$C_P2, doomed, SIZE));
}

CASE(updating_a_copy)
{
    u64 start = changed_copy();
    WAITING((update(start, SIZE), 0));
    FILE_AS_MODEL();
}

static void release_and_delete(void)
{
    dup2(1, to_holder); /* which closes the pipe */
    delete_the_pages();
}

CASE(pages_may_go_while_their_update_waits)
{
    doomed = changed_copy();
    meanwhile = release_and_delete, has_short_limit = 1;
    WAITING((update(doomed, SIZE), 0));
    FILE_AS_MODEL();
}

CASE(a_new_section_of_changed_blocks_sees_the_changes)
{
    changed_copy();
    CHECK(WAITING(FILE_64(.chan = chan, .from = UNALIGNED)) & 1);
    EQUAL(BYTE_AT(VA), 0xF1);
}

static jmp_buf out_of_the_wait;

static void jump(void)
{
    longjmp(out_of_the_wait, 1);
}

CASE(a_write_whose_wait_is_abandoned_falls_to_the_next_service)
{
    u64 start = changed_copy();
    if (!setjmp(out_of_the_wait)) {
        OK(sys$setimr(EFN$C_ENF, (void *)&(long long){50 * MILLISECOND}, jump, 0, 0));
        doomed = start;
        delete_the_pages();
        CHECK(!"it returned");
    }
    release();
    deltva_64(VA$C_P2, start, SIZE); /* in case the timer came before the first began */
    FILE_AS_MODEL();
}

static void *go_on_at_exit(void *unused)
{
    while (!calling || !main_thread_sleeps())
        usleep(200);
    CHECK(sys$setef(5) & 1);
    write_directly(0, 0xF3);
    close(to_holder);
    return unused;
}

static void exit_with_changes(void)
{
    CHECK(GFILE_64(.chan = chan, .from = UNALIGNED, .flags = WRT) & 1);
    BYTE_AT(VA) = 0xF1;
    hold_area("sections");
    CHECK(pthread_create(&second, 0, go_on_at_exit, 0) == 0);
    calling = 1;
}

CASE(the_rundown_waits_and_then_writes_and_removes)
{
    chan = new_file(UNALIGNED + SIZE);
    in_process(exit_with_changes, 0);
    model[0] = 0xF3, model[UNALIGNED] = 0xF1;
    FILE_AS_MODEL();
    EQUAL(count(SECTION_FILES), 0);
}

CASE(mapping_a_copy_that_another_process_is_saving)
{
    chan = new_file(UNALIGNED + SIZE);
    STATUS(CREATE_GFILE(.chan = chan, .from = UNALIGNED, .flags = WRT), SS$_CREATED);
    EQUAL(count(SECTION_FILES), 1);
    hold(found.gl_pathv[0], SAVING_BYTE);
    OK(WAITING(MGBLSC_64()));
    CHECK(shows(VA, UNALIGNED, SIZE));
}

CASE(defining_and_deleting_logical_names)
{
    $DESCRIPTOR(table, "LNM$JOB");
    $DESCRIPTOR(logical, "N");
    ILE3 items[] = {{1, LNM$_STRING, "v", 0}, {0}};
    hold_area("names");
    OK(WAITING(sys$crelnm(0, &table, &logical, 0, items))); /* and not SS$_SUPERSEDE */
    OK(sys$trnlnm(0, &table, &logical, 0, 0));
    hold_area("names");
    OK(WAITING(sys$dellnm(&table, 0, 0)));
    STATUS(sys$trnlnm(0, &table, &logical, 0, 0), SS$_NOLOGNAM);
}

CASE(associating_and_leaving_a_cluster)
{
    $DESCRIPTOR(cluster, "C");
    hold_area("clusters");
    OK(WAITING(sys$ascefc(64, &cluster, 0, 0)));
    STATUS(sys$setef(64), SS$_WASCLR);
    hold_area("clusters");
    OK(WAITING(sys$dacefc(64)));
    EQUAL(count(in_system("clusters/*/*.C")), 0);
}

CASE(joining_the_process_table)
{
    hold_area("processes");
    OK(WAITING(sys$wake(0, 0)));
    OK(sys$hiber());
}

CASE(suspending_a_process)
{
    $DESCRIPTOR(own, "CHILD");
    int ready[2], status;
    CHECK(pipe(ready) == 0);
    u32 child = fork();
    if (child == 0) {
        OK(sys$setprn(&own));
        EQUAL(write(ready[1], "", 1), 1);
        _exit(sys$hiber());
    }
    EQUAL(read(ready[0], &status, 1), 1);
    hold_area("processes");
    OK(WAITING(sys$suspnd(&child, 0, 0)));
    CHECK(waitpid(child, &status, WUNTRACED) == child && WIFSTOPPED(status));
    hold_area("processes");
    OK(WAITING(sys$resume(&child, 0)));
    OK(sys$wake(&child, 0));
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status));
}

CASE(a_scan_that_waits_passes_over_no_process)
{
    u32 context = 0, pid = 0, left;
    ILE3 items[] = {{4, JPI$_PID, &pid, 0}, {4, JPI$_TQCNT, &left, 0}, {0}};
    OK(sys$process_scan(&context, 0));
    hold_area("clusters");
    OK(WAITING(sys$getjpiw(EFN$C_ENF, &context, 0, items, 0, 0, 0)));
    EQUAL(pid, getpid());
}

CASE(a_new_process_gets_one_version_of_each_file)
{
    $DESCRIPTOR(image, "/bin/true");
    $DESCRIPTOR(output, "./a/out.log");
    $DESCRIPTOR(error, "./b/error.log");
    CHECK(mkdir("a", 0700) == 0 && mkdir("b", 0700) == 0);
    hold("b", WHOLE);
    OK(WAITING(sys$creprc(0, &image, 0, &output, &error, 0, 0, 0, 0, 0, 0, 0)));
    EQUAL(count("a/*"), 1);
    EQUAL(count("b/*"), 1);
}

CASE(creating_a_file_whose_name_is_in_the_expanded_string)
{
    char buffer[255] = "new";
    struct FAB fab = user_open(buffer, 1);
    struct NAM nam = cc$rms_nam;
    CHECK(mkdir("a", 0700) == 0 && chdir("a") == 0);
    fab.fab$l_nam = &nam, fab.fab$l_dna = ".dat", fab.fab$b_dns = 4;
    nam.nam$l_esa = buffer, nam.nam$b_ess = sizeof buffer;
    hold("a", WHOLE); /* the holder starts in the test's folder */
    STATUS(WAITING(sys$create(&fab)), RMS$_NORMAL);
    STATUS(fab.fab$l_sts, RMS$_NORMAL);
    EQUAL(count("*"), 1);
    CHECK(strcasecmp(found.gl_pathv[0], "new.dat") == 0);
}

CASE(closing_a_file_that_is_to_be_deleted)
{
    struct FAB fab = user_open(DATA, 1);
    make_file(BLOCK);
    fab.fab$l_fop |= FAB$M_DLT;
    STATUS(sys$open(&fab), RMS$_NORMAL);
    hold(".", WHOLE);
    OK(WAITING(sys$dassgn(fab.fab$l_stv)));
    EQUAL(count(DATA), 0);

    fab = user_open(DATA, 1);
    fab.fab$l_fop = 0;
    STATUS(sys$create(&fab), RMS$_NORMAL);
    fab.fab$l_fop = FAB$M_DLT;
    hold(".", WHOLE);
    STATUS(WAITING(sys$close(&fab)), RMS$_NORMAL);
    EQUAL(count(DATA), 0);
}

CASE(opening_a_file_that_another_process_is_opening)
{
    struct FAB fab = user_open(DATA, 1);
    make_file(BLOCK);
    hold(DATA, DECIDING_BYTE);
    has_short_limit = 1;
    STATUS(WAITING(sys$open(&fab)), RMS$_NORMAL);
}

CASE(a_look_goes_ahead_when_the_folder_stays_locked)
{
    make_file(BLOCK);
    hold(".", WHOLE);
    CHECK(channel_to(DATA, 0));
    release();
}
