/* System V messages, each of which begins with a `long`. */
#include <string.h>
#include <sys/msg.h>

#include "vms_model/c_library/adaptor.h"

struct short_message {
    int32_t type;
    char text[];
};

struct wide_message {
    long type;
    char text[];
};

int VMS(msgsnd)(int queue, const struct short_message *message, uint32_t size, int flags)
{
    FREED struct wide_message *wide = malloc(sizeof *wide + size);
    if (!wide) {
        return -1;
    }
    wide->type = message->type;
    memcpy(wide->text, message->text, size);
    return msgsnd(queue, wide, size, flags);
}

long VMS(msgrcv)(int queue, struct short_message *message, uint32_t size, int32_t type, int flags)
{
    FREED struct wide_message *wide = malloc(sizeof *wide + size);
    ssize_t length = wide ? msgrcv(queue, wide, size, type, flags) : -1;
    if (length >= 0) {
        message->type = wide->type == (int32_t)wide->type ? (int32_t)wide->type
                                                          : pagelet$linux_number(wide->type);
        memcpy(message->text, wide->text, length);
    }
    return length;
}
