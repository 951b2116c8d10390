/* The logical names that every VMS process has. test_standard_names.py runs the scenarios. */
#include <devdef.h>
#include <lib$routines.h>

#include "../../conformance/named.h"

static unsigned char EXEC = PSL$C_EXEC;

/* Print the mode and the value of each name, in the table that comes first. */
SCENARIO(show)
{
    for (char **name = check_argv + 3; *name; name++) {
        if (look(check_argv[2], *name, PSL$C_USER, 0) == SS$_NOLOGNAM) {
            puts("undefined");
            continue;
        }
        if (seen.value[0] == 033)
            memset(seen.value, '.', 4);
        printf("%d %s\n", seen.mode, seen.value);
    }
}

CASE(each_directory_is_a_trusted_name)
{
    const char *names[] = {
        "SYS$SYSTEM", "SYS$LIBRARY", "SYS$SHARE",   "SYS$MANAGER",  "SYS$MESSAGE",
        "SYS$HELP",   "SYS$UPDATE",  "SYS$STARTUP", "SYS$EXAMPLES", 0};
    for (const char **name = names; *name; name++) {
        OK(look("LNM$FILE_DEV", *name, PSL$C_EXEC, 0));
        CHECK(SAME(seen.table, "LNM$SYSTEM_TABLE") && !strncmp(seen.value, "SYS$SYSROOT:[", 13));
        STATUS(sys$parse(naming(*name)), RMS$_NORMAL);
    }
    STATUS(look("LNM$FILE_DEV", "sys$system", PSL$C_USER, 0), SS$_NOLOGNAM);
    STATUS(look("LNM$FILE_DEV", "SYS$NOTHING", PSL$C_USER, 0), SS$_NOLOGNAM);
}

CASE(changing_a_standard_name)
{
    struct item value[] = {{4, LNM$_STRING, "mine"}, {0}};
    STATUS(sys$dellnm(text("LNM$SYSTEM"), text("SYS$SYSTEM"), &EXEC), SS$_NOPRIV);
    STATUS(sys$crelnm(0, text("LNM$SYSTEM"), text("SYS$SYSTEM"), &EXEC, value), SS$_SUPERSEDE);
    CHECK(look("LNM$FILE_DEV", "SYS$SYSTEM", PSL$C_USER, 0) == 1 && SAME(seen.value, "mine"));
    OK(lib$set_logical(text("SYS$OUTPUT"), text("OUT.LOG")));
    CHECK(sys$parse(naming("SYS$OUTPUT")) & 1 && !nam.nam$v_ppf);
    OK(lib$delete_logical(text("SYS$OUTPUT")));
    CHECK(sys$parse(naming("SYS$OUTPUT")) & 1 && nam.nam$v_ppf);
    OK(sys$dellnm(text("LNM$PROCESS"), 0, &EXEC));
    STATUS(look("LNM$FILE_DEV", "TT", PSL$C_USER, 0), SS$_NOLOGNAM);
}

/* Create the file that is a name's value, less some last characters, and then `rest`. */
static void create_from(const char *name, int cut, const char *rest)
{
    OK(look("LNM$FILE_DEV", name, PSL$C_USER, 0));
    strcpy(seen.value + seen.length - cut, rest);
    STATUS(closed(sys$create(naming(seen.value))), RMS$_NORMAL);
}

SCENARIO(translations_as_files)
{
    create_from("SYS$LOGIN", 0, "A.DAT");
    create_from("SYS$LOGIN", 1, ".SUB]B.DAT");
    create_from("SYS$DISK", 0, "C.DAT");
    create_from("SYS$SYSDEVICE", 0, "[]D.DAT");
}

SCENARIO(missing_system_directories)
{
    STATUS(sys$open(naming("SYS$MANAGER:SITE.CFG")), RMS$_FNF);
    STATUS(sys$create(naming("SYS$MANAGER:SITE.CFG")), RMS$_DNF);
    STATUS(sys$open(naming("SYS$SYSROOT:[OTHER]SITE.CFG")), RMS$_DNF);
}

SCENARIO(streams_as_files)
{
    const char *names[] = {"SYS$OUTPUT", "sys$output:a.dat", "TT", "NL:", "_NLA0:A.DAT", 0};
    for (const char **name = names; *name; name++)
        STATUS(closed(sys$create(naming(*name))), RMS$_NORMAL);
    OK(look("LNM$PROCESS", "SYS$OUTPUT", PSL$C_USER, 0));
    naming(seen.value)->fab$b_fns = seen.length;
    STATUS(closed(sys$create(&fab)), RMS$_NORMAL);
}

/* A created process can be given the translation of SYS$OUTPUT as its output. */
SCENARIO(created_process) {
    u32 child;
    OK(look("LNM$PROCESS", "SYS$OUTPUT", PSL$C_USER, 0));
    struct dsc$descriptor_s output = {seen.length, 0, 0, seen.value};
    OK(sys$creprc(&child, text("/bin/pwd"), 0, &output, 0, 0, 0, 0, 4, 0, 0, 0));
    for (int tries = 0; sys$wake(&child, 0) & 1; tries++, usleep(1000))
        CHECK(tries < 30000);
}

SCENARIO(terminal)
{
    naming("TT:")->fab$l_fop = FAB$M_UFO;
    STATUS(closed(sys$open(&fab)), RMS$_NORMAL);
    CHECK(fab.fab$l_dev & DEV$M_TRM);
    STATUS(closed(sys$open(naming("SYS$INPUT"))), RMS$_NORMAL);
    CHECK(fab.fab$l_dev & DEV$M_TRM);
}
