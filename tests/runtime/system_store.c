/* Users of the store of global sections, for test_system*.py. */
#define __NEW_STARLET 1
#include <descrip.h>
#include <gen64def.h>
#include <iledef.h>
#include <psldef.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <vadef.h>

#include <glob.h>
#include <sys/mman.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>

#include "check.h"

#define SIZE 65536

static struct _generic_64 region = {VA$C_P2};
static u32 flags, protection;
static u64 size = SIZE, length;
static VOID_PQ address;

static struct dsc$descriptor_s *named(char *text)
{
    static struct dsc$descriptor_s name;
    name.dsc$w_length = strlen(text);
    name.dsc$a_pointer = text;
    return &name;
}

static int resident(char *name)
{
    return sys$crmpsc_gdzro_64(named(name), 0, protection, size, &region, 0, PSL$C_USER,
                               flags | SEC$M_EXPREG, &address, &length);
}

static int page_file(char *name)
{
    return sys$crmpsc_gpfile_64(named(name), 0, protection, size, &region, 0, PSL$C_USER,
                                flags | SEC$M_EXPREG, &address, &length);
}

static int map(char *name, u32 write)
{
    return sys$mgblsc_64(named(name), 0, &region, 0, 0, PSL$C_USER,
                         (flags & SEC$M_SYSGBL) | write | SEC$M_EXPREG, &address, &length);
}

static int unmap(void)
{
    return sys$deltva_64(&region, address, length, PSL$C_USER, &address, &length);
}

static int erase(char *name)
{
    return sys$dgblsc(flags & SEC$M_SYSGBL, named(name), 0);
}

static u32 system_item(int code)
{
    u32 value = 0;
    ILE3 items[2] = {{sizeof value, code, &value, 0}};
    OK(sys$getsyiw(0, 0, 0, items, 0, 0, 0));
    return value;
}

/* Each argument is VERB or VERB=OPERAND. A verb with a result prints it on a line. */
SCENARIO(script)
{
    setvbuf(stdout, 0, _IOLBF, 0);
    for (char **word = check_argv + 2; *word; word++) {
        char *verb = *word, *operand = verb + strcspn(verb, "=");
        if (*operand)
            *operand++ = 0;
        u64 number = strtoull(operand, 0, 0);
#define ON(name) else if (strcmp(verb, name) == 0)
        if (strcmp(verb, "size") == 0)
            size = number;
        ON("protection") protection = number;
        ON("permanent") flags |= SEC$M_PERM;
        ON("system") flags |= SEC$M_SYSGBL;
        ON("resident") printf("%d\n", resident(operand));
        ON("page_file") printf("%d\n", page_file(operand));
        ON("map") printf("%d\n", map(operand, SEC$M_WRT));
        ON("read") printf("%d\n", map(operand, 0));
        ON("delete") printf("%d\n", erase(operand));
        ON("item") printf("%u\n", system_item(number));
        ON("peek") printf("%d\n", BYTE_AT(address));
        ON("fill") memset(address, number, length);
        ON("unmap") OK(unmap());
        ON("shell") EQUAL(system(operand), 0);
        ON("die") raise(SIGKILL);
        else CHECK(!"a known verb");
    }
}

static void reap(int children)
{
    for (int status; children--;) {
        CHECK(wait(&status) > 0);
        EQUAL(status, 0);
    }
}

static size_t section_files(void)
{
    char pattern[512];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/sections/*/*/*", getenv("PAGELET_SYSTEM"));
    size_t count = glob(pattern, 0, 0, &found) ? 0 : found.gl_pathc;
    globfree(&found);
    return count;
}

static int *shared_counters(void)
{
    return mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

#define COUNT(counter) __atomic_add_fetch(counter, 1, __ATOMIC_SEQ_CST)

/* SS$_CREATED goes to one process, and "all pages are shared by all processes that map". */
SCENARIO(race)
{
    enum { RACERS = 50 };
    int gate[2], *creators = shared_counters(), *arrived = creators + 1;
    STATUS(map("RACE", 0), SS$_NOSUCHSEC); /* the racers make the system folder too */
    EQUAL(pipe(gate), 0);
    for (int i = 0; i < RACERS; i++)
        if (fork() == 0) {
            char byte;
            close(gate[1]);
            EQUAL(read(gate[0], &byte, 1), 0);
            int status = resident("RACE");
            if (status == SS$_CREATED_SHPT)
                COUNT(creators);
            if (status & 1)
                COUNT((INT_PQ)address);
            for (COUNT(arrived); *(volatile int *)arrived < RACERS;)
                usleep(20000);
            CHECK(status == SS$_CREATED_SHPT || status == SS$_NORMAL);
            EQUAL(*(INT_PQ)address, RACERS);
            OK(unmap());
            _exit(0);
        }
    close(gate[1]);
    reap(RACERS);
    EQUAL(*creators, 1);
    EQUAL(section_files(), 0);
}

/* While a process maps a temporary section, its name leads to that section and no other. */
SCENARIO(churn)
{
    enum { WORKERS = 4, ROUNDS = 300 };
    CHECK(page_file("CHURN") & 1);
    OK(unmap());
    for (int i = 0; i < WORKERS; i++)
        if (fork() == 0) {
            for (int round = 1; round <= ROUNDS; round++) {
                CHECK(page_file("CHURN") & 1);
                INT_PQ first = address;
                first[i] = round;
                OK(map("CHURN", 0));
                EQUAL(((INT_PQ)address)[i], round);
                OK(unmap());
                address = first;
                OK(unmap());
            }
            _exit(0);
        }
    reap(WORKERS);
    EQUAL(section_files(), 0);
}

/* Run `prepare`, then `act`, in a child that is killed at one of act's system calls.
 * Return whether it finished first. */
static int survives(int calls, void (*prepare)(void), void (*act)(void))
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        prepare();
        if (syscall(SYS_ptrace, PTRACE_TRACEME, 0, 0, 0))
            _exit(3);
        raise(SIGSTOP);
        act();
        _exit(0);
    }
    EQUAL(waitpid(child, &status, 0), child);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 3)
        _exit(3); /* this host forbids ptrace */
    for (int stops = 2 * calls; stops && WIFSTOPPED(status); stops--) {
        EQUAL(syscall(SYS_ptrace, PTRACE_SYSCALL, child, 0, 0), 0);
        EQUAL(waitpid(child, &status, 0), child);
    }
    if (!WIFSTOPPED(status)) {
        EQUAL(status, 0);
        return 1;
    }
    kill(child, SIGKILL);
    EQUAL(waitpid(child, &status, 0), child);
    return 0;
}

static void nothing(void)
{
}
static void make(void)
{
    STATUS(resident("VICTIM"), SS$_CREATED_SHPT);
}
static void make_and_fill(void)
{
    make(), memset(address, 7, length);
}
static void make_and_leave(void)
{
    make_and_fill(), OK(unmap());
}
static void do_map(void)
{
    OK(map("VICTIM", SEC$M_WRT));
}
static void do_unmap(void)
{
    OK(unmap());
}
static void do_delete(void)
{
    OK(erase("VICTIM"));
}
static void do_sweep(void)
{
    system_item(SYI$_FREE_GBLSECTS);
}

static void leave_a_dead_one(void)
{
    if (fork() == 0)
        make_and_fill(), _exit(0);
    reap(1);
}

enum fate { GONE, KEPT, EITHER };

static const struct trial {
    const char *name;
    u32 flags;
    void (*prepare)(void), (*act)(void);
    enum fate fate;
    int byte;
} trials[] = {
    {"create_temporary", 0, nothing, make, GONE, 0},
    {"create_over_dead", 0, leave_a_dead_one, make, GONE, 0},
    {"create_permanent", SEC$M_PERM, nothing, make, EITHER, 0},
    {"map_temporary", 0, make_and_fill, do_map, GONE, 0},
    {"map_permanent", SEC$M_PERM, make_and_leave, do_map, KEPT, 7},
    {"unmap_temporary", 0, make_and_fill, do_unmap, GONE, 0},
    {"unmap_permanent", SEC$M_PERM, make_and_fill, do_unmap, KEPT, 7},
    {"delete", SEC$M_PERM, make_and_leave, do_delete, EITHER, 7},
    {"sweep", 0, leave_a_dead_one, do_sweep, GONE, 0},
};

/* "Temporary sections vanish with the last mapping, permanent ones only after $DGBLSC." */
SCENARIO(killed)
{
    const struct trial *trial = trials;
    while (strcmp(trial->name, check_argv[2]) != 0)
        trial++;
    flags = SEC$M_PERM;
    CHECK(resident("BYSTANDER") & 1);
    memset(address, 9, length);
    OK(unmap());
    u32 free_sections = system_item(SYI$_FREE_GBLSECTS);
    flags = trial->flags;
    int calls = 0;
    for (int finished = 0; !finished; calls++) {
        finished = survives(calls, trial->prepare, trial->act);
        int status = map("VICTIM", 0);
        if (status == SS$_NORMAL) {
            CHECK(trial->fate != GONE);
            EQUAL(length, SIZE);
            CHECK(filled((u64)address, length, trial->byte));
            OK(unmap());
            OK(erase("VICTIM"));
        } else {
            STATUS(status, SS$_NOSUCHSEC);
            CHECK(trial->fate != KEPT);
        }
        EQUAL(section_files(), 1);
        EQUAL(system_item(SYI$_FREE_GBLSECTS), free_sections);
    }
    CHECK(calls > 2);
    OK(map("BYSTANDER", 0));
    CHECK(filled((u64)address, length, 9));
}

static void make_permanent(void)
{
    flags = SEC$M_PERM, make();
}

/* The same for the very first use, which makes the system folder. */
SCENARIO(killed_on_first_use)
{
    char wipe[512];
    snprintf(wipe, sizeof wipe, "rm -r '%s'", getenv("PAGELET_SYSTEM"));
    make_and_leave();
    for (int calls = 0, finished = 0; !finished; calls++) {
        EQUAL(system(wipe), 0);
        finished = survives(calls, nothing, make_permanent);
        CHECK(resident("VICTIM") & 1);
        OK(unmap());
    }
}

/* Make argv[2] permanent sections. */
SCENARIO(many)
{
    flags = SEC$M_PERM;
    for (int i = atoi(check_argv[2]); i--;) {
        char name[16];
        sprintf(name, "MANY%d", i);
        STATUS(page_file(name), SS$_CREATED);
        OK(unmap());
    }
}
