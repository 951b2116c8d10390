/* PGFLQUOTA. A VAX page stands for a page here. test_page_file_quota.py gives the settings. */
#include <fcntl.h>
#include <prvdef.h>

#include "process_items.h"
#include "recorded.h"

enum { P0, P1, QUOTA = 1025 }; /* in pages */
static u32 range[2];
static int last;

static int left(void) { return JPI(0, PAGFILCNT) / PAGELETS; }

/* The pages charged since the last look. */
static int charged(void) {
    int before = last;
    return before - (last = left());
}
static u32 lowest(void) { return (range[0] < range[1] ? range[0] : range[1]) & -PAGE; }
static int pages(void) { return (abs((int)(range[1] - range[0])) + PAGE - 1) / PAGE; }
static int expreg(int count, int region) { return sys$expreg(count * PAGELETS, range, 0, region); }
static int deltva(void) { return sys$deltva(range, 0, 0); }
static void touch(void) { memset(at(lowest()), 1, pages() * PAGE); }

static int cretva(u32 start, int count) {
    u32 wanted[2] = {start, start + count * PAGE - 1};
    return sys$cretva(wanted, range, 0);
}

/* Alpha charges for page tables too, so have them made first. */
static void begin(void) {
    OK(expreg(1, P0));
    OK(expreg(1, P1));
    charged();
}

#define LOG "pg64/vax/pg64q1.out"
SCENARIO(charges) {
    printf("%d %d ", (int)JPI(0, PGFLQUOTA), !!(JPI(0, CURPRIV) & PRV$M_EXQUOTA));
    DIFFERS("Q1 charges", JPI(0, PGFLQUOTA) - JPI(0, PAGFILCNT), 0,
            "VMS has charged for the image and for DCL before the first instruction. Pagelet "
            "charges only for the pages that services create.");
    begin();
    AGREES("Q2 expreg", expreg(100, P0), SS$_NORMAL);
    AGREES("Q2 expreg", pages(), 100);
    AGREES("Q2 expreg", charged(), 100);
    touch();
    AGREES("Q2 touched", charged(), 0);
    u32 start = range[0];
    range[0] += 50 * PAGE;
    AGREES("Q2 upper", deltva(), SS$_NORMAL);
    AGREES("Q2 upper", charged(), -50);
    range[1] = range[0] - 1, range[0] = start;
    AGREES("Q2 lower", deltva(), SS$_NORMAL);
    AGREES("Q2 lower", charged(), -50);

    AGREES("Q3", expreg(40, P0), SS$_NORMAL);
    AGREES("Q3", charged(), 40);
    AGREES("Q3", deltva(), SS$_NORMAL);
    AGREES("Q3", charged(), -40);

    AGREES("Q4 cretva", cretva(JPI(0, FREP0VA), 100), SS$_NORMAL);
    AGREES("Q4 cretva", pages(), 100);
    AGREES("Q4 cretva", charged(), 100);
    touch();
    AGREES("Q4 touched", charged(), 0);
    AGREES("Q4 over them", cretva(range[0], 100), SS$_NORMAL);
    AGREES("Q4 over them", charged(), 0);
    DIFFERS("Q4 over them", filled(range[0], 100 * PAGE, 0), 1,
            "The VAX found old contents in 99 of the 100 pages that $CRETVA had created again. "
            "Pagelet gives pages of zeros, as the manual's page for $CRETVA says.");
    touch();
    AGREES("Q4 touched again", charged(), 0);
    AGREES("Q4 deltva", deltva(), SS$_NORMAL);
    AGREES("Q4 deltva", charged(), -100);

    AGREES("Q5 expreg", expreg(100, P1), SS$_NORMAL);
    AGREES("Q5 expreg", pages(), 100);
    AGREES("Q5 expreg", charged(), 100);
    touch();
    AGREES("Q5 touched", charged(), 0);
    AGREES("Q5 deltva", deltva(), SS$_NORMAL);
    AGREES("Q5 deltva", charged(), -100);

    u64 p2 = VA$C_P2, va, length;
    while (left() > 200)
        OK(sys$expreg_64(&p2, left() > 300 ? 90 * PAGE : PAGE, 0, 0, &va, &length));
    AGREES("Q10", left(), 200);

    AGREES("Q11 expreg P0", expreg(210, P0), SS$_EXQUOTA);
    AGREES("Q11 expreg P0", pages(), 200);
    AGREES("Q11 expreg P0", left(), 0);
    AGREES("Q11 first deltva", deltva(), SS$_NORMAL);
    AGREES("Q11 first deltva", left(), 200);
    AGREES("Q11 cretva", cretva(JPI(0, FREP0VA), 210), SS$_EXQUOTA);
    AGREES("Q11 cretva", pages(), 200);
    AGREES("Q11 cretva", left(), 0);
    AGREES("Q11 second deltva", deltva(), SS$_NORMAL);
    AGREES("Q11 second deltva", left(), 200);
    AGREES("Q11 expreg P1", expreg(210, P1), SS$_EXQUOTA);
    AGREES("Q11 expreg P1", pages(), 200);
    AGREES("Q11 expreg P1", left(), 0);
    AGREES("Q11 third deltva", deltva(), SS$_NORMAL);
    AGREES("Q11 third deltva", left(), 200);

    AGREES("Q12", expreg(210, P0), SS$_EXQUOTA);
    touch();
    AGREES("Q12", pages(), 200);
    AGREES("Q12", left(), 0);
    OK(deltva());

    u32 none[2] = {0};
    AGREES("Q13 expreg", expreg(200, P0), SS$_NORMAL);
    AGREES("Q13 expreg", sys$expreg(1, none, 0, P0), SS$_EXQUOTA);
    AGREES("Q13 expreg", none[0] & none[1], -1);
    AGREES("Q13 expreg", left(), 0);
    AGREES("Q13 deltva", deltva(), SS$_NORMAL);
    AGREES("Q13 deltva", left(), 200);
}

/* Run the scenario above in a detached process that asks for less than PQL_MPGFLQUOTA. */
static int detached_status;
static char *detached(u64 privileges, char *output) {
    static char printed[64];
    struct __attribute__((packed)) {
        char code;
        u32 value;
    } quotas[] = {{PQL$_PGFLQUOTA, 2048}, {PQL$_LISTEND}};
    struct dsc$descriptor_s image = described(check_argv[2]), file = described(output);
    u32 pid, code = JPI$_PID, found;
    detached_status = sys$creprc(&pid, &image, 0, &file, 0, &privileges, quotas, 0, 4, 0, 0, PRC$M_DETACH);
    while (detached_status & 1 && lib$getjpi(&code, &pid, 0, &found) & 1)
        usleep(10000);
    memset(printed, 0, sizeof printed);
    CHECK(read(open(output, O_RDONLY), printed, sizeof printed - 1) > 0);
    return printed;
}

SCENARIO(detached_processes) {
    char *printed = detached(JPI(0, CURPRIV), "./with.out");
#undef LOG
#define LOG "pg64/vax/pg64q2.out"
    AGREES("Q1 start", strncmp(printed, "16400 1 ", 8), 0);
    AGREES("Q2 to Q13, as in pg64q1.out", strcmp(printed + 8, "passed\n"), 0);
#undef LOG
#define LOG "pg64/vax/pg64c.out"
    AGREES("C1 with EXQUOTA", detached_status, SS$_NORMAL);
    printed = detached(JPI(0, CURPRIV) & ~PRV$M_EXQUOTA, "./without.out");
    AGREES("C1 without EXQUOTA", detached_status, SS$_NORMAL);
#undef LOG
#define LOG "pg64/vax/pg64q3.out"
    AGREES("Q1 start", strncmp(printed, "16400 0 ", 8), 0);
    AGREES("Q2 to Q13, as in pg64q1.out", strcmp(printed + 8, "passed\n"), 0);
}

#undef LOG
#define LOG "pg64/vax/pg64s.out"
SCENARIO(pool) {
    begin();
    u32 pid = sleeper("WAITING", 0);
    int before = JPI(pid, PAGFILCNT);
    AGREES("S1", before, JPI(0, PAGFILCNT));
    AGREES("S1", JPI(pid, PGFLQUOTA), JPI(0, PGFLQUOTA));
    OK(expreg(200, P0));
    touch();
    AGREES("S2", charged(), 200);
    AGREES("S2", before - JPI(pid, PAGFILCNT), 200 * PAGELETS);
    OK(deltva());
    AGREES("S3", charged(), -200);
    AGREES("S3", JPI(pid, PAGFILCNT), before);
}

#undef LOG
#define LOG "pg64/vax/pg64l.log"
static void in_a_subprocess(void) {
    AGREES("pgflquota", JPI(0, PGFLQUOTA), QUOTA * PAGELETS);
    OK(expreg(300, P0));
    touch();
    AGREES("T1", charged(), 300);
}

SCENARIO(subprocess) {
    begin();
    u32 pid = child_after(in_a_subprocess);
    EQUAL(charged(), 300);
    kill_child(pid);
#undef LOG
#define LOG "pg64/vax/pg64.log"
    AGREES("pagfilcnt after STOP", charged(), -300);
}

CASE(parameters) {
    AGREES("PAGFILCNT", SYI(PAGFILCNT), 4);
    AGREES("SWPFILCNT", SYI(SWPFILCNT), 2);
    AGREES("MPW_HILIMIT", SYI(MPW_HILIMIT), 500);
    AGREES("MPW_LOLIMIT", SYI(MPW_LOLIMIT), 32);
    AGREES("MPW_WRTCLUSTER", SYI(MPW_WRTCLUSTER), 120);
    AGREES("MPW_WAITLIMIT", SYI(MPW_WAITLIMIT), 620);
    AGREES("MPW_LOWAITLIMIT", SYI(MPW_LOWAITLIMIT), 380);
    AGREES("MPW_THRESH", SYI(MPW_THRESH), 200);
    AGREES("PFCDEFAULT", SYI(PFCDEFAULT), 32);
    AGREES("CPU limit", JPI(0, CPULIM), 0);
    AGREES("Shared file limit", JPI(0, SHRFILLM), 0);
    AGREES("Max detached and active", JPI(0, MAXDETACH) | JPI(0, MAXJOBS), 0);
    DIFFERS("GBLPAGFIL", SYI(GBLPAGFIL), 0x7FFFFFFF,
            "The default on the VAX is 1024 pages. Pagelet has no limit unless you set one.");
    DIFFERS("VIRTUALPAGECNT", SYI(VIRTUALPAGECNT), 0x7FFFFFFF,
            "The default on the VAX is 12032 pages. Alpha has no such limit.");
#undef LOG
#define LOG "pg64/vax/round2/pg64x.log"
    AGREES("MPW_IOLIMIT", SYI(MPW_IOLIMIT), 4);
    AGREES("MPW_PRIO", SYI(MPW_PRIO), 4);
    AGREES("FREELIM", SYI(FREELIM), 32);
    AGREES("FREEGOAL", SYI(FREEGOAL), 200);
    AGREES("GROWLIM", SYI(GROWLIM), 63);
    AGREES("BORROWLIM", SYI(BORROWLIM), 300);
}

#undef LOG
#define LOG "pg64/vax/pg64v.out"
SCENARIO(heap) {
    u32 size = 100 * PAGE, address;
    begin();
    AGREES("V1 100 pages", lib$get_vm(&size, &address), SS$_NORMAL);
    AGREES("V1 100 pages", charged() >= 100, 1);
    size = 400 * PAGE;
    AGREES("V1 400 pages", lib$get_vm(&size, &address), SS$_NORMAL);
    AGREES("V1 400 pages", charged() >= 400, 1);
    size = (left() + 10) * PAGE;
    AGREES("V2", lib$get_vm(&size, &address), LIB$_INSVIRMEM);
    AGREES("V2", charged(), 0);
}

#undef LOG
#define LOG "pg64/vax/pg64w.out"
SCENARIO(sweeps) {
    enum { COUNT = 300 };
    u32 limit;
    begin();
    OK(sys$adjwsl(-0x7FFF0000, &limit));
    AGREES("W2", expreg(COUNT, P0), SS$_NORMAL);
    AGREES("W2", charged(), COUNT);
    JPI(0, DIRIO);
    u64 faults = JPI(0, PAGEFLTS), transfers = JPI(0, DIRIO);
    touch();
    AGREES("W3", JPI(0, PAGEFLTS) > faults, 1);
    AGREES("W3", JPI(0, DIRIO) - transfers, 0);
    AGREES("W3", charged(), 0);
    faults = JPI(0, PAGEFLTS);
    AGREES("W4", filled(range[0], COUNT * PAGE, 1), 1);
    AGREES("W4", charged(), 0);
    DIFFERS("W4", JPI(0, PAGEFLTS) - faults < COUNT, 1,
            "On VMS, pages beyond the working set limit fault again on each pass. Linux cannot "
            "limit one process's resident pages, so they stay in memory.");
    touch();
    AGREES("W5", charged(), 0);
    AGREES("W6", deltva(), SS$_NORMAL);
    AGREES("W6", charged(), -COUNT);
}
