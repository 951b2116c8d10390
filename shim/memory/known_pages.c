/* Learning which pages are accessible, and watching the program take them away. */
#undef _FILE_OFFSET_BITS /* which would make mmap another name for mmap64 */
#include "memory/known_pages.h"

#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/imports.h"
#include "base/state.h"
#include "memory/accessible.h"

struct pagelet_known_pages pagelet_known_pages = {.age = 1};

bool pagelet_learn_page(uint64_t address, unsigned size, bool write)
{
    if (pagelet_known_pages.program_break != __curbrk) {
        pagelet_forget_pages();
        pagelet_known_pages.program_break = __curbrk;
    }
    uint64_t page = address / PAGELET_HOST_PAGE;
    uint64_t key = pagelet_page_key(page); /* first, so that a change during the probe voids it */
    if (!pagelet$accessible((const void *)address, size, write)) {
        return false;
    }
    if (!pagelet_process.hosted) { /* a host's calls do not come through the functions below */
        pagelet_known_pages.keys[write][page % KNOWN_PAGES] = key;
    }
    return true;
}

void *mmap(void *address, size_t length, int access, int flags, int file, off_t offset)
{
    pagelet_bind_shim();
    long result = syscall(SYS_mmap, address, length, access, flags, file, offset);
    if (flags & MAP_FIXED) {
        pagelet_forget_pages();
    }
    return (void *)result;
}
__typeof__(mmap) mmap64 __attribute__((alias("mmap")));

int munmap(void *address, size_t length)
{
    pagelet_bind_shim();
    int result = (int)syscall(SYS_munmap, address, length);
    pagelet_forget_pages();
    return result;
}

int mprotect(void *address, size_t length, int access)
{
    pagelet_bind_shim();
    int result = (int)syscall(SYS_mprotect, address, length, access);
    pagelet_forget_pages();
    return result;
}
