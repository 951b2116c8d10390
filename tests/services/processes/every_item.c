/* Every item of $GETJPI and $GETSYI is answered, for the caller and for other processes. */
#include <secdef.h>

#include "process_items.h"

/* All of a range of codes in one list. Each writes what it says that it wrote. */
static void ask_all(int of_system, u32 pid, int first, int end) {
    static ILE3 list[700];
    static unsigned char buffers[700][300];
    static unsigned short lengths[700];
    static const int unassigned[] = {4200, 4318, 4319, 4383, 4384, 4385, 4430, 4433, 4434, 4435, 4436,
        4438, 4439, 4440, 4442, 4458, 4476, 4612, 4613, 4635, 4695, 8236, 8243};
    int count = 0;
    POISON(buffers);
    POISON(lengths);
    for (int code = first; code < end; code++) {
        int is_item = 1;
        for (int i = 0; i < sizeof unassigned / sizeof *unassigned; i++)
            is_item &= code != unassigned[i];
        if (is_item) {
            list[count] = (ILE3){sizeof *buffers, code, buffers[count], &lengths[count]};
            count++;
        }
    }
    list[count] = (ILE3){0};
    OK(of_system ? sys$getsyiw(0, 0, 0, list, 0, 0, 0) : sys$getjpiw(0, &pid, 0, list, 0, 0, 0));
    for (int i = 0; i < count; i++)
        CHECK(lengths[i] <= sizeof *buffers);
}

static void ask_process(u32 pid) {
    ask_all(0, pid, JPI$_EXCVEC, JPI$_LASTADR);
    ask_all(0, pid, JPI$_VIRTPEAK, JPI$_LASTCTL);
    ask_all(0, pid, JPI$_ASTACT, JPI$_LASTPCB);
    ask_all(0, pid, JPI$_CURPRIV, JPI$_LASTPHD);
}

static void make_pages(void) { OK(sys$expreg(160, 0, 0, 0)); }

CASE(all_items_in_one_list) {
    ask_process(child_after(0));
    ask_process(child_after(make_pages));
    ask_process(sleeper("SLEEPER", 0));
    ask_process(0);
    ask_all(1, 0, SYI$_VERSION, SYI$_LASTEXE);
    ask_all(1, 0, SYI$_CPU, SYI$_LASTFLD);
}

/* The sizes in the System Services Reference Manual. */
CASE(sizes) {
    static const int sizes[][2] = {
        {JPI$_MAXDETACH, 2},      {JPI$_MAXJOBS, 2},         {JPI$_SHRFILLM, 2},
        {JPI$_VP_CONSUMER, 1},    {JPI$_CLASSIFICATION, 20}, {JPI$_LAST_LOGIN_I, 8},
        {JPI$_IMAGE_WORKPRIV, 8}, {JPI$_DIRIO, 4},           {JPI$_PARSE_STYLE_PERM, 1},
        {JPI$_TT_ACCPORNAM, 0},   {SYI$_CLUSTER_NODES, 2},   {SYI$_CLUSTER_FSYSID, 6},
        {SYI$_NODE_HWVERS, 12},   {SYI$_NODE_SWINCARN, 8},   {SYI$_G_FLOAT_EMULATED, 1},
        {SYI$_HW_MODEL, 2},       {SYI$_GALAXY_ID, 16},      {SYI$_RAD_MEMSIZE, 16},
        {SYI$_MAXBUF, 4},         {SYI$_PT_BASE, 8}};
    for (int i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        char buffer[100];
        unsigned short length;
        ILE3 list[] = {{sizeof buffer, sizes[i][0], buffer, &length}, {0}};
        OK(sizes[i][0] < SYI$_VERSION ? sys$getjpiw(0, 0, 0, list, 0, 0, 0)
                                      : sys$getsyiw(0, 0, 0, list, 0, 0, 0));
        EQUAL(length, sizes[i][1]);
    }
    u32 nodes = -1, member = -1;
    ILE3 list[] = {{4, SYI$_CLUSTER_NODES, &nodes, 0}, {4, SYI$_CLUSTER_MEMBER, &member, 0}, {0}};
    OK(sys$getsyiw(0, 0, 0, list, 0, 0, 0));
    EQUAL(nodes | member, 0);
    CHECK(SYI(HW_MODEL) > 1023);
    EQUAL(__builtin_popcountll(SYI(ACTIVE_CPU_MASK)), SYI(ACTIVECPU_CNT) < 64 ? SYI(ACTIVECPU_CNT) : 64);
}

/* A program may divide by these, or size a buffer from them. */
CASE(sizes_that_vms_never_has_at_0) {
    CHECK(SYI(NPAGEDYN) > 0 && SYI(NPAGEVIR) >= SYI(NPAGEDYN) && SYI(PAGEDYN) > 0);
    CHECK(SYI(CLISYMTBL) && SYI(CTLPAGES) && SYI(PIOPAGES) && SYI(KSTACKPAGES) && SYI(SYSMWCNT));
    CHECK(SYI(LOCKIDTBL) && SYI(RESHASHTBL) && SYI(LNMPHASHTBL) && SYI(LNMSHASHTBL));
    CHECK(SYI(TTY_BUF) && SYI(TTY_TYPAHDSZ) && SYI(TTY_ALTYPAHD) > SYI(TTY_ALTALARM));
    EQUAL(SYI(ACP_BASEPRIO), 8);
}

static const int private[] = {JPI$_FREP0VA,   JPI$_FREP1VA,   JPI$_P2_FIRST_FREE_VA_64,
                              JPI$_FREPTECNT, JPI$_PAGFILCNT, JPI$_WSSIZE,
                              JPI$_EFCS,      JPI$_EFCU,      JPI$_RIGHTS_SIZE};
enum { PRIVATE = sizeof private / sizeof *private };
static int answers[2];

static void tell_private_items(void) {
    u64 p2 = VA$C_P2, va, length, values[PRIVATE], region;
    u32 range[2];
    OK(sys$expreg(1600, range, 0, 0));
    range[0] += 5 * PAGE;
    OK(sys$deltva(range, 0, 0));
    OK(sys$expreg(320, 0, 0, 1));
    OK(sys$expreg_64(&p2, 3 * PAGE, 0, 0, &va, &length));
    OK(sys$create_region_64(64 * PAGE, VA$C_REGION_UCREATE_UOWN, 0, &region, &va, &length));
    sys$setef(7), sys$setef(40);
    for (int i = 0; i < PRIVATE; i++)
        values[i] = item_of(0, private[i]);
    CHECK(write(answers[1], values, sizeof values) == sizeof values);
}

PAGED_CASE(another_process_is_seen_as_it_sees_itself) {
    u64 values[PRIVATE];
    CHECK(pipe(answers) == 0);
    u32 child = child_after(tell_private_items);
    CHECK(read(answers[0], values, sizeof values) == sizeof values);
    for (int i = 0; i < PRIVATE; i++) /* the heap may grow after the last look */
        CHECK(llabs(item_of(child, private[i]) - values[i]) <= (i == 3 ? 4096 : 0));
    EQUAL(JPI(child, EFCU), 1 << 8);
}

CASE(a_process_that_has_made_no_call_has_the_first_edges) {
    u32 child = child_after(0);
    EQUAL(JPI(child, FREP0VA), JPI(0, FREP0VA));
    EQUAL(JPI(child, FREP1VA), JPI(0, FREP1VA));
}

CASE(process_indexes_are_small_unique_and_reused) {
    EQUAL(JPI(0, PROC_INDEX), 1);
    u32 second = child_after(0), third = child_after(0);
    EQUAL(JPI(second, PROC_INDEX), 2);
    EQUAL(JPI(third, PROC_INDEX), 3);
    kill_child(second);
    EQUAL(JPI(child_after(0), PROC_INDEX), 2);
}

CASE(input_and_output_are_counted) {
    FILE *null = fopen("/dev/null", "w");
    u64 before = JPI(0, BUFIO);
    for (int i = 0; i < 500; i++)
        CHECK(write(fileno(null), "", 1) == 1);
    CHECK(JPI(0, BUFIO) - before >= 500);
}

static u64 active;
static void in_ast(int unused) { active = JPI(0, ASTACT); }

CASE(the_state_of_asts) {
    sys$setast(0);
    EQUAL(JPI(0, ASTEN), 7);
    OK(sys$dclast(in_ast, 0, 0));
    sys$setast(1);
    EQUAL(active, 8);
    EQUAL(JPI(0, ASTEN), 15);
}

static void hold_up_an_ast(void) {
    u32 limit;
    OK(sys$adjwsl(-320, &limit));
    JPI(0, PID);
    OK(sys$adjwsl(-320, &limit));
    sys$setast(0);
    OK(sys$dclast(in_ast, 0, 0));
}

CASE(the_limit_and_asts_of_another_process) {
    u32 child = child_after(hold_up_an_ast);
    EQUAL(JPI(0, WSSIZE) - JPI(child, WSSIZE), 640);
    EQUAL(JPI(0, ASTCNT) - JPI(child, ASTCNT), 1);
    EQUAL(JPI(child, ASTEN), 7);
}

CASE(the_rights_list_starts_with_the_uic) {
    u32 rights[20];
    unsigned short length;
    ILE3 list[] = {{sizeof rights, JPI$_RIGHTSLIST, rights, &length}, {0}};
    OK(sys$getjpiw(0, 0, 0, list, 0, 0, 0));
    EQUAL(length, JPI(0, RIGHTS_SIZE));
    EQUAL(rights[0], JPI(0, UIC));
}

CASE(free_counts_fall_with_no_limit_set) {
    $DESCRIPTOR(name, "COUNTED");
    u64 p2 = VA$C_P2, va, length, pagelets = SYI(FREE_GBLPAGES), sections = SYI(FREE_GBLSECTS);
    STATUS(sys$crmpsc_gpfile_64(&name, 0, 0, 9 * PAGE, &p2, 0, 3, SEC$M_EXPREG, &va, &length),
           SS$_CREATED);
    EQUAL(pagelets - SYI(FREE_GBLPAGES), 9 * PAGELETS);
    EQUAL(pagelets - SYI(CONTIG_GBLPAGES), 9 * PAGELETS);
    EQUAL(sections - SYI(FREE_GBLSECTS), 1);
    OK(sys$deltva_64(&p2, va, length, 3, &va, &length));
    EQUAL(SYI(FREE_GBLPAGES), pagelets);
}

enum { RESIDENT = 24 << 20 };
static void fill_resident_section(void) {
    $DESCRIPTOR(name, "RESIDENT");
    u64 p2 = VA$C_P2, va, length;
    CHECK(sys$crmpsc_gdzro_64(&name, 0, 0, RESIDENT, &p2, 0, 3, SEC$M_EXPREG, &va, &length) & 1);
    memset(at(va), 1, length);
}

/* $CRMPSC_GDZRO_64, Description. */
CASE(a_resident_section_is_in_no_working_set) {
    u64 most = JPI(0, GPGCNT) + RESIDENT / 512 / 2, peak = JPI(0, WSPEAK) + RESIDENT / 512 / 2;
    CHECK(JPI(child_after(fill_resident_section), GPGCNT) < most);
    fill_resident_section();
    CHECK(JPI(0, GPGCNT) < most);
    CHECK(JPI(0, WSPEAK) < peak);
}

/* The conditions in the status block are those of the service itself. */
CASE(a_failure_reaches_the_status_block_and_the_flag) {
    IOSB iosb = {0};
    u32 id = -1, value;
    ILE3 list[] = {{4, JPI$_PID, &value, 0}, {0}};
    OK(sys$getjpiw(3, &id, 0, list, &iosb, 0, 0));
    sys$clref(3);
    STATUS(sys$getjpi(3, &id, 0, list, &iosb, 0, 0), SS$_NOMOREPROC);
    OK(sys$synch(3, &iosb));
    EQUAL(iosb.iosb$l_getxxi_status, SS$_NOMOREPROC);
    u32 gone = child_after(0);
    kill_child(gone);
    sys$getjpiw(0, &gone, 0, list, &iosb, 0, 0);
    EQUAL(iosb.iosb$l_getxxi_status, SS$_NONEXPR);
    id = -1, list[0].ile3$w_code = SYI$_PAGE_SIZE;
    OK(sys$getsyiw(0, &id, 0, list, &iosb, 0, 0));
    sys$getsyiw(0, &id, 0, list, &iosb, 0, 0);
    EQUAL(iosb.iosb$l_getxxi_status, SS$_NOMORENODE);
}

static void hide(void) {
    JPI(0, PID);
    CHECK(prctl(PR_SET_DUMPABLE, 0) == 0);
}

/* For any user but root. */
SCENARIO(what_linux_withholds_is_0_and_leaves_nothing_old) {
    u32 child = child_after(hide), code = JPI$_FREP0VA;
    long address = -1, owner = -1;
    u32 flags[2] = {-1, -1};
    unsigned short length = 9;
    ILE3 list[] = {{4, JPI$_FREP0VA, &address, &length},
                   {4, JPI$_EFCS, flags, 0},
                   {4, JPI$_OWNER, &owner, 0},
                   {0}};
    OK(sys$getjpiw(0, &child, 0, list, 0, 0, 0));
    CHECK(address == 0 && length == 0 && flags[0] == 0 && flags[1] == -1u);
    EQUAL(owner, getpid());
    STATUS(lib$getjpi(&code, &child, 0, flags), SS$_NOPRIV);
}
