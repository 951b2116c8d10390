/* The XAB for a file's size and record attributes. */
#ifndef __XABFHCDEF_LOADED
#define __XABFHCDEF_LOADED 1

#include <xabdef.h>

typedef struct XABFHC {
    __PAGELET_XAB_START
    unsigned char xab$b_rfo;
    __extension__ union {
        unsigned char xab$b_atr;
        __extension__ struct {
            unsigned char xab$v_ftn : 1;
            unsigned char xab$v_cr : 1;
            unsigned char xab$v_prn : 1;
            unsigned char xab$v_blk : 1;
        };
    };
    unsigned short xab$w_lrl;
    __extension__ union {
        unsigned int xab$l_hbk;
        __extension__ struct {
            unsigned short xab$w_hbk0, xab$w_hbk2;
        };
    };
    __extension__ union {
        unsigned int xab$l_ebk;
        __extension__ struct {
            unsigned short xab$w_ebk0, xab$w_ebk2;
        };
    };
    unsigned short xab$w_ffb;
    unsigned char xab$b_bkz;
    unsigned char xab$b_hsz;
    unsigned short xab$w_mrz;
    unsigned short xab$w_dxq;
    unsigned short xab$w_gbc;
    unsigned char __vms_reserved[8];
    unsigned short xab$w_verlimit;
    unsigned int xab$l_sbn;
    __PAGELET_XAB_END(44, 44)
} XABFHCDEF;
#define xabfhcdef XABFHC
#define _xabfhcdef XABFHC

__PAGELET_PROTOTYPE_BLOCK(XABFHC, cc$rms_xabfhc, CC$RMS_XABFHC);

#endif
