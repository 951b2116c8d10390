/* A created process's record follows a $SETPRV that is its only call. */
#include <descrip.h>
#include <efndef.h>
#include <iledef.h>
#include <jpidef.h>
#include <prvdef.h>
#include <starlet.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv) {
    unsigned long long mask = PRV$M_WORLD, held = PRV$M_WORLD | PRV$M_GROUP;
    if (getenv("CREATED")) {
        sys$setprv(0, &mask, 0, 0);
        pause();
    }
    struct dsc$descriptor_s image = {strlen(argv[0]), 0, 0, argv[0]};
    ILE3 items[] = {{sizeof held, JPI$_CURPRIV, &held, 0}, {0}};
    unsigned pid;
    setenv("CREATED", "1", 1);
    int status = sys$creprc(&pid, &image, 0, 0, 0, &held, 0, 0, 4, 0, 0, 0);
    while (status & 1 && held != PRV$M_GROUP) {
        usleep(5000);
        status = sys$getjpiw(EFN$C_ENF, &pid, 0, items, 0, 0, 0);
    }
    return status;
}
