/* The variables of state.h, and the kind of process. */
#include "base/state.h"

struct pagelet_process pagelet_process;
_Atomic bool pagelet_may_have_handlers, pagelet_expects_interrupts;

PAGELET_THREAD_LOCAL bool pagelet_in_service;
PAGELET_THREAD_LOCAL bool pagelet_reporting;
PAGELET_THREAD_LOCAL bool pagelet_must_unblock;
