/* Item lists whose buffers are `long`s, made in each way that programs make them. It is C and C++.
 *
 * On VMS a `long` is a longword, so an item fills it, and leaves its neighbours alone.
 */
/* Depends on the sizes: its junk fills the upper halves of longs. */
#include <descrip.h>
#include <iledef.h>
#include <jpidef.h>
#include <lnmdef.h>
#include <pthread.h>
#include <starlet.h>
#include <syidef.h>

#include "check.h"

#define JUNK 0x5A5A5A5A5A5A5A5AL
#define LOW_PRIVILEGES 0xFFFFFFFFUL
#define HIGH_PRIVILEGES 0x7F
#define GETJPI(list) OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0))

struct item {
    unsigned short length, code;
    void *buffer, *returned;
};

/* An `int` that shares a quadword with another, which a write of 8 bytes would reach. */
struct guarded {
    int value, guard;
};
#define IS_PID_ALONE(pair) (EQUAL((pair).value, getpid()), EQUAL((pair).guard, 7))

CASE(initialised) {
    long pid = JUNK, by_size = JUNK;
    unsigned long mask[2] = {JUNK, JUNK}, sized[2] = {JUNK, JUNK};
    struct guarded narrow = {0, 7};
    unsigned short length = 0;
    char *address = (char *)JUNK;
    struct item list[] = {{4, JPI$_PID, &pid, 0},
                          {sizeof by_size, JPI$_PID, &by_size, 0},
                          {4, JPI$_PID, &narrow.value, 0},
                          {8, JPI$_CURPRIV, mask, &length},
                          {sizeof sized, JPI$_CURPRIV, &sized, 0},
                          {4, JPI$_FREP0VA, &address, 0},
                          {0, 0, 0, 0}};
    GETJPI(list);
    EQUAL(pid, getpid());
    EQUAL(by_size, getpid());
    IS_PID_ALONE(narrow);
    CHECK(mask[0] == LOW_PRIVILEGES && mask[1] == HIGH_PRIVILEGES && length == 8);
    CHECK(sized[0] == LOW_PRIVILEGES && sized[1] == HIGH_PRIVILEGES);
    EQUAL((u64)address >> 32, 0);
}

static long global_pid = JUNK;
static unsigned long global_mask[2] = {JUNK, JUNK};
static struct guarded global_narrow = {0, 7};
ILE3 global_list[] = {{4, JPI$_PID, &global_pid, 0},
                      {8, JPI$_CURPRIV, &global_mask[0], 0},
                      {4, JPI$_PID, &global_narrow.value, 0},
                      {0, 0, 0, 0}},
     *global_pointer = global_list;

CASE(with_static_storage) {
    static long size = JUNK;
    static const struct item list[] = {{4, SYI$_PAGE_SIZE, (char *)&size, 0}, {0, 0, 0, 0}};
    OK(sys$getsyiw(0, 0, 0, (void *)list, 0, 0, 0));
    EQUAL(size, PAGE);
    GETJPI(global_pointer);
    EQUAL(global_pid, getpid());
    EQUAL(global_mask[1], HIGH_PRIVILEGES);
    IS_PID_ALONE(global_narrow);
}

CASE(a_signed_long_has_the_sign_of_the_longword) {
    long mask[2] = {JUNK, JUNK}, low = JUNK;
    unsigned long plain = JUNK;
    struct item list[] = {{8, JPI$_CURPRIV, mask, 0},
                          {4, JPI$_CURPRIV, &low, 0},
                          {4, JPI$_CURPRIV, &plain, 0},
                          {0, 0, 0, 0}};
    GETJPI(list);
    CHECK(mask[0] == -1 && mask[1] == HIGH_PRIVILEGES && low == -1 && plain == LOW_PRIVILEGES);
}

CASE(assigned_member_by_member) {
    long pid = JUNK, *indirect = &pid;
    struct {
        unsigned long low, high, next;
    } mask = {JUNK, JUNK, JUNK}, one = {JUNK, JUNK, JUNK};
    ILE3 *list = (ILE3 *)calloc(4, sizeof *list), *entry = list;
    entry->ile3$w_length = 4;
    entry->ile3$w_code = JPI$_PID;
    (entry++)->ile3$ps_bufaddr = indirect;
    list[1].ile3$ps_bufaddr = &mask.low;
    list[1].ile3$w_length = 8;
    list[1].ile3$w_code = JPI$_CURPRIV;
    list[2].ile3$w_length = sizeof one.low;
    list[2].ile3$w_code = JPI$_CURPRIV;
    list[2].ile3$ps_bufaddr = &one.low;
    GETJPI(list);
    EQUAL(pid, getpid());
    CHECK(mask.low == LOW_PRIVILEGES && mask.high == HIGH_PRIVILEGES && mask.next == JUNK);
    EQUAL(one.high, JUNK);
}

CASE(one_address_for_two_entries) {
    long pid = JUNK;
    struct item list[] = {{4, JPI$_OWNER, 0, 0}, {4, JPI$_PID, 0, 0}, {0, 0, 0, 0}};
    list[0].buffer = list[1].buffer = &pid;
    GETJPI(list);
    EQUAL(pid, getpid());
}

CASE(filled_in_a_loop) {
    long values[4] = {JUNK, JUNK, JUNK, JUNK};
    struct item list[4];
    memset(list, 0, sizeof list);
    for (int i = 0; i < 3; i++) {
        list[i].length = 4;
        list[i].code = JPI$_PID;
        list[i].buffer = &values[i];
    }
    GETJPI(list);
    CHECK(values[0] == getpid() && values[1] == getpid() && values[2] == getpid());
    EQUAL(values[3], JUNK);
}

static void add(struct item *entry, int length, int code, void *buffer) {
    entry->length = length, entry->code = code, entry->buffer = buffer, entry->returned = 0;
}

static void ask(int code, int length, void *buffer) {
    struct item list[2];
    add(&list[0], length, code, buffer);
    add(&list[1], 0, 0, 0);
    GETJPI(list);
}

CASE(one_helper_for_every_type) {
    long pid = JUNK;
    struct guarded narrow = {0, 7};
    unsigned long longs[3] = {JUNK, JUNK, JUNK}, *heap = (unsigned long *)malloc(sizeof *heap);
    u64 quad = JUNK;
    *heap = JUNK;
    ask(JPI$_PID, 4, &pid);
    ask(JPI$_PID, 4, &narrow.value);
    ask(JPI$_PID, 4, heap);
    ask(JPI$_CURPRIV, 8, &quad);
    EQUAL(pid, getpid());
    EQUAL(*heap, getpid());
    IS_PID_ALONE(narrow);
    EQUAL(quad >> 32, HIGH_PRIVILEGES);
    ask(JPI$_CURPRIV, sizeof(long), &longs[1]);
    CHECK(longs[0] == JUNK && longs[2] == JUNK);
    ask(JPI$_CURPRIV, 8, &longs[1]);
    CHECK(longs[0] == JUNK && longs[1] == LOW_PRIVILEGES && longs[2] == HIGH_PRIVILEGES);
}

CASE(an_int_where_a_long_was) {
    void *block = malloc(8);
    struct guarded *narrow = (struct guarded *)block;
    ask(JPI$_PID, 4, &*(long *)block);
    narrow->guard = 7;
    ask(JPI$_PID, 4, &narrow->value);
    IS_PID_ALONE(*narrow);
}

static void ask_by_long(long *buffer) {
    struct item list[] = {{4, JPI$_PID, buffer, 0}, {0, 0, 0, 0}};
    GETJPI(list);
}

CASE(an_int_given_as_a_long) {
    struct guarded narrow = {0, 7};
    ask_by_long((long *)&narrow.value);
    IS_PID_ALONE(narrow);
}

CASE(lists_of_numbers) {
    unsigned long first = JUNK, second = JUNK, third = JUNK, mask[2] = {JUNK, JUNK};
    unsigned long longs[] = {JPI$_PID << 16 | 4,     (unsigned long)&first,    0,
                             JPI$_CURPRIV << 16 | 8, (unsigned long)&mask[0], 0, 0};
    int ints[7] = {0}, *next = ints + 3;
    GETJPI(longs);
    ints[0] = JPI$_PID << 16 | 4;
    ints[1] = (int)(long)&second;
    *next++ = JPI$_PID << 16 | 4;
    *next++ = (int)(long)&third;
    GETJPI(ints);
    CHECK(first == (u32)getpid() && second == first && third == first);
    EQUAL(mask[1], HIGH_PRIVILEGES);
}

CASE(other_types_of_entry) {
    long a = JUNK, b = JUNK, c = JUNK, d = JUNK;
    ILEB_64 wide[] = {{1, JPI$_PID, -1, 4, &a, 0}, {0, 0, 0, 0, 0, 0}};
    struct {
        short length, code;
        union { void *address; long number; } buffer;
        short *returned;
        int end;
    } last = {4, JPI$_PID, {&b}, 0, 0};
    struct {
        struct item first, second;
        long end;
    } chained = {{.length = 4, .code = JPI$_PID, .buffer = &c, .returned = 0},
                 {0, (unsigned short)JPI$_CHAIN, &last, 0}, 0};
    struct item one = {4, JPI$_PID, &d, 0}, copied[2];
    memset(copied, 0, sizeof copied);
    copied[0] = one;
    GETJPI(wide);
    GETJPI(&chained);
    GETJPI(copied);
    CHECK(a == getpid() && b == a && c == a && d == a);
}

CASE(other_types_of_buffer) {
    union { char text[40]; long number; } either;
    struct __attribute__((packed)) { short before; long pid; short after; } packed = {1, JUNK, 2};
    struct { int low; long high; } mixed = {0, JUNK};
    long flag = JUNK, part = JUNK;
    struct item list[] = {{4, JPI$_PID, &either, 0}, {4, JPI$_PID, &packed.pid, 0},
                          {8, JPI$_CURPRIV, &mixed, 0}, {2, JPI$_CURPRIV, &part, 0}, {0, 0, 0, 0}};
    struct item system[] = {{4, SYI$_CLUSTER_MEMBER, &flag, 0}, {0, 0, 0, 0}};
    POISON(either);
    GETJPI(list);
    OK(sys$getsyiw(0, 0, 0, system, 0, 0, 0));
    EQUAL(either.number, getpid());
    CHECK(packed.before == 1 && packed.pid == getpid() && packed.after == 2);
    CHECK(mixed.low == -1 && mixed.high == HIGH_PRIVILEGES);
    EQUAL(part, JUNK | 0xFFFF);
    EQUAL(flag, 0);
}

CASE(the_start_of_an_array) {
    unsigned long uic = JUNK, first[2] = {JUNK, JUNK};
    struct item list[] = {{4, JPI$_UIC, &uic, 0}, {8, JPI$_RIGHTSLIST, first, 0}, {0, 0, 0, 0}};
    GETJPI(list);
    CHECK(first[0] == uic && first[1] >> 32 == 0);
}

/* A return length is a word, and VMS leaves the rest of a longword alone. */
CASE(logical_names) {
    $DESCRIPTOR(table, "LNM$PROCESS_TABLE");
    $DESCRIPTOR(name, "COLOUR");
    long length = JUNK, last = JUNK, index = 1, returned = 0x70000;
    unsigned long attributes = JUNK;
    char text[8];
    struct item given[] = {{3, LNM$_STRING, (char *)"RED", 0}, {5, LNM$_STRING, (char *)"GREEN", 0},
                           {0, 0, 0, 0}};
    struct item list[] = {{4, LNM$_INDEX, &index, 0},    {4, LNM$_LENGTH, &length, 0},
                          {4, LNM$_MAX_INDEX, &last, 0}, {4, LNM$_ATTRIBUTES, &attributes, 0},
                          {8, LNM$_STRING, text, &returned}, {0, 0, 0, 0}};
    OK(sys$crelnm(0, &table, &name, 0, given));
    OK(sys$trnlnm(0, &table, &name, 0, list));
    CHECK(length == 5 && last == 1 && attributes == LNM$M_EXISTS && returned == 0x70005);
}

static void *ask_often(void *unused) {
    for (int i = 0; i < 200; i++) {
        long *pid = (long *)malloc(5000);
        *pid = JUNK;
        ask(JPI$_PID, 4, pid);
        EQUAL(*pid, getpid());
    }
    return unused;
}

CASE(several_threads) {
    pthread_t other;
    EQUAL(pthread_create(&other, 0, ask_often, 0), 0);
    ask_often(0);
    EQUAL(pthread_join(other, 0), 0);
}
