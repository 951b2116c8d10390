/* The embedded interpreter leaves no trace in the program, and serves threads and children. */
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <stdio_ext.h>

#include "space.h"

extern char **environ;

static void use_services(void) {
    OK(expreg_64(VA$C_P2, PAGE, 0));
    u64 page = (u64)return_va;
    FRESH(page, PAGE);
    OK(deltva_64(VA$C_P2, page, PAGE));
    STATUS(cretva(0, 0), SS$_PAGOWNVIO);
    STATUS(sys$expreg(1, (u32 *)at(8), 0, 0), SS$_ACCVIO);
}

CASE(the_locale_is_left_alone) {
    setenv("LC_ALL", "C.UTF-8", 1);
    use_services();
    EQUAL(strcmp(setlocale(LC_ALL, 0), "C"), 0);
}

/* In the C locale, Python would set LC_CTYPE. */
CASE(the_environment_is_left_alone) {
    char *before[4096];
    int count = 0;
    unsetenv("LC_ALL");
    unsetenv("LC_CTYPE");
    unsetenv("LANG");
    while ((before[count] = environ[count]))
        count++;
    use_services();
    for (int i = 0; i <= count; i++)
        EQUAL(environ[i], before[i]);
}

CASE(signals_are_left_alone) {
    struct sigaction before[32], after;
    sigset_t blocked;
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGUSR1, check_on_fault);
    for (int number = 1; number < 32; number++)
        sigaction(number, 0, &before[number]);
    use_services();
    sigprocmask(SIG_BLOCK, 0, &blocked);
    for (int number = 1; number < 32; number++) {
        sigaction(number, 0, &after);
        EQUAL(after.sa_handler, before[number].sa_handler);
        CHECK(!sigismember(&blocked, number));
    }
}

CASE(stdio_buffers_are_left_alone) {
    static char buffer[512];
    setenv("PYTHONUNBUFFERED", "1", 1);
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    fputs("pending ", stdout);
    use_services();
    EQUAL(__fpending(stdout), 8);
    EQUAL(__fbufsize(stdout), sizeof buffer);
}

CASE(errno_is_left_alone) {
    errno = EDOM;
    use_services();
    EQUAL(errno, EDOM);
}

/* A daemon closes its standard files, and expects the next that it opens to be number 0. */
CASE(standard_input_may_be_closed) {
    close(0);
    use_services();
    EQUAL(open("/dev/null", O_RDONLY), 0);
}

/* Each page that a thread gets is its alone. */
static void *churn(void *mark) {
    for (int i = 0; i < 300; i++) {
        GENERIC_64 id = {VA$C_P2};
        VOID_PQ page;
        u64 length;
        OK(sys$expreg_64(&id, PAGE, 0, 0, &page, &length));
        EQUAL(BYTE_AT(page), 0);
        BYTE_AT(page) = (u64)mark;
        sched_yield();
        EQUAL(BYTE_AT(page), mark);
        OK(sys$deltva_64(&id, page, length, 0, &page, &length));
    }
    return 0;
}

static pthread_t threads[6];

static void start_threads(void) {
    for (int i = 0; i < 6; i++)
        EQUAL(pthread_create(&threads[i], 0, churn, at(i + 1)), 0);
}

static void join_threads(void) {
    for (int i = 0; i < 6; i++)
        EQUAL(pthread_join(threads[i], 0), 0);
}

CASE(threads_race_to_the_first_call) {
    start_threads();
    join_threads();
    EQUAL(first_free(VA$C_P2), P2_START);
    use_services(); /* the thread that started the interpreter has gone */
}

static void in_a_child(void (*body)(void)) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        alarm(20);
        body();
        _exit(0);
    }
    EQUAL(waitpid(child, &status, 0), child);
    EQUAL(status, 0);
}

static void delete_the_first_page(void) {
    KEPT(P2_START, PAGE);
    OK(expreg_64(VA$C_P2, PAGE, 0));
    RESULT(P2_START + PAGE, PAGE);
    OK(deltva_64(VA$C_P2, P2_START, PAGE));
    ABSENT(P2_START, PAGE);
}

CASE(a_child_has_its_own_copy) {
    in_a_child(use_services);
    OK(expreg_64(VA$C_P2, PAGE, 0));
    FRESH(P2_START, PAGE);
    in_a_child(delete_the_first_page);
    KEPT(P2_START, PAGE);
    EQUAL(first_free(VA$C_P2), P2_START + PAGE);
}

CASE(fork_while_other_threads_are_in_services) {
    start_threads();
    for (int i = 0; i < 20; i++)
        in_a_child(use_services);
    join_threads();
}

CASE(services_work_in_an_exit_handler) {
    use_services();
    atexit(use_services);
}
