/* What a service says when every argument is 0. library_routines.c has the event flag services. */
#include <ssdef.h>
#include <starlet.h>

#include "recorded.h"

#define LOG "mp/probe5/vax/p5args.log"

CASE(memory_services)
{
    AGREES("SYS$CRETVA", sys$cretva(0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$DELTVA", sys$deltva(0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$EXPREG", sys$expreg(0, 0, 0, 0), SS$_ILLPAGCNT);
    AGREES("SYS$LKWSET", sys$lkwset(0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$ULWSET", sys$ulwset(0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$CRMPSC", sys$crmpsc(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$MGBLSC", sys$mgblsc(0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO);
    AGREES("SYS$DGBLSC", sys$dgblsc(0, 0, 0), SS$_ACCVIO);
}

CASE(names_and_channels)
{
    AGREES("SYS$CRELNM", sys$crelnm(0, 0, 0, 0, 0), SS$_BADPARAM);
    AGREES("SYS$DELLNM", sys$dellnm(0, 0, 0), SS$_BADPARAM);
    AGREES("SYS$DASSGN", sys$dassgn(0), SS$_IVCHAN);
}

CASE(process_information) { AGREES("SYS$GETJPI", sys$getjpi(0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO); }

CASE(system_information) { AGREES("SYS$GETSYI", sys$getsyi(0, 0, 0, 0, 0, 0, 0), SS$_BADPARAM); }
