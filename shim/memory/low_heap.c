/* The variables of low_heap.h. */
#include "memory/low_heap.h"

/* The heap mutex is the last in the order, after the service mutex and the interpreter lock,
   because a service may allocate. It guards the low heap's growth near its ceiling, with glibc's
   M_MMAP_MAX setting, and the segment that mirror.c shows. A fork holds it. */
pthread_mutex_t pagelet_heap_mutex = PTHREAD_MUTEX_INITIALIZER;

PAGELET_THREAD_LOCAL volatile bool pagelet_wants_any_address;
