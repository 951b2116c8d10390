/* C whose IR needs care in the vms data model. The values are those of any ILP32 compiler. */
#include <alloca.h>
#include <complex.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>

#include "check.h"

static int numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
static volatile int one = 1;

SCENARIO(atomic_pointers) {
    static struct { _Atomic(int *) atomic; int guard; int *plain, last; } s = {numbers, 7, numbers, 9};
    int *expected = numbers;
    EQUAL(*atomic_fetch_add(&s.atomic, 2), 0);
    EQUAL(*++s.atomic, 3);
    EQUAL(*atomic_exchange(&s.atomic, numbers + 1), 3);
    CHECK(!atomic_compare_exchange_strong(&s.atomic, &expected, numbers + 5));
    EQUAL(*expected, 1);
    EQUAL(*__sync_val_compare_and_swap(&s.plain, numbers, numbers + 2), 0);
    EQUAL(*__sync_lock_test_and_set(&s.plain, (int *)-4), 2);
    EQUAL(__atomic_load_n(&s.plain, __ATOMIC_SEQ_CST), -4);
    EQUAL(s.guard * 10 + s.last, 79);
}

static int last_of(int rows, int columns, char *table[rows][columns]) {
    return *table[rows - 1][columns - 1];
}

SCENARIO(variable_arrays) {
    for (int n = one + 1; n < 5; n++) {
        char *table[n][n + 1], **row = alloca(n * sizeof *row);
        row[n - 1] = "b", row[n - 2] = "a";
        table[n - 1][n] = row[n - 1];
        EQUAL(sizeof table, 4 * n * (n + 1));
        EQUAL((char *)(table + one) - (char *)table, 4 * (n + 1));
        EQUAL(last_of(n, n + 1, table), 'b');
    }
}

SCENARIO(computed_goto) {
    static void *const labels[] = {&&first, &&second};
    static const int offsets[] = {0, &&third - &&first};
    void *next = &&first;
    int path = 0;
    goto *labels[one];
first:
    path = path * 10 + 1;
    goto *(&&first + offsets[one]);
second:
    path = path * 10 + 2;
    goto *next;
third:
    EQUAL(path, 21);
}

#define BY_VALUE(name, size, ...)                                                                  \
    typedef __VA_ARGS__ name;                                                                      \
    name last_##name(int count, ...) {                                                             \
        va_list list, copy;                                                                        \
        va_start(list, count);                                                                     \
        va_copy(copy, list);                                                                       \
        while (--count)                                                                            \
            va_arg(copy, name);                                                                    \
        return va_arg(copy, name);                                                                 \
    }                                                                                              \
    name same_##name(name value) { return value; }                                                 \
    static void try_##name(void) {                                                                 \
        name (*volatile same)(name) = same_##name, x = {.p = "x"}, high = {.p = (char *)-8};       \
        EQUAL(sizeof x, size);                                                                     \
        EQUAL(*same(last_##name(2, high, x)).p, 'x');                                              \
        EQUAL(same(last_##name(7, x, x, x, x, x, x, high)).p, -8);                                 \
    }

/* One for each way in which x86-64 passes a record. */
BY_VALUE(single, 4, struct { char *p; })
BY_VALUE(pair, 8, struct { char *q, *p; })
BY_VALUE(triple, 12, struct { char *q[2], *p; })
BY_VALUE(real, 16, struct { double d; char *p; })
BY_VALUE(padded, 16, struct { char *p; long long n; })
BY_VALUE(large, 20, struct { char *q[4], *p; })
BY_VALUE(either, 8, union { char *p; double d; })
BY_VALUE(packed, 5, struct __attribute__((packed)) { char c, *p; })
BY_VALUE(aligned, 32, struct __attribute__((aligned(32))) { char *p; })
BY_VALUE(bits, 12, struct { long bits : 3; char *p; float f; })

SCENARIO(records_by_value) {
    try_single(), try_pair(), try_triple(), try_real(), try_padded();
    try_large(), try_either(), try_packed(), try_aligned(), try_bits();
}

static long long total(int count, ...) {
    va_list list;
    long long sum = 0;
    va_start(list, count);
    while (count--) {
        sum += va_arg(list, long double) * 2;
        sum += cimag(va_arg(list, double complex));
        sum += va_arg(list, __int128) >> 64;
        sum += *va_arg(list, int *);
    }
    va_end(list);
    return sum;
}

SCENARIO(wide_numbers) {
    double complex z = (one + 2 * I) * (one + 2 * I);
    __int128 wide = ((__int128)one << 72) / (one + 1);
    EQUAL(total(2, 1.5L, z, wide, numbers + 1, 2.5L, z, wide, numbers + 2), 8 + 8 + 256 + 3);
}

static jmp_buf jump;
static void leap(void) { longjmp(jump, 3); }

SCENARIO(long_jump) {
    char *volatile kept = "a";
    if (setjmp(jump) != 3)
        kept = "b", leap();
    EQUAL(*kept, 'b');
}

SCENARIO(assembly) {
    int *pointer = numbers + 3, value;
    __asm__ volatile("" : "+r"(pointer) : : "memory");
    __asm__("movl (%1), %0 # ptr } (," : "=r"(value) : "r"((long long)pointer), "m"(*pointer));
    __asm__ goto("jmp %l0" : : : : over);
    value = 0;
over:
    EQUAL(value, 3);
}

int *weak_pointer __attribute__((weak)) = numbers + 1;
extern int *other_name __attribute__((alias("weak_pointer")));
extern int absent __attribute__((weak));
int *to_absent = &absent;
static int *in_section[] __attribute__((section("listed"), used)) = {numbers + 2, numbers + 3};
extern int *__start_listed[], *__stop_listed[];
static __thread struct { char *text; int count; } per_thread = {.count = 4};
static int *constructed, cleaned;
__attribute__((constructor)) static void construct(void) { constructed = weak_pointer; }
static void clean(int **pointer) { cleaned = **pointer; }

SCENARIO(attributes) {
    char **volatile text = &per_thread.text;
    *text = "t";
    { int *pointer __attribute__((cleanup(clean))) = numbers + 6; }
    EQUAL(*other_name + *constructed + *per_thread.text + per_thread.count + cleaned, 't' + 12);
    EQUAL(to_absent, 0);
    EQUAL(__stop_listed - __start_listed, 2);
    EQUAL(*__start_listed[one], 3);
}

static const struct { const char *name; double (*function)(double); } table[] = {{"sin", sin}, {"floor", floor}};
long (*volatile to_long)(const char *, char **, int) = strtol;
void *(*volatile allocate)(size_t) = malloc;
FILE **const streams[] = {&stdin, &stdout};
char *within_library = (char *)&optind + 1;

SCENARIO(addresses_in_the_library) {
    struct { char *end; int guard; } s = {0, 5};
    EQUAL(table[one].function(2.5), 2);
    EQUAL(to_long("-12x", &s.end, 10) + *s.end + s.guard, 'x' - 7);
    CHECK(allocate == malloc && *streams[one] == stdout);
    EQUAL(within_library - (char *)&optind, 1);
}

struct ring { char *name; struct ring *next; } ring[2] = {{"a", ring + 1}, {"xb" + 1, ring}};
struct ring **link_of_last = &ring[1].next;
char *sparse[1000] = {[500] = "m"}, **within_sparse = sparse + 500;
struct { int count; char *names[]; } flexible = {2, {"p", "q"}};
char *far_below = (char *)numbers - 0x70000000;
unsigned as_number = (unsigned)numbers + 4;
void (*ignore)(int) = (void (*)(int))-1;

SCENARIO(static_addresses) {
    EQUAL(*(*link_of_last)->next->name, 'b');
    EQUAL(**within_sparse + *flexible.names[one], 'm' + 'q');
    CHECK(far_below + 0x70000000 == (char *)numbers);
    EQUAL(*(int *)as_number, 1);
    EQUAL(ignore, -1);
    EQUAL((char *)((unsigned)numbers + 0x80000000), (int)numbers - 0x80000000LL);
}

SCENARIO(across_two_gigabytes) {
    char *volatile last = (char *)0x7ffffff0, *volatile system = (char *)0x80000010;
    char *stepped = last + 0x20;
    CHECK(stepped == system && system - 0x20 == last && system > last && !(stepped < system));
    EQUAL(system - last, 0x20);
    EQUAL(system, 0xffffffff80000010);
    last = stepped;
    EQUAL(last, 0xffffffff80000010);
}

SCENARIO(unsigned_steps_backwards) {
    int *middle = numbers + 4 * one;
    EQUAL(middle[(unsigned)-one], 3);
    EQUAL(*(middle + ((char *)numbers - (char *)middle) / sizeof *middle), 0);
}

char *replaced(char *pointer) {
    pointer = "new";
    return pointer;
}

SCENARIO(a_parameter_that_is_assigned_at_once) { EQUAL(*replaced("old"), 'n'); }

SCENARIO(variables_that_are_punned) {
    char *pointer = (char *)(-one);
    *(int *)&pointer = (int)"p";
    EQUAL(*pointer, 'p');
}

struct { char text[60]; char *pointer; } like_code = {"{ ptr } ptr addrspace(272) @strtol\n}\n", "\""};
int labelled __asm__("ptr.addrspace") = 4, ptr = 5, *constant[] = {&labelled, &ptr};

SCENARIO(text_that_looks_like_ir) {
    EQUAL(strlen(like_code.text), 37);
    EQUAL(strlen("call ptr addrspace(270) asm @strtol(ptr %x)"), 43);
    EQUAL(*like_code.pointer + *constant[0] + *constant[one], '"' + 9);
}

SCENARIO(built_in_functions) {
    char buffer[16], *aligned = __builtin_assume_aligned(malloc(64), 8);
    long product;
    __builtin_prefetch(aligned);
    EQUAL(__builtin_object_size(buffer, 0), 16);
    EQUAL(__builtin_clzl(one), 31);
    CHECK(__builtin_mul_overflow(0x10000L * one, 0x10000L, &product));
    EQUAL(__builtin_lround(-2.6 * one), -3);
    CHECK(__builtin_return_address(0) && __builtin_frame_address(0));
    EQUAL((*(char *[]){"x", "y"}[one]), 'y');
}
