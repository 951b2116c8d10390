/* The image that creprc.c starts. The variable ROLE says what it does. */
#include <descrip.h>
#include <dirent.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <rms.h>
#include <signal.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static unsigned item(int code) {
    unsigned value = 0;
    lib$getjpi(&code, 0, 0, &value);
    return value;
}

static void translate(char *name) {
    char text[64];
    unsigned short length = 0;
    struct dsc$descriptor_s logical = {strlen(name), 0, 0, name}, result = {64, 0, 0, text};
    lib$get_logical(&logical, &result, &length);
    printf("[%.*s]", length, text);
}

int main(int argc, char **argv) {
    const char *role = getenv("ROLE");
    void *range[2];
    if (!strcmp(role, "copy")) {
        char line[80] = "nothing\n";
        fgets(line, sizeof line, stdin);
        printf("out %s", line);
        fflush(stdout);
        fprintf(stderr, "error\n");
    } else if (!strcmp(role, "memory")) {
        sys$expreg(16, range, 0, 0);
        int grown = sys$expreg(8192, 0, 0, 0);
        printf("%d %d %u %u", grown, sys$lckpag(range, 0, 0), item(JPI$_WSQUOTA),
               (unsigned)((char *)range[1] - (char *)range[0] + 1));
    } else if (!strcmp(role, "names")) {
        translate("OF_THE_JOB");
        translate("SYS$INPUT");
    } else if (!strcmp(role, "clean")) {
        sigset_t mask;
        int files = 0;
        sigprocmask(SIG_BLOCK, 0, &mask);
        for (DIR *folder = opendir("/proc/self/fd"); readdir(folder);)
            files++;
        printf("%d %d %d", files - 3, sigismember(&mask, SIGUSR1), signal(SIGINT, SIG_DFL) == SIG_IGN);
    } else if (!strcmp(role, "spin")) {
        for (alarm(30);;)
            ;
    } else if (!strcmp(role, "nest")) {
        struct dsc$descriptor_s self = {strlen(argv[0]), 0, 0, argv[0]};
        unsigned pid = 0;
        struct FAB fab = cc$rms_fab;
        fab.fab$l_fna = "./temporary";
        fab.fab$b_fns = strlen(fab.fab$l_fna);
        fab.fab$l_fop = FAB$M_UFO | FAB$M_DLT;
        sys$create(&fab);
        setenv("ROLE", "wait", 1);
        int status = sys$creprc(&pid, &self, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0);
        printf("%d %u\n", status, pid);
        fflush(stdout);
        alarm(30);
        sys$hiber();
    } else {
        alarm(30);
        sys$hiber();
    }
    return 1;
}
