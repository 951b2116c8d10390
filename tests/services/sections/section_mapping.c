/* Where the 64-bit services put a section, and what the other services do with its pages. */
#include "sections.h"

static void parts(void)
{
    STATUS(MAKE(.offset = PAGE, .map_length = PAGE), NEW); /* the whole is made, a part mapped */
    RESULT(P2_START, PAGE);
    CHECK(faults(P2_START + PAGE));
    OK(MAKE(.length = PAGE)); /* an existing section keeps its own length */
    RESULT(P2_START + PAGE, SIZE);
    number_pages(VA, SIZE);
    EQUAL(BYTE_AT(P2_START), 2);
    OK(MAKE(.length = 2 * SIZE, .offset = 3 * PAGE)); /* no map length: up to the last page */
    EQUAL(return_length, PAGE);
    EQUAL(BYTE_AT(VA), 4);
    OK(MGBLSC_64(.offset = 2 * PAGE, .start = FREE_P2));
    RESULT(FREE_P2, 2 * PAGE);
    EQUAL(BYTE_AT(VA), 3);
    OK(MGBLSC_64(.offset = PAGE, .map_length = 2 * SIZE)); /* never past the section's end */
    EQUAL(return_length, 3 * PAGE);
    CHECK(faults(VA + 3 * PAGE));
}

PAGED_CASE(offsets_and_partial_maps)
{
    BOTH(parts);
}

/* A section runs from low to high addresses, even in a region that grows down. */
static void regions(void)
{
    u64 p0 = first_free(VA$C_P0);
    STATUS(MAKE(.region = VA$C_P0), NEW);
    RESULT(p0, SIZE);
    EQUAL(first_free(VA$C_P0), p0 + SIZE);
    number_pages(VA, SIZE);
    OK(MAKE(.region = VA$C_P1));
    CHECK(VA >= P1_START && VA + SIZE <= P2_START);
    EQUAL(BYTE_AT(VA), 1);
    Region up = new_region(2 * SIZE, 0), down = new_region(2 * SIZE, VA$M_DESCEND);
    for (int i = 0; i < 2; i++) {
        OK(MAKE(.region = up.id));
        RESULT(up.start + i * SIZE, SIZE);
        OK(MGBLSC_64(.region = down.id));
        RESULT(down.end - (i + 1) * SIZE, SIZE);
        EQUAL(BYTE_AT(VA), 1);
    }
    STATUS(MAKE(.region = up.id), SS$_REGISFULL);
    NO_RESULT();
    STATUS(MGBLSC_64(.region = down.id), SS$_REGISFULL);
}

PAGED_CASE(each_kind_of_region)
{
    BOTH(regions);
}

static void bad_places(void)
{
    Region small = new_region(2 * PAGE, 0);
    REFUSED(MAKE(.region = 0x7654321), SS$_IVREGID);
    REFUSED(MAKE(.region = small.id, .flags = SEC$M_PERM), SS$_REGISFULL);
    REFUSED(MAKE(.region = small.id, .start = FREE_P0), SS$_PAGNOTINREG);
    REFUSED(MAKE(.region = small.id, .start = small.start), SS$_PAGNOTINREG);
    REFUSED(MAKE(.region = VA$C_P0, .start = FREE_P2), SS$_PAGNOTINREG);
    REFUSED(MAKE(.start = 0xFFFFFFFF80000000), SS$_PAGNOTINREG);
    REFUSED(MAKE(.start = -PAGE), SS$_PAGNOTINREG);
    map_foreign_page(FREE_P2);
    REFUSED(MAKE(.start = FREE_P2, .flags = SEC$M_PERM), SS$_PAGOWNVIO);
    KEPT(FREE_P2, PAGE);
    STATUS(MAKE(.region = small.id, .map_length = 2 * PAGE), NEW); /* a part of it fits */
}

CASE(a_failed_mapping_leaves_no_section)
{
    BOTH(bad_places);
}

static void overmapping(void)
{
    OK(cretva_64(VA$C_P2, FREE_P2, SIZE + 2 * PAGE, 0));
    FRESH(FREE_P2, SIZE + 2 * PAGE);
    REFUSED(MAKE(.start = FREE_P2 + PAGE, .flags = SEC$M_NO_OVERMAP), SS$_VA_IN_USE);
    KEPT(FREE_P2, SIZE + 2 * PAGE);
    STATUS(MAKE(.start = FREE_P2 + PAGE), NEW);
    CHECK(filled(FREE_P2 + PAGE, SIZE, 0));
    KEPT(FREE_P2, PAGE);
    KEPT(FREE_P2 + PAGE + SIZE, PAGE);
    number_pages(FREE_P2 + PAGE, SIZE);
    STATUS(MGBLSC_64(.start = FREE_P2 + PAGE, .flags = SEC$M_NO_OVERMAP), SS$_VA_IN_USE);
    OK(MAKE(.start = FREE_P2 + PAGE)); /* over its own only mapping */
    EQUAL(PEEK(.offset = PAGE), 2);
    STATUS(MAKE(.name = "OTHER", .start = FREE_P2 + PAGE), NEW);
    NO_SECTION(); /* that replaced its last pages */
    OK(MAKE(.name = "OTHER", .start = 2 * FREE_P2, .flags = SEC$M_NO_OVERMAP));
}

CASE(existing_pages_are_replaced)
{
    BOTH(overmapping);
}

/* After an error, the results "indicate the pages that were successfully mapped". */
CASE(a_mapping_that_stops_part_way)
{
    OK(cretva_64(VA$C_P2, FREE_P2 + 2 * PAGE, PAGE, 0));
    FRESH(FREE_P2 + 2 * PAGE, PAGE);
    STATUS(GDZRO(.start = FREE_P2, .flags = SEC$M_NO_OVERMAP), SS$_VA_IN_USE);
    UNWRITTEN(reserved_length);
    u64 mapped = VA == -1ULL ? 0 : return_length;
    KEPT(FREE_P2 + 2 * PAGE, PAGE);
    for (u64 offset = 0; offset < 2 * PAGE; offset += PAGE)
        EQUAL(faults(FREE_P2 + offset), offset >= mapped);
    unmap(FREE_P2, SIZE);
    NO_SECTION();
}

static int make_buffer_object(u64 start)
{
    return bufobj(start, PAGE, 0);
}

CASE(buffer_objects_stay)
{
    OK(make_page(FREE_P2));
    OK(in_mode(PSL$C_EXEC, make_buffer_object, FREE_P2));
    REFUSED(GDZRO(.start = FREE_P2), SS$_VA_IN_USE);
}

static int make_region(u64 protection)
{
    return create_region(SIZE, protection, 0, 0);
}
static int map_for(u64 mode)
{
    return GDZRO(.name = "INNER", .start = FREE_P2, .acmode = mode);
}
static int remove_pages(u64 start)
{
    return deltva_64(VA$C_P2, start, SIZE);
}

CASE(inner_modes_own_their_pages)
{
    OK(in_mode(PSL$C_EXEC, make_region, VA$C_REGION_ECREATE_EOWN));
    u64 inner = return_id.gen64$q_quadword;
    REFUSED(GDZRO(.region = inner), SS$_IVACMODE);
    REFUSED(GPFILE(.region = inner), SS$_IVACMODE);

    STATUS(in_mode(PSL$C_EXEC, map_for, PSL$C_EXEC), SS$_CREATED_SHPT);
    CHECK(faults(FREE_P2)); /* acmode "is also the read access mode and the write access mode" */
    STATUS(remove_pages(FREE_P2), SS$_PAGOWNVIO);
    REFUSED(GDZRO(.start = FREE_P2), SS$_PAGOWNVIO);
    OK(in_mode(PSL$C_EXEC, remove_pages, FREE_P2));

    STATUS(in_mode(PSL$C_EXEC, map_for, PSL$C_USER), SS$_CREATED_SHPT);
    FRESH(FREE_P2, SIZE);
    OK(remove_pages(FREE_P2));
}

/* $SETPRT's page: of global pages, only copy-on-reference ones may change. */
static void protections(void)
{
    u32 before;
    STATUS(MAKE(.region = VA$C_P0, .start = FREE_P0), NEW);
    STATUS(sys$setprt_64(at(FREE_P0), PAGE, 0, PRT$C_UR, &return_va, &return_length, &before),
           SS$_PAGTYPVIO);
    FRESH(FREE_P0, SIZE);
    OK(MGBLSC(.without = SEC$M_WRT)); /* read-only is the default */
    u32 range[2] = {retadr[0], retadr[1]};
    STATUS(sys$setprt(range, retadr, 0, PRT$C_UW, 0), SS$_NOPRIV);
    CHECK(write_faults(range[0]));
    KEPT(range[0], SIZE);
    STATUS(sys$getjpiw(0, 0, 0, (u32[]){0}, at(range[0]), 0, 0),
           SS$_ACCVIO); /* nor may a service */
    OK(cretva(range[0], range[1]));
    OK(sys$setprt(range, retadr, 0, PRT$C_UR, 0)); /* plain pages again */
}

CASE(protecting_section_pages)
{
    BOTH(protections);
}

static void purges(void)
{
    STATUS(MAKE(.region = VA$C_P0), NEW);
    u32 start = VA, all[2] = {0, 0x7FFFFFFF};
    FRESH(start, SIZE);
    OK(sys$purgws(all));
    OK(sys$purge_ws(at(start), SIZE));
    if (maker == gdzro) /* "always resident in memory", and outside the working set */
        EQUAL(resident(start, SIZE), SIZE);
    KEPT(start, SIZE);
}

CASE(purging_keeps_the_contents)
{
    BOTH(purges);
}

CASE(locking_section_pages)
{
    STATUS(GPFILE(), SS$_CREATED);
    STATUS(BY_SPAN(sys$lkwset_64, P2_START, SIZE), SS$_NOPRIV); /* a writable global page */
    OK(MGBLSC_64(.start = P2_START, .without = SEC$M_WRT));
    STATUS(BY_SPAN(sys$lkwset_64, P2_START, SIZE), SS$_WASCLR);
    CHECK(is_locked(P2_START));
    STATUS(BY_SPAN(sys$ulwset_64, P2_START, SIZE), SS$_WASSET);
    CHECK(!is_locked(P2_START));
    STATUS(BY_SPAN(sys$lckpag_64, P2_START, SIZE), SS$_WASCLR);
    unmap(P2_START, SIZE);
    LOCKED(0);

    STATUS(GDZRO(), SS$_CREATED_SHPT); /* unlocking does not make these pageable */
    CHECK(is_locked(P2_START));
    CHECK(BY_SPAN(sys$lckpag_64, P2_START, SIZE) & 1);
    CHECK(BY_SPAN(sys$ulkpag_64, P2_START, SIZE) & 1);
    CHECK(is_locked(P2_START));
    unmap(P2_START, SIZE);
    LOCKED(0);
}

/* "Physical memory is not allocated until the virtual memory is referenced." */
static void untouched(void)
{
    STATUS(MAKE(.length = MB), NEW);
    EQUAL(resident(VA, MB), 0);
}

CASE(pages_are_demand_zero)
{
    BOTH(untouched);
}

CASE(shared_page_table_regions_align_everything)
{
    Region shared = new_region(8 * TABLE_SPAN, VA$M_SHARED_PTS);
    const u64 length = TABLE_SPAN + PAGE; /* need not fill its last page table */
#define SHARED .region = shared.id, .length = length
    REFUSED(GDZRO(SHARED, .offset = PAGE), SS$_OFF_NOTPAGALGN);
    REFUSED(GDZRO(SHARED, .start = shared.start + PAGE), SS$_VA_NOTPAGALGN);
    REFUSED(GDZRO(SHARED, .map_length = PAGE), SS$_LEN_NOTPAGMULT);
    STATUS(GDZRO(SHARED), SS$_CREATED_SHPT);
    RESULT(shared.start, length);
    BYTE_AT(VA + TABLE_SPAN) = 7;
    CHECK(faults(VA + length));
    OK(GDZRO(SHARED, .map_length = TABLE_SPAN)); /* the first free address is rounded up */
    RESULT(shared.start + 2 * TABLE_SPAN, TABLE_SPAN);
    OK(GDZRO(SHARED, .offset = TABLE_SPAN, .map_length = PAGE)); /* it includes the last page */
    RESULT(shared.start + 3 * TABLE_SPAN, PAGE);
    EQUAL(BYTE_AT(VA), 7);

    STATUS(MGBLSC_64(SHARED, .offset = PAGE), SS$_OFF_NOTPAGALGN);
    STATUS(MGBLSC_64(SHARED, .start = shared.end - PAGE), SS$_VA_NOTPAGALGN);
    STATUS(MGBLSC_64(SHARED, .map_length = PAGE), SS$_LEN_NOTPAGMULT);
    OK(MGBLSC_64(SHARED, .start = shared.start + 5 * TABLE_SPAN));
    EQUAL(BYTE_AT(VA + TABLE_SPAN), 7);
    OK(MGBLSC_64(SHARED, .offset = TABLE_SPAN));
    RESULT(shared.start + 7 * TABLE_SPAN, PAGE);
    STATUS(MGBLSC_64(SHARED, .offset = TABLE_SPAN), SS$_REGISFULL);
    EQUAL(PEEK(.offset = TABLE_SPAN), 7); /* private page tables show the same bytes */
    OK(delete_region(shared.id));
    NO_SECTION();
}

PAGED_CASE(the_alignment_follows_the_page_size)
{
    Region up = new_region(2 * TABLE_SPAN, VA$M_SHARED_PTS);
    Region down = new_region(2 * TABLE_SPAN, VA$M_SHARED_PTS | VA$M_DESCEND);
    STATUS(CREATE_GDZRO(), SS$_CREATED_SHPT);
    for (int i = 0; i < 2; i++) {
        OK(GDZRO(.region = up.id));
        RESULT(up.start + i * TABLE_SPAN, SIZE);
        OK(GDZRO(.region = down.id));
        RESULT(down.end - (i + 1) * TABLE_SPAN, SIZE);
    }
}

static int create_for(u64 mode)
{
    return CREATE_GDZRO(.name = "INNER", .acmode = mode);
}

CASE(shared_page_table_regions_are_for_resident_sections)
{
    Region shared = new_region(2 * TABLE_SPAN, VA$M_SHARED_PTS);
    REFUSED(GPFILE(.region = shared.id), SS$_NOSHPTS);
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    STATUS(MGBLSC_64(.region = shared.id), SS$_NOSHPTS);
    Region low = new_region(TABLE_SPAN, VA$M_SHARED_PTS | VA$M_P0_SPACE);
    STATUS(MGBLSC(.start = low.start), SS$_NOSHPTS);
    STATUS(CRMPSC(.start = low.start), SS$_NOSHPTS);

    /* The shared tables hold the creator's mode, and a mapper's must equal it. */
    STATUS(in_mode(PSL$C_EXEC, create_for, PSL$C_EXEC), SS$_CREATED_SHPT);
    STATUS(MGBLSC_64(.name = "INNER", .region = shared.id), SS$_IVACMODE);
}

CASE(read_only_shared_page_tables)
{
    Region shared = new_region(2 * TABLE_SPAN, VA$M_SHARED_PTS);
    STATUS(CREATE_GDZRO(.flags = SEC$M_READ_ONLY_SHPT), SS$_CREATED_SHPT);
    OK(MGBLSC_64());
    FRESH(VA, SIZE); /* through private tables */
    OK(MGBLSC_64(.region = shared.id, .without = SEC$M_WRT));
    KEPT(VA, SIZE);
    CHECK(write_faults(VA));
    OK(MGBLSC_64(.region = shared.id)); /* a writer gets private tables here too */
    CHECK(!write_faults(VA));
}

CASE(mapping_over_locked_pages_unlocks_them)
{
    u64 start = new_pages(4);
    STATUS(BY_SPAN(sys$lckpag_64, start, SIZE), SS$_WASCLR);
    STATUS(GPFILE(.region = VA$C_P0, .start = start), SS$_CREATED);
    LOCKED(0);
    STATUS(BY_SPAN(sys$lckpag_64, start, SIZE), SS$_WASCLR);
}

/* The results go to pages that the call itself replaces. */
CASE(results_inside_the_mapped_range)
{
    u64 start = new_pages(4), *results = at(start);
    u32 *range = at(start);
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    region_id.gen64$q_quadword = VA$C_P0;
    OK(sys$mgblsc_64(&name, 0, &region_id, 0, 0, 0, SEC$M_WRT, (void **)results, results + 1,
                     at(start)));
    CHECK(results[0] == start && results[1] == SIZE);
    STATUS(
        sys$mgblsc_64(&name, 0, &region_id, 0, 0, 0, 0, (void **)results, results + 1, at(start)),
        SS$_ACCVIO);
    OK(cretva(start, start + SIZE - 1));
    range[0] = start, range[1] = start + SIZE - 1;
    STATUS(sys$mgblsc(range, range, 0, 0, &name, 0, 0), SS$_ACCVIO);
}

CASE(a_buffer_object_keeps_section_pages_mapped)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    FRESH(P2_START, SIZE);
    OK(bufobj(P2_START, PAGE, 0));
    STATUS(deltva_64(VA$C_P2, P2_START, PAGE), SS$_VA_IN_USE);
    OK(sys$delete_bufobj(&handle));
    CHECK(is_locked(P2_START));
    KEPT(P2_START, SIZE);
    unmap(P2_START, SIZE);
    NO_SECTION();
}

/* $CRETVA_64 is barred from such a region, so a section is all that can replace a section. */
CASE(overmapping_shared_page_tables)
{
    Region shared = new_region(TABLE_SPAN, VA$M_SHARED_PTS);
    STATUS(GDZRO(.region = shared.id), SS$_CREATED_SHPT);
    FRESH(shared.start, SIZE);
    STATUS(cretva_64(shared.id, shared.start, PAGE, 0), SS$_NOSHPTS);
    STATUS(GDZRO(.name = "OTHER", .region = shared.id, .start = shared.start), SS$_CREATED_SHPT);
    FRESH(shared.start, SIZE);
    NO_SECTION();
    OK(deltva_64(shared.id, shared.start, SIZE));
    NO_SECTION(.name = "OTHER");
    EQUAL(first_free(shared.id), shared.start);
}
