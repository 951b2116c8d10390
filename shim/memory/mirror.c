/* Where `pagelet show process` reads the model: a log, whose records are Python's, in a System V
   segment. Such a segment needs no descriptor, and once marked as removed it ends with its process
   but can still be attached by the id that /proc/PID/maps shows.

   The segment is a page of header and two halves. The log grows in one half; when that is full it
   starts afresh in the other. One store, as the service mutex is released, publishes all that a
   call did, so a reader never sees part of a call. host/probes/mirrors.py is the reader. */
#include <errno.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/shm.h>
#include <unistd.h>

#include "call/bridge.h"
#include "memory/low_heap.h"
#include "memory/mirror.h"

enum { FORMAT = 1, SMALLEST_HALF = 1 << 16, LARGEST_HALF = 1 << 30, TURN_SHIFT = 32 };
static const uint64_t INHERITED = 1ULL << 31; /* the log is a parent's, locks and all */

struct mirror {
    char magic[16];
    uint32_t format;
    uint32_t pid;
    _Atomic uint64_t state; /* the turn, whose low bit picks the half; INHERITED; the length */
};

struct segment {
    struct mirror *head;
    uint64_t half;
};

static struct segment shown;     /* changed only under the heap mutex, which a fork holds */
static struct segment draft;     /* the same, or a larger one that is yet to be shown */
static struct segment for_child; /* during a fork */
static uint64_t turn, length, room;
static bool changed, refused;

static struct segment create(uint64_t half)
{
    struct segment made = {NULL, half};
    int id = shmget(IPC_PRIVATE, PAGELET_HOST_PAGE + (2 * half), IPC_CREAT | SHM_NORESERVE | 0600);
    if (id >= 0) {
        void *address = shmat(id, NULL, 0);
        shmctl(id, IPC_RMID, NULL);
        if ((intptr_t)address != -1) {
            made.head = address;
            *made.head = (struct mirror){"PAGELET process", FORMAT, 0, 0};
        }
    }
    return made;
}

static void detach(struct segment segment)
{
    if (segment.head) {
        shmdt(segment.head);
    }
}

static char *log_of(struct segment segment, uint64_t its_turn)
{
    return (char *)segment.head + PAGELET_HOST_PAGE + ((its_turn & 1) * segment.half);
}

bool pagelet_mirror_append(const char *records, uint64_t size)
{
    if (length + size > room) {
        return refused;
    }
    memcpy(log_of(draft, turn) + length, records, size);
    length += size;
    changed = true;
    return true;
}

void pagelet_mirror_restart(const char *records, uint64_t size)
{
    uint64_t half = SMALLEST_HALF;
    while (half < 2 * size) {
        half *= 2;
    }
    if (!draft.head || half > draft.half) {
        if (draft.head != shown.head) {
            detach(draft);
        }
        draft = half <= LARGEST_HALF ? create(half) : (struct segment){NULL, 0};
    }
    refused = !draft.head;
    turn = (shown.head ? shown.head->state >> TURN_SHIFT : 0) + 1;
    length = 0;
    room = refused ? 0 : draft.half;
    changed = true;
    if (!refused) {
        pagelet_mirror_append(records, size);
    }
}

void pagelet_mirror_open(void)
{
    static bool opened;
    if (!opened && !draft.head) {
        pagelet_mirror_restart("", 0);
    }
    opened = true;
}

void pagelet_mirror_publish(void)
{
    if (!changed) {
        return;
    }
    changed = false;
    if (draft.head) {
        atomic_store_explicit(&draft.head->state, turn << TURN_SHIFT | length,
                              memory_order_release);
    }
    if (draft.head != shown.head) {
        if (draft.head) {
            draft.head->pid = getpid();
        }
        pthread_mutex_lock(&pagelet_heap_mutex);
        detach(shown);
        shown = draft;
        pthread_mutex_unlock(&pagelet_heap_mutex);
    }
}

/* The child's copy is made beforehand, because the parent does not wait for the child to run. */
void pagelet_mirror_before_fork(void)
{
    int caller_errno = errno;
    for_child = shown.head ? create(shown.half) : shown;
    if (for_child.head) {
        uint64_t state = shown.head->state;
        uint64_t its_turn = state >> TURN_SHIFT;
        memcpy(log_of(for_child, its_turn), log_of(shown, its_turn), state & (INHERITED - 1));
        for_child.head->state = state | INHERITED;
    }
    errno = caller_errno;
}

void pagelet_mirror_after_fork(bool in_child)
{
    if (!in_child) {
        detach(for_child);
        return;
    }
    detach(shown);
    shown = draft = for_child;
    if (shown.head) {
        shown.head->pid = getpid();
    }
    room = 0; /* the next change starts the log afresh */
    changed = refused = false;
}
