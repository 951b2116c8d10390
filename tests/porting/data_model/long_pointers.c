/* Long pointers among short ones. The widths and conversions are those of DEC C. */
#include <errno.h>
#include <far_pointers.h>
#include <gen64def.h>
#include <lib$routines.h>
#include <psldef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <vadef.h>

#include "check.h"

#define FAR_CASE SCENARIO /* for the `vms` model alone */
#define GB (1LL << 30)

#pragma required_pointer_size save
#pragma required_pointer_size long
typedef char *Far;
typedef int *FarInt;
typedef struct record {
    int number;
    char bytes[16];
    int grid[2][3];
    struct record *next;
} Record, *FarRecord;
#pragma required_pointer_size save
#pragma required_pointer_size short
typedef char *Near;
#pragma required_pointer_size restore
typedef struct {
    Near near;
    char *far;
} Pair;

static int last_of(int values[], __int64 count) { return values[count - 1]; }
static int old_last_of(values, count) int values[]; __int64 count; { return values[count - 1]; }
static int by_value(const void *left, const void *right) { return *(int *)left - *(int *)right; }
#pragma required_pointer_size restore

/* Map one page at each of some offsets in a new region of 20 GB, and return its start. */
static Far sparse(int count, ...) {
    struct _generic_64 region;
    VOID_PQ start, made;
    unsigned __int64 length;
    va_list offsets;
    OK(sys$create_region_64(20 * GB, VA$C_REGION_UCREATE_UOWN, 0, &region, &start, &length));
    va_start(offsets, count);
    while (count--)
        OK(sys$cretva_64(&region, (Far)start + va_arg(offsets, __int64), PAGE, PSL$C_USER, 0, &made,
                         &length));
    va_end(offsets);
    return start;
}

/* A page whose address has an upper half. */
static Far far_page(void) { return sparse(1, 8 * GB) + 8 * GB; }

FAR_CASE(each_pointer_keeps_the_size_it_was_declared_with) {
    Pair pair;
    EQUAL(sizeof(Far), 8);
    EQUAL(sizeof(Near), 4);
    EQUAL(sizeof(char *), 4);
    EQUAL(sizeof(Far *), 4);
    EQUAL(sizeof pair.near, 4);
    EQUAL(sizeof pair.far, 8);
    EQUAL(sizeof pair, 16);
}

FAR_CASE(p2_grows_by_expreg_64) {
    struct _generic_64 p2 = {VA$C_P2};
    CHAR_PQ start;
    unsigned __int64 length;
    OK(sys$expreg_64(&p2, 3 * PAGE, PSL$C_USER, 0, (VOID_PPQ)&start, &length));
    CHECK((u64)start >= 2 * GB);
    for (u64 i = 0; i < length; i++)
        start[i] = 'p';
    EQUAL(*(start + length - 1), 'p');
    OK(sys$deltva_64(&p2, start, length, PSL$C_USER, (VOID_PPQ)&start, &length));
}

FAR_CASE(an_index_reaches_past_4_gb) {
    Far bytes = sparse(3, 0LL, 4 * GB, 16 * GB);
    FarInt numbers = (FarInt)bytes;
    __int64 index = 4 * GB;
    unsigned int within = 1U << 30;
    bytes[0] = 1;
    bytes[index] = 2;
    numbers[4 * GB] = 3;
    EQUAL(*bytes, 1);
    EQUAL(*(bytes + 4 * GB), 2);
    EQUAL(*(bytes + 16 * GB), 3);
    EQUAL(index[bytes], 2);
    EQUAL(numbers[within], 2);
    EQUAL((bytes + index)[-index], 1);
    EQUAL(bytes[bytes[index] * 8 * GB]++, 3);
    EQUAL(((FarRecord)bytes)->bytes[index - 4], 2);
    EQUAL(((FarRecord)bytes)->grid[0][GB - 5], 2);
    EQUAL(last_of(numbers, index + 1), 4);
    EQUAL(old_last_of(numbers, index + 1), 4);
}

FAR_CASE(rows_of_a_variable_length) {
    int width = 1 << 20;
#pragma required_pointer_size 64
    int(*rows)[width] = (void *)sparse(1, 4 * GB);
#pragma required_pointer_size 32
    rows[1024][1] = 7;
    EQUAL(((FarInt)rows)[GB + 1], 7);
    EQUAL(&rows[1024] - rows, 1024);
}

FAR_CASE(a_difference_has_64_bits) {
    Far low = sparse(0), high = low + 12 * GB;
    char near[2];
    EQUAL(high - low, 12 * GB);
    EQUAL((FarInt)low - (FarInt)high, -3 * GB);
    EQUAL(sizeof(high - low), 8);
    EQUAL(high - near, (u64)high - (u64)near);
    EQUAL(near - high, (u64)near - (u64)high);
    EQUAL(sizeof(near + 1 - near), 4);
}

FAR_CASE(a_comparison_widens_either_side) {
    char byte, *near = &byte;
    Far same = near, alias = same + 4 * GB;
    CHECK(near == same && same == near);
    CHECK(near != alias && alias != near);
    CHECK(near < alias && alias > near && !(near >= alias));
    CHECK(NULL != alias - (u64)near);
}

FAR_CASE(a_conditional_widens_either_value) {
    Far far = far_page();
    char *near = "near";
    volatile int yes = 1;
    struct { int member; } unnamed = {5};
    __typeof__(unnamed) *__ptr64 far_unnamed = (VOID_PQ)far;
    EQUAL(yes ? far : near, far);
    EQUAL(!yes ? near : far, far);
    EQUAL(!yes ? "literal" : !yes ? near : far, far);
    EQUAL(far ?: near, far);
    EQUAL(yes ? far : NULL, far);
    EQUAL(sizeof(yes ? near : far), 8);
    (yes ? far : near)[1] = 'x';
    EQUAL(&(yes ? far : near)[1] - far, 1);
    (yes ? far_unnamed : &unnamed)->member = 6;
    EQUAL(*far, 6);
}

static int variable;
static __int64 minus_one = (__int64)(char *)-1, address = (__int64)&variable;
static Far far_minus_one = (char *)-1;

FAR_CASE(a_short_pointer_is_sign_extended) {
    char *volatile high = (char *)0x80000000;
    EQUAL((Far)high, 0xFFFFFFFF80000000);
    EQUAL(minus_one, -1);
    EQUAL(far_minus_one, -1);
    EQUAL(address, &variable);
    EQUAL((char *)0x80000000 + 4, 0xFFFFFFFF80000004);
    CHECK((__int64)(char *)-1 < 0);
    CHECK((Far)-1 == (char *)-1 && MAP_FAILED == far_minus_one);
}

FAR_CASE(the_c_library_takes_and_returns_long_pointers) {
    Far far = far_page();
    char near[16];
    EQUAL(strcpy(far, "one,two"), far);
    EQUAL(strlen(far), 7);
    EQUAL(strchr(far, ',') - far, 3);
    EQUAL(strrchr(far, 'o')[-1], 'w');
    EQUAL(memcpy(far + 100, far, 8), far + 100);
    EQUAL(strcmp(strcpy(near, far + 100), "one,two"), 0);
    EQUAL(sprintf(far, "%s %d", far + 104, 3), 5);
    EQUAL(strcmp(far, "two 3"), 0);
    EQUAL(_memset64(far, 'z', 2), far);
    EQUAL(sizeof _strchr64(near, 'o'), 8);
    EQUAL(sizeof _strchr32(near, 'o'), 4);
    EQUAL(sizeof strchr(near, 'o'), 4);
    strcat(far, "!");
    free(_malloc64(10));
}

FAR_CASE(files_and_sorting_work_in_p2) {
    FarInt numbers = (FarInt)far_page();
    FILE *file = tmpfile();
    int ends[2];
    numbers[0] = 3, numbers[1] = 1, numbers[2] = 2;
    qsort(numbers, 3, sizeof(int), by_value);
    EQUAL(bsearch(&numbers[2], numbers, 3, sizeof(int), by_value), numbers + 2);
    EQUAL(fwrite(numbers, sizeof(int), 3, file), 3);
    rewind(file);
    EQUAL(fread(numbers + 3, sizeof(int), 3, file), 3);
    EQUAL(pipe(ends), 0);
    EQUAL(write(ends[1], numbers + 3, 12), 12);
    EQUAL(read(ends[0], numbers + 6, 12), 12);
    EQUAL(numbers[6] * 100 + numbers[7] * 10 + numbers[8], 123);
}

FAR_CASE(the_end_of_a_number_may_be_long) {
    Far far = strcpy(far_page(), "12 2.5 9999999999,x"), end;
    EQUAL(far[strtol(far, &end, 10)], '9');
    EQUAL(end, far + 2);
    CHECK(_strtod64(end, &end) == 2.5);
    EQUAL(strtol(end, &end, 10), 0x7FFFFFFF);
    EQUAL(errno, ERANGE);
    EQUAL(strsep(&end, ","), far + 17);
    EQUAL(*end, 'x');
}

#pragma required_pointer_size 64
static char cells[8];
static const int constants[] = {(int)&((Record *)0)->grid[1][2], (char *)&cells[5] - (char *)cells,
                                (char *)&((Record *)0)->bytes - (char *)0, (int)(void *)cells};
static void (*no_function)(void) = NULL;
#pragma required_pointer_size 32

FAR_CASE(constants_stay_constant) {
    EQUAL(constants[0], 40);
    EQUAL(constants[1], 5);
    EQUAL(constants[2], 4);
    EQUAL(constants[3], cells);
    EQUAL((Far)(8 * GB) - (Far)1, 8 * GB - 1);
    CHECK(no_function == NULL);
}

FAR_CASE(built_in_functions_take_long_pointers) {
    FarInt number = (FarInt)far_page();
    EQUAL(__sync_add_and_fetch(number, 2), 2);
    EQUAL(__atomic_add_fetch(number, 2, __ATOMIC_SEQ_CST), 4);
    CHECK(!__builtin_add_overflow(*number, 1, number));
    EQUAL(__builtin_memcpy(number + 1, number, 4), number + 1);
    EQUAL(number[1], 5);
}

static Far old_style(pointer, offset) Far pointer; { return pointer + offset; }

static Far nth(int index, ...) {
    va_list rest;
    Far found;
    va_start(rest, index);
    do
        found = va_arg(rest, Far);
    while (index--);
    va_end(rest);
    return found;
}

static Pair swapped(Pair pair) { return (Pair){(Near)pair.far, pair.near}; }
static Record next_of(Record record) { return *record.next; }

FAR_CASE(calls_keep_all_the_bits) {
    Far far = far_page();
    FarRecord record = (FarRecord)far;
    Pair pair = {"near", far};
#pragma required_pointer_size 64
    char *(*function)(int, ...) = nth, **cells[] = {&far, NULL};
#pragma required_pointer_size 32
    EQUAL(function(0, far), far);
    EQUAL(*(far ? cells[0] : NULL), far);
    EQUAL(old_style(far, 2), far + 2);
    EQUAL(nth(1, "near", far), far);
    EQUAL(nth(7, far, far, far, far, far, far, far, far + 7), far + 7);
    EQUAL(nth(0, pair.near), pair.near);
    EQUAL(swapped(pair).far, pair.near);
    record[0] = (Record){.number = 1, .next = record + 1};
    record[1].number = 2;
    EQUAL(next_of(*record).number, 2);
}

static int signalled;

static int note(unsigned int *signal, void *mechanism) {
    signalled = signal[1];
    return SS$_CONTINUE;
}

#pragma message disable MAYLOSEDATA2
SCENARIO(narrowing) {
    Far far = far_page(), fits = "fits";
    char *near;
    lib$establish(note);
    near = fits;
    near = (char *)far;
    EQUAL(near, (int)(u64)far);
    EQUAL(signalled, 0);
    near = far;
    EQUAL(near, (int)(u64)far);
    puts(signalled == SS$_ARG_GTR_32_BITS ? "signalled" : "quiet");
}
