/* Uses a file section as it is told, for tests/support/section_writers.py. */
#include <sys/prctl.h>
#include <sys/resource.h>

#include "file_sections.h"

static u64 base, length;
static int chan;

static int mapped(int status)
{
    if (status & 1)
        base = retadr[0], length = retadr[1] + 1 - retadr[0];
    return status;
}

static int map(u32 flags, u64 first, u64 count)
{
    chan = chan ? chan : channel_to(DATA, 1);
    return mapped(FILE_32(.chan = chan, .from = (first - 1) * BLOCK, .length = count * BLOCK,
                          .flags = WRT | flags));
}

/* Map so many blocks, each as a section of its own, and fill them. */
static int map_each(u64 count)
{
    for (u64 block = 1; block <= count; block++) {
        STATUS(map(0, block, 1), SS$_CREATED);
        memset(at(base), 0xF0, BLOCK);
    }
    return 0;
}

/* The child goes on taking orders, and the parent sleeps. */
static int hand_over(void)
{
    while (fork() > 0)
        for (;;)
            pause();
    return getpid();
}

static int open_alone(void)
{
    struct FAB fab = user_open(DATA, 1);
    fab.fab$b_shr = FAB$M_NIL;
    return sys$open(&fab);
}

static int perform(const char *order, u64 a, u64 b)
{
    u32 inadr[2] = {base, base + length - 1};
    struct rlimit limit = {b, b};
#define ON(word, result)                                                                           \
    if (!strcmp(order, word))                                                                      \
    return result
    ON("private", map(0, a, b));
    ON("temporary", map(GBL, a, b));
    ON("permanent", map(GBL | SEC$M_PERM, a, b));
    ON("system", map(GBL | SEC$M_SYSGBL, a, b));
    ON("attach", mapped(MGBLSC(.region = VA$C_P0, .flags = a ? SEC$M_SYSGBL : 0)));
    ON("page-file", GPFILE(.name = "OTHER"));
    ON("each", map_each(a));
    ON("fill", (memset(at(base), a, length), 0));
    ON("poke", BYTE_AT(base + a) = b);
    ON("peek", BYTE_AT(base + a));
    ON("update", sys$updsecw(inadr, 0, 0, 0, 0, 0, 0, 0));
    ON("update-page", sys$updsecw((u32[]){base, base}, 0, 0, 0, 0, 0, 0, 0));
    ON("unmap", sys$deltva(inadr, 0, 0));
    ON("delete", DGBLSC());
    ON("open", chan = channel_to(DATA, 1));
    ON("open-alone", open_alone());
    ON("close-all", (closefrom(3), 0));
    ON("close-errors", close(2));
    ON("fork", hand_over());
    ON("adopt", prctl(PR_SET_CHILD_SUBREAPER, 1));
    ON("wait", waitpid(-1, 0, WNOHANG | __WALL));
    ON("become", setgid(a) || setuid(a));
    ON("limit", setrlimit(a, &limit));
    ON("exec", execlp("cat", "cat", (char *)0));
    ON("_exit", (_exit(0), 0));
    ON("abort", (abort(), 0));
    ON("crash", BYTE_AT(0) = 0);
    abort();
}

SCENARIO(obey)
{
    char line[80], order[80];
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(SIGINT, SIG_DFL), signal(SIGHUP, SIG_DFL);
    while (fgets(line, sizeof line, stdin)) {
        u64 a = 0, b = 0;
        sscanf(line, "%s %llu %llu", order, &a, &b);
        printf("%d\n", perform(order, a, b));
        fflush(stdout);
    }
}
