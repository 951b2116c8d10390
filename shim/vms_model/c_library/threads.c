/* Threads. One begins and ends on a high stack of the C library's, and runs its routine on a low
   one (low/threads.c). None of the program's code may run on the first. */
#include "vms_model/c_library/threads.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <threads.h>
#include <unistd.h>

#include "vms_model/c_library/times.h"

typedef void destructor(void *value);
static destructor *_Atomic destructors[PTHREAD_KEYS_MAX];

int VMS(pthread_key_create)(pthread_key_t *key, destructor *destroy)
{
    int error = pthread_key_create(key, destroy);
    if (!error) {
        destructors[*key] = destroy;
    }
    return error;
}

int VMS(pthread_key_delete)(pthread_key_t key)
{
    if (key < PTHREAD_KEYS_MAX) {
        destructors[key] = NULL;
    }
    return pthread_key_delete(key);
}
ALSO(tss_delete, pthread_key_delete);

int VMS(tss_create)(tss_t *key, destructor *destroy)
{
    return VMS(pthread_key_create)(key, destroy) ? thrd_error : thrd_success;
}

/* Return whether there was any. */
static bool clear_data(bool destroys)
{
    bool found = false;
    for (pthread_key_t key = 0; key < PTHREAD_KEYS_MAX; key++) {
        destructor *destroy = destructors[key];
        void *value = destroy ? pthread_getspecific(key) : NULL;
        if (value) {
            found = true;
            pthread_setspecific(key, NULL);
            if (destroys) {
                destroy(value);
            }
        }
    }
    return found;
}

static void block_signals(sigset_t *former)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, former);
}

static void end_thread(void *unused)
{
    (void)unused;
    for (int round = 0; clear_data(round < PTHREAD_DESTRUCTOR_ITERATIONS); round++) {
    }
    block_signals(NULL);
}

void *pagelet_run_thread(void *(*routine)(void *), void *argument)
{
    void *result = NULL;
    pthread_cleanup_push(end_thread, NULL);
    result = routine(argument);
    pthread_cleanup_pop(true);
    return result;
}

struct start {
    void *(*routine)(void *);
    void *argument;
    sigset_t blocked;
};

static void *begin_thread(void *argument)
{
    struct start start = *(struct start *)argument;
    free(argument);
    pthread_sigmask(SIG_SETMASK, &start.blocked, NULL);
    return pagelet_run_thread(start.routine, start.argument);
}

int VMS(pthread_create)(pthread_t *id, const pthread_attr_t *attributes, void *(*routine)(void *),
                        void *argument)
{
    struct start *start = malloc(sizeof *start);
    if (!start) {
        return EAGAIN;
    }
    sigset_t blocked;
    block_signals(&blocked);
    *start = (struct start){routine, argument, blocked};
    int error = pthread_create(id, attributes, begin_thread, start);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    if (error) {
        free(start);
    }
    return error;
}

int VMS(thrd_create)(thrd_t *id, void *(*routine)(void *), void *argument)
{
    return VMS(pthread_create)(id, NULL, routine, argument) ? thrd_error : thrd_success;
}

static _Noreturn void *exit_again(void *status)
{
    exit((int)(intptr_t)status);
}

/* The C library goes on with the remaining `atexit` routines when `exit` is called again. */
static void exit_on_low_stack(int status, void *unused)
{
    if (!fits((void *)&unused)) {
        pagelet_call_low(exit_again, widen(status));
    }
}

/* Once the first thread has gone, the last one calls `exit` from its high stack. */
void VMS(pthread_exit)(void *result)
{
    if (gettid() == getpid()) {
        on_exit(exit_on_low_stack, NULL);
    }
    pthread_exit(result);
}

void VMS(thrd_exit)(int result)
{
    VMS(pthread_exit)(widen(result));
}

/* The result is the program's own, and may be whatever a routine without one left behind. */
#define JOINER(name, parameters, ...)                                                              \
    int pagelet$vms$##name parameters                                                              \
    {                                                                                              \
        void *result = NULL;                                                                       \
        int error = name(thread, &result, ##__VA_ARGS__);                                          \
        if (!error && place) {                                                                     \
            *place = (short_pointer)(intptr_t)result;                                              \
        }                                                                                          \
        return error;                                                                              \
    }

JOINER(pthread_join, (pthread_t thread, short_pointer *place))
JOINER(pthread_tryjoin_np, (pthread_t thread, short_pointer *place))
JOINER(pthread_timedjoin_np,
       (pthread_t thread, short_pointer *place, const struct short_time *time),
       time ? MOMENT(timespec, time) : NULL)

#define SIZE_GETTER(name)                                                                          \
    int pagelet$vms$##name(const pthread_attr_t *attributes, uint32_t *place)                      \
    {                                                                                              \
        size_t size = 0;                                                                           \
        int error = name(attributes, &size);                                                       \
        *place = size;                                                                             \
        return size > UINT32_MAX ? EOVERFLOW : error;                                              \
    }

SIZE_GETTER(pthread_attr_getstacksize)
SIZE_GETTER(pthread_attr_getguardsize)

int VMS(pthread_attr_getstack)(const pthread_attr_t *attributes, short_pointer *place,
                               uint32_t *size_place)
{
    void *stack = NULL;
    size_t size = 0;
    int error = pthread_attr_getstack(attributes, &stack, &size);
    *place = shorten(stack);
    *size_place = size;
    return error;
}
