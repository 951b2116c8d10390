/* $OPEN and $CREATE: access, sharing and user file opens. */
#include "named.h"

enum {
    GET = FAB$M_GET,
    UPDATE = GET | FAB$M_UPD,
    SHARED = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD
};

static struct FAB *with(const char *name, int access, int sharing, u32 options)
{
    naming(name)->fab$b_fac = access, fab.fab$b_shr = sharing, fab.fab$l_fop = options;
    return &fab;
}

#define LOG "probe49/vax/probe6.log"

CASE(access_and_the_null_device)
{
    enter_own_folder(), plant("A.DAT");
    AGREES("3 UPD", closed(sys$open(with("A.DAT", FAB$M_UPD, 0, 0))), RMS$_NORMAL);
    AGREES("3 TRN", closed(sys$open(with("A.DAT", FAB$M_TRN, 0, 0))), RMS$_NORMAL);
    AGREES("7f", closed(sys$open(with("NLA0:", GET, 0, FAB$M_UFO))), RMS$_NORMAL);
}

#undef LOG
#define LOG "probe49/vax/probe6b.log"

CASE(shared_writing_needs_upi)
{
    enter_own_folder();
    AGREES("7a shared", sys$create(with("A.DAT", FAB$M_PUT, SHARED, FAB$M_UFO)), RMS$_SHR);
    AGREES("7a shared", fab.fab$l_stv, 0);
    AGREES("7c $OPEN", sys$open(with("A.DAT", GET, 0, 0)), RMS$_FNF);
    AGREES("7a not shared", closed(sys$create(with("A.DAT", FAB$M_PUT, 0, FAB$M_UFO))),
           RMS$_NORMAL);
    AGREES("7d $CREATE", closed(sys$create(with("B.DAT", FAB$M_PUT, SHARED, 0))), RMS$_NORMAL);
    AGREES("7d $OPEN", sys$open(with("B.DAT", UPDATE, SHARED, FAB$M_UFO)), RMS$_SHR);
    AGREES("7f", sys$open(with("B.DAT", GET, SHARED, FAB$M_UFO)), RMS$_SHR);
}

#undef LOG
#define LOG "vms88/vax/vms88.log"

static int second_open(int first_access, int second_access)
{
    STATUS(sys$open(with("A.DAT", first_access, SHARED, 0)), RMS$_NORMAL);
    struct FAB first = fab;
    int status = closed(sys$open(with("A.DAT", second_access, SHARED, 0)));
    STATUS(sys$close(&first), RMS$_NORMAL);
    return status;
}

CASE(two_opens)
{
    enter_own_folder(), plant("A.DAT");
    AGREES("E sequential, get then get", second_open(GET, GET), RMS$_NORMAL);
    AGREES("E sequential, get then update", second_open(GET, UPDATE), RMS$_NORMAL);
    AGREES("E sequential, update then get", second_open(UPDATE, GET), RMS$_NORMAL);
    AGREES("E sequential, update then update", second_open(UPDATE, UPDATE), RMS$_NORMAL);
}

#undef LOG
#define LOG "idx88/vax/idx88-vax.txt"

CASE(organizations)
{
    struct XABSUM summary = cc$rms_xabsum;
    enter_own_folder();
    naming("A.DAT")->fab$b_rat = FAB$M_CR, fab.fab$w_mrs = 120;
    AGREES("0 $CREATE", closed(sys$create(&fab)), RMS$_NORMAL);
    AGREES("0 $CREATE", fab.fab$b_rfm == 2 && fab.fab$b_rat == 2 && fab.fab$w_mrs == 120, 1);
    AGREES("0 $CREATE", fab.fab$b_org | fab.fab$l_alq | fab.fab$w_deq | fab.fab$l_fop, 0);
    naming("A.DAT")->fab$l_xab = &summary,
    summary.xab$b_noa = summary.xab$b_nok = summary.xab$w_pvn = 9;
    AGREES("0 $OPEN", closed(sys$open(&fab)), RMS$_NORMAL);
    AGREES("0 $OPEN", fab.fab$b_rfm == 2 && fab.fab$b_rat == 2 && fab.fab$w_mrs == 120, 1);
    AGREES("0 $OPEN", fab.fab$l_stv != 0 && fab.fab$l_stv % 16 == 0, 1);
    AGREES("0 $OPEN", summary.xab$b_noa | summary.xab$b_nok | summary.xab$w_pvn, 0);
    naming("A.IDX")->fab$b_org = FAB$C_IDX;
    DIFFERS("1 to 153", sys$create(&fab), RMS$_ORG,
            "VMS creates indexed files. Pagelet has only the sequential files that sections need, "
            "and gives RMS$_ORG.");
    AGREES("67 $CLOSE", sys$close(&fab), RMS$_IFI);
}

#undef LOG
#define LOG "vms88/vax/round2/vms88.log"

/* Whether a file can be created and found again, under a resultant name that ends as recorded. */
static int is_listed_as(const char *name, const char *recorded)
{
    STATUS(closed(sys$create(naming(name))), RMS$_NORMAL);
    STATUS(closed(sys$open(naming(recorded))), RMS$_NORMAL);
    return !strcasecmp(nam.nam$l_name, recorded);
}

CASE(names_with_a_part_missing)
{
    enter_own_folder();
    AGREES("ODD NOTYPE", is_listed_as("NOTYPE", "NOTYPE.;1"), 1);
    AGREES("ODD .TYPEONLY", is_listed_as(".TYPEONLY", ".TYPEONLY;1"), 1);
    AGREES("ODD ODD.FDL", is_listed_as("ODD.FDL", "ODD.FDL;1"), 1);
    AGREES("ODD ODD.", is_listed_as("ODD.", "ODD.;1"), 1);
    DIFFERS("ODD .;1", sys$create(naming(".;1")), RMS$_FNM,
            "A VMS file may have neither a name nor a type. A Linux file cannot be called by an "
            "empty name or a dot, so Pagelet gives RMS$_FNM.");
}
