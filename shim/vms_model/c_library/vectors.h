/* Vectors of pointers that end with a null one, such as `argv`. */
#ifndef PAGELET_VECTORS_H
#define PAGELET_VECTORS_H

#include "vms_model/c_library/adaptor.h"

static inline size_t wide_length(char *const *vector)
{
    size_t length = 0;
    while (vector && vector[length]) {
        length++;
    }
    return length;
}

static inline size_t short_length(const short_pointer *vector)
{
    size_t length = 0;
    while (vector && vector[length]) {
        length++;
    }
    return length;
}

/* These two copy `length` pointers and add the null one. */
static inline char **widen_vector(char **wide, const short_pointer *vector, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        wide[i] = widen(vector[i]);
    }
    wide[length] = NULL;
    return wide;
}

static inline short_pointer *shorten_vector(short_pointer *vector, char *const *wide, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        vector[i] = shorten(wide[i]);
    }
    vector[length] = 0;
    return vector;
}

/* It stores only what differs, since the program's vector may be a constant. */
static inline void update_vector(short_pointer *vector, char *const *wide, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (widen(vector[i]) != wide[i]) {
            vector[i] = shorten(wide[i]);
        }
    }
}

/* A copy on the caller's stack, which is safe after `vfork`. */
#define WIDE_VECTOR(vector)                                                                        \
    widen_vector((char **)alloca((short_length(vector) + 1) * sizeof(char *)), vector,             \
                 short_length(vector))

/* A copy in the heap, or NULL. */
static inline short_pointer *pagelet_short_vector(char *const *wide)
{
    size_t length = wide_length(wide);
    short_pointer *vector = malloc((length + 1) * sizeof *vector);
    return vector ? shorten_vector(vector, wide, length) : NULL;
}

#endif
