/* How a program talks to pagelet-watcher. host/processes/watching.py is the other side. */
#ifndef PAGELET_WATCHER_PROTOCOL_H
#define PAGELET_WATCHER_PROTOCOL_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

/* Its descriptors: a listening socket, and a file that is locked while the program's image runs. */
enum { WATCHER_LISTENER = 3, WATCHER_LIFE };

/* Its arguments. */
enum { WATCHER_PROGRAM = 1, WATCHER_LIBRARY, WATCHER_SYSTEM, WATCHER_ARGUMENTS };

/* The descriptors of one copy, which system/copies/notes.py describes. */
enum { COPY_LOCK, COPY_NOTE, COPY_PAGES, COPY_FILE, COPY_FILES };

struct copy_layout {
    uint64_t now, before; /* of the copy and of what was last written, in the pages' file */
    uint64_t length, in_file;
};

/* A connection carries one request. With descriptors, it adds a copy, and one byte says that it
   has. With none, it says that the program has written the copy and unmapped it. */
struct watcher_request {
    uint64_t id;
    struct copy_layout at;
    uint64_t is_global;
    char lock[PATH_MAX]; /* empty if the note has no name */
};

/* What a sentinel page starts with, as in host/memory/sentinel.py. */
#define SENTINEL_TEXT "\211Pagelet sentinel\032"

/* In libpagelet.so: return a socket that is no standard descriptor, or a negated error number. */
int pagelet_watcher_socket(void);

/* In libpagelet.so: write a copy's changes, or keep them aside. Tell whether they are safe. */
bool pagelet_save_copy(int note, int pages, int file, const void *sentinel);

#endif
