/* The probe that remembers nothing, and so needs no mutex. builtins.h uses it too. */
#include "memory/accessible.h"

int pagelet$accessible(const void *address, unsigned long long size, int write)
{
    int caller_errno = errno;
    uint64_t page = (uintptr_t)address & -(uint64_t)PAGELET_HOST_PAGE;
    uint64_t last = (uintptr_t)address + (size ? size - 1 : 0);
    bool reached = last >= page;
    for (; reached && page <= last; page += PAGELET_HOST_PAGE) {
        reached = pagelet_kernel_can_reach(page, write);
    }
    errno = caller_errno;
    return reached;
}
