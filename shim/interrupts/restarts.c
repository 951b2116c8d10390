/* The function of restarts.h. */
#include "interrupts/restarts.h"

#include <errno.h>
#include <poll.h>
#include <sys/syscall.h>
#include <termios.h>

#include "interrupts/places.h"
#include "interrupts/shelter.h"

/* A restart would begin a terminal's VTIME afresh, and so for ever. It is waited out here. */
static bool times_out(int fd)
{
    enum { TENTH = 100 };
    struct termios modes;
    return tcgetattr(fd, &modes) == 0 && !(modes.c_lflag & ICANON) && !modes.c_cc[VMIN] &&
           poll(&(struct pollfd){fd, POLLIN, 0}, 1, modes.c_cc[VTIME] * TENTH) == 0;
}

void pagelet_settle_restart(greg_t *registers, unsigned breaks)
{
    if (!pagelet_will_restart(registers)) {
        return;
    }
    bool is_read = registers[REG_RAX] == SYS_read || registers[REG_RAX] == SYS_readv;
    bool is_over = is_read && breaks == pagelet_breaks_run && times_out((int)registers[REG_RDI]);
    if (is_over || breaks != pagelet_breaks_run) {
        registers[REG_RAX] = is_over ? 0 : -EINTR;
        registers[REG_RIP] = registers[REG_RCX];
    }
}
