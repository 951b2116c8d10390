/* The flag and floating-point types of LIB$WAIT. */
#ifndef __LIBWAITDEF_LOADED
#define __LIBWAITDEF_LOADED 1

/* generated: constants lib LIB$K_NOWAKE..LIB$K_IEEE_T */
#define LIB$K_NOWAKE 1
#define LIB$K_VAX_F 0
#define LIB$K_VAX_D 1
#define LIB$K_VAX_G 2
#define LIB$K_VAX_H 3
#define LIB$K_IEEE_S 4
#define LIB$K_IEEE_T 5
/* end generated */

#endif
