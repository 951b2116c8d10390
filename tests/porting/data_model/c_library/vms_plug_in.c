/* A shared library of the vms model. */
#include <stdio.h>
#include <stdlib.h>

static char text[40], *format = "number %lx";

__attribute__((constructor)) static void start(void) {
    char *who = getenv("WHO");
    if (who && setenv("WHO", "nobody", 1) == 0)
        printf("%s, then %s\n", who, getenv("WHO"));
}

char *describe(long number) {
    sprintf(text, format, number);
    return text;
}
