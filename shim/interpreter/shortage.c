/* When Linux has too few descriptors, addresses or mappings left to load a part of the runtime. */
#include <errno.h>
#include <fcntl.h>
#include <ssdef.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

#include "call/bridge.h"
#include "interpreter/shortage.h"

enum { ROOM = 64 << 20, MAPPINGS = 32 }; /* more than any one library takes */
enum { SPARE = 4 << 20 }; /* enough for `malloc` to grow while the ending is loaded */

static void *_Atomic spare;

static bool has_descriptor(void)
{
    int file = open("/", O_PATH | O_CLOEXEC);
    if (file >= 0) {
        close(file);
    }
    return file >= 0 || (errno != EMFILE && errno != ENFILE);
}

static bool has_room(void)
{
    char *room = mmap(NULL, ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (room == MAP_FAILED) {
        return false;
    }
    bool split = true;
    for (size_t page = 1; split && page < MAPPINGS; page += 2) {
        split = mprotect(room + (page * PAGELET_HOST_PAGE), PAGELET_HOST_PAGE, PROT_READ) == 0;
    }
    munmap(room, ROOM);
    return split;
}

unsigned pagelet_shortage(void)
{
    if (!has_descriptor()) {
        return SS$_EXQUOTA;
    }
    return has_room() ? 0 : SS$_INSFMEM;
}

void pagelet_keep_room_to_end(void)
{
    if (!spare) {
        void *room =
            mmap(NULL, SPARE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        spare = room == MAP_FAILED ? NULL : room;
    }
}

void pagelet_make_room_to_end(void)
{
    void *room = atomic_exchange(&spare, NULL);
    if (room) {
        munmap(room, SPARE);
    }
    if (!has_descriptor()) {
        close(STDIN_FILENO);
    }
}
