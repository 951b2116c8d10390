/* glibc's guards. It runs them for longjmp too, which it does not do for pthread_cleanup_push's. */
#ifndef PAGELET_GUARDS_H
#define PAGELET_GUARDS_H

#include <pthread.h>

void _pthread_cleanup_push(struct _pthread_cleanup_buffer *buffer, void (*routine)(void *),
                           void *argument);
void _pthread_cleanup_pop(struct _pthread_cleanup_buffer *buffer, int execute);

#endif
