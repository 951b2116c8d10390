/* Each thread's access mode. It lives here so that builtins.h can read it without a service. */
#include <psldef.h>

#include "base/base.h"
#include "call/bridge.h"

static PAGELET_THREAD_LOCAL int mode = PSL$C_USER;

int pagelet_mode(void)
{
    return mode;
}

int pagelet$current_mode(void) __attribute__((alias("pagelet_mode")));

void pagelet_set_mode(int new_mode)
{
    mode = new_mode;
}
