/* File sections among processes, and as their channels, names and mappers go. */
#include <sys/resource.h>

#include "file_sections.h"

#define LENGTH (2 * PAGE + BLOCK)
#define LAST (LENGTH - 1)

static u64 base;
static int chan;

static void create(u32 flags)
{
    chan = new_file(FROM + SIZE);
    STATUS(GFILE_64(.chan = chan, .from = FROM, .length = LENGTH, .flags = flags), SS$_CREATED);
    base = VA;
}

static void expect_both_ends(int byte)
{
    model[FROM] = model[FROM + LAST] = byte;
}
static void write_both_ends(int byte)
{
    BYTE_AT(base) = BYTE_AT(base + LAST) = byte;
}

#define BOTH_ENDS(byte) (EQUAL(BYTE_AT(base), byte), EQUAL(BYTE_AT(base + LAST), byte))

static void map_by_name(void)
{
    OK(MGBLSC_64());
    EQUAL(return_length, LENGTH);
    base = VA;
}

/* Run a scenario in a new image, which has inherited nothing. */
static const char *scenario;

static void execute(void)
{
    freopen("/dev/null", "w", stdout);
    _exit(execl(check_argv[0], check_argv[0], scenario, (char *)0));
}

#define IN_NEW_IMAGE(name, ending) (scenario = #name, in_process(execute, ending))

SCENARIO(answer)
{
    map_by_name();
    BOTH_ENDS(0xF0);
    write_both_ends(0xF1);
}

SCENARIO(answer_and_die)
{
    case_answer();
    raise(SIGKILL);
}

static void coherent(void)
{
    create(WRT);
    write_both_ends(0xF0);
    IN_NEW_IMAGE(answer, 0);
    BOTH_ENDS(0xF1);
    expect_both_ends(0xF1);
    unmap(base, whole_pages(LENGTH));
    FILE_AS_MODEL();
    NO_SECTION();
}

PAGED_CASE(mappers_see_each_others_writes_at_once)
{
    AT_EACH_START(coherent);
}

static void survivor(void)
{
    create(WRT);
    write_both_ends(0xF0);
    IN_NEW_IMAGE(answer_and_die, SIGKILL);
    update(base, LENGTH);
    expect_both_ends(0xF1);
    FILE_AS_MODEL();
}

CASE(one_mapper_updates_what_a_killed_one_wrote)
{
    AT_EACH_START(survivor);
}

SCENARIO(answer_and_update)
{
    case_answer();
    update(base, LENGTH);
}

static void changed_back(void)
{
    create(WRT);
    write_both_ends(0xF0);
    update(base, LENGTH);
    IN_NEW_IMAGE(answer_and_update, 0);
    write_both_ends(0xF0);
    update(base, LENGTH);
    expect_both_ends(0xF0);
    FILE_AS_MODEL();
}

CASE(undoing_anothers_update_is_a_change)
{
    AT_EACH_START(changed_back);
}

/* Each writer counts in its own word of one block, and is killed at whatever step it has reached.
 */
static void killed_at_work(void)
{
    enum { WRITERS = 3 };
    volatile u32 *acknowledged = mmap(0, 4096, PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t writers[WRITERS];
    u32 in_file[WRITERS];
    create(WRT | DZRO);
    alarm(30);
    for (int i = 0; i < WRITERS; i++)
        if ((writers[i] = fork()) == 0)
            for (alarm(30);; acknowledged[i]++) {
                ((volatile u32 FAR)at(base))[i]++;
                update(base, BLOCK);
            }
    for (int i = 0; i < WRITERS; i++) {
        while (acknowledged[i] < 100)
            usleep(1000);
        kill(writers[i], SIGKILL);
        waitpid(writers[i], 0, 0);
    }
    EQUAL(pread(open(DATA, O_RDONLY), in_file, sizeof in_file, FROM), sizeof in_file);
    for (int i = 0; i < WRITERS; i++)
        CHECK(in_file[i] == acknowledged[i] || in_file[i] == acknowledged[i] + 1);
}

CASE(writers_that_update_one_block_undo_nothing_of_each_others)
{
    AT_EACH_START(killed_at_work);
}

static void reader_is_last(void)
{
    create(WRT);
    write_both_ends(0xF0);
    OK(MGBLSC_64(.without = WRT));
    u64 reading = VA;
    CHECK(write_faults(reading) && write_faults(reading + LAST));
    unmap(base, whole_pages(LENGTH));
    unmap(reading, whole_pages(LENGTH));
    expect_both_ends(0xF0);
    FILE_AS_MODEL();
}

CASE(the_last_mapper_may_be_a_reader)
{
    AT_EACH_START(reader_is_last);
}

SCENARIO(change_a_copy)
{
    map_by_name();
    CHECK(BYTE_AT(base) < 0xF0 && BYTE_AT(base + LAST) < 0xF0);
    write_both_ends(0xF1);
}

static void copies(void)
{
    create(WRT | CRF);
    write_both_ends(0xF0);
    IN_NEW_IMAGE(change_a_copy, 0);
    BOTH_ENDS(0xF0);
    unmap(base, whole_pages(LENGTH));
    FILE_AS_MODEL();
}

CASE(each_mapper_of_a_copy_on_reference_section_has_its_own)
{
    AT_EACH_START(copies);
}

static void create_and_leave(void)
{
    u32 flags =
        prepare_file(FILE_REQUEST(.flags = GBL | WRT | SEC$M_PERM, .without = SEC$M_EXPREG));
    STATUS(sys$crmpsc(0, 0, 0, flags, &name, 0, 0, channel_to(DATA, 1), LENGTH / BLOCK,
                      FROM / BLOCK + 1, 0, 0),
           SS$_CREATED);
}

SCENARIO(write_and_die)
{
    map_by_name();
    write_both_ends(0xF0);
    raise(SIGKILL);
}

SCENARIO(abandon)
{
    make_file(FROM + SIZE);
    in_process(create_and_leave, 0);
    IN_NEW_IMAGE(write_and_die, SIGKILL);
}

static void permanent(void)
{
    case_abandon();
    IN_NEW_IMAGE(answer_and_die, SIGKILL);
    OK(DGBLSC());
    NO_SECTION();
    expect_both_ends(0xF1);
    FILE_AS_MODEL();
}

CASE(a_permanent_section_outlasts_its_mappers_and_is_written_when_deleted)
{
    AT_EACH_START(permanent);
}

static void map_privately(void)
{
    OK(FILE_64(.chan = chan = channel_to(DATA, 1), .from = FROM, .length = LENGTH, .flags = WRT));
    base = VA;
}

static void nothing(void)
{
}
static void write_as_child(void)
{
    write_both_ends(0xF2);
}

static void forked(void)
{
    make_file(FROM + SIZE);
    map_privately();
    write_both_ends(0xF0);
    in_process(nothing, 0);
    write_both_ends(0xF1);
    in_process(write_as_child, 0);
    BOTH_ENDS(0xF2);
    unmap(base, whole_pages(LENGTH));
    expect_both_ends(0xF2);
    FILE_AS_MODEL();
}

CASE(a_forked_child_shares_the_section_at_any_start)
{
    AT_EACH_START(forked);
}

static void (*last_act)(void);

static void write_and_end(void)
{
    map_privately();
    write_both_ends(0xF0);
    last_act();
}

static void end_by(void (*act)(void), int status)
{
    for (FROM = 0; FROM <= BLOCK; FROM += BLOCK) {
        make_file(FROM + SIZE);
        last_act = act;
        in_process(write_and_end, status);
        expect_both_ends(0xF0);
        FILE_AS_MODEL();
    }
}

static void update_and_die(void)
{
    update(base, LENGTH), raise(SIGKILL);
}
static void deassign(void)
{
    write_both_ends(0xF5), OK(sys$dassgn(chan)), write_both_ends(0xF0);
}
static void write_last(void)
{
    write_both_ends(0xF0);
}
static void write_at_exit(void)
{
    write_both_ends(0xF5), atexit(write_last);
}

static void close_everything(void)
{
    closefrom(3);
    for (int i = 0; i < 8; i++)
        open("./other.dat", O_RDWR | O_CREAT, 0644);
    CHECK(chdir("/") == 0);
}

CASE(what_was_acknowledged_survives_sigkill)
{
    end_by(update_and_die, SIGKILL);
}
CASE(exit_writes_the_section)
{
    end_by(nothing, 0);
}
CASE(what_an_exit_routine_changes_is_written)
{
    end_by(write_at_exit, 0);
}
CASE(a_section_outlasts_its_channel)
{
    end_by(deassign, 0);
}

CASE(a_section_outlasts_the_programs_descriptors)
{
    struct stat other;
    end_by(close_everything, 0);
    CHECK(stat("./other.dat", &other) == 0 && other.st_size == 0);
}

static void close_by_rms(void)
{
    make_file(FROM + SIZE);
    struct FAB fab = user_open(DATA, 1);
    STATUS(sys$open(&fab), RMS$_NORMAL);
    OK(FILE_64(.chan = fab.fab$l_stv, .from = FROM, .flags = WRT));
    sys$close(&fab);
    mark(VA, FROM, 0xF0);
    unmap(VA, SIZE);
    FILE_AS_MODEL();
}

CASE(a_section_outlasts_close)
{
    AT_EACH_START(close_by_rms);
}

static void still_accessed(void)
{
    create(WRT);
    OK(sys$dassgn(chan));
    struct FAB fab = user_open(DATA, 1);
    fab.fab$b_shr = FAB$M_NIL;
    STATUS(sys$open(&fab), RMS$_FLK);
    unmap(base, whole_pages(LENGTH));
    STATUS(sys$open(&fab), RMS$_NORMAL);
}

CASE(a_file_is_accessed_until_it_is_unmapped) { AT_EACH_START(still_accessed); }

/* A section is of a file, not of a name. */
static void displace(void (*how)(void), int findable)
{
    create(WRT);
    int fd = open(DATA, O_RDONLY);
    OK(sys$dassgn(chan));
    how();
    make_file(FROM + SIZE);
    write_both_ends(0xF0);
    if (findable)
        IN_NEW_IMAGE(answer_and_update, 0);
    else
        STATUS(MGBLSC_64(), SS$_NOSUCHFILE);
    FILE_AS_MODEL();
    if (!findable)
        update(base, LENGTH);
    expect_both_ends(findable ? 0xF1 : 0xF0);
    EQUAL(first_difference(fd), model_size);
}

static void rename_it(void)
{
    CHECK(rename(DATA, "./old.dat") == 0);
}
static void move_it(void)
{
    mkdir("./away", 0755), CHECK(rename(DATA, "./away/old.dat") == 0);
}
static void renamed(void)
{
    displace(rename_it, 1);
}
static void moved(void)
{
    displace(move_it, 0);
}
static void deleted(void)
{
    displace(nothing, 0);
}

static void make_a_new_version(void)
{
    struct FAB fab = user_open("DATA.DAT", 1);
    STATUS(sys$create(&fab), RMS$_NORMAL);
    OK(sys$dassgn(fab.fab$l_stv));
}

static void outdated(void) { displace(make_a_new_version, 1); }

CASE(a_new_version_does_not_take_over_the_section) { AT_EACH_START(outdated); }
CASE(a_renamed_file_is_still_the_sections)
{
    AT_EACH_START(renamed);
}
CASE(a_moved_file_serves_only_those_that_map_it)
{
    AT_EACH_START(moved);
}
CASE(a_deleted_file_serves_only_those_that_map_it)
{
    AT_EACH_START(deleted);
}

static void of_a_temporary_file(void)
{
    struct FAB fab = user_open(DATA, 1);
    fab.fab$l_fop |= FAB$M_TMD;
    fab.fab$l_alq = (FROM + LENGTH) / BLOCK;
    CHECK(sys$create(&fab) & 1);
    STATUS(GFILE_64(.chan = fab.fab$l_stv, .from = FROM, .flags = WRT), SS$_CREATED);
    base = VA;
    OK(sys$dassgn(fab.fab$l_stv));
    write_both_ends(0xF0);
    IN_NEW_IMAGE(answer, 0);
    BOTH_ENDS(0xF1);
    CHECK(access(DATA, F_OK) != 0);
}

CASE(a_temporary_file_can_be_shared)
{
    AT_EACH_START(of_a_temporary_file);
}

CASE(a_file_that_took_the_name_is_never_mapped_for_a_permanent_section)
{
    make_file(SIZE);
    in_process(create_and_leave, 0);
    open(DATA, O_RDONLY); /* not every file system tells a reused inode number */
    make_file(SIZE);
    STATUS(MGBLSC_64(), SS$_NOSUCHFILE);
    OK(DGBLSC());
    FILE_AS_MODEL();
}

CASE(sections_that_have_gone_hold_no_descriptors)
{
    struct rlimit few = {40, 40};
    CHECK(setrlimit(RLIMIT_NOFILE, &few) == 0);
    make_file(SIZE);
    for (int turn = 0; turn < 120; turn++) {
        chan = channel_to(DATA, 1);
        FileRequest r = FILE_REQUEST(.chan = chan, .from = turn % 3 * BLOCK, .flags = WRT);
        CHECK((turn % 2 ? file_64 : gfile_64)(r) & 1);
        unmap(VA, SIZE);
        OK(sys$dassgn(chan));
    }
}

/* For test_file_sections.py: a system section that stays until standard input ends. */
SCENARIO(hold)
{
    FROM = atoi(check_argv[2]);
    chan = new_file(FROM + SIZE);
    CHECK(fchmod(open(DATA, O_RDONLY), strtol(check_argv[3], 0, 8)) == 0);
    STATUS(GFILE_64(.chan = chan, .from = FROM, .flags = WRT | SEC$M_SYSGBL), SS$_CREATED);
    puts("mapped");
    fflush(stdout);
    getchar();
}

/* File sections take their protection from the file. argv[2] is what this user may do to it. */
SCENARIO(visit)
{
    int may_read = !!strchr(check_argv[2], 'r'), may_write = !!strchr(check_argv[2], 'w');
    EQUAL(MGBLSC_64(.flags = SEC$M_SYSGBL, .without = WRT) & 1, may_read);
    EQUAL(MGBLSC_64(.flags = SEC$M_SYSGBL) & 1, may_write);
    if (may_write)
        BYTE_AT(VA) = 0xF0;
    else
        STATUS(MGBLSC(.flags = SEC$M_SYSGBL), SS$_NOPRIV);
}
