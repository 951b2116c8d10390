/* Growing and shrinking P0 and P1. A page of the VAX is one of Pagelet's pages here. */
#include <chfdef.h>
#include <setjmp.h>

#include "recorded.h"
#include "sections.h"

#define LOG "pg67/vax/pg67.log"

static int item(int code)
{
    int value;
    OK(lib$getjpi(&code, 0, 0, &value));
    return value;
}

static long long free_pagelets(void)
{
    int code = JPI$_FREPTECNT;
    u64 value = 0;
    struct {
        unsigned short length, code;
        void *buffer, *returned;
    } list[2] = {{sizeof value, code, &value, 0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    return value;
}

/* Where P0 and P1 would grow next, and in pages what has changed since `mark`. */
static u32 p0, p1;
static long long was_free, was_left;
#define P0_GREW ((item(JPI$_FREP0VA) - (int)p0) / (int)PAGE)
#define P1_GREW (((int)p1 - item(JPI$_FREP1VA)) / (int)PAGE)
#define FREED ((int)(free_pagelets() - was_free) / (int)PAGELETS)
#define CHARGED ((int)(was_left - item(JPI$_PAGFILCNT)) / (int)PAGELETS)

static void mark(void)
{
    p0 = item(JPI$_FREP0VA);
    p1 = item(JPI$_FREP1VA);
    was_left = item(JPI$_PAGFILCNT);
    was_free = free_pagelets();
}

/* The first page of each region also pays for a page table, which a VAX did not charge. */
static void start(void)
{
    OK(expreg(1, 0));
    OK(expreg(1, 1));
    mark();
}

static jmp_buf way_back;
static u32 condition, mask, address;

static int note_and_leave(u32 *signal, void *mechanism)
{
    condition = signal[1], mask = signal[2], address = signal[3];
    longjmp(way_back, 1);
}

static int touch(u64 place, int write)
{
    condition = SS$_NORMAL;
    lib$establish(note_and_leave);
    if (!setjmp(way_back)) {
        if (write)
            BYTE_AT(place) = 1;
        else
            (void)BYTE_AT(place);
    }
    return condition;
}

static int read_page(u64 place)
{
    return touch(place, 0);
}

CASE(the_ends_of_the_regions)
{
    start();
    AGREES("A2", expreg(10 * PAGELETS, 0), SS$_NORMAL);
    AGREES("A2 retadr", retadr[0] == p0 && retadr[1] == p0 + 10 * PAGE - 1, 1);
    AGREES("A2 p0", P0_GREW, 10);
    AGREES("A2 p1", P1_GREW, 0);
    AGREES("A2 free", FREED, -10);
    AGREES("A2 charged", CHARGED, 10);
    mark();
    AGREES("A3", expreg(10 * PAGELETS, 1), SS$_NORMAL);
    AGREES("A3 retadr", retadr[0] == p1 + PAGE - 1 && retadr[1] == p1 - 9 * PAGE, 1);
    AGREES("A3 p0", P0_GREW, 0);
    AGREES("A3 p1", P1_GREW, 10);
    AGREES("A3 free", FREED, -10);
    AGREES("A3 charged", CHARGED, 10);
    mark();
    AGREES("A4", deltva(p1 + PAGE, p1 + 3 * PAGE), SS$_NORMAL);
    AGREES("A4 p1", P1_GREW, -3);
    AGREES("A4 free", FREED, 3);
    AGREES("A4 charged", CHARGED, -3);
    AGREES("A4 then", expreg(2 * PAGELETS, 1), SS$_NORMAL);
    AGREES("A4 retadr", retadr[0] == p1 + 4 * PAGE - 1 && retadr[1] == p1 + 2 * PAGE, 1);
    mark();
    AGREES("A5", deltva(p0 - 3 * PAGE, p0 - 1), SS$_NORMAL);
    AGREES("A5 p0", P0_GREW, -3);
    AGREES("A5 free", FREED, 3);
    AGREES("A5 charged", CHARGED, -3);
    mark();
    AGREES("A6", deltva(p0 - 4 * PAGE, p0 - 4 * PAGE), SS$_NORMAL);
    AGREES("A6 p0", P0_GREW, 0);
    AGREES("A6 free", FREED, 0);
    AGREES("A6 charged", CHARGED, -1);
    AGREES("A6 read", touch(p0 - 4 * PAGE, 0), SS$_ACCVIO);
    AGREES("A6 mask", mask, 0);
    AGREES("A6 va", address, p0 - 4 * PAGE);
    mark();
    AGREES("A7 P0", cntreg(2 * PAGELETS, 0), SS$_NORMAL);
    AGREES("A7 P0 retadr", retadr[0] == p0 - 2 * PAGE && retadr[1] == p0 - 1, 1);
    AGREES("A7 p0", P0_GREW, -2);
    AGREES("A7 P1", cntreg(2 * PAGELETS, 1), SS$_NORMAL);
    AGREES("A7 P1 retadr", retadr[0] == p1 + 3 * PAGE - 1 && retadr[1] == p1 + PAGE, 1);
    AGREES("A7 p1", P1_GREW, -2);
    AGREES("A7 free", FREED, 4);
    AGREES("A7 charged", CHARGED, -4);
}

CASE(past_the_end_of_p0)
{
    start();
    AGREES("A8", cretva(p0 + 5 * PAGE, p0 + 5 * PAGE), SS$_NORMAL);
    AGREES("A8 retadr", retadr[0], p0 + 5 * PAGE);
    AGREES("A8 p0", P0_GREW, 6);
    AGREES("A8 free", FREED, -6);
    AGREES("A8 charged", CHARGED, 1);
    AGREES("A8 skipped page", touch(p0 + 2 * PAGE, 0), SS$_ACCVIO);
    AGREES("A8 mask", mask, 0);
    AGREES("A8 new page", touch(p0 + 5 * PAGE, 0), SS$_NORMAL);
    mark();
    AGREES("A9 read", touch(p0, 0), SS$_ACCVIO);
    AGREES("A9 va", address, p0);
    DIFFERS("A9 mask", mask, 0,
            "A VAX sets bit 0 of the reason mask for an address past the end of P0 or P1. Pagelet "
            "leaves it clear, because an Alpha has no registers that hold those lengths.");
    AGREES("A9 write", touch(p0, 1), SS$_ACCVIO);
    AGREES("A9 write bit", mask & 4, 4);
    AGREES("A9 far read", touch(p0 + MB, 0), SS$_ACCVIO);
    AGREES("A9 far write", touch(p0 + MB, 1), SS$_ACCVIO);
    AGREES("A9 far va", address, p0 + MB);
    AGREES("A9 after", P0_GREW | P1_GREW | FREED | CHARGED, 0);
}

static int descend(u64 depth)
{
    volatile char locals[512];
    locals[0] = 1;
    return depth ? descend(depth - 1) + locals[0] : 0;
}

CASE(below_the_end_of_p1)
{
    start();
    DIFFERS("A10", touch(p1, 0), SS$_ACCVIO,
            "VMS takes a reference below the end of P1 for stack growth, and adds the pages. "
            "Pagelet's stack has its whole range from the start, so this is an access violation.");
    AGREES("A11", in_mode(PSL$C_EXEC, read_page, p1), SS$_ACCVIO);
    AGREES("A11 va", address, p1);
    AGREES("A13", touch(FREE_P1, 0), SS$_ACCVIO);
    AGREES("A11 and A13 after", P0_GREW | P1_GREW | FREED | CHARGED, 0);
    EQUAL(descend(1000), 1000);
    DIFFERS("S1", P1_GREW | CHARGED, 0,
            "On VMS, a deeper stack moves JPI$_FREP1VA and is charged to PGFLQUOTA. Pagelet's "
            "stack has its whole range from the start, and is not charged.");
    AGREES("S3", expreg(5 * PAGELETS, 1), SS$_NORMAL);
    AGREES("S3 retadr", retadr[0] == p1 + PAGE - 1 && retadr[1] == p1 - 4 * PAGE, 1);
    AGREES("S3 p1", P1_GREW, 5);
    AGREES("S3 charged", CHARGED, 5);
}

/* With a PGFLQUOTA of 200 pages. */
SCENARIO(the_quota_runs_out)
{
    start();
    u64 left = was_left / PAGELETS;
    AGREES("A12 P0", cretva(p0, p0 + 300 * PAGE), SS$_EXQUOTA);
    AGREES("A12 made", retadr[1] + 1 - retadr[0], left * PAGE);
    AGREES("A12 p0", P0_GREW, left);
    AGREES("A12 charged", CHARGED, left);
    OK(deltva(retadr[0], retadr[1]));
    DIFFERS("A12 P1", cretva(p1, p1 - 300 * PAGE), SS$_EXQUOTA,
            "A VAX refuses a P1 range beyond VIRTUALPAGECNT with SS$_VASFULL, and makes no page. "
            "An Alpha has no such limit, so Pagelet makes pages until PGFLQUOTA runs out.");
    OK(deltva(retadr[0], retadr[1]));
    AGREES("Q1", expreg((left - 10) * PAGELETS, 0), SS$_NORMAL);
    AGREES("Q1 pagfilcnt", item(JPI$_PAGFILCNT) / PAGELETS, 10);
    DIFFERS("C3", descend(1000), 1000,
            "On VMS, a stack that outgrows PGFLQUOTA ends the image with SS$_ACCVIO. Pagelet "
            "does not charge the stack, so the program goes on.");
}
