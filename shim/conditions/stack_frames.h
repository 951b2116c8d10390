/* The thread's stack frames, and their handlers. */
#ifndef PAGELET_STACK_FRAMES_H
#define PAGELET_STACK_FRAMES_H

#include "base/base.h"

/* A handler, and whether it declares each of its arrays with 8-byte `long`s. */
struct pagelet_handler {
    uint64_t routine; /* 0 for none */
    bool wide_signal;
    bool wide_mechanism;
};

/* One call of a function on the thread's stack. resume.S knows the first three members. */
struct pagelet_invocation {
    uint64_t preserved[6]; /* rbx, rbp, r12 to r15 */
    uint64_t sp;
    uint64_t pc;
    uint64_t end; /* its caller's sp */
    int depth;
    struct pagelet_handler handler;
};

/* Visit the invocations outwards from the one whose sp is `origin`, until told to stop. */
typedef bool pagelet_visitor(const struct pagelet_invocation *invocation, void *context);
PAGELET_INTERNAL void pagelet_walk(uint64_t origin, pagelet_visitor *go_on, void *context);
PAGELET_INTERNAL void pagelet_set_mark(const struct pagelet_invocation *invocation,
                                       struct pagelet_handler handler);
PAGELET_INTERNAL void pagelet_remove_handler(const struct pagelet_invocation *invocation);
/* The handler that a service's argument names. */
PAGELET_INTERNAL struct pagelet_handler pagelet_handler_from(uint64_t routine, uint64_t layout);

/* While this is set, a fault goes to that __builtin_setjmp. */
PAGELET_INTERNAL extern PAGELET_THREAD_LOCAL void **pagelet_escape;

#endif
