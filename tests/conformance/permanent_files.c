/* SYS$INPUT, SYS$OUTPUT and their like, as logical names and as files. */
#include <devdef.h>

#include "named.h"

#define LOG "ppf71/vax/ppf71.log"

static int process_name(const char *name, int mode, u32 attributes, int its_mode)
{
    int status = look("LNM$PROCESS", name, mode, 0);
    CHECK(SAME(seen.table, "LNM$PROCESS_TABLE"));
    EQUAL(seen.attributes, attributes);
    EQUAL(seen.mode, its_mode);
    return status;
}

/* Return the first four bytes of an equivalence, of which the rest must be a physical device. */
static u32 header(const char *name, int mode)
{
    u32 bytes;
    OK(process_name(name, mode, 0x700, PSL$C_EXEC));
    CHECK(seen.value[4] == '_' && seen.value[seen.length - 1] == ':');
    memcpy(&bytes, seen.value, 4);
    return bytes;
}

CASE(translations)
{
    int errors = dup(2);
    dup2(1, 2); /* as at a terminal, output and errors go to one place */
    look("LNM$PROCESS", "SYS$ERROR", PSL$C_USER, 0);
    dup2(errors, 2);
    AGREES("T1 SYS$INPUT", header("SYS$INPUT", PSL$C_EXEC), 0x8101001B);
    AGREES("T1 SYS$OUTPUT", header("SYS$OUTPUT", PSL$C_EXEC), 0x8103001B);
    AGREES("T1 SYS$ERROR", header("SYS$ERROR", PSL$C_EXEC), 0x8103001B);
    AGREES("T1 SYS$COMMAND", header("SYS$COMMAND", PSL$C_EXEC), 0x8101001B);
    AGREES("T2 SYS$ERROR", header("SYS$ERROR", PSL$C_SUPER), 0x8103001B);
    AGREES("T2 SYS$COMMAND", header("SYS$COMMAND", PSL$C_SUPER), 0x8101001B);
    AGREES("T3 SYS$ERROR", header("SYS$ERROR", PSL$C_USER), 0x8103001B);
    AGREES("T3 SYS$COMMAND", header("SYS$COMMAND", PSL$C_USER), 0x8101001B);
    DIFFERS("T2 and T3 SYS$INPUT, SYS$OUTPUT",
            process_name("SYS$OUTPUT", PSL$C_USER, 0x700, PSL$C_EXEC), SS$_NORMAL,
            "Inside a command procedure, DCL lays supervisor-mode names over SYS$INPUT and "
            "SYS$OUTPUT. Pagelet has no DCL, so a program sees the executive-mode names.");
    AGREES("T4 TT", process_name("TT", PSL$C_USER, 0x700, PSL$C_EXEC), SS$_NORMAL);
    AGREES("T4 TT", seen.length, 5);
    AGREES("T4 SYS$DISK", process_name("SYS$DISK", PSL$C_USER, 0x404, PSL$C_SUPER), SS$_NORMAL);
    AGREES("T4 SYS$OUTPUT:", look("LNM$FILE_DEV", "SYS$OUTPUT:", PSL$C_USER, 0), SS$_NOLOGNAM);
    AGREES("L1 executive mode", look("LNM$FILE_DEV", "SYS$OUTPUT", PSL$C_EXEC, 0), SS$_NOLOGNAM);
}

/* Check what $OPEN or $CREATE has said of a process-permanent file, and close it. */
static int stream(int status, const char *shown, u32 fnb)
{
    CHECK(SAME(expanded, shown) && SAME(resultant, shown));
    EQUAL(nam.nam$l_fnb, fnb);
    CHECK(nam.nam$t_dvi[0] == strcspn(shown, ":") &&
          !memcmp(nam.nam$t_dvi + 1, shown, nam.nam$t_dvi[0]));
    CHECK(fab.fab$w_ifi >> 14 == 3 && fab.fab$l_dev & DEV$M_REC && !nam.nam$w_fid[0]);
    STATUS(sys$close(&fab), RMS$_NORMAL);
    EQUAL(fab.fab$w_ifi, 0);
    return status;
}

static struct FAB *with(const char *name, int access, u32 options)
{
    naming(name)->fab$b_fac = access, fab.fab$l_fop = options;
    return &fab;
}

#define OPEN(name, access) sys$open(with(name, FAB$M_##access, 0))
#define CREATE(name) sys$create(with(name, FAB$M_PUT, 0))

CASE(opening)
{
    char *folder = enter_own_folder();
    define("ALIAS", 0, "SYS$OUTPUT", 0);
    AGREES("O1 $OPEN", stream(OPEN("SYS$OUTPUT", PUT), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O2", stream(CREATE("SYS$OUTPUT"), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O4", stream(OPEN("SYS$OUTPUT", GET), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O8", stream(OPEN("SYS$OUTPUT:", PUT), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O9", stream(OPEN("SYS$OUTPUT:X.DAT", PUT), "SYS$OUTPUT:X.DAT;", 0x10086), RMS$_NORMAL);
    AGREES("O11", stream(OPEN("ALIAS", PUT), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O14", stream(OPEN("SYS$ERROR", PUT), "SYS$ERROR:.;", 0x10080), RMS$_NORMAL);
    AGREES("O15", stream(OPEN("SYS$COMMAND", GET), "SYS$COMMAND:.;", 0x10080), RMS$_NORMAL);
    AGREES("I1", stream(OPEN("SYS$INPUT", GET), "SYS$INPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("I9", stream(OPEN("SYS$INPUT", PUT), "SYS$INPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("I10", stream(CREATE("SYS$INPUT"), "SYS$INPUT:.;", 0x10080), RMS$_NORMAL);
    OK(look("LNM$PROCESS", "SYS$OUTPUT", PSL$C_USER, 0));
    struct item copy[] = {{seen.length, LNM$_STRING, seen.value}, {0}};
    AGREES("O13", sys$crelnm(0, text("LNM$PROCESS"), text("COPY"), 0, copy), SS$_NORMAL);
    AGREES("O13", stream(OPEN("COPY", PUT), "COPY:.;", 0x10080), RMS$_NORMAL);
    STATUS(OPEN("SYS$OUTPUT", PUT), RMS$_NORMAL);
    AGREES("O1 $ERASE", sys$erase(&fab), RMS$_IFI);
    struct FAB first = fab;
    AGREES("O3", stream(OPEN("SYS$OUTPUT", PUT), "SYS$OUTPUT:.;", 0x10080), RMS$_NORMAL);
    AGREES("O3", sys$close(&first), RMS$_NORMAL);
    CHECK(!rmdir(folder)); /* no file was made */
}

CASE(refusals)
{
    AGREES("O5", sys$open(with("SYS$OUTPUT", FAB$M_PUT, FAB$M_PPF)), RMS$_PRV);
    AGREES("O5", fab.fab$l_stv | nam.nam$b_esl, 0);
    AGREES("O5 $CLOSE", sys$close(&fab), RMS$_IFI);
    AGREES("O6", sys$open(with("SYS$OUTPUT", FAB$M_PUT, FAB$M_UFO)), RMS$_FOP);
    AGREES("O6", SAME(expanded, "SYS$OUTPUT:.;") && !nam.nam$b_rsl, 1);
    AGREES("O7", sys$open(with("SYS$OUTPUT", FAB$M_PUT, FAB$M_NFS)), RMS$_FOP);
    AGREES("O7", SAME(expanded, "SYS$OUTPUT:.;") && !nam.nam$b_rsl, 1);
    AGREES("O10", OPEN("_SYS$OUTPUT:", PUT), RMS$_DEV);
    AGREES("O10", fab.fab$l_stv, SS$_NOSUCHDEV);
    AGREES("O10", SAME(expanded, "_SYS$OUTPUT:[000000].;"), 1);
    AGREES("O10", nam.nam$l_fnb, 0x80);
}

static int expands(const char *name, const char *fallback, const char *shown)
{
    naming(name)->fab$l_dna = (char *)fallback, fab.fab$b_dns = strlen(fallback);
    STATUS(sys$parse(&fab), RMS$_NORMAL);
    return SAME(expanded, shown) && !nam.nam$b_rsl;
}

CASE(parsing)
{
    AGREES("O12", expands("SYS$OUTPUT", "", "SYS$OUTPUT:.;"), 1);
    AGREES("O12", nam.nam$l_fnb, 0x10080);
    AGREES("L1 parse TT", expands("TT", "", "TT:[000000].;"), 1);
    AGREES("L1 parse X.DAT", expands("X.DAT", "SYS$OUTPUT", "SYS$OUTPUT:X.DAT;"), 1);
    AGREES("L1 parse SYS$OUTPUT:X.DAT", expands("SYS$OUTPUT:X.DAT", "", "SYS$OUTPUT:X.DAT;"), 1);
}
