/* Leaves one of each stored format, and opens what an earlier release left: see test_formats.py. */
#include <descrip.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <lnmdef.h>
#include <psldef.h>
#include <rms.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <syidef.h>
#include <sys/shm.h>
#include <vadef.h>

#include "check.h"

static $DESCRIPTOR(page_file, "PAGE_FILE");
static $DESCRIPTOR(resident, "RESIDENT");
static $DESCRIPTOR(of_file, "OF FILE");
static $DESCRIPTOR(frames, "FRAMES");
static $DESCRIPTOR(cluster, "CLUSTER");
static $DESCRIPTOR(logical, "SEARCH");
static $DESCRIPTOR(system_table, "LNM$SYSTEM");
static $DESCRIPTOR(process, "SAMPLE");
static u32 anywhere[2], range[2], ident[2] = {SEC$K_MATEQU, 0x02000003};
static u64 p2 = VA$C_P2;
enum { LASTING = SEC$M_GBL | SEC$M_PERM | SEC$M_WRT | SEC$M_EXPREG };

struct item {
    unsigned short length, code;
    void *buffer, *returned;
};

static struct FAB prices(void) {
    struct FAB fab = cc$rms_fab;
    fab.fab$l_fna = "prices.dat";
    fab.fab$b_fns = strlen(fab.fab$l_fna);
    fab.fab$b_fac = FAB$M_GET | FAB$M_PUT;
    fab.fab$l_fop = FAB$M_UFO;
    return fab;
}

static void stay(void) {
    puts("ready");
    fflush(stdout);
    getchar();
}

static void copy_out_mirror(void) {
    char line[512];
    u64 start, end;
    FILE *maps = fopen("/proc/self/maps", "r"), *copy = fopen("mirror", "w");
    while (fgets(line, sizeof line, maps))
        if (strstr(line, "/SYSV") && sscanf(line, "%llx-%llx", &start, &end) == 2)
            EQUAL(fwrite(at(start), end - start, 1, copy), 1);
    EQUAL(fclose(copy), 0);
}

SCENARIO(leave) {
    VOID_PQ address;
    u64 length;
    STATUS(sys$crmpsc(anywhere, range, 0, LASTING | SEC$M_PAGFIL, &page_file, ident, 0, 0, 32, 0,
                      0xF000, 0),
           SS$_CREATED);
    strcpy(at(range[0] + PAGE), "page file");
    CHECK(1 & sys$crmpsc_gdzro_64(&resident, 0, 0, PAGE, &p2, 0, PSL$C_USER,
                                  SEC$M_PERM | SEC$M_SYSGBL | SEC$M_EXPREG, &address, &length));
    strcpy(address, "resident");

    struct FAB fab = prices();
    fab.fab$l_alq = 16;
    fab.fab$b_rfm = FAB$C_FIX;
    fab.fab$w_mrs = 80;
    CHECK(1 & sys$create(&fab));
    STATUS(sys$crmpsc(anywhere, range, 0, LASTING, &of_file, 0, 0, fab.fab$l_stv, 0, 0, 0, 0),
           SS$_CREATED);
    strcpy(at(range[0]), "disk file");
    STATUS(sys$crmpsc(anywhere, range, 0, LASTING | SEC$M_PFNMAP, &frames, 0, 0, 0, 1,
                      0x100000 / PAGE + 1, 0, 0),
           SS$_CREATED);
    strcpy(at(range[0]), "frame");

    OK(sys$ascefc(64, &cluster, 0, 1));
    STATUS(sys$setef(69), SS$_WASCLR);
    struct item list[] = {{3, LNM$_STRING, "ONE"}, {3, LNM$_STRING, "TWO"}, {0}};
    OK(sys$crelnm(0, &system_table, &logical, 0, list));
    OK(sys$canwak(0, 0)); /* which joins the table */
    copy_out_mirror();
    pid_t own = getpid(), sender = fork();
    if (!sender) { /* it leaves a wake in the inbox */
        long long past = 1;
        _exit(sys$schdwk(&own, 0, &past, 0) != SS$_NORMAL);
    }
    int ending;
    CHECK(waitpid(sender, &ending, 0) == sender && !ending);
    OK(sys$setprn(&process)); /* which clears the sender's record away */
    stay();
}

static void holds(void *name, void *version, u32 flags, u64 offset, const char *text) {
    OK(sys$mgblsc(anywhere, range, 0, SEC$M_EXPREG | SEC$M_WRT | flags, name, version, 0));
    EQUAL(strcmp(at(range[0] + offset), text), 0);
}

SCENARIO(sections) {
    static $DESCRIPTOR(alias, "ALIAS");
    holds(&alias, ident, 0, PAGE, "page file");
    EQUAL(range[1] - range[0] + 1, 2 * PAGE);
    holds(&resident, 0, SEC$M_SYSGBL, 0, "resident");
    holds(&of_file, 0, 0, 0, "disk file");
    holds(&frames, 0, 0, 0, "frame");
    STATUS(sys$crmpsc(anywhere, range, 0, LASTING | SEC$M_PAGFIL, &process, 0, 0, 0, 1, 0, 0, 0),
           SS$_CREATED);
}

SCENARIO(event_flags) {
    u32 flags;
    OK(sys$ascefc(64, &cluster, 0, 0));
    STATUS(sys$readef(69, &flags), SS$_WASSET);
    EQUAL(flags, 1 << 5);
}

SCENARIO(logical_names) {
    char text[8] = "";
    u32 second = 1;
    struct item list[] = {{4, LNM$_INDEX, &second}, {7, LNM$_STRING, text}, {0}};
    OK(sys$trnlnm(0, &system_table, &logical, 0, list));
    EQUAL(strcmp(text, "TWO"), 0);
}

SCENARIO(settings) {
    u32 quota, sections;
    struct item own[] = {{4, JPI$_PGFLQUOTA, &quota}, {0}};
    struct item whole[] = {{4, SYI$_GBLSECTIONS, &sections}, {0}};
    OK(sys$getjpiw(0, 0, 0, own, 0, 0, 0));
    OK(sys$getsyiw(0, 0, 0, whole, 0, 0, 0));
    EQUAL(quota, 200000);
    EQUAL(sections, 77);
    STATUS(sys$setswm(1), SS$_NOPRIV);
}

SCENARIO(file_attributes) {
    struct FAB fab = prices();
    CHECK(1 & sys$open(&fab));
    EQUAL(fab.fab$b_rfm, FAB$C_FIX);
    EQUAL(fab.fab$w_mrs, 80);
}

/* Becomes the process whose record and inbox are laid out meanwhile. */
SCENARIO(inbox) {
    stay();
    OK(sys$hiber());
}

/* Stands in for the process that left the mirror, and calls no service. */
SCENARIO(stand_in) {
    FILE *copy = fopen("mirror", "r");
    EQUAL(fseek(copy, 0, SEEK_END), 0);
    long size = ftell(copy);
    int segment = shmget(IPC_PRIVATE, size, 0600), *words = shmat(segment, 0, 0);
    EQUAL(shmctl(segment, IPC_RMID, 0), 0);
    rewind(copy);
    EQUAL(fread(words, size, 1, copy), 1);
    words[5] = getpid();
    stay();
}
