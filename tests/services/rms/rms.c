/* $OPEN, $CREATE, $CLOSE, $ERASE, $PARSE and $DASSGN. tests/services/rms/test_rms.py gives each a folder. */
#include <devdef.h>
#include <fcntl.h>
#include <rms.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "check.h"

enum { GET = FAB$M_GET, PUT = FAB$M_PUT, SHARE_ALL = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_UPI };

static struct FAB named(const char *name, int fac, int shr, unsigned fop)
{
    struct FAB fab = cc$rms_fab;
    fab.fab$l_fna = (char *)name;
    fab.fab$b_fns = strlen(name);
    fab.fab$b_fac = fac;
    fab.fab$b_shr = shr;
    fab.fab$l_fop = FAB$M_UFO | fop;
    return fab;
}

static void make(const char *name, int size)
{
    int fd = open(name, O_CREAT | O_WRONLY | O_EXCL, 0644);
    EQUAL(ftruncate(fd, size), 0);
    close(fd);
}

static struct stat status_of(const char *name)
{
    struct stat status;
    if (stat(name, &status) != 0)
        status.st_size = -1;
    return status;
}
#define SIZE(name) status_of(name).st_size

/* Open and close again. */
static int try_open(const char *name, int fac, int shr)
{
    struct FAB fab = named(name, fac, shr, 0);
    int status = sys$open(&fab, 0, 0);
    EQUAL(fab.fab$l_sts, status);
    if (status & 1)
        OK(sys$dassgn(fab.fab$l_stv));
    return status;
}

static void map(int channel, int flags, u32 range[2])
{
    range[0] = range[1] = 0;
    STATUS(sys$crmpsc(range, range, 0, SEC$M_EXPREG | flags, 0, 0, 0, channel, 0, 0, 0, 0),
           SS$_CREATED);
}

static void reap(pid_t child)
{
    int status;
    EQUAL(waitpid(child, &status, 0), child);
    EQUAL(status, 0);
}

/* fab$l_alq is blocks: input on create, output on open. The channel is in fab$l_stv. */
SCENARIO(allocation_is_real)
{
    struct FAB fab = named("a.dat", GET, 0, 0);
    u32 range[2];
    fab.fab$l_alq = 37;
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$w_ifi, 0);
    CHECK(fab.fab$l_dev & DEV$M_RND);
    EQUAL(SIZE("a.dat"), 37 * 512);
    CHECK(status_of("a.dat").st_blocks >= 37);
    map(fab.fab$l_stv, SEC$M_WRT, range); /* $CREATE implies write access */
    EQUAL(range[1] - range[0] + 1, 37 * 512);
    OK(sys$dassgn(fab.fab$l_stv));
    STATUS(sys$dassgn(fab.fab$l_stv), SS$_NOPRIV); /* not assigned */
    STATUS(sys$dassgn(0), SS$_IVCHAN);

    make("b.dat", 513);
    fab = named("b.dat", 0, 0, 0);
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$l_alq, 2);
}

/* With FAB$M_CIF, RMS$_CREATED tells a new file from an old one, which keeps its size. */
SCENARIO(create_if)
{
    for (int round = 0; round < 2; round++) {
        struct FAB fab = named(round ? "A.DAT" : "a.dat", PUT, 0, FAB$M_CIF);
        fab.fab$l_alq = 4 + round;
        STATUS(sys$create(&fab, 0, 0), round ? RMS$_NORMAL : RMS$_CREATED);
        EQUAL(fab.fab$l_alq, 4);
        OK(sys$dassgn(fab.fab$l_stv));
    }
}

/* Of processes that create-if at once, one creates, and all have the same file, whole. */
SCENARIO(create_if_race)
{
    int gate[2], told[2], created = 0;
    char byte;
    STATUS(try_open("a.dat", GET, 0), RMS$_FNF);
    CHECK(pipe(gate) == 0 && pipe(told) == 0);
    for (int n = 0; n < 6; n++)
        if (fork() == 0) {
            struct FAB fab = named("a.dat", PUT, SHARE_ALL, FAB$M_CIF);
            fab.fab$l_alq = 8;
            close(gate[1]);
            EQUAL(read(gate[0], &byte, 1), 0);
            int status = sys$create(&fab, 0, 0);
            CHECK(status & 1);
            EQUAL(fab.fab$l_alq, 8);
            byte = status == RMS$_CREATED;
            _exit(write(told[1], &byte, 1) != 1);
        }
    close(gate[1]);
    close(told[1]);
    for (int n = 0; n < 6; n++) {
        EQUAL(read(told[0], &byte, 1), 1);
        created += byte;
    }
    EQUAL(created, 1);
}

/* $CREATE makes a new version. It replaces a stated version only with FAB$M_SUP. */
SCENARIO(create_destroys_nothing)
{
    make("a.dat", 100);
    struct FAB fab = named("a.dat;1", PUT, 0, 0);
    STATUS(sys$create(&fab, 0, 0), RMS$_FEX);
    EQUAL(SIZE("a.dat"), 100);
    fab = named("a.dat", PUT, 0, 0);
    fab.fab$l_alq = 2;
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    fab = named("a.dat;1", GET, 0, 0);
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$l_alq, 1);
    OK(sys$dassgn(fab.fab$l_stv));
    fab = named("a.dat;1", PUT, 0, FAB$M_SUP);
    STATUS(sys$create(&fab, 0, 0), RMS$_SUPERSEDE);
    EQUAL(fab.fab$l_alq, 0);
}

/* TMP and TMD files have no directory entry. A DLT file loses its own when it is closed. */
SCENARIO(temporary_files)
{
    u32 range[2];
    for (unsigned fop = FAB$M_TMP; fop <= FAB$M_TMD; fop *= 2) {
        struct FAB fab = named(fop == FAB$M_TMP ? "t.tmp" : "", PUT, 0, fop);
        fab.fab$l_alq = 16;
        STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
        map(fab.fab$l_stv, SEC$M_WRT, range);
        BYTE_AT(range[1]) = 1;
        EQUAL(SIZE("t.tmp"), -1);
    }
    struct FAB fab = named("d.tmp", PUT, 0, FAB$M_DLT);
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    pid_t child = fork();
    if (child == 0)
        exit(0);
    reap(child);
    EQUAL(SIZE("d.tmp"), 0);
    OK(sys$dassgn(fab.fab$l_stv));
    EQUAL(SIZE("d.tmp"), -1);
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL); /* the program's end closes this one */
}

/* Deleting on close takes the file that was opened, not whatever has its name by then. */
SCENARIO(delete_on_close_spares_others)
{
    struct FAB old = named("a.dat", PUT, 0, FAB$M_DLT), new = named("a.dat", PUT, 0, 0);
    STATUS(sys$create(&old, 0, 0), RMS$_NORMAL);
    new.fab$l_alq = 1;
    STATUS(sys$create(&new, 0, 0), RMS$_NORMAL);
    OK(sys$dassgn(old.fab$l_stv));
    EQUAL(SIZE("a.dat"), 512);
    STATUS(try_open("a.dat;1", GET, 0), RMS$_FNF);

    old = named("b.dat", PUT, 0, FAB$M_DLT);
    STATUS(sys$create(&old, 0, 0), RMS$_NORMAL);
    unlink("b.dat");
    make("b.dat", 7);
    OK(sys$dassgn(old.fab$l_stv));
    EQUAL(SIZE("b.dat"), 7);
}

/* Each open must allow what the other does. By default readers share, and a writer does not. */
SCENARIO(sharing)
{
    static const struct {
        int fac, shr, lets_read, lets_write;
    } ways[] = {
        {GET, 0, 1, 0},         {PUT, 0, 0, 0},
        {GET, FAB$M_NIL, 0, 0}, {FAB$M_UPD, FAB$M_SHRGET, 1, 0},
        {GET, SHARE_ALL, 1, 1}, {PUT, FAB$M_SHRUPD | FAB$M_UPI, 1, 1},
        {PUT, FAB$M_UPI, 1, 1}, {GET, FAB$M_NIL | SHARE_ALL, 0, 0},
    };
    make("a.dat", 512);
    for (int a = 0; a < 8; a++) {
        struct FAB first = named("a.dat", ways[a].fac, ways[a].shr, 0);
        STATUS(sys$open(&first, 0, 0), RMS$_NORMAL);
        for (int b = 0; b < 8; b++) {
            int fits = (ways[b].fac == GET ? ways[a].lets_read : ways[a].lets_write) &&
                       (ways[a].fac == GET ? ways[b].lets_read : ways[b].lets_write);
            STATUS(try_open("a.dat", ways[b].fac, ways[b].shr), fits ? RMS$_NORMAL : RMS$_FLK);
        }
        OK(sys$dassgn(first.fab$l_stv));
    }
}

SCENARIO(a_killed_opener_leaves_no_lock)
{
    int told[2];
    char byte = 0;
    EQUAL(pipe(told), 0);
    struct FAB fab = named("a.dat", PUT, 0, 0);
    pid_t child = fork();
    if (child == 0) {
        STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
        alarm(60);
        EQUAL(write(told[1], &byte, 1), 1);
        pause();
    }
    close(told[1]);
    EQUAL(read(told[0], &byte, 1), 1);
    STATUS(sys$open(&fab, 0, 0), RMS$_FLK);
    EQUAL(fab.fab$l_stv, SS$_ACCONFLICT);
    STATUS(sys$erase(&fab, 0, 0), RMS$_FLK);
    kill(child, SIGKILL);
    waitpid(child, 0, 0);
    STATUS(try_open("a.dat", PUT, 0), RMS$_NORMAL);
    STATUS(sys$erase(&fab, 0, 0), RMS$_NORMAL);
    STATUS(sys$erase(&fab, 0, 0), RMS$_FNF);
    EQUAL(fab.fab$l_stv, SS$_NOSUCHFILE);
}

/* A file stays accessed, and its section usable, until the last page is deleted. */
SCENARIO(close_while_mapped)
{
    struct FAB fab = named("a.dat", PUT, 0, 0);
    u32 range[2];
    fab.fab$l_alq = 128;
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    int channel = fab.fab$l_stv;
    map(channel, SEC$M_WRT, range);
    STATUS(sys$close(&fab, 0, 0), RMS$_NORMAL);
    STATUS(sys$close(&fab, 0, 0), RMS$_IFI);
    OK(sys$dassgn(channel));
    BYTE_AT(range[0]) = 1;
    STATUS(try_open("a.dat", GET, 0), RMS$_FLK);
    OK(sys$deltva(range, 0, 0));
    STATUS(try_open("a.dat", GET, 0), RMS$_NORMAL);
}

/* Without FAB$M_UFO the FAB stands for the file until $CLOSE, which takes FAB$M_DLT too. */
SCENARIO(open_without_a_channel)
{
    struct FAB fab = named("a.dat", PUT, 0, 0);
    fab.fab$v_ufo = 0;
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    CHECK(fab.fab$w_ifi);
    STATUS(sys$open(&fab, 0, 0), RMS$_IFI);
    STATUS(sys$erase(&fab, 0, 0), RMS$_IFI);
    fab.fab$v_dlt = 1;
    STATUS(sys$close(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$w_ifi, 0);
    EQUAL(SIZE("a.dat"), -1);
}

SCENARIO(descriptors_are_not_trusted)
{
    struct FAB fab = named("a.dat", PUT, 0, 0);
    u32 range[2] = {0, 0};
    fab.fab$l_alq = 16;
    close(0);
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fcntl(0, F_GETFD), -1);
    for (int fd = 3; fd < 20; fd++)
        dup2(2, fd);
    STATUS(sys$crmpsc(range, range, 0, SEC$M_EXPREG, 0, 0, 0, fab.fab$l_stv, 0, 0, 0, 0),
           SS$_IVCHNLSEC);
    OK(sys$dassgn(fab.fab$l_stv));
    for (int fd = 3; fd < 20; fd++)
        CHECK(fcntl(fd, F_GETFD) >= 0);
}

#define PART(nam, part, text)                                                                      \
    CHECK(nam.nam$b_##part == strlen(text) && !strncasecmp(nam.nam$l_##part, text, strlen(text)))

/* $PARSE gives the expanded string; $OPEN the resultant one, with its version, and the ids. */
SCENARIO(name_block)
{
    char expanded[NAM$C_MAXRSS], resultant[NAM$C_MAXRSS];
    struct NAM nam = cc$rms_nam;
    struct FAB fab = named("[.SUB]a", GET, 0, 0);
    fab.fab$l_dna = ".DAT";
    fab.fab$b_dns = 4;
    fab.fab$l_nam = &nam;
    nam.nam$l_esa = expanded, nam.nam$b_ess = sizeof expanded;
    nam.nam$l_rsa = resultant, nam.nam$b_rss = sizeof resultant;
    STATUS(sys$parse(&fab, 0, 0), RMS$_DNF);
    nam.nam$v_synchk = 1;
    STATUS(sys$parse(&fab, 0, 0), RMS$_NORMAL);
    nam.nam$v_synchk = 0;
    mkdir("sub", 0755);
    STATUS(sys$parse(&fab, 0, 0), RMS$_NORMAL);
    nam.nam$b_nop = NAM$M_NO_SHORT_UPCASE;
    STATUS(sys$parse(&fab, 0, 0), RMS$_NORMAL);
    PART(nam, name, "a");
    nam.nam$b_nop = 0;
    STATUS(sys$parse(&fab, 0, 0), RMS$_NORMAL);
    PART(nam, name, "A");
    PART(nam, type, ".DAT");
    PART(nam, ver, ";");
    CHECK(nam.nam$l_dev == expanded && nam.nam$l_ver + 1 == expanded + nam.nam$b_esl);
    CHECK(nam.nam$v_exp_name && nam.nam$v_exp_dir && !nam.nam$v_exp_type);
    STATUS(sys$open(&fab, 0, 0), RMS$_FNF);

    make("sub/a.dat", 512);
    make("sub/b.dat", 1024);
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    PART(nam, ver, ";1");
    CHECK(nam.nam$l_ver + 2 == resultant + nam.nam$b_rsl);
    CHECK(nam.nam$t_dvi[0] > 0 && nam.nam$t_dvi[0] < NAM$C_DVI);
    struct NAM first = nam, related = nam;
    char first_name[NAM$C_MAXRSS];
    related.nam$l_rsa = memcpy(first_name, resultant, sizeof resultant);

    fab.fab$l_fna = "[.SUB]B", fab.fab$b_dns = 0, nam.nam$l_rlf = &related; /* gives the type */
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$l_alq, 2);
    CHECK(memcmp(nam.nam$w_fid, first.nam$w_fid, 6) && !memcmp(nam.nam$w_did, first.nam$w_did, 6));

    fab = named("", GET, 0, FAB$M_NAM); /* by file id */
    fab.fab$l_nam = &first;
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(fab.fab$l_alq, 1);

    fab = named("new.dat", PUT, 0, 0);
    fab.fab$l_nam = &nam;
    nam.nam$b_rss = 3;
    STATUS(sys$create(&fab, 0, 0), RMS$_RSS);
    nam.nam$b_ess = 3;
    STATUS(sys$create(&fab, 0, 0), RMS$_ESS);
    EQUAL(SIZE("new.dat"), -1);
}

/* A set bit of xab$w_pro denies. The end of the file is byte `ffb` of block `ebk`. */
SCENARIO(attribute_blocks)
{
    struct XABPRO pro = cc$rms_xabpro;
    struct XABFHC fhc = cc$rms_xabfhc;
    struct XABALL all = cc$rms_xaball;
    struct XABDAT dat = cc$rms_xabdat;
    struct FAB fab = named("a.dat", PUT, 0, 0);
    fab.fab$l_xab = &pro, pro.xab$l_nxt = &fhc, fhc.xab$l_nxt = &all, all.xab$l_nxt = &dat;
    fab.fab$b_rfm = FAB$C_FIX, fab.fab$w_mrs = 512;
    pro.xab$w_pro = 0xF800; /* the group may not delete, and the world may do nothing */
    all.xab$l_alq = 3;
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    OK(sys$dassgn(fab.fab$l_stv));
    EQUAL(status_of("a.dat").st_mode & 0777, 0660);
    EQUAL(SIZE("a.dat"), 1536);

    EQUAL(truncate("a.dat", 1030), 0);
    struct timespec day_one[2] = {{86400, 0}, {86400, 0}};
    utimensat(AT_FDCWD, "a.dat", day_one, 0);
    fab = named("a.dat", PUT, 0, 0);
    fab.fab$l_xab = &pro, fab.fab$v_ufo = 0, pro.xab$w_pro = 0;
    STATUS(sys$open(&fab, 0, 0), RMS$_NORMAL);
    CHECK(fhc.xab$l_ebk == 3 && fhc.xab$w_ffb == 6 && fhc.xab$l_hbk == 3);
    EQUAL(dat.xab$q_rdt, 40588 * 864000000000LL); /* from 17 November 1858, in 100 ns */
    EQUAL(pro.xab$w_mbm, geteuid());
    EQUAL(pro.xab$v_wld, 15);
    if (strcmp(check_argv[2], "kept") == 0) {
        CHECK(fab.fab$b_rfm == FAB$C_FIX && fab.fab$w_mrs == 512 && fhc.xab$w_mrz == 512);
        EQUAL(pro.xab$w_pro, 0xF800);
    }
    pro.xab$w_pro = 0xEE80; /* $CLOSE applies it */
    STATUS(sys$close(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(status_of("a.dat").st_mode & 0777, 0644);
    if (geteuid() && strcmp(check_argv[2], "kept") == 0)
        STATUS(sys$erase(&fab, 0, 0), RMS$_PRV);

    pro = cc$rms_xabpro; /* untouched, it asks for the default */
    fab = named("b.dat", PUT, 0, 0);
    fab.fab$l_xab = &pro;
    umask(027);
    STATUS(sys$create(&fab, 0, 0), RMS$_NORMAL);
    EQUAL(status_of("b.dat").st_mode & 0777, 0640);
}

SCENARIO(protection_denies)
{
    make("a.dat", 512);
    chmod("a.dat", 0444);
    STATUS(try_open("a.dat", PUT, 0), RMS$_PRV);
    STATUS(try_open("a.dat", GET, 0), RMS$_NORMAL);
    mkdir("sub", 0555);
    struct FAB fab = named("[.sub]b.dat", PUT, 0, 0);
    STATUS(sys$create(&fab, 0, 0), RMS$_PRV);
    EQUAL(fab.fab$l_stv, SS$_NOPRIV);
}

static struct FAB *told_of_error, *told_of_success;
static void on_error(struct FAB *fab)
{
    told_of_error = fab;
}
static void on_success(struct FAB *fab)
{
    told_of_success = fab;
}

/* The completion routines are ASTs, and get the FAB. */
SCENARIO(completion_routines)
{
    struct FAB fab = named("a.dat", PUT, 0, 0);
    STATUS(sys$open(&fab, on_error, on_success), RMS$_FNF);
    CHECK(told_of_error == &fab && !told_of_success);
    sys$setast(0);
    STATUS(SYS$CREATE(&fab, on_error, on_success), RMS$_NORMAL);
    CHECK(!told_of_success);
    sys$setast(1);
    CHECK(told_of_success == &fab);
}

SCENARIO(bad_blocks)
{
    struct FAB good = named("a.dat", PUT, 0, 0), fab;
    struct XABFHC fhc = cc$rms_xabfhc;
#define REFUSED(change, status) (fab = good, change, STATUS(sys$create(&fab, 0, 0), status))
    STATUS(sys$open(at(8), 0, 0), RMS$_FAB);
    REFUSED(fab.fab$b_bid = 0, RMS$_FAB);
    REFUSED(fab.fab$b_bln = 8, RMS$_BLN);
    REFUSED(fab.fab$l_fna = at(8), RMS$_FNA);
    REFUSED((fab.fab$l_dna = at(8), fab.fab$b_dns = 1), RMS$_DNA);
    REFUSED(fab.fab$l_nam = (struct NAM *)&good, RMS$_NAM);
    REFUSED(fab.fab$l_xab = at(8), RMS$_XAB);
    REFUSED((fab.fab$l_xab = fhc.xab$l_nxt = &fhc), RMS$_IMX);
    REFUSED((fab.fab$l_xab = &fhc, fhc.xab$b_cod = 21), RMS$_COD);
    REFUSED(fab.fab$b_org = FAB$C_IDX, RMS$_ORG);
    REFUSED(fab.fab$b_rfm = 99, RMS$_RFM);
    REFUSED(fab.fab$v_spl = 1, RMS$_FOP);
    REFUSED(fab.fab$v_ai = 1, RMS$_JOP);
    struct rlimit limit = {1 << 20, 1 << 20};
    setrlimit(RLIMIT_FSIZE, &limit);
    REFUSED(fab.fab$l_alq = 4096, RMS$_FUL);
}

/* A caller in another language has an 80-byte FAB, with 32-bit pointers. */
SCENARIO(vms_layout)
{
    static const char name[] = "a.dat";
    u32 fab[20] = {FAB$C_BID | FAB$C_BLN << 8, FAB$M_UFO};
    fab[4] = 2, fab[11] = (u32)(u64)name, fab[13] = 5;
    STATUS(sys$create(fab, 0, 0), RMS$_NORMAL);
    EQUAL(SIZE("a.dat"), 1024);
    OK(sys$dassgn(fab[3]));
}

/* In a mount namespace of its own. */
SCENARIO(full_disk)
{
    mkdir("small", 0755);
    EQUAL(mount("tmpfs", "small", "tmpfs", 0, "size=64k"), 0);
    make("small/a.dat", 5);
    struct FAB fab = named("small/a.dat;1", PUT, 0, FAB$M_SUP);
    fab.fab$l_alq = 1000;
    STATUS(sys$create(&fab, 0, 0), RMS$_FUL);
    EQUAL(fab.fab$l_stv, SS$_DEVICEFULL);
    EQUAL(SIZE("small/a.dat"), 5);
    fab.fab$l_fna = "small/b.dat;1";
    STATUS(sys$create(&fab, 0, 0), RMS$_FUL);
    EQUAL(SIZE("small/b.dat"), -1);
    EQUAL(mount(0, "small", 0, MS_REMOUNT | MS_BIND | MS_RDONLY, 0), 0);
    STATUS(try_open("small/a.dat", PUT, 0), RMS$_WLK);
}

SCENARIO(newer_attributes)
{
    STATUS(try_open("a.dat", PUT, 0), RMS$_ATR);
}
