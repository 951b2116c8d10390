/* The functions of libraries.h, and those that libpython is given in place of the C library's.

   A program may use the same libpython itself, so outside a service they only pass the call on. */
#include "interpreter/libraries.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "base/descriptors.h"
#include "base/imports.h"
#include "base/state.h"

static struct link_map *map_of(void *library)
{
    struct link_map *map = NULL;
    return library && dlinfo(library, RTLD_DI_LINKMAP, (void *)&map) == 0 ? map : NULL;
}

void *pagelet_open_library(const char *path, int flags)
{
    void *library = dlopen(path, flags);
    struct link_map *map = pagelet_in_service ? map_of(library) : NULL;
    if (map) {
        pagelet_bind_library(map, NULL);
    }
    return library;
}

/* Python refuses to start if a standard stream is a folder, but does without one that is closed. */
static int fileno_unless_folder(FILE *stream)
{
    struct stat status;
    int file = fileno(stream);
    return pagelet_in_service && fstat(file, &status) == 0 && S_ISDIR(status.st_mode) ? -1 : file;
}

static int openat_apart(int folder, const char *path, int flags, mode_t mode)
{
    if (!pagelet_in_service) {
        return openat(folder, path, flags, mode);
    }
    unsigned plugged = pagelet_before_opening();
    return pagelet_after_opening(plugged, openat(folder, path, flags, mode));
}

static int open_apart(const char *path, int flags, mode_t mode)
{
    if (!pagelet_in_service) {
        return open(path, flags, mode);
    }
    unsigned plugged = pagelet_before_opening();
    return pagelet_after_opening(plugged, open(path, flags, mode));
}

static int memfd_create_apart(const char *name, unsigned flags)
{
    if (!pagelet_in_service) {
        return memfd_create(name, flags);
    }
    unsigned plugged = pagelet_before_opening();
    int file = memfd_create(name, flags);
    if (file < 0 && (errno == EPERM || errno == ENOSYS)) { /* an old container's filter */
        file = open("/dev/shm", O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
    }
    return pagelet_after_opening(plugged, file);
}

#define SUBSTITUTE(name, function) {name, (void (*)(void))(function)}
static const struct pagelet_substitute FOR_PYTHON[] = {
    SUBSTITUTE("dlopen", pagelet_open_library), /* for extension modules */
    SUBSTITUTE("fileno", fileno_unless_folder),     SUBSTITUTE("open64", open_apart),
    SUBSTITUTE("__open64_2", open_apart),           SUBSTITUTE("openat64", openat_apart),
    SUBSTITUTE("memfd_create", memfd_create_apart), {NULL, NULL},
};

/* The table, a megabyte, is never read again, so it need not stay resident. */
static void release_relocations(const struct link_map *map)
{
    uint64_t table = 0;
    uint64_t size = 0;
    for (const Elf64_Dyn *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        table = entry->d_tag == DT_RELA ? entry->d_un.d_ptr : table;
        size = entry->d_tag == DT_RELASZ ? entry->d_un.d_val : size;
    }
    uint64_t start = (table + PAGELET_HOST_PAGE) & -(uint64_t)PAGELET_HOST_PAGE;
    uint64_t end = (table + size) & -(uint64_t)PAGELET_HOST_PAGE;
    if (table > map->l_addr && start < end) {
        madvise((void *)start, end - start, MADV_DONTNEED);
    }
}

bool pagelet_open_libpython(const char *path)
{
    struct link_map *map = map_of(dlopen(path, RTLD_LAZY | RTLD_GLOBAL));
    if (map) {
        pagelet_bind_library(map, FOR_PYTHON);
        release_relocations(map);
    }
    return map != NULL;
}
