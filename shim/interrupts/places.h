/* Where a thread may be interrupted. */
#ifndef PAGELET_PLACES_H
#define PAGELET_PLACES_H

#include <link.h>
#include <ucontext.h>

#include "base/base.h"
#include "base/objects.h"

typedef void pagelet_visitor(const struct pagelet_object *object,
                             const struct dl_phdr_info *loaded);

#pragma GCC visibility push(hidden)
/* The buffer that the thread is writing, or the mutex that it is taking, if the program itself has
   asked for that. The C library makes the same system calls in the middle of its work. */
extern PAGELET_THREAD_LOCAL const void *pagelet_awaited;

/* Make a call with `pagelet_awaited` set. */
#define AWAITING(object, call)                                                                     \
    __extension__({                                                                                \
        const void *outer = pagelet_awaited;                                                       \
        pagelet_awaited = (object);                                                                \
        __typeof__(call) outcome = call;                                                           \
        pagelet_awaited = outer;                                                                   \
        outcome;                                                                                   \
    })

/* Note where the program's code and the runtime's lie, if that has changed. A visitor is given each
   of the program's objects that comes before the C library. Another thread may be in the middle of
   loading a later one. */
void pagelet_find_code(pagelet_visitor *visitor);
bool pagelet_is_c_library(const char *path);
bool pagelet_is_own_code(uintptr_t address);
/* The C library's, the loader's or the shim's. */
bool pagelet_is_runtime_code(uintptr_t address);
/* Whether a system call was interrupted, and Linux will make it again. */
bool pagelet_will_restart(const greg_t *registers);
/* Whether the program's routines can run on the stack that has an address. */
bool pagelet_suits_stack(uintptr_t address);
/* For an AST, which may call anything: in the program's own code, or in a call that waits. */
bool pagelet_is_good_place(const greg_t *registers);
/* For $FORCEX and $DELPRC, which never come back: also in another library, or in any wait. */
bool pagelet_is_place_to_end(const greg_t *registers);
#pragma GCC visibility pop

#endif
