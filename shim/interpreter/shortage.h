/* What shortage.c offers besides its part of bridge.h. */
#ifndef PAGELET_SHORTAGE_H
#define PAGELET_SHORTAGE_H

#include "base/base.h"

/* Hold some addresses back, for a program that has something to run down. */
PAGELET_INTERNAL void pagelet_keep_room_to_end(void);

/* A program that is ending gives up those addresses, and standard input too if no other descriptor
   is free. */
PAGELET_INTERNAL void pagelet_make_room_to_end(void);

#endif
