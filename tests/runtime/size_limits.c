/* Lists at their limits, past them, unterminated and looping. The rules are in docs/reference/limits.md. */
#include <descrip.h>
#include <efndef.h>
#include <jpidef.h>
#include <lnmdef.h>
#include <pqldef.h>
#include <pscandef.h>
#include <rms.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <syidef.h>

#include "check.h"

enum { MOST = 1024 };

static struct item {
    unsigned short length, code;
    void *buffer, *third;
} list[2 * MOST], other[2 * MOST];
static u32 answer;

static void fill(struct item *items, int count, struct item entry) {
    for (int i = 0; i < count; i++)
        items[i] = entry;
    items[count] = (struct item){0};
}

#define GETJPI(items) sys$getjpiw(EFN$C_ENF, 0, 0, items, 0, 0, 0)
#define GETSYI(items) sys$getsyiw(EFN$C_ENF, 0, 0, items, 0, 0, 0)
#define PID ((struct item){4, JPI$_PID, &answer})

CASE(an_item_list) {
    fill(list, MOST + 1, (struct item){4, SYI$_PAGE_SIZE, &answer});
    STATUS(GETSYI(list), SS$_BADPARAM);
    EQUAL(answer, 0);
    OK(GETSYI(list + 1));
    EQUAL(answer, PAGE);
}

CASE(chained_lists_count_as_one) {
    fill(list, MOST / 2, PID);
    list[MOST / 2 - 1] = (struct item){0, JPI$_CHAIN, other};
    fill(other, MOST / 2 + 1, PID);
    STATUS(GETJPI(list), SS$_BADPARAM);
    EQUAL(answer, 0);
    OK(GETJPI(list + 1));
    EQUAL(answer, getpid());
}

CASE(a_chain_that_loops) {
    $DESCRIPTOR(table, "LNM$PROCESS");
    for (int count = 1; count <= MOST; count *= 32) {
        fill(list, count, PID);
        list[count - 1] = (struct item){0, JPI$_CHAIN, list};
        STATUS(GETJPI(list), SS$_BADPARAM);
        fill(list, count, (struct item){4, LNM$_STRING, &answer});
        list[count - 1] = (struct item){0, LNM$_CHAIN, list};
        STATUS(sys$crelnm(0, &table, &table, 0, list), SS$_BADPARAM);
        STATUS(sys$trnlnm(0, &table, &table, 0, list), SS$_BADPARAM);
    }
}

CASE(a_list_that_runs_into_a_missing_page) {
    char *page = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    struct item *items = (struct item *)(page + 4096) - 2;
    munmap(page + 4096, 4096);
    items[0] = items[1] = PID;
    STATUS(GETJPI(items), SS$_ACCVIO);
    EQUAL(answer, 0);
}

CASE(a_scan_list) {
    u32 context = 0;
    fill(list, MOST + 1, (struct item){1, PSCAN$_PRCNAM, "A", at(PSCAN$M_OR)});
    list[MOST].third = 0;
    STATUS(sys$process_scan(&context, list), SS$_BADPARAM);
    EQUAL(context, 0);
    OK(sys$process_scan(&context, list + 1));
}

CASE(a_quota_list) {
    static unsigned char quotas[5 * (MOST + 2)];
    $DESCRIPTOR(image, "/bin/true");
    for (int i = 0; i <= MOST; i++)
        quotas[5 * i] = PQL$_ASTLM, quotas[5 * i + 1] = 50;
    STATUS(sys$creprc(0, &image, 0, 0, 0, 0, quotas, 0, 4, 0, 0, 0), SS$_IVQUOTAL);
    OK(sys$creprc(0, &image, 0, 0, 0, 0, quotas + 5, 0, 4, 0, 0, 0));
}

CASE(a_chain_of_xabs_that_loops) {
    struct FAB fab = cc$rms_fab;
    struct XABFHC header = cc$rms_xabfhc;
    struct XABDAT dates = cc$rms_xabdat;
    fab.fab$l_fna = check_argv[0];
    fab.fab$b_fns = strlen(check_argv[0]);
    fab.fab$l_xab = (void *)&header;
    header.xab$l_nxt = (void *)&dates;
    dates.xab$l_nxt = (void *)&header;
    STATUS(sys$open(&fab), RMS$_IMX);
}

static char control[0x10000], text[0xFFFF];
static unsigned short length;

/* Format a control string that is one piece many times over. */
static int repeated(const char *piece, int times) {
    struct dsc$descriptor_s in = {times * strlen(piece), 0, 0, control};
    struct dsc$descriptor_s out = {sizeof text, 0, 0, text};
    for (int i = 0; i < times; i++)
        strcpy(control + i * strlen(piece), piece);
    return sys$fao(&in, &length, &out);
}

CASE(fao) {
    OK(repeated("x", 0xFFFF));
    EQUAL(length, 0xFFFF);
    OK(repeated("!32768(+)", 4));
    STATUS(repeated("!43691(+)", 3), SS$_BADPARAM);
    STATUS(repeated("!65535(+)", 7000), SS$_BADPARAM);
    STATUS(repeated("!65536*x", 1), SS$_BADPARAM);
    STATUS(repeated("!65535(65535*x)", 4000), SS$_BUFFEROVF);
    CHECK(length == 0xFFFF && filled((u64)text, sizeof text, 'x'));
}

CASE(a_control_string_is_never_cut_short) {
    struct dsc64$descriptor_s in = {1, DSC$K_DTYPE_T, DSC$K_CLASS_S, -1, sizeof control, control};
    struct dsc$descriptor_s out = {sizeof text, 0, 0, text};
    STATUS(sys$fao(&in, &length, &out), SS$_BADPARAM);
}
