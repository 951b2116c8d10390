/* A program of the `vms` model that uses the library of linux_library.h. */
#include <linux_library.h>
#include <sys/ioctl.h>
#include <time.h>

#include "check.h"

#define LIBRARY_CASE SCENARIO

#pragma required_pointer_size save
#pragma required_pointer_size 64
typedef char *Far;
typedef const char *FarText;
#pragma required_pointer_size restore

LIBRARY_CASE(values_cross) {
    char text[40];
    EQUAL(lib_add(-7, 1), -3);
    EQUAL(lib_add(-2, 0x80000000UL), 0x3FFFFFFF);
    EQUAL(lib_find("ab!", 3), 2);
    lib_print(text, "%ld %lu %zu %s", -1L, 0xFFFFFFFFUL, (size_t)0x80000000, "x");
    EQUAL(strcmp(text, "-1 4294967295 2147483648 x"), 0);
}

LIBRARY_CASE(structures_and_variables_keep_their_layouts) {
    struct lib_state state;
    EQUAL(sizeof state * 100 + offsetof(struct lib_state, when), lib_layout());
    lib_start(&state);
    EQUAL(state.total, -2);
    EQUAL(state.marks[1], 3);
    EQUAL(strcmp(state.names[1], "two"), 0);
    EQUAL(state.when.tv_usec, 5);
    EQUAL(lib_total(&state), (1LL << 33) - 2);
    EQUAL(lib_calls, 1LL << 35);
}

LIBRARY_CASE(macros_mean_what_they_do_on_linux) {
    struct lib_state state;
    lib_start(&state);
    EQUAL(LIB_HIGH_BIT, 1ULL << 40);
    EQUAL(LIB_BIT(35), 1ULL << 35);
    EQUAL(LIB_WORDS(2), 24);
    EQUAL(LIB_ZEROS(1), 63);
    EQUAL(LIB_MOST, ~0ULL >> 1);
    CHECK(state.marks[0] == LIB_NONE && state.marks[0] == LIB_NOWHERE);
    CHECK(lib_is_none(LIB_NONE));
    CHECK(lib_find("ab", 2) == LIB_NONE && LIB_NONE != lib_find("!", 1));
    size_t place = lib_find("ab", 2);
    CHECK(place == LIB_NOWHERE);
    EQUAL(sizeof(~0UL), 4);
    EQUAL(LONG_MAX, 0x7FFFFFFF);
}

static int visit(void *context, Far *names) { return strcmp(names[1], context) == 0; }
static __int64 weigh(int number) { return -number; }

LIBRARY_CASE(objects_of_linuxs_width_cross) {
    __int64 count = 0;
    unsigned __int64 length = -1;
    lib_size size = 0;
    FarText name;
    lib_count(&count);
    lib_measure(&size);
    lib_length(&length);
    lib_name(&name);
    EQUAL(count, -1);
    EQUAL(size, 1ULL << 40);
    EQUAL(length, 5);
    EQUAL(strcmp(name, "library"), 0);
    CHECK(lib_visit(visit, "two"));
    CHECK(lib_weigh(weigh));
}

SCENARIO(cut_a_high_address) {
    struct lib_state state;
    state.name = (Far)0x7F0000000000;
    printf("%x", (unsigned int)state.name);
}

LIBRARY_CASE(a_low_half_may_be_read) {
    struct lib_state state;
    long waiting = 0;
    int ends[2];
    lib_start(&state);
    EQUAL(gmtime((time_t *)&state.when.tv_sec)->tm_sec, 4);
    EQUAL(pipe(ends), 0);
    EQUAL(write(ends[1], "abc", 3), 3);
    EQUAL(ioctl(ends[0], FIONREAD, &waiting), 0);
    EQUAL(waiting, 3);
}
