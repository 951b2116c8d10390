/* For the programs that pagelet_launch starts. */
#ifndef PAGELET_STRAYS_H
#define PAGELET_STRAYS_H

#include <dirent.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* Close the descriptors that came from the user's program, which start at `first`. */
static inline bool close_strays(int first)
{
    DIR *folder = opendir("/proc/self/fd");
    if (!folder) {
        return false;
    }
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        int file = (int)strtol(entry->d_name, NULL, 10);
        if (file >= first && file != dirfd(folder)) {
            close(file);
        }
    }
    closedir(folder);
    return true;
}

#endif
