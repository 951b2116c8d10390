/* Calling a routine that Python has asked for, outside the service mutex.

   The routine may leave by longjmp, an exception or pthread_exit. Python is then told, so that it
   can undo what the service had begun. */
#include <string.h>

#include "base/guards.h"
#include "call/steps.h"

enum { IN_REGISTERS = 6, FEW = 16 };

/* Passed by value, a structure lies exactly where further arguments would. */
struct few {
    uint64_t values[FEW - IN_REGISTERS];
};
struct many {
    uint64_t values[PAGELET_MOST_ARGUMENTS - IN_REGISTERS];
};

struct guard {
    struct _pthread_cleanup_buffer buffer;
    void (*abandon)(uint64_t task);
    uint64_t task;
    bool armed;
};

static void fire(void *argument)
{
    struct guard *guard = argument;
    if (guard->armed) {
        guard->armed = false;
        guard->abandon(guard->task);
    }
}

static void leave(struct guard *guard)
{
    if (guard->armed) {
        _pthread_cleanup_pop(&guard->buffer, 1);
    }
}

__attribute__((noinline)) static uint64_t call_with_many(const struct pagelet_step *step)
{
    const uint64_t *v = step->values;
    struct many rest = {0};
    memcpy(&rest, v + IN_REGISTERS, (step->count - IN_REGISTERS) * sizeof *v);
    return ((uint64_t (*)(uint64_t, ...))step->routine)(v[0], v[1], v[2], v[3], v[4], v[5], rest);
}

static uint64_t call(const struct pagelet_step *step)
{
    if (step->count > FEW) {
        return call_with_many(step);
    }
    uint64_t v[FEW] = {0};
    struct few rest;
    memcpy(v, step->values, step->count * sizeof *v);
    memcpy(&rest, v + IN_REGISTERS, sizeof rest);
    return ((uint64_t (*)(uint64_t, ...))step->routine)(v[0], v[1], v[2], v[3], v[4], v[5], rest);
}

uint64_t pagelet_take_step(const struct pagelet_step *step, void (*abandon)(uint64_t task))
{
    __attribute__((cleanup(leave))) struct guard guard = {
        .abandon = abandon, .task = step->task, .armed = true};
    _pthread_cleanup_push(&guard.buffer, fire, &guard);
    uint64_t result = call(step);
    guard.armed = false;
    _pthread_cleanup_pop(&guard.buffer, 0);
    return result;
}
