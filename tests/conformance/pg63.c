/* The working set. A page of the VAX is one of Pagelet's pages here, except in the quotas. */
#include "recorded.h"
#include "sections.h"

#define LOG "pg63/vax/pg63a.out"
#define PAGE_AT(number) (base + (number) * PAGE)
#define ON(service, first, last) BY_RANGE(service, PAGE_AT(first), PAGE_AT(last))
#define IN_CODE ((u32 *)(void *)item)

static u64 base;
static u32 floor_size;

static int item(int code)
{
    int value;
    OK(lib$getjpi(&code, 0, 0, &value));
    return value;
}

static int ask_system(int code)
{
    int value;
    return lib$getsyi(&code, &value);
}

/* Put the limit some pages above the least that it can be. */
static void set_limit(int pages)
{
    OK(sys$adjwsl(-0x7FFFFFFF, &floor_size));
    OK(sys$adjwsl(pages * PAGELETS, 0));
}

#define LIMIT ((item(JPI$_WSSIZE) - floor_size) / PAGELETS)
#define PRESENT(first, count) (resident(PAGE_AT(first), (count) * PAGE) / PAGE)

static void sweep(int count)
{
    memset(at(base), 1, count * PAGE);
}

static int purge(u32 first, u32 second)
{
    u32 inadr[2] = {first, second};
    return sys$purgws(inadr);
}

/* With WSDEFAULT=512, WSQUOTA=1024 and WSEXTENT=16400, as the account had. */
SCENARIO(the_limit)
{
    u32 limit;
    int code = SYI$_MINWSCNT, least;
    AGREES("A1 wssize", item(JPI$_WSSIZE), 512);
    AGREES("A2 dfwscnt", item(JPI$_DFWSCNT), 512);
    AGREES("A2 quota", item(JPI$_WSQUOTA), 1024);
    AGREES("A2 extent", item(JPI$_WSEXTENT), 16400);
    AGREES("A2 auth", item(JPI$_WSAUTH), 1024);
    AGREES("A2 authext", item(JPI$_WSAUTHEXT), 16400);
    AGREES("A3 MINWSCNT", lib$getsyi(&code, &least), SS$_NORMAL);
    AGREES("A3 MINWSCNT value", least, 20);
    AGREES("A3 WSMAX", ask_system(SYI$_WSMAX), SS$_NORMAL);
    AGREES("A3 GROWLIM", ask_system(SYI$_GROWLIM), SS$_NORMAL);
    AGREES("A3 BORROWLIM", ask_system(SYI$_BORROWLIM), SS$_NORMAL);
    AGREES("A3 FREELIM", ask_system(SYI$_FREELIM), SS$_NORMAL);
    AGREES("A3 FREEGOAL", ask_system(SYI$_FREEGOAL), SS$_NORMAL);
    AGREES("A3 MPW_HILIMIT", ask_system(SYI$_MPW_HILIMIT), SS$_NORMAL);
    AGREES("A3 MPW_LOLIMIT", ask_system(SYI$_MPW_LOLIMIT), SS$_NORMAL);
    AGREES("A3 PFCDEFAULT", ask_system(SYI$_PFCDEFAULT), SS$_NORMAL);
    AGREES("A3 TBSKIPWSL", ask_system(SYI$_TBSKIPWSL), SS$_NORMAL);
    AGREES("B1", sys$adjwsl(0, &limit), SS$_NORMAL);
    AGREES("B1 wsetlm", limit, 512);
    AGREES("B3", sys$adjwsl(100000, &limit), SS$_NORMAL);
    AGREES("B3 wsetlm", limit, 16400);
    AGREES("B4", sys$adjwsl(-100000, &limit), SS$_NORMAL);
    AGREES("B4 wssize", item(JPI$_WSSIZE), limit);
    set_limit(80);
    AGREES("B5", sys$adjwsl(10 * PAGELETS, IN_CODE), SS$_ACCVIO);
    AGREES("B5 limit", LIMIT, 90);
    base = new_pages(150);
    set_limit(180);
    sweep(150);
    OK(sys$adjwsl(-140 * PAGELETS, 0));
    AGREES("B6 limit", LIMIT, 40);
    DIFFERS("B6, B7 and C", PRESENT(0, 150), 150,
            "VMS takes pages out of a working set that is over its limit, and they fault back in. "
            "Linux has no such limit for a process, so the pages stay.");
    OK(ON(sys$lkwset, 0, 0));
    OK(ON(sys$lckpag, 1, 1));
    EQUAL(execl(check_argv[0], check_argv[0], "the_next_image", (char *)0), 0);
}

CASE(purging)
{
    base = new_pages(4);
    sweep(4);
    AGREES("D1", purge(0, 0x7FFFFFFF), SS$_NORMAL);
    AGREES("D1 ppg", PRESENT(0, 4), 0);
    sweep(4);
    AGREES("D2", purge(base, base), SS$_NORMAL);
    AGREES("D2 faults", 4 - PRESENT(0, 4), 1);
    sweep(4);
    AGREES("D3", purge(PAGE_AT(3), base), SS$_NORMAL);
    AGREES("D3 faults", 4 - PRESENT(0, 4), 4);
    sweep(4);
    AGREES("D4 lock", ON(sys$lkwset, 1, 1), SS$_WASCLR);
    AGREES("D4 purge", purge(base, PAGE_AT(3)), SS$_NORMAL);
    AGREES("D4 page 1", 1 - PRESENT(1, 1), 0);
    AGREES("D4 page 0", 1 - PRESENT(0, 1), 1);
    AGREES("D4 unlock", ON(sys$ulwset, 1, 1), SS$_WASSET);
    AGREES("D5", purge(0x80000000, 0x80000000), SS$_NOPRIV);
    AGREES("D6", purge(0x7FFFFFFF, 0x80000000), SS$_NOPRIV);
    AGREES("D7", sys$purgws(0), SS$_ACCVIO);
}

CASE(locking_in_the_working_set)
{
    base = new_pages(4);
    AGREES("E1", ON(sys$lkwset, 0, 0), SS$_WASCLR);
    AGREES("E1 retadr", retadr[0] == base && retadr[1] == PAGE_AT(1) - 1, 1);
    AGREES("E2", ON(sys$lkwset, 0, 0), SS$_WASSET);
    AGREES("E3", ON(sys$lkwset, 0, 3), SS$_WASSET);
    AGREES("E4", ON(sys$ulwset, 0, 3), SS$_WASSET);
    AGREES("E5", ON(sys$ulwset, 0, 3), SS$_WASCLR);
    OK(ON(sys$lkwset, 0, 0));
    AGREES("E6", ON(sys$ulwset, 0, 1), SS$_WASCLR);
    AGREES("E12", BY_RANGE(sys$lkwset, 0x80000000, 0x80000000), SS$_NOPRIV);
    AGREES("E12 retadr", retadr[0] & retadr[1], -1);
    AGREES("E13", ON(sys$lkwset, 9, 9), SS$_ACCVIO);
    AGREES("E13 retadr", retadr[0] & retadr[1], -1);
    given[0] = given[1] = base;
    AGREES("E14", sys$lkwset(given, IN_CODE, 0), SS$_ACCVIO);
    AGREES("E14 unlock", ON(sys$ulwset, 0, 0), SS$_WASCLR);
    AGREES("E15 lock", sys$lkwset(given, 0, PSL$C_KERNEL), SS$_WASCLR);
    AGREES("E15 unlock", sys$ulwset(given, 0, PSL$C_KERNEL), SS$_WASSET);
    AGREES("E16", sys$lkwset(0, 0, 0), SS$_ACCVIO);
}

static int last_status;

static int lock_singly(void)
{
    int count = 0;
    while ((last_status = ON(sys$lkwset, count, count)) & 1)
        count++;
    return count;
}

CASE(the_limit_bounds_the_locks)
{
    base = new_pages(200);
    set_limit(80);
    DIFFERS("E7 count", lock_singly(), 80,
            "With room for 80 pages in the working set, the VAX locked 78, since it also locks "
            "their page tables. One page table maps far more on an Alpha, and Pagelet locks 80.");
    AGREES("E7", last_status, SS$_LKWSETFUL);
    AGREES("E7 wssize", LIMIT, 80);
    AGREES("E7 unlock", ON(sys$ulwset, 0, 199), SS$_WASCLR);
    set_limit(130);
    AGREES("E7 with more room", lock_singly() >= 127 && last_status == SS$_LKWSETFUL, 1);
    OK(ON(sys$ulwset, 0, 199));
    set_limit(80);
    AGREES("E9", ON(sys$lkwset, 0, 199), SS$_LKWSETFUL);
    AGREES("E9 retadr", retadr[0] == base && retadr[1] == PAGE_AT(80) - 1, 1);
    AGREES("E9 unlock", ON(sys$ulwset, 0, 199), SS$_WASCLR);
}

CASE(global_pages)
{
    AGREES("E10 $CRMPSC", CRMPSC(.flags = SEC$M_WRT), SS$_CREATED);
    base = retadr[0];
    BYTE_AT(base) = 1;
    AGREES("E10 $LKWSET", ON(sys$lkwset, 0, 0), SS$_NOPRIV);
    AGREES("E10 $LCKPAG", ON(sys$lckpag, 0, 0), SS$_WASCLR);
    AGREES("E10 $ULKPAG", ON(sys$ulkpag, 0, 0), SS$_WASSET);
    AGREES("E11 $MGBLSC", MGBLSC(.without = SEC$M_WRT), SS$_NORMAL);
    base = retadr[0];
    AGREES("E11 value", BYTE_AT(base), 1);
    AGREES("E11 $LKWSET", ON(sys$lkwset, 0, 0), SS$_NOPRIV);
    AGREES("E11 $ULWSET", ON(sys$ulwset, 0, 0), SS$_WASCLR);
}

CASE(locking_in_memory)
{
    u64 pswapm = PRV$M_PSWAPM;
    base = new_pages(2);
    AGREES("F1", sys$setprv(1, &pswapm, 0, 0), SS$_NORMAL);
    AGREES("F2", ON(sys$lckpag, 0, 0), SS$_WASCLR);
    AGREES("F2 again", ON(sys$lckpag, 0, 0), SS$_WASSET);
    AGREES("F3 $LKWSET", ON(sys$lkwset, 0, 0), SS$_WASCLR);
    AGREES("F3 $ULWSET", ON(sys$ulwset, 0, 0), SS$_WASSET);
    AGREES("F3 again", ON(sys$ulwset, 0, 0), SS$_WASCLR);
    AGREES("F4", ON(sys$ulkpag, 0, 0), SS$_WASSET);
    AGREES("F4 again", ON(sys$ulkpag, 0, 0), SS$_WASCLR);
    OK(ON(sys$lckpag, 0, 0));
    AGREES("F5", sys$setprv(0, &pswapm, 0, 0), SS$_NORMAL);
    AGREES("F6", ON(sys$ulkpag, 0, 0), SS$_WASSET);
    AGREES("F6 again", ON(sys$ulkpag, 0, 0), SS$_WASCLR);
    AGREES("F7", ON(sys$lckpag, 0, 0), SS$_NOPRIV);
    AGREES("F7 inadr 0", sys$lckpag(0, 0, 0), SS$_NOPRIV);
    AGREES("F8", sys$setprv(1, &pswapm, 0, 0), SS$_NORMAL);
    set_limit(230);
    AGREES("G1 $LKWSET", ON(sys$lkwset, 0, 0), SS$_WASCLR);
    AGREES("G1 $LCKPAG", ON(sys$lckpag, 1, 1), SS$_WASCLR);
    AGREES("G1 wssize", LIMIT, 230);
}

#undef LOG
#define LOG "pg63/vax/pg63b.out"

/* `the_limit` runs this. */
SCENARIO(the_next_image)
{
    base = new_pages(2);
    AGREES("R1 wssize", item(JPI$_WSSIZE), 512);
    AGREES("R1 dfwscnt", item(JPI$_DFWSCNT), 512);
    AGREES("R2 $ULWSET", ON(sys$ulwset, 0, 0), SS$_WASCLR);
    AGREES("R2 $ULKPAG", ON(sys$ulkpag, 1, 1), SS$_WASCLR);
}
