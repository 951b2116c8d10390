"""Write the C source of the cffi extension module. Usage: binding.py BRIDGE_HEADER OUTPUT."""

import sys
from pathlib import Path

import cffi

DECLARATIONS = """
extern "Python" {
    unsigned pagelet_dispatch(void);
    unsigned pagelet_resume(uint64_t task, uint64_t result);
    void pagelet_close(uint64_t task);
    void pagelet_forked(void);
}

typedef struct { void *dli_fbase; ...; } Dl_info;
int dladdr(const void *address, Dl_info *info);
void exit(int code);
char *getenv(const char *name);
unsigned long getauxval(unsigned long type);
void *realloc(void *block, size_t size);
void *sbrk(intptr_t increment);
int pagelet_flush_output(void);
int pagelet_watcher_socket(void);
int sched_yield(void);
int puts(const char *text);
"""

SOURCE = """
#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "call/bridge.h"
#include "interpreter/dispatcher.h"
#include "interpreter/embed.h"
#include "process/watcher_protocol.h"

static __typeof__(*pagelet_python_functions.dispatch) pagelet_dispatch;
static __typeof__(*pagelet_python_functions.resume) pagelet_resume;
static __typeof__(*pagelet_python_functions.abandon) pagelet_close;
static __typeof__(*pagelet_python_functions.forked) pagelet_forked;

static unsigned dispatch(void)
{
    return pagelet_dispatch_quickly(pagelet_dispatch);
}

const struct pagelet_python pagelet_python_functions = {
    dispatch, pagelet_resume, pagelet_close, pagelet_forked};

/* Another thread may hold the stream while it waits for the service mutex. */
static int pagelet_flush_output(void)
{
    if (ftrylockfile(stdout) != 0) {
        return EOF;
    }
    int result = fflush_unlocked(stdout);
    funlockfile(stdout);
    return result;
}
"""


def main(header: str, output: str) -> None:
    lines = Path(header).read_text().splitlines()
    builder = cffi.FFI()
    builder.cdef("\n".join(line for line in lines if not line.startswith("#")) + DECLARATIONS)
    builder.set_source("pagelet.host._native", SOURCE)
    builder.emit_c_code(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
