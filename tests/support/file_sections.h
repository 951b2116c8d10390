/* Short forms of the file-section services: FILE_64(.chan = chan, .from = BLOCK, .flags = WRT).
 *
 * Unless a call says otherwise, it maps the whole file and extends P2 (P0 for $CRMPSC), and a
 * global section is "S". Comments cite "the page", which is the manual's page for the service.
 */
#ifndef FILE_SECTIONS_H
#define FILE_SECTIONS_H

#include <efndef.h>
#include <fcntl.h>
#include <libgen.h>
#include <rms.h>
#include <sys/stat.h>

#include "sections.h"

#define BLOCK 512ULL
#define DATA "./data.dat"
#define WRT SEC$M_WRT
#define CRF SEC$M_CRF
#define DZRO SEC$M_DZRO
#define GBL SEC$M_GBL

/* Work in TEST_FOLDER, or else beside the test's own system. */
__attribute__((constructor)) static void enter_folder(void)
{
    const char *folder = getenv("TEST_FOLDER");
    CHECK(chdir(folder ? folder : dirname(strdup(getenv("PAGELET_SYSTEM")))) == 0);
}

/* What a new file holds at an offset: never 0, and never a mark, which is 0xF0 or more. */
static inline int original(u64 offset)
{
    return 1 + offset % 239;
}

static inline int shows(u64 address, u64 offset, u64 length)
{
    for (u64 i = 0; i < length; i++)
        if (BYTE_AT(address + i) != original(offset + i))
            return 0;
    return 1;
}

static unsigned char *model; /* what DATA should hold */
static u64 model_size;

static inline void make_file(u64 size)
{
    model = realloc(model, size + 1);
    model_size = size;
    for (u64 i = 0; i < size; i++)
        model[i] = original(i);
    unlink(DATA);
    int fd = open(DATA, O_WRONLY | O_CREAT, 0644);
    EQUAL(write(fd, model, size), size);
    close(fd);
}

static inline u64 first_difference(int fd)
{
    struct stat status;
    unsigned char *bytes = malloc(model_size + 1);
    CHECK(fstat(fd, &status) == 0);
    EQUAL(status.st_size, model_size);
    EQUAL(pread(fd, bytes, model_size, 0), model_size);
    u64 offset = 0;
    while (offset < model_size && bytes[offset] == model[offset])
        offset++;
    free(bytes);
    close(fd);
    return offset;
}

#define AS_MODEL(path) EQUAL(first_difference(open(path, O_RDONLY)), model_size)
#define FILE_AS_MODEL() AS_MODEL(DATA)

/* Write a byte through a mapping, and expect it at `offset` of the file. */
static inline void mark(u64 address, u64 offset, int byte)
{
    BYTE_AT(address) = model[offset] = byte;
}

/* Write a byte as another Linux program would. */
static inline void write_directly(u64 offset, int byte)
{
    int fd = open(DATA, O_WRONLY);
    model[offset] = byte;
    EQUAL(pwrite(fd, model + offset, 1, offset), 1);
    close(fd);
}

static inline struct FAB user_open(const char *path, int writable)
{
    struct FAB fab = cc$rms_fab;
    fab.fab$l_fna = (char *)path;
    fab.fab$b_fns = strlen(path);
    fab.fab$l_fop = FAB$M_UFO;
    fab.fab$b_fac = FAB$M_GET | (writable ? FAB$M_PUT : 0);
    fab.fab$b_shr = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_UPI;
    return fab;
}

static inline int channel_to(const char *path, int writable)
{
    struct FAB fab = user_open(path, writable);
    STATUS(sys$open(&fab), RMS$_NORMAL);
    return fab.fab$l_stv;
}

static inline int new_file(u64 size)
{
    make_file(size);
    return channel_to(DATA, 1);
}

typedef struct {
    const char *name;
    u64 ident, region, start;
    u64 from, length;       /* the part of the file */
    u64 offset, map_length; /* the part of the section */
    u32 chan, acmode, flags, without;
} FileRequest;

#define FILE_REQUEST(...) ((FileRequest){.name = "S", .region = VA$C_P2, __VA_ARGS__})
#define FILE_64(...) file_64(FILE_REQUEST(__VA_ARGS__))
#define GFILE_64(...) gfile_64(FILE_REQUEST(__VA_ARGS__))
#define CREATE_GFILE(...) create_gfile(FILE_REQUEST(__VA_ARGS__))
#define FILE_32(...) file_32(FILE_REQUEST(__VA_ARGS__))

static inline u32 prepare_file(FileRequest r)
{
    return prepare(REQUEST(.name = r.name, .ident = r.ident, .region = r.region, .start = r.start,
                           .flags = r.flags, .without = r.without));
}

static inline int file_64(FileRequest r)
{
    u32 flags = prepare_file(r);
    return sys$crmpsc_file_64(&region_id, r.from, r.length, r.chan, r.acmode, flags, &return_va,
                              &return_length, 0, at(r.start));
}

static inline int gfile_64(FileRequest r)
{
    u32 flags = prepare_file(r);
    return sys$crmpsc_gfile_64(&name, &ident, r.from, r.length, r.chan, &region_id, r.offset,
                               r.acmode, flags, &return_va, &return_length, 0, at(r.start),
                               r.map_length);
}

static inline int create_gfile(FileRequest r)
{
    prepare_file(r);
    return sys$create_gfile(&name, &ident, r.from, r.length, r.chan, r.acmode, r.flags,
                            &return_length);
}

/* With `start`, `map_length` is the length of `inadr`. */
static inline int file_32(FileRequest r)
{
    u32 flags = prepare_file(r), inadr[2] = {r.region == VA$C_P1 ? P1_START : 0, 0};
    if (r.start)
        inadr[0] = r.start, inadr[1] = r.start + r.map_length - 1;
    return sys$crmpsc(inadr, retadr, r.acmode, flags, &name, &ident, r.offset / BLOCK, r.chan,
                      r.length / BLOCK, r.from / BLOCK + 1, 0, 0);
}

static inline u64 whole_pages(u64 length)
{
    return (length + PAGE - 1) / PAGE * PAGE;
}

/* $UPDSEC_64W and $UPDSECW, which must succeed both at the call and on completion. */
static inline void update(u64 start, u64 length)
{
    u32 iosa[8] = {0};
    VOID_PQ first;
    u64 written;
    CHECK(sys$updsec_64w(at(start), length, 0, 0, EFN$C_ENF, (void *)iosa, &first, &written) & 1);
    CHECK(iosa[0] & 1);
}

static inline void update_32(u64 start, u64 length)
{
    u32 inadr[2] = {start, start + length - 1}, iosb[2] = {0};
    CHECK(sys$updsecw(inadr, 0, 0, 0, 0, (void *)iosb, 0, 0) & 1);
    CHECK(iosb[0] & 1);
}

/* Run `body` in a child that ends by exit(), or by the signal that `ending` names. */
static inline void in_process(void (*body)(void), int ending)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        body();
        exit(0);
    }
    EQUAL(waitpid(child, &status, 0), child);
    EQUAL(status & ~0x80, ending);
}

/* AT_EACH_START(body) repeats a rule for a section at a page, a host page and a mere block. */
static u64 FROM;

#define AT_EACH_START(body)                                                                        \
    (FROM = 0, in_process(body, 0), FROM = 4096, in_process(body, 0), FROM = 3 * BLOCK,            \
     in_process(body, 0))

#endif
