/* $WAKE and $HIBER where Python has already decided everything: host/sync/quick_wakes.py says when.
   Any other call goes on to Python. No mutex is taken, so a signal handler may call either. */
#include <errno.h>
#include <linux/futex.h>
#include <pthread.h>
#include <ssdef.h>
#include <statedef.h>
#include <string.h>

#include "call/call.h"
#include "memory/known_pages.h"

/* The start of a process's record, as system/processes/record.py lays it out. */
struct record {
    char heading[16];
    _Atomic uint32_t wake, wakeup, state;
    uint32_t other_words[11];
    _Atomic uint32_t inbox;
    uint32_t last_words[3];
    /* It guards nothing and has no place in the order: one thread holds it for life, and nobody
       waits for it. */
    pthread_mutex_t alive;
};
_Static_assert(sizeof(struct record) == 128, "the record's format has changed");

enum { PID_BITS = 24, HAS_MAIL = 2 };

static struct record *_Atomic own;
static _Atomic uint64_t targets[PAGELET_WAKE_TARGETS]; /* a record's page number, then its pid */
static _Atomic unsigned wakers;

/* Linux marks a robust mutex when its holder ends, so this needs no system call. */
bool pagelet_is_marked_alive(uint64_t record)
{
    uint32_t holder = *(_Atomic uint32_t *)&((struct record *)record)->alive;
    return (holder & FUTEX_TID_MASK) && !(holder & FUTEX_OWNER_DIED);
}

static void forked(void)
{
    own = NULL;
    for (unsigned slot = 0; slot < PAGELET_WAKE_TARGETS; slot++) {
        targets[slot] = 0;
    }
    wakers = 0;
}

static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, forked);
}

void pagelet_mark_alive(uint64_t record)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_forks);
    if (pagelet_is_marked_alive(record)) {
        return;
    }
    pthread_mutex_t *alive = &((struct record *)record)->alive;
    pthread_mutexattr_t kind;
    pthread_mutexattr_init(&kind);
    pthread_mutexattr_setrobust(&kind, PTHREAD_MUTEX_ROBUST);
    pthread_mutexattr_setpshared(&kind, PTHREAD_PROCESS_SHARED);
    if (pthread_mutex_init(alive, &kind) == 0) {
        pthread_mutex_lock(alive);
    }
}

void pagelet_allow_quick_wakes(uint64_t record)
{
    own = (struct record *)record;
}

bool pagelet_set_wake_target(uint32_t pid, uint64_t record)
{
    targets[pid % PAGELET_WAKE_TARGETS] = record ? record / PAGELET_HOST_PAGE << PID_BITS | pid : 0;
    return wakers == 0;
}

static void wake(struct record *record)
{
    int caller_errno = errno;
    record->wake = 1;
    pagelet_notify((uintptr_t)&record->wakeup);
    errno = caller_errno;
}

static bool wake_by_id(uint64_t pidadr)
{
    uint32_t pid = 0;
    if (!pagelet_can_reach(pidadr, sizeof pid, false)) {
        return false;
    }
    memcpy(&pid, (const void *)pidadr, sizeof pid);
    wakers++; /* Python keeps the record mapped meanwhile */
    uint64_t target = targets[pid % PAGELET_WAKE_TARGETS];
    uint64_t record = (target >> PID_BITS) * PAGELET_HOST_PAGE;
    bool known = pid && target % (1U << PID_BITS) == pid && pagelet_is_marked_alive(record);
    if (known) {
        wake((struct record *)record);
    }
    wakers--;
    return known;
}

int pagelet_native_wake(const struct pagelet_arguments *arguments)
{
    struct record *record = own;
    const uint64_t *values = arguments->values;
    if (record && !values[0] && !values[1]) {
        wake(record);
        return SS$_NORMAL;
    }
    return record && values[0] && wake_by_id(values[0]) ? SS$_NORMAL
                                                        : pagelet_call_python(arguments);
}

int pagelet_native_hiber(const struct pagelet_arguments *arguments)
{
    struct record *record = own;
    while (record && pagelet_is_marked_alive((uintptr_t)record)) {
        uint32_t seen = record->wakeup;
        /* These come after the wakeup, which is notified after either has changed. */
        if (own != record || (record->inbox & HAS_MAIL)) {
            break;
        }
        if (atomic_exchange(&record->wake, 0)) {
            return SS$_NORMAL;
        }
        record->state = SCH$C_HIB;
        pagelet_sleep((uintptr_t)&record->wakeup, seen, 0);
        record->state = 0;
    }
    return pagelet_call_python(arguments);
}
