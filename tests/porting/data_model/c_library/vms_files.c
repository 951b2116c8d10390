/* Files and folders. Each case runs in an empty folder. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <utime.h>

#include "guarded.h"

#define LARGE (3LL << 30)

static int made(const char *name, long long size) {
    int file = open(name, O_RDWR | O_CREAT, 0600);
    EQUAL(ftruncate64(file, size), 0);
    return file;
}

CASE(status_and_times) {
    GUARDED(struct stat, status);
    int file = made("a", 1234);
    EQUAL(utime("a", &(struct utimbuf){5, 4000000000U}), 0);
    EQUAL(stat("a", &status.it), 0);
    CHECK(S_ISREG(status.it.st_mode) && status.it.st_nlink == 1 && status.it.st_uid == getuid());
    CHECK(status.it.st_size == 1234 && status.it.st_atime == 5);
    CHECK(status.it.st_mtime == 4000000000U && gmtime(&status.it.st_mtime)->tm_year == 196);
    EQUAL(utimes("a", (struct timeval[]){{1, 2}, {3, 4}}), 0);
    EQUAL(futimens(file, (struct timespec[]){{7, 8}, {0, UTIME_OMIT}}), 0);
    EQUAL(fstat(file, &status.it), 0);
    CHECK(status.it.st_atim.tv_nsec == 8 && status.it.st_mtim.tv_nsec == 4000);
    FAILS(lstat("none", &status.it), ENOENT);
    INTACT(status);
}

CASE(past_2_gb) {
    struct stat status;
    struct stat64 large;
    int file = made("large", LARGE);
    FILE *stream = fopen("large", "r");
    EQUAL(fstat64(file, &large), 0), EQUAL(large.st_size, LARGE);
    EQUAL(fseek(stream, -1, SEEK_END), 0);
    FAILS(ftell(stream), EOVERFLOW);
    EQUAL(lseek(file, 7, SEEK_SET), 7);
#if defined _LARGEFILE || defined _FILE_OFFSET_BITS
    EQUAL(sizeof(off_t), 8);
    EQUAL(stat("large", &status), 0), EQUAL(status.st_size, LARGE);
    EQUAL(lseek(file, 0, SEEK_END), LARGE), EQUAL(ftello(stream), LARGE - 1);
#else
    EQUAL(sizeof(off_t), 4);
    FAILS(stat("large", &status), EOVERFLOW);
    FAILS(lseek(file, 0, SEEK_END), EOVERFLOW), FAILS(ftello(stream), EOVERFLOW);
    EQUAL(lseek(file, -2, SEEK_CUR), 5);
#endif
}

static int is_shown(const struct dirent *entry) { return entry->d_name[0] != '.'; }

CASE(listing) {
    GUARDED(struct dirent **, entries);
    made("b", 0), made("c", 0), made("a", 0);
    EQUAL(scandir(".", &entries.it, is_shown, alphasort), 3);
    TEXT(entries.it[0]->d_name, "a"), TEXT(entries.it[2]->d_name, "c");
    INTACT(entries);
    DIR *folder = opendir(".");
    long places[5];
    char names[5][4];
    for (int i = 0; i < 5; i++)
        places[i] = telldir(folder), strcpy(names[i], readdir(folder)->d_name);
    for (int i = 5; i-- > 0;)
        seekdir(folder, places[i]), TEXT(readdir(folder)->d_name, names[i]);
}

CASE(matching_names) {
    glob_t found = {.gl_offs = 1};
    made("a.c", 0), made("b.c", 0), made("c.h", 0);
    EQUAL(glob("*.c", GLOB_DOOFFS, 0, &found), 0);
    EQUAL(glob("*.x", GLOB_DOOFFS | GLOB_APPEND, 0, &found), GLOB_NOMATCH);
    EQUAL(glob("*.h", GLOB_DOOFFS | GLOB_APPEND, 0, &found), 0);
    char **paths = found.gl_pathv;
    CHECK(found.gl_pathc == 3 && !paths[0] && !paths[4]);
    TEXT(paths[2], "b.c"), TEXT(paths[3], "c.h");
    globfree(&found);
}

static long total;
static int add(const char *path, const struct stat *status, int kind) {
    total += kind == FTW_F && status->st_mtime == 9 ? status->st_size : 0;
    return 0;
}
static int add_by_depth(const char *path, const struct stat *status, int kind, struct FTW *at) {
    return at->level == 2 ? add(path, status, kind) : 0;
}

CASE(walking) {
    mkdir("d", 0700), made("a", 1), made("d/b", 20);
    utime("a", &(struct utimbuf){8, 9}), utime("d/b", &(struct utimbuf){8, 9});
    CHECK(ftw(".", add, 4) == 0 && total == 21);
    CHECK(nftw(".", add_by_depth, 4, 0) == 0 && total == 41);
}
