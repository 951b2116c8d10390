/* What changes when a program first asks for a timer or an outside event, and no sooner. */
#include "base/state.h"
#include "interrupts/alarms.h"
#include "interrupts/gates.h"
#include "interrupts/interrupts.h"
#include "interrupts/shelter.h"

static PAGELET_THREAD_LOCAL bool has_unblocked;

bool pagelet_expect_interrupts(void)
{
    pagelet_listen();
    if (!pagelet_set_retry(0)) {
        return false;
    }
    pagelet_find_code(pagelet_expects_interrupts ? NULL : pagelet_add_gates);
    if (!pagelet_expects_interrupts) {
        pagelet_catch_signal(); /* the program may have reset it since it joined the table */
        pagelet_expects_interrupts = true;
        for (int number = 1; number < NSIG; number++) {
            pagelet_shelter(number);
        }
    }
    if (!has_unblocked) { /* the service may put the thread's mask back, so this comes after it */
        pagelet_must_unblock = has_unblocked = true;
    }
    return true;
}
