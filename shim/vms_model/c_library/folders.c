/* Reading folders, walking trees of them, and matching file names. */
#undef _FILE_OFFSET_BITS
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <pthread.h>
#include <search.h>
#include <string.h>

#include "vms_model/c_library/environment.h"
#include "vms_model/c_library/files.h"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
UPDATES_POINTER(int, readdir_r, struct dirent *,
                (DIR * folder, struct dirent *entry, short_pointer *place), folder, entry, &wide)
ALSO(readdir64_r, readdir_r);
#pragma GCC diagnostic pop

/* Linux's position in a folder is often a 64-bit hash, so the program gets its number in a list. */
static pthread_mutex_t positions_mutex = PTHREAD_MUTEX_INITIALIZER;
static void *known_positions; /* a tree of `struct position` */
static long *positions;
static int32_t position_count;

struct position {
    long wide;
    int32_t number;
};

static int compare_positions(const void *one, const void *other)
{
    long first = ((const struct position *)one)->wide;
    long second = ((const struct position *)other)->wide;
    return (first > second) - (first < second);
}

static int32_t number_of(long wide)
{
    struct position **known =
        (struct position **)tfind(&(struct position){wide, 0}, &known_positions, compare_positions);
    if (known) {
        return (*known)->number;
    }
    if (!(position_count & (position_count - 1))) {
        long *more = reallocarray(positions, (2 * (size_t)position_count) + 1, sizeof *more);
        if (!more) {
            return -1;
        }
        positions = more;
    }
    struct position *added = malloc(sizeof *added);
    if (added) {
        *added = (struct position){wide, position_count + 1};
    }
    if (!added || !tsearch(added, &known_positions, compare_positions)) {
        free(added);
        return -1;
    }
    positions[position_count] = wide;
    return ++position_count;
}

long VMS(telldir)(DIR *folder)
{
    long wide = telldir(folder);
    pthread_mutex_lock(&positions_mutex);
    long number = wide == 0 || wide == -1 ? wide : number_of(wide);
    pthread_mutex_unlock(&positions_mutex);
    return number;
}

void VMS(seekdir)(DIR *folder, int32_t number)
{
    pthread_mutex_lock(&positions_mutex);
    long wide = number > 0 && number <= position_count ? positions[number - 1] : 0;
    pthread_mutex_unlock(&positions_mutex);
    seekdir(folder, wide);
}

/* The comparison is given addresses of long pointers, whose low halves are the short ones. */
int VMS(scandirat)(int folder, const char *path, short_pointer *place, void *filter, void *compare)
{
    struct dirent **entries = NULL;
    int count = scandirat(folder, path, &entries, filter, compare);
    for (int i = 0; i < count; i++) {
        short_pointer entry = shorten(entries[i]);
        memcpy((char *)entries + (i * sizeof entry), &entry, sizeof entry);
    }
    if (count >= 0) {
        *place = shorten((void *)entries);
    }
    return count;
}
ALSO(scandirat64, scandirat);

int VMS(scandir)(const char *path, short_pointer *place, void *filter, void *compare)
{
    return VMS(scandirat)(AT_FDCWD, path, place, filter, compare);
}
ALSO(scandir64, scandir);

#define ENTRY_AT(place) (&(const struct dirent *){widen(*(place))})
PASS_ON(int, alphasort, (const short_pointer *one, const short_pointer *other), ENTRY_AT(one),
        ENTRY_AT(other))
PASS_ON(int, versionsort, (const short_pointer *one, const short_pointer *other), ENTRY_AT(one),
        ENTRY_AT(other))
ALSO(alphasort64, alphasort);
ALSO(versionsort64, versionsort);

typedef int visitor(const char *path, const struct short_stat *status, int kind, struct FTW *depth);

struct walk {
    visitor *visit;
    bool is_large;
};
static __thread struct walk walk;

static int visit_at_depth(const char *path, const struct stat *wide, int kind, struct FTW *depth)
{
    struct walk own = walk;
    struct short_stat status = {0};
    if (kind != FTW_NS && pagelet_store_stat(&status, wide, own.is_large) != 0) {
        return -1;
    }
    int result = own.visit(path, &status, kind, depth);
    walk = own; /* the visitor may have made a walk of its own */
    return result;
}

static int visit_plainly(const char *path, const struct stat *wide, int kind)
{
    return visit_at_depth(path, wide, kind, NULL);
}

#define WALKERS(suffix, is_large)                                                                  \
    int pagelet$vms$ftw##suffix(const char *path, visitor *visit, int most_open)                   \
    {                                                                                              \
        walk = (struct walk){visit, is_large};                                                     \
        return ftw(path, visit_plainly, most_open);                                                \
    }                                                                                              \
    int pagelet$vms$nftw##suffix(const char *path, visitor *visit, int most_open, int flags)       \
    {                                                                                              \
        walk = (struct walk){visit, is_large};                                                     \
        return nftw(path, visit_at_depth, most_open, flags);                                       \
    }

WALKERS(, false)
WALKERS(64, true)

struct short_glob {
    uint32_t count;
    short_pointer paths;
    uint32_t skipped;
    int flags;
};

/* The matches are found apart, and then added to the program's vector. */
int VMS(glob)(const char *pattern, int flags, void *on_error, struct short_glob *place)
{
    if (flags & GLOB_ALTDIRFUNC) {
        return GLOB_NOSYS;
    }
    if (!(flags & GLOB_APPEND)) {
        *place = (struct short_glob){.skipped = flags & GLOB_DOOFFS ? place->skipped : 0};
    }
    glob_t found = {0};
    pagelet_adopt_environment();
    int result = glob(pattern, flags & ~(GLOB_APPEND | GLOB_DOOFFS), on_error, &found);
    size_t held = (size_t)place->skipped + place->count;
    short_pointer *paths = NULL;
    if (found.gl_pathc || place->skipped) {
        paths = reallocarray(widen(place->paths), held + found.gl_pathc + 1, sizeof *paths);
        result = paths ? result : GLOB_NOSPACE;
    }
    if (paths) {
        memset(paths, 0, place->paths ? 0 : held * sizeof *paths);
        shorten_vector(paths + held, found.gl_pathv, found.gl_pathc);
        place->paths = shorten(paths);
        place->count += found.gl_pathc;
        place->flags = flags | found.gl_flags;
        found.gl_pathc = 0;
    }
    globfree(&found);
    return result;
}
ALSO(glob64, glob);

void VMS(globfree)(struct short_glob *place)
{
    short_pointer *paths = widen(place->paths);
    for (size_t i = 0; paths && i < place->count; i++) {
        free(widen(paths[place->skipped + i]));
    }
    free(paths);
    place->paths = 0;
}
ALSO(globfree64, globfree);
