/* The record access block. No service takes one: there is no record I/O. */
#ifndef __RABDEF_LOADED
#define __RABDEF_LOADED 1

#include <pagelet/rms_blocks.h>

/* generated: constants rab */
#define RAB$C_BID 1
#define RAB$C_BLN 68
#define RAB$K_BLN 68
#define RAB$C_SEQ 0
#define RAB$C_KEY 1
#define RAB$C_RFA 2
#define RAB$C_STM 3
#define RAB$M_ASY 0x1
#define RAB$M_TPT 0x2
#define RAB$M_REA 0x4
#define RAB$M_RRL 0x8
#define RAB$M_UIF 0x10
#define RAB$M_MAS 0x20
#define RAB$M_FDL 0x40
#define RAB$M_REV 0x80
#define RAB$M_EOF 0x100
#define RAB$M_RAH 0x200
#define RAB$M_WBH 0x400
#define RAB$M_BIO 0x800
#define RAB$M_CDK 0x1000
#define RAB$M_LOA 0x2000
#define RAB$M_LIM 0x4000
#define RAB$M_SYNCSTS 0x8000
#define RAB$M_LOC 0x10000
#define RAB$M_WAT 0x20000
#define RAB$M_ULK 0x40000
#define RAB$M_RLK 0x80000
#define RAB$M_NLK 0x100000
#define RAB$M_KGE 0x200000
#define RAB$M_KGT 0x400000
#define RAB$M_NXR 0x800000
#define RAB$M_RNE 0x1000000
#define RAB$M_TMO 0x2000000
#define RAB$M_CVT 0x4000000
#define RAB$M_RNF 0x8000000
#define RAB$M_ETO 0x10000000
#define RAB$M_PTA 0x20000000
#define RAB$M_PMT 0x40000000
#define RAB$M_CCO 0x80000000
#define RAB$M_EQNXT 0x200000
#define RAB$M_NXT 0x400000
#define RAB$V_ASY 0
#define RAB$V_TPT 1
#define RAB$V_REA 2
#define RAB$V_RRL 3
#define RAB$V_UIF 4
#define RAB$V_MAS 5
#define RAB$V_FDL 6
#define RAB$V_REV 7
#define RAB$V_EOF 8
#define RAB$V_RAH 9
#define RAB$V_WBH 10
#define RAB$V_BIO 11
#define RAB$V_CDK 12
#define RAB$V_LOA 13
#define RAB$V_LIM 14
#define RAB$V_SYNCSTS 15
#define RAB$V_LOC 16
#define RAB$V_WAT 17
#define RAB$V_ULK 18
#define RAB$V_RLK 19
#define RAB$V_NLK 20
#define RAB$V_KGE 21
#define RAB$V_KGT 22
#define RAB$V_NXR 23
#define RAB$V_RNE 24
#define RAB$V_TMO 25
#define RAB$V_CVT 26
#define RAB$V_RNF 27
#define RAB$V_ETO 28
#define RAB$V_PTA 29
#define RAB$V_PMT 30
#define RAB$V_CCO 31
#define RAB$V_EQNXT 21
#define RAB$V_NXT 22
/* end generated */

#define __PAGELET_RAB_BUFFERS \
    char *rab$l_ubf, *rab$l_rbf, *rab$l_rhb; \
    __extension__ union { char *rab$l_kbf, *rab$l_pbf; }
#define __PAGELET_RAB_BLOCKS struct FAB *rab$l_fab; void *rab$l_xab

typedef struct RAB {
    unsigned char rab$b_bid;
    unsigned char rab$b_bln;
    unsigned short rab$w_isi;
    __extension__ union {
        unsigned int rab$l_rop;
        __extension__ struct {
            unsigned int rab$v_asy : 1;
            unsigned int rab$v_tpt : 1;
            unsigned int rab$v_rea : 1;
            unsigned int rab$v_rrl : 1;
            unsigned int rab$v_uif : 1;
            unsigned int rab$v_mas : 1;
            unsigned int rab$v_fdl : 1;
            unsigned int rab$v_rev : 1;
            unsigned int rab$v_eof : 1;
            unsigned int rab$v_rah : 1;
            unsigned int rab$v_wbh : 1;
            unsigned int rab$v_bio : 1;
            unsigned int rab$v_cdk : 1;
            unsigned int rab$v_loa : 1;
            unsigned int rab$v_lim : 1;
            unsigned int rab$v_syncsts : 1;
            unsigned int rab$v_loc : 1;
            unsigned int rab$v_wat : 1;
            unsigned int rab$v_ulk : 1;
            unsigned int rab$v_rlk : 1;
            unsigned int rab$v_nlk : 1;
            unsigned int rab$v_kge : 1;
            unsigned int rab$v_kgt : 1;
            unsigned int rab$v_nxr : 1;
            unsigned int rab$v_rne : 1;
            unsigned int rab$v_tmo : 1;
            unsigned int rab$v_cvt : 1;
            unsigned int rab$v_rnf : 1;
            unsigned int rab$v_eto : 1;
            unsigned int rab$v_pta : 1;
            unsigned int rab$v_pmt : 1;
            unsigned int rab$v_cco : 1;
        };
    };
    unsigned int rab$l_sts;
    unsigned int rab$l_stv;
    unsigned short rab$w_rfa[3];
    unsigned short __vms_spare;
    unsigned int rab$l_ctx;
    unsigned short __vms_spare_2;
    unsigned char rab$b_rac;
    unsigned char rab$b_tmo;
    unsigned short rab$w_usz;
    unsigned short rab$w_rsz;
    __PAGELET_IN_PLACE(__PAGELET_RAB_BUFFERS, __vms_buffers[4])
    __extension__ union {
        unsigned char rab$b_ksz;
        unsigned char rab$b_psz;
    };
    unsigned char rab$b_krf;
    unsigned char rab$b_mbf;
    unsigned char rab$b_mbc;
    unsigned int rab$l_bkt;
    __PAGELET_IN_PLACE(__PAGELET_RAB_BLOCKS, __vms_blocks[2])
    __PAGELET_AT_END(__PAGELET_RAB_BUFFERS)
    __PAGELET_AT_END(__PAGELET_RAB_BLOCKS)
} RABDEF;
#define rabdef RAB
#define _rabdef RAB

__PAGELET_PROTOTYPE_BLOCK(RAB, cc$rms_rab, CC$RMS_RAB);

#endif
