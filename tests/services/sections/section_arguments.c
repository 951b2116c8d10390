/* The arguments and flags of the 64-bit section services, and the conditions for bad ones. */
#include "sections.h"

PAGED_CASE(gdzro_creates_then_maps)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT); /* an unregistered section gets shared page tables */
    RESULT(P2_START, SIZE);
    EQUAL(reserved_length, 0); /* and its reserved length is 0 */
    FRESH(P2_START, SIZE);
    OK(GDZRO()); /* SS$_NORMAL: it existed */
    RESULT(P2_START + SIZE, SIZE);
    EQUAL(reserved_length, 0);
    KEPT(VA, SIZE);
    BYTE_AT(VA + SIZE - 1) = 5;
    EQUAL(BYTE_AT(P2_START + SIZE - 1), 5);
    CHECK(faults(VA + SIZE));
}

/* The last four arguments may be left out, from any point on. */
CASE(trailing_arguments)
{
#define LEADING(flags)                                                                             \
    &name, 0, 0, SIZE, &region_id, 0, PSL$C_USER, flags, &return_va, &return_length
    prepare(REQUEST());
    STATUS(sys$crmpsc_gdzro_64(LEADING(SEC$M_EXPREG)), SS$_CREATED_SHPT);
    RESULT(P2_START, SIZE);
    OK(sys$crmpsc_gdzro_64(LEADING(0), at(FREE_P2)));
    RESULT(FREE_P2, SIZE);
    OK(sys$crmpsc_gdzro_64(LEADING(0), at(FREE_P2), PAGE));
    RESULT(FREE_P2, PAGE);
    OK(sys$crmpsc_gdzro_64(LEADING(SEC$M_EXPREG), 0, 0, 0));
    EQUAL(return_length, SIZE);
    UNWRITTEN(reserved_length);
    OK(sys$crmpsc_gdzro_64(LEADING(SEC$M_EXPREG), 0, 0, &reserved_length, 0)); /* rad_mask */
    EQUAL(reserved_length, 0);
    OK(SYS$CRMPSC_GDZRO_64(LEADING(SEC$M_EXPREG), 0, 0, 0, 0x55)); /* unused without RAD_HINT */

    OK(sys$mgblsc_64(&name, 0, &region_id, 0, 0, 0, SEC$M_EXPREG, &return_va, &return_length));
    EQUAL(return_length, SIZE);
    name = text("PAGE_FILE");
    STATUS(sys$crmpsc_gpfile_64(LEADING(SEC$M_EXPREG)), SS$_CREATED);
    OK(sys$crmpsc_gpfile_64(LEADING(0), at(FREE_P2)));
    RESULT(FREE_P2, SIZE);
    name = text("UNMAPPED");
    STATUS(sys$create_gdzro(&name, 0, 0, SIZE, PSL$C_USER, 0), SS$_CREATED_SHPT);
}

/* The host is one resource affinity domain, number 0. */
CASE(affinity_hints)
{
    prepare(REQUEST());
    STATUS(sys$create_gdzro(&name, 0, 0, SIZE, 0, SEC$M_RAD_HINT, 0, 1ULL << 40), SS$_BADRAD);
    STATUS(sys$crmpsc_gdzro_64(LEADING(SEC$M_EXPREG | SEC$M_RAD_HINT), 0, 0, 0, 1ULL << 40),
           SS$_BADRAD);
    STATUS(sys$create_gdzro(&name, 0, 0, SIZE, 0, SEC$M_RAD_HINT, 0, 1), SS$_CREATED_SHPT);
    OK(sys$crmpsc_gdzro_64(LEADING(SEC$M_EXPREG | SEC$M_RAD_HINT), 0, 0, 0, 1));
}

static void lengths(void)
{
    REFUSED(MAKE(.length = 0), SS$_LEN_NOTPAGMULT);
    REFUSED(MAKE(.length = PAGE / 2), SS$_LEN_NOTPAGMULT);
    REFUSED(MAKE(.length = PAGE + 512), SS$_LEN_NOTPAGMULT);
    REFUSED(MAKE(.map_length = PAGE / 2), SS$_LEN_NOTPAGMULT);
    REFUSED(MAKE(.offset = PAGE / 2), SS$_OFF_NOTPAGALGN);
    REFUSED(MAKE(.offset = SIZE), SS$_OFFSET_TOO_BIG);
    REFUSED(MAKE(.offset = -PAGE), SS$_OFFSET_TOO_BIG);
    REFUSED(MAKE(.start = FREE_P2 + PAGE / 2), SS$_VA_NOTPAGALGN);
    REFUSED(MAKE(.offset = SIZE, .flags = SEC$M_PERM), SS$_OFFSET_TOO_BIG);
    EQUAL(first_free(VA$C_P2), P2_START);

    STATUS(MAKE(), NEW);
    STATUS(MAKE(.length = 2 * SIZE, .offset = SIZE), SS$_OFFSET_TOO_BIG); /* its real end counts */
    STATUS(MGBLSC_64(.map_length = PAGE / 2), SS$_LEN_NOTPAGMULT);
    STATUS(MGBLSC_64(.offset = PAGE / 2), SS$_OFF_NOTPAGALGN);
    STATUS(MGBLSC_64(.offset = SIZE), SS$_OFFSET_TOO_BIG);
    STATUS(MGBLSC_64(.start = FREE_P2 + PAGE / 2), SS$_VA_NOTPAGALGN);
    NO_RESULT();
}

PAGED_CASE(nothing_is_rounded)
{
    BOTH(lengths);
    STATUS(CREATE_GDZRO(.length = 0), SS$_LEN_NOTPAGMULT);
    STATUS(CREATE_GDZRO(.length = PAGE / 2), SS$_LEN_NOTPAGMULT);
    UNWRITTEN(reserved_length);
    STATUS(CREATE_GPFILE(.length = 0), SS$_LEN_NOTPAGMULT);
    STATUS(CREATE_GPFILE(.length = PAGE / 2), SS$_LEN_NOTPAGMULT);
}

CASE(lengths_beyond_any_memory)
{
    const u64 lengths[] = {1ULL << 50, 1ULL << 63, -PAGE};
    for (int i = 0; i < 3; i++) {
        STATUS(GDZRO(.length = lengths[i], .map_length = PAGE), SS$_INSFLPGS);
        NO_RESULT();
        EQUAL(reserved_length, 0); /* the one failure, with MRES_PFNSMALL, that returns it */
        STATUS(CREATE_GDZRO(.length = lengths[i]), SS$_INSFLPGS);
        EQUAL(reserved_length, 0);
        REFUSED(GPFILE(.length = lengths[i], .map_length = PAGE),
                i ? SS$_GPTFULL : SS$_EXGBLPAGFIL);
    }
}

/* Each bit that a page does not list is SS$_IVSECFLG. */
static void only_flags(int (*service)(Request), u32 listed)
{
    for (u32 bit = 1; bit; bit <<= 1)
        if (!(bit & listed))
            EQUAL(service(REQUEST(.flags = bit)) == SS$_IVSECFLG ? 0 : bit, 0);
}

#define IMPLIED (SEC$M_GBL | SEC$M_DZRO | SEC$M_WRT)
#define LIFE (SEC$M_PERM | SEC$M_SYSGBL)
#define PLACE (SEC$M_EXPREG | SEC$M_NO_OVERMAP)
#define RESIDENT (SEC$M_MRES | SEC$M_RAD_HINT | SEC$M_READ_ONLY_SHPT | SEC$M_SHMGS)

CASE(reserved_flags)
{
    only_flags(gdzro, IMPLIED | LIFE | PLACE | RESIDENT);
    only_flags(create_gdzro, IMPLIED | LIFE | RESIDENT);
    only_flags(gpfile, IMPLIED | LIFE | PLACE | SEC$M_PAGFIL);
    only_flags(create_gpfile, IMPLIED | LIFE | SEC$M_PAGFIL);
    NO_SECTION();
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    only_flags(mgblsc_64, SEC$M_GBL | SEC$M_WRT | SEC$M_SYSGBL | SEC$M_SHMGS | PLACE);
    STATUS(DGBLSC(.flags = 1U << 31), SS$_IVSECFLG);
    EQUAL(PEEK(), 0);
}

CASE(implied_flags_may_be_given)
{
    STATUS(GDZRO(.name = "A", .flags = IMPLIED | SEC$M_MRES | SEC$M_NO_OVERMAP), SS$_CREATED_SHPT);
    STATUS(GPFILE(.name = "B", .flags = IMPLIED | SEC$M_PAGFIL), SS$_CREATED);
    STATUS(CREATE_GDZRO(.name = "C", .flags = IMPLIED | SEC$M_MRES | SEC$M_PERM), SS$_CREATED_SHPT);
    STATUS(CREATE_GPFILE(.name = "D", .flags = IMPLIED | SEC$M_PAGFIL | SEC$M_PERM), SS$_CREATED);
    OK(MGBLSC_64(.name = "D", .flags = SEC$M_GBL));
}

CASE(flags_that_conflict)
{
    REFUSED(GDZRO(.start = FREE_P2, .flags = SEC$M_EXPREG), SS$_IVSECFLG);
    REFUSED(GPFILE(.start = FREE_P2, .flags = SEC$M_EXPREG), SS$_IVSECFLG);
    REFUSED(GPFILE(.flags = PLACE), SS$_IVSECFLG); /* only this page forbids the pair */
    CHECK(!(GDZRO(.without = SEC$M_EXPREG) & 1));  /* no place at all */
    NO_RESULT();
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    STATUS(MGBLSC_64(.start = FREE_P2, .flags = SEC$M_EXPREG), SS$_IVSECFLG);
}

CASE(protection_masks_are_sixteen_bits)
{
    REFUSED(GDZRO(.prot = 0x10000), SS$_IVPROTECT);
    STATUS(CREATE_GDZRO(.prot = 0x80000000), SS$_IVPROTECT);
    STATUS(GDZRO(.prot = 0x8888), SS$_CREATED_SHPT); /* the delete bits are ignored */
    OK(MGBLSC_64());
    OK(DGBLSC());
}

CASE(access_modes_end_at_user)
{
    REFUSED(GDZRO(.acmode = 4), SS$_IVACMODE);
    STATUS(GDZRO(.acmode = PSL$C_KERNEL), SS$_CREATED_SHPT);
    unmap(VA, SIZE); /* the caller's own mode was used */
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    STATUS(MGBLSC_64(.acmode = 4), SS$_IVACMODE);
}

/* With SS$_ACCVIO nothing is returned, and nothing is made. */
CASE(unreachable_arguments)
{
    void *none = (void *)FREE_P0;
    VOID_PQ *no_va = none;
    u64 *fixed = at(new_pages(1));
    protect((u64)fixed, PAGE, PRT$C_UR);
    struct dsc$descriptor_s lost = {4, DSC$K_DTYPE_T, DSC$K_CLASS_S, none};
#define ACCVIO(call)                                                                               \
    (prepare(REQUEST()), STATUS(call, SS$_ACCVIO), NOTHING_WRITTEN(), UNWRITTEN(reserved_length),  \
     NO_SECTION())
#define CALL(name, ident, region, va, length, reserved)                                            \
    sys$crmpsc_gdzro_64(name, ident, 0, SIZE, region, 0, 0, SEC$M_EXPREG | SEC$M_PERM, va, length, \
                        0, 0, reserved)
    ACCVIO(CALL(0, 0, &region_id, &return_va, &return_length, &reserved_length));
    ACCVIO(CALL(&lost, 0, &region_id, &return_va, &return_length, &reserved_length));
    ACCVIO(CALL(&name, (SECID *)8, &region_id, &return_va, &return_length, &reserved_length));
    ACCVIO(CALL(&name, 0, 0, &return_va, &return_length, &reserved_length));
    ACCVIO(CALL(&name, 0, &region_id, no_va, &return_length, &reserved_length));
    ACCVIO(CALL(&name, 0, &region_id, &return_va, fixed, &reserved_length));
    ACCVIO(CALL(&name, 0, &region_id, &return_va, 0, &reserved_length));
    ACCVIO(CALL(&name, 0, &region_id, &return_va, &return_length, fixed));
    ACCVIO(
        sys$crmpsc_gpfile_64(&name, 0, 0, SIZE, &region_id, 0, 0, SEC$M_EXPREG, &return_va, fixed));
    ACCVIO(sys$mgblsc_64(&lost, 0, &region_id, 0, 0, 0, SEC$M_EXPREG, &return_va, &return_length));
    ACCVIO(sys$create_gdzro(&name, 0, 0, SIZE, 0, 0, fixed));
    ACCVIO(sys$create_gpfile(&lost, 0, 0, SIZE, 0, 0));
    ACCVIO(sys$dgblsc(0, &lost, 0));
    EQUAL(first_free(VA$C_P2), P2_START);
}

/* The name comes by 32- or 64-bit descriptor, and every argument may lie in P2. */
CASE(arguments_in_64_bit_space)
{
    struct {
        struct dsc64$descriptor_s name;
        GENERIC_64 region;
        VOID_PQ va;
        u64 length;
        char text[1];
    } FAR far = at(FREE_P2);
    OK(cretva_64(VA$C_P2, FREE_P2, PAGE, 0));
    far->name = (struct dsc64$descriptor_s){1, DSC64$K_DTYPE_T, DSC64$K_CLASS_S, -1, 1, far->text};
    far->region.gen64$q_quadword = VA$C_P2;
    far->text[0] = 'S';
    STATUS(sys$crmpsc_gdzro_64(&far->name, 0, 0, SIZE, &far->region, 0, 0, SEC$M_EXPREG, &far->va,
                               &far->length),
           SS$_CREATED_SHPT);
    FRESH((u64)far->va, far->length);
    EQUAL(PEEK(), 0x77);
}

CASE(kinds_do_not_mix)
{
    STATUS(GPFILE(.name = "PAGE_FILE"), SS$_CREATED);
    STATUS(GDZRO(.name = "RESIDENT"), SS$_CREATED_SHPT);
    REFUSED(GDZRO(.name = "PAGE_FILE"), SS$_GBLSEC_MISMATCH);
    REFUSED(GPFILE(.name = "RESIDENT"), SS$_GBLSEC_MISMATCH);
    STATUS(CREATE_GDZRO(.name = "PAGE_FILE"), SS$_DUPLNAM);
    STATUS(CREATE_GPFILE(.name = "RESIDENT"), SS$_DUPLNAM);
    OK(MGBLSC_64(.name = "PAGE_FILE")); /* the mapping services take either */
    OK(MGBLSC_64(.name = "RESIDENT"));
    OK(MGBLSC(.name = "PAGE_FILE"));
    OK(MGBLSC(.name = "RESIDENT"));
    OK(CRMPSC(.name = "PAGE_FILE"));
}
