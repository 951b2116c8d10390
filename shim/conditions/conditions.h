/* Offering a condition to the handlers. docs/topics/events/conditions.md describes the whole. */
#ifndef PAGELET_CONDITIONS_H
#define PAGELET_CONDITIONS_H

#include <psldef.h>

#include "call/bridge.h"
#include "conditions/stack_frames.h"

/* The exception vectors of each access mode. */
enum { PAGELET_PRIMARY, PAGELET_SECONDARY, PAGELET_LAST_CHANCE, PAGELET_VECTORS };
PAGELET_INTERNAL extern struct pagelet_handler pagelet_vectors[PSL$C_USER + 1][PAGELET_VECTORS];
/* Whether the program has ever named a condition handler. */
PAGELET_INTERNAL extern _Atomic bool pagelet_handlers_expected;

struct pagelet_condition {
    uint64_t *values; /* the signal array, in 64 bits; handlers change it */
    unsigned length;  /* with the count, the PC and the PS */
    uint64_t origin;  /* the sp of the invocation at depth 0 */
    uint64_t result;  /* the first saved return value */
    bool stop;
};
/* Return whether a handler continued. If one unwinds, this does not return. */
PAGELET_INTERNAL bool pagelet_offer(struct pagelet_condition *condition);

/* An Alpha's PS: the current mode above the previous one. */
static inline uint64_t pagelet_processor_status(void)
{
    return pagelet_mode() << 3 | pagelet_mode();
}

#endif
