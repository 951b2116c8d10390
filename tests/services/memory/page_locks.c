/* The lock services, against the kernel's figures. */
#include <lib$routines.h>
#include <sys/resource.h>

#include "resident.h"

static u64 base;

/* Locking faults pages in. A lock is a flag; WASSET means some page for lock, all for unlock. */
PAGED_CASE(a_lock_is_a_flag)
{
    base = new_pages(4);
    STATUS(BY_RANGE(sys$lkwset, base + 5, base + PAGE), SS$_WASCLR);
    RANGE(base, base + 2 * PAGE - 1);
    LOCKED(2 * PAGE);
    EQUAL(resident(base, 4 * PAGE), 2 * PAGE);
    STATUS(BY_SPAN(sys$lkwset_64, base + 2 * PAGE - 1, 2), SS$_WASSET);
    RESULT(base + PAGE, 2 * PAGE);
    STATUS(BY_RANGE(sys$ulwset, base + PAGE, base), SS$_WASSET);
    RANGE(base + 2 * PAGE - 1, base);
    LOCKED(PAGE);
    STATUS(BY_SPAN(sys$ulwset_64, base, 4 * PAGE), SS$_WASCLR);
    LOCKED(0);
}

/* The kinds of lock are independent, and deleting a page ends them. */
CASE(a_page_is_locked_until_its_last_holder_goes)
{
    base = new_pages(1);
    STATUS(BY_RANGE(sys$lkwset, base, base), SS$_WASCLR);
    STATUS(BY_RANGE(sys$lckpag, base, base), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lckpag_64, base, 1), SS$_WASSET);
    OK(bufobj(base, 1, 0));
    STATUS(BY_RANGE(sys$ulwset, base, base), SS$_WASSET);
    STATUS(BY_RANGE(sys$ulkpag, base, base), SS$_WASSET);
    STATUS(BY_SPAN(sys$ulkpag_64, base, 1), SS$_WASCLR);
    LOCKED(PAGE);
    OK(sys$delete_bufobj(&handle));
    LOCKED(0);
    STATUS(BY_RANGE(sys$lkwset, base, base), SS$_WASCLR);
    OK(cretva(base, base));
    LOCKED(0);
    STATUS(BY_RANGE(sys$ulwset, base, base), SS$_WASCLR);
}

/* Section 12.3.6: the pages before the one that fails are done, and are returned. */
CASE(locking_stops_at_a_bad_page)
{
    base = new_pages(4);
    OK(deltva(base + 2 * PAGE, base + 2 * PAGE));
    STATUS(BY_RANGE(sys$lkwset, base, base + 3 * PAGE), SS$_ACCVIO);
    RANGE(base, base + 2 * PAGE - 1);
    STATUS(BY_RANGE(sys$lckpag, base + 3 * PAGE, base), SS$_ACCVIO);
    RANGE(base + 4 * PAGE - 1, base + 3 * PAGE);
    LOCKED(3 * PAGE);
    STATUS(BY_RANGE(sys$ulwset, base + 2 * PAGE, base + 3 * PAGE), SS$_ACCVIO);
    NO_RANGE();
    STATUS(BY_SPAN(sys$lckpag_64, base, 4 * PAGE), SS$_ACCVIO);
    RESULT(base, 2 * PAGE);
    STATUS(BY_SPAN(sys$ulwset_64, base + PAGE, 2 * PAGE), SS$_ACCVIO);
    RESULT(base + PAGE, PAGE);
    STATUS(BY_RANGE(sys$lkwset, base, P2_START), SS$_NOPRIV);
    STATUS(BY_SPAN(sys$lkwset_64, 0xFFFFFFFF80000000, 1), SS$_PAGNOTINREG);
    STATUS(BY_SPAN(sys$ulwset_64, base, ~0ULL), SS$_PAGNOTINREG);
    NO_RESULT();
}

/* Only the 32-bit forms need to read the page. */
CASE(a_no_access_page_can_be_locked)
{
    base = new_pages(2);
    FRESH(base, 2 * PAGE);
    protect(base + PAGE, PAGE, PRT$C_NA);
    STATUS(BY_RANGE(sys$lkwset, base, base + PAGE), SS$_ACCVIO);
    RANGE(base, base + PAGE - 1);
    STATUS(BY_SPAN(sys$lkwset_64, base + PAGE, PAGE), SS$_WASCLR);
    LOCKED(2 * PAGE);
    CHECK(faults(base + PAGE));
    STATUS(BY_SPAN(sys$ulwset_64, base, 2 * PAGE), SS$_WASSET);
    LOCKED(0);
}

static int make_kernel_page(void)
{
    return expreg(PAGELETS, 0);
}
static int lock_both_pages(void)
{
    return BY_SPAN(sys$lckpag_64, base, 2 * PAGE);
}

/* Section 12.3.6: only the owner or an inner mode can affect a page. */
CASE(an_inner_page_needs_an_inner_mode)
{
    base = new_pages(1);
    OK(sys$cmkrnl(make_kernel_page, 0));
    STATUS(lock_both_pages(), SS$_PAGOWNVIO);
    RESULT(base, PAGE);
    STATUS(sys$cmkrnl(lock_both_pages, 0), SS$_WASSET);
    STATUS(BY_SPAN(sys$ulkpag_64, base + PAGE, PAGE), SS$_ACCVIO);
    LOCKED(2 * PAGE);
}

/* Programs lock what they have, not only what services made. */
PAGED_CASE(static_data_heap_and_stack)
{
    static char data[100];
    char frame[100];
    char *places[] = {data, malloc(100), malloc(MB), frame, (char *)new_pages};
    for (int i = 0; i < 5; i++) {
        STATUS(BY_SPAN(sys$lkwset_64, places[i], 100), SS$_WASCLR);
        CHECK(is_locked((u64)places[i]));
        STATUS(BY_SPAN(sys$lkwset_64, places[i], 100), SS$_WASSET);
        STATUS(BY_SPAN(sys$ulwset_64, places[i], 100), SS$_WASSET);
        LOCKED(0);
    }
}

/* Image locks are counted, and leave a page's own lock alone. */
PAGED_CASE(image_locks_are_counted)
{
    STATUS(lib$unlock_image(0), SS$_WASCLR);
    STATUS(lib$lock_image(0), SS$_WASCLR);
    STATUS(lib$lock_image(&base), SS$_WASSET);
    STATUS(BY_SPAN(sys$lkwset_64, &base, 1), SS$_WASCLR);
    STATUS(lib$unlock_image(0), SS$_WASSET);
    CHECK(is_locked((u64)new_pages));
    STATUS(lib$unlock_image(0), SS$_WASSET);
    CHECK(is_locked((u64)&base) && figure("VmLck:") <= PAGE);
    STATUS(BY_SPAN(sys$ulwset_64, &base, 1), SS$_WASSET);
    STATUS(lib$lock_image(stdin), SS$_WASCLR); /* the C library */
    CHECK(is_locked((u64)stdin) && figure("VmLck:") > MB);
    STATUS(lib$unlock_image(stdin), SS$_WASSET);
    LOCKED(0);
    STATUS(lib$lock_image(at(FREE_P0)), SS$_ACCVIO);
}

CASE(swap_mode_locks_the_program)
{
    base = new_pages(2);
    STATUS(BY_RANGE(sys$lkwset, base, base + PAGE), SS$_WASCLR);
    STATUS(sys$setswm(1), SS$_WASCLR);
    STATUS(sys$setswm(1), SS$_WASSET);
    STATUS(BY_RANGE(sys$ulwset, base, base), SS$_WASSET);
    char frame;
    CHECK(is_locked(base) && is_locked((u64)&base) && is_locked((u64)&frame));
    STATUS(sys$setswm(0), SS$_WASSET);
    STATUS(sys$setswm(0), SS$_WASCLR);
    LOCKED(PAGE);
    CHECK(is_locked(base + PAGE));
}

static void start_unlocked(void)
{
    LOCKED(0);
    STATUS(sys$delete_bufobj(&handle), SS$_BADPARAM);
    STATUS(lib$unlock_image(0), SS$_WASCLR);
    STATUS(sys$setswm(0), SS$_WASCLR);
    STATUS(BY_RANGE(sys$lkwset, base, base), SS$_WASCLR);
    LOCKED(PAGE);
    OK(deltva(base, base));
}

/* Linux gives a child no locks. */
CASE(a_child_has_no_locks)
{
    base = new_pages(1);
    OK(BY_RANGE(sys$lkwset, base, base));
    OK(bufobj(base, 1, 0));
    OK(lib$lock_image(0));
    OK(sys$setswm(1));
    in_child(start_unlocked);
    STATUS(BY_RANGE(sys$lkwset, base, base), SS$_WASSET);
}

/* A lock that memory cannot hold fails, and does not call out Linux's out-of-memory killer. */
CASE(a_terabyte_cannot_be_locked)
{
    OK(expreg_64(VA$C_P2, TB, 0));
    base = (u64)return_va;
    STATUS(BY_SPAN(sys$lckpag_64, base, TB), SS$_LCKPAGFUL);
    LOCKED(return_va == at(-1) ? 0 : return_length);
}

/* The change is in pagelets, rounded to pages, and the new limit is returned. */
PAGED_CASE(the_limit_moves_by_pages)
{
    u32 first, now;
    OK(sys$adjwsl(0, &first));
    OK(sys$adjwsl(1, &now));
    EQUAL(now, first + PAGELETS);
    OK(sys$adjwsl(-2 * PAGELETS, 0));
    OK(sys$adjwsl(0, &now));
    EQUAL(now, first - PAGELETS);
    STATUS(sys$adjwsl(1, (u32 *)at(FREE_P0)), SS$_ACCVIO);
}

/* With WSDEFAULT=512, WSQUOTA=1024, WSEXTENT=2048. MINWSCNT, 20 pages, must stay unlocked. */
SCENARIO(small_quotas)
{
    u32 limit;
    OK(sys$adjwsl(0, &limit));
    EQUAL(limit, 512);
    OK(sys$adjwsl(0x7FFFFFFF, &limit));
    EQUAL(limit, 2048);
    OK(sys$adjwsl(-100000, &limit));
    EQUAL(limit, 20 * PAGELETS);
    base = new_pages(64);
    STATUS(BY_SPAN(sys$lkwset_64, base, PAGE), SS$_LKWSETFUL);
    OK(sys$adjwsl(3 * PAGELETS, 0));
    STATUS(BY_SPAN(sys$lkwset_64, base, 64 * PAGE), SS$_LKWSETFUL);
    RESULT(base, 3 * PAGE);
    OK(sys$adjwsl(-100000, &limit)); /* locked pages keep their place */
    EQUAL(limit, 23 * PAGELETS);
    OK(sys$adjwsl(100000, 0));
    for (int round = 0; round < 2; round++) { /* one page of the quota goes to a page table */
        STATUS(BY_SPAN(sys$lkwset_64, base, 64 * PAGE), SS$_LKWSETFUL);
        RESULT(base, 43 * PAGE);
        STATUS(BY_SPAN(sys$lckpag_64, base, 64 * PAGE), SS$_LKWSETFUL);
        LOCKED(43 * PAGE);
        STATUS(lib$lock_image(0), SS$_LKWSETFUL);
        OK(cretva(base, base + 64 * PAGE - 1));
    }
    OK(bufobj(base, 64 * PAGE, 0)); /* which WSQUOTA does not pay for, so a lock still must */
    STATUS(BY_SPAN(sys$lkwset_64, base, 64 * PAGE), SS$_LKWSETFUL);
    RESULT(base, 43 * PAGE);
    LOCKED(64 * PAGE);
}

/* For a user who is not root. The host's limit gives each service's own condition. */
SCENARIO(small_host_limit)
{
    struct rlimit limit = {3 * PAGE, 3 * PAGE};
    EQUAL(setrlimit(RLIMIT_MEMLOCK, &limit), 0);
    base = new_pages(8);
    STATUS(sys$setswm(1), SS$_LCKPAGFUL);
    STATUS(sys$setswm(0), SS$_WASCLR);
    STATUS(lib$lock_image(stdin), SS$_LKWSETFUL);
    LOCKED(0);
    STATUS(BY_RANGE(sys$lkwset, base + 7 * PAGE, base), SS$_LKWSETFUL);
    RANGE(base + 8 * PAGE - 1, base + 5 * PAGE);
    STATUS(BY_SPAN(sys$lckpag_64, base, PAGE), SS$_LCKPAGFUL);
    NO_RESULT();
    STATUS(bufobj(base, PAGE, 0), SS$_INSFMEM);
    LOCKED(3 * PAGE);
    STATUS(BY_SPAN(sys$ulwset_64, base + 4 * PAGE, PAGE), SS$_WASCLR);
    STATUS(BY_SPAN(sys$ulwset_64, base + 5 * PAGE, 3 * PAGE), SS$_WASSET);
    LOCKED(0);
    OK(deltva(base, base));
}

/* Without privileges or rights. */
SCENARIO(no_privileges)
{
    base = new_pages(1);
    STATUS(BY_RANGE(sys$lckpag, base, base), SS$_NOPRIV);
    NO_RANGE();
    STATUS(BY_RANGE(sys$ulkpag, base, base), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lckpag_64, base, 1), SS$_NOPSWAPM);
    STATUS(BY_SPAN(sys$ulkpag_64, base, 1), SS$_WASCLR);
    STATUS(sys$setswm(1), SS$_NOPRIV);
    STATUS(bufobj(base, 1, 0), SS$_NOBUFOBJID);
    LOCKED(0);
    OK(BY_RANGE(sys$lkwset, base, base));
}
