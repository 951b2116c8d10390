/* How pagelet-keeper is started. host/processes/launching.py is the other side. */
#ifndef PAGELET_KEEPER_H
#define PAGELET_KEEPER_H

#include <limits.h>
#include <stdint.h>

/* Its descriptors, after the new process's standard three. */
enum { KEEPER_CHANNEL = 3, KEEPER_CREATOR, KEEPER_FILES };

/* Its arguments. */
enum {
    KEEPER_DETACHED = 1, /* 0 or 1 */
    KEEPER_UID,          /* -1 to keep the creator's, and its group */
    KEEPER_GID,
    KEEPER_PROCESSOR_TIME, /* in units of 10 ms; 0 for no limit */
    KEEPER_IMAGE,
    KEEPER_PROBLEM, /* with no image, the process prints this and ends */
    KEEPER_PATHS,   /* three; one that is not empty is opened in place of that descriptor */
    KEEPER_VARIABLES = KEEPER_PATHS + 3, /* any number of NAME=VALUE; a bare NAME is removed */
};

/* The new process sends its pid, or a negated error number. Once it is in the process table, the
   creator sends this twice: for it, and for the keeper. */
struct keeper_orders {
    uint32_t wake, wakeup, state, exit_request; /* offsets in the record */
    uint32_t hibernating; /* the state to show until a wake; 0 to run at once */
    uint32_t delete_request, acknowledged, delete_signal, grace_milliseconds;
    char record[PATH_MAX];
};

#endif
