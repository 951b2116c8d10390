/* The library's event flags, waits and interlocked routines, and the messages under its jackets. */
#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <libwaitdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <time.h>

#include "recorded.h"

#define N(value) (&(int){value})
#define LOG "lib55/vax/lib55-vax.txt"

static u32 taken(void) {
    u32 flag;
    OK(lib$get_ef(&flag));
    return flag;
}

CASE(the_pool_of_event_flags) {
    AGREES("GET_EF", taken(), 63);
    AGREES("GET_EF again", taken(), 62);
    AGREES("RESERVE_EF 1", lib$reserve_ef(N(1)), LIB$_EF_ALRRES);
    AGREES("RESERVE_EF 23", lib$reserve_ef(N(23)), LIB$_EF_ALRRES);
    AGREES("RESERVE_EF 63", lib$reserve_ef(N(63)), LIB$_EF_ALRRES);
    AGREES("FREE_EF 63", lib$free_ef(N(63)), 1);
    AGREES("FREE_EF 63 again", lib$free_ef(N(63)), LIB$_EF_ALRFRE);
    AGREES("FREE_EF 5", lib$free_ef(N(5)), 1);
    AGREES("FREE_EF 0", lib$free_ef(N(0)), LIB$_EF_RESSYS);
    AGREES("FREE_EF 24", lib$free_ef(N(24)), LIB$_EF_RESSYS);
    AGREES("RESERVE_EF 31", lib$reserve_ef(N(31)), LIB$_EF_RESSYS);
    AGREES("FREE_EF 64", lib$free_ef(N(64)), LIB$_EF_RESSYS);
    AGREES("RESERVE_EF -1", lib$reserve_ef(N(-1)), LIB$_EF_RESSYS);
    AGREES("GET_EF after FREE_EF 5", taken(), 63);
    AGREES("FREE_EF 6", lib$free_ef(N(6)), 1);
    AGREES("FREE_EF 7", lib$free_ef(N(7)), 1);
    AGREES("GET_EF after FREE_EF 6 7", taken(), 61);
    u32 flag;
    for (int i = 0; i < 32; i++)
        taken();
    AGREES("GET_EF until none", lib$get_ef(&flag) == LIB$_INSEF && flag == 0xFFFFFFFF, 1);
    for (flag = 32; flag < 64; flag++)
        AGREES("FREE_EF 32 to 63", lib$free_ef(&flag), 1);
}

static int in_ast;
static void note_ast(void) { in_ast = lib$ast_in_prog(); }

CASE(asts) {
    AGREES("AST_IN_PROG", lib$ast_in_prog(), 0);
    OK(sys$dclast(note_ast, 0, 0));
    AGREES("AST_IN_PROG in an AST", in_ast, 1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static double began;
#define LASTS(seconds, call) (began = now(), OK(call), now() - began >= (seconds))
#define F(value) (&(float){value})

CASE(waiting) {
    double half = 0.5;
    AGREES("WAIT 0", lib$wait(F(0)), 1);
    AGREES("WAIT 0.25", LASTS(0.25, lib$wait(F(0.25))), 1);
    AGREES("WAIT 0.004", lib$wait(F(0.004)), 1);
    AGREES("WAIT -1", lib$wait(F(-1)), LIB$_INVARG);
    AGREES("WAIT 100001", lib$wait(F(100001)), LIB$_INVARG);
    DIFFERS("WAIT reserved operand", lib$wait((float *)N(0x8000)), 1,
            "A VAX has a reserved floating-point value, which faults. Linux compilers use IEEE "
            "numbers, where the same bits are a tiny time.");
    AGREES("WAIT D 0.5", LASTS(0.5, lib$wait(&half, 0, N(LIB$K_VAX_D))), 1);
    AGREES("WAIT G 0.5", LASTS(0.5, lib$wait(&half, 0, N(LIB$K_VAX_G))), 1);
    AGREES("WAIT IEEE S 0.25", LASTS(0.25, lib$wait(F(0.25), 0, N(LIB$K_IEEE_S))), 1);
    AGREES("WAIT float type 6", lib$wait(F(0), 0, N(6)), 1);
    OK(sys$wake(0, 0));
    AGREES("WAIT 2 after $WAKE", lib$wait(F(100000)), 1);
    OK(sys$wake(0, 0));
    AGREES("WAIT NOWAKE after $WAKE", LASTS(0.5, lib$wait(F(0.5), N(LIB$K_NOWAKE))), 1);
}

static char text[300];
static unsigned char about[4];

static int message(u32 status, int parts) {
    struct dsc$descriptor_s buffer = {256, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
    unsigned short length;
    int result = sys$getmsg(status, &length, &buffer, parts, about);
    text[length] = 0;
    return result;
}

/* The log calls LIB$SYS_GETMSG, which passes these values through from $GETMSG. */
CASE(messages) {
    OK(message(SS$_NOPRIV, 15));
    AGREES("SYS_GETMSG NOPRIV", !strncmp(text, "%SYSTEM-F-NOPRIV, ", 18) && !about[1], 1);
    OK(message(SS$_NOPRIV, 1));
    DIFFERS("SYS_GETMSG flags 1", strcmp(text, "the process lacks the privilege or access for this"), 0,
            "The messages have the same facility, severity, identifier and parameters as on VMS, "
            "but their texts are in Pagelet's own words.");
    OK(message(SS$_ACCVIO, 15));
    AGREES("SYS_GETMSG ACCVIO array", memcmp(about, "\0\4\0\0", 4), 0);
    AGREES("SYS_GETMSG unknown", message(0x0FFF8002, 15), SS$_MSGNOTFND);
    AGREES("SYS_GETMSG unknown",
           !strncmp(text, "%NONAME-E-NOMSG, ", 17) && strstr(text, "0FFF8002"), 1);
}

#undef LOG
#define LOG "lib53/vax/lib53-vax.txt"

static short words[4] __attribute__((aligned(8)));

static int add(short sum, short more) {
    words[0] = sum;
    return lib$adawi(&more, &words[0], &words[1]);
}

static int add_at_an_odd_address(void) {
    lib$establish(lib$sig_to_ret);
    lib$adawi(&words[3], (short *)((char *)words + 1), &words[2]);
    return 0;
}

CASE(interlocked) {
    u32 bits[4] = {0};
    AGREES("ADAWI 5 + 10", add(5, 10) == LIB$_NORMAL && words[0] == 15 && words[1] == 1, 1);
    AGREES("ADAWI overflow",
           add(32767, 1) == LIB$_INTOVF && words[0] == -32768 && words[1] == -1, 1);
    AGREES("ADAWI -1 + 0", add(-1, 0) == LIB$_NORMAL && words[0] == -1 && words[1] == -1, 1);
    AGREES("ADAWI -1 + 1", add(-1, 1) == LIB$_NORMAL && words[0] == 0 && words[1] == 0, 1);
    AGREES("ADAWI odd sum", add_at_an_odd_address(), SS$_ROPRAND);
    AGREES("BBSSI 42", lib$bbssi(N(42), bits) == 0 && bits[1] == 0x400, 1);
    AGREES("BBSSI 42 again", lib$bbssi(N(42), bits) == 1 && bits[1] == 0x400, 1);
    AGREES("BBCCI 42", lib$bbcci(N(42), bits) == 1 && bits[1] == 0, 1);
    AGREES("BBCCI 42 again", lib$bbcci(N(42), bits) == 0 && bits[1] == 0, 1);
    AGREES("BBSSI 104", lib$bbssi(N(104), bits) == 0 && bits[3] == 0x100, 1);
    AGREES("BBSSI -1 from +4", lib$bbssi(N(-1), bits + 1) == 0 && bits[0] == 0x80000000, 1);
}

#undef LOG
#define LOG "mp/probe5/vax/p5args.log"

/* The log passes 0 for every argument, and flag 0 was set before each call. */
CASE(event_flag_services_given_zeros) {
    sys$setef(0);
    AGREES("SYS$SETEF", sys$setef(0), SS$_WASSET);
    AGREES("SYS$CLREF", sys$clref(0), SS$_WASSET);
    AGREES("SYS$READEF", sys$readef(0, 0), SS$_ACCVIO);
    AGREES("SYS$DACEFC", sys$dacefc(0), SS$_ILLEFC);
    AGREES("SYS$DLCEFC", sys$dlcefc(0), SS$_ACCVIO);
#undef LOG
#define LOG "mp/probe5/vax/probe5.log"
    DIFFERS("8 SYS$ASCEFC", sys$ascefc(0, 0, 0, 0), SS$_ACCVIO,
            "The call has two faults. VMS finds the bad flag number first, whereas Pagelet reads "
            "all the arguments before it judges any, and so finds the missing name.");
}
