/* Offering a condition to the handlers, and the services that they call. */
#include <chfdef.h>
#include <libdef.h>
#include <ssdef.h>
#include <stddef.h>
#include <string.h>
#include <stsdef.h>

#include "base/guards.h"
#include "call/bare_exit.h"
#include "call/call.h"
#include "conditions/conditions.h"
#include "conditions/resume.h"
#include "conditions/stack_frames.h"
#include "interpreter/shortage.h"
#include "memory/accessible.h"

pagelet_native pagelet_native_lib_signal, pagelet_native_lib_stop, pagelet_native_unwind,
    pagelet_native_lib_sig_to_ret, pagelet_native_lib_sig_to_stop, pagelet_native_lib_match_cond;

enum { MECHANISM_LONGWORDS = sizeof(CHFDEF2) / sizeof(int) };

struct pagelet_handler pagelet_vectors[PSL$C_USER + 1][PAGELET_VECTORS];
_Atomic bool pagelet_handlers_expected;

struct search {
    struct pagelet_condition *condition;
    union {
        CHFDEF2 fields;
        int longwords[MECHANISM_LONGWORDS];
    } mechanism;
    int target; /* the depth to unwind to, if above 0 */
    bool unwinding;
    bool continued;
};

/* A handler that is running, and the copies of the arrays that it may be working on. */
struct activation {
    struct _pthread_cleanup_buffer guard;
    struct activation *outer;
    struct search *search;
    const struct pagelet_invocation *establisher;
    uint32_t *narrow;
    uint64_t *quadwords;
    int64_t *wide_mechanism;
};

static PAGELET_THREAD_LOCAL struct activation *active;

static uint64_t as_severe(uint64_t condition)
{
    return (uint32_t)(condition & ~STS$M_SEVERITY) | STS$K_SEVERE;
}

static void present(const struct activation *call)
{
    const struct pagelet_condition *condition = call->search->condition;
    for (unsigned i = 0; i < condition->length; i++) {
        call->narrow[i] = call->quadwords[i] = condition->values[i];
    }
    call->quadwords[0] |= (uint64_t)SS$_SIGNAL64 << 32;
    for (unsigned i = 0; call->wide_mechanism && i < MECHANISM_LONGWORDS; i++) {
        call->wide_mechanism[i] = call->search->mechanism.longwords[i];
    }
}

/* Take in what the handler has changed in any of the copies. */
static void collect(const struct activation *call, const uint64_t *before)
{
    struct search *search = call->search;
    for (unsigned i = 1; i < search->condition->length; i++) {
        if (call->narrow[i] != (uint32_t)before[i]) {
            search->condition->values[i] = (int32_t)call->narrow[i];
        } else if (call->quadwords[i] != before[i]) {
            search->condition->values[i] = call->quadwords[i];
        }
    }
    for (unsigned i = 0; call->wide_mechanism && i < MECHANISM_LONGWORDS; i++) {
        search->mechanism.longwords[i] = (int)call->wide_mechanism[i];
    }
}

static void deactivate(void *call)
{
    active = ((struct activation *)call)->outer;
}

static void leave(struct activation *call)
{
    if (active == call) {
        _pthread_cleanup_pop(&call->guard, 1);
    }
}

/* Return whether the search goes on. */
static bool call_handler(struct search *search, const struct pagelet_invocation *establisher)
{
    const struct pagelet_handler *handler = &establisher->handler;
    struct pagelet_condition *condition = search->condition;
    uint32_t narrow[condition->length];
    uint64_t quadwords[condition->length];
    uint64_t before[condition->length];
    int64_t wide_mechanism[MECHANISM_LONGWORDS];
    __attribute__((cleanup(leave))) struct activation call = {
        .outer = active,
        .search = search,
        .establisher = establisher,
        .narrow = narrow,
        .quadwords = quadwords,
        .wide_mechanism = handler->wide_mechanism ? wide_mechanism : NULL};
    CHFDEF2 *mechanism = &search->mechanism.fields;
    mechanism->chf$q_mch_frame = (long long)establisher->end;
    mechanism->chf$q_mch_depth = establisher->depth;
    mechanism->chf$ph_mch_sig_addr = narrow;
    mechanism->chf$ph_mch_sig64_addr = quadwords;
    condition->values[0] = condition->length - 1;
    memcpy(before, condition->values, sizeof before);
    present(&call);

    _pthread_cleanup_push(&call.guard, deactivate, &call);
    active = &call;
    int status = ((int (*)(void *, void *))handler->routine)(
        handler->wide_signal ? (void *)condition->values : narrow,
        handler->wide_mechanism ? (void *)wide_mechanism : mechanism);
    collect(&call, before);
    search->continued = status & STS$M_SUCCESS;
    return !search->continued && search->target <= 0;
}

/* A condition that arises in a handler is not offered to the frames that led to that handler. */
static bool already_searched(const struct pagelet_invocation *invocation)
{
    for (const struct activation *call = active; call; call = call->outer) {
        if (invocation->end >= call->search->condition->origin &&
            invocation->end <= call->establisher->end) {
            return true;
        }
    }
    return false;
}

static bool offer_to_frame(const struct pagelet_invocation *invocation, void *search)
{
    return !invocation->handler.routine || already_searched(invocation) ||
           call_handler(search, invocation);
}

static void offer_to_vector(struct search *search, int vector)
{
    static const int DEPTHS[] = {
        [PAGELET_PRIMARY] = -2, [PAGELET_SECONDARY] = -1, [PAGELET_LAST_CHANCE] = -3};
    struct pagelet_invocation none = {.depth = DEPTHS[vector],
                                      .handler = pagelet_vectors[pagelet_mode()][vector]};
    if (none.handler.routine && !search->continued && search->target <= 0) {
        call_handler(search, &none);
    }
}

/* Run what longjmp would: the guards of steps, of handlers and of the C library. */
static void run_guards_below(uint64_t address)
{
    for (;;) {
        struct _pthread_cleanup_buffer probe;
        _pthread_cleanup_push(&probe, NULL, NULL);
        _pthread_cleanup_pop(&probe, 0);
        if (!probe.__prev || (uintptr_t)probe.__prev >= address) {
            return;
        }
        _pthread_cleanup_pop(probe.__prev, 1);
    }
}

static bool remove_frame(const struct pagelet_invocation *invocation, void *argument)
{
    struct search *search = argument;
    const CHFDEF2 *saved = &search->mechanism.fields;
    run_guards_below(invocation->sp);
    if (invocation->depth == search->target) {
        pagelet_resume_at(invocation, saved->chf$q_mch_savr0, saved->chf$q_mch_savr1,
                          saved->chf$q_mch_savf0, saved->chf$q_mch_savf1);
    }
    if (invocation->handler.routine) {
        struct pagelet_invocation establisher = *invocation;
        establisher.depth = 0;
        search->condition->values[1] = SS$_UNWIND;
        pagelet_remove_handler(invocation);
        call_handler(search, &establisher);
    }
    return true;
}

bool pagelet_offer(struct pagelet_condition *condition)
{
    if (!pagelet_handlers_expected) {
        return false;
    }
    struct search search = {.condition = condition};
    search.mechanism.fields.chf$is_mch_args = sizeof(CHFDEF2) / sizeof(uint64_t) - 1;
    search.mechanism.fields.chf$q_mch_savr0 = (long long)condition->result;
    offer_to_vector(&search, PAGELET_PRIMARY);
    offer_to_vector(&search, PAGELET_SECONDARY);
    if (!search.continued && search.target <= 0) {
        pagelet_walk(condition->origin, offer_to_frame, &search);
    }
    /* On VMS the outermost frame's handler goes on from any other condition. */
    if (condition->stop || (condition->values[1] & STS$M_SEVERITY) == STS$K_SEVERE) {
        offer_to_vector(&search, PAGELET_LAST_CHANCE);
    }
    if (search.target > 0) {
        uint64_t values[] = {1, SS$_UNWIND, 0}; /* as long as struct chf$signal_array */
        struct pagelet_condition unwind = {values, 2, condition->origin, 0, false};
        search.condition = &unwind;
        search.unwinding = true;
        pagelet_walk(condition->origin, remove_frame, &search);
        return false; /* a handler has damaged the stack */
    }
    condition->result = search.mechanism.fields.chf$q_mch_savr0;
    return search.continued;
}

/* Whether a signal imitates a hardware exception, whose message ends with the PC and PS. */
static bool is_exception(uint64_t condition, unsigned count)
{
    uint64_t severe = as_severe(condition) & ~STS$M_CONTROL;
    return severe == SS$_ACCVIO ? count > 1 : severe >= SS$_ASTFLT && severe <= SS$_INTOVF_F;
}

/* Print from the whole signal array, and mark the condition so that it is not printed again. */
static void report_array(const struct pagelet_condition *condition, bool continued)
{
    uint64_t *values = condition->values;
    values[0] = continued;
    if (condition->length <= PAGELET_MOST_ARGUMENTS &&
        pagelet_call_internal("services.events.conditions", "report_signal", condition->length,
                              values) == SS$_NORMAL) {
        values[1] |= STS$M_INHIB_MSG;
    }
}

/* What no handler takes goes on to Python, which prints it and may end the program. */
static int signal_condition(const struct pagelet_arguments *arguments, bool stop)
{
    unsigned count = arguments->count ? arguments->count : 1;
    uint64_t values[count + 3];
    memcpy(values + 1, arguments->values, count * sizeof *values);
    values[1] = arguments->count ? (uint32_t)values[1] : LIB$_SIGNO_ARG;
    values[1] = stop ? as_severe(values[1]) : values[1];
    uint64_t first = values[1];
    values[count + 1] = ((const uint64_t *)arguments->top)[1];
    values[count + 2] = pagelet_processor_status();
    struct pagelet_condition condition = {values, count + 3, pagelet_caller_sp(arguments),
                                          values[1], stop};
    struct pagelet_arguments rest = *arguments;
    rest.values = values + 1;
    rest.count = count;
    bool continued = pagelet_offer(&condition);
    if (continued && !condition.stop) {
        return condition.result == first ? SS$_NORMAL : (int)condition.result;
    }
    if (condition.stop) {
        values[1] = as_severe(values[1]);
    }
    bool severe = (values[1] & STS$M_SEVERITY) >= STS$K_SEVERE;
    if (severe) {
        pagelet_make_room_to_end();
    }
    if (continued || is_exception(values[1], count)) {
        report_array(&condition, continued);
    }
    int status = pagelet_call_python(&rest);
    if (status != SS$_NORMAL) {
        pagelet_print_bare(values[1]);
        if (severe) {
            pagelet_exit_bare((values[1] & ~STS$M_SUCCESS) | STS$M_INHIB_MSG);
        }
    }
    return status;
}

int pagelet_native_lib_signal(const struct pagelet_arguments *arguments)
{
    return signal_condition(arguments, false);
}

int pagelet_native_lib_stop(const struct pagelet_arguments *arguments)
{
    return signal_condition(arguments, true);
}

static bool count_down(const struct pagelet_invocation *invocation, void *frames)
{
    (void)invocation;
    return --*(int *)frames >= 0;
}

/* The unwind itself waits until the handler returns. A null `depth` means the default. */
static int request_unwind(const int *depth)
{
    if (!active) {
        return SS$_NOSIGNAL;
    }
    struct search *search = active->search;
    if (search->unwinding || search->target > 0) {
        return SS$_UNWINDING;
    }
    int target = depth ? *depth : active->establisher->depth + 1;
    int missing = target;
    pagelet_walk(search->condition->origin, count_down, &missing);
    if (target > 0 && missing >= 0) {
        return SS$_INSFRAME;
    }
    search->target = target;
    return SS$_NORMAL;
}

int pagelet_native_unwind(const struct pagelet_arguments *arguments)
{
    const int *depth = (const int *)arguments->values[0];
    if (depth && !pagelet$accessible(depth, sizeof *depth, false)) {
        return SS$_ACCVIO;
    }
    return arguments->values[1] ? SS$_BADPARAM : request_unwind(depth);
}

/* The running handler's condition, as it now stands in the array that the handler was given. */
static uint32_t *active_condition(void)
{
    return active->establisher->handler.wide_signal
               ? (uint32_t *)&active->search->condition->values[1]
               : &active->narrow[1];
}

int pagelet_native_lib_sig_to_ret(const struct pagelet_arguments *arguments)
{
    (void)arguments;
    if (active && active->search->unwinding) {
        return SS$_NORMAL;
    }
    int status = request_unwind(NULL);
    if (status == SS$_NORMAL) {
        enum { RESULT = offsetof(CHFDEF2, chf$q_mch_savr0) / sizeof(int) };
        active->search->mechanism.fields.chf$q_mch_savr0 = *active_condition();
        if (active->wide_mechanism) {
            active->wide_mechanism[RESULT] = *active_condition();
            active->wide_mechanism[RESULT + 1] = 0;
        }
    }
    return status;
}

static bool is_active_array(const void *array)
{
    return active && (array == active->narrow || array == active->quadwords ||
                      array == active->search->condition->values);
}

/* As a handler it continues, and so the program ends at once. */
int pagelet_native_lib_sig_to_stop(const struct pagelet_arguments *arguments)
{
    uint32_t *array = (uint32_t *)arguments->values[0];
    bool own = is_active_array(array);
    if (!own && !pagelet$accessible(array, 2 * sizeof *array, true)) {
        return SS$_ACCVIO;
    }
    uint32_t *condition = own ? active_condition() : &array[1];
    if (*condition == SS$_UNWIND) {
        return LIB$_INVARG;
    }
    *condition = as_severe(*condition);
    if (own) {
        active->search->condition->stop = true;
    }
    return SS$_NORMAL;
}

/* A bad address faults, as it does on VMS. A message that is not of one facility matches in all. */
int pagelet_native_lib_match_cond(const struct pagelet_arguments *arguments)
{
    for (unsigned i = 1; i < arguments->count; i++) {
        uint32_t wanted = *(const uint32_t *)arguments->values[0];
        uint32_t given = *(const uint32_t *)arguments->values[i];
        uint32_t compared = (wanted | given) & STS$M_FAC_SP ? STS$M_COND_ID : STS$M_MSG_NO;
        if (!((wanted ^ given) & compared)) {
            return (int)i;
        }
    }
    return 0;
}
