/* The second source of vms_sizes.c. It cannot see how its caller declared the range. */
int take_pages(unsigned *range) { return sys$expreg(1, range, 0, 0); }
