/* Watching the program's signal handlers. */
#ifndef PAGELET_SIGNAL_HANDLERS_H
#define PAGELET_SIGNAL_HANDLERS_H

#include "base/base.h"

/* The program has named a condition handler, so faults come to it before any signal handler. */
PAGELET_INTERNAL void pagelet_expect_handlers(void);

#endif
