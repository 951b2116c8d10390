/* Turning a hardware fault into a condition, and dying of one that nothing handles. */
#include <errno.h>
#include <pthread.h>
#include <ssdef.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <stsdef.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#include "base/floating_point.h"
#include "base/state.h"
#include "call/call.h"
#include "conditions/conditions.h"
#include "conditions/displaced.h"
#include "conditions/faults.h"
#include "conditions/resume.h"
#include "conditions/stack_frames.h"
#include "interpreter/shortage.h"
#include "memory/accessible.h"
#include "memory/low_heap.h"

enum { SPARE_STACK = 256 << 10, HANDLER_ROOM = 16 << 10, RED_ZONE = 128, FRAME_ALIGNMENT = 64 };
enum { PATIENCE_SECONDS = 10 };
enum { HOST_WRITE = 2, HOST_FETCH = 16 };                       /* in the processor's error code */
enum { WRITE = 1 << 2, FETCH = 1 << 16, NO_EXECUTE = 1 << 17 }; /* in the reason mask */
enum remark {
    NONE,
    AT_ADDRESS,
    STACK_OVERFLOW,
    UNKNOWN_ADDRESS
}; /* as services/events/conditions.py has */
enum { LONGEST_ARRAY = 6 };

static pthread_key_t spare_stack_key;
static pagelet_allocator *low_allocator;
static pthread_once_t key_once = PTHREAD_ONCE_INIT;

static void free_spare_stack(void *stack)
{
    sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
    if (pagelet_is_high(stack, SPARE_STACK)) {
        munmap(stack, SPARE_STACK);
    } else {
        mprotect(stack, PAGELET_HOST_PAGE, PROT_READ | PROT_WRITE);
        free(stack);
    }
}

static char *new_spare_stack(void)
{
    if (low_allocator) {
        return low_allocator(PAGELET_HOST_PAGE, SPARE_STACK);
    }
    char *stack = mmap(NULL, SPARE_STACK, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
    return stack == MAP_FAILED ? NULL : stack;
}

static void make_key(void)
{
    pthread_key_create(&spare_stack_key, free_spare_stack);
}

void pagelet_watch_stack(void)
{
    stack_t present;
    if (sigaltstack(NULL, &present) != 0 || !(present.ss_flags & SS_DISABLE)) {
        return;
    }
    char *stack = new_spare_stack();
    if (stack) {
        mprotect(stack, PAGELET_HOST_PAGE, PROT_NONE);
        pthread_once(&key_once, make_key);
        pthread_setspecific(spare_stack_key, stack);
        sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = SPARE_STACK}, NULL);
    }
}

void pagelet_lower_spare_stacks(pagelet_allocator *allocator)
{
    low_allocator = allocator;
    pthread_once(&key_once, make_key);
    void *stack = pthread_getspecific(spare_stack_key);
    if (stack) {
        pthread_setspecific(spare_stack_key, NULL);
        free_spare_stack(stack);
        pagelet_watch_stack();
    }
}

static struct pagelet_condition condition_of(const siginfo_t *info, const greg_t *registers,
                                             uint64_t *values)
{
    unsigned length = 2;
    if (info->si_signo == SIGFPE) {
        values[1] = SS$_INTDIV;
    } else if (info->si_signo == SIGILL) {
        values[1] = SS$_OPCDEC;
    } else {
        greg_t error = info->si_code == SI_KERNEL ? 0 : registers[REG_ERR];
        bool paging = info->si_signo == SIGBUS && info->si_code == BUS_ADRERR;
        bool exists = info->si_signo == SIGSEGV && info->si_code == SEGV_ACCERR;
        values[1] = paging ? SS$_PAGRDERR : SS$_ACCVIO;
        values[length] = error & HOST_WRITE ? WRITE : 0;
        if (error & HOST_FETCH) {
            values[length] |= exists ? FETCH | NO_EXECUTE : FETCH;
        }
        length++;
        values[length++] = (uintptr_t)info->si_addr;
    }
    values[length++] = registers[REG_RIP];
    values[length++] = pagelet_processor_status();
    values[0] = length - 1;
    return (struct pagelet_condition){values, length, registers[REG_RSP], registers[REG_RAX],
                                      false};
}

static bool has_address(int number)
{
    return number == SIGSEGV || number == SIGBUS;
}

static void print_without_python(const struct pagelet_condition *condition, int number)
{
    const uint64_t *v = condition->values;
    char line[200];
    int length = 0;
    if (!has_address(number)) {
        length = snprintf(line, sizeof line, "%%SYSTEM-F-%s, PC=%016lX, PS=%08lX\n",
                          number == SIGFPE ? "INTDIV" : "OPCDEC", v[2], v[3]);
    } else {
        length = snprintf(line, sizeof line,
                          "%%SYSTEM-F-%s, reason mask=%02lX, virtual address=%016lX, PC=%016lX, "
                          "PS=%08lX\n",
                          v[1] == SS$_PAGRDERR ? "PAGRDERR" : "ACCVIO, access violation", v[2],
                          v[3], v[4], v[5]);
    }
    (void)!write(STDERR_FILENO, line, length);
}

static bool print_with_python(const struct pagelet_condition *condition, enum remark remark)
{
    uint64_t values[LONGEST_ARRAY];
    memcpy(values, condition->values, condition->length * sizeof *values);
    values[0] = remark;
    fflush(NULL);
    return pagelet_call_internal("services.events.conditions", "report_fault", condition->length,
                                 values) == SS$_NORMAL;
}

/* The fault may have left a mutex held or the heap damaged. So a second fault, or a timer that
   sends the same signal, gives Python up. Return whether Python answered. */
static bool report(const struct pagelet_condition *condition, int number, enum remark remark)
{
    void *escape[5];
    volatile bool printed = false;
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = number};
    event._sigev_un._tid = gettid();
    timer_t timer = NULL;
    sigset_t others;
    sigfillset(&others);
    sigdelset(&others, SIGSEGV);
    sigdelset(&others, SIGBUS);
    sigdelset(&others, SIGFPE);
    sigdelset(&others, SIGILL);
    pthread_sigmask(SIG_SETMASK, &others, NULL);
    if (!pagelet_in_service) {
        bool timed = timer_create(CLOCK_MONOTONIC, &event, &timer) == 0;
        if (__builtin_setjmp(escape) == 0) {
            pagelet_escape = escape;
            pagelet_reporting = true;
            if (timed) {
                timer_settime(timer, 0, &(struct itimerspec){.it_value = {PATIENCE_SECONDS, 0}},
                              NULL);
            }
            printed = print_with_python(condition, remark);
        }
        if (timed) {
            timer_delete(timer);
        }
        pagelet_escape = NULL;
        pagelet_reporting = false;
    }
    if (!printed) {
        print_without_python(condition, number);
    }
    return printed;
}

/* Exit handlers are ordinary code: they can be interrupted, and can fault in their turn. A second
   thread that faults leaves the first some time, but not for ever: a handler may be joining it. */
static void run_down(uint64_t status, const ucontext_t *context)
{
    static _Atomic pid_t first;
    pid_t other = 0;
    pthread_sigmask(SIG_SETMASK, &context->uc_sigmask, NULL);
    if (!atomic_compare_exchange_strong(&first, &other, gettid()) && other != gettid() &&
        tgkill(getpid(), other, 0) == 0) {
        sleep(PATIENCE_SECONDS);
    }
    pagelet_call_internal("services.events.conditions", "run_down_after_fault", 1, &status);
    fflush(NULL);
}

/* The signal comes again as its handler returns, so a debugger or a core dump sees the instruction
   that faulted. Repeating the access would not do: an exit handler may have mended its cause. */
static void die_on_return(int number, siginfo_t *info)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, NULL);
    pagelet_make_fatal(number);
    syscall(SYS_rt_tgsigqueueinfo, getpid(), gettid(), number, info);
}

/* On VMS a division by zero is a trap: continuing goes on after it. The quotient is left as the
   dividend, as on a VAX, and the remainder as 0. */
static void skip_division(greg_t *registers)
{
    enum { BYTE_DIVIDE = 0xF6, DIVIDE = 0xF7, INDEXED = 4, ABSOLUTE = 5, REGISTER = 3 };
    const uint8_t *code = (const uint8_t *)registers[REG_RIP];
    while (*code != BYTE_DIVIDE && *code != DIVIDE) { /* prefixes */
        code++;
    }
    if (*code++ == DIVIDE) {
        registers[REG_RDX] = 0;
    } else {
        registers[REG_RAX] &= ~0xFF00;
    }
    unsigned form = *code >> 6;
    unsigned base = *code++ & 7;
    if (form != REGISTER && base == INDEXED) {
        base = *code++ & 7;
    }
    if (form == 1) {
        code += 1;
    } else if (form == 2 || (form == 0 && base == ABSOLUTE)) {
        code += 4;
    }
    registers[REG_RIP] = (greg_t)code;
}

/* After a call to a bad address there is no frame to start from, so the search starts as if the
   call itself had faulted. */
static bool offer(struct pagelet_condition *condition, const siginfo_t *info, greg_t *registers)
{
    greg_t pc = registers[REG_RIP];
    greg_t sp = registers[REG_RSP];
    if (info->si_signo == SIGSEGV && (greg_t)info->si_addr == pc &&
        pagelet$accessible((void *)sp, sizeof pc, false)) {
        registers[REG_RIP] = *(greg_t *)sp - 1;
        condition->origin = registers[REG_RSP] = sp + (greg_t)sizeof pc;
    }
    bool continued = pagelet_offer(condition);
    registers[REG_RIP] = pc;
    registers[REG_RSP] = sp;
    return continued;
}

static void handle(int number, siginfo_t *info, ucontext_t *context, bool has_room)
{
    int caller_errno = errno;
    pagelet_adopt_floating_point(context);
    greg_t *registers = context->uc_mcontext.gregs;
    uint64_t values[LONGEST_ARRAY] = {0};
    struct pagelet_condition condition = condition_of(info, registers, values);
    bool continued = has_room && !pagelet_in_service && offer(&condition, info, registers);
    bool survivable = number == SIGFPE && !condition.stop;
    if (continued && !condition.stop) {
        if (number == SIGFPE) {
            skip_division(registers);
        }
    } else if (continued || pagelet_in_service || !pagelet_forward(number, info, context)) {
        enum remark remark = info->si_code == SI_KERNEL ? UNKNOWN_ADDRESS : AT_ADDRESS;
        if (condition.stop) {
            values[1] = (values[1] & ~STS$M_SEVERITY) | STS$K_SEVERE;
        }
        bool dying = !survivable || (values[1] & STS$M_SEVERITY) >= STS$K_SEVERE;
        remark = has_room ? remark : STACK_OVERFLOW;
        if (dying) {
            pagelet_make_room_to_end();
        }
        bool answered = report(&condition, number, has_address(number) ? remark : NONE);
        if (dying) {
            if (answered) {
                run_down((uint32_t)values[1], context);
            }
            die_on_return(number, info);
        } else {
            skip_division(registers);
        }
    }
    errno = caller_errno;
}

static void handle_with_room(int number, siginfo_t *info, void *context)
{
    handle(number, info, context, true);
}

/* Unlike a probe, a system call that stores something makes Linux grow a stack. */
static bool stack_reaches(uintptr_t from, uintptr_t down_to)
{
    int caller_errno = errno;
    bool reached = true;
    for (; reached && from >= down_to; from -= PAGELET_HOST_PAGE) {
        reached = syscall(SYS_rt_sigprocmask, SIG_BLOCK, NULL, from, sizeof(uint64_t)) == 0;
    }
    errno = caller_errno;
    return reached;
}

/* Handlers run on the stack that faulted, where addresses are low and faults can nest. So what
   Linux pushed on the alternate stack moves there, from the return address up. */
void pagelet_on_fault(int number, siginfo_t *info, void *context)
{
    ucontext_t *state = context;
    if (pagelet_escape) {
        __builtin_longjmp(pagelet_escape, 1);
    }
    if (info->si_code <= 0 || (number == SIGFPE && info->si_code != FPE_INTDIV) ||
        (number == SIGBUS && info->si_code == BUS_MCEERR_AO)) { /* not a condition */
        if (!pagelet_forward(number, info, context)) {
            pagelet_make_fatal(number);
            raise(number);
        }
        return;
    }
    uintptr_t sp = state->uc_mcontext.gregs[REG_RSP];
    uintptr_t base = (uintptr_t)state->uc_stack.ss_sp;
    uintptr_t frame = (uintptr_t)context - sizeof(void *);
    if (frame - base >= state->uc_stack.ss_size || sp - base < state->uc_stack.ss_size) {
        handle_with_room(number, info, context);
        return;
    }
    size_t size = base + state->uc_stack.ss_size - frame;
    uintptr_t shift = (sp - RED_ZONE - size - frame) & -(uintptr_t)FRAME_ALIGNMENT;
    if (!stack_reaches(sp - RED_ZONE - sizeof(uint64_t), frame + shift - HANDLER_ROOM)) {
        handle(number, info, state, false);
        return;
    }
    memcpy((void *)(frame + shift), (void *)frame, size);
    ucontext_t *moved = (ucontext_t *)((uintptr_t)state + shift);
    if (moved->uc_mcontext.fpregs) {
        moved->uc_mcontext.fpregs = (fpregset_t)((uintptr_t)moved->uc_mcontext.fpregs + shift);
    }
    pagelet_enter_handler(number, (siginfo_t *)((uintptr_t)info + shift), moved, handle_with_room,
                          (void *)(frame + shift));
}
