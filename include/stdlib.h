/* The C library's stdlib.h. Under the driver a status of 1 means success, so EXIT_FAILURE is the
   VMS value: an error that prints no message. */
#pragma GCC system_header
#include_next <stdlib.h>

#if defined __PAGELET_DRIVER && !defined __PAGELET_POSIX_EXIT
#undef EXIT_FAILURE
#define EXIT_FAILURE 0x10000002
#endif

#ifndef __PAGELET_STDLIB_LOADED
#define __PAGELET_STDLIB_LOADED 1
#include <pagelet/base.h>

#ifdef __cplusplus
extern "C" {
#endif
/* The 32-bit forms give a block below 2 GB, or fail. The others go higher when they must. */
void *_malloc32(size_t), *_calloc32(size_t, size_t), *_realloc32(__void_ptr64, size_t);
__void_ptr64 _malloc64(size_t), _calloc64(size_t, size_t), _realloc64(__void_ptr64, size_t);
#ifdef __cplusplus
}
#endif

#if defined __INITIAL_POINTER_SIZE && __INITIAL_POINTER_SIZE == 64
#pragma redefine_extname malloc _malloc64
#pragma redefine_extname calloc _calloc64
#pragma redefine_extname realloc _realloc64
#endif
#endif
