/* Calling a routine that the shim serves itself, with or without the trace. */
#ifndef PAGELET_TRACE_H
#define PAGELET_TRACE_H

#include "base/base.h"
#include "call/arguments.h"

/* Make the call, and tell Python of its start and its end. */
PAGELET_INTERNAL int pagelet_call_traced(pagelet_native *routine,
                                         const struct pagelet_arguments *arguments);
static inline int pagelet_call_native(pagelet_native *routine,
                                      const struct pagelet_arguments *arguments)
{
    return __builtin_expect(pagelet_trace.on, 0) ? pagelet_call_traced(routine, arguments)
                                                 : routine(arguments);
}

#endif
