/* Starts a program on a stack in P1, with copies of its arguments and environment there.

   Taking over __libc_start_main puts the image's constructors and exit handlers on that stack too.
 */
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/state.h"
#include "call/exit.h"
#include "call/stack_switch.h"
#include "low/heap.h"
#include "low/start.h"

enum { LARGEST_STACK = 256 << 20 };

typedef int main_function(int, char **, char **);
int __libc_start_main(main_function *main, int argc, char **argv, void *init, void *fini,
                      void *loader_fini, void *stack_end);

void (*pagelet_before_image)(char **argv);

static struct {
    main_function *main;
    int argc;
    char **argv;
    void *init;
    void *fini;
    void *loader_fini;
    void *stack_end;
} start;

static size_t stack_size(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur > LARGEST_STACK) {
        return LARGEST_STACK;
    }
    return limit.rlim_cur;
}

static size_t size_of_strings(char *const *strings)
{
    size_t size = 2 * sizeof *strings;
    for (; strings && *strings; strings++) {
        size += sizeof *strings + strlen(*strings) + 1;
    }
    return size & -sizeof *strings;
}

static char **copy_strings(char *const *strings, void *room)
{
    char **copy = room;
    size_t count = 0;
    while (strings && strings[count]) {
        count++;
    }
    char *text = (char *)(copy + count + 1);
    for (size_t i = 0; i < count; i++) {
        copy[i] = text;
        text = stpcpy(text, strings[i]) + 1;
    }
    return copy;
}

static void *end_image(void *status)
{
    __wrap_exit((int)(intptr_t)status);
}

/* An exit handler's block may be a variable of main, so the image may have to end below that. */
static int run_main(int argc, char **argv, char **environment)
{
    int status = start.main(argc, argv, environment);
    if (pagelet_process.exit_stack) {
        pagelet_call_on_stack((void *)(intptr_t)status, end_image,
                              (void *)pagelet_process.exit_stack);
    }
    __wrap_exit(status);
}

static void *start_libc(void *unused)
{
    __typeof__(__libc_start_main) *real = dlsym(RTLD_NEXT, "__libc_start_main");
    if (pagelet_before_image) {
        pagelet_before_image(start.argv);
    }
    errno = 0;
    real(run_main, start.argc, start.argv, start.init, start.fini, start.loader_fini,
         start.stack_end);
    return unused;
}

int __libc_start_main(main_function *main, int argc, char **argv, void *init, void *fini,
                      void *loader_fini, void *stack_end)
{
    char *environment_room = (char *)PAGELET_STACK_END - size_of_strings(environ);
    char *argument_room = environment_room - size_of_strings(argv);
    uintptr_t lowest = ((uintptr_t)argument_room - stack_size()) & -(uintptr_t)PAGELET_LARGEST_PAGE;
    if (mmap((void *)lowest, PAGELET_STACK_END - lowest, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1,
             0) != (void *)lowest) {
        dprintf(STDERR_FILENO, "pagelet: no room for a stack below 2 GB: %m; lower `ulimit -s`\n");
        _exit(127);
    }
    pagelet_place_heap();
    pagelet_process.stack_start = lowest;

    environ = copy_strings(environ, environment_room);
    start = (__typeof__(start)){
        main, argc, copy_strings(argv, argument_room), init, fini, loader_fini, stack_end};
    pagelet_call_on_stack(NULL, start_libc, argument_room);
    return 0;
}
