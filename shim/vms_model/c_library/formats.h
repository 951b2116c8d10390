/* The formats and argument lists of the printf and scanf families. */
#ifndef PAGELET_FORMATS_H
#define PAGELET_FORMATS_H

#include <stdarg.h>
#include <wchar.h>

#include "vms_model/c_library/adaptor.h"

/* The program's `va_list`. What it points at is laid out as for the C library's. */
struct short_va_list {
    uint32_t integer_offset, float_offset;
    short_pointer stack_area, register_area;
};

PAGELET_INTERNAL void pagelet_widen_va_list(va_list wide, const struct short_va_list *list);
/* Make a list that yields these pointers. */
PAGELET_INTERNAL void pagelet_va_list_of(va_list list, void **pointers);

/* A format, and its twin for the C library, in which %ld, %zu and %td have lost their size. */
struct format {
    const void *text;     /* NULL if the twin could not be allocated */
    bool stores_pointers; /* it is scanf's, and has %p or %ms */
    void *allocated;
    wchar_t room[128];
};

/* A wide format is made of wchar_t. */
PAGELET_INTERNAL void pagelet_adapt_format(struct format *format, const void *text, bool is_wide,
                                           bool is_scanned);

static inline void pagelet_release_format(struct format *format)
{
    if (format->allocated) {
        pagelet_free_at((void *)&format->allocated);
    }
}

#define FORMAT __attribute__((cleanup(pagelet_release_format))) struct format

/* Define a function's two adaptors: for `...`, and for a `va_list`. `call` may use `format` and
   `list`, a `va_list` of the C library's. */
#define WITH_FORMAT(name, list_name, parameters, call)                                             \
    int pagelet$vms$##name(UNWRAP parameters, ...)                                                 \
    {                                                                                              \
        va_list list;                                                                              \
        va_start(list, format);                                                                    \
        int result = call;                                                                         \
        va_end(list);                                                                              \
        return result;                                                                             \
    }                                                                                              \
    int pagelet$vms$##list_name(UNWRAP parameters, const struct short_va_list *given)              \
    {                                                                                              \
        va_list list;                                                                              \
        pagelet_widen_va_list(list, given);                                                        \
        return call;                                                                               \
    }

/* One conversion of a format. */
struct conversion {
    size_t end;          /* where the search for the next one starts */
    size_t long_size;    /* where it has a size that means 32 bits to the program; 0 for none */
    unsigned position;   /* the n of %n$; 0 for none */
    bool assigns;        /* scanf takes an argument for it */
    bool stores_pointer; /* and stores a short pointer there */
};

/* Go on to the next conversion of a format of scanf's. Start with zeros. */
PAGELET_INTERNAL bool pagelet_next_scanned(const void *text, bool is_wide,
                                           struct conversion *conversion);

#endif
