/* The functions of addresses.h. */
#include "vms_model/addresses.h"

#include <errno.h>
#include <ssdef.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "call/stack_switch.h"

#define P2_END (1ULL << 43) /* as memory/space/pages.py has */
#define LINUX_END (1ULL << 47)
enum { LOW_STACK = 1 << 20 };

int lib$signal(uint64_t condition);
int lib$stop(uint64_t condition);

__attribute__((format(printf, 1, 2))) static void explain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    vdprintf(STDERR_FILENO, format, arguments);
    va_end(arguments);
}

static _Noreturn void *stop(void *unused)
{
    (void)unused;
    lib$stop(SS$_ARG_GTR_32_BITS);
    abort();
}

static bool is_mapped(uintptr_t address)
{
    int caller_errno = errno;
    unsigned char resident = 0;
    bool mapped = mincore((void *)(address & -(uintptr_t)PAGELET_HOST_PAGE), 1, &resident) == 0;
    errno = caller_errno;
    return mapped;
}

static bool is_linuxs(uintptr_t address)
{
    return address >= P2_END && address < LINUX_END;
}

void *pagelet$linux_address(void *address)
{
    uintptr_t number = (uintptr_t)address;
    if (fits(address) || (number <= UINT32_MAX && !is_mapped(number))) {
        return widen((short_pointer)number);
    }
    explain("pagelet: the address %p %s, and does not fit the 32-bit pointer that receives it\n",
            address, is_linuxs(number) ? "is in memory of Linux's" : "came from another module");
    stop(NULL);
}

void *pagelet$narrowed_address(void *address, int is_checked)
{
    if (is_linuxs((uintptr_t)address)) {
        return pagelet$linux_address(address);
    }
    if (is_checked) {
        lib$signal(SS$_ARG_GTR_32_BITS);
    }
    return widen((short_pointer)(intptr_t)address);
}

int pagelet$linux_number(long long number)
{
    explain("pagelet: a function of Linux's returned %lld, which does not fit a 32-bit long\n",
            number);
    stop(NULL);
}

/* The program's condition handlers and exit handlers need a low stack too. */
void pagelet$high_stack(void)
{
    explain("pagelet: a function of the VMS data model was called on a stack above 2 GB, as in a "
            "library's constructor or in a thread that a Linux library made\n");
    pagelet_call_low(stop, NULL);
    abort();
}

static void free_stack(char **stack)
{
    if (*stack) {
        mprotect(*stack, PAGELET_HOST_PAGE, PROT_READ | PROT_WRITE);
        free(*stack);
    }
}

bool pagelet_call_low(void *(*function)(void *), void *argument)
{
    __attribute__((cleanup(free_stack))) char *stack = aligned_alloc(PAGELET_HOST_PAGE, LOW_STACK);
    if (stack) {
        mprotect(stack, PAGELET_HOST_PAGE, PROT_NONE);
        pagelet_call_on_stack(argument, function, stack + LOW_STACK);
    }
    return stack != NULL;
}
