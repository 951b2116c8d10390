/* For test_heap.py: a thread that is often in LIB$GET_VM, and whose handler calls a service. */
#include <lib$routines.h>
#include <pthread.h>
#include <signal.h>
#include <starlet.h>
#include <unistd.h>

static pthread_t thread;
static _Atomic int entered, left;

int get_and_free(void)
{
    int size = 40;
    unsigned block = 0;
    int status = lib$get_vm(&size, &block, 0);
    return status & 1 ? lib$free_vm(&size, &block, 0) : status;
}

static void on_signal(int number)
{
    entered++;
    sys$setef(1);
    left++;
}

static void *churn(void *unused)
{
    while (get_and_free() & 1) {
    }
    _exit(3);
}

void start(void)
{
    signal(SIGUSR1, on_signal);
    pthread_create(&thread, 0, churn, 0);
}

void interrupt(void)
{
    pthread_kill(thread, SIGUSR1);
    while (entered == left)
        usleep(1000);
}

void let_it_run(void)
{
    while (entered != left)
        usleep(1000);
    usleep(5000);
}
