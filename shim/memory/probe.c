/* Probing the caller's memory for the holder of the service mutex. Within one call, a page is
   probed once. */
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/descriptors.h"
#include "call/bridge.h"
#include "memory/accessible.h"
#include "memory/probe.h"
#include "memory/steady_pages.h"

#define NO_PAGE UINT64_MAX
static uint64_t readable_page = NO_PAGE;
static uint64_t writable_page = NO_PAGE;

void pagelet_forget_probes(void)
{
    readable_page = NO_PAGE;
    writable_page = NO_PAGE;
}

static bool probe_page(uint64_t page, bool write)
{
    if (page == writable_page || (page == readable_page && !write) ||
        pagelet_is_steady(page, write)) {
        return true;
    }
    if (!pagelet_kernel_can_reach(page * PAGELET_HOST_PAGE, write)) {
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

int64_t pagelet_syscall(int number, uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e,
                        uint64_t f)
{
    if (number == SYS_open) {
        return pagelet_open(a, b, c);
    }
    if (number == SYS_socketpair) {
        return pagelet_socketpair(a, b, c, d);
    }
    pagelet_forget_probes(); /* the call may take pages away */
    long result = syscall(number, a, b, c, d, e, f);
    pagelet_note_syscall(number, a, b, d);
    return result == -1 ? -errno : result;
}
