/* Confines a test program before its main runs, as the variables ask. Link it in.
 *
 *   TEST_REFUSED=ERRNO   newer system calls and advice fail, as in an old container
 *   TEST_UNDUMPABLE=1    /proc/self/pagemap and /proc/self/mem close, as after a change of user
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define FIRST_NEW_ADVICE 20

static void refuse_newer_calls(int error)
{
    struct sock_filter steps[] = {
        LOAD(nr),
        BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_mlock2, 4, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_memfd_create, 3, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_madvise, 0, 3),
        LOAD(args[2]),
        BPF_JUMP(BPF_JMP | BPF_JGE, FIRST_NEW_ADVICE, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | error),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = {sizeof steps / sizeof *steps, steps};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter))
        _exit(2);
}

__attribute__((constructor)) static void confine(void)
{
    if (getenv("TEST_REFUSED"))
        refuse_newer_calls(atoi(getenv("TEST_REFUSED")));
    if (getenv("TEST_UNDUMPABLE")) {
        extern int early_pagemap;
        early_pagemap = open("/proc/self/pagemap", O_RDONLY);
        if (prctl(PR_SET_DUMPABLE, 0) || (getuid() == 0 && setuid(65534)))
            _exit(2);
        if (open("/proc/self/pagemap", O_RDONLY) >= 0)
            _exit(2);
    }
}
