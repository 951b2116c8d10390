/* The XAB for a file's protection and owner. */
#ifndef __XABPRODEF_LOADED
#define __XABPRODEF_LOADED 1

#include <xabdef.h>

typedef struct XABPRO {
    __PAGELET_XAB_START
    __extension__ union {
        unsigned short xab$w_pro;
        __extension__ struct {
            unsigned short xab$v_sys : 4;
            unsigned short xab$v_own : 4;
            unsigned short xab$v_grp : 4;
            unsigned short xab$v_wld : 4;
        };
    };
    unsigned char xab$b_mtacc;
    __extension__ union {
        unsigned char xab$b_prot_opt;
        __extension__ struct {
            unsigned char xab$v_propagate : 1;
        };
    };
    __extension__ union {
        unsigned int xab$l_uic;
        __extension__ struct {
            unsigned short xab$w_mbm, xab$w_grp;
        };
    };
    __extension__ union {
        unsigned int xab$q_prot_mode[2];
        unsigned char xab$b_prot_mode;
    };
    __PAGELET_IN_PLACE(void *xab$l_aclbuf, __vms_aclbuf)
    unsigned short xab$w_aclsiz;
    unsigned short xab$w_acllen;
    unsigned int xab$l_aclctx;
    unsigned int xab$l_aclsts;
    __PAGELET_XAB_END(40, 88)
    __PAGELET_AT_END(void *xab$l_aclbuf)
} XABPRODEF;
#define xabprodef XABPRO
#define _xabprodef XABPRO

__PAGELET_PROTOTYPE_BLOCK(XABPRO, cc$rms_xabpro, CC$RMS_XABPRO);

#endif
