/* The status, times and offsets of files.

   A program with large files calls the functions whose names end in 64. */
#undef _FILE_OFFSET_BITS
#include "vms_model/c_library/files.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/sendfile.h>
#include <unistd.h>
#include <utime.h>

/* A file whose time is out of range must still be usable, so that time becomes the nearest one. */
static struct short_time file_time(struct timespec time)
{
    return is_short_time(time.tv_sec) ? from_timespec(time)
                                      : (struct short_time){time.tv_sec < 0 ? 0 : UINT32_MAX, 0};
}

int pagelet_store_stat(struct short_stat *place, const struct stat *wide, bool is_large)
{
    if (!is_large && wide->st_size > INT32_MAX) {
        return fail(EOVERFLOW);
    }
    *place = (struct short_stat){.device = wide->st_dev,
                                 .inode = wide->st_ino,
                                 .links = wide->st_nlink,
                                 .mode = wide->st_mode,
                                 .user = wide->st_uid,
                                 .group = wide->st_gid,
                                 .special_device = wide->st_rdev,
                                 .size = wide->st_size,
                                 .block_size = wide->st_blksize,
                                 .blocks = wide->st_blocks,
                                 .accessed = file_time(wide->st_atim),
                                 .modified = file_time(wide->st_mtim),
                                 .changed = file_time(wide->st_ctim)};
    return 0;
}

#define STATUS(adaptor, is_large, parameters, call)                                                \
    int pagelet$vms$##adaptor parameters                                                           \
    {                                                                                              \
        struct stat wide;                                                                          \
        return (call) == 0 ? pagelet_store_stat(place, &wide, is_large) : -1;                      \
    }
#define STATUSES(name, parameters, ...)                                                            \
    STATUS(name, false, parameters, name(__VA_ARGS__))                                             \
    STATUS(name##64, true, parameters, name(__VA_ARGS__))

STATUSES(stat, (const char *path, struct short_stat *place), path, &wide)
STATUSES(lstat, (const char *path, struct short_stat *place), path, &wide)
STATUSES(fstat, (int file, struct short_stat *place), file, &wide)
STATUSES(fstatat, (int folder, const char *path, struct short_stat *place, int flags), folder, path,
         &wide, flags)

#define BOTH_TIMES(kind)                                                                           \
    (times ? (struct kind[]){{times[0].seconds, times[0].fraction},                                \
                             {times[1].seconds, times[1].fraction}}                                \
           : NULL)

PASS_ON(int, utime, (const char *path, const uint32_t *times), path,
        times ? &(struct utimbuf){times[0], times[1]} : NULL)
PASS_ON(int, utimes, (const char *path, const struct short_time *times), path, BOTH_TIMES(timeval))
PASS_ON(int, lutimes, (const char *path, const struct short_time *times), path, BOTH_TIMES(timeval))
PASS_ON(int, futimes, (int file, const struct short_time *times), file, BOTH_TIMES(timeval))
PASS_ON(int, futimens, (int file, const struct short_time *times), file, BOTH_TIMES(timespec))
PASS_ON(int, utimensat, (int folder, const char *path, const struct short_time *times, int flags),
        folder, path, BOTH_TIMES(timespec), flags)

long VMS(ftell)(FILE *file)
{
    return narrow_result(ftell(file));
}
ALSO(ftello, ftell);

/* A seek that fails must leave the offset as it was. */
long VMS(lseek)(int file, int32_t offset, int whence)
{
    bool may_overflow = whence != SEEK_SET && (whence != SEEK_CUR || offset != 0);
    off_t before = may_overflow ? lseek(file, 0, SEEK_CUR) : -1;
    off_t after = lseek(file, offset, whence);
    if (after > INT32_MAX && before >= 0) {
        lseek(file, before, SEEK_SET);
    }
    return narrow_result(after);
}

long VMS(sendfile)(int to, int from, int32_t *offset, uint32_t size)
{
    if (!offset) {
        return sendfile(to, from, NULL, size);
    }
    off_t wide = *offset;
    size_t most = INT32_MAX - wide;
    if (size && !most) {
        return fail(EOVERFLOW);
    }
    ssize_t sent = sendfile(to, from, &wide, size < most ? size : most);
    *offset = (int32_t)wide;
    return sent;
}
