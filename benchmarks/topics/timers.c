/* argv[1] is "lateness", of an AST and of a POSIX timer's signal in code that spins; or "crowd", for
 * setting and cancelling a timer among many and among none. */
#include <efndef.h>
#include <signal.h>
#include <starlet.h>
#include <string.h>

#include "timing.h"

#define SAMPLES 1001
#define DELAY 1000000 /* nanoseconds */
#define CROWD 10000
#define HOUR 36000000000LL

static volatile double arrival;
static timer_t posix_timer;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static void arrive(int unused) { arrival = now(); }

static void set(long long ticks, int id) {
    long long delta = -ticks;
    require(sys$setimr(EFN$C_ENF, &delta, arrive, id, 0) & 1, "$SETIMR");
}

static void by_ast(void) { set(DELAY / 100, 0); }

static void by_signal(void) {
    timer_settime(posix_timer, 0, &(struct itimerspec){.it_value.tv_nsec = DELAY}, 0);
}

/* It counts from before the call that sets the timer. */
static double lateness(void (*ask)(void)) {
    arrival = 0;
    double start = now();
    for (ask(); !arrival;)
        continue;
    return arrival - start - DELAY * 1e-9;
}

static int in_order(const void *a, const void *b) {
    return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

static double median(double *samples) {
    qsort(samples, SAMPLES, sizeof *samples, in_order);
    return samples[SAMPLES / 2];
}

static void time_lateness(void) {
    static double asts[SAMPLES], signals[SAMPLES];
    signal(SIGALRM, arrive);
    require(!timer_create(CLOCK_MONOTONIC, 0, &posix_timer), "timer_create");
    for (int i = 0; i < SAMPLES; i++) {
        asts[i] = lateness(by_ast);
        signals[i] = lateness(by_signal);
    }
    printf("%.12f %.12f\n", median(asts), median(signals));
}

/* Its time falls among the crowd's. */
static void set_and_cancel(void) {
    static unsigned turn;
    set(HOUR + turn++ * 7919 % CROWD * (HOUR / CROWD), 1);
    sys$cantim(1, 0);
}

/* A round is long enough to include clearing the cancelled timers away. */
static void time_crowd(void) {
    double among = 1e9, alone = 1e9;
    for (int round = 0; round < 5; round++) {
        double seconds = seconds_each(set_and_cancel, CROWD + 1);
        alone = seconds < alone ? seconds : alone;
        for (int i = 0; i < CROWD; i++)
            set(HOUR + i * (HOUR / CROWD), 2 + i);
        seconds = seconds_each(set_and_cancel, CROWD + 1);
        among = seconds < among ? seconds : among;
        sys$cantim(0, 0);
    }
    printf("%.12f %.12f\n", among, alone);
}

int main(int argc, char **argv) {
    require(argc == 2, "naming a measure");
    strcmp(argv[1], "crowd") ? time_lateness() : time_crowd();
}
