/* With no argument, a worker that calls no service. Otherwise its creator, which ends it. */
#include <descrip.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void say(void) { puts("atexit"); }

int main(int argc, char **argv) {
    if (argc == 1) {
        atexit(say);
        puts("ready");
        fflush(stdout);
        for (volatile unsigned work = 0;;)
            work++;
    }
    struct dsc$descriptor_s image = {strlen(argv[0]), 0, 0, argv[0]};
    $DESCRIPTOR(output, "SYS$OUTPUT");
    unsigned pid;
    int status = sys$creprc(&pid, &image, 0, &output, 0, 0, 0, 0, 4, 0, 0, 0);
    if (!(status & 1))
        return status;
    getchar();
    status = strcmp(argv[1], "forcex") ? sys$delprc(&pid, 0) : sys$forcex(&pid, 0, 1);
    while (sys$wake(&pid, 0) & 1)
        usleep(1000);
    return status;
}
