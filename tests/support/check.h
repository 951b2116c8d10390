/* Named cases and checks for test programs. This supplies main; argv[1] picks the case.
 *
 *   CASE(name) {...}        test_cases.py finds it and runs it, in a process of its own
 *   PAGED_CASE(name) {...}  the same, at each of the four page sizes
 *   SCENARIO(name) {...}    run only by a test that names it, with a set-up of its own
 *
 * Each runs in both data models (see data_models.py). An address that may lie in P2 therefore needs
 * a number, or a pointer of far_pointers.h.
 */
#ifndef CHECK_H
#define CHECK_H

#include <far_pointers.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* `int FAR p` is a long pointer in both models. */
#define FAR *__PAGELET_64

typedef unsigned int u32;
typedef unsigned long long u64;

static struct check_case {
    const char *name;
    void (*body)(void);
    struct check_case *next;
} *check_cases;

static char **check_argv; /* main's own; a scenario's arguments start at [2] */
static u64 PAGE = 8192;   /* as the environment asks, not as the runtime reports */

#define SCENARIO(name)                                                                             \
    static void case_##name(void);                                                                 \
    __attribute__((constructor)) static void enrol_##name(void) {                                  \
        static struct check_case entry = {#name, case_##name, 0};                                  \
        entry.next = check_cases;                                                                  \
        check_cases = &entry;                                                                      \
    }                                                                                              \
    static void case_##name(void)
#define CASE SCENARIO
#define PAGED_CASE SCENARIO

/* The first statement of a case that is about a `long` or a pointer of 64 bits. */
#ifdef __PAGELET_VMS_MODEL
#define DEPENDS_ON_SIZES(why) (puts("depends on the sizes: " why), fflush(stdout), _exit(77))
#else
#define DEPENDS_ON_SIZES(why) (void)0
#endif

/* A failure ends by _exit(2): under the driver, exit(1) is a VMS success. */
static inline void check_equal(u64 got, u64 want, const char *what, const char *file, int line) {
    if (got != want) {
        fflush(stdout);
        fprintf(stderr, "%s:%d: %s: got %#llx (%lld), want %#llx (%lld)\n", file, line, what, got,
                (long long)got, want, (long long)want);
        _exit(2);
    }
}

#define EQUAL(got, want) check_equal((u64)(got), (u64)(want), #got " == " #want, __FILE__, __LINE__)
#define CHECK(truth) check_equal(!!(truth), 1, #truth, __FILE__, __LINE__)
#define STATUS(call, want) check_equal((u32)(call), (want), #call " is " #want, __FILE__, __LINE__)
#define OK(call) check_equal((u32)(call), 1, #call " is SS$_NORMAL", __FILE__, __LINE__)

/* Poison an output before a call, to tell afterwards whether the call wrote it. */
#define POISON_BYTE 0xA5
#define POISON(object) memset(&(object), POISON_BYTE, sizeof(object))
#define UNWRITTEN(object) CHECK(filled((u64)(&(object)), sizeof(object), POISON_BYTE))

static inline VOID_PQ at(u64 address) { return (VOID_PQ)address; }

#define BYTE_AT(address) (*(volatile unsigned char FAR)at((u64)(address)))

static inline int filled(u64 address, u64 length, int byte) {
    for (u64 i = 0; i < length; i++)
        if (BYTE_AT(address + i) != byte)
            return 0;
    return 1;
}

static inline void check_on_fault(int number) { _exit(number); }

static inline int check_access_faults(u64 address, int writing) {
    int status;
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        signal(SIGSEGV, check_on_fault);
        signal(SIGBUS, check_on_fault);
        unsigned char byte = BYTE_AT(address);
        if (writing)
            BYTE_AT(address) = byte;
        _exit(0);
    }
    EQUAL(waitpid(child, &status, 0), child);
    return status != 0;
}

/* Whether a real access faults. A forked child makes it. */
static inline int faults(u64 address) { return check_access_faults(address, 0); }
static inline int write_faults(u64 address) { return check_access_faults(address, 1); }

int main(int argc, char **argv) {
    const char *page_size = getenv("PAGELET_PAGE_SIZE");
    if (page_size)
        PAGE = strtoull(page_size, 0, 10);
    check_argv = argv;
    for (struct check_case *entry = check_cases; entry && argc > 1; entry = entry->next)
        if (strcmp(entry->name, argv[1]) == 0) {
            entry->body();
            puts("passed");
            return 0;
        }
    fputs("no such case\n", stderr);
    _exit(2);
}

#endif
