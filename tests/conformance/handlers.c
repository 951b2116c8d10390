/* LIB$SIGNAL and LIB$STOP under handlers. A label is the number of a case in the log. */
#include <libdef.h>

#include "ending_child.h"

#define LOG "for83/vax/for83c-vax.txt"
#define MINE 0x08018000
#define N(value) (&(u32){value})
#define TO_STOP 100 /* as a count of calls, it makes the inner handler call LIB$SIG_TO_STOP */
#define RETURNED 0x600D

static enum { GO_ON, SET_R0, UNWIND, UNWIND_WITH_R0, BY_DEPTH, NEW_PC, TO_RETURN } plan;
static u32 seen[4];
static int depth, inner_calls, unwinds, answer, mechanism_size;

static int handler(u32 *sig, struct chf$mech_array *mech) {
    if (sig[1] == SS$_UNWIND)
        return unwinds++, SS$_RESIGNAL;
    memcpy(seen, sig, sizeof seen);
    depth = mech->chf$is_mch_depth, mechanism_size = mech->chf$is_mch_args;
    if (plan == SET_R0 || plan == UNWIND_WITH_R0)
        mech->chf$q_mch_savr0 = 0x33333333;
    if (plan == UNWIND || plan == UNWIND_WITH_R0)
        answer = sys$unwind(0, 0);
    if (plan == BY_DEPTH)
        answer = sys$unwind(&depth, 0);
    if (plan == NEW_PC)
        answer = sys$unwind(0, (void *)handler);
    if (plan == TO_RETURN)
        answer = lib$sig_to_ret(sig, mech);
    return SS$_CONTINUE;
}

static int result;

static int signals(u32 condition, int how) {
    plan = how, unwinds = 0;
    lib$establish(handler);
    result = lib$signal(condition);
    return RETURNED;
}

static int stops(u32 condition, int how) {
    plan = how, unwinds = 0;
    lib$establish(handler);
    lib$stop(condition, 1, 7);
    return RETURNED;
}

#define SEES(count, condition) (seen[0] == (count) && seen[1] == (condition))

CASE(continuing) {
    AGREES("#1", signals(MINE + 3, GO_ON) == RETURNED && SEES(3, MINE + 3) && depth == 0, 1);
    DIFFERS("#1", mechanism_size > 4, 1,
            "The mechanism array has the Alpha layout, which is longer than that of a VAX.");
    AGREES("#2", signals(MINE + 2, GO_ON) == RETURNED && SEES(3, MINE + 2), 1);
    AGREES("#3", signals(MINE + 4, GO_ON) == RETURNED && SEES(3, MINE + 4), 1);
    AGREES("#4", signals(MINE, GO_ON) == RETURNED && SEES(3, MINE), 1);
    AGREES("#5", signals(MINE + 1, GO_ON) == RETURNED && SEES(3, MINE + 1), 1);
    AGREES("#13", signals(SS$_ACCVIO, GO_ON) == RETURNED && SEES(3, SS$_ACCVIO), 1);
    lib$establish(handler);
    lib$signal(MINE + 10, 2, 7, 8);
    AGREES("#6", SEES(6, MINE + 10) && seen[2] == 2 && seen[3] == 7, 1);
    lib$signal(MINE + 10, 0, MINE + 18, 0);
    AGREES("#7", SEES(6, MINE + 10) && seen[2] == 0 && seen[3] == MINE + 18, 1);
    AGREES("#8", (signals(MINE + 3, SET_R0), result), 0x33333333);
}

CASE(unwinding) {
    AGREES("#9", signals(MINE + 2, UNWIND) != RETURNED && unwinds == 1, 1);
    AGREES("#10", signals(MINE + 2, BY_DEPTH) == RETURNED && unwinds == 0, 1);
    DIFFERS("#11", (signals(MINE + 2, NEW_PC), answer), SS$_BADPARAM,
            "VMS can resume at any address after an unwind. Compiled Linux code cannot be "
            "entered in that way, so Pagelet returns SS$_BADPARAM.");
    AGREES("#12", signals(MINE + 2, UNWIND_WITH_R0) == 0x33333333 && unwinds == 1, 1);
    AGREES("#14", stops(MINE + 4, UNWIND) != RETURNED && unwinds == 1, 1);
    AGREES("#16", stops(MINE + 1, UNWIND) != RETURNED && seen[1] == MINE + 4, 1);
    AGREES("#17", stops(MINE + 10, UNWIND) != RETURNED && SEES(5, MINE + 12) && seen[3] == 7, 1);
    AGREES("#30", signals(MINE + 2, TO_RETURN) == MINE + 2 && answer == 1 && unwinds == 1, 1);
    AGREES("#31", stops(MINE + 2, TO_RETURN) == MINE + 4 && answer == 1 && unwinds == 1, 1);
}

static int inner(u32 *sig, void *mech) {
    if (sig[1] == SS$_UNWIND)
        return unwinds++, SS$_RESIGNAL;
    if (inner_calls++ == TO_STOP)
        answer = lib$sig_to_stop(sig, mech);
    return SS$_RESIGNAL;
}

static enum { RESIGNALS, REVERTS, RETURNS, STOPS } inner_plan;

static int inner_frame(void) {
    if (inner_plan == RETURNS)
        lib$establish(lib$sig_to_ret);
    else if (inner_plan == STOPS)
        lib$establish(lib$sig_to_stop);
    else
        lib$establish(inner);
    if (inner_plan == REVERTS)
        lib$revert();
    lib$signal(MINE + 2);
    return RETURNED;
}

static int nested(int inner_how, int outer_how) {
    inner_plan = inner_how, plan = outer_how, unwinds = 0;
    lib$establish(handler);
    result = inner_frame();
    return RETURNED;
}

CASE(two_frames) {
    AGREES("#22", nested(RESIGNALS, GO_ON) == RETURNED && inner_calls == 1 && depth == 1, 1);
    AGREES("#23", nested(RESIGNALS, UNWIND) != RETURNED && unwinds == 2, 1);
    AGREES("#26", nested(REVERTS, GO_ON) == RETURNED && inner_calls == 2 && depth == 1, 1);
    AGREES("#29", (nested(RETURNS, GO_ON), result), MINE + 2);
    inner_calls = TO_STOP;
    AGREES("#36", nested(RESIGNALS, UNWIND) != RETURNED && answer == 1 && unwinds == 2, 1);
    AGREES("#36", seen[1], MINE + 4);
}

static void stop_by_depth(void) { stops(MINE + 4, BY_DEPTH); }
static void stop_continued(void) { stops(MINE + 4, GO_ON); }
static void stop_with_r0(void) { stops(MINE + 4, SET_R0); }
static void made_a_stop(void) { nested(STOPS, GO_ON); }
static void made_a_stop_under_an_unwinder(void) { nested(STOPS, UNWIND); }

CASE(continuing_from_a_stop) {
    AGREES("#15", ending(stop_by_depth), 0x18018004);
    AGREES("#18", ending(stop_continued), 0x18018004);
    DIFFERS("#18", prints("%NONAME-F-NOMSG|%LIB-F-ATTCONSTO|"), 1,
            "VMS prints only the condition's message when a handler continues from a stop. "
            "Pagelet adds the line for LIB$_ATTCONSTO, which the manual gives, so that the cause "
            "can be seen.");
    AGREES("#19", ending(stop_with_r0), 0x18018004);
    AGREES("#34", ending(made_a_stop), 0x18018004);
    AGREES("#35", ending(made_a_stop_under_an_unwinder), 0x18018004);
}

CASE(making_a_stop_of_another_array) {
    u32 array[4] = {3, MINE + 3}, unwinding[2] = {1, SS$_UNWIND};
    AGREES("#37", lib$sig_to_stop(array, 0) == 1 && array[1] == MINE + 4, 1);
    AGREES("#38", lib$sig_to_stop(unwinding, 0) == LIB$_INVARG && unwinding[1] == SS$_UNWIND, 1);
}

CASE(establishing_and_reverting) {
    AGREES("#24", (u32)(u64)lib$revert(), 0);
    AGREES("#24", (u32)(u64)lib$establish(handler), 0);
    AGREES("#24", (u32)(u64)lib$establish(inner), (u32)(u64)handler);
    AGREES("#24", (u32)(u64)lib$revert(), (u32)(u64)inner);
    lib$establish(inner);
    AGREES("#24", (u32)(u64)lib$establish(0), (u32)(u64)inner);
    AGREES("#24", (u32)(u64)lib$revert(), 0);
}

CASE(matching) {
    AGREES("#27 first", lib$match_cond(N(MINE + 2), N(MINE + 2), N(MINE + 10)), 1);
    AGREES("#27 second", lib$match_cond(N(MINE + 10), N(MINE + 2), N(MINE + 10)), 2);
    AGREES("#27 none", lib$match_cond(N(MINE + 18), N(MINE + 2), N(MINE + 10)), 0);
    AGREES("#27 severity ignored", lib$match_cond(N(MINE + 4), N(MINE + 2)), 1);
    AGREES("#27 control bits ignored", lib$match_cond(N(MINE + 0x10000002), N(MINE + 2)), 1);
    AGREES("#27 facility differs", lib$match_cond(N(MINE + 0x10002), N(MINE + 2)), 0);
    AGREES("#27 message differs", lib$match_cond(N(MINE + 10), N(MINE + 2)), 0);
    AGREES("#27 system, facility differs", lib$match_cond(N(0x1000C), N(SS$_ACCVIO)), 1);
    AGREES("#27 system, severity", lib$match_cond(N(8), N(SS$_ACCVIO)), 1);
    AGREES("#27 list has the facility bit", lib$match_cond(N(SS$_ACCVIO), N(0x800C)), 0);
    AGREES("#27 zero", lib$match_cond(N(0), N(0)), 1);
}
