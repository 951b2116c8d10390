/* Logical names, privileges and files, for the recordings that are about them. */
#ifndef NAMED_H
#define NAMED_H

#include <descrip.h>
#include <fcntl.h>
#include <libgen.h>
#include <lnmdef.h>
#include <prvdef.h>
#include <psldef.h>
#include <rms.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/stat.h>

#include "recorded.h"

struct item {
    unsigned short length, code;
    void *buffer;
    unsigned short *returned;
};

static inline struct dsc$descriptor_s *text(const char *string)
{
    struct dsc$descriptor_s *made = calloc(1, sizeof *made);
    made->dsc$w_length = strlen(string);
    made->dsc$a_pointer = (char *)string;
    return made;
}

static struct {
    char value[256], table[32];
    u32 attributes;
    unsigned short length;
    unsigned char mode;
} seen;

static inline int look(const char *table, const char *name, unsigned char mode, u32 index)
{
    struct item list[] = {
        {4, LNM$_INDEX, &index},      {255, LNM$_STRING, seen.value, &seen.length},
        {31, LNM$_TABLE, seen.table}, {4, LNM$_ATTRIBUTES, &seen.attributes},
        {1, LNM$_ACMODE, &seen.mode}, {0}};
    memset(&seen, 0, sizeof seen);
    return sys$trnlnm(0, text(table), text(name), &mode, list);
}

/* Define a process name. A second value makes a search list. */
static inline void define(const char *name, u32 attributes, const char *first, const char *second)
{
    struct item list[] = {{4, LNM$_ATTRIBUTES, &attributes},
                          {strlen(first), LNM$_STRING, (void *)first},
                          {second ? strlen(second) : 0, second ? LNM$_STRING : 0, (void *)second},
                          {0}};
    CHECK(sys$crelnm(0, text("LNM$PROCESS"), text(name), 0, list) & 1);
}

static inline void keep_only(u64 privileges)
{
    u64 all = -1;
    OK(sys$setprv(0, &all, 0, 0));
    OK(sys$setprv(1, &privileges, 0, 0));
}

static int (*trial_body)(void);
static u64 trial_privileges;

static inline int run_trial(void)
{
    keep_only(trial_privileges);
    return trial_body();
}

/* Run a routine in user, executive or kernel mode, with just some privileges. */
static inline int trial(int mode, u64 privileges, int (*body)(void))
{
    trial_body = body, trial_privileges = privileges;
    int status = mode == PSL$C_USER   ? run_trial()
                 : mode == PSL$C_EXEC ? sys$cmexec(run_trial, 0)
                                      : sys$cmkrnl(run_trial, 0);
    keep_only(-1);
    return status;
}

/* Go to an empty folder, which goes with the test's system. */
static inline char *enter_own_folder(void)
{
    CHECK(!chdir(dirname(strdup(getenv("PAGELET_SYSTEM")))) && !mkdir("DISK", 0755));
    CHECK(!chdir("DISK"));
    return getcwd(0, 0);
}

/* Make a file and the folders above it. A path that ends in a slash is only folders. */
static inline void plant(const char *wanted)
{
    char *path = strdup(wanted);
    for (char *slash = path; (slash = strchr(slash, '/')); *slash++ = '/')
        *slash = 0, mkdir(path, 0755);
    if (path[strlen(path) - 1] != '/')
        CHECK(!close(open(path, O_CREAT | O_WRONLY, 0644)));
}

static struct FAB fab;
static struct NAM nam;
static char expanded[256], resultant[256];

/* Start `fab` and `nam` afresh. */
static inline struct FAB *naming(const char *name)
{
    fab = cc$rms_fab, nam = cc$rms_nam;
    fab.fab$l_fna = (char *)name, fab.fab$b_fns = strlen(name), fab.fab$l_nam = &nam;
    nam.nam$l_esa = memset(expanded, 0, 256), nam.nam$b_ess = 255;
    nam.nam$l_rsa = memset(resultant, 0, 256), nam.nam$b_rss = 255;
    return &fab;
}

/* Close what a call has opened, keeping the fields that it set. Return the call's status. */
static inline int closed(int status)
{
    struct FAB copy = fab;
    copy.fab$l_xab = 0;
    if (status & 1)
        CHECK((fab.fab$w_ifi ? sys$close(&copy) : sys$dassgn(fab.fab$l_stv)) & 1);
    return status;
}

#define SAME(got, want) (strcmp(got, want) ? (fprintf(stderr, "%s, not %s\n", got, want), 0) : 1)

#endif
