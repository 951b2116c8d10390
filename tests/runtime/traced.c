/* Calls for test_trace.py to read the trace of. */
#include <descrip.h>
#include <errno.h>
#include <fcntl.h>
#include <gen64def.h>
#include <iledef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <lnmdef.h>
#include <prtdef.h>
#include <psldef.h>
#include <pthread.h>
#include <rms.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <vadef.h>

#include "check.h"

static GENERIC_64 p2 = {VA$C_P2};
static VOID_PQ va;
static u64 length;

SCENARIO(pages)
{
    errno = EDOM;
    OK(sys$expreg_64(&p2, 2048, PSL$C_USER, 0, &va, &length));
    EQUAL(errno, EDOM);
    printf("%d %p\n", __LINE__ - 2, va);
    STATUS(sys$cretva_64(&p2, va, 4096, 3, VA$M_NO_OVERMAP, &va, &length), SS$_LEN_NOTPAGMULT);
    OK(sys$expreg_64(&p2, 8192, PSL$C_USER, 0, &va, &length));
    OK(sys$setprt_64(va, length, PSL$C_USER, PRT$C_UR, &va, &length, &(u32){0}));
    OK(sys$deltva_64(&p2, (CHAR_PQ)va + 1, 100, PSL$C_USER, &va, &length));
    STATUS(sys$deltva((u32 *)16, 0, 0), SS$_ACCVIO);
}

SCENARIO(structures)
{
    $DESCRIPTOR(odd, "A\n\033[2J\"\377");
    $DESCRIPTOR(table, "LNM$PROCESS");
    $DESCRIPTOR(name, "PLACE");
    char *range[2] = {at(512), at(512)}, text[20];
    unsigned short used;
    u32 pid[2] = {0, -1};
    ILE3 given[] = {{4, LNM$_STRING, "HERE", 0}, {0}};
    ILE3 wanted[] = {{sizeof text, LNM$_STRING, text, &used}, {0}};
    ILE3 about[] = {{4, JPI$_PID, pid, 0}, {0}};
    struct FAB fab = cc$rms_fab;
    STATUS(sys$mgblsc(range, range, 3, SEC$M_EXPREG | SEC$M_WRT, &odd, 0, 0), SS$_NOSUCHSEC);
    OK(sys$crelnm(0, &table, &name, 0, given));
    OK(sys$trnlnm(0, &table, &name, 0, wanted));
    OK(sys$getjpiw(0, 0, 0, about, 0, 0, 0));
    OK(lib$getjpi(&(int){JPI$_PID}, 0, 0, pid, 0, 0));
    fab.fab$l_fna = "ABSENT.DAT", fab.fab$b_fns = 10, fab.fab$l_fop = FAB$M_UFO;
    STATUS(sys$open(&fab), RMS$_FNF);
}

static int go_on(void *signal, void *mechanism)
{
    return SS$_CONTINUE;
}

SCENARIO(native)
{
    int size = 64, bit = 3;
    char bits = 8, *block;
    EQUAL(lib$bbssi(&bit, &bits), 1);
    for (int turn = 0; turn < 3; turn++) {
        OK(lib$get_vm(&size, &block));
        OK(lib$free_vm(&size, &block));
        OK(sys$wake(0, 0));
        OK(sys$hiber());
    }
    size = -1;
    CHECK(!(lib$get_vm(&size, &block) & 1));
    lib$establish(go_on);
    lib$signal(SS$_BADPARAM);
}

static void ast(u64 flag)
{
    sys$setef(flag);
}

SCENARIO(callback_and_exit)
{
    OK(sys$dclast(ast, 5, 0));
    sys$exit(SS$_ABORT);
}

static void *many(void *unused)
{
    for (int turn = 0; turn < 200; turn++)
        sys$clref(1);
    return unused;
}

SCENARIO(crowd)
{
    pthread_t thread;
    sys$clref(1);
    pid_t child = fork();
    pthread_create(&thread, 0, many, 0);
    many(0);
    pthread_join(thread, 0);
    if (!child)
        _exit(0);
    EQUAL(waitpid(child, 0, 0), child);
}

SCENARIO(closes_descriptors)
{
    sys$clref(1);
    for (int file = 2; file < 100; file++)
        close(file);
    for (int file = 2; file < 10; file++)
        EQUAL(open("data", O_WRONLY | O_CREAT, 0600), file);
    EQUAL(chdir("/"), 0);
    sys$clref(2);
}
