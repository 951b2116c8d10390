/* The DEC C type names that the VMS headers use. */
#ifndef __PAGELET_BASE_LOADED
#define __PAGELET_BASE_LOADED 1

#ifndef __int64
#define __int64 long long
#endif
#ifndef __int32
#define __int32 int
#endif
#ifndef __int16
#define __int16 short
#endif

/* In the vms data model a pointer of these headers has 32 bits, whatever size the program has
   chosen, unless this follows its star. In the linux model every pointer has 64. */
#ifdef __PAGELET_VMS_MODEL
#define __PAGELET_64 __ptr64
#else
#define __PAGELET_64
#endif

typedef void *__void_ptr32, *__PAGELET_64 __void_ptr64;
typedef const void *__const_void_ptr32, *__PAGELET_64 __const_void_ptr64;
typedef char *__char_ptr32, *__PAGELET_64 __char_ptr64;
typedef const char *__const_char_ptr32, *__PAGELET_64 __const_char_ptr64;
typedef __char_ptr32 *__char_ptr_ptr32;
typedef __char_ptr64 *__PAGELET_64 __char_ptr_ptr64;

#endif
