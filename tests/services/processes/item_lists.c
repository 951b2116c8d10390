/* Item lists, descriptors, masks and status blocks, in each layout that programs use. */
#include <descrip.h>
#include <efndef.h>
#include <iledef.h>
#include <iosbdef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libdef.h>
#include <prvdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <sys/mman.h>

#include "check.h"

#define ALL_PRIVILEGES ((1ULL << 39) - 1)
#define GETSYI(list) sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0)
#define GETJPI(list) sys$getjpiw(EFN$C_ENF, 0, 0, list, 0, 0, 0)

/* Below 2 GB under any compiler, and followed by a page that cannot be reached. */
static struct results {
    u32 page, guard;
    char version[12];
    unsigned short length, after;
} *out;

__attribute__((constructor)) static void make_results(void) {
    out = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_32BIT, -1, 0);
    mprotect((char *)out + 4096, 4096, PROT_NONE);
    POISON(*out);
}

/* Each item fills no more than its own size, and its length is a word. */
static void check_results(void) {
    EQUAL(out->page, PAGE);
    CHECK(memcmp(out->version, "V8.4    \xA5", 9) == 0);
    EQUAL(out->length, 8);
    UNWRITTEN(out->guard);
    UNWRITTEN(out->after);
}

#define LOW(address) ((int)(long)(address))

PAGED_CASE(ile3) {
    ILE3 list[] = {
        {4, SYI$_PAGE_SIZE, &out->page, 0}, {12, SYI$_VERSION, out->version, &out->length}, {0}};
    OK(GETSYI(list));
    check_results();
}

CASE(private_entries_with_pointers_and_a_longword_terminator) {
    struct list {
        struct {
            short length, code;
            char *buffer;
            unsigned short *returned;
        } item[2];
        int end;
    } list;
    POISON(list); /* the padding too */
    list.item[0].length = 4, list.item[0].code = SYI$_PAGE_SIZE;
    list.item[0].buffer = (char *)&out->page, list.item[0].returned = 0;
    list.item[1].length = 12, list.item[1].code = SYI$_VERSION;
    list.item[1].buffer = out->version, list.item[1].returned = &out->length;
    list.end = 0;
    OK(GETSYI(&list));
    check_results();
}

CASE(private_entries_with_int_addresses) {
    struct {
        short length, code;
        int buffer, returned;
    } list[] = {{4, SYI$_PAGE_SIZE, LOW(&out->page), 0},
                {12, SYI$_VERSION, LOW(out->version), LOW(&out->length)},
                {0}};
    OK(GETSYI(list));
    check_results();
}

CASE(nothing_is_read_past_the_terminator) {
    int words[] = {SYI$_PAGE_SIZE << 16 | 4, LOW(&out->page),   0, SYI$_VERSION << 16 | 12,
                   LOW(out->version),        LOW(&out->length), 0};
    int *list = (int *)((char *)out + 4096 - sizeof words);
    memcpy(list, words, sizeof words);
    OK(GETSYI(list));
    check_results();
}

CASE(an_array_of_longs) {
    long list[] = {SYI$_PAGE_SIZE << 16 | 4, (long)&out->page,   0, SYI$_VERSION << 16 | 12,
                   (long)out->version,       (long)&out->length, 0};
    OK(GETSYI(list));
    check_results();
}

CASE(entries_of_64_bits) {
    ILEB_64 list[] = {{1, SYI$_PAGE_SIZE, -1, 4, &out->page, 0},
                      {1, SYI$_VERSION, -1, 12, out->version, &out->length},
                      {0}};
    OK(GETSYI(list));
    check_results();
}

CASE(a_short_buffer_gets_what_fits) {
    ILE3 list[] = {{3, SYI$_VERSION, out->version, &out->length}, {0}};
    OK(GETSYI(list));
    CHECK(memcmp(out->version, "V8.\xA5", 4) == 0);
    EQUAL(out->length, 3);
}

CASE(results_in_longs) {
    long pid = -1, mask[2] = {-1, -1}, iosb[2] = {-1, -1}, own = 0;
    ILE3 list[] = {{sizeof pid, JPI$_PID, &pid, 0}, {sizeof mask, JPI$_CURPRIV, mask, 0}, {0}};
    OK(sys$getjpiw(0, &own, 0, list, iosb, 0, 0));
    EQUAL(pid, getpid());
    EQUAL(own, getpid());
    EQUAL((u32)mask[0], 0xFFFFFFFF); /* a plain compiler cannot tell longs from quadwords here */
    EQUAL(mask[1], ALL_PRIVILEGES >> 32);
    EQUAL(iosb[0], SS$_NORMAL);
    EQUAL(iosb[1], 0);
}

CASE(status_blocks) {
    struct {
        IOSB iosb;
        short words[4];
        u32 guard;
    } s;
    ILE3 list[] = {{0}};
    POISON(s);
    EQUAL(sizeof(IOSB), 8);
    OK(sys$getsyiw(0, 0, 0, list, &s.iosb, 0, 0));
    EQUAL(s.iosb.iosb$l_getxxi_status, SS$_NORMAL);
    UNWRITTEN(s.words);
    OK(sys$getsyiw(0, 0, 0, list, s.words, 0, 0));
    EQUAL(s.words[0], SS$_NORMAL);
    UNWRITTEN(s.guard);
}

CASE(privilege_masks) {
    long longs[2] = {PRV$M_PSWAPM, PRV$M_READALL >> 32}, before[2];
    u64 quad = 0;
    union prvdef fields = {0};
    OK(sys$setprv(0, longs, 0, before));
    EQUAL(before[0], -1);
    EQUAL(before[1], 0x7F);
    OK(sys$setprv(0, 0, 0, &quad));
    EQUAL(quad, ALL_PRIVILEGES & ~(PRV$M_PSWAPM | PRV$M_READALL));
    EQUAL(sizeof fields, 8);
    fields.prv$v_readall = 1;
    OK(sys$setprv(1, &fields, 0, 0));
    OK(sys$setprv(0, 0, 0, &fields));
    CHECK(fields.prv$v_readall && fields.prv$v_security && !fields.prv$v_pswapm);
    memset(&fields, 0, sizeof fields);
    fields.prv$v_impersonate = fields.prv$v_noacnt = fields.prv$v_setpri = 1;
    EQUAL(fields.prv$l_l1_bits, PRV$M_DETACH | PRV$M_ACNT | PRV$M_ALTPRI);
}

CASE(chained_lists) {
    u32 pid = 0, member = 0, flags = JPI$M_NO_TARGET_INSWAP;
    ILE3 second[] = {{4, JPI$_MEM, &member, 0}, {0}};
    ILE3 first[] = {{4, JPI$_GETJPI_CONTROL_FLAGS, &flags, 0},
                    {4, JPI$_PID, &pid, 0},
                    {0, JPI$_CHAIN, second, 0}};
    member = ~geteuid();
    OK(GETJPI(first));
    EQUAL(pid, getpid());
    EQUAL(member, geteuid());
    first[2].ile3$ps_bufaddr = first;
    STATUS(GETJPI(first), SS$_BADPARAM);
}

CASE(a_failure_returns_no_item) {
    IOSB iosb;
    ILE3 list[] = {{4, SYI$_PAGE_SIZE, &out->page, &out->length}, {4, SYI$_LASTEXE, &out->guard}, {0}};
    POISON(iosb);
    STATUS(sys$getsyiw(0, 0, 0, list, &iosb, 0, 0), SS$_BADPARAM);
    EQUAL(iosb.iosb$l_getxxi_status, SS$_BADPARAM);
    POISON(iosb);
    list[1].ile3$w_code = SYI$_MEMSIZE;
    STATUS(sys$getsyiw(200, 0, 0, list, &iosb, 0, 0), SS$_ILLEFC);
    list[1].ile3$ps_bufaddr = (char *)out + 4096;
    STATUS(sys$getsyiw(0, 0, 0, list, &iosb, 0, 0), SS$_ACCVIO);
    list[1].ile3$w_length = 8, list[1].ile3$ps_bufaddr = (char *)out + 4092;
    STATUS(sys$getsyiw(0, 0, 0, list, &iosb, 0, 0), SS$_ACCVIO);
    STATUS(sys$getsyiw(0, 0, 0, 0, &iosb, 0, 0), SS$_BADPARAM);
    UNWRITTEN(*out);
    UNWRITTEN(iosb);
}

/* LIB$GETSYI pads a fixed string with spaces, and returns the length without them. */
#define CHECK_ARCH_NAME(descriptor)                                                                \
    POISON(*out);                                                                                  \
    OK(lib$getsyi(&code, 0, descriptor, &out->length));                                            \
    CHECK(memcmp(out->version, "Alpha  \xA5", 8) == 0);                                            \
    EQUAL(out->length, 5)

CASE(descriptors) {
    int code = SYI$_ARCH_NAME;
    struct dsc$descriptor_s standard = {7, 0xA5, DSC$K_CLASS_D, out->version};
    struct dsc64$descriptor_s wide = {1, DSC$K_DTYPE_T, DSC$K_CLASS_S, -1, 7, out->version};
    struct {
        long length;
        char *text;
    } long_and_pointer = {7, out->version};
    struct {
        short length, junk;
        char *text;
    } shorts_and_pointer = {7, 0x020E, out->version};
    int ints[2] = {7, LOW(out->version)};
    CHECK_ARCH_NAME(&standard);
    CHECK_ARCH_NAME(&wide);
    CHECK_ARCH_NAME(&long_and_pointer);
    CHECK_ARCH_NAME(&shorts_and_pointer);
    CHECK_ARCH_NAME(ints);
    standard.dsc$w_length = 2;
    STATUS(lib$getsyi(&code, 0, &standard, &out->length), LIB$_STRTRU);
    EQUAL(out->length, 2);
    STATUS(lib$getsyi(&code, &out->page), LIB$_INVARG);
}

CASE(a_dynamic_string_is_allocated) {
    int code = SYI$_ARCH_NAME;
    struct dsc$descriptor_d text = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
    OK(lib$getsyi(&code, 0, &text));
    CHECK(text.dsc$w_length == 5 && memcmp(text.dsc$a_pointer, "Alpha", 5) == 0);
    code = SYI$_VERSION;
    OK(lib$getsyi(&code, 0, &text));
    CHECK(text.dsc$w_length == 8 && memcmp(text.dsc$a_pointer, "V8.4    ", 8) == 0);
}

CASE(library_values) {
    long code = SYI$_PAGE_SIZE, size = -1, mask[2] = {-1, -1};
    u64 quad;
    OK(lib$getsyi(&code, &size));
    EQUAL(size, PAGE);
    code = JPI$_CURPRIV;
    OK(lib$getjpi(&code, 0, 0, mask));
    EQUAL(mask[0], -1);
    EQUAL(mask[1], 0x7F);
    OK(lib$getjpi(&code, 0, 0, &quad));
    EQUAL(quad, ALL_PRIVILEGES);
    code = JPI$_FREPTECNT;
    OK(lib$getjpi(&code, 0, 0, &out->page));
    EQUAL(out->page, 0x7FFFFFFF);
    UNWRITTEN(out->guard);
}
