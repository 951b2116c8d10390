/* The adaptors for a call whose pointers in memory are long, as in `strtol(text, &end, 10)` with a
   long `end`. The driver sends such a call of NAME to the adaptor `__long_NAME`. */
#include <getopt.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "vms_model/c_library/environment.h"

#define LONG(name) pagelet$vms$__long_##name

/* NOLINTBEGIN(bugprone-macro-parentheses): `character` is a type */
#define FLOAT_READER(type, name, character)                                                        \
    type LONG(name)(const character *text, character **end)                                        \
    {                                                                                              \
        return name(text, end);                                                                    \
    }

/* The ordinary adaptor knows the program's range, and the C library where the number ends. */
#define INTEGER_READER(type, name, character)                                                      \
    type VMS(name)(const character *text, short_pointer *end, int base);                           \
    type LONG(name)(const character *text, character **end, int base)                              \
    {                                                                                              \
        (void)name(text, end, base);                                                               \
        return VMS(name)(text, NULL, base);                                                        \
    }

/* NOLINTEND(bugprone-macro-parentheses) */

#define READERS(prefix, character)                                                                 \
    FLOAT_READER(float, prefix##f, character)                                                      \
    FLOAT_READER(double, prefix##d, character)                                                     \
    FLOAT_READER(long double, prefix##ld, character)                                               \
    INTEGER_READER(long, prefix##l, character)                                                     \
    INTEGER_READER(unsigned long, prefix##ul, character)                                           \
    INTEGER_READER(long long, prefix##ll, character)                                               \
    INTEGER_READER(unsigned long long, prefix##ull, character)                                     \
    INTEGER_READER(long long, prefix##q, character)                                                \
    INTEGER_READER(unsigned long long, prefix##uq, character)                                      \
    INTEGER_READER(long long, prefix##imax, character)                                             \
    INTEGER_READER(unsigned long long, prefix##umax, character)

READERS(strto, char)
READERS(wcsto, wchar_t)

char *LONG(strsep)(char **rest, const char *separators)
{
    return strsep(rest, separators);
}

char *LONG(strtok_r)(char *text, const char *separators, char **rest)
{
    return strtok_r(text, separators, rest);
}

wchar_t *LONG(wcstok)(wchar_t *text, const wchar_t *separators, wchar_t **rest)
{
    return wcstok(text, separators, rest);
}

size_t LONG(mbsrtowcs)(wchar_t *to, const char **from, uint32_t room, mbstate_t *state)
{
    return mbsrtowcs(to, from, room, state);
}

size_t LONG(wcsrtombs)(char *to, const wchar_t **from, uint32_t room, mbstate_t *state)
{
    return wcsrtombs(to, from, room, state);
}

long LONG(getdelim)(char **line, uint32_t *size, int end, FILE *file)
{
    if (!size) {
        return fail(EINVAL);
    }
    size_t wide_size = *size;
    ssize_t length = getdelim(line, &wide_size, end, file);
    *size = wide_size;
    return length;
}

long LONG(getline)(char **line, uint32_t *size, FILE *file)
{
    return LONG(getdelim)(line, size, '\n', file);
}

int LONG(posix_memalign)(void **block, uint32_t boundary, uint32_t size)
{
    return posix_memalign(block, boundary, size);
}

int LONG(pthread_join)(pthread_t thread, void **result)
{
    return pthread_join(thread, result);
}

int LONG(getopt)(int count, char *const *words, const char *letters)
{
    pagelet_adopt_environment();
    return getopt(count, words, letters);
}

int LONG(getopt_long)(int count, char *const *words, const char *letters,
                      const struct option *options, int *index)
{
    pagelet_adopt_environment();
    return getopt_long(count, words, letters, options, index);
}

int LONG(execv)(const char *path, char *const *words)
{
    pagelet_adopt_environment();
    return execv(path, words);
}

int LONG(execvp)(const char *file, char *const *words)
{
    pagelet_adopt_environment();
    return execvp(file, words);
}

int LONG(execve)(const char *path, char *const *words, char *const *environment)
{
    return execve(path, words, environment);
}
