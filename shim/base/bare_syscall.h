/* A system call, for code that runs before the C library is there. */
#ifndef PAGELET_BARE_SYSCALL_H
#define PAGELET_BARE_SYSCALL_H

#include <sys/syscall.h>

/* It returns the negated error number on failure. */
static inline long pagelet_bare_syscall(long number, long a, long b, long c, long d, long e)
{
    /* NOLINTBEGIN(portability-no-assembler) */
    register long fourth __asm__("r10") = d;
    register long fifth __asm__("r8") = e;
    __asm__ volatile("syscall"
                     : "+a"(number)
                     : "D"(a), "S"(b), "d"(c), "r"(fourth), "r"(fifth)
                     : "rcx", "r11", "memory");
    /* NOLINTEND(portability-no-assembler) */
    return number;
}

#endif
