/* The quick way into Python. Part of the extension module. */
#ifndef PAGELET_DISPATCHER_H
#define PAGELET_DISPATCHER_H

#include "base/base.h"

/* Serve the current call: directly if that can be done, and else by the cffi callback given. */
PAGELET_INTERNAL unsigned pagelet_dispatch_quickly(unsigned (*through_cffi)(void));

#endif
