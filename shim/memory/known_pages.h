/* Whether an argument is accessible, without asking the kernel each time.

   A page that a probe has reached is remembered until mappings may have changed: until a service's
   next system call, the program's next mmap, munmap or mprotect, or a move of the break. */
#ifndef PAGELET_KNOWN_PAGES_H
#define PAGELET_KNOWN_PAGES_H

#include <stdatomic.h>

#include "call/shim.h"

enum { KNOWN_PAGES = 256, KNOWN_ADDRESS_BITS = 48, KNOWN_AGE_BITS = 28 };

struct pagelet_known_pages {
    _Atomic uint64_t age;
    void *_Atomic program_break;
    _Atomic uint64_t keys[2][KNOWN_PAGES]; /* for reading, and for writing */
};
PAGELET_INTERNAL extern struct pagelet_known_pages pagelet_known_pages;
extern void *__curbrk;

PAGELET_INTERNAL bool pagelet_learn_page(uint64_t address, unsigned size, bool write);

/* steady_pages.c. Ask before a probe and note after it, so that a change meanwhile voids it. */
PAGELET_INTERNAL bool pagelet_is_steady(uint64_t page, bool write);
PAGELET_INTERNAL void pagelet_note_steady(uint64_t page, bool write);
/* After a service's system call, in place of pagelet_forget_pages. The rest matters for mappings.
 */
PAGELET_INTERNAL void pagelet_note_syscall(int number, uint64_t start, uint64_t size,
                                           uint64_t flags);

static inline void pagelet_forget_pages(void)
{
    pagelet_known_pages.age++;
}

static inline uint64_t pagelet_page_key(uint64_t page)
{
    return page << KNOWN_AGE_BITS | (pagelet_known_pages.age & ((1U << KNOWN_AGE_BITS) - 1));
}

static inline bool pagelet_can_reach(uint64_t address, unsigned size, bool write)
{
    uint64_t first = address / PAGELET_HOST_PAGE;
    uint64_t last = (address + size - 1) / PAGELET_HOST_PAGE;
    /* Bytes in two pages never match: no key is kept in its neighbour's place. */
    return (!(address >> KNOWN_ADDRESS_BITS) && pagelet_known_pages.program_break == __curbrk &&
            pagelet_known_pages.keys[write][first % KNOWN_PAGES] == pagelet_page_key(last)) ||
           pagelet_learn_page(address, size, write);
}

#endif
