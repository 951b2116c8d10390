/* The environment. As with the C library's own, only threads that change it need to take turns. */
#include "vms_model/c_library/environment.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

short_pointer VMS(environ);

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
/* What both vectors held when they last agreed. */
static short_pointer *agreed;
static size_t agreed_length;
static bool is_low; /* not yet, in the constructors of the first libraries */

void *pagelet_needed(void *block)
{
    if (!block) {
        dprintf(STDERR_FILENO,
                "pagelet: no memory is left for the environment, or to start with\n");
        abort();
    }
    return block;
}

static void agree_on(const short_pointer *vector, size_t length)
{
    agreed = pagelet_needed(reallocarray(agreed, length + 1, sizeof *agreed));
    for (size_t i = 0; i < length; i++) {
        agreed[i] = vector[i];
    }
    agreed_length = length;
}

static void adopt(void)
{
    static char **adopted;
    const short_pointer *vector = widen(VMS(environ));
    size_t length = short_length(vector);
    if (!agreed || (length == agreed_length &&
                    (!length || memcmp(vector, agreed, length * sizeof *vector) == 0))) {
        return;
    }
    adopted = pagelet_needed(reallocarray(adopted, length + 1, sizeof *adopted));
    environ = widen_vector(adopted, vector, length);
    agree_on(vector, length);
}

/* A vector that has no more entries than before changes in place, as the C library's does. */
static void show(void)
{
    static short_pointer *grown;
    short_pointer *vector = widen(VMS(environ));
    size_t length = wide_length(environ);
    if (!vector || length > agreed_length) {
        vector = grown = pagelet_needed(reallocarray(grown, length + 1, sizeof *grown));
        VMS(environ) = shorten(shorten_vector(vector, environ, length));
        grown = agreed ? grown : NULL; /* the first lasts for good, since it is also `envp` */
    }
    update_vector(vector, environ, length);
    if (vector[length]) {
        vector[length] = 0;
    }
    agree_on(vector, length);
}

static void begin_change(void)
{
    pthread_mutex_lock(&mutex);
    adopt();
}

static int end_change(int result)
{
    if (is_low) {
        show();
    }
    pthread_mutex_unlock(&mutex);
    return result;
}

/* It never waits, so that a signal handler or a child of `fork` may come here. A thread that has
   the mutex has adopted the program's changes already. */
void pagelet_adopt_environment(void)
{
    if (pthread_mutex_trylock(&mutex) == 0) {
        adopt();
        pthread_mutex_unlock(&mutex);
    }
}

short_pointer *pagelet_show_environment(void)
{
    is_low = true;
    begin_change();
    end_change(0);
    return widen(VMS(environ));
}

int VMS(setenv)(const char *name, const char *value, int overwrite)
{
    begin_change();
    return end_change(setenv(name, value, overwrite));
}

int VMS(unsetenv)(const char *name)
{
    begin_change();
    return end_change(unsetenv(name));
}

int VMS(putenv)(char *entry)
{
    shorten(entry);
    begin_change();
    return end_change(putenv(entry));
}

int VMS(clearenv)(void)
{
    begin_change();
    return end_change(clearenv());
}

static char *low_value(char *value)
{
    return is_low || fits(value) ? value : pagelet_needed(strdup(value));
}

char *VMS(getenv)(const char *name)
{
    pagelet_adopt_environment();
    return low_value(getenv(name));
}

char *VMS(secure_getenv)(const char *name)
{
    pagelet_adopt_environment();
    return low_value(secure_getenv(name));
}

char *VMS(setlocale)(int category, const char *name)
{
    pagelet_adopt_environment();
    return setlocale(category, name);
}
