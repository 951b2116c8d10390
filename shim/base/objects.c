/* The functions of objects.h. It is compiled so that no loop becomes a call of the C library. */
#include "base/objects.h"

#include <stddef.h>
#include <sys/mman.h>

#include "base/bare_syscall.h"

enum { OLD_VERSION = 0x8000 };

bool pagelet_starts_with(const char *text, const char *start)
{
    while (*start && *text == *start) {
        text++, start++;
    }
    return !*start;
}

bool pagelet_same_text(const char *one, const char *other)
{
    while (*one && *one == *other) {
        one++, other++;
    }
    return *one == *other;
}

/* The loader has made these addresses absolute, unless the table is read-only. */
static const void *table(const struct link_map *map, uint64_t address)
{
    return (const void *)(address && address < map->l_addr ? address + map->l_addr : address);
}

static struct pagelet_relocations relocations(const Elf64_Rela *first, uint64_t size,
                                              uint64_t skipped)
{
    if (!first) {
        return (struct pagelet_relocations){NULL, NULL};
    }
    return (struct pagelet_relocations){first + skipped, first + (size / sizeof *first)};
}

static const char *last_part(const char *path)
{
    const char *part = path;
    for (; *path; path++) {
        part = *path == '/' ? path + 1 : part;
    }
    return part;
}

void pagelet_read_object(const struct link_map *map, struct pagelet_object *object)
{
    enum { VERSIONS = DT_NUM, NEEDED_VERSIONS, OWN_VERSIONS, GNU_HASH, RELATIVE_COUNT, ENTRIES };
    uint64_t entries[ENTRIES];
    for (unsigned i = 0; i < ENTRIES; i++) {
        entries[i] = 0;
    }
    for (const Elf64_Dyn *entry = map->l_ld; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag < DT_NUM) {
            entries[entry->d_tag] = entry->d_un.d_val;
        } else if (entry->d_tag == DT_VERSYM) {
            entries[VERSIONS] = entry->d_un.d_val;
        } else if (entry->d_tag == DT_VERNEED) {
            entries[NEEDED_VERSIONS] = entry->d_un.d_val;
        } else if (entry->d_tag == DT_VERDEF) {
            entries[OWN_VERSIONS] = entry->d_un.d_val;
        } else if (entry->d_tag == DT_GNU_HASH) {
            entries[GNU_HASH] = entry->d_un.d_val;
        } else if (entry->d_tag == DT_RELACOUNT) {
            entries[RELATIVE_COUNT] = entry->d_un.d_val;
        }
    }
    object->map = map;
    object->strings = table(map, entries[DT_STRTAB]);
    object->symbols = table(map, entries[DT_SYMTAB]);
    object->versions = table(map, entries[VERSIONS]);
    object->needed_versions = table(map, entries[NEEDED_VERSIONS]);
    object->own_versions = table(map, entries[OWN_VERSIONS]);
    object->gnu_hash = table(map, entries[GNU_HASH]);
    object->old_hash = table(map, entries[DT_HASH]);
    object->data =
        relocations(table(map, entries[DT_RELA]), entries[DT_RELASZ], entries[RELATIVE_COUNT]);
    object->calls = relocations(table(map, entries[DT_JMPREL]), entries[DT_PLTRELSZ], 0);
    object->name =
        last_part(entries[DT_SONAME] ? object->strings + entries[DT_SONAME] : map->l_name);
}

bool pagelet_object_needs(const struct pagelet_object *object, const struct pagelet_object *other)
{
    for (const Elf64_Dyn *entry = object->map->l_ld; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_NEEDED &&
            pagelet_same_text(last_part(object->strings + entry->d_un.d_val), other->name)) {
            return true;
        }
    }
    return false;
}

struct pagelet_symbol_name pagelet_symbol_name(const char *text)
{
    uint32_t hash = 5381;
    for (const char *next = text; *next; next++) {
        hash = (hash * 33) + (unsigned char)*next;
    }
    return (struct pagelet_symbol_name){text, hash};
}

/* Keep the symbol at an index if it defines the name, and say whether the search is over. A version
   that is kept only for old programs serves if there is no other. */
static bool consider(const struct pagelet_object *object, uint32_t index, const char *name,
                     const Elf64_Sym **found)
{
    const Elf64_Sym *symbol = &object->symbols[index];
    if (symbol->st_shndx == SHN_UNDEF ||
        !pagelet_same_text(object->strings + symbol->st_name, name)) {
        return false;
    }
    *found = symbol;
    return !object->versions || !(object->versions[index] & OLD_VERSION);
}

const Elf64_Sym *pagelet_definition(const struct pagelet_object *object,
                                    struct pagelet_symbol_name name)
{
    const Elf64_Sym *found = NULL;
    if (!object->gnu_hash) {
        for (uint32_t index = 0; object->old_hash && index < object->old_hash[1]; index++) {
            if (consider(object, index, name.text, &found)) {
                break;
            }
        }
        return found;
    }
    uint32_t bucket_count = object->gnu_hash[0];
    uint32_t first_hashed = object->gnu_hash[1];
    uint32_t filter_words = object->gnu_hash[2];
    const uint64_t *filter = (const uint64_t *)&object->gnu_hash[4];
    const uint32_t *buckets = (const uint32_t *)&filter[filter_words];
    if (!bucket_count || !(filter[(name.hash / 64) & (filter_words - 1)] >> (name.hash % 64) & 1)) {
        return NULL;
    }
    for (uint32_t index = buckets[name.hash % bucket_count]; index; index++) {
        uint32_t hash = buckets[bucket_count + index - first_hashed]; /* bit 0 ends a chain */
        if (((hash ^ name.hash) <= 1 && consider(object, index, name.text, &found)) || (hash & 1)) {
            break;
        }
    }
    return found;
}

uintptr_t pagelet_address_of(const struct pagelet_object *object, const Elf64_Sym *symbol)
{
    uintptr_t address = object->map->l_addr + symbol->st_value;
    bool chooses = ELF64_ST_TYPE(symbol->st_info) == STT_GNU_IFUNC;
    return chooses ? ((uintptr_t (*)(void))address)() : address;
}

static const void *next_entry(const void *entry, uint32_t distance)
{
    return distance ? (const char *)entry + distance : NULL;
}

/* Each returns the hash of a version's name, or 0 for a symbol that has none. */
static uint32_t version_needed(const struct pagelet_object *object, uint32_t index)
{
    for (const Elf64_Verneed *file = object->needed_versions; file;
         file = next_entry(file, file->vn_next)) {
        for (const Elf64_Vernaux *each = next_entry(file, file->vn_aux); each;
             each = next_entry(each, each->vna_next)) {
            if (each->vna_other == object->versions[index]) {
                return each->vna_hash;
            }
        }
    }
    return 0;
}

static uint32_t version_defined(const struct pagelet_object *object, long index)
{
    for (const Elf64_Verdef *each = object->own_versions; each;
         each = next_entry(each, each->vd_next)) {
        if (each->vd_ndx == (object->versions[index] & ~OLD_VERSION) && each->vd_ndx > 1) {
            return each->vd_hash;
        }
    }
    return 0;
}

bool pagelet_is_version_wanted(const struct pagelet_object *object, uint32_t import,
                               const struct pagelet_object *other, const Elf64_Sym *definition)
{
    uint32_t defined = version_defined(other, definition - other->symbols);
    return !defined || defined == version_needed(object, import);
}

bool pagelet_is_copy(const struct pagelet_object *object, const Elf64_Sym *symbol)
{
    for (const Elf64_Rela *each = object->data.first; each < object->data.end; each++) {
        if (ELF64_R_TYPE(each->r_info) == R_X86_64_COPY && each->r_offset == symbol->st_value) {
            return true;
        }
    }
    return false;
}

static bool protect(uintptr_t page, long access)
{
    return pagelet_bare_syscall(SYS_mprotect, (long)page, PAGELET_HOST_PAGE, access, 0, 0) == 0;
}

/* The loader makes the whole pages of one segment read-only when it has finished. */
static bool is_sealed(const struct pagelet_object *library, uint64_t page)
{
    const Elf64_Ehdr *file = (const Elf64_Ehdr *)library->map->l_addr;
    const Elf64_Phdr *segments = (const Elf64_Phdr *)(library->map->l_addr + file->e_phoff);
    for (const Elf64_Phdr *each = segments; each < segments + file->e_phnum; each++) {
        if (each->p_type == PT_GNU_RELRO) {
            uint64_t end = page + PAGELET_HOST_PAGE;
            return end > each->p_vaddr && end <= each->p_vaddr + each->p_memsz;
        }
    }
    return false;
}

void pagelet_relocate(const struct pagelet_object *library, const Elf64_Rela *relocation,
                      uintptr_t address)
{
    uintptr_t base = library->map->l_addr;
    uintptr_t *place = (uintptr_t *)(base + relocation->r_offset);
    uint64_t page = relocation->r_offset & -(uint64_t)PAGELET_HOST_PAGE;
    address += ELF64_R_TYPE(relocation->r_info) == R_X86_64_64 ? relocation->r_addend : 0;
    if (*place == address) {
        return;
    }
    if (!is_sealed(library, page)) {
        *place = address;
    } else if (protect(base + page, PROT_READ | PROT_WRITE)) {
        *place = address;
        protect(base + page, PROT_READ);
    }
}
