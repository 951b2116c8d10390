/* Starting a program of the VMS data model. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/state.h"
#include "conditions/faults.h"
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

__attribute__((constructor)) static void start(void)
{
    if (!fits(&wide_arguments) || !fits(stderr)) {
        dprintf(STDERR_FILENO,
                "pagelet: code that was built with --data-model=vms can run only in a program that "
                "was linked with --data-model=vms, and that can load libpagelet-audit.so\n");
        _exit(CANNOT_LOAD);
    }
    pagelet_process.is_vms_model = true;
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
