/* The XAB for a file's dates. */
#ifndef __XABDATDEF_LOADED
#define __XABDATDEF_LOADED 1

#include <xabdef.h>

typedef struct XABDAT {
    __PAGELET_XAB_START
    unsigned short xab$w_rvn;
    unsigned short __vms_reserved;
    __pagelet_xab_time xab$q_rdt;
    __pagelet_xab_time xab$q_cdt;
    __pagelet_xab_time xab$q_edt;
    __pagelet_xab_time xab$q_bdt;
    __PAGELET_XAB_END(44, 84)
} XABDATDEF;
#define xabdatdef XABDAT
#define _xabdatdef XABDAT

__PAGELET_PROTOTYPE_BLOCK(XABDAT, cc$rms_xabdat, CC$RMS_XABDAT);

#endif
