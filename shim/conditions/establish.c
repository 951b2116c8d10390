/* The routines by which a program names its condition handlers. */
#include <ssdef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "call/arguments.h"
#include "conditions/conditions.h"
#include "conditions/signal_handlers.h"
#include "conditions/stack_frames.h"
#include "memory/accessible.h"

pagelet_native pagelet_native_lib_establish, pagelet_native_vaxc_establish,
    pagelet_native_lib_revert, pagelet_native_setexv;

static PAGELET_THREAD_LOCAL uint64_t replaced;

/* For the code that the driver and lib$routines.h put around a call. An entry point's own result
   has only 32 bits. */
volatile int pagelet$never;

void *pagelet$replaced(void)
{
    return (void *)replaced;
}

static struct pagelet_handler accept_handler(uint64_t routine, uint64_t layout)
{
    if (routine) {
        pagelet_expect_handlers();
    }
    return pagelet_handler_from(routine, layout);
}

static bool take_first(const struct pagelet_invocation *invocation, void *first)
{
    *(struct pagelet_invocation *)first = *invocation;
    return false;
}

static int set_handler(const struct pagelet_arguments *arguments, struct pagelet_handler handler)
{
    struct pagelet_invocation caller = {0};
    pagelet_walk(pagelet_caller_sp(arguments), take_first, &caller);
    if (!caller.end) {
        dprintf(STDERR_FILENO,
                "pagelet: the caller of %s has no unwind table, so it can have no handler; compile "
                "it with -fasynchronous-unwind-tables\n",
                arguments->service->name);
        abort();
    }
    if (handler.routine) {
        pagelet_set_mark(&caller, handler);
    } else {
        pagelet_remove_handler(&caller);
    }
    replaced = caller.handler.routine;
    return (int)replaced;
}

int pagelet_native_lib_establish(const struct pagelet_arguments *arguments)
{
    return set_handler(arguments, accept_handler(arguments->values[0], arguments->layouts[0]));
}

int pagelet_native_vaxc_establish(const struct pagelet_arguments *arguments)
{
    return pagelet_native_lib_establish(arguments);
}

int pagelet_native_lib_revert(const struct pagelet_arguments *arguments)
{
    return set_handler(arguments, (struct pagelet_handler){0});
}

int pagelet_native_setexv(const struct pagelet_arguments *arguments)
{
    uint32_t vector = arguments->values[0];
    int mode = (int)(arguments->values[2] & PSL$C_USER);
    void *previous = (void *)arguments->values[3];
    size_t size = pagelet_is_wide(arguments->layouts[3]) ? sizeof(uint64_t) : sizeof(uint32_t);
    if (vector >= PAGELET_VECTORS) {
        return SS$_BADPARAM;
    }
    if (previous && !pagelet$accessible(previous, size, true)) {
        return SS$_ACCVIO;
    }
    struct pagelet_handler *slot =
        &pagelet_vectors[mode > pagelet_mode() ? mode : pagelet_mode()][vector];
    if (previous) {
        if (size < sizeof slot->routine && slot->routine > INT32_MAX) {
            return SS$_ARG_GTR_32_BITS;
        }
        memcpy(previous, &slot->routine, size);
    }
    *slot = accept_handler(arguments->values[1], arguments->layouts[1]);
    return SS$_NORMAL;
}

int lib$signal(uint64_t condition);

void pagelet_signal_condition(uint64_t code)
{
    lib$signal(code);
}
