/* The functions of moving.h.

   The loader cannot be told where to map a library. Reserving all the higher addresses would force
   its hand, but not under `ulimit -v`, and not without starving other threads. */
#include "vms_model/audit/moving.h"

#include <errno.h>
#include <linux/futex.h>
#include <sys/mman.h>

#include "base/bare_syscall.h"
#include "base/objects.h"

static uintptr_t page_down(uintptr_t address)
{
    return address & -(uintptr_t)PAGELET_HOST_PAGE;
}

static uintptr_t page_up(uintptr_t address)
{
    return page_down(address + PAGELET_HOST_PAGE - 1);
}

static bool is_readable(uintptr_t word)
{
    return pagelet_bare_syscall(SYS_futex, (long)word, FUTEX_CMP_REQUEUE_PRIVATE, 0, 0,
                                (long)word) != -EFAULT;
}

static const Elf64_Phdr *segments_of(const Elf64_Ehdr *header)
{
    return (const Elf64_Phdr *)((const char *)header + header->e_phoff);
}

uintptr_t pagelet_library_size(const struct link_map *map)
{
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)map->l_addr;
    if (!is_readable(map->l_addr) || !pagelet_starts_with((const char *)header->e_ident, ELFMAG) ||
        header->e_phoff + (header->e_phnum * sizeof(Elf64_Phdr)) > PAGELET_HOST_PAGE) {
        return 0;
    }
    uintptr_t size = 0;
    bool is_its_own = false;
    for (unsigned i = 0; i < header->e_phnum; i++) {
        const Elf64_Phdr *segment = &segments_of(header)[i];
        if (segment->p_type == PT_LOAD) {
            size = page_up(segment->p_vaddr + segment->p_memsz);
        } else if (segment->p_type == PT_DYNAMIC) {
            is_its_own = map->l_addr + segment->p_vaddr == (uintptr_t)map->l_ld;
        }
    }
    return is_its_own ? size : 0;
}

struct move {
    uintptr_t from, to, size;
    uintptr_t left; /* the pages from this offset up have been moved */
};

static bool move_down_to(struct move *move, uintptr_t offset)
{
    if (offset >= move->left) {
        return true;
    }
    long length = (long)(move->left - offset);
    move->left = offset;
    return pagelet_bare_syscall(SYS_mremap, (long)(move->from + offset), length, length,
                                MREMAP_MAYMOVE | MREMAP_FIXED, (long)(move->to + offset)) > 0;
}

/* Linux moves one mapping at a time. A segment has up to three: the gap after it, its zeros and its
   part of the file. The first segment goes last, since it holds the table. */
static bool move_pages(struct move *move)
{
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)move->from;
    const Elf64_Phdr *segments = segments_of(header);
    for (unsigned i = header->e_phnum; move->left && i-- > 0;) {
        const Elf64_Phdr *segment = &segments[i];
        if (segment->p_type == PT_LOAD &&
            !(move_down_to(move, page_up(segment->p_vaddr + segment->p_memsz)) &&
              move_down_to(move, page_up(segment->p_vaddr + segment->p_filesz)) &&
              move_down_to(move, page_down(segment->p_vaddr)))) {
            return false;
        }
    }
    return true;
}

static void follow(const struct move *move, uintptr_t *address)
{
    if (*address - move->from < move->size) {
        *address += move->to - move->from;
    }
}

/* Most of the record is private, and differs between versions of the loader. But whatever points
   into the library is a word that holds such an address, or the end of a pair that bounds it. */
bool pagelet_move_library(struct link_map *map, const uintptr_t *record_end, uintptr_t place)
{
    uintptr_t size = pagelet_library_size(map);
    struct move move = {map->l_addr, place, size, size};
    if (!move_pages(&move)) {
        return false;
    }
    map->l_ld = (Elf64_Dyn *)((uintptr_t)map->l_ld - map->l_addr + place);
    map->l_addr = place;
    for (uintptr_t *word = (uintptr_t *)(map + 1); word < record_end; word++) {
        if (word[-1] == place && *word == move.from + size) {
            *word = place + size;
        }
        follow(&move, word);
    }
    for (Elf64_Dyn *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        follow(&move, &entry->d_un.d_ptr);
    }
    return true;
}
