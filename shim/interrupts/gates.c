/* A program that lives in `printf` or `memcpy` is seldom found in its own code. So once it expects
   interrupts, each slot through which it calls a library is pointed at a gate of gate_code.S. */
#include "interrupts/gates.h"

#include <cpuid.h>
#include <pthread.h>
#include <sys/mman.h>

#include "base/bare_syscall.h"
#include "interrupts/gate_code.h"

static unsigned used;
static int (*lock_in_library)(pthread_mutex_t *mutex);

static int lock_mutex(pthread_mutex_t *mutex)
{
    return AWAITING(mutex, lock_in_library(mutex));
}

static uintptr_t gate_for(uintptr_t target)
{
    unsigned number = 0;
    while (number < used && pagelet_gate_targets[number] != target) {
        number++;
    }
    if (number == PAGELET_GATES) {
        return target;
    }
    pagelet_gate_targets[number] = target;
    used += number == used;
    return (uintptr_t)pagelet_gates[number];
}

static const char *name_of(const struct pagelet_object *object, const Elf64_Rela *call)
{
    return object->strings + object->symbols[ELF64_R_SYM(call->r_info)].st_name;
}

/* The loader fills a slot at its first call, unless the program was linked with -z now. What
   comes after the C library may be out of the program's scope. */
static uintptr_t definition_of(const struct pagelet_object *object, const Elf64_Rela *call)
{
    uint32_t index = ELF64_R_SYM(call->r_info);
    struct pagelet_symbol_name name = pagelet_symbol_name(name_of(object, call));
    for (const struct link_map *map = _r_debug.r_map; map; map = map->l_next) {
        struct pagelet_object other;
        pagelet_read_object(map, &other);
        const Elf64_Sym *symbol = pagelet_definition(&other, name);
        if (symbol && !pagelet_starts_with(map->l_name, "linux-vdso")) {
            return pagelet_is_version_wanted(object, index, &other, symbol)
                       ? pagelet_address_of(&other, symbol)
                       : 0;
        }
        if (pagelet_is_c_library(map->l_name)) {
            break;
        }
    }
    return 0;
}

static bool protect_sealed(const struct dl_phdr_info *loaded, long access)
{
    for (const Elf64_Phdr *each = loaded->dlpi_phdr; each < loaded->dlpi_phdr + loaded->dlpi_phnum;
         each++) {
        uintptr_t start = loaded->dlpi_addr + each->p_vaddr;
        long first = (long)start & -PAGELET_HOST_PAGE;
        long end = (long)(start + each->p_memsz) & -PAGELET_HOST_PAGE;
        if (each->p_type == PT_GNU_RELRO && end > first) {
            return pagelet_bare_syscall(SYS_mprotect, first, end - first, access, 0, 0) == 0;
        }
    }
    return true;
}

void pagelet_add_gates(const struct pagelet_object *object, const struct dl_phdr_info *loaded)
{
    unsigned unused = 0;
    unsigned features = 0;
    if (!used && __get_cpuid(1, &unused, &unused, &features, &unused)) {
        pagelet_has_xsave = features & bit_OSXSAVE;
    }
    if (!protect_sealed(loaded, PROT_READ | PROT_WRITE)) {
        return;
    }
    for (const Elf64_Rela *call = object->calls.first; call < object->calls.end; call++) {
        uintptr_t *slot = (uintptr_t *)(object->map->l_addr + call->r_offset);
        if (ELF64_R_TYPE(call->r_info) != R_X86_64_JUMP_SLOT) {
            continue;
        }
        uintptr_t target = pagelet_is_own_code(*slot) ? definition_of(object, call) : *slot;
        if (!target || pagelet_is_own_code(target)) {
            continue;
        }
        if (pagelet_same_text(name_of(object, call), "pthread_mutex_lock")) {
            lock_in_library = (__typeof__(lock_in_library))target;
            target = (uintptr_t)lock_mutex;
        }
        *slot = gate_for(target);
    }
    protect_sealed(loaded, PROT_READ);
}
