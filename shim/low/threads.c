/* Runs each new thread on a stack taken from the low heap. */
#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <threads.h>

#include "base/imports.h"
#include "call/stack_switch.h"
#include "conditions/faults.h"

/* Low addresses are scarce: only the first threads that ask for no size get Linux's usual one. */
enum { ROOMY_STACK = 8 << 20, ROOMY_THREADS = 16, MODEST_STACK = 1 << 20 };
enum { GUARD = PAGELET_LARGEST_PAGE };

struct thread {
    void *(*routine)(void *);
    void *argument;
    char *stack;
    size_t size;
};

static atomic_int threads_alive;
static pthread_key_t thread_key;
static __typeof__(pthread_create) *real_create;

/* As the key's destructor, this runs on the C library's stack however the thread ends. */
static void release(void *argument)
{
    struct thread *thread = argument;
    mprotect(thread->stack, GUARD, PROT_READ | PROT_WRITE);
    madvise(thread->stack, thread->size, MADV_DONTNEED);
    free(thread->stack);
    free(thread);
    threads_alive--;
}

static void prepare(void)
{
    pthread_key_create(&thread_key, release);
    real_create = dlsym(RTLD_NEXT, "pthread_create");
}

static void *run(void *argument)
{
    struct thread *thread = argument;
    pthread_setspecific(thread_key, thread);
    pagelet_watch_stack();
    return pagelet_call_on_stack(thread->argument, thread->routine, thread->stack + thread->size);
}

int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*routine)(void *),
                   void *argument)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pagelet_bind_shim();
    pthread_once(&once, prepare);
    void *own_stack = NULL;
    size_t size = 0;
    if (attributes) {
        pthread_attr_getstack(attributes, &own_stack, &size);
    }
    if ((uintptr_t)own_stack + size != 0) { /* glibc gives minus the size when there is none */
        return real_create(id, attributes, routine, argument);
    }
    if (size == 0) {
        size = threads_alive < ROOMY_THREADS ? ROOMY_STACK : MODEST_STACK;
    }
    size = (size + GUARD + GUARD - 1) & -(size_t)GUARD;
    struct thread *thread = malloc(sizeof *thread);
    char *stack = thread && size > GUARD ? memalign(GUARD, size) : NULL;
    if (!stack) {
        free(thread);
        return EAGAIN;
    }
    *thread = (struct thread){routine, argument, stack, size};
    mprotect(stack, GUARD, PROT_NONE);
    threads_alive++;
    int error = real_create(id, attributes, run, thread);
    if (error) {
        release(thread);
    }
    return error;
}

/* glibc's own does not go through pthread_create. An int result is the low half of a pointer. */
int thrd_create(thrd_t *id, thrd_start_t routine, void *argument)
{
    int error = pthread_create(id, NULL, (void *(*)(void *))(void (*)(void))routine, argument);
    return error ? thrd_error : thrd_success;
}
