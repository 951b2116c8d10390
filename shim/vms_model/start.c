/* Starting a program of the VMS data model. */
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/state.h"
#include "conditions/faults.h"
#include "low/break.h"
#include "low/start.h"
#include "vms_model/c_library/environment.h"

enum { ARGUMENTS = 1, CANNOT_LOAD = 127 };

static char **wide_arguments; /* NULL until the program is on its low stack */

static void before_image(char **argv)
{
    wide_arguments = argv;
    if (argv[0]) {
        program_invocation_name = argv[0];
        program_invocation_short_name = basename(argv[0]);
    }
    pagelet_show_environment();
}

/* Return 0 if the loader has moved none below 2 GB. */
static uintptr_t lowest_library(void)
{
    uintptr_t lowest = 0;
    for (const struct link_map *map = _r_debug.r_map; map; map = map->l_next) {
        bool is_moved = map->l_addr >= PAGELET_HEAP_START && map->l_addr <= INT32_MAX;
        if (is_moved && (!lowest || map->l_addr < lowest)) {
            lowest = map->l_addr;
        }
    }
    return lowest;
}

__attribute__((constructor)) static void start(void)
{
    if (!fits(&wide_arguments) || !fits(stderr)) {
        dprintf(STDERR_FILENO,
                "pagelet: code that was built with --data-model=vms can run only in a program that "
                "was linked with --data-model=vms, and that can load libpagelet-audit.so\n");
        _exit(CANNOT_LOAD);
    }
    pagelet_process.is_vms_model = true;
    pagelet_process.libraries_start = lowest_library();
    pagelet_lower_spare_stacks(aligned_alloc);
    pagelet_before_image = before_image;
}

/* `main` calls it for `argv` and `envp`, which are short already if the program called `main`. */
void *pagelet$short_vector(char **vector, int which)
{
    static short_pointer *short_arguments;
    if (which != ARGUMENTS) {
        return vector == environ ? pagelet_show_environment() : (void *)vector;
    }
    if (vector != wide_arguments) {
        return (void *)vector;
    }
    if (!short_arguments) {
        short_arguments = pagelet_needed(pagelet_short_vector(vector));
    }
    return short_arguments;
}
