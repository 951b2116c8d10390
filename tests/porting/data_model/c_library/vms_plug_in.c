/* A shared library of the vms model. */
#include <stdio.h>

static char text[40], *format = "number %lx";

char *describe(long number) {
    sprintf(text, format, number);
    return text;
}
