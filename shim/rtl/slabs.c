/* LIB$GET_VM and LIB$FREE_VM in the default zones, for blocks up to PAGELET_LARGEST_SLOT.

   A slab is a run of pages cut into equal slots. Python supplies the pages, and apart from them the
   slab's record, so nothing that a program writes can damage it. Whatever cannot be done here, bad
   arguments included, goes on to Python.

   A signal handler may call while its own thread holds the mutex. Its gets then go to Python, and
   its frees are only marked, to be swept up later. For the same reason Python, which a handler may
   be waiting for, never waits long for the mutex. */
#include <pthread.h>
#include <sched.h>
#include <ssdef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/single_threaded.h>
#include <unistd.h>

#include "base/state.h"
#include "call/call.h"
#include "memory/known_pages.h"

#define HOT static inline __attribute__((always_inline))

enum { STEP = 16, EVEN_CLASSES = 8, CLASSES = 48, INVERSE_BITS = 40, PATIENCE = 50 };
enum { FORK_MILLISECONDS = 500, WITHOUT_MUTEX = 1 << 16 };
enum { LEAF = 1 << 16, LEAVES = 1 << 15 };
/* A slot's word. Without these bits it is 1 + the number of the next free slot, or 0. Python makes
   the size odd when part of the block is freed, so that the rest is left to it. */
enum { IN_USE = 1 << 30, MARKED = 1 << 29, SIZE_MASK = MARKED - 1 };

struct pagelet_slab_totals pagelet_slab_totals[2];
static struct pagelet_slab *with_room[2][CLASSES];
static struct pagelet_slab **by_page[LEAVES];

/* The slab mutex guards the three variables above and the records of the slabs in them. It is the
   first in the order: a fork, or a signal handler that interrupts its holder, goes on to take the
   service mutex. Python takes it out of order, and so is never `patient`. */
static atomic_bool slab_mutex;
static PAGELET_THREAD_LOCAL volatile unsigned entered;
/* The process was forked while the slabs were being changed. It does as a signal handler does. */
static bool is_given_up;

HOT bool take_mutex(bool patient)
{
    if (entered || is_given_up) {
        return false;
    }
    entered = 1;
    atomic_signal_fence(memory_order_seq_cst);
    for (int tries = 0; !__libc_single_threaded && atomic_exchange(&slab_mutex, true); tries++) {
        if (!patient && tries == PATIENCE) {
            entered = 0;
            return false;
        }
        sched_yield();
    }
    return true;
}

HOT void release_mutex(void)
{
    atomic_store_explicit(&slab_mutex, false, memory_order_release);
    atomic_signal_fence(memory_order_seq_cst);
    entered = 0;
}

/* A Python host forks with the service mutex already held. The slab mutex's holder may be in a
   signal handler that waits for it, so such a fork goes ahead after a while. */
static bool take_for_fork(void)
{
    if (!pagelet_process.hosted) {
        return take_mutex(true);
    }
    for (int waited = 0; !is_given_up && waited < FORK_MILLISECONDS; waited++) {
        if (take_mutex(false)) {
            return true;
        }
        usleep(1000);
    }
    return false;
}

static void before_fork(void)
{
    if (entered) {
        entered++;
    } else if (!take_for_fork()) {
        entered = WITHOUT_MUTEX;
    }
}

static void after_fork(void)
{
    if (entered == WITHOUT_MUTEX) {
        entered = 0;
    } else if (entered > 1) {
        entered--;
    } else {
        release_mutex();
    }
}

static void after_fork_in_child(void)
{
    is_given_up |= entered >= WITHOUT_MUTEX;
    after_fork();
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork, after_fork_in_child);
}

/* Slot sizes go up in even steps at first, and then in four steps to each doubling. */
HOT unsigned class_of(uint64_t size)
{
    if (size <= (uint64_t)STEP * EVEN_CLASSES) {
        return (size - 1) / STEP;
    }
    unsigned shift = 61 - __builtin_clzll(size - 1);
    return 4 * (shift - 4) + (unsigned)((size - 1) >> shift);
}

unsigned pagelet_slot_size(unsigned size)
{
    unsigned step = size <= STEP * EVEN_CLASSES ? STEP : 1U << (61 - __builtin_clzll(size - 1));
    return (size + step - 1) & -step;
}

HOT uint64_t rounded(bool is_64, uint64_t size)
{
    uint64_t quantum = is_64 ? 16 : 8;
    return (size + quantum - 1) & -quantum;
}

HOT uint64_t take(bool is_64, uint64_t size, bool patient)
{
    if (size - 1 >= PAGELET_LARGEST_SLOT || !take_mutex(patient)) {
        return 0;
    }
    uint64_t address = 0;
    struct pagelet_slab **head = &with_room[is_64][class_of(size)];
    struct pagelet_slab *slab = *head;
    if (slab) {
        /* With no freed slot, those in use are exactly the first ones. */
        uint32_t slot = slab->first_free ? slab->first_free - 1 : slab->used;
        slab->first_free = slab->words[slot];
        slab->words[slot] = IN_USE | rounded(is_64, size);
        if (++slab->used == slab->slots) {
            *head = slab->next;
        }
        pagelet_slab_totals[is_64].gets++;
        pagelet_slab_totals[is_64].bytes += rounded(is_64, size);
        address = slab->start + (uint64_t)slot * slab->slot_size;
    }
    release_mutex();
    return address;
}

HOT void offer(struct pagelet_slab *slab)
{
    struct pagelet_slab **head = &with_room[slab->is_64][class_of(slab->slot_size)];
    slab->next = *head;
    *head = slab;
}

HOT void release(struct pagelet_slab *slab, uint32_t slot)
{
    pagelet_slab_totals[slab->is_64].frees++;
    pagelet_slab_totals[slab->is_64].bytes -= slab->words[slot] & SIZE_MASK;
    slab->words[slot] = slab->first_free;
    slab->first_free = slot + 1;
    if (slab->used-- == slab->slots) {
        offer(slab);
    }
}

/* Return a status, or 0 if the address and size are not those of a whole block. */
HOT int give(bool is_64, uint64_t address, uint64_t size, bool holding_mutex)
{
    uint64_t page = address / PAGELET_HOST_PAGE;
    struct pagelet_slab **leaf = page / LEAF < LEAVES ? by_page[page / LEAF] : NULL;
    struct pagelet_slab *slab = leaf ? leaf[page % LEAF] : NULL;
    if (!slab || slab->is_64 != is_64) {
        return 0;
    }
    uint64_t offset = address - slab->start;
    uint64_t slot = offset * slab->inverse >> INVERSE_BITS;
    if (slot * slab->slot_size != offset || slot >= slab->slots || !(slab->words[slot] & IN_USE)) {
        return 0;
    }
    if ((slab->words[slot] & SIZE_MASK) != rounded(is_64, size)) {
        return 0;
    }
    if (holding_mutex) {
        release(slab, slot);
    } else {
        slab->words[slot] ^= IN_USE | MARKED;
        pagelet_slab_totals[is_64].marked = true;
    }
    return SS$_NORMAL;
}

/* The page that holds the call's own frame is certainly there. */
HOT bool can_reach(const struct pagelet_arguments *arguments, uint64_t address, bool wide,
                   bool write)
{
    uint64_t frame_page = (uintptr_t)arguments->top & -(uint64_t)PAGELET_HOST_PAGE;
    return address - frame_page <= PAGELET_HOST_PAGE - 8 ||
           pagelet_can_reach(address, wide ? 8 : 4, write);
}

HOT bool fetch(const struct pagelet_arguments *arguments, uint64_t address, bool wide,
               uint64_t *value)
{
    if (!can_reach(arguments, address, wide, false)) {
        return false;
    }
    uint32_t narrow = 0;
    if (wide) {
        memcpy(value, (const void *)address, 8);
    } else {
        memcpy(&narrow, (const void *)address, 4);
        *value = narrow;
    }
    return true;
}

HOT bool names_default_zone(const struct pagelet_arguments *arguments, bool is_64)
{
    uint64_t argument = arguments->values[2];
    uint64_t id = 0;
    return !argument ||
           (fetch(arguments, argument, is_64, &id) && (!id || id == PAGELET_DEFAULT_ZONE));
}

HOT int get_vm(const struct pagelet_arguments *arguments, bool is_64)
{
    const uint64_t *values = arguments->values;
    bool wide = is_64 || pagelet_is_wide(arguments->layouts[1]);
    uint64_t size = 0;
    if (names_default_zone(arguments, is_64) && fetch(arguments, values[0], is_64, &size) &&
        can_reach(arguments, values[1], wide, true)) {
        uint64_t address = take(is_64, size, true);
        if (address) {
            wide ? memcpy((void *)values[1], &address, 8) : memcpy((void *)values[1], &address, 4);
            return SS$_NORMAL;
        }
    }
    return pagelet_call_python(arguments);
}

HOT int free_vm(const struct pagelet_arguments *arguments, bool is_64)
{
    const uint64_t *values = arguments->values;
    uint64_t size = 0;
    uint64_t address = 0;
    int status = 0;
    if (names_default_zone(arguments, is_64) && fetch(arguments, values[0], is_64, &size) &&
        fetch(arguments, values[1], is_64 || pagelet_is_wide(arguments->layouts[1]), &address)) {
        bool holding_mutex = take_mutex(true);
        status = give(is_64, address, size, holding_mutex);
        if (holding_mutex) {
            release_mutex();
        }
    }
    return status ? status : pagelet_call_python(arguments);
}

int pagelet_native_lib_get_vm(const struct pagelet_arguments *arguments)
{
    return get_vm(arguments, false);
}

int pagelet_native_lib_get_vm_64(const struct pagelet_arguments *arguments)
{
    return get_vm(arguments, true);
}

int pagelet_native_lib_free_vm(const struct pagelet_arguments *arguments)
{
    return free_vm(arguments, false);
}

int pagelet_native_lib_free_vm_64(const struct pagelet_arguments *arguments)
{
    return free_vm(arguments, true);
}

uint64_t pagelet_slab_take(bool is_64, uint64_t size)
{
    return take(is_64, size, false);
}

static void enter_pages(const struct pagelet_slab *slab, struct pagelet_slab *entry)
{
    for (uint64_t page = slab->start / PAGELET_HOST_PAGE; page < slab->end / PAGELET_HOST_PAGE;
         page++) {
        by_page[page / LEAF][page % LEAF] = entry;
    }
}

static bool has_leaf(uint64_t address)
{
    struct pagelet_slab ***leaf = &by_page[address / PAGELET_HOST_PAGE / LEAF];
    if (!*leaf) {
        void *fresh = mmap(NULL, LEAF * sizeof(void *), PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        *leaf = fresh == MAP_FAILED ? NULL : (struct pagelet_slab **)fresh;
    }
    return *leaf != NULL;
}

bool pagelet_slab_add(struct pagelet_slab *slab)
{
    if (!has_leaf(slab->start) || !has_leaf(slab->end - 1) || !take_mutex(false)) {
        return false;
    }
    slab->inverse = (1ULL << INVERSE_BITS) / slab->slot_size + 1;
    enter_pages(slab, slab);
    offer(slab);
    release_mutex();
    return true;
}

bool pagelet_slab_sweep(struct pagelet_slab *slab)
{
    if (!take_mutex(false)) {
        return false;
    }
    for (uint32_t slot = 0; slot < slab->slots; slot++) {
        if (slab->words[slot] & MARKED) {
            release(slab, slot);
        }
    }
    release_mutex();
    return true;
}

struct pagelet_slab *pagelet_slab_reclaim(bool is_64, uint64_t least)
{
    if (!take_mutex(false)) {
        return NULL;
    }
    uint64_t idle = 0;
    for (unsigned i = 0; i < CLASSES; i++) {
        for (const struct pagelet_slab *slab = with_room[is_64][i]; slab; slab = slab->next) {
            idle += slab->used ? 0 : slab->end - slab->start;
        }
    }
    struct pagelet_slab *empty = NULL;
    for (unsigned i = 0; i < CLASSES && idle >= least; i++) {
        for (struct pagelet_slab **link = &with_room[is_64][i]; *link;) {
            struct pagelet_slab *slab = *link;
            if (slab->used) {
                link = &slab->next;
                continue;
            }
            *link = slab->next;
            enter_pages(slab, NULL);
            slab->next = empty;
            empty = slab;
        }
    }
    release_mutex();
    return empty;
}
