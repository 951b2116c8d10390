/* The name block: what a file specification came to. */
#ifndef __NAMDEF_LOADED
#define __NAMDEF_LOADED 1

#include <pagelet/rms_blocks.h>

/* generated: constants nam */
#define NAM$C_NO_RFS 0
#define NAM$C_UFS 0
#define NAM$C_RMS11 1
#define NAM$C_BID 2
#define NAM$C_RMS20 2
#define NAM$C_RMS32 3
#define NAM$C_FCS11 4
#define NAM$C_RT11FS 5
#define NAM$C_TOPS20FS 7
#define NAM$C_TOPS10FS 8
#define NAM$C_RMS32S 10
#define NAM$C_CPMFS 11
#define NAM$C_MS_DOSFS 12
#define NAM$C_ULTRIX32_FS 13
#define NAM$C_ULTRIX11_FS 14
#define NAM$C_DVI 16
#define NAM$C_BLN_V2 56
#define NAM$C_BLN 96
#define NAM$C_BLN_DIRWC 96
#define NAM$C_MAXRSS 255
#define NAM$C_MAXRSSLCL 255
#define NAM$K_BLN_V2 56
#define NAM$K_BLN 96
#define NAM$K_BLN_DIRWC 96
#define NAM$M_DID 0x1
#define NAM$M_EXP_VER 0x1
#define NAM$M_PWD 0x1
#define NAM$M_EXP_TYPE 0x2
#define NAM$M_FID 0x2
#define NAM$M_FILL_1 0x2
#define NAM$M_EXP_NAME 0x4
#define NAM$M_FILL_2 0x4
#define NAM$M_RES_DID 0x4
#define NAM$M_RES_FID 0x8
#define NAM$M_SYNCHK 0x8
#define NAM$M_WILD_VER 0x8
#define NAM$M_NOCONCEAL 0x10
#define NAM$M_RES_ESCAPE 0x10
#define NAM$M_WILD_TYPE 0x10
#define NAM$M_RES_UNICODE 0x20
#define NAM$M_SLPARSE 0x20
#define NAM$M_WILD_NAME 0x20
#define NAM$M_EXP_DIR 0x40
#define NAM$M_SRCHXABS 0x40
#define NAM$M_EXP_DEV 0x80
#define NAM$M_NO_SHORT_UPCASE 0x80
#define NAM$M_WILDCARD 0x100
#define NAM$M_DIR_LVLS_G7 0x200
#define NAM$M_WILD_SFDG7 0x400
#define NAM$M_SEARCH_LIST 0x800
#define NAM$M_CNCL_DEV 0x1000
#define NAM$M_ROOT_DIR 0x2000
#define NAM$M_LOWVER 0x4000
#define NAM$M_HIGHVER 0x8000
#define NAM$M_IFI 0x10000
#define NAM$M_PPF 0x10000
#define NAM$M_NODE 0x20000
#define NAM$M_QUOTED 0x40000
#define NAM$M_GRP_MBR 0x80000
#define NAM$M_WILD_DIR 0x100000
#define NAM$M_DIR_LVLS 0xE00000
#define NAM$M_WILD_GRP 0x1000000
#define NAM$M_WILD_UFD 0x1000000
#define NAM$M_WILD_MBR 0x2000000
#define NAM$M_WILD_SFD1 0x2000000
#define NAM$M_WILD_SFD2 0x4000000
#define NAM$M_WILD_SFD3 0x8000000
#define NAM$M_WILD_SFD4 0x10000000
#define NAM$M_WILD_SFD5 0x20000000
#define NAM$M_SRCHNMF 0x40000000
#define NAM$M_WILD_SFD6 0x40000000
#define NAM$M_SVCTX 0x80000000
#define NAM$M_WILD_SFD7 0x80000000
#define NAM$S_DIR_LVLS 3
#define NAM$S_DID 6
#define NAM$S_FID 6
#define NAM$S_DVI 16
#define NAM$S_NAMDEF 96
#define NAM$V_DID 0
#define NAM$V_EXP_VER 0
#define NAM$V_PWD 0
#define NAM$V_EXP_TYPE 1
#define NAM$V_FID 1
#define NAM$V_FILL_1 1
#define NAM$V_EXP_NAME 2
#define NAM$V_FILL_2 2
#define NAM$V_RES_DID 2
#define NAM$V_RES_FID 3
#define NAM$V_SYNCHK 3
#define NAM$V_WILD_VER 3
#define NAM$V_NOCONCEAL 4
#define NAM$V_RES_ESCAPE 4
#define NAM$V_WILD_TYPE 4
#define NAM$V_RES_UNICODE 5
#define NAM$V_SLPARSE 5
#define NAM$V_WILD_NAME 5
#define NAM$V_EXP_DIR 6
#define NAM$V_SRCHXABS 6
#define NAM$V_EXP_DEV 7
#define NAM$V_NO_SHORT_UPCASE 7
#define NAM$V_WILDCARD 8
#define NAM$V_DIR_LVLS_G7 9
#define NAM$V_WILD_SFDG7 10
#define NAM$V_SEARCH_LIST 11
#define NAM$V_CNCL_DEV 12
#define NAM$V_ROOT_DIR 13
#define NAM$V_LOWVER 14
#define NAM$V_HIGHVER 15
#define NAM$V_IFI 16
#define NAM$V_PPF 16
#define NAM$V_NODE 17
#define NAM$V_QUOTED 18
#define NAM$V_GRP_MBR 19
#define NAM$V_WILD_DIR 20
#define NAM$V_DIR_LVLS 21
#define NAM$V_WILD_GRP 24
#define NAM$V_WILD_UFD 24
#define NAM$V_WILD_MBR 25
#define NAM$V_WILD_SFD1 25
#define NAM$V_WILD_SFD2 26
#define NAM$V_WILD_SFD3 27
#define NAM$V_WILD_SFD4 28
#define NAM$V_WILD_SFD5 29
#define NAM$V_SRCHNMF 30
#define NAM$V_WILD_SFD6 30
#define NAM$V_SVCTX 31
#define NAM$V_WILD_SFD7 31
/* end generated */

#define __PAGELET_NAM_COMPONENTS \
    char *nam$l_node, *nam$l_dev, *nam$l_dir, *nam$l_name, *nam$l_type, *nam$l_ver

typedef struct NAM {
    unsigned char nam$b_bid;
    unsigned char nam$b_bln;
    unsigned char nam$b_rss;
    unsigned char nam$b_rsl;
    __PAGELET_IN_PLACE(char *nam$l_rsa, __vms_rsa)
    __extension__ union {
        unsigned char nam$b_nop;
        __extension__ struct {
            unsigned char nam$v_pwd : 1;
            unsigned char : 2;
            unsigned char nam$v_synchk : 1;
            unsigned char nam$v_noconceal : 1;
            unsigned char nam$v_slparse : 1;
            unsigned char nam$v_srchxabs : 1;
            unsigned char nam$v_no_short_upcase : 1;
        };
    };
    unsigned char nam$b_rfs;
    unsigned char nam$b_ess;
    unsigned char nam$b_esl;
    __PAGELET_IN_PLACE(char *nam$l_esa, __vms_esa)
    __PAGELET_IN_PLACE(struct NAM *nam$l_rlf, __vms_rlf)
    char nam$t_dvi[16];
    __extension__ union {
        unsigned short nam$w_fid[3];
        __extension__ struct {
            unsigned short nam$w_fid_num, nam$w_fid_seq;
            __extension__ union {
                unsigned short nam$w_fid_rvn;
                __extension__ struct {
                    unsigned char nam$b_fid_rvn, nam$b_fid_nmx;
                };
            };
        };
    };
    __extension__ union {
        unsigned short nam$w_did[3];
        __extension__ struct {
            unsigned short nam$w_did_num, nam$w_did_seq;
            __extension__ union {
                unsigned short nam$w_did_rvn;
                __extension__ struct {
                    unsigned char nam$b_did_rvn, nam$b_did_nmx;
                };
            };
        };
    };
    unsigned int nam$l_wcc;
    __extension__ union {
        unsigned int nam$l_fnb;
        __extension__ struct {
            unsigned int nam$v_exp_ver : 1;
            unsigned int nam$v_exp_type : 1;
            unsigned int nam$v_exp_name : 1;
            unsigned int nam$v_wild_ver : 1;
            unsigned int nam$v_wild_type : 1;
            unsigned int nam$v_wild_name : 1;
            unsigned int nam$v_exp_dir : 1;
            unsigned int nam$v_exp_dev : 1;
            unsigned int nam$v_wildcard : 1;
            unsigned int nam$v_dir_lvls_g7 : 1;
            unsigned int nam$v_wild_sfdg7 : 1;
            unsigned int nam$v_search_list : 1;
            unsigned int nam$v_cncl_dev : 1;
            unsigned int nam$v_root_dir : 1;
            unsigned int nam$v_lowver : 1;
            unsigned int nam$v_highver : 1;
            unsigned int nam$v_ppf : 1;
            unsigned int nam$v_node : 1;
            unsigned int nam$v_quoted : 1;
            unsigned int nam$v_grp_mbr : 1;
            unsigned int nam$v_wild_dir : 1;
            unsigned int nam$v_dir_lvls : 3;
            unsigned int nam$v_wild_ufd : 1;
            unsigned int nam$v_wild_sfd1 : 1;
            unsigned int nam$v_wild_sfd2 : 1;
            unsigned int nam$v_wild_sfd3 : 1;
            unsigned int nam$v_wild_sfd4 : 1;
            unsigned int nam$v_wild_sfd5 : 1;
            unsigned int nam$v_wild_sfd6 : 1;
            unsigned int nam$v_wild_sfd7 : 1;
        };
    };
    unsigned char nam$b_node;
    unsigned char nam$b_dev;
    unsigned char nam$b_dir;
    unsigned char nam$b_name;
    unsigned char nam$b_type;
    unsigned char nam$b_ver;
    unsigned short __vms_spare;
    __PAGELET_IN_PLACE(__PAGELET_NAM_COMPONENTS, __vms_components[6])
    unsigned int __vms_reserved[2];
    __PAGELET_AT_END(char *nam$l_rsa)
    __PAGELET_AT_END(char *nam$l_esa)
    __PAGELET_AT_END(struct NAM *nam$l_rlf)
    __PAGELET_AT_END(__PAGELET_NAM_COMPONENTS)
} NAMDEF;
#define namdef NAM
#define _namdef NAM

__PAGELET_PROTOTYPE_BLOCK(NAM, cc$rms_nam, CC$RMS_NAM);

#endif
