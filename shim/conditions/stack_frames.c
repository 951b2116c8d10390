/* The handlers of stack frames, and the walk that finds them.

   A frame's handler is kept in its return address, which is replaced by a mark: a jump to the real
   one, whose record also names the handler. So the handler goes when the frame does, by return,
   longjmp, exception or change of context, and there is no list to keep in step. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <unwind.h>

#include "base/guards.h"
#include "call/arguments.h"
#include "conditions/marks.h"
#include "conditions/stack_frames.h"

enum state { FREE, CLAIMED, READY };

/* One for each pair of call site and handler. It never changes once it is ready. */
struct record {
    uint64_t return_address;
    struct pagelet_handler handler;
    _Atomic enum state state;
};
_Static_assert(sizeof(struct record) == PAGELET_MARK_RECORD_SIZE, "marks.S steps by this");

/* marks.S defines both. */
PAGELET_INTERNAL extern struct record pagelet_mark_records[PAGELET_MARKS];
PAGELET_INTERNAL extern const char pagelet_marks[];

PAGELET_THREAD_LOCAL void **pagelet_escape;

static const struct record *record_of(uint64_t address)
{
    uint64_t index = (address - (uintptr_t)pagelet_marks) / PAGELET_MARK_SIZE;
    return index < PAGELET_MARKS ? &pagelet_mark_records[index] : NULL;
}

/* Return the index of a pair's record, or of the free one at which the search for it ends. */
static size_t place_of(uint64_t return_address, uint64_t routine)
{
    size_t start = (return_address * 31 + routine) * 0x9E3779B97F4A7C15 >> 32;
    for (size_t step = 0; step < PAGELET_MARKS; step++) {
        size_t index = (start + step) % PAGELET_MARKS;
        const struct record *record = &pagelet_mark_records[index];
        enum state state = record->state;
        if (state == FREE || (state == READY && record->return_address == return_address &&
                              record->handler.routine == routine)) {
            return index;
        }
    }
    dprintf(STDERR_FILENO, "pagelet: more than %d pairs of condition handler and call site\n",
            PAGELET_MARKS);
    abort();
}

static size_t enter(uint64_t return_address, struct pagelet_handler handler)
{
    for (;;) {
        size_t index = place_of(return_address, handler.routine);
        struct record *record = &pagelet_mark_records[index];
        enum state state = FREE;
        if (atomic_compare_exchange_strong(&record->state, &state, CLAIMED)) {
            record->return_address = return_address;
            record->handler = handler;
            record->state = READY;
            return index;
        }
        if (state == READY && record->return_address == return_address &&
            record->handler.routine == handler.routine) {
            return index;
        }
    }
}

/* The layout has a cell for each array. A record without a return address remembers it, for when
   the handler is later established through a pointer whose type says nothing. */
struct pagelet_handler pagelet_handler_from(uint64_t routine, uint64_t layout)
{
    if (layout && layout <= 0xF) {
        struct pagelet_handler handler = {routine, pagelet_is_wide(layout),
                                          pagelet_is_wide(layout >> 2)};
        enter(0, handler);
        return handler;
    }
    const struct record *known = &pagelet_mark_records[place_of(0, routine)];
    if (known->state == READY && known->handler.routine == routine) {
        return known->handler;
    }
    return (struct pagelet_handler){.routine = routine};
}

struct walk {
    uint64_t origin;
    pagelet_visitor *go_on;
    void *context;
    void *escape[5];
    struct pagelet_invocation last; /* visited once its return address is known */
    const struct record *mark;      /* just passed */
    bool started;
};

static _Unwind_Reason_Code step(struct _Unwind_Context *frame, void *argument)
{
    static const int PRESERVED[] = {3, 6, 12, 13, 14, 15}; /* as DWARF numbers them */
    struct walk *walk = argument;
    struct pagelet_invocation *last = &walk->last;
    uint64_t sp = _Unwind_GetCFA(frame);
    uint64_t pc = _Unwind_GetIP(frame);
    const struct record *mark = record_of(pc);
    if (walk->mark) { /* the frame that the mark leads to, which `last` already describes */
        walk->mark = NULL;
        return _URC_NO_REASON;
    }
    if (!walk->started && sp != walk->origin) {
        return _URC_NO_REASON;
    }
    if (walk->started || mark) { /* a mark comes first after a tail call of the service */
        last->end = sp;
        last->handler = mark ? mark->handler : (struct pagelet_handler){0};
        pagelet_escape = NULL;
        if (!walk->go_on(last, walk->context)) {
            return _URC_END_OF_STACK;
        }
        pagelet_escape = walk->escape;
        last->depth++;
    }
    walk->started = true;
    walk->mark = mark;
    last->sp = sp;
    last->pc = mark ? mark->return_address : pc;
    for (size_t i = 0; i < sizeof PRESERVED / sizeof *PRESERVED; i++) {
        last->preserved[i] = _Unwind_GetGR(frame, PRESERVED[i]);
    }
    return _URC_NO_REASON;
}

static void restore_escape(void *outer)
{
    pagelet_escape = outer;
}

static void end_walk(struct _pthread_cleanup_buffer *guard)
{
    _pthread_cleanup_pop(guard, 1);
}

/* A damaged stack ends the walk. The guard is for a signal handler that leaves by longjmp. */
void pagelet_walk(uint64_t origin, pagelet_visitor *go_on, void *context)
{
    struct walk walk = {.origin = origin, .go_on = go_on, .context = context};
    __attribute__((cleanup(end_walk))) struct _pthread_cleanup_buffer guard;
    _pthread_cleanup_push(&guard, restore_escape, pagelet_escape);
    if (__builtin_setjmp(walk.escape) == 0) {
        pagelet_escape = walk.escape;
        _Unwind_Backtrace(step, &walk);
    }
}

void pagelet_set_mark(const struct pagelet_invocation *invocation, struct pagelet_handler handler)
{
    uint64_t *slot = (uint64_t *)invocation->end - 1;
    const struct record *mark = record_of(*slot);
    size_t index = enter(mark ? mark->return_address : *slot, handler);
    *slot = (uintptr_t)pagelet_marks + index * PAGELET_MARK_SIZE;
}

/* A mark stays, without a handler, because a walk in progress may read it again. */
void pagelet_remove_handler(const struct pagelet_invocation *invocation)
{
    if (invocation->handler.routine) {
        pagelet_set_mark(invocation, (struct pagelet_handler){0});
    }
}
