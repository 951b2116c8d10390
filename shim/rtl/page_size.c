/* The C library's functions that tell or use the size of a page, for VMS's page.

   The driver gives the program's calls these names (porting/dialect/page_size.py), so glibc and
   other libraries keep Linux's page. It cannot tell that another source has a function of the same
   name, so each passes its call on to that one, with all that the registers hold. */
#include <malloc.h>
#include <stdlib.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include "base/imports.h"
#include "base/state.h"
#include "call/call.h"

enum { SMALLEST_PAGE = 8192 };

static bool is_page_size(long size)
{
    return size >= SMALLEST_PAGE && size <= PAGELET_LARGEST_PAGE && !(size & (size - 1));
}

static bool shim_has_started;

__attribute__((constructor)) static void note_start(void)
{
    shim_has_started = true;
}

/* The settings may be in a file, which takes Python. That cannot be asked by a malloc of the
   program's that the runtime has called, and has no answer if the settings are wrong. */
static long page_size(void)
{
    static _Atomic long known;
    if (known) {
        return known;
    }
    bool may_ask = shim_has_started && !pagelet_in_service;
    long size = may_ask ? pagelet_call_internal("settings", "page_size", 0, NULL) : 0;
    if (is_page_size(size)) {
        return known = size;
    }
    const char *variable = getenv("PAGELET_PAGE_SIZE");
    size = variable ? strtol(variable, NULL, 10) : 0;
    return is_page_size(size) ? size : SMALLEST_PAGE;
}

static long in_pages(long host_pages)
{
    return host_pages < 0 ? host_pages : host_pages / (page_size() / PAGELET_HOST_PAGE);
}

static long configuration(int name)
{
    if (name == _SC_PAGESIZE) {
        return page_size();
    }
    return name == _SC_PHYS_PAGES || name == _SC_AVPHYS_PAGES ? in_pages(sysconf(name))
                                                              : sysconf(name);
}

static size_t whole_pages(size_t size)
{
    size_t page = page_size();
    return size > SIZE_MAX - page ? size : (size + page - 1) & -page;
}

typedef long any_function(long, long, long, long, long, long);

/* The program's own function is looked for at the first call. */
static any_function *own_function(_Atomic uintptr_t *known, const char *name)
{
    enum { NONE = 1 };
    if (!*known) {
        void *found = pagelet_program_definition(name);
        *known = found ? (uintptr_t)found : NONE;
    }
    return *known == NONE ? NULL : (any_function *)*known;
}

#define FOR_VMS(name, result)                                                                      \
    long pagelet$##name(long first, long b, long c, long d, long e, long f)                        \
    {                                                                                              \
        static _Atomic uintptr_t known;                                                            \
        any_function *own = own_function(&known, #name);                                           \
        return own ? own(first, b, c, d, e, f) : (long)(result);                                   \
    }

FOR_VMS(getpagesize, page_size())
FOR_VMS(__getpagesize, page_size())
FOR_VMS(sysconf, configuration((int)first))
FOR_VMS(get_phys_pages, in_pages(get_phys_pages()))
FOR_VMS(get_avphys_pages, in_pages(get_avphys_pages()))
FOR_VMS(valloc, memalign(page_size(), first))
FOR_VMS(pvalloc, memalign(page_size(), whole_pages(first)))
