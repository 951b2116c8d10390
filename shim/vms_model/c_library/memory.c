/* Mappings, which must lie below 2 GB unless the program says where. */
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/shm.h>

#include "memory/low_heap.h"
#include "vms_model/c_library/adaptor.h"
#include "vms_model/room.h"

int VMS(munmap)(void *start, uint32_t size)
{
    int result = munmap(start, size);
    if (result == 0) {
        pagelet_return_room(start, size);
    }
    return result;
}

/* Return what was mapped over some room, and give the room back if that is a failure. */
static void *filled(void *room, size_t size, void *mapped)
{
    if (room && mapped == MAP_FAILED) {
        int error = errno;
        VMS(munmap)(room, size);
        errno = error;
    }
    return mapped;
}

#define IN_ROOM(size, call)                                                                        \
    ({                                                                                             \
        void *room = pagelet_take_room(size);                                                      \
        filled(room, size, room ? (call) : MAP_FAILED);                                            \
    })

void *VMS(mmap64)(void *hint, uint32_t size, int access, int flags, int file, off_t offset)
{
    if (!size || (flags & (MAP_FIXED | MAP_FIXED_NOREPLACE))) {
        return mmap(hint, size, access, flags, file, offset);
    }
    if (hint && !pagelet_is_high(hint, size)) {
        void *mapped = mmap(hint, size, access, flags | MAP_FIXED_NOREPLACE, file, offset);
        if (mapped != MAP_FAILED) {
            return mapped;
        }
    }
    return IN_ROOM(size, mmap(room, size, access, flags | MAP_FIXED, file, offset));
}

void *VMS(mmap)(void *hint, uint32_t size, int access, int flags, int file, int32_t offset)
{
    return VMS(mmap64)(hint, size, access, flags, file, offset);
}

/* A mapping that may move does not grow in place, which could block P0 expansion or the heap. */
void *VMS(mremap)(void *start, uint32_t size, uint32_t new_size, int flags, void *place)
{
    if ((flags & MREMAP_FIXED) || !(flags & MREMAP_MAYMOVE) ||
        (new_size <= size && flags == MREMAP_MAYMOVE)) {
        return mremap(start, size, new_size, flags, flags & MREMAP_FIXED ? place : NULL);
    }
    return IN_ROOM(new_size, mremap(start, size, new_size, flags | MREMAP_FIXED, room));
}

void *VMS(shmat)(int id, const void *place, int flags)
{
    struct shmid_ds segment;
    if (place) {
        return shmat(id, place, flags);
    }
    if (shmctl(id, IPC_STAT, &segment) != 0) {
        return MAP_FAILED;
    }
    return IN_ROOM(segment.shm_segsz, shmat(id, room, flags | SHM_REMAP));
}

int VMS(posix_memalign)(short_pointer *place, uint32_t alignment, uint32_t size)
{
    void *block = NULL;
    int error = posix_memalign(&block, alignment == sizeof *place ? sizeof block : alignment, size);
    if (!error) {
        *place = shorten(block);
    }
    return error;
}

/* The program gets a second mapping of a named semaphore's page. The next page has the first. */
struct low_semaphore {
    union {
        sem_t semaphore;
        char page[PAGELET_HOST_PAGE];
    };
    sem_t *high;
};

sem_t *VMS(sem_open)(const char *name, int flags, mode_t mode, unsigned value)
{
    struct low_semaphore *low =
        VMS(mmap)(NULL, sizeof *low, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (low == MAP_FAILED) {
        return SEM_FAILED;
    }
    low->high = sem_open(name, flags, mode, value);
    if (low->high != SEM_FAILED) {
        if (mremap(low->high, 0, sizeof low->page, MREMAP_MAYMOVE | MREMAP_FIXED, low) == low) {
            return &low->semaphore;
        }
        sem_close(low->high);
    }
    filled(low, sizeof *low, MAP_FAILED);
    return SEM_FAILED;
}

int VMS(sem_close)(struct low_semaphore *low)
{
    if (!low || (uintptr_t)low % PAGELET_HOST_PAGE) {
        return fail(EINVAL);
    }
    return sem_close(low->high) == 0 ? VMS(munmap)(low, sizeof *low) : -1;
}
