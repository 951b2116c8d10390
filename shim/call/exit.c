/* The end of the program. */
#include <ssdef.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/state.h"
#include "call/call.h"
#include "call/exit.h"
#include "interpreter/shortage.h"

/* Defined by a program that was built with --posix-exit. */
extern const char pagelet_posix_exit __attribute__((weak));

int sys$exit(uint64_t code);

static bool rundown_wanted;
static atomic_bool handlers_wanted;

/* The driver sends `exit` and the return from main here, where the value is a VMS status. */
void __wrap_exit(int status)
{
    if (&pagelet_posix_exit) {
        exit(status);
    }
    if ((status == 0 || (status & 1)) && !handlers_wanted) { /* no need to start Python */
        exit(0);
    }
    sys$exit(status ? (unsigned)status : SS$_NORMAL);
    exit(1);
}

static void run_handlers(int status, void *unused)
{
    (void)unused;
    uint64_t code = status ? (unsigned)status : SS$_NORMAL;
    handlers_wanted = false;
    pagelet_call_internal("services.processes.image_exit", "run_handlers", 1, &code);
}

/* For an `exit` that does not come through __wrap_exit. */
bool pagelet_want_exit_handlers(void)
{
    if (!handlers_wanted) {
        handlers_wanted = on_exit(run_handlers, NULL) == 0;
    }
    return handlers_wanted;
}

void pagelet_run_down(void)
{
    pagelet_make_room_to_end();
    pagelet_call_internal("services.processes.image_exit", "run_down", 0, NULL);
}

void pagelet_want_rundown(void)
{
    rundown_wanted = true;
    pagelet_keep_room_to_end();
}

/* This comes after the `atexit` routines and destructors of all that links the library, which may
   still use their sections. A host's interpreter is gone by then, so it uses `atexit`. */
__attribute__((destructor)) static void run_down_last(void)
{
    if (rundown_wanted && !pagelet_process.hosted) {
        pagelet_run_down();
    }
}
