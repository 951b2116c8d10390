/* What the RMS control blocks have in common.

   Every number is at its VMS offset, and so is every pointer in the vms data model. In the linux
   model a pointer has 64 bits, so it lies past the block's VMS length, and its VMS place, a member
   named __vms_..., stays zero. A prototype block therefore serves both models. */
#ifndef __PAGELET_RMS_BLOCKS_LOADED
#define __PAGELET_RMS_BLOCKS_LOADED 1

#ifdef __cplusplus
#define __PAGELET_PROTOTYPE_BLOCK(tag, lower, upper) extern "C" struct tag lower, upper
#else
#define __PAGELET_PROTOTYPE_BLOCK(tag, lower, upper) extern struct tag lower, upper
#endif

/* A block names each group of pointers twice: where VMS has it, and at the end. */
#ifdef __PAGELET_VMS_MODEL
#define __PAGELET_IN_PLACE(pointers, filling) pointers;
#define __PAGELET_AT_END(pointers)
#else
#define __PAGELET_IN_PLACE(pointers, filling) unsigned int filling;
#define __PAGELET_AT_END(pointers) pointers;
#endif

struct FAB;
struct NAM;

#endif
