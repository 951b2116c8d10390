/* What the process and the thread are doing. Higher layers set it, and any layer may read it. */
#ifndef PAGELET_STATE_H
#define PAGELET_STATE_H

#include "base/base.h"
#include "call/bridge.h"

/* The thread has the service mutex, and is running Python. */
extern PAGELET_THREAD_LOCAL bool pagelet_in_service;
/* The thread is reporting a fault that no handler took. */
PAGELET_INTERNAL extern PAGELET_THREAD_LOCAL bool pagelet_reporting;
/* The thread is to unblock the signal of interrupts, as it leaves the service that it is in. */
PAGELET_INTERNAL extern PAGELET_THREAD_LOCAL bool pagelet_must_unblock;
/* The program may have a signal handler, so signals must be held off during a service.
 */
PAGELET_INTERNAL extern _Atomic bool pagelet_may_have_handlers;
/* The program has asked for a timer, whose signal must be held off likewise. */
PAGELET_INTERNAL extern _Atomic bool pagelet_expects_interrupts;

#endif
