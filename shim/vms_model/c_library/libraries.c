/* Loading libraries. See library_calls.S. */
#include <dlfcn.h>
#include <stdatomic.h>
#include <stdio.h>

#include "vms_model/c_library/adaptor.h"

/* The handles of the image and of the libraries that it started with are high. For such a one the
   program gets the address of a slot that holds it. */
enum { SLOTS = 1024, LONGEST_ADAPTOR = 64 };
static void *_Atomic high_handles[SLOTS];

static void *low_handle(void *handle)
{
    for (int i = 0; i < SLOTS; i++) {
        void *taken = NULL;
        if (atomic_compare_exchange_strong(&high_handles[i], &taken, handle) || taken == handle) {
            return (void *)&high_handles[i];
        }
    }
    return handle;
}

static void *true_handle(void *handle)
{
    return (uintptr_t)handle - (uintptr_t)high_handles < sizeof high_handles ? *(void **)handle
                                                                             : handle;
}

PAGELET_INTERNAL void *pagelet_before_dlopen(const char *const *path, int flags)
{
    void *handle = dlopen(*path, flags | RTLD_NOLOAD);
    return fits(handle) ? handle : low_handle(handle);
}

/* A name that has an adaptor stands for that, or for a library's own function of the name. */
PAGELET_INTERNAL void *pagelet_before_dlsym(void **handle, const char *name)
{
    char adaptor[LONGEST_ADAPTOR];
    *handle = true_handle(*handle);
    if (snprintf(adaptor, sizeof adaptor, "pagelet$vms$%s", name) >= LONGEST_ADAPTOR) {
        return NULL;
    }
    void *ours = dlsym(RTLD_DEFAULT, adaptor);
    if (!ours || *handle == RTLD_NEXT) {
        return ours;
    }
    void *own = dlsym(*handle, adaptor);
    return own || dlsym(*handle, name) != dlsym(RTLD_DEFAULT, name) ? own : ours;
}

PASS_ON(int, dlclose, (void *handle), true_handle(handle))
