/* Room for a text that a function returns, with a copy for each thread. Unlike a thread-local
   variable it is in the heap, so its address fits a short pointer. */
#ifndef PAGELET_THREAD_TEXT_H
#define PAGELET_THREAD_TEXT_H

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "base/base.h"

/* Each file that includes this has one such room. */
enum { PAGELET_LONGEST_TEXT = 256 };
static pthread_key_t pagelet_text_key;

static inline void pagelet_make_text_key(void)
{
    pthread_key_create(&pagelet_text_key, free);
}

static inline char *pagelet_thread_text(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static char last_resort[PAGELET_LONGEST_TEXT + 1];
    pthread_once(&once, pagelet_make_text_key);
    char *text = pthread_getspecific(pagelet_text_key);
    if (!text) {
        int caller_errno = errno;
        text = malloc(sizeof last_resort);
        pthread_setspecific(pagelet_text_key, text);
        errno = caller_errno;
    }
    return text ? text : last_resort;
}

#endif
