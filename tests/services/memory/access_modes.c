/* $CMKRNL, $CMEXEC, $ADJSTK and $SETSTK, and ownership by the four modes. */
#include <pthread.h>
#include <setjmp.h>

#include "modes.h"

static int delete_page(u64 address) { return deltva_64(VA$C_P2, address, PAGE); }
static int make_page_32(u64 address) { return cretva(address, address); }
static int can_write(u64 address) { return !write_faults(address); }

CASE(a_page_belongs_to_the_mode_that_made_it) {
    for (int owner = PSL$C_KERNEL; owner <= PSL$C_USER; owner++) {
        for (int mode = PSL$C_USER; mode >= PSL$C_KERNEL; mode--) {
            OK(in_mode(owner, make_page, FREE_P2));
            EQUAL(in_mode(mode, can_write, FREE_P2), mode <= owner);
            STATUS(in_mode(mode, delete_page, FREE_P2), mode <= owner ? SS$_NORMAL : SS$_PAGOWNVIO);
        }
    }
}

CASE(an_inner_page_stops_creation_and_deletion_part_way) {
    OK(in_mode(PSL$C_KERNEL, make_page, FREE_P0 + PAGE));
    STATUS(cretva(FREE_P0, FREE_P0 + 2 * PAGE), SS$_PAGOWNVIO);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
    STATUS(cretva(FREE_P0 + 2 * PAGE, FREE_P0), SS$_PAGOWNVIO);
    RANGE(FREE_P0 + 3 * PAGE - 1, FREE_P0 + 2 * PAGE);
    STATUS(cretva_64(VA$C_P0, FREE_P0, 3 * PAGE, 0), SS$_PAGOWNVIO);
    RESULT(FREE_P0, PAGE);
    STATUS(cretva_64(VA$C_P0, FREE_P0 + PAGE, PAGE, 0), SS$_PAGOWNVIO);
    NO_RESULT();
    STATUS(cntreg(3 * PAGELETS, 0), SS$_PAGOWNVIO);
    RANGE(FREE_P0 + 2 * PAGE, FREE_P0 + 3 * PAGE - 1);
    STATUS(deltva(FREE_P0, FREE_P0 + 2 * PAGE), SS$_PAGOWNVIO);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1);
}

/* Section 12.3.4: $DELTVA begins with the first longword, whichever way the range runs. */
CASE(deletion_starts_at_the_first_address) {
    u64 starts[] = {FREE_P0, FREE_P1};
    for (int i = 0; i < 2; i++) {
        u64 low = starts[i], high = low + 2 * PAGE;
        OK(cretva(low, high));
        OK(in_mode(PSL$C_KERNEL, make_page_32, low + PAGE));
        STATUS(deltva(low, high), SS$_PAGOWNVIO);
        RANGE(low, low + PAGE - 1);
        CHECK(faults(low) && !faults(high));
        OK(cretva(low, low));
        STATUS(deltva(high, low), SS$_PAGOWNVIO);
        RANGE(high + PAGE - 1, high);
        CHECK(faults(high) && !faults(low));
    }
}

static int make_user_page(u64 address) {
    u32 inadr[2] = {address, address};
    return sys$cretva(inadr, 0, PSL$C_USER);
}

/* The $CRETVA page: the caller's mode, not `acmode`, decides which pages can be replaced. */
CASE(an_inner_mode_can_hand_its_page_outward) {
    OK(in_mode(PSL$C_EXEC, make_page, FREE_P0));
    STATUS(in_mode(PSL$C_SUPER, make_user_page, FREE_P0), SS$_PAGOWNVIO);
    OK(in_mode(PSL$C_EXEC, make_user_page, FREE_P0));
    FRESH(FREE_P0, PAGE);
}

static GENERIC_64 region;
static VOID_PQ region_start;

static int make_region(u64 protection) {
    u64 length;
    return sys$create_region_64(4 * PAGE, protection & 0xFF, protection >> 8, &region,
                                &region_start, &length);
}

static int expand_region(u64 pages) { return expreg_64(region.gen64$q_quadword, pages * PAGE, 0); }

static int drop_region(u64 acmode) {
    poison_outputs();
    return sys$delete_region_64(&region, acmode, &return_va, &return_length);
}

CASE(each_region_protection_names_who_creates_and_who_deletes) {
    for (int create = PSL$C_KERNEL; create <= PSL$C_USER; create++) {
        for (int owner = PSL$C_KERNEL; owner <= create; owner++) {
            OK(in_mode(PSL$C_KERNEL, make_region, create * 16 + owner));
            for (int mode = PSL$C_USER; mode >= PSL$C_KERNEL; mode--)
                STATUS(in_mode(mode, expand_region, 0), mode <= create ? SS$_NORMAL : SS$_IVACMODE);
            for (int mode = PSL$C_USER; mode >= owner; mode--)
                STATUS(in_mode(mode, drop_region, 0), mode > owner ? SS$_REGOWNVIO : SS$_NORMAL);
        }
    }
}

CASE(creation_in_an_inner_region_is_refused) {
    OK(in_mode(PSL$C_KERNEL, make_region, VA$C_REGION_ECREATE_KOWN | VA$M_P0_SPACE << 8));
    STATUS(cretva_64(region.gen64$q_quadword, (u64)region_start, PAGE, 0), SS$_IVACMODE);
    NO_RESULT();
    STATUS(cretva((u64)region_start, (u64)region_start), SS$_IVACMODE);
    NO_RANGE();
}

CASE(an_inner_region_loses_its_pages_but_stays) {
    OK(in_mode(PSL$C_KERNEL, make_region, VA$C_REGION_UCREATE_KOWN));
    OK(expand_region(1));
    STATUS(drop_region(0), SS$_REGOWNVIO);
    RESULT(region_start, PAGE);
    CHECK(faults((u64)region_start));
    OK(expand_region(1));
    OK(in_mode(PSL$C_EXEC, expand_region, 1));
    STATUS(drop_region(0), SS$_PAGOWNVIO);
    RESULT(region_start, PAGE);
}

static int weigh(int a, long b, char *c, int d, int e, int f, int g, int h) {
    return a + 2 * b + 3 * *c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
}

static int last_of_twenty(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j,
                          int k, int l, int m, int n, int o, int p, int q, int r, int s, int t) {
    return t;
}

CASE(arguments_arrive_from_a_list_of_ints_longs_or_pointers) {
    static char three = 3;
    int ints[] = {8, 1, -2, (int)(long)&three, 4, 5, 6, 7, 8};
    long longs[] = {8, 1, -2, (long)&three, 4, 5, 6, 7, 8};
    long long quadwords[] = {8, 1, -2, (long)&three, 4, 5, 6, 7, 8};
    struct {
        int count, a, b;
        char *c;
        int rest[5];
    } mixed = {8, 1, -2, &three, {4, 5, 6, 7, 8}};
    int twenty[21] = {20, [20] = 99};
    EQUAL(sys$cmkrnl(weigh, ints), 196);
    EQUAL(sys$cmexec(weigh, longs), 196);
    EQUAL(sys$cmexec(weigh, &mixed), 196);
    EQUAL(sys$cmkrnl_64(weigh, quadwords), 196);
    EQUAL(sys$cmkrnl(last_of_twenty, twenty), 99);
}

CASE(a_bad_routine_or_list_is_refused) {
    u64 too_many[] = {256};
    STATUS(sys$cmkrnl(at(FREE_P0), 0), SS$_ACCVIO);
    STATUS(sys$cmkrnl(weigh, (INT_PQ)at(FREE_P0)), SS$_ACCVIO);
    STATUS(sys$cmexec_64(weigh, too_many), SS$_BADPARAM);
}

static int exec_from_kernel(u64 address) { return in_mode(PSL$C_EXEC, can_write, address); }

CASE(the_mode_never_moves_outward) {
    OK(in_mode(PSL$C_KERNEL, make_page, FREE_P2));
    CHECK(in_mode(PSL$C_KERNEL, exec_from_kernel, FREE_P2));
}

static jmp_buf way_out;
static int jump_out(u64 unused) { longjmp(way_out, 1); }
static int end_thread(u64 unused) { pthread_exit(0); }

static void *end_in_kernel_mode(void *unused) {
    in_mode(PSL$C_KERNEL, end_thread, 0);
    return unused;
}

CASE(inner_pages_close_on_any_way_out) {
    pthread_t thread;
    OK(in_mode(PSL$C_KERNEL, make_page, FREE_P2));
    if (!setjmp(way_out))
        in_mode(PSL$C_KERNEL, jump_out, 0);
    CHECK(faults(FREE_P2));
    STATUS(delete_page(FREE_P2), SS$_PAGOWNVIO);
    EQUAL(pthread_create(&thread, 0, end_in_kernel_mode, 0), 0);
    EQUAL(pthread_join(thread, 0), 0);
    CHECK(faults(FREE_P2));
}

static void *try_from_user_mode(void *unused) {
    STATUS(delete_page(FREE_P2), SS$_PAGOWNVIO); /* the mode is the thread's */
    EQUAL(BYTE_AT(FREE_P2), 0);                  /* the access is the process's */
    return unused;
}

static int run_other_thread(u64 unused) {
    pthread_t thread;
    EQUAL(pthread_create(&thread, 0, try_from_user_mode, 0), 0);
    return pthread_join(thread, 0) == 0;
}

CASE(other_threads_keep_their_mode_but_share_the_access) {
    OK(in_mode(PSL$C_KERNEL, make_page, FREE_P2));
    OK(in_mode(PSL$C_KERNEL, run_other_thread, 0));
}

static int adjust_user_stack(u64 unused) {
    u32 pointer = FREE_P0 + 64;
    OK(sys$adjstk(PSL$C_USER, -16, &pointer));
    EQUAL(pointer, FREE_P0 + 48);
    pointer = 0; /* from where it is now */
    OK(sys$adjstk(PSL$C_USER, 8, &pointer));
    EQUAL(pointer, FREE_P0 + 56);
    STATUS(sys$adjstk(PSL$C_USER, -64, &pointer), SS$_ACCVIO); /* no page below */
    return sys$adjstk(PSL$C_KERNEL, 0, &pointer);
}

CASE(only_an_outer_stack_can_be_adjusted) {
    u32 pointer = 0;
    OK(cretva(FREE_P0, FREE_P0));
    STATUS(sys$adjstk(PSL$C_USER, 0, &pointer), SS$_NOPRIV);
    STATUS(in_mode(PSL$C_KERNEL, adjust_user_stack, 0), SS$_NOPRIV);
}

static int set_limits(u64 top) {
    u32 inadr[2] = {top, 0x9000};
    poison_outputs();
    return sys$setstk(inadr, retadr, PSL$C_EXEC);
}

CASE(stack_limits_are_kept_for_inner_modes) {
    OK(set_limits(0x2000));
    UNWRITTEN(retadr); /* nothing happens in user mode */
    OK(in_mode(PSL$C_EXEC, set_limits, 0x4000));
    OK(in_mode(PSL$C_EXEC, set_limits, 0x6000));
    RANGE(0x4000, 0x9000);
    STATUS(in_mode(PSL$C_EXEC, set_limits, 0xA000), SS$_ACCVIO);
}

static int nothing(void) { return SS$_NORMAL; }

SCENARIO(without_privilege) {
    STATUS(sys$cmkrnl(nothing, 0), SS$_NOPRIV);
    STATUS(sys$cmkrnl_64(nothing, 0), SS$_NOCMKRNL);
    STATUS(sys$cmexec(nothing, 0), SS$_NOPRIV);
    STATUS(sys$cmexec_64(nothing, 0), SS$_NOCMEXEC);
}

static int go_further(void) { return sys$cmkrnl(nothing, 0); }

SCENARIO(with_cmexec_alone) {
    STATUS(sys$cmkrnl(nothing, 0), SS$_NOPRIV);
    OK(sys$cmexec(go_further, 0)); /* executive mode needs no privilege */
}

SCENARIO(with_cmkrnl_alone) { OK(sys$cmexec(nothing, 0)); }
