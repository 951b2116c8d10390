/* The values of $GETJPI and $GETSYI against Linux's own, and the rules of $SETPRV. */
#include <descrip.h>
#include <efndef.h>
#include <iledef.h>
#include <iosbdef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <prvdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <sys/resource.h>
#include <time.h>
#include <vadef.h>

#include "check.h"

static u64 item(int of_system, int code) {
    u64 value = 0;
    ILE3 list[] = {{8, code, &value, 0}, {0}};
    OK(of_system ? sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0)
                 : sys$getjpiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    return value;
}
#define JPI(name) item(0, JPI$_##name)
#define SYI(name) item(1, SYI$_##name)

PAGED_CASE(the_machine) {
    EQUAL(SYI(PAGE_SIZE), PAGE);
    EQUAL(SYI(PTES_PER_PAGE), PAGE / 8);
    EQUAL(SYI(MEMSIZE), sysconf(_SC_PHYS_PAGES));
    EQUAL(SYI(ACTIVECPU_CNT), sysconf(_SC_NPROCESSORS_ONLN));
}

CASE(the_version_is_the_one_compiled_for) {
    u64 version = SYI(VERSION);
    char text[16];
    snprintf(text, sizeof text, "V%d.%-5d", __VMS_VER / 10000000, __VMS_VER / 100000 % 100);
    CHECK(memcmp(&version, text, 8) == 0 && memcmp(&version, __VMS_VERSION, 8) == 0);
    EQUAL(SYI(ARCH_TYPE), __ALPHA ? SYI$K_ARCH_ALPHA : 0);
}

/* The first free page is the one that $EXPREG makes next, and deleting the top gives it back. */
PAGED_CASE(the_ends_of_the_regions) {
    u32 range[2];
    u64 p0 = JPI(FREP0VA), p1 = JPI(FREP1VA), p2 = JPI(P2_FIRST_FREE_VA_64), id = VA$C_P2, va, size;
    u64 room = JPI(FREPTECNT);
    OK(sys$expreg(1, range, 0, 0));
    EQUAL(range[0], p0);
    EQUAL(JPI(P0_FIRST_FREE_VA_64), p0 + PAGE);
    EQUAL(JPI(FREPTECNT), room - PAGE / 512);
    OK(sys$deltva(range, 0, 0));
    EQUAL(JPI(FREP0VA), p0);
    OK(sys$expreg(1, range, 0, 1));
    EQUAL(range[0] & -PAGE, p1);
    EQUAL(JPI(FREP1VA), p1 - PAGE);
    OK(sys$expreg_64(&id, PAGE, 0, 0, &va, &size));
    EQUAL(va, p2);
}

/* Even an unlimited quota shows its charges: the pages, and a page or two of page tables. */
CASE(the_page_file_count_follows_charges) {
    u32 range[2];
    u64 left = JPI(PAGFILCNT);
    EQUAL(JPI(PGFLQUOTA), 0x7FFFFFFF);
    OK(sys$expreg(1600, range, 0, 0));
    u64 charge = left - JPI(PAGFILCNT);
    CHECK(charge >= 1600 && charge <= 1632);
    OK(sys$deltva(range, 0, 0));
    EQUAL(JPI(PAGFILCNT), left);
}

CASE(touched_pages_are_counted) {
    enum { PAGELETS = 65536, SLACK = 4096 }; /* Linux sums its counters lazily */
    u32 range[2];
    struct rusage before, after;
    u64 resident = JPI(PPGCNT);
    OK(sys$expreg(PAGELETS, range, 0, 0));
    CHECK(JPI(PPGCNT) < resident + SLACK);
    memset(at(range[0]), 1, PAGELETS * 512);
    CHECK(JPI(PPGCNT) > resident + PAGELETS - SLACK);
    OK(sys$deltva(range, 0, 0));
    CHECK(JPI(PPGCNT) < resident + SLACK);
    CHECK(JPI(WSPEAK) > resident + PAGELETS - SLACK);
    getrusage(RUSAGE_SELF, &before);
    u64 count = JPI(PAGEFLTS);
    getrusage(RUSAGE_SELF, &after);
    CHECK(count >= before.ru_minflt + before.ru_majflt && count <= after.ru_minflt + after.ru_majflt);
}

CASE(the_virtual_peak_outlasts_its_pages) {
    u64 id = VA$C_P2, size = 1ULL << 32, va, length;
    CHECK(JPI(VIRTPEAK) < size / 512);
    OK(sys$expreg_64(&id, size, 0, 0, &va, &length));
    OK(sys$deltva_64(&id, va, length, 0, &va, &length));
    CHECK(JPI(VIRTPEAK) > size / 512);
}

CASE(times) {
    while (clock() < CLOCKS_PER_SEC / 10)
        ;
    u64 used = JPI(CPUTIM);
    CHECK(used >= 8 && used <= clock() * 100 / CLOCKS_PER_SEC + 1);
    time_t now = time(0);
    long age = now + localtime(&now)->tm_gmtoff + 3506716800 - JPI(LOGINTIM) / 10000000;
    CHECK(age >= -1 && age < 60);
    CHECK(SYI(BOOTTIME) <= JPI(LOGINTIM));
}

CASE(a_forked_child_is_itself) {
    int status;
    EQUAL(JPI(PID), getpid());
    if (fork() == 0)
        _exit(JPI(PID) != getpid());
    wait(&status);
    EQUAL(status, 0);
}

CASE(choosing_the_process_and_the_node) {
    char name[16];
    u32 pid = 0, found = 0;
    struct dsc$descriptor_s own = {0, 0, 0, name};
    $DESCRIPTOR(other, "NOBODY");
    $DESCRIPTOR(too_long, "SIXTEEN_LETTERS_");
    ILE3 list[] = {{4, JPI$_PID, &found, 0}, {15, JPI$_PRCNAM, name, &own.dsc$w_length}, {0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    OK(sys$getjpiw(0, &pid, &own, list, 0, 0, 0));
    EQUAL(pid, getpid());
    OK(sys$getjpiw(0, &pid, &other, list, 0, 0, 0)); /* the id wins */
    STATUS(sys$getjpiw(0, 0, &other, list, 0, 0, 0), SS$_NONEXPR);
    STATUS(sys$getjpiw(0, 0, &too_long, list, 0, 0, 0), SS$_IVLOGNAM);
    pid = getppid();
    STATUS(sys$getjpiw(0, &pid, 0, list, 0, 0, 0), SS$_NONEXPR);
    pid = -1, found = 0;
    OK(sys$getjpiw(0, &pid, 0, list, 0, 0, 0));
    EQUAL(found, getpid());
    STATUS(sys$getjpiw(0, &pid, 0, list, 0, 0, 0), SS$_NOMOREPROC);
    list[1].ile3$w_code = SYI$_NODENAME, pid = -1;
    OK(sys$getsyiw(0, &pid, 0, &list[1], 0, 0, 0));
    STATUS(sys$getsyiw(0, &pid, 0, &list[1], 0, 0, 0), SS$_NOMORENODE);
    OK(sys$getsyiw(0, 0, &own, &list[1], 0, 0, 0));
    STATUS(sys$getsyiw(0, 0, &other, &list[1], 0, 0, 0), SS$_NOSUCHNODE);
}

static int delivered;
static void on_completion(int parameter) { delivered = parameter; }

CASE(completion_sets_the_flag_and_the_block_and_queues_the_ast) {
    IOSB iosb = {0};
    u32 pid;
    ILE3 list[] = {{4, JPI$_PID, &pid, 0}, {0}};
    OK(sys$getjpi(5, 0, 0, list, &iosb, on_completion, 77));
    OK(sys$synch(5, &iosb));
    EQUAL(iosb.iosb$w_status, SS$_NORMAL);
    EQUAL(delivered, 77);
    EQUAL(JPI(EFCS), 1 << 5);
}

CASE(temporary_and_permanent_privileges) {
    u64 all = JPI(AUTHPRIV), mask = PRV$M_SYSGBL, before;
    OK(sys$setprv(0, &mask, 0, 0));
    EQUAL(JPI(CURPRIV), all & ~mask);
    EQUAL(JPI(PROCPRIV), all);
    OK(sys$setprv(0, &mask, 1, &before));
    EQUAL(before, all);
    EQUAL(JPI(PROCPRIV), all & ~mask);
    EQUAL(JPI(AUTHPRIV), all);
    STATUS(sys$setprv(1, &mask, 2, 0), SS$_IVSTSFLG);
    STATUS(sys$setprv(1, &mask, 0, (u64 *)8), SS$_ACCVIO);
    EQUAL(JPI(CURPRIV), all & ~mask);
    OK(sys$setprv(1, &mask, 0, &mask)); /* one quadword as both arguments */
    EQUAL(JPI(CURPRIV), all);
}

/* With TMPMBX and CMEXEC. */
static int enable_sysgbl(void) {
    u64 mask = PRV$M_SYSGBL;
    return sys$setprv(1, &mask, 0, 0);
}

SCENARIO(only_authorised_privileges_are_enabled) {
    u64 mask = -1;
    OK(sys$setprv(0, &mask, 1, 0));
    STATUS(sys$setprv(1, &mask, 0, 0), SS$_NOTALLPRIV);
    EQUAL(JPI(CURPRIV), PRV$M_TMPMBX | PRV$M_CMEXEC);
    OK(sys$cmexec(enable_sysgbl, 0));
    CHECK(JPI(CURPRIV) & PRV$M_SYSGBL);
}

SCENARIO(setprv_authorises_any_privilege) {
    OK(enable_sysgbl());
    EQUAL(JPI(CURPRIV), PRV$M_SETPRV | PRV$M_SYSGBL);
}

/* Prints each item that an argument such as j793 or s4452 asks for, as text, or its failure. */
SCENARIO(show) {
    for (char **word = check_argv + 2; *word; word++) {
        char buffer[512];
        struct dsc$descriptor_s text = {sizeof buffer, 0, 0, buffer};
        unsigned short length;
        int code = atoi(*word + 1);
        int status = **word == 'j' ? lib$getjpi(&code, 0, 0, 0, &text, &length)
                                   : lib$getsyi(&code, 0, &text, &length);
        status == SS$_NORMAL ? printf("%.*s\n", length, buffer) : printf("status %d\n", status);
    }
}
