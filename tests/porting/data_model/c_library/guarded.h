/* Variables with a neighbour, which shows whether the C library stored too much. */
#ifndef GUARDED_H
#define GUARDED_H

#include <errno.h>

#include "check.h"

#define GUARD 0x5A5A5A5A
#define GUARDED(type, name)                                                                        \
    struct {                                                                                       \
        __typeof__(type) it;                                                                       \
        int guard;                                                                                 \
    } name = {.guard = GUARD}
#define INTACT(name) EQUAL((name).guard, GUARD)

#define TEXT(got, want) check_text(got, want, __FILE__, __LINE__)
#define FAILS(call, error) (errno = 0, EQUAL((int)(call), -1), EQUAL(errno, error))

static inline void check_text(const char *got, const char *want, const char *file, int line) {
    if (!got || strcmp(got, want) != 0) {
        fprintf(stderr, "%s:%d: got \"%s\", want \"%s\"\n", file, line, got, want);
        _exit(2);
    }
}

#endif
