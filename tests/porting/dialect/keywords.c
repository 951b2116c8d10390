/* The keywords and pragmas, as both C and C++. other_unit.c is linked with it. */
#pragma module keywords "V1.0"
#pragma builtins
#pragma nostandard
#include "check.h"
#include <ssdef.h>
#include <stddef.h>
#pragma standard

globalvalue SS$_ACCVIO, ss$_nopriv;
globalvalue int ss$_nopriv, sec$m_expreg, PRT$C_UW;
globalvalue unsigned app$_elsewhere;
globalvalue APP$_HERE = 40 + 2;
#pragma extern_model save
#pragma extern_model globalvalue
extern int Psl$c_User, app$_by_model;
#pragma extern_model restore
extern int read_by_other_unit;

CASE(global_values) {
    globalvalue ss$_normal;
    static int table[] = {ss$_normal, APP$_HERE};
    EQUAL(SS$_ACCVIO, 12);
    EQUAL(ss$_nopriv, 36);
    EQUAL(sec$m_expreg, 0x20000);
    EQUAL(PRT$C_UW, 4);
    EQUAL(table[0] + table[1], 43);
    EQUAL(app$_elsewhere, 0x88018002u);
    EQUAL(Psl$c_User, 3);
    EQUAL(app$_by_model, 9);
    EQUAL(read_by_other_unit, 42);
}

globalref int shared_count;
globalref readonly int limit;
globaldef {"my_data"} noshare int defined_here = 7;
static readonly char greeting[] = "globaldef readonly int";
static char buffer[4];
static readonly char *fixed_pointer = buffer;
struct options { int readonly, noshare; };

CASE(storage) {
    globaldef int defined_inside = 11;
    globalref int *seen_by_other_unit[2];
    int readonly = 3;
    struct options options = {readonly * 2, readonly};
    EQUAL(options.readonly + options.noshare, 9);
    EQUAL(shared_count + limit, 105);
    CHECK(seen_by_other_unit[0] == &defined_here && seen_by_other_unit[1] == &defined_inside);
    EQUAL(defined_here + defined_inside, 18);
    EQUAL(sizeof greeting, 23);
    CHECK(write_faults((u64)greeting));
    *fixed_pointer = 'x';
    EQUAL(buffer[0], 'x');
}

static char _align(page) on_page[3], also_on_page;
static struct { char c; } _align(PAGE) small;
struct spaced { char a; _align(octaword) char b; char __align(3) c; };
static u64 address(const void FAR pointer) { volatile u64 held = (u64)pointer; return held; }

CASE(align) {
    _align(page) char automatic[5] = "";
    EQUAL((address(on_page) | address(&also_on_page) | address(&small)) % 65536, 0);
    EQUAL(address(automatic) % 65536, 0);
    EQUAL(sizeof small, 1);
    EQUAL(offsetof(struct spaced, b), 16);
    EQUAL(offsetof(struct spaced, c), 24);
}

#pragma member_alignment save
#pragma nomember_alignment
#include <sys/time.h>
#include <sys/resource.h>
#include <pwd.h>
#include <dirent.h>
struct tight { char a; int b; short c; };
struct tight_aligned { char a; int _align(quadword) b; };
#pragma __environment __save
#pragma __nomember_alignment __quadword
typedef struct { char a; int b; } based;
#pragma __environment __header_defaults
struct by_default { char a; int b; };
#pragma __environment __restore
struct tight_again { char a; int b; };
#pragma member_alignment restore
struct natural { char a; int b; };
struct mixed {
    char a;
    short b;
    char c;
#pragma nomember_alignment
    int d;
#pragma member_alignment
};

CASE(member_alignment) {
    EQUAL(sizeof(struct tight), 7);
    EQUAL(offsetof(struct tight_aligned, b), 8);
    EQUAL(offsetof(based, b), 1);
    EQUAL(sizeof(based), 8);
    EQUAL(sizeof(struct by_default), 8);
    EQUAL(sizeof(struct tight_again), 5);
    EQUAL(sizeof(struct natural), 8);
    EQUAL(offsetof(struct mixed, b), 2);
    EQUAL(offsetof(struct mixed, d), 5);
    EQUAL(sizeof(struct dirent), 280); /* the C library's structures keep their layout */
}

CASE(variants) {
    struct {
        int first;
        variant_union {
            int whole;
            variant_struct tag { short low, high; } halves;
        } overlay;
    } record;
    record.whole = 0x20001;
    EQUAL(record.low, 1);
    EQUAL(record.high, 2);
    EQUAL(sizeof record, 8);
}

static int fetch(const void *cell) { return *(const int *)cell; }

CASE(address_of_constant) {
    int six = 6;
    EQUAL(fetch(&5), 5);
    EQUAL(fetch(&-5), -5);
    EQUAL(fetch(&SS$_ACCVIO), 12);
    EQUAL(fetch(&ss$_nopriv), 36);
    EQUAL(fetch((char *)&(1 << 4 | 'a')), 113);
    EQUAL(fetch(&sizeof(short)), 2);
    EQUAL((six) & 3, 2);
    EQUAL(sizeof(double) & 12, 8);
}

CASE(sized_integers) {
    char text[40];
    unsigned __int64 wide = 0;
    __unaligned __int32 *cell = 0;
    EQUAL(sizeof wide + sizeof *cell + sizeof(__int16), 14);
    EQUAL(sscanf("123456789abc", "%Lx", &wide), 1);
    sprintf(text, "%LX %Ld", wide, -(__int64)wide);
    CHECK(!strcmp(text, "123456789ABC -20015998343868"));
}

CASE(macros) {
#if defined unix || defined linux || defined __unix__ || defined __linux__
    CHECK(0);
#endif
#ifdef __cplusplus
    EQUAL(__DECCXX, 1);
#else
    EQUAL(__DECC, 1);
#endif
#if defined __DECC && defined __DECCXX
    CHECK(0);
#endif
    EQUAL(VMS + vms + __VMS + __ALPHA + __alpha, 5);
    CHECK(__VMS_VER >= 70000000);
    EQUAL(__INITIAL_POINTER_SIZE, 0);
    CHECK(TRUE == 1 && FALSE == 0);
}

#include <file.h>
#include <stat.h>
#include <types.h>
#include <unixio.h>
#include <unixlib.h>

CASE(file_attributes) {
    stat_t status;
    int channel = creat("made", 0, "alq=10", "rfm=stmlf");
    EQUAL(write(channel, "A", 1), 1);
    FILE *file = fopen("made", "r", "shr=get,put", "mbc = 16");
    EQUAL(getc(file), 'A');
    EQUAL(stat("made", &status), 0);
    EQUAL(status.st_mode & 0600, 0600);
}

#pragma required_pointer_size save
#pragma required_pointer_size long
typedef char *far_text;
#pragma required_pointer_size restore

CASE(sized_allocators) {
    size_t huge = (size_t)2100 << 20;
    far_text block = (far_text)_malloc64(huge);
    CHECK(address(block) >> 32);
    block[0] = 5;
    EQUAL(address(malloc(huge)) | address(_malloc32(huge)), 0);
    block = (far_text)_realloc32(block, 10);
    CHECK(address(block) < 1u << 31 && block[0] == 5);
    block = (far_text)_realloc64(block, huge);
    CHECK(address(block) >> 32 && block[0] == 5);
    free(block);
    block = (far_text)_calloc64(huge, 1);
    EQUAL(block[huge - 1], 0);
}

#include <builtins.h>

CASE(builtins) {
    int cell = 5, done = 0, bits[4] = {0, 0, 0, 0};
    __int64 wide = 1LL << 40;
    CHECK(__PAL_PROBER(greeting, 3, PSL$C_USER) && !__PAL_PROBEW(greeting, 3, PSL$C_USER));
    CHECK(__PAL_PROBEW(&cell, 3, PSL$C_USER) && !__PAL_PROBER(0, 0, PSL$C_USER));
    EQUAL((__PAL_RD_PS() & PSL$M_CURMOD) >> PSL$V_CURMOD, PSL$C_USER);
    __MB();
    EQUAL(__ATOMIC_ADD_LONG(&cell, 2), 5);
    EQUAL(__ATOMIC_EXCH_LONG_RETRY(&cell, 1, 3, &done), 7);
    EQUAL(__ADD_ATOMIC_LONG(&cell, 1) + done, 2);
    EQUAL(__ATOMIC_DECREMENT_QUAD(&wide), 1LL << 40);
    EQUAL(wide, (1LL << 40) - 1);
    CHECK(!__CMP_STORE_LONG(&cell, 9, 1, &cell) && __CMP_STORE_LONG(&cell, 2, 1, &cell));
    CHECK(__ACQUIRE_SEM_LONG_RETRY(&cell, 1) && !__ACQUIRE_SEM_LONG_RETRY(&cell, 1));
    __LOCK_LONG(&cell);
    CHECK(!__LOCK_LONG_RETRY(&cell, 2));
    __UNLOCK_LONG(&cell);
    EQUAL(cell, 0);
    CHECK(!_BBSSI(70, bits) && _BBSSI(70, bits) && bits[2] == 64);
    CHECK(!_BBCCI(70, bits) && _BBCCI(70, bits) && bits[2] == 0);
}
