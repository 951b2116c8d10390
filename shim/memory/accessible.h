/* Asking the kernel whether memory is accessible.

   This needs no signal handler: a futex operation on an inaccessible word fails with EFAULT. */
#ifndef PAGELET_ACCESSIBLE_H
#define PAGELET_ACCESSIBLE_H

#include <errno.h>
#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/base.h"

int pagelet$accessible(const void *address, unsigned long long size, int write);

/* Both operations leave the word as it is and have nobody to wake. */
static inline bool pagelet_kernel_can_reach(uint64_t word, bool write)
{
    static int nobody_waits_here;
    long result = 0;
    if (write) {
        result = syscall(SYS_futex, &nobody_waits_here, FUTEX_WAKE_OP_PRIVATE, 0, 0L, word,
                         FUTEX_OP(FUTEX_OP_OR, 0, FUTEX_OP_CMP_EQ, 0x7A5));
    } else {
        result = syscall(SYS_futex, word, FUTEX_CMP_REQUEUE_PRIVATE, 0, 0L, &nobody_waits_here, 0);
    }
    return result >= 0 || errno != EFAULT;
}

#endif
