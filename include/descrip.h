/* String descriptors. */
#ifndef __DESCRIP_LOADED
#define __DESCRIP_LOADED 1

#include <pagelet/base.h>

/* generated: constants dsc */
#define DSC$C_D_BLN 8
#define DSC$C_J_BLN 8
#define DSC$C_P_BLN 8
#define DSC$C_S_BLN 8
#define DSC$C_VS_BLN 8
#define DSC$C_Z_BLN 8
#define DSC$C_JI_BLN 12
#define DSC$C_PI_BLN 12
#define DSC$C_SD_BLN 12
#define DSC$C_UBS_BLN 12
#define DSC$K_CLASS_Z 0
#define DSC$K_DTYPE_Z 0
#define DSC$K_CLASS_S 1
#define DSC$K_DTYPE_V 1
#define DSC$K_CLASS_D 2
#define DSC$K_DTYPE_BU 2
#define DSC$K_CLASS_V 3
#define DSC$K_DTYPE_WU 3
#define DSC$K_CLASS_A 4
#define DSC$K_DTYPE_LU 4
#define DSC$K_CLASS_P 5
#define DSC$K_DTYPE_QU 5
#define DSC$K_CLASS_PI 6
#define DSC$K_DTYPE_B 6
#define DSC$K_CLASS_J 7
#define DSC$K_DTYPE_W 7
#define DSC$K_CLASS_JI 8
#define DSC$K_DTYPE_L 8
#define DSC$K_D_BLN 8
#define DSC$K_J_BLN 8
#define DSC$K_P_BLN 8
#define DSC$K_S_BLN 8
#define DSC$K_VS_BLN 8
#define DSC$K_Z_BLN 8
#define DSC$K_CLASS_SD 9
#define DSC$K_DTYPE_Q 9
#define DSC$K_CLASS_NCA 10
#define DSC$K_DTYPE_F 10
#define DSC$K_CLASS_VS 11
#define DSC$K_DTYPE_D 11
#define DSC$K_CLASS_VSA 12
#define DSC$K_DTYPE_FC 12
#define DSC$K_JI_BLN 12
#define DSC$K_PI_BLN 12
#define DSC$K_SD_BLN 12
#define DSC$K_UBS_BLN 12
#define DSC$K_CLASS_UBS 13
#define DSC$K_DTYPE_DC 13
#define DSC$K_CLASS_UBA 14
#define DSC$K_DTYPE_T 14
#define DSC$K_CLASS_SB 15
#define DSC$K_DTYPE_NU 15
#define DSC$K_CLASS_UBSB 16
#define DSC$K_DTYPE_NL 16
#define DSC$K_DTYPE_NLO 17
#define DSC$K_DTYPE_NR 18
#define DSC$K_DTYPE_NRO 19
#define DSC$K_DTYPE_NZ 20
#define DSC$K_DTYPE_P 21
#define DSC$K_DTYPE_ZI 22
#define DSC$K_DTYPE_ZEM 23
#define DSC$K_DTYPE_DSC 24
#define DSC$K_DTYPE_OU 25
#define DSC$K_DTYPE_O 26
#define DSC$K_DTYPE_G 27
#define DSC$K_DTYPE_H 28
#define DSC$K_DTYPE_GC 29
#define DSC$K_DTYPE_HC 30
#define DSC$K_DTYPE_CIT 31
#define DSC$K_DTYPE_BPV 32
#define DSC$K_DTYPE_BLV 33
#define DSC$K_DTYPE_VU 34
#define DSC$K_DTYPE_ADT 35
#define DSC$K_DTYPE_VT 37
#define DSC$K_DTYPE_T2 38
#define DSC$K_DTYPE_FS 52
#define DSC$K_DTYPE_FT 53
#define DSC$K_DTYPE_FSC 54
#define DSC$K_DTYPE_FTC 55
#define DSC$K_DTYPE_FX 57
#define DSC$K_DTYPE_FXC 58
#define DSC$K_DTYPE_CAD 178
#define DSC$K_DTYPE_ENT 179
#define DSC$K_DTYPE_GBL 180
#define DSC$K_DTYPE_EPT 181
#define DSC$K_DTYPE_R11 182
#define DSC$K_DTYPE_FLD 183
#define DSC$K_DTYPE_PCT 184
#define DSC$K_DTYPE_DPC 185
#define DSC$K_DTYPE_LBL 186
#define DSC$K_DTYPE_SLB 187
#define DSC$K_DTYPE_MOD 188
#define DSC$K_DTYPE_EOM 189
#define DSC$K_DTYPE_RTN 190
#define DSC$K_CLASS_BFA 191
#define DSC$K_DTYPE_EOR 191
#define DSC$S_DSCDEF1 8
#define DSC$S_DSCDEF2 8
#define DSC$S_DSCDEF3 12
#define DSC$S_DSCDEF4 12
#define DSC$S_DSCDEF8 12
#define DSC$S_DSCDEF 14
#define DSC$S_DSCDEF9 16
#define DSC$S_DSCDEF10 20
#define DSC$S_DSCDEF5 20
#define DSC$S_DSCDEF6 28
#define DSC$S_DSCDEF7 28
/* end generated */

/* generated: constants dsc64 */
#define DSC64$C_D_BLN 24
#define DSC64$C_J_BLN 24
#define DSC64$C_P_BLN 24
#define DSC64$C_S_BLN 24
#define DSC64$C_VS_BLN 24
#define DSC64$C_Z_BLN 24
#define DSC64$C_JI_BLN 32
#define DSC64$C_PI_BLN 32
#define DSC64$C_SD_BLN 32
#define DSC64$C_UBS_BLN 32
#define DSC64$K_CLASS_Z 0
#define DSC64$K_DTYPE_Z 0
#define DSC64$K_CLASS_S 1
#define DSC64$K_DTYPE_V 1
#define DSC64$K_CLASS_D 2
#define DSC64$K_DTYPE_BU 2
#define DSC64$K_CLASS_V 3
#define DSC64$K_DTYPE_WU 3
#define DSC64$K_CLASS_A 4
#define DSC64$K_DTYPE_LU 4
#define DSC64$K_CLASS_P 5
#define DSC64$K_DTYPE_QU 5
#define DSC64$K_CLASS_PI 6
#define DSC64$K_DTYPE_B 6
#define DSC64$K_CLASS_J 7
#define DSC64$K_DTYPE_W 7
#define DSC64$K_DTYPE_L 8
#define DSC64$K_CLASS_SD 9
#define DSC64$K_DTYPE_Q 9
#define DSC64$K_CLASS_NCA 10
#define DSC64$K_DTYPE_F 10
#define DSC64$K_CLASS_VS 11
#define DSC64$K_DTYPE_D 11
#define DSC64$K_CLASS_VSA 12
#define DSC64$K_DTYPE_FC 12
#define DSC64$K_CLASS_UBS 13
#define DSC64$K_DTYPE_DC 13
#define DSC64$K_CLASS_UBA 14
#define DSC64$K_DTYPE_T 14
#define DSC64$K_CLASS_SB 15
#define DSC64$K_DTYPE_NU 15
#define DSC64$K_CLASS_UBSB 16
#define DSC64$K_DTYPE_NL 16
#define DSC64$K_DTYPE_NLO 17
#define DSC64$K_DTYPE_NR 18
#define DSC64$K_DTYPE_NRO 19
#define DSC64$K_DTYPE_NZ 20
#define DSC64$K_DTYPE_P 21
#define DSC64$K_DTYPE_ZI 22
#define DSC64$K_DTYPE_ZEM 23
#define DSC64$K_DTYPE_DSC 24
#define DSC64$K_D_BLN 24
#define DSC64$K_J_BLN 24
#define DSC64$K_P_BLN 24
#define DSC64$K_S_BLN 24
#define DSC64$K_VS_BLN 24
#define DSC64$K_Z_BLN 24
#define DSC64$K_DTYPE_OU 25
#define DSC64$K_DTYPE_O 26
#define DSC64$K_DTYPE_G 27
#define DSC64$K_DTYPE_H 28
#define DSC64$K_DTYPE_GC 29
#define DSC64$K_DTYPE_HC 30
#define DSC64$K_DTYPE_CIT 31
#define DSC64$K_DTYPE_BPV 32
#define DSC64$K_JI_BLN 32
#define DSC64$K_PI_BLN 32
#define DSC64$K_SD_BLN 32
#define DSC64$K_UBS_BLN 32
#define DSC64$K_DTYPE_BLV 33
#define DSC64$K_DTYPE_VU 34
#define DSC64$K_DTYPE_ADT 35
#define DSC64$K_DTYPE_VT 37
#define DSC64$K_DTYPE_T2 38
#define DSC64$K_DTYPE_FS 52
#define DSC64$K_DTYPE_FT 53
#define DSC64$K_DTYPE_FSC 54
#define DSC64$K_DTYPE_FTC 55
#define DSC64$K_DTYPE_FX 57
#define DSC64$K_DTYPE_FXC 58
#define DSC64$K_DTYPE_CAD 178
#define DSC64$K_DTYPE_ENT 179
#define DSC64$K_DTYPE_GBL 180
#define DSC64$K_DTYPE_EPT 181
#define DSC64$K_DTYPE_R11 182
#define DSC64$K_DTYPE_FLD 183
#define DSC64$K_DTYPE_PCT 184
#define DSC64$K_DTYPE_DPC 185
#define DSC64$K_DTYPE_LBL 186
#define DSC64$K_DTYPE_SLB 187
#define DSC64$K_DTYPE_MOD 188
#define DSC64$K_DTYPE_EOM 189
#define DSC64$K_DTYPE_RTN 190
#define DSC64$K_DTYPE_EOR 191
#define DSC64$S_A0 8
#define DSC64$S_ARSIZE 8
#define DSC64$S_BASE 8
#define DSC64$S_FRAME 8
#define DSC64$S_LENGTH 8
#define DSC64$S_M1 8
#define DSC64$S_M2 8
#define DSC64$S_MAXSTRLEN 8
#define DSC64$S_POINTER 8
#define DSC64$S_POS 8
#define DSC64$S_S1 8
#define DSC64$S_S2 8
#define DSC64$S_SB_L1 8
#define DSC64$S_SB_U1 8
#define DSC64$S_UBSB_L1 8
#define DSC64$S_UBSB_U1 8
#define DSC64$S_V0 8
#define DSC64$S_DSCDEF64 16
#define DSC64$S_DSCDEF1_64 24
#define DSC64$S_DSCDEF2_64 24
#define DSC64$S_DSCDEF3_64 32
#define DSC64$S_DSCDEF8_64 32
#define DSC64$S_DSCDEF9_64 40
#define DSC64$S_DSCDEF10_64 48
#define DSC64$S_DSCDEF5_64 48
#define DSC64$S_DSCDEF6_64 64
#define DSC64$S_DSCDEF7_64 64
/* end generated */

/* These hold a pointer, so in the linux data model they take 16 bytes, not 8. */
#define __PAGELET_DESCRIPTOR(tag)                                                                  \
    struct tag {                                                                                   \
        unsigned short dsc$w_length;                                                               \
        unsigned char dsc$b_dtype;                                                                 \
        unsigned char dsc$b_class;                                                                 \
        char *dsc$a_pointer;                                                                       \
    }
__PAGELET_DESCRIPTOR(dsc$descriptor);
__PAGELET_DESCRIPTOR(dsc$descriptor_s);
__PAGELET_DESCRIPTOR(dsc$descriptor_d);

#define __PAGELET_DESCRIPTOR_64(tag)                                                               \
    struct tag {                                                                                   \
        unsigned short dsc64$w_mbo; /* 1 */                                                        \
        unsigned char dsc64$b_dtype;                                                               \
        unsigned char dsc64$b_class;                                                               \
        int dsc64$l_mbmo; /* -1 */                                                                 \
        unsigned __int64 dsc64$q_length;                                                           \
        __char_ptr64 dsc64$pq_pointer;                                                             \
    }
__PAGELET_DESCRIPTOR_64(dsc64$descriptor);
__PAGELET_DESCRIPTOR_64(dsc64$descriptor_s);
__PAGELET_DESCRIPTOR_64(dsc64$descriptor_d);

/* Define a descriptor of a string literal or a character array, less its last byte. */
#define $DESCRIPTOR(name, string)                                                                  \
    struct dsc$descriptor_s name = {sizeof(string) - 1, DSC$K_DTYPE_T, DSC$K_CLASS_S,              \
                                    (__char_ptr32)(string)}
#define $DESCRIPTOR64(name, string)                                                                \
    struct dsc64$descriptor_s name = {1,  DSC64$K_DTYPE_T,    DSC64$K_CLASS_S,                     \
                                      -1, sizeof(string) - 1, (__char_ptr64)(string)}

#endif
