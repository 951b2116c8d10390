/* What the parts of the shim share with each other. */
#ifndef PAGELET_SHIM_H
#define PAGELET_SHIM_H

#include <pthread.h>
#include <stdarg.h>

#include "call/bridge.h"

#define PAGELET_THREAD_LOCAL __thread __attribute__((tls_model("initial-exec")))
#define PAGELET_INTERNAL __attribute__((visibility("hidden")))

enum { PAGELET_HOST_PAGE = 4096, PAGELET_LARGEST_PAGE = 65536 };

/* call.c. `top` is the entry point's frame address. */
PAGELET_INTERNAL int pagelet_call_plain(const struct pagelet_service *service, void *top,
                                        const uint64_t *values);
PAGELET_INTERNAL int pagelet_call_recorded(const struct pagelet_service *service, void *top,
                                           const char *site, unsigned count, va_list pairs);

/* A call of a service whose row says `native`. Both arrays have at least the declared length, and
   hold 0 for what the caller left out. */
struct pagelet_arguments {
    const struct pagelet_service *service;
    void *top;
    const char *site; /* "file:line", or NULL */
    unsigned count;
    const uint64_t *values;
    const uint64_t *layouts;
};
/* Declare each as `pagelet_native pagelet_native_<function>;`. */
typedef int pagelet_native(const struct pagelet_arguments *arguments);
/* Hand such a call on to the service's Python function. */
PAGELET_INTERNAL int pagelet_call_python(const struct pagelet_arguments *arguments);

/* trace.c: make such a call, and tell Python of its start and its end. */
PAGELET_INTERNAL int pagelet_call_traced(pagelet_native *routine,
                                         const struct pagelet_arguments *arguments);
static inline int pagelet_call_native(pagelet_native *routine,
                                      const struct pagelet_arguments *arguments)
{
    return __builtin_expect(pagelet_trace.on, 0) ? pagelet_call_traced(routine, arguments)
                                                 : routine(arguments);
}

/* Whether a layout word (abi/layout.py) gives a single longword or address eight bytes. */
static inline bool pagelet_is_wide(uint64_t layout)
{
    enum { MEASURED_BIT = 60, HOLDS_WIDE_BIT = 32, CELL_MASK = 3, WIDE = 2 };
    if (layout >> MEASURED_BIT & 1) {
        uint16_t size = layout;
        uint16_t room = layout >> 16;
        return (layout >> HOLDS_WIDE_BIT & 1) && room >= size;
    }
    return (layout & CELL_MASK) == WIDE;
}

/* mirror.c. The first two need the service mutex, and the others the heap mutex. */
PAGELET_INTERNAL void pagelet_mirror_open(void);
PAGELET_INTERNAL void pagelet_mirror_publish(void);
PAGELET_INTERNAL void pagelet_mirror_before_fork(void);
PAGELET_INTERNAL void pagelet_mirror_after_fork(bool in_child);

/* Call the function `name` of the module `pagelet.family` with plain numbers. */
PAGELET_INTERNAL int pagelet_call_internal(const char *family, const char *name, unsigned count,
                                           const uint64_t *values);
PAGELET_INTERNAL void pagelet_abandon(uint64_t task);
extern PAGELET_THREAD_LOCAL bool pagelet_in_service;
/* For low/heap.c. A service may allocate, so it is taken after the service mutex. */
extern pthread_mutex_t pagelet_heap_mutex;

/* Whether some thread is in a service or in the low heap. */
PAGELET_INTERNAL bool pagelet_is_busy(void);

/* events/exit_requests.c: act on $FORCEX or $DELPRC, if the signal has come. The thread must hold
 * no lock. */
PAGELET_INTERNAL extern _Atomic bool pagelet_request_pending;
PAGELET_INTERNAL void pagelet_handle_exit_request(void);

/* shortage.c: a program that is ending gives up standard input, if no other descriptor is free. */
PAGELET_INTERNAL void pagelet_free_descriptor(void);

/* steps.c */
PAGELET_INTERNAL uint64_t pagelet_take_step(const struct pagelet_step *step);

/* conditions/signal_handlers.c */
PAGELET_INTERNAL bool pagelet_may_have_handlers(void);

/* probe.c: forget which pages were found accessible. */
PAGELET_INTERNAL void pagelet_forget_probes(void);

/* The functions that Python implements. */
struct pagelet_python {
    unsigned (*dispatch)(int index, long stack_start, long stack_end);
    unsigned (*resume)(uint64_t task, uint64_t result, long stack_start, long stack_end);
    void (*abandon)(uint64_t task, long stack_start, long stack_end);
    void (*forked)(void);
};
extern const struct pagelet_python pagelet_python_functions; /* in the extension module */

/* loader.c: load Python and the package, or return NULL and set the status. */
PAGELET_INTERNAL const struct pagelet_python *pagelet_load_python(int *status);
PAGELET_INTERNAL bool pagelet_host_is_running(void);

/* embed.c, in the extension module. `home` is NULL if an interpreter is running already. */
const struct pagelet_python *pagelet_attach(const char *home, const char *site, char *problem,
                                            unsigned room);

/* allocator.c, in the extension module. */
PAGELET_INTERNAL void pagelet_use_private_allocator(void);

/* exit.c: end the program as returning `status` from main does under the driver. */
__attribute__((noreturn)) void __wrap_exit(int status);

/* For when Python cannot be had: print a condition's number, and end as $EXIT does. */
PAGELET_INTERNAL void pagelet_print_bare(uint32_t condition);
PAGELET_INTERNAL __attribute__((noreturn)) void pagelet_exit_bare(uint32_t status);

/* stack_switch.S: call `function` with the stack pointer at `top`. */
void *pagelet_call_on_stack(void *argument, void *(*function)(void *), void *top);

/* low/heap.c: move the heap, unless that is done. */
PAGELET_INTERNAL void pagelet_place_heap(void);

#endif
