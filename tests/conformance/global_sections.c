/* Page-file sections by $CRMPSC, $MGBLSC and $DGBLSC. A VAX page counts as one page here. */
#include "../support/sections.h"
#include "recorded.h"

#define LOG "mp/probe3/vax/probe3.log"

#define LONGWORD_AT(address) (*(volatile u32 FAR)at(address))
#define PAGES_MAPPED ((retadr[1] - retadr[0] + 1) / PAGE)
#define MAPPED_NOTHING ((retadr[0] & retadr[1]) == 0xFFFFFFFF)

CASE(mappings_of_one_name_share_its_pages)
{
    AGREES("2.1", CRMPSC(), SS$_CREATED);
    AGREES("2.1", PAGES_MAPPED, 4ULL);
    u32 first = retadr[0];
    LONGWORD_AT(first) = 0x5EC7104;
    AGREES("2.2", MGBLSC(), SS$_NORMAL);
    AGREES("2.2", retadr[0], (u32)(first + SIZE));
    AGREES("2.2 shared", LONGWORD_AT(retadr[0]), 0x5EC7104);
    AGREES("2.3", CRMPSC(), SS$_NORMAL);
    AGREES("2.3 shared", LONGWORD_AT(retadr[0]), 0x5EC7104);
    AGREES("2.4", CRMPSC(.length = 2 * SIZE), SS$_NORMAL);
    AGREES("2.4", PAGES_MAPPED, 4ULL);
    AGREES("2.7", MGBLSC(.offset = 2 * SIZE), SS$_ENDOFFILE);
    AGREES("2.7", MAPPED_NOTHING, 1);
    AGREES("2.8", MGBLSC(.offset = 2 * PAGE), SS$_NORMAL);
    AGREES("2.8", PAGES_MAPPED, 2ULL);

    AGREES("2.20", DGBLSC(.flags = SEC$M_SYSGBL), SS$_NOSUCHSEC);
    AGREES("2.18", DGBLSC(), SS$_NORMAL);
    AGREES("2.18 map", MGBLSC(), SS$_NOSUCHSEC);
    AGREES("2.18 kept", LONGWORD_AT(first), 0x5EC7104);
    AGREES("2.19", DGBLSC(), SS$_NOSUCHSEC);
}

CASE(refusals_map_nothing)
{
    AGREES("2.5", MGBLSC(), SS$_NOSUCHSEC);
    AGREES("2.5", MAPPED_NOTHING, 1);
    AGREES("2.6", CRMPSC(.length = 0), SS$_ENDOFFILE);
    AGREES("2.6", MAPPED_NOTHING, 1);
    AGREES("2.9", CRMPSC(.flags = SEC$M_CRF), SS$_IVSECFLG);
    AGREES("2.9", MAPPED_NOTHING, 1);
    AGREES("2.10", CRMPSC(.without = SEC$M_GBL), SS$_IVSECFLG);
    AGREES("2.11", CRMPSC(.without = SEC$M_PAGFIL), SS$_IVSECFLG);
    AGREES("2.11", MAPPED_NOTHING, 1);
    AGREES("2.12", CRMPSC(.flags = SEC$M_PERM, .without = SEC$M_GBL), SS$_IVSECFLG);
    AGREES("2.12", CRMPSC(.flags = SEC$M_PERM, .without = SEC$M_GBL | SEC$M_PAGFIL), SS$_IVSECFLG);
    AGREES("2.13", CRMPSC(.flags = SEC$M_SYSGBL, .without = SEC$M_GBL), SS$_IVSECFLG);
}

CASE(versions_are_matched)
{
    AGREES("2.14", CRMPSC(.ident = IDENT(SEC$K_MATEQU, 1, 5)), SS$_CREATED);
    AGREES("2.15 equal 1.5", MGBLSC(.ident = IDENT(SEC$K_MATEQU, 1, 5)), SS$_NORMAL);
    AGREES("2.15 equal 1.6", MGBLSC(.ident = IDENT(SEC$K_MATEQU, 1, 6)), SS$_NOSUCHSEC);
    AGREES("2.15 up to 1.4", MGBLSC(.ident = IDENT(SEC$K_MATLEQ, 1, 4)), SS$_NORMAL);
    AGREES("2.15 up to 1.6", MGBLSC(.ident = IDENT(SEC$K_MATLEQ, 1, 6)), SS$_NOSUCHSEC);
    AGREES("2.15 up to 2.5", MGBLSC(.ident = IDENT(SEC$K_MATLEQ, 2, 5)), SS$_NOSUCHSEC);
    AGREES("2.15 any", MGBLSC(.ident = IDENT(SEC$K_MATALL, 2, 0)), SS$_NORMAL);
    AGREES("2.15 control 7", MGBLSC(.ident = IDENT(7, 1, 5)), SS$_IVSECIDCTL);
    AGREES("2.15 control 7", MAPPED_NOTHING, 1);
    u32 anywhere[2] = {0, 0};
    AGREES("2.15 no ident", sys$mgblsc(anywhere, retadr, 0, SEC$M_EXPREG, &name, 0, 0), SS$_NORMAL);
    AGREES("2.16", CRMPSC(.ident = IDENT(SEC$K_MATEQU, 2, 0)), SS$_CREATED);
    AGREES("2.16 map", MGBLSC(.ident = IDENT(SEC$K_MATEQU, 2, 0)), SS$_NORMAL);
}

CASE(a_page_file_section_is_always_writable)
{
    AGREES("2.17", CRMPSC(.without = SEC$M_WRT), SS$_CREATED);
    AGREES("2.17 writable", MGBLSC(), SS$_NORMAL);
    AGREES("2.17 read-only", MGBLSC(.without = SEC$M_WRT), SS$_NORMAL);
}
