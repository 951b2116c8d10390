/* Clocks and timers for the tests. They assert only that nothing comes too early. */
#include <efndef.h>
#include <ssdef.h>
#include <starlet.h>
#include <time.h>

#include "check.h"

enum { MS = 10000 }; /* in a VMS time */

static inline long long milliseconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static inline long long milliseconds(void) { return milliseconds_on(CLOCK_MONOTONIC); }

/* The local time as VMS counts it. */
static inline long long vms_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    time_t seconds = now.tv_sec;
    long long local = (long long)now.tv_sec + localtime(&seconds)->tm_gmtoff;
    return 35067168000000000LL + local * 1000 * MS + now.tv_nsec / 100;
}

static inline int after(long long ticks, int efn, void (*ast)(), int id) {
    long long delta = -ticks;
    return sys$setimr(efn, &delta, ast, id, 0);
}

#define HOUR (3600000LL * MS)

/* Set a timer that only `skip_hours` makes due, so that no test has to be quick. */
static inline int in_an_hour(int efn, void (*ast)(), u64 id) {
    long long time = vms_now() + HOUR;
    return sys$setimr(efn, &time, ast, id, 0);
}

/* Move the time zone two hours on. */
static inline void skip_hours(void) {
    char zone[16];
    time_t now = time(0);
    snprintf(zone, sizeof zone, "ZZZ%ld", -localtime(&now)->tm_gmtoff / 3600 - 2);
    setenv("TZ", zone, 1);
    tzset();
}

static inline int is_set(int efn) {
    unsigned state;
    return sys$readef(efn, &state) == SS$_WASSET;
}

static volatile int ticks;
static volatile long long tick_interval = MS;

/* An AST that comes again and again. */
static inline void tick(void) {
    ticks++;
    if (tick_interval)
        OK(after(tick_interval, EFN$C_ENF, tick, 99));
}

static inline int exit_code_of(pid_t child) {
    int status;
    EQUAL(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}
