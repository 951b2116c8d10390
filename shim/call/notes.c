/* The layouts of the objects whose addresses a program has put in its lists.

   A list tells a service only where a buffer is, not that it is a `long`. So the driver has the
   program note the layout as it takes the address, and note 0 for any other object, which takes
   the place of what was noted of an earlier object there.

   They lie in a tree that each level divides by 12 bits of the address. It only grows, and needs
   no mutex, so a signal handler may build a list too. */
#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <sys/mman.h>

#include "base/base.h"
#include "call/bridge.h"

enum { NOTE_BITS = 12, NOTE_SLOTS = 1 << NOTE_BITS, NOTE_TOP_SHIFT = 4 * NOTE_BITS };
typedef _Atomic uint64_t note_slot;

static note_slot note_root;

static uint64_t grow_notes(note_slot *slot)
{
    int caller_errno = errno;
    size_t size = NOTE_SLOTS * sizeof *slot;
    void *node = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    uint64_t none = 0;
    if (node != MAP_FAILED && !atomic_compare_exchange_strong(slot, &none, (uintptr_t)node)) {
        munmap(node, size);
    }
    errno = caller_errno;
    return *slot;
}

void pagelet$note(uint64_t address, uint64_t layout)
{
    note_slot *slot = &note_root;
    for (int shift = NOTE_TOP_SHIFT; shift >= 0; shift -= NOTE_BITS) {
        uint64_t node = *slot;
        if (!node && layout) {
            node = grow_notes(slot);
        }
        if (!node) {
            return;
        }
        slot = (note_slot *)node + (address >> shift) % NOTE_SLOTS;
    }
    if (*slot != layout) {
        *slot = layout;
    }
}

uint64_t pagelet_noted(uint64_t address)
{
    uint64_t found = note_root;
    for (int shift = NOTE_TOP_SHIFT; found && shift >= 0; shift -= NOTE_BITS) {
        found = ((note_slot *)found)[(address >> shift) % NOTE_SLOTS];
    }
    return found;
}
