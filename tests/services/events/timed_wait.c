/* LIB$WAIT. Rules are those of the LIB$ manual. No case depends on the machine's being quick. */
#include <lib$routines.h>
#include <libdef.h>
#include <libwaitdef.h>
#include <math.h>
#include <pthread.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>

#include "check.h"

static float for_ever = 100000;
static u32 nowake = LIB$K_NOWAKE;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

#define LASTS(seconds, call)                                                                       \
    do {                                                                                           \
        double start = now();                                                                      \
        OK(call);                                                                                  \
        CHECK(now() - start >= (seconds));                                                         \
    } while (0)

CASE(each_type_is_read_as_the_compiler_made_it) {
    float single = 0.026f; /* rounded to the nearest hundredth */
    double twice = 0.03;
    long double extended = 0.03L;
    u32 by_hand = 0x3E00; /* F_floating 1/32 */
    u32 none = 0, type;
    alarm(30);
    OK(lib$wait(&single)); /* the first call's own cost would hide a short wait */
    LASTS(0.03, lib$wait(&single));
    LASTS(0.03, lib$wait(&twice)); /* a VAX's double begins with a float */
#ifndef __PAGELET_MACROS /* which cannot see through a cast */
    LASTS(0.03, lib$wait((float *)&twice));
#endif
    LASTS(0.03, lib$wait(&by_hand));
    type = LIB$K_VAX_F;
    LASTS(0.03, lib$wait(&single, &none, &type));
    type = LIB$K_IEEE_S;
    LASTS(0.03, lib$wait(&single, 0, &type));
    type = LIB$K_IEEE_T;
    LASTS(0.03, lib$wait(&twice, 0, &type));
    type = LIB$K_VAX_G;
    LASTS(0.03, lib$wait(&twice, 0, &type));
    type = LIB$K_VAX_H;
    LASTS(0.03, lib$wait(&extended, 0, &type));
}

CASE(arguments) {
    float bad[] = {-0.5f, 100001, INFINITY, NAN}, zero = 0; /* seconds are 0 to 100,000 */
    for (int i = 0; i < 4; i++)
        STATUS(lib$wait(&bad[i]), LIB$_INVARG);
    STATUS(lib$wait((float *)at(8)), SS$_ACCVIO);
    OK(lib$wait(&zero));
}

static int wake(void) { return sys$wake(0, 0); }

static void *queue_wake(void *unused) {
    usleep(50000);
    OK(sys$dclast(wake, 0, 0));
    return unused;
}

CASE(it_is_hibernation_and_so_a_wake_ends_it) {
    pthread_t thread;
    float brief = 0.03f;
    alarm(30);
    OK(wake());
    OK(lib$wait(&for_ever));
    LASTS(0.03, lib$wait(&brief)); /* that wake is used up */
    EQUAL(pthread_create(&thread, 0, queue_wake, 0), 0);
    OK(lib$wait(&for_ever));
    pthread_join(thread, 0);
    u32 parent = getpid();
    pid_t child = fork();
    if (!child) {
        usleep(50000);
        _exit(sys$wake(&parent, 0) != SS$_NORMAL);
    }
    OK(lib$wait(&for_ever));
    EQUAL(waitpid(child, 0, 0), child);
}

CASE(nowake_leaves_a_wake_pending) {
    float brief = 0.05f;
    alarm(30);
    OK(wake());
    LASTS(0.05, lib$wait(&brief, &nowake));
    OK(sys$hiber());
}

static void ignore(int number) { (void)number; }

CASE(it_does_not_poll_and_signals_do_not_shorten_it) {
    float brief = 0.2f, zero = 0;
    struct rusage before, after;
    OK(lib$wait(&zero));
    getrusage(RUSAGE_SELF, &before);
    OK(lib$wait(&brief));
    getrusage(RUSAGE_SELF, &after);
    CHECK(after.ru_nvcsw - before.ru_nvcsw < 5);
    signal(SIGALRM, ignore);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 20000}, {0, 20000}}, 0);
    LASTS(0.2, lib$wait(&brief));
    setitimer(ITIMER_REAL, &(struct itimerval){0}, 0);
}
