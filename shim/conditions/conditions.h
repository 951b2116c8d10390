/* What the parts of condition handling share. docs/topics/events/conditions.md describes the whole.
 */
#ifndef PAGELET_CONDITIONS_H
#define PAGELET_CONDITIONS_H

#include <chfdef.h>
#include <signal.h>

#include "call/shim.h"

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

/* conditions/stack_frames.c: visit the invocations outwards from the one whose sp is `origin`,
 * until told to stop.
 */
typedef bool pagelet_visitor(const struct pagelet_invocation *invocation, void *context);
PAGELET_INTERNAL void pagelet_walk(uint64_t origin, pagelet_visitor *go_on, void *context);
PAGELET_INTERNAL void pagelet_remove_handler(const struct pagelet_invocation *invocation);
/* The handler that a service's argument names. */
PAGELET_INTERNAL struct pagelet_handler pagelet_handler_from(uint64_t routine, uint64_t layout);

static inline uint64_t pagelet_caller_sp(const struct pagelet_arguments *arguments)
{
    return (uintptr_t)arguments->top + 2 * sizeof(uint64_t);
}

/* conditions.c */
struct pagelet_condition {
    uint64_t *values; /* the signal array, in 64 bits; handlers change it */
    unsigned length;  /* with the count, the PC and the PS */
    uint64_t origin;  /* the sp of the invocation at depth 0 */
    uint64_t result;  /* the first saved return value */
    bool stop;
};
/* Return whether a handler continued. If one unwinds, this does not return. */
PAGELET_INTERNAL bool pagelet_offer(struct pagelet_condition *condition);

/* An Alpha's PS: the current mode above the previous one. */
static inline uint64_t pagelet_processor_status(void)
{
    return pagelet_mode() << 3 | pagelet_mode();
}

/* faults.c. While `pagelet_escape` is set, a fault goes to that __builtin_setjmp. */
PAGELET_INTERNAL void pagelet_on_fault(int number, siginfo_t *info, void *context);
PAGELET_INTERNAL extern PAGELET_THREAD_LOCAL void **pagelet_escape;
PAGELET_INTERNAL extern PAGELET_THREAD_LOCAL bool pagelet_reporting;

/* Give the thread a stack on which its own stack's overflow can be reported. */
void pagelet_watch_stack(void);

/* glibc's guards, as in steps.c. */
void _pthread_cleanup_push(struct _pthread_cleanup_buffer *buffer, void (*routine)(void *),
                           void *argument);
void _pthread_cleanup_pop(struct _pthread_cleanup_buffer *buffer, int execute);

/* probe.c */
int pagelet$accessible(const void *address, unsigned long long size, int write);

/* conditions/signal_handlers.c */
PAGELET_INTERNAL void pagelet_expect_handlers(void);
PAGELET_INTERNAL bool pagelet_handlers_expected(void);
/* Give a signal to the program's own Linux handler. False if it has none. */
PAGELET_INTERNAL bool pagelet_forward(int number, siginfo_t *info, void *context);
PAGELET_INTERNAL void pagelet_make_fatal(int number);

/* resume.S */
PAGELET_INTERNAL __attribute__((noreturn)) void
pagelet_resume_at(const struct pagelet_invocation *target, uint64_t rax, uint64_t rdx,
                  uint64_t xmm0, uint64_t xmm1);
/* Enter a signal handler with the sp at `frame`, a copy of what Linux pushed for it. */
PAGELET_INTERNAL __attribute__((noreturn)) void
pagelet_enter_handler(int number, siginfo_t *info, void *context,
                      void (*handler)(int, siginfo_t *, void *), void *frame);

#endif
