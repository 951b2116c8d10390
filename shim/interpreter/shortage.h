/* What shortage.c offers besides its part of bridge.h. */
#ifndef PAGELET_SHORTAGE_H
#define PAGELET_SHORTAGE_H

#include "base/base.h"

/* A program that is ending gives up standard input, if no other descriptor is free. */
PAGELET_INTERNAL void pagelet_free_descriptor(void);

#endif
