/* Static data that holds addresses in 32-bit integers, as VMS allows. It is C and C++. */
#include <descrip.h>
#include <jpidef.h>
#include <lnmdef.h>
#include <starlet.h>
#include <stddef.h>

#include "check.h"

#define JUNK 0x5A5A5A5A5A5A5A5AL
#define POINTS(value, target) EQUAL(value, (u64)(target))
#define TEXT(value, text) EQUAL(strcmp((char *)at(value), text), 0)

typedef unsigned int address;
static int cell = 7, row[8];
static struct pair {
    int first, second[3];
} pair;
static int twice(int n) { return 2 * n; }

int scalar = (int)&cell, plain = 5, *pointer = &cell;
static unsigned forms[] = {1,
                           (unsigned)&cell + 4,
                           8 + (address)row,
                           (unsigned)(row + 2),
                           (unsigned)&row[5] - sizeof(int),
                           (unsigned)&pair.second[1],
                           (unsigned)(long)&cell,
                           sizeof(int) == 4 ? (unsigned)&cell : 0,
                           offsetof(struct pair, second),
                           (unsigned)"text",
                           (unsigned)twice,
                           (unsigned)&forms[1]};

CASE(each_form_of_address) {
    POINTS(scalar, &cell);
    CHECK(plain == 5 && pointer == &cell && forms[0] == 1 && forms[8] == 4);
    POINTS(forms[1], &cell + 1);
    POINTS(forms[2], &row[2]);
    POINTS(forms[3], &row[2]);
    POINTS(forms[4], &row[4]);
    POINTS(forms[5], &pair.second[1]);
    POINTS(forms[6], &cell);
    POINTS(forms[7], &cell);
    TEXT(forms[9], "text");
    EQUAL(((int (*)(int))at(forms[10]))(21), 42);
    POINTS(forms[11], &forms[1]);
    EQUAL(sizeof forms, 12 * 4);
}

static unsigned long wide = (unsigned)&cell + 4;
static char *const back = (char *)((int)row + 4);

CASE(through_an_int_to_a_wider_type) {
    POINTS(wide, &cell + 1);
    POINTS(back, &row[1]);
}

enum colour { RED = 3 };
#pragma member_alignment save
#pragma nomember_alignment
static struct mixed {
    char name[3];
    int packed;
    const char *text;
    double real;
    enum colour colour;
    union {
        int number;
        char bytes[8];
    } either;
    int grid[2][2];
} mixed[] = {{"ab", (int)&cell, "cd", 1.5, RED, {(int)row}, {{1, (int)&pair}, {(int)"ef", 2}}},
             {"", 0, NULL, 0, RED, {0}, {{0}, {0, (int)&cell}}}};
#pragma member_alignment restore

CASE(nested_among_other_values) {
    CHECK(!strcmp(mixed[0].name, "ab") && !strcmp(mixed[0].text, "cd") && mixed[0].real == 1.5);
    CHECK(mixed[0].colour == RED && mixed[0].grid[0][0] == 1 && mixed[0].grid[1][1] == 2);
    POINTS(mixed[0].packed, &cell);
    POINTS(mixed[0].either.number, row);
    POINTS(mixed[0].grid[0][1], &pair);
    TEXT(mixed[0].grid[1][0], "ef");
    CHECK(mixed[1].packed == 0 && mixed[1].grid[1][0] == 0);
    POINTS(mixed[1].grid[1][1], &cell);
}

extern const int declared[2];
static int read_before_definition(void) { return declared[1]; }
const int declared[2] = {1, (int)&cell};
static const struct pair fixed = {(int)&cell, {2, (int)row}};
const unsigned lone = (unsigned)&cell, beside = 9;
readonly int unchanging[] = {(int)row};

CASE(constants_are_not_folded) {
    static const int local = (int)&pair;
    POINTS(read_before_definition(), &cell);
    POINTS(declared[1], &cell);
    POINTS(fixed.first, &cell);
    POINTS(fixed.second[1], row);
    POINTS(lone, &cell);
    POINTS(unchanging[0], row);
    POINTS(local, &pair);
    EQUAL(beside + fixed.second[0], 11);
}

static int advance(int jump) {
    switch (jump) {
        static int own[4];
        static int next = (int)own;
    case 1:
        next += 4;
        return next - (int)(long)own;
    }
    return 0;
}

CASE(a_local_is_set_once_even_if_passed_over) {
    EQUAL(advance(1), 4);
    EQUAL(advance(1), 8);
}

static int seen_first;
extern int later;
__attribute__((constructor(101))) static void look_first(void) { seen_first = later++; }
int later = (int)&cell;

CASE(before_any_constructor) {
    POINTS(seen_first, &cell);
    EQUAL(later, seen_first + 1);
}

static long pid = JUNK;
static struct pair guarded = {0, {7}};
static struct item {
    unsigned short length, code;
    unsigned buffer, returned;
} items[] = {{4, JPI$_PID, (unsigned)&pid, 0}, {4, JPI$_PID, (unsigned)&guarded.first, 0}, {0}};

CASE(item_lists) {
    static long own = JUNK;
    static unsigned short length;
    static const int flat[] = {JPI$_PID << 16 | 4, (int)&own, (int)&length, 0};
    OK(sys$getjpiw(0, 0, 0, items, 0, 0, 0));
    OK(sys$getjpiw(0, 0, 0, flat, 0, 0, 0));
    EQUAL(pid, getpid());
    EQUAL(own, getpid());
    CHECK(guarded.first == getpid() && guarded.second[0] == 7 && length == 4);
}

CASE(descriptors) {
    static char text[8];
    static int control[2] = {3, (int)"!UL"};
    static struct {
        unsigned length, address;
    } result = {sizeof text, (unsigned)text};
    OK(sys$fao(control, 0, &result, 42));
    EQUAL(strcmp(text, "42"), 0);
}

#ifdef __cplusplus

static int three() { return row[0] + 3; }
static unsigned computed[] = {unsigned(&cell), (unsigned)three(), (unsigned)row};
static int named[] = {reinterpret_cast<int>(&cell), int(row) + 4};
struct Holder {
    Holder(int given) : value(given) {}
    int value;
    static const int member[];
};
const int Holder::member[] = {reinterpret_cast<int>(row)};
namespace space {
Holder holder((int)&cell);
const int inner = (int)&pair;
} // namespace space
inline int shared() {
    static int value = (int)&scalar;
    return value;
}

CASE(forms_of_one_language) {
    POINTS(computed[0], &cell);
    EQUAL(computed[1], 3);
    POINTS(computed[2], row);
    POINTS(named[0], &cell);
    POINTS(named[1], &row[1]);
    POINTS(Holder::member[0], row);
    POINTS(space::holder.value, &cell);
    POINTS(space::inner, &pair);
    POINTS(shared(), &scalar);
}

#else

static int uncast[] = {&cell, row, "text", twice, (long)&pair};
static struct pair designated[3] = {[2].second[1] = (int)row, [0] = {.first = (int)&cell}};
static struct pair elided[] = {1, 2, (int)row, 4, (int)&cell};
static int ranged[4] = {[1 ... 3] = (int)&cell};
typedef const struct pair constant_pair;
typedef const int constant_row[2];
static constant_pair by_typedef[] = {{(int)row}};
static constant_row by_array_typedef = {0, (int)row};
static int literal = (int)&(const struct pair){(int)(int[]){5, (int)"deep"}, {6}};
static struct pair *to_literal = &(struct pair){(int)&cell};

CASE(forms_of_one_language) {
    static int by_reference = (int)&12;
    POINTS(uncast[0], &cell);
    POINTS(uncast[1], row);
    TEXT(uncast[2], "text");
    POINTS(uncast[3], twice);
    POINTS(uncast[4], &pair);
    POINTS(designated[2].second[1], row);
    POINTS(designated[0].first, &cell);
    POINTS(elided[0].second[1], row);
    POINTS(elided[1].first, &cell);
    CHECK(ranged[0] == 0 && ranged[1] == scalar && ranged[3] == scalar);
    POINTS(by_typedef[0].first, row);
    POINTS(by_array_typedef[1], row);
    struct pair *outer = at(literal);
    int *inner = at(outer->first);
    CHECK(outer->second[0] == 6 && inner[0] == 5);
    TEXT(inner[1], "deep");
    POINTS(to_literal->first, &cell);
    EQUAL(*(int *)at(by_reference), 12);
}

#endif
