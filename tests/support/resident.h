/* The kernel's own figures for locked and resident pages, and short forms of the lock services. */
#ifndef RESIDENT_H
#define RESIDENT_H

#include <fcntl.h>
#include <prtdef.h>

#include "space.h"

/* A figure of /proc/self/status, in bytes. */
static inline u64 figure(const char *name)
{
    char text[8192] = "";
    int file = open("/proc/self/status", O_RDONLY);
    CHECK(read(file, text, sizeof text - 1) > 0);
    close(file);
    return strtoull(strstr(text, name) + strlen(name), 0, 10) << 10;
}

#define LOCKED(bytes) EQUAL(figure("VmLck:"), bytes)

static inline int is_locked(u64 address)
{
    return msync(at(address & -4096ULL), 4096, MS_INVALIDATE) != 0;
}

/* Opened by a process that is about to lose the right to do so. */
__attribute__((weak)) int early_pagemap;

/* How many bytes of a range the page tables map. */
static inline u64 resident(u64 start, u64 length)
{
    u64 total = 0, entry;
    int file = early_pagemap ? dup(early_pagemap) : open("/proc/self/pagemap", O_RDONLY);
    for (u64 page = start / 4096; page < (start + length) / 4096; page++) {
        EQUAL(pread(file, &entry, 8, page * 8), 8);
        total += (entry >> 63) * 4096;
    }
    close(file);
    return total;
}

static inline u64 new_pages(u64 count)
{
    OK(expreg(count * PAGELETS, 0));
    return retadr[0];
}

static inline void protect(u64 start, u64 length, u32 code)
{
    u32 before;
    OK(sys$setprt_64(at(start), length, 0, code, &return_va, &return_length, &before));
}

static u32 given[2];
static GENERIC_64 handle;

#define BY_RANGE(service, first, second)                                                           \
    (poison_outputs(), given[0] = (first), given[1] = (second), service(given, retadr, 0))
#define BY_SPAN(service, start, length)                                                            \
    (poison_outputs(), service(at((u64)(start)), length, 0, &return_va, &return_length))

static inline int bufobj(u64 start, u64 length, u32 flags)
{
    poison_outputs();
    return sys$create_bufobj_64(at(start), length, 0, flags, &return_va, &return_length, &handle);
}

static inline void in_child(void (*body)(void))
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        body();
        _exit(0);
    }
    EQUAL(waitpid(child, &status, 0), child);
    EQUAL(status, 0);
}

#endif
