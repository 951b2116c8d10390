/* $CREPRC. test_creprc.py runs each scenario in an empty folder, with the image in CHILD. */
#include <descrip.h>
#include <errno.h>
#include <fcntl.h>
#include <lib$routines.h>
#include <poll.h>
#include <pqldef.h>
#include <prcdef.h>
#include <prvdef.h>
#include <pthread.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include "check.h"

struct __attribute__((packed)) quota {
    char code;
    unsigned value;
};

struct plan {
    const char *role, *image, *in, *out, *error, *name, *node;
    u64 *privileges;
    struct quota *quotas;
    u32 uic, mailbox, flags, rad;
    void *items;
};
static u32 pid;

static struct dsc$descriptor_s *text(const char *string) {
    static struct dsc$descriptor_s pool[64];
    static int used;
    struct dsc$descriptor_s *next = &pool[used++ % 64];
    next->dsc$w_length = string ? strlen(string) : 0;
    next->dsc$a_pointer = (char *)string;
    return string ? next : 0;
}

static int create(struct plan p) {
    setenv("ROLE", p.role ? p.role : "wait", 1);
    return sys$creprc(&pid, text(p.image ? p.image : "CHILD"), text(p.in), text(p.out),
                      text(p.error), p.privileges, p.quotas, text(p.name), 4, p.uic, p.mailbox,
                      p.flags, p.items, text(p.node), p.rad);
}
#define CREATE(...) create((struct plan){__VA_ARGS__})
#define QUOTAS(...) ((struct quota[]){__VA_ARGS__, {PQL$_LISTEND}})

static int ends_within(u32 process, int milliseconds) {
    struct pollfd end = {syscall(SYS_pidfd_open, process, 0), POLLIN};
    int ended = end.fd < 0 || poll(&end, 1, milliseconds) == 1;
    close(end.fd);
    return ended;
}
#define RUN(...) (OK(CREATE(__VA_ARGS__)), CHECK(ends_within(pid, 20000)))

static char *content(const char *path) {
    static char held[512];
    int file = open(path, O_RDONLY), length = read(file, held, sizeof held - 1);
    held[length < 0 ? 0 : length] = 0;
    close(file);
    return held;
}
#define HOLDS(path, ...)                                                                           \
    do {                                                                                           \
        char want[200];                                                                            \
        sprintf(want, __VA_ARGS__);                                                                \
        if (strcmp(content(path), want))                                                           \
            fprintf(stderr, "%s holds: %s\n", path, content(path));                                \
        CHECK(!strcmp(content(path), want));                                                       \
    } while (0)

static void drop(u64 mask) { OK(sys$setprv(0, &mask, 0, 0)); }
static void dismiss(u32 process) {
    OK(sys$wake(&process, 0));
    CHECK(ends_within(process, 20000));
}

/* The manual's list of conditions, in its order. */
SCENARIO(bad_arguments) {
    char long_name[257] = "";
    u32 item[4] = {PRC$_CLASS << 16};
    memset(long_name, 'A', 256);
    STATUS(sys$creprc(at(8), text("CHILD"), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO);
    STATUS(sys$creprc(0, at(8), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO);
    STATUS(CREATE(.privileges = at(8)), SS$_ACCVIO);
    STATUS(CREATE(.quotas = at(8)), SS$_ACCVIO);
    STATUS(CREATE(.mailbox = 7), SS$_INVARG);
    STATUS(CREATE(.items = item), SS$_INVARG);
    STATUS(CREATE(.name = ""), SS$_IVLOGNAM);
    STATUS(CREATE(.name = "SIXTEEN_LETTERS_"), SS$_IVLOGNAM);
    STATUS(CREATE(.image = long_name), SS$_IVLOGNAM);
    STATUS(CREATE(.in = long_name), SS$_IVLOGNAM);
    STATUS(CREATE(.out = long_name), SS$_IVLOGNAM);
    STATUS(CREATE(.error = long_name), SS$_IVLOGNAM);
    STATUS(CREATE(.quotas = QUOTAS({PQL$_LENGTH, 1})), SS$_IVQUOTAL);
    STATUS(CREATE(.flags = 1u << 31), SS$_IVSTSFLG);
    STATUS(CREATE(.node = "ELSEWH"), SS$_NOSUCHNODE);
    STATUS(CREATE(.flags = PRC$M_HOME_RAD, .rad = 1), SS$_BADRAD);
    STATUS(CREATE(.flags = PRC$M_DEBUG), SS$_UNSUPPORTED);
    STATUS(CREATE(.image = "SYS$SYSTEM:LOGINOUT.EXE"), SS$_UNSUPPORTED);
    drop(-1);
    STATUS(CREATE(.flags = PRC$M_BATCH), SS$_NOPRIV);
    STATUS(CREATE(.flags = PRC$M_NETWRK), SS$_NOPRIV);
    STATUS(CREATE(.flags = PRC$M_NOACNT), SS$_NOPRIV);
    STATUS(CREATE(.flags = PRC$M_PSWAPM), SS$_NOPRIV);
    STATUS(CREATE(.uic = 0x1230123), SS$_NOPRIV);
    EQUAL(pid, 0);
}

/* SS$_INSFMEM: Linux has no room for the new process's environment. */
SCENARIO(no_memory) {
    static char huge[200000];
    memset(huge, 'x', sizeof huge - 1);
    setenv("HUGE", huge, 1);
    STATUS(CREATE(), SS$_INSFMEM);
}

/* A name is unique in its group, until its holder is killed. A refusal makes no file. */
SCENARIO(duplicate_name) {
    OK(CREATE(.name = "TWIN"));
    STATUS(CREATE(.name = "TWIN", .out = "./log"), SS$_DUPLNAM);
    CHECK(access("log", F_OK));
    kill(pid, SIGKILL);
    CHECK(ends_within(pid, 20000));
    OK(CREATE(.name = "TWIN"));
    dismiss(pid);
}

/* The arguments are flags and the condition of a limit that allows one such process. */
SCENARIO(one_allowed) {
    u32 flags = strcmp(check_argv[2], "detached") ? 0 : PRC$M_DETACH;
    OK(CREATE(.flags = flags));
    STATUS(CREATE(.flags = flags), atoi(check_argv[3]));
    dismiss(pid);
    OK(CREATE(.flags = flags));
    dismiss(pid);
}

/* The manual: a subprocess gets no more than its creator has, who keeps some of a deductible one.
   The creator has WSQUOTA=4096 and CPULM=10000. */
SCENARIO(exceeded_quotas) {
    STATUS(CREATE(.quotas = QUOTAS({PQL$_WSQUOTA, 4097})), SS$_EXQUOTA);
    OK(CREATE(.quotas = QUOTAS({PQL$_CPULM, 6000})));
    STATUS(CREATE(.quotas = QUOTAS({PQL$_CPULM, 4000})), SS$_EXQUOTA);
    dismiss(pid);
    RUN("copy", .out = "NL:", .quotas = QUOTAS({PQL$_CPULM, 4000}));
    drop(PRV$M_IMPERSONATE | PRV$M_CMKRNL); /* a detached process's are then cut */
    RUN("memory", .out = "./a", .flags = PRC$M_DETACH, .quotas = QUOTAS({PQL$_WSQUOTA, 9000}));
    HOLDS("a", "1 %d 4096 %llu", SS$_WASCLR, PAGE);
}

/* Privileges and quotas govern the child. The last duplicate wins; a subprocess's PGFLQUOTA is
   pooled, and so ignored; without SETPRV, privileges that the creator lacks are dropped. */
SCENARIO(governed) {
    u64 none = 0, all = -1;
    struct quota *list = QUOTAS({PQL$_WSQUOTA, 9}, {PQL$_PGFLQUOTA, 4096}, {PQL$_WSQUOTA, 8192});
    drop(0); /* the settings are read by the first service */
    unsetenv("PAGELET_PAGE_SIZE");
    RUN("memory", .out = "./a", .quotas = list);
    HOLDS("a", "1 %d 8192 %llu", SS$_WASCLR, PAGE);
    RUN("memory", .out = "./b", .quotas = list, .privileges = &none, .flags = PRC$M_DETACH);
    HOLDS("b", "%d %d 8192 %llu", SS$_EXQUOTA, SS$_NOPRIV, PAGE);
    drop(PRV$M_PSWAPM);
    RUN("memory", .out = "./c", .quotas = list, .privileges = &all);
    HOLDS("c", "1 %d 8192 %llu", SS$_WASCLR, PAGE);
    drop(PRV$M_SETPRV);
    RUN("memory", .out = "./d", .quotas = list, .privileges = &all);
    HOLDS("d", "1 %d 8192 %llu", SS$_NOPRIV, PAGE);
}

/* VAX C packs structures unasked, and a `long` has four bytes: each of these is one list on VMS. */
#define TRY_LIST(packing, type, file)                                                              \
    do {                                                                                           \
        struct packing {                                                                           \
            char code;                                                                             \
            type value;                                                                            \
        } list[] = {{PQL$_CPULM, 0}, {PQL$_WSQUOTA, 1024}, {PQL$_LISTEND}};                        \
        OK(sys$creprc(&pid, text("CHILD"), 0, text(file), 0, 0, list, 0, 4, 0, 0, 0));             \
        CHECK(ends_within(pid, 20000));                                                            \
        HOLDS(file, "1 %d 1024 %llu", SS$_WASCLR, PAGE);                                           \
    } while (0)

SCENARIO(quota_layouts) {
    setenv("ROLE", "memory", 1);
    TRY_LIST(, int, "./a");
    TRY_LIST(, long, "./b");
    TRY_LIST(__attribute__((packed)), int, "./c");
    TRY_LIST(__attribute__((packed)), long, "./d");
}

SCENARIO(processor_time) { RUN("spin", .quotas = QUOTAS({PQL$_CPULM, 5})); }

/* Names are file specifications: case-blind, with new versions, and .EXE for the image. */
SCENARIO(files) {
    CHECK(!mkdir("bin", 0777) && !symlink(getenv("CHILD"), "bin/one.exe"));
    CHECK(!symlink(getenv("CHILD"), "bin/two"));
    dprintf(creat("data.txt", 0666), "line\n");
    RUN("copy", "[.BIN]ONE", "DATA.TXT", "./out.log", "./error.log");
    HOLDS("out.log", "out line\n");
    HOLDS("error.log", "error\n");
    RUN("copy", "[.BIN]TWO.EXE", "NL:", "OUT.LOG", "sys$disk:[]out.log");
    HOLDS("out.log", "out nothing\nerror\n");
    HOLDS("out.log;1", "out line\n");
    RUN("copy", "bin/one", "_NLA0:", "./both");
    HOLDS("both", "out nothing\nerror\n");
    RUN("copy", "[.BIN]TWO", "/dev/null", "/dev/null", "./only");
    HOLDS("only", "error\n");
}

SCENARIO(creators_files) {
    RUN("copy");
    RUN("copy", .in = "SYS$INPUT", .out = "SYS$ERROR:", .error = "NL:");
    RUN("copy", .flags = PRC$M_DETACH);
}

/* On VMS the process is created, and then fails. */
SCENARIO(missing_files) {
    RUN(.image = "NOWHERE", .error = "./log");
    CHECK(strstr(content("log"), "NOWHERE"));
    RUN(.in = "ABSENT.DAT");
}

/* A subprocess shares the job table, and a detached process has its own. */
SCENARIO(job_names) {
    OK(lib$set_logical(text("OF_THE_JOB"), text("shared"), text("LNM$JOB")));
    setenv("PAGELET_SYSTEM", "elsewhere", 1);
    RUN("names", .in = "NL:", .out = "./a");
    HOLDS("a", "[shared][NL:]");
    RUN("names", .out = "./b", .flags = PRC$M_DETACH);
    HOLDS("b", "[][\033]"); /* a process-permanent file */
    OK(lib$delete_logical(text("OF_THE_JOB"), text("LNM$JOB")));
}

/* PRC$M_HIBER holds any image back until a wake. */
SCENARIO(hibernating) {
    OK(CREATE(.image = "/bin/pwd", .out = "./a", .name = "SLEEPER", .flags = PRC$M_HIBER));
    CHECK(!ends_within(pid, 100) && !*content("a"));
    OK(sys$wake(0, text("SLEEPER")));
    CHECK(ends_within(pid, 20000) && *content("a") == '/');
    OK(CREATE(.image = "/bin/pwd", .out = "./b", .flags = PRC$M_HIBER));
    OK(sys$delprc(&pid, 0));
    CHECK(ends_within(pid, 20000) && !*content("b"));
}

/* The program sees no Linux child, and the new process gets none of its Linux state. */
SCENARIO(unseen) {
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGUSR1);
    sigaddset(&mask, SIGCHLD);
    sigprocmask(SIG_BLOCK, &mask, 0);
    signal(SIGINT, SIG_IGN);
    dup2(1, 40);
    close(0);
    RUN("clean", .out = "./a");
    HOLDS("a", "3 0 0");
    CHECK(waitpid(-1, 0, WNOHANG | __WALL) == -1 && errno == ECHILD);
    sigpending(&mask);
    CHECK(!sigismember(&mask, SIGCHLD));
}

static void *create_in_thread(void *unused) {
    OK(CREATE());
    return unused;
}

/* The owner is the process, not the thread. */
SCENARIO(outlives_thread) {
    pthread_t thread;
    CHECK(!pthread_create(&thread, 0, create_in_thread, 0) && !pthread_join(thread, 0));
    CHECK(!ends_within(pid, 200));
    dismiss(pid);
}

/* Prints the ids of a detached process, a subprocess and its subprocess; ends with its input. */
SCENARIO(family) {
    OK(CREATE(.flags = PRC$M_DETACH));
    dprintf(1, "%u\n", pid);
    OK(CREATE("nest", .flags = PRC$M_HIBER));
    dprintf(1, "%u\n", pid);
    OK(sys$wake(&pid, 0));
    getchar();
}

SCENARIO(foreign_uic) {
    STATUS(CREATE(.image = "/usr/bin/id", .out = "./a", .uic = 54322u << 16 | 54323),
           atoi(check_argv[2]));
    CHECK(!pid || (ends_within(pid, 20000) && strstr(content("a"), "uid=54323 gid=54322")));
}

/* Many creations leave the creator no descriptor, and two logs of one name are two versions. */
SCENARIO(many) {
    RUN(.image = "/bin/true");
    int free_file = dup(0);
    close(free_file);
    for (int i = 0; i < 50; i++)
        OK(CREATE(.image = "/bin/true", .out = "./log"));
    EQUAL(dup(0), free_file);
    CHECK(!access("log;49", F_OK));
}
