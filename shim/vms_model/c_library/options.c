/* Reading the options of a command. */
#include <getopt.h>

#include "vms_model/c_library/environment.h"

int __posix_getopt(int count, char *const *arguments, const char *letters);

/* The C library reorders the arguments as it goes. It keeps no pointer to the vector itself. */
#define READER(name, parameters, ...)                                                              \
    int pagelet$vms$##name(int count, short_pointer *arguments, UNWRAP parameters)                 \
    {                                                                                              \
        size_t length = count > 0 ? count : 0;                                                     \
        char *wide[length + 1];                                                                    \
        pagelet_adopt_environment();                                                               \
        int result = name(count, widen_vector(wide, arguments, length), __VA_ARGS__);              \
        update_vector(arguments, wide, length);                                                    \
        return result;                                                                             \
    }

READER(getopt, (const char *letters), letters)
READER(__posix_getopt, (const char *letters), letters)
READER(getopt_long, (const char *letters, const struct option *options, int *index), letters,
       options, index)
READER(getopt_long_only, (const char *letters, const struct option *options, int *index), letters,
       options, index)

int VMS(getsubopt)(short_pointer *rest, const short_pointer *names, short_pointer *value)
{
    char *wide_rest = widen(*rest);
    char *wide_value = widen(*value);
    int result = getsubopt(&wide_rest, WIDE_VECTOR(names), &wide_value);
    *rest = shorten(wide_rest);
    *value = shorten(wide_value);
    return result;
}
