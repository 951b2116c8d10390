/* What the extension module offers to libpagelet.so. */
#ifndef PAGELET_EMBED_H
#define PAGELET_EMBED_H

#include <stdint.h>

/* The functions that Python implements. */
struct pagelet_python {
    unsigned (*dispatch)(void);
    unsigned (*resume)(uint64_t task, uint64_t result);
    void (*abandon)(uint64_t task);
    void (*forked)(void);
};
extern const struct pagelet_python pagelet_python_functions; /* tools/binding.py defines it */

/* `home` is NULL if an interpreter is running already. */
const struct pagelet_python *pagelet_attach(const char *home, const char *site, char *problem,
                                            unsigned room);

#endif
