/* ASTs that interrupt the program: in its own code, in the C library, and in calls that wait. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <lib$routines.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <termios.h>

#include "timing.h"

static volatile int done;

static void finish(void) { done = 1; }

static void spoil(void) {
    static volatile double one = 1, three = 3;
    static volatile long double wide = 1;
    char text[80];
    snprintf(text, sizeof text, "%f %Lf", one / three, wide / 7);
    close(-1);
    if (++ticks < 300)
        OK(after(MS / 10, EFN$C_ENF, spoil, 0));
}

static __attribute__((noinline)) double compute(volatile int rounds) {
    double a = 1, b = 2, c = 3;
    long double wide = 1;
    u64 hash = 7;
    for (int i = 0, n = rounds; i < n; i++) {
        a = a * 0.999 + b, b = b * 0.5 + c / (i + 1), wide = wide * 0.99L + a;
        hash = hash * 31 + i;
    }
    return a + b + (double)wide + hash % 1000;
}

CASE(registers_and_errno_are_kept) {
    double expected = compute(20000);
    spoil();
    errno = EDOM;
    while (ticks < 300) {
        CHECK(compute(20000) == expected);
        EQUAL(*(volatile int FAR)&errno, EDOM);
    }
}

CASE(the_arguments_of_a_library_call_are_kept) {
    static const char expected[] = "1 2 3 4 5 6 7 0.5 1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5";
    static volatile int one = 1;
    char text[80];
    for (spoil(); ticks < 300;) {
        errno = EDOM;
        snprintf(text, sizeof text, "%d %d %d %d %d %d %d %g %g %g %g %g %g %g %g %g", one, 2, 3, 4,
                 5, 6, 7, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5);
        CHECK(!strcmp(text, expected) && errno == EDOM);
    }
}

static unsigned rounding(void) { return __builtin_ia32_stmxcsr() & 0x6000; }

static void round_down(void) {
    done = rounding() == 0x4000 ? 1 : 2;
    __builtin_ia32_ldmxcsr(0x3F80);
}

CASE(an_ast_has_the_rounding_mode_of_the_program_and_cannot_change_it) {
    __builtin_ia32_ldmxcsr(0x5F80);
    OK(after(5 * MS, 1, round_down, 0));
    while (!done) {}
    EQUAL(done, 1);
    EQUAL(rounding(), 0x4000);
    OK(after(0, 1, round_down, 0)); /* these two run within the service */
    errno = EDOM, ticks = 300;
    OK(after(0, 1, spoil, 0));
    CHECK(done == 1 && rounding() == 0x4000 && ticks == 301 && errno == EDOM);
}

CASE(a_program_that_lives_in_one_library_function_is_interrupted) {
    static char block[4 << 20];
    static volatile size_t size = sizeof block;
    for (tick(); ticks < 100;)
        memset(block, ticks, size);
}

/* Each takes 60 ms, through many ASTs, and ends as if there had been none. */
#define LASTS(call, result)                                                                        \
    do {                                                                                           \
        long long start = milliseconds();                                                          \
        int before = ticks;                                                                        \
        errno = EDOM;                                                                              \
        EQUAL(call, result);                                                                       \
        CHECK(result || errno == EDOM);                                                            \
        CHECK(milliseconds() - start >= 59 && ticks > before);                                     \
    } while (0)

static struct timespec in_60_ms(void) {
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    end.tv_sec += (end.tv_nsec + 60000000) / 1000000000;
    end.tv_nsec = (end.tv_nsec + 60000000) % 1000000000;
    return end;
}

CASE(no_sleep_is_shortened) {
    struct timespec time = {0, 60000000}, end;
    tick();
    LASTS(usleep(60000), 0);
    LASTS(clock_nanosleep(CLOCK_MONOTONIC, 0, &time, 0), 0);
    LASTS((end = in_60_ms(), clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &end, 0)), 0);
    LASTS(nanosleep(&time, &time), 0);
    long long start = milliseconds();
    EQUAL(sleep(1), 0);
    CHECK(milliseconds() - start >= 1000);
}

CASE(waits_with_a_time_limit_run_to_it) {
    struct timespec time = {0, 60000000}, end;
    struct timeval limit = {0, 60000};
    struct epoll_event event;
    sigset_t all;
    sem_t semaphore;
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    int pair[2];
    char byte;
    sigfillset(&all);
    sem_init(&semaphore, 0, 0);
    socketpair(AF_UNIX, SOCK_STREAM, 0, pair);
    setsockopt(pair[0], SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    pthread_mutex_lock(&mutex);
    tick();
    LASTS(poll(0, 0, 60), 0);
    LASTS(ppoll(0, 0, &time, &all), 0);
    LASTS(select(0, 0, 0, 0, &limit), 0);
    LASTS(pselect(0, 0, 0, 0, &time, &all), 0);
    LASTS(epoll_wait(epoll_create1(0), &event, 1, 60), 0);
    LASTS(sigtimedwait(&all, 0, &time) == -1 && errno == EAGAIN, 1);
    LASTS((end = in_60_ms(), sem_timedwait(&semaphore, &end) == -1 && errno == ETIMEDOUT), 1);
    LASTS((end = in_60_ms(), pthread_cond_timedwait(&condition, &mutex, &end)), ETIMEDOUT);
    LASTS(recv(pair[0], &byte, 1, 0) == -1 && errno == EAGAIN, 1);
}

static int pipes[2];

static void feed(void) { EQUAL(write(pipes[1], "x\n", 2), 2); }

CASE(an_ast_runs_in_the_call_that_waits_for_what_it_does) {
    char text[4];
    CHECK(!pipe(pipes));
    OK(after(10 * MS, 1, feed, 0));
    EQUAL(read(pipes[0], text, sizeof text), 2);
    OK(after(10 * MS, 1, feed, 0));
    EQUAL(poll(&(struct pollfd){pipes[0], POLLIN}, 1, -1), 1);
    EQUAL(read(pipes[0], text, sizeof text), 2);
    OK(after(10 * MS, 1, feed, 0));
    CHECK(fgets(text, sizeof text, fdopen(pipes[0], "r")));
    pid_t child = fork();
    if (!child)
        _exit(read(pipes[0], text, 1));
    OK(after(10 * MS, 1, feed, 0));
    EQUAL(exit_code_of(child), 1);
}

CASE(a_long_write_is_not_left_short) {
    static char data[1 << 20];
    int pair[2];
    socketpair(AF_UNIX, SOCK_STREAM, 0, pair);
    CHECK(!pipe(pipes));
    pid_t child = fork();
    if (!child) {
        for (int fd = 0; fd < 2; fd++)
            for (int got = 0; got < 2 << 20; usleep(500))
                got += read(fd ? pair[1] : pipes[0], data, 32768);
        for (int sent = 0; sent < 1 << 20; usleep(500))
            sent += write(pair[1], data, 32768);
        _exit(0);
    }
    struct iovec pieces[] = {{data, 300000}, {data, 0}, {data, sizeof data - 300000}};
    tick();
    EQUAL(write(pipes[1], data, sizeof data), sizeof data);
    EQUAL(writev(pipes[1], pieces, 3), sizeof data);
    EQUAL(send(pair[0], data, sizeof data, 0), sizeof data);
    EQUAL(sendmsg(pair[0], &(struct msghdr){.msg_iov = pieces, .msg_iovlen = 3}, 0), sizeof data);
    EQUAL(recv(pair[0], data, sizeof data, MSG_WAITALL), sizeof data);
    EQUAL(exit_code_of(child), 0);
    CHECK(ticks > 1);
}

static void on_signal(int number) { done++; }

/* It comes again, since the wait may not have begun. */
static void raise_own(void) {
    raise(SIGUSR1);
    OK(after(10 * MS, 1, raise_own, 0));
}

CASE(the_programs_own_signal_still_ends_a_wait_even_during_an_ast) {
    struct timespec time = {3600, 0}, left;
    char byte;
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, 0);
    OK(after(10 * MS, 1, raise_own, 0));
    CHECK(pause() == -1 && errno == EINTR && done);
    CHECK(nanosleep(&time, &left) == -1 && errno == EINTR && left.tv_sec > 3000);
    CHECK(!pipe(pipes) && read(pipes[0], &byte, 1) == -1 && errno == EINTR);
    sys$setast(0);
    CHECK(signal(SIGUSR1, SIG_DFL) == on_signal);
}

CASE(blocking_or_resetting_every_signal_does_not_stop_asts) {
    sigset_t all;
    sigfillset(&all);
    signal(SIGUSR1, on_signal);
    sigprocmask(SIG_BLOCK, &all, 0);
    for (tick(); ticks < 3;) {}
    sigprocmask(SIG_SETMASK, &all, 0);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    while (ticks < 10) {}
}

static jmp_buf out;

static void leave(void) { longjmp(out, 1); }

CASE(asts_go_on_after_one_is_left_by_longjmp) {
    if (!setjmp(out)) {
        OK(in_an_hour(1, leave, 0));
        OK(in_an_hour(1, finish, 0));
        skip_hours();
        for (;;)
            sleep(100);
    }
    while (!done) {}
}

static int unwind(int *signal, void *mechanism) {
    if (signal[1] == SS$_TIMEOUT)
        sys$unwind(0, 0);
    return SS$_RESIGNAL;
}

static void time_out(void) { lib$signal(SS$_TIMEOUT); }

static __attribute__((noinline)) void work_until_time_out(int how) {
    char text[200];
    lib$establish(unwind);
    OK(after(5 * MS, 1, time_out, 0));
    while (!done)
        how == 1 ? snprintf(text, sizeof text, "%100f", 1.0 * how) : how ? sleep(100) : 0;
}

CASE(a_condition_in_an_ast_unwinds_the_code_that_it_interrupted) {
    for (int round = 0; round < 9; round++)
        work_until_time_out(round % 3);
    CHECK(!lib$ast_in_prog());
}

static void see_registers(int parameter, u64 r0, u64 r1, u64 pc, u64 ps) {
    extern char __executable_start, etext;
    if (!pc) /* it came in a service or at a call */
        OK(after(5 * MS, 1, see_registers, 0));
    else
        done = pc >= (u64)&__executable_start && pc < (u64)&etext && (ps >> 3 & 3) == 3 ? 1 : 2;
}

CASE(an_ast_is_told_where_the_program_was) {
    OK(after(5 * MS, 1, see_registers, 0));
    while (!done) {}
    EQUAL(done, 1);
}

static void wait_for_inner(int clears) {
    if (clears)
        OK(sys$clrast());
    OK(after(MS, 2, finish, 0));
    OK(sys$waitfr(2));
    ticks = done ? 1 : 2;
}

CASE(asts_of_one_mode_nest_only_after_clrast) {
    OK(sys$dclast(wait_for_inner, 0, 0));
    CHECK(ticks == 2 && done);
    done = 0;
    OK(sys$dclast(wait_for_inner, 1, 0));
    EQUAL(ticks, 1);
}

static volatile int inside;

static void linger(void) {
    inside = 1;
    usleep(100000);
    inside = 2;
}

static void *declare_lingering(void *unused) {
    OK(sys$dclast(linger, 0, 0));
    return 0;
}

CASE(disabling_waits_for_another_threads_ast) {
    pthread_t thread;
    pthread_create(&thread, 0, declare_lingering, 0);
    while (!inside) {}
    STATUS(sys$setast(0), SS$_WASSET);
    EQUAL(inside, 2);
    pthread_join(thread, 0);
}

static void *spin_holding(void *unused) {
    flockfile(stdin);
    for (inside = 1; !done;) {}
    funlockfile(stdin);
    return 0;
}

CASE(another_thread_takes_the_ast_while_the_first_is_held_up_in_stdio) {
    pthread_t thread;
    pthread_create(&thread, 0, spin_holding, 0);
    while (!inside) {}
    OK(after(20 * MS, 1, finish, 0));
    flockfile(stdin);
}

static pthread_mutex_t held = PTHREAD_MUTEX_INITIALIZER;

static void unlock(void) { pthread_mutex_unlock(&held); }

CASE(an_ast_runs_while_the_program_waits_for_a_mutex) {
    pthread_mutex_lock(&held);
    OK(after(20 * MS, 1, unlock, 0));
    EQUAL(pthread_mutex_lock(&held), 0);
}

static void *set_first_timer(void *unused) {
    usleep(20000);
    tick();
    return 0;
}

CASE(a_sleep_that_began_before_the_first_timer_is_whole_and_the_timer_outlives_its_thread) {
    pthread_t thread;
    pthread_create(&thread, 0, set_first_timer, 0);
    long long start = milliseconds();
    EQUAL(usleep(200000), 0);
    CHECK(milliseconds() - start >= 200);
    pthread_join(thread, 0);
    for (int before = ticks; ticks < before + 3;) {}
}

CASE(a_terminals_time_limit_runs_out) {
    struct termios modes;
    char byte;
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    CHECK(master >= 0 && !unlockpt(master));
    int terminal = open(ptsname(master), O_RDWR | O_NOCTTY);
    CHECK(!tcgetattr(terminal, &modes));
    cfmakeraw(&modes);
    modes.c_cc[VMIN] = 0, modes.c_cc[VTIME] = 1;
    CHECK(!tcsetattr(terminal, TCSANOW, &modes));
    tick();
    LASTS(read(terminal, &byte, 1), 0);
    LASTS(getc(fdopen(terminal, "r")), EOF);
    EQUAL(write(master, "x", 1), 1);
    while (!read(terminal, &byte, 1)) {}
    EQUAL(byte, 'x');
}

CASE(the_time_limit_of_connect_runs_out) {
    struct sockaddr_un own = {AF_UNIX};
    socklen_t size = sizeof own;
    int server = socket(AF_UNIX, SOCK_STREAM, 0), client = socket(AF_UNIX, SOCK_STREAM, 0);
    CHECK(!bind(server, (void *)&own, sizeof own.sun_family)); /* Linux gives it a new name */
    CHECK(!getsockname(server, (void *)&own, &size) && !listen(server, 0));
    while (!connect(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0), (void *)&own, size)) {}
    setsockopt(client, SOL_SOCKET, SO_SNDTIMEO, &(struct timeval){0, 70000}, sizeof(struct timeval));
    tick();
    LASTS(connect(client, (void *)&own, size) == -1 && errno == EAGAIN, 1);
}

static char block[1 << 20];
static FILE *stream;

static void write_then_drain(void) {
    EQUAL(write(open("/dev/null", O_WRONLY), "x", 1), 1);
    if (++ticks < 5)
        OK(after(MS, 1, write_then_drain, 0));
    else
        CHECK(read(pipes[0], block, 65536) > 0);
}

CASE(asts_that_write_go_on_interrupting_a_write) {
    CHECK(!pipe(pipes) && !fcntl(pipes[1], F_SETFL, O_NONBLOCK));
    while (write(pipes[1], block, 4096) > 0) {}
    fcntl(pipes[1], F_SETFL, 0);
    OK(after(MS, 1, write_then_drain, 0));
    EQUAL(write(pipes[1], "x", 1), 1);
}

static void print_mark(void) { done = fputc('!', stream) == '!' && !fflush(stream); }

CASE(no_ast_runs_in_stdios_write_of_a_buffer_that_the_program_once_wrote) {
    CHECK(!pipe(pipes));
    pid_t child = fork();
    if (!child) {
        long got = 0, count = 1;
        close(pipes[1]);
        for (usleep(100000); count > 0; got += count) {
            count = read(pipes[0], block, 4096);
            char *mark = memchr(block, '!', count);
            long place = mark ? got + (mark - block) : 0;
            CHECK(place == 0 || place == sizeof block);
        }
        _exit(got != sizeof block + 1);
    }
    stream = fdopen(pipes[1], "w");
    OK(after(20 * MS, 1, print_mark, 0));
    EQUAL(write(open("/dev/null", O_WRONLY), block, 1), 1);
    EQUAL(fwrite(block, sizeof block, 1, stream), 1);
    while (!done) {}
    fclose(stream);
    EQUAL(exit_code_of(child), 0);
}

static char small_stack[1 << 16];

static void linger_in_handler(int number) {
    int before = ticks;
    for (long long start = milliseconds(); milliseconds() - start < 20;) {}
    done = ticks == before ? 1 : 2;
}

CASE(no_ast_runs_on_an_alternate_stack) {
    sigaltstack(&(stack_t){small_stack, 0, sizeof small_stack}, 0);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = linger_in_handler, .sa_flags = SA_ONSTACK}, 0);
    tick();
    for (ualarm(5000, 0); !done;) {}
    EQUAL(done, 1);
    for (int before = ticks; ticks == before;) {}
}

CASE(resetting_signals_between_joining_and_the_first_timer_does_no_harm) {
    OK(sys$canwak(0, 0));
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    for (tick(); ticks < 3;) {}
}

CASE(other_programs_are_started_as_ever) {
    char line[8];
    tick_interval = MS / 5;
    tick();
    for (int round = 0; round < 10; round++) {
        EQUAL(system("sleep 0.01; exit 3"), 3 << 8);
        FILE *pipe = popen("sleep 0.01; echo hello", "r");
        CHECK(fgets(line, sizeof line, pipe) && !strcmp(line, "hello\n"));
        EQUAL(pclose(pipe), 0);
        pid_t child = vfork();
        if (!child) {
            int before = ticks;
            usleep(2000);
            execlp("sh", "sh", "-c", ticks == before ? "exit 4" : "exit 5", (char *)0);
            _exit(6);
        }
        EQUAL(exit_code_of(child), 4);
    }
}

static volatile pid_t forked = -1;

static void fork_here(void) { forked = fork(); }

CASE(a_child_of_an_ast_goes_on_with_the_code_that_it_interrupted) {
    OK(after(5 * MS, 1, fork_here, 0));
    while (forked < 0) {}
    for (tick(); ticks < 3;) {}
    if (!forked)
        _exit(7);
    EQUAL(exit_code_of(forked), 7);
}

static void await_ticks(void) {
    for (int before = ticks; ticks < before + 3;) {}
    done++;
}

static void end_by_asts(void) {
    await_ticks();
    _exit(done == 2 ? 9 : 8);
}

CASE(timers_go_on_through_exit_handlers_and_atexit_routines) {
    static int status;
    static struct {
        void *link, (*handler)(void);
        long count;
        int *status;
    } block = {0, await_ticks, 1, &status};
    int up[2];
    CHECK(!pipe(up));
    pid_t child = fork();
    if (!child) {
        alarm(50);
        atexit(end_by_asts);
        OK(sys$dclexh(&block));
        OK(sys$canwak(0, 0));
        tick();
        EQUAL(write(up[1], "", 1), 1);
        for (;;)
            snprintf(small_stack, sizeof small_stack, "%999f", 1.0 * ticks);
    }
    EQUAL(read(up[0], &status, 1), 1);
    OK(sys$forcex(&child, 0, SS$_NORMAL));
    EQUAL(exit_code_of(child), 9);
}

static void await_finish(void) {
    while (!done) {}
    _exit(9);
}

CASE(an_ast_that_is_queued_behind_forcex_interrupts_the_exit) {
    pid_t child = fork();
    if (!child) {
        alarm(50);
        atexit(await_finish);
        sys$setast(0);
        OK(sys$forcex(0, 0, SS$_NORMAL));
        OK(after(0, 1, finish, 0));
        sys$setast(1);
    }
    EQUAL(exit_code_of(child), 9);
}

CASE(a_stopped_process_has_its_asts_and_its_whole_sleep_once_it_goes_on) {
    int status;
    pid_t child = fork();
    if (!child) {
        OK(after(10 * MS, 1, finish, 0));
        raise(SIGSTOP);
        _exit(usleep(20000) || !is_set(1) || !done);
    }
    EQUAL(waitpid(child, &status, WUNTRACED), child);
    usleep(20000);
    kill(child, SIGCONT);
    EQUAL(exit_code_of(child), 0);
}

static pthread_t reader;

static void be_cancelled(void) {
    if (!inside) {
        OK(after(MS, 1, be_cancelled, 0));
        return;
    }
    pthread_cancel(reader);
    for (volatile int i = 0; i < 1000000; i++) {}
    done = 1;
}

static void *read_for_ever(void *unused) {
    char byte;
    reader = pthread_self();
    OK(after(20 * MS, 1, be_cancelled, 0));
    inside = 1;
    return at(read(pipes[0], &byte, 1));
}

CASE(cancelling_a_thread_does_not_cut_its_ast_short) {
    pthread_t thread;
    void *result;
    sigset_t all;
    CHECK(!pipe(pipes) && !sigfillset(&all));
    sigprocmask(SIG_BLOCK, &all, 0); /* before the first timer, so that the reader has the AST */
    pthread_create(&thread, 0, read_for_ever, 0);
    pthread_join(thread, &result);
    CHECK(result == PTHREAD_CANCELED && done);
    for (tick(); ticks < 3;) {}
}

static void *tick_on_small_stack(void *unused) {
    for (tick(); ticks < 50;)
        getppid();
    return 0;
}

CASE(a_small_stack_has_room_for_an_ast) {
    pthread_t thread;
    pthread_attr_t attributes;
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, 0);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 32768);
    EQUAL(pthread_create(&thread, &attributes, tick_on_small_stack, 0), 0);
    pthread_join(thread, 0);
}
