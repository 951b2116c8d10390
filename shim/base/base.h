/* What every part of the shim takes for granted. */
#ifndef PAGELET_BASE_H
#define PAGELET_BASE_H

#include <stdbool.h>
#include <stdint.h>

#define PAGELET_THREAD_LOCAL __thread __attribute__((tls_model("initial-exec")))
#define PAGELET_INTERNAL __attribute__((visibility("hidden")))

enum { PAGELET_HOST_PAGE = 4096, PAGELET_LARGEST_PAGE = 65536 };

#endif
