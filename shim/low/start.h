/* Starting a program on its stack in P1. */
#ifndef PAGELET_START_H
#define PAGELET_START_H

/* If set, it is called once `argv` and `environ` are low, before any of the image's code. */
extern void (*pagelet_before_image)(char **argv);

#endif
