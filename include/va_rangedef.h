/* A range of 32-bit addresses. */
#ifndef __VA_RANGEDEF_LOADED
#define __VA_RANGEDEF_LOADED 1

/* generated: constants va_range */
#define VA_RANGE$C_LENGTH 8
#define VA_RANGE$K_LENGTH 8
#define VA_RANGE$S_VA_RANGE 8
/* end generated */

/* The members are pointers, so in the linux data model the structure takes 16 bytes, not 8. */
struct _va_range {
    void *va_range$ps_start_va;
    void *va_range$ps_end_va;
};
typedef struct _va_range VA_RANGE;

#endif
