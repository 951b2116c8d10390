/* Running a function as a program of its own, to see what it prints and how it ends. */
#ifndef ENDING_CHILD_H
#define ENDING_CHILD_H

#include <chfdef.h>
#include <lib$routines.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/resource.h>

#include "recorded.h"

#define WENT_ON 0x7001

static char printed[2000]; /* on standard error */
static int result_pipe;

static inline void tell_status(u32 *status) { EQUAL(write(result_pipe, status, 4), 4); }

/* Return the status that the exit handlers are given, or WENT_ON if the function returns. */
static inline u32 ending(void (*body)(void)) {
    int errors[2], results[2];
    u32 status = 0;
    CHECK(pipe(errors) == 0 && pipe(results) == 0);
    if (!fork()) {
        static u32 final;
        static struct {
            void *link, (*handler)(u32 *);
            long count;
            u32 *status;
        } exit_block = {0, tell_status, 1, &final};
        result_pipe = results[1];
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        dup2(errors[1], 2);
        OK(sys$dclexh(&exit_block));
        body();
        sys$exit(WENT_ON);
    }
    close(errors[1]), close(results[1]);
    CHECK(wait(0) > 0);
    printed[read(errors[0], printed, sizeof printed - 1)] = 0;
    CHECK(read(results[0], &status, 4) >= 0);
    close(errors[0]), close(results[0]);
    return status;
}

/* Whether the lines that were printed start as these do. Each ends with a bar. */
static inline int prints(const char *starts) {
    const char *line = printed;
    for (const char *bar; (bar = strchr(starts, '|')); starts = bar + 1) {
        if (strncmp(line, starts, bar - starts) || !strchr(line, '\n'))
            return 0;
        line = strchr(line, '\n') + 1;
    }
    return !*line;
}

#endif
