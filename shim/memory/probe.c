/* Reading and writing the caller's memory without faulting.

   The kernel does the probing, so it needs no signal handler: a futex operation on an inaccessible
   word fails with EFAULT. Within one call, a page is probed once. */
#include <errno.h>
#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "memory/known_pages.h"

#define NO_PAGE UINT64_MAX
static uint64_t readable_page = NO_PAGE;
static uint64_t writable_page = NO_PAGE;

void pagelet_forget_probes(void)
{
    readable_page = NO_PAGE;
    writable_page = NO_PAGE;
}

/* Both operations leave the word as it is and have nobody to wake. */
static bool kernel_can_reach(uint64_t word, bool write)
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

static bool probe_page(uint64_t page, bool write)
{
    if (page == writable_page || (page == readable_page && !write) ||
        pagelet_is_steady(page, write)) {
        return true;
    }
    if (!kernel_can_reach(page * PAGELET_HOST_PAGE, write)) {
        return false;
    }
    *(write ? &writable_page : &readable_page) = page;
    pagelet_note_steady(page, write);
    return true;
}

bool pagelet_probe(uint64_t address, uint64_t size, bool write)
{
    if (size == 0) {
        return true;
    }
    uint64_t last = address + size - 1;
    if (last < address) {
        return false;
    }
    for (uint64_t page = address / PAGELET_HOST_PAGE; page <= last / PAGELET_HOST_PAGE; page++) {
        if (!probe_page(page, write)) {
            return false;
        }
    }
    return true;
}

/* For the probes of builtins.h, which run outside the service mutex. */
int pagelet$accessible(const void *address, unsigned long long size, int write)
{
    int caller_errno = errno;
    uint64_t page = (uintptr_t)address & -(uint64_t)PAGELET_HOST_PAGE;
    uint64_t last = (uintptr_t)address + (size ? size - 1 : 0);
    bool reached = last >= page;
    for (; reached && page <= last; page += PAGELET_HOST_PAGE) {
        reached = kernel_can_reach(page, write);
    }
    errno = caller_errno;
    return reached;
}

int64_t pagelet_syscall(int number, uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e,
                        uint64_t f)
{
    pagelet_forget_probes(); /* the call may take pages away */
    long result = syscall(number, a, b, c, d, e, f);
    pagelet_note_syscall(number, a, b, d);
    return result == -1 ? -errno : result;
}
