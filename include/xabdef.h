/* What the extended attribute blocks have in common. */
#ifndef __XABDEF_LOADED
#define __XABDEF_LOADED 1

#include <pagelet/rms_blocks.h>

/* generated: constants xab */
#define XAB$C_DAT 18
#define XAB$C_DATLEN 44
#define XAB$K_DATLEN 44
#define XAB$C_PRO 19
#define XAB$C_PROLEN 88
#define XAB$K_PROLEN 88
#define XAB$C_ALL 20
#define XAB$C_ALLLEN 32
#define XAB$K_ALLLEN 32
#define XAB$C_SUM 22
#define XAB$C_SUMLEN 12
#define XAB$K_SUMLEN 12
#define XAB$C_FHC 29
#define XAB$C_FHCLEN 44
#define XAB$K_FHCLEN 44
#define XAB$C_RDT 30
#define XAB$C_RDTLEN 20
#define XAB$K_RDTLEN 20
#define XAB$C_DATLEN_V2 36
#define XAB$K_DATLEN_V2 36
#define XAB$C_PROLEN_V3 16
#define XAB$K_PROLEN_V3 16
#define XAB$C_ANY 0
#define XAB$C_CYL 1
#define XAB$C_LBN 2
#define XAB$C_VBN 3
#define XAB$C_RFI 4
#define XAB$V_SYS 0
#define XAB$S_SYS 4
#define XAB$V_OWN 4
#define XAB$S_OWN 4
#define XAB$V_GRP 8
#define XAB$S_GRP 4
#define XAB$V_WLD 12
#define XAB$S_WLD 4
#define XAB$M_NOREAD 0x1
#define XAB$M_NOWRITE 0x2
#define XAB$M_NOEXE 0x4
#define XAB$M_NODEL 0x8
#define XAB$M_PROPAGATE 0x1
#define XAB$M_HRD 0x1
#define XAB$M_ONC 0x2
#define XAB$M_CBT 0x20
#define XAB$M_CTG 0x80
#define XAB$M_FTN 0x1
#define XAB$M_CR 0x2
#define XAB$M_PRN 0x4
#define XAB$M_BLK 0x8
#define XAB$V_NOREAD 0
#define XAB$V_NOWRITE 1
#define XAB$V_NOEXE 2
#define XAB$V_NODEL 3
#define XAB$V_PROPAGATE 0
#define XAB$V_HRD 0
#define XAB$V_ONC 1
#define XAB$V_CBT 5
#define XAB$V_CTG 7
#define XAB$V_FTN 0
#define XAB$V_CR 1
#define XAB$V_PRN 2
#define XAB$V_BLK 3
/* end generated */

#define __PAGELET_XAB_START \
    unsigned char xab$b_cod, xab$b_bln; \
    unsigned short __vms_spare; \
    __PAGELET_IN_PLACE(void *xab$l_nxt, __vms_nxt)

/* The members so far take `used` of the block's `size` bytes on VMS. In the linux data model every
   block has xab$l_nxt at offset 88. */
#ifdef __PAGELET_VMS_MODEL
#define __PAGELET_XAB_END(used, size) __extension__ unsigned char __vms_rest[(size) - (used)];
#else
#define __PAGELET_XAB_END(used, size) unsigned char __vms_rest[88 - (used)]; void *xab$l_nxt;
#endif

/* A VMS time, on a longword boundary. */
typedef long long __pagelet_xab_time __attribute__((__aligned__(4)));

typedef struct XAB {
    __PAGELET_XAB_START
    __PAGELET_XAB_END(8, 8)
} XABDEF;
#define xabdef XAB
#define _xabdef XAB

#endif
