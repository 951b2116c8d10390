/* Trees, tables and queues. A node of a tree begins with a long pointer to its key, whose low half
   is the short one. */
#include <search.h>

#include "vms_model/c_library/adaptor.h"

#define TREE(name)                                                                                 \
    void *pagelet$vms$##name(const void *key, short_pointer *root, __compar_fn_t compare)          \
    {                                                                                              \
        void *wide = root ? widen(*root) : NULL;                                                   \
        void *node = name(key, root ? &wide : NULL, compare);                                      \
        if (root && wide != widen(*root)) {                                                        \
            *root = shorten(wide);                                                                 \
        }                                                                                          \
        return node;                                                                               \
    }

TREE(tsearch)
TREE(tfind)
TREE(tdelete)

UPDATES_POINTER(int, hsearch_r, ENTRY *,
                (ENTRY entry, ACTION action, short_pointer *place, struct hsearch_data *table),
                entry, action, &wide, table)

PASS_ON(void *, lfind,
        (const void *key, const void *table, const uint32_t *count, uint32_t size,
         __compar_fn_t compare),
        key, table, &(size_t){*count}, size, compare)

void *VMS(lsearch)(const void *key, void *table, uint32_t *count, uint32_t size,
                   __compar_fn_t compare)
{
    size_t wide = *count;
    void *found = lsearch(key, table, &wide, size, compare);
    *count = wide;
    return found;
}

struct links {
    short_pointer next, previous;
};

void VMS(insque)(struct links *entry, struct links *previous)
{
    struct links *next = previous ? widen(previous->next) : NULL;
    *entry = (struct links){shorten(next), shorten(previous)};
    if (previous) {
        previous->next = shorten(entry);
    }
    if (next) {
        next->previous = shorten(entry);
    }
}

void VMS(remque)(const struct links *entry)
{
    struct links *next = widen(entry->next);
    struct links *previous = widen(entry->previous);
    if (next) {
        next->previous = entry->previous;
    }
    if (previous) {
        previous->next = entry->next;
    }
}
