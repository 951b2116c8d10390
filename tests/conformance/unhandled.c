/* Conditions that no handler takes. A label is the log's name for a part of its program. */
#include <rmsdef.h>
#include <stsdef.h>

#include "ending_child.h"

#define LOG "tb70/vax/tb70.log"

static u32 condition;
static volatile int zero, *nowhere;

static void signal_it(void) { lib$signal(condition); }
static void stop_it(void) { lib$stop(condition); }
static void fault(void) { zero = *nowhere; }

static int goes_on(u32 status, void (*body)(void), const char *lines) {
    condition = status;
    return ending(body) == WENT_ON && prints(lines);
}

static int resignals(u32 *sig, void *mech) { return fputs("offered\n", stderr), SS$_RESIGNAL; }
static int lowers(u32 *sig, void *mech) { return sig[1] = SS$_ENDOFFILE, SS$_RESIGNAL; }
static int signals(u32 *sig, void *mech) { return lib$signal(RMS$_EOF), SS$_RESIGNAL; }
static int faults_itself(u32 *sig, void *mech) { return fault(), SS$_CONTINUE; }

static int (*chosen)(u32 *, void *);
static void under_a_handler(void) { lib$establish(chosen), signal_it(); }
static void in_an_ast(void) { sys$dclast(signal_it, 0, 0); }
static void with_a_last_chance(void) { sys$setexv(2, resignals, 0, 0), signal_it(); }
static void two_conditions(void) { lib$signal(SS$_ENDOFFILE, SS$_BADPARAM); }

static void deep(void) {
    static int levels;
    levels++ < 60 ? deep() : signal_it();
}

CASE(signals_that_are_not_severe) {
    DIFFERS("S1", goes_on(SS$_NORMAL, signal_it, "%SYSTEM-S-NORMAL|"), 1,
            "VMS writes a success message to SYS$OUTPUT alone, and copies others there if the "
            "program has not used it. Pagelet writes every message to standard error, as Linux "
            "programs do, so that none is mixed into a program's data.");
    AGREES("S2", goes_on(SS$_EOTIN, signal_it, "%SYSTEM-I-EOTIN|"), 1);
    AGREES("S3", goes_on(SS$_ENDOFFILE, signal_it, "%SYSTEM-W-ENDOFFILE|"), 1);
    AGREES("S4", goes_on(RMS$_EOF, signal_it, "%RMS-E-EOF|"), 1);
    AGREES("S5", goes_on(SS$_ENDOFFILE | STS$M_INHIB_MSG, signal_it, ""), 1);
    chosen = resignals;
    AGREES("S9", goes_on(RMS$_EOF, under_a_handler, "offered|%RMS-E-EOF|"), 1);
    chosen = lowers;
    AGREES("S10", goes_on(RMS$_EOF, under_a_handler, "%SYSTEM-W-ENDOFFILE|"), 1);
    chosen = signals;
    AGREES("S11", goes_on(SS$_ENDOFFILE, under_a_handler, "%RMS-E-EOF|%SYSTEM-W-ENDOFFILE|"), 1);
    AGREES("S12", goes_on(RMS$_EOF, in_an_ast, "%RMS-E-EOF|"), 1);
    AGREES("S17", goes_on(RMS$_EOF, deep, "%RMS-E-EOF|"), 1);
    AGREES("S18", goes_on(RMS$_EOF, with_a_last_chance, "%RMS-E-EOF|"), 1);
    AGREES("S19", goes_on(0, two_conditions, "%SYSTEM-W-ENDOFFILE|-SYSTEM-F-BADPARAM|"), 1);
}

static void imitates_a_fault(void) { lib$signal(SS$_ACCVIO, 4, 0x1234); }

CASE(severe_signals_and_stops) {
    condition = SS$_BADPARAM;
    AGREES("S20", ending(signal_it) == 0x10000014 && prints("%SYSTEM-F-BADPARAM|"), 1);
    condition = SS$_ABORT;
    AGREES("K", ending(stop_it) == 0x1000002C && prints("%SYSTEM-F-ABORT|"), 1);
    condition = SS$_ENDOFFILE;
    AGREES("W", ending(stop_it) == 0x10000874 && prints("%SYSTEM-F-ENDOFFILE|"), 1);
    condition = RMS$_EOF;
    AGREES("E", ending(stop_it) == 0x1001827C && prints("%RMS-F-EOF|"), 1);
    AGREES("C", ending(imitates_a_fault) == 0x1000000C && prints("%SYSTEM-F-ACCVIO|"), 1);
    AGREES("C", strstr(printed, "mask=04, virtual address=0000000000001234, PC=") != 0, 1);
    AGREES("C", strstr(printed, "PC=0000000000000000") == 0, 1);
}

static void illegal(void) { lib$establish(resignals), __builtin_trap(); }
static void divides(void) { zero = (zero + 10) / zero; }
static void overflows(void) { zero = 0x7FFFFFFF, zero = (u32)zero + 1; }
static void reserved(void) { zero = *(volatile float *)&(u32){0x8000}; }
static void calls_nowhere(void) { ((void (*)(void))0x3FFF0000)(); }
static void faults_in_the_library(void) { lib$bbssi(&(int){0}, 0); }
static void faults_in_an_ast(void) { sys$dclast(fault, 0, 0); }

static void faults_at_exit(void) {
    static u32 status;
    static void *exit_block[4] = {0, fault, (void *)1, &status};
    sys$dclexh(exit_block);
}

#define IS_ACCVIO(body) (ending(body) == 0x1000000C && !strncmp(printed, "%SYSTEM-F-ACCVIO", 16))

CASE(hardware_faults) {
    AGREES("A",
           IS_ACCVIO(fault) && strstr(printed, "mask=00, virtual address=0000000000000000"), 1);
    DIFFERS("A, the dump", prints("%SYSTEM-F-ACCVIO|pagelet: at 0x0 |"), 1,
            "VMS follows the message with a traceback, or with a dump of the registers. Pagelet "
            "prints none, and lets a fault's Linux signal end the program, so that a debugger or "
            "a core dump shows the place.");
    AGREES("O", ending(illegal) == 0x1000043C && prints("offered|%SYSTEM-F-OPCDEC|"), 1);
    AGREES("Z", ending(divides) == 0x10000484 && prints("%SYSTEM-F-INTDIV|"), 1);
    DIFFERS("I", ending(overflows), WENT_ON,
            "A VAX can trap on an integer overflow and on a reserved floating-point operand. An "
            "x86-64 processor does neither, so the program goes on.");
    DIFFERS("R", ending(reserved), WENT_ON,
            "A VAX can trap on an integer overflow and on a reserved floating-point operand. An "
            "x86-64 processor does neither, so the program goes on.");
    AGREES("P", IS_ACCVIO(calls_nowhere) && strstr(printed, "3FFF0000, PC=000000003FFF0000"), 1);
    DIFFERS("P", strstr(printed, "mask=10000,") != 0, 1,
            "A VAX sets bit 0 of the reason mask for an address beyond its region. Pagelet "
            "models Alpha, which does not, and which marks an instruction fetch with bit 16.");
    AGREES("L", IS_ACCVIO(faults_in_the_library), 1);
    condition = RMS$_EOF, chosen = faults_itself;
    AGREES("H", IS_ACCVIO(under_a_handler), 1);
    AGREES("T", IS_ACCVIO(faults_in_an_ast), 1);
    AGREES("X", IS_ACCVIO(faults_at_exit), 1);
}

#undef LOG
#define LOG "tb70/vax/tb70b.log"

static void stray_arguments(void) { lib$signal(SS$_BADPARAM, 1, 2); }
static void stops_like_a_fault(void) { lib$stop(SS$_ACCVIO, 4, 0x1234); }

CASE(the_second_round) {
    condition = SS$_OPCDEC;
    AGREES("O", ending(signal_it) == 0x1000043C && strstr(printed, ", PC="), 1);
    AGREES("P", ending(stray_arguments), 0x10000014);
    AGREES("P", prints("%SYSTEM-F-BADPARAM|-SYSTEM-S-NORMAL|-NONAME-E-NOMSG|"), 1);
    AGREES("Q", IS_ACCVIO(stops_like_a_fault) && strstr(printed, "1234, PC="), 1);
}
