/* The status area in which a 64-bit request reports its end. */
#ifndef __IOSADEF_LOADED
#define __IOSADEF_LOADED 1

#include <pagelet/base.h>

/* generated: constants iosa */
#define IOSA$C_LENGTH 32
#define IOSA$K_LENGTH 32
#define IOSA$S_L 4
#define IOSA$S_CONTEXT 8
#define IOSA$S_CONTEXT_ID 8
#define IOSA$S_CONTEXT_P 8
#define IOSA$S_CONTEXT_Q 8
#define IOSA$S_COUNT 8
#define IOSA$S_COUNT_Q 8
#define IOSA$S_IOSB 8
#define IOSA$S_RESL 8
#define IOSA$S_RESQ 8
#define IOSA$S_STATUSQ 8
#define IOSA$S_UPDSEC_NOWRT_VA 8
#define IOSA$S_IOSA 32
#define IOSA$S_IOSADEF 32
/* end generated */

typedef struct _iosa {
    unsigned int iosa$l_status;
    unsigned int iosa$l_resd;
    unsigned long long iosa$q_count_q;
    __extension__ union {
        unsigned long long iosa$q_context_q;
        __void_ptr64 iosa$ph_updsec_nowrt_va;
    };
    unsigned long long iosa$q_resq;
} IOSA;

#endif
