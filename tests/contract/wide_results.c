/* One case for each kind of result in the service table, given to `long`s that hold junk.
 * test_wide_results.py fails for a kind that has none. They run under a plain compiler too.
 */
/* Depends on the sizes: its junk fills the upper halves of longs. */
#include <descrip.h>
#include <fab.h>
#include <iledef.h>
#include <iosadef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libdtdef.h>
#include <lnmdef.h>
#include <prtdef.h>
#include <prvdef.h>
#include <rms.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <vadef.h>

#include "check.h"

#define JUNK 0x5A5A5A5A5A5A5A5AL

/* A macro cannot see into a list, so without the driver an entry's length must tell. */
#ifdef __PAGELET_DRIVER
#define LONGWORD 4
#else
#define LONGWORD sizeof(long)
#endif

CASE(longword) {
    long flags = JUNK, count = JUNK, zone = JUNK, found = JUNK, code = 1, context = JUNK << 32;
    unsigned long plain = JUNK;
    sys$setef(31);
    sys$readef(31, &flags);
    sys$readef(31, &plain);
    CHECK(flags == -0x80000000L && plain == 0x80000000);
    OK(lib$stat_vm(&code, &count));
    EQUAL(count, 0);
    OK(lib$create_vm_zone(&zone));
    EQUAL(zone >> 32, 0);
    OK(lib$find_vm_zone(&context, &found));
    EQUAL(found >> 32 | context >> 32, 0);
}

CASE(process_id) {
    long pid = JUNK << 32;
    OK(sys$wake(&pid, 0));
    EQUAL(pid, getpid());
}

CASE(address) {
    long size = 16, block = JUNK, former = JUNK;
    OK(lib$get_vm(&size, &block));
    block = JUNK;
    OK(lib$get_vm(&size, &block)); /* by the shim, this time */
    EQUAL(block >> 31, 0);
    OK(sys$setexv(0, 0, 3, &former));
    EQUAL(former, 0);
}

CASE(address_range) {
    long range[2] = {JUNK, JUNK};
    OK(sys$expreg(1, range, 0, 0));
    CHECK(range[0] >> 31 == 0 && range[1] == range[0] + (long)PAGE - 1);
}

CASE(two_longwords) {
    long mask[2] = {JUNK, JUNK}, status[2] = {JUNK, JUNK}, end = 0;
    unsigned long plain[2] = {JUNK, JUNK};
    OK(sys$setprv(0, 0, 0, mask));
    OK(sys$setprv(0, 0, 0, plain));
    CHECK(mask[0] == -1 && mask[1] == 0x7F && plain[0] == 0xFFFFFFFF && plain[1] == 0x7F);
    OK(sys$getjpiw(0, 0, 0, &end, status, 0, 0));
    CHECK(status[0] == SS$_NORMAL && status[1] == 0);
}

CASE(item_value) {
    long code = JPI$_PID, pid = JUNK, mask[2] = {JUNK, JUNK}, whole = JUNK;
    struct { int value, guard; long last; } s = {0, 7, JUNK};
    OK(lib$getjpi(&code, 0, 0, &pid));
    OK(lib$getjpi(&code, 0, 0, &s.value));
    OK(lib$getjpi(&code, 0, 0, &s.last));
    CHECK(pid == getpid() && s.value == pid && s.guard == 7 && s.last == pid);
    code = JPI$_CURPRIV;
    OK(lib$getjpi(&code, 0, 0, mask));
    OK(lib$getjpi(&code, 0, 0, &whole));
    CHECK(mask[0] == -1 && mask[1] == 0x7F && whole == 0x7FFFFFFFFF);
}

CASE(jpi_items) {
    long pid = JUNK;
    ILE3 list[] = {{LONGWORD, JPI$_PID, &pid, 0}, {0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    EQUAL(pid, getpid());
}

CASE(syi_items) {
    long size = JUNK;
    ILE3 list[] = {{LONGWORD, SYI$_PAGE_SIZE, &size, 0}, {0}};
    OK(sys$getsyiw(0, 0, 0, list, 0, 0, 0));
    EQUAL(size, PAGE);
}

CASE(lnm_items) {
    $DESCRIPTOR(table, "LNM$PROCESS_TABLE");
    $DESCRIPTOR(name, "COLOUR");
    long length = JUNK;
    ILE3 list[] = {{LONGWORD, LNM$_LENGTH, &length, 0}, {0}};
    OK(lib$set_logical(&name, &name));
    OK(sys$trnlnm(0, &table, &name, 0, list));
    EQUAL(length, 6);
}

/* One `long` holds a whole quadword. The driver warns of two. */
CASE(quadword) {
    long size = 16, block = JUNK, code = 1, count = JUNK;
    OK(lib$get_vm_64(&size, &block));
    EQUAL(block >> 43, 0);
    OK(lib$stat_vm_64(&code, &count));
    EQUAL(count, 1);
}

CASE(wide_address) {
    long region = VA$C_P2, start = JUNK, length = JUNK;
    OK(sys$expreg_64(&region, PAGE, 3, 0, &start, &length));
    CHECK(start == 0x80000000 && length == (long)PAGE);
}

CASE(region_id) {
    long region = JUNK, start, length;
    OK(sys$create_region_64(PAGE, VA$C_REGION_UCREATE_UOWN, 0, &region, &start, &length));
    OK(sys$delete_region_64(&region, 3, &start, &length));
}

CASE(handle) {
    long range[2], done[2], handle = JUNK;
    OK(sys$expreg(1, range, 0, 0));
    OK(sys$create_bufobj(range, done, 3, 0, &handle));
    OK(sys$delete_bufobj(&handle));
}

CASE(byte) {
    long range[2], former = 0x700;
    OK(sys$expreg(1, range, 0, 0));
    OK(sys$setprt(range, 0, 3, PRT$C_UR, &former));
    EQUAL(former, 0x700 | PRT$C_UW);
}

CASE(word) {
    char text[8];
    $DESCRIPTOR(control, "abc");
    $DESCRIPTOR(buffer, text);
    long length = -1;
    OK(sys$fao(&control, &length, &buffer));
    EQUAL(length, (int)0xFFFF0003);
}

CASE(signed_word) {
    long add = -3, sum = 1, sign = 0;
    CHECK(lib$adawi(&add, &sum, &sign) & 1);
    CHECK(sum == 0xFFFE && sign == 0xFFFF);
}

CASE(string_descriptor) {
    char text[8] = "........";
    $DESCRIPTOR(control, "abc");
    struct { long length; char *text; } buffer = {4, text};
    OK(sys$fao(&control, 0, &buffer));
    CHECK(memcmp(text, "abc.....", 8) == 0 && buffer.length == 4);
}

CASE(fixed_or_dynamic_string_descriptor) {
    long code = SYI$_ARCH_NAME, head = DSC$K_CLASS_D << 24 | DSC$K_DTYPE_T << 16;
    struct { long head; char *text; } string = {head, 0};
    OK(lib$getsyi(&code, 0, &string));
    CHECK(string.head == (head | 5) && memcmp(string.text, "Alpha", 5) == 0);
}

/* The headers' blocks have no `long`s. The driver warns of a program's own that has. */
CASE(buffer) {
    REGSUM summary;
    long region = VA$C_P2, length = JUNK;
    POISON(summary);
    OK(sys$get_region_info(VA$_REGSUM_BY_ID, &region, 0, 0, sizeof summary, &summary, &length));
    CHECK(length == sizeof summary && summary.va$pq_start_va == at(0x80000000));
}

CASE(four_bytes) {
    char text[256];
    $DESCRIPTOR(buffer, text);
    struct { unsigned char bytes[4]; int guard; } s = {{9, 9, 9, 9}, 7};
    OK(sys$getmsg(SS$_NORMAL, 0, &buffer, 15, s.bytes));
    CHECK(filled((u64)s.bytes, 4, 0) && s.guard == 7);
    long whole = JUNK;
    OK(sys$getmsg(SS$_NORMAL, 0, &buffer, 15, &whole));
    EQUAL(whole, 0);
}

CASE(time) {
    long delta[2] = {JUNK, JUNK}, whole = JUNK, three = 3;
    unsigned long plain[2] = {JUNK, JUNK};
    $DESCRIPTOR(second, "0 ::1");
    OK(sys$bintim(&second, delta));
    OK(sys$bintim(&second, plain));
    OK(sys$bintim(&second, &whole));
    CHECK(delta[0] == -10000000 && delta[1] == -1 && plain[1] == 0xFFFFFFFF && whole == -10000000);
    CHECK(lib$mult_delta_time(&three, delta) & 1);
    CHECK(delta[0] == -30000000 && delta[1] == -1);
}

/* These three are written as on VMS. The driver warns of `long`s. */
CASE(seven_words) {
    long words[2] = {JUNK, JUNK}, base = 0;
    OK(sys$numtim(words, &base));
    CHECK(words[0] == (1858 | 11L << 16 | 17L << 32) && words[1] == JUNK << 48);
}

CASE(thirteen_words) {
    long words[4] = {JUNK, JUNK, JUNK, JUNK};
    OK(sys$numutc(words, 0));
    CHECK(words[2] == -1 && words[3] >> 16 == JUNK >> 16);
}

CASE(UTC_time) {
    long utc[4] = {JUNK, JUNK, JUNK, JUNK}, local[2] = {JUNK, JUNK};
    OK(sys$getutc(utc));
    OK(sys$timcon(local, utc, 0));
    CHECK(utc[1] >> 60 == 1 && utc[2] == JUNK && local[1] >> 24 == 0);
}

CASE(floating_point_number) {
    long operation = LIB$K_DELTA_SECONDS_F, delta[2] = {-15000000, -1};
    struct { float value; int guard; } s = {0, 7};
    double wide = 0;
    CHECK(lib$cvtf_from_internal_time(&operation, &s.value, delta) & 1);
    CHECK(lib$cvtf_from_internal_time(&operation, &wide, delta) & 1);
    CHECK(s.value == 1.5 && s.guard == 7 && wide == 1.5);
}

CASE(file_access_block) {
    struct FAB block = cc$rms_fab;
    block.fab$l_fna = "/dev/null/absent", block.fab$b_fns = strlen(block.fab$l_fna);
    POISON(block.fab$l_sts);
    long status = sys$open(&block);
    CHECK(!(status & 1) && (long)block.fab$l_sts == status);
}

static long exit_status = JUNK;

static void check_status(long *status) {
#ifdef __PAGELET_DRIVER
    EQUAL(*status, SS$_CREATED);
#else
    EQUAL((int)*status, SS$_CREATED);
#endif
    puts("passed");
}

CASE(holds_status_address) {
    static struct {
        void *link, (*handler)();
        long count, *status;
    } block = {0, check_status, 1, &exit_status};
    OK(sys$dclexh(&block));
    sys$exit(SS$_CREATED);
}
