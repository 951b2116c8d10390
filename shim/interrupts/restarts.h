/* A system call that Linux will make again once the signal's handler has returned. */
#ifndef PAGELET_RESTARTS_H
#define PAGELET_RESTARTS_H

#include <ucontext.h>

#include "base/base.h"

/* After ASTs, end the call if it would have ended without them. `breaks` is what
   `pagelet_breaks_run` was before them. */
PAGELET_INTERNAL void pagelet_settle_restart(greg_t *registers, unsigned breaks);

#endif
