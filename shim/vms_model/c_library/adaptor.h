/* What the adaptors share.

   An adaptor stands for a function or variable of the C library that would meet memory of the wrong
   width. The driver sends every use of NAME to `pagelet$vms$NAME`, if the library has that.

   It takes the program's `long` and `size_t` as 32-bit parameters, so it does not matter how the
   caller extended them. It returns them extended to 64 bits, as the C library would. */
#ifndef PAGELET_ADAPTOR_H
#define PAGELET_ADAPTOR_H

#include <errno.h>
#include <stdlib.h>

#include "vms_model/addresses.h"

#define VMS(name) pagelet$vms$##name
/* Another name for an adaptor, such as one to which a header sends the calls. */
#define ALSO(other, name)                                                                          \
    extern __typeof__(pagelet$vms$##name) pagelet$vms$##other                                      \
        __attribute__((alias("pagelet$vms$" #name)))

/* The parameters or arguments of a list in brackets. */
#define UNWRAP(...) __VA_ARGS__

/* Define an adaptor that only converts the arguments. */
#define PASS_ON(type, name, parameters, ...)                                                       \
    type pagelet$vms$##name parameters                                                             \
    {                                                                                              \
        return name(__VA_ARGS__);                                                                  \
    }

/* Define an adaptor for a function that stores a pointer, and may read it first. The parameter for
   that is `place`, and the arguments have `&wide` for it. A null `place` is not allowed. */
#define UPDATES_POINTER(type, name, pointer_type, parameters, ...)                                 \
    type pagelet$vms$##name parameters                                                             \
    {                                                                                              \
        pointer_type wide = widen(*place);                                                         \
        type result = name(__VA_ARGS__);                                                           \
        *place = shorten(wide);                                                                    \
        return result;                                                                             \
    }

/* Marks a block that is freed however the function is left, as when its thread is cancelled. */
#define FREED __attribute__((cleanup(pagelet_free_at)))

static inline void pagelet_free_at(void *variable)
{
    int caller_errno = errno;
    free(*(void **)variable);
    errno = caller_errno;
}

static inline int fail(int error)
{
    errno = error;
    return -1;
}

/* A result that becomes a failure if it does not fit the program's `long`. */
static inline long narrow_result(long long result)
{
    return result == (int32_t)result ? result : fail(EOVERFLOW);
}

static inline void store_pointer(short_pointer *place, const void *address)
{
    if (place) {
        *place = shorten(address);
    }
}

#endif
