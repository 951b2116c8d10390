/* Reading the tables of the objects that Linux's loader has mapped.

   This calls nothing in the C library, because any name there may be the program's. */
#ifndef PAGELET_OBJECTS_H
#define PAGELET_OBJECTS_H

#include <link.h>

#include "base/base.h"

struct pagelet_relocations {
    const Elf64_Rela *first, *end;
};

struct pagelet_object {
    const struct link_map *map;
    const char *name; /* as other objects ask for it */
    const char *strings;
    const Elf64_Sym *symbols;
    const Elf64_Half *versions;
    const Elf64_Verneed *needed_versions;
    const Elf64_Verdef *own_versions;
    const uint32_t *gnu_hash, *old_hash;
    struct pagelet_relocations data, calls; /* less those that name no symbol */
};

struct pagelet_symbol_name {
    const char *text;
    uint32_t hash;
};

#pragma GCC visibility push(hidden)
bool pagelet_starts_with(const char *text, const char *start);
bool pagelet_same_text(const char *one, const char *other);

void pagelet_read_object(const struct link_map *map, struct pagelet_object *object);
bool pagelet_object_needs(const struct pagelet_object *object, const struct pagelet_object *other);

struct pagelet_symbol_name pagelet_symbol_name(const char *text);
/* An object's exported definition of a name, or NULL. */
const Elf64_Sym *pagelet_definition(const struct pagelet_object *object,
                                    struct pagelet_symbol_name name);
uintptr_t pagelet_address_of(const struct pagelet_object *object, const Elf64_Sym *symbol);
/* Whether a definition is of the version that an object's import, given by its index, asks for. */
bool pagelet_is_version_wanted(const struct pagelet_object *object, uint32_t import,
                               const struct pagelet_object *other, const Elf64_Sym *definition);
/* Whether a variable is only the place to which the loader has moved a library's variable. */
bool pagelet_is_copy(const struct pagelet_object *object, const Elf64_Sym *symbol);

/* Do a shared library's relocation again, for another address. */
void pagelet_relocate(const struct pagelet_object *library, const Elf64_Rela *relocation,
                      uintptr_t address);
#pragma GCC visibility pop

#endif
