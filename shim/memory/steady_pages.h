/* The pages that stay accessible from one service to the next. */
#ifndef PAGELET_STEADY_PAGES_H
#define PAGELET_STEADY_PAGES_H

#include "base/base.h"

/* Ask before a probe and note after it, so that a change meanwhile voids it. */
PAGELET_INTERNAL bool pagelet_is_steady(uint64_t page, bool write);
PAGELET_INTERNAL void pagelet_note_steady(uint64_t page, bool write);
/* After a service's system call, in place of pagelet_forget_pages. The rest matters for mappings.
 */
PAGELET_INTERNAL void pagelet_note_syscall(int number, uint64_t start, uint64_t size,
                                           uint64_t flags);

#endif
