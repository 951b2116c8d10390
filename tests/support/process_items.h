/* Asking for one item, and children that wait to be told what to do. */
#ifndef PROCESS_ITEMS_H
#define PROCESS_ITEMS_H

#include <descrip.h>
#include <efndef.h>
#include <iledef.h>
#include <iosbdef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libdef.h>
#include <pqldef.h>
#include <prcdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <sys/prctl.h>
#include <vadef.h>

#include "check.h"

#define PAGELETS (PAGE / 512)

/* A pid of 0 is the caller, which then does not join the process table. */
static inline u64 item_of(u32 pid, int code) {
    u64 value = 0;
    ILE3 list[] = {{8, code, &value, 0}, {0}};
    OK(sys$getjpiw(EFN$C_ENF, pid ? &pid : 0, 0, list, 0, 0, 0));
    return value;
}
#define JPI(pid, name) item_of(pid, JPI$_##name)

static inline u64 system_item(int code) {
    u64 value = 0;
    ILE3 list[] = {{8, code, &value, 0}, {0}};
    OK(sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    return value;
}
#define SYI(name) system_item(SYI$_##name)

static inline struct dsc$descriptor_s described(const char *text) {
    return (struct dsc$descriptor_s){strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S, (char *)text};
}

/* Fork a child that does some work and then sleeps, and wait for the work. It dies with us. */
static inline u32 child_after(void (*work)(void)) {
    int ready[2];
    char byte;
    CHECK(pipe(ready) == 0);
    u32 pid = fork();
    if (!pid) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (work)
            work();
        CHECK(write(ready[1], "", 1) == 1);
        for (;;)
            pause();
    }
    close(ready[1]);
    CHECK(read(ready[0], &byte, 1) == 1);
    close(ready[0]);
    return pid;
}

/* It stays a zombie. */
static inline void kill_child(u32 pid) {
    siginfo_t how;
    kill(pid, SIGKILL);
    CHECK(waitid(P_PID, pid, &how, WEXITED | WNOWAIT) == 0);
}

static inline void reap(u32 pid) {
    int status;
    EQUAL(waitpid(pid, &status, 0), pid);
    EQUAL(status, 0);
}

/* A subprocess that hibernates before its image starts. */
static inline u32 sleeper(char *name, void *quotas) {
    u32 pid;
    struct dsc$descriptor_s image = described("/bin/true"), its_name = described(name);
    OK(sys$creprc(&pid, &image, 0, 0, 0, 0, quotas, &its_name, 2, 0, 0, PRC$M_HIBER));
    return pid;
}

#endif
