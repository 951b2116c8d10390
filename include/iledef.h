/* Item list entries. */
#ifndef __ILEDEF_LOADED
#define __ILEDEF_LOADED 1

#include <pagelet/base.h>

/* generated: constants ile2 */
#define ILE2$C_LENGTH 8
#define ILE2$K_LENGTH 8
#define ILE2$S_ILE2 8
/* end generated */

/* generated: constants ile3 */
#define ILE3$C_LENGTH 12
#define ILE3$K_LENGTH 12
#define ILE3$S_ILE3 12
/* end generated */

/* generated: constants ilea_64 */
#define ILEA_64$C_LENGTH 24
#define ILEA_64$K_LENGTH 24
#define ILEA_64$S_BUFADDR 8
#define ILEA_64$S_LENGTH 8
#define ILEA_64$S_ILEA_64 24
/* end generated */

/* generated: constants ileb_64 */
#define ILEB_64$C_LENGTH 32
#define ILEB_64$K_LENGTH 32
#define ILEB_64$S_BUFADDR 8
#define ILEB_64$S_LENGTH 8
#define ILEB_64$S_RETLEN_ADDR 8
#define ILEB_64$S_ILEB_64 32
/* end generated */

/* The addresses are pointers, so in the linux data model an ILE2 takes 16 bytes and an ILE3 24. */
typedef struct _ile2 {
    unsigned short ile2$w_length;
    unsigned short ile2$w_code;
    void *ile2$ps_bufaddr;
} ILE2;

typedef struct _ile3 {
    unsigned short ile3$w_length;
    unsigned short ile3$w_code;
    void *ile3$ps_bufaddr;
    unsigned short *ile3$ps_retlen_addr;
} ILE3;

/* In a 64-bit entry, mbo must be 1 and mbmo must be -1. */
typedef struct _ilea_64 {
    unsigned short ilea_64$w_mbo;
    unsigned short ilea_64$w_code;
    int ilea_64$l_mbmo;
    unsigned __int64 ilea_64$q_length;
    __void_ptr64 ilea_64$pq_bufaddr;
} ILEA_64;

typedef struct _ileb_64 {
    unsigned short ileb_64$w_mbo;
    unsigned short ileb_64$w_code;
    int ileb_64$l_mbmo;
    unsigned __int64 ileb_64$q_length;
    __void_ptr64 ileb_64$pq_bufaddr;
    __void_ptr64 ileb_64$pq_retlen_addr;
} ILEB_64;

#endif
