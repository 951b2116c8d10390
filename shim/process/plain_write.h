#ifndef PAGELET_PLAIN_WRITE_H
#define PAGELET_PLAIN_WRITE_H

#include "process/watcher_protocol.h"

/* A copy, as a watcher holds it. */
struct stored_copy {
    int files[COPY_FILES];
    struct copy_layout at;
    char *sentinel;
    char *lock;
};

bool post_sentinel(struct stored_copy *copy);
bool has_sentinel(const struct stored_copy *copy);
bool may_have_changes(const struct stored_copy *copy);
void mark_outdated(const struct stored_copy *copy);

/* Write a copy's changes if there is nothing to decide. Otherwise Python must. */
bool write_plainly(const struct stored_copy *copy);

#endif
