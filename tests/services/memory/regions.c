/* $CREATE_REGION_64, $DELETE_REGION_64 and $GET_REGION_INFO, by their reference pages.
 * "Choice" marks what Pagelet decides where the pages are silent. */
#include "space.h"

#define SPAN (PAGE * PAGE / 8) /* what one page of page table maps */
#define REFUSED(call, status) (STATUS(call, status), NOTHING_WRITTEN())

static REGSUM summary;
static u32 summary_length;

static int region_info(u32 function, u64 region, u64 address, u32 room) {
    GENERIC_64 id = {region};
    POISON(summary);
    POISON(summary_length);
    return sys$get_region_info(function, &id, at(address), at(0), room, &summary, &summary_length);
}

/* A region reserves addresses and has no pages. Choice: regions go from the top of P2 down. */
PAGED_CASE(a_new_region_is_empty) {
    Region first = new_region(3 * PAGE, 0), second = new_region(TB, 0);
    CHECK(first.id > VA$C_P2 && second.id > VA$C_P2 && first.id != second.id);
    EQUAL(first.end - first.start, 3 * PAGE);
    EQUAL(second.end - second.start, TB);
    CHECK(first.start % PAGE == 0 && second.start % PAGE == 0);
    CHECK(first.end <= P2_END && first.start > P2_END - TB && second.end <= first.start);
    ABSENT(first.start, 3 * PAGE);
    ABSENT(second.start, TB);
}

/* Each mode is the less privileged of the one given and the caller's, which is user. */
CASE(all_ten_protections) {
    u32 valid[] = {VA$C_REGION_UCREATE_UOWN, VA$C_REGION_UCREATE_SOWN, VA$C_REGION_UCREATE_EOWN,
                   VA$C_REGION_UCREATE_KOWN, VA$C_REGION_SCREATE_SOWN, VA$C_REGION_SCREATE_EOWN,
                   VA$C_REGION_SCREATE_KOWN, VA$C_REGION_ECREATE_EOWN, VA$C_REGION_ECREATE_KOWN,
                   VA$C_REGION_KCREATE_KOWN};
    for (u32 protection = 0; protection <= 0x100; protection++) {
        int listed = 0;
        for (int i = 0; i < 10; i++)
            listed |= protection == valid[i];
        if (!listed) {
            REFUSED(create_region(PAGE, protection, 0, 0), SS$_IVREGPROT);
            continue;
        }
        OK(create_region(PAGE, protection, 0, 0));
        u64 id = return_id.gen64$q_quadword;
        EQUAL(summary_of(id).va$l_region_protection, VA$C_REGION_UCREATE_UOWN);
        EQUAL(summary_of(id).va$v_owner_mode, PSL$C_USER);
        EQUAL(summary_of(id).va$v_create_mode, PSL$C_USER);
        OK(expreg_64(id, PAGE, 0));
        FRESH((u64)return_va, PAGE);
        OK(delete_region(id));
    }
}

/* The flags choose the space and the direction, each apart from the other. */
PAGED_CASE(space_and_direction_flags) {
    u64 spaces[][3] = {
        {VA$M_P0_SPACE, 0, P1_START}, {VA$M_P1_SPACE, P1_START, P2_START}, {0, P2_START, P2_END}};
    for (int i = 0; i < 6; i++) {
        u64 *space = spaces[i / 2];
        u32 descend = i % 2 ? VA$M_DESCEND : 0;
        Region region = new_region(4 * PAGE, space[0] | descend);
        CHECK(region.start >= space[1] && region.end <= space[2] && region.start % PAGE == 0);
        EQUAL(summary_of(region.id).va$l_flags, space[0] | descend);
        OK(expreg_64(region.id, PAGE, 0));
        RESULT(descend ? region.end - PAGE : region.start, PAGE);
        FRESH((u64)return_va, PAGE);
    }
}

/* Its addresses are the region's own: the space around it neither grows into it nor maps there. */
CASE(a_region_is_taken_out_of_its_space) {
    Region region = new_region(4 * PAGE, VA$M_P0_SPACE);
    OK(expreg(8 * PAGELETS, 0));
    CHECK(retadr[1] < region.start || retadr[0] >= region.end);
    STATUS(cretva_64(VA$C_P0, region.start, PAGE, 0), SS$_PAGNOTINREG);
    ABSENT(region.start, 4 * PAGE);
}

PAGED_CASE(bad_requests_write_nothing) {
    u32 defined = VA$M_DESCEND | VA$M_P0_SPACE | VA$M_P1_SPACE | VA$M_SHARED_PTS;
    for (u32 flag = 1; flag; flag <<= 1)
        if (!(flag & defined))
            REFUSED(create_region(PAGE, USER_REGION, flag, 0), SS$_IVREGFLG);
    REFUSED(create_region(PAGE, USER_REGION, VA$M_P0_SPACE | VA$M_P1_SPACE, 0), SS$_IVREGFLG);
    REFUSED(create_region(PAGE / 2, USER_REGION, 0, 0), SS$_LEN_NOTPAGMULT);
    REFUSED(create_region(0, USER_REGION, 0, 0), SS$_LEN_NOTPAGMULT); /* choice */
    REFUSED(create_region(PAGE, USER_REGION, 0, FREE_P2 + PAGE / 2), SS$_VA_NOTPAGALGN);
    REFUSED(create_region(P2_END, USER_REGION, 0, 0), SS$_VASFULL);
    REFUSED(create_region(-PAGE, USER_REGION, 0, 0), SS$_VASFULL);
    REFUSED(create_region(P1_START, USER_REGION, VA$M_P0_SPACE, 0), SS$_VASFULL);
}

/* A start address is obeyed. A range that another region or a mapping holds is in use. */
PAGED_CASE(the_start_address) {
    OK(create_region(4 * PAGE, USER_REGION, 0, FREE_P2));
    RESULT(FREE_P2, 4 * PAGE);
    REFUSED(create_region(2 * PAGE, USER_REGION, 0, FREE_P2 + 3 * PAGE), SS$_VA_IN_USE);
    REFUSED(create_region(2 * PAGE, USER_REGION, 0, FREE_P2 - PAGE), SS$_VA_IN_USE);
    OK(create_region(PAGE, USER_REGION, VA$M_DESCEND, FREE_P2 + 4 * PAGE));
    RESULT(FREE_P2 + 4 * PAGE, PAGE);
    OK(create_region(PAGE, USER_REGION, VA$M_P0_SPACE, FREE_P0));
    RESULT(FREE_P0, PAGE);
    OK(expreg_64(VA$C_P2, PAGE, 0));
    REFUSED(create_region(PAGE, USER_REGION, 0, P2_START), SS$_VA_IN_USE);
    map_foreign_page(2 * FREE_P2);
    REFUSED(create_region(PAGE, USER_REGION, 0, 2 * FREE_P2), SS$_VA_IN_USE);
    KEPT(2 * FREE_P2, PAGE);
}

/* The start address may be left out, whatever the call before it left behind. */
CASE(the_start_address_is_optional) {
    OK(create_region(PAGE, USER_REGION, 0, FREE_P2));
    OK(sys$create_region_64(PAGE, USER_REGION, 0, &return_id, &return_va, &return_length));
    CHECK((u64)return_va > P2_END - TB);
}

/* VA$M_SHARED_PTS: whole page-table pages, and no private pages. */
PAGED_CASE(shared_page_table_regions) {
    Region region = new_region(SPAN + PAGE, VA$M_SHARED_PTS);
    EQUAL(region.end - region.start, 2 * SPAN);
    EQUAL(region.start % SPAN, 0);
    EQUAL(summary_of(region.id).va$v_shared_pts, 1);
    REFUSED(create_region(SPAN, USER_REGION, VA$M_SHARED_PTS, FREE_P2 + PAGE), SS$_VA_NOTPAGALGN);
    STATUS(expreg_64(region.id, PAGE, 0), SS$_NOSHPTS);
    NO_RESULT();
    STATUS(cretva_64(region.id, region.start, PAGE, 0), SS$_NOSHPTS);
    NO_RESULT();
    STATUS(deltva_64(region.id, region.start + PAGE, SPAN), SS$_VA_NOTPAGALGN);
    STATUS(deltva_64(region.id, region.start, PAGE), SS$_LEN_NOTPAGMULT);
    OK(deltva_64(region.id, region.start, SPAN));
}

CASE(shared_page_table_regions_refuse_32_bit_services) {
    Region region = new_region(PAGE, VA$M_SHARED_PTS | VA$M_P0_SPACE);
    STATUS(cretva(region.start, region.start), SS$_NOSHPTS);
    NO_RANGE();
    STATUS(deltva(region.start, region.start), SS$_NOSHPTS);
    NO_RANGE();
}

/* $DELETE_REGION_64: the pages go and are reported, the id lapses, and the addresses are free. */
PAGED_CASE(deleting_a_region) {
    for (u32 flags = 0; flags <= VA$M_DESCEND; flags++) {
        Region region = new_region(8 * PAGE, flags);
        OK(expreg_64(region.id, 3 * PAGE, 0));
        u64 low = (u64)return_va;
        FRESH(low, 3 * PAGE);
        OK(delete_region(region.id));
        RESULT(low, 3 * PAGE);
        ABSENT(low, 3 * PAGE);
        STATUS(expreg_64(region.id, PAGE, 0), SS$_IVREGID);
        STATUS(delete_region(region.id), SS$_IVREGID);
        NO_RESULT();
        OK(create_region(8 * PAGE, USER_REGION, 0, region.start));
    }
}

CASE(the_default_regions_cannot_be_deleted) {
    for (u64 region = VA$C_P0; region <= VA$C_P2; region++) {
        STATUS(delete_region(region), SS$_IVREGID);
        NO_RESULT();
    }
}

/* $GET_REGION_INFO: the lowest address and the whole size, by id or by any address inside. */
CASE(summaries_by_id_and_by_address) {
    Region region = new_region(8 * PAGE, VA$M_DESCEND);
    u64 before = first_free(region.id);
    OK(expreg_64(region.id, 2 * PAGE, 0));
    for (u32 function = VA$_REGSUM_BY_ID; function <= VA$_NEXT_REGSUM_BY_VA; function++) {
        int by_id = function == VA$_REGSUM_BY_ID;
        OK(region_info(function, by_id ? region.id : 99, by_id ? 0 : region.end - 1, 64));
        EQUAL(summary_length, VA$C_REGSUM_LENGTH);
        EQUAL(summary.va$q_region_id, region.id);
        EQUAL(summary.va$v_descend, 1);
        EQUAL(summary.va$pq_start_va, region.start);
        EQUAL(summary.va$q_region_size, 8 * PAGE);
        EQUAL(summary.va$pq_first_free_va, before - 2 * PAGE);
    }
    u64 inside[] = {FREE_P0, FREE_P1, FREE_P2};
    for (u64 space = VA$C_P0; space <= VA$C_P2; space++) {
        OK(sys$get_region_info(VA$_REGSUM_BY_VA, 0, at(inside[space]), at(0), sizeof summary,
                               &summary, &summary_length));
        EQUAL(summary.va$q_region_id, space);
        EQUAL(summary.va$v_descend, space == VA$C_P1);
    }
}

/* A walk starts at -1, goes on from each region's end, and meets each region once. */
CASE(walking_the_regions) {
    u64 low = new_region(PAGE, VA$M_P0_SPACE).id;
    u64 top = new_region(PAGE, 0).id, next = new_region(PAGE, 0).id;
    u64 expected[] = {VA$C_P0, low, VA$C_P1, VA$C_P2, next, top}, address = -1;
    for (int i = 0; i < 6; i++) {
        OK(region_info(VA$_NEXT_REGSUM_BY_VA, 0, address, sizeof summary));
        EQUAL(summary.va$q_region_id, expected[i]);
        address = (u64)summary.va$pq_start_va + summary.va$q_region_size;
    }
    STATUS(region_info(VA$_NEXT_REGSUM_BY_VA, 0, address, sizeof summary), SS$_NOMOREREG);
    UNWRITTEN(summary);
}

/* A short buffer is filled as far as it goes. The returned length is one longword. */
CASE(short_buffers) {
    GENERIC_64 id = {VA$C_P2};
    u32 lengths[2];
    OK(region_info(VA$_REGSUM_BY_ID, VA$C_P2, 0, 8));
    EQUAL(summary_length, 8);
    EQUAL(summary.va$q_region_id, VA$C_P2);
    CHECK(filled((u64)&summary + 8, sizeof summary - 8, POISON_BYTE));
    POISON(lengths);
    OK(sys$get_region_info(VA$_REGSUM_BY_ID, &id, at(0), at(0), 0, at(0), &lengths[0]));
    EQUAL(lengths[0], 0);
    UNWRITTEN(lengths[1]);
}

CASE(failed_summaries_write_nothing) {
#define NO_SUMMARY(call, status) STATUS(call, status), UNWRITTEN(summary), UNWRITTEN(summary_length)
    NO_SUMMARY(region_info(3, VA$C_P0, 0, sizeof summary), SS$_BADPARAM);
    NO_SUMMARY(region_info(VA$_REGSUM_BY_ID, 99, 0, sizeof summary), SS$_IVREGID);
    NO_SUMMARY(region_info(VA$_REGSUM_BY_VA, 0, P2_END, sizeof summary), SS$_PAGNOTINREG);
}
