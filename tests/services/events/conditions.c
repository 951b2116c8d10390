/* Condition handlers. test_conditions.py also runs these optimised, and by a plain compiler. */
#define _GNU_SOURCE
#include <chfdef.h>
#include <lib$routines.h>
#include <pthread.h>
#include <setjmp.h>
#include <ssdef.h>
#include <starlet.h>
#include <stsdef.h>
#include <sys/mman.h>

#include "check.h"

#define MISSING 0x200000
#define WARNING (SS$_VASFULL & ~STS$M_SEVERITY)
#define TRAIL(text) EQUAL(strcmp(trail, text), 0)

static char trail[32];
static volatile u32 seen[8];
static volatile int zero, calls;
static jmp_buf back;

static void note(char letter) { trail[strlen(trail)] = letter; }

static int record(u32 *sig, struct chf$mech_array *mech) {
    for (u32 i = 0; i <= sig[0]; i++)
        seen[i] = sig[i];
    note('c');
    return SS$_CONTINUE;
}

static int pass_on(u32 *sig, void *mech) {
    note(sig[1] == SS$_UNWIND ? 'u' : 'r');
    return SS$_RESIGNAL;
}

static int create_page(u32 *sig, struct chf$mech_array *mech) {
    u32 range[2] = {sig[3], sig[3]};
#ifdef __PAGELET_DRIVER
    CHECK((u64)range < 0x80000000 && (u64)sig < 0x80000000);
#endif
    OK(sys$cretva(range, 0, 0));
    return record(sig, mech);
}

CASE(a_handler_creates_the_page_and_continues) {
    lib$establish(create_page);
    BYTE_AT(MISSING + 5) = 7;
    EQUAL(BYTE_AT(MISSING + 5), 7);
    EQUAL(seen[0], 5);
    EQUAL(seen[1], SS$_ACCVIO);
    EQUAL(seen[2], 4); /* bit 2: a write */
    EQUAL(seen[3], MISSING + 5);
    EQUAL(BYTE_AT(MISSING + 0x10000), 0);
    EQUAL(seen[2], 0);
}

static void maybe_establish(int establish, int jump) {
    if (establish)
        lib$establish(pass_on);
    if (jump)
        longjmp(back, 1);
    lib$signal(WARNING, 11, 12);
}

CASE(a_handler_goes_with_its_frame) {
    VAXC$ESTABLISH(record);
    for (volatile int i = 0; i < 4; i++) /* one call site, at one depth */
        if (!setjmp(back))
            maybe_establish(i % 2 == 0, i == 2);
    TRAIL("rccc");
    EQUAL(seen[0], 5); /* the condition, two arguments, the PC and the PS */
    EQUAL(seen[3], 12);
}

CASE(establish_and_revert_return_the_previous_handler) {
    EQUAL(lib$establish(pass_on), 0);
    EQUAL(lib$establish(record), pass_on);
    EQUAL(lib$revert(), record);
    EQUAL(lib$revert(), 0);
}

static int read_byte(u64 address) {
    lib$establish(lib$sig_to_ret);
    (void)BYTE_AT(address);
    return SS$_NORMAL;
}

CASE(an_unwind_keeps_the_callers_registers) {
    u64 a = zero + 1, b = zero + 2, c = zero + 3, d = zero + 4, e = zero + 5;
    for (int i = 0; i < 100; i++) {
        STATUS(read_byte(MISSING), SS$_ACCVIO);
        a += b, b += c, c += d, d += e, e += zero;
    }
    EQUAL(d, 504);
    EQUAL(a, 1 + 2 * 100 + 3 * 4950 + 4 * 161700 + 5 * 3921225);
    OK(read_byte((u64)trail));
}

static int to_establisher(struct chf$signal_array *sig, struct chf$mech_array *mech) {
    int too_deep = 1000;
    STATUS(sig->chf$l_sig_name, SS$_ACCVIO);
    mech->chf$q_mch_savr0 = 42;
    STATUS(sys$unwind(&too_deep, 0), SS$_INSFRAME);
    OK(sys$unwind(&mech->chf$is_mch_depth, 0));
    STATUS(sys$unwind(0, 0), SS$_UNWINDING);
    return SS$_RESIGNAL;
}

static int inner(void) {
    lib$establish(pass_on);
    return BYTE_AT(MISSING);
}

static int leaf(void) { return BYTE_AT(MISSING), 1; }

CASE(unwinding_by_depth_returns_to_the_establisher) {
    STATUS(sys$unwind(0, 0), SS$_NOSIGNAL);
    lib$establish(to_establisher);
    EQUAL(inner(), 42);
    TRAIL("ru");
#ifdef __PAGELET_DRIVER
    EQUAL(leaf(), 42);
#endif
}

static int fault_again(u32 *sig, void *mech) {
    note(sig[1] == SS$_UNWIND ? 'U' : 'f');
    return sig[1] == SS$_UNWIND ? SS$_RESIGNAL : BYTE_AT(MISSING);
}

static int middle(void) {
    lib$establish(fault_again);
    return inner();
}

static int outer(void) {
    lib$establish(lib$sig_to_ret);
    return middle();
}

CASE(a_nested_signal_skips_the_frames_already_searched) {
    STATUS(outer(), SS$_ACCVIO);
    TRAIL("rfuU");
    STATUS(sys$unwind(0, 0), SS$_NOSIGNAL);
}

static int jump_out(u32 *sig, void *mech) { longjmp(back, 1); }

CASE(a_handler_may_leave_by_longjmp) {
    lib$establish(jump_out);
    setjmp(back);
    if (++calls < 4)
        (void)BYTE_AT(MISSING);
    EQUAL(calls, 4);
    STATUS(sys$unwind(0, 0), SS$_NOSIGNAL);
}

static int soften(u32 *sig, void *mech) {
    sig[1] &= ~STS$M_SEVERITY;
    return SS$_RESIGNAL;
}

CASE(a_handler_lowers_the_severity) {
    lib$establish(soften);
    OK(lib$signal(SS$_VASFULL));
}

static int call(void (*routine)(void)) {
    lib$establish(lib$sig_to_ret);
    routine();
    return SS$_NORMAL;
}

static void stop(void) { lib$stop(WARNING); }

CASE(stops_and_wild_calls_can_be_unwound) {
    STATUS(call(stop), WARNING | STS$K_SEVERE);
    STATUS(call((void (*)(void))at(zero)), SS$_ACCVIO);
}

CASE(continuing_goes_on_after_a_division_by_zero) {
    lib$establish(record);
    calls = (zero + 7) / zero;
    EQUAL(seen[0], 3);
    EQUAL(seen[1], SS$_INTDIV);
}

CASE(a_page_beyond_its_file_is_a_read_error) {
    STATUS(read_byte((u64)mmap(0, 4096, PROT_READ, MAP_SHARED, fileno(tmpfile()), 0)),
           SS$_PAGRDERR);
}

static int long_handler(sig, mech)
unsigned long sig[];
long *mech;
{
    if (sig[1] == SS$_ACCVIO) {
        mech[12] = sig[3]; /* the saved R0 */
        sys$unwind(0, 0);
    }
    return SS$_RESIGNAL;
}

static int with_longs(void) {
    lib$establish(long_handler);
    return BYTE_AT(MISSING);
}

CASE(a_long_handler_gets_wide_arrays) {
#ifdef __PAGELET_DRIVER
    EQUAL(with_longs(), MISSING);
#endif
}

CASE(match_cond_ignores_severity) {
    u32 wanted = WARNING, other = SS$_ACCVIO, same = SS$_VASFULL;
    EQUAL(lib$match_cond(&wanted, &other, &same), 2);
    EQUAL(lib$match_cond(&wanted, &other), 0);
}

CASE(vectors_come_before_and_after_the_frames) {
    void *previous;
    OK(sys$setexv(0, pass_on, 0, 0));
    OK(sys$setexv(2, record, 0, 0));
    lib$establish(pass_on);
    lib$signal(SS$_VASFULL | STS$K_SEVERE);
    TRAIL("rrc");
    OK(sys$setexv(0, 0, 0, &previous));
    EQUAL(previous, pass_on);
    STATUS(sys$setexv(3, 0, 0, 0), SS$_BADPARAM);
}

static int fault_in_kernel_mode(void) { return BYTE_AT(MISSING); }

static int change_mode(void) {
    lib$establish(lib$sig_to_ret);
    return sys$cmkrnl(fault_in_kernel_mode, 0);
}

CASE(unwinding_past_a_service_restores_the_mode) {
    STATUS(change_mode(), SS$_ACCVIO);
    lib$establish(record);
    lib$signal(WARNING);
    EQUAL(seen[3] >> 3, 3); /* the PS: user mode */
}

static void own_handler(int number) {
    note('s');
    siglongjmp(back, 1);
}

CASE(the_programs_signal_handler_gets_what_is_resignalled) {
    EQUAL(signal(SIGSEGV, own_handler), SIG_DFL);
    STATUS(read_byte(MISSING), SS$_ACCVIO);
    if (!sigsetjmp(back, 1))
        inner();
    EQUAL(signal(SIGSEGV, own_handler), own_handler);
    if (!sigsetjmp(back, 1))
        leaf();
    TRAIL("rss");
}

static void *in_thread(void *unused) {
    for (int i = 0; i < 200; i++)
        STATUS(read_byte(MISSING), SS$_ACCVIO);
    lib$establish(pass_on);
    pthread_exit(unused);
}

CASE(threads_have_their_own_handlers) {
    pthread_t threads[4];
    for (int i = 0; i < 4; i++)
        pthread_create(&threads[i], 0, in_thread, 0);
    for (int i = 0; i < 4; i++)
        EQUAL(pthread_join(threads[i], 0), 0);
}

static int recurse(volatile char *above) {
    volatile char room[500] = {*above};
    return zero ? 0 : recurse(room) + room[1];
}

static void *overflow(void *unused) { return at(recurse(trail)); }

SCENARIO(unhandled) {
    printf("before");
    BYTE_AT(MISSING) = 1;
}
SCENARIO(damaged_stack) {
    lib$establish(pass_on);
    memset(__builtin_frame_address(0), 0x41, 64 + zero);
    BYTE_AT(MISSING) = 1;
}
SCENARIO(damaged_stream) {
    DEPENDS_ON_SIZES("the vms model has no fopencookie");
#ifndef __PAGELET_VMS_MODEL
    fputc('x', fopencookie(0, "w", (cookie_io_functions_t){.write = at(8)}));
#endif
    BYTE_AT(MISSING) = 1;
}
SCENARIO(overflow) { overflow(0); }
SCENARIO(overflow_in_thread) {
    pthread_t thread;
    pthread_create(&thread, 0, overflow, 0);
    pthread_join(thread, 0);
}
SCENARIO(divide) { calls = (zero + 7) / zero; }
SCENARIO(sent) { raise(SIGSEGV); }
SCENARIO(continue_from_stop) {
    lib$establish(record);
    stop();
}
SCENARIO(sig_to_stop) {
    lib$establish(lib$sig_to_stop);
    lib$signal(WARNING);
}
