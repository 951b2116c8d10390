/* The embedded interpreter's raw allocator. Part of the extension module.

   Programs protect, delete and map over whole pages of their heap, and some replace malloc with
   calls to services. The interpreter's data therefore stays out of that heap. Only the holder of
   the service mutex runs Python, so it needs no mutex of its own. */
#include <Python.h>

#include <sys/mman.h>

#include "interpreter/allocator.h"

enum { CLASS_STEP = 128, LARGEST_POOLED = 32768, POOL_SIZE = 1 << 17, RESERVE_SIZE = 16 << 20 };

struct block {
    size_t size; /* with this header */
    struct block *next_free;
};

static struct block *free_lists[(LARGEST_POOLED / CLASS_STEP) + 1];
static char *pool;
static size_t pool_left;

/* For when the program has used up its addresses or mappings. A service must still be able to
   record what it has done, and to write a section back. Untouched, this takes no memory. */
static _Alignas(PAGELET_HOST_PAGE) char reserve[RESERVE_SIZE];
static size_t reserve_used;
static struct block *reserve_freed;

static void *reserved_pages(size_t size)
{
    for (struct block **link = &reserve_freed; *link; link = &(*link)->next_free) {
        struct block *block = *link;
        if (block->size == size) {
            *link = block->next_free;
            return memset(block, 0, size);
        }
    }
    if (size > RESERVE_SIZE - reserve_used) {
        return NULL;
    }
    reserve_used += size;
    return reserve + reserve_used - size;
}

/* Pages that will soon be used are `filled` at once, which costs much less than a fault each. */
static void *fresh_pages(size_t size, bool filled)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | (filled ? MAP_POPULATE : 0), -1, 0);
    return pages == MAP_FAILED ? reserved_pages(size) : pages;
}

static void free_pages(void *context, void *pages, size_t size)
{
    (void)context;
    if ((uintptr_t)pages - (uintptr_t)reserve < RESERVE_SIZE) {
        *(struct block *)pages = (struct block){size, reserve_freed};
        reserve_freed = pages;
    } else {
        munmap(pages, size);
    }
}

/* For Python's small objects. Starting the interpreter uses up the first arena. */
static void *new_arena(void *context, size_t size)
{
    (void)context;
    static unsigned count;
    return fresh_pages(size, count++ == 0);
}

static struct block *pooled_block(size_t size)
{
    struct block *block = free_lists[size / CLASS_STEP];
    if (block) {
        free_lists[size / CLASS_STEP] = block->next_free;
        return block;
    }
    if (pool_left < size) {
        pool = fresh_pages(POOL_SIZE, true);
        pool_left = pool ? POOL_SIZE : 0;
    }
    if (!pool) {
        return NULL;
    }
    pool_left -= size;
    return (struct block *)(pool + pool_left);
}

/* Four sizes for each power of two, so that freed blocks are soon used again. */
static size_t size_class(size_t size)
{
    size_t step = CLASS_STEP;
    while (step * 8 < size) {
        step *= 2;
    }
    return (size + step - 1) & -step;
}

static void *private_malloc(void *context, size_t wanted)
{
    (void)context;
    if (wanted > SIZE_MAX / 32) {
        return NULL;
    }
    size_t size = size_class(wanted + sizeof(struct block));
    struct block *block =
        size > LARGEST_POOLED ? fresh_pages(size, size <= POOL_SIZE) : pooled_block(size);
    if (!block) {
        return NULL;
    }
    block->size = size;
    return block + 1;
}

static void private_free(void *context, void *memory)
{
    (void)context;
    if (!memory) {
        return;
    }
    struct block *block = (struct block *)memory - 1;
    if (block->size > LARGEST_POOLED) {
        free_pages(NULL, block, block->size);
    } else {
        block->next_free = free_lists[block->size / CLASS_STEP];
        free_lists[block->size / CLASS_STEP] = block;
    }
}

static void *private_calloc(void *context, size_t count, size_t each)
{
    size_t wanted = 0;
    void *memory =
        __builtin_mul_overflow(count, each, &wanted) ? NULL : private_malloc(context, wanted);
    return memory && wanted <= LARGEST_POOLED ? memset(memory, 0, wanted) : memory;
}

static void *private_realloc(void *context, void *memory, size_t wanted)
{
    size_t room = memory ? ((struct block *)memory - 1)->size - sizeof(struct block) : 0;
    if (memory && wanted <= room && wanted >= room / 4) {
        return memory;
    }
    void *moved = private_malloc(context, wanted);
    if (moved && memory) {
        memcpy(moved, memory, wanted < room ? wanted : room);
        private_free(context, memory);
    }
    return moved;
}

void pagelet_use_private_allocator(void)
{
    PyMemAllocatorEx allocator = {NULL, private_malloc, private_calloc, private_realloc,
                                  private_free};
    PyMem_SetAllocator(PYMEM_DOMAIN_RAW, &allocator);
    PyObjectArenaAllocator arenas = {NULL, new_arena, free_pages};
    PyObject_SetArenaAllocator(&arenas);
}
