/* The copies that a pagelet-watcher has in its care. */
#ifndef PAGELET_WATCHED_H
#define PAGELET_WATCHED_H

#include "process/watcher_protocol.h"

/* The path of libpagelet.so, which is loaded only if there is something to write. */
extern const char *library_path;

/* Readable when a global section's file has been written to. It is -1 until there is one. */
extern int file_events;

/* Exchange a descriptor for a new opening of its file, which has none of the program's locks. */
bool open_afresh(int *file);

/* Take over a request's descriptors, unless that fails. */
bool add_copy(const struct watcher_request *request, int *files);
void drop_copy(uint64_t id);
bool has_copies(void);

/* Whether some copy has been left to the program's forked children. */
bool has_orphans(void);
/* Save and forget each orphan that nothing maps any more. */
void finish_orphans(void);
/* The program has ended: save every copy. */
void orphan_all(void);

/* Tell all mappers of a global section that its file was emptied: a new one cannot know. */
void take_file_events(void);

#endif
