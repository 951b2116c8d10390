/* Calendar time, clocks and timers. */
#define _GNU_SOURCE
#include <semaphore.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <time.h>

#include "guarded.h"

#pragma clang diagnostic ignored "-Wdeprecated-declarations"

CASE(sizes) {
    CHECK(sizeof(time_t) == 4 && sizeof(clock_t) == 4 && CLOCKS_PER_SEC == 100);
    CHECK(sizeof(struct timeval) == 8 && sizeof(struct timespec) == 8 && sizeof(struct tm) == 44);
    CHECK(sizeof(struct timeb) == 12 && sizeof(struct tms) == 16);
#ifdef __SIGNED_INT_TIME_T
    CHECK((time_t)-1 < 0);
#else
    CHECK((time_t)-1 > 0);
#endif
}

CASE(time_lasts_until_2106) {
    GUARDED(time_t, late);
    GUARDED(struct tm, parts);
    char text[40];
    setenv("TZ", "UTC0", 1);
    late.it = 4000000000U;
    TEXT(ctime(&late.it), "Tue Oct  2 07:06:40 2096\n");
    TEXT(ctime_r(&late.it, text), "Tue Oct  2 07:06:40 2096\n");
    CHECK(gmtime_r(&late.it, &parts.it) == &parts.it && parts.it.tm_year == 196);
    CHECK(mktime(&parts.it) == late.it && timegm(&parts.it) == late.it);
    CHECK(difftime(0, late.it) == -4e9);
    parts.it.tm_year = 210;
    FAILS(mktime(&parts.it), EOVERFLOW);
    parts.it.tm_year = 69;
    FAILS(mktime(&parts.it), EOVERFLOW);
    INTACT(parts);
}

CASE(zones) {
    time_t summer = 1000000000;
    char text[40];
    GUARDED(struct tm, read);
    setenv("TZ", "EST5EDT,M3.2.0,M11.1.0", 1);
    tzset();
    TEXT(tzname[0], "EST"), TEXT(tzname[1], "EDT"), EQUAL(timezone, 18000);
    struct tm *local = localtime(&summer);
    EQUAL(local->tm_gmtoff, -14400), TEXT(local->tm_zone, "EDT");
    EQUAL(strftime(text, sizeof text, "%F %H %Z %z", local), 23);
    TEXT(text, "2001-09-08 21 EDT -0400"), TEXT(asctime(local), "Sat Sep  8 21:46:40 2001\n");
    TEXT(strptime("1999-12-31!", "%F", &read.it), "!"), EQUAL(read.it.tm_yday, 364);
    setenv("TZ", "CET-1", 1);
    localtime(&summer);
    TEXT(tzname[0], "CET"), EQUAL(timezone, -3600);
    INTACT(read);
}

CASE(clocks_agree) {
    GUARDED(time_t, first);
    GUARDED(struct timeval, micro);
    GUARDED(struct timespec, nano);
    GUARDED(struct timeb, milli);
    CHECK(time(&first.it) == first.it && first.it > 1000000000);
    CHECK(!gettimeofday(&micro.it, 0) && !clock_gettime(CLOCK_REALTIME, &nano.it));
    ftime(&milli.it);
    CHECK(first.it <= micro.it.tv_sec && micro.it.tv_sec <= nano.it.tv_sec);
    CHECK(nano.it.tv_sec <= milli.it.time && milli.it.time <= time(0) + 1);
    CHECK(micro.it.tv_usec < 1000000 && milli.it.millitm < 1000);
    FAILS(clock_gettime(12345, &nano.it), EINVAL);
    INTACT(first), INTACT(micro), INTACT(nano), INTACT(milli);
}

CASE(time_used) {
    GUARDED(struct rusage, usage);
    GUARDED(struct tms, ticks);
    while (clock() < 5)
        continue;
    EQUAL(getrusage(RUSAGE_SELF, &usage.it), 0);
    struct timeval sum;
    timeradd(&usage.it.ru_utime, &usage.it.ru_stime, &sum);
    CHECK((sum.tv_sec || sum.tv_usec >= 40000) && usage.it.ru_maxrss > 0);
    times(&ticks.it);
    CHECK(ticks.it.tms_utime + ticks.it.tms_stime >= 3 && !ticks.it.tms_cutime);
    INTACT(usage), INTACT(ticks);
}

static void ignore(int number) {}

CASE(timers_interrupt_sleep) {
    GUARDED(struct itimerval, former);
    GUARDED(struct timespec, left);
    signal(SIGALRM, ignore);
    EQUAL(setitimer(ITIMER_REAL, &(struct itimerval){{0, 20000}, {0, 20000}}, 0), 0);
    FAILS(nanosleep(&(struct timespec){500, 0}, &left.it), EINTR);
    CHECK(left.it.tv_sec > 400 && left.it.tv_sec <= 500);
    EQUAL(setitimer(ITIMER_REAL, &(struct itimerval){0}, &former.it), 0);
    EQUAL(former.it.it_interval.tv_usec, 20000);
    FAILS(nanosleep(&(struct timespec){-1, 0}, 0), EINVAL);
    EQUAL(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &(struct timespec){1, 0}, 0), 0);
    INTACT(former), INTACT(left);
}

static sem_t notified;
static void notify(union sigval value) {
    int local = 0, *volatile address = &local;
    *address = 5;
    *(int *)value.sival_ptr = local;
    sem_post(&notified);
}

CASE(a_timer_calls_a_function_in_a_thread) {
    int result = 0;
    timer_t timer;
    GUARDED(struct itimerspec, left);
    struct sigevent event = {.sigev_notify = SIGEV_THREAD, .sigev_value.sival_ptr = &result};
    event.sigev_notify_function = notify;
    sem_init(&notified, 0, 0);
    EQUAL(timer_create(CLOCK_MONOTONIC, &event, &timer), 0);
    EQUAL(timer_settime(timer, 0, &(struct itimerspec){{900, 0}, {0, 1}}, 0), 0);
    EQUAL(sem_wait(&notified), 0), EQUAL(result, 5);
    EQUAL(timer_gettime(timer, &left.it), 0), EQUAL(left.it.it_interval.tv_sec, 900);
    EQUAL(timer_delete(timer), 0);
    INTACT(left);
}
