/* $CREPRC, wildcard searches and the quotas of a new process. */
#include <lnmdef.h>
#include <statedef.h>

#include "process_items.h"
#include "recorded.h"

static int create(char *image, char *name, u32 flags) {
    struct dsc$descriptor_s file = described(image), text = described(name);
    return sys$creprc(0, &file, 0, 0, 0, 0, 0, &text, 4, 0, 0, flags);
}

#define LOG "mp/probe2/vax/probe2.log"
CASE(control) {
    u32 pid = sleeper("CHILD", 0), previous;
    AGREES("1 early $RESUME", sys$resume(&pid, 0), SS$_NORMAL);
    AGREES("1 $SUSPND", sys$suspnd(&pid, 0, 0), SS$_NORMAL);
    for (int tries = 0; JPI(pid, STATE) == SCH$C_COM && tries < 5000; tries++)
        usleep(2000);
    AGREES("1 state", JPI(pid, STATE), SCH$C_HIB);
    AGREES("1 second $SUSPND", sys$suspnd(&pid, 0, 0), SS$_NORMAL);
    AGREES("1 $RESUME", sys$resume(&pid, 0), SS$_NORMAL);
    AGREES("1 $RESUME again", sys$resume(&pid, 0), SS$_NORMAL);
    for (int tries = 0; JPI(pid, STATE) == SCH$C_COM && tries < 5000; tries++)
        usleep(2000);
    AGREES("1 state after", JPI(pid, STATE), SCH$C_HIB);
    AGREES("2 $SETPRI", sys$setpri(&pid, 0, 9, &previous, 0, 0), SS$_NORMAL);
    AGREES("2 PRIB", JPI(pid, PRIB), 9);
    DIFFERS("2 PRI", JPI(pid, PRI), 9,
            "The VAX's scheduler had a current priority of 8 for a base priority of 9. Linux does "
            "the scheduling here, so JPI$_PRI is always the base priority.");
    AGREES("3 $FORCEX", sys$forcex(&pid, 0, 0x10000), SS$_NORMAL);
    pid = sleeper("SECOND", 0);
    AGREES("4 $DELPRC", sys$delprc(&pid, 0), SS$_NORMAL);
    AGREES("7 $WAKE", sys$wake(&pid, 0), SS$_NONEXPR);
    AGREES("7 $RESUME", sys$resume(&pid, 0), SS$_NONEXPR);
    ILE3 list[] = {{4, JPI$_PID, &previous, 0}, {0}};
    AGREES("7 $GETJPIW", sys$getjpiw(0, &pid, 0, list, 0, 0, 0), SS$_NONEXPR);
}

CASE(refusals) {
    $DESCRIPTOR(name, "TWICE");
    AGREES("5 no image", create("NOSUCHIMAGE", "LOST", 0), SS$_NORMAL);
    AGREES("6 first", create("/bin/true", "TWICE", PRC$M_HIBER), SS$_NORMAL);
    AGREES("6 second", create("/bin/true", "TWICE", PRC$M_HIBER), SS$_DUPLNAM);
    AGREES("6 long name", create("/bin/true", "SIXTEEN_LETTERS_", 0), SS$_IVLOGNAM);
    AGREES("6 reserved bit", create("/bin/true", "FLAGGED", 1u << 31), SS$_IVSTSFLG);
    AGREES("6 $DELPRC", sys$delprc(0, &name), SS$_NORMAL);
}

CASE(wildcard) {
    char name[15];
    unsigned short length;
    u32 search = -1;
    ILE3 list[] = {{sizeof name, JPI$_PRCNAM, name, &length}, {0}};
    AGREES("8 status", sys$getjpiw(0, &search, 0, list, 0, 0, 0), SS$_NORMAL);
    DIFFERS("8 pidadr", search, 0xFF000000 | getpid(),
            "Between calls, VMS keeps a process index in the low word of the wildcard. Pagelet "
            "keeps a Linux pid there, which needs three bytes.");
    u32 before = search;
    length = 0;
    AGREES("8 end", sys$getjpiw(0, &search, 0, list, 0, 0, 0), SS$_NOMOREPROC);
    AGREES("8 end", search, before);
    AGREES("8 end", length, 0);
}

CASE(default_parameters) {
    AGREES("DEFPRI", SYI(DEFPRI), 4);
    AGREES("QUANTUM", SYI(QUANTUM), 20);
    AGREES("PQL_DCPULM", SYI(PQL_DCPULM), 0);
    AGREES("PQL_MCPULM", SYI(PQL_MCPULM), 0);
    AGREES("PQL_MPRCLM", SYI(PQL_MPRCLM), 0);
    AGREES("PQL_MTQELM", SYI(PQL_MTQELM), 0);
    AGREES("PQL_MJTQUOTA", SYI(PQL_MJTQUOTA), 0);
    DIFFERS("The other PQL parameters", SYI(PQL_DASTLM) | SYI(PQL_MASTLM), 0x7FFFFFFF,
            "The VAX's default and minimum quotas are sized for a VAX. Pagelet has none until you "
            "set these parameters, so a new process gets its creator's quotas.");
    DIFFERS("MAXPROCESSCNT", SYI(MAXPROCESSCNT), 32767,
            "The default of 32 processes is sized for a VAX. Pagelet's is 32767, so that only "
            "Linux limits them until you set it.");
}

#undef LOG
#define LOG "mp/probe5/vax/probe5.log"
/* With the recorded machine's parameters and account. */
SCENARIO(quotas_of_a_subprocess) {
    u32 pid = sleeper("CHILD", 0);
    AGREES("1 self", JPI(0, PRIB), 4);
    AGREES("1 self", JPI(0, ASTLM), 50);
    AGREES("1 self", JPI(0, DFWSCNT), 512);
    AGREES("1 self", JPI(0, WSQUOTA), 1024);
    AGREES("1 child", JPI(pid, PRIB), 2);
    AGREES("1 child", JPI(pid, ASTLM), 24);
    DIFFERS("1 child", JPI(pid, DFWSCNT) << 16 | JPI(pid, WSQUOTA), 512 << 16 | 1024,
            "The VAX adds 4 of its pages to a new process's WSDEFAULT and WSQUOTA, and boosts its "
            "priority. Pagelet gives the quotas that were asked for, and Linux does the scheduling.");
    OK(sys$delprc(&pid, 0));
    AGREES("2", sleeper("CHILD", 0) != pid, 1);
}

static int translate(char *text) {
    $DESCRIPTOR(table, "LNM$FILE_DEV");
    struct dsc$descriptor_s name = described(text);
    return sys$trnlnm(0, &table, &name, 0, 0);
}

SCENARIO(report_inheritance) {
    char folder[4096];
    printf("%d %s ", translate("PARENT_NAME"), getcwd(folder, sizeof folder));
}

SCENARIO(inheritance) {
    char printed[4200] = "", wanted[4200], folder[4096];
    $DESCRIPTOR(name, "PARENT_NAME");
    $DESCRIPTOR(output, "./child.out");
    $DESCRIPTOR(table, "LNM$PROCESS");
    ILE3 list[] = {{1, LNM$_STRING, "X", 0}, {0}};
    struct dsc$descriptor_s image = described(check_argv[2]);
    u32 pid, code = JPI$_PID, found;
    OK(sys$crelnm(0, &table, &name, 0, list));
    AGREES("3 create", sys$creprc(&pid, &image, 0, &output, 0, 0, 0, 0, 4), SS$_NORMAL);
    while (lib$getjpi(&code, &pid, 0, &found) & 1)
        usleep(10000);
    CHECK(fgets(printed, sizeof printed, fopen("child.out", "r")));
    AGREES("3 the creator's name", atoi(printed), SS$_NOLOGNAM);
    sprintf(wanted, " %s passed\n", getcwd(folder, sizeof folder));
    AGREES("3 default", strcmp(strchr(printed, ' '), wanted), 0);
}

#undef LOG
#define LOG "mp/probe4/vax/probe4.log"
CASE(loginout) {
    DIFFERS("10", create("SYS$SYSTEM:LOGINOUT.EXE", "DCL", 0), SS$_UNSUPPORTED,
            "VMS creates a process that runs DCL. Pagelet has no DCL, so $CREPRC refuses LOGINOUT.");
}
