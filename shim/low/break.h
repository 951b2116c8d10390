/* Moving the break, which is the end of the heap, without the C library. */
#ifndef PAGELET_BREAK_H
#define PAGELET_BREAK_H

#include "base/bare_syscall.h"
#include "base/base.h"

enum { PAGELET_HEAP_START = 0x30000000 };

static inline uintptr_t pagelet_break(void)
{
    return pagelet_bare_syscall(SYS_brk, 0, 0, 0, 0, 0);
}

static inline bool pagelet_set_break(uintptr_t end)
{
    return pagelet_bare_syscall(SYS_brk, (long)end, 0, 0, 0, 0) == (long)end;
}

/* Linux starts the break anywhere in the first gigabyte. Raising it and unmapping what it passed
   needs no privilege. Where that is refused, the heap stays, and services step around it. */
static inline bool pagelet_move_break(void)
{
    enum { STEP = 128 << 20 };
    uintptr_t at = (pagelet_break() + PAGELET_HOST_PAGE - 1) & -(uintptr_t)PAGELET_HOST_PAGE;
    uintptr_t goal = (at + PAGELET_LARGEST_PAGE - 1) & -(uintptr_t)PAGELET_LARGEST_PAGE;
    goal = goal < PAGELET_HEAP_START ? PAGELET_HEAP_START : goal;
    while (at < goal) {
        uintptr_t step = goal - at < STEP ? goal - at : STEP;
        if (!pagelet_set_break(at + step)) {
            return false;
        }
        pagelet_bare_syscall(SYS_munmap, (long)at, (long)step, 0, 0, 0);
        at += step;
    }
    return pagelet_set_break(goal);
}

#endif
