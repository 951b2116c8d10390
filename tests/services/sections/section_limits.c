/* Privileges, protection masks, quotas, system parameters and the Reserved Memory Registry. */
#include "sections.h"

static void privileges(void)
{
    set_privileges(0, PRV$M_PRMGBL | PRV$M_SYSGBL);
    REFUSED(MAKE(.flags = SEC$M_PERM), SS$_NOPRMGBL);
    REFUSED(MAKE(.flags = SEC$M_SYSGBL), SS$_NOSYSGBL);
    STATUS(MAKE(.name = "PLAIN"), NEW);
    set_privileges(1, PRV$M_SYSGBL);
    STATUS(MAKE(.flags = SEC$M_SYSGBL), NEW);
    set_privileges(0, PRV$M_SYSGBL);
    OK(MAKE(.flags = SEC$M_SYSGBL | SEC$M_PERM)); /* only creating needs them */
}

CASE(creating_needs_privileges)
{
    BOTH(privileges);
    set_privileges(0, PRV$M_SYSGBL);
    STATUS(CREATE_GDZRO(.flags = SEC$M_SYSGBL), SS$_NOSYSGBL);
    STATUS(CREATE_GPFILE(.flags = SEC$M_SYSGBL), SS$_NOSYSGBL);
    STATUS(CRMPSC(.flags = SEC$M_SYSGBL), SS$_NOPRIV);
    set_privileges(0, PRV$M_PRMGBL);
    STATUS(CREATE_GDZRO(), SS$_NOPRMGBL);
    STATUS(CREATE_GPFILE(), SS$_NOPRMGBL);
    STATUS(CRMPSC(.flags = SEC$M_PERM), SS$_NOPRIV);
}

CASE(deleting_needs_privileges)
{
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    STATUS(CREATE_GPFILE(.flags = SEC$M_SYSGBL), SS$_CREATED);
    set_privileges(0, PRV$M_PRMGBL | PRV$M_SYSGBL);
    STATUS(DGBLSC(), SS$_NOPRIV);
    set_privileges(1, PRV$M_PRMGBL);
    STATUS(DGBLSC(.flags = SEC$M_SYSGBL), SS$_NOPRIV);
    EQUAL(PEEK(.flags = SEC$M_SYSGBL), 0);
    OK(DGBLSC());
}

SCENARIO(create_resident)
{
    STATUS(CREATE_GDZRO(.name = "EXISTING"), SS$_CREATED_SHPT);
}

SCENARIO(without_the_identifier)
{
    REFUSED(GDZRO(), SS$_NOMEMRESID);
    STATUS(CREATE_GDZRO(), SS$_NOMEMRESID);
    OK(GDZRO(.name = "EXISTING")); /* it is needed only to create */
    STATUS(GPFILE(), SS$_CREATED);
}

/* A set bit denies. The fields, from the low end, are system, owner, group and world. */
SCENARIO(protection_masks)
{
    STATUS(CREATE_GPFILE(.name = "READ", .prot = 0x2222), SS$_CREATED);
    STATUS(CREATE_GDZRO(.name = "NONE", .prot = 0xFFFF), SS$_CREATED_SHPT);
    STATUS(CREATE_GPFILE(.name = "OWNER", .prot = 0xFF0F), SS$_CREATED);
    STATUS(CREATE_GPFILE(.name = "WORLD", .prot = 0x0FFF), SS$_CREATED);
    STATUS(CREATE_GPFILE(.name = "SYSTEM", .prot = 0xFFF0), SS$_CREATED);
    set_privileges(0, -1);
    EQUAL(PEEK(.name = "READ"), 0);
    REFUSED(MGBLSC_64(.name = "READ"), SS$_PROTVIO);
    STATUS(MGBLSC(.name = "READ"), SS$_NOPRIV);
    STATUS(CRMPSC(.name = "READ", .flags = SEC$M_WRT), SS$_NOPRIV);
    REFUSED(MGBLSC_64(.name = "NONE", .without = SEC$M_WRT), SS$_PROTVIO);
    REFUSED(GDZRO(.name = "NONE"), SS$_PROTVIO);
    OK(MGBLSC_64(.name = "OWNER"));
    OK(MGBLSC_64(.name = "WORLD")); /* any category that the caller is in may grant access */
    STATUS(MGBLSC_64(.name = "SYSTEM"), SS$_PROTVIO);
    set_privileges(1, PRV$M_PRMGBL);
    STATUS(DGBLSC(.name = "NONE"), SS$_NOPRIV);
    set_privileges(1, PRV$M_SYSPRV);
    OK(MGBLSC_64(.name = "SYSTEM"));
    STATUS(MGBLSC_64(.name = "NONE"), SS$_PROTVIO);
    set_privileges(1, PRV$M_BYPASS);
    OK(MGBLSC_64(.name = "NONE"));
}

/* As root, which may change its group. The same member of another group is the world. */
SCENARIO(the_owner_is_the_whole_uic)
{
    u32 everywhere = SEC$M_SYSGBL;
    CHECK(setegid(500) == 0);
    STATUS(CREATE_GPFILE(.prot = 0xFF0F, .flags = everywhere), SS$_CREATED);
    set_privileges(0, -1);
    OK(MGBLSC_64(.flags = everywhere));
    CHECK(setegid(600) == 0);
    STATUS(MGBLSC_64(.flags = everywhere), SS$_PROTVIO);
    STATUS(MGBLSC(.flags = everywhere), SS$_NOPRIV);
    set_privileges(1, PRV$M_PRMGBL | PRV$M_SYSGBL);
    STATUS(DGBLSC(.flags = everywhere), SS$_NOPRIV);
    CHECK(setegid(500) == 0);
    OK(DGBLSC(.flags = everywhere));
}

/* With PGFLQUOTA for two pages: global pages are not charged, their private page tables are. */
SCENARIO(page_file_quota)
{
    STATUS(GDZRO(.name = "RESIDENT", .length = 64 * PAGE), SS$_CREATED_SHPT);
    STATUS(GPFILE(.name = "PAGE_FILE", .length = 64 * PAGE), SS$_CREATED);
    OK(MGBLSC_64(.name = "RESIDENT", .start = FREE_P2));
    REFUSED(GDZRO(.start = 2 * FREE_P2), SS$_EXPGFLQUOTA);
    REFUSED(GPFILE(.start = 2 * FREE_P2), SS$_EXPGFLQUOTA);
    REFUSED(MGBLSC_64(.name = "RESIDENT", .start = 2 * FREE_P2), SS$_EXPGFLQUOTA);
    STATUS(CRMPSC(.start = FREE_P0), SS$_EXQUOTA);
    Region shared = new_region(TABLE_SPAN, VA$M_SHARED_PTS);
    OK(MGBLSC_64(.name = "RESIDENT", .region = shared.id)); /* shared tables cost nothing */
    OK(delete_region(shared.id));
    unmap(P2_START, FREE_P2);
    EQUAL(process_item(JPI$_PAGFILCNT), 2 * PAGELETS);
}

/* With WSQUOTA for 32 page tables. */
SCENARIO(working_set_quota)
{
    STATUS(GDZRO(.name = "LARGE", .length = 64 * PAGE), SS$_CREATED_SHPT);
    FRESH(VA, 64 * PAGE); /* resident pages are outside the working set */
    for (int i = 1; i < 32; i++)
        OK(MGBLSC_64(.name = "LARGE", .start = P2_START + i * TABLE_SPAN));
    REFUSED(GDZRO(.start = FREE_P2), SS$_INSFWSL);
    REFUSED(MGBLSC_64(.name = "LARGE", .start = FREE_P2), SS$_INSFWSL);
    STATUS(CRMPSC(.start = FREE_P0), SS$_INSFWSL);
    STATUS(GDZRO(.region = new_region(TABLE_SPAN, VA$M_SHARED_PTS).id), SS$_CREATED_SHPT);
}

/* With GBLSECTIONS = 3. Shared page tables count as one more section. */
SCENARIO(gblsections)
{
    EQUAL(system_item(SYI$_FREE_GBLSECTS), 3);
    STATUS(GPFILE(.name = "A"), SS$_CREATED);
    STATUS(CREATE_GPFILE(.name = "B"), SS$_CREATED);
    EQUAL(system_item(SYI$_FREE_GBLSECTS), 1);
    REFUSED(GDZRO(), SS$_SECTBLFUL);
    STATUS(GPFILE(.name = "C"), SS$_CREATED);
    REFUSED(GPFILE(), SS$_SECTBLFUL);
    OK(GPFILE(.name = "B")); /* mapping takes none */
    unmap(P2_START, 2 * SIZE);
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    EQUAL(system_item(SYI$_FREE_GBLSECTS), 0);
}

/* With GBLPAGES for 8 pages. Shared page tables count too. */
SCENARIO(gblpages)
{
    REFUSED(GDZRO(.length = 8 * PAGE), SS$_GPTFULL);
    REFUSED(GPFILE(.length = 9 * PAGE), SS$_GPTFULL);
    STATUS(GDZRO(.name = "A"), SS$_CREATED_SHPT);
    EQUAL(system_item(SYI$_FREE_GBLPAGES), 3 * PAGELETS);
    STATUS(CRMPSC(), SS$_GPTFULL);
    STATUS(CREATE_GPFILE(), SS$_GPTFULL);
    unmap(P2_START, SIZE);
    STATUS(GPFILE(.length = 8 * PAGE), SS$_CREATED);
    EQUAL(system_item(SYI$_FREE_GBLPAGES), 0);
}

/* With GBLPAGFIL = 6. Memory-resident sections use no page file. */
SCENARIO(gblpagfil)
{
    STATUS(GDZRO(.name = "RESIDENT", .length = 64 * PAGE), SS$_CREATED_SHPT);
    STATUS(CREATE_GPFILE(.name = "A"), SS$_CREATED);
    REFUSED(GPFILE(), SS$_EXGBLPAGFIL);
    STATUS(CRMPSC(), SS$_EXGBLPAGFIL);
    STATUS(GPFILE(.name = "B", .length = 2 * PAGE), SS$_CREATED);
    OK(DGBLSC(.name = "A"));
    STATUS(CRMPSC(), SS$_CREATED);
}

/* The rest run with "S" registered: 4 MB, and the qualifier that the name gives. */
SCENARIO(registered_with_page_tables)
{
    STATUS(GDZRO(.length = 8 * MB), SS$_CREATED_SHPT); /* the sizes need not match */
    EQUAL(reserved_length, 4 * MB);
    EQUAL(resident(VA, 8 * MB), 0);
    OK(GDZRO());
    EQUAL(reserved_length, 4 * MB);
    STATUS(GDZRO(.offset = 8 * MB), SS$_OFFSET_TOO_BIG);
    UNWRITTEN(reserved_length);
    STATUS(GDZRO(.flags = SEC$M_SYSGBL), SS$_CREATED_SHPT); /* the entry is the group's */
    EQUAL(reserved_length, 0);
    OK(DGBLSC());
    STATUS(GDZRO(.length = 4 * TB), SS$_INSFLPGS);
    EQUAL(reserved_length, 4 * MB);
}

SCENARIO(registered_without_page_tables)
{
    Region shared = new_region(2 * TABLE_SPAN, VA$M_SHARED_PTS);
    STATUS(GDZRO(.region = shared.id), SS$_CREATED); /* mapped with private tables */
    EQUAL(reserved_length, 4 * MB);
    FRESH(VA, SIZE);
    OK(DGBLSC());
    STATUS(CREATE_GDZRO(), SS$_CREATED);
    EQUAL(reserved_length, 4 * MB);
}

SCENARIO(registered_for_the_system)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    EQUAL(reserved_length, 0);
    STATUS(GDZRO(.name = "_S", .flags = SEC$M_SYSGBL), SS$_CREATED_SHPT);
    EQUAL(reserved_length, 4 * MB);
}

SCENARIO(registered_to_allocate)
{
    STATUS(GDZRO(.length = 4 * MB + PAGE), SS$_MRES_PFNSMALL);
    NO_RESULT();
    EQUAL(reserved_length, 4 * MB);
    STATUS(CREATE_GDZRO(.length = 4 * MB + PAGE), SS$_MRES_PFNSMALL);
    EQUAL(reserved_length, 4 * MB);
    NO_SECTION();

    OK(expreg_64(VA$C_P2, PAGE, 0));
    STATUS(GDZRO(.length = 4 * MB), SS$_CREATED_SHPT);
    RESULT(P2_START + 4 * MB, 4 * MB); /* aligned as the physical pages are: 512 pages */
    FRESH(VA, 4 * MB);
    OK(GDZRO(.start = FREE_P2 + PAGE)); /* any page will do, without the hints */
    KEPT(VA, 4 * MB);
    OK(DGBLSC());
    STATUS(GDZRO(.length = MB), SS$_CREATED_SHPT); /* a smaller one fits, and is zero again */
    FRESH(VA, MB);
}
