/* Concealed and rooted logical names in $PARSE, $OPEN, $CREATE and $ERASE. */
#include <strings.h>

#include "named.h"

#define LOG "lnm91/vax/lnm91.log"

enum { CONCEALED = LNM$M_CONCEALED, HIDDEN = LNM$M_CONCEALED | LNM$M_TERMINAL, LEVEL = 1 << 21 };

static char *disk, top[256]; /* the folder that is the disk, and its levels as RMS writes them */
static int depth;

static void go_to(const char *device, const char *folder)
{
    CHECK(!chdir(disk) && !chdir(folder));
    define("SYS$DISK", 0, device, 0);
}

static void set_up(void)
{
    const char *paths[] = {"LNM91/ROOT1/SUB/DEEP/",
                           "LNM91/ROOT1/SUB/A.DAT",
                           "LNM91/ROOT1/JONES/K/",
                           "LNM91/ROOT1/OTHER/",
                           "LNM91/ROOT2/SUB/",
                           "SUB/",
                           "JONES/",
                           "OTHER/",
                           "D1/D2/D3/D4/D5/D6/D7/D8/",
                           0};
    disk = enter_own_folder();
    for (const char **path = paths; *path; path++)
        plant(*path);
    define("DUA1", 0, disk, 0);
    STATUS(sys$parse(naming("DUA1:")), RMS$_NORMAL);
    memcpy(top, nam.nam$l_dir + 1, nam.nam$b_dir - 2);
    depth = nam.nam$v_dir_lvls + 1;
    define("LDEV", 0, "_DUA1:", 0);
    define("CDISK", CONCEALED, "_DUA1:", 0);
    define("BASE", HIDDEN, "_DUA1:[LNM91.ROOT1.]", 0);
    define("BASE2", HIDDEN, "_DUA1:[LNM91.ROOT2.]", 0);
    define("CONC", CONCEALED, "_DUA1:[LNM91.ROOT1.]", 0);
    define("CONC2", CONCEALED, "LDEV:[LNM91.ROOT1.]", 0);
    define("NOCON", 0, "_DUA1:[LNM91.ROOT1.]", 0);
    define("TERM", LNM$M_TERMINAL, "_DUA1:[LNM91.ROOT1.]", 0);
    define("PHYS", HIDDEN, "DUA1:[LNM91.ROOT1.]", 0);
    define("A1", 0, "BASE:[SUB]", 0);
    define("A2", 0, "BASE:[SUB.]", 0);
    define("A3", CONCEALED, "BASE:", 0);
    define("A4", CONCEALED, "BASE:[SUB]", 0);
    define("A5", 0, "A2:[DEEP]", 0);
    define("LIST", 0, "BASE:", "BASE2:");
    define("LIST2", HIDDEN, "_DUA1:[LNM91.ROOT1.]", "_DUA1:[LNM91.ROOT2.]");
    define("LIST3", 0, "NOCON:", "CDISK:[LNM91]");
    define("DEEP7", HIDDEN, "_DUA1:[D1.D2.D3.D4.D5.D6.D7.]", 0);
    define("DEEP8", HIDDEN, "_DUA1:[D1.D2.D3.D4.D5.D6.D7.D8.]", 0);
    go_to("DUA1:", "JONES");
}

/* Take off a string what depends on the machine: the physical device and the disk's folder. */
static const char *portable(char *string)
{
    const char *device = "LINUX$ROOT:";
    if (strncmp(string, device, strlen(device)))
        return string;
    char *directory = string + strlen(device), *rest = directory + 1 + strlen(top);
    CHECK(!strncasecmp(directory + 1, top, strlen(top)));
    rest += *rest == '.' && !strchr("]>", rest[1]);
    rest[-1] = *directory;
    return rest - 1;
}

static u32 portable_fnb(void)
{
    return nam.nam$l_fnb - (nam.nam$v_cncl_dev || nam.nam$v_root_dir ? 0 : depth * LEVEL);
}

/* `names` is NAME, NAME|DEFAULT or NAME|DEFAULT|RELATED. */
static struct FAB *given(const char *names, int options)
{
    static struct NAM related;
    char *rest = strdup(names);
    naming(strsep(&rest, "|"));
    if (rest)
        fab.fab$l_dna = strsep(&rest, "|"), fab.fab$b_dns = strlen(fab.fab$l_dna);
    if (rest) {
        related = cc$rms_nam, nam.nam$l_rlf = &related;
        related.nam$l_rsa = rest, related.nam$b_rsl = strlen(rest);
    }
    nam.nam$b_nop = options;
    return &fab;
}

/* Parse for syntax alone, with NOCONCEAL, and as usual. Return the last status. */
static int parse(const char *names, const char *shown, const char *revealed, u32 fnb)
{
    const int ways[] = {NAM$M_SYNCHK, NAM$M_NOCONCEAL, 0};
    for (int way = 0; way < 3; way++) {
        int status = sys$parse(given(names, ways[way])), checked = way && status & 1;
        CHECK(way || status == RMS$_NORMAL);
        EQUAL(fab.fab$l_stv, status == RMS$_DNF ? SS$_NOSUCHFILE : 0);
        EQUAL(nam.nam$b_dev + nam.nam$b_dir + nam.nam$b_name + nam.nam$b_type + 1, nam.nam$b_esl);
        EQUAL(nam.nam$l_dir - expanded, strcspn(expanded, "[<"));
        EQUAL(nam.nam$l_name[-1] == ']' || nam.nam$l_name[-1] == '>', 1);
        const char *got = portable(expanded);
        CHECK(SAME(got, way == 1 ? revealed : shown));
        EQUAL(portable_fnb(), fnb);
        EQUAL(!!nam.nam$t_dvi[0], checked);
        CHECK(!nam.nam$b_rsl && !nam.nam$w_fid[0]);
    }
    return fab.fab$l_sts;
}

/* A name that is wrong in itself fails in each way of parsing, and leaves the NAM empty. */
static int refusal(const char *names)
{
    int status = sys$parse(given(names, NAM$M_SYNCHK));
    STATUS(sys$parse(given(names, NAM$M_NOCONCEAL)), status);
    STATUS(sys$parse(given(names, 0)), status);
    CHECK(!nam.nam$b_esl && !nam.nam$l_fnb && !fab.fab$l_stv);
    return status;
}

/* Check the strings and flags that a call on version 1 of a file has left. */
static int reported(int status, const char *shown, u32 fnb)
{
    char whole[300] = "";
    expanded[nam.nam$b_esl] = 0;
    const char *first = portable(expanded), *second = portable(resultant);
    if (status & 1)
        sprintf(whole, "%s1", shown);
    CHECK(SAME(first, shown) && SAME(second, whole));
    EQUAL(portable_fnb(), fnb);
    EQUAL(!!nam.nam$t_dvi[0], status & 1);
    CHECK(status & 1 || fab.fab$l_stv == SS$_NOSUCHFILE);
    return status;
}

#define OPEN(name, options) closed(sys$open(given(name, options)))
#define CREATE(name) closed(sys$create(given(name, 0)))
#define ERASE(name) sys$erase(given(name, 0))

CASE(directories_on_a_rooted_device)
{
    set_up();
    AGREES("BASE:A.DAT",
           parse("BASE:A.DAT", "BASE:[JONES]A.DAT;", "[LNM91.ROOT1.][JONES]A.DAT;", 0x3086),
           RMS$_NORMAL);
    AGREES(
        "BASE:[000000]A.DAT",
        parse("BASE:[000000]A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x30c6),
        RMS$_NORMAL);
    AGREES("BASE:[]A.DAT",
           parse("BASE:[]A.DAT", "BASE:[JONES]A.DAT;", "[LNM91.ROOT1.][JONES]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES("BASE:[-]A.DAT",
           parse("BASE:[-]A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES("BASE:[SUB]A.DAT",
           parse("BASE:[SUB]A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES(
        "BASE:[.K]A.DAT",
        parse("BASE:[.K]A.DAT", "BASE:[JONES.K]A.DAT;", "[LNM91.ROOT1.][JONES.K]A.DAT;", 0x2030c6),
        RMS$_NORMAL);
    AGREES("BASE:[000000.SUB]A.DAT",
           parse("BASE:[000000.SUB]A.DAT", "BASE:[000000.SUB]A.DAT;",
                 "[LNM91.ROOT1.][000000.SUB]A.DAT;", 0x2030c6),
           RMS$_NORMAL);
    AGREES("BASE:[.K.-]A.DAT",
           parse("BASE:[.K.-]A.DAT", "BASE:[JONES]A.DAT;", "[LNM91.ROOT1.][JONES]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES(
        "BASE:[SUB.-]A.DAT",
        parse("BASE:[SUB.-]A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x30c6),
        RMS$_NORMAL);
    AGREES("BASE:[--]A.DAT", refusal("BASE:[--]A.DAT"), RMS$_DIR);
    AGREES("BASE:[SUB.*...]*.DAT",
           parse("BASE:[SUB.*...]*.DAT", "BASE:[SUB.*...]*.DAT;", "[LNM91.ROOT1.][SUB.*...]*.DAT;",
                 0x23031e6),
           RMS$_NORMAL);
    AGREES("BASE:[*]*.DAT",
           parse("BASE:[*]*.DAT", "BASE:[*]*.DAT;", "[LNM91.ROOT1.][*]*.DAT;", 0x11031e6),
           RMS$_NORMAL);
    AGREES("BASE:[*...]*.DAT",
           parse("BASE:[*...]*.DAT", "BASE:[*...]*.DAT;", "[LNM91.ROOT1.][*...]*.DAT;", 0x11031e6),
           RMS$_NORMAL);
    AGREES("BASE:[...]*.DAT",
           parse("BASE:[...]*.DAT", "BASE:[JONES...]*.DAT;", "[LNM91.ROOT1.][JONES...]*.DAT;",
                 0x1031e6),
           RMS$_NORMAL);
    AGREES("BASE:[*.*]*.DAT",
           parse("BASE:[*.*]*.DAT", "BASE:[*.*]*.DAT;", "[LNM91.ROOT1.][*.*]*.DAT;", 0x33031e6),
           RMS$_NORMAL);
    AGREES("BASE:[000000...]*.DAT",
           parse("BASE:[000000...]*.DAT", "BASE:[000000...]*.DAT;",
                 "[LNM91.ROOT1.][000000...]*.DAT;", 0x1031e6),
           RMS$_NORMAL);
    AGREES("BASE:", parse("BASE:", "BASE:[JONES].;", "[LNM91.ROOT1.][JONES].;", 0x3080),
           RMS$_NORMAL);
    AGREES("BASE", parse("BASE", "BASE:[JONES].;", "[LNM91.ROOT1.][JONES].;", 0x3080), RMS$_NORMAL);
}

CASE(forms_chains_and_lists)
{
    set_up();
    AGREES("CONC:[SUB]A.DAT",
           parse("CONC:[SUB]A.DAT", "CONC:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES("CONC2:[SUB]A.DAT",
           parse("CONC2:[SUB]A.DAT", "CONC2:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES("PHYS:[SUB]A.DAT",
           parse("PHYS:[SUB]A.DAT", "PHYS:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES("A3:[SUB]A.DAT",
           parse("A3:[SUB]A.DAT", "A3:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    AGREES(
        "NOCON:[SUB]A.DAT",
        parse("NOCON:[SUB]A.DAT", "[LNM91.ROOT1.][SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x20c6),
        RMS$_NORMAL);
    AGREES(
        "TERM:[SUB]A.DAT",
        parse("TERM:[SUB]A.DAT", "[LNM91.ROOT1.][SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x20c6),
        RMS$_NORMAL);
    AGREES(
        "LIST3:[SUB]A.DAT",
        parse("LIST3:[SUB]A.DAT", "[LNM91.ROOT1.][SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x28c6),
        RMS$_NORMAL);
    AGREES("CDISK:[LNM91.ROOT1.SUB]A.DAT",
           parse("CDISK:[LNM91.ROOT1.SUB]A.DAT", "CDISK:[LNM91.ROOT1.SUB]A.DAT;",
                 "[LNM91.ROOT1.SUB]A.DAT;", 0x4010c6),
           RMS$_NORMAL);
    AGREES("A1:A.DAT", parse("A1:A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
    DIFFERS(
        "A1:[.DEEP]A.DAT", sys$parse(naming("A1:[.DEEP]A.DAT")), RMS$_NORMAL,
        "VMS gives RMS$_DIR for a relative directory after a logical name that has a directory. "
        "Pagelet joins the two, as its first release promised. A name that works on VMS "
        "means the same here.");
    AGREES("A1:[OTHER]A.DAT", refusal("A1:[OTHER]A.DAT"), RMS$_DIR);
    AGREES("A2:A.DAT", refusal("A2:A.DAT"), RMS$_DEV);
    AGREES("A2:[DEEP]A.DAT", refusal("A2:[DEEP]A.DAT"), RMS$_DEV);
    AGREES("A2:[000000]A.DAT", refusal("A2:[000000]A.DAT"), RMS$_DEV);
    AGREES("A4:A.DAT", refusal("A4:A.DAT"), RMS$_DEV);
    AGREES("A4:[OTHER]A.DAT", refusal("A4:[OTHER]A.DAT"), RMS$_DEV);
    AGREES("A5:A.DAT", refusal("A5:A.DAT"), RMS$_DEV);
    AGREES("LIST:[SUB]A.DAT",
           parse("LIST:[SUB]A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x38c6),
           RMS$_NORMAL);
    AGREES("LIST:[SUB]B.DAT",
           parse("LIST:[SUB]B.DAT", "BASE:[SUB]B.DAT;", "[LNM91.ROOT1.][SUB]B.DAT;", 0x38c6),
           RMS$_NORMAL);
    AGREES("LIST:[SUB]*.DAT",
           parse("LIST:[SUB]*.DAT", "BASE:[SUB]*.DAT;", "[LNM91.ROOT1.][SUB]*.DAT;", 0x39e6),
           RMS$_NORMAL);
    AGREES("LIST2:[SUB]*.DAT",
           parse("LIST2:[SUB]*.DAT", "LIST2:[SUB]*.DAT;", "[LNM91.ROOT1.][SUB]*.DAT;", 0x39e6),
           RMS$_NORMAL);
}

CASE(roots_written_out)
{
    set_up();
    AGREES("LDEV:[LNM91.ROOT1.][SUB]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][SUB]A.DAT", "[LNM91.ROOT1.][SUB]A.DAT;",
                 "[LNM91.ROOT1.][SUB]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.]A.DAT",
           parse("LDEV:[LNM91.ROOT1.]A.DAT", "[LNM91.ROOT1.][JONES]A.DAT;",
                 "[LNM91.ROOT1.][JONES]A.DAT;", 0x2086),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][000000]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][000000]A.DAT", "[LNM91.ROOT1.][000000]A.DAT;",
                 "[LNM91.ROOT1.][000000]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][.K]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][.K]A.DAT", "[LNM91.ROOT1.][JONES.K]A.DAT;",
                 "[LNM91.ROOT1.][JONES.K]A.DAT;", 0x2020c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][-]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][-]A.DAT", "[LNM91.ROOT1.][000000]A.DAT;",
                 "[LNM91.ROOT1.][000000]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][]A.DAT", "[LNM91.ROOT1.][JONES]A.DAT;",
                 "[LNM91.ROOT1.][JONES]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][*]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][*]A.DAT", "[LNM91.ROOT1.][*]A.DAT;",
                 "[LNM91.ROOT1.][*]A.DAT;", 0x11021c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][...]A.DAT",
           parse("LDEV:[LNM91.ROOT1.][...]A.DAT", "[LNM91.ROOT1.][JONES...]A.DAT;",
                 "[LNM91.ROOT1.][JONES...]A.DAT;", 0x1021c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.]<SUB>A.DAT",
           parse("LDEV:[LNM91.ROOT1.]<SUB>A.DAT", "[LNM91.ROOT1.]<SUB>A.DAT;",
                 "[LNM91.ROOT1.]<SUB>A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:<LNM91.ROOT1.>[SUB]A.DAT",
           parse("LDEV:<LNM91.ROOT1.>[SUB]A.DAT", "<LNM91.ROOT1.>[SUB]A.DAT;",
                 "<LNM91.ROOT1.>[SUB]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:<LNM91.ROOT1.><SUB>A.DAT",
           parse("LDEV:<LNM91.ROOT1.><SUB>A.DAT", "<LNM91.ROOT1.><SUB>A.DAT;",
                 "<LNM91.ROOT1.><SUB>A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[LNM91.ROOT1.][SUB.]A.DAT", refusal("LDEV:[LNM91.ROOT1.][SUB.]A.DAT"), RMS$_SYN);
    AGREES("LDEV:[A.][B.]A.DAT", refusal("LDEV:[A.][B.]A.DAT"), RMS$_SYN);
    AGREES("LDEV:[A...][B]A.DAT", refusal("LDEV:[A...][B]A.DAT"), RMS$_SYN);
    AGREES("LDEV:[A..B.]A.DAT", refusal("LDEV:[A..B.]A.DAT"), RMS$_SYN);
    AGREES("LDEV:[R*.]A.DAT", refusal("LDEV:[R*.]A.DAT"), RMS$_DIR);
    AGREES("LDEV:[R*.][SUB]A.DAT", refusal("LDEV:[R*.][SUB]A.DAT"), RMS$_DIR);
    AGREES("LDEV:[-.A.][B]A.DAT", refusal("LDEV:[-.A.][B]A.DAT"), RMS$_DIR);
    AGREES("LDEV:[.A.][B]A.DAT",
           parse("LDEV:[.A.][B]A.DAT", "[.A.][B]A.DAT;", "[.A.][B]A.DAT;", 0x20c6), RMS$_DNF);
    /* The root [000000.] is written as the folder that is the disk. */
    AGREES("LDEV:[000000.][SUB]A.DAT",
           parse("LDEV:[000000.][SUB]A.DAT", "[.][SUB]A.DAT;", "[.][SUB]A.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("LDEV:[.][SUB]A.DAT",
           parse("LDEV:[.][SUB]A.DAT", "[.][SUB]A.DAT;", "[.][SUB]A.DAT;", 0x20c6), RMS$_DNF);
    AGREES("LDEV:[.]A.DAT", parse("LDEV:[.]A.DAT", "[.][JONES]A.DAT;", "[.][JONES]A.DAT;", 0x2086),
           RMS$_DNF);
    AGREES("[LNM91.ROOT1.][SUB]A.DAT",
           parse("[LNM91.ROOT1.][SUB]A.DAT", "[LNM91.ROOT1.][SUB]A.DAT;",
                 "[LNM91.ROOT1.][SUB]A.DAT;", 0x2046),
           RMS$_NORMAL);
    AGREES("[LNM91.ROOT1.]A.DAT",
           parse("[LNM91.ROOT1.]A.DAT", "[LNM91.ROOT1.][JONES]A.DAT;",
                 "[LNM91.ROOT1.][JONES]A.DAT;", 0x2006),
           RMS$_NORMAL);
    AGREES("BASE:[A.]X.DAT", refusal("BASE:[A.]X.DAT"), RMS$_DEV);
    AGREES("BASE:[A.][B]X.DAT", refusal("BASE:[A.][B]X.DAT"), RMS$_DEV);
}

CASE(rooted_default_and_related_names)
{
    set_up();
    AGREES("A.DAT with default BASE:[SUB]",
           parse("A.DAT|BASE:[SUB]", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3006),
           RMS$_NORMAL);
    AGREES("[OTHER]A.DAT with default BASE:",
           parse("[OTHER]A.DAT|BASE:", "BASE:[OTHER]A.DAT;", "[LNM91.ROOT1.][OTHER]A.DAT;", 0x3046),
           RMS$_NORMAL);
    AGREES("[.K]A.DAT with default BASE:[SUB]",
           parse("[.K]A.DAT|BASE:[SUB]", "BASE:[JONES.K]A.DAT;", "[LNM91.ROOT1.][JONES.K]A.DAT;",
                 0x203046),
           RMS$_NORMAL);
    AGREES("A.DAT with default BASE:",
           parse("A.DAT|BASE:", "BASE:[JONES]A.DAT;", "[LNM91.ROOT1.][JONES]A.DAT;", 0x3006),
           RMS$_NORMAL);
    AGREES("A.DAT with default A1:",
           parse("A.DAT|A1:", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3006),
           RMS$_NORMAL);
    AGREES("BASE: with default [OTHER]A.DAT",
           parse("BASE:|[OTHER]A.DAT", "BASE:[OTHER]A.DAT;", "[LNM91.ROOT1.][OTHER]A.DAT;", 0x3080),
           RMS$_NORMAL);
    AGREES("BASE:[SUB] with default .DAT",
           parse("BASE:[SUB]|.DAT", "BASE:[SUB].DAT;", "[LNM91.ROOT1.][SUB].DAT;", 0x30c0),
           RMS$_NORMAL);
    AGREES("A.DAT related to BASE:[SUB]X.DAT",
           parse("A.DAT||BASE:[SUB]X.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3006),
           RMS$_NORMAL);
    AGREES(".DAT related to BASE:[SUB]X.DAT",
           parse(".DAT||BASE:[SUB]X.DAT", "BASE:[SUB]X.DAT;", "[LNM91.ROOT1.][SUB]X.DAT;", 0x3002),
           RMS$_NORMAL);
    AGREES("BASE:.DAT related to LDEV:[OTHER]X.DAT",
           parse("BASE:.DAT||LDEV:[OTHER]X.DAT", "BASE:[OTHER]X.DAT;",
                 "[LNM91.ROOT1.][OTHER]X.DAT;", 0x3082),
           RMS$_NORMAL);
    AGREES("A.DAT related to a root written out",
           parse("A.DAT||LDEV:[LNM91.ROOT1.][SUB]X.DAT", "[LNM91.ROOT1.][SUB]A.DAT;",
                 "[LNM91.ROOT1.][SUB]A.DAT;", 0x2006),
           RMS$_NORMAL);
    AGREES("LDEV:[OTHER]A.DAT with default BASE:[SUB]",
           parse("LDEV:[OTHER]A.DAT|BASE:[SUB]", "[OTHER]A.DAT;", "[OTHER]A.DAT;", 0xc6),
           RMS$_NORMAL);
    DIFFERS("LDEV:A.DAT with default BASE:[SUB]",
            parse("LDEV:A.DAT|BASE:[SUB]", "[]A.DAT;", "[]A.DAT;", 0xc6 - LEVEL), RMS$_NORMAL,
            "On VMS a device takes its directory from the default name or the default directory. A "
            "logical name for a Linux folder supplies that folder as the directory, unless the "
            "name is concealed.");
}

CASE(a_rooted_default_device)
{
    set_up();
    go_to("BASE:", "LNM91/ROOT1/SUB");
    AGREES("A.DAT from BASE:[SUB]",
           parse("A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3006), RMS$_NORMAL);
    AGREES("[-]A.DAT from BASE:[SUB]",
           parse("[-]A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x3046),
           RMS$_NORMAL);
    AGREES(
        "[.DEEP]A.DAT from BASE:[SUB]",
        parse("[.DEEP]A.DAT", "BASE:[SUB.DEEP]A.DAT;", "[LNM91.ROOT1.][SUB.DEEP]A.DAT;", 0x203046),
        RMS$_NORMAL);
    AGREES("[OTHER]A.DAT from BASE:[SUB]",
           parse("[OTHER]A.DAT", "BASE:[OTHER]A.DAT;", "[LNM91.ROOT1.][OTHER]A.DAT;", 0x3046),
           RMS$_NORMAL);
    AGREES("[000000]A.DAT from BASE:[SUB]",
           parse("[000000]A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x3046),
           RMS$_NORMAL);
    AGREES("[]A.DAT from BASE:[SUB]",
           parse("[]A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3046), RMS$_NORMAL);
    AGREES("[*]*.DAT from BASE:[SUB]",
           parse("[*]*.DAT", "BASE:[*]*.DAT;", "[LNM91.ROOT1.][*]*.DAT;", 0x1103166), RMS$_NORMAL);
    AGREES("[...]*.DAT from BASE:[SUB]",
           parse("[...]*.DAT", "BASE:[SUB...]*.DAT;", "[LNM91.ROOT1.][SUB...]*.DAT;", 0x103166),
           RMS$_NORMAL);
    AGREES("[--]A.DAT from BASE:[SUB]", refusal("[--]A.DAT"), RMS$_DIR);
    AGREES("LDEV:[LNM91]X.DAT from BASE:[SUB]",
           parse("LDEV:[LNM91]X.DAT", "[LNM91]X.DAT;", "[LNM91]X.DAT;", 0xc6), RMS$_NORMAL);
    DIFFERS("LDEV:X.DAT from BASE:[SUB]", parse("LDEV:X.DAT", "[]X.DAT;", "[]X.DAT;", 0xc6 - LEVEL),
            RMS$_NORMAL,
            "On VMS a device takes its directory from the default name or the default directory. A "
            "logical name for a Linux folder supplies that folder as the directory, unless the "
            "name is concealed.");
    go_to("BASE:", "LNM91/ROOT1");
    AGREES("A.DAT from BASE:[000000]",
           parse("A.DAT", "BASE:[000000]A.DAT;", "[LNM91.ROOT1.][000000]A.DAT;", 0x3006),
           RMS$_NORMAL);
    AGREES("[.SUB]A.DAT from BASE:[000000]",
           parse("[.SUB]A.DAT", "BASE:[000000.SUB]A.DAT;", "[LNM91.ROOT1.][000000.SUB]A.DAT;",
                 0x203046),
           RMS$_NORMAL);
    AGREES("[SUB]A.DAT from BASE:[000000]",
           parse("[SUB]A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3046),
           RMS$_NORMAL);
    AGREES("[-]A.DAT from BASE:[000000]", refusal("[-]A.DAT"), RMS$_DIR);
    go_to("CDISK:", "LNM91/ROOT1");
    AGREES("A.DAT from CDISK",
           parse("A.DAT", "CDISK:[LNM91.ROOT1]A.DAT;", "[LNM91.ROOT1]A.DAT;", 0x201006),
           RMS$_NORMAL);
    AGREES(
        "[.SUB]A.DAT from CDISK",
        parse("[.SUB]A.DAT", "CDISK:[LNM91.ROOT1.SUB]A.DAT;", "[LNM91.ROOT1.SUB]A.DAT;", 0x401046),
        RMS$_NORMAL);
    AGREES("BASE:A.DAT from CDISK",
           parse("BASE:A.DAT", "BASE:[LNM91.ROOT1]A.DAT;", "[LNM91.ROOT1.][LNM91.ROOT1]A.DAT;",
                 0x203086),
           RMS$_DNF);
    go_to("LIST:", "LNM91/ROOT1/SUB");
    AGREES("A.DAT from LIST",
           parse("A.DAT", "BASE:[SUB]A.DAT;", "[LNM91.ROOT1.][SUB]A.DAT;", 0x3806), RMS$_NORMAL);
    AGREES("*.DAT from LIST",
           parse("*.DAT", "BASE:[SUB]*.DAT;", "[LNM91.ROOT1.][SUB]*.DAT;", 0x3926), RMS$_NORMAL);
    plant("../../ROOT2/SUB/B.DAT");
    AGREES("the second place of a default list",
           reported(OPEN("B.DAT", 0), "BASE2:[SUB]B.DAT;", 0x3806), RMS$_NORMAL);
}

CASE(depth)
{
    set_up();
    AGREES(
        "DEEP7:[E1]X.DAT",
        parse("DEEP7:[E1]X.DAT", "DEEP7:[E1]X.DAT;", "[D1.D2.D3.D4.D5.D6.D7.][E1]X.DAT;", 0x30c6),
        RMS$_DNF);
    AGREES("DEEP7:[E1.E2.E3.E4.E5.E6.E7.E8]X.DAT",
           parse("DEEP7:[E1.E2.E3.E4.E5.E6.E7.E8]X.DAT", "DEEP7:[E1.E2.E3.E4.E5.E6.E7.E8]X.DAT;",
                 "[D1.D2.D3.D4.D5.D6.D7.][E1.E2.E3.E4.E5.E6.E7.E8]X.DAT;", 0xe030c6),
           RMS$_DNF);
    DIFFERS("nine levels",
            sys$parse(given("DEEP7:[E1.E2.E3.E4.E5.E6.E7.E8.E9]X.DAT", NAM$M_SYNCHK)), RMS$_NORMAL,
            "A VAX refuses more than eight levels in a directory or a root. Pagelet has no such "
            "limit, like the ODS-5 disks of Alpha.");
    DIFFERS("DEEP8 and DEEP9", sys$parse(given("DEEP8:[E1]X.DAT", NAM$M_SYNCHK)), RMS$_NORMAL,
            "A VAX refuses more than eight levels in a directory or a root. Pagelet has no such "
            "limit, like the ODS-5 disks of Alpha.");
    AGREES("LDEV:[D1...]*.DAT",
           parse("LDEV:[D1...]*.DAT", "[D1...]*.DAT;", "[D1...]*.DAT;", 0x1001e6), RMS$_NORMAL);
}

CASE(files)
{
    set_up();
    AGREES("C- BASE:[OTHER]NEW.DAT",
           reported(CREATE("BASE:[OTHER]NEW.DAT"), "BASE:[OTHER]NEW.DAT;", 0x30c6), RMS$_NORMAL);
    AGREES("O- BASE:[OTHER]NEW.DAT",
           reported(OPEN("BASE:[OTHER]NEW.DAT", 0), "BASE:[OTHER]NEW.DAT;", 0x30c6), RMS$_NORMAL);
    AGREES("ON BASE:[OTHER]NEW.DAT",
           reported(OPEN("BASE:[OTHER]NEW.DAT", NAM$M_NOCONCEAL), "[LNM91.ROOT1.][OTHER]NEW.DAT;",
                    0x30c6),
           RMS$_NORMAL);
    AGREES("O- CONC:[OTHER]NEW.DAT",
           reported(OPEN("CONC:[OTHER]NEW.DAT", 0), "CONC:[OTHER]NEW.DAT;", 0x30c6), RMS$_NORMAL);
    AGREES("O- NOCON:[OTHER]NEW.DAT",
           reported(OPEN("NOCON:[OTHER]NEW.DAT", 0), "[LNM91.ROOT1.][OTHER]NEW.DAT;", 0x20c6),
           RMS$_NORMAL);
    AGREES("O- LDEV:[LNM91.ROOT1.OTHER]NEW.DAT",
           reported(OPEN("LDEV:[LNM91.ROOT1.OTHER]NEW.DAT", 0), "[LNM91.ROOT1.OTHER]NEW.DAT;",
                    0x4000c6),
           RMS$_NORMAL);
    AGREES("O- BASE:[NOSUCH]NEW.DAT",
           reported(OPEN("BASE:[NOSUCH]NEW.DAT", 0), "BASE:[NOSUCH]NEW.DAT;", 0x30c6), RMS$_DNF);
    AGREES("O- BASE:[OTHER]NOSUCH.DAT",
           reported(OPEN("BASE:[OTHER]NOSUCH.DAT", 0), "BASE:[OTHER]NOSUCH.DAT;", 0x30c6),
           RMS$_FNF);
    AGREES("C- BASE:NEWD.DAT", reported(CREATE("BASE:NEWD.DAT"), "BASE:[JONES]NEWD.DAT;", 0x3086),
           RMS$_NORMAL);
    AGREES("E- BASE:[OTHER]NEW4.DAT",
           reported(ERASE("BASE:[OTHER]NEW4.DAT"), "BASE:[OTHER]NEW4.DAT;", 0x30c6), RMS$_FNF);
    AGREES("E- BASE:[JONES]NEW4.DAT",
           reported(ERASE("BASE:[JONES]NEW4.DAT"), "BASE:[JONES]NEW4.DAT;", 0x30c6), RMS$_FNF);
    AGREES("E- BASE:NEWD.DAT", reported(ERASE("BASE:NEWD.DAT"), "BASE:[JONES]NEWD.DAT;", 0x3086),
           RMS$_NORMAL);
    AGREES("O- BASE:[SUB]A.DAT", reported(OPEN("BASE:[SUB]A.DAT", 0), "BASE:[SUB]A.DAT;", 0x30c6),
           RMS$_NORMAL);
}

static int is_system_name(const char *name, const char *value, u32 attributes)
{
    OK(look("LNM$SYSTEM_TABLE", name, PSL$C_USER, 0));
    EQUAL(seen.mode, PSL$C_EXEC);
    EQUAL(seen.attributes, attributes | LNM$M_EXISTS | LNM$M_SHAREABLE);
    const char *end = seen.value + seen.length - strlen(value); /* the disk's name is left out */
    return SAME(end, value);
}

CASE(the_system_disk)
{
    set_up();
    AGREES("SHOW SYS$SYSROOT", is_system_name("SYS$SYSROOT", ":[SYS0.]", HIDDEN), 1);
    AGREES("SHOW SYS$SYSDEVICE", is_system_name("SYS$SYSDEVICE", ":", HIDDEN), 1);
    AGREES("SHOW SYS$COMMON", is_system_name("SYS$COMMON", ":[SYS0.SYSCOMMON.]", HIDDEN), 1);
    AGREES("SHOW SYS$SPECIFIC", is_system_name("SYS$SPECIFIC", ":[SYS0.]", HIDDEN), 1);
    AGREES("SHOW SYS$DISK", is_system_name("SYS$DISK", ":", HIDDEN), 1);
    AGREES("SHOW SYS$SYSTEM", is_system_name("SYS$SYSTEM", "SYS$SYSROOT:[SYSEXE]", 0), 1);
    AGREES("SHOW SYS$MANAGER", is_system_name("SYS$MANAGER", "SYS$SYSROOT:[SYSMGR]", 0), 1);
    AGREES("SHOW SYS$HELP", is_system_name("SYS$HELP", "SYS$SYSROOT:[SYSHLP]", 0), 1);
    AGREES("SHOW SYS$LIBRARY", is_system_name("SYS$LIBRARY", "SYS$SYSROOT:[SYSLIB]", 0), 1);
    AGREES("SHOW SYS$SHARE", is_system_name("SYS$SHARE", "SYS$SYSROOT:[SYSLIB]", 0), 1);
    OK(look("LNM$FILE_DEV", "SYS$SYSROOT", PSL$C_USER, 1));
    AGREES("SHOW SYS$SYSROOT", SAME(seen.value, "SYS$COMMON:") && !(seen.attributes & HIDDEN), 1);
    define("SYS$SYSDEVICE", HIDDEN, "DUA1:", 0);
    plant("../SYS0/SYSEXE/"), plant("../SYS0/SYSCOMMON/SYSEXE/LOGINOUT.EXE");
    AGREES("SYS$SYSROOT:[SYSEXE]LOGINOUT.EXE",
           parse("SYS$SYSROOT:[SYSEXE]LOGINOUT.EXE", "SYS$SYSROOT:[SYSEXE]LOGINOUT.EXE;",
                 "[SYS0.][SYSEXE]LOGINOUT.EXE;", 0x38c6),
           RMS$_NORMAL);
    AGREES("SYS$SYSTEM:LOGINOUT.EXE",
           parse("SYS$SYSTEM:LOGINOUT.EXE", "SYS$SYSROOT:[SYSEXE]LOGINOUT.EXE;",
                 "[SYS0.][SYSEXE]LOGINOUT.EXE;", 0x38c6),
           RMS$_NORMAL);
    AGREES("SYS$COMMON:[SYSEXE]LOGINOUT.EXE",
           parse("SYS$COMMON:[SYSEXE]LOGINOUT.EXE", "SYS$COMMON:[SYSEXE]LOGINOUT.EXE;",
                 "[SYS0.SYSCOMMON.][SYSEXE]LOGINOUT.EXE;", 0x30c6),
           RMS$_NORMAL);
    AGREES("SYS$SPECIFIC:[SYSEXE]*.EXE",
           parse("SYS$SPECIFIC:[SYSEXE]*.EXE", "SYS$SPECIFIC:[SYSEXE]*.EXE;",
                 "[SYS0.][SYSEXE]*.EXE;", 0x31e6),
           RMS$_NORMAL);
    AGREES("F- SYS$SYSTEM:LOGINOUT.EXE",
           reported(OPEN("SYS$SYSTEM:LOGINOUT.EXE", 0), "SYS$COMMON:[SYSEXE]LOGINOUT.EXE;", 0x38c6),
           RMS$_NORMAL);
}
