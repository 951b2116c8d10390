/* LIB$GETJPI and LIB$GETSYI. */
#include <fcntl.h>
#include <statedef.h>
#include <sys/ioctl.h>

#include "process_items.h"
#include "recorded.h"

#define LOG "lib55/vax/lib55-vax.txt"
#define UNTOUCHED 0x55555555

static u32 value[2];
static unsigned short length;
static char buffer[400];
static struct dsc$descriptor_s text = {sizeof buffer, DSC$K_DTYPE_T, DSC$K_CLASS_S, buffer};

static int ask(int code) {
    value[0] = value[1] = UNTOUCHED;
    return code < SYI$_VERSION ? lib$getjpi(&code, 0, 0, value, &text, &length)
                               : lib$getsyi(&code, value, &text, &length);
}

static int says(char *wanted) { return length == strlen(wanted) && !memcmp(buffer, wanted, length); }

/* Whether an item is a longword with some text, and leaves the next longword alone. */
static int gives(int code, u32 number, char *wanted) {
    return ask(code) == SS$_NORMAL && value[0] == number && value[1] == UNTOUCHED && says(wanted);
}

static int is_string(int code) { return ask(code) == SS$_NORMAL && value[0] == UNTOUCHED; }
static int is_time(int code) { return ask(code) == SS$_NORMAL && value[1] != UNTOUCHED && length == 23; }

CASE(process_items) {
    char pid[9];
    sprintf(pid, "%08X", getpid());
    AGREES("GETJPI STATE", gives(JPI$_STATE, SCH$C_CUR, "CUR"), 1);
    AGREES("GETJPI ASTEN", gives(JPI$_ASTEN, 15, "15"), 1);
    AGREES("GETJPI ASTACT", gives(JPI$_ASTACT, 0, "0"), 1);
    AGREES("GETJPI PRCCNT", gives(JPI$_PRCCNT, 0, "0"), 1);
    AGREES("GETJPI PID", gives(JPI$_PID, getpid(), pid), 1);
    AGREES("GETJPI PRI", gives(JPI$_PRI, 4, "4"), 1);
    AGREES("GETJPI OWNER", gives(JPI$_OWNER, 0, "00000000"), 1);
    AGREES("GETJPI LOGINTIM", is_time(JPI$_LOGINTIM), 1);
    AGREES("GETJPI USERNAME", is_string(JPI$_USERNAME) && length >= 12, 1);
    AGREES("GETJPI TERMINAL", is_string(JPI$_TERMINAL), 1);
    AGREES("GETJPI UIC", ask(JPI$_UIC), SS$_NORMAL);
    DIFFERS("GETJPI UIC", memchr(buffer, ',', length) != 0, 1,
            "VMS spells a UIC by its name in the rights database. Pagelet has no such database, and "
            "gives the two numbers.");
    AGREES("GETJPI CURPRIV", ask(JPI$_CURPRIV), SS$_NORMAL);
    AGREES("GETJPI CURPRIV", !strstr(buffer, "GROUP,NOACNT,PRMCEB,PRMMBX,PSWAPM,SETPRI,"), 0);
    DIFFERS("GETJPI CURPRIV", !strstr(buffer, "ALLSPOOL,IMPERSONATE,DIAGNOSE"), 0,
            "VAX/VMS 7.1 lists one privilege twice, as IMPERSONATE and under its older name DETACH. "
            "Pagelet lists it once.");
}

static void log_in(void) {
    int unlocked = 0, terminal = open("/dev/ptmx", O_RDWR | O_NOCTTY);
    CHECK(setsid() > 0 && ioctl(terminal, TIOCSPTLCK, &unlocked) == 0);
    CHECK(ioctl(ioctl(terminal, TIOCGPTPEER, O_RDWR), TIOCSCTTY, 0) == 0);
    AGREES("GETJPI MODE", gives(JPI$_MODE, JPI$K_INTERACTIVE, "INTERACTIVE"), 1);
    text.dsc$w_length = 5;
    AGREES("GETJPI MODE into S 5", ask(JPI$_MODE), LIB$_STRTRU);
    AGREES("GETJPI MODE into S 5", says("INTER"), 1);
}

CASE(at_a_terminal) { child_after(log_in); }

CASE(process_arguments) {
    $DESCRIPTOR(nobody, "NOBODY");
    u32 state = JPI$_STATE, user = JPI$_USERNAME, zero = 0, pid = 0;
    value[0] = UNTOUCHED;
    AGREES("GETJPI USERNAME no string", lib$getjpi(&user, 0, 0, value), LIB$_INVARG);
    AGREES("GETJPI STATE no outputs", lib$getjpi(&state), LIB$_WRONUMARG);
    AGREES("GETJPI pid 0 written", lib$getjpi(&state, &pid), LIB$_WRONUMARG);
    AGREES("GETJPI pid 0 written", pid, 0);
    AGREES("GETJPI no such name", lib$getjpi(&state, 0, &nobody, value), SS$_NONEXPR);
    pid = 0x7FFF0000; /* beyond every Linux pid */
    AGREES("GETJPI no such pid", lib$getjpi(&state, &pid, 0, value), SS$_NONEXPR);
    AGREES("GETJPI no such pid", pid, 0x7FFF0000);
    AGREES("GETJPI 7 arguments", lib$getjpi(&state, 0, 0, value, 0, 0, 0), LIB$_WRONUMARG);
    AGREES("GETJPI 7 arguments", value[0], UNTOUCHED);
    AGREES("GETJPI item 0", lib$getjpi(&zero, 0, 0, value), SS$_NORMAL);
    AGREES("GETJPI item 0", value[0], 0);
}

CASE(system_items) {
    $DESCRIPTOR(nowhere, "NOWHERE");
    u32 version = SYI$_VERSION, member = SYI$_CLUSTER_MEMBER, csid = 0;
    AGREES("GETSYI CLUSTER_MEMBER", gives(SYI$_CLUSTER_MEMBER, 0, "FALSE"), 1);
    AGREES("GETSYI NODE_CSID", gives(SYI$_NODE_CSID, 0, "00000000"), 1);
    AGREES("GETSYI VERSION", is_string(SYI$_VERSION) && length == 8, 1);
    AGREES("GETSYI BOOTTIME", is_time(SYI$_BOOTTIME), 1);
    AGREES("GETSYI CPU", ask(SYI$_CPU) == SS$_NORMAL && value[1] == UNTOUCHED, 1);
    AGREES("GETSYI NODENAME", is_string(SYI$_NODENAME), 1);
    AGREES("GETSYI no such node", lib$getsyi(&member, value, 0, 0, 0, &nowhere), SS$_NOSUCHNODE);
    AGREES("GETSYI VERSION no string", lib$getsyi(&version, value), LIB$_INVARG);
    AGREES("GETSYI VERSION no string", value[0], UNTOUCHED);
    AGREES("GETSYI csid 0 no node", lib$getsyi(&member, value, 0, 0, &csid), SS$_NORMAL);
    AGREES("GETSYI csid 0 no node", csid | value[0], 0);
}

CASE(a_varying_string) {
    struct {
        unsigned short length;
        char body[2];
    } varying;
    struct dsc$descriptor_s two = {2, DSC$K_DTYPE_VT, DSC$K_CLASS_VS, (char *)&varying};
    u32 state = JPI$_STATE;
    AGREES("GETJPI STATE into VS 2", lib$getjpi(&state, 0, 0, 0, &two, &length), LIB$_STRTRU);
    AGREES("GETJPI STATE into VS 2", varying.length == 2 && length == 2, 1);
    AGREES("GETJPI STATE into VS 2", memcmp(varying.body, "CU", 2), 0);
}
