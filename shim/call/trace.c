/* The trace of the routines that the shim serves itself. abi/trace/ writes the lines. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "call/call.h"
#include "call/trace.h"

struct pagelet_trace pagelet_trace;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value && strcmp(value, "0") != 0;
}

void pagelet_start_trace(void)
{
    struct stat stream;
    if (!pagelet_trace.on && fstat(STDERR_FILENO, &stream) == 0) {
        pagelet_trace.error_device = stream.st_dev;
        pagelet_trace.error_inode = stream.st_ino;
    }
    pagelet_trace.on = true;
}

/* Python reads the settings properly, but these routines may be called before it has started. */
__attribute__((constructor)) static void look_for_variables(void)
{
    if (is_set("PAGELET_TRACE") || is_set("PAGELET_RECORD")) {
        pagelet_start_trace();
    }
}

int pagelet_call_traced(pagelet_native *routine, const struct pagelet_arguments *arguments)
{
    const uint64_t call[] = {(uintptr_t)arguments->values, (uintptr_t)arguments->layouts,
                             arguments->count, (uintptr_t)arguments->service,
                             (uintptr_t)arguments->site};
    pagelet_call_internal("dispatch.trace.native", "begin", sizeof call / sizeof *call, call);
    int status = routine(arguments);
    const uint64_t outcome[] = {call[0], (unsigned)status};
    pagelet_call_internal("dispatch.trace.native", "end", sizeof outcome / sizeof *outcome,
                          outcome);
    return status;
}
