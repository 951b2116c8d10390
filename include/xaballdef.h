/* The XAB for a file's allocation. */
#ifndef __XABALLDEF_LOADED
#define __XABALLDEF_LOADED 1

#include <xabdef.h>

typedef struct XABALL {
    __PAGELET_XAB_START
    __extension__ union {
        unsigned char xab$b_aop;
        __extension__ struct {
            unsigned char xab$v_hrd : 1;
            unsigned char xab$v_onc : 1;
            unsigned char : 3;
            unsigned char xab$v_cbt : 1;
            unsigned char : 1;
            unsigned char xab$v_ctg : 1;
        };
    };
    unsigned char xab$b_aln;
    unsigned short xab$w_vol;
    unsigned int xab$l_loc;
    unsigned int xab$l_alq;
    unsigned short xab$w_deq;
    unsigned char xab$b_bkz;
    unsigned char xab$b_aid;
    unsigned short xab$w_rfi[3];
    __PAGELET_XAB_END(30, 32)
} XABALLDEF;
#define xaballdef XABALL
#define _xaballdef XABALL

__PAGELET_PROTOTYPE_BLOCK(XABALL, cc$rms_xaball, CC$RMS_XABALL);

#endif
