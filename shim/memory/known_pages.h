/* Whether an argument is accessible, without asking the kernel each time.

   A page that a probe has reached is remembered until mappings may have changed: until a service's
   next system call, the program's next mmap, munmap or mprotect, or a move of the break. */
#ifndef PAGELET_KNOWN_PAGES_H
#define PAGELET_KNOWN_PAGES_H

#include <stdatomic.h>

#include "base/base.h"

enum { KNOWN_PAGES = 256, KNOWN_ADDRESS_BITS = 48, KNOWN_AGE_BITS = 28 };

struct pagelet_known_pages {
    _Atomic uint64_t age;
    void *_Atomic program_break;
    _Atomic uint64_t keys[2][KNOWN_PAGES]; /* for reading, and for writing */
};
PAGELET_INTERNAL extern struct pagelet_known_pages pagelet_known_pages;
extern void *__curbrk;

PAGELET_INTERNAL bool pagelet_learn_page(uint64_t address, unsigned size, bool write);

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
