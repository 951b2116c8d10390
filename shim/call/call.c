/* The way from an entry point into Python and back.

   Python runs only inside `visit`: under the service mutex, with the thread's signals and
   cancellation held off, in the default floating-point environment, and on a stack of its own. The
   program's code never runs in there, so no longjmp, exception or signal handler can cut through
   the interpreter. */
#include <errno.h>
#include <libdef.h>
#include <pthread.h>
#include <signal.h>
#include <ssdef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/bare_syscall.h"
#include "base/floating_point.h"
#include "base/state.h"
#include "call/bare_exit.h"
#include "call/call.h"
#include "call/stack_switch.h"
#include "call/steps.h"
#include "interpreter/loader.h"
#include "interpreter/shortage.h"
#include "memory/low_heap.h"
#include "memory/mirror.h"
#include "memory/probe.h"

enum { SERVICE_STACK = 2 << 20 };

struct pagelet_current_call pagelet_current_call;
void (*_Atomic pagelet_pending_interrupt)(void);

/* The order is: slab mutex (rtl/slabs.c), service mutex, interpreter lock, heap mutex
   (memory/low_heap.c). The service mutex guards all of the runtime's Python state, the current
   call, the variables below, the loader, the interpreter's allocator, what probe.c and
   steady_pages.c remember, the mirror's log and the stacks of launch.c. */
static pthread_mutex_t service_mutex = PTHREAD_MUTEX_INITIALIZER;
static const struct pagelet_python *python;
static char *service_stack_top;

static bool forked;

enum purpose { START, RESUME, ABANDON };

struct call {
    enum purpose purpose;
    const struct pagelet_service *service;
    void *top;
    const char *site;
    unsigned count;
    const uint64_t *values;
    const uint64_t *layouts; /* NULL for the VMS layout throughout */
    int status;
    struct pagelet_step step; /* what Python asked for; its routine is 0 if nothing */
    uint64_t result;          /* of the step */
};

void pagelet_take_service_mutex(void)
{
    pthread_mutex_lock(&service_mutex);
}

void pagelet_release_service_mutex(void)
{
    pagelet_mirror_publish();
    pthread_mutex_unlock(&service_mutex);
}

bool pagelet_is_in_service(void)
{
    return pagelet_in_service;
}

/* A host forks while it holds the interpreter lock, so Python's own hooks take ours for it. */
static void before_fork(void)
{
    if (!pagelet_process.hosted && !pagelet_in_service) {
        pagelet_take_service_mutex();
    }
    pthread_mutex_lock(&pagelet_heap_mutex);
    pagelet_mirror_before_fork();
}

static void after_fork(bool in_child)
{
    pagelet_mirror_after_fork(in_child);
    pthread_mutex_unlock(&pagelet_heap_mutex);
    if (!pagelet_process.hosted && !pagelet_in_service) {
        pagelet_release_service_mutex();
    }
}

static void after_fork_in_parent(void)
{
    after_fork(false);
}

static void after_fork_in_child(void)
{
    forked = python != NULL;
    after_fork(true);
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

static void make_service_stack(void)
{
    char *stack = mmap(NULL, SERVICE_STACK, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
    if (stack != MAP_FAILED) {
        mprotect(stack, PAGELET_HOST_PAGE, PROT_NONE);
        service_stack_top = stack + SERVICE_STACK;
    }
}

static void set_current_call(const struct call *call)
{
    struct pagelet_current_call *frame = &pagelet_current_call;
    unsigned filled = call->count > call->service->declared ? call->count : call->service->declared;
    for (unsigned i = 0; i < filled; i++) {
        frame->values[i] = i < call->count ? call->values[i] : 0;
        frame->layouts[i] = i < call->count && call->layouts ? call->layouts[i] : 0;
    }
    frame->count = call->count;
}

static void *run_python(void *argument)
{
    struct call *call = argument;
    call->status = SS$_NOT_LOADED;
    if (!python) {
        python = pagelet_load_python(&call->status);
    }
    call->step.routine = 0;
    if (!python || (pagelet_process.hosted && !pagelet_host_is_running())) {
        return NULL;
    }
    pagelet_mirror_open();
    pagelet_forget_probes();
    if (forked) {
        forked = false;
        python->forked();
    }
    pagelet_current_call.number = call->service->index + 1;
    pagelet_current_call.stack_start = (long)call & -PAGELET_HOST_PAGE;
    pagelet_current_call.stack_end = ((long)call->top + PAGELET_HOST_PAGE) & -PAGELET_HOST_PAGE;
    pagelet_current_call.step.routine = 0;
    pagelet_current_call.service = call->service;
    pagelet_current_call.site = call->site;
    if (call->purpose == START) {
        set_current_call(call);
        call->status = (int)python->dispatch();
    } else if (call->purpose == RESUME) {
        call->status = (int)python->resume(call->step.task, call->result);
        if (call->status == SS$_BUGCHECK) { /* a host's Ctrl-C may have come before the task ran */
            python->abandon(call->step.task);
        }
    } else {
        python->abandon(call->step.task);
    }
    call->step = pagelet_current_call.step;
    return NULL;
}

/* The shim's pthread_sigmask would leave the signal of interrupts open. */
static void change_mask(int how, const sigset_t *mask, sigset_t *old)
{
    pagelet_bare_syscall(SYS_rt_sigprocmask, how, (long)mask, (long)old, sizeof(uint64_t), 0);
}

static void visit(struct call *call)
{
    int caller_errno = errno;
    int cancellation = 0;
    sigset_t caller_mask;
    struct pagelet_floating_point floating_point;
    /* A thread that reports a fatal fault has set its own mask. */
    bool hold_signals =
        (pagelet_may_have_handlers || pagelet_expects_interrupts) && !pagelet_reporting;
    if (hold_signals) {
        sigset_t all;
        sigfillset(&all);
        change_mask(SIG_BLOCK, &all, &caller_mask);
    }
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    pagelet_take_service_mutex();
    pagelet_in_service = true;
    pagelet_use_default_floating_point(&floating_point);

    if (!service_stack_top && !pagelet_process.hosted) {
        make_service_stack();
    }
    if (service_stack_top && !pagelet_process.hosted) {
        pagelet_call_on_stack(call, run_python, service_stack_top);
    } else {
        run_python(call);
    }

    pagelet_restore_floating_point(&floating_point);
    pagelet_in_service = false;
    pagelet_release_service_mutex();
    pthread_setcancelstate(cancellation, NULL);
    if (hold_signals) {
        change_mask(SIG_SETMASK, &caller_mask, NULL);
    }
    errno = caller_errno;
}

static bool is_held(pthread_mutex_t *mutex)
{
    return pthread_mutex_trylock(mutex) != 0 || pthread_mutex_unlock(mutex) != 0;
}

bool pagelet_is_busy(void)
{
    return is_held(&service_mutex) || is_held(&pagelet_heap_mutex);
}

static void abandon(uint64_t task)
{
    static const struct pagelet_service unknown = {-1, 0, "", "an abandoned service"};
    struct call call = {.purpose = ABANDON,
                        .service = &unknown,
                        .top = __builtin_frame_address(0),
                        .step.task = task};
    visit(&call);
}

static inline void take_steps(struct call *call)
{
    call->purpose = START;
    visit(call);
    while (call->step.routine) {
        call->result = pagelet_take_step(&call->step, abandon);
        call->purpose = RESUME;
        visit(call);
    }
}

static void unblock_interrupts(void)
{
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, PAGELET_REQUEST_SIGNAL);
    change_mask(SIG_UNBLOCK, &own, NULL);
    pagelet_must_unblock = false;
}

static int complete(struct call *call)
{
    if (pagelet_in_service) { /* only a host's finaliser, run in mid-service, gets here */
        return LIB$_REENTRANCY;
    }
    take_steps(call);
    if (!(call->status & 1) && strcmp(call->service->name, "sys$exit") == 0) { /* it cannot fail */
        pagelet_make_room_to_end();
        take_steps(call);
        pagelet_exit_bare(call->count ? call->values[0] : SS$_NORMAL);
    }
    if (pagelet_must_unblock) {
        unblock_interrupts();
    }
    void (*take_interrupt)(void) = pagelet_pending_interrupt;
    if (take_interrupt && call->service->index >= 0) {
        take_interrupt();
    }
    return call->status;
}

int pagelet_call_internal(const char *family, const char *name, unsigned count,
                          const uint64_t *values)
{
    struct pagelet_service service = {-1, count, family, name};
    return pagelet_call_plain(&service, __builtin_frame_address(0), values);
}

/* For pagelet.api: start the runtime, and do the thread's pending work under the service mutex. */
int pagelet_call_hosted(int has_work)
{
    uint64_t value = has_work != 0;
    return pagelet_call_internal("dispatch.hosting", "run", 1, &value);
}

int pagelet_call_plain(const struct pagelet_service *service, void *top, const uint64_t *values)
{
    struct call call = {
        .service = service, .top = top, .count = service->declared, .values = values};
    return complete(&call);
}

int pagelet_call_python(const struct pagelet_arguments *arguments)
{
    struct call call = {.service = arguments->service,
                        .top = arguments->top,
                        .site = arguments->site,
                        .count = arguments->count,
                        .values = arguments->values,
                        .layouts = arguments->layouts};
    return complete(&call);
}

int pagelet_call_recorded(const struct pagelet_service *service, void *top, const char *site,
                          unsigned count, va_list pairs)
{
    if (count >= PAGELET_MOST_ARGUMENTS) {
        return SS$_TOO_MANY_ARGS;
    }
    uint64_t values[count + 1];
    uint64_t layouts[count + 1];
    for (unsigned i = 0; i < count; i++) {
        layouts[i] = va_arg(pairs, uint64_t);
        values[i] = va_arg(pairs, uint64_t);
    }
    struct call call = {.service = service,
                        .top = top,
                        .site = site,
                        .count = count,
                        .values = values,
                        .layouts = layouts};
    return complete(&call);
}
