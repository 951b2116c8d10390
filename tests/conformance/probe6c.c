/* Sections of new and short files, and how $UPDSEC completes. */
#include "file_sections.h"
#include "recorded.h"

#define LOG "probe49/vax/probe6b.log"
#define BLOCKS_MAPPED ((int)((retadr[1] + 1 - retadr[0]) / BLOCK))
#define FLAG 7

static int asts;

static void count_ast(void)
{
    asts++;
}

static struct FAB shared(int writable, int blocks)
{
    struct FAB fab = user_open(DATA, writable);
    fab.fab$b_shr |= FAB$M_SHRUPD;
    fab.fab$l_alq = blocks;
    return fab;
}

CASE(a_new_file_of_ones_own)
{
    struct FAB fab = shared(1, 10);
    fab.fab$b_shr = 0;
    STATUS(sys$create(&fab), RMS$_NORMAL);
    AGREES("7b", FILE_32(.chan = fab.fab$l_stv, .flags = WRT), SS$_CREATED);
    AGREES("7b pages", BLOCKS_MAPPED, 10);
    BYTE_AT(retadr[0] + 6 * BLOCK) = 1;
    AGREES("7c $DELTVA", sys$deltva(retadr, 0, 0), SS$_NORMAL);
    AGREES("7c $DASSGN", sys$dassgn(fab.fab$l_stv), SS$_NORMAL);
}

#undef LOG
#define LOG "probe49/vax/probe6c.log"

CASE(a_new_shared_file)
{
    struct FAB fab = shared(1, 10);
    struct XABFHC header = cc$rms_xabfhc;
    AGREES("7a", sys$create(&fab), RMS$_NORMAL);
    AGREES("7b", FILE_32(.chan = fab.fab$l_stv, .flags = WRT), SS$_CREATED);
    AGREES("7b pages", BLOCKS_MAPPED, 10);
    BYTE_AT(retadr[0] + 6 * BLOCK) = 1;
    AGREES("7c $DELTVA", sys$deltva(retadr, 0, 0), SS$_NORMAL);
    AGREES("7c $DASSGN", sys$dassgn(fab.fab$l_stv), SS$_NORMAL);
    fab = shared(0, 0), fab.fab$l_xab = (void *)&header;
    AGREES("7c $OPEN", sys$open(&fab), RMS$_NORMAL);
    AGREES("7c EBK", header.xab$l_ebk, 11);
    AGREES("7c FFB", header.xab$w_ffb, 0); /* HBK depends on the disk's cluster size */
}

CASE(completion)
{
    u32 iosb[2], flags;
    make_file(3 * BLOCK);
    struct FAB fab = shared(1, 0);
    AGREES("7d $OPEN", sys$open(&fab), RMS$_NORMAL);
    AGREES("7d $CRMPSC", FILE_32(.chan = fab.fab$l_stv, .flags = WRT), SS$_CREATED);
    AGREES("7d pages", BLOCKS_MAPPED, 3);
#define UPDATE() sys$updsec(retadr, 0, 0, 0, FLAG, (void *)iosb, count_ast, 0)
    AGREES("7e nothing", UPDATE(), SS$_NOTMODIFIED);
    AGREES("7e nothing, IOSB", iosb[0], SS$_NOTMODIFIED);
    AGREES("7e nothing, IOSB address", iosb[1], 0);
    AGREES("7e nothing, flag", sys$readef(FLAG, &flags), SS$_WASSET);
    AGREES("7e nothing, ASTs", asts, 0);
    BYTE_AT(retadr[0]) = 0xF0;
    AGREES("7e modified", UPDATE(), SS$_NORMAL);
    AGREES("7e modified, IOSB", iosb[0], SS$_NORMAL);
    AGREES("7e modified, IOSB address", iosb[1], retadr[0] + (u32)PAGE);
    AGREES("7e modified, flag", sys$readef(FLAG, &flags), SS$_WASSET);
    AGREES("7e modified, ASTs", asts, 1);
}

CASE(a_read_only_file)
{
    make_file(3 * BLOCK);
    struct FAB fab = shared(0, 0);
    AGREES("7f $OPEN", sys$open(&fab), RMS$_NORMAL);
    AGREES("7f $CRMPSC", FILE_32(.chan = fab.fab$l_stv, .flags = GBL), SS$_CREATED);
    AGREES("7f $MGBLSC", MGBLSC(), SS$_NOPRIV);
}
