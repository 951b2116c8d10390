/* $DCLEXH and $CANEXH. Each handler prints a line, which test_exit_handlers.py reads. */
#include <lib$routines.h>
#include <ssdef.h>
#include <starlet.h>

#include "check.h"

struct block {
    struct block *link;
    void (*handler)();
    unsigned char count, fill[3];
    int *status;
    const char *name;
    long extra;
};

static int status;

static void say(int *code, const char *name) { printf("%s %x\n", name, *code); }

#define BLOCK(name, handler) static struct block name = {0, handler, 2, {0}, &status, #name}
BLOCK(first, say);
BLOCK(second, say);
BLOCK(third, say);

static void say_atexit(void) { puts("atexit"); }

/* End the image in the way that the test names. */
static void end(void) {
    const char *way = check_argv[2];
    int code = (int)strtol(check_argv[3], 0, 0);
    if (!strcmp(way, "exit"))
        exit(code);
    if (!strcmp(way, "$exit"))
        sys$exit(code);
    if (!strcmp(way, "stop"))
        lib$stop(code);
}

SCENARIO(two) {
    atexit(say_atexit);
    OK(sys$dclexh(&first));
    OK(sys$dclexh(&second));
    CHECK(second.link == &first);
    end();
}

SCENARIO(later_atexit) {
    OK(sys$dclexh(&first));
    atexit(say_atexit);
}

static void say_number(int *code, int number) { printf("%d %x\n", number, *code); }

SCENARIO(longwords) {
    static u32 block[5];
    block[1] = (u32)(u64)say_number;
    block[2] = 2;
    block[3] = (u32)(u64)&status;
    block[4] = (u32)-7;
    OK(sys$dclexh(block));
}

SCENARIO(in_place) {
    OK(sys$dclexh(&first));
    first.name = "changed";
}

static void exit_again(int *code, const char *name) {
    say(code, name);
    end();
}

SCENARIO(handler_exits) {
    second.handler = exit_again;
    OK(sys$dclexh(&first));
    OK(sys$dclexh(&second));
    exit(0);
}

static void declare_third(int *code, const char *name) {
    say(code, name);
    OK(sys$dclexh(&third));
}

SCENARIO(handler_declares) {
    second.handler = declare_third;
    OK(sys$dclexh(&first));
    OK(sys$dclexh(&second));
}

SCENARIO(cancelled) {
    OK(sys$dclexh(&third));
    OK(sys$canexh(0));
    OK(sys$dclexh(&first));
    OK(sys$dclexh(&second));
    OK(sys$dclexh(&third));
    OK(sys$dclexh(&third));
    OK(sys$canexh(&second));
    CHECK(third.link == &first);
}

static int declare_first(void) { return sys$dclexh(&first); }
static int cancel_first(void) { return sys$canexh(&first); }

static void say_mode(int *code, const char *name) {
    say(code, name);
    STATUS(sys$cmexec(cancel_first, 0), SS$_NOHANDLER);
}

SCENARIO(modes) {
    first.handler = say_mode;
    OK(sys$dclexh(&second));
    OK(sys$cmexec(declare_first, 0));
    STATUS(cancel_first(), SS$_NOHANDLER);
}

SCENARIO(damaged) {
    OK(sys$dclexh(&first));
    OK(sys$dclexh(&second));
    second.handler = 0;
}

SCENARIO(forked) {
    OK(sys$dclexh(&first));
    if (fork() == 0)
        exit(0);
    wait(0);
}

CASE(refusals) {
    STATUS(sys$dclexh(0), SS$_NOHANDLER);
    STATUS(sys$dclexh((struct block *)8), SS$_ACCVIO);
    STATUS(sys$canexh((struct block *)8), SS$_ACCVIO);
    STATUS(sys$canexh(&first), SS$_NOHANDLER);
    STATUS(sys$cmkrnl(declare_first, 0), SS$_IVSSRQ);
    STATUS(sys$cmkrnl(cancel_first, 0), SS$_IVSSRQ);
}
