/* The ways into Python. */
#ifndef PAGELET_CALL_H
#define PAGELET_CALL_H

#include <stdarg.h>

#include "base/base.h"
#include "call/arguments.h"

/* `top` is the entry point's frame address. */
PAGELET_INTERNAL int pagelet_call_plain(const struct pagelet_service *service, void *top,
                                        const uint64_t *values);
PAGELET_INTERNAL int pagelet_call_recorded(const struct pagelet_service *service, void *top,
                                           const char *site, unsigned count, va_list pairs);

/* Hand a native call on to the service's Python function. */
PAGELET_INTERNAL int pagelet_call_python(const struct pagelet_arguments *arguments);

/* Call the function `name` of the module `pagelet.family` with plain numbers. */
PAGELET_INTERNAL int pagelet_call_internal(const char *family, const char *name, unsigned count,
                                           const uint64_t *values);

/* Whether some thread is in a service or in the low heap. */
PAGELET_INTERNAL bool pagelet_is_busy(void);

/* While an interrupt waits, the routine that takes it; otherwise NULL. Each service calls it before
   returning, with no mutex held. Only interrupts/interrupts.c changes it. */
PAGELET_INTERNAL extern void (*_Atomic pagelet_pending_interrupt)(void);

#endif
