/* The flags and conditions of the file-section services, as their pages list them. */
#include "file_sections.h"

#define NOTHING_MAPPED(call, status)                                                               \
    (STATUS(call, status), EQUAL(first_free(VA$C_P2), end_of_p2), NO_SECTION(), FILE_AS_MODEL())
#define ALL_64(status, ...)                                                                        \
    (NOTHING_MAPPED(FILE_64(__VA_ARGS__), status), NOTHING_MAPPED(GFILE_64(__VA_ARGS__), status),  \
     NOTHING_MAPPED(CREATE_GFILE(__VA_ARGS__), status))
#define MAPPERS_64(status, ...)                                                                    \
    (NOTHING_MAPPED(FILE_64(__VA_ARGS__), status), NOTHING_MAPPED(GFILE_64(__VA_ARGS__), status))
#define ONLY_32(status, ...) NOTHING_MAPPED(FILE_32(__VA_ARGS__), status)

static u64 end_of_p2;
static int chan;

static void start(u64 size)
{
    chan = new_file(size);
    end_of_p2 = first_free(VA$C_P2);
}

CASE(the_channel_must_be_assigned)
{
    start(SIZE);
    ALL_64(SS$_IVCHAN, .chan = 0);
    ONLY_32(SS$_IVSECFLG, .chan = 0);
    ALL_64(SS$_IVIDENT, .chan = 0xFFFF);
    ONLY_32(SS$_IVCHAN, .chan = 0xFFFF);
    OK(sys$dassgn(chan));
    ALL_64(SS$_IVCHAN, .chan = chan);
    ONLY_32(SS$_NOPRIV, .chan = chan);
}

static int open_it(u64 unused)
{
    return channel_to(DATA, 1);
}

CASE(a_channel_of_an_inner_mode_is_refused)
{
    start(SIZE);
    chan = in_mode(PSL$C_EXEC, open_it, 0);
    ALL_64(SS$_CHANVIO, .chan = chan);
    ONLY_32(SS$_NOPRIV, .chan = chan);
}

CASE(a_channel_whose_descriptor_was_closed_has_no_file)
{
    start(SIZE);
    closefrom(3);
    for (int i = 0; i < 8; i++)
        open("./other.dat", O_RDWR | O_CREAT, 0644);
    ALL_64(SS$_IVCHNLSEC, .chan = chan);
    ONLY_32(SS$_IVCHNLSEC, .chan = chan);
}

CASE(offsets_and_lengths_are_whole_blocks)
{
    start(SIZE);
    ALL_64(SS$_OFF_NOTBLKALGN, .chan = chan, .from = 100);
    ALL_64(SS$_LEN_NOTBLKMULT, .chan = chan, .length = BLOCK + 1);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .offset = 100), SS$_OFF_NOTBLKALGN);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .map_length = 100), SS$_LEN_NOTBLKMULT);
    STATUS(GFILE_64(.chan = chan, .flags = WRT), SS$_CREATED);
    STATUS(MGBLSC_64(.map_length = 100), SS$_LEN_NOTBLKMULT);
    STATUS(MGBLSC_64(.offset = SIZE + BLOCK), SS$_OFFSET_TOO_BIG);
}

CASE(a_section_starts_inside_the_file)
{
    start(5 * BLOCK);
    ALL_64(SS$_ENDOFFILE, .chan = chan, .from = 5 * BLOCK, .flags = WRT | DZRO);
    ALL_64(SS$_ENDOFFILE, .chan = chan, .from = -BLOCK);
    ONLY_32(SS$_ENDOFFILE, .chan = chan, .from = 5 * BLOCK);
    ONLY_32(SS$_ENDOFFILE, .chan = chan, .flags = GBL, .offset = 6 * BLOCK);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .offset = 6 * BLOCK), SS$_OFFSET_TOO_BIG);
}

CASE(an_empty_file_has_no_first_block)
{
    start(0);
    ALL_64(SS$_ENDOFFILE, .chan = chan, .flags = WRT);
    ALL_64(SS$_ENDOFFILE, .chan = chan, .length = PAGE, .flags = WRT | DZRO);
    ONLY_32(SS$_ENDOFFILE, .chan = chan, .flags = WRT);
    ONLY_32(SS$_ENDOFFILE, .chan = chan, .length = PAGE, .flags = GBL);
}

CASE(a_page_count_is_not_negative)
{
    start(SIZE);
    ONLY_32(SS$_ILLPAGCNT, .chan = chan, .length = -BLOCK);
}

CASE(flags_that_contradict_are_refused)
{
    start(SIZE);
    u32 bad[] = {DZRO, DZRO | CRF, DZRO | CRF | WRT, 1U << 31};
    for (int i = 0; i < 4; i++) {
        ALL_64(SS$_IVSECFLG, .chan = chan, .flags = bad[i]);
        ONLY_32(SS$_IVSECFLG, .chan = chan, .flags = bad[i]);
    }
    ALL_64(SS$_IVSECFLG, .chan = chan, .flags = SEC$M_PAGFIL);
    ALL_64(SS$_IVSECFLG, .chan = chan, .flags = SEC$M_PFNMAP);
    ONLY_32(SS$_IVSECFLG, .chan = chan, .flags = SEC$M_SYSGBL);
    NOTHING_MAPPED(FILE_64(.chan = chan, .flags = GBL), SS$_IVSECFLG);
    NOTHING_MAPPED(FILE_64(.chan = chan, .flags = SEC$M_PERM), SS$_IVSECFLG);
    NOTHING_MAPPED(CREATE_GFILE(.chan = chan, .flags = SEC$M_EXPREG), SS$_IVSECFLG);
}

CASE(expreg_and_a_start_address)
{
    start(SIZE);
    NOTHING_MAPPED(FILE_64(.chan = chan, .flags = SEC$M_EXPREG, .start = FREE_P2), SS$_IVSECFLG);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .without = SEC$M_EXPREG), SS$_IVSECFLG);
    /* $CRMPSC_GFILE_64 alone ignores the address. */
    STATUS(GFILE_64(.chan = chan, .flags = SEC$M_EXPREG, .start = FREE_P2), SS$_CREATED);
    RESULT(end_of_p2, SIZE);
}

CASE(writing_needs_a_channel_for_writing_or_a_copy)
{
    start(SIZE);
    chan = channel_to(DATA, 0);
    ALL_64(SS$_NOWRT, .chan = chan, .flags = WRT);
    ALL_64(SS$_NOWRT, .chan = chan, .flags = WRT | DZRO);
    ONLY_32(SS$_NOWRT, .chan = chan, .flags = WRT);
    OK(FILE_64(.chan = chan, .flags = WRT | CRF));
    BYTE_AT(VA) = 0xF0;
    unmap(VA, SIZE);
    FILE_AS_MODEL();
}

CASE(a_read_only_section_stays_so)
{
    start(SIZE);
    STATUS(GFILE_64(.chan = chan), SS$_CREATED);
    u64 base = VA;
    CHECK(write_faults(base) && !faults(base));
    STATUS(MGBLSC_64(), SS$_NOWRTACC);
    CHECK(!(MGBLSC() & 1));
    EQUAL(PEEK(), original(0));
}

/* SEC$M_DZRO is asked for throughout: a call that fails must not have cleared the file. */
CASE(a_place_that_is_refused_leaves_the_file_alone)
{
    start(SIZE);
    u32 flags = WRT | DZRO;
    Region small = new_region(PAGE, 0), shared = new_region(TABLE_SPAN, VA$M_SHARED_PTS);
    OK(cretva_64(VA$C_P2, FREE_P2 + PAGE, PAGE, 0));
    FRESH(FREE_P2 + PAGE, PAGE);
    OK(in_mode(PSL$C_EXEC, make_page, FREE_P0));
    end_of_p2 = first_free(VA$C_P2);
    MAPPERS_64(SS$_IVREGID, .chan = chan, .flags = flags, .region = 12345);
    MAPPERS_64(SS$_VA_NOTPAGALGN, .chan = chan, .flags = flags, .start = FREE_P2 + BLOCK);
    MAPPERS_64(SS$_PAGNOTINREG, .chan = chan, .flags = flags, .start = FREE_P0);
    MAPPERS_64(SS$_REGISFULL, .chan = chan, .flags = flags, .region = small.id);
    MAPPERS_64(SS$_NOSHPTS, .chan = chan, .flags = flags, .region = shared.id);
    MAPPERS_64(SS$_VA_IN_USE, .chan = chan, .flags = flags | SEC$M_NO_OVERMAP, .start = FREE_P2);
    MAPPERS_64(SS$_PAGOWNVIO, .chan = chan, .flags = flags, .region = VA$C_P0, .start = FREE_P0);
    ONLY_32(SS$_PAGOWNVIO, .chan = chan, .flags = flags, .start = FREE_P0, .map_length = SIZE);
    ONLY_32(SS$_INVARG, .chan = chan, .flags = flags, .start = FREE_P1 + 1, .map_length = SIZE);
    ONLY_32(SS$_INVARG, .chan = chan, .flags = flags, .start = FREE_P1, .map_length = BLOCK);
    ONLY_32(SS$_NOPRIV, .chan = chan, .flags = flags, .start = P2_START, .map_length = SIZE);
    KEPT(FREE_P2 + PAGE, PAGE);
}

CASE(a_bad_pointer_leaves_the_file_alone)
{
    start(SIZE);
    prepare_file(FILE_REQUEST());
    void *bad = at(FREE_P0);
    u32 flags = WRT | DZRO | SEC$M_EXPREG, inadr[2] = {0, 0};
    NOTHING_MAPPED(sys$crmpsc_file_64(bad, 0, 0, chan, 0, flags, &return_va, &return_length),
                   SS$_ACCVIO);
    NOTHING_MAPPED(sys$crmpsc_file_64(&region_id, 0, 0, chan, 0, flags, &return_va, (u64 *)bad),
                   SS$_ACCVIO);
    NOTHING_MAPPED(sys$crmpsc_gfile_64(&name, 0, 0, 0, chan, &region_id, 0, 0, flags, (void **)bad,
                                       &return_length),
                   SS$_ACCVIO);
    NOTHING_MAPPED(sys$create_gfile(&name, 0, 0, 0, chan, 0, WRT | DZRO, (u64 *)bad), SS$_ACCVIO);
    NOTHING_MAPPED(sys$crmpsc(inadr, (u32 *)bad, 0, flags, 0, 0, 0, chan, 0, 0, 0, 0), SS$_ACCVIO);
    NOTHING_MAPPED(sys$crmpsc(0, 0, 0, flags, 0, 0, 0, chan, 0, 0, 0, 0), SS$_ACCVIO);
}

CASE(creating_needs_privileges_and_a_name)
{
    start(SIZE);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .name = ""), SS$_IVLOGNAM);
    NOTHING_MAPPED(CREATE_GFILE(.chan = chan, .name = ""), SS$_IVLOGNAM);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .ident = IDENT(3, 1, 0)), SS$_IVSECIDCTL);
    set_privileges(0, PRV$M_PRMGBL | PRV$M_SYSGBL);
    NOTHING_MAPPED(CREATE_GFILE(.chan = chan, .flags = WRT | DZRO), SS$_NOPRMGBL);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .flags = SEC$M_PERM), SS$_NOPRMGBL);
    NOTHING_MAPPED(GFILE_64(.chan = chan, .flags = SEC$M_SYSGBL), SS$_NOSYSGBL);
    ONLY_32(SS$_NOPRIV, .chan = chan, .flags = GBL | SEC$M_PERM);
    STATUS(GFILE_64(.chan = chan), SS$_CREATED);
}

CASE(a_name_that_is_taken)
{
    start(SIZE);
    STATUS(CREATE_GFILE(.chan = chan, .from = BLOCK, .flags = WRT), SS$_CREATED);
    EQUAL(return_length, SIZE - BLOCK);
    STATUS(CREATE_GFILE(.chan = chan, .flags = WRT | DZRO), SS$_DUPLNAM);
    OK(GFILE_64(.chan = chan, .flags = WRT | DZRO)); /* maps what exists, and clears nothing */
    CHECK(return_length == SIZE - BLOCK && shows(VA, BLOCK, SIZE - BLOCK));
    STATUS(GDZRO(), SS$_GBLSEC_MISMATCH);
    STATUS(GDZRO(.name = "R"), SS$_CREATED_SHPT);
    STATUS(GFILE_64(.name = "R", .chan = chan), SS$_GBLSEC_MISMATCH);
    FILE_AS_MODEL();
}

/* PGFLQUOTA is two pages and a page table. Only copies are backed by the page file. */
SCENARIO(page_file_quota)
{
    start(SIZE);
    MAPPERS_64(SS$_EXPGFLQUOTA, .chan = chan, .flags = WRT | CRF);
    ONLY_32(SS$_EXQUOTA, .chan = chan, .flags = WRT | CRF);
    OK(FILE_64(.chan = chan, .flags = WRT));
    OK(FILE_64(.chan = chan, .from = BLOCK, .flags = WRT));
    for (int turn = 0; turn < 2; turn++) {
        OK(FILE_64(.chan = chan, .length = 2 * PAGE, .flags = WRT | CRF));
        unmap(VA, 2 * PAGE);
    }
}
