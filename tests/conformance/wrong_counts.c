/* Calls with too few or too many arguments. No header is used, since it would refuse them. */
#include <libdef.h>
#include <ssdef.h>

#include "recorded.h"

static int one = 1;
static unsigned cell;

#define LOG "lib59/vax/lib59-vax.txt"

CASE(the_heap) {
    AGREES("GP 3 arguments", lib$get_vm_page(&one, &cell, 0), 1);
    AGREES("FP the 3-argument page", lib$free_vm_page(&one, &cell), 1);
    cell = 0;
    AGREES("FIND 3 arguments", lib$find_vm_zone(&cell, &cell, 0), LIB$_WRONUMARG);
    AGREES("VZ 2 arguments", lib$verify_vm_zone(&cell, 0), LIB$_WRONUMARG);
    AGREES("FIND 1 argument", lib$find_vm_zone(&cell), LIB$_WRONUMARG);
    AGREES("SVZ no arguments", lib$show_vm_zone(), LIB$_WRONUMARG);
    AGREES("VZ no arguments", lib$verify_vm_zone(), LIB$_WRONUMARG);
    DIFFERS("FP 1 argument", lib$free_vm_page(&one), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("GV 1 argument", lib$get_vm(&one), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("FV 1 argument", lib$free_vm(&one), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("GV no arguments", lib$get_vm(), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("DZ no arguments", lib$delete_vm_zone(), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("RZ no arguments", lib$reset_vm_zone(), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("GP no arguments", lib$get_vm_page(), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("STAT_VM 1 argument", lib$stat_vm(&one), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
    DIFFERS("STAT_VM no arguments", lib$stat_vm(), SS$_ACCVIO,
            "VMS reads past the end of the argument list, so its status depends on what is there. "
            "Pagelet takes a missing argument as 0.");
}

#undef LOG
#define LOG "lib55/vax/lib55-vax.txt"

CASE(waiting) {
    float none = 0;
    AGREES("WAIT 4 arguments", lib$wait(&none, 0, 0, 0), LIB$_WRONUMARG);
    AGREES("WAIT no arguments", lib$wait(), LIB$_WRONUMARG);
}

CASE(single_items) {
    AGREES("GETJPI no arguments", lib$getjpi(), LIB$_WRONUMARG);
    AGREES("GETSYI no arguments", lib$getsyi(), LIB$_WRONUMARG);
}

#undef LOG
#define LOG "for83/vax/for83c-vax.txt"

static int note(unsigned *sig, void *mech) {
    if (sig[1] != SS$_UNWIND)
        cell = sig[1] + (sig[0] << 28);
    return one ? SS$_CONTINUE : sys$unwind(0, 0);
}

static void stops(void) {
    lib$establish(note);
    lib$stop();
}

CASE(conditions) {
    lib$establish(note);
    lib$signal();
    AGREES("#20", cell, LIB$_SIGNO_ARG + (3 << 28));
    cell = one = 0;
    stops();
    AGREES("#21", cell, LIB$_SIGNO_ARG + (3 << 28));
    AGREES("#27 no list", lib$match_cond(&cell), 0);
    AGREES("#28", lib$match_cond(), 0);
}
