/* What mirror.c offers besides its part of bridge.h. */
#ifndef PAGELET_MIRROR_H
#define PAGELET_MIRROR_H

#include "base/base.h"

/* The first two need the service mutex, and the others the heap mutex. */
PAGELET_INTERNAL void pagelet_mirror_open(void);
PAGELET_INTERNAL void pagelet_mirror_publish(void);
PAGELET_INTERNAL void pagelet_mirror_before_fork(void);
PAGELET_INTERNAL void pagelet_mirror_after_fork(bool in_child);

#endif
