/* Under the driver the C library counts in VMS's pages, as on VMS. */
#include <lib$routines.h>
#include <malloc.h>
#include <sys/auxv.h>
#include <sys/sysinfo.h>
#include <syidef.h>

#include "check.h"

static u64 system_item(int code) {
    u32 value = 0;
    OK(lib$getsyi(&code, &value));
    return value;
}

PAGED_CASE(the_page_is_that_of_getsyi) {
    int (*by_pointer)(void) = getpagesize;
    EQUAL(getpagesize(), PAGE);
    EQUAL(by_pointer(), PAGE);
    EQUAL(sysconf(_SC_PAGESIZE), PAGE);
    EQUAL(sysconf(_SC_PAGE_SIZE), system_item(SYI$_PAGE_SIZE));
    EQUAL(getauxval(AT_PAGESZ), 4096);
}

PAGED_CASE(memory_is_counted_in_those_pages) {
    struct sysinfo host;
    EQUAL(sysinfo(&host), 0);
    EQUAL(sysconf(_SC_PHYS_PAGES), host.totalram * host.mem_unit / PAGE);
    EQUAL(get_phys_pages(), sysconf(_SC_PHYS_PAGES));
    CHECK(sysconf(_SC_AVPHYS_PAGES) <= get_phys_pages());
    CHECK(get_avphys_pages() <= get_phys_pages());
    EQUAL(sysconf(_SC_CLK_TCK), getauxval(AT_CLKTCK));
    EQUAL(sysconf(-1), -1);
}

PAGED_CASE(valloc_gives_such_a_page) {
    for (int i = 0; i < 8; i++) {
        EQUAL((u64)valloc(1) % PAGE, 0);
        CHECK(malloc_usable_size(pvalloc(1)) >= PAGE);
    }
}
