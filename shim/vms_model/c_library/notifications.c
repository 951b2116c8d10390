/* SIGEV_THREAD, for which the C library makes a thread of its own, with a high stack.

   That thread is given only the program's value. So each function of the program's gets a relay of
   its own, which knows it and calls it on a low stack. */
#include <mqueue.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "vms_model/c_library/adaptor.h"
#include "vms_model/c_library/threads.h"

typedef void notified(union sigval value);

enum { RELAYS = 16 };
static notified *_Atomic functions[RELAYS];

struct notification {
    notified *function;
    union sigval value;
};

static void *notify(void *argument)
{
    const struct notification *notification = argument;
    notification->function(notification->value);
    return NULL;
}

static void *run(void *notification)
{
    return pagelet_run_thread(notify, notification);
}

static void relay(int number, union sigval value)
{
    if (!pagelet_call_low(run, &(struct notification){functions[number], value})) {
        pagelet$high_stack();
    }
}

#define EACH_RELAY(X)                                                                              \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)
#define DEFINITION(number)                                                                         \
    static void relay_##number(union sigval value)                                                 \
    {                                                                                              \
        relay(number, value);                                                                      \
    }
#define NAME(number) relay_##number,

EACH_RELAY(DEFINITION)
static notified *const relays[RELAYS] = {EACH_RELAY(NAME)};

/* Return whether there was a relay for the event, if it needs one. */
static bool give_relay(struct sigevent *event)
{
    if (!event || event->sigev_notify != SIGEV_THREAD) {
        return true;
    }
    for (int i = 0; i < RELAYS; i++) {
        notified *taken = NULL;
        if (atomic_compare_exchange_strong(&functions[i], &taken, event->sigev_notify_function) ||
            taken == event->sigev_notify_function) {
            event->sigev_notify_function = relays[i];
            return true;
        }
    }
    return false;
}

int VMS(timer_create)(clockid_t clock, const struct sigevent *given, timer_t *id)
{
    struct sigevent *event = given ? (struct sigevent[]){*given} : NULL;
    return give_relay(event) ? timer_create(clock, event, id) : fail(EAGAIN);
}

int VMS(mq_notify)(mqd_t queue, const struct sigevent *given)
{
    struct sigevent *event = given ? (struct sigevent[]){*given} : NULL;
    return give_relay(event) ? mq_notify(queue, event) : fail(ENOMEM);
}
