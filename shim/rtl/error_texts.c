/* DEC C's strerror and perror, for which the error EVMSERR stands for a condition value. */
#include <descrip.h>
#include <errno.h>
#include <pthread.h>
#include <ssdef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EVMSERR = 65535, TEXT_ONLY = 1, LONGEST_MESSAGE = 256 };

int sys$getmsg(uint64_t status, uint16_t *length, struct dsc64$descriptor_s *buffer, uint64_t flags,
               void *counts);

/* Linux's library never sets it. It starts as a failure, so that exit(vaxc$errno) is one. */
int vaxc$errno = SS$_ABORT;

static pthread_key_t text_key;

static void make_key(void)
{
    pthread_key_create(&text_key, free);
}

/* Each thread has one. It is in the heap, so that its address fits a short pointer. */
static char *text_buffer(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static char last_resort[LONGEST_MESSAGE + 1];
    pthread_once(&once, make_key);
    char *text = pthread_getspecific(text_key);
    if (!text) {
        text = malloc(sizeof last_resort);
        pthread_setspecific(text_key, text);
    }
    return text ? text : last_resort;
}

char *pagelet$strerror_of(int error, int status)
{
    if (error != EVMSERR) {
        return strerror(error);
    }
    int saved = errno;
    char *text = text_buffer();
    struct dsc64$descriptor_s buffer = {.dsc64$w_mbo = 1,
                                        .dsc64$l_mbmo = -1,
                                        .dsc64$q_length = LONGEST_MESSAGE,
                                        .dsc64$pq_pointer = text};
    uint16_t length = 0;
    sys$getmsg((unsigned)status, &length, &buffer, TEXT_ONLY, NULL);
    errno = saved;
    text[length] = '\0';
    return text;
}

char *pagelet$strerror(int error)
{
    return pagelet$strerror_of(error, vaxc$errno);
}

void pagelet$perror(const char *prefix)
{
    if (errno != EVMSERR) {
        perror(prefix);
        return;
    }
    int has_prefix = prefix && *prefix;
    (void)fprintf(stderr, "%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "",
                  pagelet$strerror(EVMSERR));
}
