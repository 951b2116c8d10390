/* The floating-point environment. Python expects the default one: no traps, rounding to nearest,
   and gradual underflow. The program must find its own unchanged, with no new flag raised. */
#ifndef PAGELET_FLOATING_POINT_H
#define PAGELET_FLOATING_POINT_H

#include <ucontext.h>

#include "base/base.h"

enum { PAGELET_SSE_DEFAULT = 0x1F80, PAGELET_X87_DEFAULT = 0x37F, PAGELET_FP_FLAGS = 0x3F };

struct pagelet_floating_point {
    uint32_t sse;
    bool has_x87; /* saving that is slow, so it is done only if it is not the default */
    uint32_t x87[7];
};

/* NOLINTBEGIN(portability-no-assembler) */

static inline uint32_t pagelet_sse_state(void)
{
    uint32_t state = 0;
    __asm__ volatile("stmxcsr %0" : "=m"(state));
    return state;
}

static inline bool pagelet_x87_is_default(void)
{
    uint16_t control = 0;
    uint16_t status = 0;
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(control), "=a"(status));
    return control == PAGELET_X87_DEFAULT && !(status & PAGELET_FP_FLAGS);
}

static inline void pagelet_use_default_floating_point(struct pagelet_floating_point *saved)
{
    static const uint32_t sse = PAGELET_SSE_DEFAULT;
    saved->sse = pagelet_sse_state();
    if ((saved->sse & ~PAGELET_FP_FLAGS) != sse) {
        __asm__ volatile("ldmxcsr %0" : : "m"(sse));
    }
    saved->has_x87 = !pagelet_x87_is_default();
    if (saved->has_x87) {
        __asm__ volatile("fnstenv %0; fninit" : "=m"(saved->x87));
    }
}

static inline void pagelet_restore_floating_point(const struct pagelet_floating_point *saved)
{
    if (pagelet_sse_state() != saved->sse) {
        __asm__ volatile("ldmxcsr %0" : : "m"(saved->sse));
    }
    if (saved->has_x87) {
        __asm__ volatile("fldenv %0" : : "m"(saved->x87));
    } else if (!pagelet_x87_is_default()) {
        __asm__ volatile("fninit");
    }
}

/* Linux starts a signal handler in the default environment. Take up that of the code which it
   interrupted, before calling the program. The x87's registers stay empty, and a flag whose trap
   is still due is left out. */
static inline void pagelet_adopt_floating_point(const ucontext_t *interrupted)
{
    enum { EMPTY = 0xFFFF };
    fpregset_t state = interrupted->uc_mcontext.fpregs;
    if (state) {
        const uint32_t x87[7] = {state->cwd, state->swd & state->cwd & PAGELET_FP_FLAGS, EMPTY};
        __asm__ volatile("ldmxcsr %0; fldenv %1" : : "m"(state->mxcsr), "m"(x87));
    }
}

/* NOLINTEND(portability-no-assembler) */

#endif
