/* The built-in functions of DEC C on Alpha: probes, the current mode, barriers and atomics.

   Every atomic operation is a full barrier, and none fails for contention, so a retry count matters
   only to the locks and semaphores. */
#ifndef __BUILTINS_LOADED
#define __BUILTINS_LOADED 1
#pragma GCC system_header

#include <pagelet/base.h>
#include <psldef.h>

#ifdef __cplusplus
extern "C" {
#endif

int pagelet$accessible(__const_void_ptr64, unsigned __int64, int);
int pagelet$current_mode(void);

typedef volatile void *__PAGELET_64 __pagelet_place;
typedef volatile unsigned char *__PAGELET_64 __pagelet_byte;
typedef int *__PAGELET_64 __pagelet_flag;

#define __PAGELET_BUILTIN static __inline__ __attribute__((__unused__))

/* As on Alpha, a probe tests two bytes: the first, and the one at the offset. */
__PAGELET_BUILTIN int __pagelet_probe(__const_void_ptr64 __base, int __offset, int __write)
{
    return pagelet$accessible(__base, 1, __write) &&
           pagelet$accessible((__const_char_ptr64)__base + __offset, 1, __write);
}
__PAGELET_BUILTIN int __PAL_PROBER(__const_void_ptr64 __base, int __offset, char __mode)
{
    return __pagelet_probe(__base, __offset, 0);
}
__PAGELET_BUILTIN int __PAL_PROBEW(__const_void_ptr64 __base, int __offset, char __mode)
{
    return __pagelet_probe(__base, __offset, 1);
}
#define _PROBER(mode, length, address) __PAL_PROBER(address, (length) - 1, mode)
#define _PROBEW(mode, length, address) __PAL_PROBEW(address, (length) - 1, mode)

__PAGELET_BUILTIN unsigned __int64 __PAL_RD_PS(void)
{
    return (unsigned __int64)pagelet$current_mode() << PSL$V_CURMOD | PSL$C_USER << PSL$V_PRVMOD;
}

__PAGELET_BUILTIN void __MB(void) { __sync_synchronize(); }
#define __WMB __MB
#define __PAL_IMB __MB
#define __PAL_DRAINA __MB
#define __TRAPB __MB

/* __ATOMIC_op_size returns the old value; the older __op_ATOMIC_size returns 1, for success. */
#define __PAGELET_UPDATE(name, type, operation)                                                    \
    __PAGELET_BUILTIN type name(__pagelet_place __at, type __value)                                \
    {                                                                                              \
        return operation((volatile type *__PAGELET_64)__at, __value, __ATOMIC_SEQ_CST);            \
    }                                                                                              \
    __PAGELET_BUILTIN type name##_RETRY(__pagelet_place __at, type __value, int __n,               \
                                        __pagelet_flag __done)                                     \
    {                                                                                              \
        *__done = 1;                                                                               \
        return name(__at, __value);                                                                \
    }
#define __PAGELET_ARITHMETIC(op, size, type, operation)                                            \
    __PAGELET_UPDATE(__ATOMIC##op##size, type, operation)                                          \
    __PAGELET_BUILTIN int _##op##_ATOMIC##size(__pagelet_place __at, type __value, ...)            \
    {                                                                                              \
        __ATOMIC##op##size(__at, __value);                                                         \
        return 1;                                                                                  \
    }
#define __PAGELET_STEP(name, size, type, step)                                                     \
    __PAGELET_BUILTIN type name##size(__pagelet_place __at)                                        \
    {                                                                                              \
        return __ATOMIC_ADD##size(__at, step);                                                     \
    }                                                                                              \
    __PAGELET_BUILTIN type name##size##_RETRY(__pagelet_place __at, int __n,                       \
                                              __pagelet_flag __done)                               \
    {                                                                                              \
        return __ATOMIC_ADD##size##_RETRY(__at, step, __n, __done);                                \
    }
#define __PAGELET_ATOMICS(size, type)                                                              \
    __PAGELET_ARITHMETIC(_ADD, size, type, __atomic_fetch_add)                                     \
    __PAGELET_ARITHMETIC(_AND, size, type, __atomic_fetch_and)                                     \
    __PAGELET_ARITHMETIC(_OR, size, type, __atomic_fetch_or)                                       \
    __PAGELET_UPDATE(__ATOMIC_EXCH##size, type, __atomic_exchange_n)                               \
    __PAGELET_STEP(__ATOMIC_INCREMENT, size, type, 1)                                              \
    __PAGELET_STEP(__ATOMIC_DECREMENT, size, type, -1)                                             \
    __PAGELET_BUILTIN int __CMP_SWAP##size(__pagelet_place __at, type __old, type __new)           \
    {                                                                                              \
        return __sync_bool_compare_and_swap((volatile type *__PAGELET_64)__at, __old, __new);      \
    }                                                                                              \
    __PAGELET_BUILTIN int __CMP_STORE##size(__pagelet_place __at, type __old, type __new,          \
                                            __pagelet_place __to)                                  \
    {                                                                                              \
        if (!__CMP_SWAP##size(__at, __old, __at == __to ? __new : __old))                          \
            return 0;                                                                              \
        if (__at != __to)                                                                          \
            __ATOMIC_EXCH##size(__to, __new);                                                      \
        return 1;                                                                                  \
    }
__PAGELET_ATOMICS(_LONG, int)
__PAGELET_ATOMICS(_QUAD, __int64)

/* Each returns whether the bit already had the value that it is given. */
__PAGELET_BUILTIN int __TESTBITSSI(__pagelet_place __at, int __bit, ...)
{
    __pagelet_byte __byte = (__pagelet_byte)__at + (__bit >> 3);
    return __sync_fetch_and_or(__byte, 1 << (__bit & 7)) >> (__bit & 7) & 1;
}
__PAGELET_BUILTIN int __TESTBITCCI(__pagelet_place __at, int __bit, ...)
{
    __pagelet_byte __byte = (__pagelet_byte)__at + (__bit >> 3);
    return !(__sync_fetch_and_and(__byte, ~(1 << (__bit & 7))) >> (__bit & 7) & 1);
}
#define __INTERLOCKED_TESTBITSS_QUAD __TESTBITSSI
#define __INTERLOCKED_TESTBITCC_QUAD __TESTBITCCI
#define __INTERLOCKED_TESTBITSS_QUAD_RETRY(at, bit, n, done) (*(done) = 1, __TESTBITSSI(at, bit))
#define __INTERLOCKED_TESTBITCC_QUAD_RETRY(at, bit, n, done) (*(done) = 1, __TESTBITCCI(at, bit))
#define _BBSSI(bit, at) __TESTBITSSI(at, bit)
#define _BBCCI(bit, at) __TESTBITCCI(at, bit)

__PAGELET_BUILTIN int __LOCK_LONG_RETRY(__pagelet_place __at, int __retries)
{
    while (__TESTBITSSI(__at, 0))
        if (__retries-- <= 0)
            return 0;
    return 1;
}
__PAGELET_BUILTIN void __LOCK_LONG(__pagelet_place __at)
{
    while (!__LOCK_LONG_RETRY(__at, 0))
        __builtin_ia32_pause();
}
__PAGELET_BUILTIN void __UNLOCK_LONG(__pagelet_place __at) { __TESTBITCCI(__at, 0); }

__PAGELET_BUILTIN int __ACQUIRE_SEM_LONG_RETRY(__pagelet_place __at, int __retries)
{
    for (;;) {
        int __count = *(volatile int *__PAGELET_64)__at;
        if (__count > 0 && __CMP_SWAP_LONG(__at, __count, __count - 1))
            return 1;
        if (__count <= 0 && __retries-- <= 0)
            return 0;
    }
}
__PAGELET_BUILTIN void __ACQUIRE_SEM_LONG(__pagelet_place __at)
{
    while (!__ACQUIRE_SEM_LONG_RETRY(__at, 0))
        __builtin_ia32_pause();
}
__PAGELET_BUILTIN void __RELEASE_SEM_LONG(__pagelet_place __at) { __ATOMIC_INCREMENT_LONG(__at); }

__PAGELET_BUILTIN __int64 _popcnt(unsigned __int64 __x) { return __builtin_popcountll(__x); }
__PAGELET_BUILTIN __int64 _poppar(unsigned __int64 __x) { return __builtin_parityll(__x); }
__PAGELET_BUILTIN __int64 _leadz(unsigned __int64 __x) { return __x ? __builtin_clzll(__x) : 64; }
__PAGELET_BUILTIN __int64 _trailz(unsigned __int64 __x) { return __x ? __builtin_ctzll(__x) : 64; }
__PAGELET_BUILTIN unsigned __int64 __UMULH(unsigned __int64 __x, unsigned __int64 __y)
{
    return (unsigned __int128)__x * __y >> 64;
}
#define __ALLOCA(size) __builtin_alloca(size)
#define __RPCC() __builtin_ia32_rdtsc()

#ifdef __cplusplus
}
#endif

#endif
