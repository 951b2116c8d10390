/* Telling a user, such as one that the program has changed to, that the install is closed to them.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "call/bridge.h"

static bool is_refused(const char *path)
{
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file >= 0) {
        close(file);
    }
    return file < 0 && errno == EACCES;
}

const char *pagelet_refusal(const char *path)
{
    static char text[PATH_MAX + 256];
    if (!is_refused(path)) {
        return NULL;
    }
    snprintf(text, sizeof text,
             "user %u may not read %s; install Pagelet and its Python where every user that the "
             "program runs as can read them",
             geteuid(), path);
    return text;
}
