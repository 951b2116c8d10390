/* Turning a hardware fault into a condition. */
#ifndef PAGELET_FAULTS_H
#define PAGELET_FAULTS_H

#include <signal.h>

#include "base/base.h"

PAGELET_INTERNAL void pagelet_on_fault(int number, siginfo_t *info, void *context);

/* Give the thread a stack on which its own stack's overflow can be reported. */
void pagelet_watch_stack(void);

/* Take those stacks from the low heap, this thread's too: signal handlers may run on them. */
typedef void *pagelet_allocator(size_t alignment, size_t size);
void pagelet_lower_spare_stacks(pagelet_allocator *allocator);

#endif
