/* What does not fit 32 bits. Each scenario should stop the program. */
#define _GNU_SOURCE
#include <aio.h>
#include <lib$routines.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/auxv.h>
#include <vadef.h>

#include "guarded.h"

char *strchr_at(long long address, int character) __asm__("strchr");

SCENARIO(a_result_in_linuxs_memory) {
    puts(strchr_at((long long)&errno, errno = 0));
}

SCENARIO(a_pointer_to_linuxs_memory) {
    int *volatile own = (int *)&errno;
    *own = 0;
}

SCENARIO(a_long_result) { printf("%lx\n", getauxval(AT_RANDOM)); }

SCENARIO(an_end_pointer_in_p2) {
    unsigned long long region = VA$C_P2, length;
    char *__ptr64 page, *end;
    OK(sys$expreg_64(&region, 512, 0, 0, &page, &length));
    ((long (*)(char *__ptr64, char **, int))strtol)(page, &end, 10);
}

static void notify(union sigval value) { _exit(0); }

SCENARIO(a_thread_of_the_c_librarys) {
    static char byte;
    static struct aiocb request = {.aio_buf = &byte, .aio_nbytes = 1};
    request.aio_fildes = fileno(tmpfile());
    request.aio_sigevent.sigev_notify = SIGEV_THREAD;
    request.aio_sigevent.sigev_notify_function = notify;
    EQUAL(aio_read(&request), 0);
    pause();
}

static int read_high_address(void) {
    lib$establish(lib$sig_to_ret);
    return *strchr_at((long long)&errno, errno = 0);
}

CASE(a_handler_may_unwind) { STATUS(read_high_address(), SS$_ARG_GTR_32_BITS); }
