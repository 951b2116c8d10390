/* Keeping the runtime's files off descriptors 0, 1 and 2. A program that has closed its standard
   output may still print, and that must not land in a section. */
#ifndef PAGELET_DESCRIPTORS_H
#define PAGELET_DESCRIPTORS_H

#include "base/base.h"

/* Call these before and after making a descriptor. The second takes the result of the first and the
   descriptor, or -1. It returns the descriptor to use, or -1 with errno set. */
PAGELET_INTERNAL unsigned pagelet_before_opening(void);
PAGELET_INTERNAL int pagelet_after_opening(unsigned plugged, int file);

/* System calls between those two. They return the negated error number on failure. */
int64_t pagelet_open(uint64_t path, uint64_t flags, uint64_t mode);
PAGELET_INTERNAL int64_t pagelet_socketpair(uint64_t family, uint64_t kind, uint64_t protocol,
                                            uint64_t ends);

#endif
