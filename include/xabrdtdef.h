/* The XAB for a file's revision date. */
#ifndef __XABRDTDEF_LOADED
#define __XABRDTDEF_LOADED 1

#include <xabdef.h>

typedef struct XABRDT {
    __PAGELET_XAB_START
    unsigned short xab$w_rvn;
    unsigned short __vms_reserved;
    __pagelet_xab_time xab$q_rdt;
    __PAGELET_XAB_END(20, 20)
} XABRDTDEF;
#define xabrdtdef XABRDT
#define _xabrdtdef XABRDT

__PAGELET_PROTOTYPE_BLOCK(XABRDT, cc$rms_xabrdt, CC$RMS_XABRDT);

#endif
