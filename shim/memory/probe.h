/* What probe.c offers besides its part of bridge.h. */
#ifndef PAGELET_PROBE_H
#define PAGELET_PROBE_H

#include "base/base.h"

/* Forget which pages were found accessible. */
PAGELET_INTERNAL void pagelet_forget_probes(void);

#endif
