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
/* The buffer of the thread's latest `write`, or its kin, that did not come through stdio. */
extern PAGELET_THREAD_LOCAL const void *pagelet_written;

/* Note where the program's code and the runtime's lie, if the loader has added any. The visitor is
   then given each of the program's objects. The caller holds the service mutex. */
void pagelet_find_code(pagelet_visitor *visitor);
bool pagelet_is_own_code(uintptr_t address);
/* Whether the program's routines can run on the stack that has an address. */
bool pagelet_suits_stack(uintptr_t address);
/* For an AST, which may call anything: in the program's own code, or in a call that waits. */
bool pagelet_is_good_place(const greg_t *registers);
/* For $FORCEX and $DELPRC, which never come back: also in another library, or in any wait. */
bool pagelet_is_place_to_end(const greg_t *registers);
#pragma GCC visibility pop

#endif
