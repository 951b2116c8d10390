/* Calling the routine of an AST that may come at any moment, even if that falls in a service. */
#include <errno.h>

#include "base/floating_point.h"
#include "call/bridge.h"

void pagelet_run_ast(uint64_t routine, uint64_t parameter, uint64_t r0, uint64_t r1, uint64_t pc,
                     uint64_t ps)
{
    int caller_errno = errno;
    struct pagelet_floating_point floating_point;
    pagelet_use_default_floating_point(&floating_point);
    pagelet_restore_floating_point(&floating_point); /* the routine begins with the program's */
    ((void (*)(uint64_t, ...))routine)(parameter, r0, r1, pc, ps);
    pagelet_restore_floating_point(&floating_point);
    errno = caller_errno;
}
