/* Buffer objects. */
#include <cbodef.h>

#include "resident.h"

/* Objects may overlap. Their pages stay mapped when they go. */
PAGED_CASE(objects_lock_their_pages)
{
    u64 base = new_pages(3);
    u32 inadr[2] = {base + 1, base + PAGE};
    GENERIC_64 first;
    OK(sys$create_bufobj(inadr, retadr, 0, 0, &first));
    RANGE(base, base + 2 * PAGE - 1);
    OK(bufobj(base + PAGE + 1, PAGE, CBO$M_SVA_32));
    RESULT(base + PAGE, 2 * PAGE);
    EQUAL(resident(base, 3 * PAGE), 3 * PAGE);
    OK(sys$delete_bufobj(&first));
    LOCKED(2 * PAGE);
    STATUS(sys$delete_bufobj(&first), SS$_BADPARAM);
    OK(sys$delete_bufobj(&handle));
    LOCKED(0);
    FRESH(base, 3 * PAGE);
}

/* Section 12.3.6: each service does the pages before the object's, in its own order. */
PAGED_CASE(an_object_stops_the_32_bit_services)
{
    u64 base = new_pages(3);
    FRESH(base, 3 * PAGE);
    OK(bufobj(base + PAGE, PAGE, 0));
    STATUS(cretva(base + PAGE, base + 2 * PAGE), SS$_VA_IN_USE);
    NO_RANGE();
    STATUS(cretva(base, base + 2 * PAGE), SS$_VA_IN_USE);
    RANGE(base, base + PAGE - 1);
    FRESH(base, PAGE);
    KEPT(base + PAGE, 2 * PAGE);
    STATUS(deltva(base + 2 * PAGE, base), SS$_VA_IN_USE);
    RANGE(base + 3 * PAGE - 1, base + 2 * PAGE);
    ABSENT(base + 2 * PAGE, PAGE);
    KEPT(base, 2 * PAGE);
    OK(sys$delete_bufobj(&handle));
    OK(deltva(base, base + 2 * PAGE));
}

PAGED_CASE(an_object_stops_the_64_bit_services)
{
    Region region = new_region(MB, 0);
    u64 base = region.start;
    OK(expreg_64(region.id, 3 * PAGE, 0));
    FRESH(base, 3 * PAGE);
    OK(bufobj(base + PAGE, PAGE, 0));
    STATUS(cretva_64(region.id, base + PAGE, PAGE, 0), SS$_VA_IN_USE);
    NO_RESULT();
    STATUS(cretva_64(region.id, base, 3 * PAGE, 0), SS$_VA_IN_USE);
    RESULT(base, PAGE);
    FRESH(base, PAGE);
    STATUS(deltva_64(region.id, base, 3 * PAGE), SS$_VA_IN_USE);
    RESULT(base + 2 * PAGE, PAGE);
    STATUS(delete_region(region.id), SS$_VA_IN_USE);
    RESULT(base, PAGE);
    ABSENT(base, PAGE);
    KEPT(base + PAGE, PAGE);
    OK(sys$delete_bufobj(&handle));
    OK(delete_region(region.id));
}

/* The pages must exist and be writable. Those before a bad one still make an object. */
CASE(bad_requests_are_refused)
{
    u64 base = new_pages(2);
    STATUS(bufobj(base, PAGE, 0x100), SS$_BADPARAM);
    STATUS(bufobj(base, 0, 0), SS$_BADPARAM);
    STATUS(bufobj(base, PAGE, CBO$M_RETSVA), SS$_NOPRIV);
    STATUS(bufobj(FREE_P0, PAGE, 0), SS$_PAGNOTWRITE);
    NO_RESULT();
    STATUS(sys$create_bufobj_64(at(base), 1, 0, 0, &return_va, &return_length, 0), SS$_ACCVIO);
    STATUS(sys$delete_bufobj(0), SS$_ACCVIO);
    LOCKED(0);
    protect(base + PAGE, PAGE, PRT$C_UR);
    STATUS(bufobj(base, 2 * PAGE, 0), SS$_PAGNOTWRITE);
    RESULT(base, PAGE);
    OK(sys$delete_bufobj(&handle));
    LOCKED(0);
}

static int make_kernel_object(void)
{
    return bufobj(new_pages(1), PAGE, CBO$M_RETSVA);
}
static int delete_object(void)
{
    return sys$delete_bufobj(&handle);
}

CASE(an_inner_mode_owns_its_object)
{
    OK(sys$cmkrnl(make_kernel_object, 0));
    STATUS(delete_object(), SS$_NOPRIV);
    OK(sys$cmkrnl(delete_object, 0));
    STATUS(bufobj((u64)return_va, PAGE, 0), SS$_PAGOWNVIO);
    LOCKED(0);
}

PAGED_CASE(objects_on_static_data_heap_and_stack)
{
    static char data[100];
    char frame[100];
    char *places[] = {data, malloc(100), frame};
    for (int i = 0; i < 3; i++) {
        OK(bufobj((u64)places[i], 100, 0));
        CHECK(is_locked((u64)places[i]));
        OK(sys$delete_bufobj(&handle));
        LOCKED(0);
    }
}

/* With MAXBOBMEM at two pages. */
SCENARIO(the_system_limit)
{
    u64 base = new_pages(3);
    OK(bufobj(base, 2 * PAGE, 0));
    STATUS(bufobj(base + 2 * PAGE, PAGE, 0), SS$_EXBUFOBJLM);
    OK(sys$delete_bufobj(&handle));
    OK(bufobj(base + 2 * PAGE, PAGE, 0));
}
