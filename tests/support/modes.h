/* Running a routine in any access mode. */
#ifndef MODES_H
#define MODES_H

#include "space.h"

static int (*mode_routine)(u64);
static int mode_result;

static inline void keep_result(u64 argument) { mode_result = mode_routine(argument); }

static inline int declare_supervisor_ast(u64 argument) {
    return sys$dclast(keep_result, argument, PSL$C_SUPER);
}

/* Supervisor mode has no service of its own: an inner mode sends an AST there. */
static inline int in_mode(int mode, int (*routine)(u64), u64 argument) {
    u64 list[2] = {1, argument};
    if (mode == PSL$C_USER)
        return routine(argument);
    if (mode != PSL$C_SUPER)
        return mode == PSL$C_KERNEL ? sys$cmkrnl_64(routine, list) : sys$cmexec_64(routine, list);
    mode_routine = routine;
    OK(sys$cmexec_64(declare_supervisor_ast, list));
    return mode_result;
}

/* Create a page that the caller's mode owns. */
static inline int make_page(u64 address) {
    return cretva_64(address < P1_START ? VA$C_P0 : VA$C_P2, address, PAGE, 0);
}

#endif
