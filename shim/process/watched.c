#include "process/watched.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/mman.h>
#include <unistd.h>

#include "process/plain_write.h"

struct copy {
    struct copy *next;
    struct stored_copy stored;
    uint64_t id;
    int watch; /* of file_events */
    bool orphan;
    char lock[];
};

const char *library_path;
int file_events = -1;
static struct copy *copies;
static unsigned orphans;

bool open_afresh(int *file)
{
    char path[32];
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", *file);
    int fresh = open(path, O_RDWR);
    if (fresh >= 0) {
        close(*file);
        *file = fresh;
    }
    return fresh >= 0;
}

static int watch_file(int file)
{
    char path[32];
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    if (file_events < 0) {
        file_events = inotify_init1(IN_NONBLOCK);
    }
    return inotify_add_watch(file_events, path, IN_MODIFY);
}

bool add_copy(const struct watcher_request *request, int *files)
{
    struct flock watched = {.l_type = F_RDLCK, .l_len = 1};
    open_afresh(&files[COPY_FILE]); /* a user who can no longer open it may still write it */
    if (!open_afresh(&files[COPY_LOCK]) || !open_afresh(&files[COPY_NOTE]) ||
        !open_afresh(&files[COPY_PAGES]) || fcntl(files[COPY_LOCK], F_OFD_SETLK, &watched) != 0) {
        return false;
    }
    size_t path_size = strlen(request->lock) + 1;
    struct copy *copy = malloc(sizeof *copy + path_size);
    if (!copy) {
        return false;
    }
    *copy = (struct copy){
        .next = copies, .stored = {.at = request->at, .lock = copy->lock}, .id = request->id};
    memcpy(copy->stored.files, files, sizeof copy->stored.files);
    if (!post_sentinel(&copy->stored)) {
        free(copy);
        return false;
    }
    copy->watch = request->is_global ? watch_file(files[COPY_FILE]) : -1;
    memcpy(copy->lock, request->lock, path_size);
    copies = copy;
    return true;
}

static bool is_mapped(const struct copy *copy)
{
    return flock(copy->stored.files[COPY_LOCK], LOCK_SH | LOCK_NB) != 0;
}

static bool save(const struct copy *copy)
{
    static __typeof__(pagelet_save_copy) *in_library;
    if (!may_have_changes(&copy->stored) || write_plainly(&copy->stored)) {
        return true;
    }
    if (!in_library) {
        void *library = dlopen(library_path, RTLD_NOW | RTLD_GLOBAL);
        in_library = library ? dlsym(library, "pagelet_save_copy") : NULL;
    }
    const int *files = copy->stored.files;
    return in_library &&
           in_library(files[COPY_NOTE], files[COPY_PAGES], files[COPY_FILE], copy->stored.sentinel);
}

/* The folder goes with its last note, unless the program is still using it. */
static void remove_note(char *lock)
{
    char path[PATH_MAX + 8];
    (void)snprintf(path, sizeof path, "%s.note", lock);
    unlink(path);
    if (unlink(lock) != 0) {
        return;
    }
    char *folder = dirname(lock);
    (void)snprintf(path, sizeof path, "%s/life", folder);
    int life = open(path, O_RDONLY);
    if (life >= 0 && flock(life, LOCK_SH | LOCK_NB) == 0) {
        unlink(path);
    }
    close(life);
    rmdir(folder);
}

static void forget(struct copy **link)
{
    struct copy *copy = *link;
    *link = copy->next;
    orphans -= copy->orphan;
    munmap(copy->stored.sentinel, 1);
    for (int i = COPY_FILES - 1; i >= 0; i--) {
        close(copy->stored.files[i]);
    }
    free(copy);
}

static void make_orphan(struct copy *copy)
{
    orphans += !copy->orphan;
    copy->orphan = true;
}

void drop_copy(uint64_t id)
{
    struct copy **link = &copies;
    while (*link && (*link)->id != id) {
        link = &(*link)->next;
    }
    if (*link) {
        make_orphan(*link);
        if (!is_mapped(*link) && (*link)->lock[0] && access((*link)->lock, F_OK) != 0) {
            forget(link);
        }
    }
}

bool has_copies(void)
{
    return copies != NULL;
}

bool has_orphans(void)
{
    return orphans != 0;
}

void finish_orphans(void)
{
    for (struct copy **link = &copies; orphans && *link;) {
        struct copy *copy = *link;
        if (!copy->orphan || is_mapped(copy)) {
            link = &copy->next;
            continue;
        }
        if (save(copy) && copy->lock[0]) { /* or else the next use of the system tries */
            remove_note(copy->lock);
        }
        forget(link);
    }
}

void orphan_all(void)
{
    for (struct copy *copy = copies; copy; copy = copy->next) {
        make_orphan(copy);
        if (is_mapped(copy)) {
            save(copy);
        }
    }
}

void take_file_events(void)
{
    struct inotify_event event; /* one of a file has no name */
    while (read(file_events, &event, sizeof event) > 0) {
        for (const struct copy *copy = copies; copy; copy = copy->next) {
            if (copy->watch == event.wd && !has_sentinel(&copy->stored)) {
                mark_outdated(&copy->stored);
            }
        }
    }
}
