/* Keeps the C library's heap in one piece, from 0x30000000 up, below 2 GB.

   glibc does the allocating, from its one brk arena. If brk ever failed, glibc would move that
   arena to high addresses for good. So a request that might not fit is made with glibc's separate
   mmap blocks turned on: it then gets either free space of the heap or a high block, which is
   undone. */
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/imports.h"
#include "base/state.h"
#include "low/break.h"
#include "low/heap.h"
#include "memory/low_heap.h"

enum {
    FIRST_CEILING = 0x6F000000, /* below the largest stack */
    SMALL_REQUEST = 256 << 10,
    GROWTH_SLACK = 256 << 10, /* glibc asks brk for a little more than it needs */
    RACE_SLACK = 16 << 20,    /* what small requests of other threads may take meanwhile */
};

extern void *__curbrk;
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

struct request {
    size_t size;
    size_t alignment; /* 0 for the default */
    bool cleared;
};

static bool placed;

static void take_mutex(void)
{
    pthread_mutex_lock(&pagelet_heap_mutex);
}

static void release_mutex(void)
{
    pthread_mutex_unlock(&pagelet_heap_mutex);
}

void pagelet_place_heap(void)
{
    if (placed) {
        return;
    }
    placed = true;
    pagelet_bind_shim();
    int caller_errno = errno;
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_MMAP_THRESHOLD, 0);
    mallopt(M_TRIM_THRESHOLD, -1); /* the program may have mapped over any of its pages */
    bool moved = pagelet_move_break();
    if (brk((void *)pagelet_break()) == 0 && moved) { /* the C library learns where it is */
        pagelet_process.heap_start = (uintptr_t)sbrk(0);
    }
    errno = caller_errno;
}

static size_t room_to_grow(void)
{
    uintptr_t ceiling = pagelet_process.heap_ceiling;
    if (!ceiling) { /* no service has run yet */
        uintptr_t stack = pagelet_process.stack_start;
        ceiling = stack ? stack - PAGELET_STACK_GUARD : FIRST_CEILING;
    }
    return ceiling > (uintptr_t)__curbrk ? ceiling - (uintptr_t)__curbrk : 0;
}

static bool surely_fits(size_t size)
{
    return placed && size < SMALL_REQUEST && room_to_grow() > RACE_SLACK;
}

static bool may_grow_by(size_t size)
{
    size_t room = room_to_grow();
    if (room <= GROWTH_SLACK) {
        return false;
    }
    room -= GROWTH_SLACK;
    return size < room || (size >= SMALL_REQUEST && size < room + mallinfo2().keepcost);
}

static bool must_be_low(void)
{
    return !pagelet_in_service && !pagelet_wants_any_address;
}

static void *ask_libc(struct request request)
{
    if (request.alignment) {
        return __libc_memalign(request.alignment, request.size);
    }
    return request.cleared ? __libc_calloc(1, request.size) : __libc_malloc(request.size);
}

static void *ask_with_care(struct request request)
{
    pagelet_place_heap();
    take_mutex();
    bool tight = request.size > INT32_MAX || request.alignment > INT32_MAX ||
                 !may_grow_by(request.size + request.alignment);
    if (tight) {
        mallopt(M_MMAP_MAX, INT32_MAX);
    }
    void *block = ask_libc(request);
    if (tight) {
        mallopt(M_MMAP_MAX, 0);
    }
    release_mutex();
    return block;
}

static void *allocate(struct request request)
{
    if (surely_fits(request.size | request.alignment)) {
        void *block = ask_libc(request);
        if (!pagelet_is_high(block, request.size)) {
            return block;
        }
        free(block); /* another thread had mmap blocks turned on */
    }
    void *block = ask_with_care(request);
    if (pagelet_is_high(block, request.size) && must_be_low()) {
        free(block);
        errno = ENOMEM;
        return NULL;
    }
    return block;
}

void *malloc(size_t size)
{
    return allocate((struct request){.size = size});
}

void *calloc(size_t count, size_t size)
{
    struct request request = {.cleared = true};
    if (__builtin_mul_overflow(count, size, &request.size)) {
        errno = ENOMEM;
        return NULL;
    }
    return allocate(request);
}

static void *move_block(void *block, size_t size)
{
    size_t held = malloc_usable_size(block);
    void *moved = malloc(size);
    if (moved) {
        memcpy(moved, block, held < size ? held : size);
        free(block);
    }
    return moved;
}

void *realloc(void *block, size_t size)
{
    if (!block) {
        return malloc(size);
    }
    if (size <= malloc_usable_size(block)) {
        return __libc_realloc(block, size);
    }
    void *grown = NULL;
    if (surely_fits(size)) {
        grown = __libc_realloc(block, size);
    } else {
        take_mutex();
        grown = size <= INT32_MAX && may_grow_by(size) ? __libc_realloc(block, size) : NULL;
        release_mutex();
    }
    if (!grown || pagelet_is_high(grown, size)) {
        void *moved = move_block(grown ? grown : block, size);
        if (grown && !moved && must_be_low()) { /* the old block is gone: it cannot fail */
            dprintf(STDERR_FILENO, "pagelet: a mapping that no service made blocks the heap\n");
            abort();
        }
        return moved ? moved : grown;
    }
    return grown;
}

void *memalign(size_t alignment, size_t size)
{
    return allocate((struct request){.size = size, .alignment = alignment});
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return memalign(alignment, size);
}

int posix_memalign(void **block, size_t alignment, size_t size)
{
    if (alignment < sizeof(void *) || (alignment & (alignment - 1))) {
        return EINVAL;
    }
    void *aligned = memalign(alignment, size);
    if (aligned) {
        *block = aligned;
    }
    return aligned ? 0 : ENOMEM;
}

void *valloc(size_t size)
{
    return memalign(PAGELET_HOST_PAGE, size);
}

void *pvalloc(size_t size)
{
    return valloc(size > INT32_MAX ? size : (size + PAGELET_HOST_PAGE - 1) & -PAGELET_HOST_PAGE);
}
