/* Reading numbers from text, and the arithmetic functions of `long`. */
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <string.h>
#include <wchar.h>

#include "vms_model/c_library/adaptor.h"

/* Define an adaptor that gives `call` a long pointer `end`, and stores it in the program's. */
#define READER(type, name, character, call, ...)                                                   \
    type pagelet$vms$##name(const character *text, short_pointer *end_place, ##__VA_ARGS__)        \
    {                                                                                              \
        character *end = (character *)text;                                                        \
        type value = call;                                                                         \
        store_pointer(end_place, end);                                                             \
        return value;                                                                              \
    }

/* A function has a wide form, and each of the two has a form that takes a locale. */
#define FLOAT_READERS(type, suffix)                                                                \
    READER(type, strto##suffix, char, strto##suffix(text, &end))                                   \
    READER(type, wcsto##suffix, wchar_t, wcsto##suffix(text, &end))                                \
    READER(type, strto##suffix##_l, char, strto##suffix##_l(text, &end, locale), locale_t locale)  \
    READER(type, wcsto##suffix##_l, wchar_t, wcsto##suffix##_l(text, &end, locale), locale_t locale)

FLOAT_READERS(float, f)
FLOAT_READERS(double, d)
FLOAT_READERS(long double, ld)

static long as_long(long long value)
{
    if (value == (int32_t)value) {
        return value;
    }
    errno = ERANGE;
    return value < 0 ? INT32_MIN : INT32_MAX;
}

/* It takes the number as read with its sign. A negative one wraps round, if its magnitude fits. */
static unsigned long as_unsigned_long(long long value)
{
    if (value >= -(long long)UINT32_MAX && value <= UINT32_MAX) {
        return (uint32_t)value;
    }
    errno = ERANGE;
    return UINT32_MAX;
}

#define INTEGER_READER(type, name, character, narrow, wide)                                        \
    READER(type, name, character, narrow(wide(text, &end, base)), int base)                        \
    READER(type, name##_l, character, narrow(wide##_l(text, &end, base, locale)), int base,        \
           locale_t locale)                                                                        \
    ALSO(__isoc23_##name, name);                                                                   \
    ALSO(__isoc23_##name##_l, name##_l)

#define INTEGER_READERS(prefix, character)                                                         \
    INTEGER_READER(long, prefix##l, character, as_long, prefix##ll);                               \
    INTEGER_READER(unsigned long, prefix##ul, character, as_unsigned_long, prefix##ll);            \
    INTEGER_READER(long long, prefix##ll, character, , prefix##ll);                                \
    INTEGER_READER(unsigned long long, prefix##ull, character, , prefix##ull);                     \
    ALSO(prefix##q, prefix##ll);                                                                   \
    ALSO(prefix##uq, prefix##ull);                                                                 \
    ALSO(prefix##imax, prefix##ll);                                                                \
    ALSO(prefix##umax, prefix##ull);                                                               \
    ALSO(__isoc23_##prefix##imax, prefix##ll);                                                     \
    ALSO(__isoc23_##prefix##umax, prefix##ull)

INTEGER_READERS(strto, char);
INTEGER_READERS(wcsto, wchar_t);

long VMS(atol)(const char *text)
{
    return VMS(strtol)(text, NULL, 10);
}

long VMS(labs)(int32_t number)
{
    return (int32_t)llabs(number);
}

div_t VMS(ldiv)(int32_t dividend, int32_t divisor)
{
    return div(dividend, divisor);
}

long VMS(a64l)(const char *text)
{
    return (int32_t)a64l(text);
}

/* What does not fit gives what the processor's own conversion gives. */
static long as_rounded(long long value)
{
    if (value == (int32_t)value) {
        return value;
    }
    feraiseexcept(FE_INVALID);
    errno = EDOM;
    return INT32_MIN;
}

#define ROUNDERS(type, suffix)                                                                     \
    long pagelet$vms$lround##suffix(type number)                                                   \
    {                                                                                              \
        return as_rounded(llround##suffix(number));                                                \
    }                                                                                              \
    long pagelet$vms$lrint##suffix(type number)                                                    \
    {                                                                                              \
        return as_rounded(llrint##suffix(number));                                                 \
    }

ROUNDERS(float, f)
ROUNDERS(double, )
ROUNDERS(long double, l)
