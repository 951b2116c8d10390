/* The functions of places.h. The program's code is its image, and each library that links the shim.
 */
#include "interrupts/places.h"

#include <errno.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/syscall.h>

#include "base/state.h"

enum { MOST_RANGES = 256, SYSCALL_SIZE = 2, STUB_SIZE = 16 };

/* A signal handler may read it at any time. */
struct code {
    struct {
        uintptr_t start, end;
    } ranges[MOST_RANGES];
    atomic_uint count;
};

static const char *const RUNTIME[] = {"libc.so", "ld-linux", "libpagelet", "linux-vdso"};
/* Linux restarts these after a handler. The C library has nothing half done while it makes them. */
static const int WAITS[] = {
    SYS_read,    SYS_readv,    SYS_wait4,           SYS_waitid,      SYS_accept,
    SYS_accept4, SYS_recvfrom, SYS_recvmsg,         SYS_connect,     SYS_openat,
    SYS_flock,   SYS_fcntl,    SYS_mq_timedreceive, SYS_mq_timedsend};
static const int WRITES[] = {SYS_write, SYS_writev, SYS_sendto, SYS_sendmsg};

PAGELET_THREAD_LOCAL const void *pagelet_awaited;

/* `own` is what is never unloaded, and `later` the rest of the program's. An image that is not
   position-independent has a stub for each library function whose address it takes. Libraries then
   call through the stub too, as the C library does to `free`. */
static struct code own, later, stubs, runtime;

static bool holds(const struct code *code, uintptr_t address)
{
    for (unsigned i = 0; i < code->count; i++) {
        if (address >= code->ranges[i].start && address < code->ranges[i].end) {
            return true;
        }
    }
    return false;
}

static void add_range(struct code *code, uintptr_t start, size_t size)
{
    if (code->count < MOST_RANGES && !holds(code, start)) {
        code->ranges[code->count].start = start;
        code->ranges[code->count].end = start + size;
        code->count++;
    }
}

static void add(struct code *code, const struct dl_phdr_info *loaded)
{
    for (int i = 0; i < loaded->dlpi_phnum; i++) {
        const Elf64_Phdr *segment = &loaded->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X)) {
            add_range(code, loaded->dlpi_addr + segment->p_vaddr, segment->p_memsz);
        }
    }
}

static void add_stubs(const struct pagelet_object *object)
{
    for (const Elf64_Rela *call = object->calls.first; call < object->calls.end; call++) {
        const Elf64_Sym *symbol = &object->symbols[ELF64_R_SYM(call->r_info)];
        if (symbol->st_shndx == SHN_UNDEF && symbol->st_value) {
            add_range(&stubs, object->map->l_addr + symbol->st_value, STUB_SIZE);
        }
    }
}

/* Nothing tells an object's `malloc` from the rest of its code, so none of that is interrupted. */
static bool is_programs(const struct pagelet_object *object)
{
    static const struct pagelet_object shim = {.name = "libpagelet.so"};
    if (pagelet_process.hosted || pagelet_definition(object, pagelet_symbol_name("malloc"))) {
        return false;
    }
    return object->map == _r_debug.r_map ||
           (pagelet_object_needs(object, &shim) && !strstr(object->name, ".cpython-"));
}

struct search {
    pagelet_visitor *visitor;
    bool has_begun, is_past_c_library;
};

/* The loader lets one thread in here at a time. */
static int look_at(struct dl_phdr_info *loaded, size_t size, void *argument)
{
    (void)size;
    static unsigned long long adds, removals;
    struct search *search = argument;
    if (!search->has_begun) {
        if (removals != loaded->dlpi_subs) {
            later.count = 0;
        } else if (adds == loaded->dlpi_adds && !search->visitor) {
            return 1;
        }
        adds = loaded->dlpi_adds;
        removals = loaded->dlpi_subs;
        search->has_begun = true;
    }
    search->is_past_c_library |= pagelet_is_c_library(loaded->dlpi_name);
    for (size_t i = 0; i < sizeof RUNTIME / sizeof *RUNTIME; i++) {
        if (pagelet_starts_with(basename(loaded->dlpi_name), RUNTIME[i])) {
            add(&runtime, loaded);
            return 0;
        }
    }
    const struct link_map *map = _r_debug.r_map;
    while (map && map->l_name != loaded->dlpi_name) {
        map = map->l_next;
    }
    struct pagelet_object object;
    if (map && (pagelet_read_object(map, &object), is_programs(&object))) {
        add_stubs(&object);
        add(search->is_past_c_library ? &later : &own, loaded);
        if (search->visitor && !search->is_past_c_library) {
            search->visitor(&object, loaded);
        }
    }
    return 0;
}

void pagelet_find_code(pagelet_visitor *visitor)
{
    dl_iterate_phdr(look_at, &(struct search){.visitor = visitor});
}

bool pagelet_is_c_library(const char *path)
{
    return pagelet_starts_with(basename(path), "libc.so");
}

bool pagelet_is_own_code(uintptr_t address)
{
    return holds(&own, address) || holds(&later, address);
}

bool pagelet_is_runtime_code(uintptr_t address)
{
    return holds(&runtime, address);
}

bool pagelet_suits_stack(uintptr_t address)
{
    return !pagelet_process.is_vms_model || address <= INT32_MAX;
}

static bool is_among(greg_t number, const int *calls, size_t size)
{
    for (size_t i = 0; i < size / sizeof *calls; i++) {
        if (number == calls[i]) {
            return true;
        }
    }
    return false;
}

static bool is_syscall(uintptr_t address)
{
    return holds(&runtime, address) && memcmp((void *)address, "\x0F\x05", SYSCALL_SIZE) == 0;
}

/* `syscall` leaves the address after it in RCX, which tells a restart from a first time. */
bool pagelet_will_restart(const greg_t *registers)
{
    return registers[REG_RCX] == registers[REG_RIP] + SYSCALL_SIZE &&
           is_syscall(registers[REG_RIP]);
}

static bool was_cut_short(const greg_t *registers)
{
    return registers[REG_RAX] == -EINTR && is_syscall(registers[REG_RIP] - SYSCALL_SIZE);
}

/* Services, condition variables, semaphores and pthread_join wait so. Mutexes do not, and the C
   library waits for those in the middle of `malloc` and stdio. */
static bool is_wait_for_event(const greg_t *registers)
{
    return (registers[REG_RSI] & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET &&
           (uint32_t)registers[REG_R9] == FUTEX_BITSET_MATCH_ANY;
}

static bool is_waiting(const greg_t *registers)
{
    greg_t number = registers[REG_RAX];
    if (!pagelet_will_restart(registers)) {
        return was_cut_short(registers) && is_wait_for_event(registers);
    }
    if (is_among(number, WRITES, sizeof WRITES)) {
        return registers[REG_RSI] == (greg_t)pagelet_awaited;
    }
    if (number == SYS_futex) {
        return is_wait_for_event(registers) || registers[REG_RDI] == (greg_t)pagelet_awaited;
    }
    return is_among(number, WAITS, sizeof WAITS);
}

bool pagelet_is_good_place(const greg_t *registers)
{
    uintptr_t place = registers[REG_RIP];
    return !pagelet_process.hosted && pagelet_suits_stack(registers[REG_RSP]) &&
           ((pagelet_is_own_code(place) && !holds(&stubs, place)) || is_waiting(registers));
}

bool pagelet_is_place_to_end(const greg_t *registers)
{
    bool is_at_mutex = registers[REG_RAX] == SYS_futex && pagelet_will_restart(registers);
    return is_waiting(registers) || is_at_mutex || was_cut_short(registers) ||
           (!pagelet_process.hosted && !holds(&runtime, registers[REG_RIP]));
}
