/* $FAO, $GETMSG and $PUTMSG. The rules are those of their pages in the services manual. */
#include <descrip.h>
#include <dlfcn.h>
#include <libdef.h>
#include <mthdef.h>
#include <otsdef.h>
#include <rmsdef.h>
#include <shrdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdarg.h>
#include <strdef.h>
#include <sys/mman.h>
#include <time.h>

#include "check.h"

static char text[512];
static unsigned short length;
static struct dsc$descriptor_s out = {sizeof text - 1, 0, 0, text}, control;

static struct dsc$descriptor_s *describe(const char *string) {
    control.dsc$w_length = strlen(string);
    control.dsc$a_pointer = (char *)string;
    return &control;
}

static void same(const char *want, int line) {
    text[length] = 0;
    if (strcmp(text, want) != 0) {
        fprintf(stderr, "line %d: got \"%s\", want \"%s\"\n", line, text, want);
        _exit(2);
    }
}

#define GIVES(want) same(want, __LINE__)
#define FORMAT(string, ...) sys$fao(describe(string), &length, &out, ##__VA_ARGS__)
#define FAO(want, ...) (OK(FORMAT(__VA_ARGS__)), GIVES(want))

CASE(octal_and_hex_fill_their_size_then_pad_with_blanks_or_lose_the_left) {
    FAO("377 000010 00000000010", "!OB !OW !OL", -1, 8, 8);
    FAO("1777777777777777777777", "!OQ", -1LL);
    FAO("34 1234 00001234", "!XB !XW !XL", 0x1234, 0x1234, 0x1234);
    FAO("  00AB|BCD|", "!6XW|!3XL|!0XL", 0xAB, 0xABCD, 1);
    u64 big = 0x123456789ULL;
    FAO("23456789 23456789", "!XA !XI", big, big);
    FAO("0000000123456789 0000000123456789 0000000123456789", "!XQ !XH !XJ", big, big, big);
}

CASE(decimal_is_right_justified_or_all_asterisks) {
    FAO("255 -1 65535 -32768 4294967295 -1", "!UB !SB !UW !SW !UL !SL", -1, 255, -1, 0x8000, -1, -1);
    FAO("007|  7| -7|**|7", "!3ZL|!3UL|!3SL|!2SL|!ZL", 7, 7, -7, -10, 7);
    FAO("18446744073709551615 -1", "!UQ !SQ", -1LL, -1LL);
}

CASE(at_sign_takes_a_number_by_reference) {
    u64 quad = 1ULL << 40;
    signed char byte = -3;
    FAO("1099511627776   -3", "!@UQ !4@SB", &quad, &byte);
}

CASE(strings_are_left_justified_or_lose_the_right) {
    $DESCRIPTOR(name, "pages");
    FAO("pages|pages  |pa", "!AS|!7AS|!2AS", &name, &name, &name);
    FAO("ab|xy|a.b|zero|ze", "!AC|!AD|!AF|!AZ|!2AZ", "\2abc", 2, "xyz", 3, "a\nb", "zero", "zero");
    FAO("[]", "[!AD]", 0, 0);
    char *page = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    munmap(page + 4096, 4096);
    FAO("end", "!AZ", strcpy(page + 4092, "end"));
}

CASE(a_descriptor_parameter_may_have_any_padding) {
    DEPENDS_ON_SIZES("only a pointer of 64 bits has padding before it");
    static const char other[8] = "wrong";
    u32 paddings[] = {0, 0xFFFFFFFF, 0xA5A5A5A5, (u32)(u64)other};
    for (int i = 0; i < 4; i++)
        for (int size = 1; size <= 5; size += 4) {
            struct dsc$descriptor_s native = {size, DSC$K_DTYPE_T, DSC$K_CLASS_S, "right"};
            memcpy((char *)&native + 4, &paddings[i], 4);
            FAO(size == 1 ? "r" : "right", "!AS", &native);
        }
}

CASE(a_descriptor_parameter_may_have_any_layout) {
    static const char zeros[8];
    struct {
        u32 cells[2];
        const char *neighbour;
    } narrow = {{5, (u32)(u64) "right"}, 0};
    FAO("right", "!AS", narrow.cells);
    narrow.neighbour = zeros;
    FAO("right", "!AS", narrow.cells);
    struct dsc64$descriptor_s wide = {1, DSC$K_DTYPE_T, DSC$K_CLASS_S, -1, 5, "right"};
    FAO("right", "!AS", &wide);
    wide.dsc64$q_length = 0;
    FAO("", "!AS", &wide);
    struct dsc$descriptor_d empty = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
    FAO("", "!AS", &empty);
}

CASE(repeats_fields_and_moves) {
    FAO("  1  2|010203", "!2(3UL)|!3(XB)", 1, 2, 1, 2, 3);
    FAO("   5   6|  7", "!#(#UL)|!#UL", 2, 4, 5, 6, 3, 7);
    FAO("a1    |abc|-----==", "!6<a!UL!>|!3<abcdef!>|!5*-!#*=", 1, 2);
    FAO("10 0A 3", "!UL !-!XB !+!UL", 10, 2, 3);
    FAO("\r\n\t\f!\r\n\r\n", "!/!_!^!!!2(/)");
}

CASE(plurals_follow_the_last_number) {
    FAO("1 page, 2 pages, 0 PAGES", "!UL page!%S, !UL page!%S, !UL PAGE!%S", 1, 2, 0);
    const char *wants[] = {"none.", "one.", "many!."};
    for (int n = 0; n < 3; n++)
        FAO(wants[n], "!0UL!0%Cnone!1%Cone!%Emany!!!%F.", n);
}

CASE(times_and_identifiers) {
    long long base = 0, unix_epoch = 35067168000000000LL + 1200000, delta = -900615000000LL;
    FAO("17-NOV-1858 00:00:00.00", "!%D", &base);
    FAO(" 1-JAN-1970|00:00:00.12|00:00", "!11%D|!%T|!5%T", &unix_epoch, &unix_epoch, &unix_epoch);
    FAO("   1 01:01:01.50", "!%D", &delta);
    FAO("[10,21] %X80010002 [ROOT,ROOT]", "!%U !%I !%I", 0x80011, 0x80010002, 0);
    FAO("[37775,177775]", "!%I", 0x3FFDFFFD);
}

CASE(a_null_time_is_the_local_present) {
    char before[8], after[8];
    setenv("TZ", "EAST-5:30", 1);
    time_t now = time(0);
    strftime(before, sizeof before, "%H:%M", localtime(&now));
    OK(FORMAT("!5%T", 0));
    now = time(0) + 1;
    strftime(after, sizeof after, "%H:%M", localtime(&now));
    CHECK(!memcmp(text, before, 5) || !memcmp(text, after, 5));
}

CASE(overflow_keeps_what_fits) {
    out.dsc$w_length = 4;
    STATUS(FORMAT("!UL", 123456), SS$_BUFFEROVF);
    EQUAL(text[4], 0);
    GIVES("1234");
    STATUS(FORMAT("!65535(65535*x)"), SS$_BUFFEROVF);
    FAO("1234", "!UL", 1234);
}

CASE(bad_input_writes_nothing) {
    const char *bad[] = {"!", "!Q", "!ul", "!2(UL", "!(UL)", "!>", "!<", "!3*", "!-!UL", "!@AS"};
    POISON(text);
    for (unsigned i = 0; i < sizeof bad / sizeof *bad; i++)
        STATUS(FORMAT(bad[i], 1, 2), SS$_BADPARAM);
    STATUS(FORMAT("!#UL", -1, 2), SS$_BADPARAM);
    const char *pointed[] = {"a!AS", "a!AZ", "a!AC", "a!@UL", "a!%D", "a!AD"};
    for (unsigned i = 0; i < sizeof pointed / sizeof *pointed; i++)
        STATUS(FORMAT(pointed[i], 8, 8), SS$_ACCVIO);
    STATUS(FORMAT("!18(UL)", 1), SS$_OVRMAXARG);
    STATUS(sys$faol(describe("!UL"), &length, &out, 0), SS$_ACCVIO);
    UNWRITTEN(text);
}

CASE(seventeen_parameters_reach_the_exported_symbol_and_more_a_direct_call) {
    int (*exported)() = (int (*)())dlsym(0, "SYS$FAO");
    u32 in[2] = {7, (u32)(u64) "!17(UL)"}, to[2] = {99, (u32)(u64)text};
    OK(exported(in, &length, to, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7));
    GIVES("12345678901234567");
    FAO("123456789012345678", "!18(UL)", 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7, 8);
}

static int forward(const char *string, ...) {
    va_list rest;
    va_start(rest, string);
    int status = sys$faol(describe(string), &length, &out, rest);
    va_end(rest);
    return status;
}

CASE(a_list_may_be_of_any_type) {
    $DESCRIPTOR(name, "x");
    int ints[] = {-2, (int)(u64)&name, 3};
    long longs[] = {-2, (long)&name, 3};
    void *pointers[] = {(void *)-2, &name, (void *)3};
    struct {
        int first;
        void *second;
        int third;
    } mixed = {-2, &name, 3};
    long long quads[] = {-2, (long)&name, 3};
    describe("!SQ !AS !UL");
    OK(sys$faol(&control, &length, &out, ints)), GIVES("-2 x 3");
    OK(sys$faol(&control, &length, &out, longs)), GIVES("-2 x 3");
    OK(sys$faol(&control, &length, &out, pointers)), GIVES("-2 x 3");
    OK(sys$faol(&control, &length, &out, &mixed)), GIVES("-2 x 3");
    OK(sys$faol_64(&control, &length, &out, quads)), GIVES("-2 x 3");
    OK(forward("!AS!7(UL)", &name, 1, 2, 3, 4, 5, 6, 7)), GIVES("x1234567");
    OK(sys$faol(describe("plain"), &length, &out, 0)), GIVES("plain");
}

#define MESSAGE(want, flags) (OK(sys$getmsg(LIB$_INSEF, &length, &out, flags, 0)), GIVES(want))

CASE(getmsg_flags_select_the_parts) {
    MESSAGE("%LIB-F-INSEF, no event flag is free", 15);
    MESSAGE("%LIB-F-INSEF, no event flag is free", 0);
    MESSAGE("no event flag is free", 1);
    MESSAGE("%INSEF", 2);
    MESSAGE("%F, no event flag is free", 5);
    MESSAGE("%LIB-INSEF", 10);
}

CASE(getmsg_tells_of_details_absence_and_overflow) {
    unsigned char about[4];
    OK(sys$getmsg(SS$_ACCVIO, &length, &out, 1, about));
    GIVES("access violation, reason mask=!XB, virtual address=!XH, PC=!XH, PS=!XL");
    CHECK(!memcmp(about, "\0\4\0\0", 4));
    STATUS(sys$getmsg(0x08018002, &length, &out, 15, about), SS$_MSGNOTFND);
    GIVES("%NONAME-E-NOMSG, message number 08018002");
    EQUAL(about[1], 0);
    STATUS(sys$getmsg(SS$_NORMAL, &length, &out, 15, at(8)), SS$_ACCVIO);
    out.dsc$w_length = 9;
    STATUS(sys$getmsg(SS$_NORMAL, &length, &out, 15, 0), SS$_BUFFEROVF);
    GIVES("%SYSTEM-S");
}

#define NAMED(status, want) (OK(sys$getmsg(status, &length, &out, 14, 0)), GIVES(want))

CASE(getmsg_goes_by_the_facility_and_number_alone) {
    NAMED(SS$_WASSET, "%SYSTEM-S-ACCVIO");
    NAMED(SS$_NOPRIVSTRT, "%SYSTEM-W-NOCMKRNL");
    NAMED(SS$_NODETACH | 0x10000000, "%SYSTEM-F-NOIMPERSONATE");
    NAMED(RMS$_SUC, "%RMS-S-NORMAL");
    NAMED(LIB$_SEQUENCE2, "%LIB-W-SEQUENCE");
    NAMED(STR$_TRU, "%STR-W-TRU");
    NAMED(OTS$_INPCONERR, "%OTS-F-INPCONERR");
    NAMED(MTH$_SINCOSSIG, "%MTH-F-SIGLOSMAT");
    NAMED(0x38090, "%CLI-W-IVVERB");
    NAMED(0x100388B2, "%CLI-E-IMAGEFNF");
}

CASE(any_facility_can_use_a_shared_message) {
    NAMED(SHR$_UNLOCKED + 4, "%SYSTEM-F-UNLOCKED");
    NAMED(LIB$_OPENIN, "%LIB-E-OPENIN");
    NAMED(0x30001, "%CLI-S-NORMAL");
    NAMED(0x08010000 + SHR$_TEXT + 2, "%NONAME-E-TEXT");
}

CASE(getmsg_counts_the_parameters_of_a_message) {
    static const u32 counts[][2] = {{SS$_INTDIV, 2},  {SS$_ASTFLT, 6},  {SS$_SSFAIL, 3},
                                    {RMS$_RTB, 1},    {RMS$_FNF, 0},    {LIB$_ILLPSCLEN, 3},
                                    {MTH$_UNDEXP, 1}, {SS$_POWERFAIL, 0}};
    for (int i = 0; i < 8; i++) {
        unsigned char about[4];
        OK(sys$getmsg(counts[i][0], &length, &out, 1, about));
        EQUAL(about[1], counts[i][1]);
    }
}

static int collect(struct dsc$descriptor_s *line, int verdict) {
    EQUAL(((u32 *)line)[1], line->dsc$a_pointer);
    length += sprintf(text + length, "%.*s|", line->dsc$w_length, line->dsc$a_pointer);
    return verdict;
}

CASE(putmsg_follows_a_chain) {
    $DESCRIPTOR(facility, "MINE");
    long chain[] = {14 << 16 | 6, LIB$_INSEF, 2, 11, 12, SS$_ILLEFC, SS$_UNASEFC};
    OK(sys$putmsg(chain, collect, &facility, 0));
    GIVES("%MINE-F-INSEF|-SYSTEM-F-ILLEFC|-SYSTEM-F-UNASEFC|");
    length = 0;
    int fault[] = {7, LIB$_INSEF, 1 << 16, SS$_ACCVIO, 4, 0x200, 0x400, 3};
    OK(sys$putmsg(fault, collect, 0, 0));
    GIVES("no event flag is free|access violation, reason mask=04, "
          "virtual address=0000000000000200, PC=0000000000000400, PS=00000003|");
}

#define PUTS(want, ...)                                                                            \
    (length = 0, OK(sys$putmsg((long[]){__VA_ARGS__}, collect, 0, 0)), GIVES(want))

CASE(an_rms_status_says_what_its_stv_is) {
    PUTS("the record was cut to fit the buffer, size=12|", 1 << 16 | 2, RMS$_RTB, 12);
    PUTS("%FNF|-ABORT|", 2 << 16 | 3, RMS$_FNF, SS$_NOSUCHFILE, SS$_ABORT);
    PUTS("%DNF|-NOSUCHFILE|", 2 << 16 | 2, RMS$_DNF, SS$_NOSUCHFILE);
}

CASE(putmsg_leaves_out_details_that_it_cannot_read) {
    $DESCRIPTOR(name, "A.DAT");
    PUTS("the input file could not be opened: A.DAT|", 1 << 16 | 3, LIB$_OPENIN, 1, (long)&name);
    PUTS("the input file could not be opened|", 1 << 16 | 3, LIB$_OPENIN, 1, 8);
}

CASE(putmsg_writes_unless_the_action_routine_declines) {
    int ends[2], vector[] = {2 << 16 | 1, SS$_ILLEFC}, saved = dup(2);
    CHECK(pipe(ends) == 0 && dup2(ends[1], 2) == 2);
    int status = sys$putmsg(vector, collect, 0, 2) & sys$putmsg(vector, collect, 0, 1);
    status &= sys$putmsg(vector);
    dup2(saved, 2);
    OK(status);
    length = read(ends[0], text, 99);
    GIVES("%ILLEFC\n%ILLEFC\n");
    STATUS(sys$putmsg((int *)8, 0, 0, 0), SS$_ACCVIO);
}
