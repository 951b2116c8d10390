/* Running other programs, which get the environment as this one sees it. */
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "vms_model/c_library/environment.h"

#define RUNNER(type, name, parameters, ...)                                                        \
    type pagelet$vms$##name parameters                                                             \
    {                                                                                              \
        pagelet_adopt_environment();                                                               \
        return name(__VA_ARGS__);                                                                  \
    }

typedef const short_pointer *vector;

RUNNER(int, system, (const char *command), command)
RUNNER(FILE *, popen, (const char *command, const char *mode), command, mode)
RUNNER(int, execv, (const char *path, vector argv), path, WIDE_VECTOR(argv))
RUNNER(int, execvp, (const char *name, vector argv), name, WIDE_VECTOR(argv))
RUNNER(int, execve, (const char *path, vector argv, vector envp), path, WIDE_VECTOR(argv),
       WIDE_VECTOR(envp))
RUNNER(int, execvpe, (const char *name, vector argv, vector envp), name, WIDE_VECTOR(argv),
       WIDE_VECTOR(envp))
RUNNER(int, fexecve, (int file, vector argv, vector envp), file, WIDE_VECTOR(argv),
       WIDE_VECTOR(envp))

#define SPAWNER(name)                                                                              \
    RUNNER(int, name,                                                                              \
           (pid_t * child, const char *path, const void *actions, const void *attributes,          \
            vector argv, vector envp),                                                             \
           child, path, actions, attributes, WIDE_VECTOR(argv), WIDE_VECTOR(envp))

SPAWNER(posix_spawn)
SPAWNER(posix_spawnp)

static size_t count_listed(const char *first, va_list rest)
{
    va_list copy;
    va_copy(copy, rest);
    size_t count = 0;
    for (const char *next = first; next; next = va_arg(copy, const char *)) {
        count++;
    }
    va_end(copy);
    return count;
}

/* `call` may use `argv`, and `envp` if the arguments are followed by an environment. */
#define LISTING(name, has_environment, call)                                                       \
    int pagelet$vms$##name(const char *path, const char *first, ...)                               \
    {                                                                                              \
        va_list rest;                                                                              \
        va_start(rest, first);                                                                     \
        char *argv[count_listed(first, rest) + 1];                                                 \
        argv[0] = (char *)first;                                                                   \
        for (size_t i = 0; argv[i]; i++) {                                                         \
            argv[i + 1] = va_arg(rest, char *);                                                    \
        }                                                                                          \
        __attribute__((unused)) vector envp = (has_environment) ? va_arg(rest, vector) : NULL;     \
        va_end(rest);                                                                              \
        pagelet_adopt_environment();                                                               \
        return call;                                                                               \
    }

LISTING(execl, false, execv(path, argv))
LISTING(execlp, false, execvp(path, argv))
LISTING(execle, true, execve(path, argv, WIDE_VECTOR(envp)))
