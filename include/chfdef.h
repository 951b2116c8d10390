/* The arguments of a condition handler, laid out as on an Alpha. */
#ifndef __CHFDEF_LOADED
#define __CHFDEF_LOADED 1
#pragma GCC system_header

#include <pagelet/base.h>

/* generated: constants chf */
#define CHF$C_CALEXT_LENGTH 16
#define CHF$K_CALEXT_LENGTH 16
#define CHF$M_CALEXT_CANCEL 0x1
#define CHF$M_FPREGS_VALID 0x1
#define CHF$M_CALEXT_LAST 0x2
#define CHF$S_MCH_DADDR 8
#define CHF$S_MCH_ESF_ADDR 8
#define CHF$S_MCH_FRAME 8
#define CHF$S_MCH_RETVAL 8
#define CHF$S_MCH_RETVAL2 8
#define CHF$S_MCH_RETVAL2_FLOAT 8
#define CHF$S_MCH_RETVAL_FLOAT 8
#define CHF$S_MCH_SAVF0 8
#define CHF$S_MCH_SAVF1 8
#define CHF$S_MCH_SAVF10 8
#define CHF$S_MCH_SAVF11 8
#define CHF$S_MCH_SAVF12 8
#define CHF$S_MCH_SAVF13 8
#define CHF$S_MCH_SAVF14 8
#define CHF$S_MCH_SAVF15 8
#define CHF$S_MCH_SAVF16 8
#define CHF$S_MCH_SAVF17 8
#define CHF$S_MCH_SAVF18 8
#define CHF$S_MCH_SAVF19 8
#define CHF$S_MCH_SAVF20 8
#define CHF$S_MCH_SAVF21 8
#define CHF$S_MCH_SAVF22 8
#define CHF$S_MCH_SAVF23 8
#define CHF$S_MCH_SAVF24 8
#define CHF$S_MCH_SAVF25 8
#define CHF$S_MCH_SAVF26 8
#define CHF$S_MCH_SAVF27 8
#define CHF$S_MCH_SAVF28 8
#define CHF$S_MCH_SAVF29 8
#define CHF$S_MCH_SAVF30 8
#define CHF$S_MCH_SAVR0 8
#define CHF$S_MCH_SAVR1 8
#define CHF$S_MCH_SAVR16 8
#define CHF$S_MCH_SAVR17 8
#define CHF$S_MCH_SAVR18 8
#define CHF$S_MCH_SAVR19 8
#define CHF$S_MCH_SAVR20 8
#define CHF$S_MCH_SAVR21 8
#define CHF$S_MCH_SAVR22 8
#define CHF$S_MCH_SAVR23 8
#define CHF$S_MCH_SAVR24 8
#define CHF$S_MCH_SAVR25 8
#define CHF$S_MCH_SAVR26 8
#define CHF$S_MCH_SAVR27 8
#define CHF$S_MCH_SAVR28 8
#define CHF$S_MCH_SIG64_ADDR 8
#define CHF$S_MCH_SIG_ADDR 8
#define CHF$S_CHFDEF 12
#define CHF$S_CHFDEF1 12
#define CHF$S_CHFDEF3 16
#define CHF$S_CHFDEF2 360
#define CHF$V_CALEXT_CANCEL 0
#define CHF$V_FPREGS_VALID 0
#define CHF$V_CALEXT_LAST 1
/* end generated */

#define chf$signal_array _chfdef1
#define chf$mech_array _chfdef2
#define chf64$signal_array _chfdef6

/* Further arguments follow, and then the PC and the PS. */
typedef struct _chfdef1 {
    __extension__ union { int chf$is_sig_args, chf$l_sig_args; };
    __extension__ union { int chf$is_sig_name, chf$l_sig_name; };
    __extension__ union { int chf$is_sig_arg1, chf$l_sig_arg1; };
} CHFDEF1, CHF$SIGNAL_ARRAY;

typedef struct _chfdef6 {
    int chf64$l_sig_args;
    int chf64$l_signal64;
    long long chf64$q_sig_name;
    long long chf64$q_sig_arg1;
} CHFDEF6, CHF64$SIGNAL_ARRAY;

/* The chf$l_ names are the VAX's, and the chf$ih_ names the Itanium's. */
typedef struct _chfdef2 {
    __extension__ union {
        long long chf$q_mch_args;
        int chf$l_mch_args;
        __extension__ struct { int chf$is_mch_args, chf$is_mch_flags; };
    };
    __extension__ union {
        long long chf$q_mch_frame, chf$l_mch_frame;
        __void_ptr64 chf$ph_mch_frame;
    };
    __extension__ union {
        long long chf$q_mch_depth;
        int chf$l_mch_depth;
        __extension__ struct { int chf$is_mch_depth, chf$is_mch_resvd1; };
    };
    __extension__ union { long long chf$q_mch_daddr; __void_ptr64 chf$ph_mch_daddr; };
    __extension__ union { long long chf$q_mch_esf_addr; __void_ptr64 chf$ph_mch_esf_addr; };
    __extension__ union { long long chf$q_mch_sig_addr; __void_ptr64 chf$ph_mch_sig_addr; };
    __extension__ union {
        long long chf$q_mch_savr0, chf$ih_mch_savr0, chf$ih_mch_retval, chf$l_mch_savr0;
        __extension__ struct { int chf$il_mch_savr0_low, chf$il_mch_savr0_high; };
    };
    __extension__ union {
        long long chf$q_mch_savr1, chf$ih_mch_savr1, chf$ih_mch_retval2, chf$l_mch_savr1;
    };
    long long chf$q_mch_savr16, chf$q_mch_savr17, chf$q_mch_savr18, chf$q_mch_savr19;
    long long chf$q_mch_savr20, chf$q_mch_savr21, chf$q_mch_savr22, chf$q_mch_savr23;
    long long chf$q_mch_savr24, chf$q_mch_savr25, chf$q_mch_savr26, chf$q_mch_savr27;
    long long chf$q_mch_savr28;
    long long chf$q_mch_savf0, chf$q_mch_savf1, chf$q_mch_savf10, chf$q_mch_savf11;
    long long chf$q_mch_savf12, chf$q_mch_savf13, chf$q_mch_savf14, chf$q_mch_savf15;
    long long chf$q_mch_savf16, chf$q_mch_savf17, chf$q_mch_savf18, chf$q_mch_savf19;
    long long chf$q_mch_savf20, chf$q_mch_savf21, chf$q_mch_savf22, chf$q_mch_savf23;
    long long chf$q_mch_savf24, chf$q_mch_savf25, chf$q_mch_savf26, chf$q_mch_savf27;
    long long chf$q_mch_savf28, chf$q_mch_savf29, chf$q_mch_savf30;
    __void_ptr64 chf$ph_mch_sig64_addr;
} CHFDEF2, CHF$MECH_ARRAY;

#endif
