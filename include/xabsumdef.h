/* The XAB that counts a file's keys and areas. */
#ifndef __XABSUMDEF_LOADED
#define __XABSUMDEF_LOADED 1

#include <xabdef.h>

typedef struct XABSUM {
    __PAGELET_XAB_START
    unsigned char xab$b_noa;
    unsigned char xab$b_nok;
    unsigned short xab$w_pvn;
    __PAGELET_XAB_END(12, 12)
} XABSUMDEF;
#define xabsumdef XABSUM
#define _xabsumdef XABSUM

__PAGELET_PROTOTYPE_BLOCK(XABSUM, cc$rms_xabsum, CC$RMS_XABSUM);

#endif
