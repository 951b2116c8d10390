/* What does not fit 32 bits. Each scenario should stop the program. */
#define _GNU_SOURCE
#include <aio.h>
#include <dlfcn.h>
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

/* The compiler's own calls, with whole registers in view. */
#define from_outside ((long long (*)(long long))dlsym(RTLD_DEFAULT, "pagelet$linux_address"))
#define narrowed ((long long (*)(long long, int))dlsym(RTLD_DEFAULT, "pagelet$narrowed_address"))

static int signals;
static int count_signal(int *signal, void *mechanism) {
    signals += signal[1] == SS$_ARG_GTR_32_BITS;
    return SS$_CONTINUE;
}

CASE(a_longword_with_nothing_at_it_is_extended) { EQUAL(from_outside(0xFFFFFFFELL), -2LL); }

CASE(an_address_in_p2_is_cut_and_signalled_on_request) {
    lib$establish(count_signal);
    EQUAL(narrowed(0x180000000, 0), 0xFFFFFFFF80000000), EQUAL(signals, 0);
    EQUAL(narrowed(0x100000008, 1), 8), EQUAL(signals, 1);
}
