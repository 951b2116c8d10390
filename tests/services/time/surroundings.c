/* A timer in a program that is unusual in some way, which test_timers.py chooses by a macro. */
#include <dlfcn.h>
#include <stdlib.h>
#include <time.h>

#ifdef LIBRARY
void spin(volatile int *until) {
    while (!*until) {}
}
#else
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static volatile int ticks, in_allocator, was_in_allocator, done;

#ifdef OWN_MALLOC
static _Alignas(16) char pool[64 << 20];
static size_t used;

void *malloc(size_t size) {
    in_allocator = 1;
    for (volatile int i = 0; i < 10000; i++) {}
    char *block = pool + used + 16;
    used += (size + 31) & ~(size_t)15;
    ((size_t *)block)[-1] = size;
    in_allocator = 0;
    return block;
}

void free(void *block) {}

void *calloc(size_t count, size_t size) { return malloc(count * size); }

void *realloc(void *old, size_t size) {
    size_t kept = old ? ((size_t *)old)[-1] : 0;
    return memcpy(malloc(size), old ? old : "", kept < size ? kept : size);
}
#endif

#ifdef OWN_SLEEP
unsigned sleep(unsigned seconds) { return 77; }
ssize_t read(int fd, void *buffer, size_t size) { return 78; }
int poll(void) { abort(); }
#endif

static void tick(void) {
    static const int delta[2] = {-10000, -1};
    was_in_allocator |= in_allocator;
    done = ++ticks >= 20;
    if (!done && sys$setimr(1, delta, tick, 0, 0) != SS$_NORMAL)
        abort();
}

int main(int argc, char **argv) {
#if defined OWN_MALLOC
    for (tick(); !done; usleep(100))
        for (volatile int i = 0; i < 20; i++)
            *(volatile char *)malloc(1) = 0;
#elif defined OWN_SLEEP
    for (tick(); !done;)
        if (sleep(1) != 77 || read(0, argv, 0) != 78 || usleep(3000))
            abort();
#elif defined LOADS
    static const int soon[2] = {-500000, -1};
    ticks = 20;
    sys$setimr(1, soon, tick, 0, 0);
    ((void (*)(volatile int *))dlsym(dlopen(argv[1], RTLD_LAZY), "spin"))(&done);
#else
    char text[400];
    for (tick(); ticks < 5;) {}
    while (ticks < 10)
        snprintf(text, sizeof text, "%300f", 1.0 * ticks);
    while (!done)
        if (usleep(3000))
            abort();
#endif
    puts(was_in_allocator ? "an AST ran in malloc" : "passed");
    return 0;
}
#endif
