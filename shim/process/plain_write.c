/* The usual end of a copy: nobody else maps it, and its blocks in the file are as it left them.

   That needs no Python, which would take over a second for a thousand sections on a busy machine.
   system/copies/judging.py has the whole rule, and pages.py the layout. */
#include "process/plain_write.h"

#include <fcntl.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE = 1 << 18, PAGE = 4096, BLOCK = 512, SAVING = 0, WRITING = 1 };

struct state {
    char heading[24];
    int64_t outdated, overlapped, aside, pending_start, pending_size, changed, modified;
};

static char one[PIECE], other[PIECE];

/* A system call touches the page, because the file may have no byte left. */
static bool move_text(char *to, const char *from)
{
    static int through[2] = {-1, -1};
    char rest[sizeof SENTINEL_TEXT];
    bool moved = (through[0] >= 0 || pipe2(through, O_NONBLOCK) == 0) &&
                 write(through[1], from, sizeof rest) > 0 && read(through[0], to, sizeof rest) > 0;
    if (!moved && through[0] >= 0) {
        (void)!read(through[0], rest, sizeof rest);
    }
    return moved;
}

bool post_sentinel(struct stored_copy *copy)
{
    char *page = mmap(NULL, PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE, copy->files[COPY_FILE], 0);
    if (page != MAP_FAILED && !move_text(page, SENTINEL_TEXT)) {
        munmap(page, PAGE);
        return false;
    }
    copy->sentinel = page;
    return page != MAP_FAILED;
}

bool has_sentinel(const struct stored_copy *copy)
{
    char text[sizeof SENTINEL_TEXT] = "";
    return move_text(text, copy->sentinel) && memcmp(text, SENTINEL_TEXT, sizeof text) == 0;
}

static bool get(int file, void *to, size_t size, uint64_t offset)
{
    return pread(file, to, size, (off_t)offset) == (ssize_t)size;
}

static bool put(int file, const void *from, size_t size, uint64_t offset)
{
    return pwrite(file, from, size, (off_t)offset) == (ssize_t)size;
}

static size_t piece_at(const struct stored_copy *copy, uint64_t done)
{
    return copy->at.length - done < PIECE ? copy->at.length - done : PIECE;
}

static bool is_as_last_written(const struct stored_copy *copy, int file, uint64_t start)
{
    for (uint64_t done = 0; done < copy->at.length; done += PIECE) {
        size_t size = piece_at(copy, done);
        if (!get(copy->files[file], one, size, start + done) ||
            !get(copy->files[COPY_PAGES], other, size, copy->at.before + done) ||
            memcmp(one, other, size) != 0) {
            return false;
        }
    }
    return true;
}

bool may_have_changes(const struct stored_copy *copy)
{
    return !is_as_last_written(copy, COPY_PAGES, copy->at.now);
}

void mark_outdated(const struct stored_copy *copy)
{
    put(copy->files[COPY_PAGES], "\1", 1, copy->at.now - PAGE + offsetof(struct state, outdated));
}

static int64_t nanoseconds(struct timespec time)
{
    return time.tv_sec * 1000000000 + time.tv_nsec;
}

/* As history.note_write does. The file is two folders above the lock. */
static void note_write(const char *lock, const struct stat *before, const struct stat *after)
{
    char path[PATH_MAX + 64];
    const char *name = strrchr(lock, '/');
    const char *folder = name ? memrchr(lock, '/', name - lock) : NULL;
    if (!folder) {
        return;
    }
    (void)snprintf(path, sizeof path, "%.*s/written.%lu.%lu", (int)(folder - lock), lock,
                   after->st_dev, after->st_ino);
    int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW, 0600);
    if (file >= 0) {
        int64_t span[2] = {0, 0};
        if (!get(file, span, sizeof span, 0) || span[1] != nanoseconds(before->st_ctim)) {
            span[0] = nanoseconds(before->st_ctim);
        }
        span[1] = nanoseconds(after->st_ctim);
        put(file, span, sizeof span, 0);
        close(file);
    }
}

static bool write_piece(const struct stored_copy *copy, uint64_t done, struct stat *status)
{
    int pages = copy->files[COPY_PAGES];
    int file = copy->files[COPY_FILE];
    size_t size = piece_at(copy, done);
    if (!get(pages, one, size, copy->at.now + done) ||
        !get(pages, other, size, copy->at.before + done) || !has_sentinel(copy)) {
        return false;
    }
    for (size_t low = 0, high = 0; low < size; low = high + BLOCK) {
        for (high = low; high < size && memcmp(one + high, other + high, BLOCK) != 0;) {
            high += BLOCK;
        }
        if (low < high && !(put(file, one + low, high - low, copy->at.in_file + done + low) &&
                            put(pages, one + low, high - low, copy->at.before + done + low))) {
            return false;
        }
    }
    if (fstat(file, status) != 0) {
        return false;
    }
    int64_t stamp[] = {nanoseconds(status->st_ctim), nanoseconds(status->st_mtim)};
    return put(pages, stamp, sizeof stamp, copy->at.now - PAGE + offsetof(struct state, changed));
}

static bool has_gone_forward(const struct state *state, const struct stat *status)
{
    return nanoseconds(status->st_ctim) == state->changed ||
           nanoseconds(status->st_mtim) > state->modified;
}

static bool is_plain(const struct stored_copy *copy, struct stat *status)
{
    struct state state;
    struct flock writers = {.l_type = F_WRLCK, .l_start = WRITING, .l_len = 1};
    return fcntl(copy->files[COPY_PAGES], F_OFD_GETLK, &writers) == 0 &&
           writers.l_type == F_UNLCK &&
           get(copy->files[COPY_PAGES], &state, sizeof state, copy->at.now - PAGE) &&
           !state.outdated && !state.pending_size && fstat(copy->files[COPY_FILE], status) == 0 &&
           status->st_nlink && has_gone_forward(&state, status) &&
           is_as_last_written(copy, COPY_FILE, copy->at.in_file);
}

bool write_plainly(const struct stored_copy *copy)
{
    struct stat before;
    struct stat after = {0};
    struct flock turn = {.l_type = F_WRLCK, .l_start = SAVING, .l_len = 1};
    if (fcntl(copy->files[COPY_PAGES], F_OFD_SETLK, &turn) != 0) {
        return false;
    }
    bool written = is_plain(copy, &before);
    for (uint64_t done = 0; written && done < copy->at.length; done += PIECE) {
        written = write_piece(copy, done, &after);
    }
    if (after.st_ino) {
        note_write(copy->lock, &before, &after);
    }
    turn.l_type = F_UNLCK;
    fcntl(copy->files[COPY_PAGES], F_OFD_SETLK, &turn);
    return written;
}
