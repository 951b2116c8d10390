/* The cc$rms_ blocks, which programs copy to initialise their own. */
#include <rms.h>

#define BLOCK(tag, lower, upper, ...)                                                              \
    __attribute__((visibility("default"))) struct tag lower = {__VA_ARGS__}, upper = {__VA_ARGS__}

BLOCK(FAB, cc$rms_fab, CC$RMS_FAB, .fab$b_bid = FAB$C_BID, .fab$b_bln = FAB$C_BLN,
      .fab$b_fac = FAB$M_GET, .fab$b_rfm = FAB$C_RFM_DFLT);
BLOCK(NAM, cc$rms_nam, CC$RMS_NAM, .nam$b_bid = NAM$C_BID, .nam$b_bln = NAM$C_BLN);
BLOCK(RAB, cc$rms_rab, CC$RMS_RAB, .rab$b_bid = RAB$C_BID, .rab$b_bln = RAB$C_BLN);
BLOCK(XABALL, cc$rms_xaball, CC$RMS_XABALL, .xab$b_cod = XAB$C_ALL, .xab$b_bln = XAB$C_ALLLEN);
BLOCK(XABDAT, cc$rms_xabdat, CC$RMS_XABDAT, .xab$b_cod = XAB$C_DAT, .xab$b_bln = XAB$C_DATLEN);
BLOCK(XABFHC, cc$rms_xabfhc, CC$RMS_XABFHC, .xab$b_cod = XAB$C_FHC, .xab$b_bln = XAB$C_FHCLEN);
BLOCK(XABPRO, cc$rms_xabpro, CC$RMS_XABPRO, .xab$b_cod = XAB$C_PRO, .xab$b_bln = XAB$C_PROLEN,
      .xab$w_pro = 0xFFFF /* the default protection */);
BLOCK(XABRDT, cc$rms_xabrdt, CC$RMS_XABRDT, .xab$b_cod = XAB$C_RDT, .xab$b_bln = XAB$C_RDTLEN);
BLOCK(XABSUM, cc$rms_xabsum, CC$RMS_XABSUM, .xab$b_cod = XAB$C_SUM, .xab$b_bln = XAB$C_SUMLEN);
