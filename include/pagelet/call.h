/* How services are declared, and how a call under a plain compiler records its arguments.

   A recorded call is  pagelet$NAME(site, count, layout, value, layout, value, ...).  The driver
   writes it from the exact types. Without the driver the macros below write it from what C can
   measure. Define PAGELET_NO_MACROS to turn them off: calls then need the VMS layouts and every
   argument. */
#ifndef __PAGELET_CALL_LOADED
#define __PAGELET_CALL_LOADED 1
#pragma GCC system_header

#include <pagelet/base.h>

#ifdef __cplusplus
#define __PAGELET_BEGIN_DECLARATIONS extern "C" {
#define __PAGELET_END_DECLARATIONS }
#else
#define __PAGELET_BEGIN_DECLARATIONS
#define __PAGELET_END_DECLARATIONS
#endif

#if defined __NEW_STARLET
#define __PAGELET_PARAMETERS(list) list
#elif defined __cplusplus || (defined __STDC_VERSION__ && __STDC_VERSION__ >= 202311L)
#define __PAGELET_PARAMETERS(list) (...)
#else
#define __PAGELET_PARAMETERS(list) ()
#endif

#define __PAGELET_DECLARE(lower, upper, list)                                                      \
    int lower __PAGELET_PARAMETERS(list), upper __PAGELET_PARAMETERS(list),                        \
        pagelet$##lower(const char *, unsigned, ...)

#if defined __cplusplus || (defined __STDC_VERSION__ && __STDC_VERSION__ >= 202311L)
#define __PAGELET_ANY_ARGUMENTS ...
#else
#define __PAGELET_ANY_ARGUMENTS
#endif

typedef int (*__pagelet_routine)(__PAGELET_ANY_ARGUMENTS);

struct _generic_64;
struct _iosa;
struct _iosb;
struct _secid;
struct _va_range;

#if !defined __PAGELET_DRIVER && !defined PAGELET_NO_MACROS
#define __PAGELET_MACROS 1

/* The measurements of an argument:
     bits 0-15   the size of what it points at
     bits 16-31  the bytes from there to the end of the object, if the compiler knows; else all ones
     bit 32      that is, or holds, a `long` or a pointer
     bit 33      the argument is an array of two such
     bit 34      what it points at is a `long` with a sign, or an array of two
     bit 60      set */
#define __PAGELET_CAPPED(size) ((size) < 0xFFFF ? (unsigned long long)(size) : 0xFFFFULL)
#define __PAGELET_MEASURED(size, room, wide, two, sign)                                            \
    (1ULL << 60 | __PAGELET_CAPPED(size) | __PAGELET_CAPPED(room) << 16 |                          \
     (unsigned long long)(wide) << 32 | (unsigned long long)(two) << 33 |                          \
     (unsigned long long)(sign) << 34)

#ifdef __cplusplus
extern "C++" {
template <class T, bool = __is_class(T) || __is_union(T)> struct __pagelet_pointee {
    enum { size = sizeof(T), wide = __alignof__(T) == 8 };
};
template <class T> struct __pagelet_pointee<T, true> {
    enum { size = sizeof(T), wide = __alignof__(T) >= 8 && sizeof(T) > 8 };
};
struct __pagelet_opaque {
    enum { size = 1, wide = 0 };
};
template <> struct __pagelet_pointee<void> : __pagelet_opaque {};
template <> struct __pagelet_pointee<long long> : __pagelet_opaque {};
template <> struct __pagelet_pointee<unsigned long long> : __pagelet_opaque {};
template <> struct __pagelet_pointee<_generic_64> : __pagelet_opaque {};
template <> struct __pagelet_pointee<_iosa> : __pagelet_opaque {};
template <> struct __pagelet_pointee<_iosb> : __pagelet_opaque {};
template <> struct __pagelet_pointee<_secid> : __pagelet_opaque {};
template <class T> __pagelet_pointee<T> __pagelet_measure(const volatile T *);
__pagelet_opaque __pagelet_measure(...);
template <class T> T *__pagelet_pointer(T *);
char *__pagelet_pointer(...);
template <class T> char (&__pagelet_is_two(T (&)[2]))[2];
char __pagelet_is_two(...);
char (&__pagelet_is_signed(long *))[2];
char (&__pagelet_is_signed(long (*)[2]))[2];
char __pagelet_is_signed(...);
}
#define __PAGELET_MEASURE(x)                                                                       \
    __PAGELET_MEASURED(decltype(__pagelet_measure(x))::size,                                       \
                       decltype(__pagelet_measure(x))::wide                                        \
                           ? __builtin_object_size((const void *)(x), 0)                           \
                           : 0,                                                                    \
                       decltype(__pagelet_measure(x))::wide, sizeof(__pagelet_is_two(x)) == 2,     \
                       sizeof(__pagelet_is_signed(__pagelet_pointer(x))) == 2)
#else
#define __PAGELET_POINTS_AT(x, type)                                                               \
    (__builtin_types_compatible_p(__typeof__((void)0, (x)), type *) ||                             \
     __builtin_types_compatible_p(__typeof__((void)0, (x)), const type *))
#define __PAGELET_IS_OPAQUE(x)                                                                     \
    (__builtin_classify_type(x) != 5 || __PAGELET_POINTS_AT(x, void) ||                            \
     __PAGELET_POINTS_AT(x, long long) || __PAGELET_POINTS_AT(x, unsigned long long) ||            \
     __PAGELET_POINTS_AT(x, struct _generic_64) || __PAGELET_POINTS_AT(x, struct _iosa) ||         \
     __PAGELET_POINTS_AT(x, struct _iosb) || __PAGELET_POINTS_AT(x, struct _secid))
#define __PAGELET_POINTER(x) __builtin_choose_expr(__PAGELET_IS_OPAQUE(x), (char *)0, (x))
#define __PAGELET_IS_WIDE(item)                                                                    \
    (__alignof__(__typeof__(item)) >= 8 && (sizeof(item) > 8 || __builtin_classify_type(item) < 12))
#define __PAGELET_MEASURE_POINTER(p)                                                               \
    __PAGELET_MEASURED(sizeof *p, __builtin_object_size((const void *)p, 0),                       \
                       __PAGELET_IS_WIDE(*p), sizeof p == 16,                                      \
                       __builtin_types_compatible_p(__typeof__(*p), long) ||                       \
                           __builtin_types_compatible_p(__typeof__(*p), long[2]))
#define __PAGELET_MEASURE(x) __extension__ __PAGELET_MEASURE_POINTER(__PAGELET_POINTER(x))
#endif

#define __PAGELET_PAIR(x) , __PAGELET_MEASURE(x), (unsigned long long)(x)
#define __PAGELET_EACH_0(...)
#define __PAGELET_EACH_1(a) __PAGELET_PAIR(a)
#define __PAGELET_EACH_2(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_1(__VA_ARGS__)
#define __PAGELET_EACH_3(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_2(__VA_ARGS__)
#define __PAGELET_EACH_4(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_3(__VA_ARGS__)
#define __PAGELET_EACH_5(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_4(__VA_ARGS__)
#define __PAGELET_EACH_6(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_5(__VA_ARGS__)
#define __PAGELET_EACH_7(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_6(__VA_ARGS__)
#define __PAGELET_EACH_8(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_7(__VA_ARGS__)
#define __PAGELET_EACH_9(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_8(__VA_ARGS__)
#define __PAGELET_EACH_10(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_9(__VA_ARGS__)
#define __PAGELET_EACH_11(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_10(__VA_ARGS__)
#define __PAGELET_EACH_12(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_11(__VA_ARGS__)
#define __PAGELET_EACH_13(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_12(__VA_ARGS__)
#define __PAGELET_EACH_14(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_13(__VA_ARGS__)
#define __PAGELET_EACH_15(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_14(__VA_ARGS__)
#define __PAGELET_EACH_16(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_15(__VA_ARGS__)
#define __PAGELET_EACH_17(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_16(__VA_ARGS__)
#define __PAGELET_EACH_18(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_17(__VA_ARGS__)
#define __PAGELET_EACH_19(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_18(__VA_ARGS__)
#define __PAGELET_EACH_20(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_19(__VA_ARGS__)
#define __PAGELET_EACH_21(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_20(__VA_ARGS__)
#define __PAGELET_EACH_22(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_21(__VA_ARGS__)
#define __PAGELET_EACH_23(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_22(__VA_ARGS__)
#define __PAGELET_EACH_24(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_23(__VA_ARGS__)
#define __PAGELET_EACH_25(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_24(__VA_ARGS__)
#define __PAGELET_EACH_26(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_25(__VA_ARGS__)
#define __PAGELET_EACH_27(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_26(__VA_ARGS__)
#define __PAGELET_EACH_28(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_27(__VA_ARGS__)
#define __PAGELET_EACH_29(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_28(__VA_ARGS__)
#define __PAGELET_EACH_30(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_29(__VA_ARGS__)
#define __PAGELET_EACH_31(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_30(__VA_ARGS__)
#define __PAGELET_EACH_32(a, ...) __PAGELET_PAIR(a) __PAGELET_EACH_31(__VA_ARGS__)

#define __PAGELET_PICK(_1, _2, _3, _4, _5, _6, _7, _8, _9, _10, _11, _12, _13, _14, _15, _16, \
    _17, _18, _19, _20, _21, _22, _23, _24, _25, _26, _27, _28, _29, _30, _31, _32, count, ...) \
    count
#define __PAGELET_COUNT(...) __PAGELET_PICK(__VA_ARGS__ __VA_OPT__(,) 32, 31, 30, 29, 28, 27, \
    26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, \
    0, 0)
#define __PAGELET_TEXT(line) #line
#define __PAGELET_SITE(line) __FILE__ ":" __PAGELET_TEXT(line)
#define __PAGELET_PAIRS(count, ...) count##U __PAGELET_EACH_##count(__VA_ARGS__)
#define __PAGELET_RECORD(count, ...) __PAGELET_PAIRS(count, __VA_ARGS__)
#define __PAGELET_CALL(entry, ...)                                                                 \
    entry(__PAGELET_SITE(__LINE__), __PAGELET_RECORD(__PAGELET_COUNT(__VA_ARGS__), __VA_ARGS__))
#endif

#endif
