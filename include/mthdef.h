/* The condition values of the mathematical routines. */
#ifndef __MTHDEF_LOADED
#define __MTHDEF_LOADED 1

/* generated: constants mth */
#define MTH$_FACILITY 22
#define MTH$_WRONUMARG 1475204
#define MTH$_INVARGMAT 1475212
#define MTH$_UNDEXP 1475220
#define MTH$_LOGZERNEG 1475228
#define MTH$_SQUROONEG 1475236
#define MTH$_SIGLOSMAT 1475260
#define MTH$_SINCOSSIG 1475260
#define MTH$_FLOOVEMAT 1475268
#define MTH$_FLOUNDMAT 1475276
#define MTH$_NOTIMP 1475284
/* end generated */

#endif
