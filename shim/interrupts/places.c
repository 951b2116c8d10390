/* The functions of places.h. The program's code is its image, and each library that links the shim.
 */
#include "interrupts/places.h"

#include <errno.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/syscall.h>

#include "base/state.h"

enum { MOST_RANGES = 256, SYSCALL_SIZE = 2 };

/* It only grows, so a signal handler may read it at any time. */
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

PAGELET_THREAD_LOCAL const void *pagelet_written;

static struct code own, runtime;

static bool holds(const struct code *code, uintptr_t address)
{
    for (unsigned i = 0; i < code->count; i++) {
        if (address >= code->ranges[i].start && address < code->ranges[i].end) {
            return true;
        }
    }
    return false;
}

static void add(struct code *code, const struct dl_phdr_info *loaded)
{
    for (int i = 0; i < loaded->dlpi_phnum && code->count < MOST_RANGES; i++) {
        const Elf64_Phdr *segment = &loaded->dlpi_phdr[i];
        uintptr_t start = loaded->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X) && !holds(code, start)) {
            code->ranges[code->count].start = start;
            code->ranges[code->count].end = start + segment->p_memsz;
            code->count++;
        }
    }
}

static bool is_programs(const struct pagelet_object *object)
{
    static const struct pagelet_object shim = {.name = "libpagelet.so"};
    bool is_image = object->map == _r_debug.r_map;
    return !pagelet_process.hosted && (is_image || (pagelet_object_needs(object, &shim) &&
                                                    !strstr(object->name, ".cpython-")));
}

struct search {
    pagelet_visitor *visitor;
    bool has_begun;
};

static int look_at(struct dl_phdr_info *loaded, size_t size, void *argument)
{
    (void)size;
    static unsigned long long known;
    struct search *search = argument;
    if (!search->has_begun && search->visitor) {
        if (known == loaded->dlpi_adds) {
            return 1;
        }
        known = loaded->dlpi_adds;
    }
    search->has_begun = true;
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
        add(&own, loaded);
        if (search->visitor) {
            search->visitor(&object, loaded);
        }
    }
    return 0;
}

void pagelet_find_code(pagelet_visitor *visitor)
{
    dl_iterate_phdr(look_at, &(struct search){visitor, false});
}

bool pagelet_is_own_code(uintptr_t address)
{
    return holds(&own, address);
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
static bool will_restart(const greg_t *registers)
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
    if (!will_restart(registers)) {
        return was_cut_short(registers) && is_wait_for_event(registers);
    }
    if (is_among(number, WRITES, sizeof WRITES)) {
        return registers[REG_RSI] == (greg_t)pagelet_written;
    }
    return number == SYS_futex ? is_wait_for_event(registers)
                               : is_among(number, WAITS, sizeof WAITS);
}

bool pagelet_is_good_place(const greg_t *registers)
{
    return !pagelet_process.hosted && pagelet_suits_stack(registers[REG_RSP]) &&
           (pagelet_is_own_code(registers[REG_RIP]) || is_waiting(registers));
}

bool pagelet_is_place_to_end(const greg_t *registers)
{
    bool is_at_mutex = registers[REG_RAX] == SYS_futex && will_restart(registers);
    return is_waiting(registers) || is_at_mutex || was_cut_short(registers) ||
           (!pagelet_process.hosted && !holds(&runtime, registers[REG_RIP]));
}
