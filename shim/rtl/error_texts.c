/* DEC C's strerror and perror, for which the error EVMSERR stands for a condition value. */
#include <descrip.h>
#include <errno.h>
#include <ssdef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/state.h"
#include "memory/low_heap.h"
#include "rtl/thread_text.h"

enum { EVMSERR = 65535, TEXT_ONLY = 1 };

int sys$getmsg(uint64_t status, uint16_t *length, struct dsc64$descriptor_s *buffer, uint64_t flags,
               void *counts);

/* Linux's library never sets it. It starts as a failure, so that exit(vaxc$errno) is one. */
int vaxc$errno = SS$_ABORT;

/* A translated text lies in a file that Linux has mapped above 2 GB. */
static char *linux_text(int error)
{
    char *text = strerror(error);
    if (!pagelet_process.is_vms_model || !pagelet_is_high(text, 1)) {
        return text;
    }
    char *copy = pagelet_thread_text();
    snprintf(copy, PAGELET_LONGEST_TEXT + 1, "%s", text);
    return copy;
}

char *pagelet$strerror_of(int error, int status)
{
    if (error != EVMSERR) {
        return linux_text(error);
    }
    int saved = errno;
    char *text = pagelet_thread_text();
    struct dsc64$descriptor_s buffer = {.dsc64$w_mbo = 1,
                                        .dsc64$l_mbmo = -1,
                                        .dsc64$q_length = PAGELET_LONGEST_TEXT,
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
