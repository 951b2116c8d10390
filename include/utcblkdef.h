/* A UTC time, as $GETUTC returns it. */
#ifndef __UTCBLKDEF_LOADED
#define __UTCBLKDEF_LOADED 1

/* generated: constants utcblk */
#define UTCBLK$S_UTCBLK 16
#define UTCBLK$S_TIME_BLOCK 16
/* end generated */

typedef struct _utcblk {
    int utcblk$o_time_block[4];
} UTCBLK;

#endif
