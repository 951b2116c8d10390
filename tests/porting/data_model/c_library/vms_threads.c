/* Threads, signals and jumps. */
#define _GNU_SOURCE
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <threads.h>
#include <time.h>

#include "guarded.h"

static volatile int destroyed, caught;
static pthread_key_t key;

/* On a high stack, the short pointer would miss. */
static int through_a_pointer(int value) {
    int local = 0, *volatile address = &local;
    *address = value;
    return local;
}

static void destroy(void *value) { destroyed += through_a_pointer((int)value); }

static void *keep(void *value) {
    pthread_setspecific(key, value);
    if ((int)value == 20)
        pthread_exit((void *)-5);
    while ((int)value == 300)
        pause();
    return pthread_getspecific(key);
}

CASE(results_and_destructors) {
    pthread_t thread;
    GUARDED(void *, result);
    EQUAL(pthread_key_create(&key, destroy), 0);
    pthread_create(&thread, 0, keep, (void *)1), pthread_join(thread, &result.it);
    EQUAL((int)result.it, 1);
    pthread_create(&thread, 0, keep, (void *)20), pthread_join(thread, &result.it);
    EQUAL((int)result.it, -5);
    pthread_create(&thread, 0, keep, (void *)300), pthread_cancel(thread);
    pthread_join(thread, &result.it);
    CHECK(result.it == PTHREAD_CANCELED), EQUAL(destroyed, 321), INTACT(result);
}

static void *clean_up(void *value) {
    pthread_cleanup_push(destroy, value);
    pthread_exit(0);
    pthread_cleanup_pop(0);
}

static void *report_mask(void *unused) {
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, 0, &blocked);
    return (void *)(sigismember(&blocked, SIGUSR1) * 10 + sigismember(&blocked, SIGUSR2));
}

CASE(cleanup_and_signal_mask) {
    pthread_t thread;
    sigset_t blocked;
    void *result;
    pthread_create(&thread, 0, clean_up, (void *)4), pthread_join(thread, 0);
    EQUAL(destroyed, 4);
    sigemptyset(&blocked), sigaddset(&blocked, SIGUSR1), pthread_sigmask(SIG_SETMASK, &blocked, 0);
    pthread_create(&thread, 0, report_mask, 0), pthread_join(thread, &result);
    CHECK((int)result == 10 && (int)report_mask(0) == 10);
}

static void say_passed(void) { puts(through_a_pointer(1) ? "passed" : "failed"); }
static void *outlive(void *first) { return pthread_join(*(pthread_t *)first, 0), NULL; }

CASE(the_last_thread_runs_the_exit_routines) {
    static pthread_t first, last;
    first = pthread_self();
    atexit(say_passed);
    pthread_create(&last, 0, outlive, &first);
    pthread_exit(0);
}

CASE(attributes) {
    pthread_attr_t attributes;
    pthread_t thread;
    char *stack = malloc(200000);
    GUARDED(size_t, size);
    GUARDED(void *, address);
    pthread_attr_init(&attributes), pthread_attr_setstack(&attributes, stack, 200000);
    pthread_attr_getstacksize(&attributes, &size.it), EQUAL(size.it, 200000);
    pthread_attr_getstack(&attributes, &address.it, &size.it), CHECK(address.it == stack);
    pthread_attr_getguardsize(&attributes, &size.it), EQUAL(size.it, 4096);
    EQUAL(pthread_create(&thread, &attributes, clean_up, (void *)4), 0), pthread_join(thread, 0);
    EQUAL(destroyed, 4), INTACT(size), INTACT(address);
}

static void *post(void *semaphore) { return usleep(20000), sem_post(semaphore), NULL; }

CASE(timed_waits) {
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    struct timespec past[] = {{time(0) - 1, 5}, {-1, -1}};
    pthread_t thread;
    sem_t semaphore;
    pthread_mutex_lock(&mutex), sem_init(&semaphore, 0, 0);
    EQUAL(pthread_cond_timedwait(&condition, &mutex, past), ETIMEDOUT);
    EQUAL(pthread_mutex_timedlock(&mutex, past), ETIMEDOUT);
    FAILS(sem_timedwait(&semaphore, past), ETIMEDOUT);
    pthread_create(&thread, 0, post, &semaphore);
    EQUAL(sem_timedwait(&semaphore, &(struct timespec){4000000000U, 0}), 0);
}

static int standard_thread(void *value) { return tss_set(key, value), -through_a_pointer(3); }

CASE(standard_threads) {
    thrd_t thread;
    int result;
    EQUAL(tss_create(&key, destroy), thrd_success);
    EQUAL(thrd_create(&thread, standard_thread, (void *)6), thrd_success);
    EQUAL(thrd_join(thread, &result), thrd_success);
    CHECK(result == -3 && destroyed == 6 && thrd_sleep(&(struct timespec){0, 1}, 0) == 0);
}

static sigjmp_buf escape;
static void *fault_address;

static void with_info(int number, siginfo_t *info, void *context) {
    caught += through_a_pointer(info->si_signo == number);
    if (number == SIGSEGV && info->si_code > 0)
        fault_address = info->si_addr, siglongjmp(escape, 7);
}

static void *raise_both(void *unused) { return raise(SIGUSR1), raise(SIGSEGV), NULL; }

CASE(handlers_run_on_low_stacks) {
    struct sigaction action = {.sa_sigaction = with_info, .sa_flags = SA_SIGINFO | SA_ONSTACK}, old;
    pthread_t thread;
    sigaction(SIGUSR1, &action, 0), sigaction(SIGSEGV, &action, 0), sigaction(SIGUSR1, 0, &old);
    CHECK(old.sa_sigaction == with_info);
    raise_both(0), pthread_create(&thread, 0, raise_both, 0), pthread_join(thread, 0);
    EQUAL(caught, 4);
    if (sigsetjmp(escape, 1) != 7)
        *(volatile char *)16 = 0;
    CHECK(fault_address == (void *)16);
    stack_t own = {.ss_sp = malloc(100000), .ss_size = 100000};
    EQUAL(sigaltstack(&own, 0), 0), raise(SIGUSR1), EQUAL(caught, 6);
    CHECK(signal(SIGUSR2, SIG_IGN) == SIG_DFL && signal(SIGKILL, SIG_IGN) == SIG_ERR);
}

CASE(waiting_for_a_signal) {
    sigset_t wanted;
    siginfo_t info;
    sigemptyset(&wanted), sigaddset(&wanted, SIGUSR1), sigprocmask(SIG_BLOCK, &wanted, 0);
    FAILS(sigtimedwait(&wanted, &info, &(struct timespec){0, 1}), EAGAIN);
    sigqueue(getpid(), SIGUSR1, (union sigval){.sival_ptr = &info});
    EQUAL(sigtimedwait(&wanted, &info, 0), SIGUSR1), CHECK(info.si_value.sival_ptr == &info);
}

CASE(jumping) {
    GUARDED(jmp_buf, place);
    int value = setjmp(place.it);
    if (!value)
        longjmp(place.it, 3);
    EQUAL(value, 3), INTACT(place);
}
