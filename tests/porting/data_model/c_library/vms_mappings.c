/* Memory, System V messages, and libraries. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <sys/msg.h>
#include <sys/shm.h>
#include <time.h>
#include <vadef.h>

#include "guarded.h"

#define MB (1 << 20)
#define IS_LOW(address) CHECK((int)(address) > 0)

static char *mapped(size_t size) {
    return mmap(0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

CASE(mappings_are_low_or_fail) {
    char *small = mapped(100), *large = mapped(600 * MB);
    IS_LOW(small), IS_LOW(large), EQUAL((int)small % 8192, 0);
    FAILS(mapped(600 * MB), ENOMEM), FAILS(mapped(0x90000000), ENOMEM), FAILS(mapped(0), EINVAL);
    FAILS(mmap(0, 100, PROT_READ, MAP_SHARED, 999, 0), EBADF);
    strcpy(small, "kept");
    small = mremap(small, 100, MB, MREMAP_MAYMOVE);
    IS_LOW(small), TEXT(small, "kept"), small[MB - 1] = 1;
    EQUAL(munmap(large, 600 * MB), 0);
    IS_LOW(mapped(600 * MB));
    IS_LOW(malloc(800 * MB));
}

CASE(a_mapping_of_a_file) {
    FILE *file = tmpfile();
    EQUAL(pwrite(fileno(file), "text", 5, 8192), 5);
    TEXT(mmap(0, 5, PROT_READ, MAP_SHARED, fileno(file), 8192), "text");
}

CASE(p0_and_p1_are_roomy) {
    char *range[2];
    CHECK(dlopen("libresolv.so.2", RTLD_NOW));
    OK(sys$expreg(740 * MB / 512, range, 0, 0)), OK(sys$deltva(range, 0, 0));
    OK(sys$expreg(900 * MB / 512, range, 0, 1));
}

CASE(services_leave_libraries_and_mappings_alone) {
    char *own = mapped(8192), *library = ctime(&(time_t){0});
    STATUS(sys$deltva((char *[]){own, own}, 0, 0), SS$_PAGOWNVIO);
    STATUS(sys$cretva((char *[]){library, library}, 0, 0), SS$_PAGOWNVIO);
    *own = *library;
}

CASE(mappings_keep_out_of_regions) {
    unsigned long long region, length;
    char *__ptr64 start;
    OK(sys$create_region_64(500 * MB, VA$C_REGION_UCREATE_UOWN, VA$M_P0_SPACE, &region, &start,
                            &length));
    char *own = mapped(MB), *page = mapped(100);
    CHECK(own + MB <= start || own >= start + length);
    CHECK(page < start || page >= start + length);
    OK(sys$expreg_64(&region, length, 0, 0, &start, &length));
}

CASE(a_library_loads_when_p0_is_full) {
    while (mapped(8 * MB) != MAP_FAILED || mapped(8192) != MAP_FAILED)
        continue;
    IS_LOW(dlsym(dlopen("libresolv.so.2", RTLD_NOW), "ns_get16"));
}

CASE(blocks_and_the_break) {
    GUARDED(void *, block);
    EQUAL(posix_memalign(&block.it, sizeof(void *), 10), 0);
    EQUAL(posix_memalign(&block.it, 4096, 10), 0), EQUAL((int)block.it % 4096, 0);
    EQUAL(posix_memalign(&block.it, 12, 10), EINVAL);
    IS_LOW(sbrk(8192)), FAILS(sbrk(INT_MAX), ENOMEM);
    INTACT(block);
}

CASE(shared_segments) {
    int id = shmget(IPC_PRIVATE, 100000, 0600);
    char *one = shmat(id, 0, 0), *other = shmat(id, 0, SHM_RDONLY);
    shmctl(id, IPC_RMID, 0);
    one[99999] = 7;
    CHECK(one != other && other[99999] == 7 && shmdt(one) == 0);
}

CASE(named_semaphores) {
    char name[40];
    sprintf(name, "/pagelet-test-%d", getpid());
    sem_t *one = sem_open(name, O_CREAT | O_EXCL, 0600, 1), *other = sem_open(name, 0);
    sem_unlink(name);
    EQUAL(sem_wait(one), 0), EQUAL(sem_close(one), 0), FAILS(sem_trywait(other), EAGAIN);
    CHECK(sem_open(name, 0) == SEM_FAILED && errno == ENOENT);
}

CASE(messages_begin_with_a_longword) {
    struct message {
        long type;
        char text[4];
    } first = {1, "one"}, second = {2, "two"};
    GUARDED(struct message, got);
    int queue = msgget(IPC_PRIVATE, 0600);
    msgsnd(queue, &first, 4, 0), msgsnd(queue, &second, 4, 0);
    int length = msgrcv(queue, &got.it, 4, 2, IPC_NOWAIT);
    msgctl(queue, IPC_RMID, 0);
    EQUAL(length, 4), EQUAL(got.it.type, 2), TEXT(got.it.text, "two"), INTACT(got);
}

CASE(looking_up_symbols) {
    void *image = dlopen(0, RTLD_NOW), *library = dlopen("libc.so.6", RTLD_NOW);
    CHECK(dlsym(image, "puts") == puts && dlsym(library, "puts"));
    CHECK(dlsym(RTLD_NEXT, "puts") && !dlsym(library, "cos") && dlerror());
    long (*read_long)(const char *, char **, int) = dlsym(library, "strtol");
    CHECK(!dlerror() && read_long("5000000000", 0, 10) == LONG_MAX);
    CHECK(dlclose(library) == 0 && !dlopen("none.so", RTLD_NOW) && strstr(dlerror(), "none.so"));
}

SCENARIO(plug_in) {
    void *library = dlopen("libvms_plug_in.so", RTLD_NOW);
    CHECK(library);
    char *(*describe)(long) = dlsym(library, "describe");
    TEXT(describe(-1), "number ffffffff"), EQUAL(dlclose(library), 0);
}

SCENARIO(maps) {
    char line[500];
    OK(sys$setef(1)), CHECK(dlopen("libresolv.so.2", RTLD_NOW));
    for (FILE *maps = fopen("/proc/self/maps", "r"); fgets(line, sizeof line, maps);)
        fputs(line, stdout);
}
