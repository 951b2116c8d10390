/* The functions of imports.h. Until the shim is bound, they call nothing in the C library.

   RTLD_DEEPBIND would not do. It also passes over what the runtime has to share with the program:
   a replaced malloc, the variables that the loader has moved into the image, preloaded libraries
   and sanitizers, which refuse it. */
#include "base/imports.h"

#include <stddef.h>

#include "base/objects.h"

#define SHIM "libpagelet.so"

static const char *const SHIM_PARTS[] = {SHIM, "libpagelet-low.so", "libpagelet-vms.so",
                                         "libgcc_s.so.1", NULL};
static const char *const C_LIBRARY[] = {"libc.so.6", "libm.so.6", "ld-linux-x86-64.so.2", NULL};
/* The C library uses the program's allocator, and its blocks pass to and from the runtime. */
static const char *const ALLOCATOR[] = {"malloc",
                                        "calloc",
                                        "realloc",
                                        "reallocarray",
                                        "free",
                                        "memalign",
                                        "valloc",
                                        "pvalloc",
                                        "aligned_alloc",
                                        "posix_memalign",
                                        "malloc_usable_size",
                                        NULL};
/* The headers send the program's calls of these through the shim, which only passes them on. */
static const char *const PASSED_ON[] = {"strerror", "perror", NULL};

/* The loaded objects in the order of the loader's search, as one library sees them. */
struct scope {
    struct pagelet_object *objects;
    bool *foreign; /* it is the program's */
    unsigned count;
    const struct pagelet_object *library;
};

static bool is_among(const char *name, const char *const *names)
{
    while (*names && !pagelet_same_text(name, *names)) {
        names++;
    }
    return *names != NULL;
}

/* What was preloaded lies between the image and the first library that the image needs. */
static void look_from(struct scope *scope, const struct pagelet_object *library)
{
    bool preloaded = true;
    scope->library = library;
    scope->foreign[0] = true;
    for (unsigned i = 1; i < scope->count; i++) {
        const struct pagelet_object *object = &scope->objects[i];
        preloaded = preloaded && !pagelet_object_needs(&scope->objects[0], object);
        scope->foreign[i] =
            !preloaded && object != library && !is_among(object->name, SHIM_PARTS) &&
            !is_among(object->name, C_LIBRARY) && !pagelet_object_needs(library, object);
    }
}

static bool defines(const struct pagelet_object *object, const char *name)
{
    return pagelet_definition(object, pagelet_symbol_name(name)) != NULL;
}

/* A sanitizer, which may be part of the image, exports each stand-in under a second name. */
static bool is_intercepted(const struct pagelet_object *object, const char *name)
{
    static const char prefix[] = "__interceptor_";
    char second[128];
    size_t length = 0;
    for (const char *next = prefix; *next; next++) {
        second[length++] = *next;
    }
    for (; *name && length < sizeof second - 1; name++) {
        second[length++] = *name;
    }
    second[length] = '\0';
    return defines(object, second);
}

static bool is_shared(const struct pagelet_object *object, const Elf64_Sym *symbol,
                      const char *name)
{
    return (is_among(name, ALLOCATOR) && defines(object, "malloc")) ||
           (ELF64_ST_TYPE(symbol->st_info) == STT_OBJECT && pagelet_is_copy(object, symbol)) ||
           is_intercepted(object, name);
}

struct definition {
    const struct pagelet_object *object;
    const Elf64_Sym *symbol; /* NULL if there is none */
};

/* Find the first definition that is the program's alone, or the first that is not. */
static struct definition find(const struct scope *scope, const char *text, bool programs)
{
    struct pagelet_symbol_name name = pagelet_symbol_name(text);
    for (unsigned i = 0; i < scope->count; i++) {
        const struct pagelet_object *object = &scope->objects[i];
        const Elf64_Sym *symbol =
            scope->foreign[i] || !programs ? pagelet_definition(object, name) : NULL;
        if (symbol && programs == (scope->foreign[i] && !is_shared(object, symbol, text))) {
            return (struct definition){object, symbol};
        }
    }
    return (struct definition){NULL, NULL};
}

static uintptr_t address_of(struct definition found)
{
    return found.symbol ? pagelet_address_of(found.object, found.symbol) : 0;
}

/* Return what an import must be bound to, or 0 if the loader's choice is right. Python's names are
   left, as a program that has them is a Python. So are the variables that a library itself offers,
   such as vaxc$errno, which a program may define again. */
static uintptr_t target_of(const struct scope *scope, const Elf64_Sym *import,
                           const struct pagelet_substitute *substitutes)
{
    const char *name = scope->library->strings + import->st_name;
    if ((import->st_shndx != SHN_UNDEF && ELF64_ST_TYPE(import->st_info) == STT_OBJECT) ||
        pagelet_starts_with(name + (*name == '_'), "Py")) {
        return 0;
    }
    for (; substitutes && substitutes->name; substitutes++) {
        if (*name == *substitutes->name && pagelet_same_text(name, substitutes->name)) {
            return (uintptr_t)substitutes->function;
        }
    }
    if (!find(scope, name, true).symbol ||
        (pagelet_same_text(scope->library->name, SHIM) && is_among(name, PASSED_ON))) {
        return 0;
    }
    return address_of(find(scope, name, false));
}

static void bind_table(const struct scope *scope, struct pagelet_relocations table,
                       const struct pagelet_substitute *substitutes)
{
    uint32_t last = 0; /* the linker sorts them by symbol */
    uintptr_t target = 0;
    for (const Elf64_Rela *each = table.first; each < table.end; each++) {
        uint32_t index = ELF64_R_SYM(each->r_info);
        uint32_t type = ELF64_R_TYPE(each->r_info);
        if (index &&
            (type == R_X86_64_JUMP_SLOT || type == R_X86_64_GLOB_DAT || type == R_X86_64_64)) {
            if (index != last) {
                last = index;
                target = target_of(scope, &scope->library->symbols[index], substitutes);
            }
            if (target) {
                pagelet_relocate(scope->library, each, target);
            }
        }
    }
}

struct request {
    void (*serve)(struct scope *scope, unsigned index, struct request *request);
    const struct link_map *library; /* NULL for the shim */
    const struct pagelet_substitute *substitutes;
    const char *name;
    bool programs;
    uintptr_t answer;
};

/* Bind a library, and those after it that it needs. */
static void bind_from(struct scope *scope, unsigned first, struct request *request)
{
    bool *wanted = __builtin_alloca(scope->count);
    for (unsigned i = 0; i < scope->count; i++) {
        const struct pagelet_object *object = &scope->objects[i];
        wanted[i] = request->library ? i == first : is_among(object->name, SHIM_PARTS);
        for (unsigned earlier = first; request->library && earlier < i; earlier++) {
            wanted[i] |= wanted[earlier] && pagelet_object_needs(&scope->objects[earlier], object);
        }
        if (wanted[i] && !is_among(object->name, C_LIBRARY)) {
            const struct pagelet_substitute *substitutes = i == first ? request->substitutes : NULL;
            look_from(scope, object);
            bind_table(scope, object->data, substitutes);
            bind_table(scope, object->calls, substitutes);
        }
    }
}

static void look_up(struct scope *scope, unsigned index, struct request *request)
{
    look_from(scope, &scope->objects[index]);
    request->answer = address_of(find(scope, request->name, request->programs));
}

/* It suits dl_iterate_phdr, which keeps other threads from changing the loader's list meanwhile. */
static int serve(struct dl_phdr_info *unused, size_t size, void *argument)
{
    (void)unused, (void)size;
    struct request *request = argument;
    unsigned most = 1;
    for (const struct link_map *map = _r_debug.r_map; map; map = map->l_next) {
        most++;
    }
    struct pagelet_object objects[most];
    bool foreign[most];
    struct scope scope = {objects, foreign, 0, NULL};
    unsigned chosen = 0;
    for (const struct link_map *map = _r_debug.r_map; map && scope.count < most;
         map = map->l_next) {
        if (!pagelet_starts_with(map->l_name, "linux-vdso")) { /* the loader never searches it */
            pagelet_read_object(map, &objects[scope.count]);
            if (request->library ? map == request->library : map->l_ld == _DYNAMIC) {
                chosen = scope.count;
            }
            scope.count++;
        }
    }
    if (chosen) {
        request->serve(&scope, chosen, request);
    }
    return 1;
}

__attribute__((constructor(101))) static void bind_shim(void)
{
    static bool bound;
    if (!bound) {
        serve(NULL, 0, &(struct request){.serve = bind_from});
        bound = true;
    }
}

void pagelet_bind_shim(void)
{
    bind_shim();
}

void pagelet_bind_library(const struct link_map *library,
                          const struct pagelet_substitute *substitutes)
{
    dl_iterate_phdr(serve, &(struct request){
                               .serve = bind_from, .library = library, .substitutes = substitutes});
}

static void *definition_of(const char *name, bool programs)
{
    struct request request = {.serve = look_up, .name = name, .programs = programs};
    bind_shim();
    dl_iterate_phdr(serve, &request);
    return (void *)request.answer;
}

void *pagelet_program_definition(const char *name)
{
    return definition_of(name, true);
}

void *pagelet_runtime_definition(const char *name)
{
    return definition_of(name, false);
}

/* The objects up to the C library are never unloaded, so the loader's list needs no lock. */
void *pagelet_next_definition(const char *name, bool only_c_library)
{
    bool is_after_shim = false;
    bind_shim();
    for (const struct link_map *map = _r_debug.r_map; map; map = map->l_next) {
        struct pagelet_object object;
        pagelet_read_object(map, &object);
        if ((is_after_shim && !only_c_library) || is_among(object.name, C_LIBRARY)) {
            const Elf64_Sym *symbol = pagelet_definition(&object, pagelet_symbol_name(name));
            if (symbol) {
                return (void *)pagelet_address_of(&object, symbol);
            }
        }
        is_after_shim |= map->l_ld == _DYNAMIC;
    }
    return NULL;
}
