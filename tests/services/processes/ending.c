/* Ends, or signals, in the way that argv[1] names, with the status in argv[2]. */
#include <lib$routines.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void say_goodbye(void) { printf("handler "); }

int main(int argc, char **argv) {
    const char *way = argv[1];
    unsigned int status = strtoul(argv[argc - 1], 0, 0);
    atexit(say_goodbye);
    printf("before ");
    if (!strcmp(way, "return"))
        return status;
    if (!strcmp(way, "exit"))
        exit(status);
    if (!strcmp(way, "EXIT_FAILURE"))
        exit(EXIT_FAILURE);
    if (!strcmp(way, "_exit"))
        _exit(status);
    if (!strcmp(way, "sys$exit"))
        sys$exit(status);
    if (!strcmp(way, "lib$signal"))
        lib$signal(status);
    if (!strcmp(way, "lib$stop"))
        lib$stop(status);
    printf("after ");
}
