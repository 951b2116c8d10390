/* What the owner of files and folders may do with them. Run by a user who is not root. */
#include "named.h"

#define LOG "prot93/vax/round2/prot93v_prot93a.log"

enum { NEITHER, READS, WRITES, DEFAULT = 0xFFFF };

static struct XABPRO pro;

static int refusable(int status)
{
    CHECK(status != RMS$_PRV || (fab.fab$l_stv == SS$_NOPRIV && nam.nam$b_esl && !nam.nam$b_rsl));
    return status;
}

static int create(const char *name, int mask, u32 owner, u32 options)
{
    pro = cc$rms_xabpro, pro.xab$w_pro = mask, pro.xab$l_uic = owner;
    naming(name)->fab$l_xab = &pro, fab.fab$l_fop = options;
    return refusable(closed(sys$create(&fab)));
}

static int open_for(const char *name, int access)
{
    pro = cc$rms_xabpro;
    naming(name)->fab$l_xab = &pro, fab.fab$b_fac = access;
    return refusable(closed(sys$open(&fab)));
}

static int parse(const char *name)
{
    return refusable(sys$parse(naming(name)));
}
static int erase(const char *name)
{
    return refusable(sys$erase(naming(name)));
}
static void make(const char *name, int mask)
{
    STATUS(create(name, mask, 0, 0), RMS$_NORMAL);
}

/* Open a file for GET, block I/O, PUT, and both GET and PUT. */
static int access_to(const char *name)
{
    int reading = open_for(name, FAB$M_GET), writing = open_for(name, FAB$M_PUT);
    STATUS(open_for(name, FAB$M_GET | FAB$M_BIO), reading);
    STATUS(open_for(name, FAB$M_GET | FAB$M_PUT), writing);
    CHECK((reading & 1 || reading == RMS$_PRV) && (writing & 1 || writing == RMS$_PRV));
    return (reading & 1) * READS | (writing & 1) * WRITES;
}

static int access_under(int mask)
{
    char name[16];
    sprintf(name, "M%X.DAT", mask);
    make(name, mask);
    int found = access_to(name);
    CHECK(!found || (open_for(name, FAB$M_GET) & 1 && pro.xab$w_pro == mask));
    return found;
}

SCENARIO(files)
{
    enter_own_folder();
    make("NONE.DAT", DEFAULT), chmod("NONE.DAT", 0);
    AGREES("FNONE", access_to("NONE.DAT"), NEITHER);
    AGREES("FALL", access_under(0x0000), READS | WRITES);
    AGREES("FR", access_under(0xEEEE), READS);
    AGREES("FW", access_under(0xDDDD), NEITHER);
    AGREES("FRW", access_under(0xCCCC), READS | WRITES);
    AGREES("FE", access_under(0xBBBB), NEITHER);
    AGREES("FD", access_under(0x7777), NEITHER);
    AGREES("FROT1", access_under(0x7BDE), NEITHER);
    AGREES("FROT2", access_under(0xE7BD), READS);
    AGREES("FROT3", access_under(0xDE7B), READS | WRITES);
    AGREES("FROT4", access_under(0xBDE7), READS | WRITES);
    AGREES("FOWNER", access_under(0xFF0F), READS | WRITES);
    AGREES("FGROUP", access_under(0xF0FF), READS | WRITES);
    AGREES("FWORLD", access_under(0x0FFF), READS | WRITES);
    AGREES("FSYS", access_under(0xFFF0), NEITHER);
}

/* Make the folders D/E/F with a file in each. Then give one of them a mode. */
static void restrict_folder(const char *which, int mode)
{
    chmod("D", 0700), chmod("D/E", 0700), chmod("D/E/F", 0700);
    plant("D/A.DAT"), plant("D/E/F/A.DAT");
    CHECK(!chmod(which, mode));
}

/* On VMS, reading a directory includes searching it. */
SCENARIO(folders)
{
    enter_own_folder();
    restrict_folder("D", 0555);
    AGREES("P DR", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DR", open_for("[.D]A.DAT", FAB$M_GET), RMS$_NORMAL);
    AGREES("C DR", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_PRV);
    AGREES("EC_A0", erase("[.D]A.DAT"), RMS$_PRV);
    restrict_folder("D", 0111);
    AGREES("P DE", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DE", open_for("[.D]A.DAT", FAB$M_GET), RMS$_NORMAL);
    AGREES("C DE", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_PRV);
    restrict_folder("D", 0333);
    AGREES("P DW", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DW", open_for("[.D]A.DAT", FAB$M_GET), RMS$_NORMAL);
    AGREES("C DW", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_PRV);
    AGREES("E2_A0", erase("[.D]A.DAT"), RMS$_PRV);
    restrict_folder("D", 0777);
    AGREES("P DRW", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DRW", open_for("[.D]A.DAT", FAB$M_GET), RMS$_NORMAL);
    AGREES("C DRW", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_NORMAL);
    restrict_folder("D", 0);
    AGREES("P DN", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DN", open_for("[.D]A.DAT", FAB$M_GET), RMS$_PRV);
    AGREES("C DN", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_PRV);
    restrict_folder("D", 0222);
    AGREES("P DWO", parse("[.D]A.DAT"), RMS$_NORMAL);
    AGREES("O DWO", open_for("[.D]A.DAT", FAB$M_GET), RMS$_PRV);
    AGREES("C DWO", create("[.D]B.DAT", DEFAULT, 0, 0), RMS$_PRV);
    restrict_folder("D", 0);
    AGREES("S PX1", parse("[.D.E.F]*.*;*"), RMS$_PRV);
    AGREES("O PX1", open_for("[.D.E.F]A.DAT", FAB$M_GET), RMS$_PRV);
    restrict_folder("D/E", 0);
    AGREES("S PX2", parse("[.D.E.F]*.*;*"), RMS$_PRV);
    AGREES("O PX2", open_for("[.D.E.F]A.DAT", FAB$M_GET), RMS$_PRV);
    restrict_folder("D/E/F", 0);
    AGREES("S PX3", parse("[.D.E.F]*.*;*"), RMS$_NORMAL);
    AGREES("O PX3", open_for("[.D.E.F]A.DAT", FAB$M_GET), RMS$_PRV);
    restrict_folder("D/E/F", 0111);
    AGREES("S PX4", parse("[.D.E.F]*.*;*"), RMS$_NORMAL);
    AGREES("O PX4", open_for("[.D.E.F]A.DAT", FAB$M_GET), RMS$_NORMAL);
    restrict_folder("D/E", 0111);
    AGREES("S PX5", parse("[.D.E.F]*.*;*"), RMS$_NORMAL);
    AGREES("O PX5", open_for("[.D.E.F]A.DAT", FAB$M_GET), RMS$_NORMAL);
    restrict_folder("D", 0700);
}

SCENARIO(new_files)
{
    enter_own_folder();
    umask(027); /* the default protection of the recorded system */
    AGREES("O_A0", create("O.DAT", DEFAULT, 0, 0), RMS$_NORMAL);
    AGREES("O_A0", pro.xab$w_pro, 0xFA00);
    AGREES("O_A0", pro.xab$l_uic, getegid() << 16 | geteuid());
    AGREES("XA_A0 to XS_A0", create("X.DAT", 0xF000, 0x10004, 0), RMS$_PRV);
    AGREES("XZ_A0", create("X.DAT", 0xF000, 0, 0), RMS$_NORMAL);
    AGREES("XZ_A0", pro.xab$w_pro, 0xF000);
    AGREES("XZ_A0", nam.nam$l_ver[1], '1');
    make("V.DAT", 0xAA00), make("W.DAT", 0), make("R.DAT", 0xEEEE), make("KEPT.DAT", 0x8888);
    AGREES("CI V_A0", create("V.DAT", DEFAULT, 0, FAB$M_CIF), RMS$_NORMAL);
    AGREES("CI V_A0", pro.xab$w_pro, 0xAA00);
    AGREES("C V_A0", create("V.DAT", DEFAULT, 0, 0), RMS$_NORMAL);
    AGREES("C V_A0", nam.nam$l_ver[1], '2');
    AGREES("A V_A0", open_for("V.DAT", FAB$M_GET), RMS$_NORMAL);
    AGREES("A V_A0", pro.xab$w_pro, 0xAA00);
    AGREES("C W_A0", create("W.DAT", DEFAULT, 0, 0), RMS$_NORMAL);
    AGREES("C W_A0", pro.xab$w_pro, 0);
    AGREES("NVR_A0", create("R.DAT", DEFAULT, 0, 0), RMS$_PRV);
    AGREES("SUP_A0", create("R.DAT;1", DEFAULT, 0, FAB$M_SUP), RMS$_PRV);
    AGREES("SUPW_A0", create("W.DAT;1", DEFAULT, 0, FAB$M_SUP), RMS$_SUPERSEDE);
    AGREES("SUPW_A0", pro.xab$w_pro, 0);
    AGREES("EA_A0", erase("W.DAT"), RMS$_NORMAL);
    AGREES("SUPD_A0", create("KEPT.DAT;1", DEFAULT, 0, FAB$M_SUP), RMS$_PRV);
    AGREES("EB_A0", erase("KEPT.DAT"), RMS$_PRV);
}
