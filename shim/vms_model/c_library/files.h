/* The program's `struct stat`. */
#ifndef PAGELET_FILES_H
#define PAGELET_FILES_H

#include <sys/stat.h>

#include "vms_model/c_library/times.h"

struct short_stat {
    uint64_t device, inode, links;
    uint32_t mode, user, group, unused;
    uint64_t special_device;
    int64_t size; /* without large files, 32 bits and then padding */
    int64_t block_size, blocks;
    struct short_time accessed, modified, changed;
    int32_t reserved[3];
};

/* Return 0, or -1 with EOVERFLOW. `is_large` tells that the program's `off_t` has 64 bits. */
PAGELET_INTERNAL int pagelet_store_stat(struct short_stat *place, const struct stat *wide,
                                        bool is_large);

#endif
