/* Makes the calls that a script on standard input describes. argument_scenes.py writes it.
 *
 *   put ADDRESS BYTES      copy TO FROM SIZE      peer NAME      catch
 *   call SERVICE COUNT RECORDED (LAYOUT VALUE)...    a VALUE of @ADDRESS is the quadword there
 *   attempt ...            the same, but it may fail
 *   try ...                the same, with pages closed; print the status and the bytes that changed
 *   here, apart            do the lines so far, in this process or a child; print the wait status
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <lib$routines.h>
#include <starlet.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include "check.h"

enum { ARENA = 0x10000000, HOST_PAGE = 4096, MOST = 24, PATIENCE = 60 };
enum { READ_ONLY = 20, NO_ACCESS = 21, HOLE = 23, SIZE = HOLE * HOST_PAGE };

static int catching;
static FILE *report; /* standard output, which the services must not share */

static int routine(void) { return 1; }

static u64 number(void) {
    char *word = strtok(0, " \n");
    return !word ? 0 : *word == '@' ? *(u64 *)strtoull(word + 1, 0, 16) : strtoull(word, 0, 16);
}

#define FOUR(a, n) a[n], a[n + 1], a[n + 2], a[n + 3]
#define ALL(a) FOUR(a, 0), FOUR(a, 4), FOUR(a, 8), FOUR(a, 12), FOUR(a, 16), FOUR(a, 20)

/* A call in the VMS layouts goes to the plain entry point, and any other to the recording one. */
static __attribute__((noinline)) u32 call(void) {
    char symbol[64] = "pagelet$";
    char *name = strcpy(symbol + 8, strtok(0, " \n"));
    u64 count = number(), recorded = number(), values[MOST], pairs[2 * MOST];
    for (int i = 0; i < MOST; i++) {
        pairs[2 * i] = number();
        pairs[2 * i + 1] = values[i] = number();
    }
    u32 (*entry)(u64, ...) = dlsym(RTLD_DEFAULT, recorded ? symbol : name);
    if (catching)
        lib$establish(lib$sig_to_ret);
    u64 *rest = pairs + MOST;
    volatile u32 status = recorded ? entry(0, count, ALL(pairs), ALL(rest)) : entry(ALL(values));
    return status;
}

static void protect(int page, int access) {
    CHECK(mprotect(at(ARENA + page * HOST_PAGE), HOST_PAGE, access) == 0);
}

static void try(void) {
    static unsigned char before[SIZE];
    memcpy(before, at(ARENA), SIZE);
    protect(READ_ONLY, PROT_READ);
    protect(NO_ACCESS, PROT_NONE);
    fprintf(report, "%x", call());
    protect(READ_ONLY, PROT_READ | PROT_WRITE);
    protect(NO_ACCESS, PROT_READ | PROT_WRITE);
    for (int page = 0; page < SIZE; page += HOST_PAGE)
        if (memcmp(before + page, at(ARENA + page), HOST_PAGE))
            for (int i = page; i < page + HOST_PAGE; i++)
                if (before[i] != BYTE_AT(ARENA + i))
                    fprintf(report, " %x", ARENA + i);
    fprintf(report, ";");
    fflush(report);
}

/* A child for the process services to act on. It ends with its parent, or at the next. */
static void start_peer(u64 name) {
    static pid_t peer;
    int ready[2];
    if (peer > 0 && waitpid(peer, 0, WNOHANG) == 0) {
        kill(peer, SIGKILL);
        waitpid(peer, 0, 0);
    }
    CHECK(pipe(ready) == 0);
    peer = fork();
    if (peer == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        OK(((int (*)(u64))dlsym(RTLD_DEFAULT, "sys$setprn"))(name));
        close(ready[1]);
        for (;;)
            sys$hiber();
    }
    close(ready[1]);
    EQUAL(read(ready[0], &name, 1), 0);
    close(ready[0]);
}

static void obey(char *line) {
    char *verb = strtok(line, " \n");
    if (!strcmp(verb, "put")) {
        u64 address = number();
        for (char *bytes = strtok(0, " \n"); bytes && *bytes; bytes += 2)
            BYTE_AT(address++) = strtoul((char[]){bytes[0], bytes[1], 0}, 0, 16);
    } else if (!strcmp(verb, "copy")) {
        u64 to = number(), from = number();
        memcpy(at(to), at(from), number());
    } else if (!strcmp(verb, "peer")) {
        start_peer(number());
    } else if (!strcmp(verb, "catch")) {
        catching = 1;
    } else if (!strcmp(verb, "call")) {
        u32 status = call();
        if (!(status & 1))
            OK(status);
    } else if (!strcmp(verb, "attempt")) {
        call();
    } else {
        try();
    }
}

static void perform(char **lines, int count) {
    alarm(PATIENCE);
    memset(at(ARENA), POISON_BYTE, SIZE);
    *(u64 *)ARENA = (u64)routine;
    for (int i = 0; i < count; i++)
        obey(lines[i]);
    alarm(0);
}

SCENARIO(script) {
    static char *lines[256];
    static size_t sizes[256];
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE;
    EQUAL(mmap(at(ARENA), SIZE, PROT_READ | PROT_WRITE, flags, -1, 0), ARENA);
    report = fdopen(dup(1), "w");
    dup2(2, 1);
    for (int count = 0; getline(&lines[count], &sizes[count], stdin) > 0;) {
        int status = 0;
        if (!strcmp(lines[count], "here\n")) {
            perform(lines, count);
        } else if (!strcmp(lines[count], "apart\n")) {
            pid_t child = fork();
            if (child == 0) {
                perform(lines, count);
                exit(0);
            }
            EQUAL(waitpid(child, &status, 0), child);
        } else {
            count++;
            continue;
        }
        fprintf(report, "%x\n", status);
        fflush(report);
        count = 0;
    }
    fflush(stdout);
    dup2(fileno(report), 1);
}
