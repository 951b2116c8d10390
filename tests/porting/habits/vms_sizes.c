/* Habits that rest on a `long` or a pointer being one longword. Built in the vms data model. */
#include <descrip.h>
#include <fab.h>
#include <iledef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <pqldef.h>
#include <prcdef.h>
#include <rmsdef.h>
#include <secdef.h>
#include <starlet.h>
#include <stdarg.h>
#include <stddef.h>

#include "habit.h"

int take_pages(unsigned *range); /* in range_helper.c */

CASE(an_allocator_steps_back_over_its_header) {
    struct chunk {
        long size;
        struct chunk *next;
        char data[1];
    } *range[2];
    OK(sys$expreg(1, range, 0, 0));
    range[0]->size = 40;
    EQUAL(((int *)range[0]->data)[-2], 40);
}

CASE(another_source_takes_two_pointers_for_two_longwords) {
    GUARDED(char *range[2]);
    OK(take_pages((unsigned *)s.range));
    ONE_PAGE(s.range[0], s.range[1]);
}

CASE(a_service_is_the_routine_of_a_mode_change) {
    $DESCRIPTOR(name, "INNER");
    char *range[2] = {0, 0};
    long flags = SEC$M_GBL | SEC$M_PAGFIL | SEC$M_WRT | SEC$M_EXPREG;
    long list[13] = {12, (long)range, (long)range, 3, flags, (long)&name, [9] = 16};
    STATUS(sys$cmexec(sys$crmpsc, list), SS$_CREATED);
    EQUAL(range[1] - range[0], PAGE - 1);
}

static int counter = 9;
static unsigned addresses[] = {0, (unsigned)&counter};

CASE(an_address_initialises_a_longword) { EQUAL(*(int *)addresses[1], 9); }

CASE(there_is_one_architecture) {
#if !defined __ALPHA || defined __x86_64__ || defined __x86_64 || defined __amd64__
    CHECK(0);
#endif
}

static char text[40];
static $DESCRIPTOR(buffer, text);

static int say(const char *control, ...) {
    struct dsc$descriptor_s described = {strlen(control), 0, 0, (char *)control};
    unsigned short length = 0;
    va_list list;
    va_start(list, control);
    int status = sys$faol(&described, &length, &buffer, list);
    va_end(list);
    text[length] = 0;
    return status;
}

CASE(a_va_list_is_a_list_of_parameters) {
    $DESCRIPTOR(word, "six");
    OK(say("!UL !SL !AZ !UL !UL !AS !UL", 1, -2L, "three", 4, 5, &word, 7));
    CHECK(!strcmp(text, "1 -2 three 4 5 six 7"));
}

CASE(what_follows_a_descriptor_is_no_part_of_it) {
    struct {
        struct dsc$descriptor_s string;
        char *next[2];
    } s = {{5, 0, 0, "right"}, {"wrong", 0}};
    OK(say("!AS", &s.string));
    CHECK(!strcmp(text, "right"));
}

CASE(what_follows_a_fab_is_no_part_of_it) {
    struct {
        struct FAB fab;
        u32 after[8];
    } s;
    POISON(s);
    s.fab = cc$rms_fab;
    STATUS(sys$open(&s.fab), RMS$_FNF);
    UNWRITTEN(s.after);
}

CASE(a_number_does_not_spread_over_a_long_buffer) {
    u32 mask[4];
    POISON(mask);
    ILE3 list[] = {{sizeof mask, JPI$_CURPRIV, mask}, {0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    CHECK(mask[1] && mask[2] != mask[1]);
}

CASE(a_short_pointer_never_reaches_p2) {
    GENERIC_64 p2 = {VA$C_P2};
    VOID_PQ page;
    u64 length;
    OK(sys$expreg_64(&p2, PAGE, 0, 0, &page, &length));
    EQUAL(page, 0x80000000);
    ILE3 list[] = {{4, JPI$_PID, (void *)0x80000000}, {0}};
    struct dsc$descriptor_s name = {4, 0, 0, (char *)0x80000000};
    STATUS(sys$getjpiw(0, 0, 0, list, 0, 0, 0), SS$_ACCVIO);
    STATUS(sys$getmsg(SS$_NORMAL, 0, &name, 15, 0), SS$_ACCVIO);
    CHECK(filled((u64)page, PAGE, 0));
}

static u64 received;
static int receive(u64 argument) { return received = argument, 1; }

CASE(a_longword_reaches_a_routine_with_its_sign) {
    unsigned long parameter = 0x80000001, list[] = {1, 0x80000002};
    OK(sys$dclast(receive, parameter, 0));
    EQUAL(received, 0xFFFFFFFF80000001);
    OK(sys$cmexec(receive, list));
    EQUAL(received, 0xFFFFFFFF80000002);
}

CASE(a_quota_list_need_not_ask_to_be_packed) {
    struct {
        char code;
        long value;
    } quotas[] = {{PQL$_ASTLM, 33}, {PQL$_BIOLM, 44}, {PQL$_LISTEND}};
    $DESCRIPTOR(image, "/bin/true");
    long pid, item = JPI$_BIOLM, value;
    OK(sys$creprc(&pid, &image, 0, 0, 0, 0, quotas, 0, 2, 0, 0, PRC$M_HIBER));
    OK(lib$getjpi(&item, &pid, 0, &value));
    OK(sys$delprc(&pid, 0));
    EQUAL(value, 44);
}

#pragma member_alignment save
#pragma nomember_alignment
struct record {
    char kind;
    unsigned few : 3, many : 30;
    char *name;
    unsigned low : 2, : 0, high : 2;
    int : 0;
    long count;
    double mean;
};
#pragma member_alignment restore

CASE(members_and_bits_follow_each_other_as_on_a_vax) {
    union {
        struct record record;
        unsigned char bytes[24];
    } u = {{.many = 1, .high = 3}};
    EQUAL(u.bytes[1], 8);
    EQUAL(offsetof(struct record, name), 6);
    EQUAL(u.bytes[11], 3);
    EQUAL(offsetof(struct record, count), 12);
    EQUAL(sizeof(struct record), 24);
}
