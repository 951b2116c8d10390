/* Names for 64-bit pointers. */
#ifndef __FAR_POINTERS_LOADED
#define __FAR_POINTERS_LOADED 1

#include <pagelet/base.h>

typedef void *__PAGELET_64 VOID_PQ;
typedef char *__PAGELET_64 CHAR_PQ;
typedef short *__PAGELET_64 SHORT_PQ;
typedef unsigned short *__PAGELET_64 USHORT_PQ;
typedef int *__PAGELET_64 INT_PQ;
typedef unsigned int *__PAGELET_64 UINT_PQ;
__extension__ typedef __int64 *__PAGELET_64 INT64_PQ;
__extension__ typedef unsigned __int64 *__PAGELET_64 UINT64_PQ;

typedef VOID_PQ *__PAGELET_64 VOID_PPQ;
typedef CHAR_PQ *__PAGELET_64 CHAR_PPQ;
typedef SHORT_PQ *__PAGELET_64 SHORT_PPQ;
typedef USHORT_PQ *__PAGELET_64 USHORT_PPQ;
typedef INT_PQ *__PAGELET_64 INT_PPQ;
typedef UINT_PQ *__PAGELET_64 UINT_PPQ;
typedef INT64_PQ *__PAGELET_64 INT64_PPQ;
typedef UINT64_PQ *__PAGELET_64 UINT64_PPQ;

#endif
