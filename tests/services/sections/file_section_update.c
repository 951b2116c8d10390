/* $UPDSEC, $UPDSECW, $UPDSEC_64 and $UPDSEC_64W, as their pages describe them. */
#include <iosadef.h>

#include "file_sections.h"

#define FLAG 5

static u64 base, ast_argument;
static int asts;
static u32 inadr[2];
static struct {
    unsigned short status, hardware_error;
    u32 not_written, guard;
} iosb;
static struct {
    IOSA area;
    u32 guard;
} iosa;

static void ast(u64 argument)
{
    asts++;
    ast_argument = argument;
    FILE_AS_MODEL();
}

static void map(u32 flags)
{
    STATUS(FILE_32(.chan = new_file(FROM + SIZE), .from = FROM, .flags = flags), SS$_CREATED);
    inadr[0] = base = retadr[0];
    inadr[1] = retadr[1];
}

static int flag_is_set(void)
{
    u32 state;
    return sys$readef(FLAG, &state) == SS$_WASSET;
}

static void reset(void)
{
    poison_outputs();
    POISON(iosb);
    POISON(iosa);
    sys$clref(FLAG);
    asts = 0;
}

#define UPDATE_32(service, updflg, efn)                                                            \
    (reset(), service(inadr, retadr, 0, updflg, efn, (void *)&iosb, ast, 77))
#define UPDATE_64(service, start, length, updflg, efn)                                             \
    (reset(), service(at(start), length, 0, updflg, efn, &iosa.area, &return_va, &return_length,   \
                      ast, 1ULL << 40))
#define COMPLETED(argument) (CHECK(flag_is_set()), EQUAL(asts, 1), EQUAL(ast_argument, argument))
#define NOT_STARTED() (CHECK(!flag_is_set()), EQUAL(asts, 0))

static void completion_32(void)
{
    map(WRT);
    for (int wait = 0; wait < 2; wait++) {
        for (u64 offset = 0; offset < SIZE; offset += PAGE)
            mark(base + offset, FROM + offset, 0xF0 + wait);
        OK(wait ? UPDATE_32(sys$updsecw, 0, FLAG) : UPDATE_32(sys$updsec, 0, 256 + FLAG));
        if (!wait)
            OK(sys$synch(FLAG, (void *)&iosb));
        COMPLETED(77);
        RANGE(base, base + SIZE - 1);
        CHECK(iosb.status == SS$_NORMAL && iosb.hardware_error == 0);
        UNWRITTEN(iosb.guard);
    }
}

PAGED_CASE(updsec_sets_the_flag_and_the_block_and_calls_the_ast)
{
    AT_EACH_START(completion_32);
}

static void completion_64(void)
{
    map(WRT);
    for (int wait = 0; wait < 2; wait++) {
        mark(base + PAGE, FROM + PAGE, 0xF0 + wait); /* the range is rounded out to pages */
        mark(base + 3 * PAGE - 1, FROM + 3 * PAGE - 1, 0xF0 + wait);
        OK(wait ? UPDATE_64(sys$updsec_64w, base + 2 * PAGE - 1, 2, 0, FLAG)
                : UPDATE_64(sys$updsec_64, base + 2 * PAGE - 1, 2, 0, FLAG));
        if (!wait)
            OK(sys$synch(FLAG, (void *)&iosa));
        COMPLETED(1ULL << 40);
        RESULT(base + PAGE, 2 * PAGE);
        EQUAL(iosa.area.iosa$l_status, SS$_NORMAL);
        UNWRITTEN(iosa.guard);
    }
}

PAGED_CASE(updsec_64_rounds_and_completes)
{
    AT_EACH_START(completion_64);
}

static void modified_only(void)
{
    map(WRT | GBL);
    mark(base + PAGE, FROM + PAGE, 0xF0);
    OK(UPDATE_32(sys$updsecw, 1, FLAG));
    COMPLETED(77);
    OK(UPDATE_32(sys$updsecw, 0, FLAG)); /* 0 writes a global section's pages, changed or not */
    mark(base, FROM, 0xF1);
    OK(UPDATE_64(sys$updsec_64w, base, SIZE, 1, FLAG));
    COMPLETED(1ULL << 40);
}

CASE(updflg_chooses_the_pages_of_a_global_section)
{
    AT_EACH_START(modified_only);
}

static void not_modified(void)
{
    STATUS(UPDATE_32(sys$updsecw, 0, FLAG), SS$_NOTMODIFIED);
    CHECK(flag_is_set() && asts == 0);
    CHECK(iosb.status == SS$_NOTMODIFIED && iosb.not_written == 0);
    STATUS(UPDATE_64(sys$updsec_64w, inadr[0], SIZE, 0, FLAG), SS$_NOTMODIFIED);
    CHECK(flag_is_set() && asts == 0);
}

CASE(pages_that_no_file_takes_are_not_modified)
{
    map(WRT | CRF);
    BYTE_AT(base) = 0xF0;
    not_modified();
    map(0);
    not_modified();
    OK(cretva(inadr[0], inadr[1]));
    FRESH(base, SIZE);
    not_modified();
}

static void first_run(void)
{
    map(WRT);
    mark(base + PAGE + 9, FROM + PAGE + 9, 0xF0);
    mark(base + 3 * PAGE, FROM + 3 * PAGE, 0xF0);
    OK(UPDATE_32(sys$updsecw, 0, FLAG));
    RANGE(base + PAGE, base + 2 * PAGE - 1);
    EQUAL(iosb.not_written, base + 2 * PAGE);
    mark(base + 3 * PAGE - 1, FROM + 3 * PAGE - 1, 0xF1);
    mark(base + SIZE - 1, FROM + SIZE - 1, 0xF1);
    OK(UPDATE_64(sys$updsec_64w, base, SIZE, 0, FLAG));
    RESULT(base + 2 * PAGE, 2 * PAGE);
}

PAGED_CASE(the_result_is_the_first_run_of_modified_pages)
{
    AT_EACH_START(first_run);
}

CASE(one_call_writes_every_section_in_its_range)
{
    int chan = new_file(SIZE);
    for (u64 i = 0; i < 3; i++) {
        u64 page = FREE_P0 + 2 * i * PAGE, from = i * (PAGE + BLOCK);
        OK(FILE_64(.chan = chan, .from = from, .length = PAGE, .flags = WRT, .region = VA$C_P0,
                   .start = page));
        mark(page, from, 0xF0);
        OK(cretva(page + PAGE, page + PAGE));
    }
    inadr[0] = FREE_P0, inadr[1] = FREE_P0 + 6 * PAGE - 1;
    OK(UPDATE_32(sys$updsecw, 0, FLAG));
    COMPLETED(77);
    RANGE(FREE_P0, FREE_P0 + PAGE - 1); /* the first write only */
}

CASE(a_range_may_run_downwards_and_the_rest_is_optional)
{
    FROM = BLOCK;
    map(WRT);
    mark(base, FROM, 0xF0);
    mark(base + SIZE - 1, FROM + SIZE - 1, 0xF0);
    u32 downwards[2] = {inadr[1], inadr[0]};
    sys$clref(0);
    OK(sys$updsecw(downwards, 0, 0, 0, 0, 0, 0, 0));
    STATUS(sys$clref(0), SS$_WASSET);
    FILE_AS_MODEL();
}

CASE(the_ast_waits_until_asts_are_enabled)
{
    map(WRT);
    mark(base, 0, 0xF0);
    sys$setast(0);
    OK(UPDATE_32(sys$updsecw, 0, FLAG));
    CHECK(flag_is_set() && asts == 0);
    sys$setast(1);
    COMPLETED(77);
}

#define REFUSED_32(status, ...)                                                                    \
    (STATUS(UPDATE_32(sys$updsecw, __VA_ARGS__), status), NO_RANGE(), NOT_STARTED())
#define REFUSED_64(status, ...)                                                                    \
    (STATUS(UPDATE_64(sys$updsec_64w, __VA_ARGS__), status), NOT_STARTED())

CASE(a_refused_update_does_not_complete)
{
    map(WRT);
    REFUSED_32(SS$_IVSECFLG, 2, FLAG);
    REFUSED_32(SS$_ILLEFC, 0, 200);
    REFUSED_32(SS$_UNASEFC, 0, 70);
    REFUSED_64(SS$_ILLEFC, base, SIZE, 0, 200);
    REFUSED_64(SS$_UNASEFC, base, SIZE, 0, 70);
    REFUSED_64(SS$_PAGNOTINREG, 0xFFFFFFFF80000000, PAGE, 0, FLAG);
    STATUS(sys$updsecw((u32 *)at(FREE_P0), 0, 0, 0, FLAG, 0, ast, 0), SS$_ACCVIO);
    STATUS(sys$updsecw(inadr, 0, 0, 0, FLAG, at(FREE_P0), ast, 0), SS$_ACCVIO);
    STATUS(sys$updsec_64w(at(base), SIZE, 0, 0, FLAG, at(FREE_P0), &return_va, &return_length),
           SS$_ACCVIO);
    NOT_STARTED();
    inadr[0] = inadr[1] = P2_START;
    REFUSED_32(SS$_NOPRIV, 0, FLAG);
}

static int map_inside(u64 chan)
{
    return FILE_32(.chan = chan, .flags = WRT);
}

CASE(pages_of_an_inner_mode_are_refused)
{
    STATUS(in_mode(PSL$C_EXEC, map_inside, new_file(SIZE)), SS$_CREATED);
    memcpy(inadr, retadr, sizeof inadr);
    REFUSED_32(SS$_PAGOWNVIO, 0, FLAG);
    REFUSED_64(SS$_PAGOWNVIO, inadr[0], SIZE, 0, FLAG);
}
